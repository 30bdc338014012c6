import fc from 'fast-check';

/**
 * Documents and expressions for comparison with libxml2. They keep out of the places where it departs from XPath 1.0:
 *
 * - It writes numbers with 15 digits, and with an exponent if large or small. So only short numbers become strings.
 * - It reads an exponent, and a lone minus sign, as a number. So no text holds an `e`, and none ends in a minus sign.
 * - From an attribute or namespace node, its `following` axis leaves out the content of the element.
 * - From a comment after the document element, its `preceding` axis leaves that element out. So there is none.
 * - It has no document order for namespace nodes. So they are only counted, or picked by name.
 */

type Text = fc.Arbitrary<string>;

export const PREFIXES = { p: 'urn:p', q: 'urn:q' };

const pick = fc.constantFrom<string[]>;

function join(...parts: (Text | string)[]): Text {
  return fc.tuple(...parts.map((part) => (typeof part === 'string' ? pick(part) : part))).map((all) => all.join(''));
}

function many(part: Text, minLength: number, maxLength: number, separator = ''): Text {
  return fc.array(part, { minLength, maxLength }).map((all) => all.join(separator));
}

function call(name: Text | string, ...args: Text[]): Text {
  return join(name, '(', ...args.flatMap((arg, index) => (index > 0 ? [', ', arg] : [arg])), ')');
}

