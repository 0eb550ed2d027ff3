import { ensure } from '../../proto/collections.js';
import { WINDOW_BYTES } from '../../proto/resumable.js';

export interface Party {
  /** The bytes that wait for it to read them. */
  backlogBytes(): number;
  /** Its calls may run again. */
  proceed(): void;
}

/**
 * Holds back the calls of whoever has caused callbacks for a reader that is behind, until that reader catches up.
 * Reading never waits on calling or on logical time, so two parties that hold each other back both still drain.
 */
export class Backpressure {
  readonly #heldBy = new Map<Party, Set<Party>>();
  readonly #holding = new Map<Party, Set<Party>>();
  readonly #highWater: number;

  constructor(queueBytes: number) {
    this.#highWater = Math.min(WINDOW_BYTES, queueBytes / 4);
  }

  isBehind(reader: Party): boolean {
    return reader.backlogBytes() > this.#highWater;
  }

  isHeld(caller: Party): boolean {
    return this.#heldBy.has(caller);
  }

  /** The readers that a caller waits for. */
  readersHolding(caller: Party): Party[] {
    return [...(this.#heldBy.get(caller) ?? [])];
  }

  hold(caller: Party, reader: Party): void {
    ensure(this.#heldBy, caller, () => new Set()).add(reader);
    ensure(this.#holding, reader, () => new Set()).add(caller);
  }

  /** The reader's backlog has shrunk. */
  drained(reader: Party): void {
    if (this.#holding.has(reader) && !this.isBehind(reader)) this.#release(reader);
  }

  remove(party: Party): void {
    for (const reader of this.readersHolding(party)) this.#holding.get(reader)?.delete(party);
    this.#heldBy.delete(party);
    this.#release(party);
  }

  #release(reader: Party): void {
    const callers = this.#holding.get(reader) ?? [];
    this.#holding.delete(reader);
    for (const caller of callers) {
      const readers = this.#heldBy.get(caller);
      readers?.delete(reader);
      if (readers?.size !== 0) continue;
      this.#heldBy.delete(caller);
      setImmediate(() => caller.proceed());
    }
  }
}
