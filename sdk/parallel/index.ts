export type { ObjectEvent, ObjectName } from '../bridge/messages.js';
export type { Envelope, EventKey, Region } from '../federate/envelope.js';
export { ModelError } from './error.js';
export { EXECUTORS, type Executor } from './executor.js';
export { type FederatedOptions, FederatedRun } from './federation/federated-run.js';
export { splitFom } from './federation/split.js';
export { combineDigests } from './kernel/digest.js';
export {
  type Context,
  type Link,
  type LogicalProcess,
  logicalProcess,
  type Model,
  type ModelSource,
  type Outside,
  type ProcessType,
  type PublishedObject,
} from './model.js';
export type { Listeners, Output, Report, Update } from './report.js';
export { type SequentialOptions, SequentialRun } from './sequential-run.js';
export { type CloneOptions, type Result, Simulation, type SimulationOptions, simulate } from './simulation.js';
