import type { ObjectModel } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import type { Count, Stream } from '../../core/monitor/traffic.js';
import type { Federation } from '../../core/state.js';
import { type ListQuery, matcher, pageOf, shortName } from './paging.js';
import type { Flow, TrafficView } from './views.js';

/** On each side of the diagram. */
const MOST_NAMED = 6;

type Tally<Key> = Map<Key, number>;

function add<Key>(tally: Tally<Key>, key: Key, messages: number): void {
  tally.set(key, (tally.get(key) ?? 0) + messages);
}

/** One alone is not lumped with "the others". */
function busiest(tally: Tally<string>): Set<string> {
  const ranked = [...tally].sort((a, b) => b[1] - a[1]).map(([name]) => name);
  return new Set(ranked.length > MOST_NAMED + 1 ? ranked.slice(0, MOST_NAMED) : ranked);
}

/** There may be 100,000 pairs, so they are walked once. */
function linksOf(streams: readonly Stream[]): TrafficView['links'] {
  const routed: Tally<Stream> = new Map();
  const sent: Tally<string> = new Map();
  const received: Tally<string> = new Map();
  for (const stream of streams) {
    let sum = 0;
    stream.receivers.forEach(({ messages }, receiver) => {
      sum += messages;
      add(received, receiver, messages);
    });
    if (sum === 0) continue;
    add(routed, stream, sum);
    add(sent, stream.sender, sum);
  }
  const [senders, receivers] = [busiest(sent), busiest(received)];
  const links = new Map<string | null, Tally<string | null>>();
  for (const [stream, sum] of routed) {
    const tally = ensure(links, senders.has(stream.sender) ? stream.sender : null, () => new Map());
    let rest = sum;
    for (const receiver of receivers) {
      const messages = stream.receivers.get(receiver)?.messages ?? 0;
      add(tally, receiver, messages);
      rest -= messages;
    }
    add(tally, null, rest);
  }
  return [...links].flatMap(([sender, tally]) =>
    [...tally].map(([receiver, messages]) => ({ sender, receiver, messages })),
  );
}

interface Pair {
  readonly stream: Stream;
  readonly receiver: string | null;
  readonly count: Count;
}

function flowsOf(model: ObjectModel, streams: readonly Stream[], query: ListQuery): TrafficView['flows'] {
  const matches = matcher(query.search);
  const classNameOf = ({ kind, classHandle }: Stream): string =>
    shortName((kind === 'update' ? model.objectClass(classHandle) : model.interactionClass(classHandle))?.name ?? '');

  // Only the busiest up to the end of the page are kept, since sorting them all would hold up the RTI.
  const wanted = query.offset + query.limit;
  const kept: Pair[] = [];
  let toBeat = -1;
  let total = 0;
  const trim = (): void => {
    kept.sort((a, b) => b.count.messages - a.count.messages).splice(wanted);
    toBeat = kept.at(-1)?.count.messages ?? toBeat;
  };
  const offer = (stream: Stream, receiver: string | null, count: Count): void => {
    total++;
    if (count.messages > toBeat && kept.push({ stream, receiver, count }) >= 2 * wanted) trim();
  };
  for (const stream of streams) {
    const isWanted = matches(stream.sender) || matches(classNameOf(stream));
    if (isWanted && stream.receivers.size === 0) offer(stream, null, stream);
    stream.receivers.forEach((count, receiver) => {
      if (isWanted || matches(receiver)) offer(stream, receiver, count);
    });
  }
  trim();
  const page = pageOf(kept, query, ({ stream, receiver, count: { messages, bytes } }): Flow => {
    return { sender: stream.sender, kind: stream.kind, className: classNameOf(stream), receiver, messages, bytes };
  });
  return { ...page, total };
}

export function traffic({ monitor, model }: Federation, query: ListQuery): TrafficView {
  const streams = [...(monitor?.traffic.streams() ?? [])];
  return {
    at: performance.now(),
    isPartial: monitor?.traffic.isPartial ?? false,
    links: linksOf(streams).filter(({ messages }) => messages > 0),
    flows: flowsOf(model, streams, query),
  };
}
