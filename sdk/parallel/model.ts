import type { FomSchema } from '../../fom/index.js';
import type { Attributes, ObjectEvent, ObjectName, Parameters, Values } from '../bridge/messages.js';
import type { CreateOptions, RegionOption } from '../bridge/owned-objects.js';
import type { Envelope, Region } from '../federate/envelope.js';
import type { AnySchema, InteractionClassName, ObjectClassName } from '../federate/types.js';
import type { RandomStream } from '../random/index.js';

export type { Values };

/**
 * All that a handler may do besides changing its own state. A rollback undoes every part of it. `Schema` comes from
 * `tutti fom types`.
 */
export interface Context<Schema extends FomSchema = AnySchema> {
  readonly now: number;
  /** The name of the process whose handler is running. */
  readonly name: string;
  /** The process's own stream, which depends only on the model's seed and the process's name. */
  readonly random: RandomStream;
  /** Further streams of the process, numbered from 0 to 255. Stream 0 is `random`. */
  stream(index: number): RandomStream;
  /** Sends a copy of `message` to a process. The delay is at least the link's lookahead. */
  send(to: string, delay: number, message?: unknown): void;
  /** Sends a copy of `message` to the process itself, with any delay from 0 up. */
  schedule(delay: number, message?: unknown): void;
  /** Brings a process of one of the model's `types` into being after `delay`, which obeys the model's lookahead. */
  create(name: string, delay: number, type: string, state: object): void;
  /**
   * Promises that later sends on a declared link have at least this delay, as a process can that samples its next
   * service time in advance. Lowering it again takes effect only as time advances.
   */
  setLookahead(to: string, lookahead: number): void;
  /** Sends an interaction to the other models of the federation. The delay is at least `outside.lookahead`. */
  sendInteraction<Name extends InteractionClassName<Schema>>(
    interaction: Name,
    delay: number,
    values: Parameters<Schema, Name>,
    options?: RegionOption,
  ): void;
  /** Creates an object of a class in `outside.publishes`. Others hear of each act on it `outside.lookahead` later. */
  createObject<Class extends ObjectClassName<Schema>>(
    objectClass: Class,
    values: Attributes<Schema, Class>,
    options?: CreateOptions,
  ): ObjectName<Class>;
  /** Updates an object that the process has created or taken, or one of its `outside.objects`. A `region` moves it. */
  updateAttributes<Class extends ObjectClassName<Schema>>(
    object: ObjectName<Class>,
    values: Attributes<Schema, NoInfer<Class>>,
    options?: RegionOption,
  ): void;
  deleteObject(object: string): void;
  /** Gives up an object at once. The model named `to` has it after `delay`, which is at least `outside.lookahead`. */
  handOver(object: string, to: string, delay?: number): void;
  /** Hands a copy of `value` to the run's `onOutput` if this event commits. */
  output(value: unknown): void;
  /** Calls `action` if this event commits, on the thread that hosts the process. It must not touch the state. */
  onCommit(action: () => void): void;
}

/**
 * The behaviour of a kind of logical process. States and messages are plain data: primitives, plain objects, arrays,
 * typed arrays, maps and sets. A handler may run more than once for an event, so it changes nothing but its state.
 */
export interface ProcessType<
  State extends object = object,
  Message = unknown,
  Memo = unknown,
  Schema extends FomSchema = AnySchema,
> {
  /** Runs at time 0, before any message, or when the process is created. */
  start?(state: State, context: Context<Schema>): void;
  /** What it returns is kept for `reverse`. */
  handle(state: State, message: Message, context: Context<Schema>): Memo;
  /** Undoes what `handle` did to the state, so that Time Warp seldom has to copy it. The kernel undoes the rest. */
  reverse?(state: State, message: Message, memo: Memo): void;
  /** A faster deep copy than the kernel's own. */
  copy?(state: State): State;
}

export interface LogicalProcess {
  /** Unique in the federation. Messages of equal time and depth are handled in the order of their senders' names. */
  readonly name: string;
  readonly type: ProcessType;
  /** The state at time 0. A run works on a copy. */
  readonly state: object;
}

