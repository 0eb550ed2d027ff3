import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { join } from 'tutti-rti';
import { expect, test } from 'vitest';
import { startRedis } from '../../bench/support/redis.js';
import { bank, runExperiment } from '../experiment/support.js';
import { certificate } from '../support/certificates.js';
import { runProgram, tuttiPath } from '../support/cli.js';
import { TEST_FOM } from '../support/federation.js';
import { needRedis, otherNode } from '../support/needs.js';
import { start } from '../support/processes.js';
import { scratchFolders } from '../support/scratch.js';

const scratch = scratchFolders();
const here = (name: string) => fileURLToPath(new URL(name, import.meta.url));

/** The output of a program that must succeed with no warning from Node. */
async function outputOf(node: string, args: string[], env = {}) {
  const { code, stdout, stderr } = await runProgram(node, args, undefined, env);
  expect(code, stderr).toBe(0);
  expect(stderr).not.toContain('Warning');
  return stdout;
}

async function expectReleasedDigests(node: string, env = {}) {
  // Release 0.1.0 printed these on Node 20.
  const released = JSON.parse(readFileSync(here('fixtures/digests.json'), 'utf8'));
  expect(JSON.parse(await outputOf(node, [here('digests.js')], env))).toEqual(released);
}

test('every kind of result has the bits that it had on Node 20', () => expectReleasedDigests(process.execPath));

test('so it has on another version of Node, in another locale', (context) =>
  expectReleasedDigests(otherNode(context), { LC_ALL: 'tr_TR.UTF-8', TZ: 'Asia/Kathmandu' }));

test("each version reads the other's checkpoints and states", async (context) => {
  const nodes = [process.execPath, otherNode(context)];
  for (const [writer, reader] of [nodes, nodes.toReversed()]) {
    const file = scratch()('saved');
    await outputOf(writer, [here('checkpoints.js'), 'write', file]);
    await outputOf(reader, [here('checkpoints.js'), 'read', file]);
  }
});

test("each version's RTI restores the other's save", async (context) => {
  const nodes = [process.execPath, otherNode(context)];
  const data = scratch()();
  const ports = { TUTTI_GRPC_PORT: '0', TUTTI_HLA_PORT: '0', TUTTI_HTTP_PORT: '0' };
  for (const [turn, node] of [...nodes, nodes[0]].entries()) {
    const server = start(node, [tuttiPath, 'serve', '--json', '--data', data], ports);
    const { grpc } = JSON.parse(await server.line());
    const federate = await join({ rti: grpc, federation: 'f', name: 'a', fom: TEST_FOM, lookahead: 1 });
    federate.onSave(() => null);
    federate.onRestore(() => {});
    if (turn > 0) await federate.restore(`turn ${turn - 1}`);
    expect(federate.time).toBe(turn);
    await federate.timeAdvanceRequest(turn + 1);
    await federate.save(`turn ${turn}`);
    await federate.leave();
    server.child.kill();
    await server.exited;
  }
});

test('a federate on another version reaches an IP address over TLS', async (context) => {
  const node = otherNode(context);
  const { certPath, keyPath } = certificate(context);
  const program = `
    import { readFileSync } from 'node:fs';
    import { connect } from 'tutti-rti';
    import { startRti } from 'tutti-rti/server';
    const [cert, key] = process.argv.slice(1).map((path) => readFileSync(path));
    const rti = await startRti({ grpcPort: 0, tls: { cert, key } });
    for (const scheme of ['grpcs://', 'tls://']) {
      (await connect(scheme + rti.addresses.grpc, { tls: { ca: cert }, connectTimeoutMs: 0 })).close();
      console.log(scheme + rti.addresses.grpc);
    }
    await rti.close();`;
  expect(await outputOf(node, ['--input-type=module', '--eval', program, certPath, keyPath])).toMatch(
    /^grpcs:\/\/127.0.0.1:\d+\ntls:/,
  );
});

/** A model whose result shows how its Node rounds powers. It also uses every way to load a file. */
const POWERS = {
  'model.mjs': `
    import { Tally } from 'tutti-rti/stats';
    import { exponent } from './middle.cjs';
    export default () => {
      const lastBytes = new Tally();
      for (let base = 2; base < 1000; base++) lastBytes.add(new Uint8Array(Float64Array.of(base ** exponent).buffer)[0]);
      return { sum: lastBytes.sum };
    };`,
  'middle.cjs': `exports.exponent = require('./exponent.json');`,
  'exponent.json': '0.7',
};

async function experimentOn(node: string, ...args: string[]) {
  const flags = ['--replications', '2', '--threads', '1', '--json'];
  return JSON.parse(await outputOf(node, [tuttiPath, 'experiment', ...args, ...flags]));
}

test("a store answers on another version for a flow model, but not for a module's own powers", async (context) => {
  const node = otherNode(context);
  const at = scratch({ ...POWERS, 'bank.json': bank() });
  const both = async (model: string) => [
    await experimentOn(process.execPath, at(model), '--data', at('data')),
    await experimentOn(node, at(model), '--data', at('data')),
  ];
  const [flow, [first, second]] = [await both('bank.json'), await both('model.mjs')];
  expect(flow[1]).toEqual({ ...flow[0], ran: 0, reused: 2 });
  expect(second).toMatchObject({ ran: 2, reused: 0 });
  expect(second.results).not.toEqual(first.results);
});

test("a worker on another version serves a flow model and the mall, and refuses a module's own powers", async (context) => {
  const node = otherNode(context);
  needRedis(context);
  const { url: redis, stop } = await startRedis();
  context.onTestFinished(stop);
  const module = scratch(POWERS)('model.mjs');
  await start(node, [tuttiPath, 'worker', module, 'mall', '--any-flow', '--threads', '1', '--redis', redis]).line();

  const weibull = bank();
  weibull.nodes[1].service = { type: 'weibull', shape: 0.7, scale: 1 };
  const mall = { module: here('../../dist/federates/mall/experiment.js') };
  const settings = { replications: 2, until: 50 };
  await Promise.all([
    ...[weibull, mall].map(async (model) =>
      expect(await runExperiment(model, settings, { redis })).toEqual(
        await runExperiment(model, settings, { threads: 1 }),
      ),
    ),
    expect(runExperiment({ module }, settings, { redis })).rejects.toThrow(/its Node [\d.]+ rounds \*\* otherwise/),
  ]);
});
