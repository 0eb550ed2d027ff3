import type { FomSchema } from '../../fom/index.js';
import {
  type Attributes,
  type Message,
  type ObjectChange,
  type ObjectEvent,
  type ObjectName,
  type Parameters,
  SHOWN_DEPTH,
  subjectOf,
  type Values,
} from '../bridge/messages.js';
import {
  type CreateOptions,
  type OwnedObject,
  OwnedObjects,
  type RegionOption,
  regionIn,
} from '../bridge/owned-objects.js';
import { checkRegions } from '../bridge/region.js';
import { isSameValue } from '../bridge/same-value.js';
import { type Classes, type Declared, Subscriptions } from '../bridge/subscriptions.js';
import type { Envelope, EventKey, Region } from '../federate/envelope.js';
import type { AnySchema, InteractionClassName, ObjectClassName } from '../federate/types.js';
import { Checks } from '../random/checks.js';
import { checkDelay, refuse } from './errors.js';
import { Exchange } from './exchange.js';
import { Hearing, type ObjectListener } from './hearing.js';
import { type SavedShares, SharedObjects } from './shared-objects.js';
import type { Simulator } from './simulator.js';

export type { Values };

export interface PortOptions<Schema extends FomSchema = AnySchema> {
  /** The least delay of anything it sends. The larger it is, the less federates wait for each other. */
  lookahead: number;
  /** The interaction classes that it sends, by their names in the FOM. */
  sends?: readonly InteractionClassName<Schema>[] | undefined;
  /** The classes of the objects that it creates. */
  publishes?: readonly ObjectClassName<Schema>[] | undefined;
}

export interface Within {
  /** The port's first listener of a class gives them, for all. Without any it hears the class everywhere. */
  regions?: readonly Region[] | undefined;
}

export interface SavedPort {
  readonly sent: number;
  readonly owned: Map<string, OwnedObject>;
  readonly inView: Set<string>;
  readonly shares: SavedShares;
}

type Listener<Schema extends FomSchema, Class extends ObjectClassName<Schema>> = (
  event: ObjectEvent<Schema, Class>,
) => void;

/** What the digest knows a sent message by, in place of an event's id. */
const SENT = -1;

/**
 * A model's one way to talk to other models. It reaches the other ports on its event list, and through a bridge other
 * federates, and the model cannot tell which. Messages of one time are handled in the order of their keys, and before
 * the model's own events of that time. `Schema` comes from `tutti fom types`.
 */
export class Port<Schema extends FomSchema = AnySchema> {
  readonly lookahead: number;
  readonly sends: readonly string[];
  readonly publishes: readonly string[];
  /** @internal */
  readonly shared = new SharedObjects();
  /** @internal */
  readonly hearing: Hearing;
  private readonly exchange: Exchange;
  private owned = new Map<string, OwnedObject>();
  private sent = 0;

  constructor(sim: Simulator, options: PortOptions<Schema>);
  /** @internal For a guest, which declares all that it hears at once. */
  constructor(sim: Simulator, options: PortOptions<Schema>, declared: Declared);
  constructor(
    readonly sim: Simulator,
    { lookahead, sends = [], publishes = [] }: PortOptions<Schema>,
    declared: Declared = {},
  ) {
    if (!(Number.isFinite(lookahead) && lookahead >= 0)) refuse('a lookahead', 'a finite number from 0 up', lookahead);
    if (sim.name === '') throw new Error("a port needs a named model: new Simulator({ name: 'bank' })");
    this.lookahead = lookahead;
    this.sends = [...sends];
    this.publishes = [...publishes];
    this.hearing = new Hearing(sim.ledger, new Subscriptions({ ...declared, name: declared.name ?? sim.name }));
    this.exchange = Exchange.of(sim.calendar);
    this.checkNotAttached('create a port');
    if (this.exchange.ports.some((port) => port.sim.name === sim.name)) {
      throw new Error(`a model named ${sim.name} has a port already; a model has one port and a name of its own`);
    }
    this.exchange.ports.push(this.untyped);
    this.exchange.noteSharingChanged();
  }

  /** The interaction classes that it has handlers for. */
  get receives(): readonly string[] {
    return [...this.hearing.subscriptions.interactions.keys()];
  }

