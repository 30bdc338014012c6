import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCases } from '../../harness/run/run-cases.ts';
import { survey } from '../../harness/run/survey.ts';
import { loadTargetFile } from '../../harness/target/target-file.ts';
import { encodeChildren } from '../../protocol/data/encode.ts';
import { writeXml } from '../../protocol/xml/write.ts';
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
    async run(cases, settings = {}) {
      const setting = await survey(loadTargetFile(settings.targetFile ?? running.targetFile), 10_000);
      return runCases(cases, setting, { allow: 'disrupt', timeoutMs: 10_000, ...settings });
    },
  };
}
