import { join } from 'tutti-rti';
import { startRti } from 'tutti-rti/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { decodeClientFrame } from '../../../proto/frames.js';
import { joined, rtiFor } from '../../../test/operations/support.js';
import { TEST_FOM } from '../../../test/support/federation.js';

async function startFederation() {
  const rti = await startRti();
  onTestFinished(() => rti.close());

  /** A regulating, constrained federate that notes its calls on the wire, and the messages that it hears. */
  async function member(name, lookahead, options = {}) {
    const calls = [];
    const heard = [];
    const tapped = {
      async open(listener) {
        const channel = await rti.transport.open(listener);
        const send = (frame) => {
          calls.push(...decodeClientFrame(frame).calls.map(({ kind }) => kind));
          channel.send(frame);
        };
        return { send, close: () => channel.close() };
      },
    };
    const publish = ['Message', 'Note'];
    const federate = await join({
      rti: tapped,
      federation: 'test',
      fom: TEST_FOM,
      name,
      lookahead,
      publish,
      ...options,
    });
    for (const kind of publish) await federate.onInteraction(kind, ({ values }) => heard.push(values.text));
    await federate.onUpdate('Vehicle', ({ values }) => heard.push(`speed ${values.speed}`));
    federate.on('removeObjectInstance', () => heard.push('removed'));
    const count = async (kind) => {
      await federate.queryGALT();
      return calls.filter((call) => call === kind).length;
    };
    const stepTo = async (end) => {
      while (federate.time < end) await federate.timeAdvanceRequest(federate.time + 1);
    };
    return Object.assign(federate, { heard, count, stepTo });
  }

  return { member };
}

/** A is at 0 with lookahead 100. B has lookahead 1, and at time 10 holds a horizon of 100. */
async function underHorizon(prepare = async (_a) => {}) {
  const { member } = await startFederation();
  const a = await member('A', 100);
  const b = await member('B', 1);
  await prepare(a);
  await b.stepTo(10);
  expect(await b.count('timeAdvanceRequest')).toBe(9);
  return { member, a, b };
}

/** The same, but A has sent something for the times from 20 on before it raised its lookahead. */
async function withMessages(send) {
  const { member } = await startFederation();
  const a = await member('A', 20);
  const b = await member('B', 1);
  await send(a);
  await a.modifyLookahead(100);
  await b.stepTo(10);
  return { a, b };
}

test('advances below the horizon take no round trip, and the one that reaches it waits', async () => {
  const { a, b } = await underHorizon();
  await b.stepTo(99);
  const grant = b.timeAdvanceRequest(100);
  expect([await b.count('timeAdvanceRequest'), b.time]).toEqual([10, 99]);
  await a.timeAdvanceRequest(1);
  expect(await grant).toBe(100);
});

test('the others hear of a local grant although the federate makes no further call', async () => {
  const { a, b } = await underHorizon();
  const grant = a.timeAdvanceRequest(50);
  await b.timeAdvanceRequest(50);
  expect(await grant).toBe(50);
  expect(await b.count('timeAdvanceRequest')).toBe(9);
});

test('a federate that advances without end lets timers run, whether it awaits or listens', async () => {
  const alone = await (await startFederation()).member('A', 1);
  await alone.stepTo(10);
  let hasRung = false;
  setTimeout(() => (hasRung = true), 5);
  while (!hasRung && alone.time < 1e6) await alone.timeAdvanceRequest(alone.time + 1);
  expect(hasRung).toBe(true);

  const stop = alone.on('timeAdvanceGrant', ({ time }) => time < 2e6 && void alone.timeAdvanceRequest(time + 1));
  await alone.timeAdvanceRequest(alone.time);
  await new Promise((resolve) => setTimeout(resolve, 5));
  await alone.queryGALT();
  stop();
  expect(alone.time).toBeLessThan(2e6);
  await alone.next('timeAdvanceGrant');
});

test('a late regulator starts where the others really are, not at their horizons', async () => {
  const { member, b } = await underHorizon();
  const joining = member('C', undefined);
  await b.stepTo(30);
  const c = await joining;
  await Promise.all([c.enableTimeRegulation(5), c.enableTimeConstrained()]);
  expect(c.time).toBe(25);
  c.sendInteraction('Message', { text: 'from C' }, { time: 31 });
  await c.timeAdvanceRequest(30);
  expect([await b.nextMessageRequest(90), b.heard]).toEqual([31, ['from C']]);
});

