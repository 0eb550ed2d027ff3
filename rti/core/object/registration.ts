import type { ObjectClass } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import { RtiError } from '../../../proto/error.js';
import { checkPublished, publicationOf, publishes } from '../declaration/publications.js';
import { noteRegistration } from '../journal/entries.js';
import { objectClassOf } from '../lookup.js';
import { trackConfinement } from '../region/reach.js';
import { associate, regionsByAttribute } from '../region/uses.js';
import type { Services } from '../service.js';
import type { Federate, Federation, ObjectInstance, OwnedAttributes } from '../state.js';
import { newlyOwned } from './handling.js';
import { reviewObject } from './interest.js';
import { learn } from './knowledge.js';
import { checkReserved, madeUpName } from './names.js';

function publishedAttributes(federate: Federate, objectClass: ObjectClass): OwnedAttributes {
  return new Map(
    objectClass.attributes
      .filter(({ handle }) => publishes(federate, objectClass.handle, handle))
      .map((attribute) => [attribute.handle, newlyOwned(federate, objectClass.handle, attribute)]),
  );
}

export function listObject(federation: Federation, object: ObjectInstance): void {
  federation.objects.set(object.handle, object);
  federation.objectsByName.set(object.name, object);
  trackConfinement(federation, object);
  if (!object.deletion) ensure(federation.objectsByClass, object.objectClass, () => new Set()).add(object);
}

export const registrationServices: Services = {
  registerObjectInstance(federate, call) {
    const { federation } = federate;
    const objectClass = objectClassOf(federation, call.objectClass);
    const publication = publicationOf(federate, objectClass);
    const regions = regionsByAttribute(federate, objectClass, call.regions);
    for (const attribute of regions.keys()) checkPublished(federate, objectClass, attribute);
    if (call.name !== undefined) {
      if (federation.objectsByName.has(call.name)) {
        throw new RtiError(
          'ObjectInstanceNameInUse',
          `An object is already named "${call.name}". Choose another name.`,
        );
      }
      checkReserved(federate, call.name);
    }

    publication.template ??= publishedAttributes(federate, objectClass);
    const object: ObjectInstance = {
      handle: ++federation.last.object,
      name: call.name ?? madeUpName(federate),
      objectClass: objectClass.handle,
      registrar: federate.handle,
      attributes: publication.template,
      knownBy: new Map(),
      deletion: undefined,
    };
    listObject(federation, object);
    learn(federate, object, objectClass.handle);
    if (regions.size > 0) associate(federate, object, regions);
    reviewObject(object);
    noteRegistration(federate, object);
    return { handle: object.handle, text: object.name, handles: [...object.attributes.keys()] };
  },
};
