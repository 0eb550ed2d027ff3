// For copying a federation to and from its saved form.
import { ensure } from '../../../proto/collections.js';

/** Converts each value once, so that what was shared stays shared. */
export function once<From, To>(convert: (from: From) => To): (from: From) => To {
  const converted = new Map<From, To>();
  return (from) => ensure(converted, from, () => convert(from));
}

export function mapValues<Key, From, To>(map: ReadonlyMap<Key, From>, convert: (from: From) => To): Map<Key, To> {
  return new Map([...map].map(([key, value]) => [key, convert(value)]));
}

export function mapKeys<From, To, Value>(map: ReadonlyMap<From, Value>, convert: (from: From) => To): Map<To, Value> {
  return new Map([...map].map(([key, value]) => [convert(key), value]));
}

export function pick<Source, Key extends keyof Source>(source: Source, ...keys: Key[]): Pick<Source, Key> {
  const picked = {} as Pick<Source, Key>;
  for (const key of keys) picked[key] = source[key];
  return picked;
}
