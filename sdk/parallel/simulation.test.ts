import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { phold } from '../../federates/phold/model.js';
import { SequentialRun, Simulation, simulate } from './index.js';
import { randomModel } from './testing/random-model.js';
import { ways } from './testing/ways.js';

function counter(step) {
  const type = {
    start: (_, context) => context.schedule(1),
    handle(state, _, context) {
      state.total += step;
      context.schedule(1);
    },
  };
  return { lookahead: 1, processes: [{ name: 'counter', type, state: { total: 0 } }] };
}

test.for(ways)('clones of a run under $executor go their own ways', async (way) => {
  const original = await Simulation.start(counter(1), way);
  await original.runUntil(5.5);
  const edited = await original.clone({ edit: (states) => states.set('counter', { total: 100 }) });
  const variant = await original.clone({ model: counter(10), executor: 'sequential', workers: 1 });
  const totals = [];
  for (const simulation of [edited, variant, original]) {
    await simulation.runUntil(10.5);
    totals.push((await simulation.states()).get('counter').total);
  }
  expect(totals).toEqual([105, 55, 10]);
  await expect(original.clone({ edit: (states) => states.clear() })).rejects.toThrow('not add or remove');
});

test('balancing spreads processes that all start on one worker', async () => {
  const model = { ...phold({ lps: 30, population: 4 }), place: () => 0 };
  const simulation = await Simulation.start(model, {
    executor: 'windows',
    workers: 3,
    interleave: 1,
    balanceEvery: 20,
  });
  await simulation.runUntil(100);
  const places = [...(await simulation.placement()).values()];
  for (const worker of [0, 1, 2]) {
    expect(Math.abs(places.filter((place) => place === worker).length - 10)).toBeLessThanOrEqual(2);
  }
});

test('closing a run ends an endless advance', async () => {
  const simulation = await Simulation.start(counter(1), { onOutput: () => {} });
  const advance = simulation.runUntil(Number.POSITIVE_INFINITY);
  setImmediate(() => simulation.close());
  await expect(advance).rejects.toThrow('closed');
  await expect(simulation.states()).rejects.toThrow('closed');
});

describe('a checkpoint', () => {
  const model = randomModel({ seed: 1, size: 4 });
  // Taken at time 10.
  const fixture = readFileSync(new URL('./fixtures/checkpoint-v1.bin', import.meta.url));

  test.for(ways)('of version 1 goes on under $executor to the end of an unbroken run', async (way) => {
    const { digest, events, states } = await simulate(model, { until: 20 });
    expect(await simulate(model, { ...way, from: fixture, until: 20 })).toMatchObject({ digest, events, states });
  });

  test('can be taken between two events of one time', () => {
    const first = new SequentialRun(model);
    for (let step = 0; step < 3; step++) first.step();
    const second = new SequentialRun(model, { from: first.checkpoint() });
    for (const run of [first, second]) run.runUntil(20);
    expect(second.report().digest).toBe(first.report().digest);
  });

  test('is refused if it is damaged, newer or of another model', () => {
    const open =
      (from, other = model) =>
      () =>
        new SequentialRun(other, { from });
    const changed = (offset) => Uint8Array.from(fixture, (byte, index) => (index === offset ? byte + 1 : byte));
    expect(open(new Uint8Array(0))).toThrow('not a checkpoint');
    expect(open(fixture.subarray(0, -1))).toThrow('damaged');
    expect(open(changed(100))).toThrow('damaged');
    expect(open(Uint8Array.from(fixture).with(11, 3))).toThrow('has version 3');
    expect(open(fixture, randomModel({ seed: 99, size: 4 }))).toThrow('the seed 1');
    expect(open(fixture, randomModel({ seed: 1, size: 3 }))).toThrow('another model');
    expect(open(fixture, randomModel({ seed: 1, size: 5 }))).toThrow('another model');
  });
});
