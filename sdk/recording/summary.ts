import type { ObjectModel } from '../../fom/index.js';
import type { LogicalTime } from '../../proto/generated/common.js';
import { earlier, later, type TimeImplementation } from '../../proto/time.js';
import { type Entry, isMessage, isStamped } from './entries.js';
import { Interpreter } from './events.js';
import { readFrames } from './reader.js';
import type { RecordResult } from './record.js';

export interface RecordedFederate {
  readonly name: string;
  readonly type: string;
  readonly messages: number;
}

export interface RecordingSummary {
  /** Undefined, like the time implementation and the model, if the recording ended before the federation began. */
  readonly federation: string | undefined;
  readonly timeImplementation: TimeImplementation | undefined;
  /** With all the modules that joiners added. */
  readonly model: ObjectModel | undefined;
  /** Federates had joined before the recording began. */
  readonly late: boolean;
  /** In the order of their names. */
  readonly federates: readonly RecordedFederate[];
  /** Updates, interactions and deletions. */
  readonly messages: number;
  readonly firstTime: LogicalTime | undefined;
  readonly lastTime: LogicalTime | undefined;
  /** `cut` if the recorder crashed, or is still writing. */
  readonly ending: RecordResult['ending'] | 'cut';
}

/** As `summarizeRecording`, and shows `visit` each entry on the way. */
export async function survey(
  file: string,
  visit: (entry: Entry, interpreter: Interpreter) => void,
): Promise<RecordingSummary> {
  const interpreter = new Interpreter(file);
  const federates = new Map<string, { name: string; type: string; messages: number }>();
  let began: Extract<Entry, { kind: 'began' }> | undefined;
  let firstTime: LogicalTime | undefined;
  let lastTime: LogicalTime | undefined;
  let ending = 'cut';
  let messages = 0;
  for await (const entries of readFrames(file)) {
    for (const entry of entries) {
      interpreter.eventOf(entry);
      visit(entry, interpreter);
      if (entry.kind === 'began') began = entry;
      if (entry.kind === 'ended') ending = entry.reason;
      if (entry.kind === 'joined' && !federates.has(entry.sender))
        federates.set(entry.sender, { name: entry.sender, type: entry.type, messages: 0 });
      if (!isMessage(entry)) continue;
      messages++;
      const sender = federates.get(entry.sender);
      if (sender) sender.messages++;
      if (!isStamped(entry)) continue;
      firstTime = earlier(firstTime ?? entry.time, entry.time);
      lastTime = later(lastTime ?? entry.time, entry.time);
    }
  }
  return {
    federation: began?.federation,
    timeImplementation: began?.timeImplementation as TimeImplementation | undefined,
    model: interpreter.model,
    late: began?.late ?? false,
    federates: [...federates.values()].sort((a, b) => (a.name < b.name ? -1 : 1)),
    messages,
    firstTime,
    lastTime,
    ending: ending as RecordingSummary['ending'],
  };
}

/** Reads and checks a whole recording. */
export function summarizeRecording(file: string): Promise<RecordingSummary> {
  return survey(file, () => {});
}
