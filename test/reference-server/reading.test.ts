import { readFileSync } from 'node:fs';
import test from 'ava';
import { SHOP_MODULE, sharedDevice, supportFile } from './support/device.ts';
import {
  edit,
  find,
  get,
  getConfig,
  getData,
  getSchema,
  IETF,
  item,
  leaves,
  SHOP,
  shop,
  tag,
  textOf,
  textsOf,
  xpath,
} from './support/messages.ts';

const device = sharedDevice(
  shop(`${item('a', { price: 1, colour: 's:red' })}${item('b', { price: 2 })}<tag>x</tag><tag>y</tag>`),
  {
    data: [supportFile('state.xml')],
  },
);
const A = 'item(colour=red name=a price=1)';
const B = 'item(name=b price=2)';
const ALL = `shop(${A} ${B} tag=x tag=y)`;
const filter = (content) => tag('filter', content);
const subtree = (content) => getConfig('running', filter(shop(content)));
const select = (expression) => getConfig('running', xpath(expression));
const mode = (name) => tag(`with-defaults xmlns="${IETF}netconf-with-defaults"`, name);
const DEFAULTED = filter(shop('<floors/><item><stock/></item>'));
const STOCKS = 'item(name=a stock=7) item(name=b stock=0)';
const operational = (content, parameters = {}) =>
  getData('operational', leaves({ 'subtree-filter': shop(content), ...parameters }));
const PART = '<floors/><item><name>b</name></item>';

const reads = {
  'subtree filter (RFC 6241 §6)': [
    ['none', getConfig(), ALL],
    ['empty', getConfig('running', filter('')), ''],
    ['a selection node of white space', subtree(' '), ALL],
    ['another namespace', getConfig('running', filter('<shop xmlns="urn:example:none"/>')), ''],
    ['no namespace is any', getConfig('running', filter('<shop xmlns=""><tag/></shop>')), 'shop(tag=x tag=y)'],
    ['a leaf of each entry', subtree('<item><name/></item>'), 'shop(item(name=a) item(name=b))'],
    ['a content match alone selects its siblings', subtree('<item><price> 2 </price></item>'), `shop(${B})`],
    ['a content match beside a selection', subtree(item('a', { price: '' })), 'shop(item(name=a price=1))'],
    ['content matches must all hold', subtree(item('a', { price: 2 })), ''],
    ['an identity under any prefix', subtree(`<item><colour xmlns:z="${SHOP}">z:red</colour></item>`), `shop(${A})`],
    ['overlap is not repeated', subtree(item('a') + item('a', { price: '' }) + item('b')), `shop(${A} ${B})`],
    ['an attribute that the data lacks', subtree('<item size="1"/>'), ''],
    ['an unknown node', subtree('<roof/>'), ''],
    ['an unknown type', get('<filter type="glob"/>'), 'bad-attribute'],
    ['get adds state', get(filter(shop(item('b')))), 'shop(item(name=b price=2 stock=0))'],
  ],
  'XPath filter (RFC 6241 §8.9)': [
    ['the root', select('/'), ALL],
    ['ancestors and keys come along', select('//s:price[. > 1]'), `shop(${B})`],
    ['overlap is not repeated', select('/s:shop | //s:item | //s:name'), ALL],
    ['no match', select('/s:shop/s:item[3]'), ''],
    ['a number', select('count(/s:shop)'), 'invalid-value'],
    ['bad syntax', select('/s:shop['), 'invalid-value'],
    ['an unbound prefix', select('/z:shop'), 'invalid-value'],
    ['no select', get('<filter type="xpath"/>'), 'missing-attribute'],
  ],
  'with-defaults (RFC 6243 §3)': [
    ['the basic mode', get(DEFAULTED), `shop(${STOCKS})`],
    ['explicit', get(DEFAULTED + mode('explicit')), `shop(${STOCKS})`],
    ['report-all', get(DEFAULTED + mode('report-all')), `shop(floors=1 ${STOCKS})`],
    [
      'report-all-tagged',
      get(DEFAULTED + mode('report-all-tagged')),
      'shop(floors@default:true=1 item(name=a stock=7) item(name=b stock@default:true=0))',
    ],
    ['trim', get(DEFAULTED + mode('trim')), 'shop(item(name=a stock=7))'],
    [
      'comes before the filter',
      getConfig('running', xpath('/s:shop[s:floors=1]/s:tag') + mode('report-all')),
      'shop(tag=x tag=y)',
    ],
    ['an unknown mode', get(mode('some')), 'invalid-value'],
  ],
  'get-data (RFC 8526 §3.1.1)': [
    ...['running', 'candidate', 'startup', 'intended'].map((name) => [name, getData(name), ALL]),
    ['a datastore that is absent', getData('dynamic'), 'invalid-value'],
    ['operational has state and defaults', operational(PART), 'shop(floors=1 item(name=b price=2 stock=0))'],
    ['xpath-filter', getData('running', tag('xpath-filter', '//s:item[s:price=2]')), `shop(${B})`],
    ['both filters', getData('running', leaves({ 'subtree-filter': '', 'xpath-filter': '/' })), 'bad-element'],
    ['configuration only', operational(PART, { 'config-filter': true }), `shop(floors=1 ${B})`],
    ['state only', operational('', { 'config-filter': false }), `shop(${STOCKS})`],
    ['depth 1', operational('', { 'max-depth': 1 }), 'shop'],
    [
      'depth counts from the selected node',
      operational(item('b'), { 'max-depth': 2 }),
      'shop(item(name=b price=2 stock=0))',
    ],
    ['depth 0', operational('', { 'max-depth': 0 }), 'invalid-value'],
    [
      'with-origin',
      operational(PART, { 'with-origin': '' }),
      'shop(floors@origin:default=1 item@origin:intended(name=b price=2 stock=0))',
    ],
    ['with-origin on running', getData('running', '<with-origin/>'), 'invalid-value'],
    [
      'origin-filter lets state pass',
      operational(PART, { 'origin-filter': 'or:default' }),
      'shop(floors=1 item(name=b stock=0))',
    ],
    [
      'negated-origin-filter',
      operational(PART, { 'negated-origin-filter': 'or:default' }),
      'shop(item(name=b price=2 stock=0))',
    ],
    [
      'both origin filters',
      operational('', { 'origin-filter': 'or:default', 'negated-origin-filter': 'or:system' }),
      'bad-element',
    ],
    ['trim', operational(PART, { 'with-defaults': 'trim' }), `shop(${B})`],
    ['explicit has the values in use', operational('<floors/>', { 'with-defaults': 'explicit' }), 'shop(floors=1)'],
    [
      'report-all-tagged',
      operational('<floors/>', { 'with-defaults': 'report-all-tagged' }),
      'shop(floors@default:true=1)',
    ],
  ],
  'get-schema (RFC 6022 §3.1)': [
    ['an unknown name', getSchema({ identifier: 'none' }), 'invalid-value'],
    ['another version', getSchema({ identifier: 'example-shop', version: '2000-01-01' }), 'invalid-value'],
    ['another format', getSchema({ identifier: 'example-shop', format: 'ncm:xsd' }), 'invalid-value'],
    ['no identifier', getSchema({}), 'missing-element'],
  ],
};

