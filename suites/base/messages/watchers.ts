import type { Case, CaseContext } from '../../../harness/case.ts';
import type { DeviationKind } from '../../../harness/client/deviations.ts';
import { marker } from '../../../harness/client/requests.ts';
import { base11, type Need } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import type { Requirement } from '../../../harness/requirement.ts';
import { failingRead, NO_ERROR, requireErrorAboutElement } from './draw-error.ts';
import { rfc6241, rfc6242 } from './requirements.ts';

/** The replies that a watcher draws itself, so that it never passes for want of anything to judge. */
interface Sample extends Pick<Case, 'impact' | 'hazard'> {
  draw(context: CaseContext): Promise<void>;
}

const DATA_AND_OK: Sample = {
  impact: 'read',
  async draw({ open }) {
    const [client] = await open('client');
    await client.attempt(marker());
    await client.close();
  },
};

/** Servers often write errors by other code than the rest. */
const EVERY_SORT: Sample = {
  impact: 'read',
  async draw({ open, device }) {
    const [client] = await open('client');
    await client.attempt(marker());
    await client.attempt(failingRead(device));
    await client.close();
  },
};

const ANY_ERROR: Sample = {
  impact: 'read',
  async draw({ open, device }) {
    const [client] = await open('client');
    if ((await client.attempt(failingRead(device))).accepted) throw new Blocked(NO_ERROR);
  },
};

/** No sound read draws an error that has an error-path or mandatory error-info. */
const ERROR_ABOUT_ELEMENT: Sample = { impact: 'disrupt', hazard: 'crash', draw: requireErrorAboutElement };

/** Judges every message of the run. What the run has seen is reported even if `--allow` leaves the watcher out. */
function watcher(
  name: string,
  watches: DeviationKind,
  requirement: Requirement,
  title: string,
  { draw, ...risk }: Sample,
  ...needs: Need[]
): Case {
  return {
    id: `base/wire/${name}`,
    title,
    checks: [requirement],
    needs,
    ...risk,
    watches,
    async run(context) {
      await draw(context);

      const seen = context.deviations.get(watches);
      context.expect.that(seen === undefined, seen?.expected ?? '', seen?.actual ?? '');
    },
  };
}

export const watcherCases: readonly Case[] = [
  watcher(
    'framing',
    'framing',
    rfc6242.chunksWritten,
    'No stray byte stands before any chunk header',
    DATA_AND_OK,
    base11,
  ),
  watcher('well-formed', 'ill-formed', rfc6241.xmlWellFormed, 'Every message is well-formed XML', EVERY_SORT),
  watcher('utf-8', 'encoding', rfc6241.xmlUtf8, 'Every message is UTF-8, and declares nothing else', DATA_AND_OK),
  watcher('message-id', 'message-id', rfc6241.replyHasMessageId, 'Every reply has a message-id', EVERY_SORT),
  watcher('ok-alone', 'ok-beside-errors', rfc6241.okOnlyWithoutErrors, 'No reply has <ok/> beside an error', ANY_ERROR),
  watcher('not-empty', 'empty-reply', rfc6241.okIfNoData, 'No reply is empty', DATA_AND_OK),
  watcher(
    'error-fields',
    'error-fields',
    rfc6241.errorFields,
    'Every error has a legal type, tag and severity',
    ANY_ERROR,
  ),
  watcher(
    'error-info',
    'error-info',
    rfc6241.errorInfoMandatory,
    'Every error has the error-info that its tag demands',
    ERROR_ABOUT_ELEMENT,
  ),
  watcher(
    'error-path',
    'error-path',
    rfc6241.errorPathIsXpath,
    'Every error-path is an absolute XPath',
    ERROR_ABOUT_ELEMENT,
  ),
  watcher(
    'close-answered',
    'close-unanswered',
    rfc6241.closeAnsweredOk,
    'Every close-session is answered',
    DATA_AND_OK,
  ),
];
