import { RpcError } from '../../netconf/rpc-error.ts';
import type { DataSchema } from '../../yang/schema.ts';
import { Cursor, cursorAt, rootCursor } from '../cursor.ts';
import type { Change } from '../diff.ts';
import type { DataPath, InnerNode } from '../node.ts';
import { childrenOf, memoize, type NodeSchema } from '../schema-queries.ts';
import { bareNode, nodeAt, withNodeAt } from '../tree.ts';
import { Viewpoint } from '../view.ts';
import type { Rule } from './rule.ts';
import { rulesAt, rulesWithin } from './rules.ts';
import { Agenda, Triggers } from './triggers.ts';

export const MOST_ERRORS = 20;

export interface ValidateOptions {
  /** Enforces the constraints on state too. Without it, state nodes are passed over. */
  readonly state?: boolean;
}

/** Checks every constraint of RFC 7950 §8.1 that decoding does not. */
export function validateTree(root: InnerNode, { state = false }: ValidateOptions = {}): RpcError[] {
  return Validation.run(state, (validation) => validation.checkSubtree(rootCursor(root).accessible(!state)));
}

/**
 * Finds what `validateTree(after)` would, checking only the instances that the changes can affect.
 * @param changes the diff to it from a tree that was valid
 */
export function validateChanges(after: InnerNode, changes: readonly Change[]): RpcError[] {
  return Validation.run(false, (validation) => {
    const root = rootCursor(after).accessible(true);
    for (const { kind, path } of changes) {
      const created = kind === 'create' ? cursorAt(root, path) : undefined;
      if (created) validation.checkSubtree(created);
    }
    const agenda = new Agenda();
    triggersOf(after.schema).schedule(changes, root, agenda);
    for (const rule of [...agenda.scopes.keys()]) {
      for (const host of agenda.take(rule, root)) validation.check(rule, host);
    }
  });
}

/**
 * Checks the input or output of an operation, or the body of a notification.
 * @param at for an action or a nested notification, the node that it is about
 */
export function validateParameters(body: InnerNode, datastore: InnerNode, at: DataPath = []): RpcError[] {
  return Validation.run(true, (validation) => {
    const step = at.at(-1);
    const root = step && !nodeAt(datastore, at) ? withNodeAt(datastore, at, bareNode(step)) : datastore;
    const viewpoint = new Viewpoint({}, { body, at }).accessible(false);
    const parent = cursorAt(new Cursor(viewpoint, undefined, root), at);
    if (!parent) throw new RpcError('data-missing', 'The node that the operation is about cannot exist.');
    validation.checkSubtree(new Cursor(viewpoint, parent, body));
  });
}

const triggersOf = memoize((root: NodeSchema) => new Triggers(rulesWithin(root).filter((rule) => rule.config)));

function constrainedChildren(isWanted: (rule: Rule) => boolean): (schema: NodeSchema) => readonly DataSchema[] {
  return memoize((schema: NodeSchema) => childrenOf(schema).filter((child) => rulesWithin(child).some(isWanted)));
}

const childrenWithRules = constrainedChildren(() => true);
const childrenWithConfigRules = constrainedChildren((rule) => rule.config);

class EnoughErrors extends Error {}

class Validation {
  /** By what they say, since several ways can lead to one check. */
  private readonly errors = new Map<string, RpcError>();

  private constructor(private readonly state: boolean) {}

  static run(state: boolean, checks: (validation: Validation) => void): RpcError[] {
    const validation = new Validation(state);
    try {
      checks(validation);
    } catch (error) {
      // A condition that cannot be evaluated ends the validation: it may be as costly on every other instance.
      if (error instanceof RpcError) return [...validation.errors.values(), error];
      if (!(error instanceof EnoughErrors)) throw error;
    }
    return [...validation.errors.values()];
  }

  check(rule: Rule, host: Cursor): void {
    const error = rule.check(host.accessible(rule.config));
    if (!error) return;
    this.errors.set(`${error.details.path?.text} ${error.message}`, error);
    if (this.errors.size >= MOST_ERRORS) throw new EnoughErrors();
  }

  checkSubtree(cursor: Cursor): void {
    for (const rule of rulesAt(cursor.schema)) if (rule.config || this.state) this.check(rule, cursor);
    for (const schema of (this.state ? childrenWithRules : childrenWithConfigRules)(cursor.schema)) {
      for (const child of cursor.instancesOf(schema)) this.checkSubtree(child);
    }
  }
}
