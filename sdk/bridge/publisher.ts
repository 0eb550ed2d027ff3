import type { Handle } from '../../fom/index.js';
import { RtiError } from '../../proto/error.js';
import { keyToTag, type Region } from '../federate/envelope.js';
import type { Federate } from '../federate/index.js';
import { takerName } from './declarations.js';
import { attributesWithin, checkInteractionRegion } from './fom-regions.js';
import type { Message, ObjectMessage } from './messages.js';
import { writeObjectTag } from './object-tag.js';
import { isMadeUp, nameUsed, nobodyTakes } from './owned-objects.js';
import { dimensionsOf } from './region.js';

export type Encoded = ReadonlyMap<Handle, Uint8Array>;

/** A message on its way to the RTI. */
export interface Outgoing {
  readonly message: Message;
  /** The message is a hand-over that this federate has received. Nothing is sent, but the object is acquired. */
  readonly isTaken: boolean;
  readonly values: Encoded;
  /** The time of the event that sent it. */
  readonly sentAt: number;
  readonly tieOrder: Uint8Array | undefined;
  /** Set once it has left, if it can be retracted. */
  retraction: number | undefined;
}

export interface SavedPublisher {
  /** The objects that the federate owns, each with its own region if it has one. */
  readonly objects: Map<string, Handle | undefined>;
  /** By its dimensions, a region that is moved for one message: where an interaction goes, or an object was. */
  readonly spareRegions: Map<string, Handle>;
  /** Hand-overs to nobody. They fail the run at their time, as on one event list. */
  readonly untaken: ObjectMessage[];
}

/**
 * Makes the calls that a message needs. Only those that give a handle or a verdict are waited for; the RTI runs a
 * federate's calls in order, so the others simply go ahead of the message.
 */
export class Publisher {
  state: SavedPublisher;
  /** Settles when the RTI has answered all that was not waited for. */
  lastCall: Promise<unknown> | undefined;
  /** By `takerName`, whether such a model is there. */
  private readonly takers: Map<string, boolean>;
  /** The creations whose objects are registered, and that have yet to leave. */
  private readonly registered = new WeakSet<ObjectMessage>();

  constructor(
    private readonly federate: Federate,
    shown: readonly string[],
    /** The takers in this federate. A hand-over to one of them is none to the RTI. */
    private readonly ownTakers: ReadonlySet<string>,
    private readonly onError: (error: unknown) => void,
  ) {
    this.state = { objects: new Map(shown.map((name) => [name, undefined])), spareRegions: new Map(), untaken: [] };
    this.takers = new Map([...ownTakers].map((name) => [name, true]));
  }

  /** Throws for whatever the RTI would refuse in it. */
  encode(message: Message): Encoded {
    const { federate } = this;
    const [region] = message.regions ?? [];
    if ('interaction' in message) {
      const values = federate.encode('interactionClass', message.interaction, message.values);
      if (region) checkInteractionRegion(federate.model, message.interaction, region);
      return values;
    }
    const values = federate.encode('objectClass', message.objectClass, message.values);
    if (region) attributesWithin(federate.model, message.objectClass, region);
    return values;
  }

  /** Whether sending it would have effects that no retraction undoes: a discovery, a removal, or a change of owner. */
  isIrrevocable({ message, isTaken }: Outgoing): boolean {
    if ('interaction' in message) return false;
    return isTaken || message.kind !== 'update' || message.left !== undefined || message.isCreation === true;
  }

  /** Begins what must be answered before `send`. Undefined when there is nothing more. */
  prepare({ message, isTaken }: Outgoing): Promise<void> | undefined {
    const [region] = message.regions ?? [];
    if ('interaction' in message) return region && this.ensureSpare(region);
    if (!this.state.objects.has(message.object)) {
      if (!isTaken && !message.isCreation) throw new Error(`${message.object} was not created in this federation`);
      return isTaken ? this.acquire(message) : this.register(message);
    }
    if (message.isCreation && !this.registered.delete(message)) throw nameUsed(message.object);
    if (message.kind === 'handOver' && !isTaken) return this.findTaker(message);
    return message.left && this.ensureSpare(message.left);
  }

  send(outgoing: Outgoing): void {
    const { message, isTaken, values, tieOrder } = outgoing;
    const { federate } = this;
    if (isTaken) return;
    // With no lookahead a regulating federate may not stamp the present, so what it shows then goes in receive order.
    const time = message.time > outgoing.sentAt ? message.time : undefined;
    if ('interaction' in message) {
      const regions = message.regions?.map((region) => this.moveSpare(region)) ?? [];
      const options = { time, tieOrder, regions, tag: keyToTag(message.key) };
      outgoing.retraction = federate.sendInteraction(message.interaction, values, options);
      return;
    }
    const options = { time, tieOrder, tag: writeObjectTag(message) };
    const update = (): void => {
      outgoing.retraction = federate.updateAttributeValues(message.object, values, options);
    };
    if (message.kind === 'update') this.move(message, update);
    else if (message.kind === 'handOver') this.handOver(message, update);
    else this.letGo(message, federate.deleteObjectInstance(message.object, options));
  }

  call(answer: Promise<unknown>): void {
    this.lastCall = answer.catch(this.onError);
  }

