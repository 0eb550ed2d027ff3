// Generated from proto/tutti/v1/notices.proto by `npm run generate`. Do not edit.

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
  type AttributeTransportation,
  type Bound,
  type Burst,
  type ConveyedRegion,
  type Empty,
  type InteractionClassRef,
  type InteractionTransportation,
  type Labelled,
  type LogicalTime,
  type Named,
  type Names,
  type ObjectAttributes,
  type ObjectClassRef,
  ORDER_TYPE_VALUES,
  type OrderType,
  type Range,
  RESIGN_ACTION_VALUES,
  type ResignAction,
  type RetractionRef,
  readAttributeTransportationAs,
  readBound,
  readBurst,
  readConveyedRegion,
  readEmptyAs,
  readInteractionClassRefAs,
  readInteractionTransportationAs,
  readLabelledAs,
  readLogicalTime,
  readNamedAs,
  readNamesAs,
  readObjectAttributesAs,
  readObjectClassRefAs,
  readRange,
  readRetractionRefAs,
  readTaggedObjectAttributesAs,
  readTimedAs,
  readValue,
  type TaggedObjectAttributes,
  type Timed,
  type Value,
  writeAttributeTransportation,
  writeBound,
  writeBurst,
  writeConveyedRegion,
  writeEmpty,
  writeInteractionClassRef,
  writeInteractionTransportation,
  writeLabelled,
  writeLogicalTime,
  writeNamed,
  writeNames,
  writeObjectAttributes,
  writeObjectClassRef,
  writeRange,
  writeRetractionRef,
  writeTaggedObjectAttributes,
  writeTimed,
  writeValue,
} from './common.js';
import { type JournalNotice, readJournalNoticeAs, writeJournalNotice } from './journal.js';

/** A client ignores a notice of a kind that it does not know. */
export type Notice =
  | ({ kind: 'reply' } & Reply)
  | ({ kind: 'refusal' } & Refusal)
  | ({ kind: 'reflectAttributeValues' } & ReflectAttributeValues)
  | ({ kind: 'receiveInteraction' } & ReceiveInteraction)
  | ({ kind: 'receiveDirectedInteraction' } & ReceiveDirectedInteraction)
  | ({ kind: 'removeObjectInstance' } & RemoveObjectInstance)
  | ({ kind: 'discoverObjectInstance' } & DiscoverObjectInstance)
  | ({ kind: 'timeAdvanceGrant' } & Grant)
  | ({ kind: 'flushQueueGrant' } & FlushQueueGrant)
  | ({ kind: 'requestRetraction' } & RetractionRef)
  | ({ kind: 'timeRegulationEnabled' } & Grant)
  | ({ kind: 'timeConstrainedEnabled' } & Timed)
  | ({ kind: 'horizonOffered' } & HorizonOffered)
  | ({ kind: 'horizonRecalled' } & Empty)
  | ({ kind: 'receiveBurst' } & ReceiveBurst)
  | ({ kind: 'connectionLost' } & Explained)
  | ({ kind: 'federateResigned' } & Explained)
  | ({ kind: 'reportFederationExecutions' } & FederationExecutions)
  | ({ kind: 'reportFederationExecutionMembers' } & FederationMembers)
  | ({ kind: 'reportFederationExecutionDoesNotExist' } & Named)
  | ({ kind: 'synchronizationPointRegistrationSucceeded' } & Labelled)
  | ({ kind: 'synchronizationPointRegistrationFailed' } & SynchronizationPointFailure)
  | ({ kind: 'announceSynchronizationPoint' } & AnnounceSynchronizationPoint)
  | ({ kind: 'federationSynchronized' } & FederationSynchronized)
  | ({ kind: 'federateLost' } & FederateLost)
  | ({ kind: 'modelChanged' } & ModelChanged)
  | ({ kind: 'stateReplaced' } & MemberState)
  | ({ kind: 'journal' } & JournalNotice)
  | ({ kind: 'initiateFederateSave' } & InitiateFederateSave)
  | ({ kind: 'federationSaved' } & Empty)
  | ({ kind: 'federationNotSaved' } & FederationNotSaved)
  | ({ kind: 'federationSaveStatusResponse' } & SaveStatuses)
  | ({ kind: 'requestFederationRestoreSucceeded' } & Labelled)
  | ({ kind: 'requestFederationRestoreFailed' } & RestoreRequestFailure)
  | ({ kind: 'federationRestoreBegun' } & Empty)
  | ({ kind: 'initiateFederateRestore' } & InitiateFederateRestore)
  | ({ kind: 'federationRestored' } & Empty)
  | ({ kind: 'federationNotRestored' } & FederationNotRestored)
  | ({ kind: 'federationRestoreStatusResponse' } & RestoreStatuses)
  | ({ kind: 'startRegistrationForObjectClass' } & ObjectClassRef)
  | ({ kind: 'stopRegistrationForObjectClass' } & ObjectClassRef)
  | ({ kind: 'turnInteractionsOn' } & InteractionClassRef)
  | ({ kind: 'turnInteractionsOff' } & InteractionClassRef)
  | ({ kind: 'objectInstanceNameReservationSucceeded' } & Named)
  | ({ kind: 'objectInstanceNameReservationFailed' } & Named)
  | ({ kind: 'multipleObjectInstanceNameReservationSucceeded' } & Names)
  | ({ kind: 'multipleObjectInstanceNameReservationFailed' } & Names)
  | ({ kind: 'attributesInScope' } & ObjectAttributes)
  | ({ kind: 'attributesOutOfScope' } & ObjectAttributes)
  | ({ kind: 'provideAttributeValueUpdate' } & TaggedObjectAttributes)
  | ({ kind: 'turnUpdatesOnForObjectInstance' } & TurnUpdatesOn)
  | ({ kind: 'turnUpdatesOffForObjectInstance' } & ObjectAttributes)
  | ({ kind: 'confirmAttributeTransportationTypeChange' } & AttributeTransportation)
  | ({ kind: 'reportAttributeTransportationType' } & AttributeTransportation)
  | ({ kind: 'confirmInteractionTransportationTypeChange' } & InteractionTransportation)
  | ({ kind: 'reportInteractionTransportationType' } & ReportInteractionTransportation)
  | ({ kind: 'requestAttributeOwnershipAssumption' } & TaggedObjectAttributes)
  | ({ kind: 'requestDivestitureConfirmation' } & TaggedObjectAttributes)
  | ({ kind: 'attributeOwnershipAcquisitionNotification' } & TaggedObjectAttributes)
  | ({ kind: 'attributeOwnershipUnavailable' } & TaggedObjectAttributes)
  | ({ kind: 'requestAttributeOwnershipRelease' } & TaggedObjectAttributes)
  | ({ kind: 'confirmAttributeOwnershipAcquisitionCancellation' } & ObjectAttributes)
  | ({ kind: 'informAttributeOwnership' } & InformAttributeOwnership)
  | ({ kind: 'attributeIsNotOwned' } & ObjectAttributes)
  | ({ kind: 'attributeIsOwnedByRti' } & ObjectAttributes)
  | { kind: 'unknown' };

export const NOTICE_KINDS = [
  'reply',
  'refusal',
  'reflectAttributeValues',
  'receiveInteraction',
  'receiveDirectedInteraction',
  'removeObjectInstance',
  'discoverObjectInstance',
  'timeAdvanceGrant',
  'flushQueueGrant',
  'requestRetraction',
  'timeRegulationEnabled',
  'timeConstrainedEnabled',
  'horizonOffered',
  'horizonRecalled',
  'receiveBurst',
  'connectionLost',
  'federateResigned',
  'reportFederationExecutions',
  'reportFederationExecutionMembers',
  'reportFederationExecutionDoesNotExist',
  'synchronizationPointRegistrationSucceeded',
  'synchronizationPointRegistrationFailed',
  'announceSynchronizationPoint',
  'federationSynchronized',
  'federateLost',
  'modelChanged',
  'stateReplaced',
  'journal',
  'initiateFederateSave',
  'federationSaved',
  'federationNotSaved',
  'federationSaveStatusResponse',
  'requestFederationRestoreSucceeded',
  'requestFederationRestoreFailed',
  'federationRestoreBegun',
  'initiateFederateRestore',
  'federationRestored',
  'federationNotRestored',
  'federationRestoreStatusResponse',
  'startRegistrationForObjectClass',
  'stopRegistrationForObjectClass',
  'turnInteractionsOn',
  'turnInteractionsOff',
  'objectInstanceNameReservationSucceeded',
  'objectInstanceNameReservationFailed',
  'multipleObjectInstanceNameReservationSucceeded',
  'multipleObjectInstanceNameReservationFailed',
  'attributesInScope',
  'attributesOutOfScope',
  'provideAttributeValueUpdate',
  'turnUpdatesOnForObjectInstance',
  'turnUpdatesOffForObjectInstance',
  'confirmAttributeTransportationTypeChange',
  'reportAttributeTransportationType',
  'confirmInteractionTransportationTypeChange',
  'reportInteractionTransportationType',
  'requestAttributeOwnershipAssumption',
  'requestDivestitureConfirmation',
  'attributeOwnershipAcquisitionNotification',
  'attributeOwnershipUnavailable',
  'requestAttributeOwnershipRelease',
  'confirmAttributeOwnershipAcquisitionCancellation',
  'informAttributeOwnership',
  'attributeIsNotOwned',
  'attributeIsOwnedByRti',
] as const;

