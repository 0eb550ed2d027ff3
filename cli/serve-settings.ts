// The settings of `tutti serve`. A flag beats the environment, which beats the settings file.
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { messageOf } from '../proto/error.js';
import { resolveLimits } from '../rti/core/limits.js';
import type { RtiOptions, TlsSettings, TokenRule } from '../rti/index.js';
import { readPem } from '../sdk/federate/transports/target.js';
import { keyword } from '../sdk/json/parse.js';
import { readJsonFile } from './json-file.js';
import { LOG_LEVELS } from './log-destination.js';
import { UsageError } from './options.js';
import { DEFAULT_LIMITS, LEAST_MEMORY_MB, MOST_SECONDS, type StudioLimits } from './studio/protocol.js';

const port = z.int().min(0).max(65_535);
const path = z.string().min(1);
const seconds = z.number().min(0);
const limits = z.record(z.string(), z.number()).superRefine((given, context) => {
  try {
    resolveLimits(given);
  } catch (error) {
    context.addIssue(messageOf(error).replace(/\.$/, ''));
  }
});

export const settingsFile = z
  .strictObject({
    host: z.string(),
    grpcPort: port,
    hlaPort: port,
    hlaWebsocketPort: port,
    httpPort: port,
    socket: path,
    data: path,
    tokens: z.array(
      z.strictObject({
        token: z.string(),
        role: keyword('full', 'read').optional(),
        federation: z.string().optional(),
      }),
    ),
    insecure: z.boolean(),
    tlsCert: path,
    tlsKey: path,
    tlsClientCa: path,
    allowHost: z.array(z.string()),
    limits,
    grace: seconds,
    unresponsiveTimeout: seconds,
    stallAfter: seconds,
    studioSeconds: z.int().min(1).max(MOST_SECONDS),
    studioMemory: z.int().min(LEAST_MEMORY_MB),
    studioExperiments: z.int().min(0),
    logLevel: keyword(...LOG_LEVELS),
  })
  .partial();

export type Settings = z.infer<typeof settingsFile>;

/** As the command line and the environment give them. */
export interface ServeFlags extends Omit<Settings, 'tokens' | 'limits'> {
  config?: string;
  token?: string;
  readToken?: string;
  limit?: Record<string, number>;
}

const PATH_SETTINGS = ['socket', 'data', 'tlsCert', 'tlsKey', 'tlsClientCa'] as const;

/** Paths in the file count from the file's own folder. */
export function locatePaths(file: string, given: Settings): Settings {
  const settings = { ...given };
  for (const name of PATH_SETTINGS) settings[name] &&= resolve(dirname(file), settings[name]);
  return settings;
}

function pemIn(file: string): Buffer {
  try {
    return readPem(file);
  } catch (error) {
    const isUnreadable = error instanceof Error && 'syscall' in error;
    throw new UsageError(`${isUnreadable ? `Cannot read ${file}` : `${file} cannot be used`}: ${messageOf(error)}.`);
  }
}

function tlsFrom({ tlsCert, tlsKey, tlsClientCa }: Settings): TlsSettings | undefined {
  if (tlsCert && tlsKey)
    return { cert: pemIn(tlsCert), key: pemIn(tlsKey), clientCa: tlsClientCa ? pemIn(tlsClientCa) : undefined };
  if (tlsCert || tlsKey || tlsClientCa) throw new UsageError('TLS needs both --tls-cert and --tls-key.');
  return undefined;
}

export type ServeSettings = RtiOptions & { logLevel: string | undefined; studioLimits: StudioLimits };

/** `defaults` holds what the user did not set, and `flags` what the user did. */
export function serveSettings(
  defaults: ServeFlags,
  flags: ServeFlags,
  file: Settings = flags.config ? locatePaths(flags.config, readJsonFile(flags.config, settingsFile)) : {},
): ServeSettings {
  const settings = { ...defaults, ...file, ...flags };
  const tokens: TokenRule[] = [...(file.tokens ?? [])];
  if (flags.token) tokens.push({ token: flags.token.trim() });
  if (flags.readToken) tokens.push({ token: flags.readToken.trim(), role: 'read' });
  const { host, grpcPort, hlaPort, httpPort, insecure, logLevel } = settings;
  return {
    host,
    grpcPort,
    hlaPort,
    hlaWebSocketPort: settings.hlaWebsocketPort,
    httpPort,
    insecure,
    logLevel,
    tokens,
    data: settings.data,
    socketPath: settings.socket,
    tls: tlsFrom(settings),
    allowedHosts: settings.allowHost,
    limits: { ...file.limits, ...flags.limit },
    studioLimits: {
      seconds: settings.studioSeconds ?? DEFAULT_LIMITS.seconds,
      memoryMb: settings.studioMemory ?? DEFAULT_LIMITS.memoryMb,
      experiments: settings.studioExperiments ?? DEFAULT_LIMITS.experiments,
    },
    stallSeconds: settings.stallAfter,
    graceSeconds: settings.grace,
    unresponsiveSeconds: settings.unresponsiveTimeout,
  };
}
