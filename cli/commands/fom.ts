import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ModelReport } from '../../fom/check.js';
import type { ModuleSource } from '../../fom/model.js';
import type { MergedModel } from '../../fom/object-model.js';
import { counted } from '../counted.js';
import { type JsonOption, jsonOption, printResult, UsageError } from '../options.js';

interface CheckOptions extends JsonOption {
  strict?: boolean;
}

interface TypesOptions extends CheckOptions {
  out?: string;
}

interface Loaded {
  modules: ModuleSource[];
  model: MergedModel;
  report: ModelReport;
}

const WARNINGS_SHOWN = 20;

function listWarnings(heading: string, warnings: readonly string[]): string[] {
  if (warnings.length === 0) return [];
  const hidden = warnings.length - WARNINGS_SHOWN;
  const more = hidden > 0 ? [`and ${hidden} more; fom check --json lists all`] : [];
  return [[heading, ...warnings.slice(0, WARNINGS_SHOWN), ...more].join('\n  ')];
}

async function load(files: readonly string[], { strict }: CheckOptions): Promise<Loaded> {
  const { readModule } = await import('../../fom/read-module.js');
  const { standardMergedModel } = await import('../../fom/object-model.js');
  const { checkModel } = await import('../../fom/check.js');
  const modules = files.map((file) => readModule(file));
  const overruled: string[] = [];
  const model = standardMergedModel().extend(modules, undefined, (warning) => overruled.push(warning));
  const report = checkModel(model);
  const messages = [
    ...listWarnings("the standard's own data types stand, although", overruled),
    ...listWarnings('some values will be plain bytes, because', report.warnings),
  ];
  if (strict && messages.length > 0) throw new UsageError(messages.join('\n'));
  for (const message of messages) console.error(`warning: ${message}`);
  return { modules, model, report: { ...report, warnings: [...overruled, ...report.warnings] } };
}

function describe(report: ModelReport): string {
  return (
    `${counted(report.objectClasses, 'object class', 'object classes')} with ${counted(report.attributes, 'attribute')}, ` +
    `${counted(report.interactionClasses, 'interaction class', 'interaction classes')} with ${counted(report.parameters, 'parameter')}`
  );
}

async function check(files: string[], options: CheckOptions): Promise<void> {
  printResult(options, (await load(files, options)).report, describe);
}

async function types(files: string[], options: TypesOptions): Promise<void> {
  const { generateTypes } = await import('../../fom/generate.js');
  const { modules, model, report } = await load(files, options);
  // Without their folders, so that the output is the same on every machine.
  const source = generateTypes(
    model,
    modules.map(({ name, content }) => ({ name: basename(name), content })),
  );
  const { out } = options;
  if (out === undefined) return printResult(options, { ...report, source }, () => source.trimEnd());
  try {
    mkdirSync(dirname(out), { recursive: true });
    writeFileSync(out, source);
  } catch (error) {
    throw new UsageError(`Cannot write ${out}: ${error instanceof Error ? error.message : error}`);
  }
  printResult(options, { ...report, out }, () => `Wrote ${out}: ${describe(report)}`);
}

/** Also keeps `--out *.xml` from overwriting the first module. */
function typeScriptPath(path: string): string {
  if (!/\.[cm]?ts$/.test(path)) throw new InvalidArgumentError('Expected a name that ends in .ts.');
  return path;
}

export function registerFom(program: Command): void {
  const fom = program.command('fom').description('check object models and write TypeScript for them');
  const subcommand = (name: string, description: string): Command =>
    fom
      .command(name)
      .description(description)
      .argument('<file...>', 'FOM modules in any order: HLA 1.3 .fed, or IEEE 1516 XML of 2000, 2010 or 2025')
      .addOption(new Option('--strict', 'fail if a data type is undefined, has no codec or contradicts the standard'))
      .addOption(jsonOption());
  subcommand('check', 'merge and validate modules, and count their classes and members').action(check);
  subcommand('types', 'write TypeScript types and codecs for modules')
    .option('-o, --out <file>', 'the file to write, in place of standard output', typeScriptPath)
    .action(types);
}
