import { FederatedRun, SequentialRun } from 'tutti-rti/parallel';
import { attach, hostGuest, Port, Simulator } from 'tutti-rti/sim';
import { describe, expect, test, vi } from 'vitest';
import { fom, harbour } from './support.js';

const at = (x) => ({ region: { X: [x, x + 1] } });
const line = ({ time, kind, object, values }) => `${time} ${kind} ${object} ${JSON.stringify(values, ['km', 'load'])}`;

/** A model as a script: by time, what it does through a port or a context. It notes what it hears of trucks. */
function script(name, steps, { regions, takes = true, hears = true } = {}) {
  return {
    name,
    steps: Object.entries(steps).map(([time, step]) => [Number(time), step]),
    regions,
    takes,
    hears,
    log: [],
  };
}

function asSequential(sim, { steps, regions, takes, hears, log }) {
  const port = new Port(sim, { lookahead: 1, publishes: ['Truck'], sends: ['Horn'] });
  const note = (event) => log.push(line(event));
  if (hears)
    port.onUpdate('Truck', note, { regions }).onVanish('Truck', (event) => event.kind === 'delete' && note(event));
  if (takes) port.onHandOver('Truck', note);
  for (const [time, step] of steps) sim.schedule(time, () => step(port));
  return sim;
}

function asProcesses({ name, steps, regions, takes, hears, log }) {
  const type = {
    start: (_, context) => steps.map(([time], index) => context.schedule(time, index)),
    handle: (_, message, context) =>
      typeof message === 'number' ? steps[message][1](context) : context.output(message),
  };
  const outside = {
    name,
    lookahead: 1,
    publishes: ['Truck'],
    subscribes: hears ? ['Truck'] : [],
    takes: takes ? ['Truck'] : [],
    regions: regions && { Truck: regions },
    routeObject: (event) => ({ to: name, message: line(event) }),
  };
  return [{ processes: [{ name, type, state: {} }], outside }, { onOutput: ({ value }) => log.push(value) }];
}

async function attachScript(federate, model, kernel, startWith) {
  if (kernel === 'sequential') {
    const bridge = await attach(asSequential(new Simulator({ name: model.name }), model), federate, { startWith });
    return (until) => bridge.run(until);
  }
  const [processes, listeners] = asProcesses(model);
  const run = await FederatedRun.attach(federate, processes, { executor: kernel, ...listeners });
  await federate.startWith(startWith);
  return (until) => run.runUntil(until);
}

const KERNELS = ['sequential', 'conservative', 'optimistic'];

/** Ways to run scripts to time 20. */
const LAYOUTS = {
  'ports on one list': async (models) => {
    const host = new Simulator();
    for (const model of models) asSequential(host.model(model.name), model);
    host.run(20);
  },
  'guests on one list': async (models) => {
    const host = new Simulator();
    for (const [model, listeners] of models.map(asProcesses)) {
      hostGuest(
        host.model(model.outside.name),
        model.outside,
        (onEnvelope) => new SequentialRun(model, { onEnvelope, ...listeners }),
      );
    }
    host.run(20);
  },
  'ports in one federate': async (models) => {
    const host = new Simulator();
    for (const model of models) asSequential(host.model(model.name), model);
    await (await attach(host, await (await harbour()).member('all'))).run(20);
  },
  ...Object.fromEntries(
    KERNELS.map((kernel) => [
      `${kernel} federates`,
      async (models) => {
        const { member } = await harbour();
        const names = models.map(({ name }) => name);
        await Promise.all(
          models.map(async (model) => (await attachScript(await member(model.name), model, kernel, names))(20)),
        );
      },
    ]),
  ),
};

