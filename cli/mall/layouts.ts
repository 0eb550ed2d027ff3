import type { Assignment } from '../../federates/mall/federate.js';
import type { MallParameters } from '../../federates/mall/parameters.js';
import { DEFAULT_PLAN, mallFederates, type Plan } from '../../federates/mall/plan.js';
import type { FederateResult, MallResult } from '../../federates/mall/results.js';
import type { Rti } from '../../rti/index.js';
import { FederateProcess } from '../federate-process.js';
import { unlessAborted } from './stoppable.js';

export const LAYOUTS = ['processes', 'in-process', 'single'] as const;
export type Layout = (typeof LAYOUTS)[number];

export interface RunOptions extends Partial<Plan> {
  readonly layout: Layout;
  /** Hears of times that some federate has reached. They need not rise. */
  readonly onProgress?: ((time: number) => void) | undefined;
  /** Ends the federates' processes and fails the run. Only the `processes` layout has any. */
  readonly signal?: AbortSignal | undefined;
  /** Called before any federate joins. What it gives is stopped after they have left. Not in the `single` layout. */
  readonly observe?: ((rti: Rti) => Promise<{ stop(): Promise<unknown> }>) | undefined;
}

/** An RTI for a run, and the token that its gRPC clients need. */
export interface Venue {
  readonly rti: Rti;
  readonly token?: string | undefined;
}

/** The RTI is in this process and speaks gRPC to a child process for each federate. They load while it starts. */
async function asProcesses(
  assignments: Assignment[],
  venue: Promise<Venue>,
  options: RunOptions,
): Promise<FederateResult[]> {
  const { onProgress = () => {}, signal } = options;
  const children = assignments.map(
    ({ name }) => new FederateProcess<FederateResult>(new URL('./child.js', import.meta.url), name, onProgress),
  );
  const starting = venue.then(({ rti, token }) => {
    for (const [index, child] of children.entries())
      child.start({ ...assignments[index], rti: rti.addresses.grpc, token });
  });
  try {
    const [results] = await unlessAborted(
      Promise.all([Promise.all(children.map(({ result }) => result)), starting]),
      signal,
    );
    return results;
  } finally {
    await Promise.all(children.map((child) => child.stop()));
  }
}

async function inProcess(
  assignments: Assignment[],
  venue: Promise<Venue>,
  options: RunOptions,
): Promise<FederateResult[]> {
  const { onProgress, signal } = options;
  const [{ rti }, { runFederate }] = await Promise.all([venue, import('../../federates/mall/federate.js')]);
  return unlessAborted(
    Promise.all(assignments.map((one) => runFederate(one, { rti: rti.transport, onProgress }))),
    signal,
  );
}

/** Runs the three models as federates of an RTI that the caller starts and closes. */
export async function runModels(
  parameters: MallParameters,
  plan: Plan,
  venue: Promise<Venue>,
  options: RunOptions,
): Promise<MallResult> {
  const assignments = mallFederates(plan).map((name) => ({ name, parameters, plan }));
  const [results, { mallResult }] = await Promise.all([
    (options.layout === 'processes' ? asProcesses : inProcess)(assignments, venue, options),
    import('../../federates/mall/results.js'),
  ]);
  return mallResult(results);
}

/** Runs the mall to its end. Each layout loads only what it needs. */
export async function runMall(parameters: MallParameters, options: RunOptions): Promise<MallResult> {
  const { layout, onProgress, signal } = options;
  if (layout === 'single') return (await import('../../federates/mall/single.js')).simulateMall(parameters, onProgress);
  const { federation = DEFAULT_PLAN.federation, network = DEFAULT_PLAN.network, split = DEFAULT_PLAN.split } = options;
  signal?.throwIfAborted();
  const venue = import('../../rti/index.js').then(async ({ startRti }) => ({
    rti: await startRti(layout === 'processes' ? { grpcPort: 0 } : {}),
  }));
  let observer: { stop(): Promise<unknown> } | undefined;
  try {
    if (options.observe) observer = await options.observe((await venue).rti);
    return await runModels(parameters, { federation, network, split }, venue, options);
  } finally {
    const { rti } = await venue;
    await Promise.resolve(observer?.stop()).finally(() => rti.close());
  }
}
