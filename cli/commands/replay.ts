import type { Command } from 'commander';
import type { ReplayOptions as Playback, ReplayResult } from '../../sdk/recording/index.js';
import { counted } from '../counted.js';
import { stoppable } from '../mall/stoppable.js';
import { type JsonOption, jsonOption, positiveNumber, printResult } from '../options.js';
import { warnIfPartial, withRecordings } from '../recording/support.js';
import { connectionOf, type RtiOption, withRtiOptions } from '../service.js';
import { printable } from '../table.js';

interface ReplayOptions extends JsonOption, RtiOption {
  federation?: string;
  play?: string[];
  real?: string[];
  patience: number;
}

function collect(name: string, earlier: string[] = []): string[] {
  return [...earlier, name];
}

function describe({ played, messages, skipped, divergences }: ReplayResult): string {
  return [
    `Played ${counted(messages, 'message')} of ${played.join(', ')}.`,
    ...(skipped > 0 ? [`Skipped ${skipped} whose object had gone, or was another's.`] : []),
    ...divergences.map(({ explanation }) => `Diverged: ${explanation}`),
  ]
    .map(printable)
    .join('\n');
}

function replay(file: string, options: ReplayOptions): Promise<void> {
  const playback: Playback = {
    ...connectionOf(options),
    file,
    federation: options.federation,
    federates: options.play,
    waitFor: options.real,
    patienceMs: 1000 * options.patience,
    onReady: ({ played, waitFor }) =>
      console.error(
        printable(`Playing ${played.join(', ')}${waitFor.length > 0 ? `; now start ${waitFor.join(', ')}` : ''}`),
      ),
    onWait: (what) => console.error(printable(`Waiting for ${what}`)),
  };
  return withRecordings(async (sdk) => {
    const result = await stoppable((signal) => sdk.replay({ ...playback, signal }));
    warnIfPartial(file, result);
    printResult(options, result, describe);
    if (result.divergences.length > 0) process.exitCode = 1;
  });
}

export function registerReplay(program: Command): void {
  const command = program
    .command('replay')
    .description('play recorded federates back as stand-ins, so that the others can be run alone')
    .argument('<file>', 'the recording')
    .option('--real <name>', 'a federate that you will run yourself (default: those not played); repeatable', collect)
    .option('--play <name>', 'a federate to play (default: all that are not real); repeatable', collect)
    .option('--federation <name>', 'the federation to create or join (default: the recorded one)')
    .option('--patience <seconds>', 'how long to wait for a real federate to do as it did before', positiveNumber, 10);
  withRtiOptions(command).addOption(jsonOption()).action(replay);
}
