// Ownership management: IEEE 1516.1 clause 7.
import type { Attribute, Handle } from '../../../fom/model.js';
import { append } from '../../../proto/collections.js';
import { type ErrorCode, RtiError } from '../../../proto/error.js';
import type { TaggedObjectAttributes } from '../../../proto/generated/common.js';
import { checkPublished, publicationOf } from '../declaration/publications.js';
import {
  attributeOf,
  handlesOf,
  knownAttributes,
  knownObject,
  type ObjectSelection,
  ownedAttributes,
  owns,
} from '../lookup.js';
import { isOwnedByRti } from '../management/rti-owned.js';
import type { Services } from '../service.js';
import { type Federate, notify } from '../state.js';
import {
  acquisitionBy,
  advanceTransfers,
  divest,
  dropAcquisition,
  OwnershipNotices,
  offer,
  type Transfer,
  transferOf,
} from './transfers.js';

/** Refuses the call if any selected attribute is at fault. The message follows the attribute's name. */
function refuseAny(
  { object, attributes }: ObjectSelection,
  isAtFault: (attribute: Handle, transfer: Transfer | undefined) => boolean,
  code: ErrorCode,
  message: string,
): void {
  const culprit: Attribute | undefined = attributes.find(({ handle }) =>
    isAtFault(handle, object.transfers?.get(handle)),
  );
  if (culprit) throw new RtiError(code, `${culprit.name} of ${object.name} ${message}`);
}

function acquire(federate: Federate, call: TaggedObjectAttributes, onlyIfAvailable: boolean): void {
  const selection = knownAttributes(federate, call);
  const { object, knownClass, attributes } = selection;
  publicationOf(federate, knownClass);
  for (const attribute of attributes) checkPublished(federate, knownClass, attribute);
  refuseAny(
    selection,
    (handle) => owns(federate, object, handle),
    'FederateOwnsAttributes',
    'is already yours; leave it out.',
  );
  if (onlyIfAvailable) {
    const isInsisting = (handle: Handle): boolean => acquisitionBy(federate, object, handle)?.onlyIfAvailable === false;
    refuseAny(selection, isInsisting, 'AttributeAlreadyBeingAcquired', 'is being acquired already. Cancel that first.');
  }
  const kept = attributes.filter((attribute) => isOwnedByRti(federate.federation, object, attribute));
  if (kept.length > 0) {
    const unavailable = { object: object.handle, attributes: handlesOf(kept), tag: call.tag };
    notify(federate, { kind: 'attributeOwnershipUnavailable', ...unavailable });
  }
  for (const { handle } of attributes.filter((attribute) => !kept.includes(attribute))) {
    const { acquisitions } = transferOf(object, handle);
    // Asking again keeps the federate's place in the line.
    const place = acquisitions.findIndex((acquisition) => acquisition.federate === federate);
    acquisitions[place < 0 ? acquisitions.length : place] = {
      federate,
      tag: call.tag,
      onlyIfAvailable,
      hasAsked: false,
    };
  }
  advanceTransfers(federate.federation, object);
}

