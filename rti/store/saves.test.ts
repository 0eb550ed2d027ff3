// Saves as a user meets them: in the data folder of an RTI.
import { randomUUID } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join as joinPath, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { join } from 'tutti-rti';
import { startRti } from 'tutti-rti/server';
import { expect, onTestFinished, test } from 'vitest';
import { TEST_FOM } from '../../test/support/federation.js';
import { startScript } from '../../test/support/processes.js';
import { scratchFolders } from '../../test/support/scratch.js';
import { MemorySaves, saveStore } from './saves.js';

const scratch = scratchFolders();

async function rtiOn(data: string) {
  const rti = await startRti({ data });
  onTestFinished(() => rti.close());

  /** A federate whose whole state is its `memory`. */
  return async (name: string, options = {}) => {
    const federate = await join({ rti: rti.transport, federation: 'f', name, fom: TEST_FOM, ...options });
    onTestFinished(() => federate.close());
    const member = Object.assign(federate, { memory: undefined });
    member.onSave(() => member.memory);
    member.onRestore((memory) => {
      member.memory = memory;
    });
    return member;
  };
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => joinPath(entry.parentPath, entry.name));
}

test('no label or federation name is a path, and names that look alike are different saves', async () => {
  const at = scratch();
  const labels = [
    '',
    '.',
    '..',
    '../../../out',
    at('absolute'),
    '..\\x',
    'a\0b',
    'NUL',
    'nul',
    'x'.repeat(1000),
    '\u00e9',
    'e\u0301',
  ];
  const federate = await (await rtiOn(at('data')))('A', { federation: '../..' });
  for (const label of labels) {
    federate.memory = label;
    await federate.save(label);
  }
  const files = filesIn(at()).map((file) => relative(at(), file).replaceAll('\\', '/'));
  expect(files).toHaveLength(labels.length);
  for (const file of files) expect(file).toMatch(/^data\/saves\/[\w-]{1,80}\/[\w-]{1,80}\.save$/);
  for (const label of labels) {
    await federate.restore(label);
    expect(federate.memory).toBe(label);
  }
});

test('a damaged save is refused by name, and the federation goes on as it was', async () => {
  const at = scratch();
  const federate = await (await rtiOn(at()))('A');
  federate.memory = 'saved';
  await federate.save('monday');
  const [file] = filesIn(at());
  const whole = readFileSync(file);
  federate.memory = 'later';
  await federate.publishObjectClassAttributes('Sign');
  const sign = await federate.registerObjectInstance('Sign');

  const flipped = (index: number) => whole.map((byte, place) => (place === index ? byte ^ 2 : byte));
  for (const [bytes, cause] of [
    ...[0, 7, 43, 44, whole.length - 1].map((length) => [whole.subarray(0, length), 'is damaged']),
    ...[0, 12, 44, whole.length >> 1, whole.length - 1].map((index) => [flipped(index), 'is damaged']),
    [Buffer.concat([whole, Buffer.of(0)]), 'is damaged'],
    [Buffer.alloc(whole.length), 'is damaged'],
    [flipped(10), 'has version 514, and this release reads versions 1 to 2'],
  ]) {
    writeFileSync(file, bytes);
    const message = `The save "monday" cannot be restored: the file ${relative(at(), file)} ${cause}`;
    await expect(federate.restore('monday')).rejects.toThrow(message);
  }
  expect(federate.memory).toBe('later');
  expect(await federate.isAttributeOwnedByFederate(sign, 'text')).toBe(true);

  writeFileSync(file, whole);
  await federate.restore('monday');
  expect(federate.memory).toBe('saved');
});

test('a save that cannot be written fails with the cause, and leaves no file behind', async () => {
  const at = scratch();
  const federate = await (await rtiOn(at()))('A');
  await federate.save('s');
  const [file] = filesIn(at());
  rmSync(file);
  mkdirSync(file);
  const failure = await federate.save('s').catch((error) => error.message);
  expect(failure).toMatch(/The save "s" could not be written: E[A-Z]+/);
  expect(filesIn(at())).toEqual([]);
  const refusal = await federate.restore('s').catch((error) => error.message);
  expect(refusal).toContain(`the file ${relative(at(), file)} cannot be read`);
  // A federate may be on another machine, and has no business with the RTI's folders.
  expect(failure + refusal).not.toContain(at());
  await federate.save('another');
});

