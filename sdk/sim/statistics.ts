import { type Collector, formatReport, type ReportFormat, type Summary } from '../stats/index.js';
import { type Activity, UNLISTED } from './calendar.js';
import { refuse } from './errors.js';
import type { Simulator } from './simulator.js';

/** Several rows of a report, such as those of one resource. */
export interface CollectorGroup {
  reset(): void;
  summaries(): Summary[];
  /** The collectors behind those rows, for an experiment's histograms and time plots. */
  collectors?(): Collector[];
}

/** A row that only counts. */
export function countRow(name: string, count: number): Summary {
  return { name, count, mean: Number.NaN, sd: Number.NaN, min: Number.NaN, max: Number.NaN };
}

/** All that one model measures. */
export class Statistics {
  private readonly members: (Collector | CollectorGroup)[] = [];
  private start = 0;
  /** @internal How many times they were reset between two runs. A replay would not do that by itself. */
  resetsBetweenRuns = 0;

  constructor(private readonly sim: Simulator) {}

  /** The time from which the statistics count. */
  get since(): number {
    return this.start;
  }

  /** Adds a collector of the model's own, such as a `Tally`, to the report and the warm-up. */
  add<T extends Collector | CollectorGroup>(collector: T): T {
    this.members.push(collector);
    return collector;
  }

  /** Forgets all that was measured so far. For a warm-up, run until its end, call this and run on. */
  reset(): void {
    this.start = this.sim.now;
    if (!this.sim.calendar.current) this.resetsBetweenRuns++;
    for (const member of this.members) member.reset();
  }

  /** Resets them when the run comes to `time`, before the events of that time. The digest stays as it is. */
  resetAt(time: number): void {
    const { calendar } = this.sim;
    if (typeof time !== 'number' || !(time >= calendar.now))
      refuse('the time of a reset', `${calendar.now} or later`, time);
    const describe = (): string => 'the reset of the statistics';
    const reset: Activity = {
      time,
      priority: Number.NEGATIVE_INFINITY,
      order: 0,
      slot: UNLISTED,
      fire: () => this.reset(),
      describe,
    };
    calendar.add(reset, time, true);
  }

  /** The same rows in every run of a model, in the order in which their owners were created. */
  summaries(): Summary[] {
    return this.members.flatMap((member) => ('summaries' in member ? member.summaries() : member.summary()));
  }

  /** @internal */
  collectors(): Collector[] {
    return this.members.flatMap((member) => ('summaries' in member ? (member.collectors?.() ?? []) : member));
  }

  /** A table of the summaries. As text, it leaves out the rows that have counted nothing. */
  report(format: ReportFormat = 'text'): string {
    return formatReport(
      this.summaries().filter((row) => format !== 'text' || row.count !== 0),
      format,
    );
  }
}
