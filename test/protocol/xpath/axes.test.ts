import test from 'ava';
import { compileXPath, selectNodes, testXPath } from '../../../protocol/xpath/index.ts';
import { documentOf, run } from './document.ts';

const root = documentOf(
  '<a><b><c/></b><d/><e x="1" y="2" xmlns:p="urn:p"><f><g/></f><p:h/></e><i><j/></i><k>t<!--u--><?v w?></k></a><z/>',
);

const SELECTED: Readonly<Record<string, string>> = {
  '/': '/',
  '/*': 'a z',
  '/..': '',
  '//e/child::*': 'f h',
  '//e/descendant::*': 'f g h',
  '//e/descendant-or-self::*': 'e f g h',
  '//e/parent::*': 'a',
  '//g/ancestor::node()': '/ a e f',
  '//g/ancestor-or-self::*': 'a e f g',
  '//e/following-sibling::*': 'i k',
  '//e/preceding-sibling::*': 'b d',
  '//e/following::*': 'i j k z',
  '//g/preceding::*': 'b c d',
  '//e/self::e': 'e',
  '//e/@*': '@x @y',
  '//e/namespace::*': 'namespace(xml) namespace(p)',
  '//g/namespace::p/..': 'g',
  '//p:*': 'h',
  '//h': '',
  '//k/node()': 'text(t) comment(u) processing-instruction(v)',
  '//text() | //comment()': 'text(t) comment(u)',
  "//processing-instruction('v')": 'processing-instruction(v)',
  "//processing-instruction('w')": '',

  // An attribute has a parent but no siblings, and comes before its element's content.
  '//@x/following::*': 'f g h i j k z',
  '//@y/preceding::node()': 'b c d',
  '//@x/following-sibling::node()': '',
  '//@x/self::*': '',
  '//@x/self::node()': '@x',
  '//f | //@y | //e/namespace::p | //e': 'e namespace(p) @y f',

  // A reverse axis counts backwards, but only within its own step.
  '//g/ancestor::*[1]': 'f',
  '(//g/ancestor::*)[1]': 'a',
  '//e/preceding::*[2]': 'c',
  '//e/preceding-sibling::*[last()]': 'b',
  '//*[1]': 'a b c f g j',
  '/descendant::*[1]': 'a',
  '/a/*[position() > 1][2]': 'e',
  '/a/*[*][last()]': 'i',
  '/a/*[1.5]': '',
  '/a/*[0]': '',
  '/a/*[count(*)]': 'b',

  '//*/*': 'b c d e f g h i j k',
  '//*/..': '/ a b e f i',
  '/a/*/following-sibling::*': 'd e i k',
  '//z | //b | /a/b': 'b z',
};

for (const [text, expected] of Object.entries(SELECTED)) {
  test(`${text} selects ${expected || 'nothing'}`, (t) => {
    t.deepEqual(run(text, root), expected.split(' ').filter(Boolean));
  });
}

test('selectNodes wants a node-set', (t) => {
  t.is(selectNodes(compileXPath('/*', { prefixes: {} }), root).length, 2);
  t.like(
    t.throws(() => selectNodes(compileXPath('count(/*)', { prefixes: {} }), root)),
    { reason: 'type' },
  );
});

test('testXPath gives the value as a boolean', (t) => {
  const verdicts = ['//*/g', '//*/y', "''", '0.1'].map((text) => testXPath(compileXPath(text, { prefixes: {} }), root));
  t.deepEqual(verdicts, [true, false, false, true]);
});
