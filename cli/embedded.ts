import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Target } from '../harness/target/target.ts';
import { loadTargetFile } from '../harness/target/target-file.ts';
import { startServer } from '../reference-server/start/start-server.ts';
import { type Behaviour, overridesFor } from './behaviour.ts';

export async function withTemporaryFolder<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'ncspec-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The harness gets the server's target file and nothing else, so it knows this server as it would any other. */
export function withEmbeddedServer<Result>(
  behaviour: Behaviour,
  use: (target: Target) => Promise<Result>,
  onBug?: (error: unknown) => void,
): Promise<Result> {
  const overrides = overridesFor(behaviour);
  return withTemporaryFolder(async (dir) => {
    const running = await startServer({ dir, overrides, onBug });
    try {
      return await use(loadTargetFile(running.targetFile));
    } finally {
      await running.close();
    }
  });
}
