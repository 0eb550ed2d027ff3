import type { Handle } from '../../../fom/model.js';
import { countOf } from '../../../proto/burst.js';
import { RtiError } from '../../../proto/error.js';
import type { Burst, LogicalTime, Value } from '../../../proto/generated/common.js';
import { checkStamp, checkTime } from '../../../proto/time.js';
import { noteMessage } from '../journal/entries.js';
import { countSent } from '../management/counts.js';
import { monitorOf } from '../monitor/monitor.js';
import { type Stream, volumeOf } from '../monitor/traffic.js';
import { NO_RANGES, type Ranges, realize } from '../region/ranges.js';
import type { Region } from '../region/space.js';
import type { Result } from '../service.js';
import type { Federate, Handling } from '../state.js';
import { sendingBound } from '../time/clock.js';
import { keepRetractable, type Retractable } from '../time/retraction.js';
import { route } from './delivery.js';
import { burstBytes, type Delivery, type Message, type Subject, sizeOf } from './message.js';

export interface SendingCall {
  readonly tag: Uint8Array;
  readonly values?: readonly Value[];
  readonly time?: LogicalTime | undefined;
  readonly retraction: number;
  readonly tieOrder?: Uint8Array | undefined;
}

/** One call that sends: it decides the order of what is sent, and keeps what may be retracted. */
export class Sending {
  readonly result: Result = {};
  readonly retractable: Retractable | undefined;
  readonly #serial: number;
  #stream: Stream | undefined;

  /** Checks the stamp, and must come after the call's other checks. */
  constructor(
    private readonly sender: Federate,
    private readonly call: SendingCall,
    prefersTimestampOrder: boolean,
    private readonly burst?: Burst,
  ) {
    const { clock, federation } = sender;
    const { time } = call;
    const following = burst ? countOf(burst) - 1 : 0;
    if (time !== undefined) checkTime(federation.timeDomain, time, 'InvalidLogicalTime');
    this.#serial = federation.last.message + 1;
    if (time !== undefined && prefersTimestampOrder && clock.regulation) {
      checkStamp(time, sendingBound(sender, clock.regulation));
      const number = call.retraction || Math.max(this.#serial, clock.lastRetraction + 1);
      if (number <= clock.lastRetraction) {
        throw new RtiError(
          'InvalidMessageRetractionHandle',
          `Retraction numbers must rise: use one above ${clock.lastRetraction}, not ${number}.`,
        );
      }
      clock.lastRetraction = number + following;
      this.result.retraction = number;
      if (time > clock.regulation.bound.time) {
        const bytes = burst ? burstBytes(burst) : sizeOf(call.tag, call.values, call.tieOrder);
        this.retractable = { number, stamp: time, deliveries: [], bytes, burst };
        keepRetractable(sender, this.retractable);
      }
    }
    federation.last.message = this.#serial + following;
  }

  message(
    subject: Subject,
    { order, transportation }: Handling,
    regions: readonly Region[],
    defaults: Ranges = NO_RANGES,
  ): Message {
    return {
      subject,
      serial: this.#serial,
      producer: this.sender.handle,
      producerName: this.sender.name,
      tag: this.call.tag,
      tieOrder: this.call.tieOrder,
      time: this.call.time,
      order: this.result.retraction === undefined ? 'receive' : order,
      transportation,
      regions: regions.map(({ ranges }) => ({ ranges: realize(ranges, defaults) })),
      burst: this.burst,
      shown: undefined,
    };
  }

  /** Shows the journal and the monitor a message, and the monitor the deliveries that follow. */
  count(message: Message, classHandle: Handle, values: readonly Value[]): void {
    noteMessage(this.sender, message, classHandle, values, this.result.retraction);
    const { subject, time, serial } = message;
    countSent(this.sender, message);
    const monitor = monitorOf(this.sender.federation);
    if (!monitor || subject.kind === 'removal') return;
    const isUpdate = subject.kind === 'update';
    const volume = volumeOf(message, values);
    this.#stream = monitor.traffic.sent(this.sender, isUpdate ? 'update' : 'interaction', classHandle, volume);
    if (!isUpdate) return;
    monitor.values.keep(subject.object.handle, values, time, serial);
    if (this.retractable) this.retractable.updated = { object: subject.object.handle, serial };
  }

  deliver(message: Message, receiver: Federate, values: readonly Value[], interactionClass: Handle = 0): void {
    const delivery: Delivery = {
      message,
      receiver,
      interactionClass,
      values,
      stamp: message.time ?? 0,
      isRetraction: false,
      node: undefined,
      wasPresented: false,
    };
    if (message.order === 'timestamp') this.retractable?.deliveries.push(delivery);
    if (this.#stream) receiver.federation.monitor?.traffic.routed(this.#stream, receiver, volumeOf(message, values));
    route(delivery);
  }

  /** The federates for which the FOM's switch puts off the look at subscriptions until the message is delivered. */
  undecidedReceivers(): Federate[] {
    const { federates, model } = this.sender.federation;
    if (!model.switches.delaySubscriptionEvaluation) return [];
    return [...federates.values()].filter((federate) => federate !== this.sender && federate.clock.constraint === 'on');
  }
}
