import type { Case } from '../../harness/case.ts';
import { get, subtreeFilter } from '../../harness/client/requests.ts';
import { richPlayground, standardModule, withoutCapability, xpath } from '../../harness/needs.ts';
import { Blocked } from '../../harness/outcomes.ts';
import { set, toXml } from '../../harness/playground/edits.ts';
import { Place } from '../../harness/playground/place.ts';
import { findAll } from '../../harness/playground/reading.ts';
import { ietfModuleNamespace } from '../../protocol/netconf/names.ts';
import { lockCase } from './define.ts';
import { expression, type Form, FULL_XPATH_FORMS } from './expressions.ts';
import { partialLock, pl, resultsNamed } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { expectScope, readLockedNode, SCOPE_CHECKS } from './scope-report.ts';
import { expectGranted, expectGrantedReply, showLockable } from './steps.ts';

const withoutXpath = withoutCapability('xpath', '1.0');
const NOT_AN_INSTANCE_IDENTIFIER = { tag: 'invalid-value', appTag: 'invalid-lock-specification' };
const RELATIVE: Form = { name: 'relative-path', described: 'a relative path', write: relative };

function relative({ entry }: { readonly entry: string }): string {
  return entry.slice(1);
}

const instanceIdentifierCases: readonly Case[] = [
  lockCase({
    id: 'partial-lock/select/as-printed',
    title: 'A select may stand on a line of its own and use double quotes, as in the RFC',
    checks: [rfc5717.instanceIdentifiers, ...SCOPE_CHECKS],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();
      await showLockable(owner, entry);
      const select = expression(entry, ({ list, keyName }) => `\n    ${list}[${keyName}="${entry.key}"]\n  `);

      const { reply } = await expectGranted(expect, owner, select);

      expectScope(expect.under(rfc5717.reportsNodes), reply, [entry]);
    },
  }),

  lockCase({
    id: 'partial-lock/select/two-keys',
    title: 'An entry of a nested list is told from its neighbours by both of its keys',
    checks: [rfc5717.instanceIdentifiers, ...SCOPE_CHECKS],
    needs: [richPlayground],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const pair = (it: Place, left: string, right: string): Place => it.entry('pair', { left, right });
      const entry = await playground.createEntry((it) =>
        [pair(it, 'a', '1'), pair(it, 'a', '2'), pair(it, 'b', '2')].map((place) => set(place)),
      );
      await showLockable(owner, entry);

      const { reply } = await expectGranted(expect, owner, pair(entry, 'a', '2'));

      expectScope(expect, reply, [pair(entry, 'a', '2')]);
    },
  }),

  lockCase({
    id: 'partial-lock/select/several',
    title: 'Two selects lock two nodes',
    checks: [rfc5717.severalSelects, ...SCOPE_CHECKS],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const [one, other] = await playground.createPair();
      await showLockable(owner, one);

      const { reply } = await expectGranted(expect, owner, one, other.leaf);

      expectScope(expect, reply, [one, other.leaf]);
    },
  }),

  lockCase({
    id: 'partial-lock/select/some-empty',
    title: 'Selects that match nothing do no harm beside one that matches',
    checks: [rfc5717.severalSelects, ...SCOPE_CHECKS],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();
      await showLockable(owner, entry);

      const { reply } = await expectGranted(expect, owner, playground.newEntry(), entry, playground.newEntry());

      expectScope(expect, reply, [entry]);
    },
  }),

  lockCase({
    id: 'partial-lock/select/inherited-prefix',
    title: 'A prefix may be declared on an element above the select',
    checks: [rfc5717.namespacesInScope],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();
      await showLockable(owner, entry);
      const { text, prefixes } = entry.xpath('above');
      const body = { ...pl('partial-lock', [pl('select', text)]), prefixes };

      expectGrantedReply(expect, owner, await owner.attempt({ ...partialLock(), body }));
    },
  }),

  lockCase({
    id: 'partial-lock/select/redeclared-prefix',
    title: "The select's own declaration of a prefix hides one above it",
    checks: [rfc5717.namespacesInScope],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();
      await showLockable(owner, entry);
      const request = partialLock(entry.xpath('twice'));
      const body = { ...request.body, prefixes: { twice: ietfModuleNamespace('ietf-netconf-monitoring') } };

      expectGrantedReply(expect, owner, await owner.attempt({ ...request, body }));
    },
  }),

  lockCase({
    id: 'partial-lock/select/state-data',
    title: 'State data is not locked',
    checks: [rfc5717.configurationOnly],
    needs: [standardModule('ietf-netconf-monitoring')],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      await showLockable(owner, await playground.createEntry());
      const state = Place.root
        .child('netconf-state', ietfModuleNamespace('ietf-netconf-monitoring'))
        .child('capabilities');
      const { data } = await owner.perform(get(subtreeFilter(toXml([{ place: state }]))), { housekeeping: true });
      if (findAll(data, state).length === 0) throw new Blocked(`the target returns no ${state} to try it on`);

      const reply = await owner.attempt(partialLock(state));

      const locked = resultsNamed(reply, 'locked-node').map((node) => readLockedNode(node));
      expect.that(!reply.accepted, 'no lock on state data', `a lock on ${locked.join(' and ') || 'nothing'}`, reply);
    },
  }),

  lockCase({
    id: 'partial-lock/select/prefix-differs-by-select',
    title: 'A prefix that one select binds to another namespace matches nothing there, and works in the next select',
    checks: [rfc5717.namespacesInScope, ...SCOPE_CHECKS],
    needs: [standardModule('ietf-netconf-monitoring')],
    async run({ open, playground, expect, note }) {
      const [owner] = await open('owner');
      const [one, other] = await playground.createPair();
      await showLockable(owner, one, other);
      const { text, prefixes } = one.xpath();
      const misbound = { text, prefixes: { ...prefixes, p: ietfModuleNamespace('ietf-netconf-monitoring') } };

      const reply = await owner.attempt(partialLock(misbound, other));

      // A server that checks selects against its schema may call this one invalid. Either way it saw the namespace.
      if (!reply.accepted) note('refused as a whole');
      const granted = reply.accepted ? reply : (await expectGranted(expect, owner, other)).reply;
      expectScope(expect, granted, [other]);
    },
  }),
];

