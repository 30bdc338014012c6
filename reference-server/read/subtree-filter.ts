import type { Cursor } from '../../protocol/data/cursor.ts';
import { childrenOf, schemaOf } from '../../protocol/data/schema-queries.ts';
import { entryKey } from '../../protocol/data/tree.ts';
import { trimXmlSpace, type XmlElement } from '../../protocol/xml/element.ts';
import type { Budget } from '../../protocol/xpath/index.ts';
import type { DataSchema, LeafListSchema, LeafSchema } from '../../protocol/yang/schema.ts';
import type { Value } from '../../protocol/yang/types.ts';
import { parseValue, ValueError } from '../../protocol/yang/values.ts';
import { defineRules } from '../core/rulebook.ts';

/** RFC 6241 §6.2. */
export const subtreeRules = defineRules({
  /** An element without a namespace stands for every namespace. */
  namespaceMatches: (filter: XmlElement, ns: string): boolean => filter.ns === '' || filter.ns === ns,

  /** Data in a YANG tree has no attributes but its annotations. */
  attributesMatch: (filter: XmlElement, { node }: Cursor): boolean =>
    filter.attributes.every(({ ns, name, value }) =>
      [...(node.annotations ?? [])].some(
        ([key, held]) => key.module.ns === ns && key.name === name && held.text === value,
      ),
    ),

  /** The text to match, or '' for a selection or containment node. */
  contentOf: (filter: XmlElement): string => (filter.children.length > 0 ? '' : trimXmlSpace(filter.text)),

  valueMatches: (held: string, wanted: string): boolean => held === wanted,

  /** From the outcome of each content match node of a sibling set. */
  siblingsMatch: (outcomes: readonly boolean[]): boolean => outcomes.every(Boolean),

  /** Content match nodes by themselves select all of their parent. */
  selectsWholeParent: (otherSiblings: readonly XmlElement[]): boolean => otherSiblings.length === 0,
});

type SubtreeRules = typeof subtreeRules.standard;

/** The nodes that a subtree filter selects, each with all below it. Throws an XPathError if the budget runs out. */
export function selectSubtrees(rules: SubtreeRules, filter: XmlElement, root: Cursor, budget: Budget): Cursor[] {
  const selected: Cursor[] = [];
  const wantedValues = new Map<XmlElement, Map<DataSchema, Value | undefined>>();

  /** Compares typed values, so that 007 finds 7 and any prefix finds its identity. */
  const wantedValue = (match: XmlElement, schema: LeafSchema | LeafListSchema): Value | undefined => {
    const known = wantedValues.get(match) ?? new Map<DataSchema, Value | undefined>();
    if (!known.has(schema))
      wantedValues.set(match, known.set(schema, parseOrNothing(schema, rules.contentOf(match), match)));
    return known.get(schema);
  };

  const schemasFor = (node: XmlElement, parent: Cursor): DataSchema[] =>
    childrenOf(parent.schema).filter(
      ({ name, module }) => name === node.name && rules.namespaceMatches(node, module.ns),
    );

  /** Goes straight to an entry if the filter gives all of its keys. */
  const instancesFor = (node: XmlElement, parent: Cursor, schema: DataSchema): Iterable<Cursor> => {
    if (schema.kind !== 'list' || schema.keys.length === 0) return parent.instancesOf(schema);
    const keys = schema.keys.flatMap((key) => {
      const match = node.children.find((child) => child.name === key.name && child.ns === key.module.ns);
      return (match && rules.contentOf(match) !== '' && wantedValue(match, key)) || [];
    });
    if (keys.length < schema.keys.length) return parent.instancesOf(schema);
    const entry = parent.child({ schema, key: entryKey(keys) });
    return entry ? [entry] : [];
  };

  const matching = (node: XmlElement, parent: Cursor): Cursor[] => {
    const isContentMatch = rules.contentOf(node) !== '';
    return schemasFor(node, parent).flatMap((schema) => {
      const hasValue = schema.kind === 'leaf' || schema.kind === 'leaf-list';
      const wanted = isContentMatch && hasValue ? wantedValue(node, schema) : undefined;
      if (isContentMatch && !wanted) return [];
      const instances = [...instancesFor(node, parent, schema)];
      budget.charge(1 + instances.length);
      return instances.filter(
        (each) =>
          rules.attributesMatch(node, each) && (!wanted || rules.valueMatches(each.value?.text ?? '', wanted.text)),
      );
    });
  };

  const visitSiblings = (siblings: readonly XmlElement[], parent: Cursor): void => {
    budget.charge(siblings.length);
    const others = siblings.filter((node) => rules.contentOf(node) === '');
    const matches = siblings.filter((node) => rules.contentOf(node) !== '').map((node) => matching(node, parent));
    if (matches.length > 0 && !rules.siblingsMatch(matches.map((found) => found.length > 0))) return;
    if (matches.length > 0 && rules.selectsWholeParent(others)) return void selected.push(parent);
    for (const match of matches.flat()) selected.push(match);
    for (const node of others) {
      for (const instance of matching(node, parent)) {
        // anydata is opaque (RFC 7950 §7.10), so a filter that reaches into it gets all of it.
        if (node.children.length === 0 || instance.node.kind === 'any') selected.push(instance);
        else visitSiblings(node.children, instance);
      }
    }
  };

  visitSiblings(filter.children, root);
  return selected;
}

function parseOrNothing(
  schema: LeafSchema | LeafListSchema,
  text: string,
  { prefixes }: XmlElement,
): Value | undefined {
  try {
    return parseValue(schema.type, text, { prefixes, schema: schemaOf(schema) });
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}
