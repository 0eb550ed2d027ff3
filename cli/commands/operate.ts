import { setTimeout as delay } from 'node:timers/promises';
import type { Command } from 'commander';
import type { Blocked, FederationStatus } from '../../rti/index.js';
import { type JsonOption, jsonOption, printResult, UsageError } from '../options.js';
import { callApi, type HttpOption, httpOption } from '../rti-api.js';
import { printable } from '../table.js';

type ActionOptions = JsonOption & HttpOption & { federation?: string };

function describeBlocked({ blocked }: { blocked: Blocked[] }): string {
  const hasSeveral = new Set(blocked.map(({ federation }) => federation)).size > 1;
  const lines = blocked.map(({ federation, explanation }) =>
    printable(`${hasSeveral ? `${federation}: ` : ''}${explanation}.`),
  );
  return lines.join('\n') || 'Nobody is blocked.';
}

async function allFederations(options: HttpOption): Promise<FederationStatus[]> {
  return (await callApi<{ federations: FederationStatus[] }>(options, '/api/federations')).federations;
}

async function onlyFederation(options: HttpOption): Promise<string> {
  const federations = await allFederations(options);
  const [first, ...others] = federations;
  if (!first) throw new UsageError('The RTI has no federation.');
  if (others.length === 0) return first.name;
  throw new UsageError(`Choose one with --federation: ${printable(federations.map(({ name }) => name).join(', '))}.`);
}

const POLL_MS = 100;

async function awaitSave(requested: FederationStatus, options: HttpOption, label: string): Promise<FederationStatus> {
  let status: FederationStatus | undefined = requested;
  for (let polls = 0; status?.saving === label; polls++) {
    if (polls * POLL_MS === 5000) console.error('Still saving. "tutti why" says whom it waits for.');
    await delay(POLL_MS);
    status = (await allFederations(options)).find(({ name }) => name === requested.name);
  }
  if (status?.lastSave?.label !== label)
    throw new Error('The save was replaced by another, or its federation has ended.');
  if (status.lastSave.failure !== null) throw new Error(`The save failed: ${printable(status.lastSave.failure)}`);
  return status;
}

/** An action of the HTTP API, which has at most one argument. */
interface Action {
  name: string;
  description: string;
  outcome: string;
  argument?: { name: string; description: string };
  finish?(status: FederationStatus, options: HttpOption, argument: string): Promise<FederationStatus>;
}

const ACTIONS: readonly Action[] = [
  { name: 'pause', description: 'hold back all time grants', outcome: 'paused' },
  { name: 'step', description: 'pause, but for one round of grants', outcome: 'paused after one more round' },
  { name: 'resume', description: 'end a pause', outcome: 'running' },
  {
    name: 'evict',
    description: 'disconnect a federate and resign it',
    outcome: 'evicted',
    argument: { name: 'federate', description: 'its name, as "tutti status" shows it' },
  },
  {
    name: 'save',
    description: 'save a federation',
    outcome: 'saved',
    argument: { name: 'label', description: 'the name by which to restore the save' },
    finish: awaitSave,
  },
  { name: 'abort', description: 'abort a save or restore that is stuck', outcome: 'aborted' },
];

function addAction(program: Command, { name, description, outcome, argument, finish }: Action): void {
  const command = program
    .command(name)
    .description(description)
    .option('--federation <name>', 'needed if the RTI has more than one')
    .addOption(httpOption())
    .addOption(jsonOption());
  if (argument) command.argument(`<${argument.name}>`, argument.description);
  command.action(async () => {
    const options = command.opts<ActionOptions>();
    const [given = ''] = command.args;
    const federation = options.federation ?? (await onlyFederation(options));
    const path = `/api/federations/${encodeURIComponent(federation)}/${name}`;
    const status = await callApi<FederationStatus>(options, path, argument ? { [argument.name]: given } : {});
    printResult(
      options,
      (await finish?.(status, options, given)) ?? status,
      () => `${printable(federation)}: ${outcome}.`,
    );
  });
}

export function registerOperate(program: Command): void {
  program
    .command('why')
    .description('say who is blocked, by whom, and why')
    .addOption(httpOption())
    .addOption(jsonOption())
    .action(async (options: JsonOption & HttpOption) => {
      printResult(options, await callApi<{ blocked: Blocked[] }>(options, '/api/why'), describeBlocked);
    });
  for (const action of ACTIONS) addAction(program, action);
}
