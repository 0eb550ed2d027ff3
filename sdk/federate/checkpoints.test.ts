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
