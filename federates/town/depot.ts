import { exponential, Mrg32k3a } from 'tutti-rti/random';
import { Port, Resource, type Simulator } from 'tutti-rti/sim';
import { chain, LOOKAHEAD, type Parameters, type Result, type Schema, TRAFFIC } from './town.js';

/** The depot, a sequential model. It owns a vehicle that has broken down until one of its crews has repaired it. */
export function depot(sim: Simulator, { seed }: Parameters): Result {
  const port = new Port<Schema>(sim, { lookahead: LOOKAHEAD });
  const crews = new Resource(sim, { name: 'crews', capacity: 3 });
  const stream = new Mrg32k3a({ seed });
  const repairTime = exponential({ mean: 30 });
  const result = { digest: '', delivered: 0, repairs: 0 };

  port.onHandOver('Vehicle', ({ object, time, values: { x, y, road, status } }) => {
    result.delivered++;
    result.digest = chain(result.digest, time, object, x, y, road, status);
    port.updateAttributes(object, { status: 'InDepot' });
    sim.process(function* () {
      yield* crews.use(repairTime.sample(stream));
      result.repairs++;
      port.handOver(object, TRAFFIC);
    });
  });
  return result;
}
