import type { EventKey } from '../../federate/envelope.js';
import type { Process } from './process.js';

export const Kind = {
  // Handled by a process. Checkpoints store these numbers.
  HandOver: -1,
  Message: 0,
  Start: 1,
  Create: 2,
  // Sent to the federation.
  Interaction: 3,
  /** Of an object. Its message is an `ObjectAct`. */
  Update: 4,
  // Held until their cause commits.
  Output: 5,
  Action: 6,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

export const Status = { Unqueued: 0, Pending: 1, Handled: 2, Cancelled: 3 } as const;
export type Status = (typeof Status)[keyof typeof Status];

/** Anything that a handler sends. */
export class Event {
  status: Status = Status.Unqueued;
  /** The next thing that the same handler sent. */
  sibling: Event | undefined = undefined;
  /** Under lazy cancellation, what this event sent before it was rolled back. */
  stale: Event | undefined = undefined;
  /** Names an event that went to another worker, so that it can be cancelled there. */
  id = 0;

  kind: Kind = Kind.Message;
  // A fraction at first, so that the engine lays it out as a double once and for all.
  time = 0.5;
  depth = 0;
  count = 0;
  message: unknown = undefined;

  constructor(
    public sender: Process,
    /** The sender itself, for the kinds that no process handles. */
    public target: Process,
  ) {}

  get key(): EventKey {
    return { depth: this.depth, sender: this.sender.name, count: this.count };
  }
}

const MOST_SPARE_EVENTS = 1 << 16;

/** Makes events, from used ones where it can. The one just handled is still in the processor's cache. */
export class EventPool {
  private spare: Event | undefined = undefined;
  private spareCount = 0;

  make(
    kind: Kind,
    time: number,
    depth: number,
    sender: Process,
    count: number,
    target: Process,
    message: unknown,
  ): Event {
    let event = this.spare;
    if (event === undefined) event = new Event(sender, target);
    else {
      this.spare = event.sibling;
      this.spareCount--;
      event.sibling = undefined;
      event.status = Status.Unqueued;
      event.sender = sender;
      event.target = target;
    }
    event.kind = kind;
    event.time = time;
    event.depth = depth;
    event.count = count;
    event.message = message;
    return event;
  }

  /** Takes back an event that has committed, as has its cause. Nothing may look at it again. */
  recycle(event: Event): void {
    if (this.spareCount === MOST_SPARE_EVENTS) return;
    event.message = undefined;
    event.sibling = this.spare;
    this.spare = event;
    this.spareCount++;
  }
}

/** The order of `compareStamps`. What a handler sends always comes after its cause. */
export function precedes(a: Event, b: Event): boolean {
  if (a.time !== b.time) return a.time < b.time;
  if (a.depth !== b.depth) return a.depth < b.depth;
  if (a.sender === b.sender) return a.count < b.count;
  const { rank } = a.sender;
  return rank >= 0 && b.sender.rank >= 0 ? rank < b.sender.rank : a.sender.name < b.sender.name;
}
