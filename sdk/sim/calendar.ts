import { refuse, SimulationError } from './errors.js';
import type { EventList, Ranked } from './event-list.js';

/** Whatever can be on the event list. */
export interface Activity extends Ranked {
  time: number;
  order: number;
  /** By this the digest knows an event or a process. */
  id?: number;
  fire(): void;
  /** Names it in an error, as in `process "customer"`. */
  describe(): string;
}

/** The `slot` of an activity that is not on the list. */
export const UNLISTED = -1;

/** The clock and the event list, which all the models of one run share. */
export class Calendar {
  now = 0;
  /** The activity that is firing. */
  current: Activity | undefined;
  /** Told before each run or step, and after the last event of each time. */
  observer: { starting(): void; timeEnded(): void } | undefined;
  private added = 0;
  private isStopped = false;
  /** Once set, the run is over for good: the model's state is no longer to be trusted. */
  private failure: Error | undefined;

  constructor(
    readonly list: EventList<Activity>,
    private readonly maxPending: number,
  ) {}

  /** Lists an activity behind those of its time and priority, or ahead of them. One that is listed already moves. */
  add(activity: Activity, time: number, isAhead = false): void {
    if (activity.slot !== UNLISTED) this.list.remove(activity);
    else if (this.list.size >= this.maxPending) this.overflow();
    activity.time = time;
    activity.order = isAhead ? -++this.added : ++this.added;
    activity.slot = 0;
    this.list.add(activity);
  }

  remove(activity: Activity): boolean {
    if (activity.slot === UNLISTED) return false;
    this.list.remove(activity);
    activity.slot = UNLISTED;
    return true;
  }

  /** Takes all the activities off the list, and gives them in their order. */
  clear(): Activity[] {
    const activities: Activity[] = [];
    for (let next = this.list.first(); next; next = this.list.first()) {
      this.remove(next);
      activities.push(next);
    }
    return activities;
  }

  peek(): number {
    return this.list.first()?.time ?? Number.POSITIVE_INFINITY;
  }

  step(): boolean {
    this.begin();
    const next = this.list.first();
    if (next === undefined || next.time === Number.POSITIVE_INFINITY) return false;
    this.fire(next);
    if (this.failure) throw this.failure;
    return true;
  }

  run(until: number): void {
    if (typeof until !== 'number' || !(until >= this.now)) refuse('the end of a run', `${this.now} or later`, until);
    this.begin();
    const { list } = this;
    for (let next = list.first(); next !== undefined && next.time < until; next = list.first()) {
      this.fire(next);
      if (!this.isStopped) continue;
      if (this.failure) throw this.failure;
      return;
    }
    if (until < Number.POSITIVE_INFINITY) this.now = until;
  }

  stop(): void {
    this.isStopped = true;
  }

  /** Whether the last run or step was ended by `stop`. */
  get wasStopped(): boolean {
    return this.isStopped;
  }

  private begin(): void {
    if (this.failure) throw this.failure;
    if (this.current) throw new Error('the simulator is running already; an event cannot run or step it');
    this.isStopped = false;
    this.observer?.starting();
  }

  private fire(activity: Activity): void {
    this.list.remove(activity);
    activity.slot = UNLISTED;
    this.now = activity.time;
    this.current = activity;
    try {
      activity.fire();
      if (this.observer !== undefined && this.peek() > this.now) this.observer.timeEnded();
    } catch (error) {
      this.fail(error);
    }
    this.current = undefined;
  }

  private fail(error: unknown): void {
    const isNamed = error instanceof SimulationError;
    this.failure ??= isNamed ? error : new SimulationError(this.current?.describe() ?? 'the model', this.now, error);
    this.isStopped = true;
  }

  /** Fails the run even if the model catches the error, because the event is lost. */
  private overflow(): never {
    const error = new RangeError(`more than ${this.maxPending} events are pending; raise maxPending if that is meant`);
    this.fail(error);
    throw error;
  }
}
