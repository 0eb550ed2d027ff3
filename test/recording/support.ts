import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join as joinPath } from 'node:path';
import { fileURLToPath } from 'node:url';
import { join } from 'tutti-rti';
import { readRecording, record, replay } from 'tutti-rti/recording';
import { startRti } from 'tutti-rti/server';
import { afterAll } from 'vitest';
import { TEST_FOM } from '../support/federation.js';

/** Gives fresh paths in a folder that lasts as long as the test file. */
export function scratchFiles() {
  const folder = mkdtempSync(joinPath(tmpdir(), 'tutti-recording-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  return (extension = 'tutti') => joinPath(folder, `${++count}.${extension}`);
}

export async function withRti(work, options = {}) {
  const rti = await startRti(options);
  try {
    return await work(rti.transport, rti);
  } finally {
    await rti.close();
  }
}

/** Runs `work` against a fresh RTI while the federation is recorded, and gives what it gives. */
export function recorded(file: string, work, federation = 'test') {
  return withRti(async (rti) => {
    const recorder = await record({ rti, federation, file });
    const result = await work(rti);
    await recorder.stop();
    return result;
  });
}

/** Runs `work` against a replay in a fresh RTI, once the stand-ins are ready. */
export function against(options, work, rtiOptions = {}) {
  return withRti(async (rti) => {
    let onReady: () => void;
    const ready = new Promise<void>((resolve) => {
      onReady = resolve;
    });
    const [played, result] = await Promise.all([replay({ rti, onReady, ...options }), ready.then(() => work(rti))]);
    return { ...played, result };
  }, rtiOptions);
}

export function member(rti, name: string, options = {}) {
  return join({ rti, federation: 'test', name, fom: TEST_FOM, publish: ['Message', 'Note'], ...options });
}

export async function eventsOf(file: string) {
  const events = [];
  for await (const event of readRecording(file)) events.push(event);
  return events;
}

/** A line for each message, such as `a m@5`. */
export async function messagesOf(file: string) {
  return (await eventsOf(file))
    .filter((event) => 'encoded' in event)
    .map(({ sender, kind, values, time }) => {
      const text = kind === 'deletion' ? 'deletion' : Object.values(values).join();
      return `${sender} ${text}${time === undefined ? '' : `@${time}`}`;
    });
}

/** Written by the first release from `sample`, and never to be written again. */
export const VERSION_1 = fileURLToPath(new URL('../fixtures/recording-v1.tutti', import.meta.url));

/** A small federation with most kinds of event, in which `a` says `word` at time 4. */
export async function sample(rti, word = '=1+1') {
  const a = await member(rti, 'a', { type: 'driver', lookahead: 1, publish: ['Message', 'Note', 'Blob'] });
  const b = await member(rti, 'b', { type: 'walker', lookahead: 1 });
  await Promise.all([a, b].map((one) => one.startWith(['a', 'b'])));
  const car = await a.createObject('Vehicle.Car', { name: 'car' });
  a.sendInteraction('Note', { text: 'grüß, "dich"\n😀' }, { tag: Uint8Array.of(1, 255) });
  a.sendInteraction('Blob', { data: Uint8Array.of(0xca, 0xfe) });
  a.sendInteraction('Note', new Map([['text', Uint8Array.of(9)]]));
  a.updateAttributeValues(car, { speed: -2.5, doors: 4 }, { time: 2 });
  a.sendInteraction('Message', { text: word }, { time: 4 });
  await a.retract(a.sendInteraction('Message', { text: 'retracted' }, { time: 5 }));
  const regions = [await b.defineRegion({ X: [10, 20] })];
  b.sendInteraction('Message', { text: 'near' }, { time: 3, regions });
  a.updateAttributeValues(car, { speed: Number.NaN }, { time: 6 });
  await a.deleteObjectInstance(car, { time: 7 });
  await Promise.all([a, b].map((one) => one.timeAdvanceRequest(10)));
  await a.leave();
  await b.leave();
}
