// The requests of the MOM and their reports, by their names without `HLArequest` and `HLAreport`.
import { standardModel } from '../../../fom/index.js';
import type { Handle } from '../../../fom/model.js';
import { append } from '../../../proto/collections.js';
import type { Subscription } from '../declaration/subscription-table.js';
import { attributesOwnedBy } from '../lookup.js';
import type { Federate, Federation } from '../state.js';
import { deletableBy } from './attributes.js';
import { entriesOf, type Tally } from './counts.js';
import { type Members, reportOnFederate, reportOnFederation } from './messages.js';
import type { Module } from './records.js';
import { handleBytes, ParameterError, type Parameters } from './values.js';

export type Handlers<Target> = Readonly<Record<string, (target: Target, parameters: Parameters) => void>>;

/** One report for each class, or a single one that says there is none. */
function reportEach(federate: Federate, name: string, classes: readonly Members[]): void {
  for (const members of classes.length > 0 ? classes : [{}]) {
    reportOnFederate(federate, name, () => ({ numberOfClasses: classes.length, ...members }));
  }
}

function reportDirected(
  federate: Federate,
  name: string,
  declared: ReadonlyMap<Handle, { keys(): Iterable<Handle> }>,
): void {
  const classes = [...declared].map(([objectClass, interactions]) => ({
    objectClass,
    interactionClassList: [...interactions.keys()].map(handleBytes),
  }));
  reportEach(
    federate,
    name,
    classes.filter(({ interactionClassList }) => interactionClassList.length > 0),
  );
}

function isActive({ everywhere, regions }: Subscription): boolean {
  return everywhere === 'active' || [...regions.values()].includes('active');
}

function objectCounts(counts: Iterable<readonly [Handle, number]>): Members[] {
  return [...counts].map(([handle, count]) => ({ HLAobjectClass: handleBytes(handle), HLAcount: count | 0 }));
}

function interactionCounts(counts: Iterable<readonly [Handle, number]>): Members[] {
  return [...counts].map(([handle, count]) => ({
    HLAinteractionClass: handleBytes(handle),
    HLAinteractionCount: count | 0,
  }));
}

function reportInstances(federate: Federate, name: string, counts: Iterable<readonly [Handle, number]>): void {
  reportOnFederate(federate, name, () => ({ objectInstanceCounts: objectCounts(counts) }));
}

/** One report for each transportation. */
function reportTally(federate: Federate, name: string, tally: Tally, parameter = 'interactionCounts'): void {
  for (const { handle: transportation } of federate.federation.model.transportations) {
    const list = (parameter === 'interactionCounts' ? interactionCounts : objectCounts)(
      entriesOf(tally[transportation]),
    );
    reportOnFederate(federate, name, () => ({ transportation, [parameter]: list }));
  }
}

function moduleData(modules: readonly Module[], parameters: Parameters): Members {
  const index = parameters.integer('FOMmoduleIndicator');
  const module = modules[index];
  if (!module) throw new ParameterError(`HLAFOMmoduleIndicator must be below ${modules.length}, not ${index}.`);
  return { FOMmoduleIndicator: index, FOMmoduleData: module.text };
}

