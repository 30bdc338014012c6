import { BASE_1_0, BASE_1_1, capabilityUrn } from '../../protocol/netconf/names.ts';
import { defineRules } from './rulebook.ts';

/** The features of ietf-netconf that the server can offer, with the capability versions that announce each. */
const CAPABILITY_VERSIONS = {
  'writable-running': ['1.0'],
  candidate: ['1.0'],
  'confirmed-commit': ['1.0', '1.1'],
  'rollback-on-error': ['1.0'],
  validate: ['1.0', '1.1'],
  startup: ['1.0'],
  xpath: ['1.0'],
} as const;

export type NetconfFeature = keyof typeof CAPABILITY_VERSIONS;

export interface ProfileRules {
  readonly baseVersions: readonly string[];
  readonly features: readonly NetconfFeature[];
}

export const profileRules = defineRules<ProfileRules>({
  baseVersions: [BASE_1_0, BASE_1_1],
  features: Object.keys(CAPABILITY_VERSIONS) as NetconfFeature[],
});

export function baseCapabilities({ baseVersions, features }: ProfileRules): string[] {
  const optional = features.flatMap((name) =>
    CAPABILITY_VERSIONS[name].map((version) => capabilityUrn(`${name}:${version}`)),
  );
  return [...baseVersions, ...optional];
}
