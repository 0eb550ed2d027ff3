import type { Handle } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import { defaultsFor, overlapWith, type Ranges } from '../region/ranges.js';
import type { Region, RegionSpace } from '../region/space.js';
import type { Federate } from '../state.js';

export type Activity = 'active' | 'passive';

/** One federate's interest in one attribute of a class, or in one interaction class, whose member is then 0. */
export interface Subscription {
  readonly federate: Federate;
  readonly classHandle: Handle;
  readonly member: Handle;
  /** Set if it is subscribed with the default region. This and `regions` are never both empty. */
  everywhere: Activity | undefined;
  readonly regions: Map<Region, Activity>;
  /** How many of `regions` are active. */
  activeRegions: number;
  /** Empty for no reduction. */
  updateRate: string;
}

interface Audience {
  readonly all: Map<Federate, Subscription>;
  readonly everywhere: Set<Subscription>;
  /** The subscribers with an active part. */
  readonly active: Set<Federate>;
}

type ByClassAndMember<Value> = Map<Handle, Map<Handle, Value>>;

const NOBODY: readonly Subscription[] = [];

/** Up to this many regions it is quicker to try each than to search the index. */
const FEW_REGIONS = 8;

export function defaultsOf({ federate, classHandle, member }: Subscription): Ranges {
  return defaultsFor(federate.federation.model, classHandle, member);
}

/** The subscriptions of a federation, by subscriber and by what they are to. */
export class SubscriptionTable {
  readonly #audiences: ByClassAndMember<Audience> = new Map();
  readonly #byFederate = new Map<Federate, ByClassAndMember<Subscription>>();
  #hasDemandChanged = false;

  constructor(private readonly space: RegionSpace) {}

  /** By member; undefined if the federate subscribes to nothing of the class. */
  of(federate: Federate, classHandle: Handle): ReadonlyMap<Handle, Subscription> | undefined {
    return this.#byFederate.get(federate)?.get(classHandle);
  }

  classesOf(federate: Federate): Handle[] {
    return [...(this.#byFederate.get(federate)?.keys() ?? [])];
  }

  allOf(federate: Federate): Subscription[] {
    return [...(this.#byFederate.get(federate)?.values() ?? [])].flatMap((members) => [...members.values()]);
  }

  /** The subscriptions that a message sent with these regions reaches, at a cost that follows their number. */
  matching(classHandle: Handle, member: Handle, regions: readonly Region[]): Iterable<Subscription> {
    const audience = this.#audiences.get(classHandle)?.get(member);
    if (!audience) return NOBODY;
    if (regions.length === 0) return audience.all.values();
    const matches = new Set(audience.everywhere);
    if (matches.size === audience.all.size) return matches;
    for (const region of regions) {
      const defaults = defaultsFor(region.owner.federation.model, classHandle, member);
      for (const overlapping of this.space.subscribedOverlapping(region, defaults)) {
        const subscription = audience.all.get(overlapping.owner);
        if (subscription?.regions.has(overlapping)) matches.add(subscription);
      }
    }
    return matches;
  }

  /** Whether a message sent with these regions reaches the subscription, or its active part if `only` says so. */
  meets(subscription: Subscription, regions: readonly Region[], only?: 'active'): boolean {
    const counts = (activity: Activity | undefined): boolean => (only ? activity === only : activity !== undefined);
    if (counts(subscription.everywhere)) return true;
    if (regions.length === 0) return (only ? subscription.activeRegions : subscription.regions.size) > 0;
    const defaults = defaultsOf(subscription);
    if (subscription.regions.size > FEW_REGIONS) {
      return regions.some((region) =>
        this.space.subscribedOverlapping(region, defaults).some((other) => counts(subscription.regions.get(other))),
      );
    }
    for (const [own, activity] of subscription.regions) {
      if (counts(activity) && regions.some(({ ranges }) => overlapWith(defaults, ranges, own.ranges))) return true;
    }
    return false;
  }

  /** Whether a federate other than the publisher subscribes actively. */
  isInDemand(classHandle: Handle, member: Handle, publisher: Federate): boolean {
    const active = this.#audiences.get(classHandle)?.get(member)?.active;
    return active !== undefined && active.size > Number(active.has(publisher));
  }

  /** Whether `isInDemand` may have changed for any publisher since the last time. */
  takeDemandChange(): boolean {
    const hasChanged = this.#hasDemandChanged;
    this.#hasDemandChanged = false;
    return hasChanged;
  }

  /** Subscribes with the regions, or with the default region if `regions` is undefined. */
  add(
    federate: Federate,
    classHandle: Handle,
    member: Handle,
    regions: readonly Region[] | undefined,
    activity: Activity,
    updateRate = '',
  ): void {
    if (regions?.length === 0) return;
    const members = ensure(
      ensure(this.#byFederate, federate, () => new Map()),
      classHandle,
      () => new Map(),
    );
    const subscription = ensure(members, member, () => ({
      federate,
      classHandle,
      member,
      everywhere: undefined,
      regions: new Map(),
      activeRegions: 0,
      updateRate,
    }));
    const audience = ensure(
      ensure(this.#audiences, classHandle, () => new Map()),
      member,
      () => ({ all: new Map(), everywhere: new Set<Subscription>(), active: new Set<Federate>() }),
    );
    audience.all.set(federate, subscription);
    subscription.updateRate = updateRate;
    if (!regions) {
      subscription.everywhere = activity;
      audience.everywhere.add(subscription);
    }
    for (const region of regions ?? []) {
      const before = subscription.regions.get(region);
      if (!before) this.space.subscribe(region);
      subscription.activeRegions += Number(activity === 'active') - Number(before === 'active');
      subscription.regions.set(region, activity);
    }
    this.#trackDemand(audience, subscription);
  }

  /** Undoes `add` for the regions, or for the default region if `regions` is undefined. */
  remove(federate: Federate, classHandle: Handle, member: Handle, regions: readonly Region[] | undefined): void {
    const classes = this.#byFederate.get(federate);
    const members = classes?.get(classHandle);
    const subscription = members?.get(member);
    const audience = this.#audiences.get(classHandle)?.get(member);
    if (!classes || !members || !subscription || !audience) return;
    if (!regions) {
      subscription.everywhere = undefined;
      audience.everywhere.delete(subscription);
    }
    for (const region of regions ?? []) {
      if (subscription.regions.get(region) === 'active') subscription.activeRegions--;
      if (subscription.regions.delete(region)) this.space.unsubscribe(region);
    }
    this.#trackDemand(audience, subscription);
    if (subscription.everywhere || subscription.regions.size > 0) return;
    audience.all.delete(federate);
    members.delete(member);
    if (members.size === 0) classes.delete(classHandle);
    if (classes.size === 0) this.#byFederate.delete(federate);
  }

  removeAll(federate: Federate): void {
    for (const { classHandle, member, regions } of this.allOf(federate)) {
      this.remove(federate, classHandle, member, [...regions.keys()]);
      this.remove(federate, classHandle, member, undefined);
    }
  }

  #trackDemand({ active }: Audience, subscription: Subscription): void {
    const before = active.size;
    if (this.meets(subscription, [], 'active')) active.add(subscription.federate);
    else active.delete(subscription.federate);
    // With two active subscribers every publisher has one besides itself.
    this.#hasDemandChanged ||= active.size !== before && Math.min(active.size, before) < 2;
  }
}
