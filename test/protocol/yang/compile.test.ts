import test from 'ava';
import { packageFile } from '../../../protocol/package-files.ts';
import { readModuleSources } from '../../../protocol/yang/index.ts';
import { compile, module, namesOf, nodeAt } from './support/modules.ts';
import { IMPORT, LEAF, OTHER, withOther } from './support/sample-parts.ts';

test('keys come first, in key order, and ignore default and mandatory', (t) => {
  const schema = compile(`list l { key "c b"; ordered-by user; min-elements 1; unique "a d/e";
    ${LEAF} leaf b { type int8; default 1; } leaf c { type int8; mandatory true; } container d { leaf e { type int8; } } }`);

  const list = nodeAt(schema, 'l', 'list');

  t.deepEqual(
    list.children.map(({ name, index }) => `${index}${name}`),
    ['0c', '1b', '2a', '3d'],
  );
  t.deepEqual(
    list.keys.map((key) => [key.name, key.isKey, key.mandatory, key.default]),
    [
      ['c', true, false, undefined],
      ['b', true, false, undefined],
    ],
  );
  t.deepEqual(list.uniques.map(namesOf), [['a', 'e']]);
  t.like(list, {
    orderedByUser: true,
    minElements: 1,
    maxElements: Number.POSITIVE_INFINITY,
    location: { file: 'm.yang', line: 2 },
  });
  t.is(list.child('urn:m', 'a'), list.children[2]);
  t.is(list.child('urn:o', 'a'), undefined);
  t.is(schema.root.schema, schema);
});

test('choices are flattened, and nested ones hang on their cases', (t) => {
  const { root } = compile(`choice outer { default a; ${LEAF}
    case more { leaf b { type int8; } choice inner { mandatory true; leaf c { type int8; } } } }`);

  const [outer] = root.choices;
  const more = outer?.cases[1];

  t.deepEqual(namesOf(root.children), ['a', 'b', 'c']);
  t.deepEqual(namesOf(root.choices), ['outer']);
  t.is(outer?.defaultCase, nodeAt(root, 'a', 'leaf').case);
  t.deepEqual(namesOf(more?.members ?? []), ['b', 'c']);
  t.is(nodeAt(root, 'c', 'leaf').case?.choice, more?.choices[0]);
  t.is(more?.choices[0]?.case, more);
  t.is(nodeAt(root, 'c', 'leaf').parent, root);
});

test('a node gathers the conditions between it and its parent', (t) => {
  const schema = compile(`grouping g { container d { when "5"; ${LEAF} } } container top { when "0"; }
    augment "/top" { when "1"; choice h { when "2"; case k { when "3"; uses g { when "4"; } } } }`);

  const { whens } = nodeAt(schema, 'top/d', 'container');

  t.deepEqual(
    whens.map(({ condition, context }) => `${condition.text} ${context}`),
    ['1 parent', '2 parent', '3 parent', '4 parent', '5 self'],
  );
  t.deepEqual(nodeAt(schema, 'top/d/a', 'leaf').whens, []);
});

test('config is inherited, and false in operations and notifications', (t) => {
  const schema = compile(`container c { choice h { config false; ${LEAF} } leaf b { type int8; }
    action x { input { must "a"; leaf a { type int8; config true; } } } notification n { ${LEAF} } }`);

  const container = nodeAt(schema, 'c', 'container');
  const [action] = container.operations;

  t.deepEqual(
    container.children.map(({ config }) => config),
    [false, true],
  );
  t.is(action?.input.children[0]?.config, false);
  t.is(action?.input.children[0]?.parent, action?.input);
  t.is(action?.input.musts.length, 1);
  t.is(action?.output.operation, action);
  t.is(container.notifications[0]?.children[0]?.config, false);
});

