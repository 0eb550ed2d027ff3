// Callbacks as listeners get them: with names for handles, and values decoded.
import type { FomSchema } from '../../fom/index.js';
import type { Callback, CallbackOf } from '../../proto/frames.js';
import type { Value } from '../../proto/generated/common.js';
import { NOTICE_KINDS, type Receipt } from '../../proto/generated/notices.js';
import type { InteractionClassView, ObjectClassView } from './class-view.js';
import type { Membership } from './membership.js';
import type { InteractionClassName, NamedAttributes, ObjectClassName, ObjectInstance } from './types.js';

type Field<Key, Wire, Schema extends FomSchema, Time> = Key extends 'object'
  ? ObjectInstance<ObjectClassName<Schema>>
  : Key extends 'objectClass'
    ? ObjectClassName<Schema>
    : Key extends 'interactionClass'
      ? InteractionClassName<Schema>
      : Key extends 'attributes'
        ? NamedAttributes
        : Key extends 'time' | 'optimisticTime'
          ? Time | Extract<Wire, undefined>
          : Wire;

type Named<Wire, Schema extends FomSchema, Time> = {
  readonly [Key in keyof Wire as Exclude<Key, 'receipt' | 'values'>]: Field<Key, Wire[Key], Schema, Time>;
};

/** The values of a message. A sender need not give every member. */
export interface Payload<Members> {
  /** Decoded on first use. Reading a member whose bytes do not fit the FOM throws `CouldNotDecode`. */
  readonly values: Partial<Members>;
  /** The bytes as they were sent, by name. */
  readonly encoded: ReadonlyMap<string, Uint8Array>;
}

const UNANNOUNCED = [
  'reply',
  'refusal',
  'modelChanged',
  'stateReplaced',
  'horizonOffered',
  'horizonRecalled',
  'journal',
  'receiveBurst',
] as const;

export type CallbackKind = Exclude<Callback['kind'], (typeof UNANNOUNCED)[number]>;

const EVENT_KINDS = new Set<string>([...NOTICE_KINDS, 'callback', 'error']);
for (const kind of UNANNOUNCED) EVENT_KINDS.delete(kind);

/** A listener for a misspelt callback would never hear anything. */
export function checkEventKind(kind: string): void {
  if (EVENT_KINDS.has(kind)) return;
  const similar = [...EVENT_KINDS].filter((other) => other.toLowerCase().includes(String(kind).toLowerCase()));
  const advice =
    similar.length > 0 ? similar.slice(0, 3).join(' or ') : "the standard's name, such as timeAdvanceGrant";
  throw new TypeError(`There is no callback "${kind}". Use ${advice}.`);
}

/** One callback. A message also has the fields of its receipt, such as `time`, `tag` and `producerName`. */
export type CallbackEvent<
  Kind extends CallbackKind,
  Schema extends FomSchema,
  Time,
  Members = Record<string, unknown>,
> = Kind extends unknown
  ? Named<CallbackOf<Kind>, Schema, Time> &
      (CallbackOf<Kind> extends { receipt: Receipt } ? Named<Receipt, Schema, Time> : unknown) &
      (CallbackOf<Kind> extends { values: unknown } ? Payload<Members> : unknown)
  : never;

/** The getters are on a prototype, since defining them on each message would cost more than decoding it. */
class Message implements Receipt, Payload<Record<string, unknown>> {
  readonly kind: Callback['kind'];
  readonly tag: Receipt['tag'];
  readonly producer: Receipt['producer'];
  readonly producerName: Receipt['producerName'];
  readonly transportation: Receipt['transportation'];
  readonly time: Receipt['time'];
  readonly sentOrder: Receipt['sentOrder'];
  readonly receivedOrder: Receipt['receivedOrder'];
  readonly retraction: Receipt['retraction'];
  readonly regions: Receipt['regions'];
  readonly tieOrder: Receipt['tieOrder'];
  declare object?: ObjectInstance;
  declare interactionClass?: string;
  readonly #view: ObjectClassView | InteractionClassView;
  readonly #values: readonly Value[];
  #decoded: Record<string, unknown> | undefined;

  // Field by field, which is several times quicker than `Object.assign`.
  constructor({ kind, receipt, values }: MessageCallback, view: ObjectClassView | InteractionClassView) {
    this.kind = kind;
    this.tag = receipt.tag;
    this.producer = receipt.producer;
    this.producerName = receipt.producerName;
    this.transportation = receipt.transportation;
    this.time = receipt.time;
    this.sentOrder = receipt.sentOrder;
    this.receivedOrder = receipt.receivedOrder;
    this.retraction = receipt.retraction;
    this.regions = receipt.regions;
    this.tieOrder = receipt.tieOrder;
    this.#view = view;
    this.#values = values;
  }

  get values(): Record<string, unknown> {
    this.#decoded ??= this.#view.decode(this.#values);
    return this.#decoded;
  }

  get encoded(): ReadonlyMap<string, Uint8Array> {
    return this.#view.byName(this.#values);
  }
}

type MessageCallback = Extract<Callback, { values: unknown }>;

export function messageFor(callback: MessageCallback, member: Membership): object {
  if (callback.kind === 'reflectAttributeValues') {
    const known = member.mentioned(callback.object);
    const update = new Message(callback, member.classOf(known));
    update.object = known.instance;
    return update;
  }
  const view = member.catalogue.interactionClass(callback.interactionClass);
  const interaction = new Message(callback, view);
  if (callback.kind === 'receiveDirectedInteraction') interaction.object = member.mentioned(callback.object).instance;
  interaction.interactionClass = view.name;
  return interaction;
}

/** Builds what `CallbackEvent` describes. */
export function eventFor(callback: Callback, member: Membership | undefined): object {
  if (!member) return callback;
  if ('values' in callback) return messageFor(callback, member);
  const { catalogue } = member;
  const known = 'object' in callback ? member.mentioned(callback.object) : undefined;
  const event: Record<string, unknown> =
    'receipt' in callback ? { kind: callback.kind, ...callback.receipt } : { ...callback };
  if (known) event.object = known.instance;
  if ('interactionClass' in callback)
    event.interactionClass = catalogue.interactionClass(callback.interactionClass).name;
  if ('objectClass' in callback) event.objectClass = catalogue.objectClass(callback.objectClass).name;
  if ('attributes' in callback)
    event.attributes = callback.attributes.map((handle) => known && member.classOf(known).member(handle).name);
  return event;
}
