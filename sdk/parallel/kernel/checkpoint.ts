import { type CheckpointFormat, readCheckpoint, writeCheckpoint } from '../../bridge/checkpoint-format.js';
import { ModelError } from '../error.js';
import type { Model } from '../model.js';
import type { Records } from './records.js';

/** Version 2 adds what is optional in the types: the objects that processes own and hear. */
const FORMAT: CheckpointFormat = { magic: 'TUTTI-LP', version: 2, subject: 'logical processes', Error: ModelError };

export interface Checkpoint extends Records {
  /** Every event before this time is committed. */
  readonly time: number;
  readonly seed: number | undefined;
}

export function encodeCheckpoint(checkpoint: Checkpoint): Uint8Array {
  return writeCheckpoint(FORMAT, checkpoint);
}

export function decodeCheckpoint<Body extends Checkpoint = Checkpoint>(checkpoint: Uint8Array, model: Model): Body {
  const decoded = readCheckpoint<Body>(FORMAT, checkpoint);
  if (decoded.seed !== model.seed) {
    throw new ModelError(`The checkpoint was taken with the seed ${decoded.seed}, but the model has ${model.seed}`);
  }
  return decoded;
}
