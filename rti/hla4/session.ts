import type { Callback } from '../../proto/frames.js';
import { WINDOW_BYTES } from '../../proto/resumable.js';
import { maxFrameBytes, maxUnreadBytes } from '../core/limits.js';
import type { Host, Peer } from '../session/host.js';
import { HANDSHAKE_MS } from '../session/settings.js';
import { callbackFailure } from './callbacks.js';
import { HEARTBEAT_SETTING } from './connect.js';
import {
  encodeHead,
  type Frame,
  FrameType,
  HEADER_BYTES,
  integerAt,
  isLater,
  NewSessionStatus,
  NO_NUMBER,
  nextNumber,
  ProtocolViolation,
  ResumeStatus,
} from './frame.js';
import { Interpreter } from './interpreter.js';
import type { Link } from './link.js';
import { ReplayBuffer } from './replay-buffer.js';

/** How much that has left this process is kept until acknowledged. It covers both kernels' socket buffers. */
const REPLAY_BYTES = 16 * 2 ** 20;

const CLIENT_RETRY_MS = 5000;

/** A client tries to resume only every 5 s, so an outage just short of the grace period needs the try after it. */
function resumeWaitMs(graceMs: number): number {
  return graceMs < CLIENT_RETRY_MS ? graceMs : Math.ceil(graceMs / CLIENT_RETRY_MS) * CLIENT_RETRY_MS + 1000;
}

/** One client's numbered conversation, over one link after another. */
export class Hla4Session implements Peer {
  readonly #interpreter: Interpreter;
  readonly #replay = new ReplayBuffer();
  /** The calls that wait while the session is held back, latest first in `#due` and last in `#arrived`. */
  #arrived: Frame[] = [];
  #due: Frame[] = [];
  #waitingBytes = 0;
  #link: Link | undefined;
  /** Stands for the link's unsent bytes while there is no link. */
  #undeliveredBytes = 0;
  #lastSent = 0;
  /** Of calls and callback responses only: a heartbeat's number in a resume status hangs the client. */
  #lastReceived = NO_NUMBER;
  #lastReceivedOfAnyType = 0;
  /** Ends the session unless it connects, resumes or speaks in time, whichever it is due to do. */
  #deadline: NodeJS.Timeout | undefined;
  #isPaused = false;
  #hasLoggedFailure = false;
  #isEnded = false;

  constructor(
    private readonly host: Host,
    readonly id: bigint,
    private readonly onEnd: () => void,
  ) {
    this.#interpreter = new Interpreter(host, this);
  }

  get isAttached(): boolean {
    return this.#link !== undefined;
  }

  get isConnected(): boolean {
    return this.#interpreter.connection !== undefined;
  }

  uses(link: Link): boolean {
    return link === this.#link;
  }

