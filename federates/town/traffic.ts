// The traffic, as logical processes: a gate that lets vehicles in, a crossing in each district, and each vehicle.
import {
  type Context,
  logicalProcess,
  type Model,
  type ObjectName,
  type Outside,
  type ProcessType,
  type Report,
} from 'tutti-rti/parallel';
import {
  DEPOT,
  DISTRICTS,
  districtAt,
  LOOKAHEAD,
  type Parameters,
  type Result,
  type Road,
  type Schema,
  SIDE,
  TRAFFIC,
  type Vehicle,
} from './town.js';

const MEAN_GAP = 2;
const TURN_CHANCE = 0.3;
const REPAIR_CHANCE = 0.05;
/** From the border of a district to its crossing. */
const LEG = SIDE / 2 - 1;

interface Driver {
  object: ObjectName<'Vehicle'>;
  x: number;
  y: number;
  /** Its heading: one of these is 0, and the other 1 or -1. */
  dx: number;
  dy: number;
  delivered: number;
}

type Arrival = { vehicle: string; road: Road };
type Crossing = { green: Road; waiting: Arrival[]; delivered: number };

function shown({ x, y, dx }: Driver, status: Vehicle['status']): Vehicle {
  return { x, y, road: dx === 0 ? 'NorthSouth' : 'EastWest', status };
}

function drive(driver: Driver, context: Context<Schema>, next: 'crossing' | 'border'): void {
  driver.x += driver.dx * LEG;
  driver.y += driver.dy * LEG;
  context.schedule(6 + 4 * context.random.nextDouble(), next);
}

const vehicle: ProcessType<Driver, 'crossing' | 'wait' | 'go' | 'repaired' | 'border', void, Schema> = {
  start(driver, context) {
    const region = districtAt(driver.x, driver.y)?.region;
    context.createObject('Vehicle', shown(driver, 'Driving'), { name: driver.object, region });
    drive(driver, context, 'crossing');
  },
  handle(driver, message, context) {
    const { object } = driver;
    if (message === 'crossing') {
      const arrival: Arrival = { vehicle: context.name, road: shown(driver, 'Driving').road };
      context.send(`crossing-${districtAt(driver.x, driver.y)?.name}`, LOOKAHEAD, arrival);
    } else if (message === 'wait') context.updateAttributes(object, shown(driver, 'Waiting'));
    else if (message === 'go' && context.random.nextDouble() < REPAIR_CHANCE) context.handOver(object, DEPOT);
    else if (message === 'border') {
      driver.x += 2 * driver.dx;
      driver.y += 2 * driver.dy;
      const region = districtAt(driver.x, driver.y)?.region;
      if (!region) return context.deleteObject(object);
      context.updateAttributes(object, shown(driver, 'Driving'), { region });
      drive(driver, context, 'crossing');
    } else {
      if (message === 'repaired') driver.delivered++;
      if (context.random.nextDouble() < TURN_CHANCE) [driver.dx, driver.dy] = [driver.dy, driver.dx];
      context.updateAttributes(object, shown(driver, 'Driving'));
      drive(driver, context, 'border');
    }
  },
};

/** It hears its district's light, and holds the vehicles that face red. */
const crossing: ProcessType<Crossing, Arrival | Road> = {
  handle(state, message, context) {
    if (typeof message === 'string') {
      state.green = message;
      state.delivered++;
      for (const { vehicle } of state.waiting.splice(0)) context.send(vehicle, LOOKAHEAD, 'go');
    } else {
      if (message.road !== state.green) state.waiting.push(message);
      context.send(message.vehicle, LOOKAHEAD, message.road === state.green ? 'go' : 'wait');
    }
  },
};

/** Where a road comes into the town. */
const ENTRIES = DISTRICTS.flatMap(({ x, y }) =>
  [1, -1]
    .flatMap((sign) => [
      { dx: sign, dy: 0 },
      { dx: 0, dy: sign },
    ])
    .filter(({ dx, dy }) => !districtAt(x - dx * SIDE, y - dy * SIDE))
    .map(({ dx, dy }) => ({ x: x - dx * LEG, y: y - dy * LEG, dx, dy })),
);

const gate: ProcessType<{ vehicles: number }> = {
  start: (_, context) => context.schedule(0),
  handle(state, _, context) {
    const name = `vehicle-${++state.vehicles}`;
    const entry = ENTRIES[Math.floor(context.random.nextDouble() * ENTRIES.length)];
    context.create(name, LOOKAHEAD, 'vehicle', { ...entry, object: name, delivered: 0 });
    context.schedule(-MEAN_GAP * Math.log(context.random.nextDouble()));
  },
};

export const outside: Outside<Schema> = {
  name: TRAFFIC,
  lookahead: LOOKAHEAD,
  publishes: ['Vehicle'],
  subscribes: ['Light'],
  takes: ['Vehicle'],
  routeObject: (event) =>
    event.objectClass === 'Light'
      ? { to: event.object.replace('light', 'crossing'), message: event.values.green }
      : { to: event.object, message: 'repaired' },
};

export function traffic({ seed }: Parameters): Model {
  const crossings = DISTRICTS.map(({ name }) =>
    logicalProcess(`crossing-${name}`, crossing, { green: 'EastWest', waiting: [], delivered: 0 }),
  );
  const processes = [logicalProcess('gate', gate, { vehicles: 0 }), ...crossings];
  return { seed, lookahead: LOOKAHEAD, processes, types: { vehicle }, outside };
}

/** The kernel's digest covers every message, and so the lights and the vehicles that came back. */
export function trafficResult(run: { report(): Report; states(): Map<string, object> }): Result {
  const { digest, rollbacks, retractions } = run.report();
  const states: { vehicles?: number; delivered?: number }[] = [...run.states().values()];
  const sum = (key: 'vehicles' | 'delivered'): number => states.reduce((total, state) => total + (state[key] ?? 0), 0);
  return { digest, delivered: sum('delivered'), vehicles: sum('vehicles'), rollbacks, retractions };
}
