import { ensure } from '../../../proto/collections.js';
import { messageOf } from '../../../proto/error.js';
import { compareTieOrders } from '../../../proto/time.js';
import type { Delivery, Mail } from '../../bridge/inbox.js';
import { type Message, type ObjectEvent, subjectOf } from '../../bridge/messages.js';
import { isInViewAfter, type Subscriptions } from '../../bridge/subscriptions.js';
import { compareStamps, ModelError } from '../error.js';
import type { Event } from '../kernel/event.js';

/** Where the arrivals' events go. */
export interface Receiver {
  /** `kind` is what a message about an object is to the model. */
  eventOf(message: Message, kind: ObjectEvent['kind'] | undefined): Event | undefined;
  receive(event: Event): void;
  annihilate(event: Event): void;
}

interface Arrival {
  readonly delivery: Delivery;
  /** Its count among the keyless arrivals of its instant. */
  place: number;
  /** For one about an object: what it is to the model, and whether the object is in view after it. */
  kind?: ObjectEvent['kind'] | undefined;
  isInView?: boolean | undefined;
  event: Event | undefined;
}

export interface SavedArrivals {
  /** `event` is the place of the arrival's event among the saved ones, if it has one. */
  readonly arrivals: readonly { delivery: Delivery; event: number | undefined; isRouted: boolean }[];
  readonly inView?: Set<string>;
}

const LEAST_SWEEP = 64;

/**
 * Turns deliveries into events, and remembers them for as long as they can be retracted. What one is to the model can
 * depend on earlier ones, which may come later or be retracted; its event is then replaced.
 */
