import {
  type Callback,
  type CallKind,
  CONSERVATIVE_ADVANCES,
  type ConservativeAdvance,
  SENDS,
} from '../../../proto/frames.js';
import type { Call } from '../../../proto/generated/calls.js';
import type { LogicalTime } from '../../../proto/generated/common.js';
import type { Notice } from '../../../proto/generated/notices.js';
import type { Link } from '../link.js';
import type { Membership } from '../membership.js';
import { Appetite } from './appetite.js';
import { Lease } from './lease.js';

export interface HorizonOptions {
  /** Whether advances that the RTI has declared safe are granted here, with no round trip. On unless given. */
  horizon?: boolean | undefined;
}

/** How long local grants may follow one another before the event loop gets a turn. */
const SLICE_MS = 1;
/**
 * After so many sends an advance goes to the RTI again, as it does while sends pile up here, so that a loop of sends and
 * advances is still held back.
 */
const MOST_SENDS = 4096;

/** Any other call might change which messages the federate should get, or how. */
function keepsHorizon(kind: CallKind): boolean {
  return SENDS.has(kind) || kind.startsWith('query') || kind.startsWith('get');
}

/**
 * Grants advances below the horizon without asking the RTI. All goes as if the RTI had granted at the instant of the
 * request: it hears of the grant before any later call, and the callbacks come before any later notice.
 */
export class Horizon {
  isEnabled = true;
  readonly #appetite = new Appetite();
  /** Between its offer and the grant that it comes with, a horizon is not yet in use. */
  #offered: Lease | undefined;
  #lease: Lease | undefined;
  /** Since the last advance that went to the RTI. Such a call may have crossed the offer. */
  #hasVoidingCall = false;
  #sends = 0;
  #isReportScheduled = false;
  #sliceEnd = 0;
  /** The callbacks of the latest advance, until they are made. */
  #due: Callback[] | undefined;
  #isNoticeWaiting = false;

  constructor(
    private readonly link: Link,
    private readonly deliver: (callback: Callback) => void,
  ) {}

  /** Whether the grant will come from here. If not, the caller must send the request next. */
  grants(member: Membership, kind: ConservativeAdvance, time: LogicalTime): boolean {
    const lease = this.#lease;
    if (lease && time >= member.time && this.#sends < MOST_SENDS && this.link.isDrained && !this.#isNoticeWaiting) {
      const callbacks = lease.grant(member, kind, time);
      this.#schedule(callbacks ?? lease.takeUpTo(time));
      if (callbacks) return true;
    }
    this.#release();
    if (this.isEnabled && member.regulation && this.#appetite.shouldAsk()) this.link.send({ kind: 'requestHorizon' });
    this.#sends = 0;
    return false;
  }

  beforeCall({ kind }: Call): void {
    if (kind === 'reportHorizonProgress') return;
    const isAdvance = CONSERVATIVE_ADVANCES.has(kind);
    if (!isAdvance && keepsHorizon(kind)) {
      this.#sends++;
      this.#report();
      return;
    }
    this.#release();
    this.#hasVoidingCall = !isAdvance;
  }

  intercept(notice: Notice): boolean {
    if (this.#due) {
      // A listener that advances again now goes to the RTI, or the notice could wait for ever.
      this.#isNoticeWaiting = true;
      this.#deliverDue();
      this.#isNoticeWaiting = false;
    }
    const { kind } = notice;
    if (kind === 'horizonOffered') this.#offered = new Lease(notice);
    else if (kind === 'horizonRecalled') this.#release();
    else if (this.#offered && !this.#offered.isComplete && 'receipt' in notice) this.#offered.add(notice);
    else {
      if (this.#offered) this.#accept();
      return false;
    }
    return true;
  }

  /** The membership is over. */
  forget(): void {
    this.#lease = undefined;
  }

  #accept(): void {
    this.#lease = this.#offered;
    this.#offered = undefined;
    this.#sliceEnd = performance.now() + SLICE_MS;
    if (this.#hasVoidingCall) this.#release();
  }

  #release(): void {
    const lease = this.#lease;
    if (!lease) return;
    this.#lease = undefined;
    if (lease.hasPaidOff) this.#appetite.paidOff();
    if (this.link.isOpen) this.link.send({ kind: 'reportHorizonProgress', ...lease.takeNews(), release: true });
  }

  #report(): void {
    if (this.#lease?.hasNews && this.link.isOpen)
      this.link.send({ kind: 'reportHorizonProgress', ...this.#lease.takeNews(), release: false });
  }

  #schedule(callbacks: Callback[]): void {
    if (callbacks.length === 0) return;
    this.#due = callbacks;
    const deliver = (): void => {
      if (this.#due === callbacks) this.#deliverDue();
    };
    if (performance.now() < this.#sliceEnd) {
      this.#reportSoon();
      void Promise.resolve().then(deliver);
      return;
    }
    // The second turn lets the report leave the process before the federate starts on its next, perhaps long, step.
    this.#report();
    setImmediate(() => {
      setImmediate(() => {
        this.#sliceEnd = performance.now() + SLICE_MS;
        deliver();
      });
    });
  }

  /** The federate may never call again, and others may be waiting for what it has been granted. */
  #reportSoon(): void {
    if (this.#isReportScheduled) return;
    this.#isReportScheduled = true;
    setImmediate(() => {
      this.#isReportScheduled = false;
      this.#report();
      this.link.flush();
    });
  }

  #deliverDue(): void {
    const callbacks = this.#due ?? [];
    this.#due = undefined;
    for (const callback of callbacks) if (this.link.isOpen) this.deliver(callback);
  }
}
