import { mergeTrees } from '../../../../protocol/data/tree.ts';
import { override } from '../../../core/rulebook.ts';
import { writeRules } from '../../../datastores/datastores.ts';
import { altered, around, type Fault, misreporting } from '../../fault.ts';
import { names, unsupported } from './support.ts';

export const copyFaults: readonly Fault[] = [
  {
    id: 'base/copy-merges',
    summary: 'copy-config lays its source over the target, and removes nothing.',
    breaks: ['rfc6241/copy-replaces'],
    overrides: [
      override(writeRules, (base) => ({
        perform(request, write, server) {
          const wanted =
            request.operation === 'copy-config'
              ? mergeTrees(server.datastores.read(request.target), request.wanted)
              : request.wanted;
          base.perform({ ...request, wanted }, write, server);
        },
      })),
    ],
  },
  {
    id: 'base/copy-ignores-inline-source',
    summary: 'A copy from a configuration in the request is answered with <ok/>, and not made.',
    breaks: ['rfc6241/copy-inline'],
    overrides: [around('copy-config', (call, proceed) => (names(call, 'source', 'config') ? [] : proceed(call)))],
  },
  {
    id: 'base/copy-onto-itself-succeeds',
    summary: 'A copy whose source is its target is answered with <ok/>.',
    breaks: ['rfc6241/copy-onto-itself'],
    overrides: [
      around('copy-config', (call, proceed) =>
        call.server.datastores.names.some((name) => names(call, 'source', name) && names(call, 'target', name))
          ? []
          : proceed(call),
      ),
    ],
  },
  {
    id: 'base/copy-refusal-is-generic',
    summary: 'A copy that is refused gets operation-failed.',
    breaks: ['rfc6241/copy-onto-itself'],
    overrides: [misreporting('copy-config', (error) => altered(error, { tag: 'operation-failed' }))],
  },
  {
    id: 'base/startup-follows-running',
    summary: 'Every change to running is saved at once.',
    breaks: ['rfc6241/startup-not-automatic'],
    overrides: [
      override(writeRules, (base) => ({
        perform(request, write, server) {
          base.perform(request, write, server);
          if (request.target === 'running')
            server.datastores.restore({
              ...request,
              target: 'startup',
              operation: 'copy-config',
              wanted: server.datastores.read('running'),
            });
        },
      })),
    ],
  },
  {
    id: 'base/save-does-nothing',
    summary: 'A copy to startup is answered with <ok/>, and not made.',
    breaks: ['rfc6241/startup-saved'],
    overrides: [around('copy-config', (call, proceed) => (names(call, 'target', 'startup') ? [] : proceed(call)))],
  },
  {
    id: 'base/startup-cannot-be-read',
    summary: 'get-config does not know startup.',
    breaks: ['rfc6241/startup-as-source'],
    overrides: [unsupported('get-config', 'source', 'startup')],
  },
  {
    id: 'base/startup-cannot-be-copied',
    summary: 'copy-config takes startup only as its target.',
    breaks: ['rfc6241/startup-as-source'],
    overrides: [unsupported('copy-config', 'source', 'startup')],
  },
  {
    id: 'base/startup-cannot-be-validated',
    summary: 'validate does not know startup.',
    breaks: ['rfc6241/startup-as-source'],
    overrides: [unsupported('validate', 'source', 'startup')],
  },
];
