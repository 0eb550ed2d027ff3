import { inspect } from 'node:util';
import type { FomSchema, Handle } from '../../../fom/index.js';
import { RtiError } from '../../../proto/error.js';
import type { LogicalTime, AttributeRegions as WireRegions } from '../../../proto/generated/common.js';
import { bytesOf, checkOptions } from '../arguments.js';
import type { ObjectClassView } from '../class-view.js';
import type { InteractionClassName, ObjectClassName, ObjectReference, RegionsOf, Tag } from '../types.js';
import { DeclarationServices, type SubscribeOptions } from './declaration.js';

/** From `lower` up to, but not including, `upper`. */
export type RangeBounds = readonly [lower: number, upper: number];

type UntypedPair = { attributes?: readonly (string | Handle)[]; regions: readonly Handle[] };
type UntypedPairs = readonly (Handle | UntypedPair)[];

export function checkRegions(regions: readonly Handle[]): readonly Handle[] {
  if (Array.isArray(regions) && regions.every(Number.isInteger)) return regions;
  throw new TypeError(`Regions must be a list of handles from defineRegion or createRegion, not ${inspect(regions)}.`);
}

/** A plain list of regions holds for all the attributes that have dimensions. */
export function wireRegions(view: ObjectClassView, given: UntypedPairs): WireRegions[] {
  if (Array.isArray(given) && given.length === 0) return [];
  const isPairs = Array.isArray(given) && given.every((pair) => typeof pair === 'object' && pair?.regions);
  const pairs = (isPairs ? given : [{ regions: given }]) as readonly UntypedPair[];
  const withDimensions = (): Handle[] =>
    view.members.filter(({ dimensions }) => dimensions.length > 0).map(({ handle }) => handle);
  return pairs.map((pair) => {
    const { attributes, regions } = checkOptions(pair, ['attributes', 'regions']);
    return { attributes: view.handles(attributes ?? withDimensions()), regions: checkRegions(regions) };
  });
}

/** Data distribution management: IEEE 1516.1 clause 9. To register or send with regions, see the plain services. */
export class RegionServices<Schema extends FomSchema, Time extends LogicalTime> extends DeclarationServices<
  Schema,
  Time
