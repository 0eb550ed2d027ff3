import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { Writable } from 'node:stream';
import { pino } from 'pino';
import { connect } from 'tutti-rti';
import { expect, onTestFinished, type TestContext, test } from 'vitest';
import { LogDestination } from '../../cli/log-destination.js';
import { dataTypes, tag } from '../../fom/testing/modules.js';
import { tuttiPath } from '../support/cli.js';
import { scratchFolders } from '../support/scratch.js';
import { joined, rtiFor, when } from './support.js';

const FULL_DISK = '/dev/full';
const scratch = scratchFolders();

function fullDisk({ skip }: TestContext): number {
  skip(!existsSync(FULL_DISK), `this system has no ${FULL_DISK}`);
  const full = openSync(FULL_DISK, 'w');
  onTestFinished(() => closeSync(full));
  return full;
}

async function serveLoggingTo(stderr: number | 'pipe') {
  const args = [tuttiPath, 'serve', '--json', '--grpc-port', '0', '--hla-port', '0', '--http-port', '0'];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', stderr] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const { grpc, http } = JSON.parse((await once(child.stdout, 'data'))[0]);
  const federate = await connect(`tcp://${grpc}`);
  onTestFinished(() => federate.close());
  const name = 'n'.repeat(1000);
  await federate.createFederationExecution(name, []);
  return {
    child,
    /** Each visit is two lines, of over 2,000 bytes each. */
    async visit(times: number) {
      for (let visit = 0; visit < times; visit++) {
        await federate.joinFederationExecution(name, { name });
        await federate.resignFederationExecution();
      }
    },
    async dropped() {
      const metrics = await (await fetch(`http://${http}/metrics`)).text();
      return Number(/^tutti_log_lines_dropped_total (\d+)$/m.exec(metrics)[1]);
    },
  };
}

test('with its log on a full disk the RTI serves on, and counts every line', async (context) => {
  const { visit, dropped } = await serveLoggingTo(fullDisk(context));
  await visit(3);
  expect(await dropped()).toBe(6);
});

test('a full disk under standard error costs no result, and one under the output is named', (context) => {
  const full = fullDisk(context);
  const run = (stdio, ...args) =>
    spawnSync(process.execPath, [tuttiPath, ...args, '--json'], { stdio, encoding: 'utf8' });
  const path = scratch({
    'loud.mjs': 'export default { run() { console.log("noise"); return { x: 7 }; } };',
    'run.json': { version: 1, federates: [{ name: 'a', command: [process.execPath, '-p', 'console.error(1), "{}"'] }] },
  });
  const resultOf = (...args) => JSON.parse(run(['ignore', 'pipe', full], ...args).stdout);
  expect(resultOf('experiment', path('loud.mjs'), '--no-store', '--threads', '1')).toMatchObject({ ran: 10 });
  expect(resultOf('run', path('run.json')).federates).toMatchObject([{ code: 0, result: {} }]);
  expect(run(['ignore', full, 'pipe'], 'run', '--check', path('run.json'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^tutti: cannot write the output: ENOSPC.*\n$/),
  });
});

test('with a log that nobody reads it serves on and can be stopped, and the log says what it lacks', async ({
  skip,
}) => {
  skip(process.platform === 'win32', 'Node writes to a pipe on Windows by blocking');
  const { child, visit, dropped } = await serveLoggingTo('pipe');
  const VISITS = 400;
  await visit(VISITS);
  const lost = await dropped();
  expect(lost).toBeGreaterThan(0);

  let text = '';
  const lines = () => text.split('\n').slice(0, -1);
  child.stderr.on('data', (chunk) => {
    text += chunk;
  });
  await when(() => lines().length === 2 * VISITS - lost);
  await visit(1);
  await when(() => lines().length === 2 * VISITS - lost + 3);
  expect(JSON.parse(lines().at(-3))).toMatchObject({ dropped: lost, msg: 'log lines were dropped' });

  child.stderr.pause();
  await visit(VISITS / 2);
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('lines that are dropped while the notice of earlier ones fails are all told in the end', async () => {
  const written = [];
  const failures = [true, true, false];
  // As standard error does, it takes further writes after one has failed.
  const stream = Object.assign(new Writable(), {
    write(text, done) {
      if (failures.shift()) done(new Error('ENOSPC'));
      else written.push(text);
    },
  });
  const log = new LogDestination(stream);
  for (const line of ['a\n', 'b\n', 'c\n', 'd\n']) log.write(line);
  expect(written).toEqual([expect.stringMatching(/^\{.*"dropped":2,.*\}\nc\n$/), 'd\n']);
});

test('a module whose copy of a standard type is overruled is named in the log', async () => {
  const warnings = [];
  const { transport } = await rtiFor({
    log: pino({ level: 'warn' }, { write: (line) => warnings.push(JSON.parse(line)) }),
  });
  const content = `<objectModel>${dataTypes(tag('basicData', { name: 'HLAinteger32BE', size: 8 }))}</objectModel>`;
  await joined(transport, 'sloppy', { fom: { name: 'editor.xml', content } });
  await joined(transport, 'tidy');
  const msg = expect.stringMatching(/editor.xml:\d+: data type HLAinteger32BE has 8 bits here, but 32 bits/);
  expect(warnings).toMatchObject([
    { service: 'createFederationExecution', msg },
    { service: 'joinFederationExecution', msg },
  ]);
});
