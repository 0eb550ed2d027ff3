/** The exception names of IEEE 1516.1-2025. */
export type ErrorCode =
  | 'AlreadyConnected'
  | 'AsynchronousDeliveryAlreadyDisabled'
  | 'AsynchronousDeliveryAlreadyEnabled'
  | 'AttributeAcquisitionWasNotRequested'
  | 'AttributeAlreadyBeingAcquired'
  | 'AttributeAlreadyBeingChanged'
  | 'AttributeAlreadyBeingDivested'
  | 'AttributeAlreadyOwned'
  | 'AttributeDivestitureWasNotRequested'
  | 'AttributeNotDefined'
  | 'AttributeNotOwned'
  | 'AttributeNotPublished'
  | 'CallNotAllowedFromWithinCallback'
  | 'ConnectionFailed'
  | 'CouldNotCreateLogicalTimeFactory'
  | 'CouldNotDecode'
  | 'CouldNotEncode'
  | 'CouldNotOpenFOM'
  | 'CouldNotOpenMIM'
  | 'DeletePrivilegeNotHeld'
  | 'DesignatorIsHLAstandardMIM'
  | 'ErrorReadingFOM'
  | 'ErrorReadingMIM'
  | 'FederateAlreadyExecutionMember'
  | 'FederateHandleNotKnown'
  | 'FederateHasNotBegunSave'
  | 'FederateInternalError'
  | 'FederateIsExecutionMember'
  | 'FederateNameAlreadyInUse'
  | 'FederateNotExecutionMember'
  | 'FederateOwnsAttributes'
  | 'FederateServiceInvocationsAreBeingReportedViaMOM'
  | 'FederateUnableToUseTime'
  | 'FederatesCurrentlyJoined'
  | 'FederationExecutionAlreadyExists'
  | 'FederationExecutionDoesNotExist'
  | 'IllegalName'
  | 'IllegalTimeArithmetic'
  | 'InTimeAdvancingState'
  | 'InconsistentFOM'
  | 'InteractionClassAlreadyBeingChanged'
  | 'InteractionClassNotDefined'
  | 'InteractionClassNotPublished'
  | 'InteractionParameterNotDefined'
  | 'InvalidAttributeHandle'
  | 'InvalidCredentials'
  | 'InvalidDimensionHandle'
  | 'InvalidFOM'
  | 'InvalidFederateHandle'
  | 'InvalidInteractionClassHandle'
  | 'InvalidLogicalTime'
  | 'InvalidLogicalTimeInterval'
  | 'InvalidLookahead'
  | 'InvalidMIM'
  | 'InvalidMessageRetractionHandle'
  | 'InvalidObjectClassHandle'
  | 'InvalidObjectInstanceHandle'
  | 'InvalidOrderName'
  | 'InvalidOrderType'
  | 'InvalidParameterHandle'
  | 'InvalidRangeBound'
  | 'InvalidRegion'
  | 'InvalidRegionContext'
  | 'InvalidResignAction'
  | 'InvalidServiceGroup'
  | 'InvalidTransportationName'
  | 'InvalidTransportationTypeHandle'
  | 'InvalidUpdateRateDesignator'
  | 'LogicalTimeAlreadyPassed'
  | 'MessageCanNoLongerBeRetracted'
  | 'NameNotFound'
  | 'NameSetWasEmpty'
  | 'NoAcquisitionPending'
  | 'NotConnected'
  | 'ObjectClassNotDefined'
  | 'ObjectClassNotPublished'
  | 'ObjectInstanceNameInUse'
  | 'ObjectInstanceNameNotReserved'
  | 'ObjectInstanceNotKnown'
  | 'OwnershipAcquisitionPending'
  | 'RTIinternalError'
  | 'RegionDoesNotContainSpecifiedDimension'
  | 'RegionInUseForUpdateOrSubscription'
  | 'RegionNotCreatedByThisFederate'
  | 'ReportServiceInvocationsAreSubscribed'
  | 'RequestForTimeConstrainedPending'
  | 'RequestForTimeRegulationPending'
  | 'RestoreInProgress'
  | 'RestoreNotInProgress'
  | 'RestoreNotRequested'
  | 'SaveInProgress'
  | 'SaveNotInProgress'
  | 'SaveNotInitiated'
  | 'SynchronizationPointLabelNotAnnounced'
  | 'TimeConstrainedAlreadyEnabled'
  | 'TimeConstrainedIsNotEnabled'
  | 'TimeRegulationAlreadyEnabled'
  | 'TimeRegulationIsNotEnabled'
  | 'Unauthorized'
  | 'UnsupportedCallbackModel';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The one error class of the RTI, the client and the FOM tools. Branch on `code`; `message` says what to do. */
export class RtiError extends Error {
  override readonly name = 'RtiError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof RtiError && codes.includes(error.code);
}

/** A handler for `catch` that passes over these refusals, and throws any other error again. */
export function ignoreCodes(...codes: ErrorCode[]): (error: unknown) => void {
  return (error) => {
    if (!hasCode(error, ...codes)) throw error;
  };
}
