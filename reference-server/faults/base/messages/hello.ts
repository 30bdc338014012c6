import { commonVersion, type Hello } from '../../../../protocol/netconf/hello.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { messageRules } from '../../../netconf/message-rules.ts';
import { sessionRules } from '../../../netconf/session.ts';
import type { Fault } from '../../fault.ts';

export function announcing(change: (ours: Hello) => Hello): Override {
  return override(messageRules, (base) => ({ hello: (ours) => base.hello(change(ours)) }));
}

function hearing(change: (theirs: Hello, ours: readonly string[]) => Hello | undefined): Override {
  return override(messageRules, (base) => ({
    versionFor: (ours, theirs) => base.versionFor(ours, theirs && change(theirs, ours)),
  }));
}

export const helloFaults: readonly Fault[] = [
  {
    id: 'base/hello-waits',
    summary: "The hello is held back until the client's has come.",
    breaks: ['rfc6241/hello-at-once'],
    overrides: [
      override(sessionRules, (base) => ({
        admits(server, channel) {
          channel.stream.cork();
          channel.stream.once('data', () => channel.stream.uncork());
          return base.admits(server, channel);
        },
      })),
    ],
  },
  {
    id: 'base/session-id-constant',
    summary: 'Every hello gives the process id as the session-id.',
    breaks: ['rfc6241/hello-has-session-id'],
    overrides: [announcing((ours) => ({ ...ours, sessionId: String(process.pid) }))],
  },
  {
    id: 'base/capability-in-shorthand',
    summary: 'A capability is listed in its shorthand too.',
    breaks: ['rfc6241/capability-is-uri'],
    overrides: [announcing((ours) => ({ ...ours, capabilities: [...ours.capabilities, ':validate:1.1'] }))],
  },
  {
    id: 'base/unknown-capability-fatal',
    summary: 'A capability that the server does not have ends the session.',
    breaks: ['rfc6241/hello-ignores-unknown'],
    overrides: [
      hearing((theirs, ours) =>
        theirs.capabilities.every((uri) => ours.includes(uri.split('?')[0] ?? '')) ? theirs : undefined,
      ),
    ],
  },
  {
    id: 'base/versions-compared-as-text',
    summary: 'A base capability with a parameter is not recognised.',
    breaks: ['rfc6241/hello-version-with-parameters'],
    overrides: [
      hearing((theirs) => ({ ...theirs, capabilities: theirs.capabilities.filter((uri) => !uri.includes('?')) })),
    ],
  },
  {
    id: 'base/version-defaults-to-1.0',
    summary: 'Without a version in common, base:1.0 is assumed.',
    breaks: ['rfc6241/hello-needs-common-version'],
    overrides: [
      hearing((theirs, ours) => ({ ...theirs, capabilities: [...theirs.capabilities, ...ours.slice(0, 1)] })),
    ],
  },
  {
    id: 'base/version-defaults-to-1.1',
    summary: 'Without a version in common, base:1.1 is assumed.',
    breaks: ['rfc6241/hello-needs-common-version'],
    overrides: [
      hearing((theirs, ours) =>
        commonVersion(ours, theirs.capabilities) ? theirs : { ...theirs, capabilities: ours },
      ),
    ],
  },
  {
    id: 'base/client-session-id-ignored',
    summary: "A session-id in the client's hello is ignored.",
    breaks: ['rfc6241/hello-refuses-session-id'],
    overrides: [hearing(({ capabilities }) => ({ capabilities }))],
  },
];
