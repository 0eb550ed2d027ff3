import { RtiError } from '../../../proto/error.js';
import { journalOf } from '../journal/journal.js';
import type { Services } from '../service.js';
import { type Federate, notify } from '../state.js';

/** The standard keeps these for the names that the RTI makes up. */
const RTI_PREFIX = 'HLA';

/** Built from the federate's name and not from a shared counter, so that it is the same in every run. */
export function madeUpName(federate: Federate): string {
  for (;;) {
    const name = `${RTI_PREFIX}object.${federate.name}.${++federate.unnamedObjects}`;
    if (!federate.federation.objectsByName.has(name)) return name;
  }
}

export function checkReserved(federate: Federate, name: string): void {
  if (federate.federation.reservedNames.get(name) === federate) return;
  throw new RtiError(
    'ObjectInstanceNameNotReserved',
    `${federate.name} has not reserved "${name}". Reserve the name first.`,
  );
}

/** All the names or none. */
function reserve(federate: Federate, names: readonly string[]): boolean {
  const { reservedNames, objectsByName } = federate.federation;
  const illegal = names.find((name) => name === '' || name.startsWith(RTI_PREFIX));
  if (illegal !== undefined) {
    throw new RtiError(
      'IllegalName',
      `"${illegal}" cannot be reserved. Use a name that is not empty and does not start with HLA.`,
    );
  }
  if (names.some((name) => reservedNames.has(name) || objectsByName.has(name))) return false;
  for (const name of names) reservedNames.set(name, federate);
  journalOf(federate.federation)?.write({ kind: 'reserved', sender: federate.name, names });
  return true;
}

function release(federate: Federate, names: readonly string[]): void {
  for (const name of names) checkReserved(federate, name);
  for (const name of names) federate.federation.reservedNames.delete(name);
  journalOf(federate.federation)?.write({ kind: 'released', sender: federate.name, names });
}

export function releaseAllNames(federate: Federate): void {
  const { reservedNames } = federate.federation;
  for (const name of reservedNames.heldBy(federate)) reservedNames.delete(name);
}

export const nameServices: Services = {
  reserveObjectInstanceName(federate, { name }) {
    const isReserved = reserve(federate, [name]);
    notify(federate, {
      kind: isReserved ? 'objectInstanceNameReservationSucceeded' : 'objectInstanceNameReservationFailed',
      name,
    });
  },

  reserveMultipleObjectInstanceNames(federate, { names }) {
    if (names.length === 0) throw new RtiError('NameSetWasEmpty', 'Give at least one name to reserve.');
    const isReserved = reserve(federate, names);
    notify(federate, {
      kind: isReserved
        ? 'multipleObjectInstanceNameReservationSucceeded'
        : 'multipleObjectInstanceNameReservationFailed',
      names,
    });
  },

  releaseObjectInstanceName: (federate, { name }) => release(federate, [name]),
  releaseMultipleObjectInstanceNames: (federate, { names }) => release(federate, names),
};
