// Saving a sequential model that gives its own state. The kernel keeps its own part: ports, messages and digests.
import type { Activity } from './calendar.js';
import { Delivery, Exchange, type SavedExchange } from './exchange.js';
import type { SavedPort } from './port.js';
import type { Simulator } from './simulator.js';

/** Spares a restore the replay, and the run its log of inputs. */
export interface OwnState<State = unknown> {
  /** All that the model's future depends on, and what it has measured: any value that `structuredClone` can copy. */
  save(): State;
  /** The clock is at the saved time and the event list is empty. It must schedule again all that was pending. */
  restore(state: State): void;
}

export interface SavedOwnState {
  readonly state: unknown;
  readonly models: readonly { digest: readonly [number, number]; events: number; created: number }[];
  readonly ports: readonly SavedPort[];
  readonly exchange: SavedExchange;
  /** The model's own events, in their order. */
  readonly pending: readonly Pick<Activity, 'time' | 'priority' | 'id'>[];
}

/** An event list shows its order only by being emptied. Listing them again in that order keeps it. */
function pendingOn({ calendar }: Simulator): Activity[] {
  const all = calendar.clear();
  for (const activity of all) calendar.add(activity, activity.time);
  return all.filter((activity) => !(activity instanceof Delivery));
}

export function saveOwnState(sim: Simulator, own: OwnState): SavedOwnState {
  const exchange = Exchange.of(sim.calendar);
  return {
    state: own.save(),
    models: sim
      .family()
      .map(({ ledger }) => ({ digest: ledger.digest.state, events: ledger.events, created: ledger.created })),
    ports: exchange.ports.map(({ state }) => state),
    exchange: exchange.save(),
    pending: pendingOn(sim).map(({ time, priority, id }) => ({ time, priority, id })),
  };
}

export function restoreOwnState(sim: Simulator, own: OwnState, saved: SavedOwnState, now: number): void {
  const exchange = Exchange.of(sim.calendar);
  sim.calendar.clear();
  sim.calendar.now = now;
  own.restore(saved.state);
  const pending = pendingOn(sim);
  for (let index = 0; index < Math.max(pending.length, saved.pending.length); index++) {
    const [is, was] = [pending[index], saved.pending[index]];
    if (!is || is.time !== was?.time || is.priority !== was.priority) {
      const [found, wanted] = [is, was].map((event) =>
        event ? `an event at ${event.time} of priority ${event.priority}` : 'no more events',
      );
      throw new Error(`its own \`restore\` has scheduled ${found} where the saved run had ${wanted}`);
    }
    // So the digest goes on as if these were the very events of the saved run.
    is.id = was.id;
  }
  const family = sim.family();
  if (family.length !== saved.models.length || exchange.ports.length !== saved.ports.length) {
    throw new Error('the save is of other models');
  }
  for (const [index, { digest, ...counts }] of saved.models.entries()) {
    const ledger = family[index]?.ledger;
    if (ledger) Object.assign(ledger, counts).digest.state = digest;
  }
  for (const [index, port] of exchange.ports.entries()) port.state = saved.ports[index] ?? port.state;
  exchange.restore(saved.exchange);
}
