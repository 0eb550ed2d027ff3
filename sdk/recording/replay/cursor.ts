import type { Entry } from '../entries.js';
import { readFrames } from '../reader.js';

/** Goes through a recording's entries, and can look ahead. */
export class Cursor {
  /** Of the entry last taken. */
  position = 0;
  readonly #frames: AsyncGenerator<readonly Entry[]>;
  #entries: readonly Entry[] = [];
  /** How many entries come before those. */
  #dropped = 0;

  constructor(file: string) {
    this.#frames = readFrames(file);
  }

  /** Undefined if the entry has yet to be read, which is rare enough to spare the rest a promise. */
  take(): Entry | undefined {
    const entry = this.#entries[this.position - this.#dropped];
    if (entry) this.position++;
    return entry;
  }

  /** The entries after the present one, up to a position. There are fewer if the file ends first. */
  async ahead(until: number): Promise<readonly Entry[]> {
    if (this.#dropped + this.#entries.length < until) {
      const frames = [this.#entries.slice(this.position - this.#dropped)];
      for (let read = this.#dropped + this.#entries.length; read < until; ) {
        const { value, done } = await this.#frames.next();
        if (done) break;
        frames.push([...value]);
        read += value.length;
      }
      this.#entries = frames.flat();
      this.#dropped = this.position;
    }
    return this.#entries.slice(this.position - this.#dropped, until - this.#dropped);
  }

  async close(): Promise<void> {
    await this.#frames.return(undefined);
  }
}
