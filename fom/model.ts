import type { Warn } from './errors.js';
import type { FomLimits } from './limits.js';

/** Handles are positive integers, unique within their kind across one model, and a later merge never changes them. */
export type Handle = number;

export type OrderType = 'receive' | 'timestamp';

export interface Attribute {
  /** The same in the declaring class and in every subclass. */
  readonly handle: Handle;
  readonly name: string;
  readonly dataType: string | undefined;
  readonly order: OrderType;
  readonly transportation: Handle;
  /** The dimensions that a region used with this attribute may have. */
  readonly dimensions: readonly Handle[];
}

export interface Parameter {
  /** The same in the declaring class and in every subclass. */
  readonly handle: Handle;
  readonly name: string;
  readonly dataType: string | undefined;
}

export interface ObjectClass {
  readonly handle: Handle;
  /** Fully qualified, from `HLAobjectRoot`. */
  readonly name: string;
  readonly parent: ObjectClass | undefined;
  readonly children: readonly ObjectClass[];
  /** Declared and inherited, one per name. */
  readonly attributes: readonly Attribute[];
  /** The dimensions of the class and of all its attributes, declared and inherited. */
  readonly dimensions: readonly Handle[];
  /** The interaction classes that may be directed at its instances, declared and inherited. */
  readonly directedInteractions: readonly Handle[];
  attribute(nameOrHandle: string | Handle): Attribute | undefined;
}

export interface InteractionClass {
  readonly handle: Handle;
  /** Fully qualified, from `HLAinteractionRoot`. */
  readonly name: string;
  readonly parent: InteractionClass | undefined;
  readonly children: readonly InteractionClass[];
  /** Declared and inherited, one per name. */
  readonly parameters: readonly Parameter[];
  readonly order: OrderType;
  readonly transportation: Handle;
  /** Declared and inherited. */
  readonly dimensions: readonly Handle[];
  parameter(nameOrHandle: string | Handle): Parameter | undefined;
}

export interface Dimension {
  readonly handle: Handle;
  readonly name: string;
  /** Ranges lie within [0, upperBound). */
  readonly upperBound: number;
  /** The range of a region that leaves this dimension out. Absent if the FOM says `Excluded`, or nothing. */
  readonly whenUnspecified?: { readonly lower: number; readonly upper: number };
}

/** Handle 1 is `HLAreliable` and 2 is `HLAbestEffort`. */
export interface Transportation {
  readonly handle: Handle;
  readonly name: string;
}

/** The initial settings that the modules give. A switch that none of them sets is off. */
export interface Switches {
  readonly autoProvide: boolean;
  readonly conveyRegionDesignatorSets: boolean;
  readonly attributeScopeAdvisory: boolean;
  readonly attributeRelevanceAdvisory: boolean;
  readonly objectClassRelevanceAdvisory: boolean;
  readonly interactionRelevanceAdvisory: boolean;
  readonly serviceReporting: boolean;
  readonly exceptionReporting: boolean;
  readonly sendServiceReportsToFile: boolean;
  readonly delaySubscriptionEvaluation: boolean;
  readonly advisoriesUseKnownClass: boolean;
  readonly allowRelaxedDDM: boolean;
  readonly nonRegulatedGrant: boolean;
  readonly automaticResignAction:
    | 'unconditionallyDivestAttributes'
    | 'deleteObjects'
    | 'cancelPendingOwnershipAcquisitions'
    | 'deleteObjectsThenDivest'
    | 'cancelThenDeleteThenDivest'
    | 'noAction'
    | undefined;
}

/** Turns values of one data type into HLA bytes and back. */
export interface Codec<Value = unknown> {
  /** Throws `CouldNotEncode`, naming the place in the value. */
  encode(value: Value): Uint8Array;
  /** Throws `CouldNotDecode`. */
  decode(bytes: Uint8Array): Value;
}

/** A FOM file. The name appears in error messages. */
export interface ModuleSource {
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** The standard management classes and any number of modules, merged. It never changes. */
export interface ObjectModel {
  readonly objectClasses: readonly ObjectClass[];
  readonly interactionClasses: readonly InteractionClass[];
  readonly dimensions: readonly Dimension[];
  readonly transportations: readonly Transportation[];
  readonly switches: Switches;
  /** The names of the modules merged so far. A call that added nothing leaves no names. */
  readonly moduleNames: readonly string[];
  /** The handle of `HLAprivilegeToDeleteObject`. */
  readonly privilegeToDelete: Handle;
  /** A name is fully qualified, with or without the root class. */
  objectClass(nameOrHandle: string | Handle): ObjectClass | undefined;
  interactionClass(nameOrHandle: string | Handle): InteractionClass | undefined;
  dimension(nameOrHandle: string | Handle): Dimension | undefined;
  transportation(nameOrHandle: string | Handle): Transportation | undefined;
  /** In hertz. */
  updateRate(designator: string): number | undefined;
  /**
   * A member with no data type has plain bytes as its values, and so has one whose type is incomplete or has an
   * encoding of its own. Throws `NameNotFound` for a name that the model never mentions.
   */
  codec(dataType: string | undefined): Codec;
  /**
   * This model with the modules added, whatever their order; this very model if they add nothing.
   * Throws `ErrorReadingFOM`, `InvalidFOM` or `InconsistentFOM`.
   */
  extend(modules: readonly ModuleSource[], limits?: Partial<FomLimits>, warn?: Warn): ObjectModel;
  /** Versioned JSON, handles included, that `deserializeModel` reads. */
  serialize(): string;
  /** All the modules as one, management classes included and prose left out: the text of `HLAcurrentFDD`. */
  toXml(): string;
}
