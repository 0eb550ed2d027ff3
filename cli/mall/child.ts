// The program of one of the mall's federates in the `processes` layout.
import { type Assignment, runFederate } from '../../federates/mall/federate.js';
import { workForParent } from '../federate-process.js';
import { STOP_SIGNALS } from './stoppable.js';

export interface Job extends Assignment {
  readonly rti: string;
  readonly token: string | undefined;
}

const PROGRESS_STEPS = 100;

workForParent(({ rti, token, ...assignment }: Job, tell) => {
  // A terminal signals the whole group, and a live run's parent first closes the mall in good order.
  if (assignment.plan.live) for (const signal of STOP_SIGNALS) process.on(signal, () => {});
  let told = 0;
  const onProgress = (time: number): void => {
    const step = Math.floor((time / assignment.parameters.until) * PROGRESS_STEPS);
    if (step > told) tell(time);
    told = step;
  };
  return runFederate(assignment, { rti, token, onProgress });
});
