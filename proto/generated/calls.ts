// Generated from proto/tutti/v1/calls.proto by `npm run generate`. Do not edit.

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
  type AttributeRegions,
  type AttributeTransportation,
  type Bound,
  type Burst,
  type Empty,
  type FederateRef,
  type FomModule,
  type InteractionClassRef,
  type InteractionTransportation,
  type Labelled,
  type LogicalTime,
  type Named,
  type Names,
  type ObjectAttributes,
  type ObjectClassRef,
  type ObjectRef,
  ORDER_TYPE_VALUES,
  type OrderType,
  type Range,
  RESIGN_ACTION_VALUES,
  type ResignAction,
  type RetractionRef,
  readAttributeRegions,
  readAttributeTransportationAs,
  readBound,
  readBurst,
  readEmptyAs,
  readFederateRefAs,
  readFomModule,
  readInteractionClassRefAs,
  readInteractionTransportationAs,
  readLabelledAs,
  readLogicalTime,
  readNamedAs,
  readNamesAs,
  readObjectAttributesAs,
  readObjectClassRefAs,
  readObjectRefAs,
  readRange,
  readRetractionRefAs,
  readTaggedObjectAttributesAs,
  readTimedAs,
  readValue,
  SERVICE_GROUP_VALUES,
  type ServiceGroup,
  SWITCH_NAME_VALUES,
  type SwitchName,
  type TaggedObjectAttributes,
  type Timed,
  type Value,
  writeAttributeRegions,
  writeAttributeTransportation,
  writeBound,
  writeBurst,
  writeEmpty,
  writeFederateRef,
  writeFomModule,
  writeInteractionClassRef,
  writeInteractionTransportation,
  writeLabelled,
  writeLogicalTime,
  writeNamed,
  writeNames,
  writeObjectAttributes,
  writeObjectClassRef,
  writeObjectRef,
  writeRange,
  writeRetractionRef,
  writeTaggedObjectAttributes,
  writeTimed,
  writeValue,
} from './common.js';

/** Every call but the one-way ones gets exactly one Reply or Refusal. A refused call changes nothing. */
export type Call =
  | ({ kind: 'updateAttributeValues' } & UpdateAttributeValues)
  | ({ kind: 'sendInteraction' } & SendInteraction)
  | ({ kind: 'sendDirectedInteraction' } & SendDirectedInteraction)
  | ({ kind: 'timeAdvanceRequest' } & Timed)
  | ({ kind: 'timeAdvanceRequestAvailable' } & Timed)
  | ({ kind: 'nextMessageRequest' } & Timed)
  | ({ kind: 'nextMessageRequestAvailable' } & Timed)
  | ({ kind: 'flushQueueRequest' } & FlushQueueRequest)
  | ({ kind: 'requestHorizon' } & Empty)
  | ({ kind: 'reportHorizonProgress' } & HorizonProgress)
  | ({ kind: 'sendBurst' } & SendBurst)
  | ({ kind: 'createFederationExecution' } & CreateFederationExecution)
  | ({ kind: 'destroyFederationExecution' } & Named)
  | ({ kind: 'listFederationExecutions' } & Empty)
  | ({ kind: 'listFederationExecutionMembers' } & Named)
  | ({ kind: 'joinFederationExecution' } & JoinFederationExecution)
  | ({ kind: 'resignFederationExecution' } & Resignation)
  | ({ kind: 'registerFederationSynchronizationPoint' } & RegisterSynchronizationPoint)
  | ({ kind: 'synchronizationPointAchieved' } & SynchronizationPointAchieved)
  | ({ kind: 'disconnect' } & Empty)
  | ({ kind: 'followJournal' } & Named)
  | ({ kind: 'unfollowJournal' } & Empty)
  | ({ kind: 'requestFederationSave' } & RequestFederationSave)
  | ({ kind: 'federateSaveBegun' } & Attempt)
  | ({ kind: 'federateSaveComplete' } & FederateSaveComplete)
  | ({ kind: 'federateSaveNotComplete' } & AttemptFailure)
  | ({ kind: 'abortFederationSave' } & Empty)
  | ({ kind: 'queryFederationSaveStatus' } & Empty)
  | ({ kind: 'requestFederationRestore' } & Labelled)
  | ({ kind: 'federateRestoreComplete' } & FederateRestoreComplete)
  | ({ kind: 'federateRestoreNotComplete' } & AttemptFailure)
  | ({ kind: 'abortFederationRestore' } & Empty)
  | ({ kind: 'queryFederationRestoreStatus' } & Empty)
  | ({ kind: 'publishObjectClassAttributes' } & ClassAttributes)
  | ({ kind: 'unpublishObjectClass' } & ObjectClassRef)
  | ({ kind: 'unpublishObjectClassAttributes' } & ClassAttributes)
  | ({ kind: 'publishInteractionClass' } & InteractionClassRef)
  | ({ kind: 'unpublishInteractionClass' } & InteractionClassRef)
  | ({ kind: 'subscribeObjectClassAttributes' } & SubscribeAttributes)
  | ({ kind: 'unsubscribeObjectClass' } & ObjectClassRef)
  | ({ kind: 'unsubscribeObjectClassAttributes' } & ClassAttributes)
  | ({ kind: 'subscribeInteractionClass' } & SubscribeInteraction)
  | ({ kind: 'unsubscribeInteractionClass' } & InteractionClassRef)
  | ({ kind: 'publishObjectClassDirectedInteractions' } & DirectedInteractions)
  | ({ kind: 'unpublishObjectClassDirectedInteractions' } & WithdrawDirectedInteractions)
  | ({ kind: 'subscribeObjectClassDirectedInteractions' } & SubscribeDirectedInteractions)
  | ({ kind: 'unsubscribeObjectClassDirectedInteractions' } & WithdrawDirectedInteractions)
  | ({ kind: 'reserveObjectInstanceName' } & Named)
  | ({ kind: 'releaseObjectInstanceName' } & Named)
  | ({ kind: 'reserveMultipleObjectInstanceNames' } & Names)
  | ({ kind: 'releaseMultipleObjectInstanceNames' } & Names)
  | ({ kind: 'registerObjectInstance' } & RegisterObjectInstance)
  | ({ kind: 'deleteObjectInstance' } & DeleteObjectInstance)
  | ({ kind: 'localDeleteObjectInstance' } & ObjectRef)
  | ({ kind: 'requestInstanceAttributeValueUpdate' } & TaggedObjectAttributes)
  | ({ kind: 'requestClassAttributeValueUpdate' } & RequestClassUpdate)
  | ({ kind: 'requestAttributeTransportationTypeChange' } & AttributeTransportation)
  | ({ kind: 'changeDefaultAttributeTransportationType' } & DefaultTransportation)
  | ({ kind: 'queryAttributeTransportationType' } & ObjectAttribute)
  | ({ kind: 'requestInteractionTransportationTypeChange' } & InteractionTransportation)
  | ({ kind: 'queryInteractionTransportationType' } & QueryInteractionTransportation)
  | ({ kind: 'unconditionalAttributeOwnershipDivestiture' } & TaggedObjectAttributes)
  | ({ kind: 'negotiatedAttributeOwnershipDivestiture' } & TaggedObjectAttributes)
  | ({ kind: 'confirmDivestiture' } & TaggedObjectAttributes)
  | ({ kind: 'attributeOwnershipAcquisition' } & TaggedObjectAttributes)
  | ({ kind: 'attributeOwnershipAcquisitionIfAvailable' } & TaggedObjectAttributes)
  | ({ kind: 'attributeOwnershipReleaseDenied' } & TaggedObjectAttributes)
  | ({ kind: 'attributeOwnershipDivestitureIfWanted' } & TaggedObjectAttributes)
  | ({ kind: 'cancelNegotiatedAttributeOwnershipDivestiture' } & ObjectAttributes)
  | ({ kind: 'cancelAttributeOwnershipAcquisition' } & ObjectAttributes)
  | ({ kind: 'queryAttributeOwnership' } & ObjectAttributes)
  | ({ kind: 'isAttributeOwnedByFederate' } & ObjectAttribute)
  | ({ kind: 'enableTimeRegulation' } & Lookahead)
  | ({ kind: 'disableTimeRegulation' } & Empty)
  | ({ kind: 'enableTimeConstrained' } & Empty)
  | ({ kind: 'disableTimeConstrained' } & Empty)
  | ({ kind: 'enableAsynchronousDelivery' } & Empty)
  | ({ kind: 'disableAsynchronousDelivery' } & Empty)
  | ({ kind: 'queryGalt' } & Empty)
  | ({ kind: 'queryLogicalTime' } & Empty)
  | ({ kind: 'queryLits' } & Empty)
  | ({ kind: 'modifyLookahead' } & Lookahead)
  | ({ kind: 'queryLookahead' } & Empty)
  | ({ kind: 'retract' } & RetractionRef)
  | ({ kind: 'changeAttributeOrderType' } & AttributeOrder)
  | ({ kind: 'changeDefaultAttributeOrderType' } & DefaultOrder)
  | ({ kind: 'changeInteractionOrderType' } & InteractionOrder)
  | ({ kind: 'createRegion' } & CreateRegion)
  | ({ kind: 'commitRegionModifications' } & Regions)
  | ({ kind: 'deleteRegion' } & RegionRef)
  | ({ kind: 'associateRegionsForUpdates' } & ObjectRegions)
  | ({ kind: 'unassociateRegionsForUpdates' } & ObjectRegions)
  | ({ kind: 'subscribeObjectClassAttributesWithRegions' } & SubscribeAttributeRegions)
  | ({ kind: 'unsubscribeObjectClassAttributesWithRegions' } & ClassRegions)
  | ({ kind: 'subscribeInteractionClassWithRegions' } & SubscribeInteractionRegions)
  | ({ kind: 'unsubscribeInteractionClassWithRegions' } & InteractionRegions)
  | ({ kind: 'requestAttributeValueUpdateWithRegions' } & RequestRegionUpdate)
  | ({ kind: 'getDimensionHandleSet' } & RegionRef)
  | ({ kind: 'getRangeBounds' } & RegionDimension)
  | ({ kind: 'setRangeBounds' } & SetRangeBounds)
  | ({ kind: 'getFederateHandle' } & Named)
  | ({ kind: 'getFederateName' } & FederateRef)
  | ({ kind: 'getObjectClassHandle' } & Named)
  | ({ kind: 'getObjectClassName' } & ObjectClassRef)
  | ({ kind: 'getKnownObjectClassHandle' } & ObjectRef)
  | ({ kind: 'getObjectInstanceHandle' } & Named)
  | ({ kind: 'getObjectInstanceName' } & ObjectRef)
  | ({ kind: 'getAttributeHandle' } & AttributeName)
  | ({ kind: 'getAttributeName' } & ClassAttribute)
  | ({ kind: 'getUpdateRateValue' } & Named)
  | ({ kind: 'getUpdateRateValueForAttribute' } & ObjectAttribute)
  | ({ kind: 'getInteractionClassHandle' } & Named)
  | ({ kind: 'getInteractionClassName' } & InteractionClassRef)
  | ({ kind: 'getParameterHandle' } & ParameterName)
  | ({ kind: 'getParameterName' } & ClassParameter)
  | ({ kind: 'getOrderType' } & Named)
  | ({ kind: 'getOrderName' } & OrderRef)
  | ({ kind: 'getTransportationTypeHandle' } & Named)
  | ({ kind: 'getTransportationTypeName' } & TransportationRef)
  | ({ kind: 'getAvailableDimensionsForObjectClass' } & ObjectClassRef)
  | ({ kind: 'getAvailableDimensionsForInteractionClass' } & InteractionClassRef)
  | ({ kind: 'getDimensionHandle' } & Named)
  | ({ kind: 'getDimensionName' } & DimensionRef)
  | ({ kind: 'getDimensionUpperBound' } & DimensionRef)
  | ({ kind: 'normalizeServiceGroup' } & ServiceGroupRef)
  | ({ kind: 'normalizeFederateHandle' } & FederateRef)
  | ({ kind: 'normalizeObjectClassHandle' } & ObjectClassRef)
  | ({ kind: 'normalizeInteractionClassHandle' } & InteractionClassRef)
  | ({ kind: 'normalizeObjectInstanceHandle' } & ObjectRef)
  | ({ kind: 'getSwitch' } & SwitchRef)
  | ({ kind: 'setSwitch' } & SetSwitch)
  | ({ kind: 'getAutomaticResignDirective' } & Empty)
  | ({ kind: 'setAutomaticResignDirective' } & Resignation)
  | { kind: 'unknown' };