> {
  async createRegion(dimensions: readonly (string | Handle)[]): Promise<Handle> {
    const handles = dimensions.map((dimension) => this.catalogue.dimension(dimension));
    return this.session.call({ kind: 'createRegion', dimensions: handles }, ({ handle }) => handle ?? 0);
  }

  /** Takes effect when the region is committed. */
  async setRangeBounds(region: Handle, dimension: string | Handle, [lower, upper]: RangeBounds): Promise<void> {
    if (lower >>> 0 !== lower || upper >>> 0 !== upper) {
      throw new RtiError(
        'InvalidRangeBound',
        `[${lower}, ${upper}) is no range of ${dimension}. Use whole numbers from 0 to its upper bound, and below 2^32.`,
      );
    }
    await this.session.call({
      kind: 'setRangeBounds',
      region,
      range: { dimension: this.catalogue.dimension(dimension), lower, upper },
    });
  }

  async getRangeBounds(region: Handle, dimension: string | Handle): Promise<RangeBounds> {
    const call = { kind: 'getRangeBounds', region, dimension: this.catalogue.dimension(dimension) } as const;
    return this.session.call(call, ({ range }) => [range?.lower ?? 0, range?.upper ?? 0] as const);
  }

  getDimensionHandleSet(region: Handle): Promise<readonly Handle[]> {
    return this.session.call({ kind: 'getDimensionHandleSet', region }, ({ handles }) => handles);
  }

  async commitRegionModifications(regions: readonly Handle[]): Promise<void> {
    return this.session.call({ kind: 'commitRegionModifications', regions: checkRegions(regions) });
  }

  deleteRegion(region: Handle): Promise<void> {
    return this.session.call({ kind: 'deleteRegion', region });
  }

  /** Creates and commits a region, from ranges by dimension. */
  async defineRegion(ranges: Readonly<Record<string, RangeBounds>>): Promise<Handle> {
    const region = await this.createRegion(Object.keys(ranges));
    await this.moveRegion(region, ranges).catch(async (error: unknown) => {
      if (this.isJoined) await this.deleteRegion(region);
      throw error;
    });
    return region;
  }

  /** Sets ranges and commits them. If a range is refused, nothing is committed. */
  async moveRegion(region: Handle, ranges: Readonly<Record<string, RangeBounds>>): Promise<void> {
    await Promise.all(
      Object.entries(ranges).map(([dimension, bounds]) => this.setRangeBounds(region, dimension, bounds)),
    );
    await this.commitRegionModifications([region]);
  }

  async associateRegionsForUpdates<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    regions: RegionsOf<Schema, Name>,
  ): Promise<void> {
    await this.session.call({ kind: 'associateRegionsForUpdates', ...this.#ofObject(object, regions) });
  }

  async unassociateRegionsForUpdates<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    regions: RegionsOf<Schema, Name>,
  ): Promise<void> {
    await this.session.call({ kind: 'unassociateRegionsForUpdates', ...this.#ofObject(object, regions) });
  }

  async subscribeObjectClassAttributesWithRegions<Name extends ObjectClassName<Schema>>(
    objectClass: Name | Handle,
    regions: RegionsOf<Schema, Name>,
    options: SubscribeOptions = {},
  ): Promise<void> {
    const { passive = false, updateRate = '' } = checkOptions(options, ['passive', 'updateRate']);
    await this.session.call({
      kind: 'subscribeObjectClassAttributesWithRegions',
      ...this.#ofClass(objectClass, regions),
      passive,
      updateRate,
    });
  }

  async unsubscribeObjectClassAttributesWithRegions<Name extends ObjectClassName<Schema>>(
    objectClass: Name | Handle,
    regions: RegionsOf<Schema, Name>,
  ): Promise<void> {
    await this.session.call({
      kind: 'unsubscribeObjectClassAttributesWithRegions',
      ...this.#ofClass(objectClass, regions),
    });
  }

  async subscribeInteractionClassWithRegions(
    name: InteractionClassName<Schema> | Handle,
    regions: readonly Handle[],
    options: Pick<SubscribeOptions, 'passive'> = {},
  ): Promise<void> {
    const { passive = false } = checkOptions(options, ['passive']);
    await this.session.call({
      kind: 'subscribeInteractionClassWithRegions',
      interactionClass: this.interactionHandle(name),
      regions: checkRegions(regions),
      passive,
    });
  }

  async unsubscribeInteractionClassWithRegions(
    name: InteractionClassName<Schema> | Handle,
    regions: readonly Handle[],
  ): Promise<void> {
    await this.session.call({
      kind: 'unsubscribeInteractionClassWithRegions',
      interactionClass: this.interactionHandle(name),
      regions: checkRegions(regions),
    });
  }

  async requestAttributeValueUpdateWithRegions<Name extends ObjectClassName<Schema>>(
    objectClass: Name | Handle,
    regions: RegionsOf<Schema, Name>,
    tag?: Tag,
  ): Promise<void> {
    await this.session.call({
      kind: 'requestAttributeValueUpdateWithRegions',
      ...this.#ofClass(objectClass, regions),
      tag: bytesOf(tag),
    });
  }

  #ofObject(reference: ObjectReference, pairs: UntypedPairs): { object: Handle; regions: WireRegions[] } {
    const { member } = this.session;
    const known = member.object(reference);
    return { object: known.instance.handle, regions: wireRegions(member.classOf(known), pairs) };
  }

  #ofClass(objectClass: string | Handle, pairs: UntypedPairs): { objectClass: Handle; regions: WireRegions[] } {
    const view = this.catalogue.objectClass(objectClass);
    return { objectClass: view.handle, regions: wireRegions(view, pairs) };
  }
}
