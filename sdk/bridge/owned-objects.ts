// What a model may do with its objects, and what each act tells the others. Both kernels keep these rules.

import type { Region } from '../federate/envelope.js';
import { Checks } from '../random/checks.js';
import { given, type ObjectChange, type Values } from './messages.js';
import { checkRegion, dimensionsOf } from './region.js';
import { isSameValue } from './same-value.js';

export interface CreateOptions {
  /** No other object of the run may have it, before or after. Made from the creator's name unless given. */
  name?: string | undefined;
  /** Where it is. Without one it is everywhere, for good. */
  region?: Region | undefined;
}

export interface RegionOption {
  region?: Region | undefined;
}

/** Replaced and never changed, so that Time Warp can keep the old one. */
export interface OwnedObject {
  readonly objectClass: string;
  readonly values: Values;
  readonly region: Region | undefined;
  /** It has not been updated since it was handed over. It is new to the giver, which needs all the values. */
  readonly isJustTaken?: boolean;
}

export interface ObjectTable {
  get(name: string): OwnedObject | undefined;
  set(name: string, object: OwnedObject): unknown;
  delete(name: string): unknown;
}

/** A made-up name has this between the sender and the count of its key, and no other name may. */
const MADE_UP = '#';

export function isMadeUp(name: string): boolean {
  return name.includes(MADE_UP);
}

export function regionIn(call: string, options: RegionOption): Region | undefined {
  new Checks(call).options(options, ['region']);
  return options.region === undefined ? undefined : checkRegion(options.region);
}

/** The objects of one port or logical process. It keeps the values that it is given, so they must be copies. */
export class OwnedObjects {
  constructor(
    private readonly table: ObjectTable,
    private readonly owner: string,
  ) {}

  /** `count` is that in the key of the update which this gives. */
  create(objectClass: string, values: Values, options: CreateOptions, count: number): ObjectChange {
    new Checks('createObject').options(options, ['name', 'region']);
    const { name, region } = options;
    if (name !== undefined && (typeof name !== 'string' || name === '' || name.startsWith('HLA') || isMadeUp(name))) {
      throw new RangeError(`an object's name must not be empty, start with HLA or hold a ${MADE_UP}, but is "${name}"`);
    }
    const object = name ?? `${this.owner.replace(/^(?=HLA)/, MADE_UP)}${MADE_UP}${count}`;
    if (this.table.get(object)) throw nameUsed(object);
    const owned = { objectClass, values: given(values), region: regionIn('createObject', { region }) };
    if (Object.keys(owned.values).length === 0) throw new RangeError(`a new ${objectClass} needs at least one value`);
    this.table.set(object, owned);
    return { ...changeOf('update', object, owned), isCreation: true };
  }

  /** Undefined if there is nothing to tell. */
  update(object: string, changed: Values, options: RegionOption): ObjectChange | undefined {
    const before = this.#owned(object);
    const region = regionIn('updateAttributes', options) ?? before.region;
    if (dimensionsOf(region) !== dimensionsOf(before.region)) {
      const had = before.region ? `the dimensions ${dimensionsOf(before.region)}` : 'no region';
      throw new RangeError(`${object} was created with ${had}, and cannot move in ${dimensionsOf(region)}`);
    }
    const values = given(changed);
    const left = isSameValue(region, before.region) ? undefined : before.region;
    if (!left && Object.keys(values).length === 0) return undefined;
    const after = { objectClass: before.objectClass, values: { ...before.values, ...values }, region };
    this.table.set(object, after);
    return { ...changeOf('update', object, after), left, values: left || before.isJustTaken ? after.values : values };
  }

  delete(object: string): ObjectChange {
    const owned = this.#owned(object);
    this.table.delete(object);
    return { ...changeOf('delete', object, owned), values: {} };
  }

  /** `model` is the name of the giver's own model, if it has one. */
  handOver(object: string, to: string, model: string | undefined): ObjectChange {
    const owned = this.#owned(object);
    if (typeof to !== 'string' || to === model)
      throw new RangeError(`${object} must go to another model, not to ${to}`);
    this.table.delete(object);
    return { ...changeOf('handOver', object, owned), to };
  }

  take({ object, objectClass, values, regions }: ObjectChange): void {
    this.table.set(object, { objectClass, values, region: regions?.[0], isJustTaken: true });
  }

  #owned(object: string): OwnedObject {
    const owned = this.table.get(object);
    if (owned) return owned;
    throw new RangeError(`${this.owner} has created or taken no object "${object}", or has let go of it since`);
  }
}

function changeOf(
  kind: ObjectChange['kind'],
  object: string,
  { objectClass, values, region }: OwnedObject,
): ObjectChange {
  return { kind, object, objectClass, values, regions: region && [region] };
}

/** The RTI frees a name only when the slowest federate has heard of the deletion, which no model can know. */
export function nameUsed(object: string): Error {
  return new RangeError(`the run has had an object named "${object}" already. Choose another name, or give none`);
}

export function nobodyTakes({ object, objectClass, to }: ObjectChange): Error {
  return new Error(`${object} was handed over to ${to}, but no model of that name takes a ${objectClass}`);
}
