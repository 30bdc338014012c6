import {
  type ExpandedName,
  type InstanceStep,
  parseInstanceIdentifier,
  XPathError,
} from '../../protocol/xpath/index.ts';
import type { Binding } from '../playground/binding.ts';
import { Place } from '../playground/place.ts';
import type { SettingsSource } from './settings-source.ts';
import type { PlaygroundSettings } from './target-schema.ts';

export function readPlayground(source: SettingsSource, settings: PlaygroundSettings): Binding {
  const parse = (key: string, path: string): InstanceStep[] => {
    try {
      return parseInstanceIdentifier(path, settings.namespaces);
    } catch (error) {
      throw error instanceof XPathError ? source.complain(['playground', key], error.message) : error;
    }
  };
  const leafName = (key: string, name: string): ExpandedName => {
    const [step, ...more] = parse(key, `/${name}`);
    if (!step || more.length > 0 || step.predicates.length > 0) {
      throw source.complain(['playground', key], 'must name one child of the list, as prefix:name');
    }
    return { ns: step.ns, name: step.name };
  };

  const list = parse('list', settings.list);
  if (list.at(-1)?.predicates.length !== 0) {
    throw source.complain(['playground', 'list'], 'must end in the name of a list, without a key');
  }
  if (settings.key === settings.leaf) throw source.complain(['playground', 'leaf'], 'must not be the key');
  return {
    origin: 'the target file',
    list: new Place(list),
    key: leafName('key', settings.key),
    leaf: leafName('leaf', settings.leaf),
    required: Object.entries(settings.required ?? {}).map(([name, value]) => ({
      ...leafName('required', name),
      value,
    })),
    rich: false,
  };
}
