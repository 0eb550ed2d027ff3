import { callbacksIn } from '../../proto/burst.js';
import { type ErrorCode, RtiError } from '../../proto/error.js';
import { type Callback, encodeCall, SENDS } from '../../proto/frames.js';
import type { Call } from '../../proto/generated/calls.js';
import type { Notice, Refusal, Reply } from '../../proto/generated/notices.js';
import { ACKNOWLEDGE_BYTES, WINDOW_BYTES } from '../../proto/resumable.js';
import type { Transport } from '../../proto/transport.js';
import { CallBatcher } from './call-batcher.js';
import { Line } from './line.js';

/** Hears how one call went. It runs before any later notice is looked at. */
export interface Answer {
  onReply?(reply: Reply): void;
  onRefusal(error: RtiError): void;
}

export interface LinkListener {
  /** A call is about to be sent. It may send others ahead of that. */
  beforeCall(call: Call): void;
  /** Sees each notice first, and says whether it has used that up. */
  intercept(notice: Notice): boolean;
  onCallback(callback: Callback): void;
  /** A one-way call that nobody waits on was refused. */
  onLateRefusal(error: RtiError): void;
  onEnd(reason: string): void;
}

export interface LinkOptions {
  /** How long to keep trying while the RTI is not yet there: 30 s unless given. */
  connectTimeoutMs?: number | undefined;
  /** How much may wait here for an RTI that is pushing back, before calls are refused: 256 MiB unless given. */
  maxQueuedBytes?: number | undefined;
}

/** The client's side of the native protocol: it numbers calls, batches them, and matches the answers. */
export class Link {
  readonly #answers = new Map<number, Answer>();
  readonly #outgoing = new CallBatcher((frame) => this.#line?.outbox.add(frame));
  /** Set during a save or restore. It returns true for a call that it has refused, or will send later. */
  gate: ((call: Call, answer: Answer | undefined) => boolean) | undefined;
  #line: Line | undefined;
  #isNetworked = false;
  #calls = 0;
  #endReason = 'it was never opened';
  #maxQueuedBytes = 0;
  #draining: (() => void)[] = [];

  constructor(private readonly listener: LinkListener) {}

  get isOpen(): boolean {
    return this.#line !== undefined;
  }

  async open(
    transport: Transport,
    { connectTimeoutMs = 30_000, maxQueuedBytes = 2 ** 28 }: LinkOptions = {},
  ): Promise<void> {
    const line = new Line(transport, {
      onNotices: (notices) => this.#receive(notices),
      onDrain: () => this.#drained(),
      onEnd: (reason) => this.#ended(reason),
    });
    this.#maxQueuedBytes = maxQueuedBytes;
    this.#line = line;
    this.#isNetworked = transport.isNetworked ?? false;
    await line.open(connectTimeoutMs).catch((error: unknown) => {
      this.#line = undefined;
      if (!(error instanceof RtiError) || error.code === 'InvalidCredentials') throw error;
      const advice = `No RTI answered within ${connectTimeoutMs / 1000} s. Start one with "tutti serve", or check the address`;
      const summary = error.code === 'ConnectionFailed' ? advice : 'The RTI refused the connection';
      throw new RtiError('ConnectionFailed', `${summary}: ${error.message}`);
    });
  }

  /** Returns the call's number. The call is encoded at once, so its arguments may change afterwards. */
  send(call: Call, answer?: Answer): number {
    const { maxFrameBytes } = this.checkOpen();
    // A call that is waited for cannot pile up, and the way to resign must stay open.
    if (!answer && this.#queuedBytes > this.#maxQueuedBytes && SENDS.has(call.kind)) {
      throw new RtiError(
        'RTIinternalError',
        `More than the limit maxQueuedBytes of ${this.#maxQueuedBytes} waits for the RTI. Await drain() between sends.`,
      );
    }
    if (this.gate) {
      // A call that is put off must still fail here and now if it cannot be sent.
      checkSize(call, encodeCall(call).length, maxFrameBytes);
      if (this.gate(call, answer)) return 0;
    }
    this.listener.beforeCall(call);
    checkSize(call, this.#outgoing.add(call, maxFrameBytes), maxFrameBytes);
    this.#calls++;
    if (answer) this.#answers.set(this.#calls, answer);
    return this.#calls;
  }

  /** Little enough is waiting that sending may go on, with room to spare under `maxQueuedBytes`. */
  get isDrained(): boolean {
    return this.#queuedBytes < Math.max(ACKNOWLEDGE_BYTES, Math.min(WINDOW_BYTES, this.#maxQueuedBytes / 4));
  }

  whenDrained(callback: () => void): void {
    this.#draining.push(callback);
    this.#drained();
  }

  checkOpen(): Line {
    if (this.#line) return this.#line;
    throw notConnected(this.#endReason);
  }

  /** For a one-way call that has turned out well. */
  stopExpectingRefusal(call: number): void {
    this.#answers.delete(call);
  }

  /** Sends what has been called so far, without waiting for the end of the turn. */
  flush(): void {
    this.#outgoing.flush();
  }

  /** Time stands still until the RTI has the next call. In this process the wait is what lets the event loop turn. */
  hurry(): void {
    if (this.#isNetworked) this.#outgoing.hurry();
  }

  end(reason: string): void {
    this.flush();
    this.#line?.end(reason);
  }

  get #queuedBytes(): number {
    return this.#outgoing.bytes + (this.#line?.outbox.bytes ?? 0);
  }

  #drained(): void {
    if (this.#draining.length === 0 || !this.isDrained) return;
    for (const callback of this.#draining.splice(0)) callback();
  }

  #ended(reason: string): void {
    this.#line = undefined;
    this.#endReason = reason;
    this.#answers.clear();
    this.#draining = [];
    this.listener.onEnd(reason);
  }

  #receive(notices: readonly Notice[]): void {
    for (const notice of notices) {
      if (!this.#line) return;
      if (notice.kind === 'receiveBurst') this.#receive(callbacksIn(notice));
      else if (this.listener.intercept(notice) || !this.#line) continue;
      else if (notice.kind === 'reply') this.#take(notice.call)?.onReply?.(notice);
      else if (notice.kind === 'refusal') this.#refused(notice);
      else if (notice.kind === 'connectionLost') this.end(notice.reason);
      else if (notice.kind !== 'unknown') this.listener.onCallback(notice);
    }
  }

  #take(call: number): Answer | undefined {
    const answer = this.#answers.get(call);
    this.#answers.delete(call);
    return answer;
  }

  #refused({ call, code, message, service }: Refusal): void {
    const answer = this.#take(call);
    if (answer) answer.onRefusal(new RtiError(code as ErrorCode, message));
    else this.listener.onLateRefusal(new RtiError(code as ErrorCode, `An earlier ${service} was refused: ${message}`));
  }
}

function checkSize({ kind }: Call, bytes: number, maxBytes: number): void {
  if (bytes <= maxBytes) return;
  throw new RtiError(
    'RTIinternalError',
    `This ${kind} of ${bytes} bytes is over the RTI's limit messageBytes, which allows ${maxBytes} for a whole call.`,
  );
}

export function notConnected(reason: string): RtiError {
  return new RtiError('NotConnected', `There is no connection to the RTI: ${reason}.`);
}
