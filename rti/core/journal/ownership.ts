// The journal's entries about ownership: the calls that can move it, and who then got what.
import type { Handle } from '../../../fom/model.js';
import type { Call } from '../../../proto/generated/calls.js';
import type { JournalOwnership } from '../../../proto/generated/journal.js';
import { NO_BYTES } from '../../../proto/wire.js';
import type { Federate, Federation } from '../state.js';
import { journalOf } from './journal.js';

interface Subject {
  readonly object?: Handle;
  readonly objectClass?: Handle;
  readonly attributes: readonly Handle[];
  readonly tag?: Uint8Array;
}

function describe({ name, federation }: Federate, service: string, subject: Subject): JournalOwnership {
  const { object = 0, objectClass = 0, attributes, tag = NO_BYTES } = subject;
  const instance = federation.objects.get(object);
  return {
    sender: name,
    service,
    object,
    name: instance?.name ?? '',
    objectClass: instance?.objectClass ?? objectClass,
    attributes,
    tag,
  };
}

export function noteOwnershipCall(federate: Federate, call: Call): void {
  switch (call.kind) {
    case 'unconditionalAttributeOwnershipDivestiture':
    case 'negotiatedAttributeOwnershipDivestiture':
    case 'confirmDivestiture':
    case 'attributeOwnershipDivestitureIfWanted':
    case 'cancelNegotiatedAttributeOwnershipDivestiture':
    case 'attributeOwnershipAcquisition':
    case 'attributeOwnershipAcquisitionIfAvailable':
    case 'cancelAttributeOwnershipAcquisition':
    case 'attributeOwnershipReleaseDenied':
    case 'unpublishObjectClassAttributes':
      journalOf(federate.federation)?.write({ kind: 'ownership', ...describe(federate, call.kind, call) });
  }
}

/** Reads them off the callbacks from `firstEffect` on, since resigning and deleting can hand attributes over too. */
export function noteAcquisitions(federation: Federation, firstEffect: number): void {
  const journal = journalOf(federation);
  if (!journal) return;
  for (const { connection, callback } of federation.registry.effects.slice(firstEffect)) {
    if (callback.kind === 'attributeOwnershipAcquisitionNotification' && connection.federate)
      journal.write({ kind: 'acquired', ...describe(connection.federate, '', callback) });
  }
}
