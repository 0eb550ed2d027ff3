import type { FomSchema } from '../../fom/index.js';
import { RtiError } from '../../proto/error.js';
import { type Grant, type Kernel, KernelBridge, type Request, type SavedBridge } from '../bridge/bridge.js';
import { type CheckpointFormat, readCheckpoint, writeCheckpoint } from '../bridge/checkpoint-format.js';
import type { Delivery, InputOptions } from '../bridge/inbox.js';
import { type Message, subjectOf } from '../bridge/messages.js';
import type { Federate } from '../federate/index.js';
import { Checks } from '../random/checks.js';
import { refuse } from './errors.js';
import { Exchange } from './exchange.js';
import { History, type SavedHistory } from './history.js';
import { type OwnState, restoreOwnState, type SavedOwnState, saveOwnState } from './own-state.js';
import type { Simulator } from './simulator.js';

export interface BridgeOptions<State = unknown> extends InputOptions {
  /** The federates that must be ready before this one starts, as for `Federate.startWith`. */
  startWith?: readonly string[] | undefined;
  /**
   * Handles the events that none of the present federates can precede without asking the RTI for each. A federate
   * that begins to regulate during the run could, which fails the run. On by default if `startWith` is given.
   */
  runAhead?: boolean | undefined;
  /** What a save holds. By default it is the model's inputs, which a restore replays. With `none`, saves fail. */
  state?: OwnState<State> | 'inputs' | 'none' | undefined;
}

export interface Bridge {
  /** The simulator that it runs. A restore may put a newly built one in its place. */
  readonly sim: Simulator;
  /** How many times it has asked the RTI to advance. */
  readonly advances: number;
  /** As `Simulator.run`. It rejects if the model fails, the RTI goes away, or an optimistic federate is lost. */
  run(until?: number): Promise<void>;
  /** The federate's save hook. Call it from your own, if the federate has more to save. */
  save(): Uint8Array;
  /** The federate's restore hook, which takes what `save` gave. */
  restore(saved: Uint8Array): void;
}

/** Running ahead ends after so many events, so that what they sent leaves and the other federates can go on. */
const MOST_EVENTS_AHEAD = 1000;

const FORMAT: CheckpointFormat = { magic: 'TUTTISIM', version: 1, subject: 'a sequential model', Error };

interface Counts {
  /** How many messages without a key have come from each federate. */
  readonly keyless: Map<string, number>;
  /** How many messages have left. It is their tie order. */
  sent: number;
  /** The time of the last event handled. */
  handledUpTo: number;
}

interface Checkpoint {
  readonly now: number;
  readonly counts: Counts;
  readonly bridge: SavedBridge;
  readonly history: SavedHistory | undefined;
  readonly own: SavedOwnState | undefined;
}

/**
 * Makes a joined federate of all the ports on an event list: publishes and subscribes as they need, registers their
 * objects, enables time management and takes part in saves. From then on, run the bridge in place of the simulator.
 * Given a function that builds the model, it can also go back to a save that the model has passed.
 */
export async function attach<Schema extends FomSchema, State>(
  model: Simulator | (() => Simulator),
  federate: Federate<Schema>,
  options: BridgeOptions<State> = {},
): Promise<Bridge> {
  // Ports name their classes at run time, so the FOM checks them where the compiler cannot.
  const bridge = new SimulatorBridge(model, federate as unknown as Federate, options);
  await bridge.start();
  return bridge;
}

class SimulatorBridge implements Bridge, Kernel {
  sim: Simulator;
  private readonly bridge: KernelBridge;
  private readonly lookahead: number;
  private history: History | undefined;
  private counts: Counts = { keyless: new Map(), sent: 0, handledUpTo: Number.NEGATIVE_INFINITY };
  private isConnected = false;
  private isReplaying = false;
  /** The present run has come to its end, or the model has stopped it. */
  private isOver = false;