test('a grouping takes its types from where it is defined and its namespace from where it is used', (t) => {
  const schema = compile([
    module('m', `${IMPORT} typedef t { type string; } uses o:g;`),
    module('o', 'typedef t { type int8; } grouping g { leaf a { type t; } leaf b { type leafref { path "../a"; } } }'),
  ]);

  const [a, { type }] = [nodeAt(schema, 'a', 'leaf'), nodeAt(schema, 'b', 'leaf')];

  t.deepEqual([a.module.name, a.type.kind, a.type.typedefs], ['m', 'int8', ['o:t']]);
  t.is(type.kind === 'leafref' && type.target, a);
  t.false(schema.modules.get('o')?.implemented);
});

test('a refine changes one use only, and the outer refine wins', (t) => {
  const schema = compile(`grouping g { leaf-list a { type int8; default 1; must "1"; } }
    grouping h { uses g { refine a { default 2; must "2"; } } }
    container x { uses h { refine a { default 3; default 4; config false; } } } container y { uses g; }`);

  const [x, y] = [nodeAt(schema, 'x/a', 'leaf-list'), nodeAt(schema, 'y/a', 'leaf-list')];

  t.deepEqual([x.defaults.map(({ text }) => text), x.musts.length, x.config], [['3', '4'], 2, false]);
  t.deepEqual([y.defaults.map(({ text }) => text), y.musts.length, y.config], [['1'], 1, true]);
});

test('a default comes from the nearest typedef, unless the node is mandatory', (t) => {
  const body = `typedef t { type int8; default 1; } typedef u { type t; default 0x10; } typedef v { type u; }
    leaf a { type v; } leaf b { type v; mandatory true; } leaf c { type union { type v; } } leaf-list d { type v; }`;

  const schema = compile(body);

  t.deepEqual(
    ['a', 'b', 'c'].map((name) => nodeAt(schema, name, 'leaf').default?.text),
    ['16', undefined, undefined],
  );
  t.deepEqual(nodeAt(schema, 'a', 'leaf').type.typedefs, ['m:v', 'm:u', 'm:t']);
  t.is(nodeAt(schema, 'd', 'leaf-list').defaults.length, 1);
  t.is(nodeAt(compile([module('m', body, '1')]), 'd', 'leaf-list').defaults.length, 0);
});

test('"not" binds tighter than "and", and "and" than "or"', (t) => {
  const body = 'feature a; feature b; feature c; container x { if-feature "not a or b and c"; }';
  const present = (on: string): boolean => compile(body, (_, name) => on.includes(name)).root.children.length > 0;

  t.deepEqual(['', 'a', 'ab', 'ac', 'abc', 'b'].map(present), [true, false, false, false, true, true]);
});

test('what a feature switches off is absent', (t) => {
  const body = `feature f; feature g { if-feature f; } feature h; identity i { if-feature g; }
    grouping p { leaf viaUses { type int8; } } uses p { if-feature g; }
    container gone { if-feature g; } augment "/gone" { ${LEAF} } rpc r { if-feature g; }
    choice c { leaf short { if-feature g; type int8; } case long { if-feature g; leaf l { type int8; } } }
    leaf e { type enumeration { enum x { if-feature g; } enum y; } }`;

  const schema = compile(body, (_, name) => name !== 'f');

  t.deepEqual([...(schema.modules.get('m')?.features ?? [])], ['h']);
  t.is(schema.modules.get('m')?.identities.size, 0);
  t.deepEqual(namesOf([...schema.root.children, ...schema.root.operations]), ['e']);
  t.deepEqual(schema.root.choices[0]?.cases, []);
  t.like(nodeAt(schema, 'e', 'leaf').type, { enums: new Map([['y', 1]]) });
});

