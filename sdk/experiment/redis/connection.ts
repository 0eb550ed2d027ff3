import { Redis, type RedisOptions } from 'ioredis';
import { messageOf } from '../../../proto/error.js';
import { ExperimentError } from '../error.js';
import { OFFER_LIFE_MS } from './protocol.js';
import { checkServer, parseRedisUrl, tlsFor } from './server.js';

const CLOSING_PATIENCE_MS = 2000;

/** A connection and the duplicates that were made of it. */
interface Family {
  isHungUp: boolean;
  /** Those that are connected, or trying to be. */
  active: Set<Connection>;
}

/**
 * A client that can be ended for good. BullMQ waits on duplicates of it, and one that it is mending when it is closed
 * it connects again, which would keep the program alive for ever.
 */
export class Connection extends Redis {
  constructor(
    private readonly url: URL,
    options: Partial<Omit<RedisOptions, 'replyMapping'>> = {},
    private readonly family: Family = { isHungUp: false, active: new Set() },
  ) {
    super(url.href, { ...options, tls: tlsFor(url), lazyConnect: true, maxRetriesPerRequest: null });
    // Without a listener the client prints each failed attempt.
    this.on('error', () => {}).on('end', () => family.active.delete(this));
  }

  override connect(): Promise<void> {
    if (this.family.isHungUp) return Promise.reject(new Error('the connection to Redis was ended'));
    this.family.active.add(this);
    return super.connect();
  }

  // The cast is for the result's type, which follows a reply mapping in the options. BullMQ sets none.
  override duplicate = ((options?: Partial<RedisOptions>): Redis =>
    new Connection(this.url, options, this.family)) as Redis['duplicate'];

  /** Ends this connection and all its duplicates. */
  hangUp(): void {
    this.family.isHungUp = true;
    for (const connection of this.family.active) connection.disconnect();
  }
}

/** Fails at once if Redis is not there, or will not do. Once connected, it reconnects for ever. No message shows the password. */
export async function connectRedis(url: string): Promise<Connection> {
  const address = parseRedisUrl(url);
  const redis = new Connection(address);
  let cause: unknown;
  redis.on('error', (error) => {
    cause ??= error;
  });
  try {
    const info = redis.connect().then(() => redis.info());
    checkServer(await withinTime(info, OFFER_LIFE_MS));
    return redis;
  } catch (error) {
    redis.hangUp();
    throw new ExperimentError(`cannot use Redis at ${address.host}: ${messageOf(cause ?? error) || 'no connection'}`);
  }
}

/** While Redis is away a command waits for ever, which must not hold up an exit. */
export async function withinTime<T>(work: Promise<T>, milliseconds = CLOSING_PATIENCE_MS): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('it does not answer')), milliseconds);
    // A long wait is for a connection that keeps the program alive by itself until it is given up.
    if (milliseconds > CLOSING_PATIENCE_MS) timer.unref();
  });
  return Promise.race([work, timeout]).finally(() => clearTimeout(timer));
}
