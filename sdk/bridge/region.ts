import { rangesOverlap } from '../../proto/ranges.js';
import type { Region } from '../federate/envelope.js';

/** A checked copy, with its dimensions in order. Whether they fit the FOM shows only in a federation. */
export function checkRegion(region: Region): Region {
  const ranges = typeof region === 'object' && region !== null && !Array.isArray(region) ? Object.entries(region) : [];
  const isRange = (range: unknown): boolean =>
    Array.isArray(range) && range.length === 2 && range.every((bound) => bound >>> 0 === bound) && range[0] < range[1];
  if (ranges.length === 0 || !ranges.every(([, range]) => isRange(range))) {
    throw new RangeError(
      `a region gives each dimension two rising whole numbers from 0 up, such as { X: [0, 10] }, not ${JSON.stringify(region)}`,
    );
  }
  ranges.sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(ranges.map(([dimension, [lower, upper]]) => [dimension, [lower, upper]]));
}

export function checkRegions(regions: readonly Region[]): Region[] {
  if (Array.isArray(regions) && regions.length > 0) return regions.map(checkRegion);
  throw new RangeError(
    `regions must be a list of at least one, such as [{ X: [0, 10] }], not ${JSON.stringify(regions)}`,
  );
}

/** Names the dimensions of a checked region. */
export function dimensionsOf(region: Region | undefined): string {
  return Object.keys(region ?? {}).join(', ');
}

function rangesOf(region: Region): { dimension: string; lower: number; upper: number }[] {
  return Object.entries(region).map(([dimension, [lower, upper]]) => ({ dimension, lower, upper }));
}

/** Undefined stands for the default region, which overlaps every other. */
export function anyOverlap(a: readonly Region[] | undefined, b: readonly Region[] | undefined): boolean {
  return !a || !b || a.some((first) => b.some((second) => rangesOverlap(rangesOf(first), rangesOf(second))));
}
