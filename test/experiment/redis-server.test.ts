import { once } from 'node:events';
import { connect } from 'node:net';
import { createServer } from 'node:tls';
import { expect, onTestFinished, type TestContext, test } from 'vitest';
import { startRedis } from '../../bench/support/redis.js';
import { connectRedis } from '../../sdk/experiment/redis/connection.js';
import { certificate } from '../support/certificates.js';
import { needRedis } from '../support/needs.js';
import { startTutti } from '../support/processes.js';
import { freePort } from '../support/proxy.js';
import { scratchFolders } from '../support/scratch.js';
import { bank, runExperiment, startWorker } from './support.js';

const scratch = scratchFolders();

async function redisWith(context: TestContext, ...flags: string[]) {
  needRedis(context);
  const server = await startRedis(flags);
  onTestFinished(() => server.stop());
  return new URL(server.url);
}

/** Ends TLS before a Redis, as a shared host does, and notes the server name that each client asks for. */
async function behindTls(context: TestContext) {
  const redis = await redisWith(context, '--requirepass', 'hush');
  const { cert, key, certPath } = certificate(context);
  const names = new Set();
  const front = createServer({ cert, key }, (socket) => {
    names.add(socket.servername);
    const back = connect(Number(redis.port), redis.hostname).on('error', () => socket.destroy());
    socket.on('error', () => back.destroy());
    socket.pipe(back).pipe(socket);
  });
  await once(front.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void front.close());
  return { port: front.address().port, names, trust: { NODE_EXTRA_CA_CERTS: certPath } };
}

test('every connection of a worker and an experiment uses TLS, and names a host but not an address', async (context) => {
  const { port, names, trust } = await behindTls(context);
  await startTutti(['worker', '--threads', '1', '--redis', `Rediss://:hush@localhost:${port}`], trust).line();
  expect([...names]).toEqual(['localhost']);
  const model = scratch({ 'bank.json': bank() })('bank.json');
  const args = ['experiment', model, '--no-store', '--json', '--redis', `rediss://:hush@127.0.0.1:${port}`];
  expect(JSON.parse(await startTutti(args, trust).line())).toMatchObject({ ran: 10 });
  expect([...names]).toEqual(['localhost', false]);
});

test.for(['rediss', 'Rediss', 'REDISS', ' rediss'])('%j checks the certificate first', async (scheme, context) => {
  const { port } = await behindTls(context);
  await expect(connectRedis(`${scheme}://:hush@localhost:${port}`)).rejects.toThrow(/self.signed certificate/);
});

test.for([
  ['100%', '100%'],
  ['5%off@%41^', '5%off@%41^'],
  ['%ff', '%ff'],
  ['a/b%', 'a%2Fb%25'],
])('the password %s can be given as %s', async ([password, typed], context) => {
  const { host } = await redisWith(context, '--requirepass', password);
  const redis = await connectRedis(`redis://:${typed}@${host}`);
  onTestFinished(() => redis.hangUp());
  expect(await redis.ping()).toBe('PONG');
});

test.for(['/', '?', '#'])('a bare %s in a password is refused, and no part of that is shown', async (mark) => {
  const { message } = await connectRedis(`redis://localhost:0${mark}hush@127.0.0.1:0`).catch((error) => error);
  expect(message).toContain('%2F, %3F and %23');
  expect(message).not.toMatch(/hush|:0/);
});

test.for([
  ['part of a cluster', (port) => ['--cluster-enabled', 'yes', '--cluster-port', port, '--dir', scratch()()]],
  ['maxmemory-policy is allkeys-lru', () => ['--maxmemory', '64mb', '--maxmemory-policy', 'allkeys-lru']],
  ['a replica', (port) => ['--replicaof', '127.0.0.1', port]],
])('a Redis is refused with "%s"', async ([reason, flags], context) => {
  const redis = (await redisWith(context, ...flags(String(await freePort())))).href;
  await expect(runExperiment(bank(), {}, { redis })).rejects.toThrow(reason);
  await expect(startWorker({ redis })).rejects.toThrow(reason);
});

test('a Redis with no limit on its memory is taken, whatever its policy', async (context) => {
  const redis = await connectRedis((await redisWith(context, '--maxmemory-policy', 'allkeys-lru')).href);
  onTestFinished(() => redis.hangUp());
  expect(await redis.ping()).toBe('PONG');
});
