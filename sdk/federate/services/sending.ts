import type { FomSchema, Handle } from '../../../fom/index.js';
import { RtiError } from '../../../proto/error.js';
import type { LogicalTime } from '../../../proto/generated/common.js';
import { boundAt, checkStamp, checkTime, higherBound } from '../../../proto/time.js';
import { bytesOf, checkOptions } from '../arguments.js';
import type {
  InteractionClassName,
  ObjectClassName,
  ObjectReference,
  RetractionHandle,
  SendOptions,
  Values,
} from '../types.js';
import { ObjectServices } from './object.js';
import { checkRegions } from './region.js';

const WITH_REGIONS = ['time', 'tag', 'tieOrder', 'regions'] as const;
const SEND_OPTIONS: readonly (typeof WITH_REGIONS)[number][] = ['time', 'tag', 'tieOrder'];

interface Stamp {
  tag: Uint8Array;
  time: LogicalTime | undefined;
  retraction: number;
  tieOrder: Uint8Array | undefined;
}

/**
 * The services that send messages. Updates and interactions are one-way: they return at once, and throw for whatever
 * the client can check. Each gives the handle by which to retract the message, if it was stamped by a regulator.
 */
export class SendingServices<Schema extends FomSchema, Time extends LogicalTime> extends ObjectServices<Schema, Time> {
  updateAttributeValues<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributeValues: Values<Schema['objects'][Name]>,
    options: SendOptions<Time> = {},
  ): RetractionHandle | undefined {
    const { member, link, unansweredCalls } = this.session;
    const known = member.object(object);
    const view = member.classOf(known);
    const values = view.encode(attributeValues);
    const stray = unansweredCalls === 0 && values.find(({ handle }) => !known.owned.has(handle));
    if (stray) {
      throw new RtiError(
        'AttributeNotOwned',
        `${member.name} does not own ${view.member(stray.handle).name} of ${known.instance.name}. Publish it before registering, or acquire it.`,
      );
    }
    const { tag, time, retraction, tieOrder } = this.#stamp(
      options,
      values.some(({ handle }) => view.member(handle).order === 'timestamp'),
    );
    link.send({
      kind: 'updateAttributeValues',
      object: known.instance.handle,
      values,
      tag,
      time,
      retraction,
      tieOrder,
    });
    return retraction || undefined;
  }

  sendInteraction<Name extends InteractionClassName<Schema>>(
    interactionClass: Name | Handle,
    parameterValues: Values<Schema['interactions'][Name]> = {},
    options: SendOptions<Time> & { regions?: readonly Handle[] } = {},
  ): RetractionHandle | undefined {
    const { member, link, unansweredCalls } = this.session;
    const view = member.catalogue.interactionClass(interactionClass);
    if (unansweredCalls === 0 && !member.publishedInteractions.has(view.handle)) {
      throw new RtiError(
        'InteractionClassNotPublished',
        `${member.name} does not publish ${view.name}. Publish it first.`,
      );
    }
    const values = view.encode(parameterValues);
    const { tag, time, retraction, tieOrder } = this.#stamp(options, view.declared.order === 'timestamp', WITH_REGIONS);
    const regions = checkRegions(options.regions ?? []);
    link.send({
      kind: 'sendInteraction',
      interactionClass: view.handle,
      values,
      tag,
      time,
      retraction,
      regions,
      tieOrder,
    });
    return retraction || undefined;
  }

  sendDirectedInteraction<Name extends InteractionClassName<Schema>>(
    interactionClass: Name | Handle,
    target: ObjectReference,
    parameterValues: Values<Schema['interactions'][Name]> = {},
    options: SendOptions<Time> = {},
  ): RetractionHandle | undefined {
    const { member, link, unansweredCalls } = this.session;
    const view = member.catalogue.interactionClass(interactionClass);
    const known = member.object(target);
    const { handle: object, className } = known.instance;
    if (unansweredCalls === 0 && !member.mayDirect(view.handle, known)) {
      throw new RtiError(
        'InteractionClassNotPublished',
        `${member.name} does not publish ${view.name} directed at ${className}. Publish it for that class first.`,
      );
    }
    const values = view.encode(parameterValues);
    const stamp = this.#stamp(options, view.declared.order === 'timestamp');
    link.send({ kind: 'sendDirectedInteraction', interactionClass: view.handle, object, values, ...stamp });
    return stamp.retraction || undefined;
  }

  async deleteObjectInstance(
    reference: ObjectReference,
    options: SendOptions<Time> = {},
  ): Promise<RetractionHandle | undefined> {
    const { member } = this.session;
    const known = member.object(reference);
    const object = known.instance.handle;
    const stamp = this.#stamp(options, true);
    const { time } = stamp;
    return this.session.call({ kind: 'deleteObjectInstance', object, ...stamp }, ({ retraction }) => {
      member.deleted(known, retraction && time !== undefined ? { retraction, time } : undefined);
      return retraction;
    });
  }

  /** Takes a message back. Its stamp must be strictly above the federate's time, or request, plus its lookahead. */
  async retract(retraction: RetractionHandle): Promise<void> {
    const { member } = this.session;
    await this.session.call({ kind: 'retract', retraction }, () => member.retracted(retraction));
  }

  /** @internal For a message that must be checked now and sent later. */
  encode(kind: 'objectClass' | 'interactionClass', name: string, values: Values<object>): Map<Handle, Uint8Array> {
    return new Map(
      this.catalogue[kind](name)
        .encode(values)
        .map(({ handle, data }) => [handle, data]),
    );
  }

  #stamp(options: SendOptions<Time> & { regions?: unknown }, isTimestampOrdered: boolean, known = SEND_OPTIONS): Stamp {
    checkOptions(options, known);
    const tag = bytesOf(options.tag);
    const tieOrder = options.tieOrder === undefined ? undefined : bytesOf(options.tieOrder);
    if (options.time === undefined) return { tag, time: undefined, retraction: 0, tieOrder };
    const { member, unansweredCalls } = this.session;
    const { timeDomain, regulation, request } = member;
    const time = member.toTime(options.time);
    checkTime(timeDomain, time, 'InvalidLogicalTime');
    const isSure = unansweredCalls === 0 && !member.hasChangedOrders;
    if (isSure && !(regulation && isTimestampOrdered)) return { tag, time, retraction: 0, tieOrder };
    if (isSure && regulation) {
      const { bound, lookahead } = regulation;
      checkStamp(
        time,
        request ? higherBound(bound, boundAt(timeDomain, request.time, request.completesTime, lookahead)) : bound,
      );
    }
    return { tag, time, retraction: ++member.lastRetraction, tieOrder };
  }
}
