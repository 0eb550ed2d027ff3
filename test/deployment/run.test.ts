import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readRunFile } from '../../cli/run/file.js';
import { root, runProgram, tutti, tuttiJson } from '../support/cli.js';
import { startTutti } from '../support/processes.js';
import { readPage } from '../support/project.js';
import { asWindowsSaves, scratchFolders } from '../support/scratch.js';
import { expectDigestOfMall } from './mall.js';

const scratch = scratchFolders();
const fileWith = (content) => scratch({ 'run.json': content })('run.json');
const listing = (federates, rest = {}) => fileWith({ version: 1, ...rest, federates });

async function living(pids: string[]) {
  const { stdout } = await runProgram('ps', ['-o', 'stat=', '-p', pids.join(',')]);
  return stdout.split('\n').filter((state) => /^\s*[^Z\s]/.test(state)).length;
}

describe.concurrent('tutti run', () => {
  test('runs the mall that is shipped', async () => {
    const { code, stdout, stderr } = await tutti('run', 'mall', '--json');
    expect(code, stderr).toBe(0);
    const results = JSON.parse(stdout).federates.map(({ result }) => result);
    expectDigestOfMall(results, 600);
    expect(stderr).toMatch(/^bank {7}\| bank has joined mall/m);
  });

  test('opens a file of version 1, and hands over the addresses, the token and each argument as it is', async () => {
    const { rti, federates } = await tuttiJson('run', 'test/deployment/fixtures/version-1.run.json');
    const portOf = (address) => address.split(':')[1];
    expect(federates).toMatchObject([
      {
        code: 0,
        result: {
          COMMON: 'all',
          OWN: `127.0.0.1 ${portOf(rti.http)}`,
          TUTTI_NAME: 'echo',
          TUTTI_RTI: rti.grpc,
          TUTTI_HLA: rti.hla,
          FEDPRO_CLIENT_SETTINGS: `connect.hostname=127.0.0.1,connect.port=${portOf(rti.hla)}`,
          cwd: join(root, 'test/deployment'),
          args: [rti.grpc, `$(echo no); \`x\` $\{HOME} *`, '7'],
        },
      },
      { code: 0, result: { federations: [] } },
      { name: 'viewer', stopped: true, signal: 'SIGTERM' },
    ]);
  });

  test("points a Federate Protocol client at its RTI, and keeps the user's other settings", async () => {
    const command = [
      'node',
      '-p',
      'JSON.stringify(process.env, ["FEDPRO_CLIENT_SETTINGS", "FEDPRO_CLIENT_OVERRIDES"])',
    ];
    const file = listing([
      { name: 'plain', command },
      { name: 'own', command, env: { FEDPRO_CLIENT_SETTINGS: 'connect.port=9,asyncUpdates=true' } },
    ]);
    const { stdout } = await runProgram(process.execPath, ['cli/tutti.js', 'run', file, '--json'], root, {
      FEDPRO_CLIENT_SETTINGS: 'FED_INT_HEART=30',
      FEDPRO_CLIENT_OVERRIDES: 'connect.hostname=old,log.stats=true',
    });
    const { rti, federates } = JSON.parse(stdout);
    const expected = (port: string, more = '') => ({
      FEDPRO_CLIENT_SETTINGS: `FED_INT_HEART=30,connect.hostname=127.0.0.1,connect.port=${port}${more}`,
      FEDPRO_CLIENT_OVERRIDES: `connect.hostname=127.0.0.1,log.stats=true,connect.port=${port},connect.protocol=tcp`,
    });
    expect(federates.map(({ result }) => result)).toEqual([
      expected(rti.hla.split(':')[1]),
      expected('9', ',asyncUpdates=true'),
    ]);
  });

  /** It prints the ids of itself, a child, an orphan and a child in a session of its own. All ignore SIGTERM. */
  const STUBBORN = {
    name: 'stubborn',
    command: [
      'node',
      '-e',
      `const { spawn, execSync } = require('node:child_process');
       const deaf = 'trap "" TERM; echo $$; exec sleep 1000';
       process.on('SIGTERM', () => console.error('asked to stop'));
       const start = (script, detached) => new Promise((resolve) =>
         spawn('sh', ['-c', script, deaf], { detached }).stdout.once('data', (pid) => resolve(Number(pid))));
       Promise.all([start(deaf), start('sh -c "$0" &'), start(deaf, true)]).then((pids) => console.log(process.pid, ...pids));`,
    ],
  };

  test.for([
    ['a failure', 1],
    ['SIGINT', 'SIGINT'],
    ['SIGTERM', 'SIGTERM'],
    ['SIGKILL', 'SIGKILL'],
  ])('leaves no process after %s', async ([cause, exit], { onTestFinished }) => {
    const weak = { name: 'weak', command: ['sh', '-c', 'echo $$; exec sleep 1000'] };
    const run = startTutti(['run', listing([STUBBORN, weak], { stopSeconds: 1 })], {}, onTestFinished);
    const [ofStubborn, ofWeak] = [await run.line(), await run.line()].sort();
    expect([ofStubborn, ofWeak].join('\n')).toMatch(/^stubborn \|( \d+){4}\nweak {5}\| \d+$/);
    const pids = `${ofStubborn} ${ofWeak}`.match(/\d+/g);
    expect(await living(pids)).toBe(5);
    if (cause === 'a failure') process.kill(Number(pids[4]), 'SIGKILL');
    else run.child.kill(cause);
    expect(await run.exited).toBe(exit);
    // After kill -9 it is the watchdog's work, which nobody can wait for.
    if (cause === 'SIGKILL') while ((await living(pids)) > 0);
    expect(await living(pids)).toBe(0);
    if (cause === 'a failure') await run.logged(/\ntutti: the federate weak was ended by SIGKILL\n$/);
  });

  test('prefixes whole lines, ends what a program leaves behind, and reports its exit code', async () => {
    const script = 'sleep 1000 & echo $!; printf "a\\r\\nb"; printf "c\\nunfinished"; echo oops >&2; exit 3';
    const { code, stdout, stderr } = await tutti('run', listing([{ name: 'sh', command: ['sh', '-c', script] }]));
    expect(code).toBe(1);
    expect(stdout).toMatch(/^sh {2}\| \d+\nsh {2}\| a\nsh {2}\| bc\nsh {2}\| unfinished\n$/);
    expect(stderr).toMatch(/sh {2}\| oops\ntutti: the federate sh exited with code 3\n$/);
    expect(await living(stdout.match(/\d+/g))).toBe(0);
  });

  test("takes a program that is not there for the user's mistake, and stops the others", async () => {
    const federates = [
      { name: 'a', command: ['sleep', '1000'] },
      { name: 'b', command: ['node b.js'] },
    ];
    const { code, stdout, stderr } = await tutti('run', listing(federates), '--json');
    expect(code).toBe(2);
    expect(stderr).toMatch(/b could not be started: there is no program "node b.js"; give each argument/);
    expect(JSON.parse(stdout).federates).toMatchObject([{ stopped: true }, { code: null, stopped: false }]);
  });
});