export function writeCall(writer: Writer, message: Call): void {
  switch (message.kind) {
    case 'updateAttributeValues':
      writer.uint32(10);
      writeUpdateAttributeValues(writer.fork(), message);
      writer.ldelim();
      break;
    case 'sendInteraction':
      writer.uint32(18);
      writeSendInteraction(writer.fork(), message);
      writer.ldelim();
      break;
    case 'sendDirectedInteraction':
      writer.uint32(26);
      writeSendDirectedInteraction(writer.fork(), message);
      writer.ldelim();
      break;
    case 'timeAdvanceRequest':
      writer.uint32(34);
      writeTimed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'timeAdvanceRequestAvailable':
      writer.uint32(42);
      writeTimed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'nextMessageRequest':
      writer.uint32(50);
      writeTimed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'nextMessageRequestAvailable':
      writer.uint32(58);
      writeTimed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'flushQueueRequest':
      writer.uint32(66);
      writeFlushQueueRequest(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestHorizon':
      writer.uint32(74);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'reportHorizonProgress':
      writer.uint32(82);
      writeHorizonProgress(writer.fork(), message);
      writer.ldelim();
      break;
    case 'sendBurst':
      writer.uint32(90);
      writeSendBurst(writer.fork(), message);
      writer.ldelim();
      break;
    case 'createFederationExecution':
      writer.uint32(162);
      writeCreateFederationExecution(writer.fork(), message);
      writer.ldelim();
      break;
    case 'destroyFederationExecution':
      writer.uint32(170);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'listFederationExecutions':
      writer.uint32(178);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'listFederationExecutionMembers':
      writer.uint32(186);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'joinFederationExecution':
      writer.uint32(194);
      writeJoinFederationExecution(writer.fork(), message);
      writer.ldelim();
      break;
    case 'resignFederationExecution':
      writer.uint32(202);
      writeResignation(writer.fork(), message);
      writer.ldelim();
      break;
    case 'registerFederationSynchronizationPoint':
      writer.uint32(210);
      writeRegisterSynchronizationPoint(writer.fork(), message);
      writer.ldelim();
      break;
    case 'synchronizationPointAchieved':
      writer.uint32(218);
      writeSynchronizationPointAchieved(writer.fork(), message);
      writer.ldelim();
      break;
    case 'disconnect':
      writer.uint32(226);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'followJournal':
      writer.uint32(282);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unfollowJournal':
      writer.uint32(290);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestFederationSave':
      writer.uint32(322);
      writeRequestFederationSave(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federateSaveBegun':
      writer.uint32(330);
      writeAttempt(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federateSaveComplete':
      writer.uint32(338);
      writeFederateSaveComplete(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federateSaveNotComplete':
      writer.uint32(346);
      writeAttemptFailure(writer.fork(), message);
      writer.ldelim();
      break;
    case 'abortFederationSave':
      writer.uint32(354);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'queryFederationSaveStatus':
      writer.uint32(362);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestFederationRestore':
      writer.uint32(370);
      writeLabelled(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federateRestoreComplete':
      writer.uint32(378);
      writeFederateRestoreComplete(writer.fork(), message);
      writer.ldelim();
      break;
    case 'federateRestoreNotComplete':
      writer.uint32(386);
      writeAttemptFailure(writer.fork(), message);
      writer.ldelim();
      break;
    case 'abortFederationRestore':
      writer.uint32(394);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'queryFederationRestoreStatus':
      writer.uint32(402);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'publishObjectClassAttributes':
      writer.uint32(482);
      writeClassAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unpublishObjectClass':
      writer.uint32(490);
      writeObjectClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unpublishObjectClassAttributes':
      writer.uint32(498);
      writeClassAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'publishInteractionClass':
      writer.uint32(506);
      writeInteractionClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unpublishInteractionClass':
      writer.uint32(514);
      writeInteractionClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'subscribeObjectClassAttributes':
      writer.uint32(522);
      writeSubscribeAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unsubscribeObjectClass':
      writer.uint32(530);
      writeObjectClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unsubscribeObjectClassAttributes':
      writer.uint32(538);
      writeClassAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'subscribeInteractionClass':
      writer.uint32(546);
      writeSubscribeInteraction(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unsubscribeInteractionClass':
      writer.uint32(554);
      writeInteractionClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'publishObjectClassDirectedInteractions':
      writer.uint32(562);
      writeDirectedInteractions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unpublishObjectClassDirectedInteractions':
      writer.uint32(570);
      writeWithdrawDirectedInteractions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'subscribeObjectClassDirectedInteractions':
      writer.uint32(578);
      writeSubscribeDirectedInteractions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unsubscribeObjectClassDirectedInteractions':
      writer.uint32(586);
      writeWithdrawDirectedInteractions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'reserveObjectInstanceName':
      writer.uint32(642);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'releaseObjectInstanceName':
      writer.uint32(650);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'reserveMultipleObjectInstanceNames':
      writer.uint32(658);
      writeNames(writer.fork(), message);
      writer.ldelim();
      break;
    case 'releaseMultipleObjectInstanceNames':
      writer.uint32(666);
      writeNames(writer.fork(), message);
      writer.ldelim();
      break;
    case 'registerObjectInstance':
      writer.uint32(674);
      writeRegisterObjectInstance(writer.fork(), message);
      writer.ldelim();
      break;
    case 'deleteObjectInstance':
      writer.uint32(682);
      writeDeleteObjectInstance(writer.fork(), message);
      writer.ldelim();
      break;
    case 'localDeleteObjectInstance':
      writer.uint32(690);
      writeObjectRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestInstanceAttributeValueUpdate':
      writer.uint32(698);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestClassAttributeValueUpdate':
      writer.uint32(706);
      writeRequestClassUpdate(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestAttributeTransportationTypeChange':
      writer.uint32(714);
      writeAttributeTransportation(writer.fork(), message);
      writer.ldelim();
      break;
    case 'changeDefaultAttributeTransportationType':
      writer.uint32(722);
      writeDefaultTransportation(writer.fork(), message);
      writer.ldelim();
      break;
    case 'queryAttributeTransportationType':
      writer.uint32(730);
      writeObjectAttribute(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestInteractionTransportationTypeChange':
      writer.uint32(738);
      writeInteractionTransportation(writer.fork(), message);
      writer.ldelim();
      break;
    case 'queryInteractionTransportationType':
      writer.uint32(746);
      writeQueryInteractionTransportation(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unconditionalAttributeOwnershipDivestiture':
      writer.uint32(802);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'negotiatedAttributeOwnershipDivestiture':
      writer.uint32(810);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'confirmDivestiture':
      writer.uint32(818);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'attributeOwnershipAcquisition':
      writer.uint32(826);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'attributeOwnershipAcquisitionIfAvailable':
      writer.uint32(834);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'attributeOwnershipReleaseDenied':
      writer.uint32(842);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'attributeOwnershipDivestitureIfWanted':
      writer.uint32(850);
      writeTaggedObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'cancelNegotiatedAttributeOwnershipDivestiture':
      writer.uint32(858);
      writeObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'cancelAttributeOwnershipAcquisition':
      writer.uint32(866);
      writeObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'queryAttributeOwnership':
      writer.uint32(874);
      writeObjectAttributes(writer.fork(), message);
      writer.ldelim();
      break;
    case 'isAttributeOwnedByFederate':
      writer.uint32(882);
      writeObjectAttribute(writer.fork(), message);
      writer.ldelim();
      break;
    case 'enableTimeRegulation':
      writer.uint32(962);
      writeLookahead(writer.fork(), message);
      writer.ldelim();
      break;
    case 'disableTimeRegulation':
      writer.uint32(970);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'enableTimeConstrained':
      writer.uint32(978);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'disableTimeConstrained':
      writer.uint32(986);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'enableAsynchronousDelivery':
      writer.uint32(994);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'disableAsynchronousDelivery':
      writer.uint32(1002);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'queryGalt':
      writer.uint32(1010);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'queryLogicalTime':
      writer.uint32(1018);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'queryLits':
      writer.uint32(1026);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'modifyLookahead':
      writer.uint32(1034);
      writeLookahead(writer.fork(), message);
      writer.ldelim();
      break;
    case 'queryLookahead':
      writer.uint32(1042);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'retract':
      writer.uint32(1050);
      writeRetractionRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'changeAttributeOrderType':
      writer.uint32(1058);
      writeAttributeOrder(writer.fork(), message);
      writer.ldelim();
      break;
    case 'changeDefaultAttributeOrderType':
      writer.uint32(1066);
      writeDefaultOrder(writer.fork(), message);
      writer.ldelim();
      break;
    case 'changeInteractionOrderType':
      writer.uint32(1074);
      writeInteractionOrder(writer.fork(), message);
      writer.ldelim();
      break;
    case 'createRegion':
      writer.uint32(1122);
      writeCreateRegion(writer.fork(), message);
      writer.ldelim();
      break;
    case 'commitRegionModifications':
      writer.uint32(1130);
      writeRegions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'deleteRegion':
      writer.uint32(1138);
      writeRegionRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'associateRegionsForUpdates':
      writer.uint32(1146);
      writeObjectRegions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unassociateRegionsForUpdates':
      writer.uint32(1154);
      writeObjectRegions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'subscribeObjectClassAttributesWithRegions':
      writer.uint32(1162);
      writeSubscribeAttributeRegions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unsubscribeObjectClassAttributesWithRegions':
      writer.uint32(1170);
      writeClassRegions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'subscribeInteractionClassWithRegions':
      writer.uint32(1178);
      writeSubscribeInteractionRegions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'unsubscribeInteractionClassWithRegions':
      writer.uint32(1186);
      writeInteractionRegions(writer.fork(), message);
      writer.ldelim();
      break;
    case 'requestAttributeValueUpdateWithRegions':
      writer.uint32(1194);
      writeRequestRegionUpdate(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getDimensionHandleSet':
      writer.uint32(1202);
      writeRegionRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getRangeBounds':
      writer.uint32(1210);
      writeRegionDimension(writer.fork(), message);
      writer.ldelim();
      break;
    case 'setRangeBounds':
      writer.uint32(1218);
      writeSetRangeBounds(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getFederateHandle':
      writer.uint32(1282);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getFederateName':
      writer.uint32(1290);
      writeFederateRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getObjectClassHandle':
      writer.uint32(1298);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getObjectClassName':
      writer.uint32(1306);
      writeObjectClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getKnownObjectClassHandle':
      writer.uint32(1314);
      writeObjectRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getObjectInstanceHandle':
      writer.uint32(1322);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getObjectInstanceName':
      writer.uint32(1330);
      writeObjectRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getAttributeHandle':
      writer.uint32(1338);
      writeAttributeName(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getAttributeName':
      writer.uint32(1346);
      writeClassAttribute(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getUpdateRateValue':
      writer.uint32(1354);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getUpdateRateValueForAttribute':
      writer.uint32(1362);
      writeObjectAttribute(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getInteractionClassHandle':
      writer.uint32(1370);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getInteractionClassName':
      writer.uint32(1378);
      writeInteractionClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getParameterHandle':
      writer.uint32(1386);
      writeParameterName(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getParameterName':
      writer.uint32(1394);
      writeClassParameter(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getOrderType':
      writer.uint32(1402);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getOrderName':
      writer.uint32(1410);
      writeOrderRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getTransportationTypeHandle':
      writer.uint32(1418);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getTransportationTypeName':
      writer.uint32(1426);
      writeTransportationRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getAvailableDimensionsForObjectClass':
      writer.uint32(1434);
      writeObjectClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getAvailableDimensionsForInteractionClass':
      writer.uint32(1442);
      writeInteractionClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getDimensionHandle':
      writer.uint32(1450);
      writeNamed(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getDimensionName':
      writer.uint32(1458);
      writeDimensionRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getDimensionUpperBound':
      writer.uint32(1466);
      writeDimensionRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'normalizeServiceGroup':
      writer.uint32(1474);
      writeServiceGroupRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'normalizeFederateHandle':
      writer.uint32(1482);
      writeFederateRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'normalizeObjectClassHandle':
      writer.uint32(1490);
      writeObjectClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'normalizeInteractionClassHandle':
      writer.uint32(1498);
      writeInteractionClassRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'normalizeObjectInstanceHandle':
      writer.uint32(1506);
      writeObjectRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getSwitch':
      writer.uint32(1514);
      writeSwitchRef(writer.fork(), message);
      writer.ldelim();
      break;
    case 'setSwitch':
      writer.uint32(1522);
      writeSetSwitch(writer.fork(), message);
      writer.ldelim();
      break;
    case 'getAutomaticResignDirective':
      writer.uint32(1530);
      writeEmpty(writer.fork(), message);
      writer.ldelim();
      break;
    case 'setAutomaticResignDirective':
      writer.uint32(1538);
      writeResignation(writer.fork(), message);
      writer.ldelim();
      break;
  }
}

export function readCall(reader: Reader, end: number): Call {
  let message: Call | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        message = readUpdateAttributeValuesAs('updateAttributeValues', reader, fieldEnd(reader));
        break;
      case 18:
        message = readSendInteractionAs('sendInteraction', reader, fieldEnd(reader));
        break;
      case 26:
        message = readSendDirectedInteractionAs('sendDirectedInteraction', reader, fieldEnd(reader));
        break;
      case 34:
        message = readTimedAs('timeAdvanceRequest', reader, fieldEnd(reader));
        break;
      case 42:
        message = readTimedAs('timeAdvanceRequestAvailable', reader, fieldEnd(reader));
        break;
      case 50:
        message = readTimedAs('nextMessageRequest', reader, fieldEnd(reader));
        break;
      case 58:
        message = readTimedAs('nextMessageRequestAvailable', reader, fieldEnd(reader));
        break;
      case 66:
        message = readFlushQueueRequestAs('flushQueueRequest', reader, fieldEnd(reader));
        break;
      case 74:
        message = readEmptyAs('requestHorizon', reader, fieldEnd(reader));
        break;
      case 82:
        message = readHorizonProgressAs('reportHorizonProgress', reader, fieldEnd(reader));
        break;
      case 90:
        message = readSendBurstAs('sendBurst', reader, fieldEnd(reader));
        break;
      case 162:
        message = readCreateFederationExecutionAs('createFederationExecution', reader, fieldEnd(reader));
        break;
      case 170:
        message = readNamedAs('destroyFederationExecution', reader, fieldEnd(reader));
        break;
      case 178:
        message = readEmptyAs('listFederationExecutions', reader, fieldEnd(reader));
        break;
      case 186:
        message = readNamedAs('listFederationExecutionMembers', reader, fieldEnd(reader));
        break;
      case 194:
        message = readJoinFederationExecutionAs('joinFederationExecution', reader, fieldEnd(reader));
        break;
      case 202:
        message = readResignationAs('resignFederationExecution', reader, fieldEnd(reader));
        break;
      case 210:
        message = readRegisterSynchronizationPointAs(
          'registerFederationSynchronizationPoint',
          reader,
          fieldEnd(reader),
        );
        break;
      case 218:
        message = readSynchronizationPointAchievedAs('synchronizationPointAchieved', reader, fieldEnd(reader));
        break;
      case 226:
        message = readEmptyAs('disconnect', reader, fieldEnd(reader));
        break;
      case 282:
        message = readNamedAs('followJournal', reader, fieldEnd(reader));
        break;
      case 290:
        message = readEmptyAs('unfollowJournal', reader, fieldEnd(reader));
        break;
      case 322:
        message = readRequestFederationSaveAs('requestFederationSave', reader, fieldEnd(reader));
        break;
      case 330:
        message = readAttemptAs('federateSaveBegun', reader, fieldEnd(reader));
        break;
      case 338:
        message = readFederateSaveCompleteAs('federateSaveComplete', reader, fieldEnd(reader));
        break;
      case 346:
        message = readAttemptFailureAs('federateSaveNotComplete', reader, fieldEnd(reader));
        break;
      case 354:
        message = readEmptyAs('abortFederationSave', reader, fieldEnd(reader));
        break;
      case 362:
        message = readEmptyAs('queryFederationSaveStatus', reader, fieldEnd(reader));
        break;
      case 370:
        message = readLabelledAs('requestFederationRestore', reader, fieldEnd(reader));
        break;
      case 378:
        message = readFederateRestoreCompleteAs('federateRestoreComplete', reader, fieldEnd(reader));
        break;
      case 386:
        message = readAttemptFailureAs('federateRestoreNotComplete', reader, fieldEnd(reader));
        break;
      case 394:
        message = readEmptyAs('abortFederationRestore', reader, fieldEnd(reader));
        break;
      case 402:
        message = readEmptyAs('queryFederationRestoreStatus', reader, fieldEnd(reader));
        break;
      case 482:
        message = readClassAttributesAs('publishObjectClassAttributes', reader, fieldEnd(reader));
        break;
      case 490:
        message = readObjectClassRefAs('unpublishObjectClass', reader, fieldEnd(reader));
        break;
      case 498:
        message = readClassAttributesAs('unpublishObjectClassAttributes', reader, fieldEnd(reader));
        break;
      case 506:
        message = readInteractionClassRefAs('publishInteractionClass', reader, fieldEnd(reader));
        break;
      case 514:
        message = readInteractionClassRefAs('unpublishInteractionClass', reader, fieldEnd(reader));
        break;
      case 522:
        message = readSubscribeAttributesAs('subscribeObjectClassAttributes', reader, fieldEnd(reader));
        break;
      case 530:
        message = readObjectClassRefAs('unsubscribeObjectClass', reader, fieldEnd(reader));
        break;
      case 538:
        message = readClassAttributesAs('unsubscribeObjectClassAttributes', reader, fieldEnd(reader));
        break;
      case 546:
        message = readSubscribeInteractionAs('subscribeInteractionClass', reader, fieldEnd(reader));
        break;
      case 554:
        message = readInteractionClassRefAs('unsubscribeInteractionClass', reader, fieldEnd(reader));
        break;
      case 562:
        message = readDirectedInteractionsAs('publishObjectClassDirectedInteractions', reader, fieldEnd(reader));
        break;
      case 570:
        message = readWithdrawDirectedInteractionsAs(
          'unpublishObjectClassDirectedInteractions',
          reader,
          fieldEnd(reader),
        );
        break;
      case 578:
        message = readSubscribeDirectedInteractionsAs(
          'subscribeObjectClassDirectedInteractions',
          reader,
          fieldEnd(reader),
        );
        break;
      case 586:
        message = readWithdrawDirectedInteractionsAs(
          'unsubscribeObjectClassDirectedInteractions',
          reader,
          fieldEnd(reader),
        );
        break;
      case 642:
        message = readNamedAs('reserveObjectInstanceName', reader, fieldEnd(reader));
        break;
      case 650:
        message = readNamedAs('releaseObjectInstanceName', reader, fieldEnd(reader));
        break;
      case 658:
        message = readNamesAs('reserveMultipleObjectInstanceNames', reader, fieldEnd(reader));
        break;
      case 666:
        message = readNamesAs('releaseMultipleObjectInstanceNames', reader, fieldEnd(reader));
        break;
      case 674:
        message = readRegisterObjectInstanceAs('registerObjectInstance', reader, fieldEnd(reader));
        break;
      case 682:
        message = readDeleteObjectInstanceAs('deleteObjectInstance', reader, fieldEnd(reader));
        break;
      case 690:
        message = readObjectRefAs('localDeleteObjectInstance', reader, fieldEnd(reader));
        break;
      case 698:
        message = readTaggedObjectAttributesAs('requestInstanceAttributeValueUpdate', reader, fieldEnd(reader));
        break;
      case 706:
        message = readRequestClassUpdateAs('requestClassAttributeValueUpdate', reader, fieldEnd(reader));
        break;
      case 714:
        message = readAttributeTransportationAs('requestAttributeTransportationTypeChange', reader, fieldEnd(reader));
        break;
      case 722:
        message = readDefaultTransportationAs('changeDefaultAttributeTransportationType', reader, fieldEnd(reader));
        break;
      case 730:
        message = readObjectAttributeAs('queryAttributeTransportationType', reader, fieldEnd(reader));
        break;
      case 738:
        message = readInteractionTransportationAs(
          'requestInteractionTransportationTypeChange',
          reader,
          fieldEnd(reader),
        );
        break;
      case 746:
        message = readQueryInteractionTransportationAs('queryInteractionTransportationType', reader, fieldEnd(reader));
        break;
      case 802:
        message = readTaggedObjectAttributesAs('unconditionalAttributeOwnershipDivestiture', reader, fieldEnd(reader));
        break;
      case 810:
        message = readTaggedObjectAttributesAs('negotiatedAttributeOwnershipDivestiture', reader, fieldEnd(reader));
        break;
      case 818:
        message = readTaggedObjectAttributesAs('confirmDivestiture', reader, fieldEnd(reader));
        break;
      case 826:
        message = readTaggedObjectAttributesAs('attributeOwnershipAcquisition', reader, fieldEnd(reader));
        break;
      case 834:
        message = readTaggedObjectAttributesAs('attributeOwnershipAcquisitionIfAvailable', reader, fieldEnd(reader));
        break;
      case 842:
        message = readTaggedObjectAttributesAs('attributeOwnershipReleaseDenied', reader, fieldEnd(reader));
        break;
      case 850:
        message = readTaggedObjectAttributesAs('attributeOwnershipDivestitureIfWanted', reader, fieldEnd(reader));
        break;
      case 858:
        message = readObjectAttributesAs('cancelNegotiatedAttributeOwnershipDivestiture', reader, fieldEnd(reader));
        break;
      case 866:
        message = readObjectAttributesAs('cancelAttributeOwnershipAcquisition', reader, fieldEnd(reader));
        break;
      case 874:
        message = readObjectAttributesAs('queryAttributeOwnership', reader, fieldEnd(reader));
        break;
      case 882:
        message = readObjectAttributeAs('isAttributeOwnedByFederate', reader, fieldEnd(reader));
        break;
      case 962:
        message = readLookaheadAs('enableTimeRegulation', reader, fieldEnd(reader));
        break;
      case 970:
        message = readEmptyAs('disableTimeRegulation', reader, fieldEnd(reader));
        break;
      case 978:
        message = readEmptyAs('enableTimeConstrained', reader, fieldEnd(reader));
        break;
      case 986:
        message = readEmptyAs('disableTimeConstrained', reader, fieldEnd(reader));
        break;
      case 994:
        message = readEmptyAs('enableAsynchronousDelivery', reader, fieldEnd(reader));
        break;
      case 1002:
        message = readEmptyAs('disableAsynchronousDelivery', reader, fieldEnd(reader));
        break;
      case 1010:
        message = readEmptyAs('queryGalt', reader, fieldEnd(reader));
        break;
      case 1018:
        message = readEmptyAs('queryLogicalTime', reader, fieldEnd(reader));
        break;
      case 1026:
        message = readEmptyAs('queryLits', reader, fieldEnd(reader));
        break;
      case 1034:
        message = readLookaheadAs('modifyLookahead', reader, fieldEnd(reader));
        break;
      case 1042:
        message = readEmptyAs('queryLookahead', reader, fieldEnd(reader));
        break;
      case 1050:
        message = readRetractionRefAs('retract', reader, fieldEnd(reader));
        break;
      case 1058:
        message = readAttributeOrderAs('changeAttributeOrderType', reader, fieldEnd(reader));
        break;
      case 1066:
        message = readDefaultOrderAs('changeDefaultAttributeOrderType', reader, fieldEnd(reader));
        break;
      case 1074:
        message = readInteractionOrderAs('changeInteractionOrderType', reader, fieldEnd(reader));
        break;
      case 1122:
        message = readCreateRegionAs('createRegion', reader, fieldEnd(reader));
        break;
      case 1130:
        message = readRegionsAs('commitRegionModifications', reader, fieldEnd(reader));
        break;
      case 1138:
        message = readRegionRefAs('deleteRegion', reader, fieldEnd(reader));
        break;
      case 1146:
        message = readObjectRegionsAs('associateRegionsForUpdates', reader, fieldEnd(reader));
        break;
      case 1154:
        message = readObjectRegionsAs('unassociateRegionsForUpdates', reader, fieldEnd(reader));
        break;
      case 1162:
        message = readSubscribeAttributeRegionsAs(
          'subscribeObjectClassAttributesWithRegions',
          reader,
          fieldEnd(reader),
        );
        break;
      case 1170:
        message = readClassRegionsAs('unsubscribeObjectClassAttributesWithRegions', reader, fieldEnd(reader));
        break;
      case 1178:
        message = readSubscribeInteractionRegionsAs('subscribeInteractionClassWithRegions', reader, fieldEnd(reader));
        break;
      case 1186:
        message = readInteractionRegionsAs('unsubscribeInteractionClassWithRegions', reader, fieldEnd(reader));
        break;
      case 1194:
        message = readRequestRegionUpdateAs('requestAttributeValueUpdateWithRegions', reader, fieldEnd(reader));
        break;
      case 1202:
        message = readRegionRefAs('getDimensionHandleSet', reader, fieldEnd(reader));
        break;
      case 1210:
        message = readRegionDimensionAs('getRangeBounds', reader, fieldEnd(reader));
        break;
      case 1218:
        message = readSetRangeBoundsAs('setRangeBounds', reader, fieldEnd(reader));
        break;
      case 1282:
        message = readNamedAs('getFederateHandle', reader, fieldEnd(reader));
        break;
      case 1290:
        message = readFederateRefAs('getFederateName', reader, fieldEnd(reader));
        break;
      case 1298:
        message = readNamedAs('getObjectClassHandle', reader, fieldEnd(reader));
        break;
      case 1306:
        message = readObjectClassRefAs('getObjectClassName', reader, fieldEnd(reader));
        break;
      case 1314:
        message = readObjectRefAs('getKnownObjectClassHandle', reader, fieldEnd(reader));
        break;
      case 1322:
        message = readNamedAs('getObjectInstanceHandle', reader, fieldEnd(reader));
        break;
      case 1330:
        message = readObjectRefAs('getObjectInstanceName', reader, fieldEnd(reader));
        break;
      case 1338:
        message = readAttributeNameAs('getAttributeHandle', reader, fieldEnd(reader));
        break;
      case 1346:
        message = readClassAttributeAs('getAttributeName', reader, fieldEnd(reader));
        break;
      case 1354:
        message = readNamedAs('getUpdateRateValue', reader, fieldEnd(reader));
        break;
      case 1362:
        message = readObjectAttributeAs('getUpdateRateValueForAttribute', reader, fieldEnd(reader));
        break;
      case 1370:
        message = readNamedAs('getInteractionClassHandle', reader, fieldEnd(reader));
        break;
      case 1378:
        message = readInteractionClassRefAs('getInteractionClassName', reader, fieldEnd(reader));
        break;
      case 1386:
        message = readParameterNameAs('getParameterHandle', reader, fieldEnd(reader));
        break;
      case 1394:
        message = readClassParameterAs('getParameterName', reader, fieldEnd(reader));
        break;
      case 1402:
        message = readNamedAs('getOrderType', reader, fieldEnd(reader));
        break;
      case 1410:
        message = readOrderRefAs('getOrderName', reader, fieldEnd(reader));
        break;
      case 1418:
        message = readNamedAs('getTransportationTypeHandle', reader, fieldEnd(reader));
        break;
      case 1426:
        message = readTransportationRefAs('getTransportationTypeName', reader, fieldEnd(reader));
        break;
      case 1434:
        message = readObjectClassRefAs('getAvailableDimensionsForObjectClass', reader, fieldEnd(reader));
        break;
      case 1442:
        message = readInteractionClassRefAs('getAvailableDimensionsForInteractionClass', reader, fieldEnd(reader));
        break;
      case 1450:
        message = readNamedAs('getDimensionHandle', reader, fieldEnd(reader));
        break;
      case 1458:
        message = readDimensionRefAs('getDimensionName', reader, fieldEnd(reader));
        break;
      case 1466:
        message = readDimensionRefAs('getDimensionUpperBound', reader, fieldEnd(reader));
        break;
      case 1474:
        message = readServiceGroupRefAs('normalizeServiceGroup', reader, fieldEnd(reader));
        break;
      case 1482:
        message = readFederateRefAs('normalizeFederateHandle', reader, fieldEnd(reader));
        break;
      case 1490:
        message = readObjectClassRefAs('normalizeObjectClassHandle', reader, fieldEnd(reader));
        break;
      case 1498:
        message = readInteractionClassRefAs('normalizeInteractionClassHandle', reader, fieldEnd(reader));
        break;
      case 1506:
        message = readObjectRefAs('normalizeObjectInstanceHandle', reader, fieldEnd(reader));
        break;
      case 1514:
        message = readSwitchRefAs('getSwitch', reader, fieldEnd(reader));
        break;
      case 1522:
        message = readSetSwitchAs('setSwitch', reader, fieldEnd(reader));
        break;
      case 1530:
        message = readEmptyAs('getAutomaticResignDirective', reader, fieldEnd(reader));
        break;
      case 1538:
        message = readResignationAs('setAutomaticResignDirective', reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return message ?? { kind: 'unknown' };
}

export interface UpdateAttributeValues {
  object: number;
  values: readonly Value[];
  tag: Uint8Array;
  time?: LogicalTime | undefined;
  /** The sender's own number for the message, above all its earlier ones, by which it may retract it. With 0 the RTI picks the number, which a one-way call never reports. */
  retraction: number;
  /** Orders the sender's messages of one stamp, byte by byte, whatever order they were sent in. Messages without it come first, and those with equal bytes keep their sending order. */
  tieOrder?: Uint8Array | undefined;
}

export function writeUpdateAttributeValues(writer: Writer, message: UpdateAttributeValues): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  for (const item of message.values) {
    writer.uint32(18);
    writeValue(writer.fork(), item);
    writer.ldelim();
  }
  if (message.tag.length !== 0) {
    writer.uint32(26);
    writer.bytes(message.tag);
  }
  if (message.time !== undefined) {
    writer.uint32(34);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.retraction !== 0) {
    writer.uint32(40);
    writeUint64(writer, message.retraction);
  }
  if (message.tieOrder !== undefined) {
    writer.uint32(50);
    writer.bytes(message.tieOrder);
  }
}

export function readUpdateAttributeValuesAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & UpdateAttributeValues {
  let object: number = 0;
  let values: Value[] = [];
  let tag: Uint8Array = NO_BYTES;
  let time: LogicalTime | undefined;
  let retraction: number = 0;
  let tieOrder: Uint8Array | undefined;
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
        tag = reader.bytes();
        break;
      case 34:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 40:
        retraction = readUint64(reader);
        break;
      case 50:
        tieOrder = reader.bytes();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, object, values, tag, time, retraction, tieOrder };
}

export interface SendInteraction {
  interactionClass: number;
  values: readonly Value[];
  tag: Uint8Array;
  time?: LogicalTime | undefined;
  /** As in UpdateAttributeValues. */
  retraction: number;
  /** None means the default region, which overlaps every other. */
  regions: readonly number[];
  /** As in UpdateAttributeValues. */
  tieOrder?: Uint8Array | undefined;
}

export function writeSendInteraction(writer: Writer, message: SendInteraction): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  for (const item of message.values) {
    writer.uint32(18);
    writeValue(writer.fork(), item);
    writer.ldelim();
  }
  if (message.tag.length !== 0) {
    writer.uint32(26);
    writer.bytes(message.tag);
  }
  if (message.time !== undefined) {
    writer.uint32(34);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.retraction !== 0) {
    writer.uint32(40);
    writeUint64(writer, message.retraction);
  }
  if (message.regions.length > 0) {
    writer.uint32(50).fork();
    for (const item of message.regions) writer.uint32(checkedUint32(item, 'regions'));
    writer.ldelim();
  }
  if (message.tieOrder !== undefined) {
    writer.uint32(58);
    writer.bytes(message.tieOrder);
  }
}

export function readSendInteractionAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SendInteraction {
  let interactionClass: number = 0;
  let values: Value[] = [];
  let tag: Uint8Array = NO_BYTES;
  let time: LogicalTime | undefined;
  let retraction: number = 0;
  let regions: number[] = [];
  let tieOrder: Uint8Array | undefined;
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
        tag = reader.bytes();
        break;
      case 34:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 40:
        retraction = readUint64(reader);
        break;
      case 48:
        regions = appended(regions, reader.uint32());
        break;
      case 50:
        for (const last = fieldEnd(reader); reader.pos < last; ) regions = appended(regions, reader.uint32());
        break;
      case 58:
        tieOrder = reader.bytes();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, values, tag, time, retraction, regions, tieOrder };
}

/** Short for one SendInteraction with no regions for each interaction in the burst. Each has a call number of its own, and may be refused by itself. */
export interface SendBurst {
  interactionClass: number;
  burst: Burst;
  time?: LogicalTime | undefined;
  /** That of the first, from which the others count up. 0 holds for all. */
  retraction: number;
}

export function writeSendBurst(writer: Writer, message: SendBurst): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  writer.uint32(18);
  writeBurst(writer.fork(), message.burst);
  writer.ldelim();
  if (message.time !== undefined) {
    writer.uint32(26);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.retraction !== 0) {
    writer.uint32(32);
    writeUint64(writer, message.retraction);
  }
}

export function readSendBurstAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SendBurst {
  let interactionClass: number = 0;
  let burst: Burst | undefined;
  let time: LogicalTime | undefined;
  let retraction: number = 0;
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
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 32:
        retraction = readUint64(reader);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, burst: burst ?? readBurst(reader, end), time, retraction };
}

export interface SendDirectedInteraction {
  interactionClass: number;
  values: readonly Value[];
  tag: Uint8Array;
  time?: LogicalTime | undefined;
  /** As in UpdateAttributeValues. */
  retraction: number;
  object: number;
  /** As in UpdateAttributeValues. */
  tieOrder?: Uint8Array | undefined;
}

export function writeSendDirectedInteraction(writer: Writer, message: SendDirectedInteraction): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  for (const item of message.values) {
    writer.uint32(18);
    writeValue(writer.fork(), item);
    writer.ldelim();
  }
  if (message.tag.length !== 0) {
    writer.uint32(26);
    writer.bytes(message.tag);
  }
  if (message.time !== undefined) {
    writer.uint32(34);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.retraction !== 0) {
    writer.uint32(40);
    writeUint64(writer, message.retraction);
  }
  if (message.object !== 0) {
    writer.uint32(48);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.tieOrder !== undefined) {
    writer.uint32(58);
    writer.bytes(message.tieOrder);
  }
}

export function readSendDirectedInteractionAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SendDirectedInteraction {
  let interactionClass: number = 0;
  let values: Value[] = [];
  let tag: Uint8Array = NO_BYTES;
  let time: LogicalTime | undefined;
  let retraction: number = 0;
  let object: number = 0;
  let tieOrder: Uint8Array | undefined;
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
        tag = reader.bytes();
        break;
      case 34:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 40:
        retraction = readUint64(reader);
        break;
      case 48:
        object = reader.uint32();
        break;
      case 58:
        tieOrder = reader.bytes();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, values, tag, time, retraction, object, tieOrder };
}

export interface FlushQueueRequest {
  time: LogicalTime;
  /** Stay pending until a message or retraction is queued, or nothing earlier than `time` can arrive. */
  wait: boolean;
  /** For the console alone. It changes nothing in the federation. */
  speculation?: Speculation | undefined;
}

export function writeFlushQueueRequest(writer: Writer, message: FlushQueueRequest): void {
  writer.uint32(10);
  writeLogicalTime(writer.fork(), message.time);
  writer.ldelim();
  if (message.wait !== false) {
    writer.uint32(16);
    writer.bool(message.wait);
  }
  if (message.speculation !== undefined) {
    writer.uint32(26);
    writeSpeculation(writer.fork(), message.speculation);
    writer.ldelim();
  }
}

export function readFlushQueueRequestAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & FlushQueueRequest {
  let time: LogicalTime | undefined;
  let wait: boolean = false;
  let speculation: Speculation | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 16:
        wait = reader.bool();
        break;
      case 26:
        speculation = readSpeculation(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, time: time ?? readLogicalTime(reader, end), wait, speculation };
}

/** How an optimistic federate is faring, which the RTI cannot see for itself. The counts run from its start. */
export interface Speculation {
  /** The time of the event that it handled last. */
  reached: LogicalTime;
  rollbacks: number;
  rolledBackEvents: number;
}

export function writeSpeculation(writer: Writer, message: Speculation): void {
  writer.uint32(10);
  writeLogicalTime(writer.fork(), message.reached);
  writer.ldelim();
  if (message.rollbacks !== 0) {
    writer.uint32(16);
    writeUint64(writer, message.rollbacks);
  }
  if (message.rolledBackEvents !== 0) {
    writer.uint32(24);
    writeUint64(writer, message.rolledBackEvents);
  }
}

export function readSpeculation(reader: Reader, end: number): Speculation {
  let reached: LogicalTime | undefined;
  let rollbacks: number = 0;
  let rolledBackEvents: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        reached = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 16:
        rollbacks = readUint64(reader);
        break;
      case 24:
        rolledBackEvents = readUint64(reader);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { reached: reached ?? readLogicalTime(reader, end), rollbacks, rolledBackEvents };
}

/** What a client has done under its horizon since it last said so. It must say so before any other call. */
export interface HorizonProgress {
  /** The latest time that it has granted itself: open if by a time advance request or a next message request. */
  reached?: Bound | undefined;
  /** How many more of the handed-over messages it has delivered. None up to `reached` may be left out. */
  delivered: number;
  /** It gives the horizon back, and forgets the other messages, which come again. Any advance request does so too. */
  release: boolean;
}

export function writeHorizonProgress(writer: Writer, message: HorizonProgress): void {
  if (message.reached !== undefined) {
    writer.uint32(10);
    writeBound(writer.fork(), message.reached);
    writer.ldelim();
  }
  if (message.delivered !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.delivered, 'delivered'));
  }
  if (message.release !== false) {
    writer.uint32(24);
    writer.bool(message.release);
  }
}

export function readHorizonProgressAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & HorizonProgress {
  let reached: Bound | undefined;
  let delivered: number = 0;
  let release: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        reached = readBound(reader, fieldEnd(reader));
        break;
      case 16:
        delivered = reader.uint32();
        break;
      case 24:
        release = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, reached, delivered, release };
}

export interface CreateFederationExecution {
  name: string;
  modules: readonly FomModule[];
  /** HLAfloat64Time, which is also the default, or HLAinteger64Time. */
  timeImplementation: string;
  /** Extends the standard management classes, which are always there. */
  mim?: FomModule | undefined;
}

export function writeCreateFederationExecution(writer: Writer, message: CreateFederationExecution): void {
  if (message.name !== '') {
    writer.uint32(10);
    writer.string(message.name);
  }
  for (const item of message.modules) {
    writer.uint32(18);
    writeFomModule(writer.fork(), item);
    writer.ldelim();
  }
  if (message.timeImplementation !== '') {
    writer.uint32(26);
    writer.string(message.timeImplementation);
  }
  if (message.mim !== undefined) {
    writer.uint32(34);
    writeFomModule(writer.fork(), message.mim);
    writer.ldelim();
  }
}

export function readCreateFederationExecutionAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & CreateFederationExecution {
  let name: string = '';
  let modules: FomModule[] = [];
  let timeImplementation: string = '';
  let mim: FomModule | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        name = reader.string();
        break;
      case 18:
        modules = appended(modules, readFomModule(reader, fieldEnd(reader)));
        break;
      case 26:
        timeImplementation = reader.string();
        break;
      case 34:
        mim = readFomModule(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, name, modules, timeImplementation, mim };
}

export interface JoinFederationExecution {
  federation: string;
  /** The RTI makes one up if it is absent. */
  name?: string | undefined;
  type: string;
  modules: readonly FomModule[];
  /** Asks for the merged object model, now and whenever a joiner extends it. */
  sendModel: boolean;
  /** The client does not wait for answers, so a call may cross the start of a save or restore. The RTI then accepts every call until the federate has answered that, and not only those that send or advance. */
  pipelined?: boolean | undefined;
}

export function writeJoinFederationExecution(writer: Writer, message: JoinFederationExecution): void {
  if (message.federation !== '') {
    writer.uint32(10);
    writer.string(message.federation);
  }
  if (message.name !== undefined) {
    writer.uint32(18);
    writer.string(message.name);
  }
  if (message.type !== '') {
    writer.uint32(26);
    writer.string(message.type);
  }
  for (const item of message.modules) {
    writer.uint32(34);
    writeFomModule(writer.fork(), item);
    writer.ldelim();
  }
  if (message.sendModel !== false) {
    writer.uint32(40);
    writer.bool(message.sendModel);
  }
  if (message.pipelined !== undefined) {
    writer.uint32(48);
    writer.bool(message.pipelined);
  }
}

export function readJoinFederationExecutionAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & JoinFederationExecution {
  let federation: string = '';
  let name: string | undefined;
  let type: string = '';
  let modules: FomModule[] = [];
  let sendModel: boolean = false;
  let pipelined: boolean | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        federation = reader.string();
        break;
      case 18:
        name = reader.string();
        break;
      case 26:
        type = reader.string();
        break;
      case 34:
        modules = appended(modules, readFomModule(reader, fieldEnd(reader)));
        break;
      case 40:
        sendModel = reader.bool();
        break;
      case 48:
        pipelined = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, federation, name, type, modules, sendModel, pipelined };
}

export interface Resignation {
  action: ResignAction;
}

export function writeResignation(writer: Writer, message: Resignation): void {
  if (message.action !== RESIGN_ACTION_VALUES[0]) {
    writer.uint32(8);
    writer.int32(RESIGN_ACTION_VALUES.indexOf(message.action));
  }
}

export function readResignationAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & Resignation {
  let action: ResignAction = RESIGN_ACTION_VALUES[0];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        action = readEnum(reader, RESIGN_ACTION_VALUES);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, action };
}

export interface RegisterSynchronizationPoint {
  label: string;
  tag: Uint8Array;
  /** None means the whole federation, later joiners included. */
  federates: readonly number[];
}

export function writeRegisterSynchronizationPoint(writer: Writer, message: RegisterSynchronizationPoint): void {
  if (message.label !== '') {
    writer.uint32(10);
    writer.string(message.label);
  }
  if (message.tag.length !== 0) {
    writer.uint32(18);
    writer.bytes(message.tag);
  }
  if (message.federates.length > 0) {
    writer.uint32(26).fork();
    for (const item of message.federates) writer.uint32(checkedUint32(item, 'federates'));
    writer.ldelim();
  }
}

export function readRegisterSynchronizationPointAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & RegisterSynchronizationPoint {
  let label: string = '';
  let tag: Uint8Array = NO_BYTES;
  let federates: number[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        label = reader.string();
        break;
      case 18:
        tag = reader.bytes();
        break;
      case 24:
        federates = appended(federates, reader.uint32());
        break;
      case 26:
        for (const last = fieldEnd(reader); reader.pos < last; ) federates = appended(federates, reader.uint32());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, label, tag, federates };
}

export interface SynchronizationPointAchieved {
  label: string;
  failed: boolean;
}

export function writeSynchronizationPointAchieved(writer: Writer, message: SynchronizationPointAchieved): void {
  if (message.label !== '') {
    writer.uint32(10);
    writer.string(message.label);
  }
  if (message.failed !== false) {
    writer.uint32(16);
    writer.bool(message.failed);
  }
}

export function readSynchronizationPointAchievedAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SynchronizationPointAchieved {
  let label: string = '';
  let failed: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        label = reader.string();
        break;
      case 16:
        failed = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, label, failed };
}

export interface RequestFederationSave {
  label: string;
  time?: LogicalTime | undefined;
  /** For a save with no time: the requester may be told to save although it is constrained and not advancing. */
  ready?: boolean | undefined;
}

export function writeRequestFederationSave(writer: Writer, message: RequestFederationSave): void {
  if (message.label !== '') {
    writer.uint32(10);
    writer.string(message.label);
  }
  if (message.time !== undefined) {
    writer.uint32(18);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.ready !== undefined) {
    writer.uint32(24);
    writer.bool(message.ready);
  }
}

export function readRequestFederationSaveAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & RequestFederationSave {
  let label: string = '';
  let time: LogicalTime | undefined;
  let ready: boolean | undefined;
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
        ready = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, label, time, ready };
}

export interface Attempt {
  /** As in the callback that is answered. It keeps a late answer from counting towards the next save or restore. */
  attempt?: number | undefined;
}

export function writeAttempt(writer: Writer, message: Attempt): void {
  if (message.attempt !== undefined) {
    writer.uint32(8);
    writeUint64(writer, message.attempt);
  }
}

export function readAttemptAs<Kind extends string>(kind: Kind, reader: Reader, end: number): { kind: Kind } & Attempt {
  let attempt: number | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        attempt = readUint64(reader);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, attempt };
}

export interface AttemptFailure {
  /** As in Attempt. */
  attempt?: number | undefined;
  /** Passed on to the federation. */
  cause?: string | undefined;
}

export function writeAttemptFailure(writer: Writer, message: AttemptFailure): void {
  if (message.attempt !== undefined) {
    writer.uint32(8);
    writeUint64(writer, message.attempt);
  }
  if (message.cause !== undefined) {
    writer.uint32(18);
    writer.string(message.cause);
  }
}

export function readAttemptFailureAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & AttemptFailure {
  let attempt: number | undefined;
  let cause: string | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        attempt = readUint64(reader);
        break;
      case 18:
        cause = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, attempt, cause };
}

export interface FederateRestoreComplete {
  /** As in Attempt. */
  attempt?: number | undefined;
  /** An advance that was pending in the save is not served until the federate repeats its request. */
  repeatsAdvance?: boolean | undefined;
}

export function writeFederateRestoreComplete(writer: Writer, message: FederateRestoreComplete): void {
  if (message.attempt !== undefined) {
    writer.uint32(8);
    writeUint64(writer, message.attempt);
  }
  if (message.repeatsAdvance !== undefined) {
    writer.uint32(16);
    writer.bool(message.repeatsAdvance);
  }
}

export function readFederateRestoreCompleteAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & FederateRestoreComplete {
  let attempt: number | undefined;
  let repeatsAdvance: boolean | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        attempt = readUint64(reader);
        break;
      case 16:
        repeatsAdvance = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, attempt, repeatsAdvance };
}

