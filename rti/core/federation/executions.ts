import { type FomLimits, loadModel, standardModel } from '../../../fom/index.js';
import type { ObjectModel } from '../../../fom/model.js';
import { HeldMap } from '../../../proto/collections.js';
import { type ErrorCode, RtiError } from '../../../proto/error.js';
import type { FomModule } from '../../../proto/generated/common.js';
import { type TimeDomain, timeDomain } from '../../../proto/time.js';
import { SubscriptionTable } from '../declaration/subscription-table.js';
import { noteCreation, noteDestruction } from '../journal/entries.js';
import { fomLimits } from '../limits.js';
import { keepModules, moduleOf, newFederationRecord } from '../management/records.js';
import { RegionSpace } from '../region/space.js';
import type { ConnectionServices } from '../service.js';
import { type Federation, notify, type Registry } from '../state.js';
import { TimeBoard } from '../time/board.js';
import { Horizons } from '../time/horizons.js';
import { addModules } from './modules.js';

export function federationNamed({ federations }: Registry, name: string): Federation {
  const federation = federations.get(name);
  if (federation) return federation;
  throw new RtiError(
    'FederationExecutionDoesNotExist',
    `There is no federation "${name}". Create it first, or check the name.`,
  );
}

export function newFederation(registry: Registry, name: string, model: ObjectModel, domain: TimeDomain): Federation {
  const regions = new RegionSpace();
  return {
    registry,
    name,
    timeDomain: domain,
    model,
    federates: new Map(),
    federatesByName: new Map(),
    objects: new Map(),
    objectsByName: new Map(),
    objectsByClass: new Map(),
    reservedNames: new HeldMap((holder) => holder),
    synchronizationPoints: new Map(),
    attributeSubscriptions: new SubscriptionTable(regions),
    interactionSubscriptions: new SubscriptionTable(regions),
    regions,
    crowded: new Set(),
    timeBoard: new TimeBoard(domain),
    horizons: new Horizons(),
    saving: { request: undefined, operation: undefined, attempts: 0, latest: undefined },
    management: newFederationRecord(),
    last: { federate: 0, object: 0, region: 0, message: 0 },
  };
}

function loadMim(mim: FomModule, limits: FomLimits): ObjectModel {
  if (mim.name === 'HLAstandardMIM') {
    throw new RtiError(
      'DesignatorIsHLAstandardMIM',
      'The standard MIM is always there. Leave it out, or name yours otherwise.',
    );
  }
  try {
    return loadModel([mim], limits);
  } catch (error) {
    if (!(error instanceof RtiError)) throw error;
    const code: ErrorCode = error.code === 'ErrorReadingFOM' ? 'ErrorReadingMIM' : 'InvalidMIM';
    throw new RtiError(code, error.message);
  }
}

export const executionServices: ConnectionServices = {
  createFederationExecution({ registry }, call) {
    const { name } = call;
    if (name === '') throw new RtiError('IllegalName', 'A federation needs a name. Give one that is not empty.');
    if (registry.federations.has(name)) {
      throw new RtiError(
        'FederationExecutionAlreadyExists',
        `The federation "${name}" exists. Join it, or choose another name.`,
      );
    }
    const domain = timeDomain(call.timeImplementation);
    const management = call.mim ? loadMim(call.mim, fomLimits(registry.limits)) : standardModel();
    const { model, ...result } = addModules(management, call.modules, registry.limits);
    const federation = newFederation(registry, name, model, domain);
    keepModules(federation, call.modules);
    federation.management.mim = call.mim && moduleOf(call.mim);
    registry.federations.set(name, federation);
    noteCreation(federation);
    return result;
  },

  destroyFederationExecution({ registry }, { name }) {
    const federation = federationNamed(registry, name);
    const { federatesByName } = federation;
    if (federatesByName.size > 0) {
      const members = [...federatesByName.keys()].slice(0, 10).join(', ');
      throw new RtiError(
        'FederatesCurrentlyJoined',
        `"${name}" still has members (${members}). They must resign first.`,
      );
    }
    registry.federations.delete(name);
    noteDestruction(federation);
  },

  listFederationExecutions(connection) {
    const federations = [...connection.registry.federations.values()].map((federation) => ({
      name: federation.name,
      timeImplementation: federation.timeDomain.name,
    }));
    notify({ connection }, { kind: 'reportFederationExecutions', federations });
  },

  listFederationExecutionMembers(connection, { name }) {
    const federates = connection.registry.federations.get(name)?.federates;
    if (!federates) return notify({ connection }, { kind: 'reportFederationExecutionDoesNotExist', name });
    const members = [...federates.values()].map((federate) => ({ name: federate.name, type: federate.type }));
    notify({ connection }, { kind: 'reportFederationExecutionMembers', federation: name, members });
  },

  disconnect({ federate }) {
    if (federate) throw new RtiError('FederateIsExecutionMember', `${federate.name} is still joined. Resign first.`);
  },
};
