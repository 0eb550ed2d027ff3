// Sends recorded messages as they were sent: with the same order, transportation and regions.
import type { Handle } from '../../../fom/index.js';
import { hasCode, RtiError } from '../../../proto/error.js';
import type { LogicalTime } from '../../../proto/generated/common.js';
import type { Federate } from '../../federate/federate.js';
import type { AnySchema, ObjectInstance } from '../../federate/types.js';
import type { RecordedMessage, RecordedRegion } from '../events.js';
import { repeatCall, type Transfer } from './transfers.js';
import type { Waiting } from './waiting.js';

export type AnyFederate = Federate<AnySchema, LogicalTime>;

/** How the values of an attribute or an interaction class travel now. */
interface Handling {
  order: string | undefined;
  transportation: string | undefined;
  /** The ranges as JSON, and the regions that have them. */
  ranges: string;
  regions: readonly Handle[];
}

interface Known {
  readonly instance: ObjectInstance;
  readonly owned: Map<string, Handling>;
  /** It has waited in vain for some of its attributes, and does not wait again. */
  isWithheld?: boolean;
}

/** What a sender knows of its state in the RTI, which a restore sets back. */
export interface SenderState {
  readonly objects: Map<string, Known>;
  readonly interactions: Map<string, Handling>;
  readonly declared: Set<string>;
  /** It comes from a save that the recorded federate made, so any order or transportation may have been changed. */
  readonly isForeign: boolean;
}

export function initialState(isForeign = false): SenderState {
  return { objects: new Map(), interactions: new Map(), declared: new Set(), isForeign };
}

const PRIVILEGE = 'HLAprivilegeToDeleteObject';
const NO_RANGES = '[]';

export interface Registration {
  readonly className: string;
  readonly name: string;
  readonly attributes: readonly string[];
  readonly regions: ReadonlyMap<string, readonly RecordedRegion[]>;
}

export class Sender {
  state = initialState();

