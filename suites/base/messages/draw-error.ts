import type { CaseContext } from '../../../harness/case.ts';
import type { Reply } from '../../../harness/client/reply.ts';
import { get, type Request, subtreeFilter, xpathFilter } from '../../../harness/client/requests.ts';
import type { Session } from '../../../harness/client/session.ts';
import type { Device } from '../../../harness/discovery.ts';
import { Blocked } from '../../../harness/outcomes.ts';
import { capabilityUrn, ietfModuleNamespace, nc } from '../../../protocol/netconf/names.ts';
import { elementsIn, NO_PREFIXES } from '../../../protocol/xml/element.ts';
import { PerRun } from '../per-run.ts';

export const NO_ERROR = 'no error could be drawn to judge';

const MONITORING_NS = ietfModuleNamespace('ietf-netconf-monitoring');
const monitoring = elementsIn(MONITORING_NS);

/**
 * A well-formed read that has to fail: for a schema that does not exist (RFC 6022 §3.1), or with an XPath filter that
 * gives no node set (RFC 6241 §8.9.1). A server with neither feature has to refuse get-schema as such.
 */
export function failingRead(device: Device): Request {
  if (!device.hasNamespace(MONITORING_NS) && device.has(capabilityUrn('xpath:1.0'))) {
    return get(xpathFilter({ text: 'count(/*[false()])', prefixes: NO_PREFIXES }));
  }
  return { body: monitoring('get-schema', [monitoring('identifier', 'ncspec-no-such-module')]) };
}

const refusedWithoutSource = new PerRun<boolean>();

/** Malformed, so only for a case with the impact `disrupt` and the hazard `crash`. */
export async function attemptWithoutSource(context: CaseContext, client: Session): Promise<Reply> {
  // Stays so if the request brings the server down.
  refusedWithoutSource.set(context, false);
  const reply = await client.attempt({ body: nc('get-config', [subtreeFilter([])]) });
  refusedWithoutSource.set(context, !reply.accepted);
  return reply;
}

/** Makes sure that the run has seen an error about an element, without sending the malformed request a second time. */
export async function requireErrorAboutElement(context: CaseContext): Promise<void> {
  if (refusedWithoutSource.get(context) === undefined) {
    const [client] = await context.open('client');
    await attemptWithoutSource(context, client);
  }
  if (!refusedWithoutSource.get(context)) throw new Blocked(`${NO_ERROR}; see base/error/missing-parameter`);
}