export const ownershipServices: Services = {
  unconditionalAttributeOwnershipDivestiture(federate, call) {
    const { object, attributes } = ownedAttributes(federate, call);
    divest(federate, object, handlesOf(attributes), call.tag);
  },

  negotiatedAttributeOwnershipDivestiture(federate, call) {
    const selection = ownedAttributes(federate, call);
    const { object, attributes } = selection;
    refuseAny(
      selection,
      (_, transfer) => transfer?.divestiture !== undefined,
      'AttributeAlreadyBeingDivested',
      'is being divested already; leave it out.',
    );
    for (const { handle } of attributes) offer(federate, object, handle, call.tag).divestiture = 'waiting';
    advanceTransfers(federate.federation, object);
  },

  confirmDivestiture(federate, call) {
    const selection = ownedAttributes(federate, call);
    refuseAny(
      selection,
      (_, transfer) => !transfer?.divestiture || transfer.divestiture === 'waiting',
      'AttributeDivestitureWasNotRequested',
      'awaits no confirmation. Offer it, and wait for requestDivestitureConfirmation.',
    );
    refuseAny(
      selection,
      (_, transfer) => transfer?.divestiture === 'deserted',
      'NoAcquisitionPending',
      'is no longer wanted. It stays on offer: wait for the next requestDivestitureConfirmation, or cancel.',
    );
    divest(federate, selection.object, handlesOf(selection.attributes), call.tag);
  },

  cancelNegotiatedAttributeOwnershipDivestiture(federate, call) {
    const selection = ownedAttributes(federate, call);
    const { object, attributes } = selection;
    refuseAny(
      selection,
      (_, transfer) => !transfer?.divestiture,
      'AttributeDivestitureWasNotRequested',
      'is not being divested; leave it out.',
    );
    for (const { handle } of attributes)
      Object.assign(transferOf(object, handle), { divestiture: undefined, offer: undefined });
    advanceTransfers(federate.federation, object);
  },

  attributeOwnershipDivestitureIfWanted(federate, call) {
    const { object, attributes } = ownedAttributes(federate, call);
    const wanted = handlesOf(attributes).filter((handle) => object.transfers?.get(handle)?.acquisitions.length);
    divest(federate, object, wanted, call.tag);
    return { handles: wanted };
  },

  attributeOwnershipAcquisition: (federate, call) => acquire(federate, call, false),
  attributeOwnershipAcquisitionIfAvailable: (federate, call) => acquire(federate, call, true),

  attributeOwnershipReleaseDenied(federate, call) {
    const { object, attributes } = ownedAttributes(federate, call);
    const notices = new OwnershipNotices(object);
    for (const { handle } of attributes) {
      for (const acquisition of transferOf(object, handle).acquisitions.splice(0)) {
        notices.add(acquisition.federate, 'attributeOwnershipUnavailable', call.tag, handle);
      }
    }
    notices.send();
    advanceTransfers(federate.federation, object);
  },

  cancelAttributeOwnershipAcquisition(federate, call) {
    const selection = knownAttributes(federate, call);
    const { object } = selection;
    refuseAny(
      selection,
      (handle) => owns(federate, object, handle),
      'AttributeAlreadyOwned',
      'is already yours. Divest it instead.',
    );
    refuseAny(
      selection,
      (handle) => acquisitionBy(federate, object, handle)?.onlyIfAvailable !== false,
      'AttributeAcquisitionWasNotRequested',
      'is not being acquired; leave it out.',
    );
    const attributes = handlesOf(selection.attributes);
    for (const handle of attributes) dropAcquisition(federate, transferOf(object, handle));
    notify(federate, { kind: 'confirmAttributeOwnershipAcquisitionCancellation', object: object.handle, attributes });
    advanceTransfers(federate.federation, object);
  },

  queryAttributeOwnership(federate, call) {
    const { object, attributes: selected } = knownAttributes(federate, call);
    const byOwner = new Map<Federate | 'rti' | undefined, Handle[]>();
    for (const attribute of selected) {
      const { handle } = attribute;
      const owner = isOwnedByRti(federate.federation, object, attribute) ? 'rti' : object.attributes.get(handle)?.owner;
      append(byOwner, owner, handle);
    }
    for (const [owner, attributes] of byOwner) {
      if (owner === 'rti') notify(federate, { kind: 'attributeIsOwnedByRti', object: object.handle, attributes });
      else if (owner)
        notify(federate, {
          kind: 'informAttributeOwnership',
          object: object.handle,
          attributes,
          federate: owner.handle,
        });
      else notify(federate, { kind: 'attributeIsNotOwned', object: object.handle, attributes });
    }
  },

  isAttributeOwnedByFederate(federate, call) {
    const { object, knownClass } = knownObject(federate, call.object);
    return { flag: owns(federate, object, attributeOf(knownClass, call.attribute).handle) };
  },
};