  constructor(
    private readonly model: Simulator | (() => Simulator),
    private readonly federate: Federate,
    private readonly options: BridgeOptions,
  ) {
    const checks = new Checks('attach');
    checks.options(options, ['startWith', 'runAhead', 'admit', 'receiveOrder', 'state']);
    const { admit, receiveOrder = 'handle', runAhead = options.startWith !== undefined, state = 'inputs' } = options;
    if (typeof state !== 'object') checks.oneOf('state', state, ['inputs', 'none']);
    this.sim = typeof model === 'function' ? model() : model;
    const { ports, isFederated } = this.exchange;
    if (ports.length === 0) throw new Error('the model has no Port; create one before attaching it');
    if (isFederated) throw new Error('this event list is attached to a federate already');
    if (typeof federate.time !== 'number') throw new Error('a simulator needs a federation with HLAfloat64Time');
    this.lookahead = ports.reduce((least, { lookahead }) => Math.min(least, lookahead), Number.POSITIVE_INFINITY);
    if ((federate.lookahead ?? 0) > this.lookahead) {
      refuse("the federate's lookahead", `at most that of its ports, ${this.lookahead}`, federate.lookahead);
    }
    if (state === 'inputs') this.history = new History(this.sim, this.federate.maxStateBytes);
    const declarations = {
      sends: ports.flatMap(({ sends }) => sends),
      publishes: ports.flatMap(({ publishes }) => publishes),
      shown: ports.flatMap(({ shared }) => shared.objects),
      subscriptions: ports.map(({ hearing }) => hearing.subscriptions),
    };
    const parts = { names: [], inboxClass: undefined };
    this.bridge = new KernelBridge(federate, this, {
      declarations,
      admit,
      receiveOrder,
      runAhead,
      parts,
      isOptimistic: false,
    });
  }

  get advances(): number {
    return this.bridge.advances;
  }

  private get exchange(): Exchange {
    return Exchange.of(this.sim.calendar);
  }

  async start(): Promise<void> {
    const { federate, bridge, sim, options } = this;
    await bridge.start(this.lookahead);
    if (sim.peek() < federate.time) {
      throw new RtiError(
        'LogicalTimeAlreadyPassed',
        `The federation is at time ${federate.time}, past the model's event at ${sim.peek()}. Have the others wait with startWith.`,
      );
    }
    if (federate.time > 0 || !options.startWith) await bridge.requestValues();
    federate.saveByDefault({ save: () => this.save(), restore: bridge.restoreHook((saved) => this.restore(saved)) });
    if (options.startWith) await federate.startWith(options.startWith);
    this.connect();
    await bridge.outbox.prepared();
    bridge.check();
  }

  async run(until = Number.POSITIVE_INFINITY): Promise<void> {
    if (this.bridge.isRunning) throw new Error('the bridge is running already');
    if (!(until >= this.sim.now)) refuse('the end of a run', `${this.sim.now} or later`, until);
    this.bridge.checkEnd(until);
    this.history?.noteResets();
    this.isOver = false;
    await this.bridge.run(until);
  }

  plan(until: number): Request | undefined {
    if (this.isOver) return undefined;
    if (this.sim.now > until) refuse('the end of a run', `${this.sim.now} or later, where it was restored to`, until);
    return { service: 'nextMessageRequest', time: Math.min(this.sim.peek(), until) };
  }

  settle({ time: granted, safeBefore, mail }: Grant, until: number): void {
    const { sim, counts, history } = this;
    // Nothing that a conservative federate has can be retracted.
    for (const delivery of mail) if (typeof delivery !== 'number') this.post(delivery, granted);
    let eventsAhead = 0;
    for (let next = sim.peek(); next < until && !this.isOver; next = sim.peek()) {
      if (next > granted && (next >= safeBefore || ++eventsAhead > MOST_EVENTS_AHEAD)) break;
      sim.step();
      if (history) history.steps++;
      counts.handledUpTo = next;
      this.isOver = sim.calendar.wasStopped;
    }
    if (this.isOver || granted < Math.min(until, this.federate.finalTime)) return;
    this.isOver = true;
    sim.run(until);
  }

