// Faults: cut connections, bad frames, slow readers and limits.
import { once } from 'node:events';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { code } from '../support/refusals.js';
import { names, startHla4, time } from './support/rti.js';
import { CallRequest, NONE, pack, Wire, WireSession, words } from './support/wire.js';

const MIB = 2 ** 20;

afterEach(() => vi.useRealTimers());
const fakeTimeouts = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
const blobsIn = (callbacks) => callbacks.map(({ message }) => message.parameterValues.parameterHandleValue[0].value);

describe('a cut connection', () => {
  test('leaves the federate joined up to the client’s first try after the grace period, and then frees time and its name', async () => {
    fakeTimeouts();
    const { member, native, members, logged } = await startHla4();
    const a = await member('A');
    await a.call('enableTimeRegulation', { lookahead: time(1) });
    const granted = (await native('C', { constrained: true })).timeAdvanceRequest(5);
    a.wire.socket.end();
    await logged(/waiting for a session to resume/);
    vi.advanceTimersByTime(10_500);
    expect(members()).toEqual(['A', 'C']);
    vi.advanceTimersByTime(500);
    expect(await granted).toBe(5);
    await logged(/its connection was closed, and it did not resume within the grace period of 10 s/);
    await member('A');
  });

  test('is forgotten once the session has resumed', async () => {
    fakeTimeouts();
    const { member, open, logged } = await startHla4();
    const a = await member('A');
    a.wire.socket.destroy();
    await logged(/waiting for a session to resume/);
    await a.resume(open());
    vi.advanceTimersByTime(3600_000);
    expect(await a.take()).toEqual([]);
  });

  test('that the RTI has not noticed gives way to the new one', async () => {
    const { member, open } = await startHla4();
    const a = await member('A');
    const halfOpen = a.wire;
    halfOpen.socket.write(words(1000, a.number + 1));
    expect(await a.resume(open())).toEqual([0, a.number]);
    await halfOpen.closed;
    expect(await a.take()).toEqual([]);
  });

  test('ends the session if the client no longer holds a call that was lost', async () => {
    const { member, open, logged, members } = await startHla4();
    const a = await member('A');
    expect(await a.resume(open(), { oldest: a.number + 2 })).toEqual([2, a.number]);
    await logged(/it no longer held every frame/);
    expect(members()).toEqual([]);
  });

  test('ends the session if more was lost than the RTI keeps', async () => {
    const { member, open, logged } = await startHla4({ limits: { queueBytes: MIB } });
    const [a, b] = [await member('A'), await member('B')];
    await a.take();
    const { last } = a;
    for (let count = 0; count < 20; count++) await b.call('sendInteraction', b.blob(Buffer.alloc(MIB / 10)));
    await a.wire.until(() => a.callbacks.length === 20);
    expect((await a.resume(open(), { last }))[0]).toBe(2);
    await logged(/the RTI no longer held every frame/);
  });
});

