import { existsSync } from 'node:fs';
import { writeFileAtomically } from '../../protocol/atomic-file.ts';
import { validateTree } from '../../protocol/data/constraints/validate.ts';
import { type Cursor, rootCursor } from '../../protocol/data/cursor.ts';
import { decodeTree } from '../../protocol/data/decode.ts';
import { encodeChildren } from '../../protocol/data/encode.ts';
import type { InnerNode } from '../../protocol/data/node.ts';
import { isDataSchema } from '../../protocol/data/schema-queries.ts';
import { emptyNode, mergeTrees } from '../../protocol/data/tree.ts';
import { nc } from '../../protocol/netconf/names.ts';
import { RpcError } from '../../protocol/netconf/rpc-error.ts';
import { InputError, readTextFile } from '../../protocol/text-file.ts';
import { parseXml, XmlError } from '../../protocol/xml/parse.ts';
import { writeXml } from '../../protocol/xml/write.ts';
import type { Schema } from '../../protocol/yang/schema.ts';
import type { InitialData } from '../datastores/datastores.ts';
import { project } from '../read/project.ts';

/** Running starts as the saved startup with the data files merged in. Their state nodes are served as they are. */
export function loadInitialData(schema: Schema, startupFile: string, dataFiles: readonly string[]): InitialData {
  const empty = emptyNode(schema.root);
  const data = dataFiles.map((file) => readDataFile(schema, file, true)).reduce(mergeTrees, empty);
  const factory = only(data, true);
  const saved = existsSync(startupFile) ? readDataFile(schema, startupFile, false) : undefined;
  const running = saved ? mergeTrees(saved, factory) : factory;
  const [error] = validateTree(running);
  if (error) {
    const files = [...(saved ? [startupFile] : []), ...dataFiles];
    const cure = files.length === 0 ? '; give the missing nodes with --data' : '';
    throw new InputError(`${files.join(' with ') || 'an empty configuration'} is not valid: ${describe(error)}${cure}`);
  }
  return {
    running,
    factory,
    startup: saved ?? factory,
    state: only(data, false),
    saveStartup: (startup) =>
      writeFileAtomically(startupFile, `${writeXml(nc('config', encodeChildren(startup)), { indent: true })}\n`, 0o600),
  };
}

/** The file holds one top-level node, or several inside a <config> or <data>. */
function readDataFile(schema: Schema, file: string, state: boolean): InnerNode {
  try {
    const top = parseXml(readTextFile(file).trimStart());
    const isWrapper = (top.name === 'config' || top.name === 'data') && !schema.root.child(top.ns, top.name);
    return decodeTree(schema.root, isWrapper ? top : nc('data', [top]), { state });
  } catch (error) {
    if (error instanceof XmlError) throw new InputError(`${file} is not well-formed XML: ${error.message}`);
    if (!(error instanceof RpcError)) throw error;
    const cure = error.tag === 'unknown-namespace' ? '; load its module with --yang' : '';
    throw new InputError(`${file}: ${describe(error)}${cure}`);
  }
}

function describe({ message, details: { path } }: RpcError): string {
  return message.replace(/\.$/, '') + (path ? ` (at ${path.text})` : '');
}

function only(tree: InnerNode, config: boolean): InnerNode {
  const root = rootCursor(tree);
  const keeps = ({ schema }: Cursor): boolean => isDataSchema(schema) && schema.config === config;
  return project(root, [root], { showsStored: true, keeps });
}
