import { validateTree } from '../../../../protocol/data/constraints/validate.ts';
import { decodeTree } from '../../../../protocol/data/decode.ts';
import { RpcError } from '../../../../protocol/netconf/rpc-error.ts';
import { parseXml } from '../../../../protocol/xml/parse.ts';
import type { Schema } from '../../../../protocol/yang/schema.ts';

/** A document and its verdict under the RFCs: 'valid', or the error-app-tag of its defect, or else the error-tag. */
export interface Instance {
  readonly xml: string;
  readonly expected: string;
  readonly state?: boolean;
}

export type Row = readonly [content: string, expected: string];

/** Documents that consist of one top-level node. */
export function instancesOf(name: string, ns: string, rows: readonly Row[], declarations = ''): Instance[] {
  return rows.map(([content, expected]) => ({
    xml: `<${name} xmlns="${ns}"${declarations}>${content}</${name}>`,
    expected,
  }));
}

export function withState(instances: readonly Instance[]): Instance[] {
  return instances.map((instance) => ({ ...instance, state: true }));
}

export function verdictOf(schema: Schema, { xml, state = false }: Instance): string {
  let error: RpcError | undefined;
  try {
    [error] = validateTree(decodeTree(schema.root, parseXml(`<data>${xml}</data>`), { state }), { state });
  } catch (thrown) {
    if (!(thrown instanceof RpcError)) throw thrown;
    error = thrown;
  }
  return error ? (error.details.appTag ?? error.tag) : 'valid';
}
