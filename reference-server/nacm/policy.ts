import type { DataPath } from '../../protocol/data/node.ts';
import { NO_PREFIXES } from '../../protocol/xml/element.ts';
import { type InstanceStep, parseInstanceIdentifier, quoteLiteral, XPathError } from '../../protocol/xpath/index.ts';
import type { ExtensionUse, OperationSchema } from '../../protocol/yang/schema.ts';
import type { Value } from '../../protocol/yang/types.ts';
import type { Parameters } from '../core/parameters.ts';
import { pathMatches } from './rule-path.ts';

export type DataAccess = 'read' | 'create' | 'update' | 'delete';

export const NACM_MODULE = 'ietf-netconf-acm';
const DENIED_BY_DEFAULT = ['ietf-netconf:kill-session', 'ietf-netconf:delete-config'];

interface Rule {
  readonly module: string;
  readonly accesses: readonly string[];
  readonly permits: boolean;
  readonly rpcName: string | undefined;
  readonly isForNotifications: boolean;
  readonly path: Value | undefined;
  readonly steps: readonly InstanceStep[] | undefined;
}

/** Undefined if the text is no node-instance-identifier. `$USER` stands for the user's name. */
export function parseRulePath({ text, prefixes = NO_PREFIXES }: Value, user: string): InstanceStep[] | undefined {
  try {
    const bound = text.replace(/('[^']*'|"[^"]*")|\$USER\b/g, (_, literal?: string) => literal ?? quoteLiteral(user));
    return parseInstanceIdentifier(bound, prefixes, { allowConcat: true });
  } catch (error) {
    if (error instanceof XPathError) return undefined;
    throw error;
  }
}

function readRule(rule: Parameters, user: string): Rule {
  const path = rule.value('path');
  return {
    module: rule.text('module-name') ?? '*',
    accesses: (rule.text('access-operations') ?? '*').split(' '),
    permits: rule.text('action') === 'permit',
    rpcName: rule.text('rpc-name'),
    isForNotifications: rule.has('notification-name'),
    path,
    steps: path && parseRulePath(path, user),
  };
}

function covers(rule: Rule, module: string, access: string): boolean {
  const isCovered = (rule.module === '*' || rule.module === module) && !rule.isForNotifications;
  return isCovered && (rule.accesses.includes('*') || rule.accesses.includes(access));
}

function isMarked({ extensions }: { readonly extensions: readonly ExtensionUse[] }, mark: string): boolean {
  return extensions.some(({ module, name }) => module === NACM_MODULE && name === mark);
}

/** What one /nacm configuration lets one user do. The steps are those of RFC 8341 §3.4.4 and §3.4.5. */
export class Policy {
  private readonly rules: readonly Rule[];

  constructor(
    private readonly nacm: Parameters,
    user: string,
  ) {
    const groups = nacm
      .container('groups')
      .entries('group')
      .filter((group) => group.values('user-name').some(({ text }) => text === user))
      .map((group) => group.text('name'));
    // A user without any group gets only the defaults, even from a rule-list for "*".
    this.rules = nacm
      .entries('rule-list')
      .filter((list) =>
        list.values('group').some(({ text }) => groups.includes(text) || (text === '*' && groups.length > 0)),
      )
      .flatMap((list) => list.entries('rule').map((rule) => readRule(rule, user)));
  }

  mayExecute(operation: OperationSchema): boolean {
    const { module, name } = operation;
    const qualified = `${module.name}:${name}`;
    if (qualified === 'ietf-netconf:close-session') return true;
    const rule = this.rules.find(
      (each) => covers(each, module.name, 'exec') && !each.path && [undefined, '*', name].includes(each.rpcName),
    );
    if (rule) return rule.permits;
    if (isMarked(operation, 'default-deny-all') || DENIED_BY_DEFAULT.includes(qualified)) return false;
    return this.nacm.text('exec-default') === 'permit';
  }

  may(access: DataAccess, path: DataPath): boolean {
    const module = path.at(-1)?.schema.module.name ?? '';
    const rule = this.rules.find(
      (each) =>
        covers(each, module, access) &&
        each.rpcName === undefined &&
        (!each.path || (each.steps !== undefined && pathMatches(each.steps, each.path, path))),
    );
    if (rule) return rule.permits;
    const marks = access === 'read' ? ['default-deny-all'] : ['default-deny-all', 'default-deny-write'];
    if (path.some(({ schema }) => marks.some((mark) => isMarked(schema, mark)))) return false;
    return this.nacm.text(access === 'read' ? 'read-default' : 'write-default') === 'permit';
  }
}
