import type { TlsOptions } from 'node:tls';
import type { Logger } from 'pino';
import type { Limits } from '../core/limits.js';
import type { Saves } from '../store/saves.js';
import type { Access } from './access.js';

/** PEM text. */
export interface TlsSettings {
  readonly cert: string | Buffer;
  readonly key: string | Buffer;
  /** If given, every client must show a certificate that this authority has signed. */
  readonly clientCa?: string | Buffer | undefined;
}

/** What every front end goes by. */
export interface HostSettings {
  readonly log: Logger;
  readonly droppedLogLines: () => number;
  readonly limits: Limits;
  readonly saves: Saves;
  readonly access: Access;
  readonly tls: TlsSettings | undefined;
  /** How long a federate whose connection was cut stays joined, so that it can resume. */
  readonly graceMs: number;
  /** If set, a federate that is silent, or reads nothing of a full queue, for this long is dropped. */
  readonly unresponsiveMs: number | undefined;
}

/** How long a new connection has to say who it is. */
export const HANDSHAKE_MS = 10_000;

export function tlsServerOptions({ cert, key, clientCa }: TlsSettings): TlsOptions {
  const asksClients = clientCa !== undefined;
  return {
    cert,
    key,
    ca: clientCa,
    requestCert: asksClients,
    rejectUnauthorized: asksClients,
    handshakeTimeout: HANDSHAKE_MS,
  };
}
