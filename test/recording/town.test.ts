import { beforeAll, describe, expect, test } from 'vitest';
import { FEDERATES, runFederate } from '../../federates/town/run.js';
import { DEFAULTS } from '../../federates/town/town.js';
import { against, recorded, scratchFiles } from './support.js';

const fresh = scratchFiles();
const job = { federation: 'town', parameters: { ...DEFAULTS, until: 120 }, executor: 'optimistic' } as const;

describe('a recording of the town, with its moving regions and hand-overs', () => {
  const file = fresh();
  let results = [];
  beforeAll(async () => {
    const run = (rti) => Promise.all(FEDERATES.map((name) => runFederate({ ...job, name }, { rti })));
    results = await recorded(file, run, 'town');
    expect(results[FEDERATES.indexOf('depot')].repairs).toBeGreaterThan(0);
  });

  test.for(['traffic', 'depot', 'signals-b1'])('gives %s alone the digest that it had', async (name) => {
    const { result, divergences } = await against({ file, waitFor: [name] }, (rti) =>
      runFederate({ ...job, name }, { rti }),
    );
    expect([result.digest, divergences]).toEqual([results[FEDERATES.indexOf(name)].digest, []]);
  });
});
