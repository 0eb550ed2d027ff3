import type { Handle, ObjectClass } from '../../fom/index.js';
import { RtiError } from '../../proto/error.js';
import type { Callback } from '../../proto/frames.js';
import type { Bound, LogicalTime } from '../../proto/generated/common.js';
import type { Joined, MemberState, PendingAdvance } from '../../proto/generated/notices.js';
import { INTEGER_TIME, type TimeDomain, timeDomain } from '../../proto/time.js';
import { Catalogue } from './catalogue.js';
import type { ObjectClassView } from './class-view.js';
import type { ObjectInstance, ObjectReference } from './types.js';

export interface KnownObject {
  readonly instance: ObjectInstance;
  readonly objectClass: Handle;
  owned: ReadonlySet<Handle>;
}

const NONE: ReadonlySet<Handle> = new Set();

/** The client's copy of what the RTI knows about a joined federate. It lets a one-way call fail where it is made. */
export class Membership {
  handle: Handle;
  name: string;
  readonly timeDomain: TimeDomain;
  catalogue: Catalogue;
  time: LogicalTime;
  regulation: { lookahead: LogicalTime; bound: Bound } | undefined;
  isConstrained = false;
  /** The pending advance's time, whether the grant will complete it, and whether it is a flush. */
  request: { readonly time: LogicalTime; readonly completesTime: boolean; readonly isFlush: boolean } | undefined;
  /** The advance that the RTI had pending when it last replaced the state, until that is granted. */
  inherited: PendingAdvance | undefined;
  lastRetraction = 0;
  /** Some order differs from the FOM's, so only the RTI can tell whether a stamp matters. */
  hasChangedOrders = false;
  publishedInteractions = new Set<Handle>();
  /** By object class, the interactions that it may direct at its instances. Only the RTI knows after a restore. */
  directedPublications: Map<Handle, Set<Handle>> | undefined = new Map();
  readonly objects = new Map<Handle, KnownObject>();
  readonly #objectsByName = new Map<string, KnownObject>();
  /** Objects whose removal lies ahead, having been flushed: they may yet be heard of. */
  readonly #departing = new Map<Handle, LogicalTime>();
  /** By retraction number, the objects that this federate has deleted and may yet bring back. */
  readonly #sentRemovals = new Map<number, { readonly known: KnownObject; readonly time: LogicalTime }>();
  /** By retraction number, the objects whose removal it has flushed. */
  readonly #receivedRemovals = new Map<number, Handle>();
  /**
   * Objects forgotten during the latest save or restore. The answer to a call that crosses its start overtakes the
   * callbacks that are set aside, so those may mention an object that the call has deleted.
   */
  readonly #lapsed = new Map<Handle, KnownObject>();
  #areCallbacksAside = false;
  /** The synchronization points that are announced and that this federate has not achieved. */
  readonly announced = new Set<string>();
  /** Those that it had achieved, and that were not complete, when the RTI last replaced the state. */
  achievedBefore: readonly string[] = [];

  constructor(
    readonly federation: string,
    joined: Joined,
  ) {
    this.handle = joined.federate;
    this.name = joined.name;
    this.timeDomain = timeDomain(joined.timeImplementation);
    this.catalogue = Catalogue.of(joined.model);
    this.time = this.timeDomain.initial;
  }

  /** Infinity stands for the final time, and under integer time a whole number will do for a bigint. */
  toTime(time: LogicalTime): LogicalTime {
    if (time === Number.POSITIVE_INFINITY) return this.timeDomain.final;
    return this.timeDomain === INTEGER_TIME && Number.isSafeInteger(time) ? BigInt(time) : time;
  }

  object(reference: ObjectReference): KnownObject {
    const key = typeof reference === 'object' ? reference.handle : reference;
    const known = typeof key === 'string' ? this.#objectsByName.get(key) : this.objects.get(key);
    if (known) return known;
    const name = typeof reference === 'object' ? reference.name : reference;
    throw new RtiError(
      'ObjectInstanceNotKnown',
      `${this.name} does not know object ${name}. Register it or wait to discover it; it may have been deleted.`,
    );
  }

  /** The object that a callback is about. */
  mentioned(handle: Handle): KnownObject {
    return this.objects.get(handle) ?? this.#lapsed.get(handle) ?? this.object(handle);
  }

  classOf(known: KnownObject): ObjectClassView {
    return this.catalogue.objectClass(known.objectClass);
  }

  learn(handle: Handle, objectClass: Handle, name: string, owned: ReadonlySet<Handle> = NONE): KnownObject {
    const known = {
      instance: { handle, name, className: this.catalogue.objectClass(objectClass).name },
      objectClass,
      owned,
    };
    this.objects.set(handle, known);
    this.#objectsByName.set(name, known);
    this.#departing.delete(handle);
    return known;
  }

