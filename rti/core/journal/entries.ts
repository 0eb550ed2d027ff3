// Turns what happens in a federation into the entries of journal.proto.
import type { Handle } from '../../../fom/model.js';
import { ONE_WAY_CALLS, SENDS } from '../../../proto/frames.js';
import type { Call } from '../../../proto/generated/calls.js';
import type { LogicalTime, Value } from '../../../proto/generated/common.js';
import type { JournalEntry, JournalProgress } from '../../../proto/generated/journal.js';
import { earlier } from '../../../proto/time.js';
import { handlesOf } from '../lookup.js';
import { type Message, messageCount } from '../object/message.js';
import type { Connection, Federate, Federation, ObjectInstance } from '../state.js';
import { journalOf, unfollow } from './journal.js';
import { noteOwnershipCall } from './ownership.js';

const DECLARATIONS = /^(subscribe|enableTime)/;

/** Cues are counted with no reader too, since a replay may begin after the federate that it waits for. */
function nextCue({ connection }: Federate, count = 1): number {
  connection.cues = (connection.cues ?? 0) + count;
  return connection.cues;
}

function joined({ name, type, connection, clock }: Federate): JournalEntry {
  return { kind: 'joined', sender: name, type, cue: connection.cues ?? 0, regulating: clock.regulation !== undefined };
}

function registered(owner: Federate | undefined, object: ObjectInstance, cue: number): JournalEntry {
  const owned = [...object.attributes].filter(([, attribute]) => attribute.owner === owner);
  return {
    kind: 'registered',
    sender: owner?.name ?? '',
    object: object.handle,
    name: object.name,
    objectClass: object.objectClass,
    attributes: owned.map(([handle]) => handle),
    cue,
    regions: owned
      .filter(([, { regions }]) => regions.length > 0)
      .map(([attribute, { regions }]) => ({
        attribute,
        regions: regions.map(({ ranges }) => ({ ranges })),
        handles: handlesOf(regions),
      })),
  };
}

function progressOf({ timeBoard, federates }: Federation): JournalProgress {
  let reached: LogicalTime | undefined;
  for (const { clock } of federates.values()) {
    if (clock.constraint !== 'on') continue;
    const time = clock.advance?.time ?? clock.time;
    reached = earlier(reached ?? time, time);
  }
  return { bound: timeBoard.leastBound, reached };
}

/** The members and objects as they are. An object counts as registered by whoever may delete it. */
function* contents(federation: Federation): Generator<JournalEntry> {
  for (const federate of federation.federates.values()) yield joined(federate);
  for (const object of federation.objects.values()) {
    // The RTI makes its management objects anew in any replay.
    if (object.deletion || object.registrar === 0) continue;
    const owner = object.attributes.get(federation.model.privilegeToDelete)?.owner;
    yield registered(owner ?? federation.federates.get(object.registrar), object, 0);
  }
  const progress = progressOf(federation);
  const journal = journalOf(federation);
  if (journal) journal.progress = progress;
  yield { kind: 'progress', ...progress };
}

/** What a new reader is told first. */
export function* opening(federation: Federation): Generator<JournalEntry> {
  const { name, timeDomain, model, last } = federation;
  const late = last.federate > 0;
  yield {
    kind: 'began',
    federation: name,
    timeImplementation: timeDomain.name,
    model: model.serialize(),
    late,
    detailed: true,
  };
  yield* contents(federation);
}

export function noteCreation(federation: Federation): void {
  const journal = journalOf(federation);
  if (journal) for (const entry of opening(federation)) journal.write(entry);
}

export function noteDestruction(federation: Federation): void {
  const journal = journalOf(federation);
  if (!journal) return;
  journal.write({ kind: 'ended', reason: 'destroyed' });
  for (const reader of journal.readers) unfollow(reader);
}

export function noteRestore(federation: Federation, label: string): void {
  const journal = journalOf(federation);
  if (!journal) return;
  journal.write({ kind: 'restored', label, whole: false });
  journal.write({ kind: 'model', model: federation.model.serialize() });
  for (const entry of contents(federation)) journal.write(entry);
}

export function noteJoining(federate: Federate): void {
  federate.connection.cues = 0;
  journalOf(federate.federation)?.write(joined(federate));
}

export function noteDeparture(federate: Federate, deleted: readonly ObjectInstance[], lost: string | undefined): void {
  journalOf(federate.federation)?.write({
    kind: 'resigned',
    sender: federate.name,
    deleted: deleted.map(({ name }) => name),
    lost,
    optimistic: federate.clock.isOptimistic,
  });
}

export function noteRegistration(federate: Federate, object: ObjectInstance): void {
  const cue = nextCue(federate);
  journalOf(federate.federation)?.write(registered(federate, object, cue));
}

export function noteMessage(
  sender: Federate,
  message: Message,
  classHandle: Handle,
  values: readonly Value[],
  retraction = 0,
): void {
  const { subject, tag, tieOrder, time, order, transportation, regions } = message;
  const cue = order === 'receive' || time === sender.clock.time ? nextCue(sender, messageCount(message)) : 0;
  const journal = journalOf(sender.federation);
  if (!journal) return;
  const kind = subject.kind === 'update' ? 'update' : subject.kind === 'removal' ? 'deletion' : 'interaction';
  const object = 'object' in subject ? subject.object : undefined;
  journal.write({
    kind,
    sender: sender.name,
    interactionClass: kind === 'interaction' ? classHandle : 0,
    object: object?.handle ?? 0,
    name: object?.name ?? '',
    objectClass: object?.objectClass ?? 0,
    values,
    tag,
    time,
    order,
    transportation,
    regions,
    retraction,
    cue,
    settled: sender.clock.regulation?.bound.time,
    transfers: 0,
    pending: 0,
    tieOrder,
  });
}

function noteOperation({ name: sender, clock, federation }: Federate, call: Call): void {
  const [journal, service] = [journalOf(federation), call.kind];
  const { operation } = federation.saving;
  if (call.kind === 'requestFederationSave' || call.kind === 'requestFederationRestore') {
    journal?.write({ kind: 'operation', sender, service, label: call.label });
  } else if (service === 'federateSaveBegun' && operation?.kind === 'save') {
    const reached = clock.constraint === 'on' ? clock.time : undefined;
    journal?.write({ kind: 'operation', sender, service, label: operation.label, time: operation.time, reached });
  }
}

/** Follows a member's call that has succeeded. A send moves no bound below which all is final. */
export function noteCall({ federate }: Connection, federation: Federation, call: Call): void {
  if (SENDS.has(call.kind)) return;
  if (federate && call.kind === 'retract') {
    journalOf(federation)?.write({ kind: 'retracted', sender: federate.name, retraction: call.retraction });
  } else if (federate && !ONE_WAY_CALLS.has(call.kind) && DECLARATIONS.test(call.kind)) {
    const cue = nextCue(federate);
    journalOf(federation)?.write({ kind: 'declared', sender: federate.name, service: call.kind, cue });
  } else if (federate && journalOf(federation)) {
    noteOwnershipCall(federate, call);
    noteOperation(federate, call);
  }
  // After a restore the caller is a member of another object.
  noteProgress(federate?.federation ?? federation);
}

export function noteProgress(federation: Federation): void {
  const journal = journalOf(federation);
  if (!journal) return;
  const { bound, reached } = progressOf(federation);
  const last = journal.progress;
  if (bound?.time === last.bound?.time && bound?.open === last.bound?.open && reached === last.reached) return;
  journal.progress = { bound, reached };
  journal.write({ kind: 'progress', bound, reached });
}
