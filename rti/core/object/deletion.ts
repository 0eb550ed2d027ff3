import type { Handle } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import { RtiError } from '../../../proto/error.js';
import { NO_BYTES } from '../../../proto/wire.js';
import { publishes } from '../declaration/publications.js';
import { attributesOwnedBy, knownObject } from '../lookup.js';
import { advanceTransfers, checkNotAcquiring, offer } from '../ownership/transfers.js';
import type { Services } from '../service.js';
import type { Federate, Federation, Handling, ObjectInstance } from '../state.js';
import { enqueue } from './delivery.js';
import { reviewObject, reviewRelevance } from './interest.js';
import { changeAttributes, discardIfGone, forget, learn } from './knowledge.js';
import { type Delivery, deliveryPrecedes } from './message.js';
import { listObject } from './registration.js';
import { Sending } from './sending.js';

function markDeleted(federate: Federate, object: ObjectInstance, deletion: ObjectInstance['deletion']): void {
  object.deletion = deletion;
  federate.federation.objectsByClass.get(object.objectClass)?.delete(object);
  forget(federate, object);
}

export function confirmDeletion(federation: Federation, object: ObjectInstance): void {
  object.deletion = 'final';
  discardIfGone(federation, object);
}

/**
 * Follows the retraction of a deletion. A federate that has let go of the object meanwhile discovers it anew, and
 * what it owned is on offer, as is what has been unpublished.
 */
export function undoDeletion(federate: Federate, object: ObjectInstance, knownClass: Handle): void {
  const { federation } = federate;
  object.deletion = undefined;
  listObject(federation, object);
  learn(federate, object, knownClass);
  const lapsed = [...object.attributes]
    .filter(([handle, { owner }]) => !publishes(owner, object.knownBy.get(owner) ?? 0, handle))
    .map(([handle]) => handle);
  changeAttributes(federation, object, lapsed, () => undefined);
  for (const handle of lapsed) offer(federate, object, handle, NO_BYTES).divestiture = undefined;
  advanceTransfers(federation, object);
  reviewObject(object);
}

export function privilegeOver(
  { federation }: Federate,
  object: ObjectInstance,
): (Handling & { owner: Federate }) | undefined {
  return object.attributes.get(federation.model.privilegeToDelete);
}

/** By object, the last message about it in a federate's queue. */
function lastQueued({ clock }: Federate): Map<ObjectInstance, Delivery> {
  const last = new Map<ObjectInstance, Delivery>();
  for (const delivery of clock.queue.items()) {
    const { subject } = delivery.message;
    if (subject.kind === 'interaction') continue;
    const other = last.get(subject.object);
    if (!other || deliveryPrecedes(other, delivery)) last.set(subject.object, delivery);
  }
  return last;
}

/**
 * Deletes the objects of a federate that is leaving. Each removal waits behind the updates of its object that a
 * receiver has queued: otherwise how many of them arrive would depend on when the sender happened to resign.
 */
export function deleteOnResigning(federate: Federate, objects: readonly ObjectInstance[]): void {
  const queuedBy = new Map<Federate, Map<ObjectInstance, Delivery>>();
  for (const object of objects) {
    const sending = new Sending(federate, { tag: NO_BYTES, retraction: 0 }, false);
    const message = sending.message({ kind: 'removal', object }, { order: 'receive', transportation: 1 }, []);
    markDeleted(federate, object, 'final');
    for (const receiver of [...object.knownBy.keys()]) {
      const last = ensure(queuedBy, receiver, () => lastQueued(receiver)).get(object);
      if (!last) sending.deliver(message, receiver, []);
      // It borrows that message's place, and its later serial puts it just behind.
      else
        enqueue({
          ...last,
          message: { ...message, producerName: last.message.producerName, tieOrder: last.message.tieOrder },
          values: [],
          isRetraction: false,
        });
    }
  }
}

export const deletionServices: Services = {
  deleteObjectInstance(federate, call) {
    const { object, knownClass } = knownObject(federate, call.object);
    const privilege = privilegeOver(federate, object);
    if (privilege?.owner !== federate) {
      throw new RtiError(
        'DeletePrivilegeNotHeld',
        `${federate.name} may not delete ${object.name}. Acquire its HLAprivilegeToDeleteObject first.`,
      );
    }
    // A timestamp asks for timestamp order, whatever the order of the privilege: FOMs rarely give that any thought.
    const sending = new Sending(federate, call, true);
    const message = sending.message({ kind: 'removal', object }, { ...privilege, order: 'timestamp' }, []);
    sending.count(message, object.objectClass, []);
    object.removalSerial = message.serial;
    if (sending.retractable) sending.retractable.deleted = { object, knownClass: knownClass.handle };
    markDeleted(federate, object, sending.retractable ? 'retractable' : 'final');
    for (const receiver of [...object.knownBy.keys()]) sending.deliver(message, receiver, []);
    return sending.result;
  },

  localDeleteObjectInstance(federate, call) {
    const { object } = knownObject(federate, call.object);
    if (attributesOwnedBy(federate, object).length > 0) {
      throw new RtiError(
        'FederateOwnsAttributes',
        `${federate.name} owns attributes of ${object.name}. Divest them first.`,
      );
    }
    checkNotAcquiring(federate, [object]);
    forget(federate, object);
    reviewRelevance(object);
  },
};
