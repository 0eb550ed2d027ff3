import { messageOf } from '../../../proto/error.js';
import type { Message, ObjectEvent, ObjectMessage } from '../../bridge/messages.js';
import { eventOf, withoutRegions } from '../../bridge/subscriptions.js';
import type { Envelope } from '../../federate/envelope.js';
import { checkWhole, ModelError } from '../error.js';
import { Counters } from '../report.js';
import { type Creation, HandlerContext, type Taking } from './context.js';
import { copyData, copyStateOf } from './data.js';
import { hashData } from './digest.js';
import type { Directory } from './directory.js';
import { type Effect, effectOf } from './effects.js';
import { type Event, EventPool, Kind } from './event.js';
import { EventQueue } from './event-queue.js';
import type { Process } from './process.js';
import { handleAndCheckReverse } from './reverse-check.js';

export interface KernelOptions {
  /** The run fails when a worker has more events than this waiting. 10,000,000 by default. */
  maxPendingEvents?: number | undefined;
  /** Proves after each event that its `reverse` handler would undo it. Slow. */
  checkReverse?: boolean | undefined;
}

export const KERNEL_OPTIONS = ['maxPendingEvents', 'checkReverse'] as const;

/** Takes what leaves a partition: events for processes elsewhere, interactions and updates. */
export interface Outlet {
  send(event: Event, sentAt: number, cause: Event): void;
  cancel(event: Event, sentAt: number): void;
}

export const CLOSED_OUTLET: Outlet = { send() {}, cancel() {} };

/** The processes of one worker or federate and their pending events. Every executor drives one of these. */
export class Partition {
  readonly queue = new EventQueue();
  readonly pool = new EventPool();
  readonly counters = new Counters();
  readonly maxPendingEvents: number;
  outlet = CLOSED_OUTLET;
  /** What the latest `run` gave for `reverse`. */
  memo: unknown;
  private readonly context: HandlerContext;
  private readonly checksReverse: boolean;

  constructor(
    readonly directory: Directory,
    readonly place: number,
    options: KernelOptions,
    private readonly onEffect: (effect: Effect, cause: Event) => void,
  ) {
    this.context = new HandlerContext(directory, this.pool);
    this.maxPendingEvents = checkWhole('maxPendingEvents', options.maxPendingEvents ?? 10_000_000, 1);
    this.checksReverse = options.checkReverse ?? false;
  }

  /** Gives the processes that are hosted here their first state, and queues their starts. */
  start(): void {
    for (const { name, type, state } of this.directory.model.processes) {
      const process = this.directory.named(name);
      if (process.place !== this.place) continue;
      process.type = type;
      process.state = copyStateOf(name, state);
      // A depth of -1 puts every start before every message of time 0.
      if (type.start) this.queue.push(this.pool.make(Kind.Start, 0, -1, process, 0, process, undefined));
    }
  }

  hosted(): Process[] {
    return [...this.directory.all()].filter(({ place, type }) => place === this.place && type !== undefined);
  }

  /** Whether something that a handler sent belongs in this partition's queue. */
  keeps(event: Event): boolean {
    return event.kind <= Kind.Create && event.target.place === this.place;
  }

  /** The event that an interaction from another model becomes, unless it is dropped or its process is elsewhere. */
  route(envelope: Envelope): Event | undefined {
    const routed = this.directory.model.outside?.route?.(withoutRegions(envelope));
    return routed && this.eventFrom(envelope, Kind.Message, routed.to, routed.message);
  }

  /** As `route`, for what the model hears of an object. */
  routeObject(kind: ObjectEvent['kind'], heard: ObjectMessage): Event | undefined {
    const { object, objectClass, values, regions } = heard;
    const routed = this.directory.model.outside?.routeObject?.(eventOf(kind, { ...heard, values: copyData(values) }));
    if (kind !== 'handOver') return routed && this.eventFrom(heard, Kind.Message, routed.to, routed.message);
    if (!routed)
      throw new ModelError(`\`outside.routeObject\` gives "${object}" to no process, though it was handed over`);
    const taking: Taking = { change: { kind, object, objectClass, values, regions }, message: routed.message };
    return this.eventFrom(heard, Kind.HandOver, routed.to, taking);
  }