describe.for(Object.keys(LAYOUTS))('as %s', (layout) => {
  const run = (...models) => LAYOUTS[layout](models);

  test('a truck appears, changes, leaves, comes back whole and vanishes', async () => {
    const road = script('road', {
      0: (world) => world.createObject('Truck', { km: 5, load: 1 }, { name: 't', ...at(5) }),
      1: (world) => world.updateAttributes('t', { km: 15 }, at(15)),
      2: (world) => world.updateAttributes('t', { load: 2 }),
      3: (world) => world.updateAttributes('t', { km: 20 }, at(20)),
      4: (world) => world.updateAttributes('t', { load: 3 }),
      5: (world) => world.updateAttributes('t', { km: 19 }, at(19)),
      6: (world) => world.deleteObject('t'),
    });
    const [west, middle, east] = [0, 10, 30].map((x) => script(`from ${x}`, {}, { regions: [{ X: [x, x + 10] }] }));
    await run(road, west, middle, east);
    expect(road.log).toEqual([]);
    expect(west.log).toEqual(['1 appear t {"km":5,"load":1}', '2 leave t {"km":15,"load":1}']);
    expect(middle.log).toEqual([
      '2 appear t {"km":15,"load":1}',
      '3 update t {"load":2}',
      '4 leave t {"km":20,"load":2}',
      '6 appear t {"km":19,"load":3}',
      '7 delete t {}',
    ]);
    expect(east.log).toEqual([]);
  });

  test('a truck is handed over wherever the taker listens, and back', async () => {
    const road = script('road', {
      0: (world) => world.createObject('Truck', { km: 5, load: 1 }, { name: 't', ...at(5) }),
      1: (world) => world.handOver('t', 'depot', 2),
      9: (world) => world.deleteObject('t'),
    });
    const steps = {
      3.5: (world) => world.updateAttributes('t', { load: 0 }),
      6: (world) => world.handOver('t', 'road'),
    };
    const depot = script('depot', steps, { regions: [{ X: [90, 100] }] });
    const watcher = script('watcher', {}, { regions: [{ X: [0, 10] }] });
    await run(road, depot, watcher);
    expect(depot.log).toEqual(['3 handOver t {"km":5,"load":1}']);
    expect(road.log).toEqual(['4.5 appear t {"km":5,"load":0}', '7 handOver t {"km":5,"load":0}']);
    expect(watcher.log).toEqual(['1 appear t {"km":5,"load":1}', '4.5 update t {"km":5,"load":0}', '10 delete t {}']);
  });

  test('a model that only takes trucks hears no others', async () => {
    const road = script('road', {
      0: (world) => ['a', 'b'].map((name) => world.createObject('Truck', { km: 5, load: 1 }, { name, ...at(5) })),
      1: (world) => world.handOver('b', 'depot'),
    });
    const depot = script('depot', {}, { hears: false });
    await run(road, depot);
    expect(depot.log).toEqual(['2 handOver b {"km":5,"load":1}']);
  });

  const create = (world, options = {}) => world.createObject('Truck', { km: 1 }, { name: 't', ...options });
  test.for([
    [
      'a hand-over to nobody',
      { 1: (world) => world.handOver(create(world), 'dpot') },
      /no model of that name takes a Truck/,
    ],
    [
      'a hand-over to a model that takes none',
      { 1: (world) => world.handOver(create(world), 'other') },
      /no model of that name/,
    ],
    [
      'a name that is used again',
      { 1: (world) => world.deleteObject(create(world)), 9: create },
      /has had an object named "t"/,
    ],
    ["another model's name", { 9: (world) => create(world, { name: 'theirs' }) }, /has had an object named "theirs"/],
    [
      'an update after the hand-over',
      { 1: (world) => [world.handOver(create(world), 'x'), world.updateAttributes('t', { km: 2 })] },
      /no object (named )?"t"/,
    ],
    ['a region that is empty', { 1: (world) => create(world, { region: { X: [3, 3] } }) }, /two rising whole numbers/],
    [
      'a move in other dimensions',
      { 1: (world) => world.updateAttributes(create(world, at(1)), {}, { region: { Y: [1, 2] } }) },
      /cannot move in Y/,
    ],
    ['a misspelt option', { 1: (world) => create(world, { regions: [] }) }, /one of name, region/],
    ['a class that is not published', { 1: (world) => world.createObject('Crane', { km: 1 }) }, /Crane.* is not among/],
  ])('%s fails the run', async ([, steps, message]) => {
    const other = script('other', { 1: (world) => create(world, { name: 'theirs' }) }, { takes: false });
    await expect(run(script('road', steps), other)).rejects.toThrow(message);
  });
});

