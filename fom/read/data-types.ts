// The RTI needs no data types, so a flawed one does not fail here. It is kept as written, and has no codec.
import type { Alternative, BasicType, DataType, Definition, Enumerator, Field } from '../definitions.js';
import { childrenOf, type Element, entryOf, isNotApplicable, nameOf, rowsOf, textOf, tidy } from './element.js';

const ENCODINGS = new Map(
  [
    'HLAfixedArray',
    'HLAvariableArray',
    'HLAfixedRecord',
    'HLAvariantRecord',
    'HLAextendableVariantRecord',
    'RPRlengthlessArray',
    'RPRnullTerminatedArray',
    'RPRpaddingTo32Array',
    'RPRpaddingTo64Array',
    'RPRextendedVariantRecord',
  ].map((name) => [name.toLowerCase(), name]),
);

function encodingOf(element: Element): string {
  const written = entryOf(element, 'encoding') ?? '';
  return ENCODINGS.get(written.toLowerCase()) ?? written.replace(/\s+/g, ' ');
}

/** The format gives a basic type's meaning only in prose. */
function formOf(element: Element): BasicType['form'] {
  const prose = ['name', 'interpretation', 'encoding'].map((tag) => textOf(element, tag)).join(' ');
  if (/unsigned|\buint|\[\s*0\s*,/i.test(prose)) return 'unsigned';
  if (/float|(single|double)[- ]precision|754/i.test(prose)) return 'float';
  if (/signed|complement|\[\s*-/i.test(prose)) return 'signed';
  return textOf(element, 'size') === '8' ? 'unsigned' : undefined;
}

function readEnumerator(element: Element, owner: string): Enumerator {
  const values = element.children
    .filter(({ tag }) => tag === 'value' || tag === 'values')
    .flatMap(({ text }) => text.split(','))
    .map(tidy)
    .map((value) => (/^([-+]?\d{1,30}|0x[\da-f]{1,30})$/i.test(value) ? String(BigInt(value)) : value));
  return [nameOf(element, `an enumerator of ${owner}`), ...values];
}

function readField(element: Element, owner: string): Field {
  return { name: nameOf(element, `a field of ${owner}`), dataType: entryOf(element, 'datatype') ?? '' };
}

function readAlternative(element: Element, owner: string): Alternative {
  const enumerators = childrenOf(element, 'enumerator')
    .flatMap(({ text }) => text.split(','))
    .map((entry) => tidy(entry))
    .map((entry) => (entry.startsWith('[') ? `[${entry.slice(1, -1).split('..').map(tidy).join('..')}]` : entry))
    .filter((entry) => entry !== '');
  const isEmpty = isNotApplicable(textOf(element, 'datatype') ?? '');
  return isEmpty ? { enumerators } : { enumerators, field: readField(element, owner) };
}

function readDataType(element: Element, { name, at }: Definition): DataType | undefined {
  const representation = entryOf(element, 'representation') ?? '';
  const dataType = entryOf(element, 'datatype') ?? '';
  switch (element.tag) {
    case 'basicdata': {
      const endian = entryOf(element, 'endian');
      const bits = Number.parseInt(textOf(element, 'size') ?? '', 10);
      return {
        kind: 'basic',
        name,
        at,
        bits: bits > 0 && bits < 2 ** 31 ? bits : undefined,
        littleEndian: endian === undefined ? undefined : /^little/i.test(endian),
        form: formOf(element),
      };
    }
    case 'simpledata':
    case 'referencedata':
    case 'referencedatatype':
      return { kind: 'simple', name, at, representation };
    case 'enumerateddata': {
      const enumerators = rowsOf(element, 'enumerator').map((enumerator) => readEnumerator(enumerator, name));
      return { kind: 'enumerated', name, at, representation, enumerators };
    }
    case 'arraydata': {
      const cardinality = (entryOf(element, 'cardinality') ?? '').replace(/\s/g, '').replace(/dynamic/gi, 'Dynamic');
      return { kind: 'array', name, at, element: dataType, cardinality, encoding: encodingOf(element) };
    }
    case 'fixedrecorddata': {
      const fields = rowsOf(element, 'field').map((field) => readField(field, name));
      return { kind: 'record', name, at, encoding: encodingOf(element), fields };
    }
    case 'variantrecorddata': {
      const discriminant = { name: textOf(element, 'discriminant') ?? '', dataType };
      const alternatives = rowsOf(element, 'alternative').map((alternative) => readAlternative(alternative, name));
      return { kind: 'variant', name, at, encoding: encodingOf(element), discriminant, alternatives };
    }
    default:
      return undefined;
  }
}

export function readDataTypes(model: Element): DataType[] {
  return childrenOf(model, 'datatypes')
    .flatMap((section) => section.children.flatMap((table) => table.children))
    .filter((row) => textOf(row, 'name') !== undefined)
    .flatMap((row) => readDataType(row, { name: nameOf(row, 'a data type'), at: row.at }) ?? []);
}
