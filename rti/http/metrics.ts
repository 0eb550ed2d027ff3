import { Counter, collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import type { Federate, Federation } from '../core/state.js';
import { queuedMessages } from '../core/time/clock.js';
import type { Host } from '../session/host.js';

type Measure<Subject> = readonly [
  name: string,
  help: string,
  valueOf: (subject: Subject, host: Host) => number | undefined,
];

function numberOf(time: number | bigint | undefined): number | undefined {
  return time === undefined ? undefined : Number(time);
}

const OF_FEDERATIONS: readonly Measure<Federation>[] = [
  ['federates', 'Joined federates', ({ federates }) => federates.size],
  ['objects', 'Object instances', ({ objects }) => objects.size],
  ['regions', 'Regions', ({ regions }) => regions.byHandle.size],
  ['paused', '1 while an operator has paused the federation', ({ pause }) => (pause ? 1 : 0)],
];

const OF_FEDERATES: readonly Measure<Federate>[] = [
  ['federate_time', 'The logical time last granted', ({ clock }) => Number(clock.time)],
  [
    'federate_galt',
    'The least stamp that may still arrive',
    (federate) => numberOf(federate.federation.timeBoard.galt(federate)?.time),
  ],
  ['federate_advancing', '1 while an advance is pending', ({ clock }) => (clock.advance ? 1 : 0)],
  [
    'federate_seconds_since_time_moved',
    'Since its last request or grant',
    ({ connection }, host) => host.sinceTimeMoved(connection) / 1000,
  ],
  ['federate_queued_messages', 'Messages that wait for its time', ({ clock }) => queuedMessages(clock)],
  [
    'federate_unread_bytes',
    'What it has yet to read or acknowledge',
    ({ connection }, host) => host.peerOf(connection)?.backlogBytes(),
  ],
];

const COUNTERS = [
  ['calls', 'Calls that were run'],
  ['refusals', 'Calls that were refused'],
  ['callbacks', 'Callbacks that were sent'],
  ['losses', 'Federates that went without resigning'],
  ['log_lines_dropped', 'Log lines that could not be written'],
] as const;

let processMetrics: Registry | undefined;

/** Reads the figures off the RTI when they are asked for, so they cost nothing in between. */
export async function metricsText(host: Host, federations: readonly Federation[], isForAll: boolean): Promise<string> {
  const registry = new Registry();
  const registers = [registry];
  for (const [name, help, measure] of OF_FEDERATIONS) {
    const gauge = new Gauge({ name: `tutti_${name}`, help, labelNames: ['federation'], registers });
    for (const federation of federations) gauge.set({ federation: federation.name }, measure(federation, host) ?? 0);
  }
  const federates = federations.flatMap((federation) => [...federation.federates.values()]);
  for (const [name, help, measure] of OF_FEDERATES) {
    const gauge = new Gauge({ name: `tutti_${name}`, help, labelNames: ['federation', 'federate'], registers });
    for (const federate of federates) {
      const value = measure(federate, host);
      if (value !== undefined) gauge.set({ federation: federate.federation.name, federate: federate.name }, value);
    }
  }
  if (!isForAll) return registry.metrics();

  const totals = { ...host.totals, log_lines_dropped: host.settings.droppedLogLines() };
  for (const [name, help] of COUNTERS) new Counter({ name: `tutti_${name}_total`, help, registers }).inc(totals[name]);
  if (!processMetrics) {
    // These observe the process from the first request on, and cannot be stopped, so all RTIs in it share them.
    processMetrics = new Registry();
    collectDefaultMetrics({ register: processMetrics, eventLoopMonitoringPrecision: 100 });
  }
  return Registry.merge([registry, processMetrics]).metrics();
}
