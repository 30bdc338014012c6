import test from 'ava';
import { idsWith, ncspec } from '../support/command.ts';
import { STARTUP, sorted, startNetconfd, violationsIn } from './support/netconfd.ts';

// Each violation here was confirmed against its transcript and the RFC. docs/results.md describes them.

async function runAgainst(t, environment) {
  const peer = await startNetconfd(t, { STARTUP, ...environment });
  const target = peer.targetWith({ ...peer.everything, allow: 'disrupt' });
  return ncspec(peer.dir, ['run', target, '--suite', 'partial-lock', '--timeout', '15s']);
}

test('as packaged, netconfd grants no lock, and no case passes', async (t) => {
  const { code, stdout, report } = await runAgainst(t, {});
  t.is(code, 1);
  t.regex(stdout, /no lock is granted/);
  t.deepEqual(idsWith(report, 'pass'), []);
  t.deepEqual(Object.keys(violationsIn(report)).sort(), [
    'rfc5717/grants-lock',
    'rfc6241/error-fields',
    'rfc6241/error-path-is-xpath',
  ]);
  t.like(report, { leftovers: [], summary: { error: 0 } });
});

const ON_BOTH = {
  crash: ['locked-node/apostrophe', 'locked-node/both-quotes', 'error/unknown-function'],
  'rfc6241/error-path-is-xpath': ['wire/error-path'],
  'rfc5717/invalid-xpath-error': ['error/unclosed-predicate', 'error/undeclared-prefix', 'error/invalid-after-valid'],
  'rfc5717/fails-on-conflict': [
    'conflict/leaf-below-entry',
    'conflict/leaf-below-container',
    'conflict/entry-below-root',
  ],
  'rfc5717/lock-denied-error': ['global/partial-denied-to-other-session', 'global/partial-denied-to-same-session'],
  'rfc5717/global-lock-error': ['global/global-denied-to-other-session', 'global/global-denied-to-same-session'],
  'rfc5717/lasts-until-released': ['lifetime/outlasts-parent-replace'],
  'rfc5717/fails-without-rights': ['access/denied'],
};

const protect = (names) => names.split(' ').map((name) => `protect/${name}`);
const ALSO_BELOW = ['deleted/child-of-locked-node', 'vector/appendix-c'];

const BY_TARGET = {
  running: {
    'rfc5717/protects-node': [
      ...protect('entry-deleted entry-removed entry-replaced presence-container-deleted parent-deleted parent-removed'),
      ...protect('parent-replaced-without-it container-above-deleted grandparent-deleted other-case-chosen'),
      'shared-entry/delete-with-own-lock-before',
      'shared-entry/delete-with-own-lock-after',
    ],
    'rfc5717/protects-subtree': [
      ...protect('child-merged child-deleted child-created nested-entry-merged leaf-list-extended below-container'),
      ...protect('entry-deleted-from-container below-root entry-created-in-container'),
      ...ALSO_BELOW,
    ],
  },
  candidate: {
    'rfc5717/protects-node': protect('entry-replaced'),
    'rfc5717/protects-subtree': [
      ...protect('child-merged child-created nested-entry-merged leaf-list-extended below-container below-root'),
      ...protect('entry-created-in-container'),
      ...ALSO_BELOW,
    ],
    'rfc5717/other-datastores-unaffected': ['datastore/candidate-edited'],
  },
};

for (const [datastore, violations] of Object.entries(BY_TARGET)) {
  test(`modified to grant locks, netconfd on ${datastore} shows its violations and no others`, async (t) => {
    const { code, report } = await runAgainst(t, { FIX_PARTIAL_LOCK: 1, TARGET: datastore });
    t.is(code, 1);
    t.deepEqual(violationsIn(report), sorted({ ...ON_BOTH, ...violations }));
    t.like(report, { leftovers: [], summary: { error: 0, warn: 0 } });
  });
}
