import { isDeepStrictEqual } from 'node:util';
import { join } from 'tutti-rti';
import { expect, test } from 'vitest';
import { FEDERATES, runFederate, runOnOneList, townResult } from '../federates/town/run.js';
import { DEFAULTS, DISTRICTS, townFom } from '../federates/town/town.js';
import { rtiFor } from './operations/support.js';
import { tutti, tuttiJson } from './support/cli.js';
import { seeds } from './time-property/seeds.js';

const alone = (given = {}) => townResult(runOnOneList({ ...DEFAULTS, ...given }));
const repeatable = ({ rollbacks: _, retractions: __, ...rest }) => rest;

const embeddedRti = (options = {}) => rtiFor({ grpcPort: undefined, ...options });

function federated(rti, given, executor) {
  const job = { federation: 'town', parameters: { ...DEFAULTS, ...given }, executor };
  return Promise.all(FEDERATES.map((name) => runFederate({ ...job, name }, { rti: rti.transport }))).then(townResult);
}

test('at its defaults the town rolls back and retracts, and regions save most deliveries and change nothing', async () => {
  const town = await tuttiJson('example', 'town');
  expect(repeatable(town)).toEqual(repeatable(alone()));
  for (const figure of ['rollbacks', 'retractions', 'vehicles', 'repairs']) expect(town[figure]).toBeGreaterThan(0);
  const everywhere = await tuttiJson('example', 'town', '--layout', 'single', '--regions', 'off');
  expect(everywhere.digest).toBe(town.digest);
  expect(town.delivered).toBeLessThan(everywhere.delivered / 2);
});

test('it has one result as processes, and another for another seed', async () => {
  const town = await tuttiJson('example', 'town', '--layout', 'processes', '--seed', '9', '--until', '60');
  expect(repeatable(town)).toEqual(repeatable(alone({ seed: 9, until: 60 })));
  expect(town.digest).not.toBe(alone({ until: 60 }).digest);
});

test.for(seeds(3))('with the seed %i it has one result under both executors', async (seed) => {
  const rti = await embeddedRti();
  const given = { seed, until: 100, regions: seed % 3 > 0 };
  for (const executor of ['conservative', 'optimistic'])
    expect(repeatable(await federated(rti, given, executor))).toEqual(repeatable(alone(given)));
});

test('its vehicles stop at red and go at green, and the console shows them and the regions', async () => {
  const rti = await embeddedRti({ httpPort: 0 });
  const watcher = await join({ rti: rti.transport, federation: 'town', name: 'watcher', fom: townFom, lookahead: 1 });
  const greens = new Map(DISTRICTS.map(({ name }) => [name, [[0, 'EastWest']]]));
  const decisions = [];
  await watcher.onUpdate('Light', ({ object, time, values }) =>
    greens.get(object.name.slice(-2)).push([time, values.green]),
  );
  const latest = new Map();
  await watcher.onUpdate('Vehicle', ({ object, time, values }) => {
    const before = latest.get(object.name);
    latest.set(object.name, values);
    const district = DISTRICTS.find(({ x, y }) => x === values.x && y === values.y);
    // A hand-over repeats the values, and the depot does not wait for a light.
    if (!district || [before.status, values.status].includes('InDepot') || isDeepStrictEqual(before, values)) return;
    decisions.push({ time, district, road: before.road, goes: values.status === 'Driving' });
  });
  const running = federated(rti, { until: 100 }, 'optimistic');
  await watcher.startWith(FEDERATES);
  await watcher.timeAdvanceRequest(60);
  const page = async (name) => (await fetch(`http://${rti.addresses.http}/api/federations/town/${name}`)).text();
  expect(await page('objects')).toMatch(/light-a1.*vehicle-\d+/s);
  expect(await page('regions')).toMatch(/signals-c2/);
  await Promise.all([running, watcher.leave()]);
  expect(new Set(decisions.map(({ goes }) => goes))).toEqual(new Set([true, false]));
  for (const { time, district, road, goes } of decisions) {
    // The crossing decides one second before the vehicle hears, and that is one before its update's stamp.
    expect(greens.get(district.name).findLast(([since]) => since <= time - 2)[1] === road).toBe(goes);
  }
});

test('without one of its models it fails', async () => {
  const rti = await embeddedRti();
  const job = { federation: 'town', parameters: DEFAULTS, executor: 'conservative' };
  const runs = FEDERATES.slice(1).map((name) => runFederate({ ...job, name }, { rti: rti.transport }));
  const traffic = await join({ rti: rti.transport, federation: 'town', name: 'traffic', fom: townFom, lookahead: 1 });
  await traffic.startWith(FEDERATES);
  await traffic.timeAdvanceRequest(5);
  traffic.close();
  await Promise.all(runs.map((run) => expect(run).rejects.toThrow('was lost')));
});

test.for([
  [['--layout', 'single', '--rti', '127.0.0.1:1'], 'the single layout has no RTI'],
  [['--federate', 'cinema'], 'there are traffic, depot, signals-a1'],
  [['--regions', 'maybe'], 'on, off'],
])('%j is a mistake', async ([args, message]) => {
  expect(await tutti('example', 'town', ...args)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
