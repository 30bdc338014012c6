import { nc } from '../../../../protocol/netconf/names.ts';
import { RpcError } from '../../../../protocol/netconf/rpc-error.ts';
import type { XmlElement } from '../../../../protocol/xml/element.ts';
import type { Call } from '../../../core/extension.ts';
import { type Override, override } from '../../../core/rulebook.ts';
import type { Edited } from '../../../edit/apply-edit.ts';
import { applyEdit } from '../../../edit/apply-edit.ts';
import { rpcRules } from '../../../netconf/answer.ts';
import { datastoreIn } from '../../../operations/datastore-parameter.ts';
import { editingRules } from '../../../operations/editing.ts';
import { around, type Fault, onRefusal } from '../../fault.ts';
import { everywhere } from '../filters/rewriting.ts';

type Options = ReturnType<typeof editingRules.standard.optionsOf>;

function withOptions(change: (call: Call) => Partial<Options>): Override {
  return override(editingRules, (base) => ({ optionsOf: (call) => ({ ...base.optionsOf(call), ...change(call) }) }));
}

function withoutLastElement(node: XmlElement): XmlElement {
  const last = node.children.at(-1);
  const rest = last?.children.length ? [withoutLastElement(last)] : [];
  return { ...node, children: [...node.children.slice(0, -1), ...rest] };
}

/** Where `applies`, what comes before the first error of an edit is kept. */
export function keepingStart(applies: (call: Call, error: RpcError) => boolean): Override {
  return override(editingRules, (base) => ({
    outcomeOf(call, before, config, options) {
      const longestStart = (content: XmlElement): Edited =>
        onRefusal(
          () => base.outcomeOf(call, before, content, options),
          () => longestStart(content.children.length > 0 ? withoutLastElement(content) : nc('config')),
        );
      return onRefusal(
        () => base.outcomeOf(call, before, config, options),
        (error) => {
          if (options.defaultOperation === 'replace' || !applies(call, error)) throw error;
          return { ...longestStart(config), errors: [error] };
        },
      );
    },
  }));
}

const optionFaults: readonly Fault[] = [
  {
    id: 'base/test-option-ignored',
    summary: 'test-option is parsed and then ignored, so test-only changes the datastore.',
    breaks: ['rfc6241/edit-test-only'],
    overrides: [withOptions(() => ({ testOnly: false }))],
  },
  {
    id: 'base/test-option-means-test-only',
    summary: 'An edit with any test-option is only tested.',
    breaks: ['rfc6241/edit-test-set', 'rfc6241/edit-test-then-set'],
    overrides: [withOptions(({ parameters }) => ({ testOnly: parameters.has('test-option') }))],
  },
  {
    id: 'base/test-only-tests-nothing',
    summary: 'An edit with test-only is answered with <ok/> unread.',
    breaks: ['rfc6241/validate-syntax'],
    overrides: [
      around('edit-config', (call, proceed) =>
        call.parameters.text('test-option') === 'test-only' ? [] : proceed(call),
      ),
    ],
  },
  {
    id: 'base/edit-applied-while-parsed',
    summary: 'Each node is stored as soon as it is parsed, and an error undoes nothing.',
    breaks: ['rfc6241/edit-test-then-set', 'rfc6241/edit-rollback-on-error'],
    overrides: [keepingStart(() => true)],
  },
  {
    id: 'base/continues-by-default',
    summary: 'Without an error-option, an edit goes on after an error.',
    breaks: ['rfc6241/edit-stop-on-error'],
    overrides: [withOptions(({ parameters }) => (parameters.has('error-option') ? {} : { continueOnError: true }))],
  },
  {
    id: 'base/continue-on-error-ignored',
    summary: 'continue-on-error is accepted, and the edit fails as a whole.',
    breaks: ['rfc6241/edit-continue-on-error'],
    overrides: [withOptions(() => ({ continueOnError: false }))],
  },
  {
    id: 'base/continue-on-error-silent',
    summary: 'Under continue-on-error, the errors are not reported.',
    breaks: ['rfc6241/edit-continue-on-error'],
    overrides: [
      override(editingRules, (base) => ({ outcomeOf: (...edit) => ({ ...base.outcomeOf(...edit), errors: [] }) })),
    ],
  },
  {
    id: 'base/partial-operation-sent',
    summary: 'The errors of an edit with continue-on-error are followed by partial-operation, as in RFC 4741.',
    breaks: ['rfc6241/edit-no-partial-operation'],
    overrides: [
      override(rpcRules, (base) => ({
        encodeErrors(errors, request) {
          const continues = request?.children.some(({ text }) => text === 'continue-on-error');
          const summary = everywhere(new RpcError('operation-failed', 'Some parts failed.').toXml(), (node) =>
            node.name === 'error-tag' ? { ...node, text: 'partial-operation' } : node,
          );
          return [...base.encodeErrors(errors, request), ...(continues ? [summary] : [])];
        },
      })),
    ],
  },
];

const validateFaults: readonly Fault[] = [
  {
    id: 'base/validate-candidate-only',
    summary: 'validate takes no source but the candidate.',
    breaks: ['rfc6241/validate-sources'],
    overrides: [
      around('validate', (call, proceed) => {
        if (call.parameters.container('source').has('candidate')) return proceed(call);
        throw new RpcError('operation-not-supported', 'Only the candidate can be validated.');
      }),
    ],
  },
  {
    id: 'base/validate-always-ok',
    summary: 'validate is a stub that answers <ok/>.',
    breaks: ['rfc6241/validate-syntax'],
    overrides: [around('validate', () => [])],
  },
  {
    id: 'base/validate-applies',
    summary: 'validate tries its source on running, and does not take it back.',
    breaks: ['rfc6241/validate-changes-nothing'],
    overrides: [
      around('validate', (call, proceed) => {
        const { server, session: actor, parameters } = call;
        const reply = proceed(call);
        const source = parameters.container('source');
        const inline = source.xml('config');
        const wanted = inline
          ? applyEdit(server, server.datastores.read('running'), inline, { defaultOperation: 'replace' }).wanted
          : server.datastores.read(datastoreIn(server, source));
        server.datastores.write({ actor, target: 'running', operation: 'validate', wanted });
        return reply;
      }),
    ],
  },
];

export const optionAndValidateFaults: readonly Fault[] = [...optionFaults, ...validateFaults];
