import type { Handle } from '../../../fom/model.js';
import { append } from '../../../proto/collections.js';
import { attributesOf, handlesOf, instancesOf, knownAttributes, objectClassOf } from '../lookup.js';
import { defaultsFor, overlapWith } from '../region/ranges.js';
import { regionsByAttribute } from '../region/uses.js';
import type { Services } from '../service.js';
import { type Federate, notify, type ObjectInstance } from '../state.js';

export function askOwnersToUpdate(
  asker: Federate,
  object: ObjectInstance,
  handles: readonly Handle[],
  tag: Uint8Array,
): void {
  const byOwner = new Map<Federate, Handle[]>();
  for (const handle of handles) {
    const owner = object.attributes.get(handle)?.owner;
    if (owner && owner !== asker && object.knownBy.has(owner)) append(byOwner, owner, handle);
  }
  for (const [owner, attributes] of byOwner) {
    notify(owner, { kind: 'provideAttributeValueUpdate', object: object.handle, attributes, tag });
  }
}

export const updateRequestServices: Services = {
  requestInstanceAttributeValueUpdate(federate, call) {
    const { object, attributes } = knownAttributes(federate, call);
    askOwnersToUpdate(federate, object, handlesOf(attributes), call.tag);
  },

  requestClassAttributeValueUpdate(federate, call) {
    const objectClass = objectClassOf(federate.federation, call.objectClass);
    const handles = handlesOf(attributesOf(objectClass, call.attributes));
    for (const object of instancesOf(federate.federation, objectClass))
      askOwnersToUpdate(federate, object, handles, call.tag);
  },

  requestAttributeValueUpdateWithRegions(federate, call) {
    const objectClass = objectClassOf(federate.federation, call.objectClass);
    const asked = [...regionsByAttribute(federate, objectClass, call.regions)];
    for (const object of instancesOf(federate.federation, objectClass)) {
      const overlapping = asked.filter(([{ handle }, regions]) => {
        const used = object.attributes.get(handle)?.regions ?? [];
        const defaults = defaultsFor(federate.federation.model, objectClass.handle, handle);
        return regions.some(
          (region) => used.length === 0 || used.some(({ ranges }) => overlapWith(defaults, ranges, region.ranges)),
        );
      });
      askOwnersToUpdate(
        federate,
        object,
        overlapping.map(([{ handle }]) => handle),
        call.tag,
      );
    }
  },
};