  constructor(
    private readonly federate: AnyFederate,
    private readonly waiting: Waiting,
    /** The recording says what its federate gave up, and when. */
    tellsOwnership: boolean,
  ) {
    federate.on('discoverObjectInstance', ({ object }) => this.#learn(object, []));
    federate.on('removeObjectInstance', ({ object }) => this.#objects.delete(object.name));
    federate.on('attributeOwnershipAcquisitionNotification', ({ object, attributes }) =>
      this.#learn(object, attributes),
    );
    // What the recording does not say that it keeps goes to whoever asks, and is asked for again when it is needed.
    federate.on('requestAttributeOwnershipRelease', async ({ object, attributes }) => {
      const owned = this.#objects.get(object.name)?.owned;
      const wanted = attributes.filter((name) => (tellsOwnership ? !owned?.has(name) : owned?.delete(name)));
      if (wanted.length === 0) return;
      await federate.unconditionalAttributeOwnershipDivestiture(object, wanted).catch((error: unknown) => {
        // The request has crossed a divestiture.
        if (!hasCode(error, 'AttributeNotOwned')) throw error;
      });
    });
  }

  /** Gives the object's name, which the RTI makes up again if it made it up before. */
  async register({ className, name, attributes, regions }: Registration): Promise<string> {
    const { federate } = this;
    const isNamed = !name.startsWith('HLA');
    await this.#publish(className, attributes);
    if (isNamed) await this.waiting.for(federate.reserveObjectInstanceName(name));
    const groups = new Map<string, { attributes: string[]; regions: Handle[] }>();
    for (const [attribute, recorded] of regions) {
      const ranges = JSON.stringify(recorded);
      const group = groups.get(ranges) ?? { attributes: [], regions: await this.#define(recorded) };
      groups.set(ranges, group);
      group.attributes.push(attribute);
    }
    const options = { name: isNamed ? name : undefined, regions: [...groups.values()] };
    const instance = await federate.registerObjectInstance(className, options);
    const { owned } = this.#learn(instance, attributes);
    for (const [ranges, group] of groups)
      for (const attribute of group.attributes)
        Object.assign(owned.get(attribute) ?? {}, { ranges, regions: group.regions });
    return instance.name;
  }

  /** Takes over an object that a save of the recorded federate has brought, with the handles of its regions. */
  adopt({ name, attributes, regions }: Registration, handles: ReadonlyMap<string, readonly Handle[]>): void {
    const owned = this.#objects.get(name)?.owned;
    for (const attribute of attributes) {
      const ranges = JSON.stringify(regions.get(attribute) ?? []);
      owned?.set(attribute, { ...this.#asDeclared(undefined), ranges, regions: handles.get(attribute) ?? [] });
    }
  }

  /** Makes a recorded ownership call, or waits for a recorded acquisition. Throws an `RtiError` if that cannot be. */
  async transfer(transfer: Transfer): Promise<void> {
    const { service, object, className, attributes } = transfer;
    if (service === 'unpublishObjectClassAttributes') return this.#unpublish(className, attributes);
    const known = this.#objects.get(object) ?? (await this.#discover(object, className));
    if (!known) throw new RtiError('ObjectInstanceNotKnown', 'There is no such object.');
    if (service === '') {
      if (!(await this.#waitToOwn(known, attributes))) throw new RtiError('AttributeNotOwned', 'Nobody gave it up.');
      return;
    }
    if (service.startsWith('attributeOwnershipAcquisition')) await this.#publish(known.instance.className, attributes);
    await this.#disown(known, await repeatCall(this.federate, known.instance, transfer));
  }

  /** As resigning does. */
  async divestAll(): Promise<void> {
    for (const known of [...this.#objects.values()]) {
      const attributes = [...known.owned.keys()];
      if (attributes.length === 0) continue;
      await this.federate.unconditionalAttributeOwnershipDivestiture(known.instance, attributes);
      await this.#disown(known, attributes);
    }
  }

  /** `object` is the name that the message's object has now. False if that, or its ownership, is not to be had. */
  async send(message: RecordedMessage, object: string | undefined, objectClass: string): Promise<boolean> {
    const { federate } = this;
    const { kind, className, encoded, time, tag } = message;
    if (object === undefined) {
      const { regions } = await this.#prepareInteraction(message);
      federate.sendInteraction(className, encoded, { time, tag, regions });
      return true;
    }
    const known = this.#objects.get(object) ?? (await this.#discover(object, objectClass));
    if (!known) return false;
    if (kind === 'interaction') {
      await this.#once(['directed', objectClass, className], () =>
        federate.publishObjectClassDirectedInteractions(objectClass, [className]),
      );
      await this.#prepareInteraction(message);
      federate.sendDirectedInteraction(className, known.instance, encoded, { time, tag });
      return true;
    }
    if (!(await this.#acquire(known, kind === 'update' ? [...encoded.keys()] : [PRIVILEGE]))) return false;
    if (kind === 'deletion') {
      // A regulator's stamp would make it timestamp-ordered.
      const keepsStamp = message.order === 'timestamp' || federate.lookahead === undefined;
      await this.delete(object, { time: keepsStamp ? time : undefined, tag });
      return true;
    }
    await this.#prepareUpdate(known, message);
    federate.updateAttributeValues(known.instance, encoded, { time, tag });
    return true;
  }

  async delete(name: string, options: { time?: LogicalTime | undefined; tag?: Uint8Array } = {}): Promise<void> {
    const known = this.#objects.get(name);
    if (!known?.owned.has(PRIVILEGE)) return;
    this.#objects.delete(name);
    await this.federate.deleteObjectInstance(known.instance, options);
    await this.#discard([...known.owned.values()].flatMap(({ regions }) => regions));
  }

  /** After a restore. The objects are those that the RTI says that it knows. */
  reset(state: SenderState): void {
    this.state = state;
    for (const object of this.federate.objects) this.#learn(object, []);
  }

  get #objects(): Map<string, Known> {
    return this.state.objects;
  }

  #disown({ owned }: Known, attributes: readonly string[]): Promise<void> {
    const regions = attributes.flatMap((name) => owned.get(name)?.regions ?? []);
    for (const name of attributes) owned.delete(name);
    return this.#discard(regions);
  }

  async #unpublish(className: string, attributes: readonly string[]): Promise<void> {
    const { federate } = this;
    await federate.unpublishObjectClassAttributes(className, attributes);
    this.state.declared.clear();
    for (const known of [...this.#objects.values()]) {
      if (known.instance.className !== className) continue;
      const kept = await this.#ownedAmong(known, [...known.owned.keys()]);
      await this.#disown(
        known,
        [...known.owned.keys()].filter((name) => !kept.includes(name)),
      );
    }
  }

  async #ownedAmong({ instance }: Known, attributes: readonly string[]): Promise<string[]> {
    const answers = await Promise.all(
      attributes.map((name) => this.federate.isAttributeOwnedByFederate(instance, name)),
    );
    return attributes.filter((_, index) => answers[index]);
  }

  #learn(instance: ObjectInstance, owned: readonly string[]): Known {
    const { model } = this.federate;
    const before = this.#objects.get(instance.name);
    const known = before?.instance.handle === instance.handle ? before : { instance, owned: new Map() };
    this.#objects.set(instance.name, known);
    for (const name of owned)
      known.owned.set(name, this.#asDeclared(model.objectClass(instance.className)?.attribute(name)));
    this.waiting.changed();
    return known;
  }

  #asDeclared(declared: { order: string; transportation: Handle } | undefined): Handling {
    if (this.state.isForeign) return { order: undefined, transportation: undefined, ranges: NO_RANGES, regions: [] };
    const transportation = declared && this.federate.model.transportation(declared.transportation)?.name;
    return { order: declared?.order, transportation, ranges: NO_RANGES, regions: [] };
  }

  async #once(what: readonly string[], declare: () => Promise<void>): Promise<void> {
    const key = JSON.stringify(what);
    if (this.state.declared.has(key)) return;
    await declare();
    this.state.declared.add(key);
  }

  #publish(className: string, attributes: readonly string[]): Promise<void> {
    return this.#once(['publish', className, ...attributes], () =>
      this.federate.publishObjectClassAttributes(className, attributes),
    );
  }

  async #discover(name: string, className: string): Promise<Known | undefined> {
    await this.#once(['subscribe', className], () => this.federate.subscribeObjectClassAttributes(className));
    await this.waiting.patientlyUntil(() => this.#objects.has(name), `the object ${name}`);
    return this.#objects.get(name);
  }

  async #acquire(known: Known, attributes: readonly string[]): Promise<boolean> {
    const { instance, owned } = known;
    const missing = (): string[] => attributes.filter((name) => !owned.has(name));
    if (missing().length === 0) return true;
    // A registration or a save may have given it more than the recording tells.
    this.#learn(instance, await this.#ownedAmong(known, missing()));
    if (missing().length === 0) return true;
    await this.#publish(instance.className, missing());
    await this.federate.attributeOwnershipAcquisition(instance, missing());
    return this.#waitToOwn(known, attributes);
  }

