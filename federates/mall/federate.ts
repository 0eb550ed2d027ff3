import { type ConnectOptions, type Federate, join, type Transport } from 'tutti-rti';
import type { ModuleSource } from 'tutti-rti/fom';
import { FederatedRun, splitFom } from 'tutti-rti/parallel';
import { attach, Simulator } from 'tutti-rti/sim';
import { Bank } from '../bank/model.js';
import { typeFor, watchMembers } from '../members.js';
import { network, networkResult } from '../network/model.js';
import { type Run, runUntilClosing } from './closing.js';
import { admission, liveFom } from './live-protocol.js';
import { type MallParameters, mallParameters } from './parameters.js';
import { mallFederates, networkFederates, type Plan } from './plan.js';
import { BANK, FOOD_COURT, mallFom } from './protocol.js';
import type { FederateResult } from './results.js';

/**
 * Seconds by which the optimistic network runs ahead of what is committed. That is many lookaheads and more than a
 * report interval, so a card request finds it ahead, and makes it take back link loads, however fast each process is.
 */
const WINDOW = 6;

/** One federate's share of a run. Plain data, so that it can be sent to another process. */
export interface Assignment {
  /** One of `mallFederates(plan)`. */
  readonly name: string;
  readonly parameters: MallParameters;
  readonly plan: Plan;
}

export interface FederateOptions extends ConnectOptions {
  /** As for `connect`. */
  readonly rti: string | Transport | undefined;
  /** Called before the model is attached, for those who want to watch the federate. */
  readonly onJoin?: ((federate: Federate) => void) | undefined;
  /** Called for each federate that is lost once the run has started. */
  readonly onLost?: ((name: string, reason: string) => void) | undefined;
  /** Called at each grant. */
  readonly onProgress?: ((time: number) => void) | undefined;
}

export function fomOf(plan: Plan): (URL | ModuleSource)[] {
  return [mallFom, ...(plan.live ? [liveFom] : []), ...(plan.split > 1 ? [splitFom(networkFederates(plan))] : [])];
}

async function runModel(
  federate: Federate,
  { name, parameters, plan }: Assignment,
  started: () => Promise<void>,
): Promise<FederateResult> {
  const { until } = parameters;
  const isLive = plan.live !== undefined;
  const startWith = [...mallFederates(plan), ...(plan.live ?? [])];
  const admit = isLive ? admission(plan) : undefined;
  const runToEnd: Run = isLive
    ? await runUntilClosing(federate, until)
    : async (runUntil) => void (await runUntil(until));
  if (name !== FOOD_COURT && name !== BANK) {
    const options = { executor: plan.network, split: networkFederates(plan), window: WINDOW, admit };
    const run = await FederatedRun.attach(federate, network(parameters, { isLive }), options);
    await federate.startWith(startWith);
    await started();
    await runToEnd((time) => run.runUntil(time));
    return networkResult(run);
  }
  // Only the food court needs flow models, which are the slowest part to load.
  const Model = name === BANK ? Bank : (await import('../food-court/model.js')).FoodCourt;
  let model!: { result(): FederateResult };
  // A restore calls this again if the model has run past the save.
  const build = (): Simulator => {
    const sim = new Simulator({ name });
    model = new Model(sim, parameters, { isLive });
    return sim;
  };
  // Anyone may join a live run and send into the near future, so there a model must not run ahead.
  const bridge = await attach(build, federate, { startWith, admit, runAhead: !isLive });
  await started();
  await runToEnd((time) => bridge.run(time));
  return model.result();
}

/** Joins, waits for the mall's other federates, runs to the end and leaves. */
export async function runFederate(assignment: Assignment, options: FederateOptions): Promise<FederateResult> {
  const { name, parameters, plan } = assignment;
  const type = typeFor('mall', { ...parameters }, mallParameters({}));
  const { onJoin, onProgress, onLost = () => {}, ...connection } = options;
  const federate = await join({ ...connection, federation: plan.federation, name, type, fom: fomOf(plan) });
  try {
    onJoin?.(federate);
    federate.on('timeAdvanceGrant', ({ time }) => onProgress?.(time));
    federate.on('flushQueueGrant', ({ time }) => onProgress?.(time));
    const result = await runModel(federate, assignment, watchMembers(federate, plan.federation, type, onLost));
    await federate.leave();
    return result;
  } finally {
    // After a failure it does not resign, so that the others are told of its loss.
    federate.close();
  }
}
