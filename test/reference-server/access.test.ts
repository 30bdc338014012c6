import test from 'ava';
import { writeXml } from '../../protocol/xml/write.ts';
import { sharedDevice } from './support/device.ts';
import {
  commit,
  copy,
  deleteConfig,
  edit,
  get,
  getConfig,
  getData,
  IETF,
  item,
  kill,
  leaves,
  lock,
  motto,
  outline,
  partialLock,
  shop,
  tag,
  textOf,
  textsOf,
  validate,
  xpath,
} from './support/messages.ts';

// RFC 8341. The word "secret" is in all that a test hides.
const device = sharedDevice(
  shop(
    `${item('a', { price: 1 })}${item('secret', { code: 'c', after: 1 })}<step><id>1</id></step><cash/><safe>secret</safe>`,
  ),
);
let guest: Awaited<ReturnType<typeof device.open>>;
test.serial.beforeEach(async () => {
  guest = await device.open({ user: 'guest' });
});

const rule = (action, access, target = {}) => leaves({ ...target, 'access-operations': access, action });
const list = (name, group, rules) =>
  tag(
    'rule-list',
    leaves({ name, group }) + rules.map((each, index) => tag('rule', tag('name', 9 - index) + each)).join(''),
  );
const nacm = (content) => edit(tag(`nacm xmlns="${IETF}netconf-acm"`, content));
const MEMBER = tag('groups', tag('group', leaves({ name: 'staff', 'user-name': 'guest' })));
const rules = (...each) => MEMBER + list('only', 'staff', each);
const ITEMS = { path: '/s:shop/s:item' };
const HIDE = rule('deny', 'read', { path: "/s:shop/s:item[s:name='secret']" });
const HIDE_KEYS = rule('deny', 'read', { path: '/s:shop/s:item/s:name' });
const WRITABLE = '<write-default>permit</write-default>';
const [CREATE, UPDATE] = [edit(shop(item('b'))), edit(shop(item('a', { price: 2 })))];
const DELETE = edit(shop(item('a', {}, 'nc:operation="delete"')));
const NAMES = get(xpath('//s:item/s:name'));
const DENIED = 'access-denied';

