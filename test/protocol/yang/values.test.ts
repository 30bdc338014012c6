import test from 'ava';
import { packageFile } from '../../../protocol/package-files.ts';
import type { Prefixes } from '../../../protocol/xml/element.ts';
import { readModuleSources } from '../../../protocol/yang/index.ts';
import type { Value } from '../../../protocol/yang/types.ts';
import { identityOf, isDerivedFrom, parseValue, ValueError } from '../../../protocol/yang/values.ts';
import { compile, module, nodeAt } from './support/modules.ts';

const IMPORTABLE = [
  ...readModuleSources(packageFile('vectors', 'yang')),
  module('o', 'identity animal; identity yeti { base animal; }'),
];
const DEFINITIONS = `import ietf-inet-types { prefix inet; } import ietf-yang-types { prefix yang; } import o { prefix o; }
  identity pet; identity dog { base o:animal; base pet; } identity pug { base dog; } identity wolf { base o:animal; }
  typedef short { type string { length "1..3"; pattern "[a-z]*"; } }
  container top {
    list pair { key "name size"; leaf size { type uint8; } leaf name { type string; } leaf-list tag { type int8; } }
    list kennel { key breed; leaf breed { type identityref { base pet; } } }
    list log { config false; leaf line { type string; } }
  }`;
const PREFIXES: Prefixes = { '': 'urn:m', p: 'urn:m', q: 'urn:o', far: 'urn:far' };

function parserFor(type: string): (text: string, prefixes?: Prefixes) => Value {
  const schema = compile([module('m', `${DEFINITIONS} leaf a { type ${type} }`), ...IMPORTABLE]);
  return (text, prefixes = PREFIXES) => parseValue(nodeAt(schema, 'a', 'leaf').type, text, { prefixes, schema });
}

/** For each type, texts with their canonical form or the reason why they are refused. */
const TEXTS: Readonly<Record<string, Readonly<Record<string, string | RegExp>>>> = {
  'int8;': {
    ' +017\n': '17',
    '-0': '0',
    '-128': '-128',
    '128': /"128" is outside the range -128\.\.127/,
    '0x1': /not an integer/,
    '1.0': /not an integer/,
    '- 1': /not an integer/,
    '': /not an integer/,
    '\u00a01': /not an integer/,
    [`${'0'.repeat(99)}1`]: '1',
    ['0'.repeat(99)]: '0',
    ['9'.repeat(99)]: /outside/,
  },
  'uint64;': { '18446744073709551615': '18446744073709551615', '18446744073709551616': /outside/, '-1': /outside/ },
  'int64 { range "min | 9007199254740993"; }': {
    '-9223372036854775808': '-9223372036854775808',
    '9007199254740993': '9007199254740993',
    '9007199254740992': /outside/,
  },
  'decimal64 { fraction-digits 2; range "-1 .. 3.14 | 10"; }': {
    '+03.10': '3.1',
    '10': '10.0',
    '-0.00': '0.0',
    '-0.05': '-0.05',
    '1.500': '1.5',
    '3.15': /range -1\.0\.\.3\.14 \| 10\.0/,
    '1.001': /2 fraction digits/,
    '.5': /not a decimal/,
    '1.': /not a decimal/,
  },
  'decimal64 { fraction-digits 18; }': {
    '-9.223372036854775808': '-9.223372036854775808',
    '9.223372036854775808': /outside/,
  },
  'string { length 2; }': { ' a': ' a', '😀😀': '😀😀', '😀': /length 1/, 'a\u0001': /U\+0001/, 'a\ufdd0': /U\+FDD0/ },
  'short { pattern "x.*" { modifier invert-match; } }': {
    abc: 'abc',
    xyz: /forbidden/,
    ABC: /\[a-z\]\*/,
    abcd: /length/,
  },
  'boolean;': { ' true ': 'true', True: /not a boolean/, '1': /not a boolean/ },
  'empty;': { '': '', '\n': '', x: /empty/ },
  'enumeration { enum one; enum "two words"; }': { ' two words ': 'two words', '0': /\(one, two words\)/ },
  'bits { bit c { position 5; } bit a { position 1; } bit d; }': {
    'd\n a  c': 'a c d',
    '': '',
    'a a': /twice/,
    e: /"e" is not one/,
  },
  'binary { length "0..2"; }': {
    'QU\nI=': 'QUI=',
    '': '',
    QUJD: /length 3/,
    QUI: /base64/,
    'Q===': /base64/,
    'QQ==QQ==': /base64/,
  },
  'union { type int8; type union { type boolean; type short; } }': {
    '01': '1',
    ' true': 'true',
    abc: 'abc',
    '300': /no member.*range.*boolean.*pattern/,
  },
  'leafref { path "/top/pair/size"; }': { '007': '7', '256': /outside/ },
  'identityref { base o:animal; base pet; }': {
    dog: 'm:dog',
    ' p:pug ': 'm:pug',
    wolf: /not derived from the identity m:pet/,
    pet: /not derived/,
    'm:dog': /not declared/,
    'constructor:dog': /not declared/,
    'far:dog': /no module/,
    cat: /not an identity/,
    'q:yeti': /not implemented/,
  },
  'instance-identifier;': {
    ' /p:top ': '/m:top',
    '/': '/',
    '/p:top/p:pair[ p:size = "07" ][p:name="it\'s"]/p:tag[.="+1"]':
      "/m:top/m:pair[m:name=\"it's\"][m:size='7']/m:tag[.='1']",
    "/p:top/p:kennel[p:breed='p:pug']": "/m:top/m:kennel[m:breed='m:pug']",
    '/p:top/p:log[2]/p:line': '/m:top/m:log[2]/m:line',
    '/top': /no prefix/,
    '/p:top/p:gone': /top has no "gone"/,
    '/p:top[1]': /takes no predicate/,
    '/p:top/p:log': /needs a position/,
    "/p:top/p:pair[p:name='a']": /key size of pair is missing/,
    "/p:top/p:pair[p:name='a'][p:size='256']": /outside the range/,
    "/p:top/p:kennel[p:breed='dog'][p:x='1']": /names no key/,
    '//p:top': /not a plain name/,
  },
  'inet:ip-address;': {
    '2001:0DB8:0:0:1:0:0:1': '2001:db8::1:0:0:1',
    '1:0:2:3:4:5:6:7': '1:0:2:3:4:5:6:7',
    '0:0:0:0:0:0:0:0': '::',
    'FE80::01%Eth0': 'fe80::1%Eth0',
    '::ffff:192.0.2.1': '::ffff:c000:201',
    '192.0.2.1': '192.0.2.1',
    '192.0.2.256': /no member/,
    '1::2::3': /no member/,
  },
  'inet:ip-prefix;': {
    '192.0.2.129/25': '192.0.2.128/25',
    '10.1.1.1/0': '0.0.0.0/0',
    '2001:DB8:ffff::1/33': '2001:db8:8000::/33',
    '::1/128': '::1/128',
  },
  'inet:host;': { 'Router.Example.COM': 'router.example.com' },
  'yang:mac-address;': { '00:AB:cd:00:00:0F': '00:ab:cd:00:00:0f' },
  'yang:date-and-time;': { '2020-01-01T00:00:00.50+02:00': '2020-01-01T00:00:00.50+02:00', '2020-01-01': /pattern/ },
  'yang:xpath1.0;': {
    '/p:top/q:*[x = $USER]': '/m:top/o:*[x = $USER]',
    "derived-from(., 'q:animal')": "derived-from(., 'o:animal')",
    "/p:top['open": "/p:top['open",
  },
};

