import { type ObjectChange, SHOWN_DEPTH } from '../../bridge/messages.js';
import {
  type CreateOptions,
  type OwnedObject,
  OwnedObjects,
  type RegionOption,
  regionIn,
} from '../../bridge/owned-objects.js';
import type { Region } from '../../federate/envelope.js';
import type { RandomStream } from '../../random/index.js';
import { checkDelay, checkWhole, ModelError } from '../error.js';
import type { Context, Outside, PublishedObject, Values } from '../model.js';
import { copyData } from './data.js';
import type { Directory } from './directory.js';
import { type Event, type EventPool, Kind } from './event.js';
import type { Process } from './process.js';
import { VersionedMap } from './versioned-map.js';

/** Ends a chain of zero delays that would otherwise hold time still for ever. */
const DEEPEST_EVENT = 1_000_000;
const LAST_STREAM = 255;

export interface Creation {
  readonly type: string;
  readonly state: object;
}

/** The message of an interaction. */
export interface Publication {
  readonly interaction: string;
  readonly values: Values;
  readonly regions?: readonly Region[];
}

/** What a process does to an object. */
export interface ObjectAct {
  readonly change: ObjectChange;
  /** The change is a hand-over that the process has received. */
  readonly isTaken: boolean;
  /** How many events the process had sent. Unless the act is counted among them, its key does not tell. */
  readonly sentBefore: number;
}

/** The message of a hand-over to a process: the object, and what its handler is given. */
export interface Taking {
  readonly change: ObjectChange;
  readonly message: unknown;
}

export function messageToHandle({ kind, message }: Event): unknown {
  return kind === Kind.HandOver ? (message as Taking).message : message;
}

/** Checks what a handler sends and collects it. Nothing leaves until the handler has returned. */
export class HandlerContext implements Context {
  private cause: Event | undefined = undefined;
  private firstSent: Event | undefined = undefined;
  private lastSent: Event | undefined = undefined;
  private readonly objects: ReadonlyMap<string, PublishedObject>;

  constructor(
    private readonly directory: Directory,
    private readonly pool: EventPool,
  ) {
    this.objects = new Map(directory.model.outside?.objects?.map((object) => [object.name, object]));
  }

  open(cause: Event): void {
    this.cause = cause;
    this.firstSent = undefined;
    this.lastSent = undefined;
  }

  /** Returns the first thing that the handler sent. */
  close(): Event | undefined {
    this.cause = undefined;
    return this.firstSent;
  }

  private get event(): Event {
    if (this.cause === undefined) throw new ModelError('A context can be used only while its handler runs');
    return this.cause;
  }

  get now(): number {
    return this.event.time;
  }

  get name(): string {
    return this.event.target.name;
  }

  get random(): RandomStream {
    return this.event.target.stream(0);
  }

  stream(index: number): RandomStream {
    return this.event.target.stream(checkWhole('The number of a stream', index, 0, LAST_STREAM));
  }

  send(to: string, delay: number, message?: unknown): void {
    const target = this.directory.receiver(to);
    this.checkLink(target, delay);
    this.post(Kind.Message, target, delay, copyData(message));
  }

  schedule(delay: number, message?: unknown): void {
    this.post(Kind.Message, this.event.target, delay, copyData(message));
  }

  create(name: string, delay: number, type: string, state: object): void {
    if (!this.directory.types.has(type)) throw new ModelError(`"${type}" is not among the model's \`types\``);
    const target = this.directory.receiver(name);
    this.checkLink(target, delay);
    this.post(Kind.Create, target, delay, { type, state: copyData(state) } satisfies Creation);
  }

  setLookahead(to: string, lookahead: number): void {
    const { target: process, time } = this.event;
    const declared = process.links?.get(this.directory.receiver(to));
    if (declared === undefined) throw new ModelError(`There is no link from "${process.name}" to "${to}"`);
    checkDelay('A lookahead', lookahead);
    const raises = process.raises ?? [];
    const old = raises.find((raise) => raise.to === to);
    const floor = old ? Math.max(old.floor, time + old.lookahead) : 0;
    const raise = { to, lookahead: Math.max(lookahead, declared), floor };
    process.raises = [...raises.filter((other) => other !== old), raise];
  }

  sendInteraction(interaction: string, delay: number, values: Values, options?: RegionOption): void {
    const { lookahead, sends } = this.outside();
    if (!sends?.includes(interaction)) throw new ModelError(`"${interaction}" is not among \`outside.sends\``);
    if (delay < lookahead) throw this.tooSoon(`"${interaction}"`, delay, lookahead);
    const region = options && regionIn('sendInteraction', options);
    const publication: Publication = { interaction, values: copyData(values), ...(region && { regions: [region] }) };
    this.post(Kind.Interaction, this.event.target, delay, publication);
  }

  createObject(objectClass: string, values: Values, options: CreateOptions = {}): string {
    const { publishes } = this.outside();
    if (!publishes?.includes(objectClass)) throw new ModelError(`"${objectClass}" is not among \`outside.publishes\``);
    if (this.objects.has(options.name ?? ''))
      throw new ModelError(`\`outside.objects\` has a "${options.name}" already`);
    const change = this.owned().create(objectClass, copyData(values), options, this.event.target.sentCount);
    this.act(change);
    return change.object;
  }

