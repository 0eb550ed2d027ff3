// Where the management object model (MOM) meets the core's calls: IEEE 1516.1 clause 11. See docs/management.md.
import type { Handle } from '../../../fom/model.js';
import type { CallKind, CallOf } from '../../../proto/frames.js';
import type { Call } from '../../../proto/generated/calls.js';
import { rangesOverlap } from '../../../proto/ranges.js';
import { interactionClassOf, lineage } from '../lookup.js';
import type { Result, Services } from '../service.js';
import type { Federate, Federation } from '../state.js';
import { PERIODIC } from './attributes.js';
import { reportOnFederate } from './messages.js';
import { federateObject, federationObject, managedObjects } from './objects.js';
import { type Invoke, isManagement, obey } from './orders.js';
import { forbidsHorizon } from './records.js';
import { CHECKED_CALLS, checkReporting, reportService } from './service-reports.js';
import { schedule, tickStopwatch } from './timing.js';
import { timeBytes } from './values.js';

function namesManagement(named: { readonly name: string } | undefined): boolean {
  return named !== undefined && /^HLA\w+Root\.HLAmanager\b/.test(named.name);
}

function reviewWatchers(federation: Federation): void {
  const { model, management, attributeSubscriptions, interactionSubscriptions, registry } = federation;
  const federates = [...federation.federates.values()];
  const wereObjectsWatched = management.areObjectsWatched;
  management.areObjectsWatched = federates.some((federate) =>
    attributeSubscriptions.classesOf(federate).some((handle) => namesManagement(model.objectClass(handle))),
  );
  management.isWatched =
    management.areObjectsWatched ||
    federates.some((federate) =>
      interactionSubscriptions.classesOf(federate).some((handle) => namesManagement(model.interactionClass(handle))),
    );
  for (const holder of federation.horizons.holders) if (forbidsHorizon(holder)) federation.horizons.recall(holder);
  if (wereObjectsWatched || !management.areObjectsWatched) return;
  // What changed while nobody watched is no news.
  for (const federate of federates) federate.management.timing.since = registry.now;
  for (const object of managedObjects(federation)) object.catchUp();
}

type ValueRequest = CallOf<
  'requestInstanceAttributeValueUpdate' | 'requestClassAttributeValueUpdate' | 'requestAttributeValueUpdateWithRegions'
>;

function provideValues(asker: Federate, call: ValueRequest): void {
  const { federation } = asker;
  if (!federation.management.areObjectsWatched) return;
  for (const object of managedObjects(federation)) {
    if ('object' in call ? call.object !== object.handle : !lineage(object.objectClass).includes(call.objectClass))
      continue;
    const overlaps = (region: number): boolean =>
      rangesOverlap(federation.regions.byHandle.get(region)?.ranges ?? [], object.ranges);
    const asked = 'regions' in call ? call.regions.filter(({ regions }) => regions.some(overlaps)) : [call];
    object.provide(
      asked.flatMap(({ attributes }) => attributes),
      asker,
    );
  }
}

function afterObjectSubscription({ federation }: Federate, { objectClass }: { readonly objectClass: Handle }): void {
  if (!namesManagement(federation.model.objectClass(objectClass))) return;
  reviewWatchers(federation);
  for (const object of managedObjects(federation)) object.announce();
}

function afterInteractionSubscription({ federation }: Federate, call: { readonly interactionClass: Handle }): void {
  if (namesManagement(federation.model.interactionClass(call.interactionClass))) reviewWatchers(federation);
}

