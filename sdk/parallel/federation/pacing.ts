import type { Request } from '../../bridge/bridge.js';
import { ModelError } from '../error.js';
import type { Event } from '../kernel/event.js';
import type { Partition } from '../kernel/partition.js';
import { TimeWarp, type TimeWarpOptions } from '../time-warp/time-warp.js';

/** Events between two looks at the RTI. */
const BATCH = 256;

/** How a federated run advances: a request, then the mail that it brought, then what the grant allows. */
export interface Pacing {
  /** How far it has run ahead, if it does. The RTI's console shows that. */
  readonly reached?: number;
  /** Does what needs no grant. */
  speculate(until: number): void;
  /** What to ask for. The messages of the event at `firstHeld` cannot leave before it commits. */
  plan(until: number, lookahead: number, firstHeld: number): Request;
  receive(event: Event): void;
  annihilate(event: Event): void;
  commit(granted: number, request: Request): void;
  /** Undoes the speculative events from `time` on. */
  undoFrom(time: number): void;
  /** Handles again the events that it had handled when it made the request. */
  redo(request: Request): void;
}

/** The latest time to ask for that still lets an event send: it lies later by the delay that the lookahead leaves unused. */
function latestRequest(eventTime: number, leastDelay: number, lookahead: number): number {
  const later = eventTime + 0.999 * (leastDelay - lookahead);
  return later + lookahead <= eventTime + leastDelay ? later : eventTime;
}

/** Handles an event only once the RTI has granted its time. */
export class ConservativePacing implements Pacing {
  constructor(
    private readonly partition: Partition,
    private readonly leastDelay: number,
  ) {}

  speculate(): void {}

  plan(until: number, lookahead: number): Request {
    const time = latestRequest(this.partition.queue.nextTime, this.leastDelay, lookahead);
    // The events at `until` are left to a later run, so the last request need not wait for that time to be complete.
    return time < until
      ? { service: 'nextMessageRequest', time }
      : { service: 'nextMessageRequestAvailable', time: until };
  }

  receive(event: Event): void {
    this.partition.queue.push(event);
  }

  /** Nothing is retracted, but a message of the same grant can change what a later one is to the model. */
  annihilate(event: Event): void {
    this.partition.queue.cancel(event);
  }

  commit(granted: number, { service }: Request): void {
    const { partition } = this;
    partition.advanceBefore(granted, Number.POSITIVE_INFINITY);
    while (service === 'nextMessageRequest' && partition.queue.nextTime === granted) partition.advance();
  }

  undoFrom(): void {}

  redo(): void {}
}

/** Time Warp, with the grant of a flush as its GVT. */
export class OptimisticPacing implements Pacing {
  private readonly warp: TimeWarp;
  private isIdle = false;

  constructor(
    private readonly partition: Partition,
    private readonly leastDelay: number,
    options: TimeWarpOptions,
    from: number,
  ) {
    this.warp = new TimeWarp(partition, options);
    this.warp.commit(from);
  }

  get reached(): number {
    return this.warp.lastHandled;
  }

  speculate(until: number): void {
    this.isIdle = this.warp.speculate(until, BATCH) < BATCH;
  }

  plan(until: number, lookahead: number, firstHeld: number): Request {
    const time = Math.min(this.partition.queue.nextTime, until);
    const limit = firstHeld < time ? latestRequest(firstHeld, this.leastDelay, lookahead) : time;
    if (limit === firstHeld && limit < time) {
      throw new ModelError(`At time ${limit}, the lookahead that Time Warp has to spare is lost in rounding`);
    }
    return { service: this.isIdle ? 'waitingFlush' : 'flush', time: Math.min(time, limit) };
  }

  receive(event: Event): void {
    this.warp.receive(event);
  }

  annihilate(event: Event): void {
    this.warp.annihilate(event);
  }

  commit(granted: number): void {
    this.warp.commit(granted);
  }

  undoFrom(time: number): void {
    this.warp.undoWhere(({ event }) => event.time >= time);
    this.warp.cancelStale((event) => event.time >= time);
  }

  redo({ time }: Request): void {
    this.warp.handleAllBefore(time);
  }
}