describe.for(KERNELS)('a %s federate', (kernel) => {
  /** A model, and a plain federate that holds its time back. */
  async function withClock(model, options = {}) {
    const { rti, member } = await harbour(options);
    const [federate, clock] = [await member(model.name), await member('clock', { lookahead: 1 })];
    const names = [model.name, 'clock'];
    const [run] = await Promise.all([attachScript(federate, model, kernel, names), clock.startWith(names)]);
    return { rti, member, federate, clock, run };
  }

  test("passes the RTI's ownership on, and a truck outlives its giver", async () => {
    const { member } = await harbour();
    const names = ['road', 'depot'];
    const road = script('road', {
      0: (world) => world.handOver(world.createObject('Truck', { km: 1 }, { name: 't' }), 'depot', 5),
    });
    const depot = script('depot', { 6: (world) => world.updateAttributes('t', { km: 2 }) });
    const [giver, taker, watcher] = [
      await member('road'),
      await member('depot'),
      await member('watcher', { constrained: true }),
    ];
    const seen = [];
    await watcher.onUpdate('Truck', ({ time, producerName, values }) => seen.push([time, producerName, values.km]));
    const runs = await Promise.all([
      attachScript(giver, road, kernel, names),
      attachScript(taker, depot, kernel, names),
    ]);
    await Promise.all([runs[0](2).then(() => giver.leave()), runs[1](10), watcher.timeAdvanceRequest(10)]);
    expect(seen).toEqual([
      [1, 'road', 1],
      [5, 'road', 1],
      [7, 'depot', 2],
    ]);
    for (const attribute of ['km', 'load', 'HLAprivilegeToDeleteObject'])
      expect(await taker.isAttributeOwnedByFederate('t', attribute)).toBe(true);
  });

  test('answers a late joiner with committed values, and again when more commit', async () => {
    const model = script('road', {
      0: (world) => world.createObject('Truck', { km: 1, load: 7 }, { name: 't', ...at(1) }),
      2: (world) => world.updateAttributes('t', { km: 2 }),
      50: (world) => world.updateAttributes('t', { km: 50 }),
    });
    const { member, clock, run } = await withClock(model);
    const running = run(100);
    await clock.timeAdvanceRequest(10);
    const late = await member('late');
    const state = {};
    await late.onUpdate('Truck', ({ values }) => Object.assign(state, values));
    const hears = async (km) => {
      while (state.km !== km || !state.load) await late.next('reflectAttributeValues');
    };
    await Promise.all([hears(2), late.requestClassAttributeValueUpdate('Truck')]);
    expect(state).toEqual({ km: 2, load: 7 });
    await Promise.all([hears(50), clock.timeAdvanceRequest(60)]);
    await Promise.all([running, clock.leave()]);
  });

  test("hears a plain federate's objects by region, but neither answers nor its leaving", async () => {
    const model = script('quay', {}, { regions: [{ X: [0, 10] }] });
    const { clock, run } = await withClock(model);
    const [near, far] = await Promise.all([5, 50].map((x) => clock.defineRegion(at(x).region)));
    for (const [name, region] of Object.entries({ near, far, silent: near, staying: near })) {
      await clock.createObject('Truck', { name, regions: [region] });
      if (name !== 'silent') clock.updateAttributeValues(name, { km: 1 }, { time: 2 });
    }
    clock.updateAttributeValues('near', { km: 2 }, { time: 3 });
    for (const name of ['near', 'far', 'silent']) await clock.deleteObjectInstance(name, { time: 4 });
    await Promise.all([run(10), clock.leave()]);
    expect(model.log).toEqual([
      '2 appear near {"km":1}',
      '2 appear staying {"km":1}',
      '3 update near {"km":2}',
      '4 delete near {}',
    ]);
  });

  test('is sent nothing from outside its regions', async () => {
    const { member } = await harbour();
    const names = ['road', 'quay'];
    const steps = Object.fromEntries(
      [1, 2, 3, 4].map((time) => [time, (world) => world.updateAttributes('t', { km: time }, time === 3 ? at(5) : {})]),
    );
    const road = script('road', {
      0: (world) => world.createObject('Truck', { km: 0 }, { name: 't', ...at(50) }),
      ...steps,
    });
    const quay = script('quay', {}, { regions: [{ X: [0, 10] }] });
    const federates = await Promise.all(names.map((name) => member(name)));
    const reflected = new Set();
    federates[1].on('reflectAttributeValues', ({ time }) => reflected.add(time));
    await Promise.all(
      [road, quay].map(async (model, index) => (await attachScript(federates[index], model, kernel, names))(10)),
    );
    expect([...reflected]).toEqual([4, 5]);
  });

  test.for([
    [{ X: [99, 101] }, 'The FOM ends X at 100'],
    [{ Z: [0, 1] }, 'no dimension "Z"'],
  ])('fails on the region %j, which the FOM does not have', async ([region, message]) => {
    const { run, clock } = await withClock(
      script('road', { 1: (world) => world.createObject('Truck', { km: 1 }, { region }) }),
    );
    await Promise.all([expect(run(10)).rejects.toThrow(message), clock.leave()]);
  });
});

