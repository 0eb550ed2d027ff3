import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { type Queue, QueueEvents } from 'bullmq';
import { messageOf } from '../../../proto/error.js';
import { ExperimentError, RunnerError } from '../error.js';
import { powersHash } from '../models/arithmetic.js';
import { kernelHash } from '../models/fingerprint.js';
import type { ModelInfo } from '../models/model.js';
import { type Outcome, outcomeSchema, type Run, type Runner } from '../run.js';
import { type Connection, connectRedis, withinTime } from './connection.js';
import {
  decode,
  keys,
  OFFER_LIFE_MS,
  type Offer,
  openQueue,
  POLL_MS,
  PROTOCOL_VERSION,
  QUEUE_PREFIX,
  removeOffer,
  type Verdict,
  verdictSchema,
} from './protocol.js';

/** Enough queued that no worker waits for the next run. */
const LEAST_CAPACITY = 64;
const RUNS_PER_THREAD = 4;
/** How long workers have to answer, before the lack of a willing one is reported. */
const ANSWER_MS = 2000;

/** Hands runs to `tutti worker` processes through Redis. */
export class RedisRunner implements Runner {
  capacity = LEAST_CAPACITY;
  private readonly id = randomUUID();
  private readonly queue: Queue;
  private readonly events: QueueEvents;
  private readonly pending = new Map<string, { resolve(outcome: Outcome): void; reject(error: Error): void }>();
  private readonly closing = new AbortController();
  private readonly refusals = new Map<string, string>();
  private jobs = 0;
  private wasAccepted = false;
  private isWaiting = false;
  private failure: RunnerError | undefined;

  private constructor(
    private readonly redis: Connection,
    private readonly notify: (message: string) => void,
  ) {
    this.queue = openQueue(redis, this.id);
    this.events = new QueueEvents(this.id, { connection: redis, prefix: QUEUE_PREFIX, lastEventId: '0' })
      .on('completed', ({ jobId, returnvalue }) => this.settle(jobId, returnvalue))
      .on('failed', ({ jobId, failedReason }) => this.settle(jobId, new ExperimentError(failedReason)))
      .on('stalled', () => notify('A worker was lost, and its run is done again.'))
      .on('error', () => {});
  }

  static async open(url: string, model: ModelInfo, notify: (message: string) => void = () => {}): Promise<Runner> {
    const { name, hash, source } = model;
    const offer: Offer = {
      version: PROTOCOL_VERSION,
      name,
      hash,
      kernel: kernelHash(),
      ...('flow' in source ? source : { powers: powersHash() }),
    };
    const runner = new RedisRunner(await connectRedis(url), notify);
    runner.watch(offer).catch((error: unknown) => runner.fail(error));
    return runner;
  }

  run(run: Run): Promise<Outcome> {
    if (this.failure) return Promise.reject(this.failure);
    const jobId = `run-${this.jobs++}`;
    return new Promise((resolve, reject) => {
      this.pending.set(jobId, { resolve, reject });
      this.queue
        .add('run', run, { jobId, removeOnComplete: true, removeOnFail: true })
        .catch((error) => this.fail(error));
    });
  }

  async close(): Promise<void> {
    this.closing.abort();
    // Whatever cannot be removed now expires, or is removed by a worker.
    await Promise.allSettled(
      [this.events.close(), this.queue.close(), removeOffer(this.redis, this.id)].map((step) => withinTime(step)),
    );
    this.redis.hangUp();
  }

  /** Only a job's first result counts, however often it was run. */
  private settle(jobId: string, result: unknown): void {
    const job = this.pending.get(jobId);
    this.pending.delete(jobId);
    const { data: outcome } = outcomeSchema.safeParse(result);
    if (outcome) job?.resolve(outcome);
    else job?.reject(result instanceof Error ? result : new ExperimentError('a worker sent a malformed result'));
  }

  private fail(error: unknown): void {
    this.failure ??= error instanceof RunnerError ? error : new RunnerError(`Redis failed: ${messageOf(error)}`);
    for (const { reject } of this.pending.values()) reject(this.failure);
    this.pending.clear();
  }

  /** Posts the offer, keeps it alive and follows the workers, until it is closed. */
  private async watch(offer: Offer): Promise<void> {
    const { redis, id } = this;
    const { signal } = this.closing;
    await Promise.all([
      redis.set(keys.offer(id), JSON.stringify(offer), 'PX', OFFER_LIFE_MS),
      redis.sadd(keys.offers, id),
    ]);
    for (let lastWilling = Date.now(); !signal.aborted; await setTimeout(POLL_MS, undefined, { signal })) {
      const verdicts = await withinTime(this.poll(), OFFER_LIFE_MS);
      if (this.review(verdicts)) lastWilling = Date.now();
      else if (Date.now() - lastWilling > ANSWER_MS) this.reportNoWorker();
    }
  }

  /** The verdicts of the workers that are alive. */
  private async poll(): Promise<[worker: string, verdict: Verdict | undefined][]> {
    const { redis, id } = this;
    if (!(await redis.pexpire(keys.offer(id), OFFER_LIFE_MS))) {
      throw new RunnerError('Redis has lost the experiment, as it does when it restarts. Run it again to go on');
    }
    const verdicts = Object.entries(await redis.hgetall(keys.verdicts(id)));
    const beats = verdicts.length > 0 ? await redis.mget(verdicts.map(([worker]) => keys.worker(worker))) : [];
    return verdicts.filter((_, at) => beats[at]).map(([worker, text]) => [worker, decode(verdictSchema, text)]);
  }

  /** Tells whether any worker has accepted, or still may. */
  private review(verdicts: [string, Verdict | undefined][]): boolean {
    let threads = 0;
    for (const [worker, verdict] of verdicts) {
      if (verdict?.state === 'accepted') threads += verdict.threads;
      if (verdict?.state !== 'refused' || this.refusals.has(worker)) continue;
      this.refusals.set(worker, verdict.reason);
      this.notify(`Worker ${worker} refuses the experiment: ${verdict.reason}.`);
    }
    this.capacity = Math.max(LEAST_CAPACITY, threads * RUNS_PER_THREAD);
    if (threads > 0) [this.wasAccepted, this.isWaiting] = [true, false];
    return threads > 0 || verdicts.some(([, verdict]) => verdict?.state === 'checking');
  }

  private reportNoWorker(): void {
    if (this.refusals.size > 0 && !this.wasAccepted) {
      throw new RunnerError(`every worker refuses the experiment: ${[...new Set(this.refusals.values())].join('; ')}`);
    }
    if (!this.isWaiting) this.notify('Waiting for a worker. Start one with: tutti worker --redis URL');
    this.isWaiting = true;
  }
}