export class Arrivals {
  private readonly all = new Set<Arrival>();
  private readonly byRetraction = new Map<number, Arrival>();
  /**
   * Arrivals without a key, by time and producer, in the sender's order. Their place here is their count: unlike a
   * running total, it does not depend on how far ahead a flush has looked.
   */
  private readonly keyless = new Map<string, Arrival[]>();
  /** In the order of their events. */
  private readonly byObject = new Map<string, Arrival[]>();
  /** The objects that are in view before all of these. */
  private inView = new Set<string>();
  /** Arrivals that the model could not route. That counts only once they cannot be retracted. */
  private readonly unrouted = new Map<Arrival, unknown>();
  private sweepAt = LEAST_SWEEP;

  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly receiver: Receiver,
  ) {}

  /** Nothing before `granted` can be retracted any more. */
  apply(mail: readonly Mail[], granted: number): void {
    for (const each of mail) {
      const changed =
        typeof each === 'number' ? this.retract(each) : this.remember({ ...each, time: each.time ?? granted });
      for (const arrival of changed) this.reopen(arrival);
    }
    for (const [{ delivery }, cause] of this.unrouted) {
      const { producer, time } = delivery;
      if (time >= granted) continue;
      const message = `Cannot route "${subjectOf(delivery)}" of ${producer} at time ${time}: ${messageOf(cause)}`;
      throw new ModelError(message, { cause });
    }
    if (this.all.size >= this.sweepAt) this.sweep(granted);
  }

  /** `pending` are the saved events, which include those of all arrivals that can still be retracted. */
  save(granted: number, pending: readonly Event[]): SavedArrivals {
    this.sweep(granted);
    const places = new Map(pending.map((event, place) => [event, place]));
    const arrivals = [...this.all].map((arrival) => ({
      delivery: arrival.delivery,
      event: arrival.event && places.get(arrival.event),
      isRouted: !this.unrouted.has(arrival),
    }));
    return { arrivals, inView: this.inView };
  }

  restore({ arrivals, inView = new Set() }: SavedArrivals, pending: readonly Event[]): void {
    this.inView = inView;
    for (const { delivery } of arrivals) this.remember(delivery);
    for (const [index, arrival] of [...this.all].entries()) {
      const { event, isRouted } = arrivals[index] ?? {};
      if (!isRouted) this.reopen(arrival);
      else if (event !== undefined) arrival.event = pending[event];
    }
  }

  /** Gives the arrivals that need a new event. */
  private remember(delivery: Delivery): Set<Arrival> {
    const arrival: Arrival = { delivery, place: 0, event: undefined };
    const changed = new Set([arrival]);
    this.all.add(arrival);
    this.byRetraction.set(delivery.retraction, arrival);
    if (!delivery.key) {
      const peers = ensure(this.keyless, instantOf(delivery), () => []);
      const place =
        peers.findLastIndex((other) => compareTieOrders(other.delivery.tieOrder, delivery.tieOrder) <= 0) + 1;
      peers.splice(place, 0, arrival);
      renumber(peers, place, changed);
    }
    if ('object' in delivery) {
      const peers = ensure(this.byObject, delivery.object, () => []);
      const message = messageFor(arrival);
      const index = peers.findLastIndex((other) => compareStamps(messageFor(other), message) <= 0) + 1;
      peers.splice(index, 0, arrival);
      this.review(peers, index, changed);
    }
    return changed;
  }

  /** An unknown handle is of a message that the federate took in for some other purpose. */
  private retract(retraction: number): Set<Arrival> {
    const arrival = this.byRetraction.get(retraction);
    const changed = new Set<Arrival>();
    if (!arrival) return changed;
    const { delivery, event } = arrival;
    this.all.delete(arrival);
    this.byRetraction.delete(retraction);
    this.unrouted.delete(arrival);
    if (event) this.receiver.annihilate(event);
    if (!delivery.key) renumber(...takeOut(this.keyless, instantOf(delivery), arrival), changed);
    if ('object' in delivery) this.review(...takeOut(this.byObject, delivery.object, arrival), changed);
    return changed;
  }

  /** Works out what the arrivals about one object are to the model, from `from` on and as far as that changes. */
  private review(peers: readonly Arrival[], from: number, changed: Set<Arrival>): void {
    for (let index = from, arrival = peers[index]; arrival; arrival = peers[++index]) {
      const message = messageFor(arrival);
      if (!('object' in message)) return;
      const wasInView = peers[index - 1]?.isInView ?? this.inView.has(message.object);
      const kind = this.subscriptions.kindOf(message, wasInView);
      const isInView = isInViewAfter(kind, wasInView);
      if (kind !== arrival.kind) changed.add(arrival);
      else if (isInView === arrival.isInView) return;
      Object.assign(arrival, { kind, isInView });
    }
  }

  private reopen(arrival: Arrival): void {
    if (arrival.event) this.receiver.annihilate(arrival.event);
    try {
      this.unrouted.delete(arrival);
      arrival.event = this.receiver.eventOf(messageFor(arrival), arrival.kind);
    } catch (cause) {
      arrival.event = undefined;
      this.unrouted.set(arrival, cause);
    }
    if (arrival.event) this.receiver.receive(arrival.event);
  }

  private sweep(granted: number): void {
    for (const [object, peers] of this.byObject) {
      const last = peers.splice(0, peers.findLastIndex(({ delivery }) => delivery.time < granted) + 1).at(-1);
      if (last?.isInView) this.inView.add(object);
      else if (last) this.inView.delete(object);
      if (peers.length === 0) this.byObject.delete(object);
    }
    for (const arrival of this.all) {
      if (arrival.delivery.time >= granted) continue;
      this.all.delete(arrival);
      this.byRetraction.delete(arrival.delivery.retraction);
      this.keyless.delete(instantOf(arrival.delivery));
    }
    this.sweepAt = 2 * this.all.size + LEAST_SWEEP;
  }
}

function messageFor({ delivery, place }: Arrival): Message {
  const { producer, retraction: _, tieOrder: __, ...message } = delivery;
  return { ...message, key: delivery.key ?? { depth: 0, sender: producer, count: place } };
}

function instantOf({ time, producer }: Delivery): string {
  return `${time} ${producer}`;
}

function renumber(peers: readonly Arrival[], from: number, changed: Set<Arrival>): void {
  for (const [offset, arrival] of peers.slice(from).entries()) {
    arrival.place = from + offset;
    changed.add(arrival);
  }
}

/** Gives the rest of its list, and the place that it had there. */
function takeOut(lists: Map<string, Arrival[]>, key: string, arrival: Arrival): [Arrival[], number] {
  const list = lists.get(key) ?? [];
  const index = list.lastIndexOf(arrival);
  list.splice(index, 1);
  if (list.length === 0) lists.delete(key);
  return [list, index];
}
