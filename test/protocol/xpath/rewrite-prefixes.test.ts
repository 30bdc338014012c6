import test from 'ava';
import { rewritePrefixes } from '../../../protocol/xpath/index.ts';

const rename = (prefix: string): string | undefined => (prefix === 'p' ? 'module' : undefined);

test('rewrites names and keeps everything else', (t) => {
  t.is(
    rewritePrefixes(` /p:a/child::p:* [q:b = 'p:c']/p/@p:d `, rename),
    ` /module:a/child::module:* [q:b = 'p:c']/p/@module:d `,
  );
});

test('rewrites the identity in a derived-from() call', (t) => {
  t.is(
    rewritePrefixes(`derived-from-or-self(a[contains(., 'p:x')], "p:y")`, rename),
    `derived-from-or-self(a[contains(., 'p:x')], "module:y")`,
  );
});

test('rewrites other literals on request, if they are prefixed names', (t) => {
  t.is(rewritePrefixes(`a = 'p:x' or a = 'p:x y'`, rename, { literals: true }), `a = 'module:x' or a = 'p:x y'`);
});
