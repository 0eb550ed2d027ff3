import type { FomSchema } from '../../../fom/index.js';
import { messageOf } from '../../../proto/error.js';
import { type Kernel, KernelBridge } from '../../bridge/bridge.js';
import type { InputOptions } from '../../bridge/inbox.js';
import type { Federate } from '../../federate/index.js';
import { checkOptions, checkUntil, ModelError } from '../error.js';
import { decodeCheckpoint } from '../kernel/checkpoint.js';
import { KERNEL_OPTIONS, type KernelOptions } from '../kernel/partition.js';
import { reportOf, statesOf, summarize } from '../kernel/summary.js';
import type { Model } from '../model.js';
import { LISTENERS, type Listeners, type Report } from '../report.js';
import { TIME_WARP_OPTIONS, type TimeWarpOptions } from '../time-warp/time-warp.js';
import { lookaheadFor } from './enrolment.js';
import { type FederatedCheckpoint, Part, type PartOptions } from './part.js';

export interface FederatedOptions extends KernelOptions, TimeWarpOptions, InputOptions, Listeners {
  /** `conservative` by default. */
  executor?: 'conservative' | 'optimistic' | undefined;
  /** The names of all the federates over which the model is split, in the same order for each. See `splitFom`. */
  split?: readonly string[] | undefined;
  /** Called after each grant, with the time before which all is committed. */
  onProgress?: ((time: number) => void) | undefined;
}

const OPTIONS: readonly (keyof FederatedOptions)[] = [
  'executor',
  'split',
  'admit',
  'receiveOrder',
  'onProgress',
  ...TIME_WARP_OPTIONS,
  ...KERNEL_OPTIONS,
  ...LISTENERS,
];

/** A model, or one part of it, that runs as a federate. */
export class FederatedRun {
  private part: Part;
  private readonly bridge: KernelBridge;

  /** Publishes, subscribes, registers the model's objects, enables time management and takes part in saves. */
  static async attach<Schema extends FomSchema>(
    typed: Federate<Schema>,
    model: Model,
    options: FederatedOptions = {},
  ): Promise<FederatedRun> {
    // A model names its classes as plain text, which the client checks against the FOM.
    const federate = typed as unknown as Federate;
    checkOptions(options, OPTIONS);
    const { executor = 'conservative', split = [federate.name] } = options;
    if (executor !== 'conservative' && executor !== 'optimistic') {
      throw new ModelError(`A federate's executor is "conservative" or "optimistic", not "${executor}"`);
    }
    if (!split.includes(federate.name) || new Set(split).size < split.length) {
      throw new ModelError(`\`split\` must name each federate once, and "${federate.name}" among them`);
    }
    const run = new FederatedRun(federate, model, { ...options, executor, split });
    await run.bridge.start(lookaheadFor(federate, run.part.leastDelay, executor === 'optimistic'));
    await run.bridge.requestValues();
    federate.onSave(() => run.save());
    federate.onRestore(run.bridge.restoreHook((saved) => run.restore(saved)));
    return run;
  }

  private constructor(
    private readonly federate: Federate,
    private readonly model: Model,
    private readonly options: FederatedOptions & PartOptions,
  ) {
    this.part = this.newPart(undefined);
    const { admit, receiveOrder = 'fail', executor, split } = options;
    const { declarations, inboxClass } = this.part;
    const parts = { names: split, inboxClass };
    const isOptimistic = executor === 'optimistic';
    this.bridge = new KernelBridge(federate, this.kernel(), {
      declarations,
      admit,
      receiveOrder,
      parts,
      isOptimistic,
      runAhead: false,
    });
  }

  /** Every event before this time is committed. */
  get time(): number {
    return this.part.time;
  }

  /** Handles the events before `until`, and leaves the federate at that time. */
  async runUntil(until: number): Promise<Report> {
    this.checkAtRest();
    checkUntil(until, this.time);
    const { federate, bridge } = this;
    bridge.checkEnd(until);
    if (federate.time !== this.time && !bridge.isRestoring) {
      const times = `The federate is at time ${federate.time} and its model at ${this.time}`;
      throw new ModelError(`${times}. Attach it before the federation advances, and leave advancing to the run`);
    }
    try {
      await bridge.run(Math.min(until, federate.finalTime));
    } catch (error) {
      if (federate.isJoined) this.part.abandon(federate.time);
      throw error;
    }
    return this.report();
  }

  /** Of this federate's processes. `combineDigests` gives that of a whole split model. */
  report(): Report {
    return reportOf(this.time, [summarize(this.part.partition)]);
  }

  /** A copy of the state of each of this federate's processes, by name. */
  states(): Map<string, object> {
    this.checkAtRest();
    return statesOf(this.part.partition);
  }

  /** The federate's save hook. Call it from your own, if the federate has more to save. */
  save(): Uint8Array {
    this.bridge.checkAtRest();
    return this.part.save();
  }

  /** The federate's restore hook, which takes what `save` gave. */
  restore(saved: Uint8Array): void {
    this.bridge.checkAtRest();
    const checkpoint = decodeCheckpoint<FederatedCheckpoint>(saved, this.model);
    this.part = this.newPart(checkpoint);
    if (checkpoint.federated) this.bridge.restore(checkpoint.federated, checkpoint.time);
  }

  private newPart(saved: FederatedCheckpoint | undefined): Part {
    const { federate, model, options } = this;
    return new Part(Math.max(options.split.indexOf(federate.name), 0), model, options, () => this.bridge, saved);
  }

  /** Whichever part is the present one. */
  private kernel(): Kernel {
    return {
      speculation: () => this.part.speculation,
      speculate: (until) => this.part.speculate(until),
      plan: (until) => {
        checkUntil(until, this.time);
        return this.time < until ? this.part.plan(until, this.federate.lookahead ?? 0) : undefined;
      },
      settle: (grant) => {
        this.part.settle(grant);
        this.options.onProgress?.(grant.time);
      },
      wrap: (cause) => (cause instanceof ModelError ? cause : new ModelError(messageOf(cause), { cause })),
    };
  }

  private checkAtRest(): void {
    this.bridge.check();
    if (this.bridge.isRunning) throw new ModelError('The run is advancing. Wait for `runUntil` first');
  }
}
