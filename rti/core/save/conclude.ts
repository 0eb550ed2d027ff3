import { overLimit } from '../limits.js';
import { observe } from '../management/manager.js';
import type { Federation } from '../state.js';
import { settle } from '../time/grants.js';
import { admitRegulators } from '../time/late-regulation.js';
import { stillTrue } from './backlog.js';
import { type Operation, release, setCallbacksAside } from './progress.js';
import { commitRestore } from './restore.js';
import { beginIfReady, noteOutcome } from './restore-order.js';
import { beginSaveIfReached, writeSave } from './save.js';

/** Runs after every call, whose callbacks start at `firstEffect`. */
export function conclude(federation: Federation, firstEffect: number): void {
  const current = moveOn(federation, firstEffect);
  if (!current.management.isWatched) return;
  const firstReport = current.registry.effects.length;
  observe(current, firstEffect);
  if (current.saving.operation) setCallbacksAside(current, current.saving.operation, firstReport);
}

/** Time stands still during a save or restore. Gives the federation that goes on, which a restore replaces. */
function moveOn(federation: Federation, firstEffect: number): Federation {
  const { saving, registry } = federation;
  const order = registry.restoreOrders.size > 0 ? registry.restoreOrders.get(federation.name) : undefined;
  if (saving.operation || saving.request || order) admitRegulators(federation);
  if (saving.operation) {
    setCallbacksAside(federation, saving.operation, firstEffect);
    const successor = finishIfOver(federation, saving.operation);
    return successor ? moveOn(successor, firstEffect) : federation;
  }
  if (order) beginIfReady(federation, order);
  if (saving.request && !saving.operation) beginSaveIfReached(federation, saving.request);
  settle(federation);
  return federation;
}

function fail(operation: Operation, reason: 'federateResigned' | 'rtiDetectedFailure', message: string): void {
  if (operation.kind === 'save') operation.failure ??= { kind: 'federationNotSaved', reason, message };
  else operation.failure ??= { kind: 'federationNotRestored', reason, message };
}

/** Gives the federation that goes on, if the operation is over. */
function finishIfOver(federation: Federation, operation: Operation): Federation | undefined {
  let isComplete = true;
  for (const [federate, { step }] of operation.participants) {
    isComplete &&= step === 'done';
    if (federate.connection.federate !== federate)
      fail(operation, 'federateResigned', `${federate.name} left the federation.`);
  }
  const { limits } = federation.registry;
  // At half the limit the backlog can still be released without a reader being dropped for it.
  if ((operation.backlogBytes ?? 0) > limits.queueBytes / 2) {
    fail(
      operation,
      'rtiDetectedFailure',
      overLimit(limits, 'queueBytes', 'Setting aside what is still being sent').message,
    );
  }
  if (!operation.failure && !isComplete) return undefined;
  for (const [federate, part] of operation.participants) part.backlog = stillTrue(federate, part.backlog);
  if (operation.kind === 'restore') noteOutcome(federation, operation.failure?.message);
  if (operation.failure) release(federation, operation, operation.failure);
  else if (operation.kind === 'save') release(federation, operation, writeSave(federation, operation));
  else return commitRestore(federation, operation);
  return federation;
}
