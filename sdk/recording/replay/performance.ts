// Plays the entries of one act, in order.
import { hasCode, RtiError } from '../../../proto/error.js';
import { NO_BYTES } from '../../../proto/wire.js';
import { regionsOf } from '../../federate/envelope.js';
import { type Entry, type EntryOf, isMessage, isStamped, type MessageEntry } from '../entries.js';
import { Interpreter, type RecordedMessage } from '../events.js';
import { Cursor } from './cursor.js';
import { playPoint } from './points.js';
import type { Restores } from './restores.js';
import type { Act, Restore } from './script.js';
import type { Stage } from './stage.js';
import type { StandIn } from './stand-in.js';
import { Tempo } from './tempo.js';
import { describeTransfer, type Transfer, transferOf } from './transfers.js';

interface RecordedObject {
  readonly handle: number;
  /** The name that it has in the replay. */
  readonly name: string;
  /** By attribute, those of whom the recording has told that they have owned it. */
  readonly owners: Map<number, readonly string[]>;
}

/** Gives the attributes that it had never owned. */
function addOwner({ owners }: RecordedObject, name: string, attributes: readonly number[]): number[] {
  const added = attributes.filter((attribute) => !owners.get(attribute)?.includes(name));
  for (const attribute of added) owners.set(attribute, [...(owners.get(attribute) ?? []), name]);
  return added;
}

/** The positions of what has happened and has not been undone when an act begins. */
function historyOf({ restore }: Act): { first: number; last: number }[] {
  const save = restore?.save;
  return save ? [...historyOf(save.act), { first: save.act.first, last: save.position }] : [];
}

export class Performance {
  readonly #interpreter: Interpreter;
  readonly #cursor: Cursor;
  readonly #tempo: Tempo;
  /** By recorded name, the objects that exist. */
  readonly #objects = new Map<string, RecordedObject>();

  constructor(
    private readonly stage: Stage,
    private readonly act: Act,
    private readonly restores: Restores,
  ) {
    this.#interpreter = new Interpreter(stage.file);
    this.#cursor = new Cursor(stage.file);
    this.#tempo = new Tempo(stage, act, restores, this.#cursor);
  }

  /** An act that has a `next` restore ends in `Interrupted`. */
  async run(next: Restore | undefined): Promise<void> {
    const cursor = this.#cursor;
    const history = historyOf(this.act);
    try {
      while (this.stage.cast.size > 0 && cursor.position < this.act.last) {
        this.stage.waiting.check();
        const entry = cursor.take();
        const { position } = cursor;
        if (!entry) {
          if ((await cursor.ahead(position + 1)).length === 0) break;
        } else if (
          !this.#tempo.isCatchingUp ||
          history.some(({ first, last }) => first <= position && position <= last)
        )
          await this.#take(entry);
      }
    } finally {
      await cursor.close();
    }
    if (!next) return;
    await this.#tempo.cue();
    await this.restores.bringAbout(next);
  }

