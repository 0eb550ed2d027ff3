// An M/M/1/K queue as a flow model: a customer who finds K in the system is lost.
import { type FlowSpec, runFlow } from 'tutti-rti/flow';
import { pow } from 'tutti-rti/random';
import { type Estimates, type Experiment, estimate } from './estimate.js';

export interface Mm1kOptions extends Experiment {
  arrivalMean: number;
  serviceMean: number;
  /** K, the customer in service included. */
  capacity: number;
}

export function mm1k({ arrivalMean, serviceMean, capacity, ...experiment }: Mm1kOptions): Estimates {
  // The probability of n in the system is proportional to load^n. Scaling by the largest term avoids overflow.
  const load = serviceMean / arrivalMean;
  const weight = (count: number): number => pow(load, load > 1 ? count - capacity : count);
  const sumOf = (term: (count: number) => number): number =>
    Array.from({ length: capacity + 1 }, (_, count) => term(count)).reduce((sum, value) => sum + value);
  const total = sumOf(weight);
  const exact = {
    lossProbability: weight(capacity) / total,
    meanInSystem: sumOf((count) => count * weight(count)) / total,
    utilization: 1 - weight(0) / total,
  };

  const spec: FlowSpec = {
    version: 1,
    name: 'mm1k',
    nodes: [
      { type: 'source', name: 'door', interarrival: { type: 'exponential', mean: arrivalMean } },
      {
        type: 'facility',
        name: 'desk',
        service: { type: 'exponential', mean: serviceMean },
        queueCapacity: capacity - 1,
      },
      { type: 'sink', name: 'exit' },
    ],
    transports: [
      { from: 'door', to: 'desk' },
      { from: 'desk', to: 'exit' },
    ],
  };

  return estimate(experiment, exact, (run) => {
    const model = runFlow(spec, run);
    return {
      lossProbability: model.lost / model.source('door').created,
      meanInSystem: model.population.mean,
      utilization: model.facility('desk').statistics.utilization,
    };
  });
}
