import { ensure } from '../../../proto/collections.js';
import type { Bound, LogicalTime } from '../../../proto/generated/common.js';
import { Heap, type HeapNode } from '../../../proto/heap.js';
import { boundAt, higherBound, lowerBound, precedes, type TimeDomain } from '../../../proto/time.js';
import type { Federate } from '../state.js';
import { ADVANCES, type Clock, nextStop, openEndedAdvance } from './clock.js';

interface Ranked {
  readonly federate: Federate;
  readonly bound: Bound;
}

/** A regulator that may be granted early, so that its bound follows its own GALT. */
interface Follower {
  readonly federate: Federate;
  readonly lookahead: LogicalTime;
  readonly promised: Bound;
  readonly completesTime: boolean;
}

interface Entries {
  regulator: HeapNode<Ranked> | undefined;
  follower: HeapNode<Follower> | undefined;
  waiter: HeapNode<Ranked> | undefined;
}

const noEntries = (): Entries => ({ regulator: undefined, follower: undefined, waiter: undefined });
const byBound = (a: Ranked, b: Ranked): boolean => precedes(a.bound, b.bound);
const byLookahead = (a: Follower, b: Follower): boolean => a.lookahead < b.lookahead;

/** The least GALT at which something happens for a federate, if it waits at all. */
function galtNeeded(clock: Clock, { initial }: TimeDomain): Bound | undefined {
  const { advance, constraint, queue } = clock;
  if (!advance) return constraint === 'pending' ? { time: clock.time, open: false } : undefined;
  if (clock.pause) return undefined;
  const { service } = advance;
  const isDueNow =
    constraint !== 'on' || service === 'flushQueueRequest' || (service === 'waitingFlush' && queue.size > 0);
  if (isDueNow) return { time: initial, open: false };
  const { completesTime, mayEndEarly } = ADVANCES[service];
  const time = nextStop(clock, advance);
  // A stamp on the way to the grant is held back until it is complete, so that ties come in one order.
  return { time, open: completesTime || (!mayEndEarly && time < advance.time) };
}

/**
 * Knows each federate's GALT and whose wait is over, in O(log n) a change.
 *
 * A follower's bound depends on its GALT, which depends on the other bounds. The greatest solution of those equations
 * is direct. Rank the regulators by the bound that each would have with no GALT to follow. The first keeps that bound,
 * since a lookahead never lowers a time, and it is the GALT of everyone else. Only the first one's own GALT needs more:
 * the runner-up's bound, or that of a follower granted at the first one's bound.
 */
export class TimeBoard {
  readonly #entries = new Map<Federate, Entries>();
  readonly #regulators = new Heap(byBound);
  readonly #waiters = new Heap(byBound);
  // Two heaps, because only among followers of one kind does the bound rise with the lookahead.
  readonly #completingFollowers = new Heap(byLookahead);
  readonly #availableFollowers = new Heap(byLookahead);

  constructor(private readonly domain: TimeDomain) {}

  update(federate: Federate): void {
    const { clock } = federate;
    const entries = ensure(this.#entries, federate, noEntries);
    this.#unlist(entries);
    if (clock.regulation) {
      const { lookahead, bound: promised } = clock.regulation;
      const advance = openEndedAdvance(clock);
      let bound = promised;
      if (advance) {
        const { completesTime } = ADVANCES[advance.service];
        bound = higherBound(promised, boundAt(this.domain, nextStop(clock, advance), completesTime, lookahead));
        entries.follower = this.#followers(completesTime).add({ federate, lookahead, promised, completesTime });
      }
      entries.regulator = this.#regulators.add({ federate, bound });
    }
    const needed = galtNeeded(clock, this.domain);
    if (needed) entries.waiter = this.#waiters.add({ federate, bound: needed });
  }

  remove(federate: Federate): void {
    const entries = this.#entries.get(federate);
    if (entries) this.#unlist(entries);
    this.#entries.delete(federate);
  }

  /** The least bound of all the regulators, if there are any. */
  get leastBound(): Bound | undefined {
    return this.#regulators.first()?.bound;
  }

  /** The least bound of the other regulators; undefined if there are none, and then nothing can arrive. */
  galt(federate: Federate): Bound | undefined {
    const first = this.#regulators.first();
    if (first?.federate !== federate) return first?.bound;
    const runnerUp = this.#regulators.second();
    if (!runnerUp) return undefined;
    let least = runnerUp.bound;
    const visit = (follower: Follower): boolean => {
      const followed = this.#follow(follower, first.bound);
      if (!precedes(followed, least)) return false;
      if (follower.federate !== federate) least = lowerBound(least, higherBound(follower.promised, followed));
      return true;
    };
    this.#completingFollowers.search(visit);
    this.#availableFollowers.search(visit);
    return least;
  }

  /** A regulator's bound as the others see it. */
  boundOf(federate: Federate): Bound | undefined {
    const { regulator, follower } = this.#entries.get(federate) ?? {};
    const galt = follower && this.galt(federate);
    if (!regulator || !follower || !galt) return regulator?.item.bound;
    return lowerBound(regulator.item.bound, higherBound(follower.item.promised, this.#follow(follower.item, galt)));
  }

  /** The GALT that a waiting federate needs for its next delivery or its grant. */
  neededBy(federate: Federate): Bound | undefined {
    return this.#entries.get(federate)?.waiter?.item.bound;
  }

  /**
   * A federate for which a delivery or a grant is due. All but the first regulator share its bound as their GALT, and
   * it never needs more than that itself. So if the keenest must wait, all must.
   */
  nextDue(): Federate | undefined {
    const keenest = this.#waiters.first();
    return keenest && hasReached(this.galt(keenest.federate), keenest.bound) ? keenest.federate : undefined;
  }

  #unlist(entries: Entries): void {
    const { regulator, follower, waiter } = entries;
    if (regulator) this.#regulators.remove(regulator);
    if (follower) this.#followers(follower.item.completesTime).remove(follower);
    if (waiter) this.#waiters.remove(waiter);
    entries.regulator = entries.follower = entries.waiter = undefined;
  }

  #follow({ completesTime, lookahead }: Follower, galt: Bound): Bound {
    return boundAt(this.domain, galt.time, completesTime || galt.open, lookahead);
  }

  #followers(completesTime: boolean): Heap<Follower> {
    return completesTime ? this.#completingFollowers : this.#availableFollowers;
  }
}

export function hasReached(galt: Bound | undefined, needed: Bound): boolean {
  return galt === undefined || !precedes(galt, needed);
}
