import { checkWhole, ModelError } from '../error.js';
import { copyData, isSameData } from '../kernel/data.js';
import { hashData } from '../kernel/digest.js';
import { type Event, Kind, precedes, Status } from '../kernel/event.js';
import { failureOf, type Partition } from '../kernel/partition.js';
import type { Process } from '../kernel/process.js';
import { History } from './history.js';
import { OptimismWindow } from './optimism.js';
import type { Step } from './step.js';

/** A worker stops speculating short of its budget, to leave room for what others send it. */
const SPECULATIVE_SHARE = 0.75;

export interface TimeWarpOptions {
  /** Copies a state before every so many of its events, and coasts forward from there. 1, or 16 with `reverse`. */
  checkpointInterval?: number | undefined;
  /** `lazy` cancels a message only if handling its cause again does not send the same. `aggressive` by default. */
  cancellation?: 'aggressive' | 'lazy' | undefined;
  /** How far past GVT events may be handled. By default it adapts to the share of work that is rolled back. */
  window?: number | undefined;
  /** The most speculative events, handled or sent, that a worker may hold. 20,000 by default. */
  memoryBudget?: number | undefined;
}

export const TIME_WARP_OPTIONS = ['checkpointInterval', 'cancellation', 'window', 'memoryBudget'] as const;

/** Optimistic execution of one partition. Its driver brings in messages, anti-messages and GVT. */
export class TimeWarp {
  /** No event before this time can arrive or be undone. */
  gvt = 0;
  /** The time of the event that was handled last, which may since have been undone. */
  lastHandled = 0;
  readonly budget: number;
  /** Messages from elsewhere that their senders could still cancel. The driver counts them. */
  cancellable = 0;
  /** Uncommitted steps, and what they have sent. */
  private speculative = 0;
  private notableSteps = 0;
  private readonly history: History;
  private readonly window: OptimismWindow;
  private readonly isLazy: boolean;
  /** Holds every process that has uncommitted steps. */
  private readonly listed: Process[] = [];
  /** Events to annihilate. A list in place of recursion, as a cascade can be long. */
  private readonly doomed: Event[] = [];

  constructor(
    private readonly partition: Partition,
    { checkpointInterval, cancellation = 'aggressive', window, memoryBudget = 20_000 }: TimeWarpOptions,
  ) {
    if (checkpointInterval !== undefined) checkWhole('checkpointInterval', checkpointInterval, 1);
    if (cancellation !== 'aggressive' && cancellation !== 'lazy') {
      throw new ModelError(`The cancellation must be "aggressive" or "lazy", not "${cancellation}"`);
    }
    this.budget = checkWhole('memoryBudget', memoryBudget, 1);
    this.history = new History(partition, checkpointInterval);
    this.window = new OptimismWindow(window);
    this.isLazy = cancellation === 'lazy';
  }

  /** What counts against the memory budget. */
  get held(): number {
    return this.speculative + this.cancellable;
  }

  /** Handles at most `most` of the events before `until`, as window and budget allow. Returns how many. */
  speculate(until: number, most: number): number {
    const { queue, counters } = this.partition;
    const horizon = this.gvt + this.window.width;
    let handled = 0;
    let reached = this.gvt;
    for (; handled < most; handled++) {
      const time = queue.nextTime;
      if (time >= until) break;
      if (time > horizon) this.window.noteBinding();
      // The events at GVT are exempt, or nothing would move.
      if (time > this.gvt && (time > horizon || this.held >= SPECULATIVE_SHARE * this.budget)) break;
      this.handle(queue.pop());
      reached = time;
    }
    if (handled > 0) this.lastHandled = reached;
    this.window.noteHandled(handled, reached - this.gvt);
    counters.peakEvents = Math.max(counters.peakEvents, queue.size + this.history.size);
    this.checkPending();
    return handled;
  }

  /** Ignores window and budget, for events that have been handled within them before. */
  handleAllBefore(time: number): void {
    const { queue } = this.partition;
    while (queue.nextTime < time) this.handle(queue.pop());
  }

