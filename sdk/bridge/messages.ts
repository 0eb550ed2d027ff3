// What models send each other, whether an RTI carries it or they share one event list.
import type { FomSchema } from '../../fom/index.js';
import type { Envelope, EventKey, Region } from '../federate/envelope.js';
import type { AnySchema, InteractionClassName, ObjectClassName } from '../federate/types.js';

export type Values = Envelope['values'];

export type Attributes<Schema extends FomSchema, Class extends ObjectClassName<Schema>> = Readonly<
  Partial<Schema['objects'][Class]>
>;
export type Parameters<Schema extends FomSchema, Name extends InteractionClassName<Schema>> = Readonly<
  Partial<Schema['interactions'][Name]>
>;

/** The name of an object. It is plain text, and its class is there for the compiler alone. */
export type ObjectName<Class extends string = string> = string & { readonly objectClass?: Class };

/** What an owner does to an object. */
export interface ObjectChange {
  readonly kind: 'update' | 'delete' | 'handOver';
  readonly object: string;
  readonly objectClass: string;
  readonly values: Values;
  /** The update is the object's first. Only its owner knows. */
  readonly isCreation?: boolean;
  /** Where the object is now; undefined for everywhere. A model gives one region, and another federate any number. */
  readonly regions?: readonly Region[] | undefined;
  /** The region that this update moves it out of. */
  readonly left?: Region | undefined;
  /** The model that a hand-over is for. */
  readonly to?: string | undefined;
}

export interface ObjectMessage extends ObjectChange {
  readonly time: number;
  readonly key: EventKey;
}

export type Message = Envelope | ObjectMessage;

/**
 * The depth in the key of an update that only shows a model's state, by `share` or `outside.objects`. Such updates are
 * counted apart from all else that their sender sends, so that showing a model leaves its digest as it was.
 */
export const SHOWN_DEPTH = 1;

/** What a model hears of another's object. */
export interface ObjectEvent<
  Schema extends FomSchema = AnySchema,
  Class extends ObjectClassName<Schema> = ObjectClassName<Schema>,
> {
  /**
   * `appear`: the first update that it hears, or the first since the object left. `leave`: the update that takes the
   * object out of the model's regions. `handOver`: the object is now the model's own.
   */
  readonly kind: 'appear' | 'update' | 'leave' | 'delete' | 'handOver';
  readonly time: number;
  readonly key: EventKey;
  readonly object: ObjectName<Class>;
  readonly objectClass: Class;
  /** What has changed, and nothing for a deletion. A model gives all the values when it moves or hands over. */
  readonly values: Attributes<Schema, Class>;
}

/** Names a message in an error. */
export function subjectOf(message: { readonly interaction: string } | { readonly object: string }): string {
  return 'interaction' in message ? message.interaction : message.object;
}

/** A member that is undefined is not sent. */
export function given(values: Values): Values {
  if (!Object.values(values).includes(undefined)) return values;
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}
