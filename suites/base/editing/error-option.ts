import type { Case, CaseContext } from '../../../harness/case.ts';
import { describeReply, type Reply } from '../../../harness/client/reply.ts';
import type { EditOptions } from '../../../harness/client/requests.ts';
import { base11, capability } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { type Edit, operate, set } from '../../../harness/playground/edits.ts';
import { CHANGED, type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { editCase } from './define.ts';
import { type Editor, NO_ENTRY, openEditor } from './editor.ts';
import { rfc6241 } from './requirements.ts';

type ErrorOption = Pick<EditOptions, 'errorOption'>;

/** The entries on one side of the error. */
interface Side {
  readonly created: Entry;
  readonly changed: Entry;
  readonly deleted: Entry;
}

/** Edits whose one error is the create of an entry that exists. */
interface Trial {
  readonly editor: Editor;
  readonly existing: Entry;
  readonly sides: readonly [Side, Side];
  /** The same kind of edit without the error. */
  attemptValid(option: ErrorOption): Promise<Reply>;
  /** Only creates: `others` are the new entries on either side of the error. */
  attemptFailing(option: ErrorOption): Promise<{ reply: Reply; others: Entry[] }>;
  /** Creates, changes and deletes on both `sides`. It can be sent once. */
  attemptMixed(option: ErrorOption): Promise<Reply>;
}

/**
 * The text gives no order of processing, so the error is in the middle both as written and by key.
 * Test-then-set might refuse the whole edit before any error-option comes into play, so it is turned off.
 */
async function prepareTrial(context: CaseContext): Promise<Trial> {
  const { playground, device } = context;
  const stem = playground.newEntry();
  const named = (suffix: string): Entry => playground.namesake(stem, `-${suffix}`);
  const sideAt = (letter: string): Side => ({
    created: named(`${letter}-created`),
    changed: named(`${letter}-changed`),
    deleted: named(`${letter}-deleted`),
  });
  const existing = named('m');
  const sides = [sideAt('a'), sideAt('z')] as const;
  const present = [existing, ...sides.flatMap(({ changed, deleted }) => [changed, deleted])];
  await playground.prepare(present.flatMap((entry) => entry.written('merge')));
  const editor = await openEditor(context);
  const canTest = device.hasAny('validate', '1.0', '1.1');
  const untested: EditOptions = canTest ? { testOption: 'set' } : {};
  const probe = playground.newEntry();
  await editor.perform(probe.written('create'), untested);
  await editor.requireRefusal(probe.written('create'), 'create for an entry that it has just accepted');
  const attemptAround = (before: Edit[], after: Edit[], option: ErrorOption): Promise<Reply> =>
    editor.attempt([...before, ...existing.written('create', CHANGED), ...after], { ...untested, ...option });
  let round = 0;
  return {
    editor,
    existing,
    sides,
    attemptValid: (option) => editor.attempt(playground.newEntry().written('create'), { ...untested, ...option }),
    async attemptFailing(option) {
      round++;
      const [before, after] = [named(`a${round}`), named(`z${round}`)];
      const reply = await attemptAround(before.written('create'), after.written('create'), option);
      return { reply, others: [before, after] };
    },
    attemptMixed: (option) => attemptAround(editsOf(sides[0]), editsOf(sides[1]), option),
  };
}

function editsOf({ created, changed, deleted }: Side): Edit[] {
  return [...created.written('create'), set(changed.leaf, CHANGED), operate('delete', deleted)];
}

const CONTINUE = { errorOption: 'continue-on-error' } as const;
const ROLLBACK = { errorOption: 'rollback-on-error' } as const;

export const errorOptionCases: readonly Case[] = [
  editCase({
    id: 'base/error-option/stop',
    title: 'With stop-on-error, and without the parameter, an edit does not go on past an error',
    checks: [rfc6241.editStopOnError],
    async run(context) {
      const { expect, note } = context;
      const { editor, existing, attemptValid, attemptFailing } = await prepareTrial(context);

      // Only creates, since a server may work through an edit one kind of operation at a time.
      for (const option of [{ errorOption: 'stop-on-error' } as const, {}]) {
        expect.accepted(await attemptValid(option));
        const { reply, others } = await attemptFailing(option);

        expect.refused(reply);
        await editor.expectState(expect, existing, INITIAL_VALUE);
        let created = 0;
        for (const entry of others) if ((await editor.stateOf(entry)) !== NO_ENTRY) created++;
        expect.that(created < 2, 'no entry to be created after the error', 'the entries on both sides of it', reply);
        if (created > 0 && 'errorOption' in option) note('what came before the error was kept');
      }
    },
  }),

  editCase({
    id: 'base/error-option/continue',
    title: 'With continue-on-error, the changes on both sides of an error are made, and the error is reported',
    checks: [rfc6241.editContinueOnError],
    async run(context) {
      const { expect } = context;
      const { editor, existing, sides, attemptValid, attemptMixed } = await prepareTrial(context);
      expect.accepted(await attemptValid(CONTINUE));

      const reply = await attemptMixed(CONTINUE);

      expect.refused(reply, 'the error to be reported');
      await editor.expectState(expect, existing, INITIAL_VALUE);
      for (const { created, changed, deleted } of sides) {
        await editor.expectState(expect, created, INITIAL_VALUE);
        await editor.expectState(expect, changed, CHANGED);
        await editor.expectState(expect, deleted, NO_ENTRY);
      }
    },
  }),

  editCase({
    id: 'base/error-option/rollback',
    title: 'With rollback-on-error, nothing on either side of an error is created, changed or deleted',
    checks: [rfc6241.editRollbackOnError],
    needs: [capability('rollback-on-error', '1.0')],
    async run(context) {
      const { expect } = context;
      const { editor, existing, sides, attemptValid, attemptMixed } = await prepareTrial(context);
      // A rollback may undo the changes of other sessions too (§8.5.1).
      await editor.excludeOthers();
      expect.accepted(await attemptValid(ROLLBACK));

      const reply = await attemptMixed(ROLLBACK);

      expect.refused(reply);
      await editor.expectState(expect, existing, INITIAL_VALUE);
      for (const { created, changed, deleted } of sides) {
        await editor.expectState(expect, created, NO_ENTRY);
        await editor.expectState(expect, changed, INITIAL_VALUE);
        await editor.expectState(expect, deleted, INITIAL_VALUE);
      }
    },
  }),

  editCase({
    id: 'base/error-option/no-partial-operation',
    title: 'An edit that fails in part does not get the obsolete partial-operation',
    checks: [rfc6241.editNoPartialOperation],
    needs: [base11],
    async run(context) {
      const { attemptFailing } = await prepareTrial(context);

      for (const option of [{}, CONTINUE]) {
        const { reply } = await attemptFailing(option);
        if (reply.accepted)
          throw new Blocked('the case needs an error, but the target accepts the edit that should fail');

        const isObsolete = reply.errors.some(({ tag }) => tag === 'partial-operation');
        context.expect.that(!isObsolete, 'only the error of the part that failed', describeReply(reply), reply);
      }
    },
  }),
];
