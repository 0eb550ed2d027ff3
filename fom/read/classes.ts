import type { ClassDefinition, Delivery, MemberDefinition } from '../definitions.js';
import { invalid, quote } from '../errors.js';
import { MAX_NAME_LENGTH } from '../limits.js';
import type { OrderType } from '../model.js';
import {
  BEST_EFFORT,
  type ClassKind,
  describeClass,
  describeMember,
  INTERACTIONS,
  isPrivilegeToDelete,
  OBJECTS,
  PRIVILEGE_TO_DELETE,
  qualify,
  RELIABLE,
} from '../names.js';
import type { Allowance } from './allowance.js';
import { childrenOf, type Element, entryOf, isNotApplicable, nameOf, rowsOf, tidy } from './element.js';

export interface ClassContext {
  /** The dimensions of each routing space, by its name and, if no other has that, by its name in lower case. */
  readonly spaces: ReadonlyMap<string, string[]>;
  readonly isFed: boolean;
  readonly allowance: Allowance;
}

/** What it costs to keep a name that the file does not spell out each time. */
function elementsFor(name: string): number {
  return Math.ceil(name.length / 64);
}

export function standardTransportation(name: string): string {
  if (/^(HLA|FED_)?reliable$/i.test(name)) return RELIABLE;
  return /^(HLA|FED_)?best[-_ ]?effort$/i.test(name) ? BEST_EFFORT : name;
}

function readOrder(element: Element, what: string): OrderType | undefined {
  const order = entryOf(element, 'order');
  if (order === undefined) return undefined;
  if (/^(HLA|FED_)?(receive|RO)$/i.test(order)) return 'receive';
  if (/^(HLA|FED_)?(time[-_ ]?stamp|TSO)$/i.test(order)) return 'timestamp';
  throw invalid(element.at, `${what} has the order ${quote(order)}; write Receive or TimeStamp`);
}

function readDimensions(element: Element, what: string, context: ClassContext): string[] | undefined {
  const listed = childrenOf(element, 'dimensions').flatMap((list) => [
    ...list.text.split(/[\s,]+/),
    ...childrenOf(list, 'dimension').map((dimension) => tidy(dimension.text)),
  ]);
  const space = entryOf(element, 'space');
  const ofSpace = space === undefined ? [] : (context.spaces.get(space) ?? context.spaces.get(space.toLowerCase()));
  if (!ofSpace) throw invalid(element.at, `${what} uses the routing space ${space}, which the file does not define`);

  const names = [...listed, ...ofSpace].filter((name) => !isNotApplicable(name));
  // One word for a routing space repeats the names of all its dimensions.
  for (const name of names) context.allowance.spend(element.at, elementsFor(name));
  return names.length > 0 ? names : undefined;
}

function readDelivery(element: Element, what: string, context: ClassContext): Delivery {
  const transportation = entryOf(element, 'transportation');
  return {
    order: readOrder(element, what),
    transportation: transportation && standardTransportation(transportation),
    dimensions: readDimensions(element, what, context),
  };
}

function readMember(element: Element, kind: ClassKind, owner: string, context: ClassContext): MemberDefinition {
  const name = nameOf(element, `one ${kind.memberNoun} of ${describeClass(kind, owner)}`);
  const member = { name, at: element.at, dataType: entryOf(element, 'datatype') };
  if (kind === INTERACTIONS) return member;
  if (isPrivilegeToDelete(name) && (owner === kind.root || context.isFed)) member.name = PRIVILEGE_TO_DELETE;
  return { ...member, ...readDelivery(element, describeMember(kind, owner, name), context) };
}

function readDirectedInteractions(element: Element, what: string): string[] {
  return rowsOf(element, 'directedinteraction').map((directed) =>
    qualify(INTERACTIONS, nameOf(directed, `a directed interaction of ${what}`)),
  );
}

export function readClasses(model: Element, kind: ClassKind, context: ClassContext): ClassDefinition[] {
  const [section, tag] = kind === OBJECTS ? ['objects', 'objectclass'] : ['interactions', 'interactionclass'];
  const classes: ClassDefinition[] = [];

  function visit(element: Element, parent: string | undefined, isOldEdition: boolean): void {
    const own = nameOf(element, parent ? `a subclass of ${describeClass(kind, parent)}` : `an ${kind.noun}`);
    if (own.includes('.')) throw invalid(element.at, `the name of ${kind.noun} ${own} has a dot; nest the classes`);
    // The standard management classes stand in for those of HLA 1.3.
    if (isOldEdition && (parent ?? kind.root) === kind.root && /^(Manager|RTIprivate)$/i.test(own)) return;
    const name = parent ? `${parent}.${own}` : qualify(kind, own);
    if (name.length > MAX_NAME_LENGTH) {
      throw invalid(element.at, `the full name of ${quote(own)} is past the limit of ${MAX_NAME_LENGTH} characters`);
    }
    context.allowance.spend(element.at, elementsFor(name));
    const what = describeClass(kind, name);
    classes.push({
      name,
      at: element.at,
      members: rowsOf(element, kind.memberNoun).map((member) => readMember(member, kind, name, context)),
      ...readDelivery(element, what, context),
      directedInteractions: kind === OBJECTS ? readDirectedInteractions(element, what) : [],
    });
    const hasOldRoot = name === kind.root && !/^HLA/i.test(own);
    for (const child of rowsOf(element, tag)) visit(child, name, isOldEdition || hasOldRoot);
  }

  for (const element of rowsOf(model, section, tag)) visit(element, undefined, context.isFed);
  return classes;
}
