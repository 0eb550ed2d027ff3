import type { Command } from 'commander';
import { registerDemo } from './demo.js';
import { registerDis } from './dis.js';
import { registerExample } from './example.js';
import { registerExperiment } from './experiment.js';
import { registerFederate } from './federate.js';
import { registerFlow } from './flow.js';
import { registerFom } from './fom.js';
import { registerOperate } from './operate.js';
import { registerQuery } from './query.js';
import { registerRecord } from './record.js';
import { registerRecording } from './recording.js';
import { registerReplay } from './replay.js';
import { registerRun } from './run.js';
import { registerSaves } from './saves.js';
import { registerServe } from './serve.js';
import { registerStatus } from './status.js';
import { registerWorker } from './worker.js';

/** In the order of `tutti --help`. A command imports what it runs inside its action, so that the others start fast. */
export const commands: ReadonlyArray<(program: Command) => void> = [
  // One to a line.
  registerDemo,
  registerServe,
  registerRun,
  registerFederate,
  registerStatus,
  registerOperate,
  registerSaves,
  registerRecord,
  registerReplay,
  registerRecording,
  registerDis,
  registerFlow,
  registerExperiment,
  registerQuery,
  registerWorker,
  registerFom,
  registerExample,
];
