import type { Command } from 'commander';
import type { ListedSave } from '../../rti/index.js';
import { type JsonOption, jsonOption, nonNegativeNumber, printResult, UsageError } from '../options.js';
import { callApi, type HttpOption, httpOption } from '../rti-api.js';
import { printable, table } from '../table.js';

type SavesOptions = JsonOption & HttpOption & { federation?: string };

async function listSaves(options: SavesOptions): Promise<ListedSave[]> {
  const query = options.federation === undefined ? '' : `?federation=${encodeURIComponent(options.federation)}`;
  return (await callApi<{ saves: ListedSave[] }>(options, `/api/saves${query}`)).saves;
}

function describeSaves({ saves }: { saves: ListedSave[] }): string {
  if (saves.length === 0) return 'There are no saves.';
  const rows = saves.flatMap(({ summary, writtenAt, bytes }) => {
    if (!summary) return [];
    const { federation, label, time, federates } = summary;
    const earliest = federates.map(({ time }) => time).sort((a, b) => Number(a) - Number(b))[0];
    const names = federates.map(({ name }) => name).sort();
    return [
      [federation, label, time ?? earliest, writtenAt, bytes, names.join(', ')].map((cell) => String(cell ?? '-')),
    ];
  });
  const problems = saves.flatMap(({ file, problem }) => (problem === null ? [] : printable(`${file}: ${problem}`)));
  return [table([['FEDERATION', 'LABEL', 'TIME', 'WRITTEN', 'BYTES', 'FEDERATES'], ...rows]), ...problems].join('\n');
}

/** The federation that has a save of this label; of several, the one that is running. */
async function federationWith(label: string, options: SavesOptions): Promise<string> {
  const { federations } = await callApi<{ federations: { name: string }[] }>(options, '/api/federations');
  const running = federations.map(({ name }) => name);
  const saved = (await listSaves(options)).flatMap(({ summary }) =>
    summary?.label === label ? (summary.federation ?? running) : [],
  );
  const preferred = saved.filter((name) => running.includes(name));
  // With no such save, the RTI can say best what is wrong: the file may be damaged.
  const [first, ...others] = new Set([preferred, saved, running].find(({ length }) => length > 0));
  if (first === undefined) throw new UsageError(`There is no save "${printable(label)}". "tutti saves" lists them.`);
  if (others.length === 0) return first;
  throw new UsageError(`Choose one with --federation: ${printable([first, ...others].join(', '))}.`);
}

async function restore(label: string, options: SavesOptions & { wait: number }): Promise<void> {
  const federation = options.federation ?? (await federationWith(label, options));
  const path = `/api/federations/${encodeURIComponent(federation)}/restore`;
  const reminder = setTimeout(() => console.error('Waiting for the federates of the save to join and restore.'), 5000);
  try {
    const restored = await callApi<object>(options, path, { label, waitSeconds: options.wait }, 'unlimited');
    printResult(options, restored, () => `${printable(federation)}: restored.`);
  } finally {
    clearTimeout(reminder);
  }
}

export function registerSaves(program: Command): void {
  program
    .command('restore')
    .description('restore a federation from a save, once its federates have joined')
    .argument('<label>', 'the name of the save')
    .option('--federation <name>', 'needed if several have a save of that name')
    .option('--wait <seconds>', 'how long the federates may take to join', nonNegativeNumber, 30)
    .addOption(httpOption())
    .addOption(jsonOption())
    .action(restore);
  program
    .command('saves')
    .description('list the saves of an RTI, the latest first')
    .option('--federation <name>', 'only those of one federation')
    .addOption(httpOption())
    .addOption(jsonOption())
    .action(async (options: SavesOptions) => printResult(options, { saves: await listSaves(options) }, describeSaves));
}
