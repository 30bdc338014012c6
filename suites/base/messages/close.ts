import type { Case } from '../../../harness/case.ts';
import type { RawSession } from '../../../harness/client/raw-session.ts';
import { editConfig } from '../../../harness/client/requests.ts';
import type { Expect } from '../../../harness/expect.ts';
import { playground, writableRunning } from '../../../harness/needs.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { set, toXml } from '../../../harness/playground/edits.ts';
import { frame } from '../../../protocol/transport/framing.ts';
import { writeXml } from '../../../protocol/xml/write.ts';
import { rfc6241, rfc6242 } from './requirements.ts';
import { expectEnd, rpc, rpcWithId } from './texts.ts';

const CLOSE = rpc('<close-session/>');

/** Sends close-session, with any later requests in the same packet, and expects the session to end. */
async function expectClosed(expect: Expect, client: RawSession, ...later: string[]): Promise<void> {
  client.write(Buffer.concat([CLOSE, ...later].map((text) => frame(text, client.framing))));
  if ((await client.replyOrEnd())?.accepted === false) throw new Blocked('close-session was refused');
  await expectEnd(expect, client);
}

export const closeCases: readonly Case[] = [
  {
    id: 'base/close/answered-ok',
    title: 'close-session is answered with <ok/>',
    checks: [rfc6241.closeAnsweredOk],
    needs: [],
    impact: 'read',
    async run({ openRaw, expect }) {
      const client = await openRaw();

      client.send(CLOSE);

      const reply = await client.replyOrEnd('<ok/>');
      expect.that(reply !== undefined, '<ok/>', 'the end of the session');
      if (reply) expect.ok(reply);
    },
  },

  {
    id: 'base/close/ends-the-channel',
    title: 'After close-session the server closes the channel',
    checks: [rfc6242.closeEndsChannel],
    needs: [],
    impact: 'read',
    run: async ({ openRaw, expect }) => expectClosed(expect, await openRaw()),
  },

  {
    id: 'base/close/later-requests-ignored',
    title: 'A read that follows close-session in the same packet gets no data',
    checks: [rfc6241.closeIgnoresLater],
    needs: [],
    impact: 'read',
    run: async ({ openRaw, expect }) => expectClosed(expect, await openRaw(), rpcWithId('late')),
  },

  {
    id: 'base/close/later-edit-ignored',
    title: 'An edit that follows close-session in the same packet changes nothing',
    checks: [rfc6241.closeIgnoresLater],
    needs: [writableRunning, playground],
    // The guard does not match raw bytes against the case's claims, so it takes any such edit for the worst.
    impact: 'disrupt',
    async run({ open, openRaw, playground, expect }) {
      const entry = await playground.createEntry();
      const setting = (value: string): string =>
        rpc(writeXml(editConfig('running', toXml([set(entry.leaf, value)])).body), `message-id="${value}"`);
      const client = await openRaw();
      client.send(setting('early'));
      if (!(await client.reply()).accepted || (await playground.value(entry.leaf)) !== 'early') {
        throw new Blocked('the edit is not carried out even before close-session');
      }

      await expectClosed(expect, client, setting('late'));

      // A new session, so that the server has had time to deal with the old one.
      const [witness] = await open('witness');
      expect.equal(`${entry.leaf} in running`, await playground.value(entry.leaf, 'running', witness), 'early');
    },
  },
];