  /** Calls `handler` for each such interaction of another model, at its time. With no `Schema`, nothing checks `V`. */
  on<V = Values>(
    interaction: string extends InteractionClassName<Schema> ? string : never,
    handler: (values: V, envelope: Envelope) => void,
    within?: Within,
  ): this;
  on<Name extends InteractionClassName<Schema>>(
    interaction: Name,
    handler: (values: Parameters<Schema, Name>, envelope: Envelope) => void,
    within?: Within,
  ): this;
  on(interaction: string, handler: (values: never, envelope: Envelope) => void, within: Within = {}): this {
    this.subscribe(this.hearing.subscriptions.interactions, interaction, within);
    this.hearing.onInteraction(interaction, (envelope) => handler(envelope.values as never, envelope));
    return this;
  }

  /** Hears each update of other models' objects, those included by which one appears or leaves. */
  onUpdate<Class extends ObjectClassName<Schema>>(
    objectClass: Class,
    listener: Listener<Schema, Class>,
    within?: Within,
  ): this {
    return this.watch(objectClass, ['appear', 'update', 'leave'], listener, within);
  }

  /** Hears the first update of an object, and each by which it comes back into the regions. */
  onAppear<Class extends ObjectClassName<Schema>>(
    objectClass: Class,
    listener: Listener<Schema, Class>,
    within?: Within,
  ): this {
    return this.watch(objectClass, ['appear'], listener, within);
  }

  /** Hears when an object that has appeared is deleted, or leaves the regions. */
  onVanish<Class extends ObjectClassName<Schema>>(
    objectClass: Class,
    listener: Listener<Schema, Class>,
    within?: Within,
  ): this {
    return this.watch(objectClass, ['leave', 'delete'], listener, within);
  }

  /** Takes the objects that are handed over to this model, wherever they are. They are its own when `listener` runs. */
  onHandOver<Class extends ObjectClassName<Schema>>(objectClass: Class, listener: Listener<Schema, Class>): this {
    const { takes } = this.hearing.subscriptions;
    if (!takes.has(objectClass)) {
      this.checkNotAttached(`take ${objectClass}`);
      takes.add(objectClass);
      this.hearing.onObject(objectClass, {
        kinds: ['handOver'],
        hear: (_, message) => this.objects.take(structuredClone(message)),
      });
    }
    this.hearing.onObject(objectClass, {
      kinds: ['handOver'],
      hear: (event) => listener(event as ObjectEvent<Schema, Class>),
    });
    return this;
  }

  /** Sends an interaction that arrives after `delay`, which is above 0 and at least the lookahead, its default. */
  send<Name extends InteractionClassName<Schema>>(
    interaction: Name,
    values: Parameters<Schema, Name> = {} as Parameters<Schema, Name>,
    delay: number = this.lookahead,
    options?: RegionOption,
  ): void {
    const time = this.timeAfter(delay, interaction);
    const region = options && regionIn('send', options);
    this.forward({ time, key: this.nextKey, interaction, values, ...(region && { regions: [region] }) });
    this.sent++;
  }

  /** Creates an object of one of the classes that it `publishes`. Others hear of each act on it one lookahead later. */
  createObject<Class extends ObjectClassName<Schema>>(
    objectClass: Class,
    values: Attributes<Schema, Class>,
    options: CreateOptions = {},
  ): ObjectName<Class> {
    if (!this.publishes.includes(objectClass))
      throw new Error(`${objectClass} is not among the \`publishes\` of its port`);
    const time = this.timeAfter(this.lookahead, `a new ${objectClass}`);
    const change = this.objects.create(objectClass, structuredClone(values), options, this.sent);
    this.tell(change, time);
    return change.object;
  }

  /** Updates an object that it has created or taken. With a `region`, the object moves there. */
  updateAttributes<Class extends ObjectClassName<Schema>>(
    object: ObjectName<Class>,
    values: Attributes<Schema, NoInfer<Class>>,
    options: RegionOption = {},
  ): void {
    const time = this.timeAfter(this.lookahead, object);
    const change = this.objects.update(object, structuredClone(values), options);
    if (change) this.tell(change, time);
  }

  deleteObject(object: string): void {
    const time = this.timeAfter(this.lookahead, object);
    this.tell(this.objects.delete(object), time);
  }

