// The entries of a recording as users get them: with names for handles, and values decoded.
import type { ObjectModel } from '../../fom/index.js';
import { messageOf } from '../../proto/error.js';
import type { LogicalTime, OrderType } from '../../proto/generated/common.js';
import { Catalogue } from '../federate/catalogue.js';
import { type Region, regionsOf } from '../federate/envelope.js';
import { type Entry, isMessage, type MessageEntry } from './entries.js';
import { damaged, readFrames } from './reader.js';

export type RecordedRegion = Region;

export interface RecordedMessage {
  readonly kind: 'update' | 'interaction' | 'deletion';
  readonly sender: string;
  readonly time: LogicalTime | undefined;
  /** As it was sent. */
  readonly order: OrderType;
  /** The class of the interaction, or that which the object was registered as. */
  readonly className: string;
  /** The object's name. An interaction has one if it is directed. */
  readonly object: string | undefined;
  /** Decoded on each use. Reading a member whose bytes do not fit the FOM throws `CouldNotDecode`. */
  readonly values: Record<string, unknown>;
  readonly encoded: ReadonlyMap<string, Uint8Array>;
  readonly tag: Uint8Array;
  readonly transportation: string;
  readonly regions: readonly RecordedRegion[];
}

export type RecordedEvent =
  | RecordedMessage
  | { readonly kind: 'registered'; readonly sender: string; readonly className: string; readonly object: string }
  | {
      readonly kind: 'acquired';
      readonly sender: string;
      readonly object: string;
      readonly attributes: readonly string[];
    }
  | { readonly kind: 'joined'; readonly sender: string; readonly type: string }
  | {
      readonly kind: 'resigned';
      readonly sender: string;
      /** The objects that went with it. */
      readonly deleted: readonly string[];
      /** The cause, if it did not resign by itself. */
      readonly lost: string | undefined;
    }
  | { readonly kind: 'announced' | 'achieved'; readonly sender: string; readonly label: string }
  | { readonly kind: 'synchronized' | 'saved' | 'restored'; readonly label: string };

class Message implements RecordedMessage {
  readonly kind: RecordedMessage['kind'];
  readonly sender: string;
  readonly time: LogicalTime | undefined;
  readonly order: OrderType;
  readonly className: string;
  readonly object: string | undefined;
  readonly encoded: ReadonlyMap<string, Uint8Array>;
  readonly tag: Uint8Array;
  readonly transportation: string;
  readonly regions: readonly RecordedRegion[];
  readonly #decode: () => Record<string, unknown>;

  constructor(entry: MessageEntry, catalogue: Catalogue) {
    const view =
      entry.kind === 'interaction'
        ? catalogue.interactionClass(entry.interactionClass)
        : catalogue.objectClass(entry.objectClass);
    this.kind = entry.kind;
    this.sender = entry.sender;
    this.time = entry.time;
    this.order = entry.order;
    this.className = view.name;
    this.object = entry.object ? entry.name : undefined;
    this.encoded = view.byName(entry.values);
    this.tag = entry.tag;
    this.transportation = catalogue.model.transportation(entry.transportation)?.name ?? '';
    this.regions = regionsOf(catalogue.model, entry.regions);
    this.#decode = () => view.decode(entry.values);
  }

  get values(): Record<string, unknown> {
    return this.#decode();
  }
}

/** Follows the FOM through a recording, since modules are added as federates join. */
export class Interpreter {
  #catalogue: Catalogue | undefined;

  constructor(private readonly file: string) {}

  get model(): ObjectModel | undefined {
    return this.#catalogue?.model;
  }

  get catalogue(): Catalogue {
    if (this.#catalogue) return this.#catalogue;
    throw new Error('traffic comes before the FOM');
  }

  /** It must be given every entry. Those that only a replay needs make no event. */
  eventOf(entry: Entry): RecordedEvent | undefined {
    try {
      return this.#interpret(entry);
    } catch (error) {
      throw damaged(this.file, `an entry of kind ${entry.kind} makes no sense (${messageOf(error)})`);
    }
  }

  #interpret(entry: Entry): RecordedEvent | undefined {
    if (isMessage(entry)) return new Message(entry, this.catalogue);
    const { kind } = entry;
    switch (kind) {
      case 'began':
      case 'model':
        this.#catalogue = Catalogue.of(entry.model);
        return undefined;
      case 'registered': {
        const className = this.catalogue.objectClass(entry.objectClass).name;
        return { kind, sender: entry.sender, className, object: entry.name };
      }
      case 'acquired': {
        const view = this.catalogue.objectClass(entry.objectClass);
        const attributes = entry.attributes.map((handle) => view.member(handle).name);
        return { kind, sender: entry.sender, object: entry.name, attributes };
      }
      case 'joined':
        return { kind, sender: entry.sender, type: entry.type };
      case 'resigned':
        return { kind, sender: entry.sender, deleted: entry.deleted, lost: entry.lost };
      case 'announced':
      case 'achieved':
        return { kind, sender: entry.sender, label: entry.label };
      case 'synchronized':
      case 'saved':
      case 'restored':
        return { kind, label: entry.label };
      default:
        return undefined;
    }
  }
}

/** The events of a recording, up to its end or its cut. It throws a `RecordingError` when it comes to damage. */
export async function* readRecording(file: string): AsyncGenerator<RecordedEvent> {
  const interpreter = new Interpreter(file);
  for await (const entries of readFrames(file)) {
    for (const entry of entries) {
      const event = interpreter.eventOf(entry);
      if (event) yield event;
    }
  }
}
