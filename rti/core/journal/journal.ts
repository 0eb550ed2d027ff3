// A federation's journal tells its readers all that happens. They are no members: no rule, save or synchronization point
// knows of them, so following a journal changes no call's outcome.

import { ensure } from '../../../proto/collections.js';
import type { JournalEntry, JournalProgress } from '../../../proto/generated/journal.js';
import { type Connection, type Federation, notify } from '../state.js';

export class Journal {
  readonly readers = new Set<Connection>();
  /** As last written. */
  progress: JournalProgress = {};

  constructor(readonly federation: string) {}

  write(entry: JournalEntry): void {
    const callback = { kind: 'journal', entry } as const;
    for (const connection of this.readers) notify({ connection }, callback);
  }
}

/** Undefined unless someone follows it, so that an entry is not even built. */
export function journalOf({ registry, name }: Federation): Journal | undefined {
  return registry.journals?.get(name);
}

export function follow(connection: Connection, federation: string): void {
  unfollow(connection);
  connection.registry.journals ??= new Map();
  connection.journal = ensure(connection.registry.journals, federation, () => new Journal(federation));
  connection.journal.readers.add(connection);
}

export function unfollow(connection: Connection): void {
  const { journal, registry } = connection;
  if (!journal) return;
  connection.journal = undefined;
  journal.readers.delete(connection);
  if (journal.readers.size === 0) registry.journals?.delete(journal.federation);
}
