import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { scratchFolder, startNcspec } from '../../support/command.ts';

/** The built `ncspec serve --json`. Anything that it writes to stderr is a bug, and fails the test. */
export async function serve(t, ...args) {
  const dir = scratchFolder(t);
  const { child, ended } = startNcspec(dir, ['serve', '--json', '--dir', dir, ...args]);
  t.teardown(async () => {
    child.kill();
    const { stderr } = await ended;
    if (stderr !== '') throw new Error(stderr);
  });
  const [line] = await Promise.race([once(createInterface({ input: child.stdout }), 'line'), ended.then(() => [])]);
  if (line === undefined) throw new Error(`The server did not start: ${(await ended).stderr}`);
  return { dir, target: JSON.parse(line) };
}
