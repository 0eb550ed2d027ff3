import type { Handle } from '../../../fom/model.js';
import { RtiError } from '../../../proto/error.js';
import { nameInReadyLabel, readyLabel } from '../../../proto/start.js';
import { journalOf } from '../journal/journal.js';
import { found } from '../lookup.js';
import type { Services } from '../service.js';
import { type Federate, type Federation, notify } from '../state.js';
import { checkMayStart, hasStarted, isCountedOn, noteAchieved, noteJoiner, noteReady, readyTagOf } from './starting.js';

export interface SynchronizationPoint {
  readonly label: string;
  readonly tag: Uint8Array;
  /** Later joiners take part too. */
  isForAll: boolean;
  readonly members: Set<Federate>;
  /** The members that have yet to achieve it. Never empty. */
  readonly awaited: Set<Federate>;
  readonly failed: Set<Handle>;
}

/** It takes the place of any point of that label, whose awaited members need no second announcement. */
function open({ synchronizationPoints }: Federation, label: string, tag: Uint8Array, isForAll: boolean) {
  const awaited = new Set(synchronizationPoints.get(label)?.awaited);
  const point: SynchronizationPoint = { label, tag, isForAll, members: new Set(awaited), awaited, failed: new Set() };
  synchronizationPoints.set(label, point);
  return point;
}

function announce(federate: Federate, { label, tag, members, awaited }: SynchronizationPoint): void {
  if (awaited.has(federate)) return;
  members.add(federate);
  awaited.add(federate);
  notify(federate, { kind: 'announceSynchronizationPoint', label, tag });
}

function completeIfAchieved(federation: Federation, { label, members, awaited, failed }: SynchronizationPoint): void {
  if (awaited.size > 0) return;
  federation.synchronizationPoints.delete(label);
  journalOf(federation)?.write({ kind: 'synchronized', label });
  for (const member of members) notify(member, { kind: 'federationSynchronized', label, failed: [...failed] });
}

export function announceToJoiner(federate: Federate): void {
  noteJoiner(federate);
  for (const point of federate.federation.synchronizationPoints.values()) if (point.isForAll) announce(federate, point);
}

/** Shows a federate that calls `startWith` who else has, although their points may be complete or lost in a restore. */
function announceReady(federate: Federate): void {
  const { federation } = federate;
  for (const member of federation.federates.values()) {
    const [label, tag] = [readyLabel(member.name), readyTagOf(member)];
    const point = federation.synchronizationPoints.get(label);
    if (point?.isForAll) announce(federate, point);
    else if (tag) {
      const revived = open(federation, label, tag, !hasStarted(member));
      for (const other of revived.isForAll ? federation.federates.values() : [federate]) announce(other, revived);
    }
  }
}

/** Nobody may take a federate that has left for ready, but for those who are just starting with it. */
function withdrawReadyPoint(federate: Federate): void {
  const point = federate.federation.synchronizationPoints.get(readyLabel(federate.name));
  if (!point) return;
  point.isForAll = false;
  if (isCountedOn(federate)) return;
  point.failed.add(federate.handle);
  point.awaited.clear();
}

export function leaveSynchronizationPoints(federate: Federate): void {
  withdrawReadyPoint(federate);
  for (const point of federate.federation.synchronizationPoints.values()) {
    point.members.delete(federate);
    point.awaited.delete(federate);
    completeIfAchieved(federate.federation, point);
  }
}

export const synchronizationServices: Services = {
  registerFederationSynchronizationPoint(federate, { label, tag, federates: handles }) {
    const { federates, synchronizationPoints, last } = federate.federation;
    const neverGiven = handles.find((handle) => handle < 1 || handle > last.federate);
    if (neverGiven !== undefined) found(undefined, 'InvalidFederateHandle', 'federate', neverGiven);
    const isStart = label === readyLabel(federate.name) && handles.length === 0;
    if (isStart) {
      checkMayStart(federate, tag);
      noteReady(federate, tag);
    }
    const isTaken = synchronizationPoints.has(label) && !isStart;
    if (isTaken || handles.some((handle) => !federates.has(handle))) {
      notify(federate, {
        kind: 'synchronizationPointRegistrationFailed',
        label,
        reason: isTaken ? 'labelNotUnique' : 'memberNotJoined',
      });
      return;
    }
    const chosen = new Set(handles);
    const point = open(federate.federation, label, tag, chosen.size === 0);
    const members = [...chosen].map((handle) => federates.get(handle)?.name ?? '');
    journalOf(federate.federation)?.write({ kind: 'announced', sender: federate.name, label, tag, members });
    notify(federate, { kind: 'synchronizationPointRegistrationSucceeded', label });
    for (const member of federates.values()) if (point.isForAll || chosen.has(member.handle)) announce(member, point);
    if (isStart) announceReady(federate);
  },

  synchronizationPointAchieved(federate, { label, failed }) {
    const point = federate.federation.synchronizationPoints.get(label);
    const ready = nameInReadyLabel(label);
    const owner = ready === undefined ? undefined : federate.federation.federatesByName.get(ready);
    if (!point?.awaited.delete(federate)) {
      const isWithdrawn = ready !== undefined && !(owner && readyTagOf(owner));
      const advice = isWithdrawn
        ? `${ready} has left, or has yet to call startWith.`
        : 'Achieve a point once, after it has been announced.';
      throw new RtiError(
        'SynchronizationPointLabelNotAnnounced',
        `"${label}" is not waiting for ${federate.name}. ${advice}`,
      );
    }
    if (ready !== undefined) noteAchieved(federate, point.label, owner);
    if (failed) point.failed.add(federate.handle);
    journalOf(federate.federation)?.write({ kind: 'achieved', sender: federate.name, label, failed });
    completeIfAchieved(federate.federation, point);
  },
};
