import { setTimeout as delay } from 'node:timers/promises';
import { messageOf, RtiError } from '../../proto/error.js';
import { isStarting } from '../core/federation/starting.js';
import { conclude } from '../core/save/conclude.js';
import type { RestoreOrder } from '../core/save/restore-order.js';
import type { Host } from '../session/host.js';

const POLL_MS = 20;
/** For so long, federates that are all there may go on setting themselves up. */
const START_MS = 2000;

function failure(label: string, reason: string): RtiError {
  return new RtiError('RestoreNotRequested', `The save "${label}" was not restored: ${reason.replace(/\.$/, '')}.`);
}

function orderFor(host: Host, name: string, label: string): RestoreOrder {
  let snapshot: ReturnType<typeof host.settings.saves.read>;
  try {
    snapshot = host.settings.saves.read(name, label);
  } catch (error) {
    throw failure(label, messageOf(error));
  }
  if (!snapshot) throw new RtiError('NameNotFound', `"${name}" has no save "${label}". "tutti saves" lists them.`);
  const federates = snapshot.federates.map(({ name, type, clock }) => ({
    name,
    type,
    isConstrained: clock.settings.constraint === 'on',
  }));
  const reason = `none of ${federates.map(({ name }) => name).join(', ')} has joined`;
  return { label, federates, isOverdue: false, state: 'waitingForFederates', reason };
}

/**
 * Restores a save once its federates have joined; the federation need not exist yet. It resolves when all have restored.
 * The order is withdrawn if it has not begun within `waitMs`, or when `isAbandoned` says so.
 */
export async function restore(
  host: Host,
  name: string,
  label: string,
  waitMs: number,
  isAbandoned: () => boolean,
): Promise<void> {
  const { restoreOrders, federations } = host.core;
  const other = restoreOrders.get(name);
  if (other) throw new RtiError('RestoreInProgress', `An operator is restoring "${other.label}" already.`);
  const order = orderFor(host, name, label);
  restoreOrders.set(name, order);
  const deadline = performance.now() + waitMs;
  try {
    for (let busyAt = performance.now(); !host.isStopped && !isAbandoned(); await delay(POLL_MS)) {
      const federation = federations.get(name);
      const now = performance.now();
      if (order.state !== 'waitingForStart' || [...(federation?.federates.values() ?? [])].some(isStarting))
        busyAt = now;
      order.isOverdue = now - busyAt >= START_MS || now >= deadline;
      if (federation && order.state !== 'restoring') host.act(() => conclude(federation, 0));
      if (order.state === 'restored') return;
      if (order.state === 'failed') throw failure(label, order.reason);
      if (order.state !== 'restoring' && now >= deadline)
        throw failure(label, order.reason || 'the federation is busy');
    }
    throw failure(label, 'the order was withdrawn');
  } finally {
    restoreOrders.delete(name);
  }
}
