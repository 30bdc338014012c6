import { NETCONF_NS, nc } from '../../../../protocol/netconf/names.ts';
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
import { namedOn } from './operations.ts';

type Options = ReturnType<typeof editingRules.standard.optionsOf>;

const MERGE = { ns: NETCONF_NS, name: 'operation', value: 'merge' };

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

/** A rollback that misses the parts of an edit for which `survives` holds. */
function rollingBackAllBut(survives: (operation: string | undefined) => boolean): Override {
  const undone = (node: XmlElement): XmlElement => ({
    ...node,
    children: node.children.filter((child) => namedOn(child) === undefined || survives(namedOn(child))),
  });
  return override(editingRules, (base) => ({
    outcomeOf: (call, before, config, options) =>
      onRefusal(
        () => base.outcomeOf(call, before, config, options),
        (error) => {
          if (call.parameters.text('error-option') !== 'rollback-on-error') throw error;
          const defaultOperation = survives(undefined) ? options.defaultOperation : 'none';
          const kept = base.outcomeOf(call, before, everywhere(config, undone), {
            defaultOperation,
            continueOnError: true,
          });
          return { ...kept, errors: [error] };
        },
      ),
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
    id: 'base/rollback-keeps-values',
    summary: 'A rollback restores which entries there are, but not the values of their leaves.',
    breaks: ['rfc6241/edit-rollback-on-error'],
    overrides: [rollingBackAllBut((operation) => operation === undefined)],
  },
  {
    id: 'base/rollback-keeps-deletions',
    summary: 'A rollback does not bring back what the edit has deleted.',
    breaks: ['rfc6241/edit-rollback-on-error'],
    overrides: [rollingBackAllBut((operation) => operation === 'delete')],
  },
  {
    id: 'base/refused-create-writes-content',
    summary: 'create of an entry that exists is reported, but its leaves are written all the same.',
    breaks: [
      'rfc6241/edit-create-existing',
      'rfc6241/edit-stop-on-error',
      'rfc6241/edit-continue-on-error',
      'rfc6241/edit-rollback-on-error',
    ],
    overrides: [
      override(editingRules, (base) => ({
        outcomeOf(call, before, config, options) {
          const outcome = onRefusal(
            () => base.outcomeOf(call, before, config, options),
            (error): Edited => ({ wanted: before, displaced: [], conditional: [], errors: [error] }),
          );
          if (!outcome.errors.some(({ tag }) => tag === 'data-exists')) return outcome;
          // Under none, these merges reach only the entries that exist.
          const leaves = everywhere(config, (node) =>
            namedOn(node) === 'create'
              ? { ...node, attributes: [], children: node.children.map((child) => ({ ...child, attributes: [MERGE] })) }
              : { ...node, attributes: [] },
          );
          const { wanted } = base.outcomeOf(call, outcome.wanted, leaves, {
            defaultOperation: 'none',
            continueOnError: true,
          });
          return { ...outcome, wanted };
        },
      })),
    ],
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
