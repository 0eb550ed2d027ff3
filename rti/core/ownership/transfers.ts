// Changes of ownership under way. The services record what federates want; `advanceTransfers` draws the consequences.
import type { Handle } from '../../../fom/model.js';
import { append, ensure } from '../../../proto/collections.js';
import { RtiError } from '../../../proto/error.js';
import type { Callback } from '../../../proto/frames.js';
import type { TaggedObjectAttributes } from '../../../proto/generated/common.js';
import { publishes } from '../declaration/publications.js';
import { attributeOf, objectClassOf, owns } from '../lookup.js';
import { newlyOwned } from '../object/handling.js';
import { reviewObject } from '../object/interest.js';
import { changeAttributes } from '../object/knowledge.js';
import { type Federate, type Federation, notify, type ObjectInstance } from '../state.js';

export interface Acquisition {
  readonly federate: Federate;
  readonly tag: Uint8Array;
  /** It never asks the owner, and fails unless the attribute is unowned or being divested. */
  readonly onlyIfAvailable: boolean;
  /** The present owner has been asked to release the attribute for it. */
  hasAsked: boolean;
}

/** The negotiation over one attribute of one object. */
export interface Transfer {
  /** The owner's negotiated divestiture: not yet wanted, wanted as the owner has been told, or no longer wanted. */
  divestiture: 'waiting' | 'confirmable' | 'deserted' | undefined;
  /** Present from a divestiture until someone takes the attribute. */
  offer: { readonly tag: Uint8Array; readonly madeTo: Set<Federate> } | undefined;
  /** First come, first served. */
  acquisitions: Acquisition[];
}

type TaggedKind = Extract<Callback, TaggedObjectAttributes>['kind'];

/** Gathers attributes into one callback for each federate, kind and tag. */
export class OwnershipNotices {
  readonly #notices = new Map<Federate, Map<TaggedKind, Map<Uint8Array, Handle[]>>>();

  constructor(private readonly object: ObjectInstance) {}