/** Checks, for the compiler, that the state suits the type. */
export function logicalProcess<State extends object, Message, Memo, Schema extends FomSchema = AnySchema>(
  name: string,
  type: ProcessType<State, Message, Memo, Schema>,
  state: NoInfer<State>,
): LogicalProcess {
  return { name, type, state };
}

/** A one-way connection whose messages have a delay of at least `lookahead`. */
export interface Link {
  readonly from: string;
  readonly to: string;
  readonly lookahead: number;
}

/** An object that shows a process's state for the whole run. Updating it leaves the model's digest as it is. */
export interface PublishedObject<Class extends string = string> {
  readonly name: string;
  readonly objectClass: Class;
  readonly attributes: readonly string[];
  /** The one process that may update it. */
  readonly process: string;
}

/** An interaction of any class, so that testing its `interaction` tells the compiler its values. */
export type Heard<Schema extends FomSchema> = {
  [Name in InteractionClassName<Schema>]: Omit<Envelope, 'interaction' | 'values'> & {
    readonly interaction: Name;
    readonly values: Parameters<Schema, Name>;
  };
}[InteractionClassName<Schema>];

/** The same for objects, by `objectClass`. */
export type HeardObject<Schema extends FomSchema> = {
  [Class in ObjectClassName<Schema>]: ObjectEvent<Schema, Class>;
}[ObjectClassName<Schema>];

/** A message for a process, or undefined for none. */
export type Routed = { to: string; message: unknown } | undefined;

/** How a model meets the other models of a federation. */
export interface Outside<Schema extends FomSchema = AnySchema> {
  /** The name under which objects are handed over to the model. */
  readonly name?: string;
  /** The least delay of the interactions that it sends, and that of its updates. Above 0. */
  readonly lookahead: number;
  /** The interaction classes that it sends. */
  readonly sends?: readonly InteractionClassName<Schema>[];
  /** The interaction classes that it receives. */
  readonly receives?: readonly InteractionClassName<Schema>[];
  /** Turns a received interaction into a message for a process, or drops it. It depends on the envelope alone. */
  route?(envelope: Heard<Schema>): Routed;
  /** The classes of the objects that its processes create. */
  readonly publishes?: readonly ObjectClassName<Schema>[];
  /** The classes of other models' objects that it hears. */
  readonly subscribes?: readonly ObjectClassName<Schema>[];
  /** The classes of the objects that may be handed over to it. */
  readonly takes?: readonly ObjectClassName<Schema>[];
  /** As `route`, for objects. An object that is handed over goes to the process that gets the message. */
  routeObject?(event: HeardObject<Schema>): Routed;
  /** For some of the classes that it receives or subscribes to, the only regions in which it hears them. */
  readonly regions?: Readonly<
    Partial<Record<InteractionClassName<Schema> | ObjectClassName<Schema>, readonly Region[]>>
  >;
  readonly objects?: readonly PublishedObject<ObjectClassName<Schema>>[];
}

/** Tells a worker thread how to build the model: it imports `module` and calls its `export` with `parameters`. */
export interface ModelSource {
  /** A file URL, usually `import.meta.url`. */
  readonly module: string;
  /** `default` unless given. */
  readonly export?: string;
  readonly parameters?: unknown;
}

export interface Model {
  readonly processes: readonly LogicalProcess[];
  readonly seed?: number;
  readonly links?: readonly Link[];
  /**
   * The least delay between two processes that have no link. Without it a model with `links` may send only along
   * them, and a model without has a lookahead of 0.
   */
  readonly lookahead?: number;
  /** The types of which processes can be created during a run. */
  readonly types?: Readonly<Record<string, ProcessType>>;
  /** Spelt out, so that the compiler takes the `Outside` of any schema. */
  readonly outside?: { [Key in keyof Outside]: Outside[Key] };
  /** Which of `places` workers or federates, from 0, hosts a process. By default each gets a block of `processes`. */
  place?(name: string, places: number): number;
  /** Needed only to run on worker threads. */
  readonly source?: ModelSource;
}
