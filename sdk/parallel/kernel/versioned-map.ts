type Difference<Value> = {
  readonly key: string;
  readonly value: Value | undefined;
  readonly from: VersionedMap<Value>;
};

/**
 * A map whose changes give a new version and leave the old one valid, in constant time. The version used last holds the
 * entries, and each other one its difference from a neighbour, so going back costs as much as the changes undone.
 */
export class VersionedMap<Value> {
  constructor(private content: Map<string, Value> | Difference<Value> = new Map()) {}

  /** Valid until another version is used. */
  get entries(): ReadonlyMap<string, Value> {
    return this.takeEntries();
  }

  /** Undefined deletes the entry. */
  with(key: string, value: Value | undefined): VersionedMap<Value> {
    const next = new VersionedMap<Value>({ key, value, from: this });
    next.takeEntries();
    return next;
  }

  private takeEntries(): Map<string, Value> {
    if (this.content instanceof Map) return this.content;
    const path: [VersionedMap<Value>, Difference<Value>][] = [];
    let holder: VersionedMap<Value> = this;
    for (; !(holder.content instanceof Map); holder = holder.content.from) path.push([holder, holder.content]);
    const entries = holder.content;
    for (const [version, { key, value, from }] of path.reverse()) {
      from.content = { key, value: entries.get(key), from: version };
      if (value === undefined) entries.delete(key);
      else entries.set(key, value);
      version.content = entries;
    }
    return entries;
  }
}
