import { beforeEach, describe, expect, test } from 'vitest';
import { mallFom } from '../federates/mall/protocol.js';
import { simulateMall } from '../federates/mall/single.js';
import { type Rti, startRti } from '../rti/index.js';
import { join } from '../sdk/federate/index.js';
import { tutti, tuttiJson, tuttiPath } from './support/cli.js';
import { launch } from './support/process-group.js';

const ENDLESS = ['--until', '1000000'];

const launchTutti = (...args: string[]) => launch(process.execPath, [tuttiPath, ...args]);

describe('tutti demo', () => {
  test('by default rolls back and retracts, reports the digest of one event list, and leaves nothing', async () => {
    const demo = launchTutti('demo');
    expect(await demo.exited).toEqual([0, null]);
    expect(await demo.members()).toEqual([]);
    await demo.closed;
    const { stdout, stderr } = demo.output;
    expect(stdout).toMatch(new RegExp(`^Digest +${simulateMall().digest}$`, 'm'));
    expect(stdout).toMatch(/^Rollbacks +[1-9].*\nRetractions +[1-9]/m);
    expect(stderr.trim().split('\n')).toHaveLength(5);
  });

  test.for([
    ['processes', 'conservative', '1'],
    ['in-process', 'optimistic', '2'],
    ['single', 'optimistic', '1'],
  ])('--layout %s --network %s --split %s', async ([layout, network, split]) => {
    const given = ['--seed', '7', '--until', '60', '--traffic', '2', '--nodes', '40', '--set', 'dinerInterval=5'];
    const result = await tuttiJson('demo', '--layout', layout, '--network', network, '--split', split, ...given);
    const { digest, events, meanCheckoutWait } = simulateMall({
      seed: 7,
      until: 60,
      traffic: 2,
      nodes: 40,
      dinerInterval: 5,
    });
    expect(result).toMatchObject({ digest, events, meanCheckoutWait });
    const speculates = layout === 'in-process';
    expect([result.rollbacks > 0, result.retractions > 0]).toEqual([speculates, speculates]);
  });

  test.for([
    [['demo', '--set', 'tellers=0'], 'tellers must be a whole number from 1'],
    [['demo', '--set', 'tellers'], 'Expected NAME=NUMBER'],
    [['demo', '--set', '__proto__=1'], 'no parameter __proto__'],
    [['federate', 'cinema'], 'there are food-court, bank, network'],
  ] as const)('%j is a mistake', async ([args, message]) => {
    expect(await tutti(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('tutti demo leaves no process', () => {
  async function underway(demo = launchTutti('demo', ...ENDLESS)) {
    const federates = async () =>
      (await demo.members()).filter(({ lastArgument }) => /^(food-court|bank|network)$/.test(lastArgument));
    await expect.poll(federates, { timeout: 60_000, interval: 100 }).toHaveLength(3);
    return { ...demo, federates: await federates() };
  }

  test.for([
    { cause: 'Ctrl-C', signal: 'SIGINT', sign: -1 },
    { cause: 'SIGTERM', signal: 'SIGTERM', sign: 1 },
  ])('after $cause', async ({ signal, sign }) => {
    const demo = await underway();
    process.kill(sign * demo.pid, signal);
    expect(await demo.exited).toEqual([null, signal]);
    expect(await demo.members()).toEqual([]);
    expect(demo.output.stderr).not.toContain('tutti:');
  });

  test('after kill -9 in the middle of a run', async () => {
    const demo = launchTutti('demo', '--until', '600');
    await demo.says(/25%/);
    expect(await demo.members()).toHaveLength(4);
    process.kill(demo.pid, 'SIGKILL');
    await demo.closed;
    await expect.poll(demo.members, { timeout: 60_000 }).toEqual([]);
  });

  test('after the shell of npm start is ended', async () => {
    const script = ['-c', '"$0" "$@"; exit', process.execPath, tuttiPath, 'demo', ...ENDLESS];
    const demo = await underway(launch('sh', script, { npm_lifecycle_event: 'start' }));
    process.kill(demo.pid, 'SIGTERM');
    await demo.closed;
    await expect.poll(demo.members, { timeout: 60_000 }).toEqual([]);
  });

  test('after a federate dies, which it names', async () => {
    const demo = await underway();
    process.kill(demo.federates.find(({ lastArgument }) => lastArgument === 'bank').pid, 'SIGKILL');
    expect(await demo.exited).toEqual([1, null]);
    expect(await demo.members()).toEqual([]);
    await demo.closed;
    expect(demo.output).toEqual({
      stdout: '',
      stderr: expect.stringContaining('the federate bank was ended by SIGKILL'),
    });
  });
});

describe('tutti federate', () => {
  let rti: Rti;
  beforeEach(async () => {
    rti = await startRti({ grpcPort: 0, graceSeconds: 0 });
    return () => rti.close();
  });

  async function services(order: string[], until: number) {
    const started = [];
    for (const name of order) {
      const service = launchTutti('federate', name, '--rti', rti.addresses.grpc, '--until', String(until), '--json');
      await service.says(/has joined/);
      started.push(service);
    }
    return started;
  }

  test('started one after another, each has its part of the result of one event list', async () => {
    const started = await services(['network', 'bank', 'food-court'], 200);
    for (const { closed } of started) expect(await closed).toEqual([0, null]);
    const { network, bank, foodCourt } = simulateMall({ until: 200 });
    expect(started.map(({ output }) => JSON.parse(output.stdout))).toMatchObject([
      { name: 'network', digest: network.digest, packets: network.packets, lost: [] },
      { name: 'bank', ...bank },
      { name: 'food-court', ...foodCourt },
    ]);
    expect(rti.status()).toEqual([]);
  });

  test('when the bank is lost the others go on, and say so', async () => {
    // Until it leaves, no federate gets past time 30.
    const gate = await join({ rti: rti.transport, federation: 'mall', name: 'gate', fom: mallFom, lookahead: 30 });
    const [foodCourt, network, bank] = await services(['food-court', 'network', 'bank'], 80);
    await network.says(/25%/);
    process.kill(bank.pid, 'SIGKILL');
    await Promise.all([foodCourt, network].map((service) => service.says(/bank was lost/)));
    await gate.leave();
    for (const { closed, output } of [foodCourt, network]) {
      expect(await closed).toEqual([0, null]);
      expect(JSON.parse(output.stdout).lost).toEqual(['bank']);
      expect(output.stdout).toMatch(/^{"warning":"These are not the figures of the whole mall: bank/);
    }
  });

  test('a bank that is replaced before the start is no loss', async () => {
    const [foodCourt, first] = await services(['food-court', 'bank'], 40);
    process.kill(first.pid, 'SIGKILL');
    await expect.poll(() => rti.status()[0].federates, { timeout: 60_000 }).toHaveLength(1);
    await services(['network', 'bank'], 40);
    expect(await foodCourt.closed).toEqual([0, null]);
    expect(JSON.parse(foodCourt.output.stdout)).toMatchObject({
      digest: simulateMall({ until: 40 }).foodCourt.digest,
      lost: [],
    });
  });

  test('with other parameters in one, all are refused', async () => {
    const odd = launchTutti('federate', 'bank', '--rti', rti.addresses.grpc, '--until', '40', '--set', 'tellers=7');
    const others = await services(['food-court', 'network'], 40);
    for (const { closed, output } of [odd, ...others]) {
      expect(await closed).toEqual([2, null]);
      expect(output).toEqual({ stdout: '', stderr: expect.stringMatching(/has other parameters: .*tellers=7/) });
    }
  });
});