/** What follows a call that has succeeded, before time moves. */
function sequels(invoke: Invoke): Services {
  return {
    updateAttributeValues({ management }) {
      management.counts.updates++;
    },
    registerObjectInstance({ management }) {
      management.counts.registered++;
    },
    deleteObjectInstance({ management }) {
      management.counts.deleted++;
    },
    sendInteraction({ federation, connection }, { interactionClass, values }) {
      if (isManagement(interactionClassOf(federation, interactionClass)))
        obey(federation, { interactionClass, values, dialect: connection.dialect }, invoke);
    },
    subscribeObjectClassAttributes: afterObjectSubscription,
    subscribeObjectClassAttributesWithRegions: afterObjectSubscription,
    unsubscribeObjectClass: afterObjectSubscription,
    unsubscribeObjectClassAttributes: afterObjectSubscription,
    unsubscribeObjectClassAttributesWithRegions: afterObjectSubscription,
    subscribeInteractionClass: afterInteractionSubscription,
    subscribeInteractionClassWithRegions: afterInteractionSubscription,
    unsubscribeInteractionClass: afterInteractionSubscription,
    unsubscribeInteractionClassWithRegions: afterInteractionSubscription,
    commitRegionModifications(federate) {
      const { federation } = federate;
      if (!federation.management.areObjectsWatched) return;
      if (!federation.attributeSubscriptions.of(federate, federateObject(federate).objectClass.handle)) return;
      for (const object of managedObjects(federation)) object.announce();
    },
    requestInstanceAttributeValueUpdate: provideValues,
    requestClassAttributeValueUpdate: provideValues,
    requestAttributeValueUpdateWithRegions: provideValues,
    setSwitch(federate) {
      if (forbidsHorizon(federate)) federate.federation.horizons.recall(federate);
    },
    resignFederationExecution: (federate) => afterLeaving(federate),
  };
}

type AnyService = (federate: Federate, call: Call) => Result | undefined;

/** The services with the MOM's part added to those that have one, so that the others pay nothing for it. */
export function withManagement(services: Services, invoke: Invoke): Partial<Record<CallKind, AnyService>> {
  // Each was checked against its own kind of call where it is defined.
  const managed = { ...services } as Partial<Record<string, AnyService>>;
  for (const [kind, sequel] of Object.entries(sequels(invoke)) as [string, AnyService][]) {
    const service = managed[kind];
    if (!service) continue;
    const mayBeRefused = CHECKED_CALLS.has(kind);
    managed[kind] = (federate, call) => {
      if (mayBeRefused) checkReporting(federate, call);
      const result = service(federate, call);
      sequel(federate, call);
      return result;
    };
  }
  return managed;
}

export function afterJoining(federate: Federate): void {
  const { federation, management } = federate;
  management.timing.since = federation.registry.now;
  if (!federation.management.areObjectsWatched) return;
  const object = federateObject(federate);
  object.catchUp();
  object.announce();
}

export function afterLeaving(federate: Federate, fault?: string): void {
  const { federation, name, clock, management } = federate;
  if (management.object !== 0) federateObject(federate).remove();
  if (!federation.management.isWatched) return;
  reviewWatchers(federation);
  if (fault === undefined) return;
  const timeStamp = timeBytes(clock.time);
  reportOnFederate(federate, 'FederateLost', () => ({ federateName: name, timeStamp, faultDescription: fault }));
}

export function updateFederate(federate: Federate): void {
  if (federate.connection.federate !== federate || !federate.federation.management.areObjectsWatched) return;
  tickStopwatch(federate);
  federateObject(federate).updateWhatChanged();
}

/** Reports the callbacks from `firstEffect` on, and sends the values that have changed with them. */
export function observe(federation: Federation, firstEffect: number): void {
  const touched = new Set<Federate>();
  for (const { connection, callback } of federation.registry.effects.slice(firstEffect)) {
    const { federate } = connection;
    if (federate?.federation !== federation) continue;
    touched.add(federate);
    // A report of the RTI's own message could cause another without end.
    if (!('receipt' in callback && callback.receipt.producer === 0)) reportService(federate, callback);
  }
  for (const federate of touched) updateFederate(federate);
  if (federation.management.areObjectsWatched) federationObject(federation).updateWhatChanged();
}

/** Sends the periodic values that are due, and notes when more will be. A save or restore makes them skip a turn. */
export function updatePeriodically(federation: Federation): void {
  const { registry } = federation;
  for (const federate of federation.federates.values()) {
    const { period, dueAt } = federate.management.timing;
    if (period === 0) continue;
    if (dueAt > registry.now) {
      registry.wakeAt = Math.min(registry.wakeAt ?? dueAt, dueAt);
      continue;
    }
    if (!federation.saving.operation) federateObject(federate).update(Object.keys(PERIODIC));
    schedule(federate);
  }
}
