import { pino } from 'pino';
import { join, type Transport } from 'tutti-rti';
import { startRti } from 'tutti-rti/server';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readyLabel, readyTag } from '../../proto/start.js';
import { joined, rtiFor, when } from '../../test/operations/support.js';
import { tutti } from '../../test/support/cli.js';
import { startProxy } from '../../test/support/proxy.js';
import { scratchFolders } from '../../test/support/scratch.js';

const scratch = scratchFolders();
const NAMES = ['a', 'b', 'c'];

/** `startWith` as release 0.1 does it, which knows nothing of a point that is withdrawn. */
async function releasedStartWith(federate, others: string[]): Promise<void> {
  const names = [...new Set([federate.name, ...others])];
  const labels = names.map(readyLabel);
  await federate.registerFederationSynchronizationPoint(labels[0], { tag: readyTag(federate.name, names) });
  for (const label of labels) while (!federate.heardOf.has(label)) await federate.next('announceSynchronizationPoint');
  await Promise.all(labels.map((label) => federate.synchronizationPointAchieved(label)));
}

const CLIENTS = {
  new: (federate, names) => federate.startWith(names),
  released: releasedStartWith,
};

async function federation(data?: string) {
  const rti = await startRti({ data });
  onTestFinished(() => rti.close());
  const all = [];

  async function enter(name: string, client = CLIENTS.new) {
    const federate = await join({ rti: rti.transport, federation: 'f', name, fom: [] });
    const heardOf = new Set(
      rti.status()[0].synchronizationPoints.flatMap((point) => (point.waitingFor.includes(name) ? point.label : [])),
    );
    federate.on('announceSynchronizationPoint', ({ label }) => heardOf.add(label));
    federate.onSave(() => null);
    federate.onRestore(() => {});
    const member = Object.assign(federate, {
      heardOf,
      outcome: 'not called',
      start(names = NAMES): Promise<unknown> {
        member.outcome = 'waits';
        return client(member, names)
          .then(
            () => 'started',
            (error) => error.message,
          )
          .then((outcome) => Object.assign(member, { outcome }).outcome);
      },
    });
    all.push(member);
    return member;
  }

  /** Lets every exchange that is under way come to its end. */
  async function quiet(): Promise<void> {
    for (let round = 0; round < 6; round++)
      await Promise.all(all.filter(({ isJoined }) => isJoined).map((federate) => federate.getOrderType('Receive')));
  }

  async function outcomes(...members): Promise<string[]> {
    await quiet();
    return members.map(({ outcome }) => outcome);
  }

  async function enterAndStart(name: string, client = CLIENTS.new, names = NAMES) {
    const member = await enter(name, client);
    member.start(names);
    await quiet();
    return member;
  }

  return { rti, enter, enterAndStart, quiet, outcomes };
}

describe.for(['close', 'leave'])('a member that ends with %s while it waits', (end) => {
  test.for(['before', 'after'])('is waited for again, by one that joined %s that too', async (when) => {
    const { rti, enter, enterAndStart, quiet, outcomes } = await federation();
    const [a, b] = [await enterAndStart('a'), await enterAndStart('b')];
    const early = when === 'before' && (await enter('c'));
    await a[end]();
    await quiet();
    const c = early || (await enter('c'));
    c.start();
    expect(await outcomes(b, c)).toEqual(['waits', 'waits']);
    expect(rti.why().map(({ explanation }) => explanation)).toEqual([
      'b waits to start; a has not joined',
      'c waits to start; a has not joined',
    ]);

    const again = await enter('a');
    expect(await outcomes(b, c)).toEqual(['waits', 'waits']);
    again.start();
    expect(await outcomes(again, b, c)).toEqual(['started', 'started', 'started']);
    expect(rti.status()[0].synchronizationPoints).toEqual([]);
  });

  test('makes a released client fail, or wait, and nobody starts without either', async () => {
    const { enterAndStart, quiet, outcomes } = await federation();
    const [a, b] = [await enterAndStart('a'), await enterAndStart('b', CLIENTS.released)];
    await a[end]();
    await quiet();
    const c = await enterAndStart('c', CLIENTS.released);
    expect(await outcomes(b, c)).toEqual([expect.stringContaining('a has left'), 'waits']);
  });
});

test('a member that goes just as the last arrives is waited for again', async () => {
  const { enter, enterAndStart, outcomes } = await federation();
  const [a, b, c] = [await enterAndStart('a'), await enterAndStart('b'), await enter('c')];
  // The others hear of the last point, and achieve them all, before they hear that one is withdrawn.
  const heard = a.next('announceSynchronizationPoint');
  a.on('announceSynchronizationPoint', () => a.close());
  c.start();
  await heard;
  expect(await outcomes(b, c)).toEqual(['waits', 'waits']);
  expect(await outcomes(await enterAndStart('a'), b, c)).toEqual(['started', 'started', 'started']);
});