test('an augment, a deviation or a leafref makes its target module implemented', (t) => {
  const implemented = (body: string): boolean | undefined =>
    compile(withOther(`feature off; ${body}`), () => false).modules.get('o')?.implemented;

  t.true(implemented(`augment "/o:top" { ${LEAF} }`));
  t.true(implemented('deviation "/o:top/o:name" { deviate not-supported; }'));
  t.true(implemented('leaf a { type leafref { path "/o:top/o:name"; } }'));
  t.false(implemented(`augment "/o:top" { if-feature off; ${LEAF} }`));
  t.false(implemented('leaf a { if-feature off; type leafref { path "/o:top/o:name"; } }'));
  t.false(implemented('typedef t { type leafref { path "/o:top/o:name"; } }'));
});

test('a module that becomes implemented brings its own augments', (t) => {
  const schema = compile([
    module('m', 'import n { prefix n; } leaf r { type leafref { path "/n:x"; } }'),
    module('n', `${IMPORT} leaf x { type int8; } augment "/o:top" { ${LEAF} }`),
    OTHER,
  ]);

  t.is(nodeAt(schema, 'top/a', 'leaf').module.name, 'n');
});

test('deviations remove, add, replace and delete', (t) => {
  const schema = compile(
    withOther(`typedef wide { type uint16; }
      deviation "/o:top/o:entry" { deviate add { max-elements 3; unique "o:value"; must "id" { error-app-tag t; } } }
      deviation "/o:top/o:size" { deviate replace { type wide; default 300; config false; } }
      deviation "/o:top/o:name" { deviate delete { default x; } }
      augment "/o:top" { ${LEAF} } deviation "/o:top/a" { deviate not-supported; }`),
  );

  const entry = nodeAt(schema, 'top/entry', 'list');

  t.deepEqual(namesOf(nodeAt(schema, 'top', 'container').children), ['name', 'size', 'entry']);
  t.deepEqual([entry.maxElements, entry.uniques.map(namesOf), entry.musts[0]?.errorAppTag], [3, [['value']], 't']);
  t.like(nodeAt(schema, 'top/size', 'leaf'), { config: false, type: { kind: 'uint16' }, default: { text: '300' } });
  t.is(nodeAt(schema, 'top/name', 'leaf').default, undefined);
  t.deepEqual(schema.modules.get('o')?.deviatedBy, ['m']);
});

test('a leafref in a typedef is resolved for each leaf', (t) => {
  const schema = compile(`typedef r { type leafref { path "../v"; } }
    container x { leaf v { type int8; } leaf r { type r; default 01; } }
    container y { leaf v { type string; } leaf r { type r { require-instance false; } default 01; } }`);

  t.like(nodeAt(schema, 'x/r', 'leaf'), { default: { text: '1' }, type: { requireInstance: true } });
  t.like(nodeAt(schema, 'y/r', 'leaf'), { default: { text: '01' }, type: { requireInstance: false } });
});

test('an absolute leafref reaches into the operation that it stands in', (t) => {
  const { root } = compile(`rpc r { input { leaf a { type int8; } }
    output { ${LEAF} leaf b { type leafref { path "/r/a"; } } } }`);

  const output = root.operations[0]?.output ?? root;
  const { type } = nodeAt(output, 'b', 'leaf');

  t.is(type.kind === 'leafref' && type.target, nodeAt(output, 'a', 'leaf'));
});

test('extensions are recorded under their module, and annotations get a type', (t) => {
  const body = `import ietf-yang-metadata { prefix meta; } feature off; extension note { argument text; }
    meta:annotation size { type uint8; } meta:annotation hidden { if-feature off; type string; }
    container c { m:note hello; } m:note ignored { container inside { uses unknown; } }`;

  const schema = compile([module('m', body), ...readModuleSources(packageFile('vectors', 'yang'))], () => false);

  const annotations = [...(schema.modules.get('m')?.annotations.values() ?? [])];
  t.deepEqual(
    annotations.map(({ name, type }) => [name, type.kind]),
    [['size', 'uint8']],
  );
  t.deepEqual(nodeAt(schema, 'c', 'container').extensions, [{ module: 'm', name: 'note', argument: 'hello' }]);
  t.deepEqual(namesOf(schema.root.children), ['c']);
});
