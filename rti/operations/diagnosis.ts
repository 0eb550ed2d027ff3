// Says in plain words who is blocked, by whom, and what is at the bottom of it.
import { isStarting } from '../core/federation/starting.js';
import type { Federate, Federation } from '../core/state.js';
import type { Host } from '../session/host.js';
import { type Wait, type WaitKind, type Waits, waitsIn } from './waits.js';

export interface Blocked {
  federation: string;
  federate: string;
  cause: WaitKind;
  /** Those that it waits for directly; at most 100. */
  waitingFor: string[];
  /** Where the chain of waiting ends. Null if the federation is paused, or if the chain runs in a circle. */
  rootCause: string | null;
  deadlock: boolean;
  explanation: string;
}

/** A longer chain is told with its middle left out. */
const MOST_LINKS = 6;

function seconds(milliseconds: number): string {
  return `${Math.round(milliseconds / 1000)} s`;
}

/** What a federate that waits for nothing has yet to do. */
function omission(host: Host, culprit: Federate, { kind, needed }: Wait): string {
  const { name, clock, connection, federation } = culprit;
  const peer = host.peerOf(connection);
  const cutOff = peer?.isAttached === false ? ', and its connection is cut' : '';
  if (kind === 'reader')
    return `${name} has left ${Math.round((peer?.backlogBytes() ?? 0) / 1024)} KiB unread${cutOff}`;
  if (kind === 'start' && isStarting(culprit)) return `${name} has called startWith${cutOff}`;
  if (kind === 'start') return `${name} has joined, but is not waiting in startWith${cutOff}`;
  if (kind === 'synchronization') return `${name} has not achieved it${cutOff}`;
  if (kind === 'save' && !federation.saving.operation)
    return `${name} has to advance before the save can begin${cutOff}`;
  if (kind !== 'time') return `${name} has not finished its ${kind}${cutOff}`;
  const idle = `has not asked to advance for ${seconds(host.sinceTimeMoved(connection))}${cutOff}`;
  const state = `${name} is at ${clock.time} with lookahead ${clock.regulation?.lookahead} and ${idle}`;
  const bound = federation.timeBoard.boundOf(culprit);
  if (bound?.time !== needed?.time || bound?.time !== clock.time) return state;
  return (
    `${state}. With zero lookahead it may still send at ${clock.time}, and "available" requests for that time will never ` +
    'change that: it must ask for a later time, or use timeAdvanceRequest or nextMessageRequest'
  );
}

function explain(
  host: Host,
  waits: Waits,
  federate: Federate,
  first: Wait,
): Pick<Blocked, 'rootCause' | 'deadlock' | 'explanation'> {
  const links: string[] = [];
  const told = (end: string): string => {
    const shown = links.length > MOST_LINKS ? [...links.slice(0, MOST_LINKS - 1), '...', ...links.slice(-1)] : links;
    return [...shown, end].join('; ');
  };
  const seen = new Set<Federate>();
  for (let waiter = federate, wait = first; ; ) {
    seen.add(waiter);
    links.push(`${waiter.name} ${wait.wish}`);
    const [absent] = wait.absent ?? [];
    if (absent !== undefined)
      return { rootCause: absent, deadlock: false, explanation: told(`${absent} has not joined`) };
    const blocker =
      wait.blockers.find((other) => !waits.has(other)) ??
      wait.blockers.find((other) => !seen.has(other)) ??
      wait.blockers[0];
    if (!blocker) return { rootCause: null, deadlock: false, explanation: told('the federation is paused') };
    const next = wait.kind === 'reader' ? undefined : waits.get(blocker)?.[0];
    if (!next) return { rootCause: blocker.name, deadlock: false, explanation: told(omission(host, blocker, wait)) };
    if (seen.has(blocker)) {
      const circle = `${waiter.name} waits for ${blocker.name}, which closes the circle: a deadlock, unless one of them acts while it waits`;
      return { rootCause: null, deadlock: true, explanation: told(circle) };
    }
    waiter = blocker;
    wait = next;
  }
}

export function diagnose(host: Host, federation: Federation): Blocked[] {
  const waits = waitsIn(host, federation);
  // A federate that waits for several things is listed once, for the one that holds it most directly.
  return [...waits].flatMap(([federate, all]) =>
    all.slice(0, 1).map((wait) => ({
      federation: federation.name,
      federate: federate.name,
      cause: wait.kind,
      waitingFor: [...(wait.absent ?? []), ...wait.blockers.map(({ name }) => name)],
      ...explain(host, waits, federate, wait),
    })),
  );
}
