// Generated from proto/tutti/v1/journal.proto by `npm run generate`. Do not edit.

import {
  appended,
  checkEnd,
  checkedUint32,
  fieldEnd,
  NO_BYTES,
  type Reader,
  readEnum,
  readUint64,
  type Writer,
  writeUint64,
} from '../wire.js';
import {
  type Bound,
  type ConveyedRegion,
  type Labelled,
  type LogicalTime,
  ORDER_TYPE_VALUES,
  type OrderType,
  readBound,
  readConveyedRegion,
  readLabelledAs,
  readLogicalTime,
  readValue,
  type Value,
  writeBound,
  writeConveyedRegion,
  writeLabelled,
  writeLogicalTime,
  writeValue,
} from './common.js';

/** A `cue` counts, from 1 at its joining, what a federate does that others can react to at once: subscribing, enabling time, registering, and sending in receive order or with no delay. A replay waits for the same count. */
export type JournalEntry =
  | ({ kind: 'began' } & JournalBegan)
  | ({ kind: 'model' } & JournalModel)
  | ({ kind: 'joined' } & JournalMember)
  | ({ kind: 'resigned' } & JournalDeparture)
  | ({ kind: 'declared' } & JournalDeclaration)
  | ({ kind: 'registered' } & JournalObject)
  | ({ kind: 'update' } & JournalMessage)
  | ({ kind: 'interaction' } & JournalMessage)
  | ({ kind: 'deletion' } & JournalMessage)
  | ({ kind: 'retracted' } & JournalRetraction)
  | ({ kind: 'announced' } & JournalPoint)
  | ({ kind: 'achieved' } & JournalAchievement)
  | ({ kind: 'synchronized' } & Labelled)
  | ({ kind: 'progress' } & JournalProgress)
  | ({ kind: 'saved' } & Labelled)
  | ({ kind: 'restored' } & JournalRestore)
  | ({ kind: 'ended' } & JournalEnd)
  | ({ kind: 'ownership' } & JournalOwnership)
  | ({ kind: 'acquired' } & JournalOwnership)
  | ({ kind: 'operation' } & JournalOperation)
  | ({ kind: 'reserved' } & JournalNames)
  | ({ kind: 'released' } & JournalNames)
  | { kind: 'unknown' };

export function writeJournalEntry(writer: Writer, message: JournalEntry): void {
  switch (message.kind) {
    case 'began':
      writer.uint32(10);
      writeJournalBegan(writer.fork(), message);
      writer.ldelim();
      break;
    case 'model':
      writer.uint32(18);
      writeJournalModel(writer.fork(), message);
      writer.ldelim();
      break;
    case 'joined':
      writer.uint32(26);
      writeJournalMember(writer.fork(), message);
      writer.ldelim();
      break;
    case 'resigned':
      writer.uint32(34);
      writeJournalDeparture(writer.fork(), message);
      writer.ldelim();
      break;
    case 'declared':
      writer.uint32(42);
      writeJournalDeclaration(writer.fork(), message);
      writer.ldelim();
      break;
    case 'registered':
      writer.uint32(50);
      writeJournalObject(writer.fork(), message);
      writer.ldelim();
      break;
    case 'update':
      writer.uint32(58);
      writeJournalMessage(writer.fork(), message);
      writer.ldelim();
      break;
    case 'interaction':
      writer.uint32(66);
      writeJournalMessage(writer.fork(), message);
      writer.ldelim();
      break;
    case 'deletion':
      writer.uint32(74);
      writeJournalMessage(writer.fork(), message);
      writer.ldelim();
      break;
    case 'retracted':
      writer.uint32(82);
      writeJournalRetraction(writer.fork(), message);
      writer.ldelim();
      break;
    case 'announced':
      writer.uint32(90);
      writeJournalPoint(writer.fork(), message);
      writer.ldelim();
      break;
    case 'achieved':
      writer.uint32(98);
      writeJournalAchievement(writer.fork(), message);
      writer.ldelim();
      break;
    case 'synchronized':
      writer.uint32(106);
      writeLabelled(writer.fork(), message);
      writer.ldelim();
      break;
    case 'progress':
      writer.uint32(114);
      writeJournalProgress(writer.fork(), message);
      writer.ldelim();
      break;
    case 'saved':
      writer.uint32(122);
      writeLabelled(writer.fork(), message);
      writer.ldelim();
      break;
    case 'restored':
      writer.uint32(130);
      writeJournalRestore(writer.fork(), message);
      writer.ldelim();
      break;
    case 'ended':
      writer.uint32(138);
      writeJournalEnd(writer.fork(), message);
      writer.ldelim();
      break;
    case 'ownership':
      writer.uint32(146);
      writeJournalOwnership(writer.fork(), message);
      writer.ldelim();
      break;
    case 'acquired':
      writer.uint32(154);
      writeJournalOwnership(writer.fork(), message);
      writer.ldelim();
      break;
    case 'operation':
      writer.uint32(162);
      writeJournalOperation(writer.fork(), message);
      writer.ldelim();
      break;
    case 'reserved':
      writer.uint32(170);
      writeJournalNames(writer.fork(), message);
      writer.ldelim();
      break;
    case 'released':
      writer.uint32(178);
      writeJournalNames(writer.fork(), message);
      writer.ldelim();
      break;
  }
}

