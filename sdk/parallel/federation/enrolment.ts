import type { Declarations } from '../../bridge/declarations.js';
import { Subscriptions } from '../../bridge/subscriptions.js';
import type { Federate } from '../../federate/index.js';
import { ModelError } from '../error.js';
import type { Directory } from '../kernel/directory.js';
import { Lookaheads } from '../methods/lookaheads.js';
import { gatherGroups, zeroLookaheadGroups } from '../methods/zero-lookahead.js';

/** Time Warp needs some of the delay to spare, or it could not retract a message that has just the least. */
const OPTIMISTIC_SHARE = 0.99;
/** What a conservative federate spares is the span of events that it can handle for one grant. */
const CONSERVATIVE_SHARE = 0.5;

/** The least delay of all that leaves a place, or Infinity. It keeps processes with no lookahead between them together. */
export function settlePlaces(directory: Directory, here: number): number {
  const { places, model } = directory;
  for (const [name, place] of gatherGroups(directory, zeroLookaheadGroups(directory)))
    directory.named(name).place = place;
  const lookaheads = new Lookaheads(directory);
  const delays = Array.from({ length: places }, (_, there) => lookaheads.between(here, there));
  if (delays.includes(0))
    throw new ModelError('To be split over federates a model needs a `lookahead` above 0, or only `links`');
  const { outside } = model;
  const sent = [outside?.sends, outside?.objects, outside?.publishes, outside?.takes];
  if (outside && sent.some((classes) => classes?.length)) delays.push(outside.lookahead);
  return Math.min(...delays);
}

/** The lookahead to regulate with, unless the model sends nothing. The federate keeps its own, if that will do. */
export function lookaheadFor(federate: Federate, leastDelay: number, isOptimistic: boolean): number | undefined {
  if (typeof federate.time !== 'number')
    throw new ModelError('Logical processes need a federation with HLAfloat64Time');
  if (leastDelay === Number.POSITIVE_INFINITY) return undefined;
  const { lookahead = leastDelay * (isOptimistic ? OPTIMISTIC_SHARE : CONSERVATIVE_SHARE) } = federate;
  if (lookahead > 0 && (isOptimistic ? lookahead < leastDelay : lookahead <= leastDelay)) return lookahead;
  const limit = `${isOptimistic ? 'below' : 'at most'} the model's least delay of ${leastDelay}`;
  throw new ModelError(`The federate's lookahead of ${lookahead} must be above 0 and ${limit}. Join without one`);
}

/** What the processes of a place send and hear. `inboxClasses` carry events to each place of a split model. */
export function declarationsOf(directory: Directory, here: number, inboxClasses: readonly string[]): Declarations {
  const { outside } = directory.model;
  const { sends = [], receives = [], publishes = [], objects = [] } = outside ?? {};
  return {
    sends: [...sends, ...inboxClasses],
    publishes,
    shown: objects.filter(({ process }) => directory.named(process).place === here),
    subscriptions: [new Subscriptions({ ...outside, receives: [...receives, ...inboxClasses.slice(here, here + 1)] })],
  };
}
