import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { connectFlow, FlowModel, flowFomUrl, runFlow } from 'tutti-rti/flow';
import { FederatedRun } from 'tutti-rti/parallel';
import { Mrg32k3a } from 'tutti-rti/random';
import { attach, Port, Simulator } from 'tutti-rti/sim';
import { Tally } from 'tutti-rti/stats';
import { describe, expect, test } from 'vitest';
import { InputLog } from '../../sdk/sim/input-log.js';
import { harbour } from './support.js';

const NAMES = ['a', 'b'];
const UNTIL = 40;

/** It sounds its horn at random times, which depend on what it has heard. `loudness` changes only what it sends. */
function hooter(sim, { seed = 1, loudness = 1 } = {}) {
  const stream = new Mrg32k3a({ seed, stream: sim.name.charCodeAt(0) });
  const port = new Port(sim, { lookahead: 1, sends: ['Horn'] });
  const tally = sim.statistics.add(new Tally('heard'));
  port.on('Horn', ({ km }) => tally.add(km));
  sim.process(function* () {
    for (;;) {
      yield stream.nextDouble() + (tally.count % 2);
      port.send('Horn', { km: loudness * Math.floor(100 * stream.nextDouble()) });
    }
  });
  return sim;
}

const outcomeOf = (sim) => [sim.digest, sim.events, sim.now, sim.statistics.summaries()];

function unbroken(model = hooter, stages = (host) => host.run(UNTIL)) {
  const host = new Simulator();
  const sims = NAMES.map((name) => model(host.model(name)));
  stages(host, sims);
  return sims.map(outcomeOf);
}

/** `modelOf(name)` gives what to attach, and its options. */
async function federation(member, modelOf = (name) => [hooter(new Simulator({ name }))]) {
  const federates = await Promise.all(NAMES.map((name) => member(name)));
  const bridges = await Promise.all(
    federates.map((federate) => {
      const [model, options] = modelOf(federate.name);
      return attach(model, federate, { startWith: NAMES, ...options });
    }),
  );
  const run = (until) => Promise.all(bridges.map((bridge) => bridge.run(until)));
  return {
    bridges,
    run,
    saveAt: (time, until) => Promise.all([federates[0].save('s', time), run(until)]),
    restore: () => Promise.all([federates[1].restored(), federates[0].restore('s')]),
    outcome: () => bridges.map(({ sim }) => outcomeOf(sim)),
    async leave() {
      for (const federate of federates) await federate.leave();
    },
  };
}

async function saved(modelOf) {
  const { member } = await harbour();
  const first = await federation(member, modelOf);
  await first.saveAt(10, 20);
  await first.leave();
  return member;
}

