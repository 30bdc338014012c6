import type { Case, CaseContext } from '../../../harness/case.ts';
import { describeReply, type Reply } from '../../../harness/client/reply.ts';
import type { EditOptions } from '../../../harness/client/requests.ts';
import { base11, capability } from '../../../harness/needs.ts';
import { type Entry, INITIAL_VALUE } from '../../../harness/playground/entry.ts';
import { capabilityUrn } from '../../../protocol/netconf/names.ts';
import { editCase } from './define.ts';
import { CHANGED, type Editor, NO_ENTRY, openEditor } from './editor.ts';
import { rfc6241 } from './requirements.ts';

type ErrorOption = Pick<EditOptions, 'errorOption'>;

/** Edits that create three entries, of which the middle one exists. */
interface Trial {
  readonly editor: Editor;
  /** The same kind of edit without the error. */
  attemptValid(option: ErrorOption): Promise<Reply>;
  /** `others` are the entries on either side of the error. */
  attemptFailing(option: ErrorOption): Promise<{ reply: Reply; others: Entry[] }>;
}

/**
 * The text gives no order of processing, so the error is in the middle both as written and by key.
 * Test-then-set might refuse the whole edit before any error-option comes into play, so it is turned off.
 */
async function prepareTrial(context: CaseContext): Promise<Trial> {
  const { playground, device } = context;
  const stem = playground.newEntry();
  const existing = playground.namesake(stem, '-m');
  await playground.prepare(existing.written('merge'));
  const editor = await openEditor(context);
  const canTest = ['1.0', '1.1'].some((version) => device.has(capabilityUrn(`validate:${version}`)));
  const untested: EditOptions = canTest ? { testOption: 'set' } : {};
  const probe = playground.newEntry();
  await editor.perform(probe.written('create'), untested);
  await editor.requireRefusal(probe.written('create'), 'create for an entry that it has just accepted');
  let round = 0;
  return {
    editor,
    attemptValid: (option) => editor.attempt(playground.newEntry().written('create'), { ...untested, ...option }),
    async attemptFailing(option) {
      round++;
      const [before, after] = [playground.namesake(stem, `-a${round}`), playground.namesake(stem, `-z${round}`)];
      const edits = [...before.written('create'), ...existing.written('create', CHANGED), ...after.written('create')];
      return { reply: await editor.attempt(edits, { ...untested, ...option }), others: [before, after] };
    },
  };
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
      const { editor, attemptValid, attemptFailing } = await prepareTrial(context);

      for (const option of [{ errorOption: 'stop-on-error' } as const, {}]) {
        expect.accepted(await attemptValid(option));
        const { reply, others } = await attemptFailing(option);

        expect.refused(reply);
        let created = 0;
        for (const entry of others) if ((await editor.stateOf(entry)) !== NO_ENTRY) created++;
        expect.that(created < 2, 'no entry to be created after the error', 'the entries on both sides of it', reply);
        if (created > 0 && 'errorOption' in option) note('what came before the error was kept');
      }
    },
  }),

  editCase({
    id: 'base/error-option/continue',
    title: 'With continue-on-error, the entries on both sides of an error are created, and the error is reported',
    checks: [rfc6241.editContinueOnError],
    async run(context) {
      const { expect } = context;
      const { editor, attemptValid, attemptFailing } = await prepareTrial(context);
      expect.accepted(await attemptValid(CONTINUE));

      const { reply, others } = await attemptFailing(CONTINUE);

      expect.refused(reply, 'the error to be reported');
      for (const entry of others) await editor.expectState(expect, entry, INITIAL_VALUE);
    },
  }),

  editCase({
    id: 'base/error-option/rollback',
    title: 'With rollback-on-error, neither entry beside an error is created',
    checks: [rfc6241.editRollbackOnError],
    needs: [capability('rollback-on-error', '1.0')],
    async run(context) {
      const { expect } = context;
      const { editor, attemptValid, attemptFailing } = await prepareTrial(context);
      expect.accepted(await attemptValid(ROLLBACK));

      const { reply, others } = await attemptFailing(ROLLBACK);

      expect.refused(reply);
      for (const entry of others) await editor.expectState(expect, entry, NO_ENTRY);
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

        const isObsolete = reply.errors.some(({ tag }) => tag === 'partial-operation');
        context.expect.that(!isObsolete, 'only the error of the part that failed', describeReply(reply), reply);
      }
    },
  }),
];
