import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { TEST_FOM } from '../support/federation.js';
import { scratchFolders } from '../support/scratch.js';
import { bank, estimate, formatExperiment, runExperiment } from './support.js';

const scratch = scratchFolders();

const run = (at, settings = {}, options = {}) =>
  runExperiment({ module: at('model.mjs') }, { replications: 1, ...settings }, { threads: 1, ...options });

describe.concurrent('a module', () => {
  test('that builds an M/M/1 queue has the closed form within its interval', async () => {
    const at = scratch({
      'model.mjs': `
        import { exponential } from 'tutti-rti/random';
        import { Resource } from 'tutti-rti/sim';
        export default {
          parameters: { load: 0.9 },
          build(sim, { parameters, stream }) {
            const [gap, service] = [exponential({ mean: 1 }), exponential({ mean: parameters.load })];
            const server = new Resource(sim, { name: 'server', capacity: 1 });
            sim.process(function* customer() {
              sim.process(customer, { delay: gap.sample(stream('arrivals')) });
              yield server.request();
              yield service.sample(stream('service'));
              server.release();
            });
          },
        };`,
    });
    const settings = { parameters: { load: 0.5 }, until: 3000, warmUp: 100, replications: 10, level: 0.99 };
    const { mean, halfWidth } = estimate((await run(at, settings)).results[0], 'server: wait');
    expect(Math.abs(mean - 0.5)).toBeLessThan(halfWidth);
    expect(halfWidth).toBeLessThan(0.1);
  });

  test('is another model once it changes, or anything that it imports, requires or reads', async () => {
    const files = {
      'model.mjs': (n) => `
        import { readFileSync } from 'node:fs';
        import { imported, required } from './lib/middle.mjs';
        import { passedOn } from './lib/index.cjs';
        const read = (name) => Number(readFileSync(new URL(name, import.meta.url), 'utf8'));
        const early = read('early.txt');
        export const inputs = ['late.txt'];
        export const run = () => ({ sum: ${n} + imported + required + passedOn + early + read('late.txt') });`,
      'lib/deep.mjs': (n) => `export const imported = ${n};`,
      'lib/deep.cjs': (n) => `exports.passedOn = ${n};`,
      'lib/deep.json': (n) => `${n}\n`,
      'early.txt': String,
      'late.txt': String,
    };
    const original = {
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text(1)])),
      'lib/middle.mjs': `export * from './deep.mjs'; export { default as required } from './middle.cjs';`,
      'lib/index.cjs': `module.exports = require('./deep.cjs');`,
      'lib/middle.cjs': `module.exports = require('./deep.json');`,
    };
    const [at, data] = [scratch(original), scratch()()];
    const outcome = async (where) => {
      const { ran, results } = await run(where, {}, { data });
      return { ran, sum: results[0].estimates[0].mean };
    };
    expect(await outcome(at)).toEqual({ ran: 1, sum: 6 });
    for (const [index, [name, text]] of Object.entries(files).entries()) {
      writeFileSync(at(name), text(2));
      expect(await outcome(at), name).toEqual({ ran: 1, sum: 7 + index });
    }
    // Where it lies, and how it was saved, make no difference.
    const wide = Buffer.from(`\uFEFF${original['model.mjs'].replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(await outcome(scratch({ ...original, 'model.mjs': wide, 'lib/deep.json': '1\r\n' }))).toEqual({
      ran: 0,
      sum: 6,
    });
  });

  test('may run a whole federation over gRPC', async () => {
    const at = scratch({
      'model.mjs': `
        import { join } from 'tutti-rti';
        import { startRti } from 'tutti-rti/server';
        export const inputs = [${JSON.stringify(fileURLToPath(TEST_FOM))}];
        export async function run({ replication }) {
          const rti = await startRti({ grpcPort: 0 });
          const common = { rti: rti.addresses.grpc, federation: 'test', fom: inputs[0] };
          const a = await join({ ...common, name: 'a', lookahead: 1, publish: ['Message'] });
          const b = await join({ ...common, name: 'b', constrained: true });
          await b.subscribeInteractionClass('Message');
          a.sendInteraction('Message', {}, { time: 5 + replication });
          const [, heard] = await Promise.all([a.timeAdvanceRequest(50), b.nextMessageRequest(50)]);
          await Promise.all([a.leave(), b.leave()]);
          await rti.close();
          return { heard };
        }`,
    });
    expect((await run(at, { replications: 3 })).results[0].estimates).toMatchObject([{ mean: 6, sd: 1 }]);
  });

  test('may build a net and a flow model, and is told if it ignores the streams of its context', async () => {
    const at = scratch({
      'model.mjs': `
        import { assembleFlow } from 'tutti-rti/flow';
        import { PetriNet, PetriSimulation } from 'tutti-rti/petri';
        export const measures = ['in.system', 'tellers.utilization'];
        export function build(simulator, { parameters: { isCareful }, streams, seed, replication }) {
          const net = new PetriNet();
          const customers = net.place('customers');
          net.transition('arrive', { output: [customers], rate: 0.5 });
          net.transition('serve', { input: [customers] });
          net.reward('in system', customers);
          new PetriSimulation(net, isCareful ? { simulator, streams } : { simulator });
          assembleFlow(simulator, [${JSON.stringify(bank())}], isCareful ? { seed, replication } : {});
        }`,
    });
    const [careful, careless] = await Promise.all(
      [true, false].map((isCareful) =>
        run(at, { parameters: { isCareful }, until: 1000, replications: 6, level: 0.99 }),
      ),
    );
    const exact = { 'in system': 1, 'bank: tellers: utilization': 0.5 };
    expect(careful.measures).toEqual(Object.keys(exact));
    for (const [name, value] of Object.entries(exact)) {
      const { mean, halfWidth } = estimate(careful.results[0], name);
      expect(Math.abs(mean - value)).toBeLessThan(Math.min(halfWidth, value / 5));
    }
    const isTold = (result) => formatExperiment(result).includes('Every replication gave the same figures');
    expect([careful, careless].map(isTold)).toEqual([false, true]);
  });

  test('gets a Math.random that repeats', async () => {
    const at = scratch({ 'model.mjs': 'export default () => ({ draw: Math.random() });' });
    const { results } = await run(at, { sweep: { any: [1, 2] }, replications: 5 });
    expect(results[1].estimates[0].sd).toBeGreaterThan(0);
    expect(results[1].differences).toMatchObject([{ mean: 0, sd: 0 }]);
  });

  test.for([
    ['has a syntax error', '\nexport default {{', /model.mjs, line 2: /],
    ['throws', '\nexport default () => { throw new Error("no") }', /replication 0 of model failed: no .*model.mjs:2/],
    ['misspells a field', 'export default { warmup: 5, run: () => 1 }', /"warmup" must be spelt "warmUp"/],
    ['misspells its measures', 'export default { measures: ["y"], run: () => ({ x: 1 }) }', /no measure "y"/],
    ['loads a file unannounced', 'export default () => import("./late.mjs")', /reads "late.mjs"; list that in/],
    ['waits for nothing', 'export default () => new Promise(() => {})', /a promise that nothing is left to settle/],
    ['never ends', 'export default () => { for (;;); }', /longer than the limit of 0.05 s/, { runSeconds: 0.05 }],
    [
      'outgrows its heap',
      'export default () => { for (const all = []; ; ) all.push(Array(1e4).fill(1)); }',
      /out of memory/,
      { memoryMb: 48 },
    ],
  ])('that %s fails with the cause', async ([, source, message, options]) => {
    const at = scratch({ 'model.mjs': source, 'late.mjs': 'export const value = 1;' });
    await expect(run(at, {}, options)).rejects.toThrow(message);
  });
});
