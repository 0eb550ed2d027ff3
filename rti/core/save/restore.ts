// Restoring a federation: IEEE 1516.1 clauses 4.24 to 4.32.
import { messageOf, RtiError } from '../../../proto/error.js';
import type { FederateRestoreStatus } from '../../../proto/generated/notices.js';
import { noteRestore } from '../journal/entries.js';
import { restartTiming } from '../management/timing.js';
import type { Services } from '../service.js';
import { type Federate, type Federation, notify } from '../state.js';
import { replaceClientState } from './member-state.js';
import { checkNoOperation, participantOf, type RestoreOperation, type Restorer } from './progress.js';
import { rebuild } from './rebuild.js';
import { notSaved } from './save.js';

interface Named {
  readonly name: string;
  readonly type: string;
}

/**
 * Pairs the saved federates with the joined ones of their type: by name, and the rest in order of joining. It says in
 * words who is left over on either side.
 */
export function match<Saved extends Named>(
  federation: Federation,
  federates: readonly Saved[],
): { matches: Map<Saved, Federate>; missing: string[]; strangers: string[] } {
  const matches = new Map<Saved, Federate>();
  const spare = new Set(federation.federates.values());
  const pair = (saved: Saved, federate: Federate | undefined): void => {
    if (federate?.type === saved.type && spare.delete(federate)) matches.set(saved, federate);
  };
  const unmatched = (): Saved[] => federates.filter((saved) => !matches.has(saved));
  for (const saved of unmatched()) pair(saved, federation.federatesByName.get(saved.name));
  for (const saved of unmatched())
    pair(
      saved,
      [...spare].find(({ type }) => type === saved.type),
    );
  return {
    matches,
    missing: unmatched().map(({ name, type }) => `${name} (of type ${type}) has not joined`),
    strangers: [...spare].map(({ name, type }) => `${name} (of type ${type}) is not in it`),
  };
}

type Prepared = Pick<RestoreOperation, 'label' | 'restored' | 'participants'>;

/** Does all that can fail, and changes nothing. */
export function prepareRestore(federation: Federation, label: string): Prepared {
  const snapshot = federation.registry.saves.read(federation.name, label);
  if (!snapshot) throw new Error(`"${federation.name}" has no save of that name`);
  if (snapshot.timeImplementation !== federation.timeDomain.name) {
    throw new Error(`it uses ${snapshot.timeImplementation}, and the federation ${federation.timeDomain.name}`);
  }
  const { matches, missing, strangers } = match(federation, snapshot.federates);
  if (missing.length + strangers.length > 0) throw new Error([...missing, ...strangers].join(', and '));
  const { restored, member } = rebuild(federation, snapshot, matches);
  const participants = new Map<Federate, Restorer>();
  for (const [saved, federate] of matches) {
    const successor = member(saved.handle);
    participants.set(federate, { step: 'told', backlog: [], successor, saved, repeatsAdvance: false });
  }
  return { label, restored, participants };
}

export function beginRestore(federation: Federation, prepared: Prepared, requester?: Federate): void {
  const { label, participants } = prepared;
  const attempt = ++federation.saving.attempts;
  federation.saving.operation = { kind: 'restore', ...prepared, attempt, failure: undefined };
  federation.horizons.recallAll();
  if (requester) notify(requester, { kind: 'requestFederationRestoreSucceeded', label });
  for (const [federate, { successor, saved }] of participants) {
    const { name, handle } = successor;
    notify(federate, { kind: 'federationRestoreBegun' });
    notify(federate, { kind: 'initiateFederateRestore', label, name, federate: handle, state: saved.state, attempt });
  }
}

/** Puts the restored federation in the place of the present one. */
export function commitRestore(federation: Federation, { restored, participants, label }: RestoreOperation): Federation {
  federation.registry.federations.set(federation.name, restored);
  restored.saving.attempts = federation.saving.attempts;
  restored.pause = federation.pause;
  const model = restored.model.serialize();
  for (const [{ connection }, { successor, saved, repeatsAdvance }] of participants) {
    const { clock } = successor;
    connection.federate = successor;
    if (repeatsAdvance && clock.advance && clock.advance.service !== 'enableTimeRegulation')
      clock.pause = 'untilRepeated';
    restored.timeBoard.update(successor);
    restartTiming(successor);
    if (federation.saving.request) notify(successor, notSaved('aborted', `"${label}" was restored first.`));
    if (successor.wantsModel && model !== federation.model.serialize())
      notify(successor, { kind: 'modelChanged', model });
    replaceClientState(successor, saved);
    notify(successor, { kind: 'federationRestored' });
    for (const callback of saved.backlog) notify(successor, callback);
  }
  noteRestore(restored, label);
  return restored;
}

/** The restore in progress, if any. A save is refused even if the call has crossed its start. */
function restoreOf({ federation }: Federate): RestoreOperation | undefined {
  const { operation } = federation.saving;
  if (operation?.kind === 'restore') return operation;
  checkNoOperation(federation);
  return undefined;
}

function finish(federate: Federate, attempt: number | undefined, repeatsAdvance = false): RestoreOperation {
  const operation = restoreOf(federate);
  const participant = participantOf(federate, operation, attempt);
  if (!operation || participant?.step !== 'told') {
    throw new RtiError('RestoreNotRequested', `${federate.name} is not restoring. Wait for initiateFederateRestore.`);
  }
  participant.step = 'done';
  participant.repeatsAdvance = repeatsAdvance;
  return operation;
}

export const restoreServices: Services = {
  requestFederationRestore(requester, { label }) {
    const { federation } = requester;
    checkNoOperation(federation);
    let prepared: Prepared;
    try {
      prepared = prepareRestore(federation, label);
    } catch (error) {
      const message = `The save "${label}" cannot be restored: ${messageOf(error)}.`;
      notify(requester, { kind: 'requestFederationRestoreFailed', label, message });
      return;
    }
    beginRestore(federation, prepared, requester);
  },

  federateRestoreComplete(federate, { attempt, repeatsAdvance }) {
    finish(federate, attempt, repeatsAdvance);
  },

  federateRestoreNotComplete(federate, { attempt, cause }) {
    const message = `${federate.name} could not restore${cause ? `: ${cause}` : '.'}`;
    finish(federate, attempt).failure = { kind: 'federationNotRestored', reason: 'federateReportedFailure', message };
  },

  abortFederationRestore({ federation, name }) {
    const { operation } = federation.saving;
    if (operation?.kind !== 'restore') {
      throw new RtiError('RestoreNotInProgress', 'No restore is in progress; leave the call out.');
    }
    operation.failure = { kind: 'federationNotRestored', reason: 'aborted', message: `${name} aborted the restore.` };
  },

  queryFederationRestoreStatus(federate) {
    const operation = restoreOf(federate);
    const statuses = [...federate.federation.federates.values()].map((member): FederateRestoreStatus => {
      const part = operation?.participants.get(member);
      if (!part) return { federate: member.handle, federateAfter: 0, status: 'noRestoreInProgress' };
      const status = part.step === 'done' ? 'waitingForFederationToRestore' : 'restoring';
      return { federate: member.handle, federateAfter: part.successor.handle, status };
    });
    notify(federate, { kind: 'federationRestoreStatusResponse', statuses });
  },
};
