import { byName, compareNames, type DataType, type EnumeratedType, type VariantType } from '../definitions.js';
import { message, type Warn } from '../errors.js';
import { STANDARD } from '../names.js';
import { conflict } from './agree.js';
import {
  applyDefaults,
  type Difference,
  describeField,
  differenceOf,
  differenceOfAlternatives,
  fillIn,
  isPartial,
  reopen,
} from './traits.js';

/** The predefined types that are not basic. The other standard ones serve management, and differ among the editions. */
const PREDEFINED = /^HLA((ASCII|unicode)(char|string)|byte|boolean|opaqueData|(integer|float)64Time)$/i;

function check(known: DataType, added: DataType, difference: Difference | undefined): void {
  if (difference) throw conflict(known, added, `data type ${known.name}`, `has ${difference[0]}`, difference[1]);
}

function addEnumerators(merged: EnumeratedType, repeats: readonly EnumeratedType[]): void {
  const firstOf = new Map(merged.enumerators.map((enumerator) => [enumerator[0], { enumerator, type: merged }]));
  const asWritten = new Set(merged.enumerators.map((enumerator) => JSON.stringify(enumerator)));
  for (const type of repeats) {
    for (const enumerator of type.enumerators) {
      if (asWritten.has(JSON.stringify(enumerator))) continue;
      const [name, ...values] = enumerator;
      const first = firstOf.get(name);
      if (!first) {
        merged.enumerators.push(enumerator);
        firstOf.set(name, { enumerator, type });
      } else if (first.enumerator.length === 1) {
        for (const value of values) first.enumerator.push(value);
      } else if (values.length > 0 && first.enumerator.join() !== enumerator.join()) {
        const what = `enumerator ${name} of data type ${type.name}`;
        throw conflict(first.type, type, what, `is ${values}`, first.enumerator.slice(1).join());
      }
    }
  }
}

function addAlternatives(merged: VariantType, repeats: readonly VariantType[]): void {
  const mayGrow = merged.encoding ? merged.encoding === 'HLAextendableVariantRecord' : isPartial(merged);
  if (!mayGrow) {
    for (const type of repeats) check(merged, type, differenceOfAlternatives(merged.alternatives, type.alternatives));
    return;
  }
  const fieldOf = new Map<string, string>();
  for (const { enumerators, field } of merged.alternatives) {
    for (const enumerator of enumerators) fieldOf.set(enumerator, describeField(field));
  }
  for (const type of repeats) {
    for (const { enumerators, field } of type.alternatives) {
      const here = describeField(field);
      const fresh = enumerators.filter((enumerator) => !fieldOf.has(enumerator));
      for (const enumerator of enumerators) {
        const there = fieldOf.get(enumerator) ?? here;
        if (there !== here)
          throw conflict(merged, type, `data type ${type.name}`, `has ${here} for ${enumerator}`, there);
        fieldOf.set(enumerator, here);
      }
      if (fresh.length > 0) merged.alternatives.push({ enumerators: fresh, field });
    }
  }
}

/** The standard's definition stands, whatever a module's copy says. */
function checkAgainstStandard(standard: DataType, copy: DataType, warn: Warn | undefined): void {
  if (standard.kind !== 'basic' && !PREDEFINED.test(standard.name)) return;
  const [here, there] = differenceOf(standard, copy) ?? [];
  if (here) warn?.(message(copy.at, `data type ${copy.name} has ${here} here, but ${there} in the standard`));
}

/** What one leaves out, another may supply. Enumerations and extendable variants may also grow. */
function mergeRepeats(merged: DataType, repeats: readonly DataType[]): void {
  for (const repeat of repeats) {
    check(merged, repeat, differenceOf(merged, repeat));
    fillIn(merged, repeat);
  }
  if (merged.kind === 'enumerated')
    addEnumerators(
      merged,
      repeats.filter((type) => type.kind === 'enumerated'),
    );
  if (merged.kind === 'variant')
    addAlternatives(
      merged,
      repeats.filter((type) => type.kind === 'variant'),
    );
}

/** Changes the entries of both. */
export function mergeDataTypes(known: DataType[], added: readonly DataType[], warn?: Warn): DataType[] {
  const types = byName(known.map(reopen));
  const repeatsOf = new Map<DataType, DataType[]>();
  // A definition comes before what extends it, whatever the names of their modules.
  for (const type of added.toSorted((a, b) => Number(isPartial(a)) - Number(isPartial(b)))) {
    const merged = types.get(type.name);
    if (!merged) types.set(type.name, type);
    else if (merged.at === STANDARD) checkAgainstStandard(merged, type, warn);
    else if (repeatsOf.has(merged)) repeatsOf.get(merged)?.push(type);
    else repeatsOf.set(merged, [type]);
  }
  for (const [merged, repeats] of repeatsOf) mergeRepeats(merged, repeats);
  return [...types.values()].map(applyDefaults).sort(compareNames);
}
