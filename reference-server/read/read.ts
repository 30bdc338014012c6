import { type Cursor, rootCursor, type View } from '../../protocol/data/cursor.ts';
import type { Annotations, InnerNode } from '../../protocol/data/node.ts';
import type { Actor } from '../core/actor.ts';
import { Parameters } from '../core/parameters.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';
import type { DatastoreName } from '../datastores/write.ts';
import { type Filter, select } from './filter.ts';
import { type Projection, project } from './project.ts';

/** `running-and-state` is what get returns; `operational` adds the default values in use (RFC 8342 §5.3). */
export type Source = DatastoreName | 'running-and-state' | 'operational';

export interface ReadPlan extends Omit<Projection, 'showsStored'> {
  readonly actor: Actor;
  readonly source: Source;
  readonly filter: Filter;
  /** Which nodes exist as far as the filter is concerned. Access control is added to it. */
  readonly view?: View;
}

export const readRules = defineRules({
  treeOf: (server: Server, source: Source): InnerNode =>
    source === 'running-and-state' || source === 'operational'
      ? server.runningWithState()
      : server.datastores.read(source),

  /** The last word on what a read returns. */
  finish: (result: InnerNode, _plan: ReadPlan, _server: Server): InnerNode => result,
});

/** The one read path: shape, hide what the actor may not see, select, project. */
export function read(server: Server, request: ReadPlan, parameters: Parameters = new Parameters(undefined)): InnerNode {
  const { treeOf, finish } = server.rules.get(readRules);
  const plan = server.plugins.reduce((shaped, plugin) => plugin.shapeRead?.(shaped, parameters) ?? shaped, request);
  const view = withRights(server, plan.actor, plan.view);
  const root = rootCursor(treeOf(server, plan.source), view);
  const showsStored = !view.visible && (view.implicit ?? 'none') === 'none';
  return finish(project(root, select(server, plan.filter, root), { ...plan, showsStored }), plan, server);
}

/** Filters see only what the user may read, so that they cannot be used to guess the rest (RFC 8341 §3.2.4). */
export function withRights(server: Server, actor: Actor, view: View = {}): View {
  const rights = server.rightsOf(actor);
  return rights ? { ...view, visible: both(view.visible, (node) => rights.mayRead(node)) } : view;
}

type Test = (node: Cursor) => boolean;

export function both(first: Test | undefined, second: Test): Test {
  return first ? (node) => first(node) && second(node) : second;
}

export function annotating(plan: ReadPlan, annotate: (node: Cursor) => Annotations | undefined): ReadPlan {
  const earlier = plan.annotate;
  if (!earlier) return { ...plan, annotate };
  return { ...plan, annotate: (node) => new Map([...(earlier(node) ?? []), ...(annotate(node) ?? [])]) };
}
