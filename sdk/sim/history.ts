// Saving a sequential model. Its generators cannot be copied, but it is a function of its parameters and inputs.
import { isDeepStrictEqual } from 'node:util';
import { crc32 } from 'node:zlib';
import { type Message, subjectOf } from '../bridge/messages.js';
import type { Encoded } from '../bridge/publisher.js';
import { Exchange } from './exchange.js';
import { type Input, InputLog } from './input-log.js';
import type { Simulator } from './simulator.js';

/** What a replay must come to. */
interface Outcome {
  readonly models: readonly { name: string; events: number; digest: string }[];
  readonly sent: number;
  readonly nextTime: number;
}

export interface SavedHistory {
  readonly inputs: Uint8Array[];
  readonly steps: number;
  readonly outcome: Outcome;
}

/** All that has been done to a simulator since it was attached. */
export class History {
  steps = 0;
  /** When the program last reset statistics between two runs. */
  lastReset = Number.NEGATIVE_INFINITY;
  private log: InputLog;
  private resets: number[];
  /** A checksum of what the model has sent, of which the digest has only the times. */
  private sent = 0;

  constructor(
    private readonly sim: Simulator,
    private readonly maxBytes: number,
  ) {
    this.log = new InputLog([], maxBytes);
    this.resets = this.resetCounts();
  }

  received(message: Message): void {
    this.log.add({ steps: this.steps, message });
  }

  sending(message: Message, values: Encoded): void {
    const act = 'object' in message && [message.kind, message.objectClass, message.to];
    this.sent = crc32(JSON.stringify([subjectOf(message), act, message.regions]), this.sent);
    for (const bytes of values.values()) if (bytes.length > 0) this.sent = crc32(bytes, this.sent);
  }

  /** Notes what the program has reset since the last run. */
  noteResets(): void {
    const counts = this.resetCounts();
    for (const [reset, { statistics }] of this.sim.family().entries()) {
      if (counts[reset] === (this.resets[reset] ?? 0)) continue;
      this.log.add({ steps: this.steps, reset, time: statistics.since });
      this.lastReset = statistics.since;
    }
    this.resets = counts;
  }

  save(): SavedHistory {
    this.noteResets();
    return { inputs: this.log.save(), steps: this.steps, outcome: this.outcome() };
  }

  /** Whether the saved history goes on from this one, so that the model need not be built again. */
  leadsTo(saved: SavedHistory): boolean {
    this.noteResets();
    if (this.log.isFull) return false;
    const later = new InputLog(saved.inputs)[Symbol.iterator]();
    for (const input of this.log) if (!isSame(input, later.next().value)) return false;
    return this.steps <= saved.steps;
  }

  /** Takes the model on to the end of a history that this one leads to. Throws if it comes out otherwise. */
  replay(saved: SavedHistory, now: number): void {
    const { sim } = this;
    const exchange = Exchange.of(sim.calendar);
    const known = this.log[Symbol.iterator]();
    // A model that differs may run out of events, or pass the time of an input.
    const stepTo = (steps: number, before: number): void => {
      for (; this.steps < steps && sim.peek() <= before; this.steps++) sim.step();
    };
    for (const input of new InputLog(saved.inputs)) {
      if (!known.next().done) continue;
      if ('message' in input) {
        stepTo(input.steps, input.message.time);
        exchange.post(input.message);
      } else {
        stepTo(input.steps, input.time);
        sim.calendar.now = this.lastReset = input.time;
        sim.family()[input.reset]?.statistics.reset();
      }
    }
    stepTo(saved.steps, now);
    const difference = differenceOf(this.outcome(), saved.outcome);
    if (difference) {
      throw new Error(
        `its replay to time ${now} differs from the saved run: ${difference}. Build the model as it was, with the same parameters and seed, and let only its events and listeners change it`,
      );
    }
    sim.calendar.now = now;
    this.log = new InputLog(saved.inputs, this.maxBytes);
    this.resets = this.resetCounts();
  }

  private resetCounts(): number[] {
    return this.sim.family().map(({ statistics }) => statistics.resetsBetweenRuns);
  }

  private outcome(): Outcome {
    const models = this.sim.family().map(({ name, events, digest }) => ({ name, events, digest }));
    return { models, sent: this.sent, nextTime: this.sim.peek() };
  }
}

/** How many steps a model had made when a message came depends on the network, and changes nothing. */
function isSame({ steps: _, ...input }: Input, other: Input | undefined): boolean {
  return other !== undefined && isDeepStrictEqual({ ...input, steps: other.steps }, other);
}

function differenceOf(found: Outcome, saved: Outcome): string | undefined {
  const names = [found, saved].map(({ models }) => models.map(({ name }) => `"${name}"`).join(', '));
  if (names[0] !== names[1]) return `the models are ${names[0]}, and were ${names[1]}`;
  for (const [index, { name, events, digest }] of found.models.entries()) {
    const was = saved.models[index];
    if (events === was?.events && digest === was.digest) continue;
    return `${name || 'the model'} has ${events} events with the digest ${digest}, and had ${was?.events} with ${was?.digest}`;
  }
  if (found.sent !== saved.sent) return 'it sends other messages';
  return found.nextTime === saved.nextTime
    ? undefined
    : `its next event is at ${found.nextTime}, and was at ${saved.nextTime}`;
}
