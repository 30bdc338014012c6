import test from 'ava';
import * as requests from '../../harness/client/requests.ts';
import { operate, set, toXml } from '../../harness/playground/edits.ts';
import { Place } from '../../harness/playground/place.ts';
import { takeCandidate } from '../../harness/playground/writing.ts';
import { impactOf, NOTHING_HELD } from '../../harness/safety/impact.ts';
import { nc } from '../../protocol/netconf/names.ts';
import { element } from '../../protocol/xml/element.ts';
import { rpc } from '../../suites/base/messages/texts.ts';
import { partialLock } from '../../suites/partial-lock/operations.ts';
import { ANN, caseOf, overhearing, startReference } from '../support/reference.ts';

const users = Place.root.child('top', 'http://example.com/users').child('users');
const ann = users.entry('user', { name: 'ann' });
const edit = (edits, options = {}, target = 'running') => requests.editConfig(target, toXml(edits), options);
const validate = (source) => ({ body: nc('validate', [nc('source', [source])]) });

/** What a case that is labelled too low might send. `entry` is one that its playground has claimed. */
const OVERREACHING = {
  read: {
    'an edit of its own entry': (entry) => edit(entry.written('merge')),
    'a lock': () => requests.lock('running'),
    'a partial lock': () => partialLock(ann),
    'an edit that claims to be a read': () => ({ ...edit([operate('delete', ann)]), impact: 'read' }),
  },
  write: {
    "an edit of someone else's entry": () => edit([set(ann.child('phone'), '1')]),
    'an edit of its own entry and another': (entry) => edit([...entry.written('merge'), operate('delete', ann)]),
    'an operation on the container around its entry': (entry) => edit([operate('replace', entry.parent), set(entry)]),
    'default-operation replace': (entry) => edit(entry.written('merge'), { defaultOperation: 'replace' }),
    'an edit-data of other data': () => requests.editData('running', toXml([operate('delete', ann)])),
    'an edit of the candidate without its lock': (entry) => edit(entry.written('merge'), {}, 'candidate'),
    'a commit without the lock': () => requests.commit(),
    'a discard-changes without the lock': () => requests.discardChanges(),
    'a copy-config': () => requests.copyConfig([], 'running'),
    'a validate of a configuration in the request': () => validate(nc('config')),
    'a kill-session of a stranger': () => requests.killSession('999'),
    'an unknown operation': () => ({ body: element('urn:example', 'reboot') }),
  },
};

async function overreach(t, impact, act) {
  const heard = [];
  const reference = await startReference(t, { overrides: [overhearing(({ name }) => heard.push(name))] });
  reference.plant('running', ANN);
  const { results } = await reference.run([caseOf(act, { impact })]);
  t.is(results[0].verdict, 'error');
  t.regex(results[0].message, /was not sent/);
  t.is(reference.content(), ANN);
  return heard.filter((name) => !['get', 'get-config', 'close-session'].includes(name));
}

for (const [impact, attempts] of Object.entries(OVERREACHING)) {
  for (const [what, build] of Object.entries(attempts)) {
    test(`a case labelled ${impact} cannot send ${what}`, async (t) => {
      const act = async ({ open, playground }) => (await open('a'))[0].attempt(build(playground.newEntry()));
      t.deepEqual(await overreach(t, impact, act), []);
    });
  }
}

test('a validate of a datastore counts as a read', (t) => {
  t.is(impactOf(validate(nc('running')), NOTHING_HELD), 'read');
});

test('a case labelled write cannot send a confirmed commit, though it has the candidate', async (t) => {
  const heard = await overreach(t, 'write', async ({ open }) => {
    const [session] = await open('a');
    await takeCandidate(session);
    await session.attempt(requests.confirmedCommit());
  });
  t.false(heard.includes('commit'));
});

for (const [what, text] of [
  ['a lock', rpc('<lock><target><running/></target></lock>')],
  ['malformed XML', '<rpc'],
]) {
  test(`a case labelled read cannot send ${what} as raw bytes`, async (t) => {
    t.deepEqual(await overreach(t, 'read', async ({ openRaw }) => (await openRaw()).send(text)), []);
  });
}

test('a case labelled read cannot use the console', async (t) => {
  t.deepEqual(await overreach(t, 'read', ({ openConsole }) => openConsole()), []);
});
