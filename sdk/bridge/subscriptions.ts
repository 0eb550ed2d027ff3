// What a model hears. The RTI brings a federate at least this, and these rules decide, in every layout.
import type { Envelope, Region } from '../federate/envelope.js';
import type { ObjectEvent, ObjectMessage } from './messages.js';
import { anyOverlap, checkRegions } from './region.js';

/** By class, the regions that it is heard in; undefined for everywhere. */
export type Classes = Map<string, readonly Region[] | undefined>;

/** Subscriptions as a model of logical processes declares them. */
export interface Declared {
  /** The name under which objects are handed over to the model. */
  readonly name?: string | undefined;
  readonly receives?: readonly string[] | undefined;
  readonly subscribes?: readonly string[] | undefined;
  readonly takes?: readonly string[] | undefined;
  readonly regions?: Readonly<Partial<Record<string, readonly Region[]>>> | undefined;
}

export class Subscriptions {
  readonly interactions: Classes = new Map();
  readonly objects: Classes = new Map();
  /** The object classes that may be handed over to the model. */
  readonly takes: Set<string>;
  readonly name: string | undefined;

  constructor({ name, receives = [], subscribes = [], takes = [], regions = {} }: Declared) {
    this.name = name;
    this.takes = new Set(takes);
    for (const interaction of receives) this.interactions.set(interaction, undefined);
    for (const objectClass of subscribes) this.objects.set(objectClass, undefined);
    for (const [key, within] of Object.entries(regions)) {
      const tables = [this.interactions, this.objects].filter((classes) => classes.has(key));
      if (tables.length === 0) throw new RangeError(`there are regions for ${key}, which the model does not hear`);
      for (const classes of tables) classes.set(key, within && checkRegions(within));
    }
  }

  hears({ interaction, regions }: Envelope): boolean {
    return this.interactions.has(interaction) && anyOverlap(this.interactions.get(interaction), regions);
  }

  /** What a message is to the model, if anything. An object is in view from when it appears until it vanishes. */
  kindOf({ kind, objectClass, regions, left, to }: ObjectMessage, isInView: boolean): ObjectEvent['kind'] | undefined {
    if (kind === 'handOver') return to === this.name && this.takes.has(objectClass) ? kind : undefined;
    if (kind === 'delete') return isInView ? kind : undefined;
    if (!this.objects.has(objectClass)) return undefined;
    if (anyOverlap(this.objects.get(objectClass), regions)) return isInView ? 'update' : 'appear';
    return isInView && left ? 'leave' : undefined;
  }
}

export function isInViewAfter(kind: ObjectEvent['kind'] | undefined, wasInView: boolean): boolean {
  return kind === undefined ? wasInView : kind === 'appear' || kind === 'update';
}

// Regions are left out of what a model is given, since a federate learns them only where it needs them.

export function eventOf(
  kind: ObjectEvent['kind'],
  { time, key, object, objectClass, values }: ObjectMessage,
): ObjectEvent {
  return { kind, time, key, object, objectClass, values };
}

export function withoutRegions(envelope: Envelope): Envelope {
  const { time, key, interaction, values, regions } = envelope;
  return regions ? { time, key, interaction, values } : envelope;
}