describe('a bad client ends only its own session, with a logged reason', () => {
  test.for([
    ['a length below the header’s', (a) => words(23, a.number + 1, 0, 0, NONE, 20), /less than its header/],
    ['a huge length', (a) => words(2 ** 31 - 1, a.number + 1, 0, 0, NONE, 20), /claims 2147483623 bytes/],
    ['a type of the server’s', (a) => pack({ type: 21, session: a.session }), /no type that a client sends/],
    ['another session’s id', (a) => pack({ type: 3, number: a.number + 1 }), /for another session/],
    ['a repeated number', (a) => pack({ type: 20, number: a.number, session: a.session }), /came after number/],
    [
      'a call cut short',
      (a) => pack({ type: 20, number: 99, session: a.session, payload: Buffer.from('62090a', 'hex') }),
      /not valid Protocol Buffers/,
    ],
    ['a callback response with no number', (a) => pack({ type: 23, number: 99, session: a.session }), /too short/],
  ])('%s', async ([, frameFor, reason]) => {
    const { member, logged, members } = await startHla4();
    const [a, b] = [await member('A'), await member('B')];
    a.wire.socket.write(frameFor(a));
    await a.wire.closed;
    await logged(reason);
    expect(a.callbacks.at(-1).message.faultDescription).toMatch(reason);
    expect(members()).toEqual(['B']);
    expect(await b.call('getOrderName')).toBe('Receive');
  });

  test.for([
    ['text', Buffer.from('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n'), /no type that a client sends/, []],
    ['a call before a session', pack({ type: 20 }), /neither starts nor resumes/, []],
    ['a large frame from a stranger', words(MIB, 0, 0, 0, NONE, 1), /the limit is 65536/, []],
    ['another version', pack({ type: 1, payload: words(2) }), /version 2/, [{ type: 2, payload: words(1) }]],
  ])('%s, as the first bytes', async ([, bytes, reason, answers]) => {
    const { open, logged } = await startHla4();
    const wire = new Wire(open());
    wire.socket.write(bytes);
    await wire.closed;
    await logged(reason);
    expect(wire.frames).toMatchObject(answers);
  });

  test('half a first frame', async () => {
    fakeTimeouts();
    const { open, connected, logged } = await startHla4();
    const wire = new Wire(open());
    wire.socket.write(words(28, 0));
    await once(wire.socket, 'connect');
    const later = await connected();
    vi.advanceTimersByTime(10_000);
    await wire.closed;
    await logged(/did not start a session within 10 s/);
    await later.call('listFederationExecutions');
  });

  test('silence, if there is an unresponsive timeout, but not the silence between two heartbeats', async () => {
    fakeTimeouts();
    const { member, logged, members } = await startHla4({ unresponsiveSeconds: 5 });
    const a = await member('A');
    for (const _ of [1, 2]) {
      vi.advanceTimersByTime(64_000);
      await a.take();
    }
    vi.advanceTimersByTime(65_000);
    await logged(/heartbeat was late by the unresponsive timeout of 5 s/);
    expect(members()).toEqual([]);
  });

  test('silence counts from the heartbeat that a client says it has', async () => {
    fakeTimeouts();
    const { open, logged } = await startHla4({ unresponsiveSeconds: 5 });
    const client = await WireSession.start(open());
    const connect = (seconds: string) =>
      client.call('connectWithConfiguration', {
        rtiConfiguration: { additionalSettings: `tutti.heartbeat=${seconds}` },
      });
    await expect(connect('long')).rejects.toMatchObject({ code: 'ConnectionFailed' });
    await connect('600');
    vi.advanceTimersByTime(604_000);
    await client.call('listFederationExecutions');
    vi.advanceTimersByTime(605_000);
    await logged(/heartbeat was late .*FED_INT_HEART is over 600/);
  });

  test('seeded random calls meet no fault in the RTI', async () => {
    const { member, lines } = await startHla4();
    const value = fc.letrec((tie) => ({
      any: fc.oneof(
        { depthSize: 'medium' },
        fc.nat(12).map((handle) => words(handle)),
        fc.uint8Array({ maxLength: 9 }).map(Buffer.from),
        tie('message'),
      ),
      message: fc
        .array(fc.tuple(fc.integer({ min: 1, max: 4 }), tie('any')), { maxLength: 3 })
        .map((fields) => Buffer.concat(fields.map(([id, bytes]) => field(id, bytes)))),
    })).message;
    const calls = fc.sample(fc.tuple(fc.integer({ min: 20, max: 180 }), value), { seed: 1516, numRuns: 1500 });
    const outcomes = new Set();
    let client = await member('fuzzer 0');
    for (const [index, [id, bytes]] of calls.entries()) {
      const answered = client.callWith(field(id, bytes)).catch((error) => error.code);
      const outcome = await Promise.race([answered, client.wire.closed.then(() => 'ended')]);
      outcomes.add(outcome);
      if (outcome === 'ended') client = await member(`fuzzer ${index + 1}`);
    }
    expect(lines.filter((line) => line.includes('fault in the RTI'))).toEqual([]);
    expect(outcomes).toContain('ended');
    expect(outcomes.size).toBeGreaterThan(40);
  });
});

function field(id: number, bytes: Buffer): Buffer {
  const varint = (number) => (number < 128 ? [number] : [128 + (number % 128), ...varint(number >> 7)]);
  return Buffer.concat([Buffer.from([...varint(8 * id + 2), ...varint(bytes.length)]), bytes]);
}

describe('a mistaken call is refused, and the federate stays joined', () => {
  test('an unknown call, a handle or a time of the wrong length, and a second connect', async () => {
    const a = await (await startHla4()).member('A');
    await expect(a.callWith(field(500, Buffer.alloc(0)))).rejects.toEqual(code('RTIinternalError'));
    const objectClass = { data: Buffer.from('0000000100', 'hex') };
    await expect(a.call('getObjectClassName', { objectClass })).rejects.toEqual(code('InvalidObjectClassHandle'));
    await expect(a.call('timeAdvanceRequest', { time: { data: words(1) } })).rejects.toEqual(
      code('InvalidLogicalTime'),
    );
    await expect(a.call('enableTimeRegulation')).rejects.toEqual(code('InvalidLookahead'));
    await expect(a.call('resignFederationExecution', { resignAction: 9 })).rejects.toEqual(code('InvalidResignAction'));
    await expect(a.call('getOrderName', { orderType: 9 })).rejects.toEqual(code('InvalidOrderType'));
    await expect(a.call('normalizeServiceGroup', { serviceGroup: 99 })).rejects.toEqual(code('InvalidServiceGroup'));
    await expect(a.call('connect')).rejects.toEqual(code('AlreadyConnected'));
    await expect(a.call('disconnect')).rejects.toEqual(code('FederateIsExecutionMember'));
    expect(await a.take()).toEqual([]);
  });

  test('a call past a limit, which the refusal names', async () => {
    const a = await (await startHla4({ limits: { messageBytes: MIB } })).member('A');
    await expect(a.call('sendInteraction', a.blob(Buffer.alloc(5 * MIB)))).rejects.toThrow('messageBytes of 1048576');
    const emptyNames = Buffer.from('0a00'.repeat(1_000_001), 'hex');
    const reservation = field(CallRequest.fields.reserveMultipleObjectInstanceNamesRequest.id, emptyNames);
    await expect(a.callWith(reservation)).rejects.toThrow('1000000 items');
    expect(await a.take()).toEqual([]);
  });
});