test("another federate's request for values changes nothing that a model hears", async () => {
  const { member } = await harbour();
  const road = script('road', { 0: (world) => world.createObject('Truck', { km: 1 }, { name: 't' }) });
  const listeners = KERNELS.map((kernel) => script(kernel, {}));
  const names = ['road', 'clock', ...KERNELS];
  const clock = await member('clock', { lookahead: 1 });
  await clock.subscribeObjectClassAttributes('Truck');
  const running = [road, ...listeners].map(async (model) =>
    (await attachScript(await member(model.name), model, model === road ? 'sequential' : model.name, names))(10),
  );
  await clock.startWith(names);
  await clock.timeAdvanceRequest(3);
  await clock.enableAsynchronousDelivery();
  await Promise.all([clock.next('reflectAttributeValues'), clock.requestClassAttributeValueUpdate('Truck')]);
  await Promise.all([...running, clock.leave()]);
  for (const { log } of listeners) expect(log).toEqual(['1 appear t {"km":1}']);
});

test.for([
  ['sequential', 1],
  ['sequential', 20],
  ['conservative', undefined],
  ['optimistic', undefined],
])(
  'a late %s model with the lookahead %s asks for the whole state, and hears it at once',
  async ([kernel, lookahead]) => {
    const { member } = await harbour();
    const road = script('road', {
      0: (world) => world.createObject('Truck', { km: 1, load: 7 }, { name: 't' }),
      15: (world) => world.updateAttributes('t', { km: 2 }),
    });
    const [federate, clock] = [await member('road'), await member('clock', { lookahead: 1 })];
    const running = (await attach(asSequential(new Simulator({ name: 'road' }), road), federate)).run(20);
    await clock.timeAdvanceRequest(10);
    const late = script('late', {}, { takes: false });
    let run: () => Promise<unknown>;
    let start = 0;
    if (kernel === 'sequential') {
      const sim = new Simulator({ name: 'late' });
      new Port(sim, { lookahead }).onUpdate('Truck', (event) => late.log.push(line(event)));
      const joiner = await member('late');
      const bridge = await attach(sim, joiner);
      start = joiner.time;
      run = () => bridge.run(20);
    } else {
      const [model, listeners] = asProcesses(late);
      model.outside.publishes = [];
      const attached = await FederatedRun.attach(await member('late'), model, {
        executor: kernel,
        receiveOrder: 'handle',
        ...listeners,
      });
      run = () => attached.runUntil(20);
    }
    await Promise.all([running, run(), clock.timeAdvanceRequest(20)]);
    expect(start > 0).toBe(lookahead === 1);
    expect(late.log).toEqual([`${start} appear t {"km":1,"load":7}`, '16 update t {"km":2}']);
  },
);

test('Time Warp shows nobody a truck that it rolls back, and takes the next update for the first if one is retracted', async () => {
  const { member } = await harbour();
  const type = {
    start: (_, context) => context.schedule(5, 'create'),
    handle(state, message, context) {
      if (message !== 'create') state.log.push(message);
      else if (state.log.length === 0)
        context.deleteObject(context.createObject('Truck', { km: 1 }, { name: 'undone' }));
    },
  };
  const outside = {
    lookahead: 1,
    publishes: ['Truck'],
    subscribes: ['Truck'],
    routeObject: (event) => ({ to: 'p', message: line(event) }),
  };
  const federate = await member('road');
  const run = await FederatedRun.attach(
    federate,
    { processes: [{ name: 'p', type, state: { log: [] } }], outside },
    { executor: 'optimistic', window: 100 },
  );
  const plain = await member('plain', { lookahead: 1 });
  const callbacks = [];
  for (const kind of ['discoverObjectInstance', 'reflectAttributeValues', 'removeObjectInstance'])
    plain.on(kind, () => callbacks.push(kind));
  await plain.subscribeObjectClassAttributes('Truck');
  await plain.createObject('Truck', { name: 'real' });
  const running = run.runUntil(10);
  await federate.queryGALT();
  const first = plain.updateAttributeValues('real', { km: 1 }, { time: 2 });
  plain.updateAttributeValues('real', { km: 2 }, { time: 3 });
  while (run.report().rollbacks === 0) await plain.queryGALT();
  await plain.retract(first);
  await Promise.all([running, plain.timeAdvanceRequest(10)]);
  await federate.resignFederationExecution();
  await plain.queryGALT();
  expect(run.states().get('p').log).toEqual(['3 appear real {"km":2}']);
  expect(callbacks).toEqual([]);
});

test.for([
  ['fail', 'plain sent "t" in receive order'],
  ['ignore', []],
  ['handle', ['appear', 'delete']],
])('an update in receive order, with receiveOrder: %s', async ([receiveOrder, expected]) => {
  const { member } = await harbour();
  const model = script('quay', {});
  const [processes, listeners] = asProcesses(model);
  const run = await FederatedRun.attach(await member('quay'), processes, { receiveOrder, ...listeners });
  const plain = await member('plain', { lookahead: 1 });
  plain.updateAttributeValues(await plain.createObject('Truck', { name: 't' }), { km: 1 });
  const outcome = run.runUntil(10).then(
    () => model.log.map((entry) => entry.split(' ')[1]),
    ({ message }) => message,
  );
  await plain.deleteObjectInstance('t');
  await plain.leave();
  expect(await outcome).toEqual(typeof expected === 'string' ? expect.stringContaining(expected) : expected);
});

