import type { FomSchema, Handle } from '../../../fom/index.js';
import type { LogicalTime } from '../../../proto/generated/common.js';
import { bytesOf, checkOptions } from '../arguments.js';
import type {
  Attribute,
  Attributes,
  InteractionClassName,
  ObjectClassName,
  ObjectInstance,
  ObjectReference,
  RegionsOf,
  Tag,
} from '../types.js';
import { RegionServices, wireRegions } from './region.js';

export interface RegisterOptions<Schema extends FomSchema, Name extends ObjectClassName<Schema>> {
  /** A name that the federate has reserved. Made up unless given. */
  name?: string | undefined;
  regions?: RegionsOf<Schema, Name> | undefined;
}

/** Object management, apart from sending: IEEE 1516.1 clause 6. */
export class ObjectServices<Schema extends FomSchema, Time extends LogicalTime> extends RegionServices<Schema, Time> {
  /** Resolves with whether the name was free. */
  async reserveObjectInstanceName(name: string): Promise<boolean> {
    const { kind } = await this.session.callFor({ kind: 'reserveObjectInstanceName', name }, [
      'objectInstanceNameReservationSucceeded',
      'objectInstanceNameReservationFailed',
    ]);
    return kind === 'objectInstanceNameReservationSucceeded';
  }

  /** Reserves all the names or none, and resolves with whether it did. */
  async reserveMultipleObjectInstanceNames(names: readonly string[]): Promise<boolean> {
    const { kind } = await this.session.callFor({ kind: 'reserveMultipleObjectInstanceNames', names }, [
      'multipleObjectInstanceNameReservationSucceeded',
      'multipleObjectInstanceNameReservationFailed',
    ]);
    return kind === 'multipleObjectInstanceNameReservationSucceeded';
  }

  releaseObjectInstanceName(name: string): Promise<void> {
    return this.session.call({ kind: 'releaseObjectInstanceName', name });
  }

  releaseMultipleObjectInstanceNames(names: readonly string[]): Promise<void> {
    return this.session.call({ kind: 'releaseMultipleObjectInstanceNames', names });
  }

  async registerObjectInstance<Name extends ObjectClassName<Schema>>(
    objectClass: Name | Handle,
    options: RegisterOptions<Schema, Name> = {},
  ): Promise<ObjectInstance<Name>> {
    const { name, regions = [] } = checkOptions(options, ['name', 'regions']);
    const { member } = this.session;
    const view = this.catalogue.objectClass(objectClass);
    const { instance } = await this.session.call(
      { kind: 'registerObjectInstance', objectClass: view.handle, name, regions: wireRegions(view, regions) },
      ({ handle = 0, text = '', handles }) => member.learn(handle, view.handle, text, new Set(handles)),
    );
    return instance as ObjectInstance<Name>;
  }

  /** Forgets an object of which it owns nothing. It is discovered again at its next update. */
  async localDeleteObjectInstance(reference: ObjectReference): Promise<void> {
    const { member } = this.session;
    const object = member.object(reference).instance.handle;
    await this.session.call({ kind: 'localDeleteObjectInstance', object }, () => member.forget(object));
  }

  async requestInstanceAttributeValueUpdate<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes?: Attributes<Schema, Name>,
    tag?: Tag,
  ): Promise<void> {
    await this.session.call({
      kind: 'requestInstanceAttributeValueUpdate',
      ...this.select(object, attributes),
      tag: bytesOf(tag),
    });
  }

  async requestClassAttributeValueUpdate<Name extends ObjectClassName<Schema>>(
    objectClass: Name | Handle,
    attributes?: Attributes<Schema, Name>,
    tag?: Tag,
  ): Promise<void> {
    await this.session.call({
      kind: 'requestClassAttributeValueUpdate',
      ...this.selectOfClass(objectClass, attributes),
      tag: bytesOf(tag),
    });
  }

  async requestAttributeTransportationTypeChange<Name extends ObjectClassName<Schema>>(
    object: ObjectReference<Name>,
    attributes: Attributes<Schema, Name>,
    type: string | Handle,
  ): Promise<void> {
    const transportation = this.catalogue.transportation(type);
    await this.session.callFor(
      { kind: 'requestAttributeTransportationTypeChange', ...this.select(object, attributes), transportation },
      ['confirmAttributeTransportationTypeChange'],
    );
  }

  /** Holds for the attributes that it registers or acquires from now on. */
  async changeDefaultAttributeTransportationType<Name extends ObjectClassName<Schema>>(
    objectClass: Name | Handle,
    attributes: Attributes<Schema, Name>,
    type: string | Handle,
  ): Promise<void> {
    const transportation = this.catalogue.transportation(type);
    await this.session.call({
      kind: 'changeDefaultAttributeTransportationType',
      ...this.selectOfClass(objectClass, attributes),
      transportation,
    });
  }

  async queryAttributeTransportationType<Name extends ObjectClassName<Schema>>(
    reference: ObjectReference<Name>,
    name: Attribute<Schema, Name>,
  ): Promise<Handle> {
    const call = { kind: 'queryAttributeTransportationType', ...this.selectOne(reference, name) } as const;
    return (await this.session.callFor(call, ['reportAttributeTransportationType'])).transportation;
  }

  async requestInteractionTransportationTypeChange(
    name: InteractionClassName<Schema> | Handle,
    type: string | Handle,
  ): Promise<void> {
    const change = {
      interactionClass: this.interactionHandle(name),
      transportation: this.catalogue.transportation(type),
    };
    await this.session.callFor({ kind: 'requestInteractionTransportationTypeChange', ...change }, [
      'confirmInteractionTransportationTypeChange',
    ]);
  }

  async queryInteractionTransportationType(
    federate: Handle,
    name: InteractionClassName<Schema> | Handle,
  ): Promise<Handle> {
    const call = {
      kind: 'queryInteractionTransportationType',
      federate,
      interactionClass: this.interactionHandle(name),
    } as const;
    return (await this.session.callFor(call, ['reportInteractionTransportationType'])).transportation;
  }
}