function weighted(...choices: (readonly [number, Text])[]): Text {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

const content = pick('1', '2', '3', '10', ' 4 ', '2.5', 'ab', 'b a', ' a  b ', 'é\u{1F600}b');

function element(depth: number): Text {
  const attributes = fc
    .subarray(['x', 'y', 'p:x'])
    .chain((names) => join(...names.map((name) => join(` ${name}="`, content, '"'))));
  const extra = pick('', '', '', '', ' xml:lang="fr"', ' xml:lang="FR-ca"', ' xmlns:r="urn:p"', ' xmlns="urn:q"');
  const other = fc.oneof(
    content,
    content,
    join('<!--', content, '-->'),
    join('<?', pick('s', 't'), ' ', content, '?>'),
  );
  const children = depth === 0 ? many(content, 0, 1) : many(weighted([3, element(depth - 1)], [1, other]), 2, 4);
  return fc
    .tuple(pick('a', 'a', 'b', 'b', 'c', 'p:a'), join(attributes, extra), children)
    .map(([name, inTag, inside]) => `<${name}${inTag}>${inside}</${name}>`);
}

export const documents: Text = join('<a xmlns:p="urn:p">', many(element(2), 2, 3), '</a>');

interface Expressions {
  /** Never with attributes. */
  readonly treeNodes: Text;
  readonly nodes: Text;
  readonly number: Text;
  readonly string: Text;
  readonly boolean: Text;
}

const DOWN = ['', '', 'child::', 'descendant::', 'descendant-or-self::'];
const AROUND = ['parent::', 'ancestor::', 'ancestor-or-self::', 'self::', 'preceding::'];
const SIDEWAYS = ['following-sibling::', 'preceding-sibling::'];
const nodeTest = weighted(
  [6, pick('*', 'node()')],
  [4, pick('a', 'b', 'c', 'text()')],
  [1, pick('p:a', 'p:*', 'q:*', 'comment()', 'processing-instruction()', "processing-instruction('s')")],
);
const attributeStep = pick('@*', '@*', '@x', 'attribute::y', '@p:x', '@p:*', 'attribute::node()');
const comparison = pick(' = ', ' != ', ' < ', ' <= ', ' > ', ' >= ');
const position = pick('1', '2', '3', 'last()', 'last() - 1', 'position() > 1', 'position() mod 2 = 1');

const SIMPLEST: Expressions = {
  treeNodes: pick('.', '..', '*', '../*', '//a', '//b', 'node()', '//text()'),
  nodes: pick('.', '*', '@*', '../@x', '//@y', '//c', './/text()'),
  number: pick('0', '1', '2', '3', '10', '2.5', '.5', '-1'),
  string: fc.oneof(join("'", content, "'"), pick("''", '"a"', "'b'", "' '")),
  boolean: pick('true()', 'false()'),
};

function expressions(depth: number): Expressions {
  if (depth === 0) return SIMPLEST;
  const inner = expressions(depth - 1);
  const any = fc.oneof(inner.nodes, inner.number, inner.string, inner.boolean);
  const number = weighted([5, inner.number], [1, any]);
  const shortNumber = fc.oneof(SIMPLEST.number, call('count', inner.nodes), join(call('count', inner.nodes), ' div 4'));
  const string = weighted([4, inner.string], [3, inner.nodes], [1, shortNumber], [1, inner.boolean]);

  const predicate = join('[', weighted([4, position], [4, inner.boolean], [2, inner.nodes], [1, any]), ']');
  const predicates = weighted([5, pick('')], [3, predicate], [1, join(predicate, predicate)]);
  const stepOn = (axes: string[]): Text => join(pick(...axes), nodeTest, predicates);
  const step = weighted([8, stepOn([...DOWN, ...AROUND, ...SIDEWAYS, 'following::'])], [1, pick('.', '..')]);
  const start = weighted(
    [3, pick('', '', '/*/', '//', '//', './/')],
    [1, join('(', inner.treeNodes, ')', pick('/', '//'))],
  );
  const path = join(start, many(step, 1, 2, '/'));
  const combined = (nodes: Text): Text => fc.oneof(join(nodes, ' | ', nodes), join('(', nodes, ')', predicate));
  const treeNodes = weighted([3, path], [1, combined(inner.treeNodes)]);
  const attributes = join(path, '/', attributeStep);
  const nodes = weighted(
    [6, treeNodes],
    [2, attributes],
    [1, join(attributes, '/', stepOn([...AROUND, ...SIDEWAYS, 'descendant-or-self::']))],
    [1, join(inner.nodes, ' | ', inner.nodes)],
  );

  return {
    treeNodes,
    nodes,
    number: fc.oneof(
      call('count', nodes),
      call('sum', fc.oneof(inner.nodes, join('(', nodes, ')[. > 0]'))),
      call('count', join('(', inner.treeNodes, ')/namespace::', pick('*', 'p', 'r', 'xml', '*/..'))),
      call('string-length', string),
      call(pick('number', 'floor', 'ceiling', 'round', '-'), number),
      join(number, pick(' + ', ' - ', ' * ', ' div ', ' mod '), number).map((sum) => `(${sum})`),
      join(SIMPLEST.number, many(join(pick(' + ', ' - ', ' * ', ' div ', ' mod '), SIMPLEST.number), 2, 3)),
      pick('number()', 'string-length()', "count(id('ab'))"),
    ),
    string: fc.oneof(
      call(pick('string', 'normalize-space'), string),
      call(pick('name', 'local-name', 'namespace-uri'), nodes),
      call('concat', string, pick("'_'"), string),
      call(pick('substring-before', 'substring-after'), string, SIMPLEST.string),
      fc.oneof(call('substring', string, number), call('substring', string, number, number)),
      call('translate', string, inner.string, SIMPLEST.string),
      pick('string()', 'name()', 'local-name()', 'namespace-uri()', 'normalize-space()', 'string(namespace::p)'),
    ),
    boolean: fc.oneof(
      join('(', any, comparison, any, ')'),
      join('(', nodes, comparison, any, ')'),
      join('(', any, pick(' and ', ' or '), any, pick(' and ', ' or '), any, comparison, any, ')'),
      call(pick('not', 'boolean'), any),
      call(pick('contains', 'starts-with'), string, SIMPLEST.string),
      call('lang', pick("'fr'", "'fr-CA'", "'f'")),
    ),
  };
}

function anyExpression(depth: number): Text {
  const { nodes, number, string, boolean } = expressions(depth);
  return fc.oneof(nodes, nodes, number, string, boolean);
}

export const anyExpressions: Text = fc.oneof(anyExpression(1), anyExpression(2), anyExpression(3));