  add(federate: Federate, kind: TaggedKind, tag: Uint8Array, attribute: Handle): void {
    append(
      ensure(
        ensure(this.#notices, federate, () => new Map()),
        kind,
        () => new Map(),
      ),
      tag,
      attribute,
    );
  }

  send(): void {
    for (const [federate, byKind] of this.#notices) {
      // The owner of an attribute of a deleted object may be gone before the others.
      if (!this.object.knownBy.has(federate)) continue;
      for (const [kind, byTag] of byKind) {
        for (const [tag, attributes] of byTag) notify(federate, { kind, object: this.object.handle, attributes, tag });
      }
    }
  }
}

export function transferOf(object: ObjectInstance, attribute: Handle): Transfer {
  object.transfers ??= new Map();
  return ensure(object.transfers, attribute, () => ({ divestiture: undefined, offer: undefined, acquisitions: [] }));
}

export function acquisitionBy(federate: Federate, object: ObjectInstance, attribute: Handle): Acquisition | undefined {
  return object.transfers?.get(attribute)?.acquisitions.find((acquisition) => acquisition.federate === federate);
}

export function checkNotAcquiring(
  federate: Federate,
  objects: Iterable<ObjectInstance>,
  only?: ReadonlySet<Handle>,
): void {
  for (const object of objects) {
    for (const attribute of object.transfers?.keys() ?? []) {
      if ((only && !only.has(attribute)) || !acquisitionBy(federate, object, attribute)) continue;
      throw new RtiError(
        'OwnershipAcquisitionPending',
        `${federate.name} is still acquiring attributes of ${object.name}. Cancel that, or wait for the answer.`,
      );
    }
  }
}

export function dropAcquisition(federate: Federate, transfer: Transfer): void {
  transfer.acquisitions = transfer.acquisitions.filter((acquisition) => acquisition.federate !== federate);
}

/** Leaves no trace of the federate in the object's negotiations. */
export function cancelAcquisitions(federate: Federate, object: ObjectInstance): void {
  if (!object.transfers) return;
  let wasAcquiring = false;
  for (const [attribute, transfer] of object.transfers) {
    wasAcquiring ||= acquisitionBy(federate, object, attribute) !== undefined;
    dropAcquisition(federate, transfer);
    transfer.offer?.madeTo.delete(federate);
  }
  if (wasAcquiring) advanceTransfers(federate.federation, object);
}

export function offer(owner: Federate, object: ObjectInstance, attribute: Handle, tag: Uint8Array): Transfer {
  const transfer = transferOf(object, attribute);
  transfer.offer ??= { tag, madeTo: new Set([owner]) };
  return transfer;
}

/** The owner lets go. Each attribute passes to whoever asked first, or is offered to those who could own it. */
export function divest(owner: Federate, object: ObjectInstance, attributes: readonly Handle[], tag: Uint8Array): void {
  if (attributes.length === 0) return;
  changeAttributes(owner.federation, object, attributes, () => undefined);
  for (const attribute of attributes) offer(owner, object, attribute, tag).divestiture = undefined;
  if (!advanceTransfers(owner.federation, object, tag)) reviewObject(object);
}

/**
 * Afterwards nobody waits for an attribute that is unowned, or for an owner who has not been asked.
 * A new owner is given `releaseTag`, or else its own. Returns whether any attribute changed hands.
 */
export function advanceTransfers(federation: Federation, object: ObjectInstance, releaseTag?: Uint8Array): boolean {
  const { transfers } = object;
  if (!transfers) return false;
  const notices = new OwnershipNotices(object);
  const winners = new Map<Handle, Federate>();
  for (const [attribute, transfer] of transfers) {
    const winner = object.attributes.has(attribute) ? undefined : transfer.acquisitions.shift();
    if (!winner) continue;
    winners.set(attribute, winner.federate);
    transfer.offer = undefined;
    for (const acquisition of transfer.acquisitions) acquisition.hasAsked = false;
    notices.add(winner.federate, 'attributeOwnershipAcquisitionNotification', releaseTag ?? winner.tag, attribute);
  }
  if (winners.size > 0) handOver(federation, object, winners);

  for (const [attribute, transfer] of transfers) {
    const owner = object.attributes.get(attribute)?.owner;
    // An owner that has let go of a deleted object is approached if the deletion is retracted.
    if (owner && object.knownBy.has(owner)) approachOwner(owner, attribute, transfer, notices);
    makeOffers(object, attribute, transfer, object.knownBy.keys(), notices);
    if (!transfer.offer && transfer.acquisitions.length === 0) transfers.delete(attribute);
  }
  notices.send();
  if (winners.size > 0) reviewObject(object);
  return winners.size > 0;
}

function handOver(federation: Federation, object: ObjectInstance, winners: ReadonlyMap<Handle, Federate>): void {
  changeAttributes(federation, object, winners.keys(), (_unowned, attribute) => {
    const winner = winners.get(attribute);
    const knownClass = winner && object.knownBy.get(winner);
    if (!winner || !knownClass) throw new Error(`A federate was acquiring ${object.name} without knowing it`);
    return newlyOwned(winner, knownClass, attributeOf(objectClassOf(federation, knownClass), attribute));
  });
}

function approachOwner(owner: Federate, attribute: Handle, transfer: Transfer, notices: OwnershipNotices): void {
  if (transfer.divestiture) {
    const [first] = transfer.acquisitions;
    const wasTold = transfer.divestiture === 'confirmable';
    if (first && !wasTold) notices.add(owner, 'requestDivestitureConfirmation', first.tag, attribute);
    if (first || wasTold) transfer.divestiture = first ? 'confirmable' : 'deserted';
    return;
  }
  for (const acquisition of transfer.acquisitions) {
    if (acquisition.onlyIfAvailable) {
      dropAcquisition(acquisition.federate, transfer);
      notices.add(acquisition.federate, 'attributeOwnershipUnavailable', acquisition.tag, attribute);
    } else if (!acquisition.hasAsked) {
      acquisition.hasAsked = true;
      notices.add(owner, 'requestAttributeOwnershipRelease', acquisition.tag, attribute);
    }
  }
}

function makeOffers(
  object: ObjectInstance,
  attribute: Handle,
  { offer, acquisitions }: Transfer,
  candidates: Iterable<Federate>,
  notices: OwnershipNotices,
): void {
  if (!offer || acquisitions.length > 0 || object.deletion) return;
  for (const federate of candidates) {
    if (offer.madeTo.has(federate) || owns(federate, object, attribute)) continue;
    if (!publishes(federate, object.knownBy.get(federate) ?? 0, attribute)) continue;
    offer.madeTo.add(federate);
    notices.add(federate, 'requestAttributeOwnershipAssumption', offer.tag, attribute);
  }
}

/** Offers what is on offer to a federate that has just discovered the object, or published more of its class. */
export function extendOffers(federate: Federate, object: ObjectInstance): void {
  if (!object.transfers?.size) return;
  const notices = new OwnershipNotices(object);
  for (const [attribute, transfer] of object.transfers) makeOffers(object, attribute, transfer, [federate], notices);
  notices.send();
}
