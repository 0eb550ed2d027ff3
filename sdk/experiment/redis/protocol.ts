// An experiment posts an offer, which expires unless it is renewed. Each worker answers with a verdict, and those that
// accept take runs from the offer's own BullMQ queue. So a worker with another model never holds up a run.
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { z } from 'zod';

export const PROTOCOL_VERSION = 1;
export const POLL_MS = 200;
/** How long an experiment may be silent, or cut off from Redis, before it counts as gone. */
export const OFFER_LIFE_MS = 30_000;
export const QUEUE_PREFIX = 'tutti:runs';

export const keys = {
  offers: 'tutti:offers',
  offer: (id: string): string => `tutti:offer:${id}`,
  verdicts: (id: string): string => `tutti:verdicts:${id}`,
  worker: (id: string): string => `tutti:worker:${id}`,
};

/** A flow model travels as data. A module never travels, not even as a path: the worker must have its own. */
export const offerSchema = z.object({
  version: z.literal(PROTOCOL_VERSION),
  name: z.string(),
  hash: z.string(),
  kernel: z.string(),
  /** Only to explain a refusal: a hash that depends on it covers it. */
  powers: z.string().optional(),
  flow: z.array(z.unknown()).optional(),
});

export type Offer = z.infer<typeof offerSchema>;

export const verdictSchema = z.discriminatedUnion('state', [
  z.object({ state: z.literal('checking') }),
  z.object({ state: z.literal('accepted'), threads: z.int().min(1) }),
  z.object({ state: z.literal('refused'), reason: z.string() }),
]);

export type Verdict = z.infer<typeof verdictSchema>;

export function decode<T>(schema: z.ZodType<T>, text: string): T | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function openQueue(redis: Redis, id: string): Queue {
  // The client reconnects by itself, and whoever polls notices an outage.
  return new Queue(id, { connection: redis, prefix: QUEUE_PREFIX }).on('error', () => {});
}

/** Removes all that an offer has in Redis. Its experiment does this, and so does each worker, in case that was killed. */
export async function removeOffer(redis: Redis, id: string): Promise<void> {
  await redis.del(keys.offer(id), keys.verdicts(id));
  const queue = openQueue(redis, id);
  try {
    await queue.obliterate({ force: true });
  } finally {
    await queue.close();
  }
  await redis.srem(keys.offers, id);
}
