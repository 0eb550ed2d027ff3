import type { ShownObject } from '../bridge/declarations.js';
import { type ObjectMessage, SHOWN_DEPTH, type Values } from '../bridge/messages.js';
import { isSameValue } from '../bridge/same-value.js';

export interface SavedShares {
  /** By object, the value last sent of each attribute. */
  readonly sent: Map<string, Map<string, unknown>>;
  count: number;
}

/** The objects that show one model's state. */
export class SharedObjects {
  /** One with no `read` is updated by a guest. */
  readonly objects: (ShownObject & { readonly read?: () => Values })[] = [];
  state: SavedShares = { sent: new Map(), count: 0 };
  /** How many events the model had handled when they were last read. */
  readAfter: number | undefined;

  /** An update for each object that has changed since the last time. */
  *changes(sender: string, time: number): Generator<ObjectMessage> {
    const { state } = this;
    for (const { name: object, objectClass, read } of this.objects) {
      const sent = state.sent.get(object) ?? new Map<string, unknown>();
      const changed = Object.entries(read?.() ?? {}).filter(([name, value]) => !isSameValue(value, sent.get(name)));
      if (changed.length === 0) continue;
      state.sent.set(object, sent);
      for (const [name, value] of changed) sent.set(name, typeof value === 'object' ? structuredClone(value) : value);
      const values = Object.fromEntries(changed.map(([name]) => [name, sent.get(name)]));
      yield {
        kind: 'update',
        time,
        key: { depth: SHOWN_DEPTH, sender, count: state.count++ },
        object,
        objectClass,
        values,
      };
    }
  }
}
