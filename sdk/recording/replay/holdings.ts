// What a stand-in has in the RTI: its objects and attributes, and its declarations. It follows the recorded ownership.
import type { Handle } from '../../../fom/index.js';
import { ignoreCodes, RtiError } from '../../../proto/error.js';
import type { LogicalTime } from '../../../proto/generated/common.js';
import type { Federate } from '../../federate/federate.js';
import type { AnySchema, ObjectInstance } from '../../federate/types.js';
import { repeatCall, type Transfer } from './transfers.js';
import type { Waiting } from './waiting.js';

export type AnyFederate = Federate<AnySchema, LogicalTime>;

/** How the values of an attribute or an interaction class travel now. */
export interface Handling {
  order: string | undefined;
  transportation: string | undefined;
  /** The ranges as JSON, and the regions that have them. */
  ranges: string;
  regions: readonly Handle[];
}

export interface Known {
  readonly instance: ObjectInstance;
  readonly owned: Map<string, Handling>;
  /** It has waited in vain for some of its attributes, and does not wait again. */
  isWithheld?: boolean;
}

/** What a restore sets back. */
export interface HoldingsState {
  readonly objects: Map<string, Known>;
  readonly interactions: Map<string, Handling>;
  readonly declared: Set<string>;
  /** It comes from a save that the recorded federate made, so any order or transportation may have been changed. */
  readonly isForeign: boolean;
}

export function initialState(isForeign = false): HoldingsState {
  return { objects: new Map(), interactions: new Map(), declared: new Set(), isForeign };
}

const NO_RANGES = '[]';

export class Holdings {
  state = initialState();
  /** The objects for which it has waited in vain, and does not wait again. */
  readonly #missed = new Set<string>();

  constructor(
    private readonly federate: AnyFederate,
    private readonly waiting: Waiting,
    /** The recording says what its federate gave up, and when. */
    tellsOwnership: boolean,
  ) {
    federate.on('discoverObjectInstance', ({ object }) => this.learn(object, []));
    federate.on('removeObjectInstance', ({ object }) => this.objects.delete(object.name));
    federate.on('attributeOwnershipAcquisitionNotification', ({ object, attributes }) =>
      this.learn(object, attributes),
    );
    // What the recording does not say that it keeps goes to whoever asks, and is asked for again when it is needed.
    federate.on('requestAttributeOwnershipRelease', async ({ object, attributes }) => {
      const owned = this.objects.get(object.name)?.owned;
      const wanted = attributes.filter((name) => (tellsOwnership ? !owned?.has(name) : owned?.delete(name)));
      if (wanted.length === 0) return;
      // The request may have crossed a divestiture.
      await federate.unconditionalAttributeOwnershipDivestiture(object, wanted).catch(ignoreCodes('AttributeNotOwned'));
    });
  }

