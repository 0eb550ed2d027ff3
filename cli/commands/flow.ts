import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import type { FlowModel, FlowSpec, RunOptions } from '../../sdk/flow/index.js';
import type { TraceEntry } from '../../sdk/sim/index.js';
import { counted } from '../counted.js';
import { flowSamples } from '../experiment/support.js';
import {
  type JsonOption,
  jsonOption,
  nonNegativeNumber,
  positiveNumber,
  printResult,
  UsageError,
  wholeNumber,
} from '../options.js';

interface FlowOptions extends JsonOption {
  until?: number;
  warmUp?: number;
  seed: number;
  replication: number;
  csv?: boolean;
  check?: boolean;
  trace?: boolean;
  rti?: string;
  federation: string;
  with?: string[];
}

async function readSpec(file: string): Promise<FlowSpec> {
  const { FlowSpecError, readFlow } = await import('../../sdk/flow/index.js');
  try {
    return await readFlow(existsSync(file) ? file : (flowSamples.get(file) ?? file));
  } catch (error) {
    if (error instanceof FlowSpecError) throw new UsageError(`${file}: ${error.message}`);
    if (error instanceof Error && 'syscall' in error) throw new UsageError(`cannot read ${file}: ${error.message}`);
    throw error;
  }
}

function printTrace({ time, model, subject, action }: TraceEntry): void {
  console.error(`${time.toFixed(3).padStart(12)}  ${model}: ${subject} ${action}`);
}

async function printReport(models: FlowModel[], options: FlowOptions): Promise<void> {
  const { formatReport } = await import('../../sdk/stats/index.js');
  if (options.csv) {
    const rows = models.flatMap(({ name, sim }) =>
      sim.statistics.summaries().map((row) => ({ ...row, name: `${name}: ${row.name}` })),
    );
    console.log(formatReport(rows, 'csv'));
    return;
  }
  const reports = models.map(({ name, sim }) => {
    const { statistics, now, events, digest } = sim;
    return { name, warmUp: statistics.since, until: now, events, digest, statistics: statistics.summaries() };
  });
  const describe = ({ name, spec, sim }: FlowModel): string => {
    const period = `${sim.statistics.since} to ${sim.now} ${spec.timeUnit ?? ''}`.trimEnd();
    return `${name}, from ${period}: ${counted(sim.events, 'event')}, digest ${sim.digest}\n\n${sim.statistics.report()}`;
  };
  printResult(options, { models: reports }, () => models.map(describe).join('\n\n'));
}

async function runAsFederate(spec: FlowSpec, options: Omit<FlowOptions, 'trace'> & RunOptions): Promise<FlowModel> {
  const { join } = await import('../../sdk/federate/index.js');
  const { connectFlow, FlowModel, flowFomUrl, runPeriod } = await import('../../sdk/flow/index.js');
  const { attach, Simulator } = await import('../../sdk/sim/index.js');
  const { name } = spec;
  const { warmUp, until } = runPeriod([spec], options);
  let model!: FlowModel;
  // A restore calls this again if the model has run past the save.
  const build = (): InstanceType<typeof Simulator> => {
    const sim = new Simulator({ name, trace: options.trace });
    model = new FlowModel(sim, spec, { seed: options.seed, replication: options.replication });
    connectFlow(model);
    sim.statistics.resetAt(warmUp);
    return sim;
  };
  const federate = await join({ rti: options.rti, federation: options.federation, name, fom: flowFomUrl });
  try {
    console.error(`${name} has joined ${options.federation}, and starts with ${options.with?.join(', ')}.`);
    const bridge = await attach(build, federate, { startWith: options.with });
    await bridge.run(until);
    await federate.leave();
    return model;
  } finally {
    federate.close();
  }
}

async function run(files: string[], options: FlowOptions): Promise<void> {
  const { assembleFlow, FlowSpecError, runFlow } = await import('../../sdk/flow/index.js');
  const { SimulationError, Simulator } = await import('../../sdk/sim/index.js');
  const isFederated = options.rti !== undefined;
  if (isFederated !== (options.with !== undefined)) throw new UsageError('--rti and --with go together');
  if (isFederated && files.length > 1) throw new UsageError('--rti takes one file; start each model by itself');
  const specs: FlowSpec[] = [];
  for (const file of files) specs.push(await readSpec(file));
  const names = specs.map(({ name }) => name);
  try {
    if (options.check) {
      assembleFlow(new Simulator(), specs);
      printResult(options, { valid: true, models: names }, () => `No mistakes in ${names.join(', ')}.`);
      return;
    }
    const absent = new Set(specs.flatMap(({ links = [] }) => links.map(({ model }) => model)));
    for (const name of [...names, ...(options.with ?? [])]) absent.delete(name);
    for (const name of absent) console.error(`Links to ${name} lead nowhere, as that model is not in this run.`);
    const { until, warmUp, seed, replication } = options;
    const settings = { until, warmUp, seed, replication, trace: options.trace ? printTrace : undefined };
    const [first] = specs;
    await printReport(
      isFederated && first ? [await runAsFederate(first, { ...options, ...settings })] : runFlow(specs, settings),
      options,
    );
  } catch (error) {
    // These models hold no code, so what fails in one is a mistake in its file.
    throw error instanceof FlowSpecError || error instanceof SimulationError ? new UsageError(error.message) : error;
  }
}

export function registerFlow(program: Command): void {
  program
    .command('flow')
    .description('run flow models from their JSON files, linked to each other, and print their statistics')
    .argument('<file...>', `a flow model's file, or one of: ${[...flowSamples.keys()].join(', ')}`)
    .option('--until <time>', 'when the run ends (default: as the files say)', positiveNumber)
    .option('--warm-up <time>', 'when the statistics start (default: as the files say)', nonNegativeNumber)
    .option('--seed <n>', 'the seed', wholeNumber(0), 1)
    .option('--replication <n>', 'which independent run of that seed', wholeNumber(0, 2 ** 32), 0)
    .option('--rti <host:port>', 'run one model as a federate of this RTI')
    .option('--with <models>', 'with --rti: the other models, separated by commas', (list) =>
      list.split(',').map((name) => name.trim().normalize()),
    )
    .option('--federation <name>', 'with --rti: the federation to join or create', 'flow')
    .option('--check', 'only look for mistakes in the files')
    .option('--trace', 'print every step on standard error')
    .addOption(new Option('--csv', 'print the statistics as CSV').conflicts(['json', 'check']))
    .addOption(jsonOption())
    .action(run);
}
