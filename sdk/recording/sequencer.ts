// Turns a journal into a recording: it keeps a stamped message back until that is final, and drops one that is retracted.
import type { Bound, LogicalTime } from '../../proto/generated/common.js';
import { Heap, type HeapNode } from '../../proto/heap.js';
import { allows, compareTieOrders } from '../../proto/time.js';
import { type Entry, type EntryOf, isStamped, type StampedEntry } from './entries.js';

interface Held {
  entry: StampedEntry;
  readonly arrival: number;
  readonly sender: Sender;
  node?: HeapNode<Held>;
}

/** One membership. A federate that joins again is another. */
interface Sender {
  /** By retraction number. */
  readonly held: Map<number, Held[]>;
  /** It can retract no stamp up to this. */
  settled: LogicalTime | undefined;
  hasResigned: boolean;
}

/** A message as it was held at a save. A restore brings it back. */
interface Pending extends Pick<Held, 'entry' | 'arrival'>, Pick<Sender, 'settled' | 'hasResigned'> {}

const HELD_OVERHEAD_BYTES = 400;
/** Above this, what is final is written although a slower federate may still send an earlier stamp. */
const MAX_HELD_BYTES = 64 * 2 ** 20;

/**
 * By stamp, then sender, tie order and sending order, as the RTI delivers. Messages sent with no delay come last in their
 * instant and as they happened, since each may have caused the next.
 */
function precedes({ entry: a, arrival: first }: Held, { entry: b, arrival: second }: Held): boolean {
  if (a.time !== b.time) return a.time < b.time;
  if (a.cue > 0 !== b.cue > 0) return b.cue > 0;
  if (a.cue > 0) return first < second;
  if (a.sender !== b.sender) return a.sender < b.sender;
  return (compareTieOrders(a.tieOrder, b.tieOrder) || first - second) < 0;
}

function weigh({ entry }: Pick<Held, 'entry'>): number {
  return entry.values.reduce(
    (bytes, { data }) => bytes + data.length,
    HELD_OVERHEAD_BYTES + entry.tag.length + (entry.tieOrder?.length ?? 0),
  );
}

/** With bytes of its own, or it would keep the whole frame that brought it. */
function detached(entry: StampedEntry, transfers: number): StampedEntry {
  const values = entry.values.map(({ handle, data }) => ({ handle, data: Buffer.from(data) }));
  return {
    ...entry,
    values,
    tag: Buffer.from(entry.tag),
    tieOrder: entry.tieOrder && Buffer.from(entry.tieOrder),
    transfers,
  };
}

export class Sequencer {
  readonly #held = new Heap(precedes, weigh);
  readonly #senders = new Map<string, Sender>();
  /** By name, as `JournalMessage.transfers` counts them. */
  readonly #transfers = new Map<string, number>();
  /** By label, the oldest first. */
  readonly #saves = new Map<string, { readonly messages: Pending[]; readonly bytes: number }>();
  /** The RTI has messages that came with a save from before the recording. */
  #hasUnseenMessages = false;
  #arrivals = 0;
  #bound: Bound | undefined;
  /** Only the last before an unstamped entry is written: a stamp says as much by itself. */
  #progress: EntryOf<'progress'> | undefined;
  #spillAt: number;

  constructor(
    private readonly write: (entry: Entry) => void,
    private readonly maxHeldBytes = MAX_HELD_BYTES,
  ) {
    this.#spillAt = maxHeldBytes;
  }

  add(entry: Entry): void {
    if (isStamped(entry)) this.#hold(entry);
    else if (entry.kind === 'retracted') this.#retract(entry);
    else if (entry.kind === 'progress') this.#progressTo(entry);
    else if (entry.kind !== 'unknown') this.#pass(entry);
  }

