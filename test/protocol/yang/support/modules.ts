import { type CompileOptions, compileSchema, type ModuleSource } from '../../../../protocol/yang/index.ts';
import type { DataSchema, ParentSchema, Schema } from '../../../../protocol/yang/schema.ts';

/** A module whose name is also its prefix, and whose body starts on line 2. */
export function module(name: string, body: string, version = '1.1'): ModuleSource {
  const header = `module ${name} { yang-version ${version}; namespace "urn:${name}"; prefix ${name};`;
  return { file: `${name}.yang`, text: `${header}\n${body}\n}\n` };
}

export function submodule(name: string, owner: string, body: string, version = '1.1'): ModuleSource {
  const header = `submodule ${name} { yang-version ${version}; belongs-to ${owner} { prefix ${owner}; }`;
  return { file: `${name}.yang`, text: `${header}\n${body}\n}\n` };
}

/** A string is the body of the module `m`. Of several sources, the first is implemented and the rest importable. */
export type Sample = string | readonly ModuleSource[];

export function sourcesOf(sample: Sample): readonly ModuleSource[] {
  return typeof sample === 'string' ? [module('m', sample)] : sample;
}

export function compile(sample: Sample, features?: CompileOptions['features']): Schema {
  const sources = sourcesOf(sample);
  return compileSchema({ implement: sources.slice(0, 1), importable: sources.slice(1), features });
}

/** The data node at a path of bare names, such as `top/entry/name`. */
export function nodeAt<Kind extends DataSchema['kind']>(
  start: Schema | ParentSchema,
  path: string,
  kind: Kind,
): DataSchema & { kind: Kind } {
  let node: ParentSchema | DataSchema | undefined = 'root' in start ? start.root : start;
  for (const name of path.split('/'))
    node = node && 'children' in node ? node.children.find((child) => child.name === name) : undefined;
  if (node?.kind !== kind) throw new Error(`there is no ${kind} at ${path}`);
  return node as DataSchema & { kind: Kind };
}

export function namesOf(items: readonly { readonly name: string }[]): string[] {
  return items.map(({ name }) => name);
}
