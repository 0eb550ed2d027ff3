import { RtiError } from '../proto/error.js';
import { buildInteractionClasses, buildObjectClasses, type Lookup, lookupOf, type Resolver } from './class-tree.js';
import { byName, type ModelTables, type UpdateRateDefinition } from './definitions.js';
import { Codecs } from './encoding/codecs.js';
import { tooLarge, unreadable, type Warn } from './errors.js';
import { type FomLimits, withDefaults } from './limits.js';
import { countEntries, mergeModules } from './merge/merge.js';
import { standardTables } from './mim/standard.js';
import type {
  Codec,
  Dimension,
  Handle,
  InteractionClass,
  ModuleSource,
  ObjectClass,
  ObjectModel,
  Switches,
  Transportation,
} from './model.js';
import { type ClassKind, INTERACTIONS, modernManagementName, OBJECTS, PRIVILEGE_TO_DELETE, qualify } from './names.js';
import { parseRange } from './range.js';
import { Allowance } from './read/allowance.js';
import { parseModule } from './read/module.js';
import { DEFAULT_SWITCHES } from './switches.js';
import { writeXml } from './write-xml.js';

const FORMAT = 'tutti-fom';
const VERSION = 1;
/** For a dimension that states none, as in HLA 1.3. */
const DEFAULT_UPPER_BOUND = 2 ** 31 - 1;

function classLookup<T extends { name: string; handle: Handle }>(kind: ClassKind, classes: readonly T[]): Lookup<T> {
  const find = lookupOf(classes);
  // Only names that were found are remembered, and each class has few.
  const spellings = new Map<string, T>();
  return (key) => {
    if (typeof key !== 'string') return find(key);
    const known = spellings.get(key);
    if (known) return known;
    const name = qualify(kind, key);
    const found = find(name) ?? find(modernManagementName(name));
    if (found?.name.endsWith(key)) spellings.set(key, found);
    return found;
  };
}

function handleIn(find: Lookup<{ handle: Handle }>): (name: string) => Handle {
  return (name) => {
    const entry = find(name);
    if (!entry) throw new Error(`${name} is used but not defined`);
    return entry.handle;
  };
}

function checkSizes(modules: readonly ModuleSource[], limits: FomLimits): void {
  let total = 0;
  for (const [index, { name, content }] of modules.entries()) {
    const bytes = Buffer.byteLength(content);
    total += bytes;
    if (bytes > limits.maxModuleBytes) throw tooLarge(name, bytes, limits.maxModuleBytes);
    if (total > limits.maxTotalBytes)
      throw unreadable(name, `the modules are past the limit of ${limits.maxTotalBytes} bytes`);
    if (index >= limits.maxModules)
      throw unreadable(name, `there are more modules than the limit of ${limits.maxModules}`);
  }
}

function serializeTables(tables: ModelTables): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, tables });
}

export class MergedModel implements ObjectModel {
  readonly objectClasses: readonly ObjectClass[];
  readonly interactionClasses: readonly InteractionClass[];
  readonly dimensions: readonly Dimension[];
  readonly transportations: readonly Transportation[];
  readonly switches: Switches;
  readonly moduleNames: readonly string[];
  readonly privilegeToDelete: Handle;
  readonly objectClass: Lookup<ObjectClass>;
  readonly interactionClass: Lookup<InteractionClass>;
  readonly dimension: Lookup<Dimension>;
  readonly transportation: Lookup<Transportation>;
  readonly #updateRates: ReadonlyMap<string, UpdateRateDefinition>;
  #json: string | undefined;
  #codecs: Codecs | undefined;

