// A recorded restore is replayed as a restore, so the real federates go back through their own hooks. So is its save.
import { hasCode, messageOf } from '../../../proto/error.js';
import type { Bound } from '../../../proto/generated/common.js';
import { later, lowerBound } from '../../../proto/time.js';
import { type Act, cannotReplay, type Restore, type Save } from './script.js';
import type { Stage } from './stage.js';
import type { StandIn } from './stand-in.js';
import { Interrupted } from './waiting.js';

export class Restores {
  /** The saves that are restored, each with its label in the replay. */
  readonly #labels = new Map<Save, string>();

  constructor(private readonly stage: Stage) {
    const restores = stage.script.acts.flatMap(({ restore }) => restore ?? []);
    for (const { save } of restores) {
      if (!save) continue;
      const isNamed = this.#isReal(save) || restores.some((one) => one.save === save && this.#isReal(one));
      // Unless a real federate goes by the label, the replay leaves the recorded run's own save as it is.
      this.#labels.set(save, isNamed ? save.label : `replay of ${save.label}`);
    }
    const expected = restores.map((restore) => ({ label: this.#labelOf(restore), isOwn: restore.save !== undefined }));
    for (const standIn of stage.cast.values()) standIn.expectedRestores = expected;
  }

  /** The saves of an act that have to be made again, in order. */
  savesIn(act: Act): Save[] {
    return [...this.#labels.keys()].filter((save) => save.act === act).sort((a, b) => a.position - b.position);
  }

  /** How far time may go before a save, so that it finds the real federates where it did. */
  limitBefore({ times, time }: Save): Bound | undefined {
    const reached = [...times].flatMap(([name, at]) => (this.stage.audience.names.has(name) ? [at] : []));
    const latest = reached.length > 0 ? { time: reached.reduce(later), open: true } : undefined;
    if (time === undefined) return latest;
    return lowerBound({ time, open: false }, latest ?? { time, open: false });
  }

  /** `release` lets time go on from the limit. */
  async save(save: Save, release: () => Promise<unknown>): Promise<void> {
    const { file, script, audience, waiting } = this.stage;
    const label = this.#labels.get(save) ?? save.label;
    const standIn = this.#first();
    let wanted = (standIn.saves.get(label) ?? 0) + 1;
    standIn.saveFailure = undefined;
    if (this.#isReal(save)) {
      const isAlike = (other: Save): boolean => other.label === label && this.#isReal(other);
      wanted = script.saves.filter((other) => isAlike(other) && other.position <= save.position).length;
    } else await standIn.requestSave(label, save.time);
    await release();
    const isSaved = (): boolean => (standIn.saves.get(label) ?? 0) >= wanted;
    const isOver = (): boolean => isSaved() || standIn.saveFailure !== undefined;
    if (this.#isReal(save)) await audience.waitFor(save.requester ?? '', `save "${label}"`, isOver);
    else await waiting.until(isOver, `the save "${label}"`);
    if (isSaved()) return;
    const cause = standIn.saveFailure ?? `${save.requester} did not ask for it`;
    throw cannotReplay(file, `it restores "${save.label}", which was not saved this time: ${cause}`);
  }

  /** Asks for the restore, or waits until the real federate has. It ends in `Interrupted`, as the restore begins. */
  async bringAbout(restore: Restore): Promise<never> {
    const { file, audience, waiting } = this.stage;
    const { label, requester = '' } = restore;
    if (this.#isReal(restore)) {
      await audience.waitFor(requester, `restore "${label}"`, () => false);
      throw cannotReplay(file, `${requester} did not restore "${label}" as it did in the recording`);
    }
    await this.#first()
      .restore(this.#labelOf(restore))
      .catch((error: unknown) => {
        waiting.check();
        throw this.#failure(restore, error);
      });
    throw new Interrupted();
  }

  /** Sees the restore that has begun to its end, unless the next one begins first. They are numbered from 1. */
  async complete(number: number, { first, restore }: Act): Promise<void> {
    const { cast, audience, waiting } = this.stage;
    const standIns = [...cast.values()];
    waiting.resume(number);
    for (const standIn of standIns) await waiting.until(() => standIn.isRestoring, 'the restore to begin');
    try {
      await Promise.all(standIns.map((standIn) => standIn.completeRestore()));
      await waiting.until(() => audience.restores >= number, 'the restore to end');
      // A real federate may have asked for the restore before a stand-in had come to its part in `startWith`.
      for (const standIn of restore?.save ? [] : standIns) {
        const { ready } = standIn.role;
        if (ready && ready.position < first) await standIn.announce(ready.entry);
      }
    } catch (error) {
      if (!waiting.isInterrupted) throw this.#failure(restore, error);
    }
  }

  #failure(restore: Restore | undefined, error: unknown): unknown {
    if (!hasCode(error, 'RTIinternalError', 'FederateInternalError')) return error;
    const origin = restore?.save
      ? ''
      : ', a save from before the recording, which must be in the data folder of this RTI';
    return cannotReplay(this.stage.file, `it restores "${restore?.label}"${origin}. ${messageOf(error)}`);
  }

  #labelOf({ save, label }: Restore): string {
    return (save && this.#labels.get(save)) ?? label;
  }

  #isReal({ requester }: Save | Restore): boolean {
    return requester !== undefined && this.stage.audience.names.has(requester);
  }

  /** Nobody leaves before the last restore, so there is one. */
  #first(): StandIn {
    return this.stage.cast.values().next().value as StandIn;
  }
}
