// Runs the town on one event list, or one of its models as a federate. The result is the same.
import { type ConnectOptions, join, type Transport } from 'tutti-rti';
import { FederatedRun, SequentialRun } from 'tutti-rti/parallel';
import { attach, hostGuest, Simulator } from 'tutti-rti/sim';
import { typeFor, watchMembers } from '../members.js';
import { depot } from './depot.js';
import { signals } from './signals.js';
import { chain, DEFAULTS, DEPOT, DISTRICTS, type Parameters, type Result, TRAFFIC, townFom } from './town.js';
import { outside, traffic, trafficResult } from './traffic.js';

/** How many seconds Time Warp runs ahead. That is more than a green phase, so a light's change finds it ahead. */
const WINDOW = 20;

const SEQUENTIAL_MODELS = new Map<string, (sim: Simulator, parameters: Parameters) => Result>([
  [DEPOT, depot],
  ...DISTRICTS.map(
    (district) =>
      [
        `signals-${district.name}`,
        (sim: Simulator, parameters: Parameters) => signals(sim, district, parameters),
      ] as const,
  ),
]);

export const FEDERATES: readonly string[] = [TRAFFIC, ...SEQUENTIAL_MODELS.keys()];

/** From the results of all of `FEDERATES`, in that order. */
export function townResult(results: readonly Result[]): Required<Result> {
  const sum = (key: Exclude<keyof Result, 'digest'>): number =>
    results.reduce((total, each) => total + (each[key] ?? 0), 0);
  const digest = chain('', ...results.map(({ digest }) => digest));
  return {
    digest,
    vehicles: sum('vehicles'),
    repairs: sum('repairs'),
    delivered: sum('delivered'),
    rollbacks: sum('rollbacks'),
    retractions: sum('retractions'),
  };
}

export function runOnOneList(parameters: Parameters): Result[] {
  const sim = new Simulator();
  const model = traffic(parameters);
  const run = hostGuest(sim.model(TRAFFIC), outside, (onEnvelope) => new SequentialRun(model, { onEnvelope }));
  const results = [...SEQUENTIAL_MODELS].map(([name, model]) => model(sim.model(name), parameters));
  sim.run(parameters.until);
  return [trafficResult(run), ...results];
}

/** Plain data, so that it can be sent to another process. */
export interface Job {
  readonly name: string;
  readonly federation: string;
  readonly parameters: Parameters;
  readonly executor: 'conservative' | 'optimistic';
}

export async function runFederate(
  { name, federation, parameters, executor }: Job,
  connection: ConnectOptions & { rti: string | Transport | undefined },
): Promise<Result> {
  const type = typeFor('town', parameters, DEFAULTS);
  const federate = await join({ ...connection, federation, name, type, fom: townFom });
  const model = SEQUENTIAL_MODELS.get(name);
  let result!: Result;
  // The town without one of its models would be another town.
  const started = watchMembers(federate, federation, type, (other, reason) => {
    if (FEDERATES.includes(other)) throw new Error(`${other} was lost (${reason})`);
  });
  try {
    if (model) {
      // A restore calls this again if the model has run past the save.
      const build = (): Simulator => {
        const sim = new Simulator({ name });
        result = model(sim, parameters);
        return sim;
      };
      const bridge = await attach(build, federate, { startWith: FEDERATES });
      await started();
      await bridge.run(parameters.until);
    } else {
      const run = await FederatedRun.attach(federate, traffic(parameters), { executor, window: WINDOW });
      await federate.startWith(FEDERATES);
      await started();
      await run.runUntil(parameters.until);
      result = trafficResult(run);
    }
    await federate.leave();
    return result;
  } finally {
    federate.close();
  }
}
