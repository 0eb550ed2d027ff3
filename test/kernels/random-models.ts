// Random models whose every act depends on all that they have heard, in either kernel.
import { SequentialRun } from 'tutti-rti/parallel';
import { hostGuest, Port, Simulator } from 'tutti-rti/sim';
import type { Dice } from '../time-property/choices.js';

const MOVING = ['Truck', 'Crane'];
const PROCESSES = 3;

function area(dice: Dice, size) {
  const [x, y] = [dice.below(4), dice.below(4)];
  return dice.chance(0.3) ? { X: [x, x + size] } : { X: [x, x + size], Y: [y, y + size] };
}

export function randomRegions(dice: Dice) {
  return dice.pick([undefined, [area(dice, 2)], [area(dice, 2), area(dice, 1)]]);
}

/** Names sort against the order of the list, and times are multiples of a half, so that ties abound. */
export function randomSpecs(dice: Dice) {
  const names = ['west', 'east', 'north'].slice(0, dice.pick([2, 2, 3]));
  return names.map((name, index) => ({
    name,
    others: names.filter((other) => other !== name),
    kernel: index === 0 ? 'parallel' : dice.pick(['sequential', 'sequential', 'parallel']),
    lookahead: dice.pick([0.5, 1, 2]),
    salt: dice.below(1000),
    hears: Object.fromEntries(
      ['Horn', ...MOVING, 'Sign']
        .filter(() => dice.chance(0.85))
        .map((heard) => [heard, heard === 'Sign' ? undefined : randomRegions(dice)]),
    ),
  }));
}

const newState = (salt) => ({ hash: salt, named: 0, owned: [], log: [] });

function draw(state, count) {
  state.hash = (state.hash * 48271 + 11) % 2147483647;
  return (state.hash >> 4) % count;
}

const describeValues = (values) => JSON.stringify(values, ['km', 'load', 'mood']);

function summary({ kind = 'interaction', time, key, interaction, object = interaction, objectClass, values }) {
  return { kind, object, objectClass, line: `${time} ${kind} ${object} ${describeValues(values)} from ${key.sender}` };
}

function hear(state, { kind, object, objectClass, line }) {
  state.log.push(line);
  for (const character of line) state.hash = (state.hash * 31 + character.charCodeAt(0)) % 2147483647;
  // What was taken may have a region or none, so it is not moved.
  if (kind === 'handOver') state.owned.push({ object, objectClass, isMobile: object.startsWith('mobile') });
}

/** `world` is a port or a context. `tell` notes the stamp, the subject and the kind of each message that leaves. */
function act(state, { others, lookahead }, name, world, sendInteraction, tell) {
  const cell = () => {
    const [x, y] = [draw(state, 5), draw(state, 5)];
    return { X: [x, x + 1], Y: [y, y + 1] };
  };
  const km = draw(state, 1000);
  const delay = lookahead + draw(state, 3) / 2;
  const index = draw(state, state.owned.length || 1);
  const { object, objectClass, isMobile } = state.owned[index] ?? {};
  const choice = draw(state, 10);
  if (choice < 2) {
    sendInteraction('Horn', { km }, delay, choice === 0 ? { region: cell() } : {});
    tell(delay, 'Horn');
  } else if (object === undefined || (choice === 2 && state.owned.length < 4)) {
    const objectClass = MOVING[draw(state, 2)];
    const isMobile = draw(state, 4) > 0;
    const options = isMobile ? { name: `mobile ${name} ${state.named++}`, region: cell() } : {};
    const object = world.createObject(objectClass, { km, mood: 0 }, options);
    state.owned.push({ object, objectClass, isMobile });
    tell(lookahead, object);
  } else if (choice < 8) {
    const values = [{ km }, { mood: km }, objectClass === 'Truck' ? { load: km } : { km, mood: km }][draw(state, 3)];
    world.updateAttributes(object, values, isMobile && choice < 5 ? { region: cell() } : {});
    tell(lookahead, object);
  } else {
    state.owned.splice(index, 1);
    if (choice === 8) world.deleteObject(object);
    else world.handOver(object, others[draw(state, others.length)], delay);
    tell(choice === 8 ? lookahead : delay, choice === 8 ? `${object} deleted` : object);
  }
}