export interface FederateSaveComplete {
  /** The federate's own state, if it wants the RTI to keep that in the save. */
  state: Uint8Array;
  /** As in Attempt. */
  attempt?: number | undefined;
}

export function writeFederateSaveComplete(writer: Writer, message: FederateSaveComplete): void {
  if (message.state.length !== 0) {
    writer.uint32(10);
    writer.bytes(message.state);
  }
  if (message.attempt !== undefined) {
    writer.uint32(16);
    writeUint64(writer, message.attempt);
  }
}

export function readFederateSaveCompleteAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & FederateSaveComplete {
  let state: Uint8Array = NO_BYTES;
  let attempt: number | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        state = reader.bytes();
        break;
      case 16:
        attempt = readUint64(reader);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, state, attempt };
}

export interface ClassAttributes {
  objectClass: number;
  attributes: readonly number[];
}

export function writeClassAttributes(writer: Writer, message: ClassAttributes): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.attributes.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.attributes) writer.uint32(checkedUint32(item, 'attributes'));
    writer.ldelim();
  }
}

export function readClassAttributesAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ClassAttributes {
  let objectClass: number = 0;
  let attributes: number[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 16:
        attributes = appended(attributes, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; ) attributes = appended(attributes, reader.uint32());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, attributes };
}

export interface SubscribeAttributes {
  objectClass: number;
  attributes: readonly number[];
  /** A passive subscription receives the same, but does not prompt publishers to register or update. */
  passive: boolean;
  /** An update rate of the FOM. Empty means no reduction. */
  updateRate: string;
}

