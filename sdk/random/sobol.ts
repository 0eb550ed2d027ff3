import { Mrg32k3a } from './mrg32k3a.js';
import { checkPointSet, type PointSetOptions, PointStream, randomWord } from './point-stream.js';
import { pow } from './pow.js';
import { type RandomStream, randomInt } from './stream.js';

const BITS = 32;

/** Joe and Kuo's initial direction numbers (2008) for dimensions 2 to 37. Later ones take fixed pseudo-random numbers. */
const INITIAL_DIRECTIONS = `
  1; 1 3; 1 3 1; 1 1 1; 1 1 3 3; 1 3 5 13; 1 1 5 5 17; 1 1 5 5 5; 1 1 7 11 19; 1 1 5 1 1; 1 1 1 3 11; 1 3 5 5 31;
  1 3 3 9 7 49; 1 1 1 15 21 21; 1 3 1 13 27 49; 1 1 1 15 7 5; 1 3 1 15 13 25; 1 1 5 5 19 61; 1 3 7 11 23 15 103;
  1 3 7 13 13 15 69; 1 1 3 13 7 35 63; 1 3 5 9 1 25 53; 1 3 1 13 9 35 107; 1 3 1 5 27 61 31; 1 1 5 11 19 41 61;
  1 3 5 3 3 13 69; 1 1 7 13 1 19 1; 1 3 7 5 13 19 59; 1 1 3 9 25 29 41; 1 3 5 13 23 1 55; 1 3 7 3 13 59 17;
  1 3 1 3 5 53 69; 1 1 5 5 23 33 13; 1 1 7 7 1 61 123; 1 1 7 9 13 61 49; 1 3 3 5 3 55 33`;

function degreeOf(polynomial: number): number {
  return 31 - Math.clz32(polynomial);
}

/** The primitive polynomials over GF(2) in rising order: those modulo which x has the greatest possible order. */
function* primitivePolynomials(): Generator<number, never> {
  for (let polynomial = 3; ; polynomial += 2) {
    const top = 1 << degreeOf(polynomial);
    let [power, order] = [1, 0];
    do {
      power <<= 1;
      if (power & top) power ^= polynomial;
      order++;
    } while (power !== 1);
    if (order === top - 1) yield polynomial;
  }
}

/** Extends the initial numbers by the polynomial's recurrence, as binary fractions. */
function directionsOf(polynomial: number, initial: readonly number[]): number[] {
  const degree = degreeOf(polynomial);
  const directions = initial.map((number, bit) => number << (BITS - 1 - bit));
  for (let bit = degree; bit < BITS; bit++) {
    let direction = (directions[bit - degree] ?? 0) >>> degree;
    for (let back = 1; back <= degree; back++) {
      if ((polynomial >> (degree - back)) & 1) direction ^= directions[bit - back] ?? 0;
    }
    directions.push(direction);
  }
  return directions;
}

function allDirections(dimension: number): number[][] {
  const published = INITIAL_DIRECTIONS.split(';').map((row) => row.trim().split(' ').map(Number));
  const filler = new Mrg32k3a();
  const polynomials = primitivePolynomials();
  return Array.from({ length: dimension }, (_, axis) => {
    if (axis === 0) return Array.from({ length: BITS }, (_, bit) => 1 << (BITS - 1 - bit));
    const polynomial = polynomials.next().value;
    const oddNumber = (_: unknown, bit: number): number => 2 * randomInt(filler, 0, pow(2, bit) - 1) + 1;
    return directionsOf(polynomial, published[axis - 1] ?? Array.from({ length: degreeOf(polynomial) }, oddNumber));
  });
}

/** The exclusive or of the `columns` that the bits of `selector` pick, lowest bit first. */
function combine(columns: readonly number[], selector: number): number {
  let sum = 0;
  for (let rest = selector, bit = 0; rest !== 0; rest >>>= 1, bit++) {
    if (rest & 1) sum ^= columns[bit] ?? 0;
  }
  return sum;
}

/** Matoušek's linear scramble: each digit is added at random to the less significant ones, which keeps the strata. */
function scramble(directions: readonly number[], randomizer: RandomStream): number[] {
  const columns = Array.from({ length: BITS }, (_, bit) => pow(2, bit) + (randomWord(randomizer) % pow(2, bit)));
  return directions.map((direction) => combine(columns, direction));
}

/**
 * Sobol' points, randomized by a linear scramble and a digital shift. Each substream is one point. They are most even
 * when `points` is a power of 2.
 */
export function sobolPoints(options: PointSetOptions): RandomStream {
  checkPointSet('sobolPoints', options);
  const { dimension, randomizer } = options;
  const plain = allDirections(dimension);
  const directions = randomizer ? plain.map((axis) => scramble(axis, randomizer)) : plain;
  const shifts = plain.map(() => (randomizer ? randomWord(randomizer) : 0));
  return new PointStream(options, (point, axis) => {
    const grayCode = point ^ (point >>> 1);
    return (combine(directions[axis] ?? [], grayCode) ^ (shifts[axis] ?? 0)) >>> 0;
  });
}