test('the next start removes what a killed RTI had half written, and nothing else', async () => {
  const at = scratch();
  await (await (await rtiOn(at()))('A')).save('s');
  const [save] = filesIn(at());
  const killed = startScript(`
    import fs from 'node:fs';
    fs.renameSync = () => process.kill(process.pid, 'SIGKILL');
    (await import('node:module')).syncBuiltinESMExports();
    const rti = await (await import('tutti-rti/server')).startRti({ data: ${JSON.stringify(at())} });
    const federate = await (await import('tutti-rti')).join({ rti: rti.transport, federation: 'f', fom: [] });
    federate.onSave(() => null);
    await federate.save('s');`);
  await killed.exited;
  expect(filesIn(at())).toHaveLength(2);
  const ofFirstRelease = `${save}.${randomUUID()}.tmp`;
  const kept = [`${save}.${process.ppid}.${randomUUID()}.tmp`, `${save}.notes.tmp`];
  for (const file of [ofFirstRelease, ...kept]) writeFileSync(file, '');

  const member = await rtiOn(at());
  expect(filesIn(at()).sort()).toEqual([save, ...kept].sort());
  await (await member('A')).restore('s');
});

test('saves in memory are bounded, and one that does not fit leaves the earlier one', () => {
  const saves = new MemorySaves(1000);
  for (let round = 0; round < 10; round++) saves.write('f', 's', { model: 'x'.repeat(500), federates: [] });
  expect(() => saves.write('f', 's', { model: 'y'.repeat(1000), federates: [] })).toThrow('limited to 1000 bytes');
  expect(() => saves.write('f', 't', { model: 'y'.repeat(500), federates: [] })).toThrow('limited to 1000 bytes');
  expect(saves.read('f', 's')).toEqual({ model: 'x'.repeat(500), federates: [] });
});

// In the fixture, A (lookahead 1) owns the vehicle "car" in the region X = [0, 10), has sent its speed 30 at time 5 and
// the message "regretted" at 6, and has reserved the name "spare". B is constrained, subscribes with X = [5, 20), has asked
// for the speed, and has yet to achieve the point "ready".
test('a save of version 1 opens, with its objects, regions, negotiations, times and queued messages', async () => {
  const at = scratch();
  cpSync(fileURLToPath(new URL('fixtures/version-1', import.meta.url)), at(), { recursive: true });
  const member = await rtiOn(at());
  const [b, a] = [await member('B', { fom: [] }), await member('A', { fom: [] })];
  await Promise.all([b.restored(), a.restore('fixture')]);
  const { region, retraction } = a.memory;
  expect(b.memory).toEqual(new Map([['seen', 1n]]));
  expect([a.time, b.time, await a.queryLookahead()]).toEqual([2, 0, 1]);
  expect(await a.getRangeBounds(region, 'X')).toEqual([0, 10]);
  await a.registerObjectInstance('Vehicle', { name: 'spare' });

  const heard = [];
  for (const kind of ['reflectAttributeValues', 'receiveInteraction'])
    b.on(kind, ({ values, time }) => heard.push([values, time]));
  for (const kind of ['federationSynchronized', 'attributeOwnershipAcquisitionNotification'])
    b.on(kind, () => heard.push(kind));
  await a.retract(retraction);
  await a.timeAdvanceRequest(10);
  await b.timeAdvanceRequest(10);
  const car = await a.getObjectInstanceHandle('car');
  await a.moveRegion(region, { X: [20, 30] });
  a.updateAttributeValues(car, { label: 'out of sight' });
  expect(await a.attributeOwnershipDivestitureIfWanted(car, ['speed', 'label'])).toEqual(['speed']);
  await b.synchronizationPointAchieved('ready');
  await a.timeAdvanceRequest(11);
  await b.timeAdvanceRequest(11);
  expect(heard).toEqual([[{ speed: 30 }, 5], 'attributeOwnershipAcquisitionNotification', 'federationSynchronized']);

  const counts = [];
  b.on('reflectAttributeValues', ({ values }) => counts.push([values.HLAfederateName, values.HLAupdatesSent]));
  await b.enableAsynchronousDelivery();
  await b.subscribeObjectClassAttributes('HLAmanager.HLAfederate', ['HLAfederateName', 'HLAupdatesSent']);
  await b.requestClassAttributeValueUpdate('HLAmanager.HLAfederate', ['HLAfederateName', 'HLAupdatesSent']);
  await b.queryLogicalTime();
  expect(counts).toContainEqual(['A', 2]);
});

