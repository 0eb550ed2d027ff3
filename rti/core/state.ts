// The state of an RTI. The service groups beside this file hold the rules that change it.
import type { Handle, ObjectModel } from '../../fom/model.js';
import type { HeldMap } from '../../proto/collections.js';
import type { Callback } from '../../proto/frames.js';
import type { OrderType, ResignAction, SwitchName } from '../../proto/generated/common.js';
import type { TimeDomain } from '../../proto/time.js';
import type { SubscriptionTable } from './declaration/subscription-table.js';
import type { SynchronizationPoint } from './federation/synchronization.js';
import type { Journal } from './journal/journal.js';
import type { Limits } from './limits.js';
import type { FederateRecord, FederationRecord } from './management/records.js';
import type { Monitor } from './monitor/monitor.js';
import type { Transfer } from './ownership/transfers.js';
import type { Region, RegionSpace } from './region/space.js';
import type { Saving } from './save/progress.js';
import type { RestoreOrder } from './save/restore-order.js';
import type { SaveStore } from './save/snapshot.js';
import type { TimeBoard } from './time/board.js';
import type { Clock } from './time/clock.js';
import type { Horizons } from './time/horizons.js';

export interface Effect {
  readonly connection: Connection;
  readonly callback: Callback;
}

/** What the federations of one RTI share. */
export interface Registry {
  readonly federations: Map<string, Federation>;
  readonly saves: SaveStore;
  /** By the name of a federation, which need not exist. */
  readonly restoreOrders: Map<string, RestoreOrder>;
  readonly limits: Limits;
  /** Callbacks that the caller has yet to take, in order. */
  effects: Effect[];
  /** The caller's clock at the latest call, in milliseconds. Logical time never depends on it. */
  now: number;
  /** When, by that clock, periodic management values are next due. */
  wakeAt?: number | undefined;
  /** Whether traffic is counted and latest values are kept. */
  isMonitored?: boolean;
  /** By the name of a federation, which need not exist. Each has a reader. */
  journals?: Map<string, Journal>;
}

export interface Connection {
  readonly registry: Registry;
  federate: Federate | undefined;
  /** Set for a federate of IEEE 1516-2010, which has its own encodings of management values. */
  dialect?: 'evolved';
  /** Its front end understands `receiveBurst`. */
  takesBursts?: boolean;
  /** The journal that it follows. */
  journal?: Journal | undefined;
  /** Its federate's cues, which journal.proto explains. */
  cues?: number;
  /** The address that it comes from, if it comes over a network. */
  host?: string | undefined;
}

export interface Federation {
  readonly registry: Registry;
  readonly name: string;
  readonly timeDomain: TimeDomain;
  /** Replaced when a joiner adds modules, so the rest of the state names classes by handle. */
  model: ObjectModel;
  readonly federates: Map<Handle, Federate>;
  readonly federatesByName: Map<string, Federate>;
  /** Holds a deleted object too, until nobody knows it and its deletion cannot be retracted. */
  readonly objects: Map<Handle, ObjectInstance>;
  readonly objectsByName: Map<string, ObjectInstance>;
  /** The objects that are not deleted, by registered class. */
  readonly objectsByClass: Map<Handle, Set<ObjectInstance>>;
  readonly reservedNames: HeldMap<string, Federate, Federate>;
  readonly synchronizationPoints: Map<string, SynchronizationPoint>;
  readonly attributeSubscriptions: SubscriptionTable;
  readonly interactionSubscriptions: SubscriptionTable;
  readonly regions: RegionSpace;
  /** See `monitorOf`. */
  monitor?: Monitor;
  /** Has at least every federate for which more waits than the limit allows. */
  readonly crowded: Set<Federate>;
  readonly timeBoard: TimeBoard;
  readonly horizons: Horizons;
  /** Set while an operator holds grants back, with how many rounds of them may still pass. */
  pause?: { rounds: number } | undefined;
  readonly saving: Saving;
  readonly management: FederationRecord;
  /** The last numbers given out. None is used twice. */
  readonly last: { federate: Handle; object: Handle; region: Handle; message: number };
}

export interface Federate {
  readonly federation: Federation;
  readonly connection: Connection;
  readonly handle: Handle;
  readonly name: string;
  readonly type: string;
  readonly wantsModel: boolean;
  /** Its calls may cross the start of a save or restore. */
  readonly isPipelined: boolean;
  readonly switches: Record<SwitchName, boolean>;
  automaticResign: ResignAction;
  readonly clock: Clock;
  readonly publications: Map<Handle, Publication>;
  readonly publishedInteractions: Map<Handle, { isTurnedOn: boolean }>;
  /** Where they differ from the FOM: by object class and attribute, and by interaction class. */
  readonly attributeHandling: Map<Handle, Map<Handle, Partial<Handling>>>;
  readonly interactionHandling: Map<Handle, Partial<Handling>>;
  /** By object class, the interaction classes. */
  readonly directedPublications: Map<Handle, Set<Handle>>;
  readonly directedSubscriptions: Map<Handle, Map<Handle, 'byOwnership' | 'universal'>>;
  /** The mirror of `ObjectInstance.knownBy`. */
  readonly knownObjects: Set<ObjectInstance>;
  /** How many object names the RTI has made up for it. */
  unnamedObjects: number;
  readonly management: FederateRecord;
}

/** How the values of an attribute or interaction class travel. */
export interface Handling {
  readonly order: OrderType;
  readonly transportation: Handle;
}

export interface Publication {
  /** As declared, and never empty. The privilege to delete counts as published too, unless `withholdsPrivilege`. */
  readonly attributes: Set<Handle>;
  withholdsPrivilege: boolean;
  isRegistrationOn: boolean;
  /** A cache of what a newly registered object's attributes are. */
  template: OwnedAttributes | undefined;
}

export interface OwnedAttribute extends Handling {
  readonly owner: Federate;
  /** Its update regions. None means the default region. */
  readonly regions: readonly Region[];
}

/** An unowned attribute has no entry, so none can have two owners. Objects share one map until they differ. */
export type OwnedAttributes = ReadonlyMap<Handle, OwnedAttribute>;

/** The optional parts are made on first use, which keeps a plain object small. */
export interface ObjectInstance {
  readonly handle: Handle;
  readonly name: string;
  readonly objectClass: Handle;
  readonly registrar: Handle;
  attributes: OwnedAttributes;
  /** The class by which each federate knows it. */
  readonly knownBy: Map<Federate, Handle>;
  deletion: 'retractable' | 'final' | undefined;
  /** The serial of the message that deleted it. */
  removalSerial?: number;
  /** By attribute, the changes of ownership under way. */
  transfers?: Map<Handle, Transfer>;
  /** What the federates that want scope advisories were last told. */
  inScope?: Map<Federate, Set<Handle>>;
  /** The attributes whose owners were told to update them, with the rate. */
  updatesOn?: Map<Handle, string>;
  /** When each attribute was last passed to a federate that has asked for a reduced rate. */
  lastReflected?: Map<Federate, Map<Handle, number>>;
}

export function notify({ connection }: { readonly connection: Connection }, callback: Callback): void {
  connection.registry.effects.push({ connection, callback });
}
