// From a saved federation to a live one, which no connection or registry refers to yet.

import { deserializeModel } from '../../../fom/index.js';
import type { Handle } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import { NO_BYTES } from '../../../proto/wire.js';
import type { SubscriptionTable } from '../declaration/subscription-table.js';
import { newFederation } from '../federation/executions.js';
import { admit } from '../federation/joining.js';
import { found } from '../lookup.js';
import { hold } from '../object/delivery.js';
import type { Delivery, Message } from '../object/message.js';
import type { Transfer } from '../ownership/transfers.js';
import { trackConfinement } from '../region/reach.js';
import type { Region } from '../region/space.js';
import type { Federate, Federation, ObjectInstance, OwnedAttributes } from '../state.js';
import { keepRetractable } from '../time/retraction.js';
import { mapKeys, mapValues, once, pick } from './convert.js';
import type {
  SavedAttributes,
  SavedClock,
  SavedDelivery,
  SavedFederate,
  SavedMessage,
  SavedObject,
  SavedSubscription,
  SavedTransfer,
  Snapshot,
} from './snapshot.js';

/** Ownership callbacks are grouped by the identity of their tags, and all empty tags are one. */
const tagOf = (tag: Uint8Array): Uint8Array => (tag.length === 0 ? NO_BYTES : tag);

class Rebuild {
  readonly #departed = new Map<Handle, Federate>();

  constructor(private readonly federation: Federation) {}

  /** One that had resigned may still be a receiver of a retractable message, or an owner of a deleted object. */
  readonly member = (handle: Handle): Federate => {
    const { registry, name, model, timeDomain, federates } = this.federation;
    return (
      federates.get(handle) ??
      ensure(this.#departed, handle, () => {
        const identity = { handle, name: '', type: '', wantsModel: false, isPipelined: false };
        const elsewhere = newFederation(registry, name, model, timeDomain);
        const departed = admit(elsewhere, { registry, federate: undefined }, identity);
        departed.switches.attributeRelevanceAdvisory = false;
        return { ...departed, federation: this.federation };
      })
    );
  };

  readonly region = (handle: Handle): Region =>
    found(this.federation.regions.byHandle.get(handle), 'InvalidRegion', 'region', handle);

  readonly attributes = once(
    (attributes: SavedAttributes): OwnedAttributes =>
      mapValues(attributes, ({ owner, order, transportation, regions }) => ({
        owner: this.member(owner),
        order,
        transportation,
        regions: regions.map(this.region),
      })),
  );

  readonly transfer = ({ divestiture, offer, acquisitions }: SavedTransfer): Transfer => ({
    divestiture,
    offer: offer && { tag: tagOf(offer.tag), madeTo: new Set(offer.madeTo.map(this.member)) },
    acquisitions: acquisitions.map((saved) => ({
      ...saved,
      tag: tagOf(saved.tag),
      federate: this.member(saved.federate),
    })),
  });

  readonly object = once((saved: SavedObject): ObjectInstance => {
    const object: ObjectInstance = {
      ...pick(saved, 'handle', 'name', 'objectClass', 'registrar'),
      attributes: this.attributes(saved.attributes),
      knownBy: mapKeys(saved.knownBy, this.member),
      deletion: saved.deletion,
    };
    if (saved.removalSerial) object.removalSerial = saved.removalSerial;
    if (saved.transfers) object.transfers = mapValues(saved.transfers, this.transfer);
    if (saved.inScope) object.inScope = mapKeys(saved.inScope, this.member);
    if (saved.updatesOn) object.updatesOn = saved.updatesOn;
    return object;
  });

  readonly message = once(
    ({ subject, ...message }: SavedMessage): Message => ({
      subject: subject.kind === 'interaction' ? subject : { ...subject, object: this.object(subject.object) },
      ...message,
      burst: undefined,
      shown: undefined,
    }),
  );

  readonly delivery = once(
    (saved: SavedDelivery): Delivery => ({
      message: this.message(saved.message),
      receiver: this.member(saved.receiver),
      ...pick(saved, 'interactionClass', 'values', 'stamp', 'isRetraction'),
      node: undefined,
      wasPresented: saved.wasPresented,
    }),
  );

  clock(federate: Federate, saved: SavedClock): void {
    const { clock } = federate;
    Object.assign(clock, saved.settings);
    for (const delivery of saved.queue.map(this.delivery)) delivery.node = clock.queue.add(delivery);
    for (const delivery of saved.held.map(this.delivery)) hold(delivery);
    for (const [object, stamp] of saved.departing) clock.departing.set(this.object(object), stamp);
    for (const { number, stamp, deliveries, deleted, bytes } of saved.retractable) {
      keepRetractable(federate, {
        number,
        stamp,
        bytes,
        deliveries: deliveries.map(this.delivery),
        ...(deleted && { deleted: { object: this.object(deleted.object), knownClass: deleted.knownClass } }),
      });
    }
  }

  subscribe(table: SubscriptionTable, federate: Federate, subscriptions: readonly SavedSubscription[]): void {
    for (const { classHandle, member, everywhere, regions, updateRate } of subscriptions) {
      if (everywhere) table.add(federate, classHandle, member, undefined, everywhere, updateRate);
      for (const [region, activity] of regions)
        table.add(federate, classHandle, member, [this.region(region)], activity, updateRate);
    }
  }

  federate(saved: SavedFederate): void {
    const federate = this.member(saved.handle);
    Object.assign(
      federate,
      pick(saved, 'switches', 'automaticResign', 'unnamedObjects', 'attributeHandling', 'interactionHandling'),
      pick(saved, 'publishedInteractions', 'directedPublications', 'directedSubscriptions'),
    );
    Object.assign(federate.management, saved.management);
    for (const [handle, publication] of saved.publications)
      federate.publications.set(handle, { ...publication, template: undefined });
    for (const object of saved.knownObjects) federate.knownObjects.add(this.object(object));
    this.subscribe(this.federation.attributeSubscriptions, federate, saved.attributeSubscriptions);
    this.subscribe(this.federation.interactionSubscriptions, federate, saved.interactionSubscriptions);
    this.clock(federate, saved.clock);
  }
}

