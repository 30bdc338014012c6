import type { Case } from '../../../harness/case.ts';
import type { Reply } from '../../../harness/client/reply.ts';
import { validate } from '../../../harness/client/requests.ts';
import type { Expect } from '../../../harness/expect.ts';
import { candidate, capability, replacingConfiguration } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { set } from '../../../harness/playground/edits.ts';
import { CHANGED, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { withValue } from '../../../harness/playground/reading.ts';
import { readWhole } from '../../../harness/whole-datastores.ts';
import { element } from '../../../protocol/xml/element.ts';
import { editCase } from './define.ts';
import { NO_ENTRY, openEditor, UNKNOWN_NAME, UNKNOWN_NS, unknownChild } from './editor.ts';
import { rfc6241 } from './requirements.ts';

const canValidate = capability('validate', '1.1', '1.0');
const canTestOnly = capability('validate', '1.1');
const TEST_ONLY = { testOption: 'test-only' } as const;

// A server that applies what it should only check loses whatever it hides from get-config.
const INLINE: Pick<Case, 'needs' | 'impact'> = { needs: [canValidate, replacingConfiguration], impact: 'disrupt' };

/** Gives only the tag, since a message may quote the configuration. */
function requireValid({ accepted, errors }: Reply): void {
  if (!accepted) throw new Blocked(`the target does not validate its own configuration: error-tag ${errors[0]?.tag}`);
}

/** Any other refusal may be the truth about the device's own data. */
function expectCarriedOut(expect: Expect, reply: Reply): void {
  const isDeclined = reply.errors.some(({ tag }) => tag === 'operation-not-supported');
  expect.that(!isDeclined, '<validate> to be carried out', 'error-tag operation-not-supported', reply);
  requireValid(reply);
}

export const validationCases: readonly Case[] = [
  editCase({
    id: 'base/test-option/test-only',
    title: 'With test-only, a valid edit is accepted and changes nothing',
    checks: [rfc6241.editTestOnly],
    needs: [canTestOnly],
    async run(context) {
      const { playground, expect } = context;
      const [existing, absent] = [await playground.createEntry(), playground.newEntry()];
      const editor = await openEditor(context);

      expect.accepted(await editor.attempt([set(existing.leaf, CHANGED), ...absent.written('merge')], TEST_ONLY));

      await editor.expectState(expect, existing, INITIAL_VALUE);
      await editor.expectState(expect, absent, NO_ENTRY);
    },
  }),

  editCase({
    id: 'base/test-option/test-only-invalid',
    title: 'With test-only, an edit with an unknown element is refused',
    checks: [rfc6241.validateSyntax],
    needs: [canTestOnly],
    async run(context) {
      const entry = await context.playground.createEntry();
      const editor = await openEditor(context);
      await editor.requireRefusal([unknownChild(entry)], 'an unknown element');
      await editor.perform([set(entry.leaf, CHANGED)], TEST_ONLY);

      const reply = await editor.attempt([unknownChild(entry)], TEST_ONLY);

      context.expect.refused(reply);
    },
  }),

  editCase({
    id: 'base/test-option/test-then-set',
    title: 'With test-then-set, and without the parameter, an unknown element keeps all of an edit from being applied',
    checks: [rfc6241.editTestThenSet],
    needs: [canValidate],
    async run(context) {
      const { playground, expect } = context;
      const spoilt = await playground.createEntry();
      const editor = await openEditor(context);
      await editor.requireRefusal([unknownChild(spoilt)], 'an unknown element');

      for (const options of [{ testOption: 'test-then-set' } as const, {}]) {
        const entry = playground.newEntry();
        expect.refused(await editor.attempt([...entry.written('merge'), unknownChild(spoilt)], options));
        await editor.expectState(expect, entry, NO_ENTRY);

        expect.accepted(await editor.attempt([...entry.written('merge'), set(spoilt.leaf, CHANGED)], options));
        await editor.expectState(expect, entry, INITIAL_VALUE);
      }
    },
  }),

  editCase({
    id: 'base/test-option/set',
    title: 'With test-option set, a valid edit is applied',
    checks: [rfc6241.editTestSet],
    needs: [canValidate],
    async run(context) {
      const { playground, expect } = context;
      const entry = await playground.createEntry();
      const editor = await openEditor(context);

      expect.accepted(await editor.attempt([set(entry.leaf, CHANGED)], { testOption: 'set' }));

      await editor.expectState(expect, entry, CHANGED);
    },
  }),

  {
    id: 'base/validate/running',
    title: 'Running can be validated',
    checks: [rfc6241.validateSources],
    needs: [canValidate],
    impact: 'read',
    async run({ open, expect }) {
      const [client] = await open('client');

      expectCarriedOut(expect, await client.attempt(validate('running')));
    },
  },

  {
    id: 'base/validate/inline',
    title: "A copy of the device's configuration can be validated in the request",
    checks: [rfc6241.validateSources],
    ...INLINE,
    async run({ open, expect }) {
      const [client] = await open('client');
      const { children } = await readWhole(client, 'running');

      expectCarriedOut(expect, await client.attempt(validate(children)));
    },
  },

  {
    id: 'base/validate/inline-invalid',
    title: 'The same copy with an unknown element is refused',
    checks: [rfc6241.validateSyntax],
    ...INLINE,
    async run({ open, expect }) {
      const [client] = await open('client');
      const { children } = await readWhole(client, 'running');
      requireValid(await client.attempt(validate(children)));

      const reply = await client.attempt(validate([...children, element(children[0]?.ns ?? UNKNOWN_NS, UNKNOWN_NAME)]));

      expect.refused(reply);
    },
  },

  editCase({
    id: 'base/validate/inline-not-applied',
    title: 'A configuration that is validated in the request is not applied',
    checks: [rfc6241.validateChangesNothing],
    ...INLINE,
    async run(context) {
      const entry = await context.playground.createEntry();
      const editor = await openEditor(context);
      const changed = withValue(await readWhole(editor.session, editor.target), entry.leaf.steps, CHANGED);

      requireValid(await editor.session.attempt(validate(changed.children)));

      await editor.expectState(context.expect, entry, INITIAL_VALUE);
    },
  }),

  editCase({
    id: 'base/validate/candidate',
    title: 'A changed candidate can be validated, which neither commits nor discards it',
    checks: [rfc6241.validateChangesNothing, rfc6241.validateSources],
    needs: [canValidate, candidate],
    async run(context) {
      const { playground, expect } = context;
      const entry = await playground.createEntry();
      const editor = await openEditor(context, 'candidate');
      await editor.perform([set(entry.leaf, CHANGED)]);
      const staged =
        (await editor.stateOf(entry)) === CHANGED && (await playground.value(entry.leaf)) === INITIAL_VALUE;
      if (!staged) throw new Blocked('the edit does not show in the candidate alone');

      expectCarriedOut(expect.under(rfc6241.validateSources), await editor.session.attempt(validate('candidate')));

      await editor.expectState(expect, entry, CHANGED);
      expect.equal(`${entry.leaf} in running`, await playground.value(entry.leaf), INITIAL_VALUE);
    },
  }),
];