export function writeNotice(writer: Writer, message: Notice): void {
  switch (message.kind) {
    case 'reply':
      writer.uint32(10);
      writeReply(writer.fork(), message);
      writer.ldelim();
      break;
    case 'refusal':
      writer.uint32(18);
      writeRefusal(writer.fork(), message);
      writer.ldelim();
      break;
    case 'reflectAttributeValues':
      writer.uint32(26);
      writeReflectAttributeValues(writer.fork(), message);
      writer.ldelim();
      break;
    case 'receiveInteraction':
      writer.uint32(34);
      writeReceiveInteraction(writer.fork(), message);
      writer.ldelim();
      break;
    case 'receiveDirectedInteraction':
      writer.uint32(42);
      writeReceiveDirectedInteraction(writer.fork(), message);
      writer.ldelim();
      break;
    case 'removeObjectInstance':
      writer.uint32(50);
      writeRemoveObjectInstance(writer.fork(), message);
      writer.ldelim();
      break;
    case 'discoverObjectInstance':
      writer.uint32(58);
      writeDiscoverObjectInstance(writer.fork(), message);
      writer.ldelim();
      break;
    case 'timeAdvanceGrant':
      writer.uint32(66);
      writeGrant(writer.fork(), message);
      writer.ldelim();
      break;
    case 'flushQueueGrant':
      writer.uint32(74);
      writeFlushQueueGrant(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestRetraction':
      writer.uint32(82);
      writeRetractionRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'timeRegulationEnabled':
      writer.uint32(90);
      writeGrant(writer.fork(), message);
      writer.ldelim();
      break;
    case 'timeConstrainedEnabled':
      writer.uint32(98);
      writeTimed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'horizonOffered':
      writer.uint32(106);
      writeHorizonOffered(writer.fork(), message);
      writer.ldelim();
      break;
    case 'horizonRecalled':
      writer.uint32(114);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'receiveBurst':
      writer.uint32(122);
      writeReceiveBurst(writer.fork(), message);
      writer.ldelim();
      break;
    case 'connectionLost':
      writer.uint32(162);
      writeExplained(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federateResigned':
      writer.uint32(170);
      writeExplained(writer.fork(), message);
      writer.ldelim();
      break;
    case 'reportFederationExecutions':
      writer.uint32(178);
      writeFederationExecutions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'reportFederationExecutionMembers':
      writer.uint32(186);
      writeFederationMembers(writer.fork(), message);
      writer.ldelim();
      break;
    case 'reportFederationExecutionDoesNotExist':
      writer.uint32(194);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'synchronizationPointRegistrationSucceeded':
      writer.uint32(202);
      writeLabelled(writer.fork(), message);
      writer.ldelim();
      break;
    case 'synchronizationPointRegistrationFailed':
      writer.uint32(210);
      writeSynchronizationPointFailure(writer.fork(), message);
      writer.ldelim();
      break;
    case 'announceSynchronizationPoint':
      writer.uint32(218);
      writeAnnounceSynchronizationPoint(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federationSynchronized':
      writer.uint32(226);
      writeFederationSynchronized(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federateLost':
      writer.uint32(282);
      writeFederateLost(writer.fork(), message);
      writer.ldelim();
      break;
    case 'modelChanged':
      writer.uint32(290);
      writeModelChanged(writer.fork(), message);
      writer.ldelim();
      break;
    case 'stateReplaced':
      writer.uint32(298);
      writeMemberState(writer.fork(), message);
      writer.ldelim();
      break;
    case 'journal':
      writer.uint32(306);
      writeJournalNotice(writer.fork(), message);
      writer.ldelim();
      break;
    case 'initiateFederateSave':
      writer.uint32(322);
      writeInitiateFederateSave(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federationSaved':
      writer.uint32(330);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federationNotSaved':
      writer.uint32(338);
      writeFederationNotSaved(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federationSaveStatusResponse':
      writer.uint32(346);
      writeSaveStatuses(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestFederationRestoreSucceeded':
      writer.uint32(354);
      writeLabelled(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestFederationRestoreFailed':
      writer.uint32(362);
      writeRestoreRequestFailure(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federationRestoreBegun':
      writer.uint32(370);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'initiateFederateRestore':
      writer.uint32(378);
      writeInitiateFederateRestore(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federationRestored':
      writer.uint32(386);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federationNotRestored':
      writer.uint32(394);
      writeFederationNotRestored(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federationRestoreStatusResponse':
      writer.uint32(402);
      writeRestoreStatuses(writer.fork(), message);
      writer.ldelim();
      break;
    case 'startRegistrationForObjectClass':
      writer.uint32(482);
      writeObjectClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'stopRegistrationForObjectClass':
      writer.uint32(490);
      writeObjectClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'turnInteractionsOn':
      writer.uint32(498);
      writeInteractionClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'turnInteractionsOff':
      writer.uint32(506);
      writeInteractionClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'objectInstanceNameReservationSucceeded':
      writer.uint32(642);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'objectInstanceNameReservationFailed':
      writer.uint32(650);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'multipleObjectInstanceNameReservationSucceeded':
      writer.uint32(658);
      writeNames(writer.fork(), message);
      writer.ldelim();
      break;
    case 'multipleObjectInstanceNameReservationFailed':
      writer.uint32(666);
      writeNames(writer.fork(), message);
      writer.ldelim();
      break;
    case 'attributesInScope':
      writer.uint32(674);
      writeObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'attributesOutOfScope':
      writer.uint32(682);
      writeObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'provideAttributeValueUpdate':
      writer.uint32(690);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'turnUpdatesOnForObjectInstance':
      writer.uint32(698);
      writeTurnUpdatesOn(writer.fork(), message);
      writer.ldelim();
      break;
    case 'turnUpdatesOffForObjectInstance':
      writer.uint32(706);
      writeObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'confirmAttributeTransportationTypeChange':
      writer.uint32(714);
      writeAttributeTransportation(writer.fork(), message);
      writer.ldelim();
      break;
    case 'reportAttributeTransportationType':
      writer.uint32(722);
      writeAttributeTransportation(writer.fork(), message);
      writer.ldelim();
      break;
    case 'confirmInteractionTransportationTypeChange':
      writer.uint32(730);
      writeInteractionTransportation(writer.fork(), message);
      writer.ldelim();
      break;
    case 'reportInteractionTransportationType':
      writer.uint32(738);
      writeReportInteractionTransportation(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestAttributeOwnershipAssumption':
      writer.uint32(802);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestDivestitureConfirmation':
      writer.uint32(810);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'attributeOwnershipAcquisitionNotification':
      writer.uint32(818);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'attributeOwnershipUnavailable':
      writer.uint32(826);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestAttributeOwnershipRelease':
      writer.uint32(834);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'confirmAttributeOwnershipAcquisitionCancellation':
      writer.uint32(842);
      writeObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'informAttributeOwnership':
      writer.uint32(850);
      writeInformAttributeOwnership(writer.fork(), message);
      writer.ldelim();
      break;
    case 'attributeIsNotOwned':
      writer.uint32(858);
      writeObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'attributeIsOwnedByRti':
      writer.uint32(866);
      writeObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
  }
}

export function readNotice(reader: Reader, end: number): Notice {
  let message: Notice | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        message = readReplyAs('reply', reader, fieldEnd(reader));
        break;
      case 18:
        message = readRefusalAs('refusal', reader, fieldEnd(reader));
        break;
      case 26:
        message = readReflectAttributeValuesAs('reflectAttributeValues', reader, fieldEnd(reader));
        break;
      case 34:
        message = readReceiveInteractionAs('receiveInteraction', reader, fieldEnd(reader));
        break;
      case 42:
        message = readReceiveDirectedInteractionAs('receiveDirectedInteraction', reader, fieldEnd(reader));
        break;
      case 50:
        message = readRemoveObjectInstanceAs('removeObjectInstance', reader, fieldEnd(reader));
        break;
      case 58:
        message = readDiscoverObjectInstanceAs('discoverObjectInstance', reader, fieldEnd(reader));
        break;
      case 66:
        message = readGrantAs('timeAdvanceGrant', reader, fieldEnd(reader));
        break;
      case 74:
        message = readFlushQueueGrantAs('flushQueueGrant', reader, fieldEnd(reader));
        break;
      case 82:
        message = readRetractionRefAs('requestRetraction', reader, fieldEnd(reader));
        break;
      case 90:
        message = readGrantAs('timeRegulationEnabled', reader, fieldEnd(reader));
        break;
      case 98:
        message = readTimedAs('timeConstrainedEnabled', reader, fieldEnd(reader));
        break;
      case 106:
        message = readHorizonOfferedAs('horizonOffered', reader, fieldEnd(reader));
        break;
      case 114:
        message = readEmptyAs('horizonRecalled', reader, fieldEnd(reader));
        break;
      case 122:
        message = readReceiveBurstAs('receiveBurst', reader, fieldEnd(reader));
        break;
      case 162:
        message = readExplainedAs('connectionLost', reader, fieldEnd(reader));
        break;
      case 170:
        message = readExplainedAs('federateResigned', reader, fieldEnd(reader));
        break;
      case 178:
        message = readFederationExecutionsAs('reportFederationExecutions', reader, fieldEnd(reader));
        break;
      case 186:
        message = readFederationMembersAs('reportFederationExecutionMembers', reader, fieldEnd(reader));
        break;
      case 194:
        message = readNamedAs('reportFederationExecutionDoesNotExist', reader, fieldEnd(reader));
        break;
      case 202:
        message = readLabelledAs('synchronizationPointRegistrationSucceeded', reader, fieldEnd(reader));
        break;
      case 210:
        message = readSynchronizationPointFailureAs('synchronizationPointRegistrationFailed', reader, fieldEnd(reader));
        break;
      case 218:
        message = readAnnounceSynchronizationPointAs('announceSynchronizationPoint', reader, fieldEnd(reader));
        break;
      case 226:
        message = readFederationSynchronizedAs('federationSynchronized', reader, fieldEnd(reader));
        break;
      case 282:
        message = readFederateLostAs('federateLost', reader, fieldEnd(reader));
        break;
      case 290:
        message = readModelChangedAs('modelChanged', reader, fieldEnd(reader));
        break;
      case 298:
        message = readMemberStateAs('stateReplaced', reader, fieldEnd(reader));
        break;
      case 306:
        message = readJournalNoticeAs('journal', reader, fieldEnd(reader));
        break;
      case 322:
        message = readInitiateFederateSaveAs('initiateFederateSave', reader, fieldEnd(reader));
        break;
      case 330:
        message = readEmptyAs('federationSaved', reader, fieldEnd(reader));
        break;
      case 338:
        message = readFederationNotSavedAs('federationNotSaved', reader, fieldEnd(reader));
        break;
      case 346:
        message = readSaveStatusesAs('federationSaveStatusResponse', reader, fieldEnd(reader));
        break;
      case 354:
        message = readLabelledAs('requestFederationRestoreSucceeded', reader, fieldEnd(reader));
        break;
      case 362:
        message = readRestoreRequestFailureAs('requestFederationRestoreFailed', reader, fieldEnd(reader));
        break;
      case 370:
        message = readEmptyAs('federationRestoreBegun', reader, fieldEnd(reader));
        break;
      case 378:
        message = readInitiateFederateRestoreAs('initiateFederateRestore', reader, fieldEnd(reader));
        break;
      case 386:
        message = readEmptyAs('federationRestored', reader, fieldEnd(reader));
        break;
      case 394:
        message = readFederationNotRestoredAs('federationNotRestored', reader, fieldEnd(reader));
        break;
      case 402:
        message = readRestoreStatusesAs('federationRestoreStatusResponse', reader, fieldEnd(reader));
        break;
      case 482:
        message = readObjectClassRefAs('startRegistrationForObjectClass', reader, fieldEnd(reader));
        break;
      case 490:
        message = readObjectClassRefAs('stopRegistrationForObjectClass', reader, fieldEnd(reader));
        break;
      case 498:
        message = readInteractionClassRefAs('turnInteractionsOn', reader, fieldEnd(reader));
        break;
      case 506:
        message = readInteractionClassRefAs('turnInteractionsOff', reader, fieldEnd(reader));
        break;
      case 642:
        message = readNamedAs('objectInstanceNameReservationSucceeded', reader, fieldEnd(reader));
        break;
      case 650:
        message = readNamedAs('objectInstanceNameReservationFailed', reader, fieldEnd(reader));
        break;
      case 658:
        message = readNamesAs('multipleObjectInstanceNameReservationSucceeded', reader, fieldEnd(reader));
        break;
      case 666:
        message = readNamesAs('multipleObjectInstanceNameReservationFailed', reader, fieldEnd(reader));
        break;
      case 674:
        message = readObjectAttributesAs('attributesInScope', reader, fieldEnd(reader));
        break;
      case 682:
        message = readObjectAttributesAs('attributesOutOfScope', reader, fieldEnd(reader));
        break;
      case 690:
        message = readTaggedObjectAttributesAs('provideAttributeValueUpdate', reader, fieldEnd(reader));
        break;
      case 698:
        message = readTurnUpdatesOnAs('turnUpdatesOnForObjectInstance', reader, fieldEnd(reader));
        break;
      case 706:
        message = readObjectAttributesAs('turnUpdatesOffForObjectInstance', reader, fieldEnd(reader));
        break;
      case 714:
        message = readAttributeTransportationAs('confirmAttributeTransportationTypeChange', reader, fieldEnd(reader));
        break;
      case 722:
        message = readAttributeTransportationAs('reportAttributeTransportationType', reader, fieldEnd(reader));
        break;
      case 730:
        message = readInteractionTransportationAs(
          'confirmInteractionTransportationTypeChange',
          reader,
          fieldEnd(reader),
        );
        break;
      case 738:
        message = readReportInteractionTransportationAs(
          'reportInteractionTransportationType',
          reader,
          fieldEnd(reader),
        );
        break;
      case 802:
        message = readTaggedObjectAttributesAs('requestAttributeOwnershipAssumption', reader, fieldEnd(reader));
        break;
      case 810:
        message = readTaggedObjectAttributesAs('requestDivestitureConfirmation', reader, fieldEnd(reader));
        break;
      case 818:
        message = readTaggedObjectAttributesAs('attributeOwnershipAcquisitionNotification', reader, fieldEnd(reader));
        break;
      case 826:
        message = readTaggedObjectAttributesAs('attributeOwnershipUnavailable', reader, fieldEnd(reader));
        break;
      case 834:
        message = readTaggedObjectAttributesAs('requestAttributeOwnershipRelease', reader, fieldEnd(reader));
        break;
      case 842:
        message = readObjectAttributesAs('confirmAttributeOwnershipAcquisitionCancellation', reader, fieldEnd(reader));
        break;
      case 850:
        message = readInformAttributeOwnershipAs('informAttributeOwnership', reader, fieldEnd(reader));
        break;
      case 858:
        message = readObjectAttributesAs('attributeIsNotOwned', reader, fieldEnd(reader));
        break;
      case 866:
        message = readObjectAttributesAs('attributeIsOwnedByRti', reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return message ?? { kind: 'unknown' };
}

/** A call succeeded. Its comment in calls.proto says which field holds the result, if it has one. */
export interface Reply {
  call: number;
  handle?: number | undefined;
  handles: readonly number[];
  text?: string | undefined;
  flag?: boolean | undefined;
  number?: number | undefined;
  time?: LogicalTime | undefined;
  range?: Range | undefined;
  order?: OrderType | undefined;
  action?: ResignAction | undefined;
  retraction?: number | undefined;
  joined?: Joined | undefined;
  /** Of a creation or a join: what is wrong in its modules, and was overruled. */
  warning?: string | undefined;
}

export function writeReply(writer: Writer, message: Reply): void {
  if (message.call !== 0) {
    writer.uint32(8);
    writeUint64(writer, message.call);
  }
  if (message.handle !== undefined) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.handle, 'handle'));
  }
  if (message.handles.length > 0) {
    writer.uint32(26).fork();
    for (const item of message.handles) writer.uint32(checkedUint32(item, 'handles'));
    writer.ldelim();
  }
  if (message.text !== undefined) {
    writer.uint32(34);
    writer.string(message.text);
  }
  if (message.flag !== undefined) {
    writer.uint32(40);
    writer.bool(message.flag);
  }
  if (message.number !== undefined) {
    writer.uint32(49);
    writer.double(message.number);
  }
  if (message.time !== undefined) {
    writer.uint32(58);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.range !== undefined) {
    writer.uint32(66);
    writeRange(writer.fork(), message.range);
    writer.ldelim();
  }
  if (message.order !== undefined) {
    writer.uint32(72);
    writer.int32(ORDER_TYPE_VALUES.indexOf(message.order));
  }
  if (message.action !== undefined) {
    writer.uint32(80);
    writer.int32(RESIGN_ACTION_VALUES.indexOf(message.action));
  }
  if (message.retraction !== undefined) {
    writer.uint32(88);
    writeUint64(writer, message.retraction);
  }
  if (message.joined !== undefined) {
    writer.uint32(98);
    writeJoined(writer.fork(), message.joined);
    writer.ldelim();
  }
  if (message.warning !== undefined) {
    writer.uint32(106);
    writer.string(message.warning);
  }
}

export function readReplyAs<Kind extends string>(kind: Kind, reader: Reader, end: number): { kind: Kind } & Reply {
  let call: number = 0;
  let handle: number | undefined;
  let handles: number[] = [];
  let text: string | undefined;
  let flag: boolean | undefined;
  let number: number | undefined;
  let time: LogicalTime | undefined;
  let range: Range | undefined;
  let order: OrderType | undefined;
  let action: ResignAction | undefined;
  let retraction: number | undefined;
  let joined: Joined | undefined;
  let warning: string | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        call = readUint64(reader);
        break;
      case 16:
        handle = reader.uint32();
        break;
      case 24:
        handles = appended(handles, reader.uint32());
        break;
      case 26:
        for (const last = fieldEnd(reader); reader.pos < last; ) handles = appended(handles, reader.uint32());
        break;
      case 34:
        text = reader.string();
        break;
      case 40:
        flag = reader.bool();
        break;
      case 49:
        number = reader.double();
        break;
      case 58:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 66:
        range = readRange(reader, fieldEnd(reader));
        break;
      case 72:
        order = readEnum(reader, ORDER_TYPE_VALUES);
        break;
      case 80:
        action = readEnum(reader, RESIGN_ACTION_VALUES);
        break;
      case 88:
        retraction = readUint64(reader);
        break;
      case 98:
        joined = readJoined(reader, fieldEnd(reader));
        break;
      case 106:
        warning = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, call, handle, handles, text, flag, number, time, range, order, action, retraction, joined, warning };
}

/** A call failed and changed nothing. */
export interface Refusal {
  call: number;
  /** The standard's name of the exception, such as InvalidLogicalTime. */
  code: string;
  message: string;
  /** The name of the refused call. */
  service: string;
}

export function writeRefusal(writer: Writer, message: Refusal): void {
  if (message.call !== 0) {
    writer.uint32(8);
    writeUint64(writer, message.call);
  }
  if (message.code !== '') {
    writer.uint32(18);
    writer.string(message.code);
  }
  if (message.message !== '') {
    writer.uint32(26);
    writer.string(message.message);
  }
  if (message.service !== '') {
    writer.uint32(34);
    writer.string(message.service);
  }
}

export function readRefusalAs<Kind extends string>(kind: Kind, reader: Reader, end: number): { kind: Kind } & Refusal {
  let call: number = 0;
  let code: string = '';
  let message: string = '';
  let service: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        call = readUint64(reader);
        break;
      case 18:
        code = reader.string();
        break;
      case 26:
        message = reader.string();
        break;
      case 34:
        service = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, call, code, message, service };
}

export interface Joined {
  federate: number;
  name: string;
  timeImplementation: string;
  /** As in ModelChanged, if the join asked for it. */
  model: string;
}

export function writeJoined(writer: Writer, message: Joined): void {
  if (message.federate !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.federate, 'federate'));
  }
  if (message.name !== '') {
    writer.uint32(18);
    writer.string(message.name);
  }
  if (message.timeImplementation !== '') {
    writer.uint32(26);
    writer.string(message.timeImplementation);
  }
  if (message.model !== '') {
    writer.uint32(34);
    writer.string(message.model);
  }
}

export function readJoined(reader: Reader, end: number): Joined {
  let federate: number = 0;
  let name: string = '';
  let timeImplementation: string = '';
  let model: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        federate = reader.uint32();
        break;
      case 18:
        name = reader.string();
        break;
      case 26:
        timeImplementation = reader.string();
        break;
      case 34:
        model = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { federate, name, timeImplementation, model };
}

/** How a message was sent, and how it arrives. */
export interface Receipt {
  tag: Uint8Array;
  producer: number;
  producerName: string;
  transportation: number;
  time?: LogicalTime | undefined;
  sentOrder: OrderType;
  receivedOrder: OrderType;
  /** Unique in the federation; a later RequestRetraction names it. 0 unless the message was sent in timestamp order. */
  retraction: number;
  /** The sender's regions, if it used any and the receiver has the switch that conveys them on. */
  regions: readonly ConveyedRegion[];
  /** The sender's, and only with a flushed message: others of its stamp may yet come, and precede it. */
  tieOrder?: Uint8Array | undefined;
}

export function writeReceipt(writer: Writer, message: Receipt): void {
  if (message.tag.length !== 0) {
    writer.uint32(10);
    writer.bytes(message.tag);
  }
  if (message.producer !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.producer, 'producer'));
  }
  if (message.producerName !== '') {
    writer.uint32(26);
    writer.string(message.producerName);
  }
  if (message.transportation !== 0) {
    writer.uint32(32);
    writer.uint32(checkedUint32(message.transportation, 'transportation'));
  }
  if (message.time !== undefined) {
    writer.uint32(42);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.sentOrder !== ORDER_TYPE_VALUES[0]) {
    writer.uint32(48);
    writer.int32(ORDER_TYPE_VALUES.indexOf(message.sentOrder));
  }
  if (message.receivedOrder !== ORDER_TYPE_VALUES[0]) {
    writer.uint32(56);
    writer.int32(ORDER_TYPE_VALUES.indexOf(message.receivedOrder));
  }
  if (message.retraction !== 0) {
    writer.uint32(64);
    writeUint64(writer, message.retraction);
  }
  for (const item of message.regions) {
    writer.uint32(74);
    writeConveyedRegion(writer.fork(), item);
    writer.ldelim();
  }
  if (message.tieOrder !== undefined) {
    writer.uint32(82);
    writer.bytes(message.tieOrder);
  }
}

export function readReceipt(reader: Reader, end: number): Receipt {
  let tag: Uint8Array = NO_BYTES;
  let producer: number = 0;
  let producerName: string = '';
  let transportation: number = 0;
  let time: LogicalTime | undefined;
  let sentOrder: OrderType = ORDER_TYPE_VALUES[0];
  let receivedOrder: OrderType = ORDER_TYPE_VALUES[0];
  let retraction: number = 0;
  let regions: ConveyedRegion[] = [];
  let tieOrder: Uint8Array | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        tag = reader.bytes();
        break;
      case 16:
        producer = reader.uint32();
        break;
      case 26:
        producerName = reader.string();
        break;
      case 32:
        transportation = reader.uint32();
        break;
      case 42:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 48:
        sentOrder = readEnum(reader, ORDER_TYPE_VALUES);
        break;
      case 56:
        receivedOrder = readEnum(reader, ORDER_TYPE_VALUES);
        break;
      case 64:
        retraction = readUint64(reader);
        break;
      case 74:
        regions = appended(regions, readConveyedRegion(reader, fieldEnd(reader)));
        break;
      case 82:
        tieOrder = reader.bytes();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { tag, producer, producerName, transportation, time, sentOrder, receivedOrder, retraction, regions, tieOrder };
}

export interface ReflectAttributeValues {
  object: number;
  values: readonly Value[];
  receipt: Receipt;
}

export function writeReflectAttributeValues(writer: Writer, message: ReflectAttributeValues): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  for (const item of message.values) {
    writer.uint32(18);
    writeValue(writer.fork(), item);
    writer.ldelim();
  }
  writer.uint32(26);
  writeReceipt(writer.fork(), message.receipt);
  writer.ldelim();
}

export function readReflectAttributeValuesAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ReflectAttributeValues {
  let object: number = 0;
  let values: Value[] = [];
  let receipt: Receipt | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        object = reader.uint32();
        break;
      case 18:
        values = appended(values, readValue(reader, fieldEnd(reader)));
        break;
      case 26:
        receipt = readReceipt(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, object, values, receipt: receipt ?? readReceipt(reader, end) };
}

export interface ReceiveInteraction {
  interactionClass: number;
  values: readonly Value[];
  receipt: Receipt;
}

export function writeReceiveInteraction(writer: Writer, message: ReceiveInteraction): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  for (const item of message.values) {
    writer.uint32(18);
    writeValue(writer.fork(), item);
    writer.ldelim();
  }
  writer.uint32(26);
  writeReceipt(writer.fork(), message.receipt);
  writer.ldelim();
}

export function readReceiveInteractionAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ReceiveInteraction {
  let interactionClass: number = 0;
  let values: Value[] = [];
  let receipt: Receipt | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        interactionClass = reader.uint32();
        break;
      case 18:
        values = appended(values, readValue(reader, fieldEnd(reader)));
        break;
      case 26:
        receipt = readReceipt(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, values, receipt: receipt ?? readReceipt(reader, end) };
}

/** Short for one ReceiveInteraction for each interaction in the burst. Only a client whose Hello asks gets it. */
export interface ReceiveBurst {
  interactionClass: number;
  burst: Burst;
  /** It has no tag. Its `retraction` is that of the first, from which the others count up. 0 holds for all. */
  receipt: Receipt;
}

export function writeReceiveBurst(writer: Writer, message: ReceiveBurst): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  writer.uint32(18);
  writeBurst(writer.fork(), message.burst);
  writer.ldelim();
  writer.uint32(26);
  writeReceipt(writer.fork(), message.receipt);
  writer.ldelim();
}

export function readReceiveBurstAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ReceiveBurst {
  let interactionClass: number = 0;
  let burst: Burst | undefined;
  let receipt: Receipt | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        interactionClass = reader.uint32();
        break;
      case 18:
        burst = readBurst(reader, fieldEnd(reader));
        break;
      case 26:
        receipt = readReceipt(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return {
    kind,
    interactionClass,
    burst: burst ?? readBurst(reader, end),
    receipt: receipt ?? readReceipt(reader, end),
  };
}

export interface ReceiveDirectedInteraction {
  interactionClass: number;
  values: readonly Value[];
  receipt: Receipt;
  object: number;
}

export function writeReceiveDirectedInteraction(writer: Writer, message: ReceiveDirectedInteraction): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  for (const item of message.values) {
    writer.uint32(18);
    writeValue(writer.fork(), item);
    writer.ldelim();
  }
  writer.uint32(26);
  writeReceipt(writer.fork(), message.receipt);
  writer.ldelim();
  if (message.object !== 0) {
    writer.uint32(32);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
}

export function readReceiveDirectedInteractionAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ReceiveDirectedInteraction {
  let interactionClass: number = 0;
  let values: Value[] = [];
  let receipt: Receipt | undefined;
  let object: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        interactionClass = reader.uint32();
        break;
      case 18:
        values = appended(values, readValue(reader, fieldEnd(reader)));
        break;
      case 26:
        receipt = readReceipt(reader, fieldEnd(reader));
        break;
      case 32:
        object = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, values, receipt: receipt ?? readReceipt(reader, end), object };
}

export interface RemoveObjectInstance {
  object: number;
  receipt: Receipt;
}

export function writeRemoveObjectInstance(writer: Writer, message: RemoveObjectInstance): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  writer.uint32(18);
  writeReceipt(writer.fork(), message.receipt);
  writer.ldelim();
}

export function readRemoveObjectInstanceAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & RemoveObjectInstance {
  let object: number = 0;
  let receipt: Receipt | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        object = reader.uint32();
        break;
      case 18:
        receipt = readReceipt(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, object, receipt: receipt ?? readReceipt(reader, end) };
}

export interface DiscoverObjectInstance {
  object: number;
  objectClass: number;
  name: string;
  producer: number;
}

export function writeDiscoverObjectInstance(writer: Writer, message: DiscoverObjectInstance): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.objectClass !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.name !== '') {
    writer.uint32(26);
    writer.string(message.name);
  }
  if (message.producer !== 0) {
    writer.uint32(32);
    writer.uint32(checkedUint32(message.producer, 'producer'));
  }
}

export function readDiscoverObjectInstanceAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & DiscoverObjectInstance {
  let object: number = 0;
  let objectClass: number = 0;
  let name: string = '';
  let producer: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        object = reader.uint32();
        break;
      case 16:
        objectClass = reader.uint32();
        break;
      case 26:
        name = reader.string();
        break;
      case 32:
        producer = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, object, objectClass, name, producer };
}

export interface Grant {
  time: LogicalTime;
  /** What the federate may send from now on, if it regulates. */
  bound?: Bound | undefined;
}

export function writeGrant(writer: Writer, message: Grant): void {
  writer.uint32(10);
  writeLogicalTime(writer.fork(), message.time);
  writer.ldelim();
  if (message.bound !== undefined) {
    writer.uint32(18);
    writeBound(writer.fork(), message.bound);
    writer.ldelim();
  }
}

