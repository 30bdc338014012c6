import { YANG_NS } from '../../netconf/names.ts';
import { RpcError } from '../../netconf/rpc-error.ts';
import { element } from '../../xml/element.ts';
import type { DataSchema, LeafSchema, ListSchema, Must } from '../../yang/schema.ts';
import type { Type } from '../../yang/types.ts';
import { quote } from '../../yang/value-error.ts';
import type { Cursor } from '../cursor.ts';
import { candidateKeys, type Indexer } from '../entry-index.ts';
import { conditionHolds } from '../evaluate.ts';
import type { Member } from '../node.ts';
import { isReferenceType, memberTypesOf, type ReferenceType, readingsOf, targetsOf } from '../references.ts';
import { type NodeSchema, routeBetween, type ValueSchema } from '../schema-queries.ts';
import { type Entry, entryKeyOfTexts } from '../tree.ts';
import { entriesByKey } from '../value-search.ts';
import type { Rule } from './rule.ts';

/** RFC 7950 §7.5.3, §15.4. */
export function mustRule(host: NodeSchema, { condition, errorMessage, errorAppTag }: Must): Rule {
  return {
    host,
    config: 'config' in host && host.config,
    check(cursor) {
      if (conditionHolds(condition, cursor)) return undefined;
      return new RpcError('operation-failed', errorMessage ?? `The condition "${condition.text}" is not met.`, {
        appTag: errorAppTag ?? 'must-violation',
        path: cursor.formatPath(),
      });
    },
    describeReads: (reads, place) => reads.addCondition(condition.ast, place),
  };
}

export function requiresInstance(type: Type): type is ReferenceType {
  return isReferenceType(type) && type.requireInstance;
}

/** RFC 7950 §9.9, §9.13, §15.5. */
export function referenceRule(host: ValueSchema): Rule {
  const types = memberTypesOf(host.type).filter(requiresInstance);
  return {
    host,
    config: host.config,
    followsInstanceIdentifiers: types.some((type) => type.kind === 'instance-identifier'),
    check(leaf) {
      if (!leaf.value) return undefined;
      for (const { type, value } of readingsOf(host, leaf.value)) {
        if (!requiresInstance(type)) return undefined;
        for (const _target of targetsOf(leaf, type, value)) return undefined;
      }
      return new RpcError('data-missing', `${host.name} refers to ${quote(leaf.value.text)}, which does not exist.`, {
        appTag: 'instance-required',
        path: leaf.formatPath(),
      });
    },
    describeReads(reads, place) {
      reads.addValue(place);
      for (const type of types) if (type.kind === 'leafref') reads.addLeafref(type, place, 'removal');
    },
  };
}

/** RFC 7950 §7.8.3, §15.1. Each entry answers for itself, by asking an index for others like it. */
export function uniqueRule(list: ListSchema, leaves: readonly LeafSchema[]): Rule {
  const routes = leaves.map((leaf) => routeBetween(list, leaf));
  // Whether a default is in use can depend on nodes outside the entry. The index assumes so, and `check` finds out.
  const indexer: Indexer = (before, after, tally) => {
    const [old, current] = [before, after].map((entry) => tupleOf(routes.map((route) => assumedText(entry, route))));
    if (old !== undefined) tally(old, -1);
    if (current !== undefined) tally(current, 1);
  };
  const leavesIn = (entry: Cursor): (Cursor | undefined)[] =>
    routes.map((route) => route.reduce<Cursor | undefined>((cursor, schema) => cursor?.child({ schema }), entry));
  const tupleIn = (entry: Cursor): string | undefined => tupleOf(leavesIn(entry).map((leaf) => leaf?.value?.text));

  return {
    host: list,
    config: leaves.every((leaf) => leaf.config),
    check(entry) {
      const entries = entry.parent?.storedEntries(list);
      const tuple = tupleIn(entry);
      if (!entry.parent || !entries || tuple === undefined) return undefined;
      for (const other of entriesByKey(entry.parent, list, candidateKeys(entries, indexer, tuple))) {
        if (other.key === entry.key || tupleIn(other) !== tuple) continue;
        // Both entries blame the later one, so that the pair makes one error.
        const later = other.siblingOrder() > entry.siblingOrder() ? other : entry;
        const names = leaves.map((leaf) => leaf.name).join(', ');
        return new RpcError('operation-failed', `Two entries of ${list.name} have the same ${names}.`, {
          appTag: 'data-not-unique',
          path: later.formatPath(),
          info: leavesIn(later).map((leaf) => element(YANG_NS, 'non-unique', leaf?.formatPath())),
        });
      }
      return undefined;
    },
    describeReads(reads, place) {
      for (const schema of routes.flat()) reads.addInstances({ ...place, schema });
    },
  };
}

function tupleOf(texts: readonly (string | undefined)[]): string | undefined {
  return texts.every((text) => text !== undefined) ? entryKeyOfTexts(texts) : undefined;
}

function assumedText(entry: Entry | undefined, route: readonly DataSchema[]): string | undefined {
  let member: Member | undefined = entry;
  for (const schema of route) member = member?.kind === 'inner' ? member.members.get(schema) : undefined;
  if (member?.kind === 'leaf') return member.value.text;
  const leaf = route.at(-1);
  return entry && leaf?.kind === 'leaf' ? leaf.default?.text : undefined;
}