  wrap(error: unknown): unknown {
    return error;
  }

  save(): Uint8Array {
    const { sim, bridge, counts, history } = this;
    const { state } = this.options;
    bridge.checkAtRest();
    if (state === 'none') throw new Error("it was attached with the state 'none'");
    const own = typeof state === 'object' ? saveOwnState(sim, state) : undefined;
    const checkpoint: Checkpoint = { now: sim.now, counts, bridge: bridge.save(), history: history?.save(), own };
    return writeCheckpoint(FORMAT, checkpoint);
  }

  restore(bytes: Uint8Array): void {
    const { bridge, history } = this;
    const { state } = this.options;
    bridge.checkAtRest();
    const saved = readCheckpoint<Checkpoint>(FORMAT, bytes);
    const { now, own } = saved;
    if (own && typeof state === 'object') this.replace(() => restoreOwnState(this.sim, state, own, now));
    else if (saved.history && history) this.replay(saved.history, history, now);
    else
      throw new Error(
        `the save holds ${own ? "the model's own state" : 'inputs'}, which the option \`state\` does not ask for`,
      );
    this.counts = saved.counts;
    this.isOver = false;
    bridge.restore(saved.bridge, now);
  }

  private replay(saved: SavedHistory, present: History, now: number): void {
    const { model } = this;
    const goesOn = present.leadsTo(saved);
    if (!goesOn && typeof model !== 'function') {
      throw new Error(
        'its model has run past the save. Give attach a function that builds the model, or start it anew',
      );
    }
    if (present.lastReset > now || (present.lastReset === now && !goesOn)) {
      throw new Error(
        `its program reset the statistics at ${present.lastReset}, and would not again. Use statistics.resetAt`,
      );
    }
    this.replace(() => {
      if (!goesOn && typeof model === 'function') {
        this.sim = model();
        this.history = new History(this.sim, this.federate.maxStateBytes);
        this.isConnected = false;
        this.connect();
      }
      this.history?.replay(saved, now);
    });
  }

  /** Changes the model with its sends suppressed. If that fails half way, the model is lost. */
  private replace(change: () => void): void {
    this.isReplaying = true;
    try {
      this.connect();
      change();
    } catch (error) {
      this.bridge.fail(error);
      throw error;
    } finally {
      this.isReplaying = false;
    }
  }

  private connect(): void {
    if (this.isConnected) return;
    this.isConnected = true;
    this.exchange.connect({
      send: (message, sentAt) => this.send(message, sentAt),
      take: (handOver) => {
        if (!this.isReplaying) this.bridge.outbox.send(handOver, { sentAt: handOver.time, isTaken: true });
      },
      time: () => (this.isReplaying ? 0 : this.federate.time),
    });
  }

  private send(message: Message, sentAt: number): void {
    const { bridge, history } = this;
    if (this.isReplaying) {
      history?.sending(message, bridge.encode(message));
      return;
    }
    const tieOrder = Buffer.allocUnsafe(6);
    tieOrder.writeUIntBE(this.counts.sent++, 0, tieOrder.length);
    const { values } = bridge.outbox.send(message, { sentAt, tieOrder });
    history?.sending(message, values);
  }

  private post(delivery: Delivery<number | undefined>, granted: number): void {
    const { producer, retraction: _, tieOrder: __, time, ...content } = delivery;
    const { keyless, handledUpTo } = this.counts;
    const { now } = this.sim;
    const { key = { depth: 0, sender: producer, count: keyless.get(producer) ?? 0 } } = delivery;
    if (!delivery.key) keyless.set(producer, key.count + 1);
    if (time !== undefined && (time < now || time <= handledUpTo)) {
      throw new RtiError(
        'InvalidLogicalTime',
        `${key.sender} joined late and sent ${subjectOf(delivery)} for time ${time}, but the model has run ahead to ${now}. Name it in startWith, or attach with runAhead: false.`,
      );
    }
    const message = { ...content, key, time: time ?? Math.max(now, granted) };
    this.history?.received(message);
    this.exchange.post(message);
  }
}
