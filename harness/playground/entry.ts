import { type Binding, KEY_PREFIX } from './binding.ts';
import { type Edit, type EditOperation, operate, set } from './edits.ts';
import { Place } from './place.ts';

export const INITIAL_VALUE = 'initial';

/** An entry of the playground's list, whether or not it exists. */
export class Entry extends Place {
  /** Its writable leaf. */
  readonly leaf: Place;
  readonly keyLeaf: Place;

  constructor(
    private readonly binding: Binding,
    readonly key: string,
  ) {
    const { list, leaf } = binding;
    const predicates = [{ kind: 'key' as const, ...binding.key, value: key }];
    super([...list.parent.steps, ...list.steps.slice(-1).map((step) => ({ ...step, predicates }))]);
    this.leaf = this.child(leaf.name, leaf.ns);
    this.keyLeaf = this.child(binding.key.name, binding.key.ns);
  }

  /** The edits that write a whole, valid entry. */
  written(operation: EditOperation, value: string = INITIAL_VALUE): Edit[] {
    const required = this.binding.required.map(({ ns, name, value }) => set(this.child(name, ns), value));
    return [operate(operation, this), ...required, set(this.leaf, value)];
  }

  /** What to delete afterwards: this entry, or one around it that is ours too. */
  get outermostOwn(): Place {
    const depth = this.steps.findIndex(({ predicates }) =>
      predicates.some((predicate) => predicate.kind === 'key' && predicate.value.startsWith(KEY_PREFIX)),
    );
    return new Place(this.steps.slice(0, depth + 1));
  }
}

/** What cases change a leaf to. */
export const CHANGED = 'changed';

export function changeLeaf(entry: Entry, value = CHANGED): Edit[] {
  return [set(entry.leaf, value)];
}