test('a value of 64 MiB arrives whole', async () => {
  const { member } = await startHla4();
  const [a, b] = [await member('A'), await member('B')];
  const value = Buffer.alloc(64 * MIB, 'tutti');
  await a.call('sendInteraction', a.blob(value));
  expect(blobsIn(await b.take()).map((received) => value.equals(received))).toEqual([true]);
});

test('a slow reader holds its sender back, whose heartbeats are still answered, and nothing is lost', async () => {
  const { member, members } = await startHla4({ limits: { queueBytes: 4 * MIB } });
  const [a, b] = [await member('A'), await member('B')];
  await b.take();
  b.wire.socket.pause();
  const sends = [];
  let answered = 0;
  // The kernel's buffers take some megabytes. A heartbeat that overtakes a call shows that the call is held.
  while (answered === sends.length && sends.length < 400) {
    sends.push(a.call('sendInteraction', a.blob(Buffer.alloc(MIB / 4, sends.length))).then(() => answered++));
    const heartbeat = words(a.send(3));
    await a.wire.until(() => a.received.some(({ type, payload }) => type === 4 && payload.equals(heartbeat)));
    await new Promise(setImmediate);
  }
  expect(answered).toBe(sends.length - 1);
  for (let more = 0; more < 40; more++)
    sends.push(a.call('sendInteraction', a.blob(Buffer.alloc(MIB / 4, sends.length))));
  b.wire.socket.resume();
  await Promise.all(sends);
  expect(blobsIn(await b.take()).map((value) => value[0])).toEqual(sends.map((_, index) => index % 256));
  expect(members()).toEqual(['A', 'B']);
});

test('at the bound of its queue a reader is dropped, and the senders go on', async () => {
  const { member, members, logged } = await startHla4({ limits: { queueBytes: MIB, messageBytes: 1.5 * MIB } });
  const reader = await member('reader');
  const senders = await Promise.all(['A', 'B', 'C', 'D'].map((name) => member(name)));
  for (const sender of senders) await sender.call('unsubscribeInteractionClass', sender.blob(Buffer.alloc(0)));
  reader.wire.socket.destroy();
  await logged(/waiting for a session to resume/);
  for (const sender of senders) await sender.call('sendInteraction', sender.blob(Buffer.alloc(1.5 * MIB)));
  await logged(/left more unread than the limit queueBytes/);
  await Promise.all(senders.map((sender) => sender.take()));
  expect(members().sort()).toEqual(['A', 'B', 'C', 'D']);
});

test('ending the session while joined resigns the federate', async () => {
  const { member, members } = await startHla4();
  const a = await member('A');
  a.send(5);
  await a.wire.closed;
  expect([a.received.at(-1).type, members()]).toEqual([6, []]);
});

test('a session can disconnect and connect again, and counts against the limit only while connected', async () => {
  const { connected, open } = await startHla4({ limits: { connections: 1 } });
  const a = await connected();
  await expect((await WireSession.start(open())).call('connect')).rejects.toThrow('connections of 1');
  await a.call('disconnect');
  await expect(a.call('listFederationExecutions')).rejects.toEqual(code('NotConnected'));
  await a.call('connect');
});

test('on shutdown every federate is told why, and none is granted time on the way', async () => {
  const { member, rti } = await startHla4();
  const [a, c] = [await member('A'), await member('C')];
  await a.call('enableTimeRegulation', { lookahead: time(1) });
  await c.call('enableTimeConstrained');
  await c.call('timeAdvanceRequest', { time: time(5) });
  expect(names(await c.take())).toContain('timeConstrainedEnabled');
  await Promise.all([rti.close(), c.wire.closed]);
  expect(c.callbacks).toMatchObject([
    { name: 'connectionLost', message: { faultDescription: 'the RTI is shutting down' } },
  ]);
});
