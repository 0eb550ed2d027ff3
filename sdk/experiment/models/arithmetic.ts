// The language lets each engine choose the last bits of these functions. We tell engines apart by what they compute,
// since the version of Node does not say it all: the processor and the C library have a say too.
import { createHash } from 'node:crypto';

const ELEMENTARY = [
  ...(['exp', 'expm1', 'log', 'log1p', 'log2', 'log10', 'cbrt', 'hypot', 'atan2'] as const),
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const),
];
/** Two good libraries may agree on all but one argument in a thousand. */
const PROBES = 4096;

function probe(names: readonly ((typeof ELEMENTARY)[number] | 'pow')[]): string {
  const hash = createHash('sha256');
  const results = new Float64Array(PROBES);
  for (const name of names) {
    for (let index = 0; index < PROBES; index++) {
      const x = ((index * Math.SQRT2) % 1) * (index % 2 === 0 ? 1 : 40);
      // A NaN has no fixed bits.
      results[index] = Math[name](x, ((index * Math.LN2) % 20) - 10) || 0;
    }
    hash.update(results);
  }
  return hash.digest('hex');
}

/** Stands for every function of `Math` that our own code may call. */
export function elementaryHash(): string {
  return probe(ELEMENTARY);
}

/** Stands for `**` and `Math.pow`, which changed in Node 24. Our own code avoids them, but a user's need not. */
export function powersHash(): string {
  return probe(['pow']);
}
