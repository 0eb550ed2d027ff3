import { readFileSync } from 'node:fs';
import { runExperiment } from 'tutti-rti/experiment';
import { flowProblems } from 'tutti-rti/flow';
import { describe, expect, test } from 'vitest';
import { routesOf } from '../../console/studio/canvas/routes.js';
import { Animation } from '../../console/studio/engine/animation.js';
import { findMistakes } from '../../console/studio/engine/checks.js';
import { openFile } from '../../console/studio/engine/open.js';
import { previewTime } from '../../console/studio/engine/preview.js';
import { remove, renameModel, renameNode } from '../../console/studio/model/edits.js';
import { boxOf, overlap, separate } from '../../console/studio/model/geometry.js';
import { LAWS, parametersOf } from '../../console/studio/model/laws.js';
import { partsOf } from '../../console/studio/model/parts.js';
import { readStored, writeStored } from '../../console/studio/model/stored.js';
import { distributionSchema } from '../../sdk/random/schema.js';
import { asWindowsSaves } from '../support/scratch.js';
import { bank, line, sample, withoutPositions } from './support.js';

const textOf = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const open = (model) => openFile(JSON.stringify(model));

describe('opening a file', () => {
  test('gives the same model however it was saved', () => {
    const model = { ...bank, name: 'Café' };
    const saves = [...asWindowsSaves(model), Buffer.from(JSON.stringify(model), 'latin1')];
    const typed = `// By hand\n${JSON.stringify(model).normalize('NFD').replace('"source"', '"Source"')}`;
    for (const bytes of [...saves, typed]) expect(withoutPositions(openFile(bytes))).toEqual(model);
  });

  test('keeps every field of the format, and sets the nodes apart', () => {
    const full = JSON.parse(textOf('../../sdk/flow/fixtures/version-1.json'));
    for (const model of [full, sample('food-court'), sample('tv-inspection')]) {
      const draft = open(model);
      expect(withoutPositions(draft)).toEqual(withoutPositions(model));
      const boxes = draft.nodes.map(boxOf);
      expect(boxes.filter((box, at) => boxes.slice(0, at).some((other) => overlap(box, other)))).toEqual([]);
    }
  });

  test('keeps the places that a file gives when only some nodes have one', () => {
    const { nodes } = open(line({ position: { x: 400, y: 240 } }));
    expect(nodes[1].position).toEqual({ x: 400, y: 240 });
    expect(new Set(nodes.map(({ position }) => `${position.x} ${position.y}`)).size).toBe(3);
    expect(nodes.map(({ position }) => Math.sign(position.x - 400))).toEqual([-1, 0, 1]);
  });

  test.for([
    ['', 'it is empty'],
    ['{\r\n"version": 1,\r\n"name": bank }', 'on line 3'],
    [{ ...bank, version: 2 }, 'version 1, not 2'],
    [sample('bank-staffing.experiment'), 'it is an experiment'],
    [{ ...bank, nodes: [null] }, 'node 1: '],
    [line({ service: { type: 'expo' } }), 'node "desk": service.type: '],
    [line({ overflow: 'attic' }), 'node "desk": there is no node "attic"'],
    [line({}, {}, { nodes: [{ type: 'sink', name: 'exit' }] }), 'node "exit": another node has the same name'],
    [
      { ...bank, nodes: Array.from({ length: 501 }, (_, at) => ({ type: 'sink', name: `${at}` })), transports: [] },
      '500',
    ],
  ])('names the place and cause of mistake %#', ([content, cause]) => {
    expect(() => (typeof content === 'string' ? openFile(content) : open(content))).toThrow(cause);
  });
});

test('each mistake is put on its part and field', () => {
  const awkward = line({ service: { type: 'normal', mean: 5, sd: '1,5' } }, {}, { until: 0 });
  renameNode([awkward], awkward.nodes[1], 'a: "b"');
  awkward.transports[1].probability = 2;
  expect(findMistakes([bank, open(awkward)], { replications: 0 })).toEqual([
    { part: 'model-1', model: 1, path: 'until', cause: 'must be above 0' },
    { part: 'node-1-1', model: 1, path: 'service.sd', cause: expect.stringContaining('"1,5"') },
    { part: 'transport-1-1', model: 1, path: 'probability', cause: 'must be at most 1' },
    { part: 'settings', path: 'replications', cause: 'must be at least 1' },
  ]);
  expect(findMistakes([sample('food-court'), { ...bank, timeUnit: 'hours' }], {})).toMatchObject([
    { part: 'link-0-0', cause: 'food-court counts in seconds, but bank in hours' },
    { part: 'link-0-1' },
  ]);
});

