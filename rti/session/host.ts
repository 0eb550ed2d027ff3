import { performance } from 'node:perf_hooks';
import { countOf } from '../../proto/burst.js';
import { RtiError } from '../../proto/error.js';
import type { Callback, CallOf } from '../../proto/frames.js';
import type { Call } from '../../proto/generated/calls.js';
import { readyLabel } from '../../proto/start.js';
import { isStarting } from '../core/federation/starting.js';
import { maxUnreadBytes, overLimit } from '../core/limits.js';
import type { RtiCore } from '../core/rti.js';
import type { Result } from '../core/service.js';
import type { Connection, Federation } from '../core/state.js';
import { authorize, FULL_ACCESS, type Grant, maySee } from './access.js';
import { admit } from './admission.js';
import { Alarm } from './alarm.js';
import { Backpressure, type Party } from './backpressure.js';
import type { HostSettings } from './settings.js';

/** One client's session in a front end, as the host sees it. */
export interface Peer extends Party {
  /** False while its connection is cut and it may yet resume. */
  readonly isAttached: boolean;
  /** Queues a callback. It must not call the host, as callbacks for others are still waiting. */
  deliver(callback: Callback): void;
  /** Tells the client why, and closes the hosted connection. */
  end(reason: string): void;
}

/** A front end's hold on one connection to the core. */
export interface HostedConnection {
  readonly state: Connection;
  /** While this holds, the front end runs no further call. `Peer.proceed` says when it may again. */
  readonly isHeld: boolean;
  /** Runs a call. `answer` hears how it went before any callback that the call causes is delivered. */
  call(call: Call, answer: (outcome: Result | RtiError, call: Call) => void): void;
  /** Runs all the calls of a burst, none of them refused, or else returns false and runs none. */
  tryBurst(call: CallOf<'sendBurst'>): boolean;
  /** The front end says so whenever the peer's backlog has shrunk. */
  drained(): void;
  /** Ends the connection, and resigns its federate if that is still joined. */
  close(reason: string): void;
}

interface Hosted {
  readonly peer: Peer;
  readonly grant: Grant;
  /** Runs while it is behind and reads nothing, if unresponsive federates are dropped. */
  stall: NodeJS.Timeout | undefined;
  /** When it last joined, asked to advance or was granted. */
  timeMovedAt: number;
}

const SHUTTING_DOWN = 'the RTI is shutting down';

/** Runs the core for all front ends: it checks access, passes callbacks on, pushes back, and contains faults. */
export class Host {
  readonly backpressure: Backpressure;
  readonly totals = { calls: 0, refusals: 0, callbacks: 0, losses: 0 };
  readonly #hosted = new Map<Connection, Hosted>();
  readonly #alarm = new Alarm(() => this.#wake());
  #isStopped = false;

  constructor(
    readonly core: RtiCore,
    readonly settings: HostSettings,
  ) {
    this.backpressure = new Backpressure(settings.limits.queueBytes);
  }

  get isStopped(): boolean {
    return this.#isStopped;
  }