export function rebuild(
  present: Federation,
  snapshot: Snapshot,
  matches: ReadonlyMap<SavedFederate, Federate>,
): { restored: Federation; member: (handle: Handle) => Federate } {
  const model = snapshot.model === present.model.serialize() ? present.model : deserializeModel(snapshot.model);
  const restored = newFederation(present.registry, present.name, model, present.timeDomain);
  const live = new Rebuild(restored);
  Object.assign(restored.last, snapshot.last);
  Object.assign(restored.management, snapshot.management);
  restored.saving.latest = pick(snapshot, 'label', 'time');

  for (const [saved, federate] of [...matches].sort(([a], [b]) => a.handle - b.handle)) {
    const { connection } = federate;
    admit(restored, connection, {
      ...pick(saved, 'handle', 'name', 'type'),
      ...pick(federate, 'wantsModel', 'isPipelined'),
    });
    connection.federate = federate;
  }
  for (const region of snapshot.regions) {
    const unused = {
      ...region,
      owner: live.member(region.owner),
      subscriptions: 0,
      objects: new Set<ObjectInstance>(),
    };
    restored.regions.byHandle.set(region.handle, unused);
  }
  for (const { handle, objects } of snapshot.regions) {
    for (const object of objects) restored.regions.associate(live.region(handle), live.object(object));
  }
  for (const object of snapshot.objects.map(live.object)) {
    restored.objects.set(object.handle, object);
    restored.objectsByName.set(object.name, object);
    trackConfinement(restored, object);
  }
  for (const [handle, objects] of snapshot.objectsByClass)
    restored.objectsByClass.set(handle, new Set(objects.map(live.object)));
  for (const [name, holder] of snapshot.reservedNames) restored.reservedNames.set(name, live.member(holder));
  for (const point of snapshot.synchronizationPoints) {
    const members = new Set(point.members.map(live.member));
    restored.synchronizationPoints.set(point.label, {
      ...point,
      members,
      awaited: new Set(point.awaited.map(live.member)),
    });
  }
  for (const saved of snapshot.federates) live.federate(saved);
  return { restored, member: live.member };
}