const xpathCases = [...FULL_XPATH_FORMS, RELATIVE].map((form) =>
  lockCase({
    id: `partial-lock/xpath/${form.name}`,
    title: `With :xpath, a select may use ${form.described}`,
    checks: [form === RELATIVE ? rfc5717.contextIsRoot : rfc5717.fullXpath, ...SCOPE_CHECKS],
    needs: [xpath],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const [entry] = await playground.createPair();
      await showLockable(owner, entry);

      const { reply } = await expectGranted(expect, owner, expression(entry, form.write));

      expectScope(expect, reply, [entry]);
    },
  }),
);

const noXpathCases = [...FULL_XPATH_FORMS.filter(({ isBorderline }) => !isBorderline), RELATIVE].map((form) =>
  lockCase({
    id: `partial-lock/no-xpath/${form.name}`,
    title: `Without :xpath, a select with ${form.described} is refused as invalid-lock-specification`,
    checks: [rfc5717.lockSpecificationError],
    needs: [withoutXpath],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();
      await showLockable(owner, entry);

      const reply = await owner.attempt(partialLock(expression(entry, form.write)));

      expect.error(reply, NOT_AN_INSTANCE_IDENTIFIER);
    },
  }),
);

export const selectCases: readonly Case[] = [
  ...instanceIdentifierCases,
  ...xpathCases,
  ...noXpathCases,

  lockCase({
    id: 'partial-lock/no-xpath/number',
    title: 'Without :xpath, a select that gives a number is refused under either of the two rules that it breaks',
    checks: [rfc5717.lockSpecificationError],
    needs: [withoutXpath],
    async run({ open, playground, expect }) {
      const [owner] = await open('owner');
      const entry = await playground.createEntry();
      await showLockable(owner, entry);

      const reply = await owner.attempt(partialLock(expression(entry, (it) => `count(${it.entry})`)));

      expect.error(reply, NOT_AN_INSTANCE_IDENTIFIER, { tag: 'invalid-value', appTag: 'not-a-node-set' });
    },
  }),
];
