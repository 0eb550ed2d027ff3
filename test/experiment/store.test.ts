import { chmodSync, copyFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startScript } from '../support/processes.js';
import { scratchFolders } from '../support/scratch.js';
import { bank, estimate, names, queryStore, runExperiment, runSql } from './support.js';

const scratch = scratchFolders();
const WAIT = 'tellers: wait';

const run = (data, settings = {}, model = bank(), options = {}) =>
  runExperiment(model, { replications: 3, ...settings }, { threads: 0, data, ...options });

test('5 replications after 3 run 2 and reuse 3, and give what 5 fresh ones do', async () => {
  const data = scratch()();
  expect(await run(data)).toMatchObject({ ran: 3, reused: 0 });
  const five = (where) => run(where, { replications: 5 }, bank(), { charts: true });
  expect(await five(data)).toEqual({ ...(await five(undefined)), ran: 2, reused: 3 });
  expect(await run(data, { replications: 2 })).toMatchObject({ ran: 0, reused: 2, results: [{ replications: 2 }] });
  expect(await run(data, { sweep: { tellers: [2, 3] } })).toMatchObject({ ran: 3, reused: 3 });
});

test('whatever can change a result is in its key, and a description or a position is not', async () => {
  const data = scratch()();
  await run(data);
  const changes = [
    { seed: 2 },
    { until: 51 },
    { warmUp: 1 },
    { generator: 'xoshiro128' },
    { parameters: { tellers: 2 } },
  ];
  for (const settings of changes) expect(await run(data, settings)).toMatchObject({ reused: 0 });
  const delayed = bank();
  delayed.transports[0].delay = 1;
  for (const model of [bank({ mean: 1.6 }), bank({ until: 52 }), delayed]) {
    expect(await run(data, {}, model)).toMatchObject({ reused: 0 });
  }
  expect((await queryStore(bank({ mean: 1.7 }), {}, { data })).results).toEqual([]);
  const redrawn = { description: 'Redrawn', ...bank() };
  redrawn.nodes[0].position = { x: 1, y: 2 };
  expect(await run(data, {}, redrawn)).toMatchObject({ ran: 0 });
});

test('an interrupted experiment gives and keeps the runs that had finished', async () => {
  const data = scratch()();
  const interruption = new AbortController();
  const options = { signal: interruption.signal, onProgress: ({ ran }) => ran === 4 && interruption.abort() };
  const settings = { sweep: { tellers: [2, 3] }, replications: 5 };
  expect(await run(data, settings, bank(), options)).toMatchObject({
    interrupted: true,
    results: [{ replications: 2 }, { replications: 2 }],
  });
  expect(await run(data, settings)).toEqual({ ...(await run(undefined, settings)), ran: 6, reused: 4 });
});

test('experiments that share a store at once keep each run once', async () => {
  const data = scratch()();
  const [a, b] = await Promise.all([1, 2].map(() => run(data, { replications: 20 })));
  expect(a.results).toEqual(b.results);
  expect((await runSql('SELECT count(*) FROM runs', { data })).rows).toEqual([[20]]);
});

