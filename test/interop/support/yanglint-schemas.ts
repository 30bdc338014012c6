import { spawnSync } from 'node:child_process';
import { parseStatements } from '../../../protocol/yang/parse.ts';
import type {
  CaseSchema,
  ChoiceSchema,
  DataSchema,
  NotificationSchema,
  OperationSchema,
  ParametersSchema,
  ParentSchema,
  Schema,
} from '../../../protocol/yang/schema.ts';
import { all, argumentOf, first, type Statement } from '../../../protocol/yang/statement.ts';

export interface Verdict {
  readonly accepted: boolean;
  readonly output: string;
  readonly errors: string;
}

/** Loads modules. Imports are looked for beside them. */
export function yanglint(...args: string[]): Verdict {
  const run = spawnSync('yanglint', ['--disable-searchdir', ...args], { encoding: 'utf8', maxBuffer: 1 << 28 });
  if (run.error) throw new Error(`cannot run yanglint (Debian: libyang2-tools): ${run.error.message}`);
  if (run.signal) throw new Error(`yanglint ${args.join(' ')} died of ${run.signal}`);
  return { accepted: run.status === 0, output: run.stdout, errors: run.stderr };
}

const NODE_KEYWORDS =
  /^(container|list|leaf|leaf-list|anydata|anyxml|choice|case|rpc|action|input|output|notification)$/;

/** One line for each schema node of the modules that `yanglint --format=info` printed, sorted. */
export function outlineOfYanglint(info: string): string[] {
  const lines: string[] = [];
  const visit = (parent: Statement, above: string): void => {
    for (const node of parent.children.filter(({ keyword }) => NODE_KEYWORDS.test(keyword))) {
      const { keyword, children } = node;
      const path = `${above}/${node.argument || keyword}`;
      if (keyword !== 'input' && keyword !== 'output') {
        const isKey = keysOf(parent).includes(node.argument);
        lines.push(
          describe(path, keyword, {
            config: keyword !== 'case' && argumentOf(children, 'config') === 'true',
            mandatory:
              /^(leaf|choice|any)(?!-)/.test(keyword) && !isKey && argumentOf(children, 'mandatory') === 'true',
            presence: first(children, 'presence') !== undefined,
            keys: keysOf(node),
            type: argumentOf(children, 'type'),
            defaults: isKey ? 0 : all(children, 'default').length,
            musts: all(children, 'must').length,
          }),
        );
      }
      visit(node, path);
    }
  };
  for (const text of info.split(/^(?=module )/m)) visit(parseStatements('yanglint', text), '');
  return lines.sort();
}

/** yanglint 2.1 prints the keys with nothing between them, but it also prints their leaves first. */
function keysOf({ children }: Statement): string[] {
  const joined = argumentOf(children, 'key')?.replaceAll(' ', '');
  const names = all(children, 'leaf').map(({ argument }) => argument);
  return names.slice(0, 1 + names.findIndex((_, index) => names.slice(0, index + 1).join('') === joined));
}

interface Facts {
  readonly config: boolean;
  readonly mandatory: boolean;
  readonly presence: boolean;
  readonly keys: readonly string[] | undefined;
  readonly type: string | undefined;
  readonly defaults: number;
  readonly musts: number;
}

function describe(path: string, kind: string, facts: Facts): string {
  const stated = Object.entries(facts).filter(([, value]) => value && String(value) !== '');
  return [path, kind, ...stated.map(([name, value]) => `${name}=${value}`)].join(' ');
}

export type SchemaNode =
  DataSchema | ChoiceSchema | CaseSchema | OperationSchema | ParametersSchema | NotificationSchema;

/** Every node with its schema node identifier, in which choices and cases are steps. */
export function* walkSchema(parent: ParentSchema | SchemaNode, above = ''): Iterable<[string, SchemaNode]> {
  for (const node of nodesBelow(parent)) {
    const path = `${above}/${'name' in node ? node.name : node.kind}`;
    yield [path, node];
    yield* walkSchema(node, path);
  }
}

function nodesBelow(node: ParentSchema | SchemaNode): readonly SchemaNode[] {
  if (node.kind === 'choice') return node.cases;
  if (node.kind === 'case') return [...node.members.filter((member) => member.case === node), ...node.choices];
  if ('input' in node) return [node.input, node.output];
  if (!('children' in node)) return [];
  return [...node.children.filter((child) => !child.case), ...node.choices, ...node.operations, ...node.notifications];
}

/** The same lines as `outlineOfYanglint`, from our schema. */
export function outlineOfSchema(schema: Schema): string[] {
  const countDefaults = (node: SchemaNode): number => {
    if (node.kind === 'leaf-list') return node.defaults.length;
    return (node.kind === 'leaf' && node.default) || (node.kind === 'choice' && node.defaultCase) ? 1 : 0;
  };
  return [...walkSchema(schema.root)]
    .filter(([, node]) => 'name' in node)
    .map(([path, node]) =>
      describe(path, node.kind, {
        config: 'config' in node && node.config,
        mandatory: 'mandatory' in node && node.mandatory,
        presence: 'presence' in node && node.presence,
        keys: 'keys' in node ? node.keys.map(({ name }) => name) : undefined,
        type: 'type' in node ? node.type.kind : undefined,
        defaults: countDefaults(node),
        musts: 'musts' in node ? node.musts.length : 0,
      }),
    )
    .sort();
}
