import type { Reply } from '../../harness/client/reply.ts';
import type { Expect } from '../../harness/expect.ts';
import { Place } from '../../harness/playground/place.ts';
import { trimXmlSpace, type XmlElement } from '../../protocol/xml/element.ts';
import { parseInstanceIdentifier, XPathError } from '../../protocol/xpath/index.ts';
import { resultsNamed } from './operations.ts';
import { rfc5717 } from './requirements.ts';

export function readLockedNode({ text, prefixes }: XmlElement): Place | XPathError {
  try {
    return new Place(parseInstanceIdentifier(text, prefixes, { allowNumbers: true }));
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
}

/** Judges rfc5717/locked-node-format. Which prefixes and quotes the server uses is its own affair. */
export function lockedNodes(expect: Expect, reply: Reply): Place[] {
  const listed = resultsNamed(reply, 'locked-node');
  expect.under(rfc5717.reportsNodes).that(listed.length > 0, 'at least one locked-node', 'none', reply);
  return listed.flatMap((node) => {
    const place = readLockedNode(node);
    const actual = `${trimXmlSpace(node.text)} (${place instanceof XPathError ? place.message : ''})`;
    expect.under(rfc5717.lockedNodeFormat).that(place instanceof Place, 'an instance identifier', actual, reply);
    return place instanceof Place ? [place] : [];
  });
}

/** The requirements that `expectScope` judges. */
export const SCOPE_CHECKS = [rfc5717.reportsNodes, rfc5717.lockedNodeFormat] as const;

/** The reply lists exactly these nodes, in any order. A wrong set is blamed on the requirement of `expect`. */
export function expectScope(expect: Expect, reply: Reply, expected: readonly Place[]): void {
  const actual = lockedNodes(expect, reply);
  const within = (some: readonly Place[], all: readonly Place[]): boolean =>
    some.every((place) => all.some(({ id }) => id === place.id));
  const isLookalike = String(actual) === String(expected);
  expect.that(
    within(actual, expected) && within(expected, actual),
    `the locked nodes to be ${expected.join(' and ')}`,
    actual.join(' and ') + (isLookalike ? ', in another namespace' : ''),
    reply,
  );
}
