import { nc, YANG_NS } from '../../netconf/names.ts';
import { RpcError } from '../../netconf/rpc-error.ts';
import { element } from '../../xml/element.ts';
import type { ChoiceSchema, DataSchema, LeafListSchema, ListSchema } from '../../yang/schema.ts';
import type { Cursor } from '../cursor.ts';
import type { Member } from '../node.ts';
import { isParameter } from '../schema-queries.ts';
import { isCaseStored } from '../view.ts';
import type { Place } from './places.ts';
import type { ReadSet } from './reads.ts';
import type { Rule } from './rule.ts';

// The rules on which children a node has. Their host is that parent, since the child may be missing.

export function storedMember({ node }: Cursor, child: DataSchema): Member | undefined {
  return node.kind === 'inner' ? node.members.get(child) : undefined;
}

/** A node in a case is required only once the case has a node, and never against its `when` (RFC 7950 §7.6.5, §8.1). */
function isEnforced(parent: Cursor, child: DataSchema | ChoiceSchema): boolean {
  if (child.case && !(parent.node.kind === 'inner' && isCaseStored(parent.node, child.case))) return false;
  return parent.allows(child);
}

function describeEnforcement(reads: ReadSet, child: DataSchema | ChoiceSchema, parent: Place): void {
  for (const member of child.case?.members ?? []) reads.addStored(member, parent);
  reads.addWhens(child, parent);
}

/** RFC 7950 §8.3.1. */
export function whenRule(child: DataSchema): Rule {
  return {
    host: child.parent,
    config: child.config,
    check(parent) {
      if (!storedMember(parent, child) || parent.allows(child)) return undefined;
      return new RpcError('unknown-element', `${child.name} cannot exist here: its when condition is false.`, {
        path: parent.formatPath(child),
        info: [nc('bad-element', child.name)],
      });
    },
    describeReads(reads, parent) {
      reads.addStored(child, parent);
      reads.addWhens(child, parent);
    },
  };
}

/** RFC 7950 names no error for this. Of those in RFC 6241 Appendix A, one is about a request and one about data. */
export function mandatoryRule(child: DataSchema): Rule {
  return {
    host: child.parent,
    config: child.config,
    check(parent) {
      if (storedMember(parent, child) || !isEnforced(parent, child)) return undefined;
      const message = `The mandatory ${child.name} is missing.`;
      const path = parent.formatPath(child);
      if (!isParameter(child)) return new RpcError('data-missing', message, { path });
      return new RpcError('missing-element', message, {
        type: 'protocol',
        path,
        info: [nc('bad-element', child.name)],
      });
    },
    describeReads(reads, parent) {
      reads.addStored(child, parent);
      describeEnforcement(reads, child, parent);
    },
  };
}

/** RFC 7950 §15.2, §15.3. */
export function countRule(child: ListSchema | LeafListSchema): Rule {
  const { name, minElements, maxElements } = child;
  return {
    host: child.parent,
    config: child.config,
    check(parent) {
      const count = parent.storedEntries(child)?.size ?? 0;
      const refusal = (appTag: string, limit: string): RpcError =>
        new RpcError('operation-failed', `The number of entries in ${name} is ${count}, but must be ${limit}.`, {
          appTag,
          path: parent.formatPath(child),
        });
      if (count > maxElements) return refusal('too-many-elements', `at most ${maxElements}`);
      if (count >= minElements || !isEnforced(parent, child)) return undefined;
      return refusal('too-few-elements', `at least ${minElements}`);
    },
    describeReads(reads, parent) {
      reads.addStored(child, parent);
      if (minElements > 0) describeEnforcement(reads, child, parent);
    },
  };
}

/** At most one case (RFC 7950 §8.1), and for a mandatory choice at least one (§15.6). */
export function choiceRule(choice: ChoiceSchema): Rule {
  return {
    host: choice.parent,
    config: choice.config,
    check(parent) {
      const [first, second] = choice.cases.flatMap(
        ({ members }) => members.find((member) => storedMember(parent, member)) ?? [],
      );
      if (first && second) {
        const message = `${first.name} and ${second.name} are in different cases of the choice ${choice.name}.`;
        return new RpcError('bad-element', message, {
          path: parent.formatPath(),
          info: [nc('bad-element', second.name)],
        });
      }
      return first || !choice.mandatory || !isEnforced(parent, choice) ? undefined : missingChoice(choice, parent);
    },
    describeReads(reads, parent) {
      for (const member of choice.cases.flatMap((each) => each.members)) reads.addStored(member, parent);
      if (choice.mandatory) describeEnforcement(reads, choice, parent);
    },
  };
}

function missingChoice({ name, parent: parentSchema }: ChoiceSchema, parent: Cursor): RpcError {
  const message = `No case of the mandatory choice ${name} is given.`;
  const details = { appTag: 'missing-choice', path: parent.formatPath() };
  const info = element(YANG_NS, 'missing-choice', name);
  if (!isParameter(parentSchema)) return new RpcError('data-missing', message, { ...details, info: [info] });
  return new RpcError('missing-element', message, {
    ...details,
    type: 'protocol',
    info: [nc('bad-element', name), info],
  });
}