test.for(['resumes', 'is lost'])('nobody starts while a member is cut off, until it %s', async (fate) => {
  const lines = [];
  const log = pino({}, { write: (line) => lines.push(line) });
  const rti = await startRti({ grpcPort: 0, httpPort: 0, graceSeconds: 600, log });
  onTestFinished(() => rti.close());
  const proxy = await startProxy(rti.addresses.grpc);
  const started = [];
  const start = async (name: string, target: string | Transport = rti.transport) => {
    const federate = await join({ rti: target, federation: 'f', name, fom: [] });
    onTestFinished(() => federate.close());
    await federate.startWith(NAMES);
    started.push(name);
  };
  const explanations = () => rti.why().map(({ explanation }) => explanation);
  const runs = [start('a', `tcp://${proxy.address}`).catch(() => {}), start('b')];
  await when(() => rti.why().length === 2);
  proxy.isDown = true;
  proxy.cut();
  await when(() => lines.some((line) => line.includes('waiting for a session to resume')));
  runs.push(start('c'));
  await when(() => started.length > 0 || explanations().some((text) => text.startsWith('c waits')));
  expect(explanations()).toEqual(
    ['b', 'c'].map((name) => `${name} waits to start; a has called startWith, and its connection is cut`),
  );

  if (fate === 'resumes') proxy.isDown = false;
  else {
    await tutti('evict', 'a', '--http', rti.addresses.http);
    await when(() => started.length > 0 || explanations().includes('c waits to start; a has not joined'));
    expect(started).toEqual([]);
    runs[0] = start('a');
  }
  await Promise.all(runs);
  expect(started.sort()).toEqual(NAMES);
});

describe.for(Object.keys(CLIENTS))('with a %s client', (kind) => {
  const client = CLIENTS[kind];

  test.for([false, true])('a process that replaces a started one is refused (onlooker: %s)', async (hasOnlooker) => {
    const { enter, enterAndStart, outcomes } = await federation();
    if (hasOnlooker) await enter('onlooker');
    const [a, b, c] = [await enterAndStart('a', client), await enterAndStart('b'), await enterAndStart('c', client)];
    expect(await outcomes(a, b, c)).toEqual(['started', 'started', 'started']);
    await b.leave();
    await c.leave();
    const late = [await enterAndStart('b', client), await enterAndStart('stranger', client)];
    expect(await outcomes(...late)).toEqual([
      expect.stringMatching(/^b is too late for startWith: a has already started, with a process of b that has left/),
      expect.stringMatching(/^stranger is too late for startWith: .* a process of b that has left/),
    ]);
  });

  test('one that nobody waited for goes on at once, however late', async () => {
    const { enterAndStart, outcomes } = await federation();
    for (const name of NAMES) await enterAndStart(name);
    await (await enterAndStart('stranger', client)).leave();
    expect(await outcomes(await enterAndStart('stranger', client))).toEqual(['started']);
  });

  test.for([false, true])('a second run waits afresh, beside an onlooker (in startWith: %s)', async (waits) => {
    const { enter, enterAndStart, outcomes } = await federation();
    await (waits ? enterAndStart('onlooker', client) : enter('onlooker'));
    for (let run = 0; run < 2; run++) {
      const [a, b] = [await enterAndStart('a', client), await enterAndStart('b', client)];
      expect(await outcomes(a, b)).toEqual(['waits', 'waits']);
      const c = await enterAndStart('c', client);
      expect(await outcomes(a, b, c)).toEqual(['started', 'started', 'started']);
      for (const member of [a, b, c]) await member.leave();
    }
  });

  test('a slow member starts although a quick one has finished and left', async () => {
    const { enterAndStart, outcomes } = await federation();
    const slow = await enterAndStart('a', client, ['b']);
    slow.disableCallbacks();
    await (await enterAndStart('b', client, ['a'])).leave();
    slow.enableCallbacks();
    expect(await outcomes(slow)).toEqual(['started']);
  });
});

describe.for([0, 1, 3])('a save from when %i had called startWith', (called) => {
  /** So many of the new processes have called it when the restore is asked for, so many turns before. */
  const moments = [0, 1, 2].map((early) => [early, 20]).concat([0, 1, 2, 3, 4, 20].map((turns) => [3, turns]));

  test.for(moments)('is restored in a new RTI when %i have, %i turns later', async ([early, turns]) => {
    const data = scratch()();
    const first = await federation(data);
    const saved = [];
    for (const name of NAMES) saved.push(await first.enter(name));
    for (const member of saved.slice(0, called)) member.start();
    await first.quiet();
    await saved[2].save('s');

    const { rti, enter, outcomes } = await federation(data);
    const members = [];
    for (const name of NAMES.toReversed()) members.push(await enter(name));
    for (const member of members.slice(0, early)) member.start();
    for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
    await members[2].restore('s');
    for (const member of members.slice(early)) member.start();
    expect(await outcomes(...members)).toEqual(['started', 'started', 'started']);
    expect(rti.why()).toEqual([]);
  });
});

test('a process that replaces a started one may call startWith once it is restored', async () => {
  const { enter, enterAndStart } = await federation();
  const [a, b] = [await enterAndStart('a'), await enterAndStart('b'), await enterAndStart('c')];
  await a.save('s');
  await b.leave();
  const again = await enter('b');
  await again.restore('s');
  expect(await again.start()).toBe('started');
});

test('a name that is not in a list is refused', async () => {
  const federate = await joined((await rtiFor({ grpcPort: undefined })).transport, 'a');
  await expect(federate.startWith('bank')).rejects.toThrow('startWith takes a list of names, such as ["bank"].');
});
