import { messageOf } from '../../../proto/error.js';
import type { KernelBridge } from '../../bridge/bridge.js';
import { type Message, SHOWN_DEPTH, subjectOf } from '../../bridge/messages.js';
import type { Outgoing } from '../../bridge/publisher.js';
import { ModelError } from '../error.js';
import { actOf, outgoingOf } from '../kernel/effects.js';
import { type Event, Kind } from '../kernel/event.js';
import type { Outlet } from '../kernel/partition.js';
import type { Counters } from '../report.js';
import { packEvent } from './split.js';

/** Retraction handles of messages that are out although their causes are undone, by `labelOf`, in sending order. */
export type Orphans = Map<string, number[]>;

function isShown({ kind, depth }: Event): boolean {
  return kind === Kind.Update && depth === SHOWN_DEPTH;
}

/** Saves of version 1 hold these, so the updates of `outside.objects` keep the label that they had there. */
function labelOf(event: Event, sentAt: number): string {
  const { kind, count, sender } = event;
  if (isShown(event)) return `${sentAt} ${kind} 0 ${sender.name}`;
  return `${sentAt} ${kind === Kind.Update ? 'act' : kind} ${count} ${sender.name}`;
}

/** Bytes that sort as a sequential run would send: by the event that sends, and then by the handler's own order. */
function tieOrderOf(sent: Event, { time, depth, sender, count }: Event): Uint8Array {
  const name = Buffer.from(`${sender.name}\0`, 'utf16le').swap16();
  const bytes = Buffer.allocUnsafe(36 + name.length);
  // The bits of a number from 0 up sort as it does. A start has a depth of -1.
  let at = bytes.writeUInt32BE(depth + 1, bytes.writeDoubleBE(time + 0));
  at = bytes.writeDoubleBE(count, at + name.copy(bytes, at));
  at = bytes.writeDoubleBE(actOf(sent)?.sentBefore ?? sent.count, at);
  bytes.writeDoubleBE(isShown(sent) ? sent.count : Number.POSITIVE_INFINITY, at);
  return bytes;
}

/** Hands the bridge a partition's interactions, acts on objects and far events, and takes them back on rollback. */
export class Departures implements Outlet {
  /**
   * A save undoes all that is speculative, but may not retract. Until `release`, a message that is cancelled stays out
   * as an orphan, and one that is sent again adopts its orphan.
   */
  orphans: Orphans | undefined;
  /** Events are used again, but then an entry is replaced before it is read. */
  private readonly sent = new WeakMap<Event, Outgoing>();
  /** What could not be sent. Like any failure of a handler, that counts only if its cause commits. */
  private readonly refused = new Map<Event, { sentAt: number; cause: unknown }>();

  constructor(
    private readonly bridge: () => KernelBridge,
    /** The class that carries events to each place of a split model. */
    private readonly inboxClasses: readonly string[],
    private readonly counters: Counters,
  ) {}

  send(event: Event, sentAt: number, cause: Event): void {
    try {
      const isTaken = actOf(event)?.isTaken;
      const retraction = isTaken ? undefined : this.orphans?.get(labelOf(event, sentAt))?.shift();
      // Only its own parts hear a split model's events, and they go by the keys.
      const tieOrder = event.kind <= Kind.Create ? undefined : tieOrderOf(event, cause);
      this.sent.set(event, this.bridge().outbox.send(this.messageOf(event), { sentAt, isTaken, tieOrder, retraction }));
    } catch (cause) {
      this.refused.set(event, { sentAt, cause });
    }
  }

  cancel(event: Event, sentAt: number): void {
    const outgoing = this.sent.get(event);
    if (this.refused.delete(event) || !outgoing) return;
    this.bridge().outbox.cancel(outgoing);
    const { retraction } = outgoing;
    if (retraction === undefined) return;
    if (this.orphans) {
      const label = labelOf(event, sentAt);
      this.orphans.set(
        label,
        [...(this.orphans.get(label) ?? []), retraction].sort((a, b) => a - b),
      );
    } else this.retract(retraction);
  }

  /** Retracts the orphans that are left. */
  release(): void {
    for (const retractions of this.orphans?.values() ?? [])
      for (const retraction of retractions) this.retract(retraction);
    this.orphans = undefined;
  }

  /** Throws if something that an event before `time` sent was refused. */
  checkBefore(time: number): void {
    for (const [event, { sentAt, cause }] of this.refused) {
      if (sentAt >= time) continue;
      const what = event.kind <= Kind.Create ? `to "${event.target.name}"` : `"${subjectOf(outgoingOf(event))}"`;
      throw new ModelError(`"${event.sender.name}" could not send ${what} at time ${sentAt}: ${messageOf(cause)}`, {
        cause,
      });
    }
  }

  private retract(retraction: number): void {
    this.counters.retractions++;
    this.bridge().retract(retraction);
  }

  private messageOf(event: Event): Message {
    if (event.kind > Kind.Create) return outgoingOf(event);
    const { time, key, target } = event;
    return { time, key, interaction: this.inboxClasses[target.place] ?? '', values: packEvent(event) };
  }
}
