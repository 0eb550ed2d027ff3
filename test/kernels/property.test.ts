import { join } from 'tutti-rti';
import { combineDigests, FederatedRun, splitFom } from 'tutti-rti/parallel';
import { startRti } from 'tutti-rti/server';
import { attach, Simulator } from 'tutti-rti/sim';
import { expect, test } from 'vitest';
import { Dice } from '../time-property/choices.js';
import { DelayingNetwork } from '../time-property/delaying-network.js';
import { seeds } from '../time-property/seeds.js';
import { parallelModel, randomRegions, randomSpecs, runOnOneList, sequentialModel } from './random-models.js';
import { fom } from './support.js';

const UNTIL = 14;
const WATCHERS = ['everywhere', 'nearby'];

const partsOf = ({ name, parts = 1 }) => (parts === 1 ? [name] : [`${name} a`, `${name} b`]);

function conservatively(specs) {
  return specs.map((spec) => ({ ...spec, options: {} }));
}

function atRandom(specs, dice) {
  return specs.map((spec, index) => ({
    ...spec,
    runAhead: dice.chance(0.5),
    options: {
      executor: index === 0 || dice.chance(0.7) ? 'optimistic' : 'conservative',
      cancellation: dice.pick(['aggressive', 'lazy']),
      checkpointInterval: dice.pick([1, 3]),
      window: dice.pick([undefined, 3, 100]),
    },
  }));
}

async function attachModel(spec, joinAs, startWith) {
  if (spec.kernel === 'sequential') {
    let state: unknown;
    const build = () => {
      const sim = new Simulator({ name: spec.name });
      state = sequentialModel(sim, spec);
      return sim;
    };
    const bridge = await attach(build, await joinAs(spec.name), { startWith, runAhead: spec.runAhead });
    const outcome = () => ({ digest: bridge.sim.digest, states: new Map([[spec.name, state]]) });
    return { run: () => bridge.run(UNTIL), outcome, reports: () => [] };
  }
  const split = partsOf(spec);
  const runs = await Promise.all(
    split.map(async (name) => {
      const federate = await joinAs(name, splitFom(split));
      const run = await FederatedRun.attach(federate, parallelModel(spec), { ...spec.options, split });
      await federate.startWith(startWith);
      return run;
    }),
  );
  const reports = () => runs.map((run) => run.report());
  return {
    run: () => Promise.all(runs.map((run) => run.runUntil(UNTIL))),
    outcome: () => ({
      digest: combineDigests(reports().map(({ digest }) => digest)),
      states: new Map(runs.flatMap((run) => [...run.states()])),
    }),
    reports,
  };
}

/** A conservative federate with no kernel. It notes each message, and each object that it discovers. */
async function attachWatcher(federate, regions, startWith) {
  let seen = { messages: [], discovered: [] };
  federate.onSave(() => seen);
  federate.onRestore((saved) => {
    seen = saved;
  });
  const note = (subject, { time, producerName, retraction, values = {} }) => {
    const last = seen.messages.at(-1);
    // The parts of one update.
    if (last?.retraction === retraction) Object.assign(last.values, values);
    else seen.messages.push({ time, producerName, subject, retraction, values: { ...values } });
  };
  const within = regions ? { regions: await Promise.all(regions.map((region) => federate.defineRegion(region))) } : {};
  federate.on('discoverObjectInstance', ({ object }) => seen.discovered.push(object.name));
  federate.on('removeObjectInstance', (removal) => note(`${removal.object.name} deleted`, removal));
  await federate.onInteraction('Horn', (horn) => note('Horn', horn), within);
  for (const name of ['Truck', 'Crane'])
    await federate.onUpdate(name, (update) => note(update.object.name, update), within);
  await federate.onUpdate('Sign', (update) => note(update.object.name, update));
  await federate.startWith(startWith);
  return {
    federate,
    outcome: () => ({
      messages: seen.messages.map(({ retraction: _, ...message }) => message),
      discovered: seen.discovered.toSorted(),
    }),
  };
}