export function writeSubscribeAttributes(writer: Writer, message: SubscribeAttributes): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.attributes.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.attributes) writer.uint32(checkedUint32(item, 'attributes'));
    writer.ldelim();
  }
  if (message.passive !== false) {
    writer.uint32(24);
    writer.bool(message.passive);
  }
  if (message.updateRate !== '') {
    writer.uint32(34);
    writer.string(message.updateRate);
  }
}

export function readSubscribeAttributesAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SubscribeAttributes {
  let objectClass: number = 0;
  let attributes: number[] = [];
  let passive: boolean = false;
  let updateRate: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 16:
        attributes = appended(attributes, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; ) attributes = appended(attributes, reader.uint32());
        break;
      case 24:
        passive = reader.bool();
        break;
      case 34:
        updateRate = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, attributes, passive, updateRate };
}

export interface SubscribeInteraction {
  interactionClass: number;
  passive: boolean;
}

export function writeSubscribeInteraction(writer: Writer, message: SubscribeInteraction): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  if (message.passive !== false) {
    writer.uint32(16);
    writer.bool(message.passive);
  }
}

export function readSubscribeInteractionAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SubscribeInteraction {
  let interactionClass: number = 0;
  let passive: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        interactionClass = reader.uint32();
        break;
      case 16:
        passive = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, passive };
}

