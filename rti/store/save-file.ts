// The bytes of a save. docs/save.md describes them.
import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import type { Snapshot } from '../core/save/snapshot.js';
import { type TimeJson, timeJson } from '../core/status.js';

const MAGIC = Buffer.from('TUTTISAV');
const VERSION = 2;
const CHECKSUM_AT = MAGIC.length + 4;
const BODY_AT = CHECKSUM_AT + 32;
const SUMMARY_AT = BODY_AT + 4;

/** What a person needs to choose a save. It stands before the snapshot, so that a list need not decode that. */
export interface SaveSummary {
  /** Null for version 1, which does not hold it. */
  federation: string | null;
  label: string;
  /** The time of a timed save. */
  time: TimeJson | null;
  timeImplementation: string;
  federates: { name: string; type: string; time: TimeJson }[];
}

function summarize(federation: string | null, { label, time, timeImplementation, federates }: Snapshot): SaveSummary {
  return {
    federation,
    label,
    time: time === undefined ? null : timeJson(time),
    timeImplementation,
    federates: federates.map(({ name, type, clock }) => ({ name, type, time: timeJson(clock.settings.time) })),
  };
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

export function encodeSave(federation: string, snapshot: Snapshot): Buffer {
  const summary = Buffer.from(JSON.stringify(summarize(federation, snapshot)));
  const body = [uint32(summary.length), summary, serialize(snapshot)];
  const hash = createHash('sha256');
  for (const part of body) hash.update(part);
  return Buffer.concat([MAGIC, uint32(VERSION), hash.digest(), ...body]);
}

function versionOf(bytes: Buffer): number {
  if (bytes.length < SUMMARY_AT || !bytes.subarray(0, MAGIC.length).equals(MAGIC)) {
    throw new Error('is damaged: it does not begin as a save does');
  }
  const version = bytes.readUInt32BE(MAGIC.length);
  if (version < 1 || version > VERSION) {
    throw new Error(`has version ${version}, and this release reads versions 1 to ${VERSION}`);
  }
  return version;
}

function snapshotAt(bytes: Buffer): number {
  return versionOf(bytes) === 1 ? BODY_AT : SUMMARY_AT + bytes.readUInt32BE(BODY_AT);
}

function verify(bytes: Buffer, checksum: Buffer): void {
  if (!checksum.equals(bytes.subarray(CHECKSUM_AT, BODY_AT))) throw new Error('is damaged: its checksum is wrong');
}

/** Throws an error whose message says what is wrong with the bytes, and goes on from "the file". */
export function decodeSave(bytes: Buffer): Snapshot {
  const start = snapshotAt(bytes);
  verify(bytes, createHash('sha256').update(bytes.subarray(BODY_AT)).digest());
  try {
    return deserialize(bytes.subarray(start));
  } catch (error) {
    throw new Error('was written by a later version of Node.js than this one', { cause: error });
  }
}

/**
 * Checks a save piece by piece, and keeps only its summary. The first piece must hold the header, if the save does.
 * Throws as `decodeSave` does.
 */
export async function readSummary(pieces: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<SaveSummary> {
  const hash = createHash('sha256');
  const kept: Buffer[] = [];
  let wanted = 0;
  for await (const piece of pieces) {
    const isFirst = kept.length === 0;
    if (isFirst) wanted = versionOf(piece) === 1 ? Number.POSITIVE_INFINITY : snapshotAt(piece);
    hash.update(piece.subarray(isFirst ? BODY_AT : 0));
    if (wanted > 0) kept.push(piece);
    wanted -= piece.length;
  }
  const bytes = Buffer.concat(kept);
  if (versionOf(bytes) === 1) return summarize(null, decodeSave(bytes));
  verify(bytes, hash.digest());
  return JSON.parse(bytes.toString('utf8', SUMMARY_AT, snapshotAt(bytes)));
}
