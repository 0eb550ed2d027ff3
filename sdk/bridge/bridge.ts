import { hasCode } from '../../proto/error.js';
import type { Federate } from '../federate/index.js';
import type { FlushOptions } from '../federate/services/time.js';
import { type Declarations, publish, subscribe, takerNames } from './declarations.js';
import { Inbox, type InputOptions, type Mail, RECEIVE_ORDER, type SavedInbox } from './inbox.js';
import { LatestValues, type SavedLatestValues } from './latest-values.js';
import type { Message } from './messages.js';
import { Outbox } from './outbox.js';
import { type Encoded, Publisher, type SavedPublisher } from './publisher.js';
import { ValueRequests } from './value-requests.js';

export interface Request {
  readonly service: 'nextMessageRequest' | 'nextMessageRequestAvailable' | 'flush' | 'waitingFlush';
  readonly time: number;
}

export interface Grant {
  readonly request: Request;
  readonly time: number;
  /** No message of the present federates can come before this time. It is 0 unless the kernel runs ahead. */
  readonly safeBefore: number;
  readonly mail: readonly Mail[];
}

/** A kernel as its bridge drives it: some work, a request, and then the grant with its mail. */
export interface Kernel {
  /** For the console, with a flush. */
  speculation?(): FlushOptions['speculation'];
  /** Handles what needs no grant. */
  speculate?(until: number): void;
  /** What to ask for, or undefined when the run is over. */
  plan(until: number): Request | undefined;
  settle(grant: Grant, until: number): void;
  /** The error for a run that cannot go on, of the kernel's own class. */
  wrap(error: unknown): unknown;
}

export interface BridgeSettings extends InputOptions {
  readonly declarations: Declarations;
  readonly isOptimistic: boolean;
  /** Whether to learn, with each grant, how far the kernel can run ahead of it. */
  readonly runAhead: boolean;
  /** The federates over which the model is split, and the class by which they talk to this one. */
  readonly parts: { readonly names: readonly string[]; readonly inboxClass: string | undefined };
}

/** A part of each kernel's checkpoint. What is optional is missing from those of version 1. */
export interface SavedBridge {
  readonly request: Request | undefined;
  readonly inbox: SavedInbox;
  readonly publisher?: SavedPublisher;
  readonly latest?: SavedLatestValues;
}

/** Joins either kernel to a federation: its declarations, its messages both ways, its advances and its failure. */
export class KernelBridge {
  readonly outbox: Outbox;
  /** The advance that awaits its grant. */
  request: Request | undefined;
  advances = 0;
  isRunning = false;
  isRestoring = false;
  private readonly inbox: Inbox;
  private readonly publisher: Publisher;
  private readonly latest: LatestValues;
  private readonly valueRequests: ValueRequests;
  /** The latest grant. */
  private granted = 0;
  /** How many times its state has been replaced. What was asked before that is void. */
  private restores = 0;
  /** It was restored after the end of a run, and has not run since. */
  private wasTakenBack = false;
  private failure: { error: unknown } | undefined;
  /** Rejects what the run waits for. */
  private interrupt: ((error: unknown) => void) | undefined;

  constructor(
    private readonly federate: Federate,
    private readonly kernel: Kernel,
    private readonly settings: BridgeSettings,
  ) {
    const { shown, subscriptions } = settings.declarations;
    if (!RECEIVE_ORDER.some((choice) => choice === settings.receiveOrder)) {
      throw kernel.wrap(
        new RangeError(`receiveOrder is one of ${RECEIVE_ORDER.join(', ')}, not "${settings.receiveOrder}"`),
      );
    }
    const onError = (error: unknown): void => this.fail(kernel.wrap(error));
    this.inbox = new Inbox(federate, settings, settings.parts);
    this.publisher = new Publisher(
      federate,
      shown.map(({ name }) => name),
      new Set(takerNames(federate, subscriptions)),
      onError,
    );
    this.latest = new LatestValues(federate, (object) => this.publisher.state.objects.has(object));
    this.valueRequests = new ValueRequests(federate, this.latest, {
      committed: () => this.committed,
      quietFlush: () => (settings.isOptimistic && this.inbox.isEmpty && !this.failure ? this.request : undefined),
    });
    this.outbox = new Outbox(this.publisher, this.latest, this.committed, onError);
  }

