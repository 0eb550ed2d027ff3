// What a module says, whatever its edition, as plain JSON data. An absent property is one that it leaves open,
// and so is blank text in a data type.
import type { Place } from './errors.js';
import type { Handle, OrderType, Switches } from './model.js';

export interface Definition {
  name: string;
  at: Place;
}

export interface Delivery {
  order?: OrderType;
  transportation?: string;
  dimensions?: string[];
}

export interface MemberDefinition extends Definition, Delivery {
  dataType?: string;
}

/** The name is qualified from the standard root. */
export interface ClassDefinition<Member = MemberDefinition> extends Definition, Delivery {
  members: Member[];
  directedInteractions?: string[];
}

export interface DimensionDefinition extends Definition {
  upperBound?: number;
  /** The value when unspecified, as `[lower..upper)`. */
  value?: string;
}

export interface UpdateRateDefinition extends Definition {
  /** Never absent once merged. */
  rate?: number;
}

export interface BasicType extends Definition {
  kind: 'basic';
  bits?: number;
  littleEndian?: boolean;
  /** Absent if the module's prose does not tell. */
  form?: 'signed' | 'unsigned' | 'float';
}

/** Reference types too: on the wire they are their representation. */
export interface SimpleType extends Definition {
  kind: 'simple';
  representation: string;
}

/** The values are decimal text, which keeps all 64 bits. */
export type Enumerator = [name: string, ...values: string[]];

export interface EnumeratedType extends Definition {
  kind: 'enumerated';
  representation: string;
  enumerators: Enumerator[];
}

export interface ArrayType extends Definition {
  kind: 'array';
  element: string;
  /** Without blanks: `Dynamic`, `3`, `[1..8]`, or several of these with commas between. */
  cardinality: string;
  encoding: string;
}

export interface Field {
  name: string;
  dataType: string;
}

export interface RecordType extends Definition {
  kind: 'record';
  encoding: string;
  fields: Field[];
}

export interface Alternative {
  /** Each is a name, a range such as `[A..C]`, or `HLAother`. */
  enumerators: string[];
  field?: Field;
}

export interface VariantType extends Definition {
  kind: 'variant';
  encoding: string;
  discriminant: Field;
  alternatives: Alternative[];
}

export type DataType = BasicType | SimpleType | EnumeratedType | ArrayType | RecordType | VariantType;

export type SwitchSettings = { -readonly [Name in keyof Switches]?: Switches[Name] };

export interface ModuleDefinition {
  name: string;
  /** Each class comes after its parent. */
  objectClasses: ClassDefinition[];
  interactionClasses: ClassDefinition[];
  dimensions: DimensionDefinition[];
  transportations: Definition[];
  updateRates: UpdateRateDefinition[];
  dataTypes: DataType[];
  switches: SwitchSettings;
}

export type Numbered<T> = T & { handle: Handle };

export type MergedClass = Numbered<ClassDefinition<Numbered<MemberDefinition>>>;

/** Modules merged. This is the stored form of a model: a change needs a new version. */
export interface ModelTables {
  moduleNames: string[];
  /** In handle order, and so each after its parent. */
  objectClasses: MergedClass[];
  interactionClasses: MergedClass[];
  dimensions: Numbered<DimensionDefinition>[];
  transportations: Numbered<Definition>[];
  updateRates: UpdateRateDefinition[];
  dataTypes: DataType[];
  switches: SwitchSettings;
}

export function emptyDefinitions(): Omit<ModelTables, 'moduleNames'> {
  return {
    objectClasses: [],
    interactionClasses: [],
    dimensions: [],
    transportations: [],
    updateRates: [],
    dataTypes: [],
    switches: {},
  };
}

export function byName<T extends { name: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

/** By code unit, so that no locale has a say in handles. */
export function compareNames(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}