export function readGrantAs<Kind extends string>(kind: Kind, reader: Reader, end: number): { kind: Kind } & Grant {
  let time: LogicalTime | undefined;
  let bound: Bound | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 18:
        bound = readBound(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, time: time ?? readLogicalTime(reader, end), bound };
}

/** Precedes a grant, after which the client may grant itself any time that `bound` does not allow as a stamp. The horizon is void once the client makes any call but a send or a query. docs/time.md has the rules. */
export interface HorizonOffered {
  bound: Bound;
  /** So many of the next notices are not yet callbacks: they are all that is queued below the bound, in order. */
  messages: number;
}

export function writeHorizonOffered(writer: Writer, message: HorizonOffered): void {
  writer.uint32(10);
  writeBound(writer.fork(), message.bound);
  writer.ldelim();
  if (message.messages !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.messages, 'messages'));
  }
}

export function readHorizonOfferedAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & HorizonOffered {
  let bound: Bound | undefined;
  let messages: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        bound = readBound(reader, fieldEnd(reader));
        break;
      case 16:
        messages = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, bound: bound ?? readBound(reader, end), messages };
}

export interface FlushQueueGrant {
  time: LogicalTime;
  bound?: Bound | undefined;
  /** The least of the request and the stamps that the flush delivered. */
  optimisticTime: LogicalTime;
}