describe('a sequential model', () => {
  test.for([0, 5])('is restored in a new program that has run until %i', async (head) => {
    const next = await federation(await saved());
    if (head > 0) await next.run(head);
    await next.restore();
    expect(next.bridges[0].sim.now).toBeGreaterThan(8);
    await next.run(UNTIL);
    expect(next.outcome()).toEqual(unbroken());
  });

  test('goes back in place if it can be built again', async () => {
    const all = await federation((await harbour()).member, (name) => [() => hooter(new Simulator({ name }))]);
    await all.saveAt(10, 20);
    await all.restore();
    expect(all.bridges[0].sim.now).toBeLessThan(12);
    await all.run(UNTIL);
    expect(all.outcome()).toEqual(unbroken());
  });

  test('that cannot be built again refuses to go back, and runs on', async () => {
    const all = await federation((await harbour()).member);
    await all.saveAt(10, 20);
    await expect(all.restore()).rejects.toThrow('has run past the save. Give attach a function');
    await all.run(UNTIL);
    expect(all.outcome()).toEqual(unbroken());
  });

  test.for([
    [{ seed: 2 }, /a could not restore: its replay .* differs .*: a has \d+ events with the digest \w+, and had/],
    [{ loudness: 2 }, /a could not restore: .* it sends other messages/],
  ])('with %j fails its restore, and cannot run', async ([changed, message]) => {
    const next = await federation(await saved(), (name) => [
      hooter(new Simulator({ name }), name === 'a' ? changed : {}),
    ]);
    await expect(next.restore()).rejects.toThrow(message);
    await expect(next.bridges[0].run(UNTIL)).rejects.toThrow('differs from the saved run');
  });

  test('whose objects would have other names fails its restore', async () => {
    let trucks = 0;
    const build = (name) => () => {
      const sim = new Simulator({ name });
      new Port(sim, { lookahead: 1, publishes: ['Truck'] }).createObject(
        'Truck',
        { km: 1 },
        { name: `truck ${++trucks}` },
      );
      sim.schedule(15, () => {});
      return sim;
    };
    const all = await federation((await harbour()).member, (name) => [build(name)]);
    await all.saveAt(10, 20);
    await expect(all.restore()).rejects.toThrow('it sends other messages');
  });

  /** A federate that asks for saves and restores, so that the model's own program knows nothing of them. */
  async function withOperator(options = {}) {
    const { member } = await harbour();
    const operator = await member('operator', options);
    operator.onSave(() => null);
    operator.onRestore(() => {});
    return { operator, federate: await member('a') };
  }

  test('runs on if it refuses a restore that its program does not await', async () => {
    const { operator, federate } = await withOperator({ lookahead: 1, constrained: false });
    const sim = hooter(new Simulator({ name: 'a' }));
    const running = (await attach(sim, federate)).run(UNTIL);
    await operator.save('s');
    await operator.timeAdvanceRequest(20);
    while (sim.now < 15) await operator.queryGALT();
    await expect(operator.restore('s')).rejects.toThrow('has run past the save');
    await Promise.all([running, operator.leave()]);
    expect(sim.now).toBe(UNTIL);
  });

  test('is lost, and does not leave as if it had finished, if a restore undoes its run', async () => {
    const { operator, federate } = await withOperator();
    const bridge = await attach(() => hooter(new Simulator({ name: 'a' })), federate);
    await operator.requestFederationSave('s', 5);
    await Promise.all([operator.saved(), bridge.run(10)]);
    await operator.restore('s');
    await federate.queryGALT();
    await Promise.all([
      operator.next('federateLost'),
      expect(federate.leave()).rejects.toThrow('taken the model back'),
    ]);
  });

  test('lets go of inputs that no save could hold', () => {
    const log = new InputLog([], 200_000);
    const add = (count) => {
      for (let steps = 0; steps < count; steps++) log.add({ steps, message: { values: { noise: randomBytes(1000) } } });
    };
    add(150);
    expect([...log].map(({ steps }) => steps)).toEqual(Array.from({ length: 150 }, (_, steps) => steps));
    add(150);
    expect(() => log.save()).toThrow('more than a save can hold');
  });

  test('has its warm-up replayed, and refuses to go back to before one that the program made', async () => {
    const { member } = await harbour();
    const warmUp = async (all, time) => {
      await all.run(time);
      for (const { sim } of all.bridges) sim.statistics.reset();
    };
    const first = await federation(member, (name) => [() => hooter(new Simulator({ name }))]);
    await warmUp(first, 5);
    await first.saveAt(10, 20);
    await warmUp(first, 25);
    await expect(first.restore()).rejects.toThrow('reset the statistics at 25, and would not again');
    await first.leave();
    const next = await federation(member);
    await next.restore();
    await next.run(UNTIL);
    const stages = (host, sims) => [host.run(5), ...sims.map(({ statistics }) => statistics.reset()), host.run(UNTIL)];
    expect(next.outcome()).toEqual(unbroken(hooter, stages));
  });

  test('is refused an end before its save', async () => {
    const next = await federation(await saved());
    await next.restore();
    await expect(next.bridges[0].run(5)).rejects.toThrow('the end of a run must be');
  });

  test("leaves saves to a program that has its own hooks, and keeps nothing with the state 'none'", async () => {
    const { member } = await harbour();
    const own = await member('own');
    const states = [];
    own.onSave(() => 'mine');
    own.onRestore((state) => states.push(state));
    await attach(hooter(new Simulator({ name: 'own' })), own);
    await own.save('s');
    await own.restore('s');
    expect(states).toEqual(['mine']);
    const none = await member('none', { federation: 'other' });
    await attach(hooter(new Simulator({ name: 'none' })), none, { state: 'none' });
    await expect(none.save('s')).rejects.toThrow("the state 'none'");
  });

  test('opens a checkpoint of version 1', async () => {
    // Of `a`, saved at time 10 as in these tests.
    const fixture = readFileSync(new URL('./fixtures/sequential-v1.bin', import.meta.url));
    const bridge = await attach(hooter(new Simulator({ name: 'a' })), await (await harbour()).member('a'));
    bridge.restore(fixture);
    const host = new Simulator();
    const [same] = NAMES.map((name) => hooter(host.model(name)));
    while (same.events < bridge.sim.events) host.step();
    expect([bridge.sim.digest, bridge.sim.now > 8]).toEqual([same.digest, true]);
    expect(() => bridge.restore(fixture.subarray(0, -1))).toThrow('damaged');
  });
});

