import { Checks } from './checks.js';
import { JumpingStream } from './jumping-stream.js';
import { jump, M1, M2, type State } from './mrg32k3a-jump.js';
import { pow } from './pow.js';
import { seedWords } from './seed.js';
import { type RestorableStream, STREAM_OPTIONS, type StreamOptions } from './stream.js';

const STREAM_EXPONENT = 127;
const SUBSTREAM_EXPONENT = 76;
const LAST_SUBSTREAM = pow(2, STREAM_EXPONENT - SUBSTREAM_EXPONENT) - 1;
const DEFAULT_SEED = [12345, 12345, 12345, 12345, 12345, 12345];

// The hot path spells the moduli out: the compiler folds a module's own constants, but not imported ones.
const MODULUS_1 = 4294967087;
const MODULUS_2 = 4294944443;
const INVERSE_1 = 1 / MODULUS_1;
const INVERSE_2 = 1 / MODULUS_2;
const NORM = 1 / (MODULUS_1 + 1);

const check = new Checks('Mrg32k3a');

function seedState(seed: number | readonly number[]): State {
  const words = typeof seed === 'number' ? seedWords(seed, 6).map((word) => 1 + (word % (M2 - 1))) : seed;
  check.that(Array.isArray(words) && words.length === 6, 'seed', 'one whole number or six', seed);
  for (const [index, word] of words.entries()) check.whole(`seed[${index}]`, word, 0, (index < 3 ? M1 : M2) - 1);
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = words;
  check.that(a + b + c > 0 && d + e + f > 0, 'seed', 'other than 0 somewhere in each half', seed);
  return [a, b, c, d, e, f];
}

/**
 * L'Ecuyer's combined multiple recursive generator, with a period near 2^191. Streams are 2^127 draws apart and
 * substreams 2^76. With no seed it gives SSJ's numbers to the last bit. Creating one costs O(log stream + log substream).
 */
export class Mrg32k3a extends JumpingStream implements RestorableStream {
  readonly stateSize = 7;
  private readonly origin: State;
  // Fractions at first, so that the engine lays these fields out as doubles once and for all.
  private x0 = 0.5;
  private x1 = 0.5;
  private x2 = 0.5;
  private y0 = 0.5;
  private y1 = 0.5;
  private y2 = 0.5;

  constructor(options: StreamOptions = {}) {
    check.options(options, STREAM_OPTIONS);
    const { seed = DEFAULT_SEED, stream = 0, substream = 0 } = options;
    super(substream);
    check.whole('stream', stream);
    check.whole('substream', substream, 0, LAST_SUBSTREAM);
    this.origin = jump(seedState(seed), STREAM_EXPONENT, stream);
    this.resetStartSubstream();
  }

  /** The six state words. As a `seed`, they continue from here. */
  get state(): number[] {
    return [this.x0, this.x1, this.x2, this.y0, this.y1, this.y2];
  }

  nextDouble(): number {
    // The products stay below 2^53, so they are exact. Multiplying is quicker than dividing, but the quotient may
    // then be one off either way.
    let x = 1403580 * this.x1 - 810728 * this.x0;
    x -= Math.floor(x * INVERSE_1) * MODULUS_1;
    if (x < 0) x += MODULUS_1;
    else if (x >= MODULUS_1) x -= MODULUS_1;
    let y = 527612 * this.y2 - 1370589 * this.y0;
    y -= Math.floor(y * INVERSE_2) * MODULUS_2;
    if (y < 0) y += MODULUS_2;
    else if (y >= MODULUS_2) y -= MODULUS_2;
    this.x0 = this.x1;
    this.x1 = this.x2;
    this.x2 = x;
    this.y0 = this.y1;
    this.y1 = this.y2;
    this.y2 = y;
    // Arithmetic in place of a branch, which would be mispredicted every other draw.
    return (x - y + +(x <= y) * MODULUS_1) * NORM;
  }

  resetStartSubstream(): void {
    [this.x0, this.x1, this.x2, this.y0, this.y1, this.y2] = jump(this.origin, SUBSTREAM_EXPONENT, this.substream);
  }

  saveState(target: Float64Array, offset: number): void {
    target[offset] = this.x0;
    target[offset + 1] = this.x1;
    target[offset + 2] = this.x2;
    target[offset + 3] = this.y0;
    target[offset + 4] = this.y1;
    target[offset + 5] = this.y2;
    target[offset + 6] = this.substream;
  }

  restoreState(source: Float64Array, offset: number): void {
    this.x0 = source[offset] ?? Number.NaN;
    this.x1 = source[offset + 1] ?? Number.NaN;
    this.x2 = source[offset + 2] ?? Number.NaN;
    this.y0 = source[offset + 3] ?? Number.NaN;
    this.y1 = source[offset + 4] ?? Number.NaN;
    this.y2 = source[offset + 5] ?? Number.NaN;
    this.substream = source[offset + 6] ?? Number.NaN;
  }
}
