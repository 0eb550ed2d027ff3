// Finds what each federate of a federation is waiting for.
import { append } from '../../proto/collections.js';
import type { Bound } from '../../proto/generated/common.js';
import { nameInReadyLabel } from '../../proto/start.js';
import { precedes } from '../../proto/time.js';
import { awaitedNames, isStarting } from '../core/federation/starting.js';
import type { Federate, Federation } from '../core/state.js';
import type { Host } from '../session/host.js';

export type WaitKind = 'time' | 'pause' | 'start' | 'synchronization' | 'save' | 'restore' | 'reader';

export interface Wait {
  readonly kind: WaitKind;
  /** What follows the federate's name, such as "wants 130". */
  readonly wish: string;
  /** The likeliest to be the root cause comes first. */
  readonly blockers: readonly Federate[];
  /** For the start: the names of those that have not even joined. */
  readonly absent?: readonly string[];
  /** For time: the GALT that it needs. */
  readonly needed?: Bound;
}

/** With a thousand federates in step, each may wait for all the others. */
const MOST_BLOCKERS = 100;

export type Waits = ReadonlyMap<Federate, readonly Wait[]>;

type Note = (federate: Federate, wait: Wait) => void;

function timeWaits({ federates, timeBoard, pause }: Federation, note: Note): void {
  const isWaiting = (federate: Federate): number => (timeBoard.neededBy(federate) ? 1 : 0);
  const regulators = [...federates.values()]
    .flatMap((federate) => {
      const bound = timeBoard.boundOf(federate);
      return bound ? [{ federate, bound }] : [];
    })
    .sort((a, b) => {
      if (precedes(a.bound, b.bound)) return -1;
      return precedes(b.bound, a.bound) ? 1 : isWaiting(a.federate) - isWaiting(b.federate);
    })
    .slice(0, MOST_BLOCKERS + 1);
  for (const federate of federates.values()) {
    const needed = timeBoard.neededBy(federate);
    if (!needed) continue;
    const { advance, time } = federate.clock;
    const wish = advance ? `wants ${advance.time}` : `wants to become constrained at ${time}`;
    const blockers = regulators
      .filter((other) => other.federate !== federate && precedes(other.bound, needed))
      .map((other) => other.federate);
    if (blockers.length > 0) note(federate, { kind: 'time', wish, blockers, needed });
    else if (pause) note(federate, { kind: 'pause', wish, blockers });
  }
}

function regulationWaits({ horizons }: Federation, note: Note): void {
  const blockers = horizons.holders.slice(0, MOST_BLOCKERS);
  const wish = 'wants to regulate, and waits for the horizons to be given back';
  for (const federate of horizons.joiners.keys()) note(federate, { kind: 'time', wish, blockers });
}

/** The members that have done their part wait for those that have not. */
function groupWaits(
  members: Iterable<Federate>,
  isLate: (federate: Federate) => boolean,
  kind: WaitKind,
  wish: string,
  note: Note,
): void {
  const all = [...members];
  const blockers = all.filter(isLate).slice(0, MOST_BLOCKERS);
  if (blockers.length === 0) return;
  for (const federate of all) if (!isLate(federate)) note(federate, { kind, wish, blockers });
}

function startWaits({ federates, federatesByName }: Federation, note: Note): void {
  const starters = [...federates.values()].flatMap((federate) => {
    const names = awaitedNames(federate);
    return names ? [{ federate, names }] : [];
  });
  const missing = [...new Set(starters.flatMap(({ names }) => names))].slice(0, MOST_BLOCKERS);
  if (missing.length === 0) return;
  const blockers = missing.flatMap((name) => federatesByName.get(name) ?? []);
  const absent = missing.filter((name) => !federatesByName.has(name));
  for (const { federate } of starters) note(federate, { kind: 'start', wish: 'waits to start', blockers, absent });
}

function saveWaits({ saving: { operation, request }, federates }: Federation, note: Note): void {
  if (operation) {
    const { kind, label, participants } = operation;
    const isLate = (federate: Federate): boolean => participants.get(federate)?.step !== 'done';
    groupWaits(participants.keys(), isLate, kind, `waits for the ${kind} "${label}"`, note);
  } else if (request) {
    const isStopped = ({ clock }: Federate): boolean => clock.pause === 'forSave';
    const isLate = (federate: Federate): boolean =>
      federate.clock.constraint === 'on' && !isStopped(federate) && !request.ready.has(federate);
    const concerned = [...federates.values()].filter((federate) => isStopped(federate) || isLate(federate));
    groupWaits(concerned, isLate, 'save', `is stopped at the save "${request.label}"`, note);
  }
}

function readerWaits(host: Host, { federates }: Federation, note: Note): void {
  const byPeer = new Map<unknown, Federate>(
    [...federates.values()].map((federate) => [host.peerOf(federate.connection), federate]),
  );
  for (const federate of federates.values()) {
    const peer = host.peerOf(federate.connection);
    const blockers = (peer ? host.backpressure.readersHolding(peer) : []).flatMap((reader) => byPeer.get(reader) ?? []);
    const others = blockers.filter((reader) => reader !== federate);
    if (others.length === 0) continue;
    const isHeldAtStart = isStarting(federate) && others.every((other) => !host.peerOf(other.connection)?.isAttached);
    if (!isHeldAtStart) note(federate, { kind: 'reader', wish: 'is held back from sending more', blockers: others });
    else if (peer?.isAttached) note(federate, { kind: 'start', wish: 'waits to start', blockers: others });
  }
}

export function waitsIn(host: Host, federation: Federation): Waits {
  const waits = new Map<Federate, Wait[]>();
  const note: Note = (federate, wait) => append(waits, federate, wait);
  readerWaits(host, federation, note);
  saveWaits(federation, note);
  // Time stands still during a save or restore, whatever the bounds.
  if (!federation.saving.operation) timeWaits(federation, note);
  regulationWaits(federation, note);
  startWaits(federation, note);
  for (const { label, members, awaited } of federation.synchronizationPoints.values()) {
    // Nobody waits for these to complete, and they never do while an onlooker is joined.
    if (nameInReadyLabel(label) !== undefined) continue;
    groupWaits(
      members,
      (member) => awaited.has(member),
      'synchronization',
      `waits at the synchronization point "${label}"`,
      note,
    );
  }
  return waits;
}