test.for(['a folder', 'memory'])('the saves in %s are listed, with their times and federates', async (place) => {
  const rti = await startRti({ data: place === 'memory' ? undefined : scratch()('data') });
  onTestFinished(() => rti.close());
  expect(await rti.saves()).toEqual([]);
  const before = Date.now();
  const common = { rti: rti.transport, fom: [], lookahead: 1 };
  const bus = await join({ ...common, federation: 'Stra\u00dfe', name: 'bus', type: 'vehicle' });
  const clock = await join({ ...common, federation: 'g', name: 'clock', timeImplementation: 'HLAinteger64Time' });
  for (const federate of [bus, clock]) federate.onSave(() => null);
  await bus.timeAdvanceRequest(2);
  await Promise.all([bus.save('Noon / 1', 4), bus.timeAdvanceRequest(5)]);
  await clock.save('first');

  const [listed, ...others] = await rti.saves('Stra\u00dfe');
  expect(others).toEqual([]);
  expect(listed.problem).toBeNull();
  expect(listed.summary).toEqual({
    federation: 'Stra\u00dfe',
    label: 'Noon / 1',
    time: 4,
    timeImplementation: 'HLAfloat64Time',
    federates: [{ name: 'bus', type: 'vehicle', time: 2 }],
  });
  // A file system's clock may be coarse.
  expect(Date.parse(listed.writtenAt)).toBeGreaterThan(before - 3000);
  const all = (await rti.saves()).map(({ summary }) => [summary.federation, summary.time, summary.federates[0].time]);
  expect(all.sort()).toEqual([
    ['Stra\u00dfe', 4, 2],
    ['g', null, '0'],
  ]);
});

test('a list has the latest save first, saves of version 1, and damaged ones with their problems', async () => {
  const at = scratch();
  cpSync(fileURLToPath(new URL('fixtures/version-1', import.meta.url)), at(), { recursive: true });
  const federate = await (await rtiOn(at()))('A');
  federate.memory = 'long enough to be read in several pieces'.repeat(5000);
  const labels = ['fixture', 'whole', 'cut', 'empty', 'folder'];
  for (const label of labels.slice(1)) await federate.save(label);
  const files = labels.map((label) => filesIn(at()).find((file) => relative(at(), file).includes(`${label}-`)));
  writeFileSync(files[2], readFileSync(files[2]).subarray(0, -1));
  writeFileSync(files[3], '');
  rmSync(files[4]);
  mkdirSync(files[4]);
  writeFileSync(at('saves/.DS_Store'), '');
  for (const [day, file] of files.entries()) utimesSync(file, 0, new Date(Date.UTC(2020, 0, 9 - day)));

  const listed = await saveStore(at()).list();
  expect(listed.map(({ file }) => at(file))).toEqual(files);
  expect(listed).toMatchObject([
    { summary: { federation: 'f', label: 'fixture', federates: [{ name: 'A', time: 2 }, { name: 'B' }] } },
    { summary: { label: 'whole' }, writtenAt: '2020-01-08T00:00:00.000Z', bytes: statSync(files[1]).size },
    { summary: null, problem: 'The file is damaged: its checksum is wrong' },
    { summary: null, problem: 'The file is damaged: it does not begin as a save does' },
    { summary: null, problem: expect.stringMatching(/^The file cannot be read: EISDIR/) },
  ]);
});
