// A restore that an operator has ordered. After a crash the federates are started again one by one, and begin to run
// from time 0 as soon as all are there; so the order waits for them in the core, and cannot come too late.
import { messageOf } from '../../../proto/error.js';
import type { Federation } from '../state.js';
import { beginRestore, match, prepareRestore } from './restore.js';

export interface RestoreOrder {
  readonly label: string;
  readonly federates: readonly { readonly name: string; readonly type: string; readonly isConstrained: boolean }[];
  /** Set when the federates have been there for a while. Those that still do not advance are waiting for this. */
  isOverdue: boolean;
  state: 'waitingForFederates' | 'waitingForStart' | 'restoring' | 'restored' | 'failed';
  /** Who is missing, or why it failed. */
  reason: string;
}

/** Until a federate advances it may still be setting itself up, with calls that a restore would make void. */
export function beginIfReady(federation: Federation, order: RestoreOrder): void {
  if (order.state !== 'waitingForFederates' && order.state !== 'waitingForStart') return;
  const { matches, missing, strangers } = match(federation, order.federates);
  order.state = missing.length > 0 ? 'waitingForFederates' : 'waitingForStart';
  order.reason = missing.join(', and ');
  if (missing.length > 0 && strangers.length === 0) return;
  const constrained = [...matches].filter(([{ isConstrained }]) => isConstrained);
  const hasStarted =
    constrained.length > 0 &&
    constrained.every(
      ([, { clock }]) =>
        clock.constraint === 'on' &&
        (clock.advance ? clock.advance.service !== 'enableTimeRegulation' : clock.time > 0),
    );
  if (!hasStarted && !order.isOverdue && strangers.length === 0) return;
  try {
    beginRestore(federation, prepareRestore(federation, order.label));
    order.state = 'restoring';
  } catch (error) {
    order.state = 'failed';
    order.reason = messageOf(error);
  }
}

/** Follows the end of any restore. */
export function noteOutcome({ registry, name }: Federation, failure: string | undefined): void {
  const order = registry.restoreOrders.get(name);
  if (order?.state !== 'restoring') return;
  order.state = failure === undefined ? 'restored' : 'failed';
  order.reason = failure ?? '';
}
