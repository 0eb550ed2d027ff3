import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { compareRecordings, record, replay, summarizeRecording } from 'tutti-rti/recording';
import { describe, expect, test } from 'vitest';
import { compareWithin } from '../../sdk/recording/compare.js';
import { TEST_FOM } from '../support/federation.js';
import { against, member, messagesOf, recorded, sample, scratchFiles, VERSION_1, withRti } from './support.js';

const fresh = scratchFiles();
const say = (federate, text: string, time?: number) =>
  federate.sendInteraction(time === undefined ? 'Note' : 'Message', { text }, { time });

describe('recording', () => {
  test('keeps what is committed, by stamp and sender, and nothing that was retracted', async () => {
    const file = fresh();
    await recorded(file, async (rti) => {
      const [b, a] = [await member(rti, 'b', { lookahead: 1 }), await member(rti, 'a', { lookahead: 1 })];
      say(b, 'last', 9);
      const regretted = say(b, 'regretted', 8);
      say(b, 'second', 3);
      await Promise.all([a, b].map((one) => one.timeAdvanceRequest(2)));
      say(a, 'first', 3);
      await Promise.all([a, b].map((one) => one.timeAdvanceRequest(5)));
      await b.retract(regretted);
      await b.leave();
      await a.leave();
    });
    expect(await messagesOf(file)).toEqual(['a first@3', 'b second@3', 'b last@9']);
  });

  test('when stopped, leaves out what could still be retracted', async () => {
    const file = fresh();
    await recorded(file, async (rti) => {
      const a = await member(rti, 'a', { lookahead: 1 });
      say(a, 'final', 2);
      say(a, 'ahead', 50);
      await a.timeAdvanceRequest(5);
    });
    expect(await messagesOf(file)).toEqual(['a final@2']);
    expect((await summarizeRecording(file)).ending).toBe('stopped');
  });

  test('that begins late says so, and one that loses its RTI ends in good order', async () => {
    const file = fresh();
    const recorder = await withRti(async (rti) => {
      const a = await member(rti, 'a');
      say(a, 'missed');
      await a.queryLogicalTime();
      const started = await record({ rti, federation: 'test', file });
      say(a, 'heard');
      await a.queryLogicalTime();
      return started;
    });
    expect(await recorder.finished).toMatchObject({ ending: 'disconnected', messages: 1 });
    expect(await summarizeRecording(file)).toMatchObject({ late: true, ending: 'disconnected' });
    expect(await messagesOf(file)).toEqual(['a heard']);
  });

  test('names its modules without their folders, and replays where those are not', async () => {
    const [file, fom] = [fresh(), fresh('xml')];
    copyFileSync(TEST_FOM, fom);
    await recorded(file, async (rti) => {
      await member(rti, 'creator', { fom: [], publish: [] });
      const a = await member(rti, 'a', { fom });
      say(a, 'hello');
      await a.leave();
    });
    rmSync(fom);
    expect(readFileSync(file, 'latin1')).not.toContain(basename(dirname(fom)));
    expect((await summarizeRecording(file)).model.moduleNames).toEqual([basename(fom)]);
    expect(await withRti((rti) => replay({ rti, file }))).toMatchObject({ messages: 1, divergences: [] });
  });

  test('leaves a file that exists as it is', async () => {
    const file = fresh();
    writeFileSync(file, 'precious');
    await expect(recorded(file, () => {})).rejects.toMatchObject({ code: 'FileExists' });
    expect(readFileSync(file, 'utf8')).toBe('precious');
  });
});

describe('a replay', () => {
  test('of version 1, recorded again, equals it', async () => {
    const again = fresh();
    const played = await recorded(again, (rti) => replay({ rti, file: VERSION_1 }));
    expect(played).toMatchObject({ played: ['a', 'b'], messages: 8, skipped: 0 });
    expect(await compareRecordings(VERSION_1, again)).toEqual({ matched: 9, difference: undefined });
  });

  test('goes on without a real federate that no longer does what it did, and names it', async () => {
    const file = fresh();
    await recorded(file, async (rti) => {
      const [asker, answerer] = [await member(rti, 'asker'), await member(rti, 'answerer')];
      await answerer.subscribeInteractionClass('Note');
      const question = answerer.next('receiveInteraction');
      say(asker, 'why?');
      await question;
      say(answerer, 'because');
      await answerer.leave();
      await asker.leave();
    });
    const played = await against({ file, waitFor: ['asker'], patienceMs: 20 }, (rti) => member(rti, 'asker'));
    expect(played).toMatchObject({ messages: 1, diverged: ['asker'] });
  });

  test.for([
    [{ waitFor: ['c'] }, 'no federate "c", only a, b'],
    [{ waitFor: ['a', 'b'] }, 'no federate is left'],
    [{ waitFor: ['a'], federates: ['a'] }, 'cannot both'],
  ])('refuses %j', async ([options, words]) => {
    await expect(withRti((rti) => replay({ rti, file: VERSION_1, ...options }))).rejects.toMatchObject({
      code: 'CannotReplay',
      message: expect.stringContaining(words),
    });
  });
});

describe('comparing', () => {
  test('shows the first event that differs, from both sides', async () => {
    const other = fresh();
    await recorded(other, (rti) => sample(rti, 'changed'));
    expect((await compareRecordings(VERSION_1, other)).difference).toMatchObject({
      sender: 'a',
      time: 4,
      left: { values: { text: '=1+1' } },
      right: { values: { text: 'changed' } },
    });
  });

  test('ignores how senders interleave, however little it may hold, and finds a message that is missing', async () => {
    const talk = async (names: string[], count: (name: string) => number) => {
      const file = fresh();
      await recorded(file, async (rti) => {
        for (const name of names) {
          const federate = await member(rti, name);
          for (let number = 0; number < count(name); number++) say(federate, `${number}`);
          await federate.queryLogicalTime();
        }
      });
      return file;
    };
    const [ab, ba] = [await talk(['a', 'b'], () => 20), await talk(['b', 'a'], () => 20)];
    const short = await talk(['b', 'a'], (name) => (name === 'b' ? 19 : 20));
    for (const most of [3, 1000]) {
      expect(await compareWithin(most, ab, ba)).toEqual({ matched: 40, difference: undefined });
      expect(await compareWithin(most, ab, short)).toMatchObject({
        matched: 39,
        difference: { sender: 'b', left: { values: { text: '19' } }, right: undefined },
      });
    }
  });
});