  updateAttributes(object: string, values: Values, options: RegionOption = {}): void {
    const { target: process, time } = this.event;
    const declared = this.objects.get(object);
    if (process.objects?.entries.has(object)) {
      const change = this.owned().update(object, copyData(values), options);
      if (change) this.act(change);
      return;
    }
    if (declared?.process !== this.name) {
      throw new ModelError(`\`outside.objects\` gives "${this.name}" no object named "${object}", and it owns none`);
    }
    const unknown = Object.keys(values).find((attribute) => !declared.attributes.includes(attribute));
    if (unknown !== undefined) throw new ModelError(`"${unknown}" is not among the attributes of "${object}"`);
    if (regionIn('updateAttributes', options))
      throw new ModelError(`To have a region, "${object}" must come from \`createObject\``);
    if (Object.values(values).every((value) => value === undefined)) return;
    const change = { kind: 'update', object, objectClass: declared.objectClass, values: copyData(values) } as const;
    const act: ObjectAct = { change, isTaken: false, sentBefore: process.sentCount };
    const stamp = time + this.outside().lookahead;
    this.append(this.pool.make(Kind.Update, stamp, SHOWN_DEPTH, process, process.shownCount++, process, act));
  }

  deleteObject(object: string): void {
    this.act(this.owned().delete(object));
  }

  handOver(object: string, to: string, delay: number = this.outside().lookahead): void {
    const { lookahead, name } = this.outside();
    if (delay < lookahead) throw this.tooSoon(`"${object}"`, delay, lookahead);
    this.act(this.owned().handOver(object, to, name), delay);
  }

  /** Makes an object the process's own, before its handler hears of it. */
  take(change: ObjectChange): void {
    this.owned().take(change);
    this.note(Kind.Update, this.now, {
      change,
      isTaken: true,
      sentBefore: this.event.target.sentCount,
    } satisfies ObjectAct);
  }

  output(value: unknown): void {
    this.note(Kind.Output, this.now, copyData(value));
  }

  onCommit(action: () => void): void {
    if (typeof action !== 'function') throw new ModelError(`\`onCommit\` needs a function, not ${String(action)}`);
    this.note(Kind.Action, this.now, action);
  }

  private outside(): Outside {
    const { outside } = this.directory.model;
    if (!outside) throw new ModelError('The model declares no `outside`');
    return outside;
  }

  private owned(): OwnedObjects {
    const process = this.event.target;
    const set = (name: string, object?: OwnedObject): void => {
      process.objects = (process.objects ?? new VersionedMap<OwnedObject>()).with(name, object);
    };
    return new OwnedObjects({ get: (name) => process.objects?.entries.get(name), set, delete: set }, process.name);
  }

  private act(change: ObjectChange, delay: number = this.outside().lookahead): void {
    const { target, time } = this.event;
    if (time + delay === time) throw new ModelError(`At time ${time}, a delay of ${delay} is lost in rounding`);
    this.post(Kind.Update, target, delay, { change, isTaken: false, sentBefore: target.sentCount } satisfies ObjectAct);
  }

  private checkLink(target: Process, delay: number): void {
    const sender = this.event.target;
    const lookahead = this.directory.lookahead(sender, target);
    if (lookahead === undefined) throw new ModelError(`There is no link from "${sender.name}" to "${target.name}"`);
    if (delay < lookahead) throw this.tooSoon(`to "${target.name}"`, delay, lookahead);
    if (sender.raises !== undefined) this.checkRaise(target, delay);
  }

  private checkRaise(target: Process, delay: number): void {
    const raise = this.event.target.raises?.find(({ to }) => to === target.name);
    if (raise && (delay < raise.lookahead || this.now + delay < raise.floor)) {
      throw this.tooSoon(`to "${target.name}"`, delay, Math.max(raise.lookahead, raise.floor - this.now));
    }
  }

  private tooSoon(what: string, delay: number, lookahead: number): ModelError {
    return new ModelError(`"${this.name}" sent ${what} with a delay of ${delay}, below the lookahead of ${lookahead}`);
  }

  private post(kind: Kind, target: Process, delay: number, message: unknown): void {
    const cause = this.event;
    const time = cause.time + delay;
    if (!(delay >= 0 && Number.isFinite(time)))
      throw new ModelError(`A delay of ${delay} is not a finite number from 0 up`);
    const depth = time === cause.time ? cause.depth + 1 : 0;
    if (depth > DEEPEST_EVENT) {
      throw new ModelError(`Time stands still: ${DEEPEST_EVENT} zero delays in a row, the last to "${target.name}"`);
    }
    this.append(this.pool.make(kind, time, depth, cause.target, cause.target.sentCount++, target, message));
  }

  /** For what nobody orders by key. It takes no count, so watching a model leaves its digest as it was. */
  private note(kind: Kind, time: number, message: unknown): void {
    const { target } = this.event;
    this.append(this.pool.make(kind, time, 0, target, 0, target, message));
  }

  private append(event: Event): void {
    if (this.lastSent === undefined) this.firstSent = event;
    else this.lastSent.sibling = event;
    this.lastSent = event;
  }
}