export function readJournalEntry(reader: Reader, end: number): JournalEntry {
  let message: JournalEntry | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        message = readJournalBeganAs('began', reader, fieldEnd(reader));
        break;
      case 18:
        message = readJournalModelAs('model', reader, fieldEnd(reader));
        break;
      case 26:
        message = readJournalMemberAs('joined', reader, fieldEnd(reader));
        break;
      case 34:
        message = readJournalDepartureAs('resigned', reader, fieldEnd(reader));
        break;
      case 42:
        message = readJournalDeclarationAs('declared', reader, fieldEnd(reader));
        break;
      case 50:
        message = readJournalObjectAs('registered', reader, fieldEnd(reader));
        break;
      case 58:
        message = readJournalMessageAs('update', reader, fieldEnd(reader));
        break;
      case 66:
        message = readJournalMessageAs('interaction', reader, fieldEnd(reader));
        break;
      case 74:
        message = readJournalMessageAs('deletion', reader, fieldEnd(reader));
        break;
      case 82:
        message = readJournalRetractionAs('retracted', reader, fieldEnd(reader));
        break;
      case 90:
        message = readJournalPointAs('announced', reader, fieldEnd(reader));
        break;
      case 98:
        message = readJournalAchievementAs('achieved', reader, fieldEnd(reader));
        break;
      case 106:
        message = readLabelledAs('synchronized', reader, fieldEnd(reader));
        break;
      case 114:
        message = readJournalProgressAs('progress', reader, fieldEnd(reader));
        break;
      case 122:
        message = readLabelledAs('saved', reader, fieldEnd(reader));
        break;
      case 130:
        message = readJournalRestoreAs('restored', reader, fieldEnd(reader));
        break;
      case 138:
        message = readJournalEndAs('ended', reader, fieldEnd(reader));
        break;
      case 146:
        message = readJournalOwnershipAs('ownership', reader, fieldEnd(reader));
        break;
      case 154:
        message = readJournalOwnershipAs('acquired', reader, fieldEnd(reader));
        break;
      case 162:
        message = readJournalOperationAs('operation', reader, fieldEnd(reader));
        break;
      case 170:
        message = readJournalNamesAs('reserved', reader, fieldEnd(reader));
        break;
      case 178:
        message = readJournalNamesAs('released', reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return message ?? { kind: 'unknown' };
}

/** The body of one frame of a recording. */
export interface JournalEntries {
  entries: readonly JournalEntry[];
}

export function writeJournalEntries(writer: Writer, message: JournalEntries): void {
  for (const item of message.entries) {
    writer.uint32(10);
    writeJournalEntry(writer.fork(), item);
    writer.ldelim();
  }
}

export function readJournalEntries(reader: Reader, end: number): JournalEntries {
  let entries: JournalEntry[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        entries = appended(entries, readJournalEntry(reader, fieldEnd(reader)));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { entries };
}

export interface JournalNotice {
  entry: JournalEntry;
}

export function writeJournalNotice(writer: Writer, message: JournalNotice): void {
  writer.uint32(10);
  writeJournalEntry(writer.fork(), message.entry);
  writer.ldelim();
}

export function readJournalNoticeAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalNotice {
  let entry: JournalEntry | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        entry = readJournalEntry(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, entry: entry ?? readJournalEntry(reader, end) };
}

export interface JournalBegan {
  federation: string;
  timeImplementation: string;
  /** As in ModelChanged. */
  model: string;
  /** Federates had joined before, so their earlier traffic is missing. */
  late: boolean;
  /** The entries from `ownership` on are told. Release 0.1 has none of them. */
  detailed: boolean;
}

export function writeJournalBegan(writer: Writer, message: JournalBegan): void {
  if (message.federation !== '') {
    writer.uint32(10);
    writer.string(message.federation);
  }
  if (message.timeImplementation !== '') {
    writer.uint32(18);
    writer.string(message.timeImplementation);
  }
  if (message.model !== '') {
    writer.uint32(26);
    writer.string(message.model);
  }
  if (message.late !== false) {
    writer.uint32(32);
    writer.bool(message.late);
  }
  if (message.detailed !== false) {
    writer.uint32(40);
    writer.bool(message.detailed);
  }
}

export function readJournalBeganAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalBegan {
  let federation: string = '';
  let timeImplementation: string = '';
  let model: string = '';
  let late: boolean = false;
  let detailed: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        federation = reader.string();
        break;
      case 18:
        timeImplementation = reader.string();
        break;
      case 26:
        model = reader.string();
        break;
      case 32:
        late = reader.bool();
        break;
      case 40:
        detailed = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, federation, timeImplementation, model, late, detailed };
}

export interface JournalModel {
  model: string;
}

export function writeJournalModel(writer: Writer, message: JournalModel): void {
  if (message.model !== '') {
    writer.uint32(10);
    writer.string(message.model);
  }
}

export function readJournalModelAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalModel {
  let model: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        model = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, model };
}