  start(link: Link): void {
    this.#attach(link);
    link.send(this.#head(FrameType.newSessionStatus, 0, [NewSessionStatus.success]));
  }

  /** The client has the frames up to `lastReceived`, and can send its own again from `oldestHeld`. */
  resume(link: Link, lastReceived: number, oldestHeld: number): void {
    const missed = this.#replay.after(lastReceived);
    const isPossible = missed && !isLater(oldestHeld, nextNumber(this.#lastReceivedOfAnyType));
    const status = isPossible ? ResumeStatus.accepted : ResumeStatus.tooFewFrames;
    link.send(this.#head(FrameType.resumeStatus, NO_NUMBER, [status, this.#lastReceived]));
    if (!isPossible) {
      link.close();
      this.abort(`it could not resume, as ${missed ? 'it' : 'the RTI'} no longer held every frame that was lost`);
      return;
    }
    this.#attach(link);
    this.#replay.acknowledge(lastReceived);
    for (const { head, body } of missed) link.send(head, body);
    this.onSent();
    this.proceed();
  }

  /** Throws a `ProtocolViolation` for a frame that does not belong here. */
  receive(frame: Frame): void {
    this.#check(frame);
    this.#lastReceivedOfAnyType = frame.number;
    this.#replay.acknowledge(frame.lastReceived);
    if (this.isConnected) this.#deadline?.refresh();
    switch (frame.type) {
      case FrameType.callRequest:
        this.#lastReceived = frame.number;
        this.#arrived.push(frame);
        this.#waitingBytes += HEADER_BYTES + (frame.payload?.length ?? 0);
        this.proceed();
        break;
      case FrameType.callbackResponse:
        this.#lastReceived = frame.number;
        this.#noteOutcome(frame);
        break;
      case FrameType.heartbeat:
        this.#link?.send(this.#head(FrameType.heartbeatResponse, this.#takeNumber(), [frame.number]));
        break;
      case FrameType.terminateSession:
        this.#link?.send(this.#head(FrameType.sessionTerminated, this.#takeNumber(), []));
        this.#close('it ended its session');
        break;
      default:
        throw new ProtocolViolation(`a frame of type ${frame.type} came in a running session`);
    }
  }

  onSent(): void {
    this.#interpreter.connection?.drained();
  }

  /** A closed link is never a goodbye. */
  cut(reason: string): void {
    const { graceMs, log } = this.host.settings;
    this.#undeliveredBytes = this.backlogBytes();
    this.#link = undefined;
    if (!this.isConnected) {
      this.#close(reason);
      return;
    }
    log.info({ federate: this.#federateName(), reason }, 'waiting for a session to resume');
    const late = `${reason}, and it did not resume within the grace period of ${graceMs / 1000} s`;
    this.#setDeadline(resumeWaitMs(graceMs), () => this.abort(late));
  }

  deliver(callback: Callback): void {
    for (const body of this.#interpreter.encode(callback)) this.#send(FrameType.callbackRequest, [], body);
    // Losing the connection is the only way in which an Evolved federate can learn that it is out.
    if (callback.kind === 'federateResigned' && this.#interpreter.isEvolved) {
      queueMicrotask(() => this.end(callback.reason));
    }
  }

  backlogBytes(): number {
    return this.#link?.unsentBytes() ?? this.#undeliveredBytes;
  }

  proceed(): void {
    try {
      while (!this.#isEnded && !this.#interpreter.connection?.isHeld) {
        if (this.#due.length === 0) [this.#due, this.#arrived] = [this.#arrived.reverse(), this.#due];
        const frame = this.#due.pop();
        if (!frame) break;
        this.#run(frame);
      }
    } catch (error) {
      this.fail(error);
    }
    // It is read for as long as there is room, so that its heartbeats are answered while it is held back.
    const shouldPause = this.#waitingBytes > WINDOW_BYTES;
    if (shouldPause !== this.#isPaused) this.#link?.setPaused(shouldPause);
    this.#isPaused = shouldPause;
  }

  /** Never with a `sessionTerminated` frame: unasked for, that hangs the client. */
  end(reason: string): void {
    if (this.#isEnded) return;
    if (this.isConnected) this.deliver({ kind: 'connectionLost', reason });
    this.#close(reason);
  }

  /** Ends the session for what its client did or failed to do. */
  abort(reason: string): void {
    if (this.#isEnded) return;
    this.host.settings.log.warn({ frontEnd: 'HLA', federate: this.#federateName(), reason }, 'ending a session');
    this.end(reason);
  }

  /** Whatever goes wrong with one client's frames ends only its session. */
  fail(error: unknown): void {
    const isViolation = error instanceof ProtocolViolation;
    if (!isViolation) this.host.settings.log.error({ err: error }, 'a frame met a fault in the RTI');
    this.abort(isViolation ? error.message : 'one of its frames met a fault in the RTI');
  }

  #check({ session, number }: Frame): void {
    const { limits } = this.host.settings;
    if (session !== this.id) throw new ProtocolViolation('a frame is for another session');
    if (!isLater(number, this.#lastReceived)) {
      throw new ProtocolViolation(`frame number ${number} came after number ${this.#lastReceived}`);
    }
    // The host cannot push back on what it never sees: heartbeats, and calls that are refused here.
    if (this.backlogBytes() > (this.isConnected ? maxUnreadBytes(limits) + maxFrameBytes(limits) : WINDOW_BYTES)) {
      throw new ProtocolViolation('it keeps asking, and does not read the answers');
    }
  }

  #run(frame: Frame): void {
    const wasConnected = this.isConnected;
    this.#waitingBytes -= HEADER_BYTES + (frame.payload?.length ?? 0);
    this.#interpreter.run(frame, (response) => this.#send(FrameType.callResponse, [frame.number], response));
    if (this.#link && this.isConnected !== wasConnected) this.#watch();
  }

  /** Nothing waits for a callback's response. One failure is logged, since the federate may never hear of it. */
  #noteOutcome(frame: Frame): void {
    const callback = integerAt(frame, 0);
    const exception = frame.payload && callbackFailure(frame.payload.subarray(4));
    if (exception === undefined || this.#hasLoggedFailure) return;
    this.#hasLoggedFailure = true;
    this.host.settings.log.warn({ federate: this.#federateName(), callback, exception }, 'a callback failed');
  }

  #attach(link: Link): void {
    const former = this.#link;
    this.#link = link;
    this.#interpreter.clientHost ??= link.host;
    this.#isPaused = false;
    former?.close();
    this.#watch();
  }

  #watch(): void {
    const { unresponsiveMs } = this.host.settings;
    if (!this.isConnected) {
      this.#setDeadline(HANDSHAKE_MS, () => this.abort(`it did not connect within ${HANDSHAKE_MS / 1000} s`));
    } else if (unresponsiveMs === undefined) {
      this.#setDeadline(undefined);
    } else {
      const { heartbeatSeconds } = this.#interpreter;
      const silent =
        `its heartbeat was late by the unresponsive timeout of ${unresponsiveMs / 1000} s ` +
        `(if its FED_INT_HEART is over ${heartbeatSeconds}, it must connect with ${HEARTBEAT_SETTING} set to that)`;
      // A longer timer would fire at once.
      this.#setDeadline(Math.min(heartbeatSeconds * 1000 + unresponsiveMs, 2 ** 31 - 1), () =>
        this.#isPaused ? this.#watch() : this.abort(silent),
      );
    }
  }

  #setDeadline(milliseconds: number | undefined, onLate?: () => void): void {
    clearTimeout(this.#deadline);
    this.#deadline = onLate && setTimeout(onLate, milliseconds).unref();
  }

  #send(type: number, integers: readonly number[], body: Uint8Array): void {
    const number = this.#takeNumber();
    const head = this.#head(type, number, integers, body.length);
    if (this.#link) this.#link.send(head, body);
    else this.#undeliveredBytes += head.length + body.length;
    this.#replay.add({ number, head, body });
    this.#replay.keepLatest(this.backlogBytes() + Math.min(REPLAY_BYTES, this.host.settings.limits.queueBytes));
  }

  #head(type: number, number: number, integers: readonly number[], bodyBytes = 0): Buffer {
    return encodeHead({ type, number, session: this.id, lastReceived: this.#lastReceived }, integers, bodyBytes);
  }

  #takeNumber(): number {
    this.#lastSent = nextNumber(this.#lastSent);
    return this.#lastSent;
  }

  #federateName(): string | undefined {
    return this.#interpreter.connection?.state.federate?.name;
  }

  #close(reason: string): void {
    const link = this.#link;
    this.#isEnded = true;
    this.#link = undefined;
    this.#setDeadline(undefined);
    link?.close();
    this.onEnd();
    this.#interpreter.close(reason);
  }
}