test("a shared object is heard on one event list, at the times of its own model's events", () => {
  const host = new Simulator();
  const [shower, hearer] = ['shower', 'hearer'].map((name) => new Port(host.model(name), { lookahead: 1 }));
  shower.share('Sign', 's', () => ({ km: host.now }));
  shower.sim.schedule(4, () => {});
  hearer.sim.schedule(2, () => {});
  const log = [];
  hearer.onUpdate('Sign', (event) => log.push(line(event)));
  host.run(10);
  expect(log).toEqual(['1 appear s {"km":0}', '5 update s {"km":4}']);
});

test('one event list refuses what only a FOM could decide, and a federation a region that a default range would change', async () => {
  const host = new Simulator();
  new Port(host.model('a'), { lookahead: 1 }).onUpdate('Crane', () => {});
  new Port(host.model('b'), { lookahead: 1, publishes: ['Crane.Tall'] }).createObject('Crane.Tall', { km: 1 });
  expect(() => host.run()).toThrow('cannot hear a Crane.Tall as a Crane');
  const other = new Simulator();
  new Port(other.model('a'), { lookahead: 1 }).onUpdate('HLAobjectRoot.Crane', () => {});
  new Port(other.model('b'), { lookahead: 1, publishes: ['Crane'] }).createObject('Crane', { km: 1 });
  expect(() => other.run()).toThrow('cannot hear a Crane as a HLAobjectRoot.Crane');

  const content = fom.content.replace('name="Y" upperBound="100"', 'name="Y" upperBound="100" value="[0..10)"');
  const sim = asSequential(new Simulator({ name: 'a' }), script('a', {}, { regions: [{ X: [0, 1] }] }));
  const federate = await (await harbour()).member('a', { fom: { ...fom, content } });
  await expect(attach(sim, federate)).rejects.toThrow('a range of Y');
});

test('who hears shared objects is worked out when the run starts, and not for each that is added', () => {
  const host = new Simulator();
  const [shower, hearer] = ['shower', 'hearer'].map((name) => new Port(host.model(name), { lookahead: 1 }));
  const hearsClass = vi.spyOn(hearer.hearing, 'hearsClass');
  for (let index = 0; index < 100; index++) shower.share('Crane.Tall', `c${index}`, () => ({ km: 1 }));
  expect(hearsClass).not.toHaveBeenCalled();
  hearer.onUpdate('Crane', () => {});
  expect(() => host.run()).toThrow('cannot hear a Crane.Tall as a Crane');
});

test('objects that are shown and not heard leave a run on one event list as it was', () => {
  const host = new Simulator();
  for (const name of ['a', 'b']) new Port(host.model(name), { lookahead: 1 }).share('Sign', 'queue', () => ({ km: 1 }));
  const type = {
    start: (_, context) => context.schedule(1),
    handle: (_, __, context) => context.updateAttributes('s', { km: 1 }),
  };
  const outside = { lookahead: 7, objects: [{ name: 's', objectClass: 'Sign', attributes: ['km'], process: 'p' }] };
  const model = { processes: [{ name: 'p', type, state: {} }], outside };
  hostGuest(host.model('guest'), outside, (onEnvelope) => new SequentialRun(model, { onEnvelope }));
  host.run();
  expect(host.now).toBe(1);
});

test('one event list leaves out undefined values, and refuses slips that would change what is heard', () => {
  const host = new Simulator();
  const [a, b] = ['a', 'b'].map((name) => new Port(host.model(name), { lookahead: 1, sends: ['Horn', 'Horn.Loud'] }));
  const heard = [];
  a.on('Horn', (values) => heard.push(Object.keys(values)));
  b.send('Horn', { km: 1, db: undefined });
  b.send('Horn.Loud', {}, 2);
  expect(() => host.run()).toThrow('cannot hear a Horn.Loud as a Horn');
  expect(heard).toEqual([['km']]);
  expect(() => a.on('Horn', () => {}, { regions: [{ X: [0, 1] }] })).toThrow(
    'give its regions with the first listener',
  );
  expect(() => new SequentialRun({ processes: [], outside: { lookahead: 1, region: {} } })).toThrow(
    'no `outside.region`',
  );
});