export function writeFlushQueueGrant(writer: Writer, message: FlushQueueGrant): void {
  writer.uint32(10);
  writeLogicalTime(writer.fork(), message.time);
  writer.ldelim();
  if (message.bound !== undefined) {
    writer.uint32(18);
    writeBound(writer.fork(), message.bound);
    writer.ldelim();
  }
  writer.uint32(26);
  writeLogicalTime(writer.fork(), message.optimisticTime);
  writer.ldelim();
}

export function readFlushQueueGrantAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & FlushQueueGrant {
  let time: LogicalTime | undefined;
  let bound: Bound | undefined;
  let optimisticTime: LogicalTime | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 18:
        bound = readBound(reader, fieldEnd(reader));
        break;
      case 26:
        optimisticTime = readLogicalTime(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return {
    kind,
    time: time ?? readLogicalTime(reader, end),
    bound,
    optimisticTime: optimisticTime ?? readLogicalTime(reader, end),
  };
}

export interface Explained {
  reason: string;
}

export function writeExplained(writer: Writer, message: Explained): void {
  if (message.reason !== '') {
    writer.uint32(10);
    writer.string(message.reason);
  }
}

export function readExplainedAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & Explained {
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

export interface FederationExecution {
  name: string;
  timeImplementation: string;
}

export function writeFederationExecution(writer: Writer, message: FederationExecution): void {
  if (message.name !== '') {
    writer.uint32(10);
    writer.string(message.name);
  }
  if (message.timeImplementation !== '') {
    writer.uint32(18);
    writer.string(message.timeImplementation);
  }
}

export function readFederationExecution(reader: Reader, end: number): FederationExecution {
  let name: string = '';
  let timeImplementation: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        name = reader.string();
        break;
      case 18:
        timeImplementation = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { name, timeImplementation };
}

export interface FederationExecutions {
  federations: readonly FederationExecution[];
}

export function writeFederationExecutions(writer: Writer, message: FederationExecutions): void {
  for (const item of message.federations) {
    writer.uint32(10);
    writeFederationExecution(writer.fork(), item);
    writer.ldelim();
  }
}

export function readFederationExecutionsAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & FederationExecutions {
  let federations: FederationExecution[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        federations = appended(federations, readFederationExecution(reader, fieldEnd(reader)));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, federations };
}

export interface FederationMember {
  name: string;
  type: string;
}

export function writeFederationMember(writer: Writer, message: FederationMember): void {
  if (message.name !== '') {
    writer.uint32(10);
    writer.string(message.name);
  }
  if (message.type !== '') {
    writer.uint32(18);
    writer.string(message.type);
  }
}

export function readFederationMember(reader: Reader, end: number): FederationMember {
  let name: string = '';
  let type: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        name = reader.string();
        break;
      case 18:
        type = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { name, type };
}

export interface FederationMembers {
  federation: string;
  members: readonly FederationMember[];
}

export function writeFederationMembers(writer: Writer, message: FederationMembers): void {
  if (message.federation !== '') {
    writer.uint32(10);
    writer.string(message.federation);
  }
  for (const item of message.members) {
    writer.uint32(18);
    writeFederationMember(writer.fork(), item);
    writer.ldelim();
  }
}

export function readFederationMembersAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & FederationMembers {
  let federation: string = '';
  let members: FederationMember[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        federation = reader.string();
        break;
      case 18:
        members = appended(members, readFederationMember(reader, fieldEnd(reader)));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, federation, members };
}

export const SYNCHRONIZATION_FAILURE_VALUES = ['labelNotUnique', 'memberNotJoined'] as const;
export type SynchronizationFailure = (typeof SYNCHRONIZATION_FAILURE_VALUES)[number];

export interface SynchronizationPointFailure {
  label: string;
  reason: SynchronizationFailure;
}

export function writeSynchronizationPointFailure(writer: Writer, message: SynchronizationPointFailure): void {
  if (message.label !== '') {
    writer.uint32(10);
    writer.string(message.label);
  }
  if (message.reason !== SYNCHRONIZATION_FAILURE_VALUES[0]) {
    writer.uint32(16);
    writer.int32(SYNCHRONIZATION_FAILURE_VALUES.indexOf(message.reason));
  }
}

export function readSynchronizationPointFailureAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SynchronizationPointFailure {
  let label: string = '';
  let reason: SynchronizationFailure = SYNCHRONIZATION_FAILURE_VALUES[0];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        label = reader.string();
        break;
      case 16:
        reason = readEnum(reader, SYNCHRONIZATION_FAILURE_VALUES);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, label, reason };
}

export interface AnnounceSynchronizationPoint {
  label: string;
  tag: Uint8Array;
}

export function writeAnnounceSynchronizationPoint(writer: Writer, message: AnnounceSynchronizationPoint): void {
  if (message.label !== '') {
    writer.uint32(10);
    writer.string(message.label);
  }
  if (message.tag.length !== 0) {
    writer.uint32(18);
    writer.bytes(message.tag);
  }
}

export function readAnnounceSynchronizationPointAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & AnnounceSynchronizationPoint {
  let label: string = '';
  let tag: Uint8Array = NO_BYTES;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        label = reader.string();
        break;
      case 18:
        tag = reader.bytes();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, label, tag };
}