// Title, content of /nacm, the guest's request, its outcome.
const decisions = [
  ['reading is permitted by default', '', NAMES, 'shop(item(name=a) item(name=secret))'],
  ['writing is denied by default', '', UPDATE, DENIED],
  ['an edit that changes nothing needs no right', '', edit(shop(item('a', { price: 1 }))), 'ok'],
  ['default-deny-all hides', '', get(xpath('//s:safe | /nacm:nacm')), ''],
  ['kill-session is denied by default', '', kill(1), DENIED],
  ['delete-config is denied by default', '', deleteConfig('startup'), DENIED],
  ['enable-nacm', '<enable-nacm>false</enable-nacm>', edit(shop('<safe>x</safe>')), 'ok'],
  ['read-default', '<read-default>deny</read-default>', get(), ''],
  ['write-default', WRITABLE, UPDATE, 'ok'],
  ['default-deny-write beats write-default', WRITABLE, edit(shop('<owner>x</owner>')), DENIED],
  ['/nacm is not open to write-default', WRITABLE, nacm('<enable-nacm>false</enable-nacm>'), DENIED],
  ['exec-default', '<exec-default>deny</exec-default>', get(), DENIED],
  ['close-session cannot be denied', rules(rule('deny', '*')), '<close-session/>', 'ok'],
  ['a rule beats default-deny-all', rules(rule('permit', 'read')), get(xpath('//s:safe')), 'shop(safe=secret)'],
  ['a module rule', rules(rule('permit', '*', { 'module-name': 'example-shop' })), UPDATE, 'ok'],
  ['a rule for another module', rules(rule('permit', '*', { 'module-name': 'ncspec-test' })), UPDATE, DENIED],
  ['an operation rule denies', rules(rule('deny', 'exec', { 'rpc-name': 'lock' })), lock('running'), DENIED],
  [
    'an operation rule permits',
    rules(rule('permit', 'exec', { 'rpc-name': 'delete-config' })),
    deleteConfig('startup'),
    'ok',
  ],
  ['an operation rule says nothing of data', rules(rule('permit', '*', { 'rpc-name': '*' })), UPDATE, DENIED],
  [
    'a notification rule says nothing of data',
    rules(rule('permit', '*', { 'notification-name': '*' })),
    UPDATE,
    DENIED,
  ],
  ['the path / is all data', rules(rule('permit', '*', { path: '/' })), UPDATE, 'ok'],
  ['the path / is no operation', rules(rule('deny', '*', { path: '/' })), get(), ''],
  ['a path with a key', rules(HIDE), NAMES, 'shop(item(name=a))'],
  [
    'a path with $USER',
    rules(rule('permit', '*', { path: '/s:shop/s:item[s:name=$USER]' })),
    edit(shop(item('guest'))),
    'ok',
  ],
  ['$USER is no other name', rules(rule('permit', '*', { path: '/s:shop/s:item[s:name=$USER]' })), CREATE, DENIED],
  ['a hidden ancestor hides all below', rules(rule('permit', 'read', ITEMS), rule('deny', 'read')), NAMES, ''],
  ...Object.entries({ create: CREATE, update: UPDATE, delete: DELETE }).flatMap(([needed, request]) =>
    ['create', 'update', 'delete'].map((held) => [
      `${needed} with the right to ${held}`,
      rules(rule('permit', held, ITEMS)),
      request,
      held === needed ? 'ok' : DENIED,
    ]),
  ),
  [
    'a deletion needs the right on all below',
    WRITABLE + rules(rule('deny', 'delete', { path: '/s:shop/s:item/s:price' })),
    DELETE,
    DENIED,
  ],
  [
    'a side effect needs no right',
    rules(rule('permit', 'create', { path: '/s:shop/s:card' })),
    edit(shop('<card>v</card>')),
    'ok',
  ],
  ['the first rule wins', rules(rule('deny', 'update'), rule('permit', '*')), UPDATE, DENIED],
  [
    'the first list wins',
    MEMBER + list('z', 'staff', [rule('permit', '*')]) + list('a', 'staff', [rule('deny', '*')]),
    UPDATE,
    'ok',
  ],
  ['a list for another group', MEMBER + list('l', 'other', [rule('permit', '*')]), UPDATE, DENIED],
  ['a list for every group', MEMBER + list('l', '*', [rule('permit', '*')]), UPDATE, 'ok'],
  ['a user without a group gets no rule', list('l', '*', [rule('permit', '*')]), UPDATE, DENIED],
  ['saving running needs no right on data', rules(HIDE), copy('running', 'startup'), 'ok'],
  ['any other copy does', '', copy(tag('config', motto('m')), 'startup'), DENIED],
  ['an XPath cannot test what is hidden', '', get(xpath("/s:shop[s:safe='secret']/s:cash")), ''],
  ['a content match cannot either', '', get(tag('filter', shop('<safe>secret</safe><cash/>'))), ''],
  ['a key lookup cannot either', rules(HIDE), getData('operational', tag('subtree-filter', shop(item('secret')))), ''],
  [
    'hidden entries are not counted',
    rules(HIDE),
    getConfig('startup', xpath('/s:shop[count(s:item)=1]/s:cash')),
    'shop(cash)',
  ],
];

for (const [title, policy, request, expected] of decisions) {
  test.serial(title, async (t) => {
    await device.admin.must(nacm(policy));
    const before = await device.content();
    t.is(await guest.ask(request), expected);
    if (expected === DENIED) t.is(await device.content(), before);
  });
}

const REPLACE_ITEMS = edit(tag('shop xmlns="urn:example:shop" nc:operation="replace"', item('a', { price: 1 })));
const DROP_STEP = shop('<step nc:operation="delete"><id>1</id></step>');