export interface JournalMember {
  sender: string;
  type: string;
  cue: number;
  regulating: boolean;
}

export function writeJournalMember(writer: Writer, message: JournalMember): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  if (message.type !== '') {
    writer.uint32(18);
    writer.string(message.type);
  }
  if (message.cue !== 0) {
    writer.uint32(24);
    writeUint64(writer, message.cue);
  }
  if (message.regulating !== false) {
    writer.uint32(32);
    writer.bool(message.regulating);
  }
}

export function readJournalMemberAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalMember {
  let sender: string = '';
  let type: string = '';
  let cue: number = 0;
  let regulating: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 18:
        type = reader.string();
        break;
      case 24:
        cue = readUint64(reader);
        break;
      case 32:
        regulating = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, sender, type, cue, regulating };
}

export interface JournalDeparture {
  sender: string;
  /** The objects that went with it. */
  deleted: readonly string[];
  /** The cause, if it did not resign by itself. */
  lost?: string | undefined;
  optimistic: boolean;
}

export function writeJournalDeparture(writer: Writer, message: JournalDeparture): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  for (const item of message.deleted) {
    writer.uint32(18);
    writer.string(item);
  }
  if (message.lost !== undefined) {
    writer.uint32(26);
    writer.string(message.lost);
  }
  if (message.optimistic !== false) {
    writer.uint32(32);
    writer.bool(message.optimistic);
  }
}

export function readJournalDepartureAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalDeparture {
  let sender: string = '';
  let deleted: string[] = [];
  let lost: string | undefined;
  let optimistic: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 18:
        deleted = appended(deleted, reader.string());
        break;
      case 26:
        lost = reader.string();
        break;
      case 32:
        optimistic = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, sender, deleted, lost, optimistic };
}

