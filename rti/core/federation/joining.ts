import type { Handle, ObjectModel } from '../../../fom/model.js';
import { RtiError } from '../../../proto/error.js';
import { noteJoining } from '../journal/entries.js';
import { journalOf } from '../journal/journal.js';
import { keepModules, newFederateRecord } from '../management/records.js';
import { trackConfinement } from '../region/reach.js';
import { checkNoOperation } from '../save/progress.js';
import type { ConnectionServices } from '../service.js';
import { type Connection, type Federate, type Federation, notify } from '../state.js';
import { initialSwitches } from '../support/switches.js';
import { createClock } from '../time/clock.js';
import { federationNamed } from './executions.js';
import { addModules } from './modules.js';
import { announceToJoiner } from './synchronization.js';

export interface Identity {
  readonly handle: Handle;
  readonly name: string;
  readonly type: string;
  readonly wantsModel: boolean;
  readonly isPipelined: boolean;
}

/** Makes a connection a member, in the state in which every federate starts. */
export function admit(federation: Federation, connection: Connection, identity: Identity): Federate {
  const { switches } = federation.model;
  const federate: Federate = {
    federation,
    connection,
    ...identity,
    switches: initialSwitches(switches),
    automaticResign: switches.automaticResignAction ?? 'cancelThenDeleteThenDivest',
    clock: createClock(federation.timeDomain),
    publications: new Map(),
    publishedInteractions: new Map(),
    attributeHandling: new Map(),
    interactionHandling: new Map(),
    directedPublications: new Map(),
    directedSubscriptions: new Map(),
    knownObjects: new Set(),
    unnamedObjects: 0,
    management: newFederateRecord(),
  };
  federation.federates.set(federate.handle, federate);
  federation.federatesByName.set(federate.name, federate);
  connection.federate = federate;
  return federate;
}

function adoptModel(federation: Federation, model: ObjectModel): void {
  if (model === federation.model) return;
  federation.model = model;
  // A module may have given attributes their first dimensions.
  for (const object of federation.objects.values()) trackConfinement(federation, object);
  const callback = { kind: 'modelChanged', model: model.serialize() } as const;
  for (const federate of federation.federates.values()) if (federate.wantsModel) notify(federate, callback);
  journalOf(federation)?.write({ kind: 'model', model: callback.model });
}

function madeUpName({ federatesByName }: Federation, handle: Handle): string {
  let name = `federate-${handle}`;
  while (federatesByName.has(name)) name += '+';
  return name;
}

export const joinServices: ConnectionServices = {
  joinFederationExecution(connection, call) {
    if (connection.federate) {
      throw new RtiError(
        'FederateAlreadyExecutionMember',
        `This connection is already joined as ${connection.federate.name}. Resign first, or open another.`,
      );
    }
    const federation = federationNamed(connection.registry, call.federation);
    checkNoOperation(federation);
    if (call.name && federation.federatesByName.has(call.name)) {
      throw new RtiError(
        'FederateNameAlreadyInUse',
        `"${federation.name}" already has a federate "${call.name}". Choose another name.`,
      );
    }
    const { model: extended, ...result } = addModules(federation.model, call.modules, federation.registry.limits);
    adoptModel(federation, extended);

    const handle = ++federation.last.federate;
    const name = call.name || madeUpName(federation, handle);
    const identity = {
      handle,
      name,
      type: call.type,
      wantsModel: call.sendModel,
      isPipelined: call.pipelined ?? false,
    };
    const federate = admit(federation, connection, identity);
    noteJoining(federate);
    federate.management.modules = keepModules(federation, call.modules);
    announceToJoiner(federate);
    const model = call.sendModel ? federation.model.serialize() : '';
    return { ...result, joined: { federate: handle, name, timeImplementation: federation.timeDomain.name, model } };
  },
};
