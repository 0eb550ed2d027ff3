import { Heap, type HeapNode } from '../../proto/heap.js';
import type { LatestValues } from './latest-values.js';
import type { Message } from './messages.js';
import type { Outgoing, Publisher } from './publisher.js';

export interface Sending extends Partial<Pick<Outgoing, 'isTaken' | 'tieOrder'>> {
  readonly sentAt: number;
  /** Given if the message is with the RTI already. */
  readonly retraction?: number | undefined;
}

/** No object has this name. */
const INTERACTIONS = '';

function queueOf({ message }: Outgoing): string {
  return 'object' in message ? message.object : INTERACTIONS;
}

/**
 * Lets each message leave as soon as it may. One waits for the RTI's answers if it needs any, for the earlier messages
 * about its object and, if it could not be taken back, until its event commits. Tie orders make up for the overtaking.
 */
export class Outbox {
  /** By object, in the order of their events. */
  private readonly queues = new Map<string, Outgoing[]>();
  /** The queues whose first message waits for answers. */
  private readonly preparing = new Map<string, Promise<void>>();
  /** The first messages of the queues that wait for a commit. */
  private readonly held = new Heap<Outgoing>((a, b) => a.sentAt < b.sentAt);
  private readonly heldNodes = new Map<string, HeapNode<Outgoing>>();
  private readonly reopened = new Set<string>();

  constructor(
    private readonly publisher: Publisher,
    private readonly latest: LatestValues,
    /** The events before this time are committed. Infinity, if the kernel handles no others. */
    private committed: number,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** While this is so the federate must not ask for time, or its bound could pass what it has yet to send. */
  get isPreparing(): boolean {
    return this.preparing.size > 0;
  }

  /** The earliest event that must commit before the federate can advance much further, or Infinity. */
  get firstHeld(): number {
    return this.held.first()?.sentAt ?? Number.POSITIVE_INFINITY;
  }

  async prepared(): Promise<void> {
    while (this.isPreparing) await Promise.all(this.preparing.values());
  }

  /** Throws if the message does not fit the FOM. */
  send(message: Message, { sentAt, isTaken = false, tieOrder, retraction }: Sending): Outgoing {
    const outgoing = { message, isTaken, values: this.publisher.encode(message), sentAt, tieOrder, retraction };
    const name = queueOf(outgoing);
    const queue = this.queues.get(name);
    if (retraction !== undefined) this.latest.sent(outgoing, this.committed);
    else if (queue) {
      const index = queue.findLastIndex((other) => other.sentAt <= sentAt) + 1;
      if (index === 0) this.reopen(name);
      queue.splice(index, 0, outgoing);
    } else if (!this.trySend(outgoing)) this.queues.set(name, [outgoing]);
    return outgoing;
  }

  /** Forgets a message whose event is undone. If it has left, the caller retracts it. */
  cancel(outgoing: Outgoing): void {
    this.latest.cancel(outgoing);
    const name = queueOf(outgoing);
    const queue = this.queues.get(name) ?? [];
    const index = queue.lastIndexOf(outgoing);
    if (index < 0) return;
    if (index === 0) this.reopen(name);
    queue.splice(index, 1);
  }

  /** Looks again at the queues whose first message has changed. In the middle of a rollback that would be too soon. */
  review(): void {
    for (const name of this.reopened) this.resume(name);
    this.reopened.clear();
  }

  /** Sends what has waited for the events before `time` to commit. */
  commit(time: number): void {
    this.review();
    this.committed = Math.max(this.committed, time);
    for (let first = this.held.first(); first && first.sentAt < time; first = this.held.first()) {
      this.resume(queueOf(first));
    }
    this.latest.commit(this.committed);
  }

  /** After a restore. Nothing waits in a save, since that holds committed events only. */
  restart(committed: number): void {
    this.queues.clear();
    this.reopened.clear();
    for (const name of this.heldNodes.keys()) this.unhold(name);
    this.committed = committed;
  }

  private trySend(outgoing: Outgoing): boolean {
    const { publisher } = this;
    const name = queueOf(outgoing);
    if (this.preparing.has(name)) return false;
    if (outgoing.sentAt >= this.committed && publisher.isIrrevocable(outgoing)) {
      this.heldNodes.set(name, this.held.add(outgoing));
      return false;
    }
    const answers = publisher.prepare(outgoing);
    if (answers) {
      const resumed = answers.finally(() => this.preparing.delete(name)).then(() => this.resume(name));
      this.preparing.set(name, resumed.catch(this.onError));
      return false;
    }
    publisher.send(outgoing);
    this.latest.sent(outgoing, this.committed);
    return true;
  }

  private resume(name: string): void {
    this.unhold(name);
    const queue = this.queues.get(name) ?? [];
    const waiting = queue.findIndex((outgoing) => !this.trySend(outgoing));
    if (waiting < 0) this.queues.delete(name);
    else queue.splice(0, waiting);
  }

  private reopen(name: string): void {
    this.unhold(name);
    this.reopened.add(name);
  }

  private unhold(name: string): void {
    const node = this.heldNodes.get(name);
    if (node) this.held.remove(node);
    this.heldNodes.delete(name);
  }
}