export interface JournalDeclaration {
  sender: string;
  /** The name of the call. */
  service: string;
  cue: number;
}

export function writeJournalDeclaration(writer: Writer, message: JournalDeclaration): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  if (message.service !== '') {
    writer.uint32(18);
    writer.string(message.service);
  }
  if (message.cue !== 0) {
    writer.uint32(24);
    writeUint64(writer, message.cue);
  }
}

export function readJournalDeclarationAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalDeclaration {
  let sender: string = '';
  let service: string = '';
  let cue: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 18:
        service = reader.string();
        break;
      case 24:
        cue = readUint64(reader);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, sender, service, cue };
}

export interface JournalObject {
  sender: string;
  object: number;
  name: string;
  objectClass: number;
  /** Those that the sender owns. */
  attributes: readonly number[];
  cue: number;
  /** Of the attributes that have any. */
  regions: readonly JournalRegions[];
}

export function writeJournalObject(writer: Writer, message: JournalObject): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  if (message.object !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.name !== '') {
    writer.uint32(26);
    writer.string(message.name);
  }
  if (message.objectClass !== 0) {
    writer.uint32(32);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.attributes.length > 0) {
    writer.uint32(42).fork();
    for (const item of message.attributes) writer.uint32(checkedUint32(item, 'attributes'));
    writer.ldelim();
  }
  if (message.cue !== 0) {
    writer.uint32(48);
    writeUint64(writer, message.cue);
  }
  for (const item of message.regions) {
    writer.uint32(58);
    writeJournalRegions(writer.fork(), item);
    writer.ldelim();
  }
}

export function readJournalObjectAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalObject {
  let sender: string = '';
  let object: number = 0;
  let name: string = '';
  let objectClass: number = 0;
  let attributes: number[] = [];
  let cue: number = 0;
  let regions: JournalRegions[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 16:
        object = reader.uint32();
        break;
      case 26:
        name = reader.string();
        break;
      case 32:
        objectClass = reader.uint32();
        break;
      case 40:
        attributes = appended(attributes, reader.uint32());
        break;
      case 42:
        for (const last = fieldEnd(reader); reader.pos < last; ) attributes = appended(attributes, reader.uint32());
        break;
      case 48:
        cue = readUint64(reader);
        break;
      case 58:
        regions = appended(regions, readJournalRegions(reader, fieldEnd(reader)));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, sender, object, name, objectClass, attributes, cue, regions };
}

export interface JournalRegions {
  attribute: number;
  regions: readonly ConveyedRegion[];
  handles: readonly number[];
}

export function writeJournalRegions(writer: Writer, message: JournalRegions): void {
  if (message.attribute !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.attribute, 'attribute'));
  }
  for (const item of message.regions) {
    writer.uint32(18);
    writeConveyedRegion(writer.fork(), item);
    writer.ldelim();
  }
  if (message.handles.length > 0) {
    writer.uint32(26).fork();
    for (const item of message.handles) writer.uint32(checkedUint32(item, 'handles'));
    writer.ldelim();
  }
}

