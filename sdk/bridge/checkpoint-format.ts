// A kernel's checkpoint is eight ASCII characters, the version as a big-endian uint32, the SHA-256 of the body, and the
// body in V8's serialization format, which every later Node reads.
import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';

export interface CheckpointFormat {
  readonly magic: string;
  /** Every earlier version is read too. */
  readonly version: number;
  /** What it is a checkpoint of, for errors. */
  readonly subject: string;
  readonly Error: new (message: string) => Error;
}

const VERSION_OFFSET = 8;
const HASH_OFFSET = VERSION_OFFSET + 4;
const BODY_OFFSET = HASH_OFFSET + 32;

function sha256(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}

export function writeCheckpoint(format: CheckpointFormat, checkpoint: object): Uint8Array {
  const body = serialize(checkpoint);
  const version = Buffer.alloc(4);
  version.writeUInt32BE(format.version);
  return Buffer.concat([Buffer.from(format.magic), version, sha256(body), body]);
}

export function readCheckpoint<Body>(format: CheckpointFormat, checkpoint: Uint8Array): Body {
  const bytes = Buffer.from(checkpoint instanceof Uint8Array ? checkpoint : []);
  if (bytes.length < BODY_OFFSET || bytes.toString('latin1', 0, VERSION_OFFSET) !== format.magic) {
    throw new format.Error(`These bytes are not a checkpoint of ${format.subject}`);
  }
  const version = bytes.readUInt32BE(VERSION_OFFSET);
  if (version < 1 || version > format.version) {
    throw new format.Error(`The checkpoint has version ${version}; this release reads up to ${format.version}`);
  }
  const body = bytes.subarray(BODY_OFFSET);
  if (!sha256(body).equals(bytes.subarray(HASH_OFFSET, BODY_OFFSET)))
    throw new format.Error('The checkpoint is damaged');
  return deserialize(body);
}
