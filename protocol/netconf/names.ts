import { type ElementBuilder, elementsIn } from '../xml/element.ts';

export const NETCONF_NS = 'urn:ietf:params:xml:ns:netconf:base:1.0';
export const YANG_NS = 'urn:ietf:params:xml:ns:yang:1';

/** Builds an element of the base protocol. */
export const nc: ElementBuilder = elementsIn(NETCONF_NS);

export function ietfModuleNamespace(module: string): string {
  return `urn:ietf:params:xml:ns:yang:${module}`;
}

export function capabilityUrn(nameAndVersion: string): string {
  return `urn:ietf:params:netconf:capability:${nameAndVersion}`;
}

export const BASE_1_0 = 'urn:ietf:params:netconf:base:1.0';
export const BASE_1_1 = 'urn:ietf:params:netconf:base:1.1';
