import { join } from 'tutti-rti';
import { beforeAll, describe, expect, test } from 'vitest';
import { FEDERATES, runFederate, runOnOneList } from '../../federates/town/run.js';
import { DEFAULTS, townFom } from '../../federates/town/town.js';
import { against, eventsOf, recorded, scratchFiles } from './support.js';

const fresh = scratchFiles();
const job = { federation: 'town', parameters: { ...DEFAULTS, until: 150 }, executor: 'optimistic' } as const;

/** Runs the town with one more member, which saves it and later takes it back there. */
async function runWithRestore(rti) {
  const keeper = await join({ rti, federation: 'town', name: 'keeper', fom: townFom, lookahead: 1 });
  keeper.onSave(() => null);
  keeper.onRestore(() => {});
  const running = Promise.all(FEDERATES.map((name) => runFederate({ ...job, name }, { rti })));
  await keeper.startWith(FEDERATES);
  await keeper.timeAdvanceRequest(50);
  await keeper.save('noon');
  await keeper.timeAdvanceRequest(100);
  await keeper.restore('noon');
  await Promise.all([keeper.leave(), running]);
}

describe('a recording of the town, with its moving regions, its hand-overs and a restore', () => {
  const file = fresh();
  const expected = runOnOneList(job.parameters);
  beforeAll(async () => {
    await recorded(file, runWithRestore, 'town');
    expect((await eventsOf(file)).map(({ kind }) => kind)).toEqual(expect.arrayContaining(['acquired', 'restored']));
  });

  test.for(['traffic', 'depot', 'signals-b1'])('gives %s alone its digest on one event list', async (name) => {
    const { result, divergences } = await against({ file, waitFor: [name] }, (rti) =>
      runFederate({ ...job, name }, { rti }),
    );
    expect([result.digest, divergences]).toEqual([expected[FEDERATES.indexOf(name)].digest, []]);
  });
});
