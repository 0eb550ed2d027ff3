import { setImmediate } from 'node:timers/promises';
import { Mrg32k3a, randomInt } from '../../random/index.js';
import { closedError, earliestFailure } from '../error.js';
import type { Turns } from '../methods/method.js';
import type { Model } from '../model.js';
import { type Call, type Crew, type EffectSink, invoke } from './crew.js';
import { Shard, type ShardCalls, type ShardSetup } from './shard.js';

const LONGEST_BLOCK_MS = 20;

interface Runner {
  readonly shard: Shard;
  readonly turns: Turns;
}

/**
 * Workers that take turns on the calling thread. With a seed, the order and length of the turns are random, so that
 * some workers run far ahead and meet stragglers, and the same seed repeats the same race.
 */
export class InterleavedCrew implements Crew {
  readonly heapBytes = 0;
  private readonly shards: Shard[];
  private readonly random: Mrg32k3a | undefined;
  private isClosed = false;

  constructor(
    model: Model,
    setup: ShardSetup,
    private readonly onEffects: EffectSink,
    seed: number | undefined,
  ) {
    this.shards = Array.from({ length: setup.memory.workers }, (_, place) => new Shard(model, setup, place));
    this.random = seed === undefined ? undefined : new Mrg32k3a({ seed });
  }

  async advance(from: number, until: number): Promise<number> {
    const running = this.shards.map((shard) => ({ shard, turns: shard.advance(from, until) }));
    let next = until;
    let pauseAt = performance.now() + LONGEST_BLOCK_MS;
    for (let runner = this.pick(running); runner !== undefined; runner = this.pick(running)) {
      const finished = this.takeTurns(runner, running);
      if (finished !== undefined) {
        next = finished;
        running.splice(running.indexOf(runner), 1);
      }
      this.onEffects(runner.shard.partition.place, runner.shard.takeEffects());
      if (performance.now() < pauseAt) continue;
      await setImmediate();
      if (this.isClosed) throw closedError();
      pauseAt = performance.now() + LONGEST_BLOCK_MS;
    }
    return next;
  }

  async call<Name extends Call>(
    name: Name,
    ...input: Parameters<ShardCalls[Name]>
  ): Promise<ReturnType<ShardCalls[Name]>[]> {
    return this.shards.map((shard) => invoke(shard, name, input));
  }

  async close(): Promise<void> {
    this.isClosed = true;
  }

  private pick(running: readonly Runner[]): Runner | undefined {
    return running[this.random ? randomInt(this.random, 0, running.length - 1) : 0];
  }

  /** Returns the runner's result once it has finished. */
  private takeTurns({ shard, turns }: Runner, running: readonly Runner[]): number | undefined {
    const { random } = this;
    if (random) shard.batchSize = 1 << randomInt(random, 0, 5);
    try {
      for (let left = random ? randomInt(random, 1, 4) : 1; left > 0; left--) {
        const turn = turns.next();
        if (turn.done) return turn.value;
      }
      return undefined;
    } catch (error) {
      // What a lone worker has committed is complete up to its failure, and helps to explain it.
      if (this.shards.length === 1) this.onEffects(0, { ...shard.takeEffects(), before: Number.POSITIVE_INFINITY });
      throw earliestFailure([error, ...running.flatMap(lastTurn)]);
    }
  }
}

/** Another worker may hold an earlier failure that the same GVT commits. */
function lastTurn({ turns }: Runner): unknown[] {
  try {
    turns.next();
    return [];
  } catch (error) {
    return [error];
  }
}
