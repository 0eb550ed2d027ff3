// The program of one of the town's federates in the `processes` layout.
import { type Job, runFederate } from '../../federates/town/run.js';
import { workForParent } from '../federate-process.js';

workForParent(({ rti, ...job }: Job & { rti: string }) => runFederate(job, { rti }));
