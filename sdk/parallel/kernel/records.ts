// Processes and events as plain data, which is how they migrate, are cloned and are saved.
import type { OwnedObject } from '../../bridge/owned-objects.js';
import { ModelError } from '../error.js';
import { copyData, copyStateOf } from './data.js';
import type { Directory } from './directory.js';
import type { Event, Kind } from './event.js';
import type { Partition } from './partition.js';
import { type Process, type Raise, STREAM_WORDS } from './process.js';
import { VersionedMap } from './versioned-map.js';

export interface EventRecord {
  readonly kind: Kind;
  readonly time: number;
  readonly depth: number;
  readonly sender: string;
  readonly count: number;
  readonly target: string;
  readonly message: unknown;
}

export interface ProcessRecord {
  readonly name: string;
  /** Its key in the model's `types`, if it was created during the run. */
  readonly type: string | undefined;
  readonly state: object;
  readonly sentCount: number;
  readonly shownCount?: number;
  readonly objects?: ReadonlyMap<string, OwnedObject> | undefined;
  readonly raises: readonly Raise[] | undefined;
  readonly streams: Float64Array;
  readonly events: number;
  readonly digestHigh: number;
  readonly digestLow: number;
}

/** Some processes at a committed time, and the events that wait for them. */
export interface Records {
  readonly processes: readonly ProcessRecord[];
  readonly events: readonly EventRecord[];
}

export function recordEvent({ kind, time, depth, sender, count, target, message }: Event): EventRecord {
  return { kind, time, depth, sender: sender.name, count, target: target.name, message };
}

export function reviveEvent({ directory, pool }: Partition, record: EventRecord): Event {
  const { kind, time, depth, sender, count, target, message } = record;
  return pool.make(kind, time, depth, directory.named(sender), count, directory.receiver(target), copyData(message));
}

export function recordProcess(directory: Directory, process: Process): ProcessRecord {
  const { name, sentCount, shownCount, raises, events, digestHigh, digestLow } = process;
  // Copying refuses a class instance, which serializing would turn into a plain object without a word.
  const state = copyStateOf(name, process.state);
  const type = process.index >= 0 ? undefined : [...directory.types].find(([, known]) => known === process.type)?.[0];
  const streams = new Float64Array(process.streams.length * STREAM_WORDS);
  process.saveStreams(streams);
  const objects = process.objects && new Map(process.objects.entries);
  return { name, type, state, sentCount, shownCount, objects, raises, streams, events, digestHigh, digestLow };
}

/** The records share their messages with the partition, so they must be used before it goes on. */
export function recordPartition(partition: Partition): Records {
  return {
    processes: partition.hosted().map((process) => recordProcess(partition.directory, process)),
    events: partition.queue.toArray().map(recordEvent),
  };
}

export function joinRecords(parts: readonly Records[]): Records {
  return { processes: parts.flatMap(({ processes }) => processes), events: parts.flatMap(({ events }) => events) };
}

/** Takes in those of the records that belong here, and returns the events that it queued. */
export function adoptRecords(partition: Partition, records: Records): Event[] {
  const { directory, place, queue } = partition;
  for (const { name, type, state, streams, objects, ...totals } of records.processes) {
    const process = directory.named(name);
    if (process.place !== place) continue;
    process.type = type === undefined ? directory.model.processes[process.index]?.type : directory.types.get(type);
    if (!process.type) throw new ModelError(`The checkpoint is of another model: this one has no "${type ?? name}"`);
    process.state = copyData(state);
    process.objects = objects && new VersionedMap(new Map(objects));
    process.restoreStreams(streams, streams.length / STREAM_WORDS);
    Object.assign(process, totals);
  }
  const events = records.events
    .filter(({ target }) => directory.named(target).place === place)
    .map((record) => reviveEvent(partition, record));
  for (const event of events) queue.push(event);
  return events;
}

/** Starts a partition from a checkpoint's records, which must cover all of its processes. */
export function resumePartition(partition: Partition, records: Records): Event[] {
  const events = adoptRecords(partition, records);
  const missing = partition.directory.declared.find(({ place, type }) => place === partition.place && !type);
  if (missing) throw new ModelError(`The checkpoint is of another model: it has no process "${missing.name}"`);
  return events;
}
