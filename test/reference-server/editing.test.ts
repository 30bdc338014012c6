import test from 'ava';
import { sharedDevice } from './support/device.ts';
import {
  copy,
  deleteConfig,
  edit,
  getConfig,
  IETF,
  item,
  leaves,
  motto,
  SHOP,
  shop,
  tag,
  textOf,
  textsOf,
  validate,
} from './support/messages.ts';

const device = sharedDevice('');
const op = (name) => `nc:operation="${name}"`;
const step = (id, attributes = '') => tag(`step ${attributes}`, tag('id', id));
const A = item('a', { price: 1 });
const STEPS = step(1) + step(2);
const TAGS = '<tag>x</tag><tag>y</tag>';
const OPEN = leaves({ open: true, hours: 9 });
const NONE = { 'default-operation': 'none' };

// RFC 6241 §7.2; RFC 7950 §7.7.9, §7.8.6, §8.2; RFC 6243 §2.3.3. Title, content before, edit, content after, options.
const accepted = [
  ['merge keeps other leaves', A, item('a', { code: 'c' }), 'item(code=c name=a price=1)'],
  ['replace drops other leaves', A, item('a', { code: 'c' }, op('replace')), 'item(code=c name=a)'],
  ['replace creates', A, item('b', {}, op('replace')), 'item(name=a price=1) item(name=b)'],
  ['create', '', item('a', {}, op('create')), 'item(name=a)'],
  ['delete of an entry', A + item('b'), item('a', {}, op('delete')), 'item(name=b)'],
  ['delete of a leaf needs no value', A, `<item><name>a</name><price ${op('delete')}/></item>`, 'item(name=a)'],
  ['delete of one value', TAGS, `<tag ${op('delete')}>x</tag>`, 'tag=y'],
  ['remove', TAGS, `<tag ${op('remove')}>y</tag>`, 'tag=x'],
  ['remove of nothing', TAGS, item('z', {}, op('remove')), 'tag=x tag=y'],
  ['none changes nothing', A, item('a', { price: 2 }), 'item(name=a price=1)', NONE],
  [
    'none leads to an operation',
    A,
    `<item><name>a</name><price ${op('merge')}>2</price></item>`,
    'item(name=a price=2)',
    NONE,
  ],
  ['replace as the default', A, '<motto>m</motto>', 'motto=m', { 'default-operation': 'replace' }],
  ['test-only', A, item('b'), 'item(name=a price=1)', { 'test-option': 'test-only' }],
  ['test-option set', '', item('b'), 'item(name=b)', { 'test-option': 'set' }],
  ['a key is compared by value', STEPS, step('+01', op('delete')), 'step(id=2)'],
  ['insert first', STEPS, step(3, 'yang:insert="first"'), 'step(id=3) step(id=1) step(id=2)'],
  ['insert last moves', STEPS, step(1, 'yang:insert="last"'), 'step(id=2) step(id=1)'],
  ['insert before', STEPS, step(3, `yang:insert="before" yang:key="[s:id='2']"`), 'step(id=1) step(id=3) step(id=2)'],
  ['insert after a value', TAGS, '<tag yang:insert="after" yang:value="x">z</tag>', 'tag=x tag=z tag=y'],
  ['replace keeps the place', STEPS, step(1, op('replace')), 'step(id=1) step(id=2)'],
  ['one case displaces another', '<cash/>', '<card>v</card>', 'card=v'],
  ['a when that turns false deletes', OPEN, '<open>false</open>', 'open=false'],
  ['a when may turn true in the same edit', '', leaves({ hours: 9, open: true }), 'hours=9 open=true'],
  ['create of a default that is not set', '', `<floors ${op('create')}>1</floors>`, 'floors=1'],
  ['the default attribute unsets', `${TAGS}<floors>2</floors>`, '<floors wd:default="true">1</floors>', 'tag=x tag=y'],
];

for (const [title, before, change, after, options] of accepted) {
  test.serial(`edit-config: ${title}`, async (t) => {
    await device.admin.must(edit(shop(before)));
    t.is(await device.admin.ask(edit(shop(change), options)), 'ok');
    t.is(await device.content(), `shop(${after})`);
  });
}

// Also RFC 7950 §8.3 and §15, RFC 6243 §4.5.2. Title, content before, edit, error tag and app tag, options.
const refused = [
  ['create of what exists', A, item('a', {}, op('create')), 'data-exists'],
  ['delete of nothing', A, item('b', {}, op('delete')), 'data-missing'],
  ['none through a missing entry', A, item('b'), 'data-missing', NONE],
  ['an unknown operation', '', item('a', {}, op('erase')), 'bad-attribute'],
  ['an unknown attribute', '', item('a', {}, 'size="1"'), 'unknown-attribute'],
  ['an unknown element', '', '<roof/>', 'unknown-element'],
  ['an unknown namespace', '', '<roof xmlns="urn:example:none"/>', 'unknown-namespace'],
  ['a value out of range', '', item('a', { price: 256 }), 'invalid-value'],
  ['an entry without its key', '', '<item><price>1</price></item>', 'missing-element'],
  ['two cases at once', '', '<cash/><card>v</card>', 'bad-element'],
  ['a node under a false when', '', '<hours>9</hours>', 'unknown-element'],
  [
    'an unchanged node under a when that the edit makes false',
    OPEN,
    leaves({ open: false, hours: 9 }),
    'unknown-element',
  ],
  ['a broken unique', item('a', { code: 1 }), item('b', { code: 1 }), 'operation-failed data-not-unique'],
  ['a dangling leafref', '', item('a', { after: 1 }), 'data-missing instance-required'],
  [
    'a broken constraint under test-only',
    '',
    item('a', { after: 1 }),
    'data-missing instance-required',
    { 'test-option': 'test-only' },
  ],
  ['insert in a list that the system orders', '', item('a', {}, 'yang:insert="first"'), 'unknown-attribute'],
  [
    'insert beside nothing',
    STEPS,
    step(3, `yang:insert="after" yang:key="[s:id='9']"`),
    'bad-attribute missing-instance',
  ],
  [
    'insert beside a key of the wrong type',
    STEPS,
    step(3, `yang:insert="after" yang:key="[s:id='x']"`),
    'bad-attribute',
  ],
  [
    'a late error under rollback-on-error',
    A,
    item('b') + item('a', {}, op('create')),
    'data-exists',
    { 'error-option': 'rollback-on-error' },
  ],
  ['create of a default that is set', '<floors>1</floors>', `<floors ${op('create')}>1</floors>`, 'data-exists'],
  ['delete of a default that is not set', A, `<floors ${op('delete')}/>`, 'data-missing'],
  ['the default attribute on another value', '', '<floors wd:default="true">2</floors>', 'invalid-value'],
  ['a true default attribute with remove', '', `<floors wd:default="1" ${op('remove')}>1</floors>`, 'invalid-value'],
  ['a false default attribute with remove', '', `<floors wd:default="0" ${op('remove')}>1</floors>`, 'invalid-value'],
];