  private eventFrom({ time, key }: Message, kind: Kind, to: string, message: unknown): Event | undefined {
    const target = this.directory.receiver(to);
    if (target.place !== this.place) return undefined;
    return this.pool.make(
      kind,
      time,
      key.depth,
      this.directory.named(key.sender),
      key.count,
      target,
      copyData(message),
    );
  }

  /** Runs an event's handler, which may keep and change `message`. Returns the first thing that it sent. */
  run(event: Event, given: unknown): Event | undefined {
    const { context } = this;
    const { type, state } = event.target;
    context.open(event);
    const message = event.kind === Kind.HandOver ? this.take(given as Taking) : given;
    if (event.kind > Kind.Message) this.begin(event, message);
    else if (type === undefined) throw new ModelError(`"${event.sender.name}" sent to it, but it has not been created`);
    else if (this.checksReverse && type.reverse) this.memo = handleAndCheckReverse(type, state, message, context);
    else this.memo = type.handle(state, message, context);
    if (this.memo !== undefined && this.memo instanceof Promise) {
      this.memo.catch(() => {});
      this.memo = undefined;
      throw new ModelError('A handler cannot be async');
    }
    return context.close();
  }

  private take({ change, message }: Taking): unknown {
    this.context.take(change);
    return message;
  }

  private begin({ kind, target, sender }: Event, message: unknown): void {
    if (kind === Kind.Create) {
      if (target.type) throw new ModelError(`"${sender.name}" created it, but it exists already`);
      const { type, state } = message as Creation;
      target.type = this.directory.types.get(type);
      target.state = state;
    }
    this.memo = target.type?.start?.(target.state, this.context);
  }

  /** Handles and commits the first pending event. The caller knows that no earlier one can arrive. */
  advance(): void {
    const { queue } = this;
    const event = queue.pop();
    let first: Event | undefined;
    try {
      event.target.commit(event, hashData(event.message));
      first = this.run(event, event.message);
    } catch (cause) {
      throw failureOf(event, cause);
    }
    let hasEffects = false;
    for (let sent = first; sent !== undefined; sent = sent.sibling) {
      if (this.keeps(sent)) queue.push(sent);
      else if (sent.kind <= Kind.Update) this.outlet.send(sent, event.time, event);
      if (sent.kind >= Kind.Interaction) hasEffects = true;
    }
    if (hasEffects) this.commitEffects(event, first);
    if (queue.size > this.counters.peakEvents) {
      this.counters.peakEvents = queue.size;
      this.checkPending(queue.size, event.time);
    }
    this.pool.recycle(event);
  }

  /** Advances through at most `most` of the events before `time`, and returns how many there were. */
  advanceBefore(time: number, most: number): number {
    let handled = 0;
    for (; handled < most && this.queue.nextTime < time; handled++) this.advance();
    return handled;
  }

  commitEffects(cause: Event, first: Event | undefined): void {
    for (let sent = first; sent !== undefined; sent = sent.sibling) {
      if (sent.kind < Kind.Interaction) continue;
      if (typeof sent.message !== 'function') {
        const effect = effectOf(sent);
        if (effect) this.onEffect(effect, cause);
      } else {
        try {
          sent.message();
        } catch (error) {
          throw failureOf(cause, error);
        }
      }
    }
  }

  checkPending(pending: number, time: number): void {
    if (pending <= this.maxPendingEvents) return;
    throw new ModelError(`More than ${this.maxPendingEvents} events (maxPendingEvents) are pending at time ${time}`);
  }
}

export function failureOf({ target, time, key }: Event, cause: unknown): ModelError {
  const message = `Process "${target.name}" failed at time ${time}: ${messageOf(cause)}`;
  return new ModelError(message, { cause, event: { time, key } });
}
