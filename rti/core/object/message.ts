import type { Handle } from '../../../fom/model.js';
import { countOf } from '../../../proto/burst.js';
import type { Callback } from '../../../proto/frames.js';
import type { Burst, ConveyedRegion, LogicalTime, OrderType, Value } from '../../../proto/generated/common.js';
import { Heap, type HeapNode } from '../../../proto/heap.js';
import { compareTieOrders } from '../../../proto/time.js';
import type { Federate, ObjectInstance } from '../state.js';

export type Subject =
  | { readonly kind: 'update'; readonly object: ObjectInstance }
  | { readonly kind: 'removal'; readonly object: ObjectInstance }
  | { readonly kind: 'interaction'; readonly sentClass: Handle }
  | { readonly kind: 'directedInteraction'; readonly sentClass: Handle; readonly object: ObjectInstance };

/** What all receivers of a message share. It outlives its sender, so it holds the sender's name and not its state. */
export interface Message {
  readonly subject: Subject;
  /** Rises with each sending call in the federation. The parts of an update that was split have the same one. */
  readonly serial: number;
  readonly producer: Handle;
  readonly producerName: string;
  readonly tag: Uint8Array;
  /** Its place among the sender's messages of its stamp, if the sender gave one. */
  readonly tieOrder?: Uint8Array | undefined;
  readonly time: LogicalTime | undefined;
  readonly order: OrderType;
  readonly transportation: Handle;
  readonly regions: readonly ConveyedRegion[];
  /** If set, this stands for the burst's interactions, whose serials count up from its own. Its values are empty. */
  readonly burst: Burst | undefined;
  /** The latest callback made from it. Receivers that see it alike get the same one, which is encoded once. */
  shown: Callback | undefined;
}

/** A message on its way to one receiver. */
export interface Delivery {
  readonly message: Message;
  readonly receiver: Federate;
  /** The interaction class that it is received as, or 0. */
  readonly interactionClass: Handle;
  readonly values: readonly Value[];
  /** Its place in the receiver's queue, if it goes there. */
  readonly stamp: LogicalTime;
  /** It stands for the retraction of the message, which the receiver already has. */
  readonly isRetraction: boolean;
  /** Set while it is in the receiver's queue. */
  node: HeapNode<Delivery> | undefined;
  wasPresented: boolean;
}

/** By stamp, then sender's name, then its tie order, then sending order: nothing that depends on when a message arrived. */
export function deliveryPrecedes(a: Delivery, b: Delivery): boolean {
  if (a.stamp !== b.stamp) return a.stamp < b.stamp;
  const first = a.message;
  const second = b.message;
  if (first.producerName !== second.producerName) return first.producerName < second.producerName;
  const tie = compareTieOrders(first.tieOrder, second.tieOrder);
  if (tie !== 0) return tie < 0;
  if (first.serial !== second.serial) return first.serial < second.serial;
  return (a.values[0]?.handle ?? 0) < (b.values[0]?.handle ?? 0);
}

/** Roughly what the RTI's own records of a waiting message and of each value take, so that empty ones count too. */
const OVERHEAD_BYTES = 200;
const VALUE_OVERHEAD_BYTES = 64;

export function sizeOf(tag: Uint8Array, values: readonly Value[] = [], tieOrder?: Uint8Array): number {
  let bytes = OVERHEAD_BYTES + tag.length + (tieOrder?.length ?? 0);
  for (const { data } of values) bytes += VALUE_OVERHEAD_BYTES + data.length;
  return bytes;
}

/** A longer burst is never kept whole. */
export const MOST_IN_BURST = 1024;

/** The sum of `sizeOf` over its interactions. */
export function burstBytes(burst: Burst): number {
  return (OVERHEAD_BYTES + VALUE_OVERHEAD_BYTES * burst.parameters.length) * countOf(burst) + burst.data.length;
}

export function deliveryBytes({ message, values }: Delivery): number {
  return message.burst ? burstBytes(message.burst) : sizeOf(message.tag, values, message.tieOrder);
}

export function messageCount({ burst }: Message): number {
  return burst ? countOf(burst) : 1;
}

/** What waits for one receiver's time, in the order of delivery. */
export class DeliveryQueue extends Heap<Delivery> {
  /** Unlike `size`, it counts each interaction of a burst. */
  messages = 0;

  constructor() {
    super(deliveryPrecedes, deliveryBytes);
  }

  override add(delivery: Delivery): HeapNode<Delivery> {
    this.messages += messageCount(delivery.message);
    return super.add(delivery);
  }

  override remove(node: HeapNode<Delivery>): void {
    this.messages -= messageCount(node.item.message);
    super.remove(node);
  }
}
