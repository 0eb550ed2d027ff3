import { type Activity, UNLISTED } from './calendar.js';
import { checkDelay, checkPriority, Interrupt, refuse, SimulationError } from './errors.js';
import type { EventOptions } from './event.js';
import type { Simulator } from './simulator.js';
import { Gathering, Wait, type WaitOptions, type WaitTarget } from './wait.js';

/**
 * The steps of a process. Yield a number to hold for that long, or a wait, such as `resource.request()`. The `yield`
 * gives false if the wait timed out or was refused, and otherwise true.
 */
export type Steps<Result = void> = Generator<number | Wait, Result, boolean>;

export type ProcessBody = Steps<unknown> | ((self: Process) => Steps<unknown>);

export interface ProcessOptions extends EventOptions {
  /** How long from now it starts; 0 by default. */
  delay?: number | undefined;
}

/** `scheduled`: about to start, holding, or about to go on. `waiting`: for a resource, a condition or the like. */
export type ProcessState = 'scheduled' | 'running' | 'waiting' | 'suspended' | 'finished';

export interface Process {
  readonly name: string;
  readonly state: ProcessState;
  /** Yield this to wait until the process has finished. */
  join(options?: WaitOptions): Wait;
  /**
   * Ends its hold or wait by throwing an `Interrupt` into it. A process that has yet to start, or has just been given
   * what it waited for, gets it at its next `yield`. Tells whether it was still alive.
   */
  interrupt(reason?: unknown): boolean;
  /** Freezes it, with what is left of its hold or timeout, until `resume`. It keeps its place in any queue. */
  suspend(): void;
  /** Undoes `suspend`, or ends a `yield sim.suspend()`. Tells whether there was either to end. */
  resume(): boolean;
  /** Moves its start, or the end of its hold, to `delay` from now. */
  reschedule(delay: number): void;
  /** Ends it now. Its `finally` blocks run, and the resources that it holds are released. */
  kill(): void;
}

/** Units of a resource that a process has been granted. */
export interface Holding {
  /** The process's holding before this one. */
  earlier: Holding | undefined;
  giveUp(): void;
}

/** What `sim.suspend()` waits for. */
export const RESUMPTION: WaitTarget = { name: 'resume()', enter: () => undefined, leave: () => {} };

/**
 * Each generator function gives its generators a shape of their own, so that looking up `next` on them is slow once a
 * program has a few. What they all inherit is looked up once, here.
 */
const GENERATOR: Steps<unknown> = Object.getPrototypeOf(function* () {}).prototype;
const { next } = GENERATOR;

export class GeneratorProcess implements Process, Activity {
  time = Number.NaN;
  readonly priority: number;
  order = 0;
  slot = UNLISTED;
  /** The latest of its holdings. */
  holding: Holding | undefined;
  id: number;
  private readonly steps: Steps<unknown>;
  /** `ready`: it has yet to start or its wait is over, and it must learn so before any interrupt. */
  private phase: 'ready' | 'running' | 'holding' | 'waiting' | 'interrupted' | 'finished' = 'ready';
  private wait: Wait | undefined;
  private interrupts: Interrupt[] | undefined;
  /** Set while it is suspended from outside: the delay to its next activation, if one was due. */
  private frozen: { delay: number | undefined } | undefined;
  private joiners: Gathering | undefined;

  constructor(
    readonly sim: Simulator,
    private readonly body: ProcessBody,
    private readonly options: ProcessOptions | undefined,
  ) {
    if (options !== undefined && typeof options !== 'object') refuse('the options of a process', 'an object', options);
    const delay = options?.delay ?? 0;
    this.priority = options?.priority ?? 0;
    checkDelay(delay);
    checkPriority(this.priority);
    this.steps = typeof body === 'function' ? body(this) : body;
    if (!Object.prototype.isPrototypeOf.call(GENERATOR, this.steps))
      throw new TypeError('a process needs a plain function*');
    this.id = sim.ledger.nextId();
    this.activateIn(delay);
  }

  get name(): string {
    return this.options?.name ?? ((typeof this.body === 'function' && this.body.name) || 'process');
  }

  get state(): ProcessState {
    if (this.phase === 'running' || this.phase === 'finished') return this.phase;
    if (this.frozen || this.wait?.target === RESUMPTION) return 'suspended';
    return this.phase === 'waiting' ? 'waiting' : 'scheduled';
  }

  join(options?: WaitOptions): Wait {
    this.joiners ??= new Gathering(`the end of ${this.name}`, () => this.phase === 'finished');
    return new Wait(this.joiners, options);
  }

  interrupt(reason?: unknown): boolean {
    return this.raise(new Interrupt(reason));
  }

