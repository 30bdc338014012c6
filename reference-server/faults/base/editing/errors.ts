import type { InnerNode } from '../../../../protocol/data/node.ts';
import { nc } from '../../../../protocol/netconf/names.ts';
import type { ErrorTag } from '../../../../protocol/netconf/rpc-error.ts';
import { childNamed, element, type XmlElement } from '../../../../protocol/xml/element.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import { editRules } from '../../../edit/edit-rules.ts';
import { rpcRules } from '../../../netconf/answer.ts';
import { editingRules } from '../../../operations/editing.ts';
import { altered, type Fault, misreporting, onRefusal, rethrow } from '../../fault.ts';

/** The nodes that draw these errors are left out of the edit without a word. */
function skipping(...tags: readonly ErrorTag[]): Override {
  return override(editingRules, (base) => ({
    outcomeOf: (call, before, config, options) =>
      onRefusal(
        () => base.outcomeOf(call, before, config, options),
        (error) =>
          tags.includes(error.tag)
            ? { ...base.outcomeOf(call, before, config, { ...options, continueOnError: true }), errors: [] }
            : rethrow(error),
      ),
  }));
}

function withEmptyKeys(node: XmlElement, schema: InnerNode['schema']): XmlElement {
  const keys = schema.kind === 'list' ? schema.keys : [];
  const missing = keys.filter(({ module, name }) => !childNamed(node, module.ns, name));
  const children = node.children.map((child) => {
    const below = schema.child(child.ns, child.name);
    return below?.kind === 'container' || below?.kind === 'list' ? withEmptyKeys(child, below) : child;
  });
  return { ...node, children: [...missing.map(({ module, name }) => element(module.ns, name)), ...children] };
}

export const errorFaults: readonly Fault[] = [
  {
    id: 'base/unknown-content-skipped',
    summary: 'Elements that no module has are left out of an edit.',
    breaks: ['rfc6241/edit-invalid-refused'],
    overrides: [skipping('unknown-element', 'unknown-namespace')],
  },
  {
    id: 'base/undecodable-content-skipped',
    summary: 'A node whose key or value cannot be decoded is left out of an edit.',
    breaks: ['rfc6241/edit-invalid-refused'],
    overrides: [skipping('missing-element', 'invalid-value')],
  },
  {
    id: 'base/keyless-entry-stored',
    summary: 'An entry without its key is reported, and yet stored under an empty one.',
    breaks: ['rfc6241/edit-invalid-refused'],
    overrides: [
      override(editingRules, (base) => ({
        outcomeOf: (call, before, config, options) =>
          onRefusal(
            () => base.outcomeOf(call, before, config, options),
            (error) => {
              if (error.tag !== 'missing-element') throw error;
              const keyed = withEmptyKeys(config, call.server.schema.root);
              return { ...base.outcomeOf(call, before, keyed, options), errors: [error] };
            },
          ),
      })),
    ],
  },
  {
    id: 'base/unknown-operation-merges',
    summary: 'An operation attribute that is not understood counts as merge.',
    breaks: ['rfc6241/edit-invalid-refused'],
    overrides: [
      override(editRules, (base) => ({
        operationOf: (...site) =>
          onRefusal(
            () => base.operationOf(...site),
            () => 'merge',
          ),
      })),
    ],
  },
  {
    id: 'base/unknown-error-option-defaulted',
    summary: 'An error-option that is not understood counts as the default.',
    breaks: ['rfc6241/edit-invalid-refused'],
    overrides: [
      override(rpcRules, (base) => ({
        decodeParameters(operation, request, server) {
          const children = request.children.filter(({ name }) => name !== 'error-option');
          return onRefusal(
            () => base.decodeParameters(operation, request, server),
            () => base.decodeParameters(operation, { ...request, children }, server),
          );
        },
      })),
    ],
  },
  {
    id: 'base/parse-errors-generic',
    summary: 'Whatever is wrong with the syntax of an edit is reported as operation-failed.',
    breaks: ['rfc6241/edit-error-tag'],
    overrides: [
      misreporting(
        'edit-config',
        (error) => /^(unknown|bad|missing|invalid)-/.test(error.tag) && altered(error, { tag: 'operation-failed' }),
      ),
    ],
  },
  {
    id: 'base/bad-element-is-config',
    summary: 'bad-element names the parameter in which the mistake lies, not the element.',
    breaks: ['rfc6241/edit-error-names-culprit'],
    overrides: [
      misreporting('edit-config', (error) => {
        const info = error.details.info?.map((part) => (part.name === 'bad-element' ? nc(part.name, 'config') : part));
        return info !== undefined && altered(error, { info });
      }),
    ],
  },
];