export function readJournalRegions(reader: Reader, end: number): JournalRegions {
  let attribute: number = 0;
  let regions: ConveyedRegion[] = [];
  let handles: number[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        attribute = reader.uint32();
        break;
      case 18:
        regions = appended(regions, readConveyedRegion(reader, fieldEnd(reader)));
        break;
      case 24:
        handles = appended(handles, reader.uint32());
        break;
      case 26:
        for (const last = fieldEnd(reader); reader.pos < last; ) handles = appended(handles, reader.uint32());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { attribute, regions, handles };
}

/** An update whose attributes differ in order, transportation or regions makes several of these. */
export interface JournalMessage {
  sender: string;
  /** 0 unless it is an interaction. */
  interactionClass: number;
  /** The object, if there is one, with its name and registered class. */
  object: number;
  name: string;
  objectClass: number;
  values: readonly Value[];
  tag: Uint8Array;
  time?: LogicalTime | undefined;
  order: OrderType;
  transportation: number;
  regions: readonly ConveyedRegion[];
  /** The sender's number for it. 0 in a recording. */
  retraction: number;
  /** 0 if it is in timestamp order and stamped later than the sender's time. */
  cue: number;
  /** The sender can retract no stamp up to this. Not in a recording. */
  settled?: LogicalTime | undefined;
  /** Only in a recording, where a stamped message may stand after entries that it was sent before: how many `ownership` and `resigned` entries of its sender had come by then, since the beginning or the last restore. */
  transfers: number;
  /** Only in a recording: a number for a message that was pending in a save. It has the same after a restore. */
  pending: number;
  /** Not in a recording, which has the messages in this order. */
  tieOrder?: Uint8Array | undefined;
}

export function writeJournalMessage(writer: Writer, message: JournalMessage): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  if (message.interactionClass !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  if (message.object !== 0) {
    writer.uint32(24);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.name !== '') {
    writer.uint32(34);
    writer.string(message.name);
  }
  if (message.objectClass !== 0) {
    writer.uint32(40);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  for (const item of message.values) {
    writer.uint32(50);
    writeValue(writer.fork(), item);
    writer.ldelim();
  }
  if (message.tag.length !== 0) {
    writer.uint32(58);
    writer.bytes(message.tag);
  }
  if (message.time !== undefined) {
    writer.uint32(66);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.order !== ORDER_TYPE_VALUES[0]) {
    writer.uint32(72);
    writer.int32(ORDER_TYPE_VALUES.indexOf(message.order));
  }
  if (message.transportation !== 0) {
    writer.uint32(80);
    writer.uint32(checkedUint32(message.transportation, 'transportation'));
  }
  for (const item of message.regions) {
    writer.uint32(90);
    writeConveyedRegion(writer.fork(), item);
    writer.ldelim();
  }
  if (message.retraction !== 0) {
    writer.uint32(96);
    writeUint64(writer, message.retraction);
  }
  if (message.cue !== 0) {
    writer.uint32(104);
    writeUint64(writer, message.cue);
  }
  if (message.settled !== undefined) {
    writer.uint32(114);
    writeLogicalTime(writer.fork(), message.settled);
    writer.ldelim();
  }
  if (message.transfers !== 0) {
    writer.uint32(120);
    writeUint64(writer, message.transfers);
  }
  if (message.pending !== 0) {
    writer.uint32(128);
    writeUint64(writer, message.pending);
  }
  if (message.tieOrder !== undefined) {
    writer.uint32(138);
    writer.bytes(message.tieOrder);
  }
}

export function readJournalMessageAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalMessage {
  let sender: string = '';
  let interactionClass: number = 0;
  let object: number = 0;
  let name: string = '';
  let objectClass: number = 0;
  let values: Value[] = [];
  let tag: Uint8Array = NO_BYTES;
  let time: LogicalTime | undefined;
  let order: OrderType = ORDER_TYPE_VALUES[0];
  let transportation: number = 0;
  let regions: ConveyedRegion[] = [];
  let retraction: number = 0;
  let cue: number = 0;
  let settled: LogicalTime | undefined;
  let transfers: number = 0;
  let pending: number = 0;
  let tieOrder: Uint8Array | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 16:
        interactionClass = reader.uint32();
        break;
      case 24:
        object = reader.uint32();
        break;
      case 34:
        name = reader.string();
        break;
      case 40:
        objectClass = reader.uint32();
        break;
      case 50:
        values = appended(values, readValue(reader, fieldEnd(reader)));
        break;
      case 58:
        tag = reader.bytes();
        break;
      case 66:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 72:
        order = readEnum(reader, ORDER_TYPE_VALUES);
        break;
      case 80:
        transportation = reader.uint32();
        break;
      case 90:
        regions = appended(regions, readConveyedRegion(reader, fieldEnd(reader)));
        break;
      case 96:
        retraction = readUint64(reader);
        break;
      case 104:
        cue = readUint64(reader);
        break;
      case 114:
        settled = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 120:
        transfers = readUint64(reader);
        break;
      case 128:
        pending = readUint64(reader);
        break;
      case 138:
        tieOrder = reader.bytes();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return {
    kind,
    sender,
    interactionClass,
    object,
    name,
    objectClass,
    values,
    tag,
    time,
    order,
    transportation,
    regions,
    retraction,
    cue,
    settled,
    transfers,
    pending,
    tieOrder,
  };
}

export interface JournalOwnership {
  sender: string;
  /** The name of the call. Empty in `acquired`. */
  service: string;
  /** The object, with its name and registered class. Unpublishing has only a class. */
  object: number;
  name: string;
  objectClass: number;
  attributes: readonly number[];
  tag: Uint8Array;
}

export function writeJournalOwnership(writer: Writer, message: JournalOwnership): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  if (message.service !== '') {
    writer.uint32(18);
    writer.string(message.service);
  }
  if (message.object !== 0) {
    writer.uint32(24);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.name !== '') {
    writer.uint32(34);
    writer.string(message.name);
  }
  if (message.objectClass !== 0) {
    writer.uint32(40);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.attributes.length > 0) {
    writer.uint32(50).fork();
    for (const item of message.attributes) writer.uint32(checkedUint32(item, 'attributes'));
    writer.ldelim();
  }
  if (message.tag.length !== 0) {
    writer.uint32(58);
    writer.bytes(message.tag);
  }
}

export function readJournalOwnershipAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalOwnership {
  let sender: string = '';
  let service: string = '';
  let object: number = 0;
  let name: string = '';
  let objectClass: number = 0;
  let attributes: number[] = [];
  let tag: Uint8Array = NO_BYTES;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 18:
        service = reader.string();
        break;
      case 24:
        object = reader.uint32();
        break;
      case 34:
        name = reader.string();
        break;
      case 40:
        objectClass = reader.uint32();
        break;
      case 48:
        attributes = appended(attributes, reader.uint32());
        break;
      case 50:
        for (const last = fieldEnd(reader); reader.pos < last; ) attributes = appended(attributes, reader.uint32());
        break;
      case 58:
        tag = reader.bytes();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, sender, service, object, name, objectClass, attributes, tag };
}

