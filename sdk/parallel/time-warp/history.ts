import { ModelError, stateError } from '../error.js';
import { messageToHandle } from '../kernel/context.js';
import { copyData } from '../kernel/data.js';
import { type Event, Kind } from '../kernel/event.js';
import type { Partition } from '../kernel/partition.js';
import type { Process } from '../kernel/process.js';
import { Step } from './step.js';

/** A reverse handler cannot undo a handler that threw halfway, so its process is still copied now and then. */
const REVERSIBLE_INTERVAL = 16;

/** State saving: keeps each process's steps, and brings back the state before any uncommitted one. */
export class History {
  /** Steps in use, with the committed ones that are kept for coasting forward. */
  size = 0;
  private free: Step | undefined;

  constructor(
    private readonly partition: Partition,
    private readonly interval: number | undefined,
  ) {}

  /** Adds the step of an event that is about to be handled. */
  append(event: Event): Step {
    const process = event.target;
    const previous = process.lastStep;
    const step = this.free ?? new Step(event);
    this.free = step.next;
    this.size++;
    step.event = event;
    step.next = undefined;
    step.previous = previous;
    step.failure = previous?.failure;
    if (previous === undefined) step.state = copyState(process, process.state);
    else if (this.isDueForCopy(previous)) copyOrFail(process, step);
    step.age = previous === undefined || step.state !== undefined ? 0 : previous.age + 1;
    step.save(process);
    if (previous !== undefined) previous.next = step;
    process.lastStep = step;
    process.firstUncommitted ??= step;
    return step;
  }

  /** Puts the process back as it was before `first`, and drops that step and the later ones. */
  rewind(first: Step): void {
    const process = first.event.target;
    const { previous } = first;
    if (previous?.failure === undefined) {
      if (first.state === undefined && canReverse(process, first)) reverse(process, first);
      else this.coast(process, first);
      first.restore(process);
    }
    if (process.firstUncommitted === first) process.firstUncommitted = undefined;
    if (previous !== undefined) previous.next = undefined;
    process.lastStep = previous;
    for (let step: Step | undefined = first; step !== undefined; ) {
      const next: Step | undefined = step.next;
      this.release(step);
      step = next;
    }
  }

  /** Fossil collection: frees the committed steps that no rollback will start from. */
  collect(process: Process): void {
    const last = process.lastStep;
    if (last === undefined) return;
    if (process.firstUncommitted === undefined && this.isDueForCopy(last)) this.forget(process);
    else {
      const base = nearestCopy(process.firstUncommitted ?? last);
      this.releaseFrom(base.previous);
      base.previous = undefined;
    }
  }

  /** Frees all the steps of a process that has nothing uncommitted. */
  forget(process: Process): void {
    this.releaseFrom(process.lastStep);
    process.lastStep = undefined;
  }

  private isDueForCopy({ age, failure, event }: Step): boolean {
    const interval = this.interval ?? (event.target.type?.reverse ? REVERSIBLE_INTERVAL : 1);
    return age + 1 >= interval && failure === undefined;
  }

  private coast(process: Process, until: Step): void {
    const base = nearestCopy(until);
    const saved = base.state ?? process.state;
    base.restore(process);
    process.state = base === until ? saved : copyState(process, saved);
    for (let step: Step | undefined = base; step !== undefined && step !== until; step = step.next) {
      // What it sends is dropped: the originals are still out.
      this.partition.run(step.event, copyData(step.event.message));
      this.partition.counters.coastedEvents++;
    }
  }

  private releaseFrom(newest: Step | undefined): void {
    for (let step = newest; step !== undefined; ) {
      const { previous } = step;
      this.partition.pool.recycle(step.event);
      this.release(step);
      step = previous;
    }
  }

  private release(step: Step): void {
    step.clear();
    step.next = this.free;
    this.free = step;
    this.size--;
  }
}

function copyState({ type, name }: Process, state: object): object {
  try {
    return type?.copy ? type.copy(state) : copyData(state);
  } catch (cause) {
    throw stateError(name, cause);
  }
}

/** The state may be one that only speculation reaches, so failing to copy it counts only if the step commits. */
function copyOrFail(process: Process, step: Step): void {
  try {
    step.state = copyState(process, process.state);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    step.failure = error;
  }
}

function nearestCopy(from: Step): Step {
  let step = from;
  while (step.age > 0 && step.previous !== undefined) step = step.previous;
  return step;
}

/** A start or a creation is its process's first step, so only the first to be undone can be one. */
function canReverse({ type, lastStep }: Process, first: Step): boolean {
  return type?.reverse !== undefined && lastStep?.failure === undefined && first.event.kind === Kind.Message;
}

function reverse(process: Process, first: Step): void {
  for (let step = process.lastStep; step !== undefined && step !== first.previous; step = step.previous) {
    process.type?.reverse?.(process.state, copyData(messageToHandle(step.event)), step.memo);
  }
}
