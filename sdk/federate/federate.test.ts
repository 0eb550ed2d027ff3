import { once } from 'node:events';
import { join, type Transport } from 'tutti-rti';
import { expect, onTestFinished, test } from 'vitest';
import { decodeClientFrame } from '../../proto/frames.js';
import { describeOnEveryLane, LANES, startFederation, TEST_FOM } from '../../test/support/federation.js';
import { code, expectRefusals } from '../../test/support/refusals.js';

const [IN_PROCESS] = LANES;

async function pair() {
  const federation = await startFederation(IN_PROCESS);
  return { ...federation, a: await federation.member('A'), b: await federation.member('B') };
}

describeOnEveryLane('the short way', (lane) => {
  async function start() {
    const { rti, target } = await lane.start();
    onTestFinished(() => rti.close());
    const enter = (name, options = {}) => join({ rti: target, federation: 'f', fom: TEST_FOM, name, ...options });
    return { rti, enter };
  }

  test('federates that join at once create the federation once, and the last to leave destroys it', async () => {
    const { rti, enter } = await start();
    const all = await Promise.all(['A', 'B', 'C'].map((name) => enter(name, { lookahead: 1 })));
    expect(await all[0].listFederationExecutionMembers('f')).toHaveLength(3);
    await Promise.all(all.map((federate) => federate.leave()));
    await all[0].leave();
    expect([rti.status(), all[0].isConnected]).toEqual([[], false]);
  });

  test('a join that fails leaves nothing behind, and nobody sees a loss', async () => {
    const { rti, enter } = await start();
    await expectRefusals(
      ['FederationExecutionDoesNotExist', () => enter('A', { fom: undefined })],
      ['InteractionClassNotDefined', () => enter('A', { publish: ['Mesage'] })],
    );
    expect(rti.status()).toEqual([]);
    const a = await enter('A');
    const heard = [];
    a.on('callback', ({ kind }) => heard.push(kind));
    await expectRefusals(
      ['FederateNameAlreadyInUse', () => enter('A')],
      ['InvalidLookahead', () => enter('B', { lookahead: -1 })],
      ['CouldNotCreateLogicalTimeFactory', () => enter('B', { timeImplementation: 'HLAinteger64Time' })],
    );
    await a.leave();
    expect([heard, rti.status()]).toEqual([[], []]);
  });

  test.for(['ABC', 'CBA'])('with startWith nobody misses a message, when they start in the order %s', async (order) => {
    const { enter } = await start();
    const runs = [];
    for (const name of order) {
      const federate = await enter(name, { lookahead: 1, publish: ['Message'] });
      const heard = [];
      const run = async () => {
        await federate.onInteraction('Message', ({ values }) => heard.push(values.text));
        await federate.startWith(['A', 'B', 'C']);
        federate.sendInteraction('Message', { text: name }, { time: 2 });
        await federate.timeAdvanceRequest(3);
        await federate.leave();
        return `${name} heard ${heard.join('')}`;
      };
      runs.push(run());
    }
    expect((await Promise.all(runs)).sort()).toEqual(['A heard BC', 'B heard AC', 'C heard AB']);
  });

  test('synchronize is a barrier, again and again under one label', async () => {
    const { enter } = await start();
    const all = await Promise.all(['A', 'B', 'C'].map((name) => enter(name)));
    const passed = [];
    await Promise.all(
      all.map(async (federate) => {
        for (const round of [1, 2, 3]) {
          passed.push(round);
          await federate.synchronize('step');
        }
      }),
    );
    expect(passed).toEqual([1, 1, 1, 2, 2, 2, 3, 3, 3]);
  });
});

test('onUpdate and onInteraction hear their own class only', async () => {
  const { a, b, quiet } = await pair();
  const heard = [];
  await b.onUpdate('Vehicle', ({ object, values }) => heard.push([object.name, values]));
  await b.subscribeObjectClassAttributes('Sign');
  await b.onInteraction('Note', ({ values, producerName }) => heard.push([producerName, values]));
  a.updateAttributeValues(await a.createObject('Vehicle.Car', { name: 'car' }), { speed: 1, doors: 2 });
  a.updateAttributeValues(await a.createObject('Sign'), { text: 'no' });
  a.say('no');
  a.sendInteraction('Note', { text: 'yes' });
  await quiet();
  expect(heard).toEqual([
    ['car', { speed: 1 }],
    ['A', { text: 'yes' }],
  ]);
});