for (const [title, policy, request, expected] of [
  ['a denied deletion', rules(HIDE), REPLACE_ITEMS, DENIED],
  ['a denied deletion of an entry whose key is hidden', rules(HIDE_KEYS), REPLACE_ITEMS, DENIED],
  ['a broken unique', WRITABLE + rules(HIDE), edit(shop(item('a', { code: 'c' }))), 'operation-failed'],
  ['a broken leafref', WRITABLE + rules(HIDE), edit(DROP_STEP), 'data-missing'],
]) {
  test.serial(`the error for ${title} names nothing hidden`, async (t) => {
    await device.admin.must(nacm(policy));
    const reply = await guest.call(request);
    t.is(outline(reply), expected);
    t.notRegex(writeXml(reply), /secret/);
  });
}

test.serial('validate names a broken node only to those who may read it', async (t) => {
  await device.admin.must(edit(DROP_STEP, { target: 'candidate' }));
  t.regex(textOf(await guest.call(validate('candidate')), 'error-path'), /secret/);
  await device.admin.must(nacm(rules(HIDE)));
  const reply = await guest.call(validate('candidate'));
  t.is(outline(reply), 'data-missing');
  t.notRegex(writeXml(reply), /secret/);
});

test.serial('a partial lock takes in and names only what its owner may read', async (t) => {
  await device.admin.must(nacm(WRITABLE + rules(HIDE)));
  const reply = await guest.call(partialLock('/s:shop/s:item'));
  t.is(textsOf(reply, 'locked-node').length, 1);
  t.notRegex(writeXml(reply), /secret/);
});

test.serial("the state of another's partial lock names nothing hidden", async (t) => {
  await device.admin.must(nacm(rules(HIDE)));
  await (await device.open()).must(partialLock("/s:shop/s:item[s:name='a' or s:name='secret']"));
  const reply = await guest.call(get(xpath('//ncm:locks')));
  t.is(textsOf(reply, 'locked-node').length, 1);
  t.notRegex(writeXml(reply), /secret/);
});

test.serial('a missing mandatory node is named to a restricted user', async (t) => {
  await device.admin.must(nacm(WRITABLE));
  t.regex(textOf(await guest.call(edit(shop('<alarm/>'))), 'error-path'), /:phone$/);
});

test.serial('the state of a lock on a hidden value or an awkward key is hidden too', async (t) => {
  const content = item(`secret'"`) + item('b') + tag('tag', 'secret');
  await device.admin.must(edit(shop(content)), nacm(rules(HIDE_KEYS, rule('deny', 'read', { path: '/s:shop/s:tag' }))));
  await (await device.open()).must(partialLock('//s:item | //s:tag'));
  t.deepEqual(textsOf(await guest.call(get(xpath('//ncm:locks'))), 'locked-node'), []);
});

test.serial('commit needs rights on just what differs, and discard-changes on nothing', async (t) => {
  await device.admin.must(nacm(rules(rule('permit', 'update', ITEMS))), edit(motto('m'), { target: 'candidate' }));
  t.is(await guest.ask(commit()), DENIED);
  await guest.must('<discard-changes/>', edit(shop(item('a', { price: 2 })), { target: 'candidate' }));
  t.is(await guest.ask(commit()), 'ok');
});

test.serial('a copy leaves out what the user may not read', async (t) => {
  await device.admin.must(nacm(rules(HIDE, rule('permit', '*'))));
  await guest.must(copy('running', 'candidate'));
  t.is(await device.admin.ask(getConfig('candidate', xpath('//s:item/s:name'))), 'shop(item(name=a))');
});

test.serial('denials are counted, and a denied operation is named', async (t) => {
  const counts = async () => {
    const state = await device.admin.call(get(xpath('/nacm:nacm')));
    return ['denied-operations', 'denied-data-writes'].map((name) => Number(textOf(state, name)));
  };
  const [operations, writes] = await counts();
  t.regex(textOf(await guest.call(kill(1)), 'error-path'), /^\/\w+:rpc\/\w+:kill-session$/);
  for (const request of [CREATE, DELETE, get()]) await guest.call(request);
  t.deepEqual(await counts(), [operations + 1, writes + 2]);
});
