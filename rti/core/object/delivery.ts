// Takes a message from the moment that its receiver is chosen to the callback.

import type { Handle } from '../../../fom/model.js';
import type { Callback } from '../../../proto/frames.js';
import type { Burst, Value } from '../../../proto/generated/common.js';
import type { Receipt } from '../../../proto/generated/notices.js';
import { directedSubscription } from '../declaration/directed.js';
import { defaultsOf, type Subscription } from '../declaration/subscription-table.js';
import { interactionClassOf, lineage } from '../lookup.js';
import { countReceived } from '../management/counts.js';
import { overlapWith } from '../region/ranges.js';
import { type Federate, notify } from '../state.js';
import { noteCrowding } from './crowding.js';
import { forget } from './knowledge.js';
import { type Delivery, deliveryBytes, type Message } from './message.js';
import { isWatchedOrSaving, singlesOf } from './unpacking.js';

/** A flushed message is received in timestamp order too, but earlier ones may still follow it. */
type Arrival = 'receive' | 'timestamp' | 'flushed';

export function route(delivery: Delivery): void {
  const { clock } = delivery.receiver;
  if (clock.constraint !== 'on') present(delivery, 'receive');
  else if (delivery.message.order === 'timestamp') enqueue(delivery);
  else {
    const { receiver, message } = delivery;
    const mustWait = !clock.advance && !clock.isAsynchronous;
    // A horizon would keep a held message waiting, and may have brought updates of an object that now goes.
    if (mustWait || message.subject.kind === 'removal') receiver.federation.horizons.recall(receiver);
    if (mustWait) for (const single of singlesOf(delivery)) hold(single);
    else present(delivery, 'receive');
  }
}

export function hold(delivery: Delivery): void {
  const { receiver } = delivery;
  receiver.clock.held.push(delivery);
  receiver.clock.heldBytes += deliveryBytes(delivery);
  noteCrowding(receiver);
}

export function enqueue(delivery: Delivery): void {
  const { receiver } = delivery;
  const { queue, advance } = receiver.clock;
  delivery.node = queue.add(delivery);
  noteCrowding(receiver);
  // Only the removal that follows a resignation is queued in receive order, and it may fall below a horizon.
  if (delivery.message.order === 'receive') receiver.federation.horizons.recall(receiver);
  if (advance && queue.first() === delivery) receiver.federation.timeBoard.update(receiver);
}

export function releaseHeld({ clock }: Federate): void {
  if (clock.held.length === 0) return;
  const { held } = clock;
  clock.held = [];
  clock.heldBytes = 0;
  for (const delivery of held) present(delivery, 'receive');
}

/** Takes a retracted message out of the queues, and sends a retraction after it to each receiver that has it. */
export function withdraw(deliveries: readonly Delivery[]): void {
  const told = new Set<Federate>();
  for (const delivery of deliveries) {
    const { receiver, node, message } = delivery;
    if (receiver.connection.federate !== receiver) continue;
    if (node) {
      receiver.clock.queue.remove(node);
      receiver.federation.timeBoard.update(receiver);
    } else if (delivery.wasPresented && !told.has(receiver)) {
      told.add(receiver);
      if (message.subject.kind === 'removal') receiver.clock.departing.delete(message.subject.object);
      // It waits in the queue like a message of that stamp, since the receiver may have to retract in turn.
      route({ ...delivery, isRetraction: true });
    }
  }
}

/** Makes the callback, unless the receiver has lost interest while the message waited. */
export function present(delivery: Delivery, arrival: Arrival): void {
  const { message, receiver } = delivery;
  delivery.node = undefined;
  if (message.burst) {
    presentBurst(delivery, message.burst, arrival);
    return;
  }
  const callback: Callback | undefined = delivery.isRetraction
    ? { kind: 'requestRetraction', retraction: message.serial }
    : callbackFor(delivery, receiptFor(delivery, arrival));
  if (!callback) return;
  delivery.wasPresented = true;
  countReceived(delivery);
  notify(receiver, shared(message, callback));
  if (callback.kind !== 'removeObjectInstance' || message.subject.kind !== 'removal') return;
  if (arrival === 'flushed' && message.order === 'timestamp')
    receiver.clock.departing.set(message.subject.object, delivery.stamp);
  else forget(receiver, message.subject.object);
}

