// Sets the pace of an act. Before each entry, the stand-ins let time come as far as it had come, and the real
// federates get to do what they had done. That order is one in which things did happen, so it cannot deadlock.
import type { Bound, LogicalTime } from '../../../proto/generated/common.js';
import { earlier, lowerBound } from '../../../proto/time.js';
import type { Entry, MessageEntry } from '../entries.js';
import type { Cursor } from './cursor.js';
import type { Restores } from './restores.js';
import { type Act, finalBound, markOf, type Save } from './script.js';
import type { Stage } from './stage.js';
import type { StandIn } from './stand-in.js';

const MESSAGE_OVERHEAD_BYTES = 200;
/** The stand-ins advance after so much, and keep so many such batches ahead of the real federates at most. */
const BATCH_BYTES = 128 * 1024;
const BATCHES_AHEAD = 32;

export class Tempo {
  readonly #final: Bound;
  /** Those still to come. */
  readonly #saves: Save[];
  readonly #batchTimes: LogicalTime[] = [];
  #batchBytes = 0;
  #setbacksPassed = 0;
  #mark: Bound | undefined;
  #reached: LogicalTime | undefined;

  constructor(
    private readonly stage: Stage,
    readonly act: Act,
    private readonly restores: Restores,
    private readonly cursor: Cursor,
  ) {
    this.#final = finalBound(stage.script.timeImplementation);
    this.#saves = restores.savesIn(act);
  }

  /**
   * A real federate's save may have come before the stand-ins had done all that preceded it in the recording. So after
   * a restore they go through that again, waiting for nobody, and each does what it had not done when it was saved.
   */
  get isCatchingUp(): boolean {
    return this.cursor.position < this.act.first;
  }

  /** It must be given every entry. */
  follow(entry: Entry): void {
    if (this.isCatchingUp) return;
    this.#mark = markOf(entry, this.#final) ?? this.#mark;
    if (entry.kind === 'progress') this.#reached = entry.reached;
    this.stage.audience.expect(entry);
  }

  /** No further than time will be set back to, or be saved at. Gives the time that the stand-ins have let pass. */
  async advance(): Promise<LogicalTime | undefined> {
    const { setbacks } = this.act;
    while ((setbacks[this.#setbacksPassed]?.position ?? Number.POSITIVE_INFINITY) <= this.cursor.position)
      this.#setbacksPassed++;
    if (!this.#mark) return undefined;
    const [save] = this.#saves;
    const limits = [setbacks[this.#setbacksPassed]?.bound, save && this.restores.limitBefore(save)];
    const bound = limits.reduce<Bound>((lowest, limit) => lowerBound(lowest, limit ?? lowest), this.#mark);
    await Promise.all([...this.stage.cast.values()].map((standIn) => standIn.advance(bound)));
    return bound.time;
  }

  /** Precedes whatever takes effect at once, so that it finds the federation as it did in the recording. */
  async cue(next?: StandIn): Promise<void> {
    const { cast, audience } = this.stage;
    const time = await this.advance();
    await Promise.all([...cast.values()].map((standIn) => standIn !== next && standIn.settle()));
    if (this.isCatchingUp) return;
    await audience.waitForCues();
    if (time !== undefined && this.#reached !== undefined) await audience.letReach(earlier(time, this.#reached));
  }

  addToBatch({ tag, values }: MessageEntry): void {
    this.#batchBytes += MESSAGE_OVERHEAD_BYTES + tag.length;
    for (const { data } of values) this.#batchBytes += data.length;
  }

  get isBatchFull(): boolean {
    return this.#batchBytes >= BATCH_BYTES;
  }

  async endBatch(): Promise<void> {
    this.#batchBytes = 0;
    const time = await this.advance();
    await Promise.all([...this.stage.cast.values()].map((standIn) => standIn.settle()));
    if (time === undefined || time === this.#final.time) return;
    const due = this.#batchTimes.push(time) > BATCHES_AHEAD ? this.#batchTimes.shift() : undefined;
    if (due !== undefined) await this.stage.audience.waitToReach(due);
  }

  /** Has the present entry's save made again, if it is restored later. */
  async save(): Promise<void> {
    const [save] = this.#saves;
    if (save?.position !== this.cursor.position) return;
    await this.cue();
    await this.restores.save(save, () => {
      this.#saves.shift();
      return this.advance();
    });
  }
}