describe('a query', () => {
  const data = scratch()();
  const model = bank({ until: 1000 });
  let stored = [];
  beforeAll(async () => {
    stored = (await run(data, { sweep: { tellers: [5, 2, 4, 3] }, replications: 6 }, model)).results;
  });
  const tellers = async (query) =>
    (await queryStore(model, query, { data })).results.map(({ parameters }) => parameters['tellers.units']);

  // M/M/c gives mean waits of 1.93, 0.237, 0.045 and 0.009 for 2 to 5 tellers.
  test.for([
    [{}, [2, 3, 4, 5]],
    [{ where: ['tellers.wait < 0.5'], rank: ['tellers'], limit: 1 }, [3]],
    [{ where: ['tellers: wait<0.5', 'tellers.units != 4'], rank: ['tellers desc'] }, [5, 3]],
    [{ rank: ['wait'] }, [5, 4, 3, 2]],
    [{ where: ['tellers.wait < 0'] }, []],
  ])('%j gives %j', async ([query, expected]) => expect(await tellers(query)).toEqual(expected));

  test('that is confident needs the whole interval to meet the condition', async () => {
    const { mean, high } = estimate(stored[3], WAIT);
    const where = [`tellers.wait < ${(mean + high) / 2}`];
    expect([await tellers({ where }), await tellers({ where, confident: true })]).toEqual([
      [3, 4, 5],
      [4, 5],
    ]);
  });

  test("in the manual's SQL gives the same answer", async () => {
    const page = readFileSync(new URL('../../docs/experiments.md', import.meta.url), 'utf8');
    const { rows } = await runSql(/```sql\n(.*?)```/s.exec(page)[1].replace('< 60', '< 0.5'), { data });
    const { mean, sd } = estimate(stored[3], WAIT);
    expect(rows).toEqual([[3, expect.closeTo(mean, 12), expect.closeTo(sd, 12)]]);

    const schema = await runSql(
      `SELECT s.name, group_concat(c.name, '\`, \`') FROM sqlite_schema s, pragma_table_info(s.name) c
       WHERE s.name NOT LIKE 'sqlite%' GROUP BY s.name`,
      { data },
    );
    expect(schema.rows).toHaveLength(7);
    for (const [table, columns] of schema.rows) expect(page).toContain(`| \`${table}\` | \`${columns}\` |`);
  });

  test.for([
    ['DELETE FROM runs', /read-only/],
    ['DELETE FROM runs RETURNING replication', /read-only/],
    [`VACUUM INTO '${data}/copy.db'`, /read-only/],
    ["SELECT ';'; DELETE FROM runs", /one SQL statement, not 2/],
    ['SELECT * FROM nowhere', /no such table: nowhere/],
  ])('in SQL changes nothing unasked: %#', async ([sql, message]) => {
    await expect(runSql(sql, { data })).rejects.toThrow(message);
    expect((await runSql('SELECT count(*) FROM runs', { data })).rows).toEqual([[24]]);
    expect(existsSync(`${data}/copy.db`)).toBe(false);
  });
});

test('deleting a model deletes all that is stored of it', async () => {
  const data = scratch()();
  await run(data);
  expect(await runSql('DELETE FROM models', { data, write: true })).toMatchObject({ changes: 1 });
  expect((await runSql('SELECT count(*) FROM measures', { data })).rows).toEqual([[0]]);
});

describe('the store of version 1', () => {
  function copy() {
    const at = scratch();
    copyFileSync(new URL('./fixtures/store-v1.db', import.meta.url), at('experiments.db'));
    return at();
  }

  test('is read and added to', async () => {
    const data = copy();
    const { rows } = await runSql(`SELECT count, mean FROM results WHERE measure = 'door: created'`, { data });
    expect(rows).toEqual([
      [2, 56],
      [2, 56],
    ]);
    // An earlier build made it, so its runs count only once they are declared to be this one's.
    expect(await queryStore(bank(), {}, { data })).toMatchObject({ reused: 0 });
    await runSql(`UPDATE models SET hash = '${(await run(undefined)).model.hash}'`, { data, write: true });
    expect(names(await queryStore(bank(), {}, { data }))).toEqual(['tellers.units=2', 'tellers.units=3']);
    const more = (where) => run(where, { sweep: { tellers: [2, 3] } }, bank(), { charts: true });
    expect(await more(data)).toEqual({ ...(await more(undefined)), ran: 2, reused: 4 });
  });

  test.for([
    ['user_version = 2', /has version 2, and this release reads version 1/],
    ['application_id = 5', /some other program/],
  ])('with %s is refused', async ([pragma, message]) => {
    const data = copy();
    await runSql(`PRAGMA ${pragma}`, { data, write: true });
    await expect(run(data)).rejects.toThrow(message);
  });
});

test("SQLite is past 3.51.2, in which a checkpoint could lose another program's commit", async () => {
  const [[version]] = (await runSql('SELECT sqlite_version()', { data: scratch()() })).rows;
  const [major, minor, patch] = version.split('.').map(Number);
  expect(major * 1e6 + minor * 1e3 + patch).toBeGreaterThanOrEqual(3_051_003);
});

