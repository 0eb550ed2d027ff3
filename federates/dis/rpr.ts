// Messages to and from RPR's encoded values. Our own module does the coding, so that an enumerator is a number we can
// pass on however many names the federation's modules give it.
import { type InteractionClass, loadModel, type ObjectModel, readModule } from 'tutti-rti/fom';
import { ALGORITHMS, type Motion } from './dead-reckoning.js';
import { type Vector, ZERO } from './geometry.js';
import { type Description, type Detonation, type EntityType, type Fire, type Identifier, NO_TYPE } from './messages.js';

/** The RPR classes and data types that the gateway uses. It merges with RPR FOM 2.0. */
export const rprSubset: URL = new URL('./rpr-subset.xml', import.meta.url);

export const PHYSICAL_ENTITY = 'BaseEntity.PhysicalEntity';
export const INTERACTIONS = { fire: 'WeaponFire', detonation: 'MunitionDetonation' } as const;

const model = loadModel([readModule(rprSubset)]);
const PRIVILEGE = 'HLAprivilegeToDeleteObject';

export type Encoded = ReadonlyMap<string, Uint8Array>;
type Fields = Record<string, unknown>;

function membersOf(of: ObjectModel, className: string): InteractionClass['parameters'] | undefined {
  return of.objectClass(className)?.attributes ?? of.interactionClass(className)?.parameters;
}

export const ATTRIBUTES: readonly string[] = (membersOf(model, PHYSICAL_ENTITY) ?? [])
  .map(({ name }) => name)
  .filter((name) => name !== PRIVILEGE);

/** By kind, and for platforms by domain. */
const KINDS = [
  '',
  'Platform',
  'Munition',
  'Lifeform',
  '',
  'CulturalFeature',
  'Supplies',
  'Radio',
  'Expendables',
  'Sensor',
];
const DOMAINS = ['', 'GroundVehicle', 'Aircraft', 'SurfaceVessel', 'SubmersibleVessel', 'Spacecraft'];
const [PLATFORM, LIFEFORM] = [1, 3];
/** Life forms from this category up are animals. */
const FIRST_ANIMAL = 200;

export function objectClassOf({ kind, domain, category }: EntityType): string {
  const species = category < FIRST_ANIMAL ? 'Human' : 'NonHuman';
  const subclass = kind === PLATFORM ? DOMAINS[domain] : kind === LIFEFORM ? species : '';
  return [PHYSICAL_ENTITY, KINDS[kind], subclass].filter(Boolean).join('.');
}

export const OBJECT_CLASSES: readonly string[] = model.objectClasses
  .map(({ name }) => name.slice(name.indexOf('.') + 1))
  .filter((name) => name.startsWith(PHYSICAL_ENTITY));

/** What keeps a federation's FOM from carrying our bytes, if anything does. */
export function misfitOf(theirs: ObjectModel): string | undefined {
  for (const className of [...OBJECT_CLASSES, ...Object.values(INTERACTIONS)]) {
    const members = membersOf(theirs, className);
    if (!members) return `it has no class ${className}`;
    for (const { name, dataType } of membersOf(model, className) ?? []) {
      const member = members.find((candidate) => candidate.name === name);
      if (!member) return `its ${className} has no ${name}`;
      const isAlike = name === PRIVILEGE || member.dataType === undefined || member.dataType === dataType;
      if (!isAlike) return `its ${className}.${name} is a ${member.dataType}, not a ${dataType}`;
    }
  }
  return undefined;
}

function encode(className: string, values: Fields): Encoded {
  const members = (membersOf(model, className) ?? []).filter(({ name }) => name in values);
  return new Map(members.map(({ name, dataType }) => [name, model.codec(dataType).encode(values[name])]));
}

