// Kept out of index.ts, because zod takes far longer to load than the rest of the entry.
import { z } from 'zod';
import { createDistribution, type DistributionSpec } from './spec.js';

const number = z.number();
const numbers = z.array(number);

function law<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal(type), ...shape });
}

const laws = z.discriminatedUnion('type', [
  law('bernoulli', { p: number }),
  law('beta', { alpha: number, beta: number }),
  law('binomial', { n: number, p: number }),
  law('cauchy', { location: number, scale: number }),
  law('chiSquare', { degrees: number }),
  law('constant', { value: number }),
  law('discrete', { values: numbers, weights: numbers }),
  law('erlang', { k: number, mean: number }),
  law('exponential', { mean: number }),
  law('fisherF', { degrees1: number, degrees2: number }),
  law('gamma', { shape: number, scale: number }),
  law('geometric', { p: number }),
  law('hyperExponential', { means: numbers, weights: numbers }),
  law('hypergeometric', { population: number, marked: number, draws: number }),
  law('logNormal', { mu: number, sigma: number }),
  law('negativeBinomial', { n: number, p: number }),
  law('normal', { mean: number, sd: number }),
  law('poisson', { mean: number }),
  law('student', { degrees: number }),
  law('triangular', { min: number, mode: number, max: number }),
  law('uniform', { min: number, max: number }),
  law('uniformInt', { min: number, max: number }),
  law('weibull', { shape: number, scale: number }),
]);

export const DISTRIBUTION_TYPES: readonly string[] = laws.options.map(({ shape }) => shape.type.value);

/** Validates a `DistributionSpec` read from a file. What it accepts, `createDistribution` builds. */
export const distributionSchema: z.ZodType<DistributionSpec, DistributionSpec> = laws
  // The ranges are checked in one place, by the distributions themselves.
  .superRefine((spec, context) => {
    try {
      createDistribution(spec);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      context.addIssue({ code: 'custom', message: error.message });
    }
  });