  /** Makes a recorded ownership call, or waits for a recorded acquisition. Throws an `RtiError` if that cannot be. */
  async transfer(transfer: Transfer): Promise<void> {
    const { service, object, className, attributes } = transfer;
    if (service === 'unpublishObjectClassAttributes') return this.#unpublish(className, attributes);
    const known = await this.discover(object, className);
    if (!known) throw new RtiError('ObjectInstanceNotKnown', 'There is no such object.');
    if (service === '') {
      if (!(await this.#waitToOwn(known, attributes))) throw new RtiError('AttributeNotOwned', 'Nobody gave it up.');
      return;
    }
    if (service.startsWith('attributeOwnershipAcquisition')) await this.publish(known.instance.className, attributes);
    await this.#disown(known, await repeatCall(this.federate, known.instance, transfer));
  }

  /** The outcome is left to the registration that needs the name, if there is one. */
  async reserve(names: readonly string[]): Promise<void> {
    await this.waiting.for(this.federate.reserveMultipleObjectInstanceNames(names));
  }

  async release(names: readonly string[]): Promise<void> {
    // They may have been reserved before the recording began.
    await this.federate.releaseMultipleObjectInstanceNames(names).catch(ignoreCodes('ObjectInstanceNameNotReserved'));
  }

  /** As resigning does. */
  async divestAll(): Promise<void> {
    for (const known of [...this.objects.values()]) {
      const attributes = [...known.owned.keys()];
      if (attributes.length === 0) continue;
      await this.federate.unconditionalAttributeOwnershipDivestiture(known.instance, attributes);
      await this.#disown(known, attributes);
    }
  }

  /** After a restore. The objects are those that the RTI says that it knows. */
  reset(state: HoldingsState): void {
    this.state = state;
    this.#missed.clear();
    for (const object of this.federate.objects) this.learn(object, []);
  }

  get objects(): Map<string, Known> {
    return this.state.objects;
  }

  #disown({ owned }: Known, attributes: readonly string[]): Promise<void> {
    const regions = attributes.flatMap((name) => owned.get(name)?.regions ?? []);
    for (const name of attributes) owned.delete(name);
    return this.discard(regions);
  }

  async #unpublish(className: string, attributes: readonly string[]): Promise<void> {
    const { federate } = this;
    await federate.unpublishObjectClassAttributes(className, attributes);
    this.state.declared.clear();
    for (const known of [...this.objects.values()]) {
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

  learn(instance: ObjectInstance, owned: readonly string[]): Known {
    const { model } = this.federate;
    const before = this.objects.get(instance.name);
    const known = before?.instance.handle === instance.handle ? before : { instance, owned: new Map() };
    this.objects.set(instance.name, known);
    for (const name of owned)
      known.owned.set(name, this.asDeclared(model.objectClass(instance.className)?.attribute(name)));
    this.waiting.changed();
    return known;
  }

  asDeclared(declared: { order: string; transportation: Handle } | undefined): Handling {
    if (this.state.isForeign) return { order: undefined, transportation: undefined, ranges: NO_RANGES, regions: [] };
    const transportation = declared && this.federate.model.transportation(declared.transportation)?.name;
    return { order: declared?.order, transportation, ranges: NO_RANGES, regions: [] };
  }

  async once(what: readonly string[], declare: () => Promise<void>): Promise<void> {
    const key = JSON.stringify(what);
    if (this.state.declared.has(key)) return;
    await declare();
    this.state.declared.add(key);
  }

  publish(className: string, attributes: readonly string[]): Promise<void> {
    return this.once(['publish', className, ...attributes], () =>
      this.federate.publishObjectClassAttributes(className, attributes),
    );
  }

  async discover(name: string, className: string): Promise<Known | undefined> {
    if (this.objects.has(name) || this.#missed.has(name)) return this.objects.get(name);
    await this.once(['subscribe', className], () => this.federate.subscribeObjectClassAttributes(className));
    if (!(await this.waiting.patientlyUntil(() => this.objects.has(name), `the object ${name}`)))
      this.#missed.add(name);
    return this.objects.get(name);
  }

  async acquire(known: Known, attributes: readonly string[]): Promise<boolean> {
    const { instance, owned } = known;
    const missing = (): string[] => attributes.filter((name) => !owned.has(name));
    if (missing().length === 0) return true;
    // A registration or a save may have given it more than the recording tells.
    this.learn(instance, await this.#ownedAmong(known, missing()));
    if (missing().length === 0) return true;
    await this.publish(instance.className, missing());
    await this.federate.attributeOwnershipAcquisition(instance, missing());
    return this.#waitToOwn(known, attributes);
  }

  async #waitToOwn(known: Known, attributes: readonly string[]): Promise<boolean> {
    const isOwner = (): boolean => attributes.every((name) => known.owned.has(name));
    known.isWithheld ||= !(await this.waiting.patientlyUntil(isOwner, `the ownership of ${known.instance.name}`));
    return isOwner();
  }

  /** A region that other attributes still use stays. */
  async discard(regions: readonly Handle[]): Promise<void> {
    for (const region of new Set(regions)) {
      await this.federate.deleteRegion(region).catch(ignoreCodes('RegionInUseForUpdateOrSubscription'));
    }
  }
}
