// Carries out the management interactions that federates send.
import { standardModel } from '../../../fom/index.js';
import type { InteractionClass } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import { RtiError } from '../../../proto/error.js';
import type { Call } from '../../../proto/generated/calls.js';
import { RESIGN_ACTION_VALUES } from '../../../proto/generated/common.js';
import { isBarredDuring } from '../../../proto/save.js';
import { NO_BYTES } from '../../../proto/wire.js';
import { checkPublished } from '../declaration/publications.js';
import { attributeOf, found, interactionClassOf, knownObject, notOwned } from '../lookup.js';
import { newlyOwned } from '../object/handling.js';
import { reviewObject } from '../object/interest.js';
import { changeAttributes } from '../object/knowledge.js';
import { sizeOf } from '../object/message.js';
import { advanceTransfers, dropAcquisition } from '../ownership/transfers.js';
import { replaceClientState } from '../save/member-state.js';
import { checkNoOperation } from '../save/progress.js';
import { type Federate, type Federation, notify } from '../state.js';
import { admitRegulators } from '../time/late-regulation.js';
import { FEDERATE_SWITCHES } from './attributes.js';
import { MANAGER, reportOnFederate } from './messages.js';
import type { Order } from './records.js';
import { FEDERATE_REQUESTS, FEDERATION_REQUESTS } from './requests.js';
import { isOwnedByRti } from './rti-owned.js';
import { serviceCall } from './service-calls.js';
import { checkReporting } from './service-reports.js';
import { schedule } from './timing.js';
import { ParameterError, Parameters } from './values.js';

/** Runs a call as if the federate had made it. */
export type Invoke = (federate: Federate, call: Call) => void;

/** For one federate. It is about a thousand orders. */
const MOST_DEFERRED_BYTES = 256 * 1024;

const ORDER_NAME =
  /^HLAinteractionRoot\.HLAmanager\.HLA(federate|federation)\.HLA(adjust|request|service)\.HLA(?:request(?<=request\.HLArequest))?(\w+)$/;

export function isManagement({ name }: InteractionClass): boolean {
  return name.startsWith(MANAGER);
}

/** Nobody is told, as the MIM says. */
function modifyAttributeState(federate: Federate, given: Parameters): void {
  const { federation } = federate;
  const [objectHandle, handle, isOwned] = [
    given.handle('objectInstance'),
    given.handle('attribute'),
    given.flag('attributeState'),
  ];
  checkNoOperation(federation);
  const { object, knownClass } = knownObject(federate, objectHandle);
  const attribute = attributeOf(knownClass, handle);
  const owner = object.attributes.get(handle)?.owner;
  if (isOwnedByRti(federation, object, attribute) || (!isOwned && owner !== federate))
    throw notOwned(federate, object, attribute);
  if (isOwned) checkPublished(federate, knownClass, attribute);
  if (isOwned && owner === federate) return;
  changeAttributes(federation, object, [handle], () =>
    isOwned ? newlyOwned(federate, knownClass.handle, attribute) : undefined,
  );
  const transfer = object.transfers?.get(handle);
  if (transfer) {
    Object.assign(transfer, { divestiture: undefined, offer: undefined });
    dropAcquisition(federate, transfer);
    for (const acquisition of transfer.acquisitions) acquisition.hasAsked = false;
  }
  for (const party of new Set([federate, owner ?? federate])) replaceClientState(party);
  advanceTransfers(federation, object);
  reviewObject(object);
}

function setSwitches(federate: Federate, given: Parameters, invoke: Invoke): void {
  // All are read and checked before any is set.
  const calls: Call[] = FEDERATE_SWITCHES.filter((name) => given.has(name)).map((name) => ({
    kind: 'setSwitch',
    name,
    value: given.flag(name),
  }));
  if (given.has('automaticResignAction')) {
    const action = given.choice('automaticResignAction', RESIGN_ACTION_VALUES);
    calls.push({ kind: 'setAutomaticResignDirective', action });
  }
  if (given.has('conveyProducingFederate')) {
    if (!given.flag('conveyProducingFederate'))
      throw new RtiError('RTIinternalError', 'This RTI cannot stop conveying the producing federate.');
  } else if (calls.length === 0) throw new ParameterError('No switch is given.');
  for (const call of calls) checkReporting(federate, call);
  for (const call of calls) invoke(federate, call);
}

function setTiming(federate: Federate, given: Parameters): void {
  federate.management.timing.period = given.integer('reportPeriod') * 1000;
  schedule(federate);
}

