import { Chain } from './chain.ts';
import { type Compilation, xpathOf } from './compilation.ts';
import type { LeafrefPath } from './leafref-path.ts';
import {
  type DataSchema,
  type LeafListSchema,
  type LeafSchema,
  type Module,
  type ParentSchema,
  parentOf,
} from './schema.ts';
import { fail, splitName } from './statement.ts';
import type { UnboundMember, UnboundType } from './type-resolver.ts';
import type { Type, UnionType } from './types.ts';
import { quote } from './value-error.ts';

type Leaf = LeafSchema | LeafListSchema;
type Node = DataSchema | ParentSchema;

/** Who has the type: a leaf, or an annotation, whose paths can only start at the root. */
export interface TypeOwner {
  readonly node: Node;
  readonly module: Module;
  readonly config: boolean;
}

/** Gives each leafref in a type its target (RFC 7950 §9.9). */
export function bindType(compilation: Compilation, type: UnboundType, owner: TypeOwner): Type {
  if (type.kind !== 'union') return bindMember(compilation, type, owner);
  return { ...type, members: type.members.map((member) => bindMember(compilation, member, owner)) };
}

function bindMember(compilation: Compilation, type: UnboundMember, owner: TypeOwner): Exclude<Type, UnionType> {
  if (type.kind !== 'leafref') return type;
  const target = findLeaf(compilation, type.path, owner);
  if (owner.config && type.requireInstance && !target.config)
    refuse(type.path, owner, 'configuration cannot refer to state, unless "require-instance" is false');
  return { ...type, target, path: xpathOf(compilation, type.path.statement, owner.module) };
}

/** The path may stand in a typedef or grouping far from the leaf for which it fails. */
function refuse({ statement }: LeafrefPath, { node }: TypeOwner, reason: string): never {
  const leaf = 'location' in node ? ` of "${node.name}" (${node.location.file}:${node.location.line})` : '';
  fail(statement, `path ${quote(statement.argument)}${leaf}: ${reason}`);
}

function findLeaf(compilation: Compilation, path: LeafrefPath, owner: TypeOwner): Leaf {
  const lineage: Node[] = [];
  for (let next: Node | undefined = owner.node; next; next = parentOf(next)) lineage.push(next);
  const childOf = (parent: Node, reference: string): Node => {
    const { prefix, name } = splitName(reference);
    const { ns } = prefix ? compilation.names.importedAs(prefix, path.statement) : owner.module;
    // RFC 7950 §6.4.1: an operation or notification is only in the tree for the paths inside it.
    const enclosing = lineage.find((node) => {
      const named = 'operation' in node ? node.operation : node;
      return parentOf(node) === parent && 'name' in named && named.name === name && named.module.ns === ns;
    });
    const child = enclosing ?? ('child' in parent ? parent.child(ns, name) : undefined);
    const where = 'name' in parent ? `"${parent.name}"` : `the ${parent.kind}`;
    return child ?? refuse(path, owner, `${where} has no node "${reference}", or a feature or deviation removed it`);
  };
  let node = lineage.at(path.up === 0 ? -1 : path.up) ?? refuse(path, owner, 'it climbs above the root');
  for (const { name, predicates } of path.steps) {
    node = childOf(node, name);
    const seen = new Set<Node>();
    for (const predicate of predicates) {
      if (node.kind !== 'list') refuse(path, owner, `"${name}" has a predicate but is not a list`);
      const key = childOf(node, predicate.key);
      if (key.kind !== 'leaf' || !key.isKey) refuse(path, owner, `"${predicate.key}" is not a key of "${name}"`);
      if (seen.has(key)) refuse(path, owner, `the key "${predicate.key}" is tested twice`);
      seen.add(key);
      findLeaf(compilation, predicate.path, owner);
    }
  }
  if (node.kind === 'leaf' || node.kind === 'leaf-list') return node;
  return refuse(path, owner, `it leads to a ${node.kind}, not to a leaf or leaf-list`);
}

export function checkLeafrefsEnd(leaves: Iterable<Leaf>): void {
  const chain = new Chain<Leaf, void>('leafrefs', ({ name }) => name);
  const visit = (leaf: Leaf): void => {
    for (const member of leaf.type.kind === 'union' ? leaf.type.members : [leaf.type])
      if (member.kind === 'leafref') chain.follow(member.target, leaf.location, () => visit(member.target));
  };
  for (const leaf of leaves) chain.follow(leaf, leaf.location, () => visit(leaf));
}
