// Readers of files validate a DistributionSpec with ./schema.js, which is not exported here so that this loads fast.
export {
  beta,
  chiSquare,
  erlang,
  fisherF,
  gamma,
  hyperExponential,
  logNormal,
  normal,
  student,
  weibull,
} from './continuous.js';
export {
  bernoulli,
  binomial,
  discrete,
  geometric,
  hypergeometric,
  negativeBinomial,
  poisson,
  uniformInt,
} from './discrete.js';
export type { Distribution } from './distribution.js';
export { cauchy, constant, exponential, triangular, uniform } from './elementary.js';
export { type LatticeOptions, latticePoints, latticeVector } from './lattice.js';
export { Mrg32k3a } from './mrg32k3a.js';
export type { PointSetOptions } from './point-stream.js';
export { pow } from './pow.js';
export { sobolPoints } from './sobol.js';
export { createDistribution, type DistributionSpec } from './spec.js';
export { antithetic, type RandomStream, type RestorableStream, randomInt, type StreamOptions } from './stream.js';
export { RandomStreams, type StreamsOptions } from './streams.js';
export { Xoshiro128 } from './xoshiro128.js';
