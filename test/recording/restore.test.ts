import { readdirSync, readFileSync } from 'node:fs';
import { record, replay } from 'tutti-rti/recording';
import { describe, expect, test } from 'vitest';
import { scratchFolders } from '../support/scratch.js';
import { against, member, messagesOf, recorded, scratchFiles, withRti } from './support.js';

const fresh = scratchFiles();
const scratch = scratchFolders();
const END = 12;

interface Plan {
  /** Who saves, at time 4, and who goes back there from time 8, so many times. */
  saver?: string;
  isTimed?: boolean;
  restorer?: string;
  restores?: number;
  /** Who restores at the start, and whether they call `startWith` before or after that. */
  resumer?: string;
  start?: string;
}

/** At each step it sends a sum of all that it has heard, near and far ahead. Its log is not set back by a restore. */
async function run(rti, name: string, plan: Plan): Promise<string[]> {
  const federate = await member(rti, name, { lookahead: 1 });
  const log = [];
  let state = { sum: name.charCodeAt(0), step: 0 };
  let restores = 0;
  federate.onSave(() => state);
  federate.onRestore((saved) => {
    state = saved;
    restores++;
    log.push(`restored to ${saved.step}`);
  });
  const hear = (value: number, time: number) => {
    state.sum = (state.sum * 31 + value + time) % 1009;
    log.push(`${value}@${time}`);
  };
  await federate.onInteraction('Message', ({ values, time }) => hear(Number(values.text), time));
  await federate.onUpdate('Vehicle', ({ values, time }) => hear(values.speed, time));
  const restored = plan.resumer && federate.restored();
  if (plan.start !== 'after') await federate.startWith(['a', 'b']);
  else {
    // Both must have their hooks before the restore.
    while ((await federate.listFederationExecutionMembers('test')).length < 2);
    await federate.synchronize('hooks');
  }
  if (plan.resumer === name) await federate.requestFederationRestore('s');
  await restored;
  if (plan.start === 'after') await federate.startWith(['a', 'b']);
  if (!plan.resumer) await federate.createObject('Vehicle', { name });
  if (plan.saver === name && plan.isTimed) await federate.requestFederationSave('s', 5);

  while (federate.time < END) {
    const time = await federate.nextMessageRequest(federate.time + 1);
    state.step = time;
    federate.updateAttributeValues(name, { speed: state.sum }, { time: time + 1 });
    federate.sendInteraction('Message', { text: `${state.sum}` }, { time: time + 1 + (time % 3) * 3 });
    if (plan.saver === name && !plan.isTimed && time === 4) await federate.requestFederationSave('s');
    if (plan.restorer === name && time === 8 && restores < (plan.restores ?? 1)) await federate.restore('s');
  }
  await federate.resignFederationExecution('unconditionallyDivestAttributes');
  return log;
}

const both = (plan: Plan) => (rti) => Promise.all(['a', 'b'].map((name) => run(rti, name, plan)));

/** How far a federate comes before another's restore reaches it depends on timing. */
const fromLastRestore = (log: string[]) => log.slice(log.findLastIndex((line) => line.startsWith('restored')));