/** A federate's call of requestFederationSave, federateSaveBegun or requestFederationRestore. */
export interface JournalOperation {
  sender: string;
  service: string;
  label: string;
  /** With federateSaveBegun: the time of a timed save, and the federate's own if it is constrained. */
  time?: LogicalTime | undefined;
  reached?: LogicalTime | undefined;
}

export function writeJournalOperation(writer: Writer, message: JournalOperation): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  if (message.service !== '') {
    writer.uint32(18);
    writer.string(message.service);
  }
  if (message.label !== '') {
    writer.uint32(26);
    writer.string(message.label);
  }
  if (message.time !== undefined) {
    writer.uint32(34);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.reached !== undefined) {
    writer.uint32(42);
    writeLogicalTime(writer.fork(), message.reached);
    writer.ldelim();
  }
}

export function readJournalOperationAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalOperation {
  let sender: string = '';
  let service: string = '';
  let label: string = '';
  let time: LogicalTime | undefined;
  let reached: LogicalTime | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 18:
        service = reader.string();
        break;
      case 26:
        label = reader.string();
        break;
      case 34:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 42:
        reached = readLogicalTime(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, sender, service, label, time, reached };
}

export interface JournalNames {
  sender: string;
  names: readonly string[];
}

export function writeJournalNames(writer: Writer, message: JournalNames): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  for (const item of message.names) {
    writer.uint32(18);
    writer.string(item);
  }
}

export function readJournalNamesAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalNames {
  let sender: string = '';
  let names: string[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 18:
        names = appended(names, reader.string());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, sender, names };
}