  /** `grant` comes from `settings.access`. Throws if the RTI is full or stopping. */
  connect(peer: Peer, grant: Grant): HostedConnection {
    const { backpressure, settings } = this;
    if (this.#isStopped) throw new RtiError('ConnectionFailed', `Cannot connect: ${SHUTTING_DOWN}.`);
    if (this.#hosted.size >= settings.limits.connections)
      throw overLimit(settings.limits, 'connections', 'Another connection');
    const state = this.core.connect();
    const hosted: Hosted = { peer, grant, stall: undefined, timeMovedAt: performance.now() };
    this.#hosted.set(state, hosted);
    return {
      state,
      get isHeld(): boolean {
        return backpressure.isHeld(peer);
      },
      call: (call, answer) => {
        const outcome = this.#run(state, hosted, call);
        this.totals.calls++;
        if (outcome instanceof RtiError) this.totals.refusals++;
        answer(outcome, call);
        this.#afterCall(state, hosted);
      },
      tryBurst: (call) => {
        if (grant.role !== 'full' || !this.#runBurst(state, hosted, call)) return false;
        this.totals.calls += countOf(call.burst);
        this.#afterCall(state, hosted);
        return true;
      },
      drained: () => {
        clearTimeout(hosted.stall);
        hosted.stall = undefined;
        if (backpressure.isBehind(peer)) this.#watchForStall(hosted);
        if (peer.isAttached) backpressure.drained(peer);
      },
      close: (reason) => this.#close(state, hosted, reason),
    };
  }

  peerOf(connection: Connection): Peer | undefined {
    return this.#hosted.get(connection)?.peer;
  }

  /** In milliseconds, since a federate joined, asked to advance or was granted. */
  sinceTimeMoved(connection: Connection): number {
    const now = performance.now();
    return now - (this.#hosted.get(connection)?.timeMovedAt ?? now);
  }

  /** Changes the core from outside any call, as an operator or a timer does, and passes on what follows. */
  act<Outcome>(change: (core: RtiCore) => Outcome): Outcome {
    try {
      return change(this.core);
    } finally {
      this.#deliverEffects(undefined);
    }
  }

  /** Tells every client. Nobody is resigned, so that none is granted time because another went just before it. */
  stop(): void {
    this.#isStopped = true;
    this.#alarm.set(undefined);
    for (const { peer } of [...this.#hosted.values()]) peer.end(SHUTTING_DOWN);
  }

  #run(connection: Connection, hosted: Hosted, call: Call): Result | RtiError {
    if (!this.#hosted.has(connection)) return new RtiError('NotConnected', 'The connection has ended. Connect again.');
    const { log, limits } = this.settings;
    const before = connection.federate;
    const wasAdvancing = before?.clock.advance !== undefined;
    try {
      if (hosted.grant !== FULL_ACCESS) authorize(hosted.grant, call);
      admit(limits, connection, call);
      const now = performance.now();
      const result = this.core.call(connection, call, now);
      if (!before || (!wasAdvancing && before.clock.advance)) hosted.timeMovedAt = now;
      if (before && call.kind === 'registerFederationSynchronizationPoint' && call.label === readyLabel(before.name))
        this.#holdStart(before.federation);
      if (result.warning) log.warn({ service: call.kind }, result.warning);
      const member = connection.federate ?? before;
      if (member && !(before && connection.federate)) {
        log.info({ federation: member.federation.name, federate: member.name }, before ? 'resigned' : 'joined');
      }
      return result;
    } catch (error) {
      if (error instanceof RtiError) return error;
      log.error({ err: error, service: call.kind }, 'a call met a fault in the RTI');
      return new RtiError('RTIinternalError', `${call.kind} met a fault in the RTI. Its log has the details.`);
    }
  }

  /** A federate whose connection is cut may be dead, so nobody gets through `startWith` until it is back or lost. */
  #holdStart({ federates }: Federation): void {
    const peers = [...federates.values()].filter(isStarting).flatMap(({ connection }) => this.peerOf(connection) ?? []);
    for (const cut of peers.filter(({ isAttached }) => !isAttached))
      for (const peer of peers) if (peer !== cut) this.backpressure.hold(peer, cut);
  }

  #runBurst(connection: Connection, hosted: Hosted, call: CallOf<'sendBurst'>): boolean {
    try {
      return this.core.tryBurst(connection, call, performance.now());
    } catch (error) {
      // Some receivers may have it, so its calls can be neither made again nor refused.
      this.settings.log.error({ err: error, service: call.kind }, 'a call met a fault in the RTI');
      hosted.peer.end(`${call.kind} met a fault in the RTI, whose log has the details`);
      return true;
    }
  }

  #afterCall(connection: Connection, hosted: Hosted): void {
    this.#deliverEffects(hosted.peer);
    if (this.#hosted.has(connection)) this.#pushBack(hosted, hosted.peer);
  }

  #close(connection: Connection, hosted: Hosted, reason: string): void {
    if (!this.#hosted.delete(connection)) return;
    clearTimeout(hosted.stall);
    this.backpressure.remove(hosted.peer);
    if (this.#isStopped) return;
    const { log } = this.settings;
    const { federate } = connection;
    if (federate) {
      this.totals.losses++;
      log.warn({ federation: federate.federation.name, federate: federate.name, reason }, 'lost');
    }
    try {
      this.act((core) => core.disconnect(connection, reason));
    } catch (error) {
      log.error({ err: error }, 'resigning a lost federate met a fault in the RTI');
    }
  }

  #wake(): void {
    try {
      this.act((core) => core.wake(performance.now()));
    } catch (error) {
      this.settings.log.error({ err: error }, 'sending periodic management values met a fault in the RTI');
    }
  }

  #deliverEffects(caller: Peer | undefined): void {
    const { limits } = this.settings;
    if (!this.#isStopped) this.#alarm.set(this.core.wakeAt);
    let overflowing: Set<Peer> | undefined;
    for (const { connection, callback } of this.core.takeEffects()) {
      const reader = this.#hosted.get(connection);
      if (!reader) continue;
      if (reader.peer.backlogBytes() > maxUnreadBytes(limits)) {
        overflowing ??= new Set();
        overflowing.add(reader.peer);
        continue;
      }
      this.totals.callbacks += callback.kind === 'receiveBurst' ? countOf(callback.burst) : 1;
      if ('bound' in callback) reader.timeMovedAt = performance.now();
      reader.peer.deliver(visibleTo(reader.grant, callback));
      this.#pushBack(reader, caller);
    }
    for (const peer of overflowing ?? [])
      peer.end(`it left more unread than the limit queueBytes of ${limits.queueBytes} allows`);
  }

  #pushBack(reader: Hosted, caller: Peer | undefined): void {
    if (!this.backpressure.isBehind(reader.peer)) return;
    if (caller) this.backpressure.hold(caller, reader.peer);
    this.#watchForStall(reader);
  }

  #watchForStall(reader: Hosted): void {
    const { unresponsiveMs } = this.settings;
    if (unresponsiveMs === undefined) return;
    reader.stall ??= setTimeout(
      () => reader.peer.end(`it read nothing for the unresponsive timeout of ${unresponsiveMs / 1000} s`),
      unresponsiveMs,
    );
  }
}

function visibleTo(grant: Grant, callback: Callback): Callback {
  if (callback.kind !== 'reportFederationExecutions') return callback;
  return { ...callback, federations: callback.federations.filter(({ name }) => maySee(grant, name)) };
}
