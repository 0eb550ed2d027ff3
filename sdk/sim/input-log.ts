import { deserialize, serialize } from 'node:v8';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Message } from '../bridge/messages.js';

/** What reached a model from outside, after it had made so many steps. */
export type Input = { readonly steps: number } & (
  | { readonly message: Message }
  /** The program reset the statistics of a model, given by its place in the simulator's family. */
  | { readonly reset: number; readonly time: number }
);

const INPUTS_PER_BLOCK = 1024;

/** Inputs in compressed blocks, since they are kept for the whole run whether or not it is ever saved. */
export class InputLog {
  /** Serialized one by one, before the model can change them. */
  private open: Buffer[] = [];

  constructor(private readonly blocks: Uint8Array[] = []) {}

  add(input: Input): void {
    if (this.open.push(serialize(input)) === INPUTS_PER_BLOCK) this.close();
  }

  save(): Uint8Array[] {
    if (this.open.length > 0) this.close();
    return this.blocks;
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
    this.blocks.push(Uint8Array.from(deflateRawSync(serialize(this.open), { level: 1 })));
    this.open = [];
  }
}
