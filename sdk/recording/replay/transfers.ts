// The entries about ownership, with names for handles, since those of a replay may differ from the recorded ones.
import { RtiError } from '../../../proto/error.js';
import type { LogicalTime } from '../../../proto/generated/common.js';
import type { Catalogue } from '../../federate/catalogue.js';
import type { Federate } from '../../federate/federate.js';
import type { AnySchema, ObjectInstance } from '../../federate/types.js';
import type { EntryOf } from '../entries.js';

export interface Transfer {
  readonly sender: string;
  /** Empty if the federate has acquired the attributes. */
  readonly service: string;
  /** Empty for unpublishing. */
  readonly object: string;
  readonly className: string;
  readonly attributes: readonly string[];
  readonly tag: Uint8Array;
}

export function transferOf(entry: EntryOf<'ownership' | 'acquired'>, catalogue: Catalogue): Transfer {
  const { sender, service, name, tag } = entry;
  const view = catalogue.objectClass(entry.objectClass);
  const attributes = entry.attributes.map((handle) => view.member(handle).name);
  return { sender, service, object: name, className: view.name, attributes, tag };
}

/** Follows "did not" or "could not". */
export function describeTransfer({ service, object, className, attributes }: Transfer): string {
  return `${service ? `call ${service} for` : 'acquire'} ${attributes.join(', ')} of ${object || className}`;
}

/** Makes a recorded call about an object, and gives the attributes that the federate has thereby given up. */
export async function repeatCall(
  federate: Federate<AnySchema, LogicalTime>,
  object: ObjectInstance,
  { service, attributes, tag }: Transfer,
): Promise<readonly string[]> {
  switch (service) {
    case 'attributeOwnershipDivestitureIfWanted':
      return federate[service](object, attributes, tag);
    case 'unconditionalAttributeOwnershipDivestiture':
    case 'confirmDivestiture':
      await federate[service](object, attributes, tag);
      return attributes;
    case 'negotiatedAttributeOwnershipDivestiture':
    case 'attributeOwnershipAcquisition':
    case 'attributeOwnershipAcquisitionIfAvailable':
    case 'attributeOwnershipReleaseDenied':
      await federate[service](object, attributes, tag);
      return [];
    case 'cancelNegotiatedAttributeOwnershipDivestiture':
    case 'cancelAttributeOwnershipAcquisition':
      await federate[service](object, attributes);
      return [];
    default:
      throw new RtiError('RTIinternalError', 'A later release has recorded it.');
  }
}
