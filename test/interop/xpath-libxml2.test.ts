import { isDeepStrictEqual } from 'node:util';
import test from 'ava';
import fc from 'fast-check';
import { XmlDocument, type XmlNode } from 'libxml2-wasm';
import { AXES } from '../../protocol/xpath/ast.ts';
import { CORE_FUNCTIONS } from '../../protocol/xpath/core-functions.ts';
import { compileXPath, evaluateXPath, toBoolean } from '../../protocol/xpath/index.ts';
import { IndexedNode, type Item, parseItems, TestNode } from '../protocol/xpath/document.ts';
import { anyExpressions, documents, PREFIXES } from '../protocol/xpath/generate.ts';

const SEED = Number(process.env.XPATH_SEED ?? 1);
const DOCUMENTS = 40;
const EXPRESSIONS_PER_DOCUMENT = 250;

/** A node-set is given as the nodes' places in the document. */
type Result = number | string | boolean | number[];

interface Outcome {
  readonly xml: string;
  readonly context: number;
  readonly text: string;
  readonly ours: Result;
  readonly theirs: Result;
}

function flatten(item: Item): Item[] {
  return [item, ...item.attributes, ...item.children.flatMap(flatten)];
}

/** Lists libxml2's nodes one parent at a time, so that their places do not depend on its sorting. */
function flattenTheirs(node: XmlNode): XmlNode[] {
  return [node, ...node.find('@*'), ...node.find('node()').flatMap(flattenTheirs)];
}

function compareOn(xml: string, seed: number): Outcome[] {
  const items = flatten(parseItems(xml));
  const document = XmlDocument.fromString(xml);
  const nodes = document.find('/').flatMap(flattenTheirs);
  const contexts = items.flatMap(({ kind }, place) => (kind === 'element' ? [place] : []));
  const cases = fc.tuple(anyExpressions, fc.constantFrom(...contexts), fc.constantFrom(TestNode, IndexedNode));

  const outcomes = fc
    .sample(cases, { seed, numRuns: EXPRESSIONS_PER_DOCUMENT, unbiased: true })
    .map(([text, context, Node]) => {
      const [item, node] = [items[context], nodes[context]];
      if (!item || !node) throw new Error(`the two parsers disagree on ${xml}`);
      const ours = evaluateXPath<TestNode>(compileXPath(text, { prefixes: PREFIXES }), new Node(item));
      const theirs = node.eval(text, PREFIXES);
      return {
        xml,
        context,
        text,
        ours: Array.isArray(ours) ? ours.map((found) => items.indexOf(found.item)) : ours,
        theirs: Array.isArray(theirs) ? theirs.map((found) => nodes.findIndex((one) => one.isSameNode(found))) : theirs,
      };
    });
  document.dispose();
  return outcomes;
}

const outcomes = fc
  .sample(documents, { seed: SEED, numRuns: DOCUMENTS, unbiased: true })
  .flatMap((xml, index) => compareOn(xml, SEED * DOCUMENTS + index));

test('libxml2 gives the same value for every generated expression', (t) => {
  const differences = outcomes.filter(({ ours, theirs }) => !isDeepStrictEqual(ours, theirs));
  t.log(`${outcomes.length} expressions, ${differences.length} differences`);
  t.deepEqual(differences.sort((left, right) => left.text.length - right.text.length).slice(0, 3), []);
});

test('many results of each type are more than empty, zero, NaN or false', (t) => {
  for (const type of ['object', 'number', 'string', 'boolean']) {
    const results = outcomes.map(({ ours }) => ours).filter((result) => typeof result === type);
    const telling = results.filter(toBoolean).length;
    t.log(`${type === 'object' ? 'node-set' : type}: ${telling} of ${results.length}`);
    t.true(results.length > 1000 && telling > results.length / 4, type);
  }
});

test('every axis, function and operator has a part in such results', (t) => {
  const texts = outcomes.filter(({ ours }) => toBoolean(ours)).map(({ text }) => text);
  const features = [
    ...AXES.map((axis) => `${axis}::`),
    ...Object.keys(CORE_FUNCTIONS).map((name) => `${name}(`),
    ...'or and = != < <= > >= + - * div mod |'.split(' ').map((operator) => ` ${operator} `),
  ];
  t.deepEqual(
    features.filter((feature) => texts.filter((text) => text.includes(feature)).length < 10),
    [],
  );
});