  /** Throws if an object was handed over to nobody, at a time that has come. */
  checkBefore(time: number): void {
    const untaken = this.state.untaken.find((message) => message.time < time);
    if (untaken) throw nobodyTakes(untaken);
  }

  private async register(message: ObjectMessage): Promise<void> {
    const { federate } = this;
    const { object: name, objectClass } = message;
    const [isFree, region] = await Promise.all([federate.reserveObjectInstanceName(name), this.ownRegion(message)]);
    if (!isFree) throw nameUsed(name);
    await federate.registerObjectInstance(objectClass, { name, regions: this.pairs(message, region) });
    // Any other name stays reserved, so that a second use fails however soon the RTI forgets the object.
    if (isMadeUp(name)) this.call(federate.releaseObjectInstanceName(name));
    this.state.objects.set(name, region);
    this.registered.add(message);
  }

  /** The giver divested before it let this federate reach the time of the hand-over. */
  private async acquire(message: ObjectMessage): Promise<void> {
    const { federate } = this;
    const { object } = message;
    const attributes = this.attributesOf(message);
    const [region, , ...owned] = await Promise.all([
      this.ownRegion(message),
      federate.attributeOwnershipAcquisitionIfAvailable(object, attributes),
      ...attributes.map((attribute) => federate.isAttributeOwnedByFederate(object, attribute)),
    ]);
    if (owned.includes(false)) {
      throw new RtiError(
        'AttributeNotOwned',
        `${object} was handed over to ${message.to}, but another federate took it.`,
      );
    }
    if (region) this.call(federate.associateRegionsForUpdates(object, this.pairs(message, region)));
    this.state.objects.set(object, region);
  }

  private findTaker({ to, objectClass }: ObjectMessage): Promise<void> | undefined {
    const { federate, takers } = this;
    const name = takerName(federate, to, objectClass);
    if (takers.has(name)) return undefined;
    return federate.reserveObjectInstanceName(name).then((wasFree) => {
      if (wasFree) this.call(federate.releaseObjectInstanceName(name));
      if (!takers.has(name)) takers.set(name, !wasFree);
    });
  }

  /** The update goes to the old place and the new, so that a subscriber sees the object leave. */
  private move(message: ObjectMessage, update: () => void): void {
    const { federate } = this;
    const { object, left, regions: [entered] = [] } = message;
    const own = this.state.objects.get(object);
    if (!own || !left || !entered) {
      update();
      return;
    }
    const before = this.pairs(message, this.moveSpare(left));
    this.call(federate.associateRegionsForUpdates(object, before));
    this.place(own, entered);
    update();
    this.call(federate.unassociateRegionsForUpdates(object, before));
  }

  /** The update goes to the default region, since the taker may be anywhere. */
  private handOver(message: ObjectMessage, update: () => void): void {
    const { federate, state } = this;
    const taker = takerName(federate, message.to, message.objectClass);
    const own = this.pairs(message, state.objects.get(message.object));
    if (own.length > 0) this.call(federate.unassociateRegionsForUpdates(message.object, own));
    update();
    if (this.ownTakers.has(taker)) {
      if (own.length > 0) this.call(federate.associateRegionsForUpdates(message.object, own));
      return;
    }
    if (!this.takers.get(taker)) state.untaken.push(message);
    this.letGo(
      message,
      federate.unconditionalAttributeOwnershipDivestiture(message.object, this.attributesOf(message)),
    );
  }

  private letGo({ object }: ObjectMessage, answer: Promise<unknown>): void {
    const region = this.state.objects.get(object);
    this.call(answer);
    if (region) this.call(this.federate.deleteRegion(region));
    this.state.objects.delete(object);
  }

  private async ownRegion({ regions: [region] = [] }: ObjectMessage): Promise<Handle | undefined> {
    if (!region) return undefined;
    const handle = await this.federate.createRegion(Object.keys(region));
    this.place(handle, region);
    return handle;
  }

  private ensureSpare(region: Region): Promise<void> | undefined {
    const { spareRegions } = this.state;
    const dimensions = dimensionsOf(region);
    if (spareRegions.has(dimensions)) return undefined;
    return this.federate.createRegion(Object.keys(region)).then((handle) => {
      if (spareRegions.has(dimensions)) this.call(this.federate.deleteRegion(handle));
      else spareRegions.set(dimensions, handle);
    });
  }

  private moveSpare(region: Region): Handle {
    const handle = this.state.spareRegions.get(dimensionsOf(region)) ?? 0;
    this.place(handle, region);
    return handle;
  }

  private place(handle: Handle, region: Region): void {
    for (const [dimension, bounds] of Object.entries(region))
      this.call(this.federate.setRangeBounds(handle, dimension, bounds));
    this.call(this.federate.commitRegionModifications([handle]));
  }

  private pairs(
    { objectClass, regions: [region] = [] }: ObjectMessage,
    handle: Handle | undefined,
  ): { attributes: Handle[]; regions: Handle[] }[] {
    return region && handle
      ? [{ attributes: attributesWithin(this.federate.model, objectClass, region), regions: [handle] }]
      : [];
  }

  private attributesOf({ objectClass }: ObjectMessage): Handle[] {
    return this.federate.model.objectClass(objectClass)?.attributes.map(({ handle }) => handle) ?? [];
  }
}