  /** With a time, the object is kept until the federate has passed it. */
  forget(handle: Handle, time?: LogicalTime): void {
    if (time !== undefined && time >= this.time) {
      this.#departing.set(handle, time);
      return;
    }
    const known = this.objects.get(handle);
    if (known && this.#objectsByName.get(known.instance.name) === known)
      this.#objectsByName.delete(known.instance.name);
    if (known && this.#areCallbacksAside) this.#lapsed.set(handle, known);
    this.objects.delete(handle);
    this.#departing.delete(handle);
  }

  /** Follows its own deletion of an object. `sent` is given if that can be retracted. */
  deleted(known: KnownObject, sent?: { retraction: number; time: LogicalTime }): void {
    if (sent) this.#sentRemovals.set(sent.retraction, { known, time: sent.time });
    this.forget(known.instance.handle);
  }

  /** Follows its own retraction, which brings an object back if the message was a deletion. */
  retracted(retraction: number): void {
    const known = this.#sentRemovals.get(retraction)?.known;
    if (!known) return;
    this.#sentRemovals.delete(retraction);
    this.objects.set(known.instance.handle, known);
    this.#objectsByName.set(known.instance.name, known);
  }

  /** False only if it is certain. A publication for a class holds for its subclasses. */
  mayDirect(interactionClass: Handle, target: KnownObject): boolean {
    if (!this.directedPublications) return true;
    for (let at: ObjectClass | undefined = this.classOf(target).declared; at; at = at.parent) {
      if (this.directedPublications.get(at.handle)?.has(interactionClass)) return true;
    }
    return false;
  }

  disown(object: Handle, attributes: readonly Handle[]): void {
    const known = this.objects.get(object);
    if (known) known.owned = new Set([...known.owned].filter((handle) => !attributes.includes(handle)));
  }

  /** Keeps the copy current. Removals are left to `afterCallback`, as their listeners still need the object. */
  beforeCallback(callback: Callback): void {
    switch (callback.kind) {
      case 'timeAdvanceGrant':
      case 'flushQueueGrant':
      case 'timeRegulationEnabled':
        this.#moveTo(callback.time, callback.bound);
        break;
      case 'timeConstrainedEnabled':
        this.isConstrained = true;
        break;
      case 'discoverObjectInstance':
        this.learn(callback.object, callback.objectClass, callback.name);
        break;
      case 'attributeOwnershipAcquisitionNotification': {
        const known = this.mentioned(callback.object);
        known.owned = new Set([...known.owned, ...callback.attributes]);
        break;
      }
      case 'requestRetraction':
        this.#departing.delete(this.#receivedRemovals.get(callback.retraction) ?? 0);
        break;
      case 'announceSynchronizationPoint':
        this.announced.add(callback.label);
        break;
      case 'initiateFederateSave':
      case 'initiateFederateRestore':
        this.#lapsed.clear();
        this.#areCallbacksAside = true;
        break;
      case 'federationSaved':
      case 'federationNotSaved':
      case 'federationRestored':
      case 'federationNotRestored':
        this.#areCallbacksAside = false;
        break;
      case 'modelChanged':
        this.catalogue = Catalogue.of(callback.model);
        break;
      case 'stateReplaced':
        this.#replace(callback);
        break;
    }
  }

  afterCallback(callback: Callback): void {
    if (callback.kind !== 'removeObjectInstance') return;
    const { time, retraction, receivedOrder } = callback.receipt;
    const isAhead = this.request?.isFlush && receivedOrder === 'timestamp';
    if (isAhead) this.#receivedRemovals.set(retraction, callback.object);
    this.forget(callback.object, isAhead ? time : undefined);
  }

  #moveTo(time: LogicalTime, bound: Bound | undefined): void {
    this.time = time;
    this.request = undefined;
    this.inherited = undefined;
    if (this.regulation && bound) this.regulation.bound = bound;
    // Stamps mostly rise, so this stops at the first that is still ahead and leaves any stragglers for later.
    for (const [retraction, removal] of this.#sentRemovals) {
      if (removal.time >= time) break;
      this.#sentRemovals.delete(retraction);
    }
    if (this.#receivedRemovals.size === 0) return;
    for (const [handle, stamp] of this.#departing) if (stamp < time) this.forget(handle);
    for (const [retraction, handle] of this.#receivedRemovals) {
      if (!this.#departing.has(handle)) this.#receivedRemovals.delete(retraction);
    }
  }

  #replace(state: MemberState): void {
    const { lookahead, bound } = state;
    this.handle = state.federate;
    this.name = state.name;
    this.time = state.time;
    this.inherited = state.advance;
    this.regulation = lookahead !== undefined && bound ? { lookahead, bound } : undefined;
    this.isConstrained = state.constrained;
    this.lastRetraction = Math.max(this.lastRetraction, state.lastRetraction);
    this.hasChangedOrders = true;
    this.directedPublications = undefined;
    this.publishedInteractions = new Set(state.publishedInteractions);
    for (const objects of [this.objects, this.#objectsByName, this.#departing]) objects.clear();
    for (const { object, objectClass, name } of state.lapsed) {
      this.#lapsed.set(object, this.learn(object, objectClass, name));
      this.forget(object);
    }
    for (const { object, objectClass, name, ownedAttributes } of state.objects) {
      this.learn(object, objectClass, name, new Set(ownedAttributes));
    }
    this.achievedBefore = state.achieved;
    this.announced.clear();
    for (const label of state.announced) this.announced.add(label);
    this.#sentRemovals.clear();
    this.#receivedRemovals.clear();
    for (const { object, time, retraction, sent } of state.removals) {
      const known = this.learn(object.object, object.objectClass, object.name, new Set(object.ownedAttributes));
      if (sent) this.deleted(known, { retraction, time });
      else {
        this.#receivedRemovals.set(retraction, object.object);
        this.forget(object.object, time);
      }
    }
  }
}
