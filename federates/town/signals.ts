import { type ObjectEvent, Port, type Simulator } from 'tutti-rti/sim';
import {
  chain,
  type District,
  districtAt,
  LOOKAHEAD,
  type Parameters,
  type Result,
  type Road,
  type Schema,
  type Vehicle,
} from './town.js';

const LEAST_GREEN = 8;

/** One district's signals, a sequential model. They give way to the other road once a vehicle waits there. */
export function signals(sim: Simulator, district: District, { regions }: Parameters): Result {
  const port = new Port<Schema>(sim, { lookahead: LOOKAHEAD, publishes: ['Light'] });
  const result = { digest: '', delivered: 0 };
  const vehicles = new Map<string, Partial<Vehicle>>();

  const hear = ({ object, time, values }: ObjectEvent<Schema, 'Vehicle'>): void => {
    const { x = -1, y = -1, road, status } = values;
    const isHere = districtAt(x, y) === district;
    result.delivered++;
    // Only with regions off does it hear of the rest of the town.
    if (!isHere && !vehicles.has(object)) return;
    result.digest = chain(result.digest, time, object, x, y, road, status);
    if (isHere) vehicles.set(object, values);
    else vehicles.delete(object);
  };
  port.onUpdate('Vehicle', hear, { regions: regions ? [district.region] : undefined });
  port.onVanish('Vehicle', (event) => event.kind === 'delete' && hear(event));

  sim.process(function* () {
    let green: Road = 'EastWest';
    const light = port.createObject('Light', { green }, { name: `light-${district.name}` });
    for (;;) {
      yield LEAST_GREEN;
      while (![...vehicles.values()].some(({ road, status }) => status === 'Waiting' && road !== green)) yield 1;
      green = green === 'EastWest' ? 'NorthSouth' : 'EastWest';
      port.updateAttributes(light, { green });
    }
  });
  return result;
}
