// The order and transportation of attributes and interactions, and the services that change them.
import type { Attribute, Handle, InteractionClass } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import { checkInteractionPublished } from '../declaration/publications.js';
import {
  attributeOf,
  attributesOf,
  checkOrder,
  found,
  handlesOf,
  interactionClassOf,
  knownObject,
  objectClassOf,
  ownedAttributes,
  transportationOf,
} from '../lookup.js';
import type { Region } from '../region/space.js';
import type { Services } from '../service.js';
import { type Federate, type Handling, notify, type OwnedAttribute } from '../state.js';
import { changeAttributes } from './knowledge.js';

const DEFAULT_REGION: readonly Region[] = [];

/** An attribute as it is when a federate registers or acquires it. */
export function newlyOwned(owner: Federate, objectClass: Handle, attribute: Attribute): OwnedAttribute {
  const { order, transportation } = {
    ...attribute,
    ...owner.attributeHandling.get(objectClass)?.get(attribute.handle),
  };
  return { owner, order, transportation, regions: DEFAULT_REGION };
}

export function interactionHandling(federate: Federate, interactionClass: InteractionClass): Handling {
  const changed = federate.interactionHandling.get(interactionClass.handle);
  if (!changed) return interactionClass;
  return { order: interactionClass.order, transportation: interactionClass.transportation, ...changed };
}

function changeInstance(
  federate: Federate,
  call: { object: Handle; attributes: readonly Handle[] },
  change: Partial<Handling>,
): void {
  const { object, attributes } = ownedAttributes(federate, call);
  changeAttributes(federate.federation, object, handlesOf(attributes), (old) => old && { ...old, ...change });
}

function changeDefault(
  federate: Federate,
  call: { objectClass: Handle; attributes: readonly Handle[] },
  change: Partial<Handling>,
): void {
  const attributes = attributesOf(objectClassOf(federate.federation, call.objectClass), call.attributes);
  const defaults = ensure(federate.attributeHandling, call.objectClass, () => new Map());
  for (const { handle } of attributes) defaults.set(handle, { ...defaults.get(handle), ...change });
  const publication = federate.publications.get(call.objectClass);
  if (publication) publication.template = undefined;
}

function changeInteraction(federate: Federate, handle: Handle, change: Partial<Handling>): void {
  const interactionClass = interactionClassOf(federate.federation, handle);
  const isDirected = [...federate.directedPublications.values()].some((published) => published.has(handle));
  if (!isDirected) checkInteractionPublished(federate, interactionClass);
  federate.interactionHandling.set(handle, { ...federate.interactionHandling.get(handle), ...change });
}

export const handlingServices: Services = {
  changeAttributeOrderType(federate, call) {
    checkOrder(call.order);
    changeInstance(federate, call, { order: call.order });
  },

  changeDefaultAttributeOrderType(federate, call) {
    checkOrder(call.order);
    changeDefault(federate, call, { order: call.order });
  },

  changeInteractionOrderType(federate, { interactionClass, order }) {
    checkOrder(order);
    changeInteraction(federate, interactionClass, { order });
  },

  requestAttributeTransportationTypeChange(federate, call) {
    const { object, attributes, transportation } = call;
    transportationOf(federate.federation, transportation);
    changeInstance(federate, call, { transportation });
    notify(federate, { kind: 'confirmAttributeTransportationTypeChange', object, attributes, transportation });
  },

  changeDefaultAttributeTransportationType(federate, call) {
    changeDefault(federate, call, {
      transportation: transportationOf(federate.federation, call.transportation).handle,
    });
  },

  requestInteractionTransportationTypeChange(federate, { interactionClass, transportation }) {
    transportationOf(federate.federation, transportation);
    changeInteraction(federate, interactionClass, { transportation });
    notify(federate, { kind: 'confirmInteractionTransportationTypeChange', interactionClass, transportation });
  },

  queryAttributeTransportationType(federate, call) {
    const { object, knownClass } = knownObject(federate, call.object);
    const attribute = attributeOf(knownClass, call.attribute);
    const { transportation } = object.attributes.get(attribute.handle) ?? attribute;
    notify(federate, {
      kind: 'reportAttributeTransportationType',
      object: object.handle,
      attributes: [attribute.handle],
      transportation,
    });
  },

  queryInteractionTransportationType(federate, call) {
    const { federation } = federate;
    const interactionClass = interactionClassOf(federation, call.interactionClass);
    const sender = found(
      federation.federates.get(call.federate),
      'InvalidFederateHandle',
      'joined federate',
      call.federate,
    );
    notify(federate, {
      kind: 'reportInteractionTransportationType',
      federate: sender.handle,
      interactionClass: interactionClass.handle,
      transportation: interactionHandling(sender, interactionClass).transportation,
    });
  },
};
