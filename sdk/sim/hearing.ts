import type { Message, ObjectEvent, ObjectMessage } from '../bridge/messages.js';
import { type Classes, eventOf, isInViewAfter, type Subscriptions, withoutRegions } from '../bridge/subscriptions.js';
import type { Envelope } from '../federate/envelope.js';
import { SimulationError } from './errors.js';
import type { Ledger } from './ledger.js';

export interface ObjectListener {
  readonly kinds: readonly ObjectEvent['kind'][];
  hear(event: ObjectEvent, message: ObjectMessage): void;
}

/** What the digest knows a received message by, in place of an event's id. */
const RECEIVED = -2;

const ROOT = /^HLA(object|interaction)Root\./;

/** The receiving half of a port: it decides what a message is to the model, enters it in the digest and tells the listeners. */
export class Hearing {
  /** The objects that have appeared and not vanished. */
  inView = new Set<string>();
  private readonly handlers = new Map<string, ((envelope: Envelope) => void)[]>();
  private readonly listeners = new Map<string, ObjectListener[]>();

  constructor(
    private readonly ledger: Ledger,
    readonly subscriptions: Subscriptions,
  ) {}

  onInteraction(interaction: string, handler: (envelope: Envelope) => void): void {
    this.handlers.set(interaction, [...(this.handlers.get(interaction) ?? []), handler]);
  }

  onObject(objectClass: string, listener: ObjectListener): void {
    this.listeners.set(objectClass, [...(this.listeners.get(objectClass) ?? []), listener]);
  }

  hearsClass(objectClass: string): boolean {
    return this.isAmong(this.subscriptions.objects, objectClass);
  }

  /** Whether it does depends on what it has in view when the message is due. */
  mayHear(message: Message): boolean {
    const { subscriptions } = this;
    if ('interaction' in message)
      return this.isAmong(subscriptions.interactions, message.interaction) && subscriptions.hears(message);
    return message.kind === 'handOver'
      ? subscriptions.kindOf(message, false) !== undefined
      : this.hearsClass(message.objectClass);
  }

  receive(message: Message): void {
    if ('interaction' in message) {
      const envelope = withoutRegions(message);
      this.handle(message, message.interaction, () => {
        for (const handler of this.handlers.get(message.interaction) ?? []) handler(envelope);
      });
      return;
    }
    const { object, objectClass } = message;
    const kind = this.subscriptions.kindOf(message, this.inView.has(object));
    if (kind === undefined) return;
    if (isInViewAfter(kind, false)) this.inView.add(object);
    else this.inView.delete(object);
    const event = eventOf(kind, message);
    this.handle(message, `${kind} ${object}`, () => {
      for (const { kinds, hear } of this.listeners.get(objectClass) ?? [])
        if (kinds.includes(kind)) hear(event, message);
    });
  }

  /** An RTI would give it a subclass as the class that it listens for, less the members that only the FOM can name. */
  private isAmong(classes: Classes, sent: string): boolean {
    if (classes.has(sent)) return true;
    const above = [...classes.keys()].find((name) =>
      `${sent}.`.replace(ROOT, '').startsWith(`${name}.`.replace(ROOT, '')),
    );
    if (above === undefined) return false;
    throw new Error(
      `an event list has no FOM, so ${this.ledger.model} cannot hear a ${sent} as a ${above}; listen for it too`,
    );
  }

  private handle({ time, key }: Message, subject: string, callListeners: () => void): void {
    const { ledger } = this;
    ledger.commit(time, RECEIVED);
    ledger.digest.add(key.count, key.depth);
    ledger.digest.addText(key.sender);
    ledger.digest.addText(subject);
    if (ledger.trace) ledger.note('port', `receives ${subject} from ${key.sender}`);
    try {
      callListeners();
    } catch (error) {
      throw new SimulationError(ledger.describe('the handler of', subject), time, error);
    }
  }
}
