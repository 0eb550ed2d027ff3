import { createSecureContext } from 'node:tls';
import { type Logger, pino } from 'pino';
import { messageOf } from '../proto/error.js';
import { isLoopback } from '../proto/loopback.js';
import type { Transport } from '../proto/transport.js';
import { type Limits, resolveLimits } from './core/limits.js';
import { RtiCore } from './core/rti.js';
import { type FederationStatus, federationStatus } from './core/status.js';
import type { HttpExtension } from './http/extension.js';
import type { Listener } from './listener.js';
import { type Blocked, diagnose } from './operations/diagnosis.js';
import { logStalls } from './operations/stall-log.js';
import { Access, type TokenRule } from './session/access.js';
import { Host } from './session/host.js';
import { NativeSessions } from './session/native-sessions.js';
import { type HostSettings, type TlsSettings, tlsServerOptions } from './session/settings.js';
import { type ListedSave, saveStore } from './store/saves.js';

/** A front end listens only if it is given a port. Port 0 picks a free one. */
export interface RtiOptions {
  /** The address to listen on: 127.0.0.1 unless given. Any but a loopback address needs `tokens` or `insecure`. */
  host?: string | undefined;
  /** For gRPC and the socket lane. */
  grpcPort?: number | undefined;
  /** For the HLA 4 Federate Protocol, which existing Java and C++ federates speak. */
  hlaPort?: number | undefined;
  /** For the same protocol over WebSocket. */
  hlaWebSocketPort?: number | undefined;
  httpPort?: number | undefined;
  /** More routes for the HTTP front end. */
  httpExtensions?: readonly HttpExtension[] | undefined;
  /** A Unix socket for federates on this machine. */
  socketPath?: string | undefined;
  /** With any, every client but those in this process needs one. */
  tokens?: readonly TokenRule[] | undefined;
  /** Lets anyone who can reach `host` in. */
  insecure?: boolean | undefined;
  /** For every port. */
  tls?: TlsSettings | undefined;
  /** Host names by which HTTP clients may call an RTI that has no tokens. */
  allowedHosts?: readonly string[] | undefined;
  limits?: Partial<Limits> | undefined;
  /** How long a federate whose connection was cut may take to resume: 10 s unless given. */
  graceSeconds?: number | undefined;
  /** Drops a federate that does not respond for this long. Unless given, none is dropped for being busy. */
  unresponsiveSeconds?: number | undefined;
  /** After how long a federate that is blocked is logged, with the cause: 30 s unless given, and never with 0. */
  stallSeconds?: number | undefined;
  /** The folder for saves, which is made when first needed. Without one they last as long as this RTI. */
  data?: string | undefined;
  /** Nothing is logged unless this is given. */
  log?: Logger | undefined;
  /** How many lines the destination of `log` has dropped, for the metrics. */
  droppedLogLines?: (() => number) | undefined;
}

export interface Rti {
  /** For federates in this process. */
  readonly transport: Transport;
  /** Where each front end listens, as `host:port` or `unix:path`. */
  readonly addresses: Readonly<Partial<Record<'grpc' | 'socket' | 'hla' | 'hlaWebSocket' | 'http', string>>>;
  status(): FederationStatus[];
  /** Who is blocked, and by whom. */
  why(): Blocked[];
  /** The saves of one federation or of all, the latest first. */
  saves(federation?: string): Promise<ListedSave[]>;
  /** Tells the federates, and stops listening. */
  close(): Promise<void>;
}

const DEFAULT_HOST = '127.0.0.1';

/** The longest that a timer can wait. */
const MAX_SECONDS = 2_000_000;

function milliseconds(name: string, seconds: number): number {
  if (seconds >= 0 && seconds <= MAX_SECONDS) return Math.round(seconds * 1000);
  throw new RangeError(`The ${name} must be from 0 to ${MAX_SECONDS} seconds, not ${seconds}.`);
}

