import { quote } from '../errors.js';

/** How deep the values of a recursive type may nest. It also stops a value that contains itself. */
export const MAX_VALUE_DEPTH = 500;
/** Types can describe any number of values in no bytes at all, so decoding makes only so many per byte. */
const FREE_VALUES = 4096;
const VALUES_PER_BYTE = 32;

/** A value or bytes that do not fit a type. Each level that it passes on its way out adds to the path. */
export class Misfit extends Error {
  path = '';
}

export function within(error: unknown, step: string): unknown {
  if (error instanceof Misfit) error.path = step + error.path;
  return error;
}

function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  return value instanceof Uint8Array ? 'a Uint8Array' : 'an object';
}

export function expected(what: string, value: unknown): Misfit {
  return new Misfit(`expected ${what}, got ${describe(value)}`);
}

/** Writes and reads the values of one type. The caller has aligned the position to the type's boundary. */
export interface Coder {
  write(writer: Writer, value: unknown): void;
  /** `length` is for a lengthless array whose record knows it. */
  read(reader: Reader, length?: number): unknown;
}

export function alignUp(position: number, boundary: number): number {
  return position + (-position & (boundary - 1));
}

function tooDeep(): Misfit {
  return new Misfit(`values are nested past the limit of ${MAX_VALUE_DEPTH} levels`);
}

export class Writer {
  /** All zeros from `position` on, which is what padding is. */
  bytes = new Uint8Array(1024);
  view = new DataView(this.bytes.buffer);
  position = 0;
  depth = 0;

  /** Claims the next bytes and gives their offset. It may replace `bytes` and `view`, so call it first. */
  take(count: number): number {
    const start = this.position;
    if (start + count > this.bytes.length) {
      const grown = new Uint8Array(Math.max(start + count, 2 * this.bytes.length));
      grown.set(this.bytes);
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    this.position += count;
    return start;
  }

  align(boundary: number): void {
    this.take(alignUp(this.position, boundary) - this.position);
  }

  count(value: number): void {
    const offset = this.take(4);
    this.view.setUint32(offset, value);
  }

  enter(): void {
    if (++this.depth > MAX_VALUE_DEPTH) throw tooDeep();
  }

  /** Gives what was written, and is then as new. */
  finish(): Uint8Array {
    const { bytes, position } = this;
    this.position = 0;
    if (position > 16) {
      const written = bytes.slice(0, position);
      bytes.fill(0, 0, position);
      return written;
    }
    // For a scalar, a loop beats the calls into the runtime.
    const written = new Uint8Array(position);
    for (let index = 0; index < position; index++) {
      written[index] = bytes[index] ?? 0;
      bytes[index] = 0;
    }
    return written;
  }
}

// A view on each value's own buffer would cost more than reading the value.
const scratchBytes = new Uint8Array(8);
const scratch = new DataView(scratchBytes.buffer);

export class Reader {
  position = 0;
  end: number;
  depth = 0;
  #valuesLeft: number;

  constructor(readonly bytes: Uint8Array) {
    this.end = bytes.length;
    this.#valuesLeft = FREE_VALUES + VALUES_PER_BYTE * bytes.length;
  }

  get remaining(): number {
    return this.end - this.position;
  }

  /** Passes the next bytes and gives their offset. */
  take(count: number): number {
    const start = this.position;
    if (count > this.end - start) {
      throw new Misfit(
        `the data ends too soon: ${count} bytes are needed at offset ${start}, and ${this.remaining} are left`,
      );
    }
    this.position += count;
    return start;
  }

  /** A view that begins with the next bytes, good until the next call. */
  scalar(size: number): DataView {
    const start = this.take(size);
    for (let index = 0; index < size; index++) scratchBytes[index] = this.bytes[start + index] ?? 0;
    return scratch;
  }

  count(): number {
    return this.scalar(4).getUint32(0);
  }

  /** Padding may be missing at the very end. */
  align(boundary: number): void {
    this.position = Math.min(alignUp(this.position, boundary), this.end);
  }

  /** Refuses, before anything is allocated, a count of elements that the data cannot hold. */
  expectElements(count: number): void {
    if (count > this.remaining + FREE_VALUES)
      throw new Misfit(`${count} elements cannot fit in ${this.remaining} bytes`);
  }

  enter(): void {
    if (++this.depth > MAX_VALUE_DEPTH) throw tooDeep();
    this.countValue();
  }

  /** For each value that might take no bytes. */
  countValue(): void {
    if (--this.#valuesLeft < 0) throw new Misfit(`it makes too many values for ${this.bytes.length} bytes`);
  }

  /** Nothing may be left but padding up to the boundary, and after it the zeros of a sender's larger buffer. */
  finish(boundary: number): void {
    for (let index = alignUp(this.position, boundary); index < this.end; index++) {
      if (this.bytes[index] !== 0) throw new Misfit(`${this.remaining} bytes are left over`);
    }
  }
}