  async #take(entry: Entry): Promise<void> {
    const { cast, federation } = this.stage;
    const { position } = this.#cursor;
    const member = 'sender' in entry ? cast.get(entry.sender) : undefined;
    const standIn = member && position > member.played ? member : undefined;
    if (standIn?.isSaving) await this.stage.waiting.until(() => !standIn.isSaving, 'the save');
    if (!isMessage(entry)) this.#interpreter.eventOf(entry);
    this.#tempo.follow(entry);
    if (isMessage(entry)) {
      if (standIn) await this.#send(standIn, entry);
      else if (!member) await this.#checkOwner(entry);
      if (entry.kind === 'deletion' && this.#objectOf(entry)) this.#objects.delete(entry.name);
    } else if (entry.kind === 'registered') await this.#register(standIn, entry);
    else if (entry.kind === 'ownership' || entry.kind === 'acquired') await this.#transfer(standIn, entry);
    else if (entry.kind === 'resigned') await this.#resign(standIn, entry);
    else if ((entry.kind === 'reserved' || entry.kind === 'released') && standIn) {
      await this.#tempo.cue(standIn);
      await standIn.holdings[entry.kind === 'reserved' ? 'reserve' : 'release'](entry.names);
    } else if (entry.kind === 'retracted' && standIn)
      await this.#attempt(standIn, 'retract a saved message', () => standIn.retract(entry.retraction));
    else if (entry.kind === 'saved') await this.#tempo.save();
    else if (entry.kind === 'announced' || entry.kind === 'achieved' || entry.kind === 'synchronized')
      await playPoint(this.stage, this.#tempo, standIn, entry);
    if (!standIn) return;
    standIn.played = position;
    const { last, resignation } = standIn.role;
    const hasSentAll = last === position || (entry.kind === 'resigned' && this.stage.script.sentBefore.has(position));
    if (resignation && position >= resignation.position && hasSentAll) {
      await standIn.leave(federation);
      cast.delete(standIn.name);
    } else if (this.#tempo.isBatchFull) await this.#tempo.endBatch();
  }

  #objectOf({ name, object }: { name: string; object: number }): RecordedObject | undefined {
    const known = this.#objects.get(name);
    return known?.handle === object ? known : undefined;
  }

  async #send(standIn: StandIn, entry: MessageEntry): Promise<void> {
    if (standIn.sentEarly.size > 0 && standIn.sentEarly.has(identityOf(entry, this.#cursor.position))) return;
    if (entry.cue > 0 || this.stage.audience.isExpected || !isStamped(entry)) await this.#tempo.cue(standIn);
    if (isStamped(entry) && standIn.isResuming) {
      await this.#tempo.advance();
      await this.stage.waiting.until(() => !standIn.isResuming, `the saved advance of ${standIn.name} to be granted`);
    }
    await this.#sendNow(standIn, entry);
  }

  async #sendNow(standIn: StandIn, entry: MessageEntry): Promise<void> {
    const message = this.#interpreter.eventOf(entry) as RecordedMessage;
    const object = entry.object ? this.#objectOf(entry)?.name : undefined;
    const objectClass = entry.object ? this.#interpreter.catalogue.objectClass(entry.objectClass).name : '';
    // A message can be stamped later than its object's deletion. No constrained federate got it.
    const isOrphan = entry.object !== 0 && object === undefined;
    if (isOrphan || !(await standIn.sender.send(message, object, objectClass))) {
      this.stage.skipped++;
      if (!isOrphan)
        this.stage.audience.diverge(
          standIn.name,
          `could not send its ${entry.kind} of ${object}, which is gone or is another's`,
        );
      return;
    }
    this.stage.messages++;
    standIn.isAhead = true;
    this.#tempo.addToBatch(entry);
  }

  /** Sends what its federate had sent before the present entry, and could not send after it. */
  async #sendEarly(standIn: StandIn): Promise<void> {
    const { position } = this.#cursor;
    const due = this.stage.script.sentBefore.get(position);
    if (!due) return;
    for (const [index, entry] of (await this.#cursor.ahead(due.until)).entries()) {
      if (!isStamped(entry) || entry.sender !== standIn.name || entry.transfers > due.transfers) continue;
      const identity = identityOf(entry, position + 1 + index);
      if (standIn.sentEarly.has(identity)) continue;
      await this.#sendNow(standIn, entry);
      standIn.sentEarly.add(identity);
    }
  }

  async #register(standIn: StandIn | undefined, entry: EntryOf<'registered'>): Promise<void> {
    const { position } = this.#cursor;
    const { renamed } = this.stage;
    const act = this.stage.script.acts.findLast(({ first }) => first <= position);
    // The objects that a restore lists are there already.
    const isRestored = entry.cue === 0 && act?.restore !== undefined;
    if (isRestored && act.restore.save) return;
    if (standIn) {
      const { catalogue } = this.#interpreter;
      const view = catalogue.objectClass(entry.objectClass);
      const nameOf = (attribute: number): string => view.member(attribute).name;
      const registration = {
        className: view.name,
        name: entry.name,
        attributes: entry.attributes.map(nameOf),
        regions: new Map(entry.regions.map((one) => [nameOf(one.attribute), regionsOf(catalogue.model, one.regions)])),
      };
      if (isRestored) {
        standIn.sender.adopt(registration, new Map(entry.regions.map((one) => [nameOf(one.attribute), one.handles])));
      } else {
        await this.#tempo.cue(standIn);
        const name = await standIn.sender.register(registration);
        if (name === entry.name) renamed.delete(position);
        else renamed.set(position, name);
      }
    }
    const owners = new Map(entry.attributes.map((attribute) => [attribute, [entry.sender]]));
    this.#objects.set(entry.name, { handle: entry.object, name: renamed.get(position) ?? entry.name, owners });
  }

  /** A real federate that updates what it neither registered nor is recorded to acquire must have got it somehow. */
  async #checkOwner(entry: MessageEntry): Promise<void> {
    const { sender, kind, values } = entry;
    const object = this.#objectOf(entry);
    const { audience } = this.stage;
    if (!object || kind === 'interaction' || this.act.restore || !audience.names.has(sender)) return;
    const { catalogue } = this.#interpreter;
    const used = kind === 'update' ? values.map(({ handle }) => handle) : [catalogue.model.privilegeToDelete];
    const attributes = addOwner(object, sender, used);
    if (attributes.length === 0) return;
    await this.#tempo.cue();
    const transfer = transferOf({ ...entry, kind: 'acquired', service: '', attributes, tag: NO_BYTES }, catalogue);
    await audience.waitForTransfer({ ...transfer, object: object.name }, ', which does not hold that transfer');
  }

