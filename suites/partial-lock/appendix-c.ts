import { z } from 'zod';
import type { Case, CaseContext } from '../../harness/case.ts';
import type { Session } from '../../harness/client/session.ts';
import { capability, fixture, writable } from '../../harness/needs.ts';
import { Blocked } from '../../harness/outcomes.ts';
import { set } from '../../harness/playground/edits.ts';
import { Place } from '../../harness/playground/place.ts';
import { YamlFile } from '../../harness/yaml-file.ts';
import { packageFile } from '../../protocol/package-files.ts';
import { parseInstanceIdentifier } from '../../protocol/xpath/index.ts';
import { partialUnlock } from './operations.ts';
import { rfc5717 } from './requirements.ts';
import { expectScope, SCOPE_CHECKS } from './scope-report.ts';
import { expectGranted, expectWritable, type HeldLock, LOCKED } from './steps.ts';

const datum = z.object({ path: z.string(), value: z.string().optional() });
const stepSchema = z.discriminatedUnion('do', [
  datum.extend({ do: z.enum(['read', 'create', 'protected', 'free']) }),
  z.object({ do: z.literal('lock'), name: z.string(), select: z.string(), lockedNode: z.string() }),
  z.object({ do: z.literal('unlock'), name: z.string() }),
]);
const vectorSchema = z.object({
  module: z.string(),
  namespaces: z.object({ usr: z.string() }),
  given: z.array(datum),
  marker: z.string(),
  creates: z.array(z.string()),
  steps: z.array(stepSchema),
});

const vector = new YamlFile(packageFile('vectors', 'rfc5717', 'appendix-c.yaml')).read(vectorSchema);

function placeOf(path: string): Place {
  return new Place(parseInstanceIdentifier(path, vector.namespaces));
}

export const appendixResidue = { marker: placeOf(vector.marker), places: vector.creates.map(placeOf) };

interface Cast {
  readonly manager: Session;
  readonly other: Session;
  readonly locks: Map<string, HeldLock>;
}

async function play(
  context: CaseContext,
  { manager, other, locks }: Cast,
  step: z.infer<typeof stepSchema>,
): Promise<void> {
  const { playground, expect } = context;
  if (step.do === 'lock') {
    const lock = await expectGranted(expect, manager, { text: step.select, prefixes: vector.namespaces });
    expectScope(expect.under(rfc5717.reportsNodes), lock.reply, [placeOf(step.lockedNode)]);
    locks.set(step.name, lock);
    return;
  }
  if (step.do === 'unlock') {
    return expect
      .under(rfc5717.unlockRepliesOk)
      .ok(await manager.attempt(partialUnlock(locks.get(step.name)?.id ?? '')));
  }
  const place = placeOf(step.path);
  const edits = [set(place, step.value)];
  switch (step.do) {
    case 'read':
      if ((await playground.value(place, 'running', manager)) !== step.value)
        throw new Blocked(`${place} cannot be read`);
      return;
    case 'create':
      return expectWritable({ playground, expect: expect.under(rfc5717.ownerMayEdit) }, manager, edits);
    case 'free':
      return expectWritable({ playground, expect: expect.under(rfc5717.unlockReleases) }, other, edits);
    case 'protected': {
      const before = await playground.snapshot();
      const reply = await playground.attemptOnRunning(other, edits);
      expect.under(rfc5717.protectsSubtree).refused(reply);
      expect.under(rfc5717.protectsSubtree).unchanged(before, await playground.snapshot(), reply);
      return expect.under(rfc5717.inUseError).error(reply, LOCKED);
    }
  }
}

export const appendixCase: Case = {
  id: 'partial-lock/vector/appendix-c',
  title: 'The example of Appendix C: a new user is reserved by locking the container first',
  checks: [
    rfc5717.grantsLock,
    ...SCOPE_CHECKS,
    rfc5717.protectsSubtree,
    rfc5717.inUseError,
    rfc5717.ownerMayEdit,
    rfc5717.unlockRepliesOk,
    rfc5717.unlockReleases,
  ],
  needs: [capability('partial-lock', '1.0'), writable, fixture(vector.module, vector.namespaces.usr)],
  impact: 'write',
  async run(context) {
    const { open, playground } = context;
    const [manager, other] = await open('manager', 'other');
    for (const place of appendixResidue.places) {
      if (await playground.exists(place)) throw new Blocked(`${place} exists and is not ours to change; delete it`);
      playground.claim(place);
    }
    playground.claim(appendixResidue.marker);
    const given = vector.given.map(({ path, value }) => set(placeOf(path), value));
    await playground.prepare([set(appendixResidue.marker), ...given]);

    const cast: Cast = { manager, other, locks: new Map() };
    for (const step of vector.steps) await play(context, cast, step);
  },
};