function presentBurst(delivery: Delivery, burst: Burst, arrival: Arrival): void {
  const { receiver, values } = delivery;
  const mayStayWhole = receiver.connection.takesBursts && !isWatchedOrSaving(receiver.federation);
  const first = mayStayWhole ? callbackFor(delivery, receiptFor(delivery, arrival)) : undefined;
  if (first?.kind === 'receiveInteraction' && first.values === values) {
    delivery.wasPresented = true;
    countReceived(delivery);
    notify(receiver, { kind: 'receiveBurst', interactionClass: first.interactionClass, burst, receipt: first.receipt });
  } else for (const single of singlesOf(delivery)) present(single, arrival);
}

/** What `present` would make of a queued message, if presenting it would change nothing else. */
export function preview(delivery: Delivery): Callback | undefined {
  if (delivery.isRetraction || delivery.message.subject.kind === 'removal') return undefined;
  const callback = callbackFor(delivery, receiptFor(delivery, 'timestamp'));
  return callback && shared(delivery.message, callback);
}

const NO_REGIONS: Message['regions'] = [];

function receiptFor({ message, receiver }: Delivery, arrival: Arrival): Receipt {
  const isTimestamped = message.order === 'timestamp';
  return {
    tag: message.tag,
    producer: message.producer,
    producerName: message.producerName,
    transportation: message.transportation,
    time: message.time,
    sentOrder: message.order,
    receivedOrder: isTimestamped && arrival !== 'receive' ? 'timestamp' : 'receive',
    retraction: isTimestamped ? message.serial : 0,
    regions: receiver.switches.conveyRegionDesignatorSets ? message.regions : NO_REGIONS,
    tieOrder: arrival === 'flushed' ? message.tieOrder : undefined,
  };
}

function callbackFor(delivery: Delivery, receipt: Receipt): Callback | undefined {
  const { message, receiver, interactionClass, values } = delivery;
  const { subject } = message;
  const { federation } = receiver;
  if (subject.kind === 'interaction') {
    const subscribed = lineage(interactionClassOf(federation, interactionClass)).find((handle) =>
      stillWants(federation.interactionSubscriptions.of(receiver, handle)?.get(0), message),
    );
    if (!subscribed) return undefined;
    const receivedClass = interactionClassOf(federation, subscribed);
    const parameters = only(values, (handle) => receivedClass.parameter(handle) !== undefined);
    return { kind: 'receiveInteraction', interactionClass: subscribed, values: parameters, receipt };
  }
  const knownClass = subject.object.knownBy.get(receiver);
  if (!knownClass) return undefined;
  const object = subject.object.handle;
  if (subject.kind === 'removal') return { kind: 'removeObjectInstance', object, receipt };
  if (subject.kind === 'directedInteraction') {
    if (!directedSubscription(receiver, knownClass, interactionClass)) return undefined;
    return { kind: 'receiveDirectedInteraction', interactionClass, object, values, receipt };
  }
  const subscriptions = federation.attributeSubscriptions.of(receiver, knownClass);
  const attributes = only(values, (handle) => stillWants(subscriptions?.get(handle), message));
  return attributes.length > 0 ? { kind: 'reflectAttributeValues', object, values: attributes, receipt } : undefined;
}

/** Regions were matched when the message was sent, unless the FOM's switch puts that off until now. */
function stillWants(subscription: Subscription | undefined, { regions }: Message): boolean {
  if (!subscription) return false;
  if (subscription.everywhere || regions.length === 0) return true;
  if (!subscription.federate.federation.model.switches.delaySubscriptionEvaluation) return true;
  const defaults = defaultsOf(subscription);
  return [...subscription.regions.keys()].some((wanted) =>
    regions.some(({ ranges }) => overlapWith(defaults, wanted.ranges, ranges)),
  );
}

/** The very same array if nothing is left out, which `shared` relies on. */
function only(values: readonly Value[], keeps: (handle: Handle) => boolean): readonly Value[] {
  return values.every(({ handle }) => keeps(handle)) ? values : values.filter(({ handle }) => keeps(handle));
}

function shared(message: Message, callback: Callback): Callback {
  const { shown } = message;
  if (!('values' in callback)) return callback;
  const looksTheSame =
    shown !== undefined &&
    'values' in shown &&
    shown.values === callback.values &&
    shown.receipt.receivedOrder === callback.receipt.receivedOrder &&
    shown.receipt.tieOrder === callback.receipt.tieOrder &&
    shown.receipt.regions === callback.receipt.regions &&
    (!('interactionClass' in shown && 'interactionClass' in callback) ||
      shown.interactionClass === callback.interactionClass);
  if (looksTheSame) return shown;
  message.shown = callback;
  return callback;
}
