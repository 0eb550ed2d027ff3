import { FEDERATES, type Job, runFederate } from '../../federates/town/run.js';
import type { Result } from '../../federates/town/town.js';
import { FederateProcess } from '../federate-process.js';

async function asProcesses(job: Omit<Job, 'name'>, rti: string): Promise<Result[]> {
  const children = FEDERATES.map((name) => {
    const child = new FederateProcess<Result>(new URL('./child.js', import.meta.url), name);
    child.start({ ...job, name, rti });
    return child;
  });
  try {
    return await Promise.all(children.map(({ result }) => result));
  } finally {
    await Promise.all(children.map((child) => child.stop()));
  }
}

/** Runs all the town's federates against the RTI at `address`, or else against one of its own. */
export async function runFederation(
  job: Omit<Job, 'name'>,
  layout: 'in-process' | 'processes',
  address: string | undefined,
): Promise<Result[]> {
  const own =
    address === undefined
      ? await (await import('../../rti/index.js')).startRti(layout === 'processes' ? { grpcPort: 0 } : {})
      : undefined;
  try {
    if (layout === 'processes') return await asProcesses(job, address ?? own?.addresses.grpc ?? '');
    return await Promise.all(
      FEDERATES.map((name) => runFederate({ ...job, name }, { rti: address ?? own?.transport })),
    );
  } finally {
    await own?.close();
  }
}