  raise(interrupt: Interrupt): boolean {
    if (this.phase === 'finished') return false;
    this.interrupts ??= [];
    this.interrupts.push(interrupt);
    if (this.phase === 'holding') interrupt.remaining = this.frozen?.delay ?? this.time - this.sim.now;
    else if (this.phase !== 'waiting') return true;
    this.phase = 'interrupted';
    this.stopWaiting();
    this.activateIn(0);
    return true;
  }

  /** Takes back an interrupt that it has not yet been given. */
  withdraw(interrupt: Interrupt): void {
    this.interrupts = this.interrupts?.filter((other) => other !== interrupt);
  }

  suspend(): void {
    if (this.phase === 'running') throw new Error('a process suspends itself with `yield sim.suspend()`');
    if (this.phase === 'finished' || this.frozen) return;
    this.frozen = { delay: this.sim.calendar.remove(this) ? this.time - this.sim.now : undefined };
  }

  resume(): boolean {
    const { frozen } = this;
    this.frozen = undefined;
    if (this.wait?.target === RESUMPTION) this.wake();
    else if (!frozen) return false;
    else if (frozen.delay !== undefined) this.activateIn(frozen.delay);
    return true;
  }

  reschedule(delay: number): void {
    checkDelay(delay);
    if (this.phase !== 'holding' && this.phase !== 'ready') {
      throw new Error(`${this.describe()} is ${this.phase}, so it has no hold to reschedule`);
    }
    this.activateIn(delay);
  }

  kill(): void {
    if (this.phase === 'finished') return;
    if (this.phase === 'running')
      throw new Error(`${this.describe()} is running; a process ends itself with \`return\``);
    const { calendar } = this.sim;
    calendar.remove(this);
    this.stopWaiting();
    // Its `finally` blocks release resources in its own name.
    const killer = calendar.current;
    calendar.current = this;
    this.phase = 'running';
    try {
      if (!this.steps.return(undefined).done) throw new Error('a killed process cannot yield in a `finally` block');
    } catch (error) {
      throw new SimulationError(this.describe(), calendar.now, error);
    } finally {
      calendar.current = killer;
      this.finish();
    }
  }

  /** Its wait has succeeded, and the target has forgotten it. */
  wake(isAhead = false): void {
    this.wait = undefined;
    this.phase = 'ready';
    this.activateIn(0, isAhead);
  }

  fire(): void {
    const { ledger } = this.sim;
    ledger.commit(this.time, this.id);
    const hasTimedOut = this.wait !== undefined;
    const interrupt = this.phase === 'interrupted' ? this.interrupts?.shift() : undefined;
    this.phase = 'running';
    if (hasTimedOut) this.stopWaiting();
    if (ledger.trace) ledger.note(this.name, interrupt ? 'is interrupted' : hasTimedOut ? 'times out' : 'runs');
    let step = interrupt ? this.steps.throw(interrupt) : next.call(this.steps, !hasTimedOut);
    while (!step.done) {
      const request = step.value;
      const overdue = this.interrupts?.shift();
      if (overdue) {
        if (typeof request === 'number') overdue.remaining = request;
        step = this.steps.throw(overdue);
      } else if (typeof request === 'number') {
        this.hold(request);
        return;
      } else {
        const outcome = this.begin(request);
        if (outcome === undefined) return;
        step = next.call(this.steps, outcome);
      }
    }
    this.finish();
  }

  describe(): string {
    return this.sim.ledger.describe('process', this.name);
  }

  private hold(delay: number): void {
    checkDelay(delay);
    if (this.sim.ledger.trace) this.sim.ledger.note(this.name, `holds for ${delay}`);
    this.phase = 'holding';
    this.activateIn(delay);
  }

  private begin(wait: Wait): boolean | undefined {
    if (!(wait instanceof Wait)) {
      throw new TypeError(`it yielded ${String(wait)}, which is no delay or wait; call another generator with yield*`);
    }
    if (wait.process !== undefined) throw new Error(`this wait for ${wait.target.name} has been yielded before`);
    wait.process = this;
    wait.since = this.sim.now;
    const outcome = wait.target.enter(wait);
    if (outcome !== undefined) return outcome;
    if (this.sim.ledger.trace) this.sim.ledger.note(this.name, `waits for ${wait.target.name}`);
    this.wait = wait;
    this.phase = 'waiting';
    if (wait.timeout !== undefined) this.activateIn(wait.timeout);
    return undefined;
  }

  private activateIn(delay: number, isAhead = false): void {
    const { calendar } = this.sim;
    if (this.frozen) this.frozen.delay = delay;
    else calendar.add(this, calendar.now + delay, isAhead);
  }

  private stopWaiting(): void {
    const { wait } = this;
    this.wait = undefined;
    wait?.target.leave(wait);
  }

  private finish(): void {
    this.phase = 'finished';
    this.frozen = undefined;
    while (this.holding) this.holding.giveUp();
    if (this.sim.ledger.trace) this.sim.ledger.note(this.name, 'finishes');
    this.joiners?.wakeAll();
  }
}
