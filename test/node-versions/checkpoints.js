// `write FILE` stores a checkpoint and a federate's state. `read FILE` fails unless it gets both back whole.
import { deepStrictEqual } from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { logicalProcess, SequentialRun } from 'tutti-rti/parallel';
import { readState, writeState } from '../../dist/sdk/federate/saved-state.js';

const everyKind = () => ({
  primitives: [1, -0, 0.1, 2 ** 40, Number.NaN, 2n ** 70n, 'a', 'é', '♪', null, undefined, true],
  collections: [new Map([[1, { a: [] }]]), new Set(['b'])],
  views: [Int8Array, Uint8Array, Int16Array, Uint32Array, Float32Array, Float64Array].map((View) => View.of(1, 2)),
  wide: BigInt64Array.of(-1n),
  steps: 0,
});

const type = {
  start: (_, context) => context.schedule(1),
  handle(state, _, context) {
    state.steps++;
    context.schedule(1 + context.random.nextDouble());
  },
};
const model = { seed: 1, lookahead: 1, processes: [logicalProcess('keeper', type, everyKind())] };
const state = { ...everyKind(), others: [new Date(0), /a/g, Buffer.from('c'), new DataView(new ArrayBuffer(2))] };

function ending(options) {
  const run = new SequentialRun(model, options);
  run.runUntil(20);
  return [run.report().digest, run.states()];
}

const [verb, file] = process.argv.slice(2);
if (verb === 'write') {
  const run = new SequentialRun(model);
  run.runUntil(10);
  writeFileSync(`${file}.checkpoint`, run.checkpoint());
  writeFileSync(`${file}.state`, writeState(state));
} else {
  deepStrictEqual(ending({ from: readFileSync(`${file}.checkpoint`) }), ending());
  deepStrictEqual(readState(readFileSync(`${file}.state`)), state);
}
