import type { Case } from '../../../harness/case.ts';
import { CLIENT_CAPABILITIES } from '../../../harness/client/session.ts';
import type { Requirement } from '../../../harness/requirement.ts';
import { BASE_1_0, BASE_1_1 } from '../../../protocol/netconf/names.ts';
import { rfc6241 } from './requirements.ts';
import { expectData, expectEnd, hello, rpc } from './texts.ts';

const HIGHEST_SESSION_ID = 4_294_967_295;
const UNKNOWN_VERSION = 'urn:ietf:params:netconf:base:9.9';

function accepted(name: string, requirement: Requirement, title: string, capabilities: readonly string[]): Case {
  return {
    id: `base/hello/${name}`,
    title,
    checks: [requirement],
    needs: [],
    impact: 'read',
    async run({ openUngreeted, expect }) {
      const client = await openUngreeted();
      await client.hello();

      await client.greet(hello(capabilities), rpc());

      const reply = await client.replyOrEnd();
      expect.that(reply !== undefined, 'the session to go on', 'the end of the session');
      if (reply) expectData(expect, reply);
    },
  };
}

export const helloCases: readonly Case[] = [
  {
    id: 'base/hello/sent-at-once',
    title: 'The server sends its hello before it has ours',
    checks: [rfc6241.helloAtOnce],
    needs: [],
    impact: 'read',
    async run({ openUngreeted, expect }) {
      const client = await openUngreeted();

      const theirs = await client.hello();

      expect.that(theirs.capabilities.length > 0, 'a hello with capabilities', 'one without', theirs);
    },
  },

  {
    id: 'base/hello/session-ids',
    title: 'Two sessions get two different, valid ids',
    checks: [rfc6241.helloHasSessionId],
    needs: [],
    impact: 'read',
    async run({ open, expect }) {
      const [first, second] = await open('first', 'second');

      for (const { id } of [first, second]) {
        expect.that(
          /^[1-9]\d*$/.test(id) && Number(id) <= HIGHEST_SESSION_ID,
          `a session-id from 1 to ${HIGHEST_SESSION_ID}`,
          id,
        );
      }
      expect.that(first.id !== second.id, 'two different session-ids', `${first.id} twice`);
    },
  },

  {
    id: 'base/hello/capabilities-are-uris',
    title: 'Every capability begins with a URI scheme',
    checks: [rfc6241.capabilityIsUri],
    needs: [],
    impact: 'read',
    async run({ open, expect }) {
      const [{ capabilities }] = await open('client');

      const others = capabilities.filter((capability) => !/^[a-z][a-z\d+.-]*:/i.test(capability));

      expect.that(others.length === 0, 'only URIs', others.map((other) => `"${other}"`).join(', '));
    },
  },

  accepted(
    'unknown-capabilities',
    rfc6241.helloIgnoresUnknown,
    'Capabilities and versions that the server does not know do no harm',
    ['urn:ncspec:capability:unheard-of:1.0?colour=blue&size=2', ...CLIENT_CAPABILITIES, UNKNOWN_VERSION],
  ),
  accepted(
    'version-with-parameters',
    rfc6241.helloVersionWithParameters,
    'A base capability with a parameter still names its version',
    CLIENT_CAPABILITIES.map((uri) => `${uri}?client=ncspec`),
  ),

  {
    id: 'base/hello/no-common-version',
    title: 'A hello with only an unknown version ends the session',
    checks: [rfc6241.helloNeedsCommonVersion],
    needs: [],
    impact: 'disrupt',
    hazard: 'crash',
    async run({ openUngreeted, expect }) {
      // A server that falls back to one version hangs up on a request in the framing of the other, so both are tried.
      for (const framedAs of [BASE_1_0, BASE_1_1]) {
        const client = await openUngreeted();
        await client.hello([framedAs]);

        await client.greet(hello([UNKNOWN_VERSION]), rpc());

        // Last words that end in the delimiter rule out a fallback to chunks, and could not be read as chunks.
        if (await expectEnd(expect, client)) return;
      }
    },
  },

  {
    id: 'base/hello/client-session-id',
    title: 'A client hello with a session-id ends the session',
    checks: [rfc6241.helloRefusesSessionId],
    needs: [],
    impact: 'disrupt',
    hazard: 'crash',
    async run({ openUngreeted, expect }) {
      const client = await openUngreeted();
      await client.hello();

      await client.greet(hello(CLIENT_CAPABILITIES, '4'), rpc());

      await expectEnd(expect, client);
    },
  },
];
