import type { Case } from '../../../harness/case.ts';
import type { DeviationKind } from '../../../harness/client/deviations.ts';
import { marker, subtreeFilter } from '../../../harness/client/requests.ts';
import { base11, type Need } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import type { Requirement } from '../../../harness/requirement.ts';
import { nc } from '../../../protocol/netconf/names.ts';
import { rfc6241, rfc6242 } from './requirements.ts';

const ABOUT_ERRORS: readonly DeviationKind[] = ['ok-beside-errors', 'error-fields', 'error-info', 'error-path'];

/** Judges every message of the run. By itself it draws one reply of each sort: data, an error and <ok/>. */
function watcher(
  name: string,
  watches: DeviationKind,
  requirement: Requirement,
  title: string,
  ...needs: Need[]
): Case {
  return {
    id: `base/wire/${name}`,
    title,
    checks: [requirement],
    needs,
    impact: 'read',
    watches,
    async run({ open, expect, deviations }) {
      const [client] = await open('client');

      await client.attempt(marker());
      const withoutSource = await client.attempt({ body: nc('get-config', [subtreeFilter([])]) });
      await client.close();

      if (withoutSource.accepted && ABOUT_ERRORS.includes(watches))
        throw new Blocked('no error could be drawn to judge');
      const seen = deviations.get(watches);
      expect.that(seen === undefined, seen?.expected ?? '', seen?.actual ?? '');
    },
  };
}

export const watcherCases: readonly Case[] = [
  watcher('framing', 'framing', rfc6242.chunksWritten, 'No stray byte stands before any chunk header', base11),
  watcher('well-formed', 'ill-formed', rfc6241.xmlWellFormed, 'Every message is well-formed XML'),
  watcher('utf-8', 'encoding', rfc6241.xmlUtf8, 'Every message is UTF-8, and declares nothing else'),
  watcher('message-id', 'message-id', rfc6241.replyHasMessageId, 'Every reply has a message-id'),
  watcher('ok-alone', 'ok-beside-errors', rfc6241.okOnlyWithoutErrors, 'No reply has <ok/> beside an error'),
  watcher('not-empty', 'empty-reply', rfc6241.okIfNoData, 'No reply is empty'),
  watcher('error-fields', 'error-fields', rfc6241.errorFields, 'Every error has a legal type, tag and severity'),
  watcher(
    'error-info',
    'error-info',
    rfc6241.errorInfoMandatory,
    'Every error has the error-info that its tag demands',
  ),
  watcher('error-path', 'error-path', rfc6241.errorPathIsXpath, 'Every error-path is an absolute XPath'),
  watcher('close-answered', 'close-unanswered', rfc6241.closeAnsweredOk, 'Every close-session is answered'),
];
