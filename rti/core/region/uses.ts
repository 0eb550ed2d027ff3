// Updating and subscribing with regions.
import type { Attribute, Handle, ObjectClass } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import type { AttributeRegions } from '../../../proto/generated/common.js';
import { adviseAllPublishers } from '../declaration/advisories.js';
import type { Subscription } from '../declaration/subscription-table.js';
import { activityOf, updateRateOf } from '../declaration/subscriptions.js';
import { attributesOf, instancesOf, interactionClassOf, knownObject, lineage, objectClassOf } from '../lookup.js';
import { reviewObject, reviewSubscriber } from '../object/interest.js';
import { changeAttributes } from '../object/knowledge.js';
import type { Services } from '../service.js';
import type { Federate, ObjectInstance } from '../state.js';
import { objectsNear, objectsReached } from './reach.js';
import { usableRegions } from './services.js';
import type { Region } from './space.js';

type RegionsByAttribute = ReadonlyMap<Attribute, readonly Region[]>;

/** To withdraw a region that does not fit an attribute is harmless, and the standard has no exception for it. */
export function regionsByAttribute(
  federate: Federate,
  objectClass: ObjectClass,
  pairs: readonly AttributeRegions[],
  purpose: 'use' | 'withdraw' = 'use',
): RegionsByAttribute {
  const byAttribute = new Map<Attribute, Region[]>();
  for (const pair of pairs) {
    for (const attribute of attributesOf(objectClass, pair.attributes)) {
      const regions = ensure(byAttribute, attribute, () => []);
      for (const region of usableRegions(federate, pair.regions, purpose === 'use' ? attribute : undefined))
        regions.push(region);
    }
  }
  return byAttribute;
}

/** An association lasts only as long as the ownership, so attributes that the federate does not own are passed over. */
function changeUpdateRegions(
  federate: Federate,
  object: ObjectInstance,
  given: RegionsByAttribute,
  combine: (used: Set<Region>, region: Region) => void,
): void {
  const byHandle = new Map<Handle, readonly Region[]>([...given].map(([{ handle }, regions]) => [handle, regions]));
  changeAttributes(federate.federation, object, byHandle.keys(), (old, handle) => {
    if (old?.owner !== federate) return old;
    const used = new Set(old.regions);
    for (const region of byHandle.get(handle) ?? []) combine(used, region);
    return { ...old, regions: [...used].sort((a, b) => a.handle - b.handle) };
  });
}

export function associate(federate: Federate, object: ObjectInstance, given: RegionsByAttribute): void {
  changeUpdateRegions(federate, object, given, (used, region) => used.add(region));
}

/** Applies `change` to each attribute's subscription, and reviews the objects that this can concern. */
function changeSubscriptions(
  federate: Federate,
  objectClass: ObjectClass,
  given: RegionsByAttribute,
  change: (attribute: Handle, regions: readonly Region[]) => void,
): void {
  const { federation } = federate;
  const table = federation.attributeSubscriptions;
  const subscriptions = (): Subscription[] => [...(table.of(federate, objectClass.handle)?.values() ?? [])];
  // An object with the default region meets every region, so it sees only this much of a subscription.
  const outline = (): string =>
    subscriptions()
      .map((subscription) => `${subscription.member} ${table.meets(subscription, [], 'active')}`)
      .join();
  const before = outline();
  const rates = new Map(subscriptions().map((subscription) => [subscription, subscription.updateRate]));
  for (const [{ handle }, regions] of given) change(handle, regions);
  adviseAllPublishers(federation);

  // A rate holds for all the regions of a subscription, and any subscription hides those to superclasses.
  const reachesFurther =
    [...rates].some(([{ updateRate }, oldRate]) => updateRate !== oldRate) ||
    ((rates.size === 0 || subscriptions().length === 0) &&
      lineage(objectClass).some((handle, distance) => distance > 0 && table.of(federate, handle)));
  const regions = [...given.values()].flat();
  if (reachesFurther) reviewSubscriber(federate, instancesOf(federation, objectClass));
  else if (outline() === before) reviewSubscriber(federate, objectsNear(federation, regions));
  else reviewSubscriber(federate, objectsReached(federation, objectClass, regions));
}

export const regionUseServices: Services = {
  associateRegionsForUpdates(federate, call) {
    const { object, knownClass } = knownObject(federate, call.object);
    associate(federate, object, regionsByAttribute(federate, knownClass, call.regions));
    reviewObject(object);
  },

  unassociateRegionsForUpdates(federate, call) {
    const { object, knownClass } = knownObject(federate, call.object);
    const given = regionsByAttribute(federate, knownClass, call.regions, 'withdraw');
    changeUpdateRegions(federate, object, given, (used, region) => used.delete(region));
    reviewObject(object);
  },

  subscribeObjectClassAttributesWithRegions(federate, call) {
    const { federation } = federate;
    const objectClass = objectClassOf(federation, call.objectClass);
    const given = regionsByAttribute(federate, objectClass, call.regions);
    const updateRate = updateRateOf(federation, call.updateRate);
    changeSubscriptions(federate, objectClass, given, (attribute, regions) =>
      federation.attributeSubscriptions.add(
        federate,
        objectClass.handle,
        attribute,
        regions,
        activityOf(call),
        updateRate,
      ),
    );
  },

  unsubscribeObjectClassAttributesWithRegions(federate, call) {
    const { federation } = federate;
    const objectClass = objectClassOf(federation, call.objectClass);
    changeSubscriptions(
      federate,
      objectClass,
      regionsByAttribute(federate, objectClass, call.regions, 'withdraw'),
      (attribute, regions) =>
        federation.attributeSubscriptions.remove(federate, objectClass.handle, attribute, regions),
    );
  },

  subscribeInteractionClassWithRegions(federate, call) {
    const { federation } = federate;
    const interactionClass = interactionClassOf(federation, call.interactionClass);
    const regions = usableRegions(federate, call.regions, interactionClass);
    federation.interactionSubscriptions.add(federate, interactionClass.handle, 0, regions, activityOf(call));
    adviseAllPublishers(federation);
  },

  unsubscribeInteractionClassWithRegions(federate, call) {
    const { federation } = federate;
    const interactionClass = interactionClassOf(federation, call.interactionClass);
    const regions = usableRegions(federate, call.regions);
    federation.interactionSubscriptions.remove(federate, interactionClass.handle, 0, regions);
    adviseAllPublishers(federation);
  },
};