test('a receive-ordered message comes with the next advance', async () => {
  const { a, b } = await underHorizon();
  a.sendInteraction('Note', { text: 'note' });
  await Promise.all([a.synchronize('sent'), b.synchronize('sent')]);
  expect(b.heard).toEqual([]);
  await b.timeAdvanceRequest(11);
  expect(b.heard).toEqual(['note']);
});

test('handed-over messages wait for their time, count for the queries, and go with the subscription', async () => {
  const { b } = await withMessages((a) => {
    for (const time of [20, 30, 40]) a.sendInteraction('Message', { text: `m${time}` }, { time });
  });
  expect([await b.queryLITS(), b.heard]).toEqual([20, []]);
  expect(await b.nextMessageRequest(90)).toBe(20);
  expect([await b.queryLITS(), await b.queryLogicalTime(), await b.count('nextMessageRequest')]).toEqual([30, 20, 0]);
  await b.unsubscribeInteractionClass('Message');
  await b.timeAdvanceRequest(35);
  await b.subscribeInteractionClass('Message');
  await b.timeAdvanceRequest(45);
  expect(b.heard).toEqual(['m20', 'm40']);
});

test.for([
  ['a timestamped deletion', ['speed 20', 'removed'], (a, car) => a.deleteObjectInstance(car, { time: 25 })],
  ['nothing', ['speed 20', 'speed 30', 'removed'], () => {}],
])('an object goes as it would without a horizon, when %s precedes the resignation', async ([, expected, end]) => {
  const { a, b } = await withMessages(async (a) => {
    const car = await a.createObject('Vehicle');
    for (const time of [20, 30]) a.updateAttributeValues(car, { speed: time }, { time });
    await end(a, car);
  });
  await Promise.all([a.resignFederationExecution(), b.stepTo(32)]);
  await b.queryGALT();
  await b.stepTo(33);
  expect(b.heard).toEqual(expected);
});

test('an untimed deletion hides the updates that were handed over', async () => {
  const { a, b } = await withMessages(async (a) => {
    a.updateAttributeValues(await a.createObject('Vehicle'), { speed: 1 }, { time: 80 });
  });
  await b.enableAsynchronousDelivery();
  await b.stepTo(20);
  await Promise.all([b.next('removeObjectInstance'), a.deleteObjectInstance(a.objects[0])]);
  await b.stepTo(90);
  expect(b.heard).toEqual(['removed']);
});

test('the RTI checks a send and a retraction against the bound that a local grant gave', async () => {
  const { member } = await startFederation();
  const a = await member('A', 1);
  // With a changed order the client leaves the check to the RTI.
  await a.changeInteractionOrderType('Note', 'timestamp');
  const early = a.sendInteraction('Message', {}, { time: 15 });
  await a.stepTo(20);
  const refusal = new Promise((resolve) => a.on('error', resolve));
  a.sendInteraction('Note', {}, { time: 20 });
  expect(await refusal).toMatchObject({ code: 'InvalidLogicalTime' });
  await expect(a.retract(early)).rejects.toMatchObject({ code: 'MessageCanNoLongerBeRetracted' });
  await expect(a.timeAdvanceRequest(19)).rejects.toMatchObject({ code: 'LogicalTimeAlreadyPassed' });
});

test('lock-step seldom asks for a horizon, and a federate that has it off never does', async () => {
  const { member } = await startFederation();
  const a = await member('A', 0);
  const b = await member('B', 0, { horizon: false });
  await Promise.all([a.stepTo(640), b.stepTo(640)]);
  expect(await a.count('requestHorizon')).toBeLessThan(15);
  expect(await b.count('requestHorizon')).toBe(0);
});

test.for([
  ['every advance', 2 ** 25, 2 ** 20],
  ['every advance', 2 ** 20, 2 ** 17],
  ['drain', 2 ** 20, 2 ** 17],
] as const)('a federate that awaits %s stays within a queue of %i bytes', async ([what, maxQueuedBytes, bytes]) => {
  const { addresses } = await rtiFor();
  const options = { lookahead: 1, publish: ['Blob'], maxQueuedBytes };
  const camera = await joined(`tcp://${addresses.grpc}`, 'camera', options);
  const data = new Uint8Array(bytes);
  const STEPS = 150;
  // The steps are so quick that all of them would fit between two turns of the event loop.
  vi.spyOn(performance, 'now').mockReturnValue(performance.now());
  for (let step = 1; step <= STEPS; step++) {
    camera.sendInteraction('Blob', { data });
    await (what === 'drain' ? camera.drain() : camera.timeAdvanceRequest(step));
  }
  expect(await camera.queryLogicalTime()).toBe(what === 'drain' ? 0 : STEPS);
});
