import { ietfModuleNamespace, NETCONF_NS } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { SUPERUSER } from '../core/actor.ts';
import { type Override, override } from '../core/rulebook.ts';
import { authenticationRules } from '../core/server.ts';
import { writeRules } from '../datastores/datastores.ts';
import { announcing } from '../faults/base/messages/hello.ts';
import { sessionRules } from '../netconf/session.ts';
import { PartialLocks } from '../partial-lock/partial-locks.ts';
import { libraryRules } from '../yang-library/index.ts';
import type { Variant } from './variant.ts';

// Legal servers that differ in how one gets in, and in how they tell what they have.

const MOST_SESSIONS = 5;
const RATE_WINDOW_MS = 100;
const MOST_CONNECTIONS_IN_WINDOW = 4;

function listingOnlyIn(place: Parameters<typeof libraryRules.standard.listsIn>[0]): Override {
  return override(libraryRules, () => ({ listsIn: (where) => where === place }));
}

const capped = override(sessionRules, (base) => {
  let recent: number[] = [];
  return {
    admits(server, channel) {
      recent = recent.filter((at) => performance.now() - at < RATE_WINDOW_MS);
      if (server.sessions.open.size >= MOST_SESSIONS || recent.length >= MOST_CONNECTIONS_IN_WINDOW) return false;
      recent.push(performance.now());
      return base.admits(server, channel);
    },
  };
});

const holdingOwnLock = override(sessionRules, (base) => {
  let isHeld = false;
  return {
    admits(server, channel) {
      const select = { text: '/acm:nacm', prefixes: { acm: ietfModuleNamespace('ietf-netconf-acm') } };
      if (!isHeld) new PartialLocks(server).acquire({ sessionId: 0, user: SUPERUSER }, [select]);
      isHeld = true;
      return base.admits(server, channel);
    },
  };
});

export const accessVariants: readonly Variant[] = [
  ...(['hello', 'modules-state', 'yang-library'] as const).map((place) => ({
    id: `modules-only-in-${place}`,
    suite: 'base',
    summary: `Modules are listed only in ${place === 'hello' ? 'the hello' : `/${place}`}.`,
    differsOnlyAtStart: true,
    overrides: [listingOnlyIn(place)],
  })),
  {
    id: 'vendor-capabilities',
    suite: 'base',
    summary: "Capabilities have query strings, and are repeated in a vendor's spelling.",
    differsOnlyAtStart: true,
    overrides: [
      announcing(({ capabilities, sessionId }) => ({
        sessionId,
        capabilities: capabilities.flatMap((uri) => [
          uri.includes('?') ? uri : `${uri}?vendor=example`,
          uri.replace('urn:ietf:params:netconf:', NETCONF_NS.replace('base:1.0', '')),
        ]),
      })),
    ],
  },
  {
    id: 'keyboard-interactive-only',
    suite: 'base',
    summary: 'The only login is keyboard-interactive.',
    differsOnlyAtStart: true,
    overrides: [override(authenticationRules, () => ({ sshOffer: { methods: ['keyboard-interactive'] as const } }))],
  },
  {
    id: 'sha1-key-exchange-only',
    suite: 'base',
    summary: 'The only key exchange is diffie-hellman-group14-sha1.',
    differsOnlyAtStart: true,
    overrides: [
      override(authenticationRules, ({ sshOffer }) => ({
        sshOffer: { ...sshOffer, keyExchanges: ['diffie-hellman-group14-sha1'] as const },
      })),
    ],
  },
  {
    id: 'capped-connections',
    suite: 'base',
    summary: 'The number of sessions and the rate of connections are capped.',
    differsOnlyAtStart: true,
    overrides: [capped],
  },
  {
    id: 'listed-but-unsupported',
    suite: 'base',
    summary: 'ncspec-test is listed but cannot be written, so the playground is a NACM rule-list.',
    blocksCases: true,
    overrides: [
      override(writeRules, (base) => ({
        perform(request, write, server) {
          if ([...request.wanted.members.keys()].some(({ module }) => module.name === 'ncspec-test')) {
            throw new RpcError('operation-not-supported', 'ncspec-test has no implementation.');
          }
          base.perform(request, write, server);
        },
      })),
    ],
  },
  {
    id: 'own-software-holds-a-lock',
    suite: 'base',
    summary: "The device's own software has /nacm locked for good, and so denies the global lock.",
    blocksCases: true,
    overrides: [holdingOwnLock],
  },
];
