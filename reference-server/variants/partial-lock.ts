import { diff } from '../../protocol/data/diff.ts';
import { formatPath } from '../../protocol/data/path.ts';
import { nodeAt, withNodeAt } from '../../protocol/data/tree.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import type { QualifiedText } from '../../protocol/xml/element.ts';
import { rewritePrefixes } from '../../protocol/xpath/index.ts';
import { override } from '../core/rulebook.ts';
import { applyEdit } from '../edit/apply-edit.ts';
import { altered, around, misreporting, onRefusal, rethrow } from '../faults/fault.ts';
import { alsoRefusing } from '../faults/partial-lock/grants.ts';
import { partialLockMessageRules } from '../partial-lock/index.ts';
import { grantRules, protectionRules } from '../partial-lock/rules.ts';
import { scopeRules } from '../partial-lock/scope.ts';
import type { Variant } from './variant.ts';

const MOST_LOCKS = 4;

function respelled({ text, prefixes }: QualifiedText): QualifiedText {
  const names = Object.keys(prefixes);
  const shortened = rewritePrefixes(text, (prefix) => `n${names.indexOf(prefix)}`);
  return {
    text: `\n  ${shortened.replace(/='(\d+)'\]/g, '=$1]').replace(/='([^"']*)'\]/g, ' = "$1" ]')}\n`,
    prefixes: Object.fromEntries(Object.values(prefixes).map((ns, index) => [`n${index}`, ns])),
  };
}

/** Takes the unlocked changes of a refused continue-on-error edit one by one, and then reports the refusal. */
const appliesTheRest = around('edit-config', (call, proceed) =>
  onRefusal(
    () => proceed(call),
    (error) => {
      const { server, session: actor, parameters } = call;
      const config = parameters.xml('config');
      if (!config || error.details.appTag !== 'locked' || parameters.text('error-option') !== 'continue-on-error')
        throw error;
      const before = server.datastores.read('running');
      for (const { path, after } of diff(
        before,
        applyEdit(server, before, config, { defaultOperation: 'merge' }).wanted,
      )) {
        const wanted = withNodeAt(server.datastores.read('running'), path, after);
        onRefusal(
          () => server.datastores.write({ actor, target: 'running', operation: 'edit-config', wanted }),
          () => undefined,
        );
      }
      return rethrow(error);
    },
  ),
);

export const partialLockVariants: readonly Variant[] = [
  {
    id: 'other-lock-replies',
    suite: 'partial-lock',
    summary:
      'Lock-ids start at 0 and are reused; locked-node has other prefixes, quotes, spacing and order; error-types differ.',
    overrides: [
      override(grantRules, () => ({
        nextId(_last, { table }) {
          let id = 0;
          while (table.withId(id).length > 0) id++;
          return id;
        },
      })),
      override(partialLockMessageRules, (base) => ({
        lockedNodes: (lock) => base.lockedNodes(lock).map(respelled).reverse(),
      })),
      misreporting('*', (error) => error.tag === 'in-use' && altered(error, { type: 'application' })),
    ],
  },
  {
    id: 'other-lock-readings',
    suite: 'partial-lock',
    summary:
      'Locks are capped; the root is locked as its children; an emptied container leaves the scope; an emptied lock ' +
      'admits the global lock; continue-on-error makes the unlocked changes; a key with both quotes cannot be locked.',
    overrides: [
      alsoRefusing(({ table }) =>
        table.locks.size >= MOST_LOCKS ? new RpcError('resource-denied', 'Too many locks.') : undefined,
      ),
      alsoRefusing(({ nodes }) =>
        nodes.some(({ path }) => formatPath(path).text.includes('=concat('))
          ? new RpcError('operation-failed', 'The node has no instance identifier.')
          : undefined,
      ),
      override(scopeRules, (base) => ({
        combine: (sets) =>
          base.combine(
            sets.map((set) =>
              set
                .flatMap((node) => (node.parent ? [node] : [...node.childElements()]))
                .filter((node) => !node.isImplicit),
            ),
          ),
      })),
      override(protectionRules, (base) => ({
        refuseGlobalLock: (datastore, locks, asker) =>
          base.refuseGlobalLock(
            datastore,
            locks.filter(({ scope }) => scope.size > 0),
            asker,
          ),
        afterWrite(_write, table, { datastores }) {
          for (const held of table.within([])) if (!nodeAt(datastores.read('running'), held.path)) table.drop(held);
        },
      })),
      appliesTheRest,
    ],
  },
];
