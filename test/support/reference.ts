import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineLedger } from '../../harness/requirement.ts';
import { runCases } from '../../harness/run/run-cases.ts';
import { survey } from '../../harness/run/survey.ts';
import { loadTargetFile } from '../../harness/target/target-file.ts';
import { encodeChildren } from '../../protocol/data/encode.ts';
import { parseXml } from '../../protocol/xml/parse.ts';
import { writeXml } from '../../protocol/xml/write.ts';
import { override } from '../../reference-server/core/rulebook.ts';
import { applyEdit } from '../../reference-server/edit/apply-edit.ts';
import { rpcRules } from '../../reference-server/netconf/answer.ts';
import { startServer } from '../../reference-server/start/start-server.ts';
import { scratchFolder } from './command.ts';

/** A reference server in this process, for tests of the harness and the command. */
export async function startReference(t, options = {}) {
  const dir = scratchFolder(t);
  const running = await startServer({ dir, onBug: (error) => t.fail(String(error)), ...options });
  t.teardown(() => running.close());
  return {
    ...running,
    dir,
    password: readFileSync(join(dir, 'admin.password'), 'utf8').trim(),
    /** Writes a target file with these settings, and returns its path. */
    targetWith(settings) {
      const file = join(dir, 'own-target.json');
      writeFileSync(file, JSON.stringify({ ssh: running.target.ssh, ...settings }, null, 2));
      return file;
    },
    content: (datastore = 'running') =>
      encodeChildren(running.server.datastores.read(datastore))
        .map((top) => writeXml(top))
        .join(''),
    async run(cases, { timeoutMs = 20_000, maxMessageBytes = undefined, ...options } = {}) {
      const venue = await survey(loadTargetFile(running.targetFile), { timeoutMs, maxMessageBytes });
      return runCases(cases, venue, { allow: 'disrupt', ...options });
    },
    /** Merges XML into a datastore, as another operator would have. */
    plant(target, xml) {
      const { server } = running;
      const config = parseXml(`<config>${xml}</config>`);
      const { wanted } = applyEdit(server, server.datastores.read(target), config, { defaultOperation: 'merge' });
      server.datastores.restore({ actor: { sessionId: 0, user: 'operator' }, target, operation: 'console', wanted });
    },
  };
}

export const ANN = '<top xmlns="http://example.com/users"><users><user><name>ann</name></user></users></top>';

/** Calls `listener` with the operation of every request that reaches the server, before it is carried out. */
export function overhearing(listener) {
  return override(rpcRules, (base) => ({
    unwrap(rpc) {
      listener(rpc.children[0]);
      return base.unwrap(rpc);
    },
  }));
}

export const { must, should } = defineLedger('doc', {
  must: { section: '1', level: 'MUST', summary: '' },
  should: { section: '2', level: 'SHOULD', summary: '' },
});

export function caseOf(run, more = {}) {
  return { id: 'test/own/case', title: '', checks: [must], needs: [], impact: 'disrupt', run, ...more };
}
