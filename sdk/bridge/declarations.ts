// Tells the RTI what the models of a federate send and hear.
import type { Handle } from '../../fom/index.js';
import type { Region } from '../federate/envelope.js';
import type { Federate } from '../federate/index.js';
import { attributesWithin, checkInteractionRegion, valueAttributes } from './fom-regions.js';
import type { Classes, Subscriptions } from './subscriptions.js';

/** An object that shows a model's state for the whole run. */
export interface ShownObject {
  readonly name: string;
  readonly objectClass: string;
}

export interface Declarations {
  readonly sends: readonly string[];
  /** The classes of the objects that the models create. */
  readonly publishes: readonly string[];
  readonly shown: readonly ShownObject[];
  /** One for each model. */
  readonly subscriptions: readonly Subscriptions[];
}

/** A model that takes objects reserves this name. So a giver can tell, by failing to reserve it, that it is there. */
export function takerName(federate: Federate, model: string | undefined, objectClass: string): string {
  return `tutti.taker.${federate.model.objectClass(objectClass)?.name}.${model}`;
}

/** Those of all the models of this federate. */
export function takerNames(federate: Federate, subscriptions: readonly Subscriptions[]): string[] {
  return subscriptions.flatMap(({ name, takes }) => [...takes].map((taken) => takerName(federate, name, taken)));
}

/** In timestamp order whatever the FOM says, since the result would otherwise depend on the network. */
export async function publish(
  federate: Federate,
  { sends, publishes, shown, subscriptions }: Declarations,
): Promise<void> {
  const { model } = federate;
  const taken = subscriptions.flatMap(({ takes }) => [...takes]);
  const objectClasses = new Set([...publishes, ...shown.map(({ objectClass }) => objectClass), ...taken]);
  await Promise.all([
    ...[...new Set(sends)].map(async (name) => {
      await federate.publishInteractionClass(name);
      if (model.interactionClass(name)?.order !== 'timestamp')
        await federate.changeInteractionOrderType(name, 'timestamp');
    }),
    ...[...objectClasses].map(async (name) => {
      await federate.publishObjectClassAttributes(name);
      const untimed = valueAttributes(model, name).filter(
        (handle) => model.objectClass(name)?.attribute(handle)?.order !== 'timestamp',
      );
      if (untimed.length > 0) await federate.changeDefaultAttributeOrderType(name, untimed, 'timestamp');
    }),
  ]);
  await Promise.all([
    ...shown.map(({ objectClass, name }) => federate.createObject(objectClass, { name })),
    // Of the parts of a split model, only the first succeeds.
    ...takerNames(federate, subscriptions).map((name) => federate.reserveObjectInstanceName(name)),
  ]);
}

function union(all: readonly Classes[]): Classes {
  const joined: Classes = new Map();
  for (const [name, regions] of all.flatMap((classes) => [...classes])) {
    const others = joined.has(name) ? joined.get(name) : [];
    joined.set(name, regions && others && [...others, ...regions]);
  }
  return joined;
}

/** What the federate must hear. A class that is only taken has no regions, and hand-overs go to the default one. */
export function heardClasses({ subscriptions }: Declarations): { interactions: Classes; objects: Classes } {
  const taken = subscriptions.map(({ takes }): Classes => new Map([...takes].map((name) => [name, []])));
  return {
    interactions: union(subscriptions.map(({ interactions }) => interactions)),
    objects: union([...subscriptions.map(({ objects }) => objects), ...taken]),
  };
}

export async function subscribe(federate: Federate, declarations: Declarations): Promise<void> {
  const { interactions, objects } = heardClasses(declarations);
  const hasRegions = declarations.subscriptions.some((each) =>
    [...each.interactions.values(), ...each.objects.values()].some(Boolean),
  );
  await Promise.all([
    // One model's subscription can bring the federate what lies outside another's regions.
    hasRegions && federate.setSwitch('conveyRegionDesignatorSets', true),
    ...[...interactions].map(([name, regions]) => subscribeInteraction(federate, name, regions)),
    ...[...objects].map(([name, regions]) => subscribeObjects(federate, name, regions)),
  ]);
}

function define(federate: Federate, regions: readonly Region[]): Promise<Handle[]> {
  return Promise.all(regions.map((region) => federate.defineRegion(region)));
}

async function subscribeInteraction(
  federate: Federate,
  name: string,
  regions: readonly Region[] | undefined,
): Promise<void> {
  if (!regions || !federate.model.interactionClass(name)) return federate.subscribeInteractionClass(name);
  for (const region of regions) checkInteractionRegion(federate.model, name, region);
  await federate.subscribeInteractionClassWithRegions(name, await define(federate, regions));
}

async function subscribeObjects(
  federate: Federate,
  name: string,
  regions: readonly Region[] | undefined,
): Promise<void> {
  const all = valueAttributes(federate.model, name);
  if (!regions || all.length === 0) return federate.subscribeObjectClassAttributes(name, all);
  const fitting = regions.map((region) => attributesWithin(federate.model, name, region));
  const attributes = all.filter((handle) => fitting.every((fit) => fit.includes(handle)));
  const rest = all.filter((handle) => !attributes.includes(handle));
  // A region with no dimensions overlaps only the default region.
  const handles = await define(federate, regions.length > 0 ? regions : [{}]);
  await federate.subscribeObjectClassAttributesWithRegions(name, [{ attributes, regions: handles }]);
  if (rest.length > 0) await federate.subscribeObjectClassAttributes(name, rest);
}
