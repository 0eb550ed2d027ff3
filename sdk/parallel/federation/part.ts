import type { Grant, KernelBridge, Request, SavedBridge } from '../../bridge/bridge.js';
import type { Declarations } from '../../bridge/declarations.js';
import type { Message, ObjectEvent } from '../../bridge/messages.js';
import { Subscriptions } from '../../bridge/subscriptions.js';
import type { FlushOptions } from '../../federate/services/time.js';
import { ModelError } from '../error.js';
import { type Checkpoint, encodeCheckpoint } from '../kernel/checkpoint.js';
import { copyData } from '../kernel/data.js';
import { Directory } from '../kernel/directory.js';
import { notify } from '../kernel/effects.js';
import type { Event } from '../kernel/event.js';
import { type KernelOptions, Partition } from '../kernel/partition.js';
import { recordPartition, resumePartition, reviveEvent } from '../kernel/records.js';
import type { Model } from '../model.js';
import type { Listeners } from '../report.js';
import type { TimeWarpOptions } from '../time-warp/time-warp.js';
import { Arrivals, type SavedArrivals } from './arrivals.js';
import { Departures, type Orphans } from './departures.js';
import { declarationsOf, settlePlaces } from './enrolment.js';
import { ConservativePacing, OptimisticPacing, type Pacing } from './pacing.js';
import { inboxClass, unpackEvent } from './split.js';

export interface PartOptions extends KernelOptions, TimeWarpOptions, Listeners {
  executor: 'conservative' | 'optimistic';
  split: readonly string[];
}

export interface FederatedCheckpoint extends Checkpoint {
  readonly federated?: SavedBridge & {
    readonly executor: string;
    readonly inbox: SavedArrivals;
    readonly orphans: Orphans | undefined;
  };
}

/** What one federate holds of a model. A restore replaces all of it. */
export class Part {
  readonly partition: Partition;
  readonly declarations: Declarations;
  /** The class that carries events here, if the model is split. */
  readonly inboxClass: string | undefined;
  readonly leastDelay: number;
  /** The latest grant. Every event before it is committed. */
  time = 0;
  private readonly arrivals: Arrivals;
  private readonly departures: Departures;
  private readonly pacing: Pacing;

  constructor(
    place: number,
    model: Model,
    private readonly options: PartOptions,
    private readonly bridge: () => KernelBridge,
    checkpoint?: FederatedCheckpoint,
  ) {
    const { executor, split } = options;
    const directory = new Directory(model, split.length);
    const inboxClasses = split.length > 1 ? split.map(inboxClass) : [];
    this.leastDelay = settlePlaces(directory, place);
    this.inboxClass = inboxClasses[place];
    this.declarations = declarationsOf(directory, place, inboxClasses);
    this.partition = new Partition(directory, place, options, (effect) => notify(options, effect));
    this.departures = new Departures(bridge, inboxClasses, this.partition.counters);
    this.partition.outlet = this.departures;
    this.arrivals = new Arrivals(new Subscriptions(model.outside ?? {}), {
      eventOf: (message, kind) => this.eventOf(message, kind),
      receive: (event) => this.pacing.receive(event),
      annihilate: (event) => this.pacing.annihilate(event),
    });
    this.time = checkpoint?.time ?? 0;
    this.pacing =
      executor === 'optimistic'
        ? new OptimisticPacing(this.partition, this.leastDelay, options, this.time)
        : new ConservativePacing(this.partition, this.leastDelay);
    if (checkpoint) this.resume(checkpoint);
    else this.partition.start();
  }

  get speculation(): FlushOptions['speculation'] {
    const { rollbacks, rolledBackEvents } = this.partition.counters;
    return { reached: this.pacing.reached ?? this.time, rollbacks, rolledBackEvents };
  }

  speculate(until: number): void {
    this.pacing.speculate(until);
  }

  plan(until: number, lookahead: number): Request {
    return this.pacing.plan(until, lookahead, this.bridge().outbox.firstHeld);
  }

  /** The mail waits for the grant, since only then may a rollback retract what lies below the request. */
  settle({ request, time: granted, mail }: Grant): void {
    const { pacing, departures } = this;
    if (departures.orphans) {
      pacing.redo(request);
      departures.release();
    }
    this.arrivals.apply(mail, granted);
    departures.checkBefore(granted);
    pacing.commit(granted, request);
    departures.checkBefore(granted);
    this.time = granted;
    this.partition.counters.rounds++;
  }

  /** Retracts what it has sent ahead, so that the federate can leave a failed run without misleading the others. */
  abandon(time: number): void {
    this.departures.release();
    this.pacing.undoFrom(time);
  }

  /**
   * Goes back to the committed state and records that. The pending request has promised the others that the events
   * before it stand, so their messages stay out, and `settle` handles those events again.
   */
  save(): Uint8Array {
    const { partition, departures, time } = this;
    departures.orphans ??= new Map();
    this.pacing.undoFrom(time);
    const bridge = this.bridge().save();
    const checkpoint: FederatedCheckpoint = {
      time,
      seed: partition.directory.model.seed,
      ...recordPartition(partition),
      federated: {
        ...bridge,
        executor: this.options.executor,
        inbox: { ...bridge.inbox, ...this.arrivals.save(time, partition.queue.toArray()) },
        orphans: departures.orphans,
      },
    };
    return encodeCheckpoint(checkpoint);
  }

  private resume(checkpoint: FederatedCheckpoint): void {
    const { federated } = checkpoint;
    const { executor } = this.options;
    if (federated?.executor !== executor) throw new ModelError(`The save is not of a federate that is ${executor}`);
    const events = resumePartition(this.partition, checkpoint);
    if (events.length < checkpoint.events.length) throw new ModelError('The save is of another part of the model');
    this.arrivals.restore(federated.inbox, events);
    this.departures.orphans = federated.orphans;
  }

  private eventOf(message: Message, kind: ObjectEvent['kind'] | undefined): Event | undefined {
    const { partition } = this;
    if ('object' in message) return kind && partition.routeObject(kind, message);
    // The RTI has filtered by the model's regions. A route may be asked again, so it gets a copy.
    if (message.interaction !== this.inboxClass)
      return partition.route({ ...message, values: copyData(message.values) });
    const event = reviveEvent(partition, unpackEvent(message));
    if (partition.keeps(event)) return event;
    throw new ModelError(`An event for "${event.target.name}" came here: the federates differ in model or \`split\``);
  }
}