test('onInteraction can listen within regions', async () => {
  const { a, b, quiet } = await pair();
  const heard = [];
  await b.unsubscribeInteractionClass('Message');
  const regions = [await b.defineRegion({ X: [0, 5] })];
  await b.onInteraction('Message', ({ values }) => heard.push(values.text), { regions });
  for (const x of [4, 5])
    a.sendInteraction('Message', { text: `at ${x}` }, { regions: [await a.defineRegion({ X: [x, x + 1] })] });
  await quiet();
  expect(heard).toEqual(['at 4']);
});

test('createObject says so when another federate holds the name', async () => {
  const { a, b } = await pair();
  await a.reserveObjectInstanceName('mine');
  await expect(b.createObject('Sign', { name: 'mine' })).rejects.toEqual(code('ObjectInstanceNameInUse'));
  expect((await a.createObject('Sign', { name: 'mine' })).name).toBe('mine');
});

test('a one-way call throws where it is made, and sends nothing', async () => {
  const { a, b } = await pair();
  await a.enableTimeRegulation(1);
  await a.publishObjectClassAttributes('Vehicle', ['speed']);
  const v = await a.registerObjectInstance('Vehicle');
  const doomed = await a.registerObjectInstance('Vehicle');
  await a.deleteObjectInstance(doomed, { time: 9 });
  for (const [exception, call] of [
    ['InteractionClassNotDefined', () => a.sendInteraction('Mesage')],
    ['InteractionClassNotPublished', () => a.sendInteraction('Blob')],
    ['InteractionClassNotPublished', () => a.sendDirectedInteraction('Command', v)],
    ['InteractionParameterNotDefined', () => a.sendInteraction('Message', { txet: '' })],
    ['CouldNotEncode', () => a.sendInteraction('Message', { text: 5 })],
    ['CouldNotEncode', () => a.updateAttributeValues(v, new Map([['speed', 5]]))],
    ['InvalidLogicalTime', () => a.say('early', 0.5)],
    ['InvalidLogicalTime', () => a.say('never', Number.NaN)],
    ['AttributeNotOwned', () => a.updateAttributeValues(v, { label: '' })],
    ['ObjectInstanceNotKnown', () => a.updateAttributeValues('nobody', {})],
    ['ObjectInstanceNotKnown', () => a.updateAttributeValues(doomed, { speed: 1 })],
  ]) {
    expect(call, String(call)).toThrow(code(exception));
  }
  expect([await b.take(), a.objects]).toEqual([[], [v]]);
});

test('a send may follow its publication without waiting for it', async () => {
  const { a, b } = await pair();
  await b.subscribeInteractionClass('Command');
  const published = a.publishInteractionClass('Command');
  a.sendInteraction('Command', { text: 'go' });
  await published;
  expect(await b.take()).toEqual(['go']);
});

test('a late refusal goes to the error listener, or else fails the pending call, or else the next', async () => {
  const { a } = await pair();
  const refused = { code: 'InvalidRegion', message: expect.stringContaining('An earlier sendInteraction') };
  const sendWrongly = () => a.sendInteraction('Message', {}, { regions: [99] });
  const errors = [];
  const stop = a.on('error', (error) => errors.push(error));
  sendWrongly();
  await a.getOrderType('Receive');
  expect(errors).toMatchObject([refused]);
  stop();

  sendWrongly();
  await expect(a.timeAdvanceRequest(1)).rejects.toMatchObject(refused);

  sendWrongly();
  expect(await once(process, 'warning')).toMatchObject([refused]);
  await expect(a.leave()).rejects.toMatchObject(refused);
});

test('a refused synchronize leaves nothing pending that could swallow a later error', async () => {
  const { a, b } = await pair();
  await b.registerFederationSynchronizationPoint('private', { federates: [b.handle] });
  await expect(a.synchronize('private')).rejects.toEqual(code('SynchronizationPointLabelNotAnnounced'));
  a.sendInteraction('Message', {}, { regions: [99] });
  await expect(a.getOrderType('Receive')).rejects.toEqual(code('InvalidRegion'));
});

test.for([
  ['throws', () => JSON.parse('{')],
  ['rejects', async () => JSON.parse('{')],
])('a listener that %s fails the pending call, and the other listeners still run', async ([, listener]) => {
  const { a, b } = await pair();
  b.on('receiveInteraction', listener);
  const pending = b.next('federationSynchronized');
  a.say('m');
  await expect(pending).rejects.toThrow(SyntaxError);
  expect(await b.take()).toEqual(['m']);
});

