import {
  byName,
  compareNames,
  type Definition,
  type ModelTables,
  type ModuleDefinition,
  type SwitchSettings,
  type UpdateRateDefinition,
} from '../definitions.js';
import { invalid, type Warn } from '../errors.js';
import { INTERACTIONS, OBJECTS, parentName, STANDARD } from '../names.js';
import { FLAGS, RESIGN_ACTIONS } from '../switches.js';
import { agree, numbered, UNNUMBERED } from './agree.js';
import { mergeClasses, type Referable } from './classes.js';
import { mergeDataTypes } from './data-types.js';

function mergeTable<T extends Definition>(known: T[], added: T[], reconcile?: (known: T, added: T) => void): T[] {
  const table = byName(known);
  for (const entry of added) {
    const first = table.get(entry.name);
    if (!first) table.set(entry.name, entry);
    else if (first.at !== STANDARD) reconcile?.(first, entry);
  }
  return [...table.values()];
}

function mergeUpdateRates(known: UpdateRateDefinition[], added: UpdateRateDefinition[]): UpdateRateDefinition[] {
  const rates = mergeTable(known, added, (first, repeat) => agree(first, repeat, 'rate', `update rate ${repeat.name}`));
  const open = rates.find(({ rate }) => rate === undefined);
  if (open) throw invalid(open.at, `update rate ${open.name} has no rate; write a number of hertz, such as 2.5`);
  return rates;
}

/** A setting that a federation already has stays. Among new modules, on wins over off. */
function mergeSwitches(known: SwitchSettings, added: readonly SwitchSettings[]): SwitchSettings {
  const merged: SwitchSettings = {};
  for (const flag of FLAGS) {
    const value = known[flag] ?? [true, false].find((setting) => added.some((other) => other[flag] === setting));
    if (value !== undefined) merged[flag] = value;
  }
  const action =
    known.automaticResignAction ??
    RESIGN_ACTIONS.find((setting) => added.some((other) => other.automaticResignAction === setting));
  return action ? { ...merged, automaticResignAction: action } : merged;
}

/** A bound on the size of the model once inheritance is spelt out, found without spelling it out. */
export function countEntries({ objectClasses, interactionClasses }: ModelTables): number {
  const none = { members: 0, dimensions: 0, references: 0 };
  const inherited = new Map<string, typeof none>();
  let total = 0;
  for (const merged of [...objectClasses, ...interactionClasses]) {
    const sums = { ...(inherited.get(parentName(merged.name)) ?? none) };
    sums.members += merged.members.length;
    sums.dimensions += merged.dimensions?.length ?? 0;
    sums.references += merged.directedInteractions?.length ?? 0;
    for (const member of merged.members) sums.references += member.dimensions?.length ?? 0;
    inherited.set(merged.name, sums);
    total += (1 + sums.members) * (1 + sums.dimensions) + sums.references;
  }
  return total;
}

/** Takes over both arguments, so the caller passes copies. The result does not depend on the modules' order. */
export function mergeModules(known: ModelTables, unsorted: readonly ModuleDefinition[], warn?: Warn): ModelTables {
  const modules = unsorted.toSorted(compareNames);
  const all = <T>(table: (module: ModuleDefinition) => T[]): T[] => modules.flatMap(table);
  const unnumbered = <T>(entry: T): T & { handle: number } => ({ ...entry, handle: UNNUMBERED });
  const added = {
    objects: all((module) => module.objectClasses),
    interactions: all((module) => module.interactionClasses),
    dimensions: all((module) => module.dimensions.map(unnumbered)),
    transportations: all((module) => module.transportations.map(unnumbered)),
    updateRates: all((module) => module.updateRates),
    dataTypes: all((module) => module.dataTypes),
    switches: all((module) => [module.switches]),
  };
  const dimensions = mergeTable(known.dimensions, added.dimensions, (first, repeat) => {
    agree(first, repeat, 'upperBound', `dimension ${repeat.name}`);
    agree(first, repeat, 'value', `dimension ${repeat.name}`);
  });
  const transportations = mergeTable(known.transportations, added.transportations);
  const defined: Referable = {
    dimension: byName(dimensions),
    transportation: byName(transportations),
    'directed interaction': byName([...known.interactionClasses, ...added.interactions]),
  };
  return {
    moduleNames: known.moduleNames,
    objectClasses: mergeClasses(OBJECTS, known.objectClasses, added.objects, defined),
    interactionClasses: mergeClasses(INTERACTIONS, known.interactionClasses, added.interactions, defined),
    dimensions: numbered(dimensions),
    transportations: numbered(transportations),
    updateRates: mergeUpdateRates(known.updateRates, added.updateRates),
    dataTypes: mergeDataTypes(known.dataTypes, added.dataTypes, warn),
    switches: mergeSwitches(known.switches, added.switches),
  };
}
