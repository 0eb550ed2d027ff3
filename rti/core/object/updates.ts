import { append, ensure } from '../../../proto/collections.js';
import type { Value } from '../../../proto/generated/common.js';
import type { Subscription } from '../declaration/subscription-table.js';
import { attributeOf, knownObject, notOwned } from '../lookup.js';
import { defaultsFor, NO_RANGES, type Ranges } from '../region/ranges.js';
import type { Services } from '../service.js';
import type { Federate, ObjectInstance, OwnedAttribute } from '../state.js';
import { rateOf, reviewFor, subscriptionsTo } from './interest.js';
import type { Message } from './message.js';
import { Sending } from './sending.js';

const BEST_EFFORT = 2;

/** Values that travel alike, and so in one message. */
interface Part {
  readonly attribute: OwnedAttribute;
  /** The default ranges that complete its regions. */
  readonly defaults: Ranges;
  readonly values: Value[];
}

function sameItems<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a === b || (a.length === b.length && a.every((item, index) => item === b[index]));
}

function travelsAlike({ attribute: a, defaults }: Part, b: OwnedAttribute, otherDefaults: Ranges): boolean {
  return (
    a.order === b.order &&
    a.transportation === b.transportation &&
    sameItems(a.regions, b.regions) &&
    sameItems(defaults, otherDefaults)
  );
}

/**
 * Whether a subscriber's reduced update rate leaves a value out. That goes by the wall clock, so only a message that
 * may be lost anyway is ever left out: one sent best effort and in receive order.
 */
function isTooSoon(subscription: Subscription, object: ObjectInstance, message: Message): boolean {
  const { federate, member, updateRate } = subscription;
  if (updateRate === '' || message.transportation !== BEST_EFFORT || message.order === 'timestamp') return false;
  const { federation } = federate;
  const { now } = federation.registry;
  object.lastReflected ??= new Map();
  const lastReflected = ensure(object.lastReflected, federate, () => new Map());
  const last = lastReflected.get(member);
  if (last !== undefined && now - last < 1000 / rateOf(federation, updateRate)) return true;
  lastReflected.set(member, now);
  return false;
}

function sendPart(sending: Sending, object: ObjectInstance, { attribute, defaults, values }: Part): void {
  const message = sending.message({ kind: 'update', object }, attribute, attribute.regions, defaults);
  sending.count(message, object.objectClass, values);
  const receivers = new Map<Federate, Value[]>();
  for (const value of values) {
    for (const subscription of subscriptionsTo(object, value.handle, attribute)) {
      const { federate } = subscription;
      // A federate that has deleted the object locally discovers it again.
      if (!object.knownBy.has(federate)) reviewFor(federate, object);
      const isAtKnownClass = object.knownBy.get(federate) === subscription.classHandle;
      if (isAtKnownClass && !isTooSoon(subscription, object, message)) append(receivers, federate, value);
    }
  }
  for (const federate of sending.undecidedReceivers()) receivers.set(federate, values);
  for (const [receiver, wanted] of receivers)
    sending.deliver(message, receiver, wanted.length === values.length ? values : wanted);
}

export const updateServices: Services = {
  updateAttributeValues(federate, call) {
    const { object, knownClass } = knownObject(federate, call.object);
    const parts: Part[] = [];
    for (const value of call.values) {
      const declared = attributeOf(knownClass, value.handle);
      const attribute = object.attributes.get(value.handle);
      if (attribute?.owner !== federate) throw notOwned(federate, object, declared);
      const defaults =
        attribute.regions.length > 0
          ? defaultsFor(federate.federation.model, knownClass.handle, value.handle)
          : NO_RANGES;
      const part = parts.find((candidate) => travelsAlike(candidate, attribute, defaults));
      if (part) part.values.push(value);
      else parts.push({ attribute, defaults, values: [value] });
    }
    const sending = new Sending(
      federate,
      call,
      parts.some(({ attribute }) => attribute.order === 'timestamp'),
    );
    for (const part of parts) sendPart(sending, object, part);
    return sending.result;
  },
};