export interface FederationSynchronized {
  label: string;
  /** The federates that achieved the point unsuccessfully. */
  failed: readonly number[];
}

export function writeFederationSynchronized(writer: Writer, message: FederationSynchronized): void {
  if (message.label !== '') {
    writer.uint32(10);
    writer.string(message.label);
  }
  if (message.failed.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.failed) writer.uint32(checkedUint32(item, 'failed'));
    writer.ldelim();
  }
}

export function readFederationSynchronizedAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & FederationSynchronized {
  let label: string = '';
  let failed: number[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        label = reader.string();
        break;
      case 16:
        failed = appended(failed, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; ) failed = appended(failed, reader.uint32());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, label, failed };
}

/** Another federate went away without resigning. This precedes any grant that its going allows. */
export interface FederateLost {
  federate: number;
  name: string;
  reason: string;
  /** It advanced by flushing, so what it sent ahead may be wrong and can no longer be retracted. */
  optimistic: boolean;
}

export function writeFederateLost(writer: Writer, message: FederateLost): void {
  if (message.federate !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.federate, 'federate'));
  }
  if (message.name !== '') {
    writer.uint32(18);
    writer.string(message.name);
  }
  if (message.reason !== '') {
    writer.uint32(26);
    writer.string(message.reason);
  }
  if (message.optimistic !== false) {
    writer.uint32(32);
    writer.bool(message.optimistic);
  }
}

export function readFederateLostAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & FederateLost {
  let federate: number = 0;
  let name: string = '';
  let reason: string = '';
  let optimistic: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        federate = reader.uint32();
        break;
      case 18:
        name = reader.string();
        break;
      case 26:
        reason = reader.string();
        break;
      case 32:
        optimistic = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, federate, name, reason, optimistic };
}

export interface ModelChanged {
  /** The merged object model with its handles, as versioned JSON. */
  model: string;
}

export function writeModelChanged(writer: Writer, message: ModelChanged): void {
  if (message.model !== '') {
    writer.uint32(10);
    writer.string(message.model);
  }
}

export function readModelChangedAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ModelChanged {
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

export interface KnownObject {
  object: number;
  objectClass: number;
  name: string;
  ownedAttributes: readonly number[];
}

export function writeKnownObject(writer: Writer, message: KnownObject): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.objectClass !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.name !== '') {
    writer.uint32(26);
    writer.string(message.name);
  }
  if (message.ownedAttributes.length > 0) {
    writer.uint32(34).fork();
    for (const item of message.ownedAttributes) writer.uint32(checkedUint32(item, 'ownedAttributes'));
    writer.ldelim();
  }
}