  #sender(name: string): Sender {
    const sender = this.#senders.get(name) ?? { held: new Map(), settled: undefined, hasResigned: false };
    this.#senders.set(name, sender);
    return sender;
  }

  #hold(entry: StampedEntry): void {
    const sender = this.#sender(entry.sender);
    this.#keep({ entry: detached(entry, this.#transfers.get(entry.sender) ?? 0), arrival: ++this.#arrivals, sender });
    sender.settled = entry.settled;
    if (this.#held.weight <= this.#spillAt) return;
    this.#releaseAllFinal();
    this.#spillAt = Math.max(this.maxHeldBytes, 2 * this.#held.weight);
  }

  #keep(held: Held): void {
    const { entry, sender } = held;
    held.node = this.#held.add(held);
    sender.held.set(entry.retraction, [...(sender.held.get(entry.retraction) ?? []), held]);
  }

  #retract(entry: EntryOf<'retracted'>): void {
    const held = this.#sender(entry.sender).held.get(entry.retraction);
    if (held) this.#drop(held);
    else if (this.#hasUnseenMessages) this.#pass(entry);
  }

  #progressTo(progress: EntryOf<'progress'>): void {
    const { bound } = progress;
    this.#progress = progress;
    this.#bound = bound;
    this.#releaseWhile((stamp) => !bound || !allows(bound, stamp));
  }

  #pass(entry: Entry): void {
    const bound = this.#bound;
    // What is stamped at a closed bound is final too, and may have led to this entry.
    if (bound) this.#releaseWhile((stamp) => stamp <= bound.time);
    if (entry.kind === 'resigned') this.#depart(entry);
    if (entry.kind === 'resigned' || entry.kind === 'ownership')
      this.#transfers.set(entry.sender, (this.#transfers.get(entry.sender) ?? 0) + 1);
    if (entry.kind === 'saved') this.#save(entry.label);
    if (entry.kind === 'restored' || entry.kind === 'ended') {
      this.#releaseAllFinal();
      this.#drop(this.#held.items());
      this.#senders.clear();
    }
    if (this.#progress) this.write(this.#progress);
    this.#progress = undefined;
    this.write(entry.kind === 'restored' ? { ...entry, whole: this.#restore(entry.label) } : entry);
  }

  /** The oldest saves are forgotten once they all take as much as may be held. */
  #save(label: string): void {
    const messages = this.#held.items().map((held): Pending => {
      held.entry = { ...held.entry, pending: held.arrival };
      const { entry, arrival, sender } = held;
      return { entry, arrival, settled: sender.settled, hasResigned: sender.hasResigned };
    });
    this.#saves.delete(label);
    this.#saves.set(label, { messages, bytes: HELD_OVERHEAD_BYTES + this.#held.weight });
    let total = [...this.#saves.values()].reduce((sum, { bytes }) => sum + bytes, 0);
    for (const [oldest, { bytes }] of this.#saves) {
      if (total <= this.maxHeldBytes || oldest === label) break;
      this.#saves.delete(oldest);
      total -= bytes;
    }
  }

  /** Holds the save's pending messages again, since they will be delivered again. False if it does not have them. */
  #restore(label: string): boolean {
    const save = this.#saves.get(label);
    this.#bound = undefined;
    this.#transfers.clear();
    this.#hasUnseenMessages ||= !save;
    for (const { entry, arrival, settled, hasResigned } of save?.messages ?? []) {
      const sender = hasResigned
        ? { held: new Map(), settled, hasResigned }
        : Object.assign(this.#sender(entry.sender), { settled });
      // It is not sent again, so it is no cue and follows no call.
      this.#keep({ entry: { ...entry, cue: 0, transfers: 0 }, arrival, sender });
    }
    return save !== undefined;
  }

  #depart({ sender: name, lost, optimistic }: EntryOf<'resigned'>): void {
    const sender = this.#sender(name);
    this.#senders.delete(name);
    // What a lost optimistic federate had sent ahead was never committed.
    if (lost !== undefined && optimistic) this.#drop([...sender.held.values()].flat().filter((held) => !isFinal(held)));
    sender.hasResigned = true;
  }

  #releaseWhile(isDue: (stamp: LogicalTime) => boolean): void {
    for (let next = this.#held.first(); next && isDue(next.entry.time); next = this.#held.first()) this.#release(next);
  }

  #releaseAllFinal(): void {
    const final = this.#held.items().filter(isFinal);
    for (const held of final.sort((a, b) => (precedes(a, b) ? -1 : 1))) this.#release(held);
  }

  #release(held: Held): void {
    this.#drop([held]);
    this.write({ ...held.entry, retraction: 0, settled: undefined, tieOrder: undefined });
  }

  #drop(messages: readonly Held[]): void {
    for (const { node, sender, entry } of messages) {
      if (node) this.#held.remove(node);
      sender.held.delete(entry.retraction);
    }
  }
}

function isFinal({ entry, sender: { settled, hasResigned } }: Held): boolean {
  return hasResigned || (settled !== undefined && entry.time <= settled);
}
