// The RTI as `tutti serve` and `tutti run` start it.
import { type DestinationStream, pino } from 'pino';
import { type Rti, startRti } from '../rti/index.js';
import { httpExtensions } from './http-extensions.js';
import { UsageError } from './options.js';
import type { ServeSettings } from './serve-settings.js';

const FRONT_ENDS: Record<string, string> = {
  grpc: 'gRPC',
  hla: 'Federate Protocol',
  hlaWebSocket: 'HLA over WebSocket',
  http: 'HTTP',
  socket: 'Unix socket',
};

export function describeAddresses(addresses: object): string {
  const lines = Object.entries(addresses).map(([key, address]) => `  ${(FRONT_ENDS[key] ?? key).padEnd(19)}${address}`);
  return ['Tutti is ready.', ...lines].join('\n');
}

export function startServer(
  { logLevel, studioLimits, ...settings }: ServeSettings,
  logTo: DestinationStream & { readonly dropped?: number },
): Promise<Rti> {
  const log = pino({ base: null, level: logLevel }, logTo);
  const droppedLogLines = (): number => logTo.dropped ?? 0;
  return startRti({ ...settings, log, droppedLogLines, httpExtensions: httpExtensions(studioLimits) }).catch(
    (error: unknown) => {
      throw error instanceof RangeError ? new UsageError(error.message) : error;
    },
  );
}
