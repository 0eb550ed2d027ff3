import type { Command } from 'commander';
import { DEFAULT_PLAN, mallFederates } from '../../federates/mall/plan.js';
import { type MallOptions, parametersOf, withMallOptions } from '../mall/options.js';
import { Progress } from '../mall/progress.js';
import { describeFederate } from '../mall/report.js';
import { positiveNumber, printResult, UsageError } from '../options.js';
import { printable } from '../table.js';

interface FederateOptions extends MallOptions {
  rti?: string;
  federation: string;
  connectTimeout: number;
}

async function federate(name: string, options: FederateOptions): Promise<void> {
  const { rti, federation, network, split, connectTimeout } = options;
  const plan = { federation, network, split };
  const members = mallFederates(plan);
  if (!members.includes(name)) {
    throw new UsageError(
      `there is no federate "${printable(name)}"; with --split ${split} there are ${members.join(', ')}`,
    );
  }
  const parameters = await parametersOf(options);
  const { runFederate } = await import('../../federates/mall/federate.js');
  const progress = new Progress(parameters.until);
  const lost: string[] = [];
  let start: number | undefined;

  const others = members.filter((member) => member !== name);
  const onJoin = (): void =>
    console.error(`${name} has joined ${printable(federation)}, and starts with ${others.join(', ')}`);
  const onLost = (other: string, reason: string): void => {
    if (!others.includes(other)) return;
    lost.push(other);
    progress.clear();
    console.error(`${other} was lost (${printable(reason)}), so the result may not be that of the whole mall`);
  };
  const onProgress = (time: number): void => {
    start ??= performance.now();
    progress.show(time);
  };
  const result = await runFederate(
    { name, parameters, plan },
    { rti, connectTimeoutMs: 1000 * connectTimeout, onJoin, onLost, onProgress },
  ).finally(() => progress.clear());
  const seconds = (performance.now() - (start ?? Number.NaN)) / 1000;
  const warning =
    lost.length > 0 ? `These are not the figures of the whole mall: ${lost.join(' and ')} went missing.` : undefined;
  printResult(options, { warning, name, ...result, lost, seconds }, () =>
    [warning ?? [], describeFederate(result, seconds)].flat().join('\n\n'),
  );
}

export function registerFederate(program: Command): void {
  const command = program
    .command('federate')
    .description('run one federate of the mall against an RTI; start them in any order, with the same options')
    .argument('<name>', 'food-court, bank or network; with --split, network-1 and so on')
    .option(
      '--rti <host:port>',
      'the address of the RTI (default: $TUTTI_RTI or 127.0.0.1:15160); TUTTI_TOKEN gives the token',
    )
    .option('--federation <name>', 'the federation to create or join', DEFAULT_PLAN.federation)
    .option('--connect-timeout <seconds>', 'how long to wait for the RTI to come up', positiveNumber, 30);
  withMallOptions(command).action(federate);
}
