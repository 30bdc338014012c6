import test from 'ava';
import { CONSTRAINT_INSTANCES } from './instances/constraints.ts';
import { verdictOf } from './instances/instance.ts';
import { TYPE_INSTANCES } from './instances/types.ts';
import { constraints, types } from './support.ts';

test('each document on types and encoding gets the error that the RFCs prescribe', (t) => {
  for (const instance of TYPE_INSTANCES) t.is(verdictOf(types.schema, instance), instance.expected, instance.xml);
});

test('each document on constraints gets the error that RFC 7950 prescribes', (t) => {
  for (const instance of CONSTRAINT_INSTANCES) {
    t.is(verdictOf(constraints.schema, instance), instance.expected, instance.xml);
  }
});