  constructor(
    readonly tables: ModelTables,
    json?: string,
  ) {
    this.#json = json;
    this.#updateRates = byName(tables.updateRates);
    this.moduleNames = tables.moduleNames;
    this.switches = { ...DEFAULT_SWITCHES, ...tables.switches };
    this.dimensions = tables.dimensions.map(({ handle, name, upperBound = DEFAULT_UPPER_BOUND, value }) => {
      const whenUnspecified = parseRange(value);
      return { handle, name, upperBound, ...(whenUnspecified && { whenUnspecified }) };
    });
    this.dimension = lookupOf(this.dimensions);
    this.transportations = tables.transportations.map(({ handle, name }) => ({ handle, name }));
    this.transportation = lookupOf(this.transportations);
    const resolve: Resolver = {
      dimension: handleIn(this.dimension),
      transportation: handleIn(this.transportation),
      interactionClass: handleIn(lookupOf(tables.interactionClasses)),
    };
    this.objectClasses = buildObjectClasses(tables.objectClasses, resolve);
    this.objectClass = classLookup(OBJECTS, this.objectClasses);
    this.interactionClasses = buildInteractionClasses(tables.interactionClasses, resolve);
    this.interactionClass = classLookup(INTERACTIONS, this.interactionClasses);
    this.privilegeToDelete = handleIn((name) => this.objectClass(OBJECTS.root)?.attribute(name))(PRIVILEGE_TO_DELETE);
  }

  get codecs(): Codecs {
    this.#codecs ??= new Codecs(this.tables);
    return this.#codecs;
  }

  updateRate(designator: string): number | undefined {
    return this.#updateRates.get(designator)?.rate;
  }

  codec(dataType: string | undefined): Codec {
    return this.codecs.get(dataType);
  }

  extend(modules: readonly ModuleSource[], givenLimits?: Partial<FomLimits>, warn?: Warn): MergedModel {
    if (modules.length === 0) return this;
    const limits = withDefaults(givenLimits);
    checkSizes(modules, limits);
    const allowance = new Allowance(limits);
    const definitions = modules.map((module) => parseModule(module, allowance));
    // The merge works on a copy, so a failure leaves nothing behind.
    const tables = mergeModules(JSON.parse(this.serialize()).tables, definitions, warn);
    if (serializeTables(tables) === this.serialize()) return this;

    const names = modules.map(({ name }) => name);
    tables.moduleNames = [...new Set([...this.moduleNames, ...names])];
    const json = serializeTables(tables);
    const sizes = [
      [tables.moduleNames.length, limits.maxModules, 'modules'],
      [countEntries(tables), limits.maxEntries, 'entries, inherited members included'],
      [json.length, limits.maxTotalBytes, 'bytes'],
    ] as const;
    for (const [size, limit, unit] of sizes) {
      if (size > limit) throw unreadable(names.join(', '), `the merged model is past the limit of ${limit} ${unit}`);
    }
    return new MergedModel(tables, json);
  }

  toXml(): string {
    return writeXml(this.tables);
  }

  serialize(): string {
    this.#json ??= serializeTables(this.tables);
    return this.#json;
  }
}

let standard: MergedModel | undefined;

export function standardMergedModel(): MergedModel {
  // Through JSON, so that it is just what a client would deserialize.
  standard ??= new MergedModel(JSON.parse(JSON.stringify(standardTables())));
  return standard;
}

/** The standard management classes alone. */
export function standardModel(): ObjectModel {
  return standardMergedModel();
}

/** The standard classes and the modules, merged. Throws `ErrorReadingFOM`, `InvalidFOM` or `InconsistentFOM`. */
export function loadModel(modules: readonly ModuleSource[], limits?: Partial<FomLimits>): ObjectModel {
  return standardMergedModel().extend(modules, limits);
}

/** Reads what `serialize` wrote. Throws `ErrorReadingFOM`. */
export function deserializeModel(json: string): ObjectModel {
  try {
    const { format, version, tables } = JSON.parse(json);
    if (format !== FORMAT) throw new Error('it is some other JSON');
    if (version !== VERSION) throw new Error(`it has version ${version}, and this release reads version ${VERSION}`);
    if (![tables.dataTypes, tables.moduleNames].every(Array.isArray)) throw new Error('a table is missing');
    return new MergedModel(tables);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new RtiError('ErrorReadingFOM', `Cannot read the serialized object model: ${cause}`, { cause: error });
  }
}
