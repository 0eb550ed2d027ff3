import { given, type Message, type ObjectMessage, SHOWN_DEPTH } from '../bridge/messages.js';
import { isMadeUp, nameUsed, nobodyTakes } from '../bridge/owned-objects.js';
import { compareKeys } from '../federate/envelope.js';
import { type Activity, type Calendar, UNLISTED } from './calendar.js';
import { refuse } from './errors.js';
import type { Port } from './port.js';

/** A message that waits for its time. */
interface Due {
  readonly message: Message;
  /** The name of the sending port's model. Undefined when it comes from another federate. */
  readonly origin: string | undefined;
}

export interface SavedExchange {
  readonly due: readonly Due[];
  readonly names: Set<string>;
}

/** The way to other federates. */
export interface Uplink {
  /** Nothing may be sent from before this time. */
  time(): number;
  send(message: Message, sentAt: number): void;
  /** A port has taken an object of another federate. */
  take(handOver: ObjectMessage): void;
}

/** Fires once for each message, ahead of every local event of that time. */
export class Delivery implements Activity {
  time = 0;
  readonly priority = Number.NEGATIVE_INFINITY;
  order = 0;
  slot = UNLISTED;

  constructor(private readonly exchange: Exchange) {}

  fire(): void {
    this.exchange.deliver(this.time);
  }

  describe(): string {
    return 'the delivery of a message';
  }
}

/**
 * Carries messages between the ports on one event list, and to and from a bridge. Every message is for a later time
 * than it was sent at, so those of one time are all here before the first is delivered.
 */
export class Exchange {
  private static readonly ofCalendar = new WeakMap<Calendar, Exchange>();

  readonly ports: Port[] = [];
  private readonly due = new Map<number, { batch: Due[]; isSorted: boolean }>();
  /** The names that the ports have given to objects. */
  private names = new Set<string>();
  private uplink: Uplink | undefined;
  /** Undefined after a change, until it is next needed. */
  private knownSharing: Port[] | undefined;

  private constructor(private readonly calendar: Calendar) {}

  static of(calendar: Calendar): Exchange {
    const exchange = Exchange.ofCalendar.get(calendar) ?? new Exchange(calendar);
    Exchange.ofCalendar.set(calendar, exchange);
    return exchange;
  }

  get isFederated(): boolean {
    return this.uplink !== undefined;
  }

  /** Hands `uplink` what the ports have sent so far, and all that they send from now on. */
  connect(uplink: Uplink): void {
    this.uplink = uplink;
    const sent = this.save().due.toSorted((a, b) => a.message.time - b.message.time);
    for (const { message } of sent) uplink.send(message, Number.NEGATIVE_INFINITY);
    this.noteSharingChanged();
    for (const port of this.sharing) port.shared.readAfter = undefined;
    this.starting();
  }

  claimName(object: string): void {
    if (this.names.has(object)) throw nameUsed(object);
    if (!isMadeUp(object)) this.names.add(object);
  }

  post(message: Message, origin?: Port): void {
    if (!origin) {
      this.schedule({ message, origin });
      return;
    }
    this.uplink?.send(message, this.calendar.now);
    // Any other message waits, for a model that is set up later or for a bridge.
    const isForNow = this.uplink !== undefined || ('object' in message && message.key.depth === SHOWN_DEPTH);
    if (isForNow && !this.isHeardHere(message, origin)) return;
    // As over a wire, each model has a copy of its own, without what is undefined.
    this.schedule({ message: structuredClone({ ...message, values: given(message.values) }), origin: origin.sim.name });
  }

  deliver(time: number): void {
    const due = this.due.get(time);
    if (due && !due.isSorted) {
      due.batch.sort((a, b) => compareKeys(b.message.key, a.message.key));
      due.isSorted = true;
    }
    const next = due?.batch.pop();
    if (due?.batch.length === 0) this.due.delete(time);
    if (!next) throw new Error(`no message is due at ${time}`);
    const { message, origin } = next;
    const receivers = this.ports.filter((port) => port.sim.name !== origin && port.hearing.mayHear(message));
    if ('object' in message && message.kind === 'handOver') {
      if (receivers.length === 0 && !this.uplink) throw nobodyTakes(message);
      if (receivers.length > 0 && origin === undefined) this.uplink?.take(message);
    }
    for (const port of receivers) port.hearing.receive(port === receivers.at(-1) ? message : structuredClone(message));
  }

  /** Follows a change in what the ports share or hear. Setting up makes many, so the review waits for the run. */
  noteSharingChanged(): void {
    this.knownSharing = undefined;
    this.calendar.observer = this;
  }

  starting(): void {
    for (const port of this.sharing) if (port.shared.readAfter === undefined) this.show(port);
  }

  /** A model's objects are read after its own events, and not after those of others that happen to share the list. */
  timeEnded(): void {
    const { sharing } = this;
    if (sharing.length === 0) return;
    const isActive = ({ shared, sim }: Port): boolean => shared.readAfter !== sim.events;
    const active = this.ports.filter(isActive);
    // An event of no port's model can have changed any of them.
    const isAnyones = active.length === 0 && !(this.calendar.current instanceof Delivery);
    for (const port of sharing) if (isAnyones || isActive(port)) this.show(port);
    for (const { shared, sim } of active) shared.readAfter = sim.events;
  }

  save(): SavedExchange {
    return { due: [...this.due.values()].flatMap(({ batch }) => batch), names: this.names };
  }

  /** The event list must hold no deliveries. */
  restore({ due, names }: SavedExchange): void {
    this.due.clear();
    this.names = names;
    for (const each of due) this.schedule(each);
  }

  /** The ports whose shared objects someone can hear. The others' are never read. */
  private get sharing(): Port[] {
    if (this.knownSharing) return this.knownSharing;
    const isHeard = (port: Port, objectClass: string): boolean =>
      this.uplink !== undefined || this.ports.some((other) => other !== port && other.hearing.hearsClass(objectClass));
    this.knownSharing = this.ports.filter((port) =>
      port.shared.objects.some(({ read, objectClass }) => read && isHeard(port, objectClass)),
    );
    if (this.knownSharing.length === 0) this.calendar.observer = undefined;
    return this.knownSharing;
  }

  private show(port: Port): void {
    const { uplink } = this;
    const sentAt = Math.max(this.calendar.now, uplink?.time() ?? 0);
    port.shared.readAfter = port.sim.events;
    for (const update of port.shared.changes(port.sim.name, sentAt + port.lookahead)) {
      uplink?.send(update, sentAt);
      if (!this.isHeardHere(update, port)) continue;
      if (update.time <= sentAt) refuse(`for ${update.object} to be heard, the lookahead`, 'above 0', port.lookahead);
      this.schedule({ message: structuredClone(update), origin: port.sim.name });
    }
  }

  private isHeardHere(message: Message, origin: Port): boolean {
    return this.ports.some((port) => port !== origin && port.hearing.mayHear(message));
  }

  private schedule(due: Due): void {
    const { time } = due.message;
    this.calendar.add(new Delivery(this), time);
    const others = this.due.get(time);
    if (others) others.batch.push(due);
    else this.due.set(time, { batch: [due], isSorted: false });
  }
}
