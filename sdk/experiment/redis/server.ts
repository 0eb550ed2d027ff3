// Where a Redis is, and whether it can hold an experiment's queue.
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { ExperimentError } from '../error.js';

const CREDENTIALS = /(?<=\/\/)[^/?#]*(?=@)/;

/** Credentials that are no valid percent-encoding are meant as they are typed. */
function escapeStrayPercents(credentials: string): string {
  try {
    decodeURIComponent(credentials);
    return credentials;
  } catch {
    return credentials.replaceAll('%', '%25');
  }
}

/** Its error does not quote the text, which may hold a password. */
export function parseRedisUrl(text: string): URL {
  const escaped = text.replace(CREDENTIALS, escapeStrayPercents);
  const url = URL.canParse(escaped) ? new URL(escaped) : undefined;
  // A bare / ? or # ends the host early, and the start of the password would be taken for an address.
  const isCutShort = url && [url.pathname, url.hash, ...url.searchParams.keys()].some((part) => part.includes('@'));
  if (url?.host && ['redis:', 'rediss:'].includes(url.protocol) && !isCutShort) return url;
  throw new ExperimentError(
    'a Redis URL looks like redis://HOST:PORT or rediss://:PASSWORD@HOST:PORT, with %2F, %3F and %23 for any /, ? and # in the password',
  );
}

/** ioredis would send no server name, by which a shared host picks its certificate. An IP address cannot be one. */
export function tlsFor({ protocol, hostname }: URL): ConnectionOptions | undefined {
  if (protocol !== 'rediss:') return undefined;
  return hostname.startsWith('[') || isIP(hostname) ? {} : { servername: hostname };
}

/** Takes the answer to INFO, and throws the reason if that server will not do. */
export function checkServer(info: string): void {
  const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
  if (field('cluster_enabled') === '1')
    throw new Error('it is part of a cluster, and experiments need a single server');
  if (field('role') === 'slave') throw new Error('it is a replica; give the address of its primary');
  const policy = field('maxmemory_policy') ?? 'noeviction';
  // With no limit on its memory, no policy evicts.
  if (policy !== 'noeviction' && field('maxmemory') !== '0') {
    throw new Error(`its maxmemory-policy is ${policy}, under which it may drop runs; set that to noeviction`);
  }
}
