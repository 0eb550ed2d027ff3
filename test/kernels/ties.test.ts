import { join } from 'tutti-rti';
import { FederatedRun } from 'tutti-rti/parallel';
import { attach, Port, Simulator } from 'tutti-rti/sim';
import { expect, test } from 'vitest';
import { messagesOf, recorded, member as recordedMember, scratchFiles } from '../recording/support.js';
import { describeOnEveryLane, startFederation } from '../support/federation.js';
import { fom, harbour } from './support.js';

const scratchFile = scratchFiles();

describeOnEveryLane('equal stamps of Time Warp', (lane) => {
  test('reach a subscriber in the order of their events, though a rollback sends the first last', async () => {
    const { rti, member } = await startFederation(lane, { fom });
    // The names run against the order of the events, and so of the messages' keys.
    const sender = (name, delay, km) => ({
      name,
      state: {},
      type: {
        start: (_, context) => context.schedule(delay, 'send'),
        handle(_, message, context) {
          if (message !== 'send') return;
          context.sendInteraction('Horn', 7 - delay, { km });
          if (delay === 6) context.updateAttributes('sign', { km: km + 1 });
          context.sendInteraction('Horn', 7 - delay, { km: km + 2 });
        },
      },
    });
    const model = {
      processes: [sender('z', 5, 10), sender('a', 6, 20)],
      outside: {
        lookahead: 1,
        sends: ['Horn'],
        receives: ['Horn'],
        route: () => ({ to: 'z', message: 'straggler' }),
        objects: [{ name: 'sign', objectClass: 'Sign', attributes: ['km'], process: 'a' }],
      },
    };
    const plain = await member('plain', { lookahead: 1, constrained: true });
    await plain.publishInteractionClass('Horn');
    const road = await join({ rti: rti.transport, federation: rti.status()[0].name, name: 'road' });
    const run = await FederatedRun.attach(road, model, { executor: 'optimistic', window: 100 });
    const heard = [];
    await plain.onInteraction('Horn', ({ values }) => heard.push(values.km));
    await plain.onUpdate('Sign', ({ values }) => heard.push(values.km));
    const running = run.runUntil(10);
    await road.queryGALT();
    plain.sendInteraction('Horn', { km: 0 }, { time: 2 });
    await plain.timeAdvanceRequest(10);
    expect((await running).retractions).toBe(2);
    expect(heard).toEqual([10, 12, 20, 21, 22]);
  });
});

test.for(['plain', 'sequential', 'conservative', 'optimistic'])(
  "a sender's own tie order holds for a %s receiver",
  async (kind) => {
    const { member } = await harbour();
    const [sender, receiver] = [await member('sender', { lookahead: 1, publish: ['Horn'] }), await member('receiver')];
    const heard = [];
    let running: Promise<unknown>;
    if (kind === 'plain') {
      await receiver.enableTimeConstrained();
      await receiver.onInteraction('Horn', ({ values }) => heard.push(values.km));
      running = receiver.timeAdvanceRequest(10);
    } else if (kind === 'sequential') {
      const sim = new Simulator({ name: 'receiver' });
      new Port(sim, { lookahead: 1 }).on('Horn', ({ km }) => heard.push(km));
      running = (await attach(sim, receiver)).run(10);
    } else {
      const model = {
        processes: [{ name: 'p', state: {}, type: { handle: (_, km, context) => context.output(km) } }],
        outside: { lookahead: 1, receives: ['Horn'], route: ({ values }) => ({ to: 'p', message: values.km }) },
      };
      const onOutput = ({ value }) => heard.push(value);
      running = (await FederatedRun.attach(receiver, model, { executor: kind, onOutput })).runUntil(10);
    }
    for (const [km, tieOrder] of [
      [4, 'b'],
      [2, 'a'],
      [5, 'ba'],
      [1, undefined],
      [3, 'a'],
    ]) {
      sender.sendInteraction('Horn', { km }, { time: 5, tieOrder });
      // An optimistic receiver gets each by itself.
      for (const federate of [sender, receiver, receiver]) await federate.queryGALT();
    }
    await Promise.all([running, sender.leave()]);
    expect(heard).toEqual([1, 2, 3, 4, 5]);
  },
);

test('a federate that leaves takes its object away only after the last update in its tie order', async () => {
  const { member } = await harbour();
  const [sender, receiver] = [
    await member('sender', { lookahead: 1 }),
    await member('receiver', { constrained: true }),
  ];
  const heard = [];
  await receiver.onUpdate('Sign', ({ values }) => heard.push(values.km));
  await sender.createObject('Sign', { name: 's' });
  for (const km of [2, 1]) sender.updateAttributeValues('s', { km }, { time: 5, tieOrder: String(km) });
  await sender.leave();
  await receiver.timeAdvanceRequest(10);
  expect(heard).toEqual([1, 2]);
});

test('a recording has equal stamps in their tie order', async () => {
  const file = scratchFile();
  await recorded(file, async (rti) => {
    const sender = await recordedMember(rti, 'a', { lookahead: 1 });
    for (const text of ['c', 'a', 'b']) sender.sendInteraction('Message', { text }, { time: 5, tieOrder: text });
    await sender.leave();
  });
  expect(await messagesOf(file)).toEqual(['a a@5', 'a b@5', 'a c@5']);
});
