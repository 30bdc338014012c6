import { encodeChildren } from '../../protocol/data/encode.ts';
import { nc } from '../../protocol/netconf/names.ts';
import type { XmlElement } from '../../protocol/xml/element.ts';
import type { Call, Operation } from '../core/extension.ts';
import { filterRules } from '../read/filter.ts';
import { read, type Source } from '../read/read.ts';
import { datastoreIn } from './datastore-parameter.ts';

function retrieve({ server, session, parameters }: Call, source: Source): XmlElement[] {
  const filter = server.rules.get(filterRules).readFilter(parameters.xml('filter'), server.offers('xpath'));
  return [nc('data', encodeChildren(read(server, { actor: session, source, filter }, parameters)))];
}

export const get: Operation = (call) => retrieve(call, 'running-and-state');

export const getConfig: Operation = (call) =>
  retrieve(call, datastoreIn(call.server, call.parameters.container('source')));