/** An enumerator comes as its number. Members that we do not use are left alone. */
function decode(className: string, encoded: Encoded): Fields {
  const values: Fields = {};
  for (const { name, dataType } of membersOf(model, className) ?? []) {
    const bytes = encoded.get(name);
    if (!bytes) continue;
    values[name] = model.codec(dataType).decode(bytes);
    // By the type's width, since zeros may follow.
    const bits = Number(/Enum(\d+)$/.exec(dataType ?? '')?.[1]);
    if (bits) values[name] = bytes.subarray(0, bits / 8).reduce((number, byte) => number * 256 + byte, 0);
  }
  return values;
}

function toVector({ x, y, z }: Vector, suffix = '', prefix = ''): Fields {
  return { [`${prefix}X${suffix}`]: x, [`${prefix}Y${suffix}`]: y, [`${prefix}Z${suffix}`]: z };
}

function vectorOf(value: unknown): Vector {
  const [x = 0, y = 0, z = 0] = Object.values(value ?? ZERO) as number[];
  return { x, y, z };
}

function toType({ kind, domain, country, category, subcategory, specific, extra }: EntityType): Fields {
  const rest = { Category: category, Subcategory: subcategory, Specific: specific, Extra: extra };
  return { EntityKind: kind, Domain: domain, CountryCode: country, ...rest };
}

function typeOf(value: unknown): EntityType {
  const [kind = 0, domain = 0, country = 0, category = 0, subcategory = 0, specific = 0, extra = 0] = Object.values(
    value ?? NO_TYPE,
  ) as number[];
  return { kind, domain, country, category, subcategory, specific, extra };
}

/** The value of an RPR `Spatial` attribute. */
export function spatialOf(motion: Motion): Fields {
  const { algorithm, orientation } = motion;
  return {
    DeadReckoningAlgorithm: algorithm === 'Static' ? algorithm : `DRM_${algorithm}`,
    [`Spatial${algorithm}`]: {
      WorldLocation: toVector(motion.location),
      IsFrozen: motion.isFrozen,
      Orientation: { Psi: orientation.psi, Theta: orientation.theta, Phi: orientation.phi },
      VelocityVector: toVector(motion.velocity, 'Velocity'),
      AccelerationVector: toVector(motion.acceleration, 'Acceleration'),
      AngularVelocity: toVector(motion.angularVelocity, 'AngularVelocity'),
    },
  };
}

/** The motion in the decoded value of an RPR `Spatial` attribute. Undefined if its algorithm is none of the nine. */
export function motionOf(spatial: unknown): Motion | undefined {
  const alternatives = spatial as Record<string, Fields | undefined> | undefined;
  const algorithm = ALGORITHMS.find((name) => alternatives?.[`Spatial${name}`]);
  const fields = alternatives?.[`Spatial${algorithm}`];
  if (!algorithm || !fields) return undefined;
  const { x: psi, y: theta, z: phi } = vectorOf(fields.Orientation);
  return {
    algorithm,
    isFrozen: fields.IsFrozen === true,
    location: vectorOf(fields.WorldLocation),
    orientation: { psi, theta, phi },
    velocity: vectorOf(fields.VelocityVector),
    acceleration: vectorOf(fields.AccelerationVector),
    angularVelocity: vectorOf(fields.AngularVelocity),
  };
}

export function encodeEntity(motion: Motion, description?: Description): Encoded {
  if (!description) return encode(PHYSICAL_ENTITY, { Spatial: spatialOf(motion) });
  const { id, marking } = description;
  return encode(PHYSICAL_ENTITY, {
    Spatial: spatialOf(motion),
    EntityIdentifier: {
      FederateIdentifier: { SiteID: id.site, ApplicationID: id.application },
      EntityNumber: id.number,
    },
    EntityType: toType(description.type),
    AlternateEntityType: toType(description.alternateType),
    ForceIdentifier: description.force,
    Marking: { MarkingEncodingType: marking.characterSet, MarkingData: Uint8Array.from(marking.bytes) },
    DamageState: description.damage,
  });
}

