import type { FlowSpec } from '../../flow/index.js';
import type { RandomStream, RandomStreams, StreamsOptions } from '../../random/index.js';
import type { Simulator } from '../../sim/index.js';
import type { Assignment, ParameterValue } from '../run.js';

export type ParameterValues = Record<string, ParameterValue>;

/** What a model is told about one run. Its result must depend on nothing else. */
export interface RunContext<P extends ParameterValues = ParameterValues> {
  parameters: P;
  seed: number;
  /** From 0. It is the substream of every stream. */
  replication: number;
  /** Infinity if neither the model nor the experiment gives an end. */
  until: number;
  warmUp: number;
  generator: NonNullable<StreamsOptions['generator']>;
  /** The stream for one source of randomness. It gives the same numbers in every scenario of a replication. */
  stream(purpose: string): RandomStream;
  /** Further streams of this replication, handed out in order, as a `PetriSimulation` takes them. */
  streams: RandomStreams;
}

/** Numbers by name. Nested ones get dotted names, true and false count as 1 and 0, and all else is ignored. */
export type Measures = object;

interface ModelBase<P extends ParameterValues> {
  /** The file's name by default. */
  name?: string | undefined;
  timeUnit?: string | undefined;
  until?: number | undefined;
  warmUp?: number | undefined;
  /** Each parameter with its default. */
  parameters?: P | undefined;
  /** The measures to show unless the experiment chooses; all by default. */
  measures?: readonly string[] | undefined;
  /** The files that a run reads or imports, relative to the module. A change in one makes it another model. */
  inputs?: readonly string[] | undefined;
}

/** What a module exports as its default for experiments. */
export type ExperimentModel<P extends ParameterValues = ParameterValues> = ModelBase<P> &
  (
    | {
        /** Sets the model up. The experiment runs it, resets it after the warm-up and takes its statistics. */
        build(sim: Simulator, context: RunContext<P>): void;
      }
    | {
        /** Does one whole run, on any kernel or federation. */
        run(context: RunContext<P>): Measures | Promise<Measures>;
      }
  );

/** Gives its argument back, with the parameters' types inferred from their defaults. */
export function defineModel<P extends ParameterValues>(model: ExperimentModel<P>): ExperimentModel<P> {
  return model;
}

/** A flow model, several linked ones, or the path of a module that exports a model. */
export type ModelSource = FlowSpec | readonly FlowSpec[] | { module: string };

/** What an experiment knows of its model without running it. */
export interface ModelInfo {
  /** Of its content, our own code, and whatever of the engine's arithmetic it may use. */
  hash: string;
  name: string;
  timeUnit?: string | undefined;
  until?: number | undefined;
  warmUp?: number | undefined;
  /** Absent if the model declares none, and so takes any. */
  defaults?: Assignment[] | undefined;
  featured?: readonly string[] | undefined;
  source: { flow: FlowSpec[] } | { module: string };
}
