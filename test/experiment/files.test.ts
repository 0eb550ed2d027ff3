import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { simulateMall } from '../../federates/mall/single.js';
import { tutti, tuttiJson } from '../support/cli.js';
import { startTutti } from '../support/processes.js';
import { asWindowsSaves, scratchFolders } from '../support/scratch.js';
import { bank, estimate, names, readExperiment, runExperiment, runSql } from './support.js';

const scratch = scratchFolders();

describe('an experiment file', () => {
  test('of version 1 is read', async () => {
    const { model, settings } = await readExperiment('test/experiment/fixtures/experiment-v1.json');
    const experiment = await runExperiment(model, settings, { threads: 0 });
    expect(names(experiment)).toEqual(['as is, tellers.units=3']);
    expect(experiment.results).toMatchObject([{ seed: 3, until: 20_000, warmUp: 1000, generator: 'xoshiro128' }]);
  });

  test('and its model give the same however they were saved', async () => {
    const [model, settings] = [bank({ name: 'Café' }), { name: 'Größe', replications: 2 }];
    const files = asWindowsSaves({ version: 1, model: 'models\\bank.json', ...settings });
    for (const [index, saved] of asWindowsSaves(model).entries()) {
      const at = scratch({ 'models/bank.json': saved, 'e.json': files[index] });
      expect(await readExperiment(at('e.json'))).toEqual({ model: [model], settings });
    }
  });

  test.for([
    ['{\n"version": 1,\n/* why\n}', /e.json: it is not JSON: .* on line 3/],
    ['{\n"model":\nsecret }', /e.json: it is not JSON: Unexpected text on line 3$/],
    ['{\n"until": NaN }', /e.json: it is not JSON: NaN on line 2 is not a JSON value/],
    [{ model: 'bad.json' }, /e.json: it needs "version": 1/],
    [{ version: 2, model: 'bad.json' }, /e.json: it has version 2, and this release reads 1/],
    [{ version: 1, model: 'bad.json', sweep: { tellers: 3 } }, /e.json: sweep.tellers: must be a list/],
    [{ version: 1, model: 'none.json' }, /e.json: none.json: there is no such file/],
    [{ version: 1, model: 'e.json' }, /it is an experiment, where a model is needed/],
    [{ version: 1, model: 'bad.json' }, /e.json: bad.json: node "tellers": service/],
  ])('%j gets the file, the place and the cause', async ([content, message]) => {
    const at = scratch({ 'e.json': content, 'bad.json': bank({ mean: -1 }) });
    await expect(readExperiment(at('e.json'))).rejects.toThrow(message);
  });
});

describe('the commands', () => {
  test('run what is missing, with flags over the file, and answer a query', async () => {
    const sweep = { tellers: [2, 3, 4] };
    const at = scratch({ 'e.json': { version: 1, model: bank(), sweep, parameters: { until: 7 } } });
    const common = [at('e.json'), '--data', at('data')];
    const first = await tutti('experiment', ...common, '--until', '500', '--replications', '3', '--html', at('r.html'));
    expect(first.stdout).toMatch(/tellers: wait +mean +± +low +high +runs +difference/);
    expect(first.stderr).toContain('9 of 9 runs');
    expect(readFileSync(at('r.html'), 'utf8')).toContain('Histogram of tellers: wait');
    expect(
      await tuttiJson('experiment', ...common, '--until', '500', '--replications', '5', '--set', 'tellers=3'),
    ).toMatchObject({ ran: 2, reused: 3, results: [{ until: 500 }] });
    const fewest = await tuttiJson('query', ...common, '--where', 'wait < 0.6', '--rank', 'tellers', '--limit', '1');
    expect(fewest).toMatchObject({ ran: 0, results: [{ parameters: { 'tellers.units': 3 }, replications: 5 }] });
  });

  test('take the mall as a model', async () => {
    const args = ['--until', '60', '--replications', '2', '--set', 'traffic=2', '--threads', '1', '--no-store'];
    const { results } = await tuttiJson('experiment', 'mall', ...args);
    const [a, b] = [0, 1].map((replication) => simulateMall({ until: 60, traffic: 2, replication }).events);
    expect(a).not.toBe(b);
    expect(estimate(results[0], 'events').mean).toBe((a + b) / 2);
  });

  test.for([
    ['SIGKILL', 'SIGKILL'],
    ['SIGINT', 130],
  ])('lose only the run in progress to %s', async ([signal, exit]) => {
    const at = scratch({
      'model.mjs': `export default ({ replication }) => {
        if (replication < 3 || !process.env.STUCK) return { replication };
        console.log('stuck');
        return new Promise(() => setInterval(() => {}, 1000));
      }`,
    });
    const args = ['experiment', at('model.mjs'), '--data', at(), '--threads', '1', '--json'];
    const running = startTutti(args, { STUCK: '1' });
    await running.logged(/stuck/);
    running.child.kill(signal);
    expect(await running.exited).toBe(exit);
    if (signal === 'SIGINT') expect(JSON.parse(await running.line())).toMatchObject({ interrupted: true, ran: 3 });
    else expect(await tuttiJson(...args)).toMatchObject({ ran: 7, reused: 3 });
    const kept = await runSql('SELECT count, mean FROM results', { data: at() });
    expect(kept.rows).toEqual(signal === 'SIGINT' ? [[3, 1]] : [[10, 4.5]]);
  });

  test('exit 2 with one message for a mistake', async () => {
    const { code, stdout, stderr } = await tutti('experiment', 'bank', '--no-store', '--set', 'clerks=2');
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^tutti: there is no parameter "clerks".*\n$/);
  });
});
