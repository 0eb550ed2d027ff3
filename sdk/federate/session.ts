import { RtiError } from '../../proto/error.js';
import type { Callback, CallbackOf } from '../../proto/frames.js';
import type { Call } from '../../proto/generated/calls.js';
import type { Reply } from '../../proto/generated/notices.js';
import { Checkpoints } from './checkpoints.js';
import { eventFor, messageFor } from './events.js';
import { Horizon } from './horizon/horizon.js';
import { Link, notConnected } from './link.js';
import type { Membership } from './membership.js';

/** Only listeners hear messages, which lets those take a shorter way. */
type AwaitedKind = Exclude<Callback['kind'], 'receiveInteraction' | 'reflectAttributeValues'>;

type Listener = (event: never) => unknown;

interface Pending<Value> {
  resolve(value: Value): void;
  reject(error: unknown): void;
}

interface Waiter extends Pending<Callback> {
  matches(callback: Callback): boolean;
  /** If it waits for the outcome of a call: which, and the labels of the saves in which that call is pending. */
  outcomeOf?: { readonly service: Call['kind']; readonly saves: Set<string> };
}

/** One connection's moving parts: promises that wait for answers and callbacks, listeners, and errors with no caller. */
export class Session {
  readonly link: Link = new Link({
    beforeCall: (call) => this.horizon.beforeCall(call),
    intercept: (notice) => this.horizon.intercept(notice),
    onCallback: (callback) => this.#receive(callback),
    onLateRefusal: (error) => this.raise(error),
    onEnd: (reason) => this.#ended(reason),
  });
  readonly horizon: Horizon = new Horizon(this.link, (callback) => this.#receive(callback));
  readonly checkpoints: Checkpoints = new Checkpoints(this);
  membership: Membership | undefined;
  /** While a call is unanswered the membership may be out of date, and checks are left to the RTI. */
  unansweredCalls = 0;
  isClosing = false;
  /** Arrays are replaced and never changed, so that a listener may add or remove listeners. */
  readonly #listeners = new Map<string, readonly Listener[]>();
  readonly #pending = new Set<Pending<never>>();
  readonly #waiters = new Set<Waiter>();
  readonly #unreported: unknown[] = [];
  /** Set while callbacks are disabled. */
  #postponed: (() => void)[] | undefined;

  get member(): Membership {
    this.link.checkOpen();
    if (this.membership) return this.membership;
    throw new RtiError('FederateNotExecutionMember', 'Join a federation first.');
  }

  on(kind: string, listener: Listener): () => void {
    const added: Listener = (event) => listener(event);
    this.#listeners.set(kind, [...(this.#listeners.get(kind) ?? []), added]);
    return () => {
      const rest = this.#listeners.get(kind)?.filter((other) => other !== added) ?? [];
      if (rest.length > 0) this.#listeners.set(kind, rest);
      else this.#listeners.delete(kind);
    };
  }

  isListening(kind: string): boolean {
    return this.#listeners.has(kind);
  }

  /** Fails whatever waits for a callback like this one, which will not come. */
  abandon(callback: Callback, error: RtiError): void {
    for (const waiter of this.#waiters)
      if (waiter.matches(callback) && this.#waiters.delete(waiter)) waiter.reject(error);
  }

  noteSave(label: string): void {
    for (const { outcomeOf } of this.#waiters) outcomeOf?.saves.add(label);
  }

  /** Fails the calls that the restored save knows nothing of, since their outcomes will not come. */
  noteRestore(label: string): void {
    const due = this.member.achievedBefore.map(
      (point): Callback => ({ kind: 'federationSynchronized', label: point, failed: [] }),
    );
    for (const waiter of this.#waiters) {
      const { outcomeOf } = waiter;
      if (!outcomeOf || outcomeOf.saves.has(label) || due.some(waiter.matches)) continue;
      this.#waiters.delete(waiter);
      const message = `The restore of "${label}" undid ${outcomeOf.service}. Go on from the restored state.`;
      waiter.reject(new RtiError('RestoreInProgress', message));
    }
  }

  /** Makes a call. `onReply` runs before any later callback, so it is the place to update the membership. */
  call(call: Call): Promise<void>;
  call<Value>(call: Call, onReply: (reply: Reply) => Value): Promise<Value>;
  call(call: Call, onReply?: (reply: Reply) => unknown): Promise<unknown> {
    return this.#promise((pending) => this.#send(call, pending, (reply) => pending.resolve(onReply?.(reply))));
  }

  /** Makes a call whose outcome is a callback: the first after the reply that is of one of these kinds and fits. */
  callFor<Kind extends AwaitedKind>(
    call: Call,
    kinds: readonly Kind[],
    { onReply, where }: { onReply?: () => void; where?: (callback: CallbackOf<Kind>) => boolean } = {},
  ): Promise<CallbackOf<Kind>> {
    return this.#promise((pending) =>
      this.#send(call, pending, () => {
        onReply?.();
        this.#wait(pending, kinds, where).outcomeOf = { service: call.kind, saves: new Set() };
      }),
    );
  }

  /** Makes a one-way call that ends with a callback or a refusal. */
  sendFor<Kind extends AwaitedKind>(call: Call, kind: Kind, onRefusal: () => void): Promise<CallbackOf<Kind>> {
    return this.#promise(({ resolve, reject }) => {
      this.link.hurry();
      const number = this.link.send(call, {
        onRefusal: (error) => {
          this.#waiters.delete(waiter);
          onRefusal();
          reject(error);
        },
      });
      const succeed = (callback: CallbackOf<Kind>): void => {
        this.link.stopExpectingRefusal(number);
        resolve(callback);
      };
      const waiter = this.#wait({ resolve: succeed, reject }, [kind]);
    });
  }

  next<Kind extends AwaitedKind>(
    kinds: readonly Kind[],
    where?: (callback: CallbackOf<Kind>) => boolean,
  ): Promise<CallbackOf<Kind>> {
    return this.#promise((pending) => {
      this.link.checkOpen();
      this.#wait(pending, kinds, where);
    });
  }

  /** A promise that the caller resolves, and that fails like any other when the connection or the membership ends. */
  until<Value>(start: (resolve: (value: Value) => void) => void): Promise<Value> {
    return this.#promise(({ resolve, reject }) => {
      this.link.checkOpen();
      const waiter = this.#wait({ resolve: () => {}, reject }, []);
      start((value) => {
        this.#waiters.delete(waiter);
        resolve(value);
      });
    });
  }

  /** Fails whatever waits for a callback, when the membership that would bring it is over. */
  leave(reason: string): void {
    this.membership = undefined;
    this.horizon.forget();
    this.checkpoints.reopen();
    for (const waiter of this.#waiters) waiter.reject(new RtiError('FederateNotExecutionMember', reason));
    this.#waiters.clear();
  }

  /**
   * Reports an error that has no caller to throw to. It goes to the `error` listeners; without any it rejects the
   * oldest pending promise, or else the next one.
   */
  raise(error: unknown): void {
    const listeners = this.#listeners.get('error');
    const [oldest] = this.#pending;
    if (listeners) for (const listener of listeners) listener(error as never);
    else if (oldest) oldest.reject(error);
    else if (this.#unreported.length === 0) {
      this.#unreported.push(error);
      process.emitWarning(error instanceof Error ? error : String(error));
    }
  }

  disableCallbacks(): void {
    this.#postponed ??= [];
  }

  enableCallbacks(): void {
    const postponed = this.#postponed ?? [];
    this.#postponed = undefined;
    for (const deliver of postponed) this.#whenEnabled(deliver);
  }

  /** A listener may disable callbacks again. */
  #whenEnabled(deliver: () => void): void {
    if (this.#postponed) this.#postponed.push(deliver);
    else deliver();
  }

  #promise<Value>(start: (pending: Pending<Value>) => void): Promise<Value> {
    return new Promise((resolve, reject) => {
      const pending: Pending<Value> = {
        resolve: (value) => {
          this.#pending.delete(pending);
          resolve(value);
        },
        reject: (error) => {
          this.#pending.delete(pending);
          reject(error);
        },
      };
      this.#pending.add(pending);
      if (this.#unreported.length > 0) pending.reject(this.#unreported.pop());
      try {
        start(pending);
      } catch (error) {
        pending.reject(error);
      }
    });
  }

  #send(call: Call, pending: Pending<never>, onReply: (reply: Reply) => void): void {
    this.link.send(call, {
      onReply: (reply) => {
        this.unansweredCalls--;
        onReply(reply);
      },
      onRefusal: (error) => {
        this.unansweredCalls--;
        pending.reject(error);
      },
    });
    this.unansweredCalls++;
  }

  #wait<Kind extends AwaitedKind>(
    { resolve, reject }: Pending<CallbackOf<Kind>>,
    kinds: readonly Callback['kind'][],
    where?: (callback: CallbackOf<Kind>) => boolean,
  ): Waiter {
    const waiter: Waiter = {
      matches: (callback) => kinds.includes(callback.kind) && (where?.(callback as CallbackOf<Kind>) ?? true),
      resolve,
      reject,
    };
    this.#waiters.add(waiter);
    return waiter;
  }

  #receive(callback: Callback): void {
    const { membership } = this;
    const { kind } = callback;
    if ((kind === 'receiveInteraction' || kind === 'reflectAttributeValues') && membership && !this.#postponed) {
      if (this.#listeners.has(kind) || this.#listeners.has('callback'))
        this.#emit(kind, messageFor(callback, membership));
      return;
    }
    membership?.beforeCallback(callback);
    // The RTI ends a point of `startWith` early if its federate leaves.
    if (callback.kind === 'federationSynchronized') membership?.announced.delete(callback.label);
    const isHeard = this.#postponed || this.#listeners.has(callback.kind) || this.#listeners.has('callback');
    const isInternal = callback.kind === 'modelChanged' || callback.kind === 'stateReplaced';
    const event = isHeard && !isInternal ? eventFor(callback, membership) : undefined;
    membership?.afterCallback(callback);
    const woken: Waiter[] = [];
    for (const waiter of this.#waiters) {
      if (waiter.matches(callback) && this.#waiters.delete(waiter)) woken.push(waiter);
    }
    const react = this.checkpoints.hear(callback, woken.length > 0);
    if (this.#postponed) this.#postponed.push(this.#announce.bind(this, callback, event, woken, react));
    else this.#announce(callback, event, woken, react);

    if (callback.kind === 'federateResigned') this.leave(`The RTI has resigned this federate: ${callback.reason}.`);
    if (
      callback.kind === 'federateLost' &&
      callback.optimistic &&
      membership?.isConstrained &&
      !this.#listeners.has(callback.kind)
    ) {
      this.raise(optimistLost(callback));
    }
  }

  #announce(callback: Callback, event: object | undefined, woken: Waiter[], react: (() => void) | undefined): void {
    react?.();
    if (event) this.#emit(callback.kind, event);
    for (const waiter of woken) waiter.resolve(callback);
  }

  #emit(kind: string, event: object): void {
    this.#tell(this.#listeners.get(kind), event);
    this.#tell(this.#listeners.get('callback'), event);
  }

  #tell(listeners: readonly Listener[] | undefined, event: object): void {
    if (!listeners) return;
    for (const listener of listeners) {
      try {
        const result = listener(event as never);
        if (result instanceof Promise) result.catch(this.#raiseLater);
      } catch (error) {
        this.raise(error);
      }
    }
  }

  readonly #raiseLater = (error: unknown): void => this.raise(error);

  #ended(reason: string): void {
    this.#waiters.clear();
    for (const pending of this.#pending) pending.reject(notConnected(reason));
    this.enableCallbacks();
    if (!this.isClosing) this.#emit('connectionLost', { kind: 'connectionLost', reason });
    for (const listener of this.#listeners.get('end') ?? []) listener(undefined as never);
  }
}

/** The error with which a run fails when an optimistic federate is lost. */
export function optimistLost({ name, reason }: { name: string; reason: string }): RtiError {
  return new RtiError(
    'FederateInternalError',
    `The optimistic federate ${name} was lost (${reason}). What it sent ahead can no longer be retracted, so the run is void.`,
  );
}
