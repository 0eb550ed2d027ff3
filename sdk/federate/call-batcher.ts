import { Buffer } from 'node:buffer';
import { callsIn, retractionAt } from '../../proto/burst.js';
import { copyInto } from '../../proto/bytes.js';
import { FrameBatcher } from '../../proto/frame-batcher.js';
import { appendCall, type CallOf } from '../../proto/frames.js';
import type { Call } from '../../proto/generated/calls.js';
import type { LogicalTime } from '../../proto/generated/common.js';

type Interaction = CallOf<'sendInteraction'>;

// Together these keep a burst within what the RTI takes whole, and within a frame.
const MOST_BYTES = 64 * 1024;
const MOST_LENGTHS = 1024;
/** A larger interaction costs more for its bytes than for its handling, and the RTI shares it among its receivers. */
const LARGEST_BYTES = 2048;
/** Fewer are quicker one by one. */
const LEAST_COUNT = 3;

/** What an interaction must have to join the burst. */
interface Run {
  readonly interactionClass: number;
  readonly time: LogicalTime | undefined;
  readonly parameters: number[];
  /** That of the burst's first interaction. */
  readonly retraction: number;
  readonly lengths: number[];
  count: number;
  bytes: number;
}

/** Holds the data of one burst at a time. It is lent out, so that a connection that is not sending holds none. */
let idleRoom: Buffer | undefined;

/** Infinite for one that a burst cannot carry. */
function bytesOf({ tag, values, regions, tieOrder }: Interaction): number {
  if (regions.length > 0 || tieOrder || !(tag instanceof Uint8Array)) return Number.POSITIVE_INFINITY;
  let bytes = tag.length;
  for (const { data } of values) bytes += data.length;
  return bytes;
}

function continues(run: Run, { interactionClass, time, retraction, values }: Interaction): boolean {
  if (interactionClass !== run.interactionClass || !Object.is(time, run.time)) return false;
  if (retraction !== retractionAt(run.retraction, run.count) || values.length !== run.parameters.length) return false;
  for (let at = 0; at < values.length; at++) if (values[at]?.handle !== run.parameters[at]) return false;
  return true;
}

function runAfter({ interactionClass, time, retraction, values }: Interaction): Run {
  const parameters = values.map(({ handle }) => handle);
  return {
    interactionClass,
    time,
    parameters,
    retraction: retractionAt(retraction, 1),
    lengths: [],
    count: 0,
    bytes: 0,
  };
}

/** Batches calls into frames, and packs into a burst the interactions that follow one like them. */
export class CallBatcher extends FrameBatcher<Call> {
  /** Set only while the interaction that began it waits in the frame, so the burst leaves when that does. */
  #run: Run | undefined;
  #room: Buffer | undefined;

  constructor(send: (frame: Uint8Array) => void) {
    super(appendCall, send);
  }

  override get bytes(): number {
    return super.bytes + (this.#run?.bytes ?? 0);
  }

  override add(call: Call, maxBytes?: number): number {
    if (call.kind !== 'sendInteraction') {
      this.#endRun();
      return super.add(call, maxBytes);
    }
    const bytes = bytesOf(call);
    const run = this.#run;
    const isSmall = bytes <= LARGEST_BYTES && call.values.length < MOST_LENGTHS;
    if (
      isSmall &&
      run &&
      run.bytes + bytes <= MOST_BYTES &&
      run.lengths.length < MOST_LENGTHS &&
      continues(run, call)
    ) {
      this.#pack(run, call.tag);
      for (const { data } of call.values) this.#pack(run, data);
      run.count++;
      return bytes;
    }
    this.#endRun();
    const size = super.add(call, maxBytes);
    if (isSmall) this.#run = runAfter(call);
    return size;
  }

  override flush(): void {
    this.#endRun();
    super.flush();
  }

  #pack(run: Run, field: Uint8Array): void {
    if (!this.#room) {
      this.#room = idleRoom ?? Buffer.allocUnsafeSlow(MOST_BYTES);
      idleRoom = undefined;
    }
    copyInto(this.#room, run.bytes, field, field.length);
    run.bytes += field.length;
    run.lengths.push(field.length);
  }

  #endRun(): void {
    const run = this.#run;
    const room = this.#room;
    this.#run = this.#room = undefined;
    if (!run || !room) return;
    const { interactionClass, time, retraction, parameters, lengths } = run;
    const burst = { parameters, lengths, data: room.subarray(0, run.bytes) };
    const call = { kind: 'sendBurst', interactionClass, burst, time, retraction } as const;
    for (const each of run.count < LEAST_COUNT ? callsIn(call) : [call]) super.add(each);
    idleRoom = room;
  }
}