export interface DirectedInteractions {
  objectClass: number;
  interactionClasses: readonly number[];
}

export function writeDirectedInteractions(writer: Writer, message: DirectedInteractions): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.interactionClasses.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.interactionClasses) writer.uint32(checkedUint32(item, 'interactionClasses'));
    writer.ldelim();
  }
}

export function readDirectedInteractionsAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & DirectedInteractions {
  let objectClass: number = 0;
  let interactionClasses: number[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 16:
        interactionClasses = appended(interactionClasses, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; )
          interactionClasses = appended(interactionClasses, reader.uint32());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, interactionClasses };
}

export interface SubscribeDirectedInteractions {
  objectClass: number;
  interactionClasses: readonly number[];
  /** For every known instance, not only those of which the federate owns an attribute. */
  universally: boolean;
}

export function writeSubscribeDirectedInteractions(writer: Writer, message: SubscribeDirectedInteractions): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.interactionClasses.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.interactionClasses) writer.uint32(checkedUint32(item, 'interactionClasses'));
    writer.ldelim();
  }
  if (message.universally !== false) {
    writer.uint32(24);
    writer.bool(message.universally);
  }
}

export function readSubscribeDirectedInteractionsAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SubscribeDirectedInteractions {
  let objectClass: number = 0;
  let interactionClasses: number[] = [];
  let universally: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 16:
        interactionClasses = appended(interactionClasses, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; )
          interactionClasses = appended(interactionClasses, reader.uint32());
        break;
      case 24:
        universally = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, interactionClasses, universally };
}

