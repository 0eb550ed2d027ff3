import type { Calendar } from './calendar.js';
import { Digest } from './digest.js';

export interface TraceEntry {
  readonly time: number;
  readonly model: string;
  /** The event, process or port. */
  readonly subject: string;
  /** What it does, such as `holds for 2` or `acquires teller`. */
  readonly action: string;
}

export type Trace = (entry: TraceEntry) => void;

/** The record of one model's events. Nothing in it depends on what else shares the event list. */
export class Ledger {
  readonly digest = new Digest();
  events = 0;
  created = 0;

  constructor(
    private readonly calendar: Calendar,
    readonly model: string,
    readonly trace: Trace | undefined,
  ) {}

  /** Events and processes are known to the digest by their order of creation, which costs less than a name. */
  nextId(): number {
    this.created = (this.created + 1) | 0;
    return this.created;
  }

  commit(time: number, id: number): void {
    this.events++;
    this.digest.add(time, id);
  }

  /** Callers test `trace` first, so that an untraced run builds no text. */
  note(subject: string, action: string): void {
    this.trace?.({ time: this.calendar.now, model: this.model, subject, action });
  }

  describe(kind: string, name: string): string {
    return `${kind} "${name}"${this.model && ` of ${this.model}`}`;
  }
}
