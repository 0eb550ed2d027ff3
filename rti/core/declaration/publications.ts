import type { Attribute, Handle, InteractionClass, ObjectClass } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import { RtiError } from '../../../proto/error.js';
import { NO_BYTES } from '../../../proto/wire.js';
import { attributesOf, attributesOwnedBy, handlesOf, interactionClassOf, objectClassOf } from '../lookup.js';
import { checkNotAcquiring, divest, extendOffers } from '../ownership/transfers.js';
import type { Services } from '../service.js';
import type { Federate, ObjectInstance, Publication } from '../state.js';
import { advisePublisher } from './advisories.js';

export function publishes({ publications, federation }: Federate, objectClass: Handle, attribute: Handle): boolean {
  const publication = publications.get(objectClass);
  if (!publication) return false;
  return attribute === federation.model.privilegeToDelete
    ? !publication.withholdsPrivilege
    : publication.attributes.has(attribute);
}

export function publicationOf(federate: Federate, objectClass: ObjectClass): Publication {
  const publication = federate.publications.get(objectClass.handle);
  if (publication) return publication;
  throw new RtiError(
    'ObjectClassNotPublished',
    `${federate.name} does not publish ${objectClass.name}. Publish its attributes first.`,
  );
}

export function checkPublished(federate: Federate, objectClass: ObjectClass, attribute: Attribute): void {
  if (publishes(federate, objectClass.handle, attribute.handle)) return;
  throw new RtiError(
    'AttributeNotPublished',
    `${federate.name} does not publish ${objectClass.name}.${attribute.name}. Publish it first.`,
  );
}

export function checkInteractionPublished(federate: Federate, { handle, name }: InteractionClass): void {
  if (federate.publishedInteractions.has(handle)) return;
  throw new RtiError('InteractionClassNotPublished', `${federate.name} does not publish ${name}. Publish it first.`);
}

function knownAs(federate: Federate, { handle }: ObjectClass): ObjectInstance[] {
  return [...federate.knownObjects].filter((object) => object.knownBy.get(federate) === handle);
}

/** The federate stops owning what it no longer publishes. */
function unpublish(federate: Federate, objectClass: ObjectClass, attributes: readonly Handle[]): void {
  const publication = federate.publications.get(objectClass.handle);
  if (!publication) return;
  const { privilegeToDelete } = federate.federation.model;
  const lost = new Set(attributes);
  const isWhole = [...publication.attributes].every((handle) => lost.has(handle));
  if (isWhole) lost.add(privilegeToDelete);
  const objects = knownAs(federate, objectClass);
  checkNotAcquiring(federate, objects, lost);

  for (const handle of lost) publication.attributes.delete(handle);
  publication.withholdsPrivilege ||= lost.has(privilegeToDelete);
  publication.template = undefined;
  if (isWhole) federate.publications.delete(objectClass.handle);
  for (const object of objects) {
    divest(
      federate,
      object,
      attributesOwnedBy(federate, object).filter((handle) => lost.has(handle)),
      NO_BYTES,
    );
  }
  advisePublisher(federate);
}

export const publicationServices: Services = {
  publishObjectClassAttributes(federate, call) {
    const { federation } = federate;
    const objectClass = objectClassOf(federation, call.objectClass);
    const attributes = handlesOf(attributesOf(objectClass, call.attributes));
    if (attributes.length === 0) return;
    const isNews = attributes.some((handle) => !publishes(federate, objectClass.handle, handle));
    const publication = ensure(federate.publications, objectClass.handle, () => ({
      attributes: new Set<Handle>(),
      withholdsPrivilege: false,
      isRegistrationOn: false,
      template: undefined,
    }));
    for (const handle of attributes) publication.attributes.add(handle);
    if (attributes.includes(federation.model.privilegeToDelete)) publication.withholdsPrivilege = false;
    advisePublisher(federate);
    // A federate may well publish again before each of its objects, and must not pay for all the earlier ones.
    if (!isNews) return;
    publication.template = undefined;
    for (const object of knownAs(federate, objectClass)) extendOffers(federate, object);
  },

  unpublishObjectClass(federate, call) {
    const objectClass = objectClassOf(federate.federation, call.objectClass);
    unpublish(federate, objectClass, handlesOf(objectClass.attributes));
  },

  unpublishObjectClassAttributes(federate, call) {
    const objectClass = objectClassOf(federate.federation, call.objectClass);
    unpublish(federate, objectClass, handlesOf(attributesOf(objectClass, call.attributes)));
  },

  publishInteractionClass(federate, call) {
    const { handle } = interactionClassOf(federate.federation, call.interactionClass);
    ensure(federate.publishedInteractions, handle, () => ({ isTurnedOn: false }));
    advisePublisher(federate);
  },

  unpublishInteractionClass(federate, call) {
    const { handle } = interactionClassOf(federate.federation, call.interactionClass);
    federate.publishedInteractions.delete(handle);
    federate.interactionHandling.delete(handle);
  },
};
