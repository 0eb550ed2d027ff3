// From the federation to DIS.
import { type ObjectInstance, RtiError } from 'tutti-rti';
import { type Context, isFromExercise } from './context.js';
import { deadReckon, type Motion } from './dead-reckoning.js';
import {
  asciiMarking,
  type Description,
  type EntityState,
  type Identifier,
  isFiniteThroughout,
  type Message,
  NO_TYPE,
  NOBODY,
  textOf,
} from './messages.js';
import { Reporter } from './reporter.js';
import { ATTRIBUTES, decodeEntity, decodeShot, type Encoded, INTERACTIONS, PHYSICAL_ENTITY } from './rpr.js';
import { LAST_NUMBER } from './settings.js';

interface Entity {
  readonly name: string;
  readonly reporter: Reporter;
  /** As its federate has given it so far. */
  given: Partial<Description>;
  /** As last updated, and when. */
  known?: { motion: Motion; seconds: number };
  /** Chosen when it is first sent. */
  id?: Identifier | undefined;
}

/** What the other direction knows. */
interface Heard {
  has(id: Identifier): boolean;
  idOf(name: string): Identifier | undefined;
}

/** For so long after an entity has gone, what was sent of it may still come back. */
const ECHO_SECONDS = 2;
const NO_MARKING = asciiMarking('');

/** Undefined if it does not decode, or has a number that is not finite. */
function usable<Value>(decode: () => Value): Value | undefined {
  try {
    const value = decode();
    return isFiniteThroughout(value) ? value : undefined;
  } catch (error) {
    if (!(error instanceof RtiError)) throw error;
    return undefined;
  }
}

export class Outbound {
  readonly #entities = new Map<string, Entity>();
  readonly #byId = new Map<string, Entity>();
  /** By identifier, when the entity went; the oldest first. */
  readonly #retired = new Map<string, number>();
  #lastNumber = 0;

  constructor(
    private readonly context: Context,
    private readonly heard: Heard,
    private readonly send: (message: Message) => void,
  ) {}

  async declare(): Promise<void> {
    const { federate } = this.context;
    federate.on('discoverObjectInstance', ({ object }) => {
      // The object may be gone by the time that the RTI hears this.
      if (object.className === PHYSICAL_ENTITY)
        federate.requestInstanceAttributeValueUpdate(object, ATTRIBUTES).catch(() => {});
    });
    federate.on('reflectAttributeValues', ({ object, encoded, tag, time }) => {
      if (object.className !== PHYSICAL_ENTITY || this.#isEcho(tag)) return;
      // One by one, so that a bad marking does not hide the place that came with it.
      const parts = [...encoded].map((member) => usable(() => decodeEntity(new Map([member]))));
      if (parts.includes(undefined)) this.context.counts.undecodable++;
      if (parts.some(Boolean)) this.#reflect(object, Object.assign({}, ...parts), time);
    });
    federate.on('removeObjectInstance', ({ object }) => this.#remove(this.#entities.get(object.name)));
    const kinds = Object.keys(INTERACTIONS) as (keyof typeof INTERACTIONS)[];
    await Promise.all([
      federate.subscribeObjectClassAttributes(PHYSICAL_ENTITY, ATTRIBUTES),
      ...kinds.map((kind) =>
        federate.onInteraction(INTERACTIONS[kind], ({ encoded, tag }) => this.#shoot(kind, encoded, tag)),
      ),
    ]);
  }

  /** The object that is sent under an identifier. */
  nameOf(id: Identifier): string | undefined {
    return this.#byId.get(textOf(id))?.name;
  }

  isOurs(id: Identifier): boolean {
    return this.#byId.has(textOf(id)) || this.#retired.has(textOf(id));
  }

  /** Between updates too, an entity can drift past a threshold or come to its heartbeat. */
  review(): void {
    for (const entity of this.#entities.values()) this.#report(entity);
    for (const [id, seconds] of this.#retired) {
      if (this.context.wallSeconds() - seconds < ECHO_SECONDS) break;
      this.#retired.delete(id);
    }
  }

  removeAll(): void {
    for (const entity of this.#entities.values()) this.#remove(entity);
  }

  #isEcho(tag: Uint8Array): boolean {
    const isEcho = isFromExercise(tag, this.context.settings.exercise);
    if (isEcho) this.context.counts.echoes++;
    return isEcho;
  }

  #shoot(kind: keyof typeof INTERACTIONS, encoded: Encoded, tag: Uint8Array): void {
    const idOf = (name: string): Identifier => this.#entities.get(name)?.id ?? this.heard.idOf(name) ?? NOBODY;
    if (this.#isEcho(tag)) return;
    const shot = usable(() => decodeShot(kind, encoded, idOf, this.context.settings));
    if (shot) this.send(shot);
    else this.context.counts.undecodable++;
  }

  #reflect(
    { name }: ObjectInstance,
    { motion, ...given }: ReturnType<typeof decodeEntity>,
    time: number | undefined,
  ): void {
    const { counts, settings, clock } = this.context;
    if (!this.#entities.has(name) && this.#entities.size >= settings.maxEntities) {
      counts.overLimit++;
      return;
    }
    const entity = this.#entities.get(name) ?? { name, reporter: new Reporter(settings), given: {} };
    this.#entities.set(name, entity);
    // To DIS, another identifier is another entity.
    if (given.id && textOf(given.id) !== textOf(entity.given.id ?? NOBODY)) this.#retire(entity);
    entity.given = { ...entity.given, ...given };
    if (motion) entity.known = { motion, seconds: clock && time !== undefined ? time : this.#now() };
    this.#report(entity);
  }

  /** By which the federation's objects move. */
  #now(): number {
    return this.context.clock?.now ?? this.context.wallSeconds();
  }

  /** Undefined until both its type and its place are known. */
  #stateOf(entity: Entity): EntityState | undefined {
    const { given, known } = entity;
    if (!given.type || !known) return undefined;
    entity.id ??= this.#identify(entity);
    const defaults = { alternateType: NO_TYPE, force: 0, marking: NO_MARKING, damage: 0 };
    const description = { ...defaults, ...given, type: given.type, id: entity.id };
    const motion = deadReckon(known.motion, Math.max(0, this.#now() - known.seconds));
    return { kind: 'entity', description, motion, isDeactivated: false };
  }

  /** Its own identifier, unless it has none or that is taken. The limit on entities leaves a number free. */
  #identify(entity: Entity): Identifier {
    const { site, application } = this.context.settings;
    let id = entity.given.id ?? NOBODY;
    while (id.number === 0 || this.#byId.has(textOf(id)) || this.heard.has(id)) {
      this.#lastNumber = (this.#lastNumber % LAST_NUMBER) + 1;
      id = { site, application, number: this.#lastNumber };
    }
    this.#byId.set(textOf(id), entity);
    return id;
  }

  #report(entity: Entity): void {
    const state = this.#stateOf(entity);
    if (state && entity.reporter.isDue(state, this.context.wallSeconds())) this.send(state);
  }

  #retire(entity: Entity): void {
    const state = entity.id && this.#stateOf(entity);
    if (!state) return;
    this.send({ ...state, isDeactivated: true });
    const id = textOf(state.description.id);
    this.#byId.delete(id);
    this.#retired.delete(id);
    this.#retired.set(id, this.context.wallSeconds());
    entity.id = undefined;
  }

  #remove(entity: Entity | undefined): void {
    if (!entity) return;
    this.#retire(entity);
    this.#entities.delete(entity.name);
  }
}
