import type { Message, ObjectMessage } from '../../bridge/messages.js';
import type { Envelope } from '../../federate/envelope.js';
import type { Listeners, Output } from '../report.js';
import type { ObjectAct, Publication } from './context.js';
import { copyData } from './data.js';
import { type Event, Kind } from './event.js';

/** What a committed event tells the run's listeners. Plain data, as it may come from another thread. */
export type Effect = { output: Output } | { envelope: Envelope } | { object: ObjectMessage };

/** Undefined unless the event is about an object. */
export function actOf({ kind, message }: Event): ObjectAct | undefined {
  return kind === Kind.Update ? (message as ObjectAct) : undefined;
}

/** An interaction or an act on an object, as other models get it. */
export function outgoingOf(event: Event): Message {
  return { time: event.time, key: event.key, ...(actOf(event)?.change ?? (event.message as Publication)) };
}

export function effectOf(event: Event): Effect | undefined {
  const { kind, time, sender, message } = event;
  if (kind === Kind.Output) return { output: { time, process: sender.name, value: message } };
  if (actOf(event)?.isTaken) return undefined;
  const outgoing = outgoingOf(event);
  return 'object' in outgoing ? { object: outgoing } : { envelope: outgoing };
}

export function notify(listeners: Listeners, effect: Effect): void {
  if ('output' in effect) listeners.onOutput?.(effect.output);
  else if ('envelope' in effect) listeners.onEnvelope?.(effect.envelope);
  else if (effect.object.kind === 'update' && listeners.onUpdate) {
    const { time, object, values } = effect.object;
    // The process's record of its object shares these values.
    listeners.onUpdate({ time, object, values: copyData(values) });
  }
}
