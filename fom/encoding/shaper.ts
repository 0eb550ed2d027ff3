import type { ArrayType, BasicType, DataType, EnumeratedType, Field, RecordType, VariantType } from '../definitions.js';
import { quote } from '../errors.js';
import {
  type ArrayShape,
  type EnumShape,
  type FieldShape,
  integerRange,
  type LengthRule,
  type NumberShape,
  type PaddingShape,
  type RecordShape,
  type Shape,
  type VariantShape,
} from './shapes.js';

/** Why a type has no codec. The message continues "data type X ...". */
export class Unsupported extends Error {}

const MAX_ALIASES = 32;
/** Aliases and ranges repeat what is written once, so a small file could otherwise ask for endless work. */
const MAX_PARTS = 1_000_000;
const MAX_COUNT = 2 ** 31 - 1;

const CHAR_SIZES = new Map<string, 1 | 2>([
  ['HLAASCIIchar', 1],
  ['HLAunicodeChar', 2],
]);
const ELEMENT_VALUES = new Map<string, ArrayShape['holds']>([
  ['HLAASCIIchar', 'ascii'],
  ['HLAunicodeChar', 'unicode'],
  ['HLAoctet', 'bytes'],
]);
const PADDING_BOUNDARIES = new Map([
  ['RPRpaddingTo32Array', 4],
  ['RPRpaddingTo64Array', 8],
]);
const FRAMINGS = new Map<string, ArrayShape['framing']>([
  ['HLAfixedArray', 'fixed'],
  ['HLAvariableArray', 'counted'],
  ['RPRnullTerminatedArray', 'terminated'],
  ['RPRlengthlessArray', 'lengthless'],
]);
const EXTENSIONS = new Map<string, VariantShape['extension']>([
  ['HLAvariantRecord', 'none'],
  ['HLAextendableVariantRecord', 'standard'],
  ['RPRextendedVariantRecord', 'rpr'],
]);
/** RPR FOM 2.0 gives these lengths only in prose. */
const LENGTH_RULES = new Map<string, LengthRule>([
  ['SilentEntityStruct.EntityAppearance', { field: 'NumberOfAppearanceRecords', length: (count) => count }],
  ['SphericalHarmonicAntennaStruct.Coefficients', { field: 'Order', length: (order) => (order + 1) ** 2 }],
]);

function ownEncoding(encoding: string): Unsupported {
  return new Unsupported(`has an encoding of its own, ${quote(encoding)}`);
}

function numberShape({ bits = 0, form, littleEndian = false }: BasicType): NumberShape {
  const size = bits / 8;
  if ((size !== 1 && size !== 2 && size !== 4 && size !== 8) || !form || (form === 'float' && size < 4)) {
    throw new Unsupported('is not described as an integer of 8, 16, 32 or 64 bits or a float of 32 or 64');
  }
  return { kind: 'number', size, form, littleEndian };
}

function cardinalityOf({ cardinality }: ArrayType): [least: number, most: number] {
  if (cardinality === 'Dynamic') return [0, MAX_COUNT];
  const range = /^\[(\d+)\.\.(\d+|Dynamic|\*)\]$/.exec(cardinality);
  if (range) return [Number(range[1]), /\d/.test(range[2] ?? '') ? Math.min(Number(range[2]), MAX_COUNT) : MAX_COUNT];
  // The dimensions of a fixed array lie one after the other, so we present them as one.
  const sizes = cardinality.split(',');
  const count = sizes.reduce((product, size) => product * (/^\d+$/.test(size) ? Number(size) : Number.NaN), 1);
  if (count <= MAX_COUNT) return [count, count];
  throw new Unsupported(`has the cardinality ${quote(cardinality)}, which is not a count, a range or Dynamic`);
}

