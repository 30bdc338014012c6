import { NETCONF_NS } from '../../../../protocol/netconf/names.ts';
import { RpcError } from '../../../../protocol/netconf/rpc-error.ts';
import { attributeValue, isNamed, type XmlElement } from '../../../../protocol/xml/element.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { type EditOperation, editRules } from '../../../edit/edit-rules.ts';
import { editingRules } from '../../../operations/editing.ts';
import { altered, around, type Fault, misreporting, onRefusal } from '../../fault.ts';
import { everywhere } from '../filters/rewriting.ts';

export const namedOn = (element: XmlElement): string | undefined => attributeValue(element, NETCONF_NS, 'operation');

/** Changes each element of the content of an edit before it is applied. */
export function misreadingContent(change: (node: XmlElement) => XmlElement): Override {
  return override(editingRules, (base) => ({
    outcomeOf: (call, before, config, options) => base.outcomeOf(call, before, everywhere(config, change), options),
  }));
}

/** Moves an operation attribute that has no namespace into that of the protocol. */
export function qualifyingOperation(node: XmlElement): XmlElement {
  const attributes = node.attributes.map((each) =>
    isNamed(each, '', 'operation') ? { ...each, ns: NETCONF_NS } : each,
  );
  return { ...node, attributes };
}

function mistaking(named: EditOperation, taken: EditOperation, { onLeavesOnly = false } = {}): Override {
  return override(editRules, (base) => ({
    operationOf: (element, inherited, path) =>
      namedOn(element) === named && !(onLeavesOnly && element.children.length > 0)
        ? taken
        : base.operationOf(element, inherited, path),
  }));
}

function overlookingMissing(overlooked: EditOperation): Override {
  return override(editRules, (base) => ({
    refuseMissing: (operation, path) => (operation === overlooked ? undefined : base.refuseMissing(operation, path)),
  }));
}

const attributeFaults: readonly Fault[] = [
  {
    id: 'base/running-not-writable',
    summary: ':writable-running is advertised, but edit-config takes only the candidate.',
    breaks: ['rfc6241/edit-writable-running'],
    overrides: [
      around('edit-config', (call, proceed) => {
        if (!call.parameters.container('target').has('running')) return proceed(call);
        throw new RpcError('operation-not-supported', 'Edit the candidate.');
      }),
    ],
  },
  {
    id: 'base/merge-replaces',
    summary: 'An explicit merge overwrites the whole node.',
    breaks: ['rfc6241/edit-merge'],
    overrides: [mistaking('merge', 'replace')],
  },
  {
    id: 'base/replace-merges',
    summary: 'replace keeps the children that it does not name.',
    breaks: ['rfc6241/edit-replace'],
    overrides: [mistaking('replace', 'merge')],
  },
  {
    id: 'base/replace-empties-list',
    summary: 'replace on an entry replaces its whole list.',
    breaks: ['rfc6241/edit-replace-confined'],
    overrides: [
      override(editRules, (base) => ({
        operationOf: (element, inherited, path) =>
          element.children.some((child) => child.children.length > 0 && namedOn(child) === 'replace')
            ? 'replace'
            : base.operationOf(element, inherited, path),
      })),
    ],
  },
  {
    id: 'base/replace-needs-node',
    summary: 'replace is a delete and a create, so it fails on a missing node.',
    breaks: ['rfc6241/edit-replace-creates'],
    overrides: [
      override(editRules, (base) => ({
        refuseMissing: (operation, path) => base.refuseMissing(operation === 'replace' ? 'delete' : operation, path),
      })),
    ],
  },
  {
    id: 'base/leaf-operations-skipped',
    summary: 'create, delete and remove work on entries and containers, and do nothing on a leaf.',
    breaks: ['rfc6241/edit-create', 'rfc6241/edit-delete', 'rfc6241/edit-remove'],
    overrides: (['create', 'delete', 'remove'] as const).map((named) =>
      mistaking(named, 'none', { onLeavesOnly: true }),
    ),
  },
  {
    id: 'base/create-overwrites',
    summary: 'create does not look whether the node exists.',
    breaks: ['rfc6241/edit-create-existing'],
    overrides: [override(editRules, () => ({ refuseExisting: () => undefined }))],
  },
  {
    id: 'base/existence-errors-generic',
    summary: 'data-exists and data-missing are reported as operation-failed.',
    breaks: ['rfc6241/edit-create-existing', 'rfc6241/edit-delete-missing', 'rfc6241/edit-default-none-missing'],
    overrides: [
      misreporting(
        'edit-config',
        (error) => error.tag.startsWith('data-') && altered(error, { tag: 'operation-failed' }),
      ),
    ],
  },
  {
    id: 'base/delete-as-remove',
    summary: 'delete of a missing node succeeds.',
    breaks: ['rfc6241/edit-delete-missing'],
    overrides: [overlookingMissing('delete')],
  },
  {
    id: 'base/remove-as-delete',
    summary: 'remove of a missing node gets data-missing.',
    breaks: ['rfc6241/edit-remove-missing'],
    overrides: [mistaking('remove', 'delete')],
  },
  {
    id: 'base/first-operation-for-all-siblings',
    summary: 'The operation is read once for each list, from its first entry.',
    breaks: ['rfc6241/edit-several-operations'],
    overrides: [
      misreadingContent((node) => ({
        ...node,
        children: node.children.map((child) => ({
          ...child,
          attributes: (node.children.find(({ name }) => name === child.name) ?? child).attributes,
        })),
      })),
    ],
  },
  {
    id: 'base/unqualified-operation-refused-late',
    summary: 'An operation attribute without a namespace is obeyed, and then reported as unknown.',
    breaks: ['rfc6241/edit-operation-namespace'],
    overrides: [
      override(editingRules, (base) => ({
        outcomeOf: (call, before, config, options) =>
          onRefusal(
            () => base.outcomeOf(call, before, config, options),
            (error) => ({
              ...base.outcomeOf(call, before, everywhere(config, qualifyingOperation), options),
              errors: [error],
            }),
          ),
      })),
    ],
  },
  {
    id: 'base/operation-of-any-namespace',
    summary: 'Any attribute named operation is obeyed.',
    breaks: ['rfc6241/edit-operation-namespace'],
    overrides: [
      misreadingContent((node) => ({
        ...node,
        attributes: node.attributes.map((each) => (each.name === 'operation' ? { ...each, ns: NETCONF_NS } : each)),
      })),
    ],
  },
];