for (const [topic, rows] of Object.entries(reads)) {
  for (const [title, request, expected] of rows) {
    test.serial(`${topic}: ${title}`, async (t) => t.is(await device.admin.ask(request), expected));
  }
}

test.serial('a default value that a client has set is no default data, but is trimmed', async (t) => {
  await device.admin.must(edit(shop('<floors>1</floors>')));
  const read = (name) => device.admin.ask(get(xpath('//s:floors') + mode(name)));
  t.deepEqual(
    [await read('explicit'), await read('report-all-tagged'), await read('trim')],
    ['shop(floors=1)', 'shop(floors=1)', ''],
  );
});

test.serial('get-schema gives the text of the module', async (t) => {
  const reply = await device.admin.call(
    getSchema({ identifier: 'example-shop', version: '2026-01-01', format: 'yang' }),
  );
  t.is(textOf(reply, 'data'), readFileSync(SHOP_MODULE, 'utf8'));
});

test.serial('the YANG library describes the modules and datastores, and agrees with the hello', async (t) => {
  const { admin } = device;
  const library = await admin.call(getData('operational', tag('xpath-filter', '/lib:yang-library')));
  const datastores = find(library, 'datastore').map((entry) => textOf(entry, 'name').split(':')[1]);
  const announced = `urn:ietf:params:netconf:capability:yang-library:1.1?revision=2019-01-04&content-id=${textOf(library, 'content-id')}`;
  const entry = find(library, 'module').find((module) => textOf(module, 'name') === 'example-shop');

  t.true(admin.capabilities.includes(announced));
  t.deepEqual(datastores.sort(), ['candidate', 'intended', 'operational', 'running', 'startup']);
  t.deepEqual(
    ['revision', 'namespace', 'feature'].map((name) => textOf(entry, name)),
    ['2026-01-01', SHOP, 'delivery'],
  );
});

test.serial(
  'monitoring lists the capabilities of the hello, and a schema for each module of the library',
  async (t) => {
    const state = await device.admin.call(get());
    const modules = find(find(state, 'modules-state')[0], 'module').map((module) => textOf(module, 'name'));
    t.deepEqual(textsOf(state, 'capability').sort(), device.admin.capabilities.toSorted());
    t.deepEqual(textsOf(state, 'identifier').sort(), modules.sort());
  },
);
