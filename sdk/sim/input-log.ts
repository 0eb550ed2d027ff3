import { deserialize, serialize } from 'node:v8';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Message } from '../bridge/messages.js';

/** What reached a model from outside, after it had made so many steps. */
export type Input = { readonly steps: number } & (
  | { readonly message: Message }
  /** The program reset the statistics of a model, given by its place in the simulator's family. */
  | { readonly reset: number; readonly time: number }
);

const BLOCK_BYTES = 128 * 1024;

/** Inputs in compressed blocks, since they are kept for the whole run whether or not it is ever saved. */
export class InputLog {
  /** Serialized one by one, before the model can change them. */
  private open: Buffer[] = [];
  private openBytes = 0;
  private closedBytes: number;

  /** Past `maxBytes` no save could hold it, so it lets go of all. */
  constructor(
    private readonly blocks: Uint8Array[],
    private readonly maxBytes = Number.POSITIVE_INFINITY,
  ) {
    this.closedBytes = blocks.reduce((bytes, { length }) => bytes + length, 0);
  }

  get isFull(): boolean {
    return this.closedBytes > this.maxBytes;
  }

  add(input: Input): void {
    if (this.isFull) return;
    const bytes = serialize(input);
    this.open.push(bytes);
    this.openBytes += bytes.length;
    if (this.openBytes >= BLOCK_BYTES) this.close();
  }

  save(): Uint8Array[] {
    if (this.open.length > 0) this.close();
    if (!this.isFull) return this.blocks;
    throw new Error(
      "its model has received more than a save can hold. Give the model's own state, or raise messageBytes",
    );
  }

  *[Symbol.iterator](): Generator<Input> {
    for (const block of this.save()) {
      const inputs: Uint8Array[] = deserialize(inflateRawSync(block));
      // Each from a copy, or a decoded array would be a window on the whole block.
      for (const bytes of inputs) yield deserialize(Buffer.from(bytes));
    }
  }

  private close(): void {
    // A copy, since the result may be a window on a larger buffer.
    const block = new Uint8Array(deflateRawSync(serialize(this.open), { level: 1 }));
    this.blocks.push(block);
    this.closedBytes += block.length;
    this.open = [];
    this.openBytes = 0;
    if (this.isFull) this.blocks.length = 0;
  }
}