  async #transfer(standIn: StandIn | undefined, entry: EntryOf<'ownership' | 'acquired'>): Promise<void> {
    const object = this.#objectOf(entry);
    if (object && entry.kind === 'acquired') addOwner(object, entry.sender, entry.attributes);
    const transfer: Transfer = {
      ...transferOf(entry, this.#interpreter.catalogue),
      ...(object && { object: object.name }),
    };
    if (standIn) {
      await this.#tempo.cue(standIn);
      await this.#sendEarly(standIn);
      await this.#attempt(standIn, describeTransfer(transfer), () => standIn.holdings.transfer(transfer));
    } else if (!this.#tempo.isCatchingUp && this.stage.audience.names.has(entry.sender)) {
      await this.#tempo.cue();
      await this.stage.audience.waitForTransfer(transfer);
    }
  }

  /** For what the RTI refuses if the others have not done as they did. */
  async #attempt(standIn: StandIn, what: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.stage.waiting.check();
      if (!(error instanceof RtiError) || hasCode(error, 'NotConnected')) throw error;
      this.stage.audience.diverge(standIn.name, `could not ${what}: ${error.message}`);
    }
  }

  /** A stand-in stays until its last entry, through any resignation but the last. */
  async #resign(standIn: StandIn | undefined, { sender, deleted }: EntryOf<'resigned'>): Promise<void> {
    if (standIn) {
      await this.#tempo.cue(standIn);
      await this.#sendEarly(standIn);
    }
    if (this.stage.cast.get(sender)?.role.resignation?.position === this.#cursor.position) return;
    for (const name of deleted) {
      await standIn?.sender.delete(this.#objects.get(name)?.name ?? name);
      this.#objects.delete(name);
    }
    if (this.stage.script.tellsOwnership) await standIn?.holdings.divestAll();
  }
}

/** The same for a message that was pending in a save and for its copy after a restore. */
function identityOf({ pending }: MessageEntry, position: number): number {
  return pending > 0 ? -pending : position;
}
