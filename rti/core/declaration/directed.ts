// Declarations of interactions that are directed at one object. One made for a class holds for its subclasses.
import type { Handle, InteractionClass, ObjectClass } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import { RtiError } from '../../../proto/error.js';
import type { DirectedInteractions, WithdrawDirectedInteractions } from '../../../proto/generated/calls.js';
import { interactionClassOf, lineage, objectClassOf } from '../lookup.js';
import type { Services } from '../service.js';
import type { Federate } from '../state.js';

export function directedSubscription(
  federate: Federate,
  knownClass: Handle,
  interactionClass: Handle,
): 'byOwnership' | 'universal' | undefined {
  return lineage(objectClassOf(federate.federation, knownClass))
    .map((objectClass) => federate.directedSubscriptions.get(objectClass)?.get(interactionClass))
    .find((subscription) => subscription !== undefined);
}

export function checkDirectedPublished(
  federate: Federate,
  knownClass: ObjectClass,
  { handle, name }: InteractionClass,
): void {
  if (lineage(knownClass).some((objectClass) => federate.directedPublications.get(objectClass)?.has(handle))) return;
  throw new RtiError(
    'InteractionClassNotPublished',
    `${federate.name} does not publish ${name} directed at ${knownClass.name}. Publish it for that class first.`,
  );
}

function checkDeclared({ federation }: Federate, call: DirectedInteractions): void {
  const objectClass = objectClassOf(federation, call.objectClass);
  for (const handle of call.interactionClasses) {
    const { name } = interactionClassOf(federation, handle);
    if (objectClass.directedInteractions.includes(handle)) continue;
    throw new RtiError(
      'InteractionClassNotDefined',
      `${name} is not a directed interaction of ${objectClass.name}. List it under that class in the FOM.`,
    );
  }
}

function withdraw(
  federate: Federate,
  declarations: Map<Handle, { delete(interactionClass: Handle): boolean }>,
  call: WithdrawDirectedInteractions,
): void {
  checkDeclared(federate, call);
  if (call.all) declarations.delete(call.objectClass);
  for (const handle of call.interactionClasses) declarations.get(call.objectClass)?.delete(handle);
}

export const directedServices: Services = {
  publishObjectClassDirectedInteractions(federate, call) {
    checkDeclared(federate, call);
    const published = ensure(federate.directedPublications, call.objectClass, () => new Set());
    for (const handle of call.interactionClasses) published.add(handle);
  },

  subscribeObjectClassDirectedInteractions(federate, call) {
    checkDeclared(federate, call);
    const subscribed = ensure(federate.directedSubscriptions, call.objectClass, () => new Map());
    for (const handle of call.interactionClasses)
      subscribed.set(handle, call.universally ? 'universal' : 'byOwnership');
  },

  unpublishObjectClassDirectedInteractions: (federate, call) => withdraw(federate, federate.directedPublications, call),
  unsubscribeObjectClassDirectedInteractions: (federate, call) =>
    withdraw(federate, federate.directedSubscriptions, call),
};
