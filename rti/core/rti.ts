import { RtiError } from '../../proto/error.js';
import type { CallKind, CallOf } from '../../proto/frames.js';
import type { Call } from '../../proto/generated/calls.js';
import { loseFederate } from './federation/resignation.js';
import { noteCall, noteProgress } from './journal/entries.js';
import { unfollow } from './journal/journal.js';
import { noteAcquisitions } from './journal/ownership.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import {
  afterJoining,
  afterLeaving,
  updateFederate,
  updatePeriodically,
  withManagement,
} from './management/manager.js';
import { obeyDeferred } from './management/orders.js';
import { reportService } from './management/service-reports.js';
import { sendBurst } from './object/bursts.js';
import { conclude } from './save/conclude.js';
import { checkAllowed, setCallbacksAside } from './save/progress.js';
import { NO_SAVE_STORE, type SaveStore } from './save/snapshot.js';
import type { Result } from './service.js';
import { connectionServices, memberServices } from './services.js';
import type { Connection, Effect, Federate, Federation, Registry } from './state.js';

type AnyService<Caller> = (caller: Caller, call: Call) => Result | undefined;

// Each service was checked against its own kind of call where it is defined; here the kind picks the service.
const forConnections = connectionServices as Partial<Record<CallKind, AnyService<Connection>>>;
const forMembers = withManagement(memberServices, invoke);

const NO_RESULT: Result = Object.freeze({});

/**
 * The RTI as a synchronous state machine: a call goes in, and a result and callbacks come out.
 * It has no sockets, timers, files, clock or randomness, so the same calls always give the same callbacks.
 */
export class RtiCore {
  readonly #registry: Registry;

  constructor(saves: SaveStore = NO_SAVE_STORE, limits: Limits = DEFAULT_LIMITS) {
    this.#registry = { federations: new Map(), saves, restoreOrders: new Map(), limits, effects: [], now: 0 };
  }

  get federations(): ReadonlyMap<string, Federation> {
    return this.#registry.federations;
  }

  get restoreOrders(): Registry['restoreOrders'] {
    return this.#registry.restoreOrders;
  }

  /** From now on, keeps what the console shows. No call's outcome changes. */
  startMonitoring(): void {
    this.#registry.isMonitored = true;
  }

  connect(): Connection {
    return { registry: this.#registry, federate: undefined };
  }

  /**
   * Throws an `RtiError`, and has then changed nothing, though the MOM may have reported it. `now` is the caller's clock
   * in milliseconds.
   */
  call(connection: Connection, call: Call, now = 0): Result {
    this.#registry.now = now;
    const before = connection.federate?.federation;
    const firstEffect = this.#registry.effects.length;
    let result: Result | undefined;
    try {
      result = run(connection, call);
    } catch (error) {
      // Its report, too, waits for the end of a save or restore.
      if (before?.saving.operation) setCallbacksAside(before, before.saving.operation, firstEffect);
      throw error;
    }
    const federation = before ?? connection.federate?.federation;
    if (federation) finish(federation, firstEffect);
    if (before) noteCall(connection, before, call);
    if (before) noteAcquisitions(before, firstEffect);
    return result ?? NO_RESULT;
  }

  /** Makes the calls of a burst at once. Returns false, and has then changed nothing, if they must be made one by one. */
  tryBurst({ federate }: Connection, call: CallOf<'sendBurst'>, now = 0): boolean {
    this.#registry.now = now;
    const firstEffect = this.#registry.effects.length;
    if (!federate || !sendBurst(federate, call)) return false;
    finish(federate.federation, firstEffect);
    return true;
  }

  /** Ends a connection. If its federate is still joined it is resigned, and the others are told why. */
  disconnect(connection: Connection, reason: string): void {
    unfollow(connection);
    const { federate } = connection;
    if (!federate) return;
    const firstEffect = this.#registry.effects.length;
    loseFederate(federate, reason);
    afterLeaving(federate, reason);
    finish(federate.federation, firstEffect);
    noteAcquisitions(federate.federation, firstEffect);
    noteProgress(federate.federation);
  }

  /** When, by the caller's clock, it should next call `wake`. */
  get wakeAt(): number | undefined {
    return this.#registry.wakeAt;
  }

  /** Sends the periodic management values that are due. */
  wake(now: number): void {
    this.#registry.now = now;
    this.#registry.wakeAt = undefined;
    for (const federation of this.#registry.federations.values()) updatePeriodically(federation);
  }

  /** The callbacks that have arisen since the last time, in the order in which to deliver them. */
  takeEffects(): Effect[] {
    const { effects } = this.#registry;
    if (effects.length > 0) this.#registry.effects = [];
    return effects.length > 0 ? effects : [];
  }
}

function finish(federation: Federation, firstEffect: number): void {
  if (federation.management.deferred.size > 0) obeyDeferred(federation, invoke);
  conclude(federation, firstEffect);
}

function invoke({ connection, federation }: Federate, call: Call): void {
  run(connection, call);
  noteCall(connection, federation, call);
}

/** Runs a call, and shows it to the MOM's subscribers if there are any. */
function run(connection: Connection, call: Call): Result | undefined {
  const { federate } = connection;
  if (federate && !federate.federation.management.isWatched) return dispatch(connection, call);
  let result: Result | undefined;
  try {
    result = dispatch(connection, call);
  } catch (error) {
    if (federate && error instanceof RtiError) reportService(federate, call, error);
    throw error;
  }
  const member = federate ?? connection.federate;
  if (!member) return result;
  if (!federate) afterJoining(member);
  reportService(member, call, result);
  updateFederate(member);
  return result;
}

function dispatch(connection: Connection, call: Call): Result | undefined {
  const memberService = forMembers[call.kind];
  if (memberService) {
    const { federate } = connection;
    if (!federate) throw new RtiError('FederateNotExecutionMember', `Join a federation before calling ${call.kind}.`);
    checkAllowed(federate, call.kind);
    return memberService(federate, call);
  }
  const connectionService = forConnections[call.kind];
  if (connectionService) return connectionService(connection, call);
  const service = call.kind === 'unknown' ? 'that call, which may be from a later release' : call.kind;
  throw new RtiError('RTIinternalError', `This RTI does not provide ${service}.`);
}
