// What two definitions of a data type must agree on, and what becomes of all that one of them leaves out.
import type { Alternative, DataType, Field } from '../definitions.js';

/** What the added definition has and what the known one has, in words for a message. */
export type Difference = [here: string, there: string];

const KINDS = {
  basic: 'a basic layout',
  simple: 'a representation',
  enumerated: 'enumerators',
  array: 'elements',
  record: 'fields',
  variant: 'alternatives',
};

export function describeField(field: Field | undefined): string {
  return field ? `${field.name}: ${field.dataType}` : 'nothing';
}

/** In a fixed order for each kind, and blank where the definition is silent. */
function traits(type: DataType): string[] {
  const stated = (words: string, value: string): string => value && `${words} ${value}`;
  switch (type.kind) {
    case 'basic': {
      const hasOrder = type.littleEndian !== undefined && type.bits !== 8;
      return [
        type.bits ? `${type.bits} bits` : '',
        hasOrder ? `${type.littleEndian ? 'little' : 'big'}-endian order` : '',
      ];
    }
    case 'simple':
      return [stated('the representation', type.representation)];
    case 'enumerated':
      return [stated('enumerators in', type.representation)];
    case 'array':
      return [
        stated('elements of', type.element),
        stated('the cardinality', type.cardinality),
        stated('the encoding', type.encoding),
      ];
    case 'record':
      return [stated('the encoding', type.encoding)];
    case 'variant':
      return [
        stated('the encoding', type.encoding),
        stated('the discriminant', type.discriminant.name),
        stated('a discriminant of', type.discriminant.dataType),
      ];
  }
}

function differenceOfLists(there: readonly string[], here: readonly string[]): Difference | undefined {
  const index = (here.length > there.length ? here : there).findIndex((_, at) => here[at] !== there[at]);
  return index < 0 ? undefined : [here[index] ?? 'nothing more', there[index] ?? 'nothing more'];
}

function differenceOfFields(known: readonly Field[], added: readonly Field[]): Difference | undefined {
  if (known.length === 0 || added.length === 0) return undefined;
  const listed = (fields: readonly Field[], others: readonly Field[]): string[] =>
    fields.map(({ name, dataType }, at) => {
      const shared = others[at]?.name === name ? others[at].dataType : '';
      return `the field ${describeField({ name, dataType: dataType || shared })}`;
    });
  return differenceOfLists(listed(known, added), listed(added, known));
}

export function differenceOfAlternatives(
  known: readonly Alternative[],
  added: readonly Alternative[],
): Difference | undefined {
  if (added.length === 0) return undefined;
  const listed = (alternatives: readonly Alternative[]): string[] =>
    alternatives
      .map(
        ({ enumerators, field }) => `the alternative ${describeField(field)} for ${enumerators.toSorted().join(', ')}`,
      )
      .sort();
  return differenceOfLists(listed(known), listed(added));
}

/** The first thing that both state, and state differently. Enumerators and alternatives have rules of their own. */
export function differenceOf(known: DataType, added: DataType): Difference | undefined {
  const [there, here] = [traits(known), traits(added)];
  if (known.kind !== added.kind) {
    const sign = ({ kind }: DataType, [first]: string[]): string =>
      kind === 'record' || kind === 'variant' || !first ? KINDS[kind] : first;
    return [sign(added, here), sign(known, there)];
  }
  for (const [at, trait] of here.entries()) if (trait && there[at] && trait !== there[at]) return [trait, there[at]];
  return known.kind === 'record' && added.kind === 'record'
    ? differenceOfFields(known.fields, added.fields)
    : undefined;
}

/** Whether it lacks what no default can supply, and so only adds to another module's definition. */
export function isPartial(type: DataType): boolean {
  switch (type.kind) {
    case 'basic':
      return !type.bits;
    case 'array':
      return !type.element;
    case 'record':
      return type.fields.length === 0;
    case 'variant':
      return !type.discriminant.dataType;
    default:
      return !type.representation;
  }
}

function copyMissing(known: object, added: object): void {
  for (const [key, value] of Object.entries(added)) {
    const own = Reflect.get(known, key);
    if (own === undefined || own.length === 0) Reflect.set(known, key, value);
    else if (typeof own === 'object' && key !== 'enumerators' && key !== 'alternatives') copyMissing(own, value);
  }
}

/** For two that have no difference. */
export function fillIn(known: DataType, added: DataType): void {
  // Later conflicts should point at a module that says something.
  if (isPartial(known) && !isPartial(added)) known.at = added.at;
  copyMissing(known, added);
}

/** Replaces each property that has a default. */
function mapDefaults(type: DataType, choose: <Value>(own: Value, usual: Value, blank: Value) => Value): DataType {
  if (type.kind === 'basic') type.littleEndian = choose(type.littleEndian, false, undefined);
  else if (type.kind === 'record') type.encoding = choose(type.encoding, 'HLAfixedRecord', '');
  else if (type.kind === 'array') {
    const isFixed = /^[\d,]+$/.test(type.cardinality);
    type.encoding = choose(type.encoding, isFixed ? 'HLAfixedArray' : 'HLAvariableArray', '');
    type.cardinality = choose(type.cardinality, 'Dynamic', '');
  } else if (type.kind === 'variant') {
    type.encoding = choose(type.encoding, 'HLAvariantRecord', '');
    type.discriminant.name = choose(type.discriminant.name, 'discriminant', '');
  }
  return type;
}

export function applyDefaults(type: DataType): DataType {
  return mapDefaults(type, (own, usual, blank) => (own === blank ? usual : own));
}

/** Takes back the defaults of a partial type. Those of any other stay, since values may have been encoded by them. */
export function reopen(type: DataType): DataType {
  return isPartial(type) ? mapDefaults(type, (own, usual, blank) => (own === usual ? blank : own)) : type;
}
