import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, parse, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ExperimentError } from '../error.js';
import type { Outcome, Run } from '../run.js';
import { powersHash } from './arithmetic.js';
import { assertModel, contextFor, runCodeModel } from './code-model.js';
import { FileWatch, hashOfFile } from './file-watch.js';
import { codeRoot, hashOfData, isKernelFile, kernelHash } from './fingerprint.js';
import { describeFlow, runFlowModel } from './flow-model.js';
import type { ModelInfo } from './model.js';

export interface LoadedModel {
  info: ModelInfo;
  run(run: Run): Outcome | Promise<Outcome>;
}

const PACKAGES = `${sep}node_modules${sep}`;

export function loadFlow(specs: readonly unknown[]): LoadedModel {
  const info = describeFlow(specs);
  const { source } = info;
  return { info, run: (run) => runFlowModel('flow' in source ? source.flow : [], run) };
}

/** A file's name within a model's hash, which must not depend on where the model and its packages are installed. */
function portableName(path: string, folder: string): string {
  const inPackage = !path.startsWith(folder + sep) || path.includes(PACKAGES, folder.length);
  if (inPackage && path.startsWith(codeRoot)) return join('tutti-rti', relative(codeRoot, path));
  if (inPackage && path.includes(PACKAGES)) return path.slice(path.lastIndexOf(PACKAGES));
  return relative(folder, path);
}

function isLibrary(path: string): boolean {
  return path.includes(PACKAGES) || isKernelFile(path);
}

/** The default export, else the one named `model`, else the exports together. A lone function is the model's `run`. */
function exportedModel(exports: Record<string, unknown>): unknown {
  const main = exports.default ?? exports.model;
  return typeof main === 'function' ? { ...exports, run: main } : (main ?? { ...exports });
}

/** Imports a model, and hashes all that it is made of. It takes over the thread's `fs` and `Math.random`. */
export async function loadModule(file: string): Promise<LoadedModel> {
  const kernel = kernelHash();
  const path = realpathSync(file);
  const folder = dirname(path);
  // Only our own samples are known to do without the engine's powers.
  const powers = path.startsWith(codeRoot) ? undefined : powersHash();
  const watch = new FileWatch();
  const model = exportedModel(await import(pathToFileURL(path).href));
  if (Array.isArray(model)) return loadFlow(model);
  if (typeof model === 'object' && model !== null && 'nodes' in model) return loadFlow([model]);
  assertModel(model);

  const used = watch.take();
  for (const input of model.inputs ?? []) used.set(resolve(folder, input), undefined);
  const files = [...used].map(([name, hash]) => ({ name: realpathSync(name), hash: hash ?? hashOfFile(name) }));
  const stampOf = (name: string): number | undefined => statSync(name, { throwIfNoEntry: false })?.mtimeMs;
  const stamps = new Map(files.map(({ name }) => [name, stampOf(name)]));
  const hashes = files.map(({ name, hash }) => [portableName(name, folder).replaceAll(sep, '/'), hash]);
  watch.take();

  /** A file that the hash does not cover could change unnoticed, and old results would then be taken for new. */
  const checkFilesUsedSince = (start: number): void => {
    for (const opened of watch.take().keys()) {
      const name = realpathSync(opened);
      const stamp = stampOf(name) ?? 0;
      const shown = JSON.stringify(relative(folder, name));
      if (stamps.has(name) && stamps.get(name) !== stamp) throw new ExperimentError(`${shown} changed meanwhile`);
      // A file that the run has written is its own scratch.
      if (stamps.has(name) || isLibrary(name) || (stamp >= start && stamp <= Date.now() + 1)) continue;
      throw new ExperimentError(`it reads ${shown}; list that in the model's "inputs", so that a change is noticed`);
    }
  };

  const { name = parse(path).name, timeUnit, until, warmUp, parameters, measures: featured } = model;
  // Two modules that import each other have the same files.
  const hash = hashOfData([kernel, powers, basename(path), Object.fromEntries(hashes)]);
  const defaults = parameters && Object.entries(parameters);
  return {
    info: { hash, name, timeUnit, until, warmUp, defaults, featured, source: { module: path } },
    async run(run) {
      // File times come from a coarser clock, which lags by a few milliseconds.
      const start = Date.now() - 10;
      const context = contextFor(model, run);
      const unnamed = context.stream('Math.random');
      Math.random = () => unnamed.nextDouble();
      const outcome = await runCodeModel(model, context, run);
      checkFilesUsedSince(start);
      return outcome;
    },
  };
}