export interface WithdrawDirectedInteractions {
  objectClass: number;
  interactionClasses: readonly number[];
  /** All of them, whatever `interaction_classes` holds. */
  all: boolean;
}

export function writeWithdrawDirectedInteractions(writer: Writer, message: WithdrawDirectedInteractions): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.interactionClasses.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.interactionClasses) writer.uint32(checkedUint32(item, 'interactionClasses'));
    writer.ldelim();
  }
  if (message.all !== false) {
    writer.uint32(24);
    writer.bool(message.all);
  }
}

export function readWithdrawDirectedInteractionsAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & WithdrawDirectedInteractions {
  let objectClass: number = 0;
  let interactionClasses: number[] = [];
  let all: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 16:
        interactionClasses = appended(interactionClasses, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; )
          interactionClasses = appended(interactionClasses, reader.uint32());
        break;
      case 24:
        all = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, interactionClasses, all };
}

export interface RegisterObjectInstance {
  objectClass: number;
  /** A name that this federate has reserved. The RTI makes one up if it is absent. */
  name?: string | undefined;
  regions: readonly AttributeRegions[];
}

export function writeRegisterObjectInstance(writer: Writer, message: RegisterObjectInstance): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.name !== undefined) {
    writer.uint32(18);
    writer.string(message.name);
  }
  for (const item of message.regions) {
    writer.uint32(26);
    writeAttributeRegions(writer.fork(), item);
    writer.ldelim();
  }
}

export function readRegisterObjectInstanceAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & RegisterObjectInstance {
  let objectClass: number = 0;
  let name: string | undefined;
  let regions: AttributeRegions[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 18:
        name = reader.string();
        break;
      case 26:
        regions = appended(regions, readAttributeRegions(reader, fieldEnd(reader)));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, name, regions };
}

export interface DeleteObjectInstance {
  object: number;
  tag: Uint8Array;
  time?: LogicalTime | undefined;
  /** Both as in UpdateAttributeValues. */
  retraction: number;
  tieOrder?: Uint8Array | undefined;
}

export function writeDeleteObjectInstance(writer: Writer, message: DeleteObjectInstance): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.tag.length !== 0) {
    writer.uint32(18);
    writer.bytes(message.tag);
  }
  if (message.time !== undefined) {
    writer.uint32(26);
    writeLogicalTime(writer.fork(), message.time);
    writer.ldelim();
  }
  if (message.retraction !== 0) {
    writer.uint32(32);
    writeUint64(writer, message.retraction);
  }
  if (message.tieOrder !== undefined) {
    writer.uint32(42);
    writer.bytes(message.tieOrder);
  }
}

export function readDeleteObjectInstanceAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & DeleteObjectInstance {
  let object: number = 0;
  let tag: Uint8Array = NO_BYTES;
  let time: LogicalTime | undefined;
  let retraction: number = 0;
  let tieOrder: Uint8Array | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        object = reader.uint32();
        break;
      case 18:
        tag = reader.bytes();
        break;
      case 26:
        time = readLogicalTime(reader, fieldEnd(reader));
        break;
      case 32:
        retraction = readUint64(reader);
        break;
      case 42:
        tieOrder = reader.bytes();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, object, tag, time, retraction, tieOrder };
}

export interface RequestClassUpdate {
  objectClass: number;
  attributes: readonly number[];
  tag: Uint8Array;
}

export function writeRequestClassUpdate(writer: Writer, message: RequestClassUpdate): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.attributes.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.attributes) writer.uint32(checkedUint32(item, 'attributes'));
    writer.ldelim();
  }
  if (message.tag.length !== 0) {
    writer.uint32(26);
    writer.bytes(message.tag);
  }
}

export function readRequestClassUpdateAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & RequestClassUpdate {
  let objectClass: number = 0;
  let attributes: number[] = [];
  let tag: Uint8Array = NO_BYTES;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 16:
        attributes = appended(attributes, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; ) attributes = appended(attributes, reader.uint32());
        break;
      case 26:
        tag = reader.bytes();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, attributes, tag };
}

export interface DefaultTransportation {
  objectClass: number;
  attributes: readonly number[];
  transportation: number;
}

export function writeDefaultTransportation(writer: Writer, message: DefaultTransportation): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.attributes.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.attributes) writer.uint32(checkedUint32(item, 'attributes'));
    writer.ldelim();
  }
  if (message.transportation !== 0) {
    writer.uint32(24);
    writer.uint32(checkedUint32(message.transportation, 'transportation'));
  }
}

export function readDefaultTransportationAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & DefaultTransportation {
  let objectClass: number = 0;
  let attributes: number[] = [];
  let transportation: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 16:
        attributes = appended(attributes, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; ) attributes = appended(attributes, reader.uint32());
        break;
      case 24:
        transportation = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, attributes, transportation };
}

export interface ObjectAttribute {
  object: number;
  attribute: number;
}

export function writeObjectAttribute(writer: Writer, message: ObjectAttribute): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.attribute !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.attribute, 'attribute'));
  }
}

export function readObjectAttributeAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ObjectAttribute {
  let object: number = 0;
  let attribute: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        object = reader.uint32();
        break;
      case 16:
        attribute = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, object, attribute };
}

export interface QueryInteractionTransportation {
  federate: number;
  interactionClass: number;
}

export function writeQueryInteractionTransportation(writer: Writer, message: QueryInteractionTransportation): void {
  if (message.federate !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.federate, 'federate'));
  }
  if (message.interactionClass !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
}

export function readQueryInteractionTransportationAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & QueryInteractionTransportation {
  let federate: number = 0;
  let interactionClass: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        federate = reader.uint32();
        break;
      case 16:
        interactionClass = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, federate, interactionClass };
}

export interface Lookahead {
  lookahead: LogicalTime;
}

export function writeLookahead(writer: Writer, message: Lookahead): void {
  writer.uint32(10);
  writeLogicalTime(writer.fork(), message.lookahead);
  writer.ldelim();
}

export function readLookaheadAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & Lookahead {
  let lookahead: LogicalTime | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 10:
        lookahead = readLogicalTime(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, lookahead: lookahead ?? readLogicalTime(reader, end) };
}

export interface AttributeOrder {
  object: number;
  attributes: readonly number[];
  order: OrderType;
}

export function writeAttributeOrder(writer: Writer, message: AttributeOrder): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  if (message.attributes.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.attributes) writer.uint32(checkedUint32(item, 'attributes'));
    writer.ldelim();
  }
  if (message.order !== ORDER_TYPE_VALUES[0]) {
    writer.uint32(24);
    writer.int32(ORDER_TYPE_VALUES.indexOf(message.order));
  }
}

export function readAttributeOrderAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & AttributeOrder {
  let object: number = 0;
  let attributes: number[] = [];
  let order: OrderType = ORDER_TYPE_VALUES[0];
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
        order = readEnum(reader, ORDER_TYPE_VALUES);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, object, attributes, order };
}

export interface DefaultOrder {
  objectClass: number;
  attributes: readonly number[];
  order: OrderType;
}

export function writeDefaultOrder(writer: Writer, message: DefaultOrder): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.attributes.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.attributes) writer.uint32(checkedUint32(item, 'attributes'));
    writer.ldelim();
  }
  if (message.order !== ORDER_TYPE_VALUES[0]) {
    writer.uint32(24);
    writer.int32(ORDER_TYPE_VALUES.indexOf(message.order));
  }
}

export function readDefaultOrderAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & DefaultOrder {
  let objectClass: number = 0;
  let attributes: number[] = [];
  let order: OrderType = ORDER_TYPE_VALUES[0];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 16:
        attributes = appended(attributes, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; ) attributes = appended(attributes, reader.uint32());
        break;
      case 24:
        order = readEnum(reader, ORDER_TYPE_VALUES);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, attributes, order };
}

export interface InteractionOrder {
  interactionClass: number;
  order: OrderType;
}

export function writeInteractionOrder(writer: Writer, message: InteractionOrder): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  if (message.order !== ORDER_TYPE_VALUES[0]) {
    writer.uint32(16);
    writer.int32(ORDER_TYPE_VALUES.indexOf(message.order));
  }
}

export function readInteractionOrderAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & InteractionOrder {
  let interactionClass: number = 0;
  let order: OrderType = ORDER_TYPE_VALUES[0];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        interactionClass = reader.uint32();
        break;
      case 16:
        order = readEnum(reader, ORDER_TYPE_VALUES);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, order };
}

export interface CreateRegion {
  dimensions: readonly number[];
}

export function writeCreateRegion(writer: Writer, message: CreateRegion): void {
  if (message.dimensions.length > 0) {
    writer.uint32(10).fork();
    for (const item of message.dimensions) writer.uint32(checkedUint32(item, 'dimensions'));
    writer.ldelim();
  }
}

export function readCreateRegionAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & CreateRegion {
  let dimensions: number[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        dimensions = appended(dimensions, reader.uint32());
        break;
      case 10:
        for (const last = fieldEnd(reader); reader.pos < last; ) dimensions = appended(dimensions, reader.uint32());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, dimensions };
}

export interface Regions {
  regions: readonly number[];
}

export function writeRegions(writer: Writer, message: Regions): void {
  if (message.regions.length > 0) {
    writer.uint32(10).fork();
    for (const item of message.regions) writer.uint32(checkedUint32(item, 'regions'));
    writer.ldelim();
  }
}

export function readRegionsAs<Kind extends string>(kind: Kind, reader: Reader, end: number): { kind: Kind } & Regions {
  let regions: number[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        regions = appended(regions, reader.uint32());
        break;
      case 10:
        for (const last = fieldEnd(reader); reader.pos < last; ) regions = appended(regions, reader.uint32());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, regions };
}

export interface RegionRef {
  region: number;
}

export function writeRegionRef(writer: Writer, message: RegionRef): void {
  if (message.region !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.region, 'region'));
  }
}

export function readRegionRefAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & RegionRef {
  let region: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        region = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, region };
}

export interface ObjectRegions {
  object: number;
  regions: readonly AttributeRegions[];
}

export function writeObjectRegions(writer: Writer, message: ObjectRegions): void {
  if (message.object !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.object, 'object'));
  }
  for (const item of message.regions) {
    writer.uint32(18);
    writeAttributeRegions(writer.fork(), item);
    writer.ldelim();
  }
}

