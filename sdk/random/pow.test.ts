import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { Mrg32k3a, pow } from './index.js';

/** Pairs that reach every branch: any size of base, results from underflow to overflow, and bases next to 1. */
function pairs(): [number, number][] {
  const stream = new Mrg32k3a({ seed: 1 });
  const between = (low: number, high: number) => low + (high - low) * stream.nextDouble();
  const aimed = (base: number): [number, number] => [base, between(-1090, 1040) / Math.log2(base)];
  return Array.from({ length: 5000 }, (): [number, number][] => [
    [between(0, 10), between(-5, 5)],
    [between(-10, 10), Math.round(between(-40, 40))],
    aimed(Math.exp(between(-744, 709))),
    aimed(1 + between(-1, 1) * Math.exp(between(-25, -5))),
    [between(0, 2), between(-1e10, 1e10)],
  ]).flat();
}

test('has the bits of ** on Node 20', () => {
  const powers = Float64Array.from(pairs(), ([base, exponent]) => pow(base, exponent));
  // Of `base ** exponent` for the same pairs, on Node 20.20.
  expect(createHash('sha256').update(powers).digest('hex').slice(0, 16)).toBe('7c32898a7a8d0799');
});

test("is within two units in the last place of this Node's **, for an exponent up to 1,000", () => {
  const isFar = ([base, exponent]: [number, number]) => {
    const [ours, theirs] = [pow(base, exponent), base ** exponent];
    return ours !== theirs && !(Math.abs(ours - theirs) <= 2 * (Math.abs(ours) * Number.EPSILON + Number.MIN_VALUE));
  };
  expect(pairs().filter((pair) => Math.abs(pair[1]) <= 1000 && isFar(pair))).toEqual([]);
});

test('gives every whole power of 2 exactly', () => {
  for (let exponent = -1074, power = Number.MIN_VALUE; exponent <= 1024; exponent++, power *= 2) {
    expect(pow(2, exponent)).toBe(power);
  }
});

test('follows the language for zeros, infinities, NaN and negative bases', () => {
  const values = [0, 0.5, 1, 2, 4, 1e300, Number.POSITIVE_INFINITY, Number.NaN].flatMap((value) => [value, -value]);
  for (const base of [0, -0, 1, -1, 4, -4, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, Number.NaN]) {
    for (const exponent of [...values, 3, -3])
      expect(pow(base, exponent), `${base}, ${exponent}`).toBe(base ** exponent);
  }
});
