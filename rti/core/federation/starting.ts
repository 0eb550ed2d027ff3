// Who has called `startWith`, and with whom it has started. docs/protocol.md describes the convention.
// This is a fact about a process, so it is no part of a save and outlasts a restore.
import { RtiError } from '../../../proto/error.js';
import { namesInReadyTag, readyLabel } from '../../../proto/start.js';
import type { Connection, Federate } from '../state.js';

interface Starter {
  /** Set once it has called `startWith`: its tag, and the names in that. */
  ready: { readonly tag: Uint8Array; readonly names: readonly string[] } | undefined;
  /** By label, the ready points that it has achieved since, each with the process that had that name then. */
  readonly achieved: Map<string, Starter | undefined>;
}

const starters = new WeakMap<Connection, Starter>();
/** A restore replaces the members, so these are the ones whose state does not come from a save. */
const neverRestored = new WeakSet<Federate>();

function starterOf(federate: Federate | undefined): Starter | undefined {
  return federate && starters.get(federate.connection);
}

function isPastStart(starter: Starter | undefined, name: string): boolean {
  return (
    starter?.achieved.has(readyLabel(name)) === true &&
    starter.ready?.names.every((other) => starter.achieved.has(readyLabel(other))) === true
  );
}

export function noteJoiner(federate: Federate): void {
  starters.set(federate.connection, { ready: undefined, achieved: new Map() });
  neverRestored.add(federate);
}

export function noteReady(federate: Federate, tag: Uint8Array): void {
  const starter = starterOf(federate);
  if (!starter) return;
  starter.ready = { tag, names: namesInReadyTag(tag) };
  starter.achieved.clear();
}

export function noteAchieved(federate: Federate, label: string, owner: Federate | undefined): void {
  const starter = starterOf(federate);
  if (starter?.ready) starter.achieved.set(label, starterOf(owner));
}

/** Undefined unless it has called `startWith`. */
export function readyTagOf(federate: Federate): Uint8Array | undefined {
  return starterOf(federate)?.ready?.tag;
}

export function hasStarted(federate: Federate): boolean {
  return isPastStart(starterOf(federate), federate.name);
}

export function isStarting(federate: Federate): boolean {
  return readyTagOf(federate) !== undefined && !hasStarted(federate);
}

/** Whether it has started, or a member has started in the belief that it would. */
export function isCountedOn(federate: Federate): boolean {
  const [starter, label] = [starterOf(federate), readyLabel(federate.name)];
  return (
    hasStarted(federate) ||
    [...federate.federation.federates.values()].some(
      (member) => starterOf(member)?.achieved.get(label) === starter && hasStarted(member),
    )
  );
}

/** Those of the names in its tag for which it still waits. Undefined unless it is in `startWith`. */
export function awaitedNames(federate: Federate): string[] | undefined {
  const starter = starterOf(federate);
  if (!starter?.ready || hasStarted(federate)) return undefined;
  const points = federate.federation.synchronizationPoints;
  return starter.ready.names.filter(
    (name) => !starter.achieved.has(readyLabel(name)) && !points.get(readyLabel(name))?.awaited.has(federate),
  );
}

/** A member that started with an earlier process of this name. One that the earlier process did not wait for only looks on. */
function survivorOf(name: string, { federates, federatesByName }: Federate['federation']): Federate | undefined {
  const [present, label] = [starterOf(federatesByName.get(name)), readyLabel(name)];
  for (const member of federates.values()) {
    const achieved = starterOf(member)?.achieved;
    if (!achieved?.has(label) || !hasStarted(member)) continue;
    const earlier = achieved.get(label);
    if (earlier && earlier === present) continue;
    if (!isPastStart(earlier, name) || earlier?.achieved.has(readyLabel(member.name))) return member;
  }
  return undefined;
}

/** Refuses a start that could never be whole, and for which the federate would wait while it holds the others' time. */
export function checkMayStart(federate: Federate, tag: Uint8Array): void {
  if (readyTagOf(federate) || !neverRestored.has(federate)) return;
  const { federation } = federate;
  const isYetToCome = (name: string): boolean => {
    const member = federation.federatesByName.get(name);
    const isAnnounced = federation.synchronizationPoints.get(readyLabel(name))?.awaited.has(federate);
    return !isAnnounced && !(member && readyTagOf(member));
  };
  for (const name of [federate.name, ...namesInReadyTag(tag).filter(isYetToCome)]) {
    const survivor = survivorOf(name, federation);
    if (!survivor) continue;
    throw new RtiError(
      'FederateInternalError',
      `${federate.name} is too late for startWith: ${survivor.name} has already started, with a process of ${name} that has left since. Start them all again, or leave startWith out to join the run where it is.`,
    );
  }
}
