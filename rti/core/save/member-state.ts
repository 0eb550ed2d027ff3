import type { KnownObject, PendingRemoval } from '../../../proto/generated/notices.js';
import { attributesOwnedBy } from '../lookup.js';
import { type Federate, notify, type ObjectInstance } from '../state.js';
import { removedBy } from './backlog.js';
import type { SavedFederate } from './snapshot.js';

export function describe(
  federate: Federate,
  object: ObjectInstance,
  objectClass = object.knownBy.get(federate) ?? 0,
): KnownObject {
  return {
    object: object.handle,
    objectClass,
    name: object.name,
    ownedAttributes: attributesOwnedBy(federate, object),
  };
}

function pendingRemovals(federate: Federate): PendingRemoval[] {
  const { departing, retractable } = federate.clock;
  const removals: PendingRemoval[] = [];
  for (const [object, time] of departing) {
    removals.push({ object: describe(federate, object), time, retraction: object.removalSerial ?? 0, sent: false });
  }
  for (const { deleted, stamp: time, number: retraction } of retractable.values()) {
    if (deleted)
      removals.push({ object: describe(federate, deleted.object, deleted.knownClass), time, retraction, sent: true });
  }
  return removals;
}

export function knownObjects(federate: Federate): KnownObject[] {
  return [...federate.knownObjects].map((object) => describe(federate, object));
}

/**
 * Sends a client that keeps a copy of its state the whole of it, when something other than its calls has changed it.
 * After a restore, `saved` has the callbacks that will follow, and the objects in them that the RTI has let it forget.
 */
export function replaceClientState(federate: Federate, saved?: SavedFederate): void {
  if (!federate.wantsModel) return;
  const forgotten = saved?.removed ?? [];
  const toBeRemoved = removedBy(saved?.backlog ?? []);
  const { handle, name, clock, federation } = federate;
  const points = [...federation.synchronizationPoints.values()];
  notify(federate, {
    kind: 'stateReplaced',
    federate: handle,
    name,
    time: clock.time,
    lookahead: clock.regulation?.lookahead,
    bound: clock.regulation?.bound,
    constrained: clock.constraint === 'on',
    advance: clock.advance?.service === 'enableTimeRegulation' ? undefined : clock.advance,
    lastRetraction: clock.lastRetraction,
    publishedInteractions: [...federate.publishedInteractions.keys()],
    objects: [...forgotten.filter(({ object }) => toBeRemoved.has(object)), ...knownObjects(federate)],
    lapsed: forgotten.filter(({ object }) => !toBeRemoved.has(object)),
    announced: points.filter(({ awaited }) => awaited.has(federate)).map(({ label }) => label),
    achieved: points
      .filter(({ members, awaited }) => members.has(federate) && !awaited.has(federate))
      .map(({ label }) => label),
    removals: pendingRemovals(federate),
  });
}
