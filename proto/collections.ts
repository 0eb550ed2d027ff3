/** The value under a key, which is made and stored first if there is none. */
export function ensure<Key, Value>(map: Map<Key, Value>, key: Key, create: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}

export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

/** A map that can also list the keys of one holder, at a cost that follows their number. */
export class HeldMap<Key, Value, Holder> extends Map<Key, Value> {
  readonly #keys = new Map<Holder, Set<Key>>();

  constructor(private readonly holderOf: (value: Value) => Holder) {
    super();
  }

  heldBy(holder: Holder): Key[] {
    return [...(this.#keys.get(holder) ?? [])];
  }

  override set(key: Key, value: Value): this {
    this.delete(key);
    ensure(this.#keys, this.holderOf(value), () => new Set()).add(key);
    return super.set(key, value);
  }

  override delete(key: Key): boolean {
    const value = this.get(key);
    if (value === undefined) return false;
    const holder = this.holderOf(value);
    const keys = this.#keys.get(holder);
    keys?.delete(key);
    if (keys?.size === 0) this.#keys.delete(holder);
    return super.delete(key);
  }

  override clear(): void {
    this.#keys.clear();
    super.clear();
  }
}