export function readKnownObject(reader: Reader, end: number): KnownObject {
  let object: number = 0;
  let objectClass: number = 0;
  let name: string = '';
  let ownedAttributes: number[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        object = reader.uint32();
        break;
      case 16:
        objectClass = reader.uint32();
        break;
      case 26:
        name = reader.string();
        break;
      case 32:
        ownedAttributes = appended(ownedAttributes, reader.uint32());
        break;
      case 34:
        for (const last = fieldEnd(reader); reader.pos < last; )
          ownedAttributes = appended(ownedAttributes, reader.uint32());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { object, objectClass, name, ownedAttributes };
}

/** The federate's own state, when something other than its calls has changed it, such as a restore. */
export interface MemberState {
  federate: number;
  time: LogicalTime;
  /** Both are present if it regulates. */
  lookahead?: LogicalTime | undefined;
  bound?: Bound | undefined;
  constrained: boolean;
  /** The highest retraction number that it has used. */
  lastRetraction: number;
  publishedInteractions: readonly number[];
  objects: readonly KnownObject[];
  advance?: PendingAdvance | undefined;
  /** The synchronization points that wait for it. */
  announced: readonly string[];
  name: string;
  /** Removals that it has flushed, or has sent and may still retract. */
  removals: readonly PendingRemoval[];
  /** Objects that it let go of as the save began, and that the callbacks set aside then still mention. */
  lapsed: readonly KnownObject[];
  /** The synchronization points that it has achieved, and that wait for others. */
  achieved: readonly string[];
}

export function writeMemberState(writer: Writer, message: MemberState): void {
  if (message.federate !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.federate, 'federate'));
  }
  writer.uint32(18);
  writeLogicalTime(writer.fork(), message.time);
  writer.ldelim();
  if (message.lookahead !== undefined) {
    writer.uint32(26);
    writeLogicalTime(writer.fork(), message.lookahead);
    writer.ldelim();
  }
  if (message.bound !== undefined) {
    writer.uint32(34);
    writeBound(writer.fork(), message.bound);
    writer.ldelim();
  }
  if (message.constrained !== false) {
    writer.uint32(40);
    writer.bool(message.constrained);
  }
  if (message.lastRetraction !== 0) {
    writer.uint32(48);
    writeUint64(writer, message.lastRetraction);
  }
  if (message.publishedInteractions.length > 0) {
    writer.uint32(58).fork();
    for (const item of message.publishedInteractions) writer.uint32(checkedUint32(item, 'publishedInteractions'));
    writer.ldelim();
  }
  for (const item of message.objects) {
    writer.uint32(66);
    writeKnownObject(writer.fork(), item);
    writer.ldelim();
  }
  if (message.advance !== undefined) {
    writer.uint32(74);
    writePendingAdvance(writer.fork(), message.advance);
    writer.ldelim();
  }
  for (const item of message.announced) {
    writer.uint32(82);
    writer.string(item);
  }
  if (message.name !== '') {
    writer.uint32(90);
    writer.string(message.name);
  }
  for (const item of message.removals) {
    writer.uint32(98);
    writePendingRemoval(writer.fork(), item);
    writer.ldelim();
  }
  for (const item of message.lapsed) {
    writer.uint32(106);
    writeKnownObject(writer.fork(), item);
    writer.ldelim();
  }
  for (const item of message.achieved) {
    writer.uint32(114);
    writer.string(item);
  }
}

export function readMemberStateAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & MemberState {
  let federate: number = 0;
  let time: LogicalTime | undefined;
  let lookahead: LogicalTime | undefined;
  let bound: Bound | undefined;
  let constrained: boolean = false;
  let lastRetraction: number = 0;
  let publishedInteractions: number[] = [];
  let objects: KnownObject[] = [];
  let advance: PendingAdvance | undefined;
  let announced: string[] = [];
  let name: string = '';
  let removals: PendingRemoval[] = [];
  let lapsed: KnownObject[] = [];
  let achieved: string[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        federate = reader.uint32();
        break;
      case 18:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 26:
        lookahead = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 34:
        bound = readBound(reader, fieldEnd(reader));
        break;
      case 40:
        constrained = reader.bool();
        break;
      case 48:
        lastRetraction = readUint64(reader);
        break;
      case 56:
        publishedInteractions = appended(publishedInteractions, reader.uint32());
        break;
      case 58:
        for (const last = fieldEnd(reader); reader.pos < last; )
          publishedInteractions = appended(publishedInteractions, reader.uint32());
        break;
      case 66:
        objects = appended(objects, readKnownObject(reader, fieldEnd(reader)));
        break;
      case 74:
        advance = readPendingAdvance(reader, fieldEnd(reader));
        break;
      case 82:
        announced = appended(announced, reader.string());
        break;
      case 90:
        name = reader.string();
        break;
      case 98:
        removals = appended(removals, readPendingRemoval(reader, fieldEnd(reader)));
        break;
      case 106:
        lapsed = appended(lapsed, readKnownObject(reader, fieldEnd(reader)));
        break;
      case 114:
        achieved = appended(achieved, reader.string());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return {
    kind,
    federate,
    time: time ?? readLogicalTime(reader, end),
    lookahead,
    bound,
    constrained,
    lastRetraction,
    publishedInteractions,
    objects,
    advance,
    announced,
    name,
    removals,
    lapsed,
    achieved,
  };
}

export interface PendingAdvance {
  /** The name of the call, or waitingFlush. */
  service: string;
  time: LogicalTime;
}

export function writePendingAdvance(writer: Writer, message: PendingAdvance): void {
  if (message.service !== '') {
    writer.uint32(10);
    writer.string(message.service);
  }
  writer.uint32(18);
  writeLogicalTime(writer.fork(), message.time);
  writer.ldelim();
}

export function readPendingAdvance(reader: Reader, end: number): PendingAdvance {
  let service: string = '';
  let time: LogicalTime | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        service = reader.string();
        break;
      case 18:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { service, time: time ?? readLogicalTime(reader, end) };
}

export interface PendingRemoval {
  object: KnownObject;
  time: LogicalTime;
  retraction: number;
  sent: boolean;
}

export function writePendingRemoval(writer: Writer, message: PendingRemoval): void {
  writer.uint32(10);
  writeKnownObject(writer.fork(), message.object);
  writer.ldelim();
  writer.uint32(18);
  writeLogicalTime(writer.fork(), message.time);
  writer.ldelim();
  if (message.retraction !== 0) {
    writer.uint32(24);
    writeUint64(writer, message.retraction);
  }
  if (message.sent !== false) {
    writer.uint32(32);
    writer.bool(message.sent);
  }
}

export function readPendingRemoval(reader: Reader, end: number): PendingRemoval {
  let object: KnownObject | undefined;
  let time: LogicalTime | undefined;
  let retraction: number = 0;
  let sent: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        object = readKnownObject(reader, fieldEnd(reader));
        break;
      case 18:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 24:
        retraction = readUint64(reader);
        break;
      case 32:
        sent = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return {
    object: object ?? readKnownObject(reader, end),
    time: time ?? readLogicalTime(reader, end),
    retraction,
    sent,
  };
}

/** Until the save is over, no callback follows but those about the save. */
export interface InitiateFederateSave {
  label: string;
  time?: LogicalTime | undefined;
  /** Counts the federation's saves and restores. */
  attempt?: number | undefined;
}

export function writeInitiateFederateSave(writer: Writer, message: InitiateFederateSave): void {
  if (message.label !== '') {
    writer.uint32(10);
    writer.string(message.label);
  }
  if (message.time !== undefined) {
    writer.uint32(18);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.attempt !== undefined) {
    writer.uint32(24);
    writeUint64(writer, message.attempt);
  }
}

export function readInitiateFederateSaveAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & InitiateFederateSave {
  let label: string = '';
  let time: LogicalTime | undefined;
  let attempt: number | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        label = reader.string();
        break;
      case 18:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 24:
        attempt = readUint64(reader);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, label, time, attempt };
}

export const SAVE_FAILURE_VALUES = [
  'rtiUnableToSave',
  'federateReportedFailure',
  'federateResigned',
  'rtiDetectedFailure',
  'saveTimeCannotBeHonored',
  'aborted',
] as const;
export type SaveFailure = (typeof SAVE_FAILURE_VALUES)[number];

export interface FederationNotSaved {
  reason: SaveFailure;
  message: string;
}

export function writeFederationNotSaved(writer: Writer, message: FederationNotSaved): void {
  if (message.reason !== SAVE_FAILURE_VALUES[0]) {
    writer.uint32(8);
    writer.int32(SAVE_FAILURE_VALUES.indexOf(message.reason));
  }
  if (message.message !== '') {
    writer.uint32(18);
    writer.string(message.message);
  }
}

export function readFederationNotSavedAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & FederationNotSaved {
  let reason: SaveFailure = SAVE_FAILURE_VALUES[0];
  let message: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        reason = readEnum(reader, SAVE_FAILURE_VALUES);
        break;
      case 18:
        message = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, reason, message };
}

export const SAVE_STATUS_VALUES = [
  'noSaveInProgress',
  'instructedToSave',
  'saving',
  'waitingForFederationToSave',
] as const;
export type SaveStatus = (typeof SAVE_STATUS_VALUES)[number];

export interface FederateSaveStatus {
  federate: number;
  status: SaveStatus;
}

export function writeFederateSaveStatus(writer: Writer, message: FederateSaveStatus): void {
  if (message.federate !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.federate, 'federate'));
  }
  if (message.status !== SAVE_STATUS_VALUES[0]) {
    writer.uint32(16);
    writer.int32(SAVE_STATUS_VALUES.indexOf(message.status));
  }
}