for (const [type, texts] of Object.entries(TEXTS)) {
  test(`values of ${type}`, (t) => {
    const parse = parserFor(type);
    for (const [text, expected] of Object.entries(texts)) {
      if (expected instanceof RegExp) {
        t.throws(() => parse(text), { instanceOf: ValueError, message: expected }, text);
        continue;
      }
      const value = parse(text);
      t.is(value.text, expected);
      t.is(parse(value.text, value.prefixes ?? {}).text, expected, 'a canonical value reads back as itself');
    }
  });
}

test('a value has the type that matched', (t) => {
  const parse = parserFor('union { type leafref { path "/top/pair/size"; } type short; }');

  t.deepEqual([parse('1').type.kind, parse('a').type.typedefs], ['uint8', ['m:short']]);
});

test("a refusal carries the restriction's message and tag", (t) => {
  const parse = parserFor('int8 { range "1..5" { error-message "Too many"; error-app-tag many; } }');

  t.like(
    t.throws(() => parse('6')),
    { errorMessage: 'Too many', appTag: 'many' },
  );
});

test('an identity value leads to its identity, which derives from its bases but not from itself', (t) => {
  const parse = parserFor('identityref { base pet; }');

  const [pug, dog] = [identityOf(parse('pug')), identityOf(parse('dog'))];

  if (!pug || !dog) return t.fail('no identity');
  t.deepEqual([isDerivedFrom(pug, dog), isDerivedFrom(dog, pug), isDerivedFrom(pug, pug)], [true, false, false]);
  t.true(dog.bases.every((base) => isDerivedFrom(pug, base)));
  t.deepEqual(parse('pug').prefixes, { m: 'urn:m' });
  t.is(identityOf(parserFor('string;')('m:pug')), undefined);
});

test('XPath keeps the bindings that no module name can replace', (t) => {
  const parse = parserFor('yang:xpath1.0;');

  const value = parse("/p:top/m:x[far:y = 'q:yeti']/unbound:z", { ...PREFIXES, m: 'urn:elsewhere' });

  t.is(value.text, "/m:top/m_:x[far:y = 'q:yeti']/unbound:z");
  t.deepEqual({ ...value.prefixes }, { m: 'urn:m', m_: 'urn:elsewhere', far: 'urn:far', q: 'urn:o' });
});