/** The enumerators that a name or a range `[A..C]` stands for. A range follows the order of the enumeration's table. */
function selected({ enumerators, positions }: EnumShape, entry: string): EnumShape['enumerators'] {
  const ends = entry.startsWith('[') ? entry.slice(1, -1).split('..', 2) : [entry];
  const indexes = ends.map((name) => {
    const index = positions.get(name);
    if (index === undefined) throw new Unsupported(`has an alternative for ${name}, which its discriminant lacks`);
    return index;
  });
  return enumerators.slice(Math.min(...indexes), Math.max(...indexes) + 1);
}

/** Finds the shape of each type from its own definition and those that it names directly. */
export class Shaper {
  readonly #enums = new Map<EnumeratedType, EnumShape>();
  #parts = 0;

  constructor(private readonly types: ReadonlyMap<string, DataType>) {}

  /** Throws `Unsupported`. */
  shapeOf(name: string): Shape {
    const type = this.resolve(name);
    // Past the limit, even finding out what a type would cost is too much.
    this.#spend(0);
    switch (type.kind) {
      case 'simple':
        return { kind: 'char', size: CHAR_SIZES.get(type.name) ?? 1 };
      case 'basic':
        return numberShape(type);
      case 'enumerated':
        return this.#enumShape(type);
      case 'array':
        return this.#arrayShape(type);
      case 'record':
        return this.#recordShape(type);
      case 'variant':
        return this.#variantShape(type);
    }
  }

  /** Follows simple types to what they stand for, short of the two character types. */
  resolve(name: string): DataType {
    let next = name;
    for (let step = 0; step < MAX_ALIASES; step++) {
      const type = this.types.get(next);
      if (!type) throw new Unsupported(next ? `uses ${next}, which no module defines` : 'leaves a data type blank');
      if (type.kind !== 'simple' || CHAR_SIZES.has(next)) return type;
      next = type.representation;
    }
    throw new Unsupported('is defined in terms of itself');
  }

  #spend(parts: number): void {
    this.#parts += parts;
    if (this.#parts > MAX_PARTS)
      throw new Unsupported(`is past the limit of ${MAX_PARTS} fields, enumerators and values in a model`);
  }

