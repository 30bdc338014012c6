import { deviate } from './amend.ts';
import type { Compilation } from './compilation.ts';
import { type DraftParent, type DraftRoot, findTarget, readNodeIdentifier } from './draft.ts';
import { type Augment, Expander } from './expand.ts';
import { namesIn } from './leafref-path.ts';
import type { OpenModule } from './link.ts';
import { all, first, type Statement, splitName } from './statement.ts';
import { membersOf } from './type-resolver.ts';

export interface DraftTree {
  readonly root: DraftRoot;
  readonly usedGroupings: ReadonlySet<Statement>;
}

/**
 * The tree of the implemented modules, augmented and deviated. A module that they augment, deviate or point a leafref
 * into becomes implemented too (RFC 7950 §5.6.5), and may bring in further ones.
 */
export function draftTree(compilation: Compilation): DraftTree {
  for (;;) {
    implementTargets(compilation);
    const tree = draftImplemented(compilation);
    const missing = [...leafrefModules(compilation, tree.root, new Set())].filter(({ implemented }) => !implemented);
    if (missing.length === 0) return tree;
    for (const module of missing) module.implemented = true;
  }
}

function statementsOfImplemented({ names }: Compilation, keyword: string): Augment[] {
  return names.units
    .filter(({ module }) => module.implemented)
    .flatMap(({ top, module }) => all(top.children, keyword).map((statement) => ({ statement, module })));
}

function targetModules(compilation: Compilation, { statement, module }: Augment): OpenModule[] {
  return readNodeIdentifier(compilation, statement.argument, statement, module).steps.map((step) => step.module);
}

function implementTargets(compilation: Compilation): void {
  for (;;) {
    const missing = [
      ...statementsOfImplemented(compilation, 'augment'),
      ...statementsOfImplemented(compilation, 'deviation'),
    ]
      .filter(({ statement }) => compilation.features.allow(statement.children))
      .flatMap((change) => targetModules(compilation, change))
      .filter(({ implemented }) => !implemented);
    if (missing.length === 0) return;
    for (const module of missing) module.implemented = true;
  }
}

function draftImplemented(compilation: Compilation): DraftTree {
  const root: DraftRoot = { kind: 'root', children: [] };
  const expander = new Expander(compilation);
  for (const { top, module } of compilation.names.units) if (module.implemented) expander.addBody(top, root, module);
  // An augment that is switched off may aim at a module that is not implemented.
  const augments = statementsOfImplemented(compilation, 'augment').filter((augment) =>
    targetModules(compilation, augment).every(({ implemented }) => implemented),
  );
  expander.applyAugments(augments, root.children);
  for (const { statement, module } of statementsOfImplemented(compilation, 'deviation')) {
    const target = findTarget(root.children, readNodeIdentifier(compilation, statement.argument, statement, module));
    deviate(target, statement);
    if (!target.module.deviatedBy.includes(module.name)) target.module.deviatedBy.push(module.name);
  }
  return { root, usedGroupings: expander.usedGroupings };
}

function leafrefModules(compilation: Compilation, parent: DraftParent, found: Set<OpenModule>): Set<OpenModule> {
  const { names, types } = compilation;
  for (const node of parent.children) {
    if (!node.supported) continue;
    leafrefModules(compilation, node, found);
    const type = first(node.properties, 'type');
    for (const member of type ? membersOf(types.resolve(type).type) : []) {
      if (member.kind !== 'leafref') continue;
      for (const { prefix } of namesIn(member.path).map(splitName))
        if (prefix) found.add(names.inSchema(names.importedAs(prefix, member.path.statement)));
    }
  }
  return found;
}