test('a new name or a deletion reaches every edge', () => {
  const signal = { type: 'signal', name: 'lamp', controls: ['desk', 'spare'], green: 1, red: 1 };
  const spare = { type: 'server', name: 'spare', service: 1 };
  const shop = line({ overflow: 'spare' }, {}, { nodes: [signal, spare], transports: [{ from: 'spare', to: 'exit' }] });
  shop.links = [{ from: 'exit', model: 'bank', to: 'door', delay: 1 }];
  const models = [shop, structuredClone(bank)];
  for (const { node } of partsOf(models).nodes) renameNode(models, node, node.name.toUpperCase());
  renameModel(models, models[1], 'BANK');
  expect(models.flatMap(flowProblems)).toEqual([]);
  expect(shop.links).toEqual([{ from: 'EXIT', model: 'BANK', to: 'DOOR', delay: 1 }]);
  remove(models, ['node-0-4', 'node-1-0']);
  expect(flowProblems(shop)).toEqual([]);
  expect(partsOf([shop]).edges.map(({ kind }) => kind)).toEqual(['transport', 'transport', 'control']);
});

test('the transports of a branch show their shares, given or not', () => {
  const sharesIn = (model) => partsOf([model]).edges.map(({ share }) => share);
  const transports = [{ probability: 0.5 }, {}].map((given) => ({ from: 'desk', to: 'desk', ...given }));
  expect(sharesIn(line({}, {}, { transports }))).toEqual([undefined, 0.25, 0.5, 0.25]);
  expect(new Set(sharesIn(sample('food-court')))).toEqual(new Set([undefined]));
});

test('an edge that turns back or skips a node goes around the nodes', () => {
  const skipping = open(line());
  skipping.transports.push({ from: 'door', to: 'exit' });
  for (const model of [open(sample('tv-inspection')), skipping]) {
    const inLanes = [...routesOf(partsOf([model])).values()].filter(({ isInLane }) => isInLane);
    expect(inLanes).toHaveLength(1);
    const { y } = inLanes[0].middle;
    expect(model.nodes.map(boxOf).filter((box) => box.y <= y && y <= box.y + box.height)).toEqual([]);
  }
});

test('links into one source take lanes of their own', () => {
  const models = [sample('food-court'), bank].map(open);
  separate(models);
  const routes = routesOf(partsOf(models));
  expect(routes.get('link-0-0').middle.y).not.toBe(routes.get('link-0-1').middle.y);
});

test('the forms offer every parameter of every distribution, and start each as a valid time', () => {
  for (const { shape } of distributionSchema.options) {
    const { type, ...parameters } = shape;
    expect(new Set(parametersOf(type.value).map(({ key }) => key))).toEqual(new Set(Object.keys(parameters)));
  }
  for (const [type, { near, isCommon }] of Object.entries(LAWS)) {
    const service = { type, ...near(20) };
    // Student's t is centred on 0, so it is never a time.
    expect(flowProblems(line({ service })).length, type).toBe(type === 'student' ? 1 : 0);
    if (isCommon) expect(previewTime(service).mean, type).toBeCloseTo(20, 1);
  }
});

describe('an animation', () => {
  test("is the experiment's first replication, wherever it is paused", async () => {
    const models = [sample('food-court'), bank];
    const settings = { until: 6000, warmUp: 1000, seed: 3, generator: 'xoshiro128' };
    const animation = new Animation(models, settings);
    let frame = animation.step();
    while (frame.now < 6000) frame = animation.advance(animation.step().now + 37);
    const { results } = await runExperiment(models, { ...settings, replications: 1 }, { threads: 0 });
    const meanOf = (name) => results[0].estimates.find(({ measure }) => measure === name).mean;
    expect(frame.nodes.get('node-1-1').wait).toBe(meanOf('bank: tellers: wait'));
    expect(frame.nodes.get('node-1-2').stay).toBe(meanOf('bank: exit: sojourn'));
  });

  test('has a line to show for each step, up to the end', () => {
    const animation = new Animation([bank], { until: 1000 });
    const counts = [];
    for (let frame = animation.step(); frame.now < 1000; frame = animation.step()) counts.push(frame.lines.length);
    expect(counts.length).toBeGreaterThan(10);
    expect(counts).not.toContain(0);
  });

  test('still answers when its model loops without time passing', () => {
    const model = line({ service: 0 }, { interarrival: 0, limit: 1 }, { until: 10 });
    model.transports[1].probability = 0;
    model.transports.push({ from: 'desk', to: 'desk' });
    const animation = new Animation([model], {});
    expect([animation.advance(0).now, animation.advance(5).now]).toEqual([0, 0]);
  });
});

test('work that a browser kept in version 1 is read, and other text is not', () => {
  const text = textOf('fixtures/stored-v1.json');
  const stored = readStored(text);
  expect(stored.models.map(withoutPositions)).toEqual([line({ service: '1,5' }, { interarrival: 7 })]);
  expect([stored.past.length, stored.settings]).toEqual([1, { seed: 4 }]);
  expect(JSON.parse(writeStored(stored))).toEqual(JSON.parse(text));
  for (const other of ['', 'null', text.replace('1', '2')]) expect(readStored(other)).toBeUndefined();
});
