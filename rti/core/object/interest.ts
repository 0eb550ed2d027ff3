// Follows from subscriptions, regions and ownership to discoveries and advisories. Each review compares what holds now
// with what a federate was last told, so any change needs only to review what it may have touched.
import type { Handle } from '../../../fom/model.js';
import { append } from '../../../proto/collections.js';
import { NO_BYTES } from '../../../proto/wire.js';
import type { Subscription } from '../declaration/subscription-table.js';
import { instancesOf, lineage, objectClassOf } from '../lookup.js';
import { providesAutomatically } from '../management/records.js';
import { extendOffers } from '../ownership/transfers.js';
import { objectsReached } from '../region/reach.js';
import { type Federate, type Federation, notify, type ObjectInstance, type OwnedAttribute } from '../state.js';
import { learn } from './knowledge.js';
import { askOwnersToUpdate } from './update-requests.js';

/** The class by which a federate knows an object, or else would discover it: the nearest one that it subscribes to. */
function classSeenBy(federate: Federate, object: ObjectInstance): Handle | undefined {
  const { federation } = federate;
  return (
    object.knownBy.get(federate) ??
    lineage(objectClassOf(federation, object.objectClass)).find((handle) =>
      federation.attributeSubscriptions.of(federate, handle),
    )
  );
}

/** The attributes that another federate owns and this one subscribes to, with overlapping regions. */
function attributesInScope(federate: Federate, object: ObjectInstance, seenClass: Handle): Handle[] {
  const table = federate.federation.attributeSubscriptions;
  const inScope: Handle[] = [];
  for (const [handle, subscription] of table.of(federate, seenClass) ?? []) {
    const attribute = object.attributes.get(handle);
    if (attribute && attribute.owner !== federate && table.meets(subscription, attribute.regions)) inScope.push(handle);
  }
  return inScope;
}

/** Brings one federate up to date on one object. */
export function reviewFor(federate: Federate, object: ObjectInstance): void {
  const isKnown = object.knownBy.has(federate);
  const wantsScope = federate.switches.attributeScopeAdvisory;
  if (!wantsScope) object.inScope?.delete(federate);
  if (object.deletion || (isKnown && !wantsScope)) return;
  const seenClass = classSeenBy(federate, object);
  if (!seenClass) return;
  const inScope = attributesInScope(federate, object, seenClass);
  if (!isKnown) {
    if (inScope.length === 0) return;
    discover(federate, object, seenClass, inScope);
  }
  if (wantsScope) adviseOfScope(federate, object, inScope);
}

function discover(federate: Federate, object: ObjectInstance, objectClass: Handle, inScope: readonly Handle[]): void {
  const { federation } = federate;
  learn(federate, object, objectClass);
  federate.management.counts.discovered++;
  notify(federate, {
    kind: 'discoverObjectInstance',
    object: object.handle,
    objectClass,
    name: object.name,
    producer: object.registrar,
  });
  if (providesAutomatically(federation)) askOwnersToUpdate(federate, object, inScope, NO_BYTES);
  extendOffers(federate, object);
}

function adviseOfScope(federate: Federate, object: ObjectInstance, inScope: readonly Handle[]): void {
  const before = object.inScope?.get(federate) ?? new Set<Handle>();
  const after = new Set(inScope);
  object.inScope ??= new Map();
  if (after.size > 0) object.inScope.set(federate, after);
  else object.inScope.delete(federate);
  const left = [...before].filter((handle) => !after.has(handle));
  const entered = inScope.filter((handle) => !before.has(handle));
  if (left.length > 0) notify(federate, { kind: 'attributesOutOfScope', object: object.handle, attributes: left });
  if (entered.length > 0) notify(federate, { kind: 'attributesInScope', object: object.handle, attributes: entered });
}

/** The other federates' subscriptions, at any class of the object, whose regions overlap the attribute's. */
export function subscriptionsTo(
  object: ObjectInstance,
  handle: Handle,
  { owner, regions }: OwnedAttribute,
): Subscription[] {
  const { federation } = owner;
  const subscriptions: Subscription[] = [];
  for (const objectClass of lineage(objectClassOf(federation, object.objectClass))) {
    for (const subscription of federation.attributeSubscriptions.matching(objectClass, handle, regions)) {
      if (subscription.federate !== owner) subscriptions.push(subscription);
    }
  }
  return subscriptions;
}

