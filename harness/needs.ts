import { BASE_1_0, BASE_1_1, capabilityUrn } from '../protocol/netconf/names.ts';
import type { Device } from './discovery.ts';
import type { Binding } from './playground/binding.ts';
import type { Target } from './target/target.ts';

/** All that is known before a case runs. */
export interface Setting {
  readonly target: Target;
  readonly device: Device;
  readonly binding: Binding | undefined;
}

export interface Unmet {
  readonly verdict: 'not-applicable' | 'blocked';
  readonly message: string;
}

export type Need = (setting: Setting) => Unmet | undefined;

export function notApplicable(message: string): Unmet {
  return { verdict: 'not-applicable', message };
}

export function blocked(message: string): Unmet {
  return { verdict: 'blocked', message };
}

/** Met by any of the versions given. */
export function capability(name: string, ...versions: string[]): Need {
  return ({ device }) =>
    device.hasAny(name, ...versions)
      ? undefined
      : notApplicable(`the target does not advertise :${name}:${versions.join(' or ')}`);
}

export function withoutCapability(name: string, version: string): Need {
  return ({ device }) =>
    device.has(capabilityUrn(`${name}:${version}`))
      ? notApplicable(`the rule is for servers without :${name}`)
      : undefined;
}

export function standardModule(name: string): Need {
  return ({ device }) => (device.modules.has(name) ? undefined : notApplicable(`the target does not list ${name}`));
}

/** A module of `ncspec fixtures`, under whatever name the device has it. */
export function fixture(name: string, ns: string): Need {
  return ({ device }) =>
    device.hasNamespace(ns)
      ? undefined
      : blocked(`the module ${name} is not loaded; load it from the folder that "ncspec fixtures DIR" writes`);
}

export const candidate: Need = capability('candidate', '1.0');
export const writableRunning: Need = capability('writable-running', '1.0');
export const startup: Need = capability('startup', '1.0');
export const xpath: Need = capability('xpath', '1.0');
export const confirmedCommit: Need = capability('confirmed-commit', '1.1', '1.0');

export const base10: Need = ({ device }) =>
  device.has(BASE_1_0) ? undefined : notApplicable('the target does not advertise :base:1.0');

export const base11: Need = ({ device }) =>
  device.has(BASE_1_1) ? undefined : notApplicable('the target does not advertise :base:1.1');

export const writable: Need = ({ device }) =>
  device.has(capabilityUrn('writable-running:1.0')) || device.has(capabilityUrn('candidate:1.0'))
    ? undefined
    : blocked('the target advertises neither :writable-running nor :candidate, so nothing can be written');

export const playground: Need = (setting) =>
  setting.binding
    ? writable(setting)
    : blocked('there is no list to write to; name one under "playground" in the target file, or load ncspec-test');

/** The containers, nested lists and conditions of ncspec-test. */
export const richPlayground: Need = ({ binding }) =>
  binding?.rich
    ? undefined
    : blocked(
        'it needs the shapes of the module ncspec-test; load it from the folder that "ncspec fixtures DIR" writes, ' +
          'and name no other "playground" in the target file',
      );

function declared(key: 'console' | 'restricted', what: string): Need {
  return ({ target }) => {
    if (target[key] === 'none') return notApplicable(`the target file says that the device has no ${what}`);
    if (target[key]) return undefined;
    return blocked(`it needs a ${what}; add "${key}" to the target file, or "${key}: none" if the device has none`);
  };
}

export const otherInterface: Need = declared('console', 'management interface other than NETCONF');
export const sshEndpoint: Need = ({ target }) =>
  target.netconf.kind === 'ssh' ? undefined : notApplicable('the target has no SSH endpoint, and so no login');
export const restrictedUser: Need = (setting) =>
  sshEndpoint(setting) ?? declared('restricted', 'user who may read but not write')(setting);

export const replacingConfiguration: Need = ({ target }) =>
  target.optIn.includes('replace-configuration')
    ? undefined
    : blocked(
        'it replaces the whole configuration by what get-config returns, which loses whatever the device hides or ' +
          'masks, such as keys; if that is acceptable, add "optIn: [replace-configuration]" to the target file',
      );