/** Gives the model's state. `onSend` hears of what it sends, apart from the updates of its sign. */
export function sequentialModel(sim, spec, onSend = (_sent) => {}) {
  const { name, lookahead, hears, salt } = spec;
  const state = newState(salt);
  const port = new Port(sim, { lookahead, sends: ['Horn'], publishes: MOVING });
  const step = () =>
    act(state, spec, name, port, port.send.bind(port), (delay, subject) => onSend([sim.now + delay, name, subject]));
  const listener = (event) => {
    hear(state, summary(event));
    if (draw(state, 5) === 0) step();
  };
  for (const [heard, regions] of Object.entries(hears)) {
    if (heard === 'Horn') port.on(heard, (_, envelope) => listener(envelope), { regions });
    else
      port.onUpdate(heard, listener, { regions }).onVanish(heard, (event) => state.log.push(`${event.object} is gone`));
  }
  for (const taken of MOVING) port.onHandOver(taken, listener);
  port.share('Sign', `${name} sign`, () => ({ km: state.hash % 3 }));
  step();
  sim.process(function* () {
    for (;;) {
      yield draw(state, 4) / 2;
      step();
    }
  });
  return state;
}

/** What it sends comes out by `onOutput`. */
export function parallelModel(spec) {
  const { name, lookahead, hears, salt } = spec;
  const names = Array.from({ length: PROCESSES }, (_, index) => `${name} ${PROCESSES - index}`);
  const step = (state, context) => {
    const send = (interaction, values, delay, options) => context.sendInteraction(interaction, delay, values, options);
    act(state, spec, context.name, context, send, (delay, subject) =>
      context.output([context.now + delay, name, subject]),
    );
    if (context.name === names[0] && draw(state, 3) === 0)
      context.updateAttributes(`${name} sign`, { km: draw(state, 9) });
  };
  const type = {
    start(state, context) {
      step(state, context);
      context.schedule(0.5, 'tick');
    },
    handle(state, message, context) {
      if (typeof message === 'object') hear(state, message);
      if (typeof message === 'string' || draw(state, 5) === 0) step(state, context);
      if (message !== 'tick') return;
      context.schedule(0.5 + draw(state, 5) / 2, 'tick');
      const to = names[draw(state, PROCESSES)];
      if (draw(state, 3) === 0) context.send(to, to === context.name ? 0 : 0.5, 'poke');
    },
  };
  const route = (heard) => ({ to: names[(heard.values.km ?? heard.key.count) % PROCESSES], message: summary(heard) });
  const classes = Object.keys(hears);
  return {
    lookahead: 0.5,
    processes: names.map((process, index) => ({ name: process, type, state: newState(salt + index) })),
    outside: {
      name,
      lookahead,
      sends: ['Horn'],
      receives: classes.filter((heard) => heard === 'Horn'),
      publishes: MOVING,
      takes: MOVING,
      subscribes: classes.filter((heard) => heard !== 'Horn'),
      regions: hears,
      objects: [{ name: `${name} sign`, objectClass: 'Sign', attributes: ['km'], process: names[0] }],
      route,
      routeObject: route,
    },
  };
}

/** Each model's outcome by name, and all that was sent, in sending order. */
export function runOnOneList(specs, until) {
  const host = new Simulator();
  const sent = [];
  const readers = specs.map((spec) => {
    const sim = host.model(spec.name);
    if (spec.kernel === 'sequential') {
      const state = sequentialModel(sim, spec, (each) => sent.push(each));
      return () => ({ digest: sim.digest, states: new Map([[spec.name, state]]) });
    }
    const model = parallelModel(spec);
    const onOutput = ({ value }) => sent.push(value);
    const run = hostGuest(sim, model.outside, (onEnvelope) => new SequentialRun(model, { onEnvelope, onOutput }));
    return () => ({ digest: run.report().digest, states: run.states() });
  });
  host.run(until);
  return { outcomes: readers.map((read) => read()), sent };
}