export const FEDERATE_REQUESTS: Handlers<Federate> = {
  Publications(federate) {
    const classes = [...federate.publications].map(([objectClass, { attributes }]) => ({
      objectClass,
      attributeList: [...attributes].map(handleBytes),
    }));
    reportEach(federate, 'ObjectClassPublication', classes);
    reportOnFederate(federate, 'InteractionPublication', () => ({
      interactionClassList: [...federate.publishedInteractions.keys()].map(handleBytes),
    }));
    reportDirected(federate, 'DirectedInteractionPublication', federate.directedPublications);
  },

  Subscriptions(federate) {
    const { attributeSubscriptions, interactionSubscriptions } = federate.federation;
    const alike = new Map<string, Subscription[]>();
    for (const subscription of attributeSubscriptions.allOf(federate)) {
      append(alike, `${subscription.classHandle} ${isActive(subscription)} ${subscription.updateRate}`, subscription);
    }
    const classes = [...alike.values()].map((group) => ({
      objectClass: group[0]?.classHandle,
      active: group.some(isActive),
      maxUpdateRate: group[0]?.updateRate || 'HLAdefault',
      attributeList: group.map(({ member }) => handleBytes(member)),
    }));
    reportEach(federate, 'ObjectClassSubscription', classes);
    reportOnFederate(federate, 'InteractionSubscription', () => ({
      interactionClassList: interactionSubscriptions.allOf(federate).map((subscription) => ({
        HLAinteractionClass: handleBytes(subscription.classHandle),
        HLAactive: isActive(subscription),
      })),
    }));
    reportDirected(federate, 'DirectedInteractionSubscription', federate.directedSubscriptions);
  },

  ObjectInstancesThatCanBeDeleted(federate) {
    const counts = new Map<Handle, number>();
    for (const { objectClass } of deletableBy(federate)) counts.set(objectClass, (counts.get(objectClass) ?? 0) + 1);
    reportInstances(federate, 'ObjectInstancesThatCanBeDeleted', counts);
  },
  ObjectInstancesUpdated: (federate) =>
    reportInstances(federate, 'ObjectInstancesUpdated', entriesOf(federate.management.sent.objects)),
  ObjectInstancesReflected: (federate) =>
    reportInstances(federate, 'ObjectInstancesReflected', entriesOf(federate.management.received.objects)),
  UpdatesSent: (federate) => reportTally(federate, 'UpdatesSent', federate.management.sent.update, 'updateCounts'),
  ReflectionsReceived: (federate) =>
    reportTally(federate, 'ReflectionsReceived', federate.management.received.update, 'reflectCounts'),
  InteractionsSent: (federate) => reportTally(federate, 'InteractionsSent', federate.management.sent.interaction),
  InteractionsReceived: (federate) =>
    reportTally(federate, 'InteractionsReceived', federate.management.received.interaction),
  DirectedInteractionsSent: (federate) =>
    reportTally(federate, 'DirectedInteractionsSent', federate.management.sent.directedInteraction),
  DirectedInteractionsReceived: (federate) =>
    reportTally(federate, 'DirectedInteractionsReceived', federate.management.received.directedInteraction),

  ObjectInstanceInformation(federate, parameters) {
    const objectInstance = parameters.handle('objectInstance');
    const object = federate.federation.objects.get(objectInstance);
    const knownClass = object?.knownBy.get(federate);
    reportOnFederate(federate, 'ObjectInstanceInformation', () => ({
      objectInstance,
      ownedInstanceAttributeList: object && knownClass ? attributesOwnedBy(federate, object).map(handleBytes) : [],
      registeredClass: knownClass && object?.objectClass,
      knownClass,
    }));
  },

  FOMmoduleData(federate, parameters) {
    const members = moduleData(federate.management.modules, parameters);
    reportOnFederate(federate, 'FOMmoduleData', () => members);
  },
};

export const FEDERATION_REQUESTS: Handlers<Federation> = {
  SynchronizationPoints: (federation) =>
    reportOnFederation(federation, 'SynchronizationPoints', () => ({
      syncPoints: [...federation.synchronizationPoints.keys()],
    })),

  SynchronizationPointStatus(federation, parameters) {
    const points = federation.synchronizationPoints;
    // The request of 2010 has no parameter, and is answered for every point.
    for (const label of parameters.has('syncPointName') ? [parameters.text('syncPointName')] : [...points.keys()]) {
      const point = points.get(label);
      reportOnFederation(federation, 'SynchronizationPointStatus', () => ({
        syncPointName: label,
        syncPointFederates: [...(point?.members ?? [])].map((member) => ({
          HLAfederate: handleBytes(member.handle),
          HLAfederateSyncStatus: point?.awaited.has(member) ? 'MovingToSyncPoint' : 'WaitingForRestOfFederation',
        })),
      }));
    }
  },

  FOMmoduleData(federation, parameters) {
    const members = moduleData(federation.management.modules, parameters);
    reportOnFederation(federation, 'FOMmoduleData', () => members);
  },

  MIMdata: (federation) =>
    reportOnFederation(federation, 'MIMdata', () => ({
      MIMdata: federation.management.mim?.text ?? standardModel().toXml(),
    })),
};
