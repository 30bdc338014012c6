import { validateChanges, validateTree } from '../../protocol/data/constraints/validate.ts';
import { diff } from '../../protocol/data/diff.ts';
import type { InnerNode } from '../../protocol/data/node.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { describeError } from '../../protocol/text-file.ts';
import { refuseIfAny } from '../core/refusals.ts';
import { defineRules } from '../core/rulebook.ts';
import type { Server } from '../core/server.ts';
import { concealViolations } from '../read/conceal.ts';
import { type DatastoreName, type Write, type WriteRequest, workOut } from './write.ts';

export interface InitialData {
  readonly running: InnerNode;
  readonly startup: InnerNode;
  /** What delete-config resets startup to. */
  readonly factory: InnerNode;
  /** State data that never changes. */
  readonly state: InnerNode;
  /** Throws if the new startup cannot be kept. */
  saveStartup(startup: InnerNode): void;
}

export const writeRules = defineRules({
  /** The whole write, for a rule that wants to stand before or after it. */
  perform: (request: WriteRequest, write: (request: WriteRequest) => void, _server: Server): void => write(request),

  /** The candidate may be invalid until it is committed (RFC 7950 §8.3.3). */
  violations: ({ target, testOnly, after, changes }: Write): RpcError[] =>
    target !== 'candidate' ? validateChanges(after, changes) : testOnly ? validateTree(after) : [],
});

/** The configuration datastores, and the one path by which they change. */
export class Datastores {
  private running: InnerNode;
  private startup: InnerNode;
  /** Undefined while it holds no changes: then it follows running. */
  private candidate: InnerNode | undefined;

  constructor(
    private readonly server: Server,
    readonly initial: InitialData,
  ) {
    this.running = initial.running;
    this.startup = initial.startup;
  }

  get names(): DatastoreName[] {
    return ['running', ...(['candidate', 'startup'] as const).filter((name) => this.server.offers(name))];
  }

  get candidateHasChanges(): boolean {
    return this.candidate !== undefined;
  }

  read(name: DatastoreName): InnerNode {
    if (name === 'startup') return this.startup;
    return (name === 'candidate' && this.candidate) || this.running;
  }

  /** Applies, diffs, guards, validates and publishes. If it throws, nothing has changed. */
  write(request: WriteRequest): void {
    const { plugins, locks, rules } = this.server;
    const { perform, violations } = rules.get(writeRules);
    const guarded = (allowed: WriteRequest): void => {
      const write = workOut(allowed, this.read(allowed.target));
      for (const plugin of plugins) plugin.guardAccess?.(write);
      locks.guard(write);
      for (const plugin of plugins) plugin.guardWrite?.(write);
      refuseIfAny(concealViolations(this.server.rightsOf(write.actor), write.after, violations(write)));
      if (!write.testOnly) this.publish(write);
    };
    perform(request, guarded, this.server);
  }

  /** Puts back what a datastore held before. The server itself does this, so no guard is asked. */
  restore(request: WriteRequest): void {
    this.publish(workOut(request, this.read(request.target)));
  }

  private publish(write: Write): void {
    const { target, after } = write;
    if (target === 'startup') this.saveStartup(after);
    else if (target === 'candidate') this.candidate = after;
    else this.running = after;
    if (write.operation === 'commit' || this.candidateIsBackToRunning(write)) this.candidate = undefined;
    for (const plugin of this.server.plugins) plugin.afterWrite?.(write);
  }

  // Comparing the two trees could cost more than the edit, so it is done only for operations on the whole.
  private candidateIsBackToRunning({ target, operation, before, after, changes }: Write): boolean {
    if (target !== 'candidate') return this.candidate === this.running;
    if (after === this.running || (before === this.running && changes.length === 0)) return true;
    return operation === 'copy-config' && diff(this.running, after).length === 0;
  }

  private saveStartup(startup: InnerNode): void {
    try {
      this.initial.saveStartup(startup);
    } catch (error) {
      throw new RpcError('operation-failed', `Startup could not be saved, and is as before: ${describeError(error)}.`);
    }
    this.startup = startup;
  }
}