export function readFederateSaveStatus(reader: Reader, end: number): FederateSaveStatus {
  let federate: number = 0;
  let status: SaveStatus = SAVE_STATUS_VALUES[0];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        federate = reader.uint32();
        break;
      case 16:
        status = readEnum(reader, SAVE_STATUS_VALUES);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { federate, status };
}

export interface SaveStatuses {
  statuses: readonly FederateSaveStatus[];
}

export function writeSaveStatuses(writer: Writer, message: SaveStatuses): void {
  for (const item of message.statuses) {
    writer.uint32(10);
    writeFederateSaveStatus(writer.fork(), item);
    writer.ldelim();
  }
}

export function readSaveStatusesAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SaveStatuses {
  let statuses: FederateSaveStatus[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        statuses = appended(statuses, readFederateSaveStatus(reader, fieldEnd(reader)));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, statuses };
}

export interface RestoreRequestFailure {
  label: string;
  message: string;
}

export function writeRestoreRequestFailure(writer: Writer, message: RestoreRequestFailure): void {
  if (message.label !== '') {
    writer.uint32(10);
    writer.string(message.label);
  }
  if (message.message !== '') {
    writer.uint32(18);
    writer.string(message.message);
  }
}

export function readRestoreRequestFailureAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & RestoreRequestFailure {
  let label: string = '';
  let message: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        label = reader.string();
        break;
      case 18:
        message = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, label, message };
}

export interface InitiateFederateRestore {
  label: string;
  name: string;
  /** The handle that the federate has once the federation is restored. */
  federate: number;
  /** What the federate gave with FederateSaveComplete. */
  state: Uint8Array;
  /** Counts the federation's saves and restores. */
  attempt?: number | undefined;
}

export function writeInitiateFederateRestore(writer: Writer, message: InitiateFederateRestore): void {
  if (message.label !== '') {
    writer.uint32(10);
    writer.string(message.label);
  }
  if (message.name !== '') {
    writer.uint32(18);
    writer.string(message.name);
  }
  if (message.federate !== 0) {
    writer.uint32(24);
    writer.uint32(checkedUint32(message.federate, 'federate'));
  }
  if (message.state.length !== 0) {
    writer.uint32(34);
    writer.bytes(message.state);
  }
  if (message.attempt !== undefined) {
    writer.uint32(40);
    writeUint64(writer, message.attempt);
  }
}

export function readInitiateFederateRestoreAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & InitiateFederateRestore {
  let label: string = '';
  let name: string = '';
  let federate: number = 0;
  let state: Uint8Array = NO_BYTES;
  let attempt: number | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        label = reader.string();
        break;
      case 18:
        name = reader.string();
        break;
      case 24:
        federate = reader.uint32();
        break;
      case 34:
        state = reader.bytes();
        break;
      case 40:
        attempt = readUint64(reader);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, label, name, federate, state, attempt };
}

export const RESTORE_FAILURE_VALUES = [
  'rtiUnableToRestore',
  'federateReportedFailure',
  'federateResigned',
  'rtiDetectedFailure',
  'aborted',
] as const;
export type RestoreFailure = (typeof RESTORE_FAILURE_VALUES)[number];

export interface FederationNotRestored {
  reason: RestoreFailure;
  message: string;
}

export function writeFederationNotRestored(writer: Writer, message: FederationNotRestored): void {
  if (message.reason !== RESTORE_FAILURE_VALUES[0]) {
    writer.uint32(8);
    writer.int32(RESTORE_FAILURE_VALUES.indexOf(message.reason));
  }
  if (message.message !== '') {
    writer.uint32(18);
    writer.string(message.message);
  }
}

export function readFederationNotRestoredAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & FederationNotRestored {
  let reason: RestoreFailure = RESTORE_FAILURE_VALUES[0];
  let message: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        reason = readEnum(reader, RESTORE_FAILURE_VALUES);
        break;
      case 18:
        message = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, reason, message };
}

export const RESTORE_STATUS_VALUES = [
  'noRestoreInProgress',
  'restoreRequestPending',
  'waitingForRestoreToBegin',
  'preparedToRestore',
  'restoring',
  'waitingForFederationToRestore',
] as const;
export type RestoreStatus = (typeof RESTORE_STATUS_VALUES)[number];

export interface FederateRestoreStatus {
  federate: number;
  federateAfter: number;
  status: RestoreStatus;
}

export function writeFederateRestoreStatus(writer: Writer, message: FederateRestoreStatus): void {
  if (message.federate !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.federate, 'federate'));
  }
  if (message.federateAfter !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.federateAfter, 'federateAfter'));
  }
  if (message.status !== RESTORE_STATUS_VALUES[0]) {
    writer.uint32(24);
    writer.int32(RESTORE_STATUS_VALUES.indexOf(message.status));
  }
}

export function readFederateRestoreStatus(reader: Reader, end: number): FederateRestoreStatus {
  let federate: number = 0;
  let federateAfter: number = 0;
  let status: RestoreStatus = RESTORE_STATUS_VALUES[0];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        federate = reader.uint32();
        break;
      case 16:
        federateAfter = reader.uint32();
        break;
      case 24:
        status = readEnum(reader, RESTORE_STATUS_VALUES);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { federate, federateAfter, status };
}

export interface RestoreStatuses {
  statuses: readonly FederateRestoreStatus[];
}

export function writeRestoreStatuses(writer: Writer, message: RestoreStatuses): void {
  for (const item of message.statuses) {
    writer.uint32(10);
    writeFederateRestoreStatus(writer.fork(), item);
    writer.ldelim();
  }
}

export function readRestoreStatusesAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & RestoreStatuses {
  let statuses: FederateRestoreStatus[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        statuses = appended(statuses, readFederateRestoreStatus(reader, fieldEnd(reader)));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, statuses };
}

export interface TurnUpdatesOn {
  object: number;
  attributes: readonly number[];
  /** The highest rate that an active subscriber wants. Empty means no reduction. */
  updateRate: string;
}

export function writeTurnUpdatesOn(writer: Writer, message: TurnUpdatesOn): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.attributes.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.attributes) writer.uint32(checkedUint32(item, 'attributes'));
    writer.ldelim();
  }
  if (message.updateRate !== '') {
    writer.uint32(26);
    writer.string(message.updateRate);
  }
}

export function readTurnUpdatesOnAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & TurnUpdatesOn {
  let object: number = 0;
  let attributes: number[] = [];
  let updateRate: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        object = reader.uint32();
        break;
      case 16:
        attributes = appended(attributes, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; ) attributes = appended(attributes, reader.uint32());
        break;
      case 26:
        updateRate = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, object, attributes, updateRate };
}

export interface ReportInteractionTransportation {
  federate: number;
  interactionClass: number;
  transportation: number;
}

export function writeReportInteractionTransportation(writer: Writer, message: ReportInteractionTransportation): void {
  if (message.federate !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.federate, 'federate'));
  }
  if (message.interactionClass !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  if (message.transportation !== 0) {
    writer.uint32(24);
    writer.uint32(checkedUint32(message.transportation, 'transportation'));
  }
}

export function readReportInteractionTransportationAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ReportInteractionTransportation {
  let federate: number = 0;
  let interactionClass: number = 0;
  let transportation: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        federate = reader.uint32();
        break;
      case 16:
        interactionClass = reader.uint32();
        break;
      case 24:
        transportation = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, federate, interactionClass, transportation };
}

export interface InformAttributeOwnership {
  object: number;
  attributes: readonly number[];
  federate: number;
}

export function writeInformAttributeOwnership(writer: Writer, message: InformAttributeOwnership): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.attributes.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.attributes) writer.uint32(checkedUint32(item, 'attributes'));
    writer.ldelim();
  }
  if (message.federate !== 0) {
    writer.uint32(24);
    writer.uint32(checkedUint32(message.federate, 'federate'));
  }
}

export function readInformAttributeOwnershipAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & InformAttributeOwnership {
  let object: number = 0;
  let attributes: number[] = [];
  let federate: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        object = reader.uint32();
        break;
      case 16:
        attributes = appended(attributes, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; ) attributes = appended(attributes, reader.uint32());
        break;
      case 24:
        federate = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, object, attributes, federate };
}