  /** Queues an event, after rolling back its process if it is a straggler. */
  receive(event: Event): void {
    if (event.time < this.gvt) throw new Error(`An event at ${event.time} arrived after GVT had reached ${this.gvt}`);
    this.enqueue(event);
    this.settle();
  }

  /** Takes the anti-message of a received event. */
  annihilate(event: Event): void {
    this.doomed.push(event);
    this.settle();
  }

  /** Undoes, with aggressive cancellation, every uncommitted step that matches and all that depends on it. */
  undoWhere(matches: (step: Step) => boolean): void {
    for (const process of this.listed) {
      let step = process.firstUncommitted;
      while (step !== undefined && !matches(step)) step = step.next;
      if (step !== undefined) this.rollBack(step, false);
    }
    this.settle();
  }

  /** Cancels what lazy cancellation has kept out for the pending events that match. */
  cancelStale(matches: (event: Event) => boolean): void {
    if (!this.isLazy) return;
    for (const event of this.partition.queue.toArray()) if (matches(event)) this.cancelStaleOf(event);
    this.settle();
  }

  *uncommitted(): Generator<Step> {
    for (const process of this.listed) {
      for (let step = process.firstUncommitted; step !== undefined; step = step.next) yield step;
    }
  }

  /** Commits the events before `gvt` and frees their history. Throws if a handler failed in one of them. */
  commit(gvt: number): void {
    this.window.adapt();
    if (gvt <= this.gvt) return;
    this.gvt = gvt;
    if (this.notableSteps > 0) this.commitEffects(gvt);
    const { listed } = this;
    let kept = 0;
    for (const process of listed) {
      let step = process.firstUncommitted;
      for (; step !== undefined && step.event.time < gvt; step = step.next) {
        process.commit(step.event, step.messageHash);
        this.retire(step);
      }
      if (step !== process.firstUncommitted) {
        process.firstUncommitted = step;
        this.history.collect(process);
      }
      if (step === undefined) process.isListed = false;
      else listed[kept++] = process;
    }
    listed.length = kept;
    this.checkPending();
  }

  /** Drops the history that is kept for coasting, before a process with nothing uncommitted is moved or changed. */
  forget(process: Process): void {
    this.history.forget(process);
  }

  private commitEffects(gvt: number): void {
    const due: Step[] = [];
    for (const { firstUncommitted } of this.listed) {
      for (let step = firstUncommitted; step !== undefined && step.event.time < gvt; step = step.next) {
        if (step.isNotable) due.push(step);
      }
    }
    for (const { event, sent, failure } of due.sort((a, b) => (precedes(a.event, b.event) ? -1 : 1))) {
      if (failure !== undefined) throw failure;
      this.partition.commitEffects(event, sent);
    }
  }

  /** The step is no longer speculative: it has committed or been undone. */
  private retire(step: Step): void {
    this.speculative -= 1 + step.sentLength;
    if (step.isNotable) this.notableSteps--;
  }

  /** Speculation may fill the queue with events that will be cancelled, and those must not fail the run. */
  private checkPending(): void {
    const { queue, directory } = this.partition;
    const doubtful = Math.min(this.held, 2 * this.budget * directory.places);
    this.partition.checkPending(queue.size - doubtful, this.gvt);
  }

  private handle(event: Event): void {
    const { partition } = this;
    const process = event.target;
    const step = this.history.append(event);
    if (!process.isListed) {
      process.isListed = true;
      this.listed.push(process);
    }
    if (step.failure === undefined) {
      try {
        step.messageHash = hashData(event.message);
        step.sent = partition.run(event, copyData(event.message));
        step.memo = partition.memo;
      } catch (cause) {
        step.failure = failureOf(event, cause);
      }
    }
    if (event.stale !== undefined) this.reuseStale(step);
    for (let sent = step.sent; sent !== undefined; sent = sent.sibling) {
      step.sentLength++;
      if (sent.kind >= Kind.Interaction) step.hasEffects = true;
      if (sent.status !== Status.Unqueued) continue;
      if (partition.keeps(sent)) this.enqueue(sent);
      else if (sent.kind <= Kind.Update) {
        sent.status = Status.Pending;
        partition.outlet.send(sent, event.time, event);
      }
    }
    this.speculative += 1 + step.sentLength;
    if (step.isNotable) this.notableSteps++;
    if (this.doomed.length > 0) this.settle();
  }

