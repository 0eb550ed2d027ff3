import type { Event } from '../kernel/event.js';
import { type Process, type Raise, STREAM_WORDS } from '../kernel/process.js';
import type { ProcessType } from '../model.js';

/** One handled event in a process's history, with all that is needed to undo it. Steps are pooled. */
export class Step {
  previous: Step | undefined = undefined;
  next: Step | undefined = undefined;

  /** A copy of the state before the event. Only a step of age 0 has one. */
  state: object | undefined = undefined;
  /** How many steps back the nearest copy lies. */
  age = 0;
  private type: ProcessType | undefined = undefined;
  private sentCount = 0;
  private shownCount = 0;
  private objects: Process['objects'] = undefined;
  private raises: readonly Raise[] | undefined = undefined;
  private streamCount = 0;
  private streams = new Float64Array(STREAM_WORDS);

  messageHash = 0;
  memo: unknown = undefined;
  /** The first thing that the handler sent, and how many there were. */
  sent: Event | undefined = undefined;
  sentLength = 0;
  hasEffects = false;
  /** What this handler or an earlier one threw. A process that has failed skips its events until it is rolled back. */
  failure: Error | undefined = undefined;

  constructor(public event: Event) {}

  /** Whether committing it shows outside the kernel. */
  get isNotable(): boolean {
    return this.hasEffects || this.failure !== undefined;
  }

  /** Saves all of a process but its state. */
  save(process: Process): void {
    this.type = process.type;
    this.sentCount = process.sentCount;
    this.shownCount = process.shownCount;
    this.objects = process.objects;
    this.raises = process.raises;
    this.streamCount = process.streams.length;
    const words = this.streamCount * STREAM_WORDS;
    if (words > this.streams.length) this.streams = new Float64Array(words);
    process.saveStreams(this.streams);
  }

  restore(process: Process): void {
    process.type = this.type;
    process.sentCount = this.sentCount;
    process.shownCount = this.shownCount;
    process.objects = this.objects;
    process.raises = this.raises;
    process.restoreStreams(this.streams, this.streamCount);
  }

  clear(): void {
    this.previous = undefined;
    this.next = undefined;
    this.state = undefined;
    this.objects = undefined;
    this.memo = undefined;
    this.sent = undefined;
    this.sentLength = 0;
    this.hasEffects = false;
    this.failure = undefined;
  }
}
