/** A wait that lasts this long is told to the user. */
const NOTICE_MS = 1000;

/** A restore has begun, and undoes what is being played. */
export class Interrupted extends Error {}

/** Lets a replay wait for conditions that callbacks change, and ends every wait when the replay fails. */
export class Waiting {
  readonly #wakes: (() => void)[] = [];
  /** The numbers of the last restore that has begun, and of the last that the replay has turned to. */
  #begun = 0;
  #met = 0;
  #failure: { error: unknown } | undefined;

  constructor(
    private readonly patienceMs: number,
    private readonly onWait: ((what: string) => void) | undefined,
  ) {}

  changed(): void {
    for (const wake of this.#wakes.splice(0)) wake();
  }

  fail(error: unknown): void {
    this.#failure ??= { error };
    this.changed();
  }

  /** Every wait ends in `Interrupted` until `resume` has the same number. */
  interrupt(restore: number): void {
    this.#begun = Math.max(this.#begun, restore);
    this.changed();
  }

  resume(restore: number): void {
    this.#met = restore;
  }

  get isInterrupted(): boolean {
    return this.#begun > this.#met && !this.#failure;
  }

  check(): void {
    if (this.#failure) throw this.#failure.error;
    if (this.isInterrupted) throw new Interrupted();
  }

  /** For a call that ends with a callback, which a restore would keep back. */
  async for<Value>(call: Promise<Value>): Promise<Value> {
    let isSettled = false;
    const settle = (): void => {
      isSettled = true;
      this.changed();
    };
    call.then(settle, settle);
    await this.until(() => isSettled, 'the RTI');
    return call;
  }

  async until(holds: () => boolean, what: string): Promise<void> {
    this.check();
    if (holds()) return;
    const notice = setTimeout(() => this.onWait?.(what), NOTICE_MS);
    try {
      do {
        await new Promise<void>((resolve) => this.#wakes.push(resolve));
        this.check();
      } while (!holds());
    } finally {
      clearTimeout(notice);
    }
  }

  /** For what a changed federate may never do. It gives up, with false, once `progress` has stood still for too long. */
  async patientlyUntil(holds: () => boolean, what: string, progress: () => unknown = () => 0): Promise<boolean> {
    if (holds()) return true;
    let last = progress();
    let hasGivenUp = false;
    const look = (): void => {
      hasGivenUp = progress() === last;
      last = progress();
      this.changed();
    };
    const timer = setInterval(look, Math.min(this.patienceMs, 2 ** 31 - 1));
    await this.until(() => hasGivenUp || holds(), what).finally(() => clearInterval(timer));
    return holds();
  }
}
