import type { LogicalTime } from '../../../proto/generated/common.js';
import { readyLabel } from '../../../proto/start.js';
import type { Entry } from '../entries.js';
import { Interpreter } from '../events.js';
import { describeTransfer, type Transfer, transferOf } from './transfers.js';
import type { Waiting } from './waiting.js';

export interface Divergence {
  readonly federate: string;
  /** A whole sentence. */
  readonly explanation: string;
}

/** The real federates' cues. After a restore they count from there, since it may have found them further or less far. */
class Cues {
  readonly #offsets = new Map<string, number>();
  readonly #restored = new Set<string>();

  constructor(private readonly names: ReadonlySet<string>) {}

  /** The count that a federate has reached with this entry, if the entry tells. */
  take(entry: Entry): number | undefined {
    if (entry.kind === 'restored') for (const name of this.names) this.#restored.add(name);
    if (!('cue' in entry) || !this.names.has(entry.sender)) return undefined;
    if (entry.kind === 'joined') this.#offsets.set(entry.sender, this.#restored.delete(entry.sender) ? entry.cue : 0);
    else if (entry.cue === 0) return undefined;
    return entry.cue - (this.#offsets.get(entry.sender) ?? 0);
  }
}

/** One for each attribute, as the RTI may group them otherwise from run to run. */
function keysOf({ sender, service, object, attributes }: Transfer): string[] {
  return attributes.map((attribute) => JSON.stringify([sender, service, object, attribute]));
}

/** The real federates of a replay: what the recording expects of them so far, and how far their journal shows them to be. */
export class Audience {
  /** The first of each federate. A real one that has any is no longer waited for. */
  readonly divergences = new Map<string, Divergence>();
  /** How many restores the running federation has had. */
  restores = 0;
  readonly #interpreter = new Interpreter('the running federation');
  readonly #observedCues: Cues;
  readonly #recordedCues: Cues;
  readonly #cues = new Map<string, number>();
  readonly #expected = new Map<string, number>();
  /** How often each has been seen and not yet been waited for. */
  readonly #transfers = new Map<string, number>();
  /** Those that have come to the end of `startWith`. */
  readonly #started = new Set<string>();
  #reached: LogicalTime | undefined;
  /** A time at which the constrained federates were waited for in vain. */
  #stuckAt: LogicalTime | undefined;

  constructor(
    readonly names: ReadonlySet<string>,
    private readonly waiting: Waiting,
  ) {
    this.#observedCues = new Cues(names);
    this.#recordedCues = new Cues(names);
  }

  /** Takes an entry of the running federation. */
  observe(entry: Entry): void {
    const cue = this.#observedCues.take(entry);
    if (entry.kind === 'began' || entry.kind === 'model') this.#interpreter.eventOf(entry);
    else if (entry.kind === 'progress') this.#reached = entry.reached;
    else if (entry.kind === 'restored') {
      this.restores++;
      this.#cues.clear();
      this.#transfers.clear();
    } else if (!('sender' in entry) || !this.names.has(entry.sender)) return;
    else if (entry.kind === 'resigned') this.#cues.set(entry.sender, Number.POSITIVE_INFINITY);
    else if (entry.kind === 'achieved' && entry.label === readyLabel(entry.sender)) this.#started.add(entry.sender);
    else if (cue !== undefined) this.#cues.set(entry.sender, cue);
    else if (entry.kind === 'ownership' || entry.kind === 'acquired')
      this.#count(transferOf(entry, this.#interpreter.catalogue), 1);
    this.waiting.changed();
  }

  /** Takes an entry of the recording. */
  expect(entry: Entry): void {
    const cue = this.#recordedCues.take(entry);
    if (entry.kind === 'restored') this.#expected.clear();
    if (cue !== undefined && 'sender' in entry && !this.divergences.has(entry.sender))
      this.#expected.set(entry.sender, cue);
  }

  diverge(federate: string, what: string): void {
    if (!this.divergences.has(federate))
      this.divergences.set(federate, { federate, explanation: `${federate} ${what.replace(/\.$/, '')}.` });
  }

  get isExpected(): boolean {
    return this.#expected.size > 0;
  }

  async waitForCues(): Promise<void> {
    for (const [name, cue] of this.#expected) {
      await this.waiting.until(() => this.#cues.has(name), `${name} to join`);
      await this.waitFor(name, 'subscribe or send', () => (this.#cues.get(name) ?? 0) >= cue);
    }
    this.#expected.clear();
  }

  async waitForTransfer(transfer: Transfer, remark = ''): Promise<void> {
    const keys = keysOf(transfer);
    const isSeen = (): boolean => keys.every((key) => this.#transfers.has(key));
    if (await this.waitFor(transfer.sender, describeTransfer(transfer), isSeen, remark)) this.#count(transfer, -1);
  }

  async waitForStart(name: string): Promise<void> {
    if (this.names.has(name)) await this.waitFor(name, 'call startWith', () => this.#started.has(name));
  }

  /** False if the federate has diverged instead. */
  async waitFor(name: string, what: string, isDone: () => boolean, remark = ''): Promise<boolean> {
    if (this.divergences.has(name)) return isDone();
    const cues = (): number | undefined => this.#cues.get(name);
    const deed = `${what} as it did in the recording`;
    await this.waiting.patientlyUntil(isDone, `${name} to ${deed}`, () => `${cues()} ${this.#reached}`);
    if (!isDone()) this.diverge(name, `did not ${deed}${remark}`);
    return isDone();
  }

  /** Waits for as long as it takes, since going on would fill their queues. */
  waitToReach(time: LogicalTime): Promise<void> {
    return this.waiting.until(() => this.#hasReached(time), `the federates to reach time ${time}`);
  }

  async letReach(time: LogicalTime): Promise<void> {
    if (this.names.size === 0 || (this.#stuckAt !== undefined && this.#stuckAt === this.#reached)) return;
    const what = `the federates to reach time ${time}`;
    const isThere = await this.waiting.patientlyUntil(
      () => this.#hasReached(time),
      what,
      () => this.#reached,
    );
    this.#stuckAt = isThere ? undefined : this.#reached;
  }

  #hasReached(time: LogicalTime): boolean {
    return this.#reached === undefined || this.#reached >= time;
  }

  #count(transfer: Transfer, change: number): void {
    for (const key of keysOf(transfer)) {
      const count = (this.#transfers.get(key) ?? 0) + change;
      if (count > 0) this.#transfers.set(key, count);
      else this.#transfers.delete(key);
    }
  }
}
