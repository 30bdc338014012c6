import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { Connector } from '../harness/client/connector.ts';
import { type Reply, readReply } from '../harness/client/reply.ts';
import type { Request } from '../harness/client/requests.ts';
import { orBlocked, rpcElement, Session } from '../harness/client/session.ts';
import { Transcript } from '../harness/client/transcript.ts';
import { TEST_MODULE_NS } from '../harness/playground/binding.ts';
import { loadTargetFile } from '../harness/target/target-file.ts';
import { writeXml } from '../protocol/xml/write.ts';
import { SUPERUSER } from '../reference-server/core/actor.ts';
import type { Server } from '../reference-server/core/server.ts';
import { answer } from '../reference-server/netconf/answer.ts';
import { Session as ServerSession } from '../reference-server/netconf/session.ts';
import { startServer } from '../reference-server/start/start-server.ts';

const TIMEOUT_MS = 60_000;

/** Throws if the request is refused. */
export type Send = (request: Request) => Reply | Promise<Reply>;

export interface FilledServer {
  readonly size: number;
  readonly overSsh: Send;
  /** From the bytes of a request to the text of its reply, without a transport to hide the cost of the data. */
  readonly direct: Send;
  close(): Promise<void>;
}

export function keyOf(index: number): string {
  return `entry-${index}`;
}

/** A reference server whose playground has `size` entries of four leaves. */
export async function startFilled(size: number): Promise<FilledServer> {
  const dir = mkdtempSync(join(tmpdir(), 'ncspec-bench-'));
  const entries = Array.from(
    { length: size },
    (_, index) => `<entry><name>${keyOf(index)}</name><value>v</value><note>n${index}</note><mode>on</mode></entry>`,
  );
  const dataFile = join(dir, 'data.xml');
  writeFileSync(dataFile, `<playground xmlns="${TEST_MODULE_NS}"><entries>${entries.join('')}</entries></playground>`);
  const running = await startServer({ dir, data: [dataFile] });
  const transcript = new Transcript('bench');
  const connector = new Connector(loadTargetFile(running.targetFile), { timeoutMs: TIMEOUT_MS });
  const session = await connector.dial({ role: 'bench', transcript, patienceMs: 0 }, (wire) =>
    Session.open(wire, () => undefined),
  );
  return {
    size,
    overSsh(request) {
      transcript.entries.length = 0;
      return session.perform(request);
    },
    direct: directly(running.server),
    async close() {
      await session.close();
      await running.close();
      rmSync(dir, { recursive: true });
    },
  };
}

function directly(server: Server): Send {
  const nothing = (): void => undefined;
  const channel = { stream: new PassThrough(), closed: new Promise<void>(nothing), close: nothing, abort: nothing };
  const session = new ServerSession(server, { ...channel, user: SUPERUSER, sourceHost: '' }, 'netconf-ssh');
  return ({ body }) => {
    const rpc = writeXml(rpcElement(body, '1'));
    const reply = answer(server, session, Buffer.from(rpc));
    writeXml(reply);
    return orBlocked(readReply(body.name, reply, 0));
  };
}
