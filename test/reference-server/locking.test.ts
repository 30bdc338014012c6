import test from 'ava';
import { eventually, sharedDevice } from './support/device.ts';
import {
  commit,
  copy,
  deleteConfig,
  edit,
  find,
  get,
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
  unlock,
  validate,
  xpath,
} from './support/messages.ts';

const device = sharedDevice(motto('old'));
const [OLD, NEW] = ['shop(motto=old)', 'shop(motto=new)'];
const stage = (text = 'new') => edit(motto(text), { target: 'candidate' });
const cancel = (parameters = {}) => tag('cancel-commit', leaves(parameters));
const byIdentity = (name) => tag(`datastore xmlns="${IETF}netconf-nmda"`, `ds:${name}`);
const CONFIRMED = { confirmed: '' };

// RFC 6241 §7.5, §7.6, §8.3.4.1; RFC 8526 §3.2.
for (const [datastore, writes] of Object.entries({
  running: [edit(motto('new')), copy('startup', 'running'), commit()],
  candidate: [stage(), copy('startup', 'candidate'), commit(), '<discard-changes/>'],
  startup: [copy('running', 'startup'), deleteConfig('startup')],
})) {
  test.serial(`a lock on ${datastore} stops every session but its owner`, async (t) => {
    const [owner, rival] = [await device.open(), device.admin];
    t.is(await owner.ask(lock(byIdentity(datastore))), 'ok');

    for (const session of [rival, owner]) {
      const denial = await session.call(lock(datastore));
      t.deepEqual([outline(denial), textOf(denial, 'session-id')], ['lock-denied', owner.id]);
    }
    t.not(await rival.ask(unlock(datastore)), 'ok');
    for (const write of writes) t.is(await rival.ask(write), 'in-use', write);
    t.is(await device.content(datastore), OLD);
    for (const write of writes) t.is(await owner.ask(write), 'ok', write);
    t.is(await owner.ask(unlock(byIdentity(datastore))), 'ok');
    t.not(await owner.ask(unlock(datastore)), 'ok');
    t.is(await rival.ask(writes[0]), 'ok');
  });
}

test.serial('lock needs a writable datastore, and validate a configuration datastore', async (t) => {
  const { admin } = device;
  for (const request of [lock, unlock, validate])
    t.is(await admin.ask(request(byIdentity('operational'))), 'invalid-value');
  t.is(await admin.ask(lock(byIdentity('intended'))), 'invalid-value');
  for (const name of ['running', 'candidate', 'startup', 'intended'])
    t.is(await admin.ask(validate(byIdentity(name))), 'ok');
});

test.serial('the candidate reaches running by commit alone', async (t) => {
  await device.admin.must(stage());
  t.deepEqual([await device.content(), await device.content('candidate')], [OLD, NEW]);
  await device.admin.must(commit());
  t.deepEqual([await device.content(), await device.content('startup')], [NEW, OLD]);
});

test.serial('a changed candidate cannot be locked until it is discarded', async (t) => {
  const session = await device.open();
  await session.must(stage());
  t.not(await session.ask(lock('candidate')), 'ok');
  await session.must('<discard-changes/>');
  t.is(await device.content('candidate'), OLD);
  t.is(await session.ask(lock('candidate')), 'ok');
});

test.serial('unlocking the candidate discards its changes', async (t) => {
  await device.admin.must(lock('candidate'), stage(), unlock('candidate'));
  t.is(await device.content('candidate'), OLD);
});

test.serial('an invalid candidate is held, but neither validates nor commits', async (t) => {
  const { admin } = device;
  t.is(await admin.ask(edit(shop(item('a', { after: 1 })), { target: 'candidate' })), 'ok');
  for (const request of [validate('candidate'), commit(), copy('candidate', 'startup')])
    t.is(await admin.ask(request), 'data-missing');
  t.is(await device.content(), OLD);
});