test('SQL gives every type of value, and divides a whole parameter as a real', async () => {
  const data = scratch()();
  await run(data);
  const sql = `SELECT 1 << 62, x'00ff', NULL, name, value / 2 FROM defaults WHERE name = 'tellers.units'`;
  expect((await runSql(sql, { data })).rows).toEqual([[2 ** 62, '00ff', null, 'tellers.units', 1.5]]);
});

describe('a store that release 0.1.0 wrote on Node 24, and was killed with its third run in the log', () => {
  const fixture = new URL('./fixtures/store-v1-killed/', import.meta.url);
  // The model, and each table as that release gave it.
  const { model, tables } = JSON.parse(readFileSync(new URL('contents.json', fixture), 'utf8'));

  function copy() {
    const at = scratch();
    cpSync(fixture, at(), { recursive: true });
    return at;
  }

  test('opens whole', async () => {
    const data = copy()();
    for (const [table, rows] of Object.entries(tables)) {
      expect((await runSql(`SELECT * FROM ${table}`, { data })).rows, table).toEqual(rows);
    }
    expect((await runSql('PRAGMA integrity_check', { data })).rows).toEqual([['ok']]);
  });

  test('keeps its runs, but answers nothing from them, since their Weibull variates differ', async () => {
    const data = copy()();
    expect(await run(data, {}, model)).toEqual(await run(undefined, {}, model));
    const valuesOf = async (scenario) =>
      (await runSql(`SELECT value FROM measures WHERE scenario = ${scenario}`, { data })).rows.flat();
    expect(await valuesOf(1)).toEqual(tables.measures.map((row) => row.at(-1)));
    expect(await valuesOf(2)).toHaveLength(tables.measures.length);
    expect(await valuesOf(2)).not.toEqual(await valuesOf(1));
  });

  /** Runs `code` as a user who cannot write to the folder, and gives the line that it prints. */
  function asReader(at, code: string) {
    for (const file of readdirSync(at())) chmodSync(at(file), 0o444);
    chmodSync(dirname(at()), 0o755);
    chmodSync(at(), 0o555);
    onTestFinished(() => chmodSync(at(), 0o755));
    // Root may write anywhere, and another user may not be able to read the checkout, so it loads all before it changes.
    return startScript(`
      import { runSql } from 'tutti-rti/experiment';
      import { withDatabase } from './dist/sdk/experiment/store/database.js';
      const data = ${JSON.stringify(at())};
      await runSql('SELECT 1', { data: data + '/none' });
      if (process.getuid() === 0) process.setuid(65534);
      ${code}`);
  }

  test.for([
    ['with its log', 3, async () => {}],
    ['with its log and the index of that', 3, (at) => runSql('SELECT 1', { data: at() })],
    ['with no log', 2, async (at) => rmSync(at('experiments.db-wal'))],
  ])('is read in a read-only folder, %s', async ([, runs, prepare]) => {
    const at = copy();
    await prepare(at);
    const reader = asReader(at, `console.log((await runSql('SELECT count(*) FROM runs', { data })).rows[0][0]);`);
    expect(await reader.line()).toBe(String(runs));
  });

  test('gives no answer from a read-only folder if its owner writes meanwhile', async () => {
    const at = copy();
    const reader = asReader(
      at,
      `await withDatabase(data, 'read', () => {
        console.log('reading');
        return process.stdin.toArray();
      });`,
    );
    await reader.line();
    utimesSync(at('experiments.db-wal'), 1, 1);
    reader.child.stdin.end();
    await reader.logged(/changed while it was read/);
  });
});

test('a file that is no database is refused, and left as it is', async () => {
  const at = scratch({ 'experiments.db': 'my notes, which are long enough to be taken for a header' });
  await expect(run(at())).rejects.toThrow(/cannot open the store .*experiments.db/);
  expect(readFileSync(at('experiments.db'), 'utf8')).toMatch(/^my notes/);
});