  /** Lazy cancellation: keeps the earlier messages that the handler has just sent again, and cancels the others. */
  private reuseStale(step: Step): void {
    const { event } = step;
    const stale = new Map<number, Event>();
    for (let old = event.stale; old !== undefined; old = old.sibling) {
      stale.set(old.count, old);
    }
    event.stale = undefined;
    let tail: Event | undefined;
    for (let fresh = step.sent; fresh !== undefined; fresh = fresh.sibling) {
      const old = stale.get(fresh.count);
      const kept = old !== undefined && isSameSend(old, fresh) ? old : fresh;
      if (kept === old) {
        stale.delete(old.count);
        old.sibling = fresh.sibling;
        this.partition.counters.reusedMessages++;
      }
      if (tail === undefined) step.sent = kept;
      else tail.sibling = kept;
      tail = kept;
    }
    for (const old of stale.values()) this.cancel(old, event.time);
  }

  private enqueue(event: Event): void {
    let first: Step | undefined;
    for (let step = event.target.lastStep; step !== undefined && precedes(event, step.event); step = step.previous) {
      first = step;
    }
    if (first !== undefined) this.rollBack(first, this.isLazy);
    this.partition.queue.push(event);
  }

  private rollBack(first: Step, isLazy: boolean): void {
    const { queue, counters } = this.partition;
    let undone = 0;
    for (let step: Step | undefined = first; step !== undefined; step = step.next) {
      const { event } = step;
      event.stale = step.sent;
      if (!isLazy) this.cancelStaleOf(event);
      else if (step.hasEffects) this.keepReusable(event);
      queue.push(event);
      this.retire(step);
      undone++;
    }
    this.history.rewind(first);
    this.window.noteUndone(undone);
    counters.rollbacks++;
    counters.rolledBackEvents += undone;
  }

  /** The messages about an object must leave in the order of their events, so they are always sent anew. */
  private keepReusable(event: Event): void {
    let tail: Event | undefined;
    for (let old = event.stale; old !== undefined; old = old.sibling) {
      if (old.kind <= Kind.Interaction) tail = old;
      else {
        if (tail === undefined) event.stale = old.sibling;
        else tail.sibling = old.sibling;
        this.cancel(old, event.time);
      }
    }
  }

  private cancelStaleOf(event: Event): void {
    for (let old = event.stale; old !== undefined; old = old.sibling) this.cancel(old, event.time);
    event.stale = undefined;
  }

  private cancel(sent: Event, sentAt: number): void {
    if (sent.kind > Kind.Update) return;
    this.partition.counters.antiMessages++;
    if (this.partition.keeps(sent)) this.doomed.push(sent);
    else this.partition.outlet.cancel(sent, sentAt);
  }

  private settle(): void {
    for (let event = this.doomed.pop(); event !== undefined; event = this.doomed.pop()) {
      if (event.status === Status.Handled) this.rollBack(stepOf(event), this.isLazy);
      this.cancelStaleOf(event);
      this.partition.queue.cancel(event);
    }
  }
}

function isSameSend(a: Event, b: Event): boolean {
  return a.kind === b.kind && a.time === b.time && a.target === b.target && isSameData(a.message, b.message);
}

function stepOf(event: Event): Step {
  const { lastStep, firstUncommitted } = event.target;
  for (let step = lastStep; step !== undefined && firstUncommitted !== undefined; step = step.previous) {
    if (step.event === event) return step;
    if (step === firstUncommitted) break;
  }
  throw new Error(`The committed event at ${event.time} for "${event.target.name}" was cancelled`);
}
