import { defaultCaseOf } from './check-tree.ts';
import { type Compilation, extensionUseOf, xpathOf } from './compilation.ts';
import { defaultsOf, resolvedTypeOf } from './defaults.ts';
import {
  type Draft,
  type DraftParent,
  type DraftRoot,
  isConfig,
  keysOf,
  leavesNamedBy,
  maxElementsOf,
  minElementsOf,
  saysMandatory,
} from './draft.ts';
import { bindType, checkLeafrefsEnd } from './leafrefs.ts';
import { errorInfoOf } from './restrictions.ts';
import type {
  CaseSchema,
  ChoiceSchema,
  DataSchema,
  LeafListSchema,
  LeafSchema,
  ListSchema,
  Must,
  NotificationSchema,
  OperationSchema,
  ParametersSchema,
  ParentSchema,
  RootSchema,
  Schema,
  When,
} from './schema.ts';
import { all, argumentOf, first, isExtension } from './statement.ts';
import type { Type } from './types.ts';

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };
type CommonFields = Pick<ChoiceSchema, 'name' | 'module' | 'location' | 'parent' | 'case' | 'whens' | 'extensions'>;

/** The lists of a parent, which are filled after the parent itself exists. */
interface Members {
  readonly children: DataSchema[];
  readonly choices: ChoiceSchema[];
  readonly operations: OperationSchema[];
  readonly notifications: NotificationSchema[];
  child(ns: string, name: string): DataSchema | undefined;
}

interface OpenCase extends CaseSchema {
  readonly members: DataSchema[];
  readonly choices: ChoiceSchema[];
}

/** What lies between a node and its parent. */
interface Place {
  readonly parent: ParentSchema & Members;
  readonly cases: readonly OpenCase[];
  readonly whens: readonly When[];
  readonly keys: readonly Draft[];
}

// Stands in until the whole tree is there for leafrefs to point into.
const NOT_YET_BOUND: Type = { kind: 'empty', typedefs: [] };

function noMembers(): Members {
  const children: DataSchema[] = [];
  let byNamespace: Map<string, Map<string, DataSchema>> | undefined;
  const index = (): Map<string, Map<string, DataSchema>> => {
    const table = new Map<string, Map<string, DataSchema>>();
    for (const node of children)
      table.set(node.module.ns, (table.get(node.module.ns) ?? new Map()).set(node.name, node));
    return table;
  };
  const child = (ns: string, name: string): DataSchema | undefined => {
    byNamespace ??= index();
    return byNamespace.get(ns)?.get(name);
  };
  return { children, choices: [], operations: [], notifications: [], child };
}

/** Turns the checked draft into the schema that everything else reads. */
export function buildSchema(compilation: Compilation, draft: DraftRoot): Schema {
  const { modules, units } = compilation.names;
  const byNamespace = new Map([...modules.values()].map((module) => [module.ns, module]));
  const root: RootSchema & Members = {
    kind: 'root',
    ...noMembers(),
    get schema(): Schema {
      return schema;
    },
  };
  const schema: Schema = {
    root,
    modules,
    otherRevisions: [...new Set(units.map(({ module }) => module))].filter(
      (module) => modules.get(module.name) !== module,
    ),
    moduleByNamespace: (ns) => byNamespace.get(ns),
  };
  const builder = new Builder(compilation);
  builder.fill(root, draft);
  builder.finishLeaves(schema);
  return schema;
}

class Builder {
  private readonly compilation: Compilation;
  private readonly leaves = new Map<Draft, Writable<LeafSchema> | Writable<LeafListSchema>>();

  constructor(compilation: Compilation) {
    this.compilation = compilation;
  }

  fill<Parent extends ParentSchema & Members>(parent: Parent, draft: DraftParent): Parent {
    const keys = draft.kind === 'list' ? keysOf(this.compilation, draft) : [];
    const place = { parent, cases: [], whens: [], keys };
    for (const node of new Set([...keys, ...draft.children])) this.add(node, place);
    return parent;
  }

  finishLeaves(schema: Schema): void {
    const { compilation, leaves } = this;
    for (const [draft, leaf] of leaves) {
      const owner = { node: leaf, module: leaf.module, config: leaf.config };
      leaf.type = bindType(compilation, resolvedTypeOf(compilation, draft).type, owner);
    }
    checkLeafrefsEnd(leaves.values());
    for (const [draft, leaf] of leaves) {
      if (leaf.kind === 'leaf-list') leaf.defaults = defaultsOf(compilation, schema, draft, leaf.type, leaf.config);
      else if (!leaf.isKey) leaf.default = defaultsOf(compilation, schema, draft, leaf.type, leaf.config)[0];
    }
  }

  private add(draft: Draft, place: Place): void {
    if (!draft.supported) return;
    const { parent, cases } = place;
    const common = this.commonFields(draft, place);
    if (draft.kind === 'choice') {
      (cases.at(-1) ?? parent).choices.push(this.choice(draft, common, place));
    } else if (draft.kind === 'rpc' || draft.kind === 'action') {
      parent.operations.push(this.operation(draft, { kind: draft.kind, ...common }));
    } else if (draft.kind === 'notification') {
      parent.notifications.push(
        this.fill({ kind: draft.kind, ...common, musts: this.musts(draft), ...noMembers() }, draft),
      );
    } else {
      const node = this.dataNode(draft, common, place);
      parent.children.push(node);
      for (const branch of cases) branch.members.push(node);
    }
  }

