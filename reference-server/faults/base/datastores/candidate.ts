import { diff } from '../../../../protocol/data/diff.ts';
import type { InnerNode } from '../../../../protocol/data/node.ts';
import { emptyNode, mergeTrees, withNodeAt } from '../../../../protocol/data/tree.ts';
import { override } from '../../../core/rulebook.ts';
import { writeRules } from '../../../datastores/datastores.ts';
import { globalLockRules } from '../../../datastores/global-locks.ts';
import { readRules } from '../../../read/read.ts';
import { altered, around, type Fault, misreporting, onRefusal, rethrow } from '../../fault.ts';
import { force, names, unsupported } from './support.ts';

/** What the second tree has that the first has not, or has with another value. */
function additions(before: InnerNode, after: InnerNode): InnerNode {
  return diff(before, after).reduce(
    (tree, change) => (change.after ? withNodeAt(tree, change.path, change.after) : tree),
    emptyNode(after.schema),
  );
}

export const candidateFaults: readonly Fault[] = [
  {
    id: 'base/candidate-writes-through',
    summary: 'An edit of the candidate is made in running as well.',
    breaks: ['rfc6241/candidate-separate'],
    overrides: [
      around('edit-config', (call, proceed) => {
        const reply = proceed(call);
        if (names(call, 'target', 'candidate')) force(call, 'running', call.server.datastores.read('candidate'));
        return reply;
      }),
    ],
  },
  {
    id: 'base/candidate-reads-as-running',
    summary: 'A read of the candidate returns running.',
    breaks: ['rfc6241/candidate-separate'],
    overrides: [
      override(readRules, (base) => ({
        treeOf: (server, source) => base.treeOf(server, source === 'candidate' ? 'running' : source),
      })),
    ],
  },
  {
    id: 'base/candidate-shows-only-changes',
    summary: 'A read of a changed candidate returns only what differs from running.',
    breaks: ['rfc6241/candidate-complete'],
    overrides: [
      override(readRules, (base) => ({
        treeOf: (server, source) =>
          source === 'candidate' && server.datastores.candidateHasChanges
            ? additions(base.treeOf(server, 'running'), base.treeOf(server, source))
            : base.treeOf(server, source),
      })),
    ],
  },
  {
    id: 'base/candidate-cannot-be-read',
    summary: 'get-config does not know the candidate.',
    breaks: ['rfc6241/candidate-as-parameter'],
    overrides: [unsupported('get-config', 'source', 'candidate')],
  },
  {
    id: 'base/candidate-cannot-be-validated',
    summary: 'validate does not know the candidate.',
    breaks: ['rfc6241/candidate-as-parameter'],
    overrides: [unsupported('validate', 'source', 'candidate')],
  },
  {
    id: 'base/discard-keeps-new-nodes',
    summary: 'discard-changes lays running over the candidate, so what was created there stays.',
    breaks: ['rfc6241/candidate-discard'],
    overrides: [
      around('discard-changes', (call) => {
        const { datastores } = call.server;
        force(call, 'candidate', mergeTrees(datastores.read('candidate'), datastores.read('running')));
        return [];
      }),
    ],
  },
  {
    id: 'base/candidate-edits-outlive-lock',
    summary: 'Changes stay in the candidate when its lock is released.',
    breaks: ['rfc6241/candidate-discarded-with-lock'],
    overrides: [override(globalLockRules, () => ({ discardsCandidateOn: () => false }))],
  },
  {
    id: 'base/candidate-edits-outlive-session',
    summary: 'Changes in the candidate are discarded by an unlock, but not when the session ends.',
    breaks: ['rfc6241/candidate-discarded-with-lock'],
    overrides: [override(globalLockRules, () => ({ discardsCandidateOn: (release) => release === 'unlock' }))],
  },
  {
    id: 'base/commit-merges',
    summary: 'A commit lays the candidate over running, so deletions are lost.',
    breaks: ['rfc6241/commit-publishes'],
    overrides: [
      override(writeRules, (base) => ({
        perform(request, write, server) {
          const wanted =
            request.operation === 'commit'
              ? mergeTrees(server.datastores.read('running'), request.wanted)
              : request.wanted;
          base.perform({ ...request, wanted }, write, server);
        },
      })),
    ],
  },
  {
    id: 'base/commit-keeps-valid-part',
    summary: 'A commit applies its changes one by one, and those that are valid stay when another fails.',
    breaks: ['rfc6241/commit-atomic'],
    overrides: [
      override(writeRules, (base) => ({
        perform(request, write, server) {
          if (request.operation !== 'commit') return base.perform(request, write, server);
          onRefusal(
            () => base.perform(request, write, server),
            (error) => {
              for (const { path, after } of diff(server.datastores.read('running'), request.wanted)) {
                const wanted = withNodeAt(server.datastores.read('running'), path, after);
                onRefusal(
                  () => write({ ...request, wanted }),
                  () => undefined,
                );
              }
              rethrow(error);
            },
          );
        },
      })),
    ],
  },
  {
    id: 'base/commit-ignores-running-lock',
    summary: 'A commit looks only at the lock on the candidate.',
    breaks: ['rfc6241/commit-stopped-by-lock'],
    overrides: [
      override(globalLockRules, (base) => ({
        guarding: (write) => (write.operation === 'commit' ? ['candidate'] : base.guarding(write)),
      })),
    ],
  },
  {
    id: 'base/commit-ignores-candidate-lock',
    summary: 'A commit looks only at the lock on running.',
    breaks: ['rfc6241/commit-stopped-by-lock'],
    overrides: [override(globalLockRules, () => ({ guarding: ({ target }) => [target] }))],
  },
  {
    id: 'base/commit-refusal-is-lock-denied',
    summary: 'A commit that a lock stops gets lock-denied.',
    breaks: ['rfc6241/commit-in-use'],
    overrides: [misreporting('commit', (error) => error.tag === 'in-use' && altered(error, { tag: 'lock-denied' }))],
  },
];