// RFC 6241 §7.8, §7.9, §8.4.
for (const [ending, end] of Object.entries({
  closed: (session) => session.must('<close-session/>'),
  killed: (session) => device.admin.must(kill(session.id)),
  dropped: (session) => session.channel.abort(),
})) {
  test.serial(`a ${ending} session loses its locks, its candidate and its confirmed commit`, async (t) => {
    const session = await device.open();
    await session.must(lock('running'), lock('candidate'), stage(), commit(CONFIRMED), stage('newer'));
    await end(session);
    t.is(await eventually(device.content, OLD), OLD);
    t.is(await device.content('candidate'), OLD);
    t.is(await device.admin.ask(stage()), 'ok');
    t.is(await device.admin.ask(commit()), 'ok');
  });
}

test.serial('kill-session ends the other session, keeps its edits, and refuses its own', async (t) => {
  const victim = await device.open();
  await victim.must(edit(motto('new')));
  t.is(await device.admin.ask(kill(device.admin.id)), 'invalid-value');
  t.is(await device.admin.ask(kill(victim.id)), 'ok');
  t.is(await victim.receive(), undefined);
  t.not(await device.admin.ask(kill(victim.id)), 'ok');
  t.is(await device.content(), NEW);
});

test.serial('a confirmed commit that is confirmed outlives its session', async (t) => {
  await (await device.open()).must(stage(), commit(CONFIRMED), commit(), '<close-session/>');
  t.is(await device.content(), NEW);
});

test.serial('a follow-up sets a new timeout, which undoes both commits', async (t) => {
  await device.admin.must(stage(), commit(CONFIRMED), stage('newer'), commit({ ...CONFIRMED, 'confirm-timeout': 1 }));
  t.is(await eventually(device.content, OLD), OLD);
});

test.serial('only its own session settles a confirmed commit, or locks running meanwhile', async (t) => {
  const owner = await device.open();
  await owner.must(stage(), commit({ ...CONFIRMED, 'confirm-timeout': 4294967295 }));
  for (const request of [commit(), cancel(), lock('running')]) t.not(await device.admin.ask(request), 'ok');
  t.is(await device.content(), NEW);
  t.is(await owner.ask(lock('running')), 'ok');
  t.is(await owner.ask(cancel()), 'ok');
  t.is(await device.content(), OLD);
  t.not(await owner.ask(cancel()), 'ok');
});

for (const [name, settle, content] of [
  ['confirmed', commit, NEW],
  ['cancelled', cancel, OLD],
]) {
  test.serial(`a persistent commit outlives its session, and is ${name} by its token`, async (t) => {
    await (await device.open()).must(stage(), commit({ ...CONFIRMED, persist: 'token' }), '<close-session/>');
    t.is(await device.content(), NEW);
    t.not(await device.admin.ask(settle()), 'ok');
    t.is(await device.admin.ask(settle({ 'persist-id': 'other' })), 'invalid-value');
    t.is(await device.admin.ask(settle({ 'persist-id': 'token' })), 'ok');
    t.is(await device.content(), content);
  });
}

test.serial('monitoring shows global and partial locks while they are held (RFC 6022 §2.1.2)', async (t) => {
  const owner = await device.open();
  const state = () => device.admin.call(get(xpath('//ncm:datastore')));
  await owner.must(lock('startup'));
  const granted = await owner.call(partialLock('/s:shop/s:motto'));

  const stores = Object.fromEntries(find(await state(), 'datastore').map((entry) => [textOf(entry, 'name'), entry]));
  t.is(textOf(find(stores.startup, 'global-lock')[0], 'locked-by-session'), owner.id);
  t.deepEqual(
    ['lock-id', 'locked-by-session'].map((name) => textOf(stores.running, name)),
    [textOf(granted, 'lock-id'), owner.id],
  );
  for (const name of ['select', 'locked-node']) t.regex(textOf(stores.running, name), /^\/[\w-]+:shop\/[\w-]+:motto$/);
  t.deepEqual(find(stores.candidate, 'locks'), []);
  await owner.must('<close-session/>');
  t.deepEqual(find(await state(), 'locks'), []);
});
