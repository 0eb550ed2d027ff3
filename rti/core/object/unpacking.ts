// Puts single messages in the place of a burst, for whatever must tell them apart: a retraction, a horizon, a save, or
// a receiver that takes no bursts. It is done once for a burst, so all who ask get the same messages.
import { retractionAt, unpack } from '../../../proto/burst.js';
import type { Burst, Value } from '../../../proto/generated/common.js';
import type { Federation } from '../state.js';
import type { Clock } from '../time/clock.js';
import type { Retractable } from '../time/retraction.js';
import { type Delivery, type Message, MOST_IN_BURST, sizeOf } from './message.js';

interface Single {
  readonly message: Message;
  readonly values: readonly Value[];
}

const unpackedMessages = new WeakMap<Message, readonly Single[]>();
const unpackedDeliveries = new WeakMap<Delivery, readonly Delivery[]>();

/** The MOM reports on each call and callback, and a save may store them. */
export function isWatchedOrSaving({ management, saving }: Federation): boolean {
  return management.isWatched || Boolean(saving.request ?? saving.operation);
}

function messagesIn(whole: Message, burst: Burst): readonly Single[] {
  const { subject, serial, producer, producerName, time, order, transportation, regions } = whole;
  const singles =
    unpackedMessages.get(whole) ??
    unpack(burst, 'copies', (tag, values, index) => ({
      values,
      // In the order of `Sending.message`, so that all messages have one shape.
      message: {
        subject,
        serial: serial + index,
        producer,
        producerName,
        tag,
        tieOrder: undefined,
        time,
        order,
        transportation,
        regions,
        burst: undefined,
        shown: undefined,
      },
    }));
  unpackedMessages.set(whole, singles);
  return singles;
}

/** If the burst is queued, they take its place. Any other delivery stands for itself. */
export function singlesOf(whole: Delivery): readonly Delivery[] {
  const { receiver, interactionClass, stamp, wasPresented } = whole;
  const { burst } = whole.message;
  if (!burst) return [whole];
  const singles =
    unpackedDeliveries.get(whole) ??
    messagesIn(whole.message, burst).map(
      ({ message, values }): Delivery => ({
        message,
        receiver,
        interactionClass,
        values,
        stamp,
        isRetraction: false,
        node: undefined,
        wasPresented,
      }),
    );
  unpackedDeliveries.set(whole, singles);
  if (whole.node) {
    const { queue } = receiver.clock;
    queue.remove(whole.node);
    whole.node = undefined;
    for (const single of singles) single.node = queue.add(single);
  }
  return singles;
}

/** Makes each interaction of a burst retractable by itself. The first takes the burst's number, and so its place. */
function unpackSent({ retractable, retractableByStamp }: Clock, whole: Retractable): void {
  const { number, stamp, deliveries, burst, node } = whole;
  if (!burst || !node) return;
  retractableByStamp.remove(node);
  const singles = deliveries.map(singlesOf);
  unpack(burst, 'views', (tag, values, index) => {
    const sent: Retractable = {
      number: retractionAt(number, index),
      stamp,
      deliveries: singles.flatMap((ofReceiver) => ofReceiver[index] ?? []),
      bytes: sizeOf(tag, values),
    };
    retractable.set(sent.number, sent);
    sent.node = retractableByStamp.add(sent);
  });
}

/** Unpacks the burst, if any, in which the federate sent this number. Only the nearest below can be the one. */
export function unpackRetractable(clock: Clock, number: number): void {
  let nearest: Retractable | undefined;
  for (let below = 0; !nearest && below < MOST_IN_BURST; below++) nearest = clock.retractable.get(number - below);
  if (nearest) unpackSent(clock, nearest);
}

/** Leaves no burst in the clock. */
export function unpackAll(clock: Clock): void {
  for (const sent of clock.retractable.values()) unpackSent(clock, sent);
  for (const delivery of clock.queue.items()) if (delivery.message.burst) singlesOf(delivery);
}