const defaultFaults: readonly Fault[] = [
  {
    id: 'base/operation-not-inherited',
    summary: "A leaf without an operation takes the default-operation, not its parent's.",
    breaks: ['rfc6241/edit-operation-inherited'],
    overrides: [
      override(editRules, (base) => {
        let byDefault: EditOperation = 'merge';
        return {
          operationOf(element, inherited, path) {
            if (path.length === 1) byDefault = inherited;
            return base.operationOf(element, element.children.length === 0 ? byDefault : inherited, path);
          },
        };
      }),
    ],
  },
  {
    id: 'base/entries-replaced-by-default',
    summary: 'A list entry without an operation is stored as it came, over the one before.',
    breaks: ['rfc6241/edit-default-merge'],
    overrides: [
      override(editRules, (base) => ({
        operationOf: (element, inherited, path) =>
          base.operationOf(
            element,
            inherited === 'merge' && path.at(-1)?.schema.kind === 'list' ? 'replace' : inherited,
            path,
          ),
      })),
    ],
  },
  {
    id: 'base/default-operation-ignored',
    summary: 'default-operation is parsed, and the content is merged all the same.',
    breaks: ['rfc6241/edit-default-none', 'rfc6241/edit-default-replace'],
    overrides: [
      override(editingRules, (base) => ({
        optionsOf: (call) => ({ ...base.optionsOf(call), defaultOperation: 'merge' }),
      })),
    ],
  },
  {
    id: 'base/default-replace-by-module',
    summary: 'default-operation replace leaves the top-level nodes that the edit does not name.',
    breaks: ['rfc6241/edit-default-replace'],
    overrides: [
      override(editRules, (base) => ({
        keepsOtherChildren: (operation, path) => path.length === 0 || base.keepsOtherChildren(operation, path),
      })),
    ],
  },
  {
    id: 'base/none-skips-bare-entries',
    summary: 'Under none, an entry with nothing but its keys is taken for a path, whatever its operation.',
    breaks: ['rfc6241/edit-default-none'],
    overrides: [
      override(editRules, (base) => ({
        operationOf: (element, inherited, path) =>
          inherited === 'none' && element.children.length === path.at(-1)?.keyValues?.length
            ? 'none'
            : base.operationOf(element, inherited, path),
      })),
    ],
  },
  {
    id: 'base/none-creates-parent-of-removal',
    summary: 'Under none, the entry around a node that is to be removed is created.',
    breaks: ['rfc6241/edit-default-none-missing'],
    overrides: [
      override(editRules, (base) => ({
        operationOf: (element, inherited, path) =>
          base.operationOf(
            element,
            inherited === 'none' && element.children.some((child) => namedOn(child) === 'remove') ? 'merge' : inherited,
            path,
          ),
      })),
    ],
  },
  {
    id: 'base/none-creates-levels',
    summary: 'Under none, a missing entry on the way down is created.',
    breaks: ['rfc6241/edit-default-none-missing'],
    overrides: [overlookingMissing('none')],
  },
];

export const operationFaults: readonly Fault[] = [...attributeFaults, ...defaultFaults];
