import type { ExpandedName } from '../../protocol/xpath/index.ts';
import type { Device } from '../discovery.ts';
import type { Target } from '../target/target.ts';
import { Place } from './place.ts';

export const TEST_MODULE_NS = 'urn:ncspec:test';
/** Every entry that ncspec creates has a key that starts so. */
export const KEY_PREFIX = 'ncspec-';

/** A list with a string key and a writable string leaf. */
export interface Binding {
  readonly list: Place;
  readonly key: ExpandedName;
  readonly leaf: ExpandedName;
  /** Leaves without which an entry is not valid. */
  readonly required: readonly (ExpandedName & { readonly value: string })[];
  /** The list is that of ncspec-test, whose entries have every shape. */
  readonly rich: boolean;
}

const TEST_MODULE: Binding = {
  list: Place.root.child('playground', TEST_MODULE_NS).child('entries').child('entry'),
  key: { ns: TEST_MODULE_NS, name: 'name' },
  leaf: { ns: TEST_MODULE_NS, name: 'value' },
  required: [],
  rich: true,
};

export function bindPlayground(target: Target, device: Device): Binding | undefined {
  return target.playground ?? (device.hasNamespace(TEST_MODULE_NS) ? TEST_MODULE : undefined);
}
