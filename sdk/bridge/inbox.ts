import { messageOf } from '../../proto/error.js';
import type { ConveyedRegion } from '../../proto/generated/common.js';
import {
  type Admission,
  type Envelope,
  type EventKey,
  keyFromTag,
  type Region,
  regionsOf,
} from '../federate/envelope.js';
import type { AnySchema, CallbackEvent, Federate } from '../federate/index.js';
import { type Declarations, heardClasses } from './declarations.js';
import { type ObjectChange, subjectOf } from './messages.js';
import { readObjectTag } from './object-tag.js';
import { askerTag } from './value-requests.js';

export const RECEIVE_ORDER = ['handle', 'ignore', 'fail'] as const;

export interface InputOptions {
  /** Keeps interactions from the model. Without it, one that cannot be decoded fails the run. */
  admit?: Admission | undefined;
  /**
   * What becomes of a message in receive order. `handle` gives it to the model at the next granted time, which varies
   * from run to run. That is the sequential kernel's default, and `fail` that of logical processes.
   */
  receiveOrder?: (typeof RECEIVE_ORDER)[number] | undefined;
}

/** A message as the RTI delivered it. Plain data, since saves hold it. */
export type Delivery<Time = number> = (Omit<Envelope, 'time' | 'key'> | ObjectChange) & {
  readonly time: Time;
  /** Undefined when the sender is not one of our kernels. */
  readonly key: EventKey | undefined;
  readonly producer: string;
  /** 0 in receive order. */
  readonly retraction: number;
  /** The sender's order among its messages of this time, where they may arrive in another. */
  readonly tieOrder?: Uint8Array | undefined;
};

/** A delivery, or the retraction of one. A message in receive order has no time. */
export type Mail = Delivery<number | undefined> | number;

export interface SavedInbox {
  readonly waiting: readonly Mail[];
  readonly untimedObjects?: readonly string[] | undefined;
}

type Received<Kind extends 'receiveInteraction' | 'reflectAttributeValues' | 'removeObjectInstance'> = CallbackEvent<
  Kind,
  AnySchema,
  number
>;

/** Values that a late model has asked for come before whatever else it hears of that time. */
const ANSWER_DEPTH = -1;

/** Turns the RTI's callbacks into mail, and holds that until the grant. */
export class Inbox {
  private waiting: Mail[] = [];
  /** The objects whose latest update came in receive order. */
  private untimedObjects = new Set<string>();
  private answers = 0;

  constructor(
    private readonly federate: Federate,
    private readonly options: InputOptions,
    /** The federates that host the same model, and the one class by which they talk to this one. */
    private readonly parts: { readonly names: readonly string[]; readonly inboxClass: string | undefined },
  ) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  listen(declarations: Declarations, onError: (error: unknown) => void): void {
    const { federate, parts } = this;
    const { model } = federate;
    const heard = heardClasses(declarations);
    // The models know each class by the name that they gave. Handles would not do, since a restore can change them.
    const interactions = new Map(
      [...heard.interactions.keys()].map((name) => [model.interactionClass(name)?.name, name]),
    );
    const objects = new Map([...heard.objects.keys()].map((name) => [model.objectClass(name)?.name, name]));
    const hear = (name: string | undefined, producer: string, take: (name: string) => void): void => {
      // A model does not hear what it sends, however it is split.
      if (name === undefined || (name !== parts.inboxClass && parts.names.includes(producer))) return;
      try {
        take(name);
      } catch (error) {
        onError(error);
      }
    };
    const classOf = (className: string): string | undefined => objects.get(federate.model.objectClass(className)?.name);
    federate.on('requestRetraction', ({ retraction }) => void this.waiting.push(retraction));
    federate.on('receiveInteraction', (received) => {
      const name = interactions.get(federate.model.interactionClass(received.interactionClass)?.name);
      hear(name, received.producerName, (interaction) => this.takeInteraction(interaction, received));
    });
    if (objects.size === 0) return;
    federate.on('reflectAttributeValues', (received) =>
      hear(classOf(received.object.className), received.producerName, (name) => this.takeUpdate(name, received)),
    );
    federate.on('removeObjectInstance', (received) =>
      hear(classOf(received.object.className), received.producerName, (name) => this.takeRemoval(name, received)),
    );
  }

