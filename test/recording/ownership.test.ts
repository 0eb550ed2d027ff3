import { fileURLToPath } from 'node:url';
import { compareRecordings, replay } from 'tutti-rti/recording';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Waiting } from '../../sdk/recording/replay/waiting.js';
import { tuttiPath } from '../support/cli.js';
import { launch } from '../support/process-group.js';
import { against, eventsOf, member, recorded, scratchFiles, withRti } from './support.js';

const fresh = scratchFiles();
const END = 12;

/** Written by the first release from the unconditional divestiture below, and never to be written again. */
const VERSION_1 = fileURLToPath(new URL('../fixtures/hand-over-v1.tutti', import.meta.url));

type Program = (federate, log: string[]) => { at?: Record<number, () => unknown> } | undefined;

/** Steps through time, and updates the car's speed, well ahead, whenever it owns that. Gives what it heard and did. */
async function run(rti, name: string, program: Program): Promise<string[]> {
  const federate = await member(rti, name, { lookahead: 1 });
  const log = [];
  await federate.publishObjectClassAttributes('Vehicle', ['speed']);
  await federate.onUpdate('Vehicle', ({ values, time }) => log.push(`heard ${values.speed}@${time}`));
  if (name === 'giver') await federate.createObject('Vehicle', { name: 'car' });
  federate.on('attributeOwnershipUnavailable', () => log.push('denied'));
  const { at = {} } = program(federate, log) ?? {};
  await federate.startWith(['giver', 'taker']);
  for (let time = 1; time <= END && federate.isJoined; time++) {
    // Ownership takes no logical time, so it is looked at only well before and well after it changes.
    if ((time < 5 || time > 9) && (await federate.isAttributeOwnedByFederate('car', 'speed'))) {
      federate.updateAttributeValues('car', { speed: time }, { time: time + 3 });
      log.push(`sent ${time}`);
    }
    await at[time]?.();
    if (federate.isJoined) await federate.timeAdvanceRequest(time);
  }
  if (federate.isJoined) await federate.resignFederationExecution('unconditionallyDivestAttributes');
  return log;
}

const SPEED = ['car', ['speed']] as const;
const takesOffers: Program = (taker) => {
  taker.on(
    'requestAttributeOwnershipAssumption',
    ({ attributes }) => attributes.includes('speed') && taker.attributeOwnershipAcquisitionIfAvailable(...SPEED),
  );
};
const asks: Program = (taker) => ({ at: { 5: () => taker.attributeOwnershipAcquisition(...SPEED) } });
const calls =
  (service: string, ...args): Program =>
  (giver) => ({ at: { 5: () => giver[service](...args) } });
const answers =
  (service: string): Program =>
  (giver) => {
    giver.on('requestAttributeOwnershipRelease', () => giver[service](...SPEED));
  };

const HAND_OVERS: Record<string, [Program, Program]> = {
  'an unconditional divestiture': [calls('unconditionalAttributeOwnershipDivestiture', ...SPEED), takesOffers],
  'a negotiated divestiture': [
    (giver, log) => {
      giver.on('requestDivestitureConfirmation', () => giver.confirmDivestiture(...SPEED));
      return calls('negotiatedAttributeOwnershipDivestiture', ...SPEED)(giver, log);
    },
    takesOffers,
  ],
  unpublishing: [calls('unpublishObjectClassAttributes', 'Vehicle', ['speed']), takesOffers],
  resigning: [calls('resignFederationExecution', 'unconditionallyDivestAttributes'), asks],
  'a release on request': [answers('attributeOwnershipDivestitureIfWanted'), asks],
  'a denied request': [answers('attributeOwnershipReleaseDenied'), asks],
};

async function record(kind: string) {
  const file = fresh();
  const [gives, takes] = HAND_OVERS[kind];
  const [giver, taker] = await recorded(file, (rti) =>
    Promise.all([run(rti, 'giver', gives), run(rti, 'taker', takes)]),
  );
  return { file, live: { giver, taker }, programs: { giver: gives, taker: takes } };
}

