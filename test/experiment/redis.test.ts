import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { type RedisServer, startRedis } from '../../bench/support/redis.js';
import { connectRedis } from '../../sdk/experiment/redis/connection.js';
import { tuttiJson } from '../support/cli.js';
import { needRedis } from '../support/needs.js';
import { startTutti } from '../support/processes.js';
import { freePort } from '../support/proxy.js';
import { scratchFolders } from '../support/scratch.js';
import { bank, runExperiment, runSql, startWorker } from './support.js';

const scratch = scratchFolders();
let server: RedisServer;

beforeEach(async (context) => {
  needRedis(context);
  server = await startRedis();
  // Last of all, so that the workers can leave in good order.
  onTestFinished(() => server.stop());
});

async function worker(options = {}) {
  const started = await startWorker({ redis: server.url, threads: 1, ...options });
  onTestFinished(() => started.close());
  return started;
}

test('workers give the results of threads, and leave nothing in Redis', async () => {
  const workers = await Promise.all([worker(), worker()]);
  const settings = { sweep: { tellers: [2, 3] }, precision: { relative: 0.3 } };
  const at = scratch({ 'e.json': { version: 1, model: bank(), ...settings } });
  const remote = await tuttiJson('experiment', at('e.json'), '--redis', server.url, '--data', at(), '--html', at('r'));
  const local = await runExperiment(bank(), settings, { threads: 0, charts: true });
  expect(remote).toEqual(JSON.parse(JSON.stringify(local)));
  expect(remote.ran).toBeGreaterThan(20);

  const client = new Redis(server.url);
  onTestFinished(() => client.disconnect());
  const leftovers = async () => (await client.keys('*')).filter((key) => !key.startsWith('tutti:worker:'));
  await expect.poll(leftovers, { timeout: 60_000 }).toEqual([]);
  await Promise.all(workers.map((each) => each.close()));
  expect(await client.keys('*')).toEqual([]);
});

test("a killed worker's run is done again, and counted once", async () => {
  const at = scratch({
    'model.mjs': `
      import { appendFileSync } from 'node:fs';
      export default ({ replication }) => {
        appendFileSync(new URL('begun.txt', import.meta.url), String(replication));
        if (replication !== 2 || !process.env.STUCK) return { replication };
        console.log('stuck');
        return new Promise(() => {});
      };`,
  });
  const model = { module: at('model.mjs') };
  const args = ['worker', model.module, '--redis', server.url, '--threads', '1', '--lease', '1'];
  const doomed = startTutti(args, { STUCK: '1' });
  const notices = [];
  const onNotice = (notice) => notices.push(notice);
  const experiment = runExperiment(model, { replications: 5 }, { redis: server.url, data: at(), onNotice });
  await doomed.logged(/stuck/);
  doomed.child.kill('SIGKILL');
  await worker({ models: [model], leaseSeconds: 1 });
  expect(await experiment).toMatchObject({ ran: 5, results: [{ estimates: [{ count: 5, mean: 2 }] }] });
  // On a loaded machine so short a lease may lapse for other runs too.
  expect([...readFileSync(at('begun.txt'), 'utf8')].sort().join('')).toMatch(/^0+1+22+3+4+$/);
  expect(notices).toContain('A worker was lost, and its run is done again.');
  expect((await runSql('SELECT count(*) FROM runs', { data: at() })).rows).toEqual([[5]]);
});

/** A worker in an experiment of two runs, which go on until they are released. */
async function busyWorker(...flags: string[]) {
  const at = scratch({
    'model.mjs': `
      import { existsSync, watch } from 'node:fs';
      export default () => new Promise((resolve) => {
        const look = () => existsSync(new URL('released', import.meta.url)) && resolve({ value: 1 });
        watch(new URL('.', import.meta.url), look);
        console.log('running');
        look();
      });`,
    'e.json': { version: 1, model: 'model.mjs', replications: 2 },
  });
  startTutti(['experiment', at('e.json'), '--redis', server.url, '--data', at('data'), '--json']);
  const busy = startTutti(['worker', at('model.mjs'), '--redis', server.url, ...flags]);
  await busy.logged(/running/);
  async function terminate() {
    busy.child.kill('SIGTERM');
    await busy.logged(/Finishing the runs/);
  }
  return { ...busy, at, terminate, release: () => writeFileSync(at('released'), '') };
}

test('a worker that is told to stop finishes its run, and takes no other', async () => {
  const busy = await busyWorker('--threads', '1');
  await busy.terminate();
  busy.release();
  expect(await busy.exited).toBe(0);
  const stored = async () => (await runSql('SELECT count(*) FROM runs', { data: busy.at('data') })).rows;
  await expect.poll(stored, { timeout: 60_000 }).toEqual([[1]]);
  expect((await busy.logged(/running/)).match(/running/g)).toHaveLength(1);
});

test('a worker stops although Redis went away before it was told to', async () => {
  // The lease outlasts its spare thread's wait for a run, so BullMQ is already trying to mend that connection.
  const busy = await busyWorker('--threads', '3', '--lease', '3');
  await server.stop();
  await busy.logged(/Lost Redis/);
  await busy.terminate();
  expect(await busy.exited).toBe(0);
});

test('a worker stops although Redis goes away while it finishes', async () => {
  // With a thread to spare, it is also waiting for a run.
  const busy = await busyWorker('--threads', '3', '--lease', '1');
  await busy.terminate();
  await server.stop();
  busy.release();
  expect(await busy.exited).toBe(0);
});

test('hanging up ends the duplicates of a connection too, and none can connect again', async () => {
  const redis = await connectRedis(server.url);
  const all = [redis, redis.duplicate({ connectionName: 'waiter' })];
  expect(await all[1].client('GETNAME')).toBe('waiter');
  const ended = Promise.all(all.map((each) => once(each, 'end')));
  redis.hangUp();
  await ended;
  for (const each of all) await expect(each.connect()).rejects.toThrow('was ended');
});

test('a worker whose model differs refuses, and another does the runs', async () => {
  const [ours, theirs] = [1, 2].map((value) => {
    const at = scratch({
      'model.mjs': `import { value } from './value.mjs'; export default () => ({ value });`,
      'value.mjs': `export const value = ${value};`,
    });
    return { module: at('model.mjs') };
  });
  await worker({ models: [theirs, bank({ mean: 2 })] });
  const options = { redis: server.url };
  await Promise.all([
    expect(runExperiment(ours, {}, options)).rejects.toThrow(/every worker refuses .* the model "model" differs/),
    expect(runExperiment(bank(), {}, options)).rejects.toThrow(/its copy of the model "bank" differs/),
  ]);
  await worker({ models: [ours] });
  expect((await runExperiment(ours, {}, options)).results[0].estimates).toMatchObject([{ count: 10, mean: 1 }]);
});

test('a Redis that is not there is named, and its password is not', async () => {
  const address = `127.0.0.1:${await freePort()}`;
  const { message } = await runExperiment(bank(), {}, { redis: `redis://:hush@${address}` }).catch((error) => error);
  expect(message).toContain(`cannot use Redis at ${address}`);
  expect(message).not.toContain('hush');
});