  /** Enables time management, with the lookahead if one is given and the federate has none, and declares the models. */
  async start(lookahead: number | undefined): Promise<void> {
    const { federate, kernel, settings } = this;
    const { declarations, parts } = settings;
    // Imported here, so that a model with no federation does not load the client.
    const { optimistLost } = await import('../federate/session.js');
    this.inbox.listen(declarations, (error) => this.fail(kernel.wrap(error)));
    federate.on('federateLost', (lost) => {
      const { name, reason, optimistic } = lost;
      const lostPart = `The federate ${name} was lost (${reason}). It held a part of this model, so the run is void`;
      if (optimistic) this.fail(kernel.wrap(optimistLost(lost)));
      else if (parts.names.includes(name)) this.fail(kernel.wrap(new Error(lostPart)));
    });
    this.valueRequests.listen();
    federate.guardLeaving(() => this.wasTakenBack);
    federate.on('federationRestoreBegun', () => {
      this.isRestoring = true;
    });
    for (const outcome of ['federationRestored', 'federationNotRestored'] as const) {
      federate.on(outcome, () => {
        this.isRestoring = false;
      });
    }
    // Constraint comes first, or a stamped message could arrive in receive order.
    if (!federate.isConstrained) await federate.enableTimeConstrained();
    await Promise.all([subscribe(federate, declarations), publish(federate, declarations)]);
    if (lookahead !== undefined && federate.lookahead === undefined) await federate.enableTimeRegulation(lookahead);
  }

  /** For a model that may have joined late: asks for the values of the objects that were there before it. */
  async requestValues(): Promise<void> {
    const { receiveOrder, declarations } = this.settings;
    if (receiveOrder !== 'handle') return;
    await this.valueRequests.ask(declarations.subscriptions.flatMap(({ objects }) => [...objects.keys()]));
  }

  async run(until: number): Promise<void> {
    this.check();
    const { federate, kernel, outbox } = this;
    const stopListening = federate.on('error', (error) => this.fail(error));
    this.isRunning = true;
    this.wasTakenBack = false;
    try {
      for (;;) {
        if (this.isRestoring || outbox.isPreparing) await this.wait(this.rested());
        if (!this.request) {
          kernel.speculate?.(until);
          outbox.review();
          if (outbox.isPreparing) continue;
          const request = kernel.plan(until);
          if (!request && !this.publisher.lastCall) break;
          if (request) await this.advance(this.ask(request), until);
          else await this.wait(this.answered());
        } else {
          this.checkEnd(until);
          await this.advance(Promise.all([federate.resumeAdvance(), 0]), until);
        }
      }
      this.publisher.checkBefore(this.granted);
    } catch (error) {
      this.fail(error);
      throw error;
    } finally {
      this.isRunning = false;
      stopListening();
    }
  }

  /** A restored federate has promised to advance as far as it had asked. */
  checkEnd(until: number): void {
    if (!this.request || this.request.time <= until) return;
    throw this.kernel.wrap(
      new RangeError(`Cannot run until ${until}: the federate was saved on its way to time ${this.request.time}`),
    );
  }

  /** A kernel whose `restore` throws has changed nothing, or else has failed the run by itself. */
  restoreHook(restore: (saved: Uint8Array) => void): (saved: Uint8Array) => void {
    return (saved) => {
      try {
        restore(saved);
      } catch (error) {
        this.federate.noteStateKept();
        throw error;
      }
    };
  }

  encode(message: Message): Encoded {
    return this.publisher.encode(message);
  }

