import { type Command, Option } from 'commander';
import type { Result } from '../../../federates/town/town.js';
import { LAYOUTS, type Layout } from '../../mall/layouts.js';
import { type JsonOption, jsonOption, positiveNumber, printResult, UsageError, wholeNumber } from '../../options.js';
import { printable, table } from '../../table.js';

interface TownOptions extends JsonOption {
  seed?: number;
  until?: number;
  layout?: Layout;
  executor: 'conservative' | 'optimistic';
  regions: 'on' | 'off';
  rti?: string;
  federation: string;
  federate?: string;
}

function describe(result: Result): string {
  return table(Object.entries(result).map(([name, value]) => [name, String(value)]));
}

async function town(options: TownOptions): Promise<void> {
  const { DEFAULTS } = await import('../../../federates/town/town.js');
  const { FEDERATES, runFederate, runOnOneList, townResult } = await import('../../../federates/town/run.js');
  const {
    seed = DEFAULTS.seed,
    until = DEFAULTS.until,
    layout = 'in-process',
    executor,
    rti,
    federation,
    federate: name,
  } = options;
  const job = { federation, executor, parameters: { seed, until, regions: options.regions === 'on' } };
  if (name !== undefined) {
    if (!FEDERATES.includes(name))
      throw new UsageError(`there is no federate "${printable(name)}"; there are ${FEDERATES.join(', ')}`);
    return printResult(
      options,
      { name, ...(await runFederate({ ...job, name }, { rti, connectTimeoutMs: 30_000 })) },
      describe,
    );
  }
  if (layout === 'single' && rti !== undefined) throw new UsageError('the single layout has no RTI; leave --rti out');
  const results =
    layout === 'single'
      ? runOnOneList(job.parameters)
      : await (await import('../../town/layouts.js')).runFederation(job, layout, rti);
  printResult(options, townResult(results), describe);
}

export function registerTown(example: Command): void {
  example
    .command('town')
    .description('Time Warp vehicles, sequential signals and a depot, which share objects by region')
    .option('--seed <n>', 'the seed of all the random numbers (default: 1)', wholeNumber(0))
    .option('--until <seconds>', 'how long to simulate (default: 600)', positiveNumber)
    .addOption(new Option('--layout <layout>', 'where the models run (default: in-process)').choices(LAYOUTS))
    .addOption(
      new Option('--executor <name>', 'how the vehicles keep time')
        .choices(['conservative', 'optimistic'])
        .default('optimistic'),
    )
    .addOption(
      new Option('--regions <setting>', 'whether signals hear their own district only')
        .choices(['on', 'off'])
        .default('on'),
    )
    .option('--rti <host:port>', 'an RTI that is running, whose console then shows the town')
    .option('--federation <name>', 'the federation to create or join', 'town')
    .addOption(
      new Option(
        '--federate <name>',
        'run only this one, as a service: traffic, depot, or signals-a1 to signals-c2',
      ).conflicts('layout'),
    )
    .addOption(jsonOption())
    .action(town);
}
