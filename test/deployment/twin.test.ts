// What containers.test.ts does, without a container engine: the image is a folder, and each service a process.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, existsSync } from 'node:fs';
import { expect, type TestContext, test } from 'vitest';
import { certificate } from '../support/certificates.js';
import { runProgram, tuttiJson } from '../support/cli.js';
import { need } from '../support/needs.js';
import { start } from '../support/processes.js';
import { freePort } from '../support/proxy.js';
import { scratchFolders } from '../support/scratch.js';
import { buildImage, type Image } from './image.js';
import { expectDigestOfMall, MALL } from './mall.js';
import { composeServices, kubernetesServices, type Service } from './services.js';

const scratch = scratchFolders();
const UNTIL = 60;
const [TOKEN, PASSWORD] = [randomBytes(12).toString('hex'), randomBytes(12).toString('hex')];
const PORTS = { rti: ['15160', '15164', '15180'], redis: ['6379'] };
const compose = composeServices({ TUTTI_TOKEN: TOKEN, MALL_UNTIL: String(UNTIL) });
const cluster = kubernetesServices(
  { 'tutti/token': TOKEN, 'tutti/redis-password': PASSWORD },
  { MALL_UNTIL: String(UNTIL) },
);

let building: Promise<Image>;

/** Starts services with the image's paths in its folder, every host on loopback, and a free port for each port. */
async function engine(context: TestContext) {
  building ??= buildImage(context, scratch);
  const image = await building;
  const free = new Map();
  for (const port of Object.values(PORTS).flat()) free.set(port, await freePort());
  const local = (text: string): string =>
    text
      .replace(/\b(rti|redis):(\d+)/, (_, host, port) => {
        expect(PORTS[host]).toContain(port);
        return `127.0.0.1:${port}`;
      })
      .replace('0.0.0.0', '127.0.0.1')
      .replace(/\b\d+\b/g, (word) => free.get(word) ?? word)
      .replace(/^\/[^:]*/, image.at)
      .replace('$PATH', process.env.PATH);

  function launch({ isOurs, args, env }: Service, exec?: string[]): [string, string[], object] {
    const [program, ...rest] = (exec ?? (isOurs ? [...image.entrypoint, ...args] : args)).map(local);
    const variables = Object.entries({ ...(isOurs && image.env), ...env });
    return [program, rest, Object.fromEntries(variables.map(([name, value]) => [name, local(value)]))];
  }
  const cwd = image.at(image.workdir);
  return {
    image,
    local,
    start(service: Service) {
      // Left to its defaults, a server would take a port that others use.
      const ports = { serve: PORTS.rti, 'redis-server': PORTS.redis }[service.args[0]] ?? [];
      expect([...service.args, ...Object.values(service.env)]).toEqual(expect.arrayContaining(ports));
      return start(...launch(service), context.onTestFinished, cwd);
    },
    exec(service: Service, command: string[]) {
      const [program, args, env] = launch(service, command);
      return runProgram(program, args, cwd, env);
    },
  };
}

async function untilPrinted({ line }, pattern: RegExp): Promise<void> {
  while (!pattern.test(await line()));
}

async function expectMall(host, services): Promise<void> {
  const federates = MALL.map((name) => host.start(services[name]));
  expectDigestOfMall(await Promise.all(federates.map(async ({ line }) => JSON.parse(await line()))), UNTIL);
  expect(await Promise.all(federates.map(({ exited }) => exited))).toEqual([0, 0, 0]);
}

const needRedis = (context) => need(context, spawnSync('redis-server', ['--version']).status === 0, 'redis-server');

test('the image has the console, but no sources and no compiler', { timeout: 600_000 }, async (context) => {
  const { image, start } = await engine(context);
  expect(image).toMatchObject({ user: '1000:1000', expose: PORTS.rti });
  const has = (path) => existsSync(image.at(`/opt/tutti/${path}`));
  expect(['dist/console/index.html', 'rti', 'node_modules/typescript'].map(has)).toEqual([true, false, false]);
  expect(image.env.TUTTI_HOST).toBe('0.0.0.0');
  expect(() => composeServices({})).toThrow('TUTTI_TOKEN is not set');
  const help = start({ isOurs: true, args: ['help', ...image.cmd], env: {} });
  expect(await help.line()).toContain('tutti serve');
});

test("the compose file's services give the mall's digest", async (context) => {
  const host = await engine(context);
  const { rti } = compose;
  expect(rti.ports).toEqual(PORTS.rti.map((port) => `127.0.0.1:${port}:${port}`));
  expect((await host.exec(rti, rti.healthcheck)).code).toBe(1);
  const server = host.start(rti);
  await untilPrinted(server, /is ready/);
  expect((await host.exec(rti, rti.healthcheck)).code).toBe(0);
  await expectMall(host, compose);
  expect(await host.exec(rti, ['tutti', 'status', '--http', 'rti:15180'])).toMatchObject({ code: 0 });
  expect((await fetch(host.local('http://rti:15180/api/why'))).status).toBe(401);
  server.child.kill('SIGTERM');
  expect(await server.exited).toBe(0);
});

test("the compose file's health check passes with TLS and client certificates", async (context) => {
  const host = await engine(context);
  const { certPath, keyPath } = certificate(context);
  cpSync(certPath, host.image.at('/data/rti.pem'));
  cpSync(keyPath, host.image.at('/data/rti.key'));
  const tls = { TUTTI_TLS_CERT: 'rti.pem', TUTTI_TLS_KEY: 'rti.key', TUTTI_TLS_CLIENT_CA: 'rti.pem' };
  const rti = { ...compose.rti, env: { ...compose.rti.env, ...tls } };
  await untilPrinted(host.start(rti), /is ready/);
  expect((await host.exec(rti, rti.healthcheck)).code).toBe(0);
});

test("the compose file's workers give an experiment the result of threads", async (context) => {
  needRedis(context);
  const host = await engine(context);
  const { redis, worker, experiment } = compose;
  await untilPrinted(host.start(redis), /Ready to accept/);
  expect(await host.exec(redis, redis.healthcheck)).toMatchObject({ code: 0, stdout: 'PONG\n' });
  expect((await host.exec({ ...redis, env: {} }, redis.healthcheck)).code).toBe(1);
  const workers = Array.from({ length: worker.replicas }, () => host.start(worker));
  await Promise.all(workers.map((each) => untilPrinted(each, /is ready/)));
  const { results, ran } = JSON.parse(await host.start(experiment).line());
  expect({ results, ran }).toEqual({ results: (await tuttiJson(...experiment.args, '--no-store')).results, ran: 6 });
  expect(existsSync(host.image.at('/data/experiments.db'))).toBe(true);
});

test("the manifests' containers answer their probes, and give the mall's digest", async (context) => {
  const host = await engine(context);
  expect(cluster.rti.addresses).toEqual(PORTS.rti.map((port) => `rti:${port}`));
  await untilPrinted(host.start(cluster.rti), /is ready/);
  const statuses = cluster.rti.probes.map(async (url) => (await fetch(host.local(url))).status);
  expect(await Promise.all(statuses)).toEqual([200, 200, 200]);
  await expectMall(host, cluster);
});

test("the manifests' worker reaches their Redis", async (context) => {
  needRedis(context);
  const host = await engine(context);
  expect(cluster.redis.addresses).toEqual(['redis:6379']);
  expect(cluster.redis.args).toContain(PASSWORD);
  await untilPrinted(host.start(cluster.redis), /Ready to accept/);
  expect(await host.start(cluster.worker).line()).toMatch(/is ready for 1 at a time/);
});