/** `interlude` is given the watcher that holds time back. The federation goes on when it resolves. */
async function runFederated(rti, specs, regions, dice, interlude = async (_federate) => {}) {
  const network = new DelayingNetwork(rti.transport, dice, () => {});
  const startWith = [...specs.flatMap(partsOf), ...WATCHERS];
  const federates = [];
  const joinAs = async (name, module = [], options = {}) => {
    const federate = await join({ rti: network, federation: 'f', name, fom: [fom, module].flat(), ...options });
    federates.push(federate);
    return federate;
  };
  const work = async () => {
    const [models, watchers] = await Promise.all([
      Promise.all(specs.map((spec) => attachModel(spec, joinAs, startWith))),
      Promise.all(
        WATCHERS.map(async (name, index) =>
          attachWatcher(
            await joinAs(name, [], index ? { constrained: true } : { lookahead: 0.25 }),
            index ? regions : undefined,
            startWith,
          ),
        ),
      ),
    ]);
    const [first, second] = watchers.map(({ federate }) => federate);
    await Promise.all([
      ...models.map(({ run }) => run()),
      interlude(first).then(() => first.timeAdvanceRequest(UNTIL)),
      second.timeAdvanceRequest(UNTIL),
    ]);
    // Whatever a federate did last has reached the RTI, and then all that follows from it has reached the others.
    for (const _ of [1, 2]) await Promise.all(federates.map((federate) => federate.queryGALT()));
    const result = {
      outcomes: models.map(({ outcome }) => outcome()),
      watched: watchers.map(({ outcome }) => outcome()),
      reports: models.flatMap(({ reports }) => reports()),
    };
    await Promise.all(federates.map((federate) => federate.resignFederationExecution()));
    await first.destroyFederationExecution('f');
    for (const federate of federates) federate.close();
    return result;
  };
  return network.carry(work());
}

async function forSeeds(count, check) {
  for (const seed of seeds(count)) {
    const rti = await startRti();
    try {
      await check(rti, new Dice(seed));
    } catch (error) {
      error.message = `TUTTI_SEEDS=${seed}: ${error.message}`;
      throw error;
    } finally {
      await rti.close();
    }
  }
}

const withSplits = (specs, dice) =>
  specs.map((spec) => ({ ...spec, parts: spec.kernel === 'parallel' && dice.chance(0.25) ? 2 : 1 }));

test('random models hear what they hear on one event list, and a plain subscriber the same in every run', async () => {
  const totals = { rollbacks: 0, retractions: 0, appear: 0, update: 0, leave: 0, delete: 0, handOver: 0 };
  await forSeeds(30, async (rti, dice) => {
    const specs = withSplits(randomSpecs(dice), dice);
    const regions = randomRegions(dice);
    const { outcomes, sent } = runOnOneList(specs, UNTIL);
    const conservative = await runFederated(rti, conservatively(specs), regions, dice);
    const optimistic = await runFederated(rti, atRandom(specs, dice), regions, dice);
    expect(conservative.outcomes).toEqual(outcomes);
    expect(optimistic.outcomes).toEqual(outcomes);
    expect(optimistic.watched).toEqual(conservative.watched);

    // The standard's order, worked out from the single list: by stamp, by federate, and as they were sent.
    const isWhole = (model) => specs.some(({ name, parts }) => name === model && parts === 1);
    const expected = sent
      .filter(([time, model]) => time <= UNTIL && isWhole(model))
      .sort(([time, model], [otherTime, other]) => time - otherTime || model.localeCompare(other));
    const heard = optimistic.watched[0].messages
      .filter(({ producerName, subject }) => isWhole(producerName) && !subject.endsWith('sign'))
      .map(({ time, producerName, subject }) => [time, producerName, subject]);
    expect(heard).toEqual(expected);

    for (const report of optimistic.reports) for (const key of ['rollbacks', 'retractions']) totals[key] += report[key];
    for (const { log } of outcomes.flatMap(({ states }) => [...states.values()])) {
      for (const kind of log.map((line) => line.split(' ')[1])) if (kind in totals) totals[kind]++;
    }
  });
  for (const [what, count] of Object.entries(totals)) expect(count, what).toBeGreaterThan(seeds(30).length / 3);
});

test('a save at any moment changes nothing, and can be restored in place or into new federates', async () => {
  await forSeeds(15, async (rti, dice) => {
    const specs = atRandom(withSplits(randomSpecs(dice), dice), dice);
    const regions = randomRegions(dice);
    const { outcomes } = runOnOneList(specs, UNTIL);
    const { watched } = await runFederated(rti, specs, regions, dice);
    const at = 1 + dice.below(12) / 2;
    const saveThenGoBack = async (federate) => {
      if (dice.chance(0.5)) await Promise.all([federate.save('s', at), federate.timeAdvanceRequest(at)]);
      else {
        await federate.timeAdvanceRequest(at);
        await federate.save('s');
      }
      await federate.timeAdvanceRequest(at + dice.below(8) / 2);
      await restore(federate);
    };
    const restore = async (federate) => {
      await federate.restore('s');
      await federate.resumeAdvance();
    };
    for (const interlude of [saveThenGoBack, restore]) {
      const result = await runFederated(rti, specs, regions, dice, interlude);
      expect(result.outcomes, interlude.name).toEqual(outcomes);
      expect(result.watched, interlude.name).toEqual(watched);
    }
  });
});
