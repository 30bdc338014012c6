import { ietfModuleNamespace } from '../../protocol/netconf/names.ts';
import type { ExpandedName } from '../../protocol/xpath/index.ts';
import type { Device } from '../discovery.ts';
import type { Target } from '../target/target.ts';
import { Place } from './place.ts';

export const TEST_MODULE_NS = 'urn:ncspec:test';
const NACM_NS = ietfModuleNamespace('ietf-netconf-acm');
/** Every entry that ncspec creates has a key that starts so. */
export const KEY_PREFIX = 'ncspec-';

/** A list with a string key and a writable string leaf. */
export interface Binding {
  /** Where it comes from, for people. */
  readonly origin: string;
  readonly list: Place;
  readonly key: ExpandedName;
  readonly leaf: ExpandedName;
  /** Leaves without which an entry is not valid. */
  readonly required: readonly (ExpandedName & { readonly value: string })[];
  /** The list is that of ncspec-test, whose entries have every shape. */
  readonly rich: boolean;
}

const TEST_MODULE: Binding = {
  origin: 'the module ncspec-test',
  list: Place.root.child('playground', TEST_MODULE_NS).child('entries').child('entry'),
  key: { ns: TEST_MODULE_NS, name: 'name' },
  leaf: { ns: TEST_MODULE_NS, name: 'value' },
  required: [],
  rich: true,
};

/** A rule-list applies only to the groups that it names (RFC 8341 §3.4.4), so these rules never match anything. */
const NACM_RULES: Binding = {
  origin: 'a NACM rule-list that names no group',
  list: Place.root
    .child('nacm', NACM_NS)
    .entry('rule-list', { name: `${KEY_PREFIX}playground` })
    .child('rule'),
  key: { ns: NACM_NS, name: 'name' },
  leaf: { ns: NACM_NS, name: 'comment' },
  required: [{ ns: NACM_NS, name: 'action', value: 'deny' }],
  rich: false,
};

/** Those that the device's modules offer, the best first. */
export function builtInBindings(device: Device): Binding[] {
  return [TEST_MODULE, NACM_RULES].filter(({ key }) => device.hasNamespace(key.ns));
}

/** Whoever names a playground may want ncspec kept out of every other place, so there is no falling back from it. */
export function possibleBindings(target: Target, device: Device): Binding[] {
  return target.playground ? [target.playground] : builtInBindings(device);
}