  /** Empties the inbox. */
  take(): Mail[] {
    return this.waiting.splice(0);
  }

  save(): SavedInbox {
    return { waiting: this.waiting, untimedObjects: [...this.untimedObjects] };
  }

  restore({ waiting, untimedObjects }: SavedInbox): void {
    this.waiting = [...waiting];
    this.untimedObjects = new Set(untimedObjects);
  }

  private takeInteraction(interaction: string, received: Received<'receiveInteraction'>): void {
    if (interaction !== this.parts.inboxClass && this.options.admit?.(received) === false) return;
    if (!this.isWanted({ interaction }, received)) return;
    const regions = this.named(received.regions);
    const values = { ...received.values };
    this.waiting.push({
      interaction,
      values,
      key: keyFromTag(received.tag),
      ...receiptOf(received),
      ...(regions && { regions }),
    });
  }

  private takeUpdate(objectClass: string, received: Received<'reflectAttributeValues'>): void {
    const object = received.object.name;
    const tag = tagOf(received);
    if (tag?.answers ? !tag.answers.includes(askerTag(this.federate)) : !this.isWanted({ object }, received)) return;
    const { left, to, regions = this.named(received.regions) } = tag ?? {};
    const key = tag?.answers ? { depth: ANSWER_DEPTH, sender: received.producerName, count: this.answers++ } : tag?.key;
    const kind = to === undefined ? 'update' : 'handOver';
    const update = {
      kind,
      object,
      objectClass,
      values: { ...received.values },
      regions,
      left,
      to,
      key,
      ...receiptOf(received),
    } as const;
    if (update.time === undefined && !tag) this.untimedObjects.add(object);
    else this.untimedObjects.delete(object);
    // The RTI splits an update whose attributes travel differently, and delivers the parts one after the other.
    const last = this.waiting.at(-1);
    if (typeof last !== 'object' || last.retraction !== update.retraction || update.retraction === 0)
      this.waiting.push(update);
    else {
      const joined = tag ? regions : last.regions && regions && [...last.regions, ...regions];
      this.waiting[this.waiting.length - 1] = {
        ...update,
        values: { ...last.values, ...update.values },
        regions: joined,
      };
    }
  }

  /** A federate that leaves removes its objects in receive order, at no logical time, so a model must not hear that. */
  private takeRemoval(objectClass: string, received: Received<'removeObjectInstance'>): void {
    const object = received.object.name;
    const wasUntimed = this.untimedObjects.delete(object);
    if (received.receivedOrder !== 'timestamp' && !wasUntimed) return;
    this.waiting.push({
      kind: 'delete',
      object,
      objectClass,
      values: {},
      key: tagOf(received)?.key,
      ...receiptOf(received),
    });
  }

  private isWanted(
    subject: { interaction: string } | { object: string },
    { receivedOrder, producerName }: Received<'receiveInteraction' | 'reflectAttributeValues'>,
  ): boolean {
    const { receiveOrder } = this.options;
    if (receivedOrder === 'timestamp' || receiveOrder !== 'fail')
      return receivedOrder === 'timestamp' || receiveOrder === 'handle';
    throw new Error(
      `${producerName} sent "${subjectOf(subject)}" in receive order, but a model needs timestamp order. See the option \`receiveOrder\``,
    );
  }

  private named(regions: readonly ConveyedRegion[]): Region[] | undefined {
    return regions.length > 0 ? regionsOf(this.federate.model, regions) : undefined;
  }
}

function receiptOf(
  received: Received<'receiveInteraction' | 'reflectAttributeValues' | 'removeObjectInstance'>,
): Pick<Delivery<number | undefined>, 'time' | 'producer' | 'retraction' | 'tieOrder'> {
  const { time, receivedOrder, producerName: producer, retraction, tieOrder } = received;
  return receivedOrder === 'timestamp'
    ? { time, producer, retraction, tieOrder }
    : { time: undefined, producer, retraction: 0 };
}

function tagOf({
  tag,
  object,
  producerName,
}: Received<'reflectAttributeValues' | 'removeObjectInstance'>): ReturnType<typeof readObjectTag> {
  try {
    return readObjectTag(tag);
  } catch (cause) {
    throw new Error(`${producerName} sent a malformed message about ${object.name}: ${messageOf(cause)}`, { cause });
  }
}
