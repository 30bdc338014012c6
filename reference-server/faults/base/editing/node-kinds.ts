import type { DataPath, PathStep } from '../../../../protocol/data/node.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { type EditOperation, editRules } from '../../../edit/edit-rules.ts';
import type { Fault } from '../../fault.ts';
import { misreadingContent, namedOn } from './operations.ts';

/** A replace of a list entry that exists empties it, and writes nothing. */
const emptyingOnReplace: Override = override(editRules, (base) => {
  let emptied: PathStep | undefined;
  return {
    refuseExisting(operation, path) {
      if (operation === 'replace' && path.at(-1)?.schema.kind === 'list') emptied = path.at(-1);
      return base.refuseExisting(operation, path);
    },
    operationOf: (element, inherited, path) =>
      emptied && path.at(-2) === emptied && !isKey(path) ? 'remove' : base.operationOf(element, inherited, path),
  };
});

function isKey(path: DataPath): boolean {
  const schema = path.at(-1)?.schema;
  return schema?.kind === 'leaf' && schema.isKey;
}

function mistakingOn(kind: 'leaf' | 'container', named: EditOperation, taken: EditOperation): Override {
  return override(editRules, (base) => ({
    operationOf: (element, inherited, path) =>
      path.at(-1)?.schema.kind === kind && namedOn(element) === named
        ? taken
        : base.operationOf(element, inherited, path),
  }));
}

/** Operations that go wrong on one kind of node only. */
export const nodeKindFaults: readonly Fault[] = [
  {
    id: 'base/replace-drops-content',
    summary: 'replace of an entry that exists empties it, and does not write what was sent.',
    breaks: ['rfc6241/edit-replace'],
    overrides: [emptyingOnReplace],
  },
  {
    id: 'base/leaf-replace-skipped',
    summary: 'replace does nothing on a leaf.',
    breaks: ['rfc6241/edit-replace', 'rfc6241/edit-replace-creates'],
    overrides: [mistakingOn('leaf', 'replace', 'none')],
  },
  {
    id: 'base/replace-merges-containers',
    summary: 'replace empties list entries, and merges into containers.',
    breaks: ['rfc6241/edit-replace'],
    overrides: [
      override(editRules, (base) => ({
        keepsOtherChildren: (operation, path) =>
          path.at(-1)?.schema.kind === 'container' || base.keepsOtherChildren(operation, path),
      })),
    ],
  },
  {
    id: 'base/leaf-delete-blanks',
    summary: 'delete and remove set a leaf to the empty string.',
    breaks: ['rfc6241/edit-delete', 'rfc6241/edit-remove'],
    overrides: [
      misreadingContent((node) =>
        node.text !== '' && node.children.length === 0 && ['delete', 'remove'].includes(namedOn(node) ?? '')
          ? { ...node, text: '', attributes: [] }
          : node,
      ),
    ],
  },
  {
    id: 'base/leaf-delete-as-remove',
    summary: 'delete of a missing leaf succeeds.',
    breaks: ['rfc6241/edit-delete-missing'],
    overrides: [mistakingOn('leaf', 'delete', 'remove')],
  },
  {
    id: 'base/container-delete-empties',
    summary: 'delete empties a container, and leaves it there.',
    breaks: ['rfc6241/edit-delete'],
    overrides: [mistakingOn('container', 'delete', 'replace')],
  },
  {
    id: 'base/container-delete-as-remove',
    summary: 'delete of a missing container succeeds.',
    breaks: ['rfc6241/edit-delete-missing'],
    overrides: [mistakingOn('container', 'delete', 'remove')],
  },
  {
    id: 'base/container-create-merges',
    summary: 'create does not look whether a container exists.',
    breaks: ['rfc6241/edit-create-existing'],
    overrides: [mistakingOn('container', 'create', 'merge')],
  },
  {
    id: 'base/empty-container-not-created',
    summary: 'A container comes about only with its first child, even if it has presence.',
    breaks: ['rfc6241/edit-create'],
    overrides: [
      override(editRules, (base) => ({
        operationOf(element, inherited, path) {
          const operation = base.operationOf(element, inherited, path);
          const isEmpty = path.at(-1)?.schema.kind === 'container' && element.children.length === 0;
          return isEmpty && operation === 'create' ? 'remove' : operation;
        },
      })),
    ],
  },
];