  #enumShape(type: EnumeratedType): EnumShape {
    const known = this.#enums.get(type);
    if (known) return known;
    this.#spend(type.enumerators.reduce((parts, enumerator) => parts + enumerator.length - 1, type.enumerators.length));
    const named = this.resolve(type.representation);
    const basic = named.kind === 'simple' ? this.resolve(named.representation) : named;
    if (basic.kind !== 'basic') throw new Unsupported(`is represented by ${basic.name}, which is not a number`);
    const representation = numberShape(basic);
    const [least, most] = integerRange(representation);
    const enumerators: EnumShape['enumerators'] = type.enumerators.map(([name, ...values]) => {
      const numbers = values.filter((value) => /^-?\d{1,20}$/.test(value)).map(BigInt);
      // Files often give a signed representation its unsigned values, and the reverse. The bits are clear.
      const bits = 8 * representation.size;
      const fits = (number: bigint): boolean => number >= -(1n << BigInt(bits - 1)) && number <= most - least;
      if (numbers.length === 0 || numbers.length < values.length || !numbers.every(fits)) {
        throw new Unsupported(`gives ${name} the value ${quote(values.join())}, which ${basic.name} cannot hold`);
      }
      const wrap = least < 0n ? BigInt.asIntN : BigInt.asUintN;
      return { name, value: name, numbers: numbers.map((number) => wrap(bits, number)) };
    });
    const isBoolean =
      /^(HLA|RPR)boolean$/.test(type.name) &&
      enumerators
        .map((e) => e.numbers)
        .sort()
        .join() === '0,1';
    if (isBoolean) for (const enumerator of enumerators) enumerator.value = enumerator.numbers[0] === 1n;
    const positions = new Map(enumerators.map(({ name }, index) => [name, index]));
    const shape: EnumShape = { kind: 'enum', representation, isBoolean, enumerators, positions };
    this.#enums.set(type, shape);
    return shape;
  }

  #arrayShape(type: ArrayType): ArrayShape | PaddingShape {
    const boundary = PADDING_BOUNDARIES.get(type.encoding);
    if (boundary) return { kind: 'padding', boundary };
    const framing = FRAMINGS.get(type.encoding);
    if (!framing) throw ownEncoding(type.encoding);
    this.#spend(type.cardinality.length);
    const [least, most] = cardinalityOf(type);
    if (least > most || (framing === 'fixed' && least !== most)) {
      throw new Unsupported(`has the cardinality ${quote(type.cardinality)}, which ${type.encoding} cannot have`);
    }
    const element = this.resolve(type.element).name;
    const holds = ELEMENT_VALUES.get(element) ?? 'values';
    if (framing === 'terminated' && holds === 'values') {
      throw new Unsupported('is null-terminated, but its elements are not characters or octets');
    }
    return { kind: 'array', element: type.element, holds, framing, least, most };
  }

  #fieldShape(record: RecordType, field: Field): FieldShape {
    const type = this.resolve(field.dataType);
    const isNamedPadding = /^pad(ding)?(To)?[_\d]*$/i.test(field.name);
    if (type.name === 'HLAoctet' && isNamedPadding) return { ...field, padding: { bytes: 1, boundary: 1 } };
    if (type.kind !== 'array') return field;
    const boundary = PADDING_BOUNDARIES.get(type.encoding);
    if (boundary) return { ...field, padding: { bytes: 0, boundary } };
    const isSmall = type.encoding === 'HLAfixedArray' && /^\d\d?$/.test(type.cardinality);
    if (isNamedPadding && isSmall && this.resolve(type.element).name === 'HLAoctet') {
      return { ...field, padding: { bytes: Number(type.cardinality), boundary: 1 } };
    }
    const lengthRule = LENGTH_RULES.get(`${record.name}.${field.name}`);
    if (!lengthRule || type.encoding !== 'RPRlengthlessArray') return field;
    const earlier = record.fields.slice(0, record.fields.indexOf(field));
    return earlier.some(({ name }) => name === lengthRule.field) ? { ...field, lengthRule } : field;
  }

  #recordShape(type: RecordType): RecordShape {
    if (type.encoding !== 'HLAfixedRecord') throw ownEncoding(type.encoding);
    this.#spend(type.fields.length);
    const fields = type.fields.map((field) => this.#fieldShape(type, field));
    const names = new Set<string>();
    for (const { name, padding } of fields) {
      if (names.has(name) && !padding) throw new Unsupported(`has two fields named ${name}`);
      names.add(name);
    }
    return { kind: 'record', fields };
  }

  #variantShape(type: VariantType): VariantShape {
    const { discriminant } = type;
    const extension = EXTENSIONS.get(type.encoding);
    if (!extension) throw ownEncoding(type.encoding);
    const enumerated = this.resolve(discriminant.dataType);
    if (enumerated.kind !== 'enumerated')
      throw new Unsupported(`has a discriminant of ${enumerated.name}, which is not enumerated`);
    const enumeration = this.#enumShape(enumerated);
    const shape: VariantShape = {
      kind: 'variant',
      discriminant,
      enumeration,
      extension,
      cases: new Map(),
      otherwise: undefined,
    };
    for (const { enumerators, field } of type.alternatives) {
      this.#spend(1 + enumerators.length);
      if (field) this.resolve(field.dataType);
      if (field?.name === discriminant.name) throw new Unsupported(`has two fields named ${field.name}`);
      if (enumerators.includes('HLAother')) shape.otherwise = field;
      for (const entry of enumerators.filter((name) => name !== 'HLAother')) {
        const range = selected(enumeration, entry);
        this.#spend(range.length);
        for (const { name, value } of range) {
          if (shape.cases.has(value) && shape.cases.get(value) !== field)
            throw new Unsupported(`has two alternatives for ${name}`);
          shape.cases.set(value, field);
        }
      }
    }
    return shape;
  }
}