/** What an update holds. Throws `CouldNotDecode`. */
export function decodeEntity(encoded: Encoded): Partial<Description> & { motion?: Motion } {
  const values = decode(PHYSICAL_ENTITY, encoded);
  const id = values.EntityIdentifier as { FederateIdentifier: Fields; EntityNumber: number } | undefined;
  const marking = values.Marking as { MarkingData: Uint8Array } | undefined;
  const found = {
    id: id && {
      site: id.FederateIdentifier.SiteID,
      application: id.FederateIdentifier.ApplicationID,
      number: id.EntityNumber,
    },
    type: values.EntityType && typeOf(values.EntityType),
    alternateType: values.AlternateEntityType && typeOf(values.AlternateEntityType),
    force: values.ForceIdentifier,
    marking: marking && { characterSet: encoded.get('Marking')?.[0], bytes: [...marking.MarkingData] },
    damage: values.DamageState,
    motion: motionOf(values.Spatial),
  };
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined));
}

export function encodeShot(shot: Fire | Detonation, nameOf: (id: Identifier) => string): Encoded {
  const [location, velocity] = [toVector(shot.location), toVector(shot.velocity, 'Velocity')];
  return encode(INTERACTIONS[shot.kind], {
    EventIdentifier: { EventCount: shot.event.number, IssuingObjectIdentifier: nameOf(shot.firer) },
    FiringObjectIdentifier: nameOf(shot.firer),
    TargetObjectIdentifier: nameOf(shot.target),
    MunitionObjectIdentifier: nameOf(shot.munition),
    MunitionType: toType(shot.munitionType),
    WarheadType: shot.warhead,
    FuseType: shot.fuse,
    QuantityFired: shot.quantity,
    RateOfFire: shot.rate,
    ...(shot.kind === 'fire'
      ? {
          FiringLocation: location,
          InitialVelocityVector: velocity,
          FireControlSolutionRange: shot.range,
          FireMissionIndex: shot.mission,
        }
      : {
          DetonationLocation: location,
          FinalVelocityVector: velocity,
          RelativeDetonationLocation: toVector(shot.relativeLocation, 'Distance', 'Body'),
          DetonationResultCode: shot.result,
        }),
  });
}

/** A parameter that is left out counts as 0. An event whose issuer is unknown counts as one of `fallback`. */
export function decodeShot(
  kind: keyof typeof INTERACTIONS,
  encoded: Encoded,
  idOf: (name: string) => Identifier,
  fallback: Omit<Identifier, 'number'>,
): Fire | Detonation {
  const values = decode(INTERACTIONS[kind], encoded);
  const numberOf = (name: string): number => Number(values[name] ?? 0);
  const named = (name: unknown): Identifier => idOf(String(name ?? ''));
  const event = (values.EventIdentifier ?? {}) as Fields;
  const issuer = named(event.IssuingObjectIdentifier);
  const { site, application } = issuer.number === 0 ? fallback : issuer;
  const shot = {
    event: { site, application, number: Number(event.EventCount ?? 0) },
    firer: named(values.FiringObjectIdentifier),
    target: named(values.TargetObjectIdentifier),
    munition: named(values.MunitionObjectIdentifier),
    munitionType: typeOf(values.MunitionType),
    warhead: numberOf('WarheadType'),
    fuse: numberOf('FuseType'),
    quantity: numberOf('QuantityFired'),
    rate: numberOf('RateOfFire'),
    location: vectorOf(values.FiringLocation ?? values.DetonationLocation),
    velocity: vectorOf(values.InitialVelocityVector ?? values.FinalVelocityVector),
  };
  return kind === 'fire'
    ? { kind, ...shot, mission: numberOf('FireMissionIndex'), range: numberOf('FireControlSolutionRange') }
    : {
        kind,
        ...shot,
        relativeLocation: vectorOf(values.RelativeDetonationLocation),
        result: numberOf('DetonationResultCode'),
      };
}