describe('the file', () => {
  const a = { name: 'Café', command: ['a'] };

  test("is read however it was saved, and so is the manual's", () => {
    for (const saved of asWindowsSaves({ version: 1, federates: [a] })) {
      expect(readRunFile(fileWith(saved)).federates).toMatchObject([a]);
    }
    const manual = /```json\n(.*?)```/s.exec(readPage('docs/deployment.md'))[1];
    expect(readRunFile(scratch({ 'run.json': manual, 'radar/x': '' })('run.json')).federates).toHaveLength(3);
  });

  test.for([
    ['{\n"version": 1\n"env": {}}', /it is not JSON: a comma is missing .* on line 3/],
    [{ version: '1' }, /it needs "version": 1, without quotes/],
    [{ federates: [a] }, /it needs "version": 1/],
    [{ version: 2, members: [] }, /it has version 2, and this release reads 1/],
    [{ version: 1 }, /federates: is missing/],
    [{ version: 1, rti: { port: 1 }, federates: [a] }, /rti: Unrecognized key: "port"/],
    [{ version: 1, rti: { grace: -1 }, federates: [a] }, /rti.grace: must be at least 0/],
    [{ version: 1, rti: { limits: { object: 1 } }, federates: [a] }, /rti.limits: There is no limit "object"/],
    [{ version: 1, federates: [a, a] }, /federates.1.name: "Café" is used twice/],
    [{ version: 1, federates: [{ ...a, command: 'node a.js' }] }, /federates.0.command: must be a list/],
    [{ version: 1, federates: [{ ...a, command: [] }] }, /federates.0.command/],
    [{ version: 1, federates: [{ ...a, command: ['a', `$\{rti.port}`] }] }, /federates.0.command.1: there is no/],
    [{ version: 1, federates: [{ ...a, cwd: 'gone' }] }, /federates.0.cwd: there is no folder .*gone/],
    [{ version: 1, federates: [{ ...a, name: 'a\nb' }] }, /federates.0.name: must be/],
  ])('%j is refused with the place and the cause', ([content, message]) => {
    expect(() => readRunFile(fileWith(content))).toThrow(new RegExp(`run.json: ${message.source}`));
  });
});