  /** Gives up an object at once. The model named `to` has it after `delay`, which is as for `send`. */
  handOver(object: string, to: string, delay: number = this.lookahead): void {
    const time = this.timeAfter(delay, object);
    this.tell(this.objects.handOver(object, to, this.sim.name), time);
  }

  /** Sends a message that has its time and key already, such as one from a hosted logical process. */
  forward(message: Message): void {
    const { time, key } = message;
    const { ledger } = this.sim;
    if ('interaction' in message && !this.sends.includes(message.interaction)) {
      throw new Error(`${message.interaction} is not among the \`sends\` of its port`);
    }
    this.checkTime(time, subjectOf(message));
    if ('object' in message && message.isCreation) this.exchange.claimName(message.object);
    if ('interaction' in message || key.depth !== SHOWN_DEPTH) ledger.digest.add(time, SENT);
    if (ledger.trace) ledger.note('port', `sends ${describe(message)} for time ${time}`);
    this.exchange.post(message, this.untyped);
  }

  /**
   * Shows an object for the whole run, such as a queue with its length. `read` is called after the model's last event
   * of each time, and the attributes that changed are sent. While nobody can hear it, it costs nothing.
   */
  share<Class extends ObjectClassName<Schema>>(
    objectClass: Class,
    name: string,
    read: () => Attributes<Schema, Class>,
  ): void {
    this.checkNotAttached(`share ${name}`);
    this.shared.objects.push({ objectClass, name, read });
    this.exchange.noteSharingChanged();
  }

  /** @internal */
  get state(): SavedPort {
    return { sent: this.sent, owned: this.owned, inView: this.hearing.inView, shares: this.shared.state };
  }

  /** @internal */
  set state({ sent, owned, inView, shares }: SavedPort) {
    this.sent = sent;
    this.owned = owned;
    this.hearing.inView = inView;
    this.shared.state = shares;
    this.shared.readAfter = this.sim.events;
  }

  private get untyped(): Port {
    return this as unknown as Port;
  }

  private get objects(): OwnedObjects {
    return new OwnedObjects(this.owned, this.sim.name);
  }

  private get nextKey(): EventKey {
    return { depth: 0, sender: this.sim.name, count: this.sent };
  }

  private watch(
    objectClass: string,
    kinds: ObjectListener['kinds'],
    listener: (event: never) => void,
    within: Within = {},
  ): this {
    this.subscribe(this.hearing.subscriptions.objects, objectClass, within);
    this.hearing.onObject(objectClass, { kinds, hear: (event) => listener(event as never) });
    this.exchange.noteSharingChanged();
    return this;
  }

  private subscribe(classes: Classes, name: string, within: Within): void {
    new Checks(`the subscription to ${name}`).options(within, ['regions']);
    const before = classes.get(name);
    const regions = within.regions === undefined ? before : checkRegions(within.regions);
    if (classes.has(name) && isSameValue(regions, before)) return;
    if (classes.has(name)) {
      throw new Error(
        `${name} is heard elsewhere already; give its regions with the first listener, and they hold for all`,
      );
    }
    this.checkNotAttached(`subscribe to ${name}`);
    classes.set(name, regions);
  }

  private tell(change: ObjectChange, time: number): void {
    this.forward({ ...change, time, key: this.nextKey });
    this.sent++;
  }

  private timeAfter(delay: number, subject: string): number {
    checkDelay(delay);
    if (delay < this.lookahead) refuse(`the delay of ${subject}`, `at least the lookahead, ${this.lookahead}`, delay);
    return this.checkTime(this.sim.now + delay, subject);
  }

  private checkTime(time: number, subject: string): number {
    const { now } = this.sim;
    if (time > now && time >= now + this.lookahead && Number.isFinite(time)) return time;
    return refuse(
      `the time of ${subject}`,
      `finite, and after ${now} by at least the lookahead, ${this.lookahead}`,
      time,
    );
  }

  private checkNotAttached(action: string): void {
    if (this.exchange.isFederated) throw new Error(`cannot ${action} once the bridge is attached; do it before`);
  }
}

function describe(message: Message): string {
  return 'interaction' in message ? message.interaction : `${message.kind} ${message.object}`;
}
