// The tag of a kernel's update or deletion: this marker, and then in JSON what HLA's own services do not carry.
import type { EventKey } from '../federate/envelope.js';
import type { ObjectChange } from './messages.js';
import { checkRegion } from './region.js';

const MARKER = Uint8Array.of(0x54, 0x4b, 0, 2);

export interface ObjectTag extends Pick<ObjectChange, 'regions' | 'left' | 'to'> {
  readonly key?: EventKey | undefined;
  /** Set in the answer to a request for values, which repeats what the models have heard: the tags of the models that asked. */
  readonly answers?: readonly string[] | undefined;
}

export function writeObjectTag({ key, regions, left, to, answers }: ObjectTag): Uint8Array {
  return Buffer.concat([MARKER, Buffer.from(JSON.stringify({ key, regions, left, to, answers }))]);
}

/** Undefined when the sender is not one of our kernels. Throws if the tag is marked but malformed. */
export function readObjectTag(tag: Uint8Array): ObjectTag | undefined {
  if (!MARKER.every((byte, at) => byte === tag[at])) return undefined;
  const { key, regions, left, to, answers }: ObjectTag = JSON.parse(
    new TextDecoder().decode(tag.subarray(MARKER.length)),
  );
  const isKey = Number.isInteger(key?.depth) && Number.isFinite(key?.count) && typeof key?.sender === 'string';
  if (!isKey && !Array.isArray(answers)) throw new Error('its tag has no key');
  return { key, regions: regions?.map(checkRegion), left: left && checkRegion(left), to, answers };
}