  retract(retraction: number): void {
    this.publisher.call(this.federate.retract(retraction));
  }

  /** Throws what has ended the run, if anything has. */
  check(): void {
    if (this.failure) throw this.failure.error;
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    this.interrupt?.(error);
  }

  /** The hooks run when the RTI has answered all calls, unless the federate never lets it. */
  checkAtRest(): void {
    this.check();
    if (this.outbox.isPreparing) throw this.kernel.wrap(new Error('The bridge awaits answers from the RTI. Try again'));
  }

  /** The kernel must have undone what is not committed. The result shares data with the bridge. */
  save(): SavedBridge {
    return {
      request: this.request,
      inbox: this.inbox.save(),
      publisher: this.publisher.state,
      latest: this.latest.save(),
    };
  }

  restore(saved: SavedBridge, granted: number): void {
    this.restores++;
    this.wasTakenBack = !this.isRunning && this.advances > 0;
    this.granted = granted;
    this.request = saved.request;
    this.inbox.restore(saved.inbox);
    this.publisher.state = saved.publisher ?? { ...this.publisher.state, spareRegions: new Map(), untaken: [] };
    this.latest.restore(saved.latest);
    this.outbox.restart(this.committed);
  }

  private get committed(): number {
    return this.settings.isOptimistic ? this.granted : Number.POSITIVE_INFINITY;
  }

  private ask(planned: Request): Promise<[granted: number, safeBefore: number | undefined]> {
    const { federate, kernel, settings } = this;
    // What came outside an advance, such as the values that a late model has asked for, is handled at once.
    const request = this.inbox.isEmpty ? planned : { ...planned, time: Math.min(planned.time, federate.time) };
    const { service, time } = request;
    this.request = request;
    const granted =
      service === 'flush' || service === 'waitingFlush'
        ? federate.flushQueueRequest(time, { wait: service === 'waitingFlush', speculation: kernel.speculation?.() })
        : federate[service](time);
    // Both calls leave in one frame. An answer from before the grant is merely lower than it could be.
    return Promise.all([granted, settings.runAhead ? federate.queryLITS() : 0]);
  }

  private async advance(
    answers: Promise<[granted: number, safeBefore: number | undefined]>,
    until: number,
  ): Promise<void> {
    const { restores } = this;
    this.advances++;
    this.valueRequests.watch();
    let time: number;
    let safeBefore: number;
    try {
      [time, safeBefore = Number.POSITIVE_INFINITY] = await this.wait(answers);
    } catch (error) {
      // A restore ends the pending advance if the save had none. Otherwise the grant is that of the saved one.
      if (this.restores !== restores && hasCode(error, 'RestoreInProgress')) return;
      throw error;
    }
    const { request } = this;
    if (!request) throw new Error(`Time ${time} was granted without a request`);
    if (time > until) {
      throw this.kernel.wrap(new RangeError(`Cannot run until ${until}: the federate was restored to time ${time}`));
    }
    this.request = undefined;
    this.granted = time;
    this.publisher.checkBefore(time);
    this.kernel.settle(
      { request, time, safeBefore: this.restores === restores ? safeBefore : 0, mail: this.inbox.take() },
      until,
    );
    this.outbox.commit(time);
  }

  private async wait<Value>(promise: Promise<Value>): Promise<Value> {
    const value = await new Promise<Value>((resolve, reject) => {
      this.interrupt = reject;
      promise.then(resolve, reject);
      this.check();
    });
    this.check();
    return value;
  }

  private async rested(): Promise<void> {
    while (this.isRestoring || this.outbox.isPreparing) {
      if (this.isRestoring) {
        for await (const _ of this.federate.callbacks()) if (!this.isRestoring) break;
      } else await this.outbox.prepared();
    }
  }

  /** A refusal must fail the run, and not come after it. */
  private async answered(): Promise<void> {
    const { lastCall } = this.publisher;
    this.publisher.lastCall = undefined;
    await lastCall;
  }
}
