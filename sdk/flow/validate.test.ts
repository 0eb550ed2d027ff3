import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FlowSpecError, flowProblems, parseFlow, runFlow, validateFlow } from './index.js';
import { line } from './testing/specs.js';

const text = readFileSync(new URL('./fixtures/version-1.json', import.meta.url), 'utf8');
const withTransport = (transport) => line({}, {}, { transports: [transport] });
const withNode = (node, transports = []) => line({}, {}, { nodes: [node], transports });

test('a file of version 1 opens, loses nothing, and runs as it did', () => {
  const spec = parseFlow(text);
  expect(spec).toEqual(JSON.parse(text));
  // A stored result is keyed by model and seed, so this may change only with the version.
  expect(runFlow(spec).sim.digest).toMatchInlineSnapshot(`"93926dfdc08ab1d6"`);
});

test.for([
  ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
  ['a byte-order mark in a string', `\uFEFF${text}`],
  ['UTF-16 and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Latin-1', Buffer.from(text, 'latin1')],
  ['comments and trailing commas', `// A crossing\n${text.replaceAll(' }', ', /* end */ }')}`],
  ['keywords in capitals', text.replace(/"(fifo|source|shortest-queue)"/g, (word) => word.toUpperCase())],
])('a file with %s reads the same', ([, content]) => {
  expect(parseFlow(content)).toEqual(parseFlow(text));
});

test.for(['logNormal', 'lognormal', 'LogNormal'])('a distribution may be written %s', (type) => {
  const delay = { type, mu: 0, sigma: 1 };
  const spec = JSON.parse(text);
  spec.transports[0].delay = delay;
  expect(parseFlow(JSON.stringify(spec)).transports[0].delay).toEqual({ ...delay, type: 'logNormal' });
});

test('a name is one name, whether or not its accent was saved apart from its letter', () => {
  const clean = text.replaceAll('detour', 'détour');
  for (const saved of [clean.normalize('NFD'), clean.replace('"name": "dé', (start) => start.normalize('NFD'))])
    expect(parseFlow(saved).nodes.map(({ name }) => name)).toEqual(JSON.parse(clean).nodes.map(({ name }) => name));
});

test.for(
  [
    ['', 'it is empty'],
    ['{\n"version": 1,\n', /it is not JSON: .* on line 3/],
    ['{"version": "1"}', 'without quotes'],
    ['[]', 'must be a JSON object'],
    ['{"nodes": []}', 'needs "version": 1'],
    ['{"version": 2, "new": true}', 'reads flow models of version 1, not 2'],
    [JSON.stringify({ version: 1, nodes: Array(10_001).fill(0) }), 'at most 10000 nodes'],
    [' '.repeat(2 ** 24 + 1), 'at most 16 MiB'],
  ].map(([content, message]) => ({ content, message })),
)('a file is refused with $message', ({ content, message }) => {
  expect(() => parseFlow(content)).toThrow(message);
});

test.for(
  [
    [line({ service: undefined }), 'node "desk": service: is missing'],
    [line({ service: '5' }), 'node "desk": service: must be of type number, but is the text "5"'],
    [line({ service: -1 }), 'node "desk": service: must be at least 0'],
    [
      line({ service: { type: 'exponential', mean: 0 } }),
      'node "desk": service: exponential: mean must be a number above 0',
    ],
    [line({ service: { type: 'exponential' } }), 'node "desk": service.mean: is missing'],
    [line({ service: { type: 'expo' } }), /node "desk": service.type: .*exponential/],
    [line({ service: { type: 'normal', mean: 1, sd: 1 } }), 'node "desk": service: over 1% of its draws are negative'],
    [line({ servers: 2 }), /node "desk": .*"servers"/],
    [line({ type: 'queue' }), /node "desk": type: .*facility/],
    [line({ name: 7 }), 'node 2: name:'],
    [line({ units: 0 }), 'node "desk": it has 0 units, and no signal'],
    [line({ overflow: 'door' }), 'node "desk": "door" is a source, but must be a server or facility or sink'],
    [line({ preempt: true, discipline: 'lifo' }), 'node "desk": preempt needs the priority discipline'],
    [line({ routing: 'shortest-queue' }), 'node "desk": "exit" is a sink'],
    [line({}, { interarrival: 0 }), 'node "door": an interarrival time of 0 needs a limit'],
    [line({}, {}, { until: 5, warmUp: 5 }), 'warmUp (5) must be less than until (5)'],
    [withNode({ type: 'sink', name: 'exit' }), 'node "exit": another node has the same name'],
    [withNode({ type: 'sink', name: 'back' }), 'node "back": no path leads to it from a source'],
    [withNode({ type: 'source', name: 'back' }), 'node "back": no transport leaves it'],
    [
      withNode({ type: 'signal', name: 'light', controls: ['lane'], green: 1, red: 1 }),
      'node "light": there is no node "lane"',
    ],
    [withNode({ type: 'signal', name: 'light', controls: ['desk'], green: 0, red: 0 }), 'cannot both be 0'],
    [
      withTransport({ from: 'desk', to: 'toString' }),
      'transport from "desk" to "toString": there is no node "toString"',
    ],
    [withTransport({ from: 'desk', to: 'desk', probability: 1 }), 'node "desk": no path leads from it to a sink'],
    [
      withTransport({ from: 'desk', to: 'desk', probability: 15 }),
      'transport from "desk" to "desk": probability: must be at most 1',
    ],
    [JSON.parse(text.replace('"to": "detour",', '"to": "detour", "probability": 0.2,')), 'add up to 1.1, not 1'],
    [JSON.parse(text.replace('"from": "beyond"', '"from": "cars"')), 'link from "cars" to "gate": "cars" is a source'],
  ].map(([spec, message]) => ({ spec, message })),
)('a mistake is reported as $message', ({ spec, message }) => {
  expect(() => validateFlow(spec)).toThrow(message);
});

test('every mistake is listed with its place', () => {
  expect(flowProblems(line({ units: 0 }, {}, { transports: [{ from: 'exit', to: 'desk' }] }))).toMatchObject([
    { node: 'desk' },
    { transport: 2 },
  ]);
});

test('names that are special to JavaScript are names like any other', () => {
  const spec = JSON.stringify(line({}, { interarrival: 10 }))
    .replaceAll('desk', '__proto__')
    .replaceAll('exit', 'constructor');
  expect(runFlow(parseFlow(spec), { until: 100 }).sink('constructor').sojourn.count).toBe(9);
});

test('with any one value replaced, a model is refused with a reason or else runs', () => {
  const pathsOf = (value) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[key], ...pathsOf(value[key]).map((path) => [key, ...path])])
      : [];
  const values = fc.constantFrom(undefined, null, 0, 1, -1, 0.5, 1e308, '', 'detour', 'beyond', 'cars', [], {}, true);
  const outcomes = new Set();
  const property = fc.property(fc.constantFrom(...pathsOf(JSON.parse(text))), values, (path, value) => {
    const spec = JSON.parse(text);
    path.slice(0, -1).reduce((part, key) => part[key], spec)[path.at(-1)] = value;
    try {
      runFlow(spec, { until: 100, warmUp: 0 });
      outcomes.add('ran');
    } catch (error) {
      if (!(error instanceof FlowSpecError)) throw error;
      outcomes.add('refused');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
  expect(outcomes.size).toBe(2);
});
