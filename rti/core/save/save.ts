// Saving a federation: IEEE 1516.1 clauses 4.16 to 4.23.
import { messageOf, RtiError } from '../../../proto/error.js';
import type { Callback } from '../../../proto/frames.js';
import type { LogicalTime } from '../../../proto/generated/common.js';
import type { SaveFailure, SaveStatus } from '../../../proto/generated/notices.js';
import { checkTime } from '../../../proto/time.js';
import { NO_BYTES } from '../../../proto/wire.js';
import { journalOf } from '../journal/journal.js';
import type { Services } from '../service.js';
import { type Federate, type Federation, notify } from '../state.js';
import { sendingBound } from '../time/clock.js';
import { capture } from './capture.js';
import { knownObjects } from './member-state.js';
import { pauseAtSave, unpause, unpauseAll } from './pauses.js';
import { checkNoOperation, participantOf, type SaveOperation, type SaveRequest } from './progress.js';

const STATUSES = {
  told: 'instructedToSave',
  saving: 'saving',
  done: 'waitingForFederationToSave',
} as const satisfies Record<string, SaveStatus>;

export function notSaved(reason: SaveFailure, message: string): NonNullable<SaveOperation['failure']> {
  return { kind: 'federationNotSaved', reason, message };
}

function hasPassed({ clock }: Federate, time: LogicalTime): boolean {
  return clock.constraint === 'on' && clock.assured.time > time;
}

function checkSaveTime(federate: Federate, time: LogicalTime): void {
  const { clock, federation } = federate;
  checkTime(federation.timeDomain, time, 'InvalidLogicalTime');
  const ahead =
    time < clock.time ? federate : [...federation.federates.values()].find((other) => hasPassed(other, time));
  if (ahead) throw new RtiError('LogicalTimeAlreadyPassed', `${ahead.name} is past ${time}. Save at a later time.`);
  const least = clock.regulation ? sendingBound(federate, clock.regulation) : federation.timeBoard.galt(federate);
  if (least && time < least.time) {
    throw new RtiError(
      'FederateUnableToUseTime',
      `The others may already advance to ${least.time}, so ${federate.name} cannot stop them at ${time}. Save later.`,
    );
  }
}

/** Replaces any earlier request that has not begun. */
export function requestSave(federation: Federation, request: SaveRequest): void {
  federation.saving.request = request;
  federation.horizons.recallAll();
  unpauseAll(federation);
}

/** Ends a request that will not be begun, and tells everyone why. */
export function withdrawRequest(
  federation: Federation,
  { label }: SaveRequest,
  failure: ReturnType<typeof notSaved>,
): void {
  federation.saving.request = undefined;
  federation.saving.outcome = { label, failure: failure.message };
  unpauseAll(federation);
  for (const federate of federation.federates.values()) notify(federate, failure);
}

/** Tells everyone to save, once each constrained federate has reached the save. */
export function beginSaveIfReached(federation: Federation, request: SaveRequest): void {
  const { label, time, ready } = request;
  const { saving } = federation;
  const federates = [...federation.federates.values()];
  const ahead = time === undefined ? undefined : federates.find((federate) => hasPassed(federate, time));
  let isReached = ahead !== undefined || !federation.horizons.isAnyOut;
  for (const federate of ahead ? [] : federates) {
    if (federate.clock.constraint !== 'on') unpause(federate);
    else if (!pauseAtSave(federate, time) && !ready.has(federate)) isReached = false;
  }
  if (!isReached) return;
  if (ahead) {
    withdrawRequest(
      federation,
      request,
      notSaved('saveTimeCannotBeHonored', `${ahead.name} became constrained when past ${time}.`),
    );
    return;
  }
  saving.request = undefined;
  unpauseAll(federation);
  if (federates.length > 0) {
    const attempt = ++saving.attempts;
    saving.operation = { kind: 'save', label, time, attempt, participants: new Map(), failure: undefined };
    for (const federate of federates) {
      saving.operation.participants.set(federate, {
        step: 'told',
        backlog: [],
        state: NO_BYTES,
        knew: new Map(knownObjects(federate).map((known) => [known.object, known])),
      });
      notify(federate, { kind: 'initiateFederateSave', label, time, attempt });
    }
  }
}

/** Gives the outcome to tell the federates. */
export function writeSave(federation: Federation, operation: SaveOperation): Callback {
  const { label, time } = operation;
  try {
    federation.registry.saves.write(federation.name, label, capture(federation, operation));
  } catch (error) {
    return notSaved('rtiUnableToSave', `The save "${label}" could not be written: ${messageOf(error)}`);
  }
  federation.saving.latest = { label, time };
  journalOf(federation)?.write({ kind: 'saved', label });
  return { kind: 'federationSaved' };
}

/** The save in progress, if any. A restore is refused even if the call has crossed its start. */
function saveOf({ federation }: Federate): SaveOperation | undefined {
  const { operation } = federation.saving;
  if (operation?.kind === 'save') return operation;
  checkNoOperation(federation);
  return undefined;
}

function finish(federate: Federate, attempt: number | undefined, state: Uint8Array): SaveOperation {
  const operation = saveOf(federate);
  const participant = participantOf(federate, operation, attempt);
  if (!operation || participant?.step !== 'saving') {
    throw new RtiError(
      'FederateHasNotBegunSave',
      `${federate.name} is not saving. Call federateSaveBegun when told to.`,
    );
  }
  participant.step = 'done';
  participant.state = state;
  return operation;
}

export const saveServices: Services = {
  requestFederationSave(federate, { label, time, ready: isReady }) {
    const { federation } = federate;
    checkNoOperation(federation);
    if (time !== undefined) checkSaveTime(federate, time);
    const replaced = federation.saving.request;
    const ready = new Set(time === undefined ? replaced?.ready : []);
    if (isReady && time === undefined) ready.add(federate);
    requestSave(federation, { label, time, ready });
  },

  federateSaveBegun(federate, { attempt }) {
    const participant = participantOf(federate, saveOf(federate), attempt);
    if (participant?.step !== 'told') {
      throw new RtiError('SaveNotInitiated', `${federate.name} has no save to begin. Wait for initiateFederateSave.`);
    }
    participant.step = 'saving';
  },

  federateSaveComplete(federate, { attempt, state }) {
    finish(federate, attempt, state);
  },

  federateSaveNotComplete(federate, { attempt, cause }) {
    const message = `${federate.name} could not save${cause ? `: ${cause}` : '.'}`;
    finish(federate, attempt, NO_BYTES).failure = notSaved('federateReportedFailure', message);
  },

  abortFederationSave({ federation, name }) {
    const { operation } = federation.saving;
    if (operation?.kind !== 'save')
      throw new RtiError('SaveNotInProgress', 'No save is in progress; leave the call out.');
    operation.failure = notSaved('aborted', `${name} aborted the save.`);
  },

  queryFederationSaveStatus(federate) {
    const operation = saveOf(federate);
    const statuses = [...federate.federation.federates.values()].map((member) => {
      const step = operation?.participants.get(member)?.step;
      return { federate: member.handle, status: step ? STATUSES[step] : ('noSaveInProgress' as const) };
    });
    notify(federate, { kind: 'federationSaveStatusResponse', statuses });
  },
};