function settingsFrom(options: RtiOptions): HostSettings {
  const { host = DEFAULT_HOST, graceSeconds = 10, unresponsiveSeconds, tls } = options;
  // Node would take it for every address.
  if (host.trim() === '') throw new RangeError('The host is empty. Give an address, such as 127.0.0.1 or 0.0.0.0.');
  const access = new Access(options.tokens ?? []);
  if (access.isOpen && !options.insecure && !isLoopback(host)) {
    throw new RangeError(`Anyone who can reach ${host} could use this RTI. Give a token (TUTTI_TOKEN), or --insecure.`);
  }
  try {
    if (tls) createSecureContext(tlsServerOptions(tls));
  } catch (error) {
    throw new RangeError(
      `The TLS certificate and key cannot be used (${messageOf(error)}). Give a matching pair in PEM.`,
    );
  }
  return {
    log: options.log ?? pino({ enabled: false }),
    droppedLogLines: options.droppedLogLines ?? (() => 0),
    limits: resolveLimits(options.limits),
    saves: saveStore(options.data),
    access,
    tls,
    graceMs: milliseconds('grace period', graceSeconds),
    unresponsiveMs: unresponsiveSeconds ? milliseconds('unresponsive timeout', unresponsiveSeconds) : undefined,
  };
}

/** Rejects with a RangeError for options that make no sense, and with `ConnectionFailed` if it cannot listen. */
export async function startRti(options: RtiOptions = {}): Promise<Rti> {
  const {
    host: address = DEFAULT_HOST,
    grpcPort,
    hlaPort,
    hlaWebSocketPort,
    httpPort,
    socketPath,
    allowedHosts = [],
  } = options;
  const settings = settingsFrom(options);
  const host = new Host(new RtiCore(settings.saves, settings.limits), settings);
  const stallMs = milliseconds('stall time', options.stallSeconds ?? 30);
  const stopLoggingStalls = options.log && stallMs > 0 ? logStalls(host, stallMs) : undefined;
  const sessions = new NativeSessions(host);
  const listeners: Partial<Record<keyof Rti['addresses'], Listener>> = {};
  const close = async (): Promise<void> => {
    stopLoggingStalls?.();
    host.stop();
    await Promise.all(Object.values(listeners).map((listener) => listener.close()));
  };

  // A front end is loaded only when it is used, which keeps an embedded RTI quick to start.
  try {
    if (grpcPort !== undefined || socketPath !== undefined) {
      const { listenForNative } = await import('./grpc/listener.js');
      if (grpcPort !== undefined) listeners.grpc = await listenForNative(sessions, { host: address, port: grpcPort });
      if (socketPath !== undefined) listeners.socket = await listenForNative(sessions, { path: socketPath });
    }
    if (hlaPort !== undefined || hlaWebSocketPort !== undefined) {
      const { Hla4Sessions } = await import('./hla4/sessions.js');
      const hlaSessions = new Hla4Sessions(host);
      if (hlaPort !== undefined) {
        const { listenForHla4 } = await import('./hla4/listener.js');
        listeners.hla = await listenForHla4(hlaSessions, { host: address, port: hlaPort });
      }
      if (hlaWebSocketPort !== undefined) {
        const { listenForHla4WebSocket } = await import('./hla4/websocket.js');
        listeners.hlaWebSocket = await listenForHla4WebSocket(hlaSessions, { host: address, port: hlaWebSocketPort });
      }
    }
    if (httpPort !== undefined) {
      const { listenForHttp } = await import('./http/listener.js');
      listeners.http = await listenForHttp(host, {
        host: address,
        port: httpPort,
        allowedHosts,
        extensions: options.httpExtensions ?? [],
        transport: sessions.inProcess,
      });
    }
  } catch (error) {
    await close();
    throw error;
  }

  return {
    transport: sessions.inProcess,
    addresses: Object.fromEntries(Object.entries(listeners).map(([name, listener]) => [name, listener.address])),
    status: () => [...host.core.federations.values()].map(federationStatus),
    why: () => [...host.core.federations.values()].flatMap((federation) => diagnose(host, federation)),
    saves: (federation) => settings.saves.list(federation),
    close,
  };
}
