// Compares what each federate sent. How the federates' messages interleave varies from run to run, so it does not count.
import { isDeepStrictEqual } from 'node:util';
import { ensure } from '../../proto/collections.js';
import type { LogicalTime } from '../../proto/generated/common.js';
import { compareKeys, keyFromTag } from '../federate/envelope.js';
import { type RecordedEvent, type RecordedMessage, readRecording } from './events.js';

export type ComparedEvent = Extract<RecordedEvent, { className: string }>;

export interface Difference {
  readonly sender: string;
  /** The earlier of the two stamps. For events in receive order, the latest stamp before them. */
  readonly time: LogicalTime | undefined;
  /** What each recording has in that place: undefined where the sender has nothing more. */
  readonly left: ComparedEvent | undefined;
  readonly right: ComparedEvent | undefined;
}

export interface Comparison {
  /** How many events were found alike. */
  readonly matched: number;
  /** The earliest, or undefined if the recordings are equal. */
  readonly difference: Difference | undefined;
}

/** An event in its lane: one sender's events in timestamp order, or its others. */
interface Placed {
  readonly lane: string;
  readonly time: LogicalTime | undefined;
  readonly event: ComparedEvent;
}

/** Time Warp's sending order within an instant varies. Its keys do not, nor does the order of one object's updates. */
function orderInInstant(a: RecordedMessage, b: RecordedMessage): number {
  const [first, second] = [keyFromTag(a.tag), keyFromTag(b.tag)];
  if (first && second) return compareKeys(first, second);
  if (first || second) return first ? -1 : 1;
  const [one = '', other = ''] = [a.object, b.object];
  return one === other ? 0 : one < other ? -1 : 1;
}

async function* placedEvents(file: string, only: string | undefined): AsyncGenerator<Placed> {
  const instants = new Map<string, RecordedMessage[]>();
  const placed = (lane: string, instant: RecordedMessage[]): Placed[] =>
    instant.sort(orderInInstant).map((event) => ({ lane, time: event.time, event }));
  let time: LogicalTime | undefined;
  for await (const event of readRecording(file)) {
    if (!('className' in event)) continue;
    const isStamped = event.kind !== 'registered' && event.order === 'timestamp';
    const lane = `${isStamped ? 'T' : 'R'}${event.sender}`;
    if (isStamped) time = event.time;
    if (only !== undefined && lane !== only) continue;
    if (!isStamped) {
      yield { lane, time, event };
      continue;
    }
    const instant = ensure(instants, lane, () => []);
    if (instant[0] && instant[0].time !== time) yield* placed(lane, instant.splice(0));
    instant.push(event);
  }
  for (const [lane, instant] of instants) yield* placed(lane, instant);
}

function isSame(a: ComparedEvent, b: ComparedEvent): boolean {
  const plain = (event: ComparedEvent): object =>
    event.kind === 'registered' ? event : { ...event, tag: Buffer.from(event.tag) };
  return isDeepStrictEqual(plain(a), plain(b));
}

function differenceOf(left: Placed | undefined, right: Placed | undefined): Difference {
  const [first] = [left, right].flatMap((one) => one ?? []).sort(byTime) as [Placed];
  return { sender: first.event.sender, time: first.time, left: left?.event, right: right?.event };
}

function byTime(a: { time: LogicalTime | undefined }, b: { time: LogicalTime | undefined }): number {
  const [first = -1, second = -1] = [a.time, b.time];
  return first < second ? -1 : first > second ? 1 : 0;
}

/** The events of a lane that one side has and the other has not come to. */
interface Lane {
  side: number;
  waiting: Placed[];
  next: number;
  matched: number;
  state: 'open' | 'differs' | 'deferred';
}

const MAX_WAITING = 20_000;

/** A lane in which one side runs too far ahead gets a pass of its own, in which no more than an instant waits. */
async function comparePass(
  files: readonly string[],
  maxWaiting: number,
  only?: string,
): Promise<{ matched: number; differences: Difference[] }> {
  const sides = files.map((file) => ({ events: placedEvents(file, only), waiting: 0, isDone: false }));
  const lanes = new Map<string, Lane>();
  const differences: Difference[] = [];
  const size = (lane: Lane): number => lane.waiting.length - lane.next;
  const close = (lane: Lane, state: Lane['state']): void => {
    const side = sides[lane.side];
    if (side) side.waiting -= size(lane);
    Object.assign(lane, { state, waiting: [], next: 0 });
  };
  const differ = (lane: Lane, waiting: Placed | undefined, other?: Placed): void => {
    differences.push(lane.side === 0 ? differenceOf(waiting, other) : differenceOf(other, waiting));
    close(lane, 'differs');
  };

  try {
    for (;;) {
      const [side] = sides.filter(({ isDone }) => !isDone).sort((a, b) => a.waiting - b.waiting);
      if (!side) break;
      const index = sides.indexOf(side);
      const other = sides[1 - index] ?? side;
      const { value, done } = await side.events.next();
      side.isDone = done ?? false;
      if (done) continue;
      const lane = lanes.get(value.lane) ?? { side: index, waiting: [], next: 0, matched: 0, state: 'open' };
      lanes.set(value.lane, lane);
      if (lane.state !== 'open') continue;
      const first = lane.waiting[lane.next];
      if (first && lane.side !== index) {
        if (isSame(first.event, value.event)) {
          lane.matched++;
          other.waiting--;
          if (++lane.next * 2 >= lane.waiting.length)
            Object.assign(lane, { waiting: lane.waiting.slice(lane.next), next: 0 });
        } else differ(lane, first, value);
        continue;
      }
      lane.side = index;
      if (other.isDone) differ(lane, first ?? value);
      else if (lane.waiting.push(value) && ++side.waiting > maxWaiting && only === undefined)
        close(
          [...lanes.values()].reduce((a, b) => (size(a) > size(b) ? a : b)),
          'deferred',
        );
    }
  } finally {
    await Promise.all(sides.map(({ events }) => events.return(undefined)));
  }

  let matched = 0;
  for (const [name, lane] of lanes) {
    if (size(lane) > 0) differ(lane, lane.waiting[lane.next]);
    const alone = lane.state === 'deferred' ? await comparePass(files, maxWaiting, name) : undefined;
    matched += (alone ?? lane).matched;
    differences.push(...(alone?.differences ?? []));
  }
  return { matched, differences };
}

export async function compareWithin(maxWaiting: number, left: string, right: string): Promise<Comparison> {
  const { matched, differences } = await comparePass([left, right], maxWaiting);
  const [difference] = differences.sort((a, b) => byTime(a, b) || (a.sender < b.sender ? -1 : 1));
  return { matched, difference };
}

/** Compares the registrations, updates, interactions and deletions of two recordings, byte for byte. */
export function compareRecordings(left: string, right: string): Promise<Comparison> {
  return compareWithin(MAX_WAITING, left, right);
}
