import type { FomSchema, Handle, ModuleSource, TypedFom } from '../../fom/index.js';

/** The schema of a federate without generated types: any name, any value. */
export interface AnySchema extends FomSchema {
  objects: Record<string, Record<string, unknown>>;
  interactions: Record<string, Record<string, unknown>>;
}

export type ObjectClassName<Schema extends FomSchema> = keyof Schema['objects'] & string;
export type InteractionClassName<Schema extends FomSchema> = keyof Schema['interactions'] & string;

/** The attributes that a callback names. The mark is for the compiler alone, and lets them be passed to a service. */
export type NamedAttributes = readonly string[] & { readonly areOfTheFom: true };

/** An attribute of a class, by name or handle. An object in a callback may be of any class, and so have those of any. */
export type Attribute<Schema extends FomSchema, Name extends ObjectClassName<Schema>> =
  (Name extends unknown ? keyof Schema['objects'][Name] & string : never) | 'HLAprivilegeToDeleteObject' | Handle;

export type Attributes<Schema extends FomSchema, Name extends ObjectClassName<Schema>> =
  readonly Attribute<Schema, Name>[] | NamedAttributes;

/** Values by name, which the FOM's data types encode; or a map of bytes that are already encoded. */
export type Values<Members> = Partial<Members> | ReadonlyMap<string | Handle, Uint8Array>;

/** An object that the federate has registered or discovered. */
export interface ObjectInstance<ClassName extends string = string> {
  readonly handle: Handle;
  readonly name: string;
  /** The class by which the federate knows it, without the root. */
  readonly className: ClassName;
}

/** An object itself, its handle or its name. */
export type ObjectReference<ClassName extends string = string> = ObjectInstance<ClassName> | Handle | string;

export interface AttributeRegions<Schema extends FomSchema, Name extends ObjectClassName<Schema>> {
  /** All the attributes of the class that have dimensions, unless given. */
  attributes?: Attributes<Schema, Name>;
  regions: readonly Handle[];
}

/** Regions for all the attributes that have dimensions, or for some attributes each. */
export type RegionsOf<Schema extends FomSchema, Name extends ObjectClassName<Schema>> =
  readonly Handle[] | readonly AttributeRegions<Schema, Name>[];

/** A user-supplied tag. Text is sent as UTF-8. */
export type Tag = Uint8Array | string;

export interface SendOptions<Time> {
  /** The timestamp. Without one the message is receive-ordered. */
  time?: Time | number | undefined;
  tag?: Tag | undefined;
  /** Orders this federate's messages of one stamp, byte by byte, in place of their sending order. */
  tieOrder?: Tag | undefined;
}

/** Names a message to `retract`. */
export type RetractionHandle = number;

/** A file's path or URL, or its name and content. */
export type ModuleInput = string | URL | ModuleSource;

/** FOM modules, or the `fom` that `tutti fom types` has generated. */
export type FomInput<Schema extends FomSchema> = ModuleInput | readonly ModuleInput[] | TypedFom<Schema>;
