import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The folder with the published specifications, which this repository does not carry. */
export function specsFolder(): string {
  const folder = process.env.NCSPEC_SPECS;
  if (!folder)
    throw new Error("Set NCSPEC_SPECS to the folder of the specifications, with the RFCs' modules in yang/rfc.");
  if (!existsSync(join(folder, 'yang', 'rfc'))) throw new Error(`NCSPEC_SPECS is ${folder}, which has no yang/rfc.`);
  return resolve(folder);
}
