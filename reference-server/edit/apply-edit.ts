import {
  type DecodeOptions,
  decodeAnnotations,
  decodeNode,
  decodeStep,
  refuseRivals,
  refuseText,
  repeated,
  resolveChild,
} from '../../protocol/data/decode.ts';
import type { DataNode, DataPath, InnerNode, PathStep } from '../../protocol/data/node.ts';
import { isTransparent, rivalsOf } from '../../protocol/data/schema-queries.ts';
import { bareNode, childAt, emptyNode, stepOf, withChild, withMember } from '../../protocol/data/tree.ts';
import { NETCONF_NS, YANG_NS } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { attributeValue, isNamed, type XmlAttribute, type XmlElement } from '../../protocol/xml/element.ts';
import type { DataSchema } from '../../protocol/yang/schema.ts';
import type { Server } from '../core/server.ts';
import { type EditOperation, editRules } from './edit-rules.ts';
import { attributeError, INSERT_ATTRIBUTES } from './insert.ts';

/** An attribute that an extension adds to the elements of an edit. */
export interface EditAttribute {
  readonly ns: string;
  readonly name: string;
  /** Returns the operation to carry out instead, if any. */
  apply(
    value: string,
    site: { element: XmlElement; path: DataPath; operation: EditOperation },
  ): EditOperation | undefined;
}

export interface EditOptions {
  readonly defaultOperation: EditOperation;
  readonly continueOnError?: boolean;
  /** A whole configuration, as copy-config and validate take it: it has no operation attributes, and no node twice. */
  readonly isWhole?: boolean;
}

export interface Edited {
  readonly wanted: InnerNode;
  readonly displaced: readonly DataPath[];
  readonly conditional: readonly DataPath[];
  /** Only under continue-on-error: why some parts were left out. */
  readonly errors: readonly RpcError[];
}

const MOST_ERRORS_REPORTED = 100;

/** Works out what a <config> makes of a tree, at the cost of its own size. Constraints are checked later. */
export function applyEdit(server: Server, root: InnerNode, config: XmlElement, options: EditOptions): Edited {
  const editor = new Editor(server, options);
  const { defaultOperation } = options;
  const start = editor.rules.keepsOtherChildren(defaultOperation, []) ? root : emptyNode(root.schema);
  const wanted = editor.editChildren({ building: start, previous: root }, config, [], defaultOperation);
  return { wanted, displaced: editor.displaced, conditional: editor.conditional, errors: editor.errors };
}

interface Parent {
  readonly building: InnerNode;
  /** The node before the edit. Under `replace` it holds children that `building` starts without. */
  readonly previous: InnerNode | undefined;
}

class Editor {
  readonly displaced: DataPath[] = [];
  readonly conditional: DataPath[] = [];
  readonly errors: RpcError[] = [];
  readonly rules: typeof editRules.standard;
  private readonly attributes: readonly EditAttribute[];
  private readonly decoding: DecodeOptions = { passOver: (attribute) => this.understands(attribute) };

  constructor(
    server: Server,
    private readonly options: EditOptions,
  ) {
    this.rules = server.rules.get(editRules);
    this.attributes = server.plugins.flatMap(({ editAttributes = [] }) => editAttributes);
  }

  editChildren(
    { building, previous }: Parent,
    element: XmlElement,
    path: DataPath,
    operation: EditOperation,
  ): InnerNode {
    refuseText(element, path);
    const replaced = building === previous ? undefined : previous;
    const written = new Set<DataSchema>();
    let result = building;
    for (const child of element.children) {
      try {
        result = this.editChild({ building: result, previous: replaced }, child, path, operation, written);
      } catch (error) {
        if (!(error instanceof RpcError && this.options.continueOnError)) throw error;
        if (this.errors.length < MOST_ERRORS_REPORTED) this.errors.push(error);
      }
    }
    return result;
  }

