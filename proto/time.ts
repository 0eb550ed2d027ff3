// The arithmetic of logical time, on which the RTI and its clients must agree exactly.
import { RtiError } from './error.js';
import type { Bound, LogicalTime } from './generated/common.js';

export type TimeImplementation = 'HLAfloat64Time' | 'HLAinteger64Time';

/** One representation of time. Intervals have the same representation, and `initial` is also the zero interval. */
export interface TimeDomain {
  readonly name: TimeImplementation;
  readonly initial: LogicalTime;
  readonly final: LogicalTime;
  includes(value: LogicalTime): boolean;
  /** Saturates at the final time. */
  add(time: LogicalTime, interval: LogicalTime): LogicalTime;
  subtract(time: LogicalTime, interval: LogicalTime): LogicalTime;
}

const FINAL_INTEGER = 2n ** 63n - 1n;

export const FLOAT_TIME: TimeDomain = {
  name: 'HLAfloat64Time',
  initial: 0,
  final: Number.MAX_VALUE,
  includes: (value) => typeof value === 'number' && value >= 0 && value <= Number.MAX_VALUE,
  add: (time, interval) => Math.min(Number(time) + Number(interval), Number.MAX_VALUE),
  subtract: (time, interval) => Number(time) - Number(interval),
};

export const INTEGER_TIME: TimeDomain = {
  name: 'HLAinteger64Time',
  initial: 0n,
  final: FINAL_INTEGER,
  includes: (value) => typeof value === 'bigint' && value >= 0n && value <= FINAL_INTEGER,
  add: (time, interval) => earlier(BigInt(time) + BigInt(interval), FINAL_INTEGER),
  subtract: (time, interval) => BigInt(time) - BigInt(interval),
};

export function timeDomain(name: string): TimeDomain {
  if (name === '' || name === FLOAT_TIME.name) return FLOAT_TIME;
  if (name === INTEGER_TIME.name) return INTEGER_TIME;
  throw new RtiError(
    'CouldNotCreateLogicalTimeFactory',
    `There is no time implementation "${name}". Use HLAfloat64Time or HLAinteger64Time.`,
  );
}

export function checkTime(
  domain: TimeDomain,
  value: LogicalTime,
  code: 'InvalidLogicalTime' | 'InvalidLookahead',
): void {
  if (domain.includes(value)) return;
  const kind = domain === FLOAT_TIME ? 'a float' : 'an integer';
  const given = typeof value === 'string' ? `The text "${value}"` : value;
  const beyond = domain === INTEGER_TIME ? ', as a bigint from 2^53 on' : '';
  throw new RtiError(code, `${given} is not an ${domain.name} value. Give ${kind} from 0 to ${domain.final}${beyond}.`);
}

export function earlier(a: LogicalTime, b: LogicalTime): LogicalTime {
  return b < a ? b : a;
}

export function later(a: LogicalTime, b: LogicalTime): LogicalTime {
  if (b > a) return b;
  return a;
}

/** Bounds are ordered by time, and a closed one precedes the open one of the same time. */
export function precedes(a: Bound, b: Bound): boolean {
  return a.time < b.time || (a.time === b.time && !a.open && b.open);
}

export function lowerBound(a: Bound, b: Bound): Bound {
  return precedes(b, a) ? b : a;
}

export function higherBound(a: Bound, b: Bound): Bound {
  return precedes(a, b) ? b : a;
}

/**
 * The bound of a federate at `time`. It is open if the time is complete, as after a time advance request or a next
 * message request, and the lookahead adds nothing: it is zero, or lost to rounding or saturation.
 */
export function boundAt(domain: TimeDomain, time: LogicalTime, isComplete: boolean, lookahead: LogicalTime): Bound {
  const sum = domain.add(time, lookahead);
  return { time: sum, open: isComplete && sum === time };
}

export function allows(bound: Bound, stamp: LogicalTime): boolean {
  return stamp > bound.time || (stamp === bound.time && !bound.open);
}

export function checkStamp(stamp: LogicalTime, bound: Bound): void {
  if (allows(bound, stamp)) return;
  throw new RtiError(
    'InvalidLogicalTime',
    `The timestamp ${stamp} is too early: this federate has promised to send only ` +
      `${bound.open ? 'after' : 'from'} ${bound.time}. Use a later timestamp, or a smaller lookahead.`,
  );
}

/** Orders a sender's messages of one stamp by the tie orders that it gave them. Having none is like an empty one. */
export function compareTieOrders(a: Uint8Array | undefined, b: Uint8Array | undefined): number {
  return a && b ? Buffer.compare(a, b) : (a?.length ?? 0) - (b?.length ?? 0);
}
