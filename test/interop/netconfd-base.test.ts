import test from 'ava';
import { ncspec } from '../support/command.ts';
import { STARTUP, sorted, startNetconfd, violationsIn } from './support/netconfd.ts';

// Each violation here was confirmed against its transcript and the RFC. docs/results.md describes them.

const ON_BOTH = {
  crash: ['value/key-with-apostrophe', 'value/key-with-both-quotes'],
  hang: ['framing/request-with-hello'],
  'rfc6242/bad-chunk-ends-session': ['bad-chunk/size-too-large'],
  'rfc6241/xml-well-formed': ['wire/well-formed'],
  'rfc6241/xml-any-spelling': ['xml/comments'],
  'rfc6241/xml-malformed-message-error': ['malformed/error-tag'],
  'rfc6241/hello-version-with-parameters': ['hello/version-with-parameters'],
  'rfc6241/filter-selection': ['filter/selection'],
  'rfc6241/filter-no-duplicates': ['filter/several-subtrees', 'filter/overlapping-subtrees'],
  'rfc6241/filter-several-subtrees': ['filter/subtrees-of-one-entry'],
  'rfc6241/xpath-node-set-only': ['xpath/not-a-node-set'],
  'rfc6241/xpath-selects': ['xpath/get-config'],
  'rfc6241/edit-continue-on-error': ['error-option/continue'],
  'rfc6241/edit-default-replace': ['default-operation/replace-top-level'],
  'rfc6241/value-any-spelling': ['value/cdata'],
};

const BY_TARGET = {
  running: {
    'rfc6241/copy-onto-itself': ['copy-config/startup-onto-itself'],
    'rfc6241/edit-default-none': ['default-operation/none'],
  },
  candidate: {
    'rfc6241/copy-onto-itself': ['copy-config/candidate-onto-itself', 'copy-config/startup-onto-itself'],
    'rfc6241/startup-not-automatic': ['startup/unaffected-by-confirmed-commit'],
    'rfc6241/confirmed-needs-token': ['persist/not-confirmed-by-committer-without-token'],
  },
};

for (const [datastore, violations] of Object.entries(BY_TARGET)) {
  test(`netconfd on ${datastore} shows its violations of the base protocol and no others`, async (t) => {
    const peer = await startNetconfd(t, { STARTUP, TARGET: datastore, NETCONFD_ARGS: '--with-startup=true' });
    const target = peer.targetWith({ ...peer.everything, allow: 'disrupt' });

    const { code, report } = await ncspec(peer.dir, ['run', target, '--suite', 'base', '--timeout', '10s']);

    t.is(code, 1);
    t.deepEqual(violationsIn(report), sorted({ ...ON_BOTH, ...violations }));
    t.like(report, { leftovers: [], cutShort: undefined, summary: { error: 0 } });
  });
}