test('bytes that do not fit the FOM fail when they are read, and stay available', async () => {
  const { a, b } = await pair();
  await Promise.all([a.publishInteractionClass('Message.Urgent'), b.subscribeInteractionClass('Message.Urgent')]);
  const values = new Map([['text', Uint8Array.of(7)]]).set('level', Uint8Array.of(0, 0, 0, 3));
  a.sendInteraction('Message.Urgent', values);
  const [note] = await b.takeEvents();
  expect(note.values.level).toBe(3);
  expect(() => note.values.text).toThrow(code('CouldNotDecode'));
  expect(() => ({ ...note.values })).toThrow(/^Message.Urgent.text: /);
  expect([...note.encoded.get('text')]).toEqual([7]);
});

test('all that a federate does in one turn leaves in one frame', async () => {
  const { target } = await startFederation(IN_PROCESS);
  const frames = [];
  const rti: Transport = {
    async open(listener) {
      const channel = await target.open(listener);
      const send = (frame) => {
        frames.push(decodeClientFrame(frame).calls.map(({ kind }) => kind));
        channel.send(frame);
      };
      return { send, close: () => channel.close() };
    },
  };
  const a = await join({ rti, federation: 'test', lookahead: 1, publish: ['Message'] });
  const v = await a.createObject('Vehicle');
  frames.length = 0;
  a.updateAttributeValues(v, { speed: 1 }, { time: 1 });
  await Promise.resolve();
  a.sendInteraction('Message', {}, { time: 1 });
  await a.timeAdvanceRequest(1);
  await a.leave();
  expect(frames[0]).toEqual(['updateAttributeValues', 'sendInteraction', 'timeAdvanceRequest']);
});

test('callbacks() yields all from its call on, until the signal aborts or the connection ends', async () => {
  const { a, b, quiet } = await pair();
  const controller = new AbortController();
  const streams = [b.callbacks({ signal: controller.signal }), b.callbacks()];
  a.say('one');
  await quiet();
  controller.abort();
  a.say('two');
  await quiet();
  await b.leave();
  const texts = [[], []];
  for (const [index, stream] of streams.entries())
    for await (const { values } of stream) texts[index].push(values.text);
  expect(texts).toEqual([['one'], ['one', 'two']]);
});

test('whatever waits fails when the membership or the connection ends', async () => {
  const { a, b, rti } = await pair();
  const waits = [a, b].map((federate) => federate.next('receiveInteraction').catch((error) => error.code));
  await a.resignFederationExecution();
  await rti.close();
  expect(await Promise.all(waits)).toEqual(['FederateNotExecutionMember', 'NotConnected']);
  expect(() => b.say('m')).toThrow(code('NotConnected'));
});

test('a misspelt option or callback, or a bare timestamp, is refused and not passed over', async () => {
  const { a, b, target } = await pair();
  expect(() => a.sendInteraction('Message', { text: 'm' }, 8)).toThrow('must be an object with any of time, tag');
  expect(() => a.sendInteraction('Message', { text: 'm' }, { timestamp: 8 })).toThrow('no option "timestamp"');
  const car = await a.createObject('Vehicle');
  expect(() => a.updateAttributeValues(car, { speed: 1 }, { regions: [1] })).toThrow('no option "regions"');
  await expect(a.createObject('Vehicle', 'car')).rejects.toThrow('must be an object with any of name');
  await expect(a.onInteraction('Note', () => {}, [1])).rejects.toThrow('must be an object with any of regions');
  await expect(a.subscribeInteractionClass('Note', { pasive: true })).rejects.toThrow('no option "pasive"');
  await expect(a.flushQueueRequest(1, { waits: true })).rejects.toThrow('no option "waits"');
  await expect(join({ rti: target, federation: 'test', lookAhead: 1 })).rejects.toThrow('no option "lookAhead"');
  await expect(a.timeAdvanceRequest('7')).rejects.toThrow('The text "7" is not');
  expect(() => a.on('reflect', () => {})).toThrow('There is no callback "reflect". Use reflectAttributeValues.');
  await expect(a.next('grant')).rejects.toThrow('Use timeAdvanceGrant or flushQueueGrant');
  expect(await b.take()).toEqual([]);
});
