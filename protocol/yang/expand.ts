import { refine } from './amend.ts';
import { type Compilation, xpathOf } from './compilation.ts';
import {
  type Draft,
  type DraftKind,
  type DraftParent,
  describeDraft,
  findTarget,
  type Placement,
  readNodeIdentifier,
} from './draft.ts';
import type { OpenModule } from './link.ts';
import { all, fail, first, MAX_DEPTH, type Statement } from './statement.ts';

const NODE_KEYWORDS: ReadonlySet<string> = new Set<DraftKind>([
  'container',
  'list',
  'leaf',
  'leaf-list',
  'anydata',
  'anyxml',
  'choice',
  'case',
  'rpc',
  'action',
  'notification',
]);
const AUGMENTABLE: readonly DraftKind[] = ['container', 'list', 'choice', 'case', 'input', 'output', 'notification'];
const HOLDERS: Readonly<Record<string, readonly DraftParent['kind'][]>> = {
  case: ['choice'],
  action: ['container', 'list', 'grouping'],
  notification: ['container', 'list', 'grouping', 'root'],
};

// Groupings that each use the next one twice grow a tree exponentially.
const MAX_EXPANSIONS = 1_000_000;

/** Where statements are being turned into nodes. */
interface Site {
  readonly parent: DraftParent;
  /** The namespace that the nodes get, wherever their statements come from (RFC 7950 §7.13). */
  readonly module: OpenModule;
  readonly placements: readonly Placement[];
  readonly depth: number;
}

export interface Augment {
  readonly statement: Statement;
  readonly module: OpenModule;
}

/** Grows the draft tree from statements. Groupings are known to be free of circles by now. */
export class Expander {
  readonly usedGroupings = new Set<Statement>();
  private readonly compilation: Compilation;
  private expansions = 0;

  constructor(compilation: Compilation) {
    this.compilation = compilation;
  }

  addBody(owner: Statement, parent: DraftParent, module: OpenModule): void {
    this.addChildren(owner, { parent, module, placements: [], depth: 0 });
  }

  /** One augment may extend what another adds, in whatever order they are written; the shorter path comes first. */
  applyAugments(augments: readonly Augment[], candidates: readonly Draft[], depth = 0): void {
    const pending = augments
      .map(({ statement, module }) => ({
        statement,
        module,
        identifier: readNodeIdentifier(this.compilation, statement.argument, statement, module),
      }))
      .sort((a, b) => a.identifier.steps.length - b.identifier.steps.length);
    for (const { statement, module, identifier } of pending) {
      const parent = findTarget(candidates, identifier);
      if (!AUGMENTABLE.includes(parent.kind)) fail(statement, `${describeDraft(parent)} cannot be augmented`);
      this.addChildren(statement, { parent, module, placements: [this.place(statement, module)], depth: depth + 1 });
    }
  }

  private addChildren(owner: Statement, site: Site): void {
    for (const statement of owner.children) {
      const isUses = statement.keyword === 'uses';
      if (!isUses && !NODE_KEYWORDS.has(statement.keyword)) continue;
      if (site.depth > MAX_DEPTH) fail(statement, `nodes and groupings are nested more than ${MAX_DEPTH} deep`);
      if (++this.expansions > MAX_EXPANSIONS) fail(statement, `the schema grows beyond ${MAX_EXPANSIONS} nodes`);
      if (isUses) this.addGrouping(statement, site);
      else this.addNode(statement, site);
    }
  }

  private addNode(statement: Statement, site: Site): void {
    const kind = statement.keyword as DraftKind;
    checkPlace(statement, site);
    if (site.parent.kind === 'choice' && kind !== 'case') {
      // RFC 7950 §7.9.2: the case of a shorthand exists all the same.
      const shorthand = this.create('case', statement.argument, statement, [], site);
      this.addNode(statement, below(shorthand, site));
      return;
    }
    const node = this.create(kind, statement.argument, statement, statement.children, site);
    if (kind !== 'rpc' && kind !== 'action') {
      this.addChildren(statement, below(node, site));
      return;
    }
    for (const direction of ['input', 'output'] as const) {
      const stated = first(statement.children, direction);
      const parameters = this.create(
        direction,
        direction,
        stated ?? statement,
        stated?.children ?? [],
        below(node, site),
      );
      if (stated) this.addChildren(stated, below(parameters, site));
    }
  }

  private create(
    kind: DraftKind,
    name: string,
    statement: Statement,
    properties: readonly Statement[],
    site: Site,
  ): Draft {
    const { parent, module, placements } = site;
    const { features } = this.compilation;
    const supported = features.allow(properties) && placements.every((by) => features.allow(by.statement.children));
    const node = { kind, name, module, statement, parent, children: [], placements, properties, supported };
    parent.children.push(node);
    return node;
  }

  private addGrouping(uses: Statement, site: Site): void {
    const { parent, module, placements, depth } = site;
    const grouping = this.compilation.names.find('grouping', uses.argument, uses);
    this.usedGroupings.add(grouping);
    const start = parent.children.length;
    this.addChildren(grouping, {
      parent,
      module,
      placements: [...placements, this.place(uses, module)],
      depth: depth + 1,
    });
    const added = parent.children.slice(start);
    const augments = all(uses.children, 'augment').map((statement) => ({ statement, module }));
    this.applyAugments(augments, added, depth);
    for (const statement of all(uses.children, 'refine')) {
      const identifier = readNodeIdentifier(this.compilation, statement.argument, statement, module);
      refine(this.compilation, findTarget(added, identifier), statement);
    }
  }

  private place(statement: Statement, module: OpenModule): Placement {
    const when = first(statement.children, 'when');
    return { statement, when: when && { condition: xpathOf(this.compilation, when, module), context: 'parent' } };
  }
}

function below(parent: Draft, { module, depth }: Site): Site {
  return { parent, module, placements: [], depth: depth + 1 };
}

/** The grammar cannot see where a grouping or an augment puts its nodes (RFC 7950 §7.15 to §7.17). */
function checkPlace(statement: Statement, { parent, placements }: Site): void {
  const { keyword, argument } = statement;
  const holders = HOLDERS[keyword];
  if (!holders || holders.includes(parent.kind)) return;
  const where = parent.kind === 'root' ? 'at the top level' : `in a node of the kind ${parent.kind}`;
  fail(placements[0]?.statement ?? statement, `${keyword} "${argument}" cannot stand ${where}`);
}
