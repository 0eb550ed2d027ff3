// The two halves of a stream of frames that survives a cut connection. Client and RTI each have one of both.

/** How much may be on its way unacknowledged. One frame may always go, however large. */
export const WINDOW_BYTES = 4 * 1024 * 1024;

/** Less than this may stay unacknowledged for good. */
export const ACKNOWLEDGE_BYTES = 128 * 1024;
const ACKNOWLEDGE_FRAMES = 64;

/** Keeps frames until the other side has acknowledged them, and lets them out no faster than the window allows. */
export class Outbox {
  /** Frame number `#first` and those after it. The acknowledged ones leave gaps, which are closed now and then. */
  #frames: (Uint8Array | undefined)[] = [];
  #first = 0;
  #acknowledged = 0;
  #sent = 0;
  #bytesInFlight = 0;
  #bytes = 0;
  #transmit: ((frame: Uint8Array) => void) | undefined;

  /** All that is unacknowledged, sent or not. */
  get bytes(): number {
    return this.#bytes;
  }

  get acknowledged(): number {
    return this.#acknowledged;
  }

  add(frame: Uint8Array): void {
    this.#frames.push(frame);
    this.#bytes += frame.length;
    this.#pump();
  }

  /** Returns false, and does nothing, if the count is more than was sent or less than was acknowledged before. */
  acknowledge(count: number): boolean {
    if (count < this.#acknowledged || count > this.#sent) return false;
    for (; this.#acknowledged < count; this.#acknowledged++) {
      const length = this.#frames[this.#acknowledged - this.#first]?.length ?? 0;
      this.#frames[this.#acknowledged - this.#first] = undefined;
      this.#bytes -= length;
      this.#bytesInFlight -= length;
    }
    if (2 * (count - this.#first) >= this.#frames.length) {
      this.#frames = this.#frames.slice(count - this.#first);
      this.#first = count;
    }
    this.#pump();
    return true;
  }

  /** Sends over a new connection from now on, starting with the first frame that is unacknowledged. */
  attach(transmit: (frame: Uint8Array) => void): void {
    this.#transmit = transmit;
    this.#sent = this.#acknowledged;
    this.#bytesInFlight = 0;
    this.#pump();
  }

  detach(): void {
    this.#transmit = undefined;
  }

  #pump(): void {
    while (this.#transmit && this.#bytesInFlight < WINDOW_BYTES) {
      const frame = this.#frames.at(this.#sent - this.#first);
      if (!frame) return;
      this.#sent++;
      this.#bytesInFlight += frame.length;
      this.#transmit(frame);
    }
  }
}

/** Counts the frames that have been taken, and acknowledges them in batches. */
export class Intake {
  count = 0;
  #bytesSinceAcknowledged = 0;

  constructor(private readonly acknowledge: (count: number) => void) {}

  took(bytes: number): void {
    this.count++;
    this.#bytesSinceAcknowledged += bytes;
    if (this.#bytesSinceAcknowledged < ACKNOWLEDGE_BYTES && this.count % ACKNOWLEDGE_FRAMES !== 0) return;
    this.#bytesSinceAcknowledged = 0;
    this.acknowledge(this.count);
  }
}
