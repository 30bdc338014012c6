import { FIXTURE_MODULES } from '../../protocol/fixture-modules.ts';
import { packageFile } from '../../protocol/package-files.ts';
import { compileSchema, type ModuleSource, readModuleHeader, readModuleSources } from '../../protocol/yang/index.ts';
import type { Schema } from '../../protocol/yang/schema.ts';
import type { Extension } from '../core/extension.ts';

let ourSources: ModuleSource[] | undefined;

/** A user's module takes the place of ours of the same name. Of several revisions, the newest is implemented. */
export function buildSchema(
  extensions: readonly Extension[],
  netconfFeatures: readonly string[],
  yangPaths: readonly string[],
): Schema {
  ourSources ??= readModuleSources(packageFile('vectors', 'yang'));
  const theirs = yangPaths.flatMap(readModuleSources);
  const needed = new Set([...extensions.flatMap(({ modules }) => modules), ...FIXTURE_MODULES]);
  const oldestFirst = theirs.toSorted((a, b) => revisionOf(a).localeCompare(revisionOf(b)));
  const byName = new Map(
    [...ourSources.filter((source) => needed.has(nameOf(source))), ...oldestFirst].map((source) => [
      nameOf(source),
      source,
    ]),
  );
  return compileSchema({
    implement: [...byName.values()],
    importable: [...theirs, ...ourSources],
    features: (module, feature) => module !== 'ietf-netconf' || netconfFeatures.includes(feature),
  });
}

function nameOf(source: ModuleSource): string {
  return readModuleHeader(source).name;
}

function revisionOf(source: ModuleSource): string {
  return readModuleHeader(source).revision ?? '';
}
