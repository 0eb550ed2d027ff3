import type { Handle } from '../../../fom/model.js';
import { HeldMap } from '../../../proto/collections.js';
import type { Range } from '../../../proto/generated/common.js';
import type { Federate, ObjectInstance } from '../state.js';
import type { Ranges } from './ranges.js';
import { RegionIndex } from './region-index.js';

export interface Region {
  readonly handle: Handle;
  readonly owner: Federate;
  /** In rising order. */
  readonly dimensions: readonly Handle[];
  /** What the next commit will use, by dimension. */
  readonly draft: Map<Handle, Range>;
  /** One for each dimension once it is committed. Replaced and never changed, so queued messages can keep it. */
  ranges: readonly Range[];
  isCommitted: boolean;
  /** How many subscriptions use it. */
  subscriptions: number;
  /** The objects with an attribute that it is an update region of. A deleted one stays, as it may come back. */
  readonly objects: Set<ObjectInstance>;
}

/** A federation's regions, indexed by use: those that are subscribed with, and those that are updated with. */
export class RegionSpace {
  readonly byHandle = new HeldMap<Handle, Region, Federate>((region) => region.owner);
  /** By registered class, the objects with an owned attribute that has dimensions and the default region. */
  readonly unconfined = new Map<Handle, Set<ObjectInstance>>();
  readonly #subscribed = new RegionIndex<Region>();
  readonly #updating = new RegionIndex<Region>();
  /** Searches of `#subscribed` since it last changed. While no region moves, a send needs no search. */
  #overlaps = new WeakMap<Region, readonly Region[]>();

  subscribedOverlapping(region: Region, defaults: Ranges): readonly Region[] {
    if (defaults.length > 0) return this.#subscribed.overlapping(region.ranges, defaults);
    let overlaps = this.#overlaps.get(region);
    if (!overlaps) {
      overlaps = this.#subscribed.overlapping(region.ranges);
      this.#overlaps.set(region, overlaps);
    }
    return overlaps;
  }

  /** At least the objects that are updated with a region that overlaps these ranges; one may come twice. */
  objectsWithin(ranges: Ranges, allDefaults: Ranges): ObjectInstance[] {
    const regions = allDefaults.length > 0 ? this.#updating.near(ranges) : this.#updating.overlapping(ranges);
    return regions.flatMap((region) => [...region.objects]);
  }

  commit(region: Region, ranges: readonly Range[]): void {
    region.ranges = ranges;
    region.isCommitted = true;
    this.#overlaps.delete(region);
    if (region.objects.size > 0) this.#updating.set(region, ranges);
    if (region.subscriptions > 0) this.#placeSubscribed(region);
  }

  subscribe(region: Region): void {
    if (++region.subscriptions === 1) this.#placeSubscribed(region);
  }

  unsubscribe(region: Region): void {
    if (--region.subscriptions === 0) this.#placeSubscribed(region);
  }

  associate(region: Region, object: ObjectInstance): void {
    if (region.objects.size === 0) this.#updating.set(region, region.ranges);
    region.objects.add(object);
  }

  dissociate(region: Region, object: ObjectInstance): void {
    region.objects.delete(object);
    if (region.objects.size === 0) this.#updating.delete(region);
  }

  #placeSubscribed(region: Region): void {
    if (region.subscriptions > 0) this.#subscribed.set(region, region.ranges);
    else this.#subscribed.delete(region);
    this.#overlaps = new WeakMap();
  }
}
