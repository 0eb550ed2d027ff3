import type { ObjectModel } from '../../fom/index.js';
import type { ConveyedRegion } from '../../proto/generated/common.js';

/**
 * Orders events of equal time by what caused them, never by placement or arrival.
 * It travels with a message, because the order in which Time Warp sends varies from run to run.
 */
export interface EventKey {
  /** How many zero-delay sends led to the event within its instant; 0 for an event sent from an earlier time. */
  readonly depth: number;
  /** The logical process or model that sent it. */
  readonly sender: string;
  /** How many events that sender had sent before. */
  readonly count: number;
}

/** A range of each of some dimensions of the FOM, from its lower bound up to, but not including, its upper. */
export type Region = Readonly<Record<string, readonly [lower: number, upper: number]>>;

/** Regions as the RTI conveys them, with names for the handles of their dimensions. */
export function regionsOf(model: ObjectModel, regions: readonly ConveyedRegion[]): Region[] {
  return regions.map(({ ranges }) =>
    Object.fromEntries(ranges.map(({ dimension, lower, upper }) => [model.dimension(dimension)?.name, [lower, upper]])),
  );
}

/** A timestamped interaction between models, whether an RTI carries it or they share one event list. */
export interface Envelope {
  readonly time: number;
  readonly key: EventKey;
  /** The interaction class, by its name in the FOM. */
  readonly interaction: string;
  readonly values: Readonly<Record<string, unknown>>;
  /** Where it is sent; undefined for everywhere. Its receiver is not told. */
  readonly regions?: readonly Region[] | undefined;
}

/**
 * Decides whether a model hears an interaction at all. Reading a member of `values` throws if its bytes do
 * not fit the FOM. For a reproducible run its answer depends on the interaction alone.
 */
export type Admission = (interaction: {
  readonly interactionClass: string;
  readonly producerName: string;
  readonly receivedOrder: 'receive' | 'timestamp';
  readonly values: Envelope['values'];
}) => boolean;

export function compareKeys(a: EventKey, b: EventKey): number {
  if (a.depth !== b.depth) return a.depth - b.depth;
  if (a.sender !== b.sender) return a.sender < b.sender ? -1 : 1;
  return a.count - b.count;
}

// A tag holds this marker, the depth (uint32), the count (float64), all big-endian, and the sender in UTF-8.
const KEY_MARKER = 0x54_4b_00_01;
const SENDER_OFFSET = 16;

/** The user-supplied tag that carries a key through the RTI. */
export function keyToTag({ depth, sender, count }: EventKey): Uint8Array {
  const tag = Buffer.allocUnsafe(SENDER_OFFSET + Buffer.byteLength(sender));
  tag.writeUInt32BE(KEY_MARKER, 0);
  tag.writeUInt32BE(depth, 4);
  tag.writeDoubleBE(count, 8);
  tag.write(sender, SENDER_OFFSET);
  return tag;
}

/** The key in a tag, or undefined when the sender is not one of our kernels. */
export function keyFromTag(tag: Uint8Array): EventKey | undefined {
  const bytes = Buffer.from(tag.buffer, tag.byteOffset, tag.byteLength);
  if (bytes.length < SENDER_OFFSET || bytes.readUInt32BE(0) !== KEY_MARKER) return undefined;
  return { depth: bytes.readUInt32BE(4), count: bytes.readDoubleBE(8), sender: bytes.toString('utf8', SENDER_OFFSET) };
}