for (const [title, before, change, error, options] of refused) {
  test.serial(`edit-config refuses ${title}`, async (t) => {
    await device.admin.must(edit(shop(before)));
    const content = await device.content();
    const reply = await device.admin.call(edit(shop(change), options));
    t.is([...textsOf(reply, 'error-tag'), ...textsOf(reply, 'error-app-tag')].join(' '), error);
    t.is(await device.content(), content);
  });
}

test.serial('stop-on-error goes no further than the first error', async (t) => {
  const change = item('x', {}, op('delete')) + item('b') + item('y', {}, op('delete'));
  t.is(await device.admin.ask(edit(shop(change), { 'error-option': 'stop-on-error' })), 'data-missing');
  t.is(await device.content(), '');
});

test.serial('continue-on-error reports each error and keeps the rest', async (t) => {
  const change = item('x', {}, op('delete')) + item('b') + tag('floors', 'many');
  t.is(
    await device.admin.ask(edit(shop(change), { 'error-option': 'continue-on-error' })),
    'data-missing invalid-value',
  );
  t.is(await device.content(), 'shop(item(name=b))');
});

test.serial('a value comes back as it was written', async (t) => {
  await device.admin.must(edit(motto(' é😀 &lt;&amp;]]&gt;]]&gt;&#13;\n')));
  t.is(textOf(await device.admin.call(getConfig()), 'motto'), ' é😀 <&]]>]]>\r\n');
});

for (const source of ['running', 'candidate', 'startup']) {
  test.serial(`copy-config from ${source} replaces any other datastore, but not itself`, async (t) => {
    const { admin } = device;
    t.is(await admin.ask(copy(source, source)), 'invalid-value');
    for (const target of ['startup', 'candidate', 'running'].filter((name) => name !== source)) {
      await admin.must(
        copy(tag('config', `<sign xmlns="${SHOP}">s</sign>`), target),
        copy(tag('config', motto('m')), source),
      );
      t.is(await admin.ask(copy(source, target)), 'ok');
      t.is(await device.content(target), 'shop(motto=m)');
    }
  });
}

for (const [title, content, error] of [
  ['a dangling leafref', item('a', { after: 1 }), 'data-missing'],
  ['a node under a false when', leaves({ open: false, hours: 9 }), 'unknown-element'],
  ['two entries with one key', item('a') + item('a', { price: 1 }), 'bad-element'],
  ['a leaf given twice', '<motto>a</motto><motto>b</motto>', 'bad-element'],
]) {
  test.serial(`copy-config and validate refuse a configuration with ${title}`, async (t) => {
    await device.admin.must(edit(shop(OPEN)));
    t.is(await device.admin.ask(validate(tag('config', shop(content)))), error);
    t.is(await device.admin.ask(copy(tag('config', shop(content)), 'running')), error);
    t.is(await device.content(), 'shop(hours=9 open=true)');
  });
}

test.serial('delete-config empties startup, and never running', async (t) => {
  await device.admin.must(edit(motto('m')), copy('running', 'startup'));
  t.is(await device.admin.ask(deleteConfig('startup')), 'ok');
  t.not(await device.admin.ask(deleteConfig('running')), 'ok');
  t.deepEqual([await device.content('startup'), await device.content()], ['', 'shop(motto=m)']);
});

// RFC 8526 §3.1.2.
const editData = (datastore, config, options = {}) =>
  tag(`edit-data xmlns="${IETF}netconf-nmda"`, leaves({ datastore: `ds:${datastore}`, ...options, config }));

test.serial('edit-data writes the datastore that it names, all or nothing', async (t) => {
  const { admin } = device;
  t.is(await admin.ask(editData('running', shop(A))), 'ok');
  t.is(await admin.ask(editData('running', shop(item('b') + item('a', {}, op('create'))))), 'data-exists');
  t.is(await admin.ask(editData('candidate', motto('m'), { 'default-operation': 'replace' })), 'ok');
  t.is(await device.content(), 'shop(item(name=a price=1))');
  t.is(await device.content('candidate'), 'shop(motto=m)');
});

test.serial('edit-data refuses a datastore that is read-only or absent', async (t) => {
  for (const name of ['intended', 'operational', 'dynamic', 'nowhere']) {
    t.is(await device.admin.ask(editData(name, motto('m'))), 'invalid-value', name);
  }
});