describe('a save and its restore are replayed', () => {
  test.for<Plan>([
    { saver: 'a', restorer: 'a', isTimed: true },
    { saver: 'a', restorer: 'b', isTimed: true },
    { saver: 'a', restorer: 'a' },
    { saver: 'b', restorer: 'a', restores: 3 },
  ])('with %j, for either side', async (plan) => {
    const file = fresh();
    const live = await recorded(file, both(plan));
    for (const [index, name] of ['a', 'b'].entries()) {
      const alone = await against({ file, waitFor: [name] }, (rti) => run(rti, name, plan));
      expect(alone).toMatchObject({ skipped: 0, divergences: [] });
      expect(alone.result.filter((line) => line.startsWith('restored'))).toHaveLength(plan.restores ?? 1);
      expect(fromLastRestore(alone.result)).toEqual(fromLastRestore(live[index]));
    }
  });

  test('even if a real federate now saves before the messages that its save had held', async () => {
    const file = fresh();
    const listener = async (rti) => {
      const b = Object.assign(await member(rti, 'b'), { heard: [] });
      b.onSave(() => b.heard);
      b.onRestore((heard) => Object.assign(b, { heard }));
      await b.onInteraction('Note', ({ values }) => b.heard.push(values.text));
      return Object.assign(b, { hears: (text) => b.next('receiveInteraction', ({ values }) => values.text === text) });
    };
    await recorded(file, async (rti) => {
      const [a, b] = [await member(rti, 'a'), await listener(rti)];
      a.onSave(() => null);
      a.onRestore(() => {});
      const say = (text) => Promise.all([b.hears(text), a.sendInteraction('Note', { text })]);
      await b.subscribeInteractionClass('Blob');
      await say('saved');
      await b.save('s');
      await say('undone');
      await b.restore('s');
      await say('last');
      expect(b.heard).toEqual(['saved', 'last']);
    });
    const alone = await against({ file, waitFor: ['b'] }, async (rti) => {
      const b = await listener(rti);
      await b.save('s');
      await Promise.all([b.hears('undone'), b.subscribeInteractionClass('Blob')]);
      await Promise.all([b.hears('last'), b.restore('s')]);
      return b.heard;
    });
    expect(alone).toMatchObject({ divergences: [], result: ['saved', 'last'] });
  });

  test('without touching the save of the recorded run', async () => {
    const [file, data, plan] = [fresh(), scratch(), { saver: 'a', restorer: 'a' }];
    const inFolder = (work) => withRti(work, { data: data() });
    await inFolder(async (rti) => {
      const recorder = await record({ rti, federation: 'test', file });
      await both(plan)(rti);
      await recorder.stop();
    });
    const path = data(readdirSync(data(), { recursive: true }).find((name) => name.endsWith('.save')));
    const before = readFileSync(path);
    await inFolder((rti) => replay({ rti, file }));
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test('and a real federate that cannot be saved is told as the cause', async () => {
    const file = fresh();
    await recorded(file, both({ saver: 'a', restorer: 'a' }));
    const withoutHook = async (rti) => {
      const b = await member(rti, 'b', { lookahead: 1 });
      await b.startWith(['a', 'b']);
      await b.timeAdvanceRequest(END);
    };
    await expect(against({ file, waitFor: ['b'], patienceMs: 50 }, withoutHook)).rejects.toThrow(
      /cannot be replayed: it restores "s", which was not saved this time: .*no hook/,
    );
  });
});

test('a message that is pending in a save is recorded again after the restore', async () => {
  const file = fresh();
  await recorded(file, async (rti) => {
    const a = await member(rti, 'a', { lookahead: 1, constrained: false });
    a.onSave(() => null);
    a.onRestore(() => {});
    const [, , regretted] = [3, 9, 10].map((time) => a.sendInteraction('Message', { text: 'm' }, { time }));
    await a.save('s');
    await a.timeAdvanceRequest(5);
    await a.restore('s');
    await a.retract(regretted);
    await a.leave();
  });
  expect(await messagesOf(file)).toEqual(['a m@3', 'a m@3', 'a m@9']);
});

describe.for(['before', 'after'])('a run that is resumed from an earlier save, with startWith %s that,', (start) => {
  const plan = { resumer: 'a', start };

  async function resumed() {
    const [file, data] = [fresh(), scratch()()];
    const whole = await withRti(both({ saver: 'a', isTimed: true }), { data });
    const live = await withRti(
      async (rti) => {
        const recorder = await record({ rti, federation: 'test', file });
        return both(plan)(rti).finally(() => recorder.stop());
      },
      { data },
    );
    for (const [index, [, ...rest]] of live.entries()) expect(rest).toEqual(whole[index].slice(-rest.length));
    return { file, data, live };
  }

  test('replays with that save', async () => {
    const { file, data, live } = await resumed();
    for (const [index, name] of ['a', 'b'].entries()) {
      const alone = await against({ file, waitFor: [name] }, (rti) => run(rti, name, plan), { data });
      expect(alone).toMatchObject({ skipped: 0, divergences: [], result: live[index] });
    }
  });

  test('asks for the save if the RTI lacks it', async () => {
    const { file } = await resumed();
    await expect(withRti((rti) => replay({ rti, file }))).rejects.toMatchObject({
      code: 'CannotReplay',
      message: expect.stringMatching(
        /"s", a save from before the recording, which must be in the data folder.*no save/,
      ),
    });
  });
});