export function readObjectRegionsAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ObjectRegions {
  let object: number = 0;
  let regions: AttributeRegions[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        object = reader.uint32();
        break;
      case 18:
        regions = appended(regions, readAttributeRegions(reader, fieldEnd(reader)));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, object, regions };
}

export interface ClassRegions {
  objectClass: number;
  regions: readonly AttributeRegions[];
}

export function writeClassRegions(writer: Writer, message: ClassRegions): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  for (const item of message.regions) {
    writer.uint32(18);
    writeAttributeRegions(writer.fork(), item);
    writer.ldelim();
  }
}

export function readClassRegionsAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ClassRegions {
  let objectClass: number = 0;
  let regions: AttributeRegions[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 18:
        regions = appended(regions, readAttributeRegions(reader, fieldEnd(reader)));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, regions };
}

export interface SubscribeAttributeRegions {
  objectClass: number;
  regions: readonly AttributeRegions[];
  passive: boolean;
  updateRate: string;
}

export function writeSubscribeAttributeRegions(writer: Writer, message: SubscribeAttributeRegions): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  for (const item of message.regions) {
    writer.uint32(18);
    writeAttributeRegions(writer.fork(), item);
    writer.ldelim();
  }
  if (message.passive !== false) {
    writer.uint32(24);
    writer.bool(message.passive);
  }
  if (message.updateRate !== '') {
    writer.uint32(34);
    writer.string(message.updateRate);
  }
}

export function readSubscribeAttributeRegionsAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SubscribeAttributeRegions {
  let objectClass: number = 0;
  let regions: AttributeRegions[] = [];
  let passive: boolean = false;
  let updateRate: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 18:
        regions = appended(regions, readAttributeRegions(reader, fieldEnd(reader)));
        break;
      case 24:
        passive = reader.bool();
        break;
      case 34:
        updateRate = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, regions, passive, updateRate };
}

export interface InteractionRegions {
  interactionClass: number;
  regions: readonly number[];
}

export function writeInteractionRegions(writer: Writer, message: InteractionRegions): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  if (message.regions.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.regions) writer.uint32(checkedUint32(item, 'regions'));
    writer.ldelim();
  }
}

export function readInteractionRegionsAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & InteractionRegions {
  let interactionClass: number = 0;
  let regions: number[] = [];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        interactionClass = reader.uint32();
        break;
      case 16:
        regions = appended(regions, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; ) regions = appended(regions, reader.uint32());
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, regions };
}

export interface SubscribeInteractionRegions {
  interactionClass: number;
  regions: readonly number[];
  passive: boolean;
}

export function writeSubscribeInteractionRegions(writer: Writer, message: SubscribeInteractionRegions): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  if (message.regions.length > 0) {
    writer.uint32(18).fork();
    for (const item of message.regions) writer.uint32(checkedUint32(item, 'regions'));
    writer.ldelim();
  }
  if (message.passive !== false) {
    writer.uint32(24);
    writer.bool(message.passive);
  }
}

export function readSubscribeInteractionRegionsAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SubscribeInteractionRegions {
  let interactionClass: number = 0;
  let regions: number[] = [];
  let passive: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        interactionClass = reader.uint32();
        break;
      case 16:
        regions = appended(regions, reader.uint32());
        break;
      case 18:
        for (const last = fieldEnd(reader); reader.pos < last; ) regions = appended(regions, reader.uint32());
        break;
      case 24:
        passive = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, regions, passive };
}

export interface RequestRegionUpdate {
  objectClass: number;
  regions: readonly AttributeRegions[];
  tag: Uint8Array;
}

export function writeRequestRegionUpdate(writer: Writer, message: RequestRegionUpdate): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  for (const item of message.regions) {
    writer.uint32(18);
    writeAttributeRegions(writer.fork(), item);
    writer.ldelim();
  }
  if (message.tag.length !== 0) {
    writer.uint32(26);
    writer.bytes(message.tag);
  }
}

export function readRequestRegionUpdateAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & RequestRegionUpdate {
  let objectClass: number = 0;
  let regions: AttributeRegions[] = [];
  let tag: Uint8Array = NO_BYTES;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 18:
        regions = appended(regions, readAttributeRegions(reader, fieldEnd(reader)));
        break;
      case 26:
        tag = reader.bytes();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, regions, tag };
}

export interface RegionDimension {
  region: number;
  dimension: number;
}

export function writeRegionDimension(writer: Writer, message: RegionDimension): void {
  if (message.region !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.region, 'region'));
  }
  if (message.dimension !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.dimension, 'dimension'));
  }
}

export function readRegionDimensionAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & RegionDimension {
  let region: number = 0;
  let dimension: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        region = reader.uint32();
        break;
      case 16:
        dimension = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, region, dimension };
}

/** Takes effect when the region is committed. */
export interface SetRangeBounds {
  region: number;
  range: Range;
}

export function writeSetRangeBounds(writer: Writer, message: SetRangeBounds): void {
  if (message.region !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.region, 'region'));
  }
  writer.uint32(18);
  writeRange(writer.fork(), message.range);
  writer.ldelim();
}

export function readSetRangeBoundsAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SetRangeBounds {
  let region: number = 0;
  let range: Range | undefined;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        region = reader.uint32();
        break;
      case 18:
        range = readRange(reader, fieldEnd(reader));
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, region, range: range ?? readRange(reader, end) };
}

export interface AttributeName {
  objectClass: number;
  name: string;
}

export function writeAttributeName(writer: Writer, message: AttributeName): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.name !== '') {
    writer.uint32(18);
    writer.string(message.name);
  }
}

export function readAttributeNameAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & AttributeName {
  let objectClass: number = 0;
  let name: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 18:
        name = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, name };
}

export interface ClassAttribute {
  objectClass: number;
  attribute: number;
}

export function writeClassAttribute(writer: Writer, message: ClassAttribute): void {
  if (message.objectClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.objectClass, 'objectClass'));
  }
  if (message.attribute !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.attribute, 'attribute'));
  }
}

export function readClassAttributeAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ClassAttribute {
  let objectClass: number = 0;
  let attribute: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        objectClass = reader.uint32();
        break;
      case 16:
        attribute = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, objectClass, attribute };
}

export interface ParameterName {
  interactionClass: number;
  name: string;
}

export function writeParameterName(writer: Writer, message: ParameterName): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  if (message.name !== '') {
    writer.uint32(18);
    writer.string(message.name);
  }
}

export function readParameterNameAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ParameterName {
  let interactionClass: number = 0;
  let name: string = '';
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        interactionClass = reader.uint32();
        break;
      case 18:
        name = reader.string();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, name };
}

export interface ClassParameter {
  interactionClass: number;
  parameter: number;
}

export function writeClassParameter(writer: Writer, message: ClassParameter): void {
  if (message.interactionClass !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.interactionClass, 'interactionClass'));
  }
  if (message.parameter !== 0) {
    writer.uint32(16);
    writer.uint32(checkedUint32(message.parameter, 'parameter'));
  }
}

export function readClassParameterAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ClassParameter {
  let interactionClass: number = 0;
  let parameter: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        interactionClass = reader.uint32();
        break;
      case 16:
        parameter = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, interactionClass, parameter };
}

export interface OrderRef {
  order: OrderType;
}

export function writeOrderRef(writer: Writer, message: OrderRef): void {
  if (message.order !== ORDER_TYPE_VALUES[0]) {
    writer.uint32(8);
    writer.int32(ORDER_TYPE_VALUES.indexOf(message.order));
  }
}

export function readOrderRefAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & OrderRef {
  let order: OrderType = ORDER_TYPE_VALUES[0];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        order = readEnum(reader, ORDER_TYPE_VALUES);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, order };
}

export interface TransportationRef {
  transportation: number;
}

export function writeTransportationRef(writer: Writer, message: TransportationRef): void {
  if (message.transportation !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.transportation, 'transportation'));
  }
}

export function readTransportationRefAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & TransportationRef {
  let transportation: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        transportation = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, transportation };
}

export interface DimensionRef {
  dimension: number;
}

export function writeDimensionRef(writer: Writer, message: DimensionRef): void {
  if (message.dimension !== 0) {
    writer.uint32(8);
    writer.uint32(checkedUint32(message.dimension, 'dimension'));
  }
}

export function readDimensionRefAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & DimensionRef {
  let dimension: number = 0;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        dimension = reader.uint32();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, dimension };
}

export interface ServiceGroupRef {
  group: ServiceGroup;
}

export function writeServiceGroupRef(writer: Writer, message: ServiceGroupRef): void {
  if (message.group !== SERVICE_GROUP_VALUES[0]) {
    writer.uint32(8);
    writer.int32(SERVICE_GROUP_VALUES.indexOf(message.group));
  }
}

export function readServiceGroupRefAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & ServiceGroupRef {
  let group: ServiceGroup = SERVICE_GROUP_VALUES[0];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        group = readEnum(reader, SERVICE_GROUP_VALUES);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, group };
}

export interface SwitchRef {
  name: SwitchName;
}

export function writeSwitchRef(writer: Writer, message: SwitchRef): void {
  if (message.name !== SWITCH_NAME_VALUES[0]) {
    writer.uint32(8);
    writer.int32(SWITCH_NAME_VALUES.indexOf(message.name));
  }
}

export function readSwitchRefAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SwitchRef {
  let name: SwitchName = SWITCH_NAME_VALUES[0];
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        name = readEnum(reader, SWITCH_NAME_VALUES);
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, name };
}

export interface SetSwitch {
  name: SwitchName;
  value: boolean;
}

export function writeSetSwitch(writer: Writer, message: SetSwitch): void {
  if (message.name !== SWITCH_NAME_VALUES[0]) {
    writer.uint32(8);
    writer.int32(SWITCH_NAME_VALUES.indexOf(message.name));
  }
  if (message.value !== false) {
    writer.uint32(16);
    writer.bool(message.value);
  }
}

export function readSetSwitchAs<Kind extends string>(
  kind: Kind,
  reader: Reader,
  end: number,
): { kind: Kind } & SetSwitch {
  let name: SwitchName = SWITCH_NAME_VALUES[0];
  let value: boolean = false;
  while (reader.pos < end) {
    const key = reader.uint32();
    switch (key) {
      case 8:
        name = readEnum(reader, SWITCH_NAME_VALUES);
        break;
      case 16:
        value = reader.bool();
        break;
      default:
        reader.skipType(key & 7);
    }
  }
  checkEnd(reader, end);
  return { kind, name, value };
}
