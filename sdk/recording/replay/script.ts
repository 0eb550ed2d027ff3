// What a replay must know of a whole recording before it starts. A position counts entries from 1.
import type { ObjectModel } from '../../../fom/index.js';
import { append } from '../../../proto/collections.js';
import type { Bound, LogicalTime } from '../../../proto/generated/common.js';
import { readyLabel } from '../../../proto/start.js';
import { precedes, timeDomain } from '../../../proto/time.js';
import { type Entry, type EntryOf, isStamped, type StampedEntry } from '../entries.js';
import { RecordingError } from '../error.js';
import type { Interpreter } from '../events.js';
import { type RecordingSummary, survey } from '../summary.js';

export interface Role {
  regulates: boolean;
  /** The position of its last entry, which may be a message stamped later than its resignation. */
  last: number;
  /** Its last resignation, and whether its objects went with it. One before a restore does not count. */
  resignation: { position: number; deletes: boolean } | undefined;
  /** How often it achieves each synchronization point. */
  readonly achievements: Map<string, number>;
  /** The classes of the objects that it acquires. */
  readonly acquires: Set<string>;
  /** Where it first calls `startWith`. */
  ready?: { readonly position: number; readonly entry: EntryOf<'announced'> };
}

/** A position at which time is lower than just before, because a regulator has started behind the others. */
export interface Setback {
  readonly position: number;
  /** The lowest that time is from here on. */
  readonly bound: Bound;
}

export interface Save {
  readonly position: number;
  readonly act: Act;
  readonly label: string;
  readonly time: LogicalTime | undefined;
  /** Undefined for an operator. */
  readonly requester: string | undefined;
  /** The time of each constrained federate. */
  readonly times: ReadonlyMap<string, LogicalTime>;
}

export interface Restore {
  readonly label: string;
  readonly requester: string | undefined;
  /** Undefined if it was made before the recording began. */
  readonly save: Save | undefined;
}

/** The entries from the beginning or a restore up to the next restore or the end. */
export interface Act {
  readonly first: number;
  /** A recording that is still being written is played only as far as it went when it was read. */
  last: number;
  readonly restore: Restore | undefined;
  /** In order, with rising bounds. */
  readonly setbacks: Setback[];
}

/**
 * A stamped message stands where it is delivered, but has to be sent while its sender owns the attributes. So before
 * an ownership call or a resignation, the sender's messages up to `until` with no more than so many `transfers` are due.
 */
export interface SentBefore {
  readonly transfers: number;
  readonly until: number;
}

export interface Script extends RecordingSummary {
  readonly federation: string;
  readonly model: ObjectModel;
  /** False if an earlier release wrote it, or served it. */
  readonly tellsOwnership: boolean;
  readonly roles: ReadonlyMap<string, Role>;
  readonly acts: readonly Act[];
  readonly saves: readonly Save[];
  /** By the position of the call. */
  readonly sentBefore: ReadonlyMap<number, SentBefore>;
}

/** The bound that the federation had reached at an entry, if the entry tells. */
export function markOf(entry: Entry, final: Bound): Bound | undefined {
  if (entry.kind === 'progress') return entry.bound ?? final;
  return isStamped(entry) ? { time: entry.time, open: false } : undefined;
}

export function finalBound(timeImplementation = ''): Bound {
  return { time: timeDomain(timeImplementation).final, open: false };
}

export function cannotReplay(file: string, cause: string): RecordingError {
  return new RecordingError('CannotReplay', `${file} cannot be replayed: ${cause.replace(/\.$/, '')}.`);
}

class ScriptReader {
  readonly roles = new Map<string, Role>();
  readonly saves: Save[] = [];
  readonly sentBefore = new Map<number, SentBefore>();
  #act: Act = { first: 1, last: 0, restore: undefined, setbacks: [] };
  readonly acts = [this.#act];
  tellsOwnership = false;
  movesOwnership = false;
  readonly #points = new Set<string>();
  /** Each sender's ownership calls and resignations in this act. Object 0 stands for any. */
  readonly #transfers = new Map<string, { position: number; object: number }[]>();
  readonly #requests = new Map<string, EntryOf<'operation'>>();
  #savers: EntryOf<'operation'>[] = [];
  #final = finalBound();
  #mark: Bound | undefined;
  #position = 0;

  constructor(private readonly file: string) {}

  take(entry: Entry, interpreter: Interpreter): void {
    this.#position++;
    if (entry.kind === 'began') {
      this.#final = finalBound(entry.timeImplementation);
      this.tellsOwnership = entry.detailed;
    } else if (entry.kind === 'announced') this.#points.add(entry.label);
    else if (entry.kind === 'synchronized') this.#points.delete(entry.label);
    else if (entry.kind === 'operation' && entry.service === 'federateSaveBegun') this.#savers.push(entry);
    else if (entry.kind === 'operation') this.#requests.set(entry.service, entry);
    else if (entry.kind === 'saved') this.#saved(entry);
    else if (entry.kind === 'restored') this.#restored(entry);
    else if (entry.kind === 'ownership' || entry.kind === 'resigned') this.#transferred(entry);
    else if (isStamped(entry)) this.#sent(entry);
    this.#act.last = this.#position;
    this.#followTime(entry);
    if ('sender' in entry) this.#followRole(entry);
    if (entry.kind === 'ownership' && entry.service.startsWith('attributeOwnershipAcquisition'))
      this.roles.get(entry.sender)?.acquires.add(interpreter.catalogue.objectClass(entry.objectClass).name);
  }

  #requesterOf(service: string, label: string): string | undefined {
    const request = this.#requests.get(service);
    this.#requests.delete(service);
    return request?.label === label ? request.sender : undefined;
  }

