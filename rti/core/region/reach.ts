// Which objects a change of subscriptions can concern, so that a federate with small regions never pays for them all.
import type { Handle, ObjectClass } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import { instancesOf, lineage, objectClassOf } from '../lookup.js';
import type { Federation, ObjectInstance } from '../state.js';
import { allDefaults } from './ranges.js';
import type { Region } from './space.js';

/** Keeps `RegionSpace.unconfined` true to an object that is new, or whose attributes have changed. */
export function trackConfinement(federation: Federation, object: ObjectInstance): void {
  const objectClass = objectClassOf(federation, object.objectClass);
  const unconfined = ensure(federation.regions.unconfined, objectClass.handle, () => new Set());
  const hasDefaultRegion = objectClass.attributes.some(
    ({ handle, dimensions }) => dimensions.length > 0 && object.attributes.get(handle)?.regions.length === 0,
  );
  if (hasDefaultRegion) unconfined.add(object);
  else unconfined.delete(object);
}

/** At least the objects that are updated with a region that overlaps one of these. */
export function objectsNear({ regions: space, model }: Federation, regions: Iterable<Region>): Set<ObjectInstance> {
  return new Set([...new Set(regions)].flatMap(({ ranges }) => space.objectsWithin(ranges, allDefaults(model))));
}

/** At least the objects that a subscription to attributes of a class, with these regions, reaches. */
export function objectsReached(
  federation: Federation,
  objectClass: ObjectClass,
  regions: readonly Region[],
): Iterable<ObjectInstance> {
  // Such a region also fits attributes without dimensions, which are not tracked.
  if (regions.some(({ dimensions }) => dimensions.length === 0)) return instancesOf(federation, objectClass);
  const objects = objectsNear(federation, regions);
  const isOfClass = (handle: Handle): boolean =>
    lineage(objectClassOf(federation, handle)).includes(objectClass.handle);
  for (const [handle, unconfined] of federation.regions.unconfined) {
    if (isOfClass(handle)) for (const object of unconfined) objects.add(object);
  }
  return objects;
}
