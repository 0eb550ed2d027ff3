import { type Activity, UNLISTED } from './calendar.js';
import { checkDelay, checkPriority, refuse } from './errors.js';
import type { Simulator } from './simulator.js';

export interface EventOptions {
  /** For errors and the trace; the function's own name by default. */
  name?: string | undefined;
  /** Among events of one time the lowest goes first, then the earliest scheduled. 0 by default. */
  priority?: number | undefined;
}

/** An action that is pending at most once at a time, and can be scheduled again and again. */
export interface SimEvent {
  readonly name: string;
  readonly isPending: boolean;
  /** The time for which it was last scheduled. */
  readonly time: number;
  /** Schedules it `delay` from now. If it is pending, it moves. */
  schedule(delay: number): this;
  scheduleAt(time: number): this;
  /** Schedules it now, ahead of the other events of its priority. */
  scheduleNext(): this;
  /** Tells whether it was pending. */
  cancel(): boolean;
}

export class ActionEvent implements SimEvent, Activity {
  time = Number.NaN;
  readonly priority: number;
  order = 0;
  slot = UNLISTED;
  id: number;

  constructor(
    private readonly sim: Simulator,
    private readonly action: () => void,
    private readonly options: EventOptions | undefined,
  ) {
    if (typeof action !== 'function') throw new TypeError(`an event needs a function, not ${String(action)}`);
    // Only generator and async functions have this tag. Calling one would return before its work is done.
    if (Symbol.toStringTag in action) {
      throw new TypeError('an event cannot be a function* or async; start a function* with sim.process');
    }
    this.priority = options?.priority ?? 0;
    checkPriority(this.priority);
    this.id = sim.ledger.nextId();
  }

  get name(): string {
    return this.options?.name ?? (this.action.name || 'event');
  }

  get isPending(): boolean {
    return this.slot !== UNLISTED;
  }

  schedule(delay: number): this {
    checkDelay(delay);
    const { calendar } = this.sim;
    calendar.add(this, calendar.now + delay);
    return this;
  }

  scheduleAt(time: number): this {
    const { calendar } = this.sim;
    if (typeof time !== 'number' || !(time >= calendar.now))
      refuse("an event's time", `${calendar.now} or later`, time);
    calendar.add(this, time);
    return this;
  }

  scheduleNext(): this {
    this.sim.calendar.add(this, this.sim.now, true);
    return this;
  }

  cancel(): boolean {
    return this.sim.calendar.remove(this);
  }

  fire(): void {
    const { ledger } = this.sim;
    ledger.commit(this.time, this.id);
    if (ledger.trace) ledger.note(this.name, 'fires');
    this.action();
  }

  describe(): string {
    return this.sim.ledger.describe('event', this.name);
  }
}
