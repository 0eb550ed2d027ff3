// What a live run adds to the protocol: the classes of mall-live.xml, and who may send them.
import type { Admission } from 'tutti-rti';
import { mallFederates, type Plan } from './plan.js';

export const liveFom: URL = new URL('./mall-live.xml', import.meta.url);

/** The federate that keeps the pace and carries the page's input. */
export const DESK = 'desk';
/** The federate that carries datagrams. */
export const EMULATOR = 'emulator';
/** The federate that carries DIS entities. */
export const DIS_GATEWAY = 'dis-gateway';
export const LIVE_FEDERATES: readonly string[] = [DESK, EMULATOR, DIS_GATEWAY];

export const WINDOW = 'Window';
export const ACTIVITY = 'Activity';
export const WINDOW_COMMAND = 'WindowCommand';
export const LINK_COMMAND = 'LinkCommand';
export const MESSAGE_SENT = 'Message.Sent';
export const MESSAGE_DELIVERED = 'Message.Delivered';
export const MESSAGE_DROPPED = 'Message.Dropped';
export const RUN_OPENED = 'Run.Opened';
export const RUN_CLOSING = 'Run.Closing';
export const RUN_ENDED = 'Run.Ended';

/** What fits one Ethernet frame as a UDP datagram, and the headers of IP and UDP. */
export const MOST_PAYLOAD_BYTES = 1472;
export const HEADER_BYTES = 28;

export type Doing = 'Walking' | 'Waiting' | 'Served' | 'PayingByCard' | 'PayingCash';
export type Activity = { person: string; doing: Doing; place: string; duration: number };

export const WINDOW_ACTIONS = ['Open', 'Call', 'Finish', 'Close'] as const;
export type WindowAction = (typeof WINDOW_ACTIONS)[number];
export type WindowState = { state: 'Closed' | 'Open' | 'Serving'; served: number };

export type DropReason = 'BufferFull' | 'LinkCut' | 'UnknownNode' | 'TooLarge';

const OPEN_TO_ALL: readonly string[] = [WINDOW_COMMAND, LINK_COMMAND, MESSAGE_SENT];

/** The values of a message, or undefined if its bytes do not fit the FOM. */
export function decoded<Values>(message: { readonly values: Values }): Values | undefined {
  try {
    // The copy reads every member.
    return { ...message.values };
  } catch {
    return undefined;
  }
}

/**
 * The models trust each other. From anyone else they take only commands and messages, with a stamp, that can be
 * decoded. Any value may still be missing or make no sense, so their handlers must not rely on one.
 */
export function admission(plan: Plan): Admission {
  const models = mallFederates(plan);
  return (received) =>
    models.includes(received.producerName) ||
    (OPEN_TO_ALL.includes(received.interactionClass) &&
      received.receivedOrder === 'timestamp' &&
      decoded(received) !== undefined);
}
