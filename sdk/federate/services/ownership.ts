import type { FomSchema, Handle } from '../../../fom/index.js';
import type { LogicalTime } from '../../../proto/generated/common.js';
import { bytesOf } from '../arguments.js';
import type { Attribute, Attributes, ObjectClassName, ObjectReference, Tag } from '../types.js';
import { SendingServices } from './sending.js';

type Members = readonly (string | Handle)[];

/** Ownership management: IEEE 1516.1 clause 7. A promise says that the RTI took the call; callbacks give the outcome. */
export class OwnershipServices<Schema extends FomSchema, Time extends LogicalTime> extends SendingServices<
  Schema,
  Time
> {
  async unconditionalAttributeOwnershipDivestiture<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
    tag?: Tag,
  ): Promise<void> {
    await this.#release('unconditionalAttributeOwnershipDivestiture', object, attributes, tag);
  }

  /** Offers the attributes. `requestDivestitureConfirmation` follows when someone wants them. */
  negotiatedAttributeOwnershipDivestiture<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
    tag?: Tag,
  ): Promise<void> {
    return this.#ask('negotiatedAttributeOwnershipDivestiture', object, attributes, tag);
  }

  async confirmDivestiture<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
    tag?: Tag,
  ): Promise<void> {
    await this.#release('confirmDivestiture', object, attributes, tag);
  }

  /** Resolves with the attributes that someone wanted, and now owns. */
  attributeOwnershipDivestitureIfWanted<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
    tag?: Tag,
  ): Promise<string[]> {
    return this.#release('attributeOwnershipDivestitureIfWanted', object, attributes, tag);
  }

  /** The owner, if there is one, gets `requestAttributeOwnershipRelease`. */
  attributeOwnershipAcquisition<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
    tag?: Tag,
  ): Promise<void> {
    return this.#ask('attributeOwnershipAcquisition', object, attributes, tag);
  }

  /** Takes only what is unowned or being divested. */
  attributeOwnershipAcquisitionIfAvailable<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
    tag?: Tag,
  ): Promise<void> {
    return this.#ask('attributeOwnershipAcquisitionIfAvailable', object, attributes, tag);
  }

  attributeOwnershipReleaseDenied<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
    tag?: Tag,
  ): Promise<void> {
    return this.#ask('attributeOwnershipReleaseDenied', object, attributes, tag);
  }

  cancelNegotiatedAttributeOwnershipDivestiture<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
  ): Promise<void> {
    return this.#ask('cancelNegotiatedAttributeOwnershipDivestiture', object, attributes);
  }

  cancelAttributeOwnershipAcquisition<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
  ): Promise<void> {
    return this.#ask('cancelAttributeOwnershipAcquisition', object, attributes);
  }

  /** Answered by `informAttributeOwnership`, `attributeIsNotOwned` and `attributeIsOwnedByRti`. */
  queryAttributeOwnership<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
  ): Promise<void> {
    return this.#ask('queryAttributeOwnership', object, attributes);
  }

  async isAttributeOwnedByFederate<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attribute: Attribute<Schema, Name>,
  ): Promise<boolean> {
    const known = this.session.member.object(object);
    const selected = this.selectOne(object, attribute);
    return this.session.call({ kind: 'isAttributeOwnedByFederate', ...selected }, ({ flag = false }) => {
      // During a save this answer overtakes the notification of an acquisition.
      if (flag) known.owned = new Set([...known.owned, selected.attribute]);
      return flag;
    });
  }

  async #ask(
    kind:
      | 'negotiatedAttributeOwnershipDivestiture'
      | 'attributeOwnershipAcquisition'
      | 'attributeOwnershipAcquisitionIfAvailable'
      | 'attributeOwnershipReleaseDenied'
      | 'cancelNegotiatedAttributeOwnershipDivestiture'
      | 'cancelAttributeOwnershipAcquisition'
      | 'queryAttributeOwnership',
    object: ObjectReference,
    attributes: Members,
    tag?: Tag,
  ): Promise<void> {
    await this.session.call({ kind, ...this.select(object, attributes), tag: bytesOf(tag) });
  }

  async #release(
    kind: 'unconditionalAttributeOwnershipDivestiture' | 'confirmDivestiture' | 'attributeOwnershipDivestitureIfWanted',
    reference: ObjectReference,
    members: Members,
    tag: Tag | undefined,
  ): Promise<string[]> {
    const { member } = this.session;
    const { known, object, attributes } = this.select(reference, members);
    return this.session.call({ kind, object, attributes, tag: bytesOf(tag) }, ({ handles }) => {
      const released = kind === 'attributeOwnershipDivestitureIfWanted' ? handles : attributes;
      member.disown(object, released);
      return released.map((handle) => member.classOf(known).member(handle).name);
    });
  }
}
