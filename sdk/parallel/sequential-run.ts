import type { ObjectEvent, ObjectMessage } from '../bridge/messages.js';
import type { Envelope } from '../federate/envelope.js';
import { checkOptions, checkUntil, ModelError } from './error.js';
import { decodeCheckpoint, encodeCheckpoint } from './kernel/checkpoint.js';
import { Directory } from './kernel/directory.js';
import { notify } from './kernel/effects.js';
import { KERNEL_OPTIONS, type KernelOptions, Partition } from './kernel/partition.js';
import { recordPartition, resumePartition } from './kernel/records.js';
import { reportOf, statesOf, summarize } from './kernel/summary.js';
import type { Model } from './model.js';
import { LISTENERS, type Listeners, type Report } from './report.js';

export interface SequentialOptions extends KernelOptions, Listeners {
  /** A checkpoint to go on from, taken under any executor. */
  from?: Uint8Array | undefined;
}

export const SEQUENTIAL_OPTIONS = [...KERNEL_OPTIONS, ...LISTENERS, 'from'] as const;

/** Runs a model synchronously, an event at a time if need be, so that another event list can host it. */
export class SequentialRun {
  private readonly partition: Partition;
  private time = 0;
  private sendObject: ((message: ObjectMessage) => void) | undefined;
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly model: Model,
    options: SequentialOptions = {},
  ) {
    checkOptions(options, SEQUENTIAL_OPTIONS);
    this.partition = new Partition(new Directory(model, 1), 0, options, (effect) => {
      if ('object' in effect) this.sendObject?.(effect.object);
      notify(options, effect);
    });
    if (options.from) {
      const checkpoint = decodeCheckpoint(options.from, model);
      resumePartition(this.partition, checkpoint);
      this.time = checkpoint.time;
    } else this.partition.start();
  }

  get now(): number {
    return this.time;
  }

  /** The time of the next event, or Infinity when there is none. */
  get nextTime(): number {
    return this.partition.queue.nextTime;
  }

  /** Handles the next event. Returns false when there is none. */
  step(): boolean {
    const time = this.nextTime;
    if (time === Number.POSITIVE_INFINITY) return false;
    this.time = time;
    this.advance(Number.POSITIVE_INFINITY, 1);
    return true;
  }

  /** Handles the events before `until`. */
  runUntil(until: number): void {
    checkUntil(until, this.time);
    this.advance(until, Number.POSITIVE_INFINITY);
    this.time = until;
  }

  /** Takes an interaction from another model. Deliver all those of a time before stepping into that time. */
  deliver(envelope: Envelope): void {
    const { time, interaction } = envelope;
    if (!(Number.isFinite(time) && time >= this.time)) {
      throw new ModelError(`Cannot deliver "${interaction}" at time ${time}: the run is at time ${this.time}`);
    }
    const event = this.partition.route(envelope);
    if (event) this.partition.queue.push(event);
  }

  /** @internal For `hostGuest`. */
  connectObjects(send: (message: ObjectMessage) => void): (kind: ObjectEvent['kind'], message: ObjectMessage) => void {
    this.sendObject = send;
    return (kind, message) => {
      const event = this.partition.routeObject(kind, message);
      if (event) this.partition.queue.push(event);
    };
  }

  report(): Report {
    return reportOf(this.time, [summarize(this.partition)]);
  }

  /** A copy of every process's state, by name. */
  states(): Map<string, object> {
    return statesOf(this.partition);
  }

  checkpoint(): Uint8Array {
    if (this.failure) throw this.failure.error;
    return encodeCheckpoint({ time: this.time, seed: this.model.seed, ...recordPartition(this.partition) });
  }

  private advance(before: number, most: number): void {
    if (this.failure) throw this.failure.error;
    try {
      this.partition.advanceBefore(before, most);
    } catch (error) {
      // A handler that threw has left its state half changed, so the run cannot go on.
      this.failure = { error };
      throw error;
    }
  }
}