  private editChild(
    { building, previous }: Parent,
    element: XmlElement,
    parentPath: DataPath,
    inherited: EditOperation,
    written: Set<DataSchema>,
  ): InnerNode {
    const schema = resolveChild(building.schema, element, parentPath);
    const step = decodeStep(schema, element, parentPath);
    const path = [...parentPath, step];
    decodeAnnotations(schema, element, path, this.decoding);
    const named = this.rules.operationOf(element, inherited, path);
    const isDeletion = named === 'delete' || named === 'remove';
    if (schema.kind === 'leaf' && schema.isKey) {
      if (!isDeletion) return building;
      throw attributeError('bad-attribute', 'operation', path, 'A key cannot be deleted, only its entry.');
    }

    if (this.options.isWhole && childAt(building, step)) throw repeated(schema, path);
    const existing = childAt(building, step) ?? (previous && childAt(previous, step));
    const refusal = existing ? this.rules.refuseExisting(named, path) : this.refuseMissing(named, schema, path);
    if (refusal) throw refusal;
    const operation = this.underExtensions(element, path, named);
    if (operation === 'delete' || operation === 'remove') return withChild(building, step, undefined);

    if (operation !== 'none') refuseRivals(schema, written, parentPath);
    const edited = withChild(building, step, this.newContent(step, existing, element, path, operation));
    if (edited.members.has(schema) && (operation !== 'none' || edited !== building)) written.add(schema);
    const positioned = this.rules.positionEntry(edited, step, element, path);
    if (operation !== 'none' && schema.whens.length > 0) this.conditional.push(path);
    return written.has(schema) ? this.displaceRivals(positioned, schema, parentPath) : positioned;
  }

  /** `none` only finds the way down: a leaf is no level on it, and a non-presence container is always there. */
  private refuseMissing(operation: EditOperation, schema: DataSchema, path: DataPath): RpcError | undefined {
    const isLevel = (schema.kind === 'container' || schema.kind === 'list') && !isTransparent(schema);
    return operation === 'none' && !isLevel ? undefined : this.rules.refuseMissing(operation, path);
  }

  private newContent(
    step: PathStep,
    existing: DataNode | undefined,
    element: XmlElement,
    path: DataPath,
    operation: EditOperation,
  ): DataNode | undefined {
    if (step.schema.kind !== 'container' && step.schema.kind !== 'list') {
      if (operation === 'none') return existing;
      const attributes = element.attributes.filter(
        (attribute) => step.schema.kind === 'anyxml' && !this.understands(attribute),
      );
      return decodeNode({ ...element, attributes }, path);
    }
    const previous = existing?.kind === 'inner' ? existing : undefined;
    const building = previous && this.rules.keepsOtherChildren(operation, path) ? previous : bareNode(step);
    return this.editChildren({ building, previous }, element, path, operation);
  }

  /** RFC 7950 §8.2: writing one case of a choice deletes the others. */
  private displaceRivals(parent: InnerNode, schema: DataSchema, parentPath: DataPath): InnerNode {
    let result = parent;
    for (const rival of schema.case ? rivalsOf(schema) : []) {
      const member = result.members.get(rival);
      if (!member) continue;
      const nodes = member.kind === 'collection' ? member.entries.values() : [member];
      for (const node of nodes) this.displaced.push([...parentPath, stepOf(node)]);
      result = withMember(result, rival, undefined);
    }
    return result;
  }

  private underExtensions(element: XmlElement, path: DataPath, named: EditOperation): EditOperation {
    let operation = named;
    for (const attribute of element.attributes.length > 0 ? this.attributes : []) {
      const value = attributeValue(element, attribute.ns, attribute.name);
      if (value !== undefined) operation = attribute.apply(value, { element, path, operation }) ?? operation;
    }
    return operation;
  }

  private understands(attribute: XmlAttribute): boolean {
    if (this.attributes.some(({ ns, name }) => isNamed(attribute, ns, name))) return true;
    if (this.options.isWhole) return false;
    return (
      isNamed(attribute, NETCONF_NS, 'operation') ||
      (attribute.ns === YANG_NS && INSERT_ATTRIBUTES.includes(attribute.name))
    );
  }
}
