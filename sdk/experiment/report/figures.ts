// How the reports write numbers and describe an experiment.
import { pow } from '../../random/index.js';
import type { Estimate, ExperimentResult, ScenarioResult } from '../results.js';

const MOST_DECIMALS = 10;

export function plain(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return '-';
  return String(Math.abs(value) >= pow(10, digits) ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Writes numbers to the place of the second digit of the least half-width, since later digits are noise. */
export function formatterFor(estimates: readonly (Estimate | undefined)[]): (value: number) => string {
  const least = estimates.reduce(
    (width, estimate) => (estimate && estimate.halfWidth > 0 ? Math.min(width, estimate.halfWidth) : width),
    Number.POSITIVE_INFINITY,
  );
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(least)));
  if (!Number.isFinite(least) || decimals > MOST_DECIMALS) return (value) => plain(value);
  return (value) => (Number.isFinite(value) ? value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '') : '-');
}

export function signed(text: string): string {
  return /^[\d.]*[1-9]/.test(text) ? `+${text}` : text;
}

export function percent(share: number): string {
  return `${plain(share * 100, 6)}%`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Looks a scenario's estimates, or its differences, up by measure. */
export function byMeasure<T extends { measure: string }>(items: readonly T[] | undefined): Map<string, T> {
  return new Map(items?.map((item) => [item.measure, item]));
}

/** One value, or the range of those that the scenarios have. */
function spread(
  results: readonly ScenarioResult[],
  read: (result: ScenarioResult) => number | null,
): string | undefined {
  const values = [...new Set(results.flatMap((result) => read(result) ?? []))].sort((a, b) => a - b);
  return values.length > 1 ? `${values[0]} to ${values.at(-1)}` : values[0]?.toString();
}

/** The conditions of an experiment, each with its label. */
export function factsOf({ results, model, level }: ExperimentResult): [label: string, value: string][] {
  const time = (value: string | undefined): string | undefined => value && `${value} ${model.timeUnit ?? ''}`.trimEnd();
  const facts: [string, string | undefined][] = [
    ['Replications', spread(results, ({ replications }) => replications)],
    ['Run length', time(spread(results, ({ until }) => until))],
    ['Warm-up', results.some(({ warmUp }) => warmUp > 0) ? time(spread(results, ({ warmUp }) => warmUp)) : undefined],
    ['Seed', spread(results, ({ seed }) => seed)],
    ['Confidence', percent(level)],
  ];
  return facts.flatMap(([label, value]): [string, string][] => (value ? [[label, value]] : []));
}

/** The parameters that are the same in every scenario, and that their names leave out. */
export function fixedParameters({ results }: ExperimentResult): string {
  const [first] = results;
  return Object.entries(first?.parameters ?? {})
    .filter(([name, value]) => results.every(({ parameters }) => parameters[name] === value))
    .map(([name, value]) => `${name}=${value}`)
    .filter((text) => !first?.scenario.split(', ').includes(text))
    .join(', ');
}

/** What a reader must know before trusting the figures. */
export function notesOn({ selection, results, interrupted }: ExperimentResult): string[] {
  const notes: string[] = [];
  if (selection) {
    const { where, rank, confident, among } = selection;
    const filter = where?.length ? ` where ${where.join(' and ')}${confident ? ' over the whole interval' : ''}` : '';
    const order = rank?.length ? `, ranked by ${rank.join(', ')}` : '';
    notes.push(`${results.length} of ${counted(among, 'scenario')}${filter}${order}.`);
  }
  const repeated = results.filter(({ replications }) => replications > 1);
  if (repeated.length > 0 && repeated.every(({ estimates }) => estimates.every(({ sd }) => !(sd > 0)))) {
    notes.push('Every replication gave the same figures. A random model in code must use the streams of its context.');
  }
  const short = results.filter(({ precisionReached }) => precisionReached === false).length;
  if (interrupted) notes.push('Interrupted: these results are from the runs that had finished.');
  else if (short > 0) notes.push(`${counted(short, 'scenario')} reached the most replications before the precision.`);
  return notes;
}