const ADJUSTMENTS: Readonly<Record<string, (federate: Federate, given: Parameters, invoke: Invoke) => void>> = {
  modifyAttributeState,
  setSwitches,
  setTiming,
  setServiceReporting: (federate, given, invoke) =>
    invoke(federate, { kind: 'setSwitch', name: 'serviceReporting', value: given.flag('reportingState') }),
  setExceptionReporting: (federate, given, invoke) =>
    invoke(federate, { kind: 'setSwitch', name: 'exceptionReporting', value: given.flag('reportingState') }),
};

function serve(federate: Federate, call: Call, invoke: Invoke): void {
  const { federation } = federate;
  const { operation } = federation.saving;
  // The grace that a federate's own calls have at the start of a save is not for those made in its name.
  if (operation && isBarredDuring(operation.kind, call.kind)) checkNoOperation(federation);
  invoke(federate, call);
  if (call.kind === 'resignFederationExecution') {
    notify(federate, { kind: 'federateResigned', reason: 'a federate asked for it through the MOM' });
  } else if (!operation) {
    // The client is to hear of a new lookahead with the rest of its state.
    admitRegulators(federation);
    replaceClientState(federate);
  }
}

function handlerOf<Handler>(handlers: Readonly<Record<string, Handler>>, name: string): Handler {
  const handler = handlers[name];
  if (handler) return handler;
  throw new RtiError('RTIinternalError', `This RTI does not provide ${name} through the MOM.`);
}

/** A class that a FOM adds under a standard one has the standard one's effect. */
function standardNameOf(interactionClass: InteractionClass): string {
  const { name, parent } = interactionClass;
  return parent && !standardModel().interactionClass(name) ? standardNameOf(parent) : name;
}

/**
 * Under a horizon a client is ahead of what the RTI knows of it, so its state can be neither changed nor replaced.
 * These are the horizons that an order has to wait for. A federate that hangs can still be resigned.
 */
function holdersInTheWay(federate: Federate, group: string | undefined, name: string): Federate[] {
  const { horizons } = federate.federation;
  if (name === 'modifyAttributeState' || name === 'enableTimeRegulation') return horizons.holders;
  return group === 'service' && name !== 'resignFederationExecution' && horizons.leaseOf(federate) ? [federate] : [];
}

function defer({ federation, handle, name }: Federate, order: Order): void {
  const waiting = ensure(federation.management.deferred, handle, (): Order[] => []);
  const bytes = [...waiting, order].reduce((sum, { values }) => sum + sizeOf(NO_BYTES, values), 0);
  if (waiting.length > 0 && bytes > MOST_DEFERRED_BYTES)
    throw new RtiError('RTIinternalError', `Too many orders already wait for ${name} to give back its horizon.`);
  waiting.push(order);
}

/** Carries an order out, or reports why it cannot be. Gives false if it has to wait, and is then in line. */
export function obey(federation: Federation, order: Order, invoke: Invoke, isFirstInLine = false): boolean {
  const interactionClass = interactionClassOf(federation, order.interactionClass);
  const [service, about, group, name = ''] = ORDER_NAME.exec(standardNameOf(interactionClass)) ?? [];
  if (!service) return true;
  const { horizons, management } = federation;
  const given = new Parameters(federation, interactionClass, order);
  let handle = 0;
  try {
    if (about === 'federation') {
      if (group === 'adjust') management.autoProvide = given.flag('autoProvide');
      else handlerOf(FEDERATION_REQUESTS, name)(federation, given);
      return true;
    }
    handle = given.handle('federate');
    const federate = found(federation.federates.get(handle), 'InvalidFederateHandle', 'joined federate', handle);
    const holders = holdersInTheWay(federate, group, name);
    for (const holder of holders) horizons.recall(holder);
    if (holders.length > 0 || (!isFirstInLine && management.deferred.has(handle))) {
      if (!isFirstInLine) defer(federate, order);
      return false;
    }
    const call = group === 'service' ? serviceCall(name, given) : undefined;
    if (call) serve(federate, call, invoke);
    else if (group === 'adjust') handlerOf(ADJUSTMENTS, name)(federate, given, invoke);
    else handlerOf(FEDERATE_REQUESTS, name)(federate, given);
  } catch (error) {
    if (!(error instanceof RtiError || error instanceof ParameterError)) throw error;
    reportOnFederate({ federation, handle }, 'MOMexception', () => ({
      service,
      exception: error instanceof RtiError ? `${error.code}: ${error.message}` : error.message,
      parameterError: error instanceof ParameterError,
    }));
  }
  return true;
}

/** Carries out the orders that need wait no longer, in the order in which they came for each federate. */
export function obeyDeferred(federation: Federation, invoke: Invoke): void {
  const { deferred } = federation.management;
  for (const [handle, waiting] of deferred) {
    while (waiting[0] && obey(federation, waiting[0], invoke, true)) waiting.shift();
    if (waiting.length === 0) deferred.delete(handle);
  }
}
