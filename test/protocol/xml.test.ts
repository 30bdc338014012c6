import test from 'ava';
import fc from 'fast-check';
import { element, resolvePrefix } from '../../protocol/xml/element.ts';
import { MAX_DEPTH, parseXml, XmlError } from '../../protocol/xml/parse.ts';
import { writeXml } from '../../protocol/xml/write.ts';

const REFUSED = {
  'a doctype': ['<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', /document type/],
  'an unclosed element': ['<a><b></a>', /line 1/],
  'an unbound prefix': ['<p:a/>', /unbound/],
  'a repeated declaration': ['<a xmlns="x" xmlns="x"/>', /duplicate/],
  'a local name that starts with a dash': ['<p:-x xmlns:p="x"/>', /local name/],
  'a control character, even in XML 1.1': ['<?xml version="1.1"?><a>&#7;</a>', /character/],
  'two roots': ['<a/><b/>', /root/],
  'no element': ['  ', /root|no element/],
  'half a surrogate pair': ['<a>\ud800</a>', /surrogate/],
  'bytes that are not UTF-8': [Buffer.from('<a>\xe9</a>', 'latin1'), /not UTF-8/],
  'another declared encoding': [Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a/>'), /ISO-8859-1/],
  'too deep a nesting': ['<a>'.repeat(MAX_DEPTH + 1), /nested/],
};

for (const [what, [source, message]] of Object.entries(REFUSED)) {
  test(`refuses ${what}`, (t) => void t.throws(() => parseXml(source), { instanceOf: XmlError, message }));
}

test('resolves names, and keeps the prefixes in scope for the text', (t) => {
  const [child] = parseXml('<a xmlns="x" xmlns:p="y"><p:b q="1" p:r="2">p:<![CDATA[<]]>&amp;</p:b></a>').children;
  t.like(child, { ns: 'y', name: 'b', text: 'p:<&' });
  t.deepEqual(child.attributes, [
    { ns: '', name: 'q', value: '1' },
    { ns: 'y', name: 'r', value: '2' },
  ]);
  t.is(resolvePrefix(child.prefixes, 'p'), 'y');
  t.is(resolvePrefix(child.prefixes, 'constructor'), undefined);
});

test('an element taken out of its document keeps what its prefixes mean', (t) => {
  const [child] = parseXml('<a xmlns="x" xmlns:p="y"><p:b>p:name</p:b></a>').children;
  const copy = parseXml(writeXml(child));
  t.deepEqual([copy.ns, copy.prefixes.p, copy.prefixes['']], ['y', 'y', 'x']);
});

test('mixed content keeps its order', (t) => {
  const source = '<a>one<b/>two<c/></a>';
  t.is(writeXml(parseXml(source), { indent: true }), source);
});

test('a character that XML cannot carry does not break the document', (t) => {
  t.is(parseXml(writeXml(element('x', 'a', 'bell\u0007'))).text, 'bell\ufffd');
});

const text = fc.string({ unit: fc.constantFrom(...'a <>&"\'\r\n\t]é日', '😀', ']]>]]>') });
const ns = fc.constantFrom('', 'urn:a', 'urn:b&"');
const name = fc.constantFrom('a', 'b', 'constructor', '__proto__');
const attributes = fc.uniqueArray(fc.record({ ns, name: fc.constantFrom('k', 'l'), value: text }), {
  selector: (attribute) => attribute.ns + attribute.name,
});
const { tree } = fc.letrec((tie) => ({
  tree: fc
    .tuple(ns, name, fc.oneof({ maxDepth: 3 }, text, fc.array(tie('tree'), { minLength: 1, maxLength: 3 })), attributes)
    .map((parts) => element(...parts)),
}));

function meaning({ ns, name, attributes, children, text }) {
  return {
    ns,
    name,
    attributes: attributes.map((each) => ({ ...each })),
    content: children.length ? children.map(meaning) : text,
  };
}

test('whatever is written, in any style, reads back the same', (t) => {
  const style = fc.record({ indent: fc.boolean(), prefixElements: fc.boolean() });
  fc.assert(
    fc.property(tree, style, (original, options) => {
      const written = writeXml(original, options);
      return t.deepEqual(meaning(parseXml(written)), meaning(original)) && t.false(written.includes(']]>'));
    }),
    { seed: 1, numRuns: 300 },
  );
});