export interface JournalRestore {
  label: string;
  /** Only in a recording: it has the save, and the messages that were pending in that follow again. */
  whole: boolean;
}

export function writeJournalRestore(writer: Writer, message: JournalRestore): void {
  if (message.label !== '') {
    writer.uint32(10);
    writer.string(message.label);
  }
  if (message.whole !== false) {
    writer.uint32(16);
    writer.bool(message.whole);
  }
}

export function readJournalRestoreAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalRestore {
  let label: string = '';
  let whole: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        label = reader.string();
        break;
      case 16:
        whole = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, label, whole };
}

export interface JournalRetraction {
  sender: string;
  retraction: number;
}

export function writeJournalRetraction(writer: Writer, message: JournalRetraction): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  if (message.retraction !== 0) {
    writer.uint32(16);
    writeUint64(writer, message.retraction);
  }
}

export function readJournalRetractionAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalRetraction {
  let sender: string = '';
  let retraction: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 16:
        retraction = readUint64(reader);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, sender, retraction };
}

export interface JournalPoint {
  sender: string;
  label: string;
  tag: Uint8Array;
  /** None if the point is for the whole federation. */
  members: readonly string[];
}

export function writeJournalPoint(writer: Writer, message: JournalPoint): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  if (message.label !== '') {
    writer.uint32(18);
    writer.string(message.label);
  }
  if (message.tag.length !== 0) {
    writer.uint32(26);
    writer.bytes(message.tag);
  }
  for (const item of message.members) {
    writer.uint32(34);
    writer.string(item);
  }
}

export function readJournalPointAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalPoint {
  let sender: string = '';
  let label: string = '';
  let tag: Uint8Array = NO_BYTES;
  let members: string[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 18:
        label = reader.string();
        break;
      case 26:
        tag = reader.bytes();
        break;
      case 34:
        members = appended(members, reader.string());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, sender, label, tag, members };
}

export interface JournalAchievement {
  sender: string;
  label: string;
  failed: boolean;
}

export function writeJournalAchievement(writer: Writer, message: JournalAchievement): void {
  if (message.sender !== '') {
    writer.uint32(10);
    writer.string(message.sender);
  }
  if (message.label !== '') {
    writer.uint32(18);
    writer.string(message.label);
  }
  if (message.failed !== false) {
    writer.uint32(24);
    writer.bool(message.failed);
  }
}

export function readJournalAchievementAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalAchievement {
  let sender: string = '';
  let label: string = '';
  let failed: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        sender = reader.string();
        break;
      case 18:
        label = reader.string();
        break;
      case 24:
        failed = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, sender, label, failed };
}

export interface JournalProgress {
  /** The least bound of the regulating federates, if there are any. No stamp up to its time can be retracted. */
  bound?: Bound | undefined;
  /** The least time that a constrained federate has or has asked for, if there is one. */
  reached?: LogicalTime | undefined;
}

export function writeJournalProgress(writer: Writer, message: JournalProgress): void {
  if (message.bound !== undefined) {
    writer.uint32(10);
    writeBound(writer.fork(), message.bound);
    writer.ldelim();
  }
  if (message.reached !== undefined) {
    writer.uint32(18);
    writeLogicalTime(writer.fork(), message.reached);
    writer.ldelim();
  }
}

export function readJournalProgressAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalProgress {
  let bound: Bound | undefined;
  let reached: LogicalTime | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        bound = readBound(reader, fieldEnd(reader));
        break;
      case 18:
        reached = readLogicalTime(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, bound, reached };
}

export interface JournalEnd {
  /** "destroyed" from the RTI. A recording may also end with "stopped" or "disconnected". */
  reason: string;
}

export function writeJournalEnd(writer: Writer, message: JournalEnd): void {
  if (message.reason !== '') {
    writer.uint32(10);
    writer.string(message.reason);
  }
}

export function readJournalEndAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JournalEnd {
  let reason: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        reason = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, reason };
}
