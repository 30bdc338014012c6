import { commit, editConfig, getConfig, subtreeFilter, xpathFilter } from '../harness/client/requests.ts';
import { TEST_MODULE_NS } from '../harness/playground/binding.ts';
import { set, toXml } from '../harness/playground/edits.ts';
import { Place } from '../harness/playground/place.ts';
import { findAll } from '../harness/playground/reading.ts';
import type { XmlElement } from '../protocol/xml/element.ts';
import { compare, type Work } from './compare.ts';
import { type FilledServer, keyOf, type Send, startFilled } from './filled-server.ts';

const GOAL = 2;
// A prime, so that the requests wander over the whole list and gain nothing from the processor's caches.
const STRIDE = 7919;

type Task = (send: Send, entry: Place, turn: number) => Promise<unknown>;

function reading(filter: (entry: Place) => XmlElement): Task {
  return async (send, entry) => {
    const { data } = await send(getConfig('running', filter(entry)));
    if (findAll(data, entry).length !== 1) throw new Error(`${entry} was not returned`);
  };
}

function newValue(entry: Place, turn: number): XmlElement[] {
  return toXml([set(entry.child('value'), `v${turn}`)]);
}

const TASKS: Readonly<Record<string, Task>> = {
  'one-leaf edit': async (send, entry, turn) => send(editConfig('running', newValue(entry, turn))),
  'one-leaf edit and commit': async (send, entry, turn) => {
    await send(editConfig('candidate', newValue(entry, turn)));
    return send(commit());
  },
  'read by key, subtree filter': reading((place) => subtreeFilter(toXml([{ place }]))),
  'read by key, XPath filter': reading((entry) => xpathFilter(entry.xpath())),
};

const entries = Place.root.child('playground', TEST_MODULE_NS).child('entries');
let turn = 0;

function workOn(server: FilledServer, way: 'overSsh' | 'direct', task: Task): Work {
  return () => task(server[way], entries.entry('entry', { name: keyOf((++turn * STRIDE) % server.size) }), turn);
}

const [small, large] = [await startFilled(10), await startFilled(100_000)];
console.log(
  `${'Work'.padEnd(44)}${'10 entries'.padStart(12)}${'100,000'.padStart(12)}   ratio (goal: at most ${GOAL})`,
);
for (const [name, task] of Object.entries(TASKS)) {
  for (const way of ['overSsh', 'direct'] as const) {
    const { baseline, subject, ratio } = await compare(workOn(small, way, task), workOn(large, way, task));
    const times = [baseline, subject].map((time) => `${time.toFixed(0)} µs`.padStart(12)).join('');
    const label = `${name}, ${way === 'direct' ? 'server alone' : 'over SSH'}`;
    console.log(`${label.padEnd(44)}${times}   ${ratio.toFixed(2)}${ratio > GOAL ? '  MISSED' : ''}`);
    if (ratio > GOAL) process.exitCode = 1;
  }
}
await Promise.all([small.close(), large.close()]);