  #saved({ label }: EntryOf<'saved'>): void {
    const savers = this.#savers.splice(0);
    this.saves.push({
      position: this.#position,
      act: this.#act,
      label,
      time: savers.at(-1)?.time,
      requester: this.#requesterOf('requestFederationSave', label),
      times: new Map(savers.flatMap(({ sender, reached }) => (reached === undefined ? [] : [[sender, reached]]))),
    });
  }

  #restored({ label, whole }: EntryOf<'restored'>): void {
    const save = this.saves.findLast((earlier) => earlier.label === label);
    if (!this.tellsOwnership) throw cannotReplay(this.file, `an earlier release recorded its restore of "${label}"`);
    if (save && !whole) throw cannotReplay(this.file, `it lacks the messages that were pending in the save "${label}"`);
    const restore = { label, requester: this.#requesterOf('requestFederationRestore', label), save };
    this.#act = { first: this.#position, last: this.#position, restore, setbacks: [] };
    this.acts.push(this.#act);
    this.#mark = undefined;
    this.#transfers.clear();
    for (const role of this.roles.values()) role.resignation = undefined;
  }

  #transferred(entry: EntryOf<'ownership' | 'resigned'>): void {
    const object = entry.kind === 'ownership' ? entry.object : 0;
    append(this.#transfers, entry.sender, { position: this.#position, object });
    this.movesOwnership ||= entry.kind === 'ownership';
  }

  #sent({ sender, object, transfers: before }: StampedEntry): void {
    const all = this.#transfers.get(sender) ?? [];
    for (let transfers = before; transfers < all.length; transfers++) {
      const call = all[transfers];
      if (call?.object !== 0 && call?.object !== object) continue;
      this.sentBefore.set(call.position, { transfers, until: this.#position });
    }
  }

  #followTime(entry: Entry): void {
    const mark = markOf(entry, this.#final);
    if (!mark) return;
    const { setbacks } = this.#act;
    if (this.#mark && precedes(mark, this.#mark)) {
      while (!precedes(setbacks.at(-1)?.bound ?? { time: -1, open: false }, mark)) setbacks.pop();
      setbacks.push({ position: this.#position, bound: mark });
    }
    this.#mark = mark;
  }

  #followRole(entry: Extract<Entry, { sender: string }>): void {
    const position = this.#position;
    const role: Role = this.roles.get(entry.sender) ?? {
      regulates: false,
      last: 0,
      resignation: undefined,
      achievements: new Map(),
      acquires: new Set(),
    };
    this.roles.set(entry.sender, role);
    role.last = position;
    role.regulates ||=
      isStamped(entry) ||
      (entry.kind === 'joined' && entry.regulating) ||
      (entry.kind === 'declared' && entry.service === 'enableTimeRegulation');
    if (entry.kind === 'joined') role.resignation = undefined;
    if (entry.kind === 'resigned') role.resignation = { position, deletes: entry.deleted.length > 0 };
    if (entry.kind === 'announced' && entry.label === readyLabel(entry.sender)) role.ready ??= { position, entry };
    if (entry.kind === 'achieved' && this.#points.has(entry.label))
      role.achievements.set(entry.label, (role.achievements.get(entry.label) ?? 0) + 1);
  }
}

export async function readScript(file: string): Promise<Script> {
  const reader = new ScriptReader(file);
  const summary = await survey(file, (entry, interpreter) => reader.take(entry, interpreter));
  const { federation, model } = summary;
  if (federation === undefined || !model) throw cannotReplay(file, 'it ends before the federation begins');
  const { tellsOwnership, roles, acts, saves, sentBefore } = reader;
  // Where nothing changes hands, a stand-in can as well stay until its last message is due.
  if (!reader.movesOwnership) sentBefore.clear();
  return { ...summary, federation, model, tellsOwnership, roles, acts, saves, sentBefore };
}