describe.for(Object.keys(HAND_OVERS))('%s', (kind) => {
  test('is recorded, and each side does alone what it did with the other', async () => {
    const { file, live, programs } = await record(kind);
    const isDenied = kind.includes('denied');
    const sent = live.taker.filter((line) => !line.startsWith('heard'));
    expect(sent).toEqual(isDenied ? ['denied'] : ['sent 10', 'sent 11', 'sent 12']);
    // The last of these are stamped later than the hand-over.
    expect(live.taker).toEqual(expect.arrayContaining(['heard 1@4', 'heard 2@5', 'heard 3@6', 'heard 4@7']));
    expect((await eventsOf(file)).filter((event) => event.kind === 'acquired')).toEqual(
      isDenied ? [] : [{ kind: 'acquired', sender: 'taker', object: 'car', attributes: ['speed'] }],
    );
    for (const name of ['taker', 'giver']) {
      const alone = await against({ file, waitFor: [name] }, (rti) => run(rti, name, programs[name]));
      expect(alone).toMatchObject({ skipped: 0, divergences: [] });
      expect(alone.result.toSorted()).toEqual(live[name].toSorted());
    }
  });

  test('is played between two stand-ins', async () => {
    const [{ file }, again] = [await record(kind), fresh()];
    expect(await recorded(again, (rti) => replay({ rti, file }))).toMatchObject({ skipped: 0, divergences: [] });
    expect((await compareRecordings(file, again)).difference).toBeUndefined();
  });
});

test('a real federate that no longer takes the offer has diverged', async () => {
  const { file } = await record('a negotiated divestiture');
  const alone = await against({ file, waitFor: ['taker'], patienceMs: 300 }, (rti) => run(rti, 'taker', () => ({})));
  expect(alone.diverged).toEqual(['taker']);
  expect(alone.divergences.map(({ explanation }) => explanation)).toEqual([
    'taker did not call attributeOwnershipAcquisitionIfAvailable for speed of car as it did in the recording.',
    expect.stringMatching(/^giver could not call confirmDivestiture for speed of car: .* awaits no confirmation/),
  ]);
});

test('a hand-over to a federate that is left out is a divergence', async () => {
  const { file } = await record('a negotiated divestiture');
  const { divergences } = await withRti((rti) => replay({ rti, file, federates: ['giver'], waitFor: [] }));
  expect(divergences).toMatchObject([{ federate: 'giver' }]);
});

test('a hand-over that the first release did not record is a divergence, and the command exits 1', async () => {
  await withRti(
    async (rti, { addresses }) => {
      const args = ['replay', VERSION_1, '--real', 'taker', '--patience', '1', '--rti', addresses.grpc];
      const command = launch(process.execPath, [tuttiPath, ...args]);
      await Promise.race([command.says(/now start taker/), command.closed]);
      await run(rti, 'taker', takesOffers);
      expect(await command.closed).toEqual([1, null]);
      expect(command.output.stdout).toContain(
        'Diverged: taker did not acquire speed of car as it did in the recording, which does not hold that transfer.',
      );
    },
    { grpcPort: 0 },
  );
});

test('a stand-in holds the names that its federate had reserved, until that released them', async () => {
  const file = fresh();
  const keep = async (rti) => {
    const keeper = await member(rti, 'keeper', { lookahead: 1 });
    await keeper.reserveMultipleObjectInstanceNames(['kept', 'freed']);
    await keeper.releaseObjectInstanceName('freed');
    await keeper.startWith(['keeper', 'asker']);
    await keeper.synchronize('asked');
    await keeper.leave();
  };
  const ask = async (rti) => {
    const asker = await member(rti, 'asker', { lookahead: 1 });
    await asker.startWith(['keeper', 'asker']);
    const areFree = [await asker.reserveObjectInstanceName('kept'), await asker.reserveObjectInstanceName('freed')];
    await asker.synchronize('asked');
    await asker.leave();
    return areFree;
  };
  await recorded(file, (rti) => Promise.all([keep(rti), ask(rti)]));
  expect(await against({ file, waitFor: ['asker'] }, ask)).toMatchObject({ result: [false, true], divergences: [] });
});

test('a stand-in waits only once for an object that never comes', async () => {
  const { file } = await record('a release on request');
  const patientlyUntil = vi.spyOn(Waiting.prototype, 'patientlyUntil');
  onTestFinished(() => patientlyUntil.mockRestore());
  const { divergences } = await against({ file, waitFor: ['giver'], patienceMs: 50 }, async (rti) => {
    const giver = await member(rti, 'giver', { lookahead: 1 });
    await giver.startWith(['giver', 'taker']);
    await giver.leave();
  });
  expect(divergences.map(({ federate }) => federate)).toContain('taker');
  expect(patientlyUntil.mock.calls.filter(([, what]) => what === 'the object car')).toHaveLength(1);
});
