import { hasCode, messageOf } from '../../proto/error.js';
import { toCsv } from '../stats/report.js';
import { type RecordedEvent, type RecordedMessage, readRecording } from './events.js';

export type ExportFormat = 'jsonl' | 'csv';

const COLUMNS = ['event', 'time', 'kind', 'sender', 'class', 'object', 'order', 'tag', 'member', 'value'];

function hex(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex');
}

/** JSON has no bytes, no 64-bit integers and no NaN: they become text, so that nothing is lost. */
function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (value instanceof Uint8Array) return hex(value);
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, plain(member)]));
}

function payloadOf(message: RecordedMessage): object {
  try {
    return { values: { ...message.values } };
  } catch (error) {
    if (!hasCode(error, 'CouldNotDecode')) throw error;
    return { encoded: Object.fromEntries(message.encoded), error: messageOf(error) };
  }
}

/** An event as plain data, as in a line of the JSON Lines export. */
export function eventToJson(event: RecordedEvent): Record<string, unknown> {
  if (!('encoded' in event)) return { ...event };
  const { kind, time, sender, className, object, order, tag, regions } = event;
  return plain({
    ...{ kind, time, sender, className, object, order },
    ...(kind !== 'deletion' && payloadOf(event)),
    ...(tag.length > 0 && { tag }),
    ...(regions.length > 0 && { regions }),
  }) as Record<string, unknown>;
}

type Cell = string | number | undefined;

/** Each number or text within a value, by its path. */
function leaves(path: string, value: unknown): [string, Cell][] {
  if (typeof value !== 'object' || value === null)
    return [[path, typeof value === 'boolean' ? String(value) : (value as Cell)]];
  const step = (key: string): string => (Array.isArray(value) ? `${path}[${key}]` : path ? `${path}.${key}` : key);
  const found = Object.entries(value).flatMap(([key, member]) => leaves(step(key), member));
  return found.length > 0 ? found : [[path, undefined]];
}

function csvRows(number: number, event: RecordedEvent): string {
  const { kind, time, sender, className, object, order, tag, values, regions: _, ...rest } = eventToJson(event);
  const cells = [number, time, kind, sender, className, object, order, tag] as Cell[];
  const said = Object.entries(rest).filter(([, one]) => one !== undefined && !(Array.isArray(one) && one.length === 0));
  return toCsv(leaves('', values ?? Object.fromEntries(said)).map((leaf) => [...cells, ...leaf]));
}

/** The text of an export, in pieces of whole lines. CSV has a row for each number or text within a message. */
export async function* exportRecording(file: string, format: ExportFormat): AsyncGenerator<string> {
  if (format !== 'jsonl' && format !== 'csv') throw new RangeError(`An export is jsonl or csv, not ${format}.`);
  // The header waits for the file to prove a recording.
  let header = format === 'csv' ? `${toCsv([COLUMNS])}\n` : '';
  let number = 0;
  for await (const event of readRecording(file)) {
    yield `${header}${format === 'csv' ? csvRows(++number, event) : JSON.stringify(eventToJson(event))}\n`;
    header = '';
  }
  if (header) yield header;
}
