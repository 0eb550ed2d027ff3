import type { ShownObject } from '../bridge/declarations.js';
import type { ObjectEvent, ObjectMessage } from '../bridge/messages.js';
import type { Declared } from '../bridge/subscriptions.js';
import type { Envelope } from '../federate/envelope.js';
import { Port, type PortOptions } from './port.js';
import type { Simulator } from './simulator.js';

/** A kernel with an event list of its own, such as the `SequentialRun` of `tutti-rti/parallel`. */
export interface Guest {
  /** The time of its next event, or Infinity. */
  readonly nextTime: number;
  step(): unknown;
  /** It gets all the messages of a time before it is stepped into that time. */
  deliver(envelope: Envelope): void;
  /** @internal Takes the function through which it tells of its objects, and gives that by which it hears of others'. */
  connectObjects?(send: (message: ObjectMessage) => void): (kind: ObjectEvent['kind'], message: ObjectMessage) => void;
}

/** For a model of logical processes, this is its `outside`. */
export interface GuestOptions extends PortOptions, Declared {
  objects?: readonly ShownObject[] | undefined;
}

const ALL_KINDS = ['appear', 'update', 'leave', 'delete', 'handOver'] as const;

/**
 * Runs another kernel's model on the event list of `sim`, behind a port of its own. `create` is given the function
 * through which the guest sends. Take the model's digest from the guest, since `sim` sees only that it steps.
 */
export function hostGuest<G extends Guest>(
  sim: Simulator,
  options: GuestOptions,
  create: (send: (envelope: Envelope) => void) => G,
): G {
  const { receives, subscribes = [], takes = [], publishes = [], objects = [] } = options;
  const port = new Port(sim, options, options);
  const guest = create((envelope) => port.forward(envelope));
  const plan = (): void => {
    if (guest.nextTime < Number.POSITIVE_INFINITY) turn.scheduleAt(guest.nextTime);
    else turn.cancel();
  };
  const turn = sim.event(
    () => {
      guest.step();
      plan();
    },
    { name: 'step' },
  );
  for (const interaction of new Set(receives)) {
    port.on(interaction, (_, envelope) => {
      guest.deliver(envelope);
      plan();
    });
  }
  for (const { name, objectClass } of objects) port.shared.objects.push({ name, objectClass });
  const hasObjects = [subscribes, takes, publishes, objects].some(({ length }) => length > 0);
  const deliverObject = hasObjects ? guest.connectObjects?.((message) => port.forward(message)) : undefined;
  for (const objectClass of new Set([...subscribes, ...takes])) {
    const hear = ({ kind }: ObjectEvent, message: ObjectMessage): void => {
      deliverObject?.(kind, message);
      plan();
    };
    port.hearing.onObject(objectClass, { kinds: ALL_KINDS, hear });
  }
  plan();
  return guest;
}