  private commonFields(draft: Draft, place: Place): CommonFields {
    return {
      name: draft.name,
      module: draft.module,
      location: { file: draft.statement.file, line: draft.statement.line },
      parent: place.parent,
      case: place.cases.at(-1),
      whens: [...place.whens, ...this.whens(draft)],
      extensions: draft.properties.filter(isExtension).map((statement) => extensionUseOf(this.compilation, statement)),
    };
  }

  private whens(draft: Draft): When[] {
    const whens = draft.placements.flatMap(({ when }) => when ?? []);
    const own = first(draft.properties, 'when');
    if (!own) return whens;
    const context = draft.kind === 'choice' || draft.kind === 'case' ? 'parent' : 'self';
    return [...whens, { condition: xpathOf(this.compilation, own, draft.module), context }];
  }

  private musts(draft: Draft): Must[] {
    return all(draft.properties, 'must').map((must) => ({
      condition: xpathOf(this.compilation, must, draft.module),
      ...errorInfoOf(must),
    }));
  }

  private dataNode(draft: Draft, common: CommonFields, place: Place): DataSchema {
    const base = { ...common, config: isConfig(draft), musts: this.musts(draft), index: place.parent.children.length };
    const counts = {
      orderedByUser: argumentOf(draft.properties, 'ordered-by') === 'user',
      minElements: minElementsOf(draft),
      maxElements: maxElementsOf(draft),
    };
    switch (draft.kind) {
      case 'container': {
        const presence = first(draft.properties, 'presence') !== undefined;
        return this.fill({ kind: 'container', ...base, presence, ...noMembers() }, draft);
      }
      case 'list':
        return this.list(draft, { kind: 'list', ...base, ...counts, keys: [], uniques: [], ...noMembers() });
      case 'leaf': {
        const isKey = place.keys.includes(draft);
        // RFC 7950 §7.8.2: "mandatory" on a key is ignored.
        const mandatory = !isKey && saysMandatory(draft);
        return this.leaf(draft, { kind: 'leaf', ...base, type: NOT_YET_BOUND, isKey, mandatory, default: undefined });
      }
      case 'leaf-list':
        return this.leaf(draft, { kind: 'leaf-list', ...base, ...counts, type: NOT_YET_BOUND, defaults: [] });
      default:
        return { kind: draft.kind === 'anydata' ? 'anydata' : 'anyxml', ...base, mandatory: saysMandatory(draft) };
    }
  }

  private leaf(draft: Draft, leaf: LeafSchema | LeafListSchema): DataSchema {
    this.leaves.set(draft, leaf);
    return leaf;
  }

  private list(draft: Draft, list: Writable<ListSchema> & Members): ListSchema {
    this.fill(list, draft);
    const built = (drafts: readonly Draft[]): (LeafSchema | LeafListSchema | undefined)[] =>
      drafts.map((leaf) => this.leaves.get(leaf));
    const isLeaf = (node: DataSchema | undefined): node is LeafSchema => node?.kind === 'leaf';
    list.keys = built(keysOf(this.compilation, draft)).filter(isLeaf);
    // A constraint on a leaf that is switched off binds no entry (RFC 7950 §7.8.3).
    list.uniques = all(draft.properties, 'unique')
      .map((unique) => built(leavesNamedBy(this.compilation, draft, unique)))
      .filter((leaves) => leaves.every(isLeaf));
    return list;
  }

  private choice(draft: Draft, common: CommonFields, place: Place): ChoiceSchema {
    const cases: CaseSchema[] = [];
    const choice: Writable<ChoiceSchema> = {
      kind: 'choice',
      ...common,
      config: isConfig(draft),
      mandatory: saysMandatory(draft),
      cases,
      defaultCase: undefined,
    };
    for (const caseDraft of draft.children) {
      const { name, module, children, statement } = caseDraft;
      const isEmptyShorthand = statement.keyword !== 'case' && !children.some(({ supported }) => supported);
      if (!caseDraft.supported || isEmptyShorthand) continue;
      const branch: OpenCase = { kind: 'case', name, module, choice, members: [], choices: [] };
      const inside = { ...place, cases: [...place.cases, branch], whens: [...common.whens, ...this.whens(caseDraft)] };
      for (const child of children) this.add(child, inside);
      cases.push(branch);
      if (caseDraft === defaultCaseOf(draft)) choice.defaultCase = branch;
    }
    return choice;
  }

  private operation(draft: Draft, fields: Omit<OperationSchema, 'input' | 'output'>): OperationSchema {
    // The operation and its parameters point at each other, so one must start incomplete.
    const operation = fields as Writable<OperationSchema>;
    for (const parameters of draft.children) {
      const kind = parameters.kind === 'input' ? 'input' : 'output';
      const musts = parameters.supported ? this.musts(parameters) : [];
      const node: ParametersSchema & Members = { kind, operation, musts, ...noMembers() };
      operation[kind] = parameters.supported ? this.fill(node, parameters) : node;
    }
    return operation;
  }
}
