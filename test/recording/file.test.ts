import { mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { readRecording, summarizeRecording } from 'tutti-rti/recording';
import { expect, test } from 'vitest';
import { readFrames } from '../../sdk/recording/reader.js';
import { eventsOf, scratchFiles, VERSION_1 } from './support.js';

const fresh = scratchFiles();
const whole = readFileSync(VERSION_1);

/** Where each frame begins and ends, by the layout in docs/recording.md. */
const frames: { start: number; end: number }[] = [];
for (let start = 12; start < whole.length; start = frames.at(-1).end)
  frames.push({ start, end: start + 12 + whole.readUInt32BE(start) });

/** Every offset, but only a few of those deep in the text of the FOM, which is most of the file. */
const offsets = [...whole.keys()].filter((at) => at < 100 || at > frames[0].end - 100 || at % 997 === 0);

function fileOf(...parts: Uint8Array[]) {
  const file = fresh();
  writeFileSync(file, Buffer.concat(parts));
  return file;
}

async function framesIn(file: string) {
  const found = [];
  for await (const entries of readFrames(file)) found.push(entries);
  return found;
}

const naming = (file: string, code: string, words = '') => ({
  code,
  message: expect.stringMatching(new RegExp(`${file.split(/[\\/]/).at(-1)}.*${words}`)),
});

test('a recording of version 1 opens whole', async () => {
  expect(await summarizeRecording(VERSION_1)).toMatchObject({
    federation: 'test',
    timeImplementation: 'HLAfloat64Time',
    model: { moduleNames: ['test-fom.xml'] },
    late: false,
    federates: [
      { name: 'a', type: 'driver', messages: 7 },
      { name: 'b', type: 'walker', messages: 1 },
    ],
    messages: 8,
    firstTime: 2,
    lastTime: 7,
    ending: 'destroyed',
  });
  const messages = (await eventsOf(VERSION_1)).filter((event) => 'encoded' in event);
  const [undecodable] = messages.splice(2, 1);
  expect(() => ({ ...undecodable.values })).toThrow(expect.objectContaining({ code: 'CouldNotDecode' }));
  expect(messages.map(({ sender, kind, time, className, values }) => [sender, kind, time, className, values])).toEqual([
    ['a', 'interaction', undefined, 'Note', { text: 'grüß, "dich"\n😀' }],
    ['a', 'interaction', undefined, 'Blob', { data: expect.toSatisfy((data) => [...data].join() === '202,254') }],
    ['a', 'update', 2, 'Vehicle.Car', { speed: -2.5, doors: 4 }],
    ['b', 'interaction', 3, 'Message', { text: 'near' }],
    ['a', 'interaction', 4, 'Message', { text: '=1+1' }],
    ['a', 'update', 6, 'Vehicle.Car', { speed: Number.NaN }],
    ['a', 'deletion', 7, 'Vehicle.Car', {}],
  ]);
  expect([[...messages[0].tag], messages[3].regions]).toEqual([[1, 255], [{ X: [10, 20] }]]);
});

test('its bytes are as documented', () => {
  expect(whole.toString('latin1', 0, 12)).toBe('TUTTIREC\0\0\0\x01');
  expect([frames.length > 3, frames.at(-1).end]).toEqual([true, whole.length]);
  let previous = 0;
  for (const { start, end } of frames) {
    previous = crc32(whole.subarray(start, start + 8), previous);
    expect([whole.readUInt32BE(start + 4), whole.readUInt32BE(start + 8)]).toEqual([
      crc32(whole.subarray(start + 12, end)),
      previous,
    ]);
  }
});

test('cut at any byte, it gives every frame before the cut', async () => {
  const all = (await framesIn(VERSION_1)).map((entries) => entries.map(({ kind }) => kind).join());
  const file = fileOf(whole);
  for (const length of offsets.toReversed()) {
    truncateSync(file, length);
    const kinds = (await framesIn(file)).map((entries) => entries.map(({ kind }) => kind).join());
    expect(kinds, `cut at ${length}`).toEqual(all.slice(0, frames.filter(({ end }) => end <= length).length));
  }
});

test('a cut is said to be one, also where a power cut has left zeros after it', async () => {
  const all = await eventsOf(VERSION_1);
  let most = 0;
  for (const length of [0, 5, ...frames.flatMap(({ start, end }) => [start, start + 5, end - 1])]) {
    const cut = fileOf(whole.subarray(0, length));
    const events = await eventsOf(cut);
    expect(events).toEqual(all.slice(0, Math.max(most, events.length)));
    most = events.length;
    expect((await summarizeRecording(cut)).ending).toBe('cut');
    if (length >= 12 && whole[length] !== 0)
      expect(await eventsOf(fileOf(whole.subarray(0, length), Buffer.alloc(60_000)))).toEqual(events);
  }
  expect(most).toBeGreaterThan(all.length - 3);
});

test('a bit that is wrong anywhere is refused, with the name of the file and the frame', async () => {
  const file = fresh();
  for (const at of offsets) {
    const bytes = Buffer.from(whole);
    bytes[at] ^= 1 << (at % 8);
    writeFileSync(file, bytes);
    const start = frames.find(({ end }) => at < end).start;
    const expected =
      at < 12 ? naming(file, at < 8 ? 'NotARecording' : 'UnknownVersion') : naming(file, 'Damaged', `byte ${start} `);
    await expect(framesIn(file), `at ${at}`).rejects.toMatchObject(expected);
  }
});

test('a frame that is missing or repeated, or more after the end, is damage, and what precedes it is read', async () => {
  const { start, end } = frames[2];
  for (const file of [
    fileOf(whole.subarray(0, start), whole.subarray(end)),
    fileOf(whole.subarray(0, end), whole.subarray(start)),
    fileOf(whole, whole),
  ]) {
    const kinds = [];
    const reading = async () => {
      for await (const { kind } of readRecording(file)) kinds.push(kind);
    };
    await expect(reading()).rejects.toMatchObject(naming(file, 'Damaged'));
    expect(kinds[0]).toBe('joined');
  }
});

test('a newer version, another kind of file, a folder and no file are each refused by name', async () => {
  const folder = fresh();
  mkdirSync(folder);
  const newer = fileOf(Buffer.from('TUTTIREC\0\0\0\x02'), whole.subarray(12));
  for (const [file, code, words] of [
    [newer, 'UnknownVersion', 'version 2'],
    [fileOf(Buffer.from('{}')), 'NotARecording', ''],
    [folder, 'CouldNotOpen', ''],
    [fresh(), 'CouldNotOpen', ''],
  ]) {
    await expect(summarizeRecording(file)).rejects.toMatchObject(naming(file, code, words));
  }
});