  async #waitToOwn(known: Known, attributes: readonly string[]): Promise<boolean> {
    const isOwner = (): boolean => attributes.every((name) => known.owned.has(name));
    known.isWithheld ||= !(await this.waiting.patientlyUntil(isOwner, `the ownership of ${known.instance.name}`));
    return isOwner();
  }

  async #prepareInteraction({ className, order, transportation, regions, object }: RecordedMessage): Promise<Handling> {
    const { federate } = this;
    let handling = this.state.interactions.get(className);
    if (!handling) {
      handling = this.#asDeclared(federate.model.interactionClass(className));
      await federate.publishInteractionClass(className);
      this.state.interactions.set(className, handling);
    }
    if (handling.order !== order) await federate.changeInteractionOrderType(className, order);
    if (handling.transportation !== transportation)
      await this.waiting.for(federate.requestInteractionTransportationTypeChange(className, transportation));
    Object.assign(handling, { order, transportation });
    const ranges = JSON.stringify(regions);
    if (object !== undefined || handling.ranges === ranges) return handling;
    await this.#discard(handling.regions);
    return Object.assign(handling, { ranges, regions: await this.#define(regions) });
  }

  async #prepareUpdate({ instance, owned }: Known, message: RecordedMessage): Promise<void> {
    const { federate } = this;
    const { order, transportation, encoded } = message;
    const ranges = JSON.stringify(message.regions);
    const change = async (
      wanted: Partial<Handling>,
      differs: (handling: Handling | undefined) => boolean,
      apply: (attributes: string[]) => Promise<void>,
    ): Promise<void> => {
      const attributes = [...encoded.keys()].filter((name) => differs(owned.get(name)));
      if (attributes.length === 0) return;
      await apply(attributes);
      for (const name of attributes) Object.assign(owned.get(name) ?? {}, wanted);
    };
    await change(
      { order },
      (now) => now?.order !== order,
      (names) => federate.changeAttributeOrderType(instance, names, order),
    );
    await change(
      { transportation },
      (now) => now?.transportation !== transportation,
      (names) => this.waiting.for(federate.requestAttributeTransportationTypeChange(instance, names, transportation)),
    );
    await change(
      { ranges },
      (now) => now?.ranges !== ranges,
      async (attributes) => {
        const regions = await this.#define(message.regions);
        const handlings = attributes.flatMap((name) => owned.get(name) ?? []);
        const former = [...new Set(handlings.flatMap((handling) => handling.regions))];
        // The new ones first: with none it would be in everyone's scope for a moment.
        if (regions.length > 0) await federate.associateRegionsForUpdates(instance, [{ attributes, regions }]);
        if (former.length > 0) await federate.unassociateRegionsForUpdates(instance, [{ attributes, regions: former }]);
        for (const handling of handlings) handling.regions = regions;
        await this.#discard(former);
      },
    );
  }

  #define(regions: readonly RecordedRegion[]): Promise<Handle[]> {
    return Promise.all(regions.map((ranges) => this.federate.defineRegion(ranges)));
  }

  /** A region that other attributes still use stays. */
  async #discard(regions: readonly Handle[]): Promise<void> {
    for (const region of new Set(regions)) {
      await this.federate.deleteRegion(region).catch((error: unknown) => {
        if (!hasCode(error, 'RegionInUseForUpdateOrSubscription')) throw error;
      });
    }
  }
}
