import { join } from 'tutti-rti';
import { startRti } from 'tutti-rti/server';
import { describe, expect, onTestFinished, test } from 'vitest';
import { mallFom } from '../../federates/mall/protocol.js';
import { simulateMall } from '../../federates/mall/single.js';
import { FEDERATES, runOnOneList } from '../../federates/town/run.js';
import { DEFAULTS, townFom } from '../../federates/town/town.js';
import { tutti, tuttiJson } from '../support/cli.js';
import { serve, startTutti } from '../support/processes.js';
import { scratchFolders } from '../support/scratch.js';

const scratch = scratchFolders();
const UNTIL = 90;

const SAMPLES = {
  mall: {
    fom: mallFom,
    names: ['food-court', 'bank', 'network'],
    command: (name) => ['federate', name],
    digests() {
      const { foodCourt, bank, network } = simulateMall({ until: UNTIL });
      return [foodCourt, bank, network].map(({ digest }) => digest);
    },
  },
  town: {
    fom: townFom,
    names: FEDERATES,
    command: (name) => ['example', 'town', '--federate', name],
    digests: () => runOnOneList({ ...DEFAULTS, until: UNTIL }).map(({ digest }) => digest),
  },
};

test.for([
  ['mall', 'once they have run past the save'],
  ['town', 'before they start'],
])('the %s, as services, is saved, killed and restored %s', async ([federation, when]) => {
  const { fom, names, command, digests } = SAMPLES[federation];
  const data = scratch()();
  /** An RTI, and a federate that lets no other pass a time. */
  async function startUp(time) {
    const rti = await serve(['--data', data]);
    const gate = await join({ rti: rti.grpc, federation, name: 'gate', fom, lookahead: time, constrained: false });
    onTestFinished(() => gate.close());
    gate.onSave(() => null);
    gate.onRestore(() => {});
    const operate = (...args) => tuttiJson(...args, '--http', rti.http);
    const services = () =>
      names.map((name) => startTutti([...command(name), '--rti', rti.grpc, '--until', `${UNTIL}`, '--json']));
    const nearsGate = () =>
      expect.poll(() => gate.queryGALT().then((galt) => galt ?? 0), { timeout: 60_000 }).toBeGreaterThan(time - 2);
    return { rti, gate, operate, services, nearsGate };
  }

  const first = await startUp(40);
  const doomed = first.services();
  await first.nearsGate();
  await first.operate('save', 'noon');
  for (const { child } of [first.rti, ...doomed]) child.kill('SIGKILL');
  await first.rti.exited;

  const second = await startUp(60);
  const { saves } = await second.operate('saves');
  expect(saves).toMatchObject([{ summary: { federation, label: 'noon' }, problem: null }]);
  const early = when === 'before they start' && second.operate('restore', 'noon', '--wait', '100');
  const services = second.services();
  if (!early) await second.nearsGate();
  expect(await (early || second.operate('restore', 'noon'))).toEqual({ name: federation, restored: 'noon' });
  expect(await second.gate.queryLookahead()).toBe(40);
  await second.gate.leave();
  const results = await Promise.all(services.map(async ({ line }) => JSON.parse(await line())));
  expect(results.map(({ digest }) => digest)).toEqual(digests());
});

describe('an operator', () => {
  async function withSave(options = {}) {
    const rti = await startRti({ httpPort: 0, ...options });
    onTestFinished(() => rti.close());
    async function member(name, federation = 'f') {
      const federate = await join({
        rti: rti.transport,
        federation,
        name,
        type: name,
        fom: [],
        lookahead: 1,
        token: 'all',
      });
      federate.onSave(() => federate.time);
      federate.onRestore(() => {});
      return federate;
    }
    const a = await member('a');
    await a.timeAdvanceRequest(7);
    await a.save('seven');
    const operate = (...args) => tutti(...args, '--http', rti.addresses.http);
    return { rti, a, member, operate };
  }
  const mistake = (message) => ({ code: 2, stdout: '', stderr: expect.stringContaining(message) });

  test('lists saves, and restores one into a federate that only waits for that', async () => {
    const { a, member, operate } = await withSave();
    await a.leave();
    expect((await operate('saves')).stdout).toMatch(/^FEDERATION +LABEL +TIME .*\nf +seven +7 +\S+Z +\d+ +a\n$/);
    expect((await operate('saves', '--federation', 'g')).stdout).toBe('There are no saves.\n');
    const next = await member('a');
    const [outcome] = await Promise.all([operate('restore', 'seven'), next.restored()]);
    expect([outcome.stdout, next.time]).toEqual(['f: restored.\n', 7]);
  });

  test('is told why a save is not restored', async () => {
    const { a, member, operate } = await withSave();
    expect(await operate('restore', 'eight')).toEqual(mistake('"f" has no save "eight"'));
    const b = await member('b');
    expect(await operate('restore', 'seven')).toEqual(mistake('b (of type b) is not in it'));
    await b.leave();
    a.onRestore(() => {
      throw new Error('out of order');
    });
    expect(await operate('restore', 'seven')).toEqual(mistake('a could not restore: out of order'));
    a.close();
    expect(await operate('restore', 'seven', '--wait', '0')).toEqual(mistake('a (of type a) has not joined'));
  });

  test("with one federation's token neither sees nor restores another's saves", async () => {
    const { rti } = await withSave({ tokens: [{ token: 'all' }, { token: 'only-g', federation: 'g' }] });
    const ask = (token, path, body?) =>
      fetch(`http://${rti.addresses.http}/api/${path}`, {
        method: body ? 'POST' : 'GET',
        headers: { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) },
        body: JSON.stringify(body),
      });
    expect((await (await ask('all', 'saves')).json()).saves).toHaveLength(1);
    for (const path of ['saves', 'saves?federation=f'])
      expect(await (await ask('only-g', path)).json()).toEqual({ saves: [] });
    expect((await ask('only-g', 'federations/f/restore', { label: 'seven' })).status).toBe(404);
  });

  test('aborts a save that waits to begin, one that is not answered, and a restore', async () => {
    const { a, member, operate } = await withSave();
    expect(await operate('abort')).toEqual(mistake('neither saving nor restoring'));
    const abort = (outcome, what) =>
      Promise.all([expect(outcome).rejects.toThrow(`An operator aborted the ${what}`), operate('abort')]);
    await a.requestFederationSave('far', 100);
    await abort(a.saved(), 'save');
    const never = () => new Promise(() => {});
    a.onSave(never);
    await abort(a.save('stuck'), 'save');
    a.onRestore(never);
    await abort(a.restore('seven'), 'restore');
    await (await member('b')).leave();
    expect(await a.timeAdvanceRequest(8)).toBe(8);
  });
});
