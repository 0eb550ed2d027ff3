// The continuous distributions that need special functions or numerical inversion.
import { Checks } from './checks.js';
import { byInversion, type Distribution } from './distribution.js';
import { constant } from './elementary.js';
import { invert } from './invert.js';
import { pow } from './pow.js';
import { logGamma, logistic, logOddsOfBeta, logOfGamma, normalCdf, normalQuantile, type Tails } from './special.js';
import { normalizeWeights } from './weights.js';

/** Beyond this shape or number of degrees the special functions grow slow and lose digits. */
const LARGEST_SHAPE = 1e9;

function checkShape(check: Checks, name: string, value: number): void {
  check.positive(name, value);
  check.that(value <= LARGEST_SHAPE, name, 'at most 1e9', value);
}

/** The distribution of `scale` · exp(t). */
function scaledExp(tails: Tails, scale: number, mean: number, variance: number): Distribution {
  return byInversion({
    mean,
    variance,
    cdf: (x) => (x <= 0 ? 0 : tails.below(Math.log(x / scale))),
    quantile: (u) => scale * Math.exp(invert(tails, u)),
  });
}

export function normal({ mean, sd }: { mean: number; sd: number }): Distribution {
  const check = new Checks('normal');
  check.finite('mean', mean);
  check.nonNegative('sd', sd);
  if (sd === 0) return constant({ value: mean });
  return byInversion({
    mean,
    variance: sd * sd,
    cdf: (x) => normalCdf((x - mean) / sd),
    quantile: (u) => mean + sd * normalQuantile(u),
  });
}

/** `mu` and `sigma` are the mean and standard deviation of the logarithm. */
export function logNormal({ mu, sigma }: { mu: number; sigma: number }): Distribution {
  const check = new Checks('logNormal');
  check.finite('mu', mu);
  check.positive('sigma', sigma);
  const mean = Math.exp(mu + (sigma * sigma) / 2);
  return byInversion({
    mean,
    variance: mean * mean * Math.expm1(sigma * sigma),
    cdf: (x) => (x <= 0 ? 0 : normalCdf((Math.log(x) - mu) / sigma)),
    quantile: (u) => Math.exp(mu + sigma * normalQuantile(u)),
  });
}

export function weibull({ shape, scale }: { shape: number; scale: number }): Distribution {
  const check = new Checks('weibull');
  check.positive('shape', shape);
  check.positive('scale', scale);
  const moment = (order: number): number => pow(scale, order) * Math.exp(logGamma(1 + order / shape));
  return byInversion({
    mean: moment(1),
    variance: moment(2) - moment(1) ** 2,
    cdf: (x) => (x <= 0 ? 0 : -Math.expm1(-pow(x / scale, shape))),
    quantile: (u) => scale * pow(-Math.log1p(-u), 1 / shape),
  });
}

/** Its mean is `shape` · `scale`. */
export function gamma({ shape, scale }: { shape: number; scale: number }): Distribution {
  const check = new Checks('gamma');
  checkShape(check, 'shape', shape);
  check.positive('scale', scale);
  return scaledExp(logOfGamma(shape), scale, shape * scale, shape * scale * scale);
}

/** The sum of `k` equal exponential phases. `mean` is that of the sum. */
export function erlang({ k, mean }: { k: number; mean: number }): Distribution {
  const check = new Checks('erlang');
  check.whole('k', k, 1, LARGEST_SHAPE);
  check.positive('mean', mean);
  return gamma({ shape: k, scale: mean / k });
}

export function chiSquare({ degrees }: { degrees: number }): Distribution {
  checkShape(new Checks('chiSquare'), 'degrees', degrees);
  return gamma({ shape: degrees / 2, scale: 2 });
}

export function beta({ alpha, beta }: { alpha: number; beta: number }): Distribution {
  const check = new Checks('beta');
  checkShape(check, 'alpha', alpha);
  checkShape(check, 'beta', beta);
  const tails = logOddsOfBeta(alpha, beta);
  const sum = alpha + beta;
  return byInversion({
    mean: alpha / sum,
    variance: (alpha * beta) / (sum * sum * (sum + 1)),
    cdf: (x) => (x <= 0 || x >= 1 ? Number(x >= 1) : tails.below(Math.log(x / (1 - x)))),
    quantile: (u) => logistic(invert(tails, u)),
  });
}

/** Fisher's F, with `degrees1` in the numerator. */
export function fisherF({ degrees1, degrees2 }: { degrees1: number; degrees2: number }): Distribution {
  const check = new Checks('fisherF');
  checkShape(check, 'degrees1', degrees1);
  checkShape(check, 'degrees2', degrees2);
  const mean = degrees2 > 2 ? degrees2 / (degrees2 - 2) : Number.POSITIVE_INFINITY;
  const variance =
    degrees2 > 4
      ? (2 * mean * mean * (degrees1 + degrees2 - 2)) / (degrees1 * (degrees2 - 4))
      : Number.POSITIVE_INFINITY;
  return scaledExp(logOddsOfBeta(degrees1 / 2, degrees2 / 2), degrees2 / degrees1, mean, variance);
}

export function student({ degrees }: { degrees: number }): Distribution {
  checkShape(new Checks('student'), 'degrees', degrees);
  // These are the tails of log(x² / degrees).
  const tails = logOddsOfBeta(0.5, degrees / 2);
  const divergent = degrees > 1 ? Number.POSITIVE_INFINITY : Number.NaN;
  return byInversion({
    mean: degrees > 1 ? 0 : Number.NaN,
    variance: degrees > 2 ? degrees / (degrees - 2) : divergent,
    cdf(x) {
      const tail = tails.above(Math.log((x * x) / degrees)) / 2;
      return x < 0 ? tail : 1 - tail;
    },
    quantile(u) {
      const bothTails = 2 * Math.min(u, 1 - u);
      return Math.sign(u - 0.5) * Math.sqrt(degrees) * Math.exp(invert(tails, 1 - bothTails, bothTails) / 2);
    },
  });
}

/** A mixture of exponentials: the one with `means[i]` is taken in proportion to `weights[i]`. */
export function hyperExponential(parameters: { means: readonly number[]; weights: readonly number[] }): Distribution {
  const check = new Checks('hyperExponential');
  const shares = normalizeWeights(check, parameters.weights, 'means', parameters.means);
  const phases = parameters.means.map((mean, index) => ({ mean, share: shares[index] ?? 0 }));
  for (const [index, { mean }] of phases.entries()) check.positive(`means[${index}]`, mean);
  const mix = (term: (mean: number) => number): number =>
    phases.reduce((sum, { mean, share }) => sum + share * term(mean), 0);
  const mixAt = (t: number, term: (scaled: number) => number): number => mix((mean) => term(Math.exp(t) / mean));
  const mean = mix((phaseMean) => phaseMean);
  const tails: Tails = {
    // Rounded shares can sum to just over 1.
    below: (t) =>
      Math.min(
        1,
        mixAt(t, (x) => -Math.expm1(-x)),
      ),
    above: (t) => mixAt(t, (x) => Math.exp(-x)),
    density: (t) => mixAt(t, (x) => x * Math.exp(-x)),
    center: Math.log(mean),
  };
  return scaledExp(tails, 1, mean, mix((phaseMean) => 2 * phaseMean * phaseMean) - mean * mean);
}
