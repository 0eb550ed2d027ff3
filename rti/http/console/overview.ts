import { append } from '../../../proto/collections.js';
import type { Federate, Federation } from '../../core/state.js';
import { federateStatus, timeJson } from '../../core/status.js';
import { type Blocked, diagnose } from '../../operations/diagnosis.js';
import type { Host } from '../../session/host.js';
import { type ListQuery, matcher, namesOf, pageOf } from './paging.js';
import type { FederateView, Holdup, Overview, TimeJson } from './views.js';

export interface OverviewQuery extends ListQuery {
  readonly sort: 'name' | 'time';
}

const MOST_HOLDUPS = 4;
const MOST_WAITERS = 4;
const MOST_SPREAD = 64;

/** In a healthy federation somebody is always waited for. It is called blocking once it has stood still for this long. */
const BLOCKING_AFTER_MS = 1000;

const collator = new Intl.Collator('en', { numeric: true });

/** Only a join or a resignation changes the order. A restore makes a new federation. */
const sortedMembers = new WeakMap<Federation, { lastHandle: number; members: Federate[] }>();

function membersByName(federation: Federation): readonly Federate[] {
  const { federates, last } = federation;
  const known = sortedMembers.get(federation);
  if (known?.lastHandle === last.federate && known.members.length === federates.size) return known.members;
  const members = [...federates.values()].sort((a, b) => collator.compare(a.name, b.name));
  sortedMembers.set(federation, { lastHandle: last.federate, members });
  return members;
}

function usesTime({ clock }: Federate): boolean {
  return clock.regulation !== undefined || clock.constraint === 'on';
}

function furthestBehind(a: Federate, b: Federate): number {
  if (usesTime(a) !== usesTime(b)) return usesTime(a) ? -1 : 1;
  return a.clock.time < b.clock.time ? -1 : Number(a.clock.time > b.clock.time);
}

function kindOf({ rootCause, deadlock }: Blocked): Holdup['kind'] {
  if (rootCause !== null) return 'federate';
  return deadlock ? 'deadlock' : 'pause';
}

function holdupsOf(blocked: readonly Blocked[], blocking: ReadonlySet<string>): Holdup[] {
  const groups = new Map<string, Blocked[]>();
  for (const one of blocked) append(groups, `${kindOf(one)} ${one.rootCause}`, one);
  return [...groups.values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_HOLDUPS)
    .flatMap((group) => {
      const shown = group.slice(0, MOST_WAITERS);
      const first = shown.map(({ federate, waitingFor }) => ({ federate, waitingFor: namesOf(waitingFor) }));
      return shown.slice(0, 1).map((one) => ({
        kind: kindOf(one),
        rootCause: one.rootCause,
        isPassing: one.cause === 'time' && one.rootCause !== null && !blocking.has(one.rootCause),
        total: group.length,
        first,
        explanation: one.explanation,
      }));
    });
}

function stateOf(wait: Blocked | undefined, isBlocking: boolean): FederateView['state'] {
  if (!wait) return isBlocking ? 'blocking' : 'running';
  if (wait.deadlock) return 'deadlocked';
  return wait.cause === 'pause' ? 'paused' : 'waiting';
}

function spreadOf(members: readonly Federate[]): TimeJson[] {
  const inOrder = members.filter(usesTime).sort(furthestBehind);
  const times = [...new Set(inOrder.map(({ clock }) => clock.time))];
  const every = Math.ceil(times.length / MOST_SPREAD);
  return times.filter((_, index) => index % every === 0 || index === times.length - 1).map(timeJson);
}

export function overview(host: Host, federation: Federation, query: OverviewQuery): Overview {
  const { monitor } = federation;
  const members = membersByName(federation);
  const blocked = diagnose(host, federation);
  const waits = new Map(blocked.map((one) => [one.federate, one]));
  const rootCauses = new Set(blocked.map(({ rootCause }) => rootCause));
  const blocking = new Set(
    members
      .filter(({ name, connection }) => rootCauses.has(name) && host.sinceTimeMoved(connection) >= BLOCKING_AFTER_MS)
      .map(({ name }) => name),
  );
  const state = ({ name }: Federate): FederateView['state'] => stateOf(waits.get(name), blocking.has(name));

  const states: Overview['states'] = {};
  let rollbacks: number | null = null;
  for (const member of members) {
    states[state(member)] = (states[state(member)] ?? 0) + 1;
    const speculation = monitor?.optimismOf(member).speculation;
    if (speculation) rollbacks = (rollbacks ?? 0) + speculation.rollbacks;
  }

  const matches = matcher(query.search);
  const listed = members.filter(({ name, type }) => matches(name) || matches(type));
  if (query.sort === 'time') listed.sort(furthestBehind);
  // On a single page all are in sight, and may as well hold still.
  if (listed.length > query.limit) {
    const isAtFault = (member: Federate): number => Number(['blocking', 'deadlocked'].includes(state(member)));
    listed.sort((a, b) => isAtFault(b) - isAtFault(a));
  }

  const view = (federate: Federate): FederateView => {
    const { retractions = 0, speculation } = monitor?.optimismOf(federate) ?? {};
    const isSound = speculation && federation.timeDomain.includes(speculation.reached);
    return {
      ...federateStatus(federate),
      state: state(federate),
      retractions,
      speculation: isSound ? { ...speculation, reached: timeJson(speculation.reached) } : null,
    };
  };
  const spread = spreadOf(members);
  return {
    at: performance.now(),
    time: spread[0] ?? null,
    members: members.length,
    objects: [...federation.objectsByClass.values()].reduce((sum, { size }) => sum + size, 0),
    messages: monitor?.traffic.total.messages ?? 0,
    rollbacks,
    states,
    spread,
    federates: pageOf(listed, query, view),
    holdups: holdupsOf(blocked, blocking),
  };
}
