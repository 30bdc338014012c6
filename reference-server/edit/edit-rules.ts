import type { DataPath } from '../../protocol/data/node.ts';
import { formatPath } from '../../protocol/data/path.ts';
import { NETCONF_NS } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { attributeValue, type XmlElement } from '../../protocol/xml/element.ts';
import { defineRules } from '../core/rulebook.ts';
import { attributeError, positionEntry } from './insert.ts';

const OPERATIONS = ['merge', 'replace', 'create', 'delete', 'remove'] as const;
export type EditOperation = (typeof OPERATIONS)[number] | 'none';

/** RFC 6241 §7.2. */
export const editRules = defineRules({
  /** Without an attribute, an element takes the operation of its parent (erratum 4066). */
  operationOf(element: XmlElement, inherited: EditOperation, path: DataPath): EditOperation {
    const named = attributeValue(element, NETCONF_NS, 'operation');
    const operation = named === undefined ? inherited : OPERATIONS.find((each) => each === named);
    if (operation) return operation;
    throw attributeError('bad-attribute', 'operation', path, `operation must be one of ${OPERATIONS.join(', ')}.`);
  },

  refuseExisting: (operation: EditOperation, path: DataPath): RpcError | undefined =>
    operation === 'create' ? new RpcError('data-exists', 'The node exists.', { path: formatPath(path) }) : undefined,

  refuseMissing: (operation: EditOperation, path: DataPath): RpcError | undefined =>
    operation === 'delete' || operation === 'none'
      ? new RpcError('data-missing', 'The node does not exist.', { path: formatPath(path) })
      : undefined,

  /** Whether the children that the request does not name stay. */
  keepsOtherChildren: (operation: EditOperation, _path: DataPath): boolean => operation !== 'replace',

  positionEntry,
});
