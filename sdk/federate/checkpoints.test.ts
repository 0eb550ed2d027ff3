import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { joined, rtiFor } from '../../test/operations/support.js';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers());

async function pair() {
  const { transport } = await rtiFor({ grpcPort: undefined });
  const [listener, asker] = [await joined(transport, 'listener'), await joined(transport, 'asker')];
  asker.onSave(() => null);
  asker.onRestore(() => {});
  return { transport, listener, asker };
}

/** Hears every callback, and lets so much time pass after the instruction before it does anything. */
function listenToAll(federate, instruction: string, milliseconds: number, then = () => {}) {
  return federate.on('callback', async ({ kind }) => {
    if (kind !== instruction) return;
    await federate.getOrderType('Receive');
    await vi.advanceTimersByTimeAsync(milliseconds);
    await then();
  });
}

test('a federate that only logs its callbacks fails a save or restore, and the federation goes on', async () => {
  const { listener, asker } = await pair();
  listenToAll(listener, 'initiateFederateSave', 2000);
  await expect(asker.save('s')).rejects.toThrow(/listener could not save: it has no hook.*Call onSave/);
  await listener.publishInteractionClass('Note');

  listener.onSave(() => null);
  await asker.save('s');
  listenToAll(listener, 'initiateFederateRestore', 2000);
  await expect(asker.restore('s')).rejects.toThrow(/listener could not restore: it has no hook.*Call onRestore/);
  await listener.publishInteractionClass('Note');
});

test('one that answers from a listener for all callbacks may take long to save, and to restore in a new process', async () => {
  const { transport, listener, asker } = await pair();
  listener.on('callback', ({ kind }) => kind === 'initiateFederateSave' && listener.federateSaveBegun());
  listenToAll(listener, 'initiateFederateSave', 9000, () => listener.federateSaveComplete('my own format'));
  await expect(asker.save('s')).resolves.toBeUndefined();

  await listener.leave();
  const again = await joined(transport, 'listener');
  listenToAll(again, 'initiateFederateRestore', 9000, () => again.federateRestoreComplete());
  await expect(asker.restore('s')).resolves.toBeUndefined();
});

async function pairWithHooks() {
  const { listener: waiter, asker } = await pair();
  waiter.onSave(() => null);
  waiter.onRestore(() => {});
  return { waiter, asker };
}

test.for(['before the point', 'with the point announced'])(
  'the restore of a save from %s ends a wait in synchronize, which can be made again',
  async (when) => {
    const { waiter, asker } = await pairWithHooks();
    if (when !== 'before the point') await asker.registerFederationSynchronizationPoint('go');
    await asker.save('s');
    const undone = expect(waiter.synchronize('go')).rejects.toMatchObject({ code: 'RestoreInProgress' });
    await asker.restore('s');
    await undone;
    await Promise.all([waiter.synchronize('go'), asker.synchronize('go')]);
  },
);

test('a wait in synchronize goes on if the restored save has it', async () => {
  const { waiter, asker } = await pairWithHooks();
  const synchronized = waiter.synchronize('go');
  await asker.save('s');
  await asker.restore('s');
  await expect(Promise.all([synchronized, asker.synchronize('go')])).resolves.toHaveLength(2);
});

test('a later wait in synchronize goes on if the restored save was waiting at the same point', async () => {
  const { waiter, asker } = await pairWithHooks();
  await waiter.registerFederationSynchronizationPoint('go');
  await waiter.synchronizationPointAchieved('go');
  await asker.save('s');
  await asker.synchronize('go');
  const synchronized = waiter.synchronize('go');
  await asker.next('announceSynchronizationPoint');
  for (const _ of [1, 2]) await waiter.queryGALT();
  await asker.restore('s');
  await expect(Promise.all([synchronized, asker.synchronize('go')])).resolves.toHaveLength(2);
});

test('a call that crosses the start of a restore is not left waiting', async () => {
  const { waiter, asker } = await pairWithHooks();
  await asker.save('s');
  const [, ...crossing] = await Promise.allSettled([
    waiter.restore('s'),
    waiter.registerFederationSynchronizationPoint('go'),
    waiter.enableTimeConstrained(),
    waiter.reserveObjectInstanceName('car'),
  ]);
  expect(crossing.map(({ reason, value }) => reason?.code ?? value)).toEqual([
    'RestoreInProgress',
    'RestoreInProgress',
    true,
  ]);
});