describe('a model that gives its own state', () => {
  /** Each truck is an event that is made when it is needed, so a rebuilt one has another number. */
  function yard(sim, forgets = false) {
    const port = new Port(sim, { lookahead: 1, sends: ['Horn'], publishes: ['Truck'] });
    let state = { km: sim.name.charCodeAt(0), due: new Map() };
    const plan = (truck, time) => {
      state.due.set(truck, time);
      sim.event(() => [state.due.delete(truck), port.deleteObject(truck), arrive()]).scheduleAt(time);
    };
    const arrive = () => plan(port.createObject('Truck', { km: state.km }), sim.now + 0.5 + (state.km % 5));
    port.onUpdate('Truck', ({ values }) => {
      state.km = (state.km * 31 + values.km) % 1009;
      sim.record(state.km);
    });
    port.onVanish('Truck', () => state.km++);
    arrive();
    arrive();
    const restore = (saved) => {
      state = saved;
      for (const [truck, time] of [...state.due].slice(Number(forgets))) plan(truck, time);
    };
    return Object.assign(sim, { own: { save: () => state, restore } });
  }
  const modelOf = (forgets) => (name) => {
    const sim = yard(new Simulator({ name }), forgets);
    return [sim, { state: sim.own }];
  };

  test('is restored in place and in a new program, with the digest of an unbroken run', async () => {
    const all = await federation(await saved(modelOf()), modelOf());
    for (const _ of ['new', 'in place']) {
      await all.restore();
      await all.run(UNTIL);
      expect(all.outcome()).toEqual(unbroken(yard));
    }
  });

  test('fails its restore if it forgets an event', async () => {
    const all = await federation(await saved(modelOf()), modelOf(true));
    await expect(all.restore()).rejects.toThrow(
      /its own `restore` has scheduled .* where the saved run had an event at/,
    );
  });
});

test('linked flow models are restored with the statistics of an unbroken run', async () => {
  const exponential = (mean) => ({ type: 'exponential', mean });
  const specs = NAMES.map((name, index) => ({
    version: 1,
    name,
    nodes: [
      { type: 'source', name: 'in', interarrival: exponential(2) },
      { type: 'facility', name: 'desk', units: 2, service: exponential(1) },
      { type: 'sink', name: 'out' },
    ],
    transports: [
      { from: 'in', to: 'desk' },
      { from: 'desk', to: 'out' },
    ],
    links: [{ from: 'out', model: NAMES[1 - index], to: 'in', probability: 0.5, delay: 1 }],
  }));
  const build = (name) => () => {
    const sim = new Simulator({ name });
    connectFlow(new FlowModel(sim, specs[NAMES.indexOf(name)]));
    sim.statistics.resetAt(15);
    return sim;
  };
  const { member } = await harbour();
  const all = await federation(
    (name) => member(name, { fom: flowFomUrl }),
    (name) => [build(name)],
  );
  await all.saveAt(10, 20);
  await all.restore();
  await all.run(UNTIL);
  expect(all.outcome()).toEqual(runFlow(specs, { warmUp: 15, until: UNTIL }).map(({ sim }) => outcomeOf(sim)));
});

test('after a save, Time Warp tells a creation that waits from an update of the same event that has left', async () => {
  const { member } = await harbour();
  const type = {
    start(_, context) {
      context.createObject('Truck', { km: 1 }, { name: 't' });
      context.updateAttributes('s', { km: 2 });
    },
    handle() {},
  };
  const objects = [{ name: 's', objectClass: 'Sign', attributes: ['km'], process: 'p' }];
  const model = {
    processes: [{ name: 'p', type, state: {} }],
    outside: { lookahead: 1, publishes: ['Truck'], objects },
  };
  const federate = await member('road');
  const run = await FederatedRun.attach(federate, model, { executor: 'optimistic' });
  // With no lookahead, it lets nothing commit before it advances.
  const watcher = await member('watcher', { lookahead: 0 });
  const heard = [];
  watcher.onSave(() => null);
  for (const name of ['Truck', 'Sign']) await watcher.onUpdate(name, ({ object }) => heard.push(object.name));
  const running = run.runUntil(10);
  await watcher.save('s');
  await Promise.all([running, watcher.timeAdvanceRequest(10)]);
  expect(heard).toEqual(['t', 's']);
});
