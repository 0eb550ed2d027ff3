// Messages from the RTI itself. They are reliable and receive-ordered, and their producer is 0.
import type { Handle, InteractionClass } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import type { Range, Value } from '../../../proto/generated/common.js';
import { rangesOverlap } from '../../../proto/ranges.js';
import { NO_BYTES } from '../../../proto/wire.js';
import type { Subscription } from '../declaration/subscription-table.js';
import { found, lineage } from '../lookup.js';
import { isCrowded } from '../object/crowding.js';
import { route } from '../object/delivery.js';
import type { Subject } from '../object/message.js';
import type { Ranges } from '../region/ranges.js';
import type { Connection, Federate, Federation } from '../state.js';
import { encodeValue } from './values.js';

export const MANAGER = 'HLAinteractionRoot.HLAmanager';

/** By their names without `HLA`. One that is undefined is left out. */
export type Members = Readonly<Record<string, unknown>>;

const NOT_IN_2010 = new Set(['serviceType', 'returnedArgument']);
const NOT_IN_2025 = new Set(['returnedArguments']);

/** The range that holds just one normalized value. */
export function pointAt({ model }: Federation, dimension: string, value: number): Range {
  return { dimension: model.dimension(dimension)?.handle ?? 0, lower: value, upper: value + 1 };
}

export function covers({ everywhere, regions }: Subscription, ranges: Ranges): boolean {
  return (
    everywhere !== undefined ||
    ranges.length === 0 ||
    [...regions.keys()].some((region) => rangesOverlap(region.ranges, ranges))
  );
}

export function send(
  receiver: Federate,
  subject: Subject,
  values: readonly Value[],
  ranges: Ranges,
  interactionClass: Handle = 0,
): void {
  // The RTI cannot be refused as a sender would be, so what finds no room is left out.
  if (subject.kind !== 'removal' && isCrowded(receiver)) return;
  route({
    message: {
      subject,
      serial: 0,
      producer: 0,
      producerName: '',
      tag: NO_BYTES,
      time: undefined,
      order: 'receive',
      transportation: 1,
      regions: ranges.length > 0 ? [{ ranges }] : [],
      burst: undefined,
      shown: undefined,
    },
    receiver,
    interactionClass,
    values,
    stamp: 0,
    isRetraction: false,
    node: undefined,
    wasPresented: false,
  });
}

export function reportClass({ model }: Federation, about: 'federate' | 'federation', name: string): InteractionClass {
  const fullName = `${MANAGER}.HLA${about}.HLAreport.HLAreport${name}`;
  return found(model.interactionClass(fullName), 'InteractionClassNotDefined', 'interaction class', fullName);
}

/** `members` is called only if someone receives the report. */
function sendReport(federation: Federation, report: InteractionClass, ranges: Ranges, members: () => Members): void {
  const receivers = new Map<Federate, Handle>();
  for (const handle of lineage(report)) {
    for (const subscription of federation.interactionSubscriptions.matching(handle, 0, [])) {
      if (covers(subscription, ranges)) ensure(receivers, subscription.federate, () => handle);
    }
  }
  if (receivers.size === 0) return;
  const given = Object.entries(members());
  const encoded = new Map<Connection['dialect'], Value[]>();
  for (const [receiver, handle] of receivers) {
    const { dialect } = receiver.connection;
    const values = ensure(encoded, dialect, () =>
      given.flatMap(([name, value]) => {
        if (value === undefined || (dialect ? NOT_IN_2010 : NOT_IN_2025).has(name)) return [];
        const parameter = found(report.parameter(`HLA${name}`), 'InteractionParameterNotDefined', 'parameter', name);
        return { handle: parameter.handle, data: encodeValue(federation.model, parameter.dataType, value, dialect) };
      }),
    );
    send(receiver, { kind: 'interaction', sentClass: report.handle }, values, ranges, handle);
  }
}

export function reportOnFederate(
  { federation, handle }: Pick<Federate, 'federation' | 'handle'>,
  name: string,
  members: () => Members,
  moreRanges: Ranges = [],
): void {
  const ranges = [pointAt(federation, 'HLAfederate', handle), ...moreRanges];
  sendReport(federation, reportClass(federation, 'federate', name), ranges, () => ({ federate: handle, ...members() }));
}

export function reportOnFederation(federation: Federation, name: string, members: () => Members): void {
  sendReport(federation, reportClass(federation, 'federation', name), [], members);
}
