// Prints a digest of each kind of result, as JSON, for comparison between versions of Node.
import { createHash } from 'node:crypto';
import { deadReckon, LocalFrame } from 'tutti-rti/dis';
import { runExperiment } from 'tutti-rti/experiment';
import { runFlow } from 'tutti-rti/flow';
import { simulate } from 'tutti-rti/parallel';
import { createDistribution, latticePoints, Mrg32k3a, sobolPoints, Xoshiro128 } from 'tutti-rti/random';
import { BatchMeans, Tally } from 'tutti-rti/stats';
import { mm1k } from '../../dist/federates/examples/mm1k.js';
import { predatorPrey } from '../../dist/federates/examples/predator-prey.js';
import { simulateMall } from '../../dist/federates/mall/single.js';
import { aloha } from '../../dist/federates/petri/aloha.js';
import { runSample } from '../../dist/federates/petri/sample.js';
import { phold } from '../../dist/federates/phold/model.js';

const LAWS = {
  bernoulli: { p: 0.4 },
  beta: { alpha: 2.5, beta: 0.7 },
  binomial: { n: 40, p: 0.3 },
  cauchy: { location: 1, scale: 2 },
  chiSquare: { degrees: 5 },
  constant: { value: 3 },
  discrete: { values: [0.1, 5, 7.3], weights: [1, 2, 4] },
  erlang: { k: 3, mean: 1.5 },
  exponential: { mean: 0.8 },
  fisherF: { degrees1: 4, degrees2: 12 },
  gamma: { shape: 0.6, scale: 3 },
  geometric: { p: 0.3 },
  hyperExponential: { means: [1, 10], weights: [3, 1] },
  hypergeometric: { population: 50, marked: 20, draws: 10 },
  logNormal: { mu: 0.5, sigma: 0.6 },
  negativeBinomial: { n: 4, p: 0.35 },
  normal: { mean: 10, sd: 2 },
  poisson: { mean: 7.5 },
  student: { degrees: 9 },
  triangular: { min: 1, mode: 2, max: 7 },
  uniform: { min: 3.5, max: 7.5 },
  uniformInt: { min: -3, max: 1000 },
  weibull: { shape: 1.7, scale: 2.3 },
};

/** JSON gives every bit of a finite number. */
const digestOf = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);

function drawn(draw, stream = new Mrg32k3a({ seed: 1 })) {
  return Array.from({ length: 1000 }, () => draw(stream));
}

const digests = {};

for (const [type, parameters] of Object.entries(LAWS)) {
  const law = createDistribution({ type, ...parameters });
  const variates = drawn((stream) => law.sample(stream));
  digests[type] = digestOf([law.mean, law.variance, variates, variates.map((x) => law.cdf(x))]);
}

function firstOfNextPoint(stream) {
  const first = [stream.nextDouble(), stream.nextDouble()];
  stream.resetNextSubstream();
  return first;
}
const streams = [sobolPoints, latticePoints].map((make) =>
  make({ points: 1024, dimension: 2, randomizer: new Mrg32k3a({ seed: 2 }) }),
);
digests.streams = digestOf([...streams, new Xoshiro128({ seed: 3 })].map((each) => drawn(firstOfNextPoint, each)));

digests.collectors = digestOf(
  [new Tally('tally'), new BatchMeans('batches')].map((collector) => {
    drawn((stream) => collector.add(stream.nextDouble()));
    return [collector.summary(), collector.interval(0.9)];
  }),
);

const repairs = {
  version: 1,
  name: 'repairs',
  until: 200,
  nodes: [
    { type: 'source', name: 'door', interarrival: { type: 'weibull', shape: 1.5, scale: 1 } },
    { type: 'facility', name: 'bench', units: 2, service: { type: 'weibull', shape: 0.7, scale: 1 } },
    { type: 'sink', name: 'exit' },
  ],
  transports: [
    { from: 'door', to: 'bench' },
    { from: 'bench', to: 'exit' },
  ],
};
digests.flow = runFlow(repairs).sim.digest;
const { results } = await runExperiment(repairs, { sweep: { bench: [2, 3] } }, { threads: 0, charts: true });
digests.experiment = digestOf(results);

const queue = { arrivalMean: 1, serviceMean: 0.83, capacity: 30, until: 100, replications: 2 };
digests.closedForm = digestOf(mm1k(queue));
digests.continuous = digestOf(predatorPrey({ until: 5, step: 0.01, method: 'rk4' }));
digests.petri = runSample(aloha({ stations: 5 }), { cache: true, until: 500, seed: 1 }).digest;
digests.parallel = (await simulate(phold({ lps: 16 }), { until: 20 })).digest;
digests.mall = simulateMall({ until: 60 }).digest;

const frame = new LocalFrame({ latitude: 48.2, longitude: 16.4, height: 170 });
digests.deadReckoning = digestOf(
  drawn((stream) => {
    const vector = () => ({ x: stream.nextDouble(), y: stream.nextDouble(), z: stream.nextDouble() });
    const { x: psi, y: theta, z: phi } = vector();
    const rates = { velocity: vector(), acceleration: vector(), angularVelocity: vector() };
    const motion = { algorithm: 'RVB', location: vector(), orientation: { psi, theta, phi }, ...rates };
    const later = deadReckon(motion, 5 * stream.nextDouble());
    return [later, frame.toWorld(later.location)];
  }),
);

console.log(JSON.stringify(digests, null, 2));
