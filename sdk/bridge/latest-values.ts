import type { Handle } from '../../fom/index.js';
import { append, ensure } from '../../proto/collections.js';
import type { Region } from '../federate/envelope.js';
import type { Federate } from '../federate/index.js';
import { writeObjectTag } from './object-tag.js';
import type { Outgoing } from './publisher.js';

export interface SavedValues {
  /** As of the committed updates. */
  readonly values: Map<Handle, Uint8Array>;
  regions: readonly Region[] | undefined;
  /** The time of the latest event whose update has ever left. */
  lastSentAt: number;
}

/** A request that is not done with: the asker has missed the updates that left before it, and some may yet commit. */
export interface Owed {
  readonly attributes: Set<Handle>;
  readonly tags: Set<string>;
  readonly lastSentAt: number;
}

export interface SavedLatestValues {
  readonly objects: Map<string, SavedValues>;
  readonly owed: Map<string, Owed>;
}

/** The committed values of a federate's objects, with which it answers requests. */
export class LatestValues {
  state: SavedLatestValues = { objects: new Map(), owed: new Map() };
  /** By object, the updates that have left and may be retracted, in order. */
  private readonly uncommitted = new Map<string, Outgoing[]>();

  constructor(
    private readonly federate: Federate,
    /** Whether the federate still owns an object. */
    readonly owns: (object: string) => boolean,
  ) {}

  get owesAnswers(): boolean {
    return this.state.owed.size > 0;
  }

  sent(outgoing: Outgoing, committed: number): void {
    const { message, sentAt } = outgoing;
    if ('interaction' in message) return;
    const { object, regions } = message;
    const { objects, owed } = this.state;
    if (!this.owns(object)) {
      for (const table of [objects, owed, this.uncommitted]) table.delete(object);
      return;
    }
    const latest = ensure(objects, object, () => ({ values: new Map(), regions, lastSentAt: sentAt }));
    latest.regions = regions;
    latest.lastSentAt = Math.max(latest.lastSentAt, sentAt);
    append(this.uncommitted, object, outgoing);
    this.catchUp(object, committed);
  }

  cancel(outgoing: Outgoing): void {
    const updates = 'object' in outgoing.message ? (this.uncommitted.get(outgoing.message.object) ?? []) : [];
    const index = updates.lastIndexOf(outgoing);
    if (index >= 0) updates.splice(index, 1);
  }

  /** The events before `time` are final. */
  answer(object: string, attributes: readonly Handle[], tags: readonly string[], time: number): void {
    const latest = this.state.objects.get(object);
    if (!latest) return;
    this.catchUp(object, time);
    this.repeat(object, attributes, tags);
    if (latest.lastSentAt < time) return;
    const before = this.state.owed.get(object);
    this.state.owed.set(object, {
      attributes: new Set([...(before?.attributes ?? []), ...attributes]),
      tags: new Set([...(before?.tags ?? []), ...tags]),
      lastSentAt: latest.lastSentAt,
    });
  }

  /** Answers again where the events before `time` have changed what was asked for. */
  answerAgain(time: number): void {
    for (const object of this.state.owed.keys()) this.catchUp(object, time);
  }

  commit(time: number): void {
    this.answerAgain(time);
    for (const [object, { lastSentAt }] of this.state.owed) if (lastSentAt < time) this.state.owed.delete(object);
  }

  /** Nothing that is uncommitted may be left. */
  save(): SavedLatestValues {
    for (const object of this.uncommitted.keys()) this.fold(object, Number.POSITIVE_INFINITY);
    return this.state;
  }

  restore(saved: SavedLatestValues | undefined): void {
    this.state = saved ?? { objects: new Map(), owed: new Map() };
    this.uncommitted.clear();
  }

  private catchUp(object: string, time: number): void {
    const changed = this.fold(object, time);
    const owed = this.state.owed.get(object);
    if (owed)
      this.repeat(
        object,
        changed.filter((handle) => owed.attributes.has(handle)),
        [...owed.tags],
      );
  }

  /** Takes in the updates of the events before `time`, and gives the attributes that they changed. */
  private fold(object: string, time: number): Handle[] {
    const updates = this.uncommitted.get(object) ?? [];
    const later = updates.findIndex(({ sentAt }) => sentAt >= time);
    if (later < 0) this.uncommitted.delete(object);
    const changes = (later < 0 ? updates : updates.splice(0, later)).flatMap(({ values }) => [...values]);
    for (const [handle, bytes] of changes) this.state.objects.get(object)?.values.set(handle, bytes);
    return changes.map(([handle]) => handle);
  }

  /** In receive order, and marked so that the models which have not asked pass over it. */
  private repeat(object: string, attributes: readonly Handle[], answers: readonly string[]): void {
    const { values = [], regions } = this.state.objects.get(object) ?? {};
    const wanted = new Map([...values].filter(([handle]) => attributes.includes(handle)));
    if (wanted.size > 0)
      this.federate.updateAttributeValues(object, wanted, { tag: writeObjectTag({ regions, answers }) });
  }
}
