import { createHash } from 'node:crypto';
import type { InnerNode } from '../../protocol/data/node.ts';
import { capabilityUrn, ietfModuleNamespace } from '../../protocol/netconf/names.ts';
import { elementsIn, type XmlElement } from '../../protocol/xml/element.ts';
import { writeXml } from '../../protocol/xml/write.ts';
import type { Module } from '../../protocol/yang/schema.ts';
import type { Extension } from '../core/extension.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';

const MODULE = 'ietf-yang-library';
const library = elementsIn(ietfModuleNamespace(MODULE));
const SET_NAME = 'all';

export const libraryRules = defineRules({
  listsIn: (_place: 'hello' | 'yang-library' | 'modules-state', _module: Module): boolean => true,
});

function identification(name: string, revision: string | undefined): (XmlElement | undefined)[] {
  return [library('name', name), revision === undefined ? undefined : library('revision', revision)];
}

function features({ features }: Module): XmlElement[] {
  return [...features].map((feature) => library('feature', feature));
}

function moduleSetEntry(module: Module): XmlElement {
  const { name, revision, ns, submodules, deviatedBy, implemented } = module;
  return library(implemented ? 'module' : 'import-only-module', [
    ...identification(name, implemented ? revision : (revision ?? '')),
    library('namespace', ns),
    ...submodules.map((submodule) => library('submodule', identification(submodule.name, submodule.revision))),
    ...(implemented ? [...features(module), ...deviatedBy.map((deviator) => library('deviation', deviator))] : []),
  ]);
}

/** The older tree of RFC 7895, which many clients still read. */
function modulesStateEntry(module: Module, { schema }: Server): XmlElement {
  const { name, revision = '', ns, submodules, deviatedBy, implemented } = module;
  return library('module', [
    ...identification(name, revision),
    library('namespace', ns),
    ...(implemented ? features(module) : []),
    ...deviatedBy.map((other) =>
      library('deviation', identification(other, schema.modules.get(other)?.revision ?? '')),
    ),
    library('conformance-type', implemented ? 'implement' : 'import'),
    ...submodules.map((submodule) => library('submodule', identification(submodule.name, submodule.revision ?? ''))),
  ]);
}

/** Only YANG 1.0 modules are announced in the hello (RFC 7950 §5.6.4). */
function moduleCapability({ ns, name, revision, features, deviatedBy }: Module): string {
  const parameters = { module: name, revision, features: [...features].join(','), deviations: deviatedBy.join(',') };
  const query = Object.entries(parameters).flatMap(([key, value]) => (value ? [`${key}=${value}`] : []));
  return `${ns}?${query.join('&')}`;
}

function datastoreEntry(name: string): XmlElement {
  const identity = { text: `ds:${name}`, prefixes: { ds: ietfModuleNamespace('ietf-datastores') } };
  return library('datastore', [library('name', identity), library('schema', SET_NAME)]);
}

/** RFC 8525. The modules are fixed at start, so the library never changes. */
export const yangLibrary: Extension = {
  modules: [MODULE],
  install(server) {
    const { listsIn } = server.rules.get(libraryRules);
    const modulesIn = (place: Parameters<typeof listsIn>[0]): Module[] =>
      [...server.schema.modules.values(), ...server.schema.otherRevisions].filter((module) => listsIn(place, module));
    const content = [
      library('module-set', [library('name', SET_NAME), ...modulesIn('yang-library').map(moduleSetEntry)]),
      library('schema', [library('name', SET_NAME), library('module-set', SET_NAME)]),
      ...[...server.datastores.names, 'intended', 'operational'].map(datastoreEntry),
    ];
    const id = createHash('sha256')
      .update(writeXml(library('yang-library', content)))
      .digest('hex')
      .slice(0, 16);
    const state: InnerNode = server.stateTree(
      library('yang-library', [...content, library('content-id', id)]),
      library('modules-state', [
        library('module-set-id', id),
        ...modulesIn('modules-state').map((module) => modulesStateEntry(module, server)),
      ]),
    );
    const revision = server.schema.modules.get(MODULE)?.revision;
    return {
      capabilities: [
        capabilityUrn(`yang-library:1.0?revision=${revision}&module-set-id=${id}`),
        capabilityUrn(`yang-library:1.1?revision=${revision}&content-id=${id}`),
        ...modulesIn('hello')
          .filter(({ implemented, yangVersion }) => implemented && yangVersion === '1')
          .map(moduleCapability),
      ],
      state: () => state,
    };
  },
};