/** An owner that provides values hears of each discovery, in an order that must not depend on who subscribed first. */
function inTurn(federates: ReadonlySet<Federate>): Iterable<Federate> {
  const [first] = federates;
  if (!first || !providesAutomatically(first.federation)) return federates;
  return [...federates].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Brings everyone up to date on one object. */
export function reviewObject(object: ObjectInstance): void {
  const concerned = new Set(object.inScope?.keys());
  for (const [handle, attribute] of object.attributes) {
    for (const { federate } of subscriptionsTo(object, handle, attribute)) concerned.add(federate);
  }
  for (const federate of inTurn(concerned)) reviewFor(federate, object);
  reviewRelevance(object);
}

/** In hertz. No reduction is faster than any rate. */
export function rateOf({ model }: Federation, designator: string): number {
  return model.updateRate(designator) || Number.POSITIVE_INFINITY;
}

/** The highest update rate that an active subscriber wants, or undefined if there is none. */
function wantedRate(object: ObjectInstance, handle: Handle, { owner, regions }: OwnedAttribute): string | undefined {
  const { federation } = owner;
  const table = federation.attributeSubscriptions;
  let wanted: string | undefined;
  for (const objectClass of lineage(objectClassOf(federation, object.objectClass))) {
    for (const subscription of table.matching(objectClass, handle, regions)) {
      const { federate, updateRate } = subscription;
      if (federate === owner || !table.meets(subscription, regions, 'active')) continue;
      if (federation.model.switches.advisoriesUseKnownClass && classSeenBy(federate, object) !== objectClass) continue;
      // Nobody can want more, which spares a look at every other subscriber.
      if (updateRate === '') return updateRate;
      if (wanted === undefined || rateOf(federation, updateRate) > rateOf(federation, wanted)) wanted = updateRate;
    }
  }
  return wanted;
}

/** Tells the owners that want to know whether anyone needs their updates. */
export function reviewRelevance(object: ObjectInstance): void {
  if (object.deletion) return;
  let changes: Map<Federate, Map<string | undefined, Handle[]>> | undefined;
  for (const [handle, attribute] of object.attributes) {
    const { owner } = attribute;
    if (!owner.switches.attributeRelevanceAdvisory) {
      object.updatesOn?.delete(handle);
      continue;
    }
    const rate = wantedRate(object, handle, attribute);
    if (rate === object.updatesOn?.get(handle)) continue;
    object.updatesOn ??= new Map();
    if (rate === undefined) object.updatesOn.delete(handle);
    else object.updatesOn.set(handle, rate);
    changes ??= new Map();
    const byRate = changes.get(owner) ?? new Map<string | undefined, Handle[]>();
    changes.set(owner, byRate);
    append(byRate, rate, handle);
  }
  for (const [owner, byRate] of changes ?? []) {
    for (const [updateRate, attributes] of byRate) {
      if (updateRate === undefined)
        notify(owner, { kind: 'turnUpdatesOffForObjectInstance', object: object.handle, attributes });
      else notify(owner, { kind: 'turnUpdatesOnForObjectInstance', object: object.handle, attributes, updateRate });
    }
  }
}

/** Follows a change in one federate's subscriptions. */
export function reviewSubscriber(federate: Federate, objects: Iterable<ObjectInstance>): void {
  for (const object of objects) {
    reviewFor(federate, object);
    reviewRelevance(object);
  }
}

/** At least the objects whose owners may be updating them for this federate, which need not know them. */
export function objectsRelevantTo(federate: Federate): Set<ObjectInstance> {
  const { federation } = federate;
  const table = federation.attributeSubscriptions;
  const relevant = new Set<ObjectInstance>();
  for (const handle of table.classesOf(federate)) {
    const objectClass = objectClassOf(federation, handle);
    const subscriptions = [...(table.of(federate, handle)?.values() ?? [])];
    const regions = subscriptions.flatMap((subscription) => [...subscription.regions.keys()]);
    const reached = subscriptions.some(({ everywhere }) => everywhere)
      ? instancesOf(federation, objectClass)
      : objectsReached(federation, objectClass, regions);
    for (const object of reached) if (object.updatesOn?.size) relevant.add(object);
  }
  return relevant;
}
