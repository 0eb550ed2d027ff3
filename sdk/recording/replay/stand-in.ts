import { hasCode, ignoreCodes, RtiError } from '../../../proto/error.js';
import type { Bound, LogicalTime } from '../../../proto/generated/common.js';
import { precedes } from '../../../proto/time.js';
import { createAndJoin, type JoinOptions } from '../../federate/connect.js';
import { notConnected } from '../../federate/link.js';
import type { AnySchema } from '../../federate/types.js';
import type { EntryOf } from '../entries.js';
import { type AnyFederate, Holdings, type HoldingsState, initialState } from './holdings.js';
import type { Role, Script } from './script.js';
import { Sender } from './sender.js';
import type { Waiting } from './waiting.js';

/** A stand-in's part of a save. It stays in this process, since only this replay can go on from it. */
interface Progress {
  readonly played: number;
  readonly sentEarly: Set<number>;
  readonly announced: Set<string>;
  readonly achieved: Set<string>;
  readonly holdings: HoldingsState;
}

function noProgress(isForeign: boolean): Progress {
  const holdings = initialState(isForeign);
  return { played: 0, sentEarly: new Set(), announced: new Set(), achieved: new Set(), holdings };
}

/**
 * A member that plays a recorded federate. It regulates with no lookahead, so its bound can be any that the recording
 * has, and it is not constrained, so it never decides where a real federate's time starts.
 */
export class StandIn {
  readonly holdings: Holdings;
  readonly sender: Sender;
  /** The synchronization points that wait for it, and those that it has achieved and that wait for others. */
  announced = new Set<string>();
  achieved = new Set<string>();
  readonly role: Role;
  /** The position of its last entry that has been played, and the later messages that have been sent before their turn. */
  played = 0;
  sentEarly = new Set<number>();
  /** How often each label has been saved, and why the last save has failed. */
  readonly saves = new Map<string, number>();
  saveFailure: string | undefined;
  /** It has been told to save, and plays nothing more until that is over, so that the save finds it between entries. */
  isSaving = false;
  /** In order. It fails any other. `isOwn` says that the save is one of this replay. */
  expectedRestores: readonly { readonly label: string; readonly isOwn: boolean }[] = [];
  /** It has been told to restore, and has not answered. */
  isRestoring = false;
  /** It waits for the advance with which the recorded federate was saved, and is that federate until then. */
  isResuming = false;
  /** It has sent something that the RTI may not have seen yet. */
  isAhead = false;
  #bound: Bound | undefined;
  /** How far the others have advanced while it was resuming. */
  #owed: Bound | undefined;
  readonly #saved = new Map<string, Progress>();
  #restores = 0;

  constructor(
    readonly name: string,
    script: Script,
    private readonly federate: AnyFederate,
    private readonly waiting: Waiting,
  ) {
    this.role = script.roles.get(name) as Role;
    this.holdings = new Holdings(federate, waiting, script.tellsOwnership);
    this.sender = new Sender(federate, this.holdings, waiting);
    this.#takePartInSaves();
    federate.on('error', (error) => this.isRestoring || waiting.fail(error));
    federate.on('connectionLost', ({ reason }) => waiting.fail(notConnected(reason)));
    federate.on('announceSynchronizationPoint', ({ label }) => {
      // A point in which the recorded federate had no part must not wait for it.
      if (!this.willAchieve(label)) return federate.isJoined ? this.#achieveNow(label) : undefined;
      this.announced.add(label);
      return waiting.changed();
    });
    federate.on('federationSynchronized', ({ label }) => {
      this.announced.delete(label);
      this.achieved.delete(label);
      waiting.changed();
    });
  }

  async join(options: JoinOptions<AnySchema>): Promise<void> {
    const { federate } = this;
    await createAndJoin(federate, options);
    if ((typeof federate.time === 'bigint') !== (options.timeImplementation === 'HLAinteger64Time')) {
      const message = `The recording uses ${options.timeImplementation}, and "${options.federation}" does not.`;
      throw new RtiError('CouldNotCreateLogicalTimeFactory', message);
    }
    // An object can no longer be discovered once it has no owner.
    for (const className of this.role.acquires) await federate.subscribeObjectClassAttributes(className);
    if (this.role.regulates) this.#bound = { time: await federate.enableTimeRegulation(0), open: false };
  }

  async advance(bound: Bound): Promise<void> {
    if (this.isResuming) this.#owed = bound;
    else await this.#advance(bound);
  }

  async #advance(bound: Bound): Promise<void> {
    if (!this.#bound || !precedes(this.#bound, bound)) return;
    this.#bound = bound;
    const { federate } = this;
    const { time, open } = bound;
    await this.waiting.for(open ? federate.timeAdvanceRequest(time) : federate.timeAdvanceRequestAvailable(time));
    this.isAhead = false;
  }

  /** Resolves once the RTI has run all its calls. */
  async settle(): Promise<void> {
    if (this.isAhead) await this.federate.queryLogicalTime();
    this.isAhead = false;
  }

  willAchieve(label: string): boolean {
    return this.role.achievements.has(label);
  }

  /** A real federate may have been quicker to register it, which does no harm. */
  async announce({ label, tag, members }: EntryOf<'announced'>): Promise<void> {
    const { federate } = this;
    const handles = await Promise.all(members.map((name) => federate.getFederateHandle(name).catch(() => [])));
    await this.waiting.for(federate.registerFederationSynchronizationPoint(label, { tag, federates: handles.flat() }));
  }

  async achieve({ label, failed }: EntryOf<'achieved'>): Promise<void> {
    const { achievements } = this.role;
    // It may have been announced in a save from before the recording.
    if (!achievements.has(label)) return this.#achieveNow(label);
    const left = (achievements.get(label) ?? 0) - 1;
    await this.waiting.until(() => this.announced.has(label), `the synchronization point ${label}`);
    if (left > 0) achievements.set(label, left);
    else achievements.delete(label);
    this.announced.delete(label);
    this.achieved.add(label);
    await this.#achieveNow(label, failed);
  }

  retract(retraction: number): Promise<void> {
    return this.federate.retract(retraction);
  }

  requestSave(label: string, time: LogicalTime | undefined): Promise<void> {
    return this.federate.requestFederationSave(label, time);
  }

  /** Rejects with the cause if there is no such save, and with `Interrupted` once the restore begins. */
  restore(label: string): Promise<void> {
    return this.waiting.for(this.federate.restore(label));
  }

  /** Resolves when it can play on. */
  async completeRestore(): Promise<void> {
    const { federate, waiting } = this;
    const { label = '', isOwn = false } = this.expectedRestores[this.#restores] ?? {};
    const { holdings, ...progress } = structuredClone((isOwn && this.#saved.get(label)) || noProgress(!isOwn));
    // At once, since the callbacks that were in the save follow.
    const stop = federate.on('federationRestored', () => {
      Object.assign(this, progress);
      this.holdings.reset(holdings);
    });
    this.isRestoring = false;
    // The outcome says why, if the answer comes too late.
    await Promise.all([waiting.for(federate.restored()), federate.federateRestoreComplete().catch(() => {})]).finally(
      stop,
    );
    await federate.queryLogicalTime();
    this.isResuming = true;
    this.#owed = undefined;
    const resumed = this.#resume(isOwn);
    if (isOwn) await resumed;
    else resumed.catch((error: unknown) => federate.isJoined && !waiting.isInterrupted && waiting.fail(error));
  }

  /** With `deletes` false its objects stay, as they did in the recording. */
  async leave(federation: string, deletes = this.role.resignation?.deletes ?? true): Promise<void> {
    const { federate } = this;
    try {
      if (!federate.isJoined) return;
      await federate
        .resignFederationExecution(deletes ? undefined : 'unconditionallyDivestAttributes')
        .catch((error: unknown) => {
          // The recorded federate cancelled what it was acquiring, so it would have deleted any object that it could.
          if (!hasCode(error, 'OwnershipAcquisitionPending')) throw error;
          return federate.resignFederationExecution();
        });
      await federate
        .destroyFederationExecution(federation)
        .catch(ignoreCodes('FederatesCurrentlyJoined', 'FederationExecutionDoesNotExist'));
    } finally {
      federate.close();
    }
  }

  /** Ends whatever it waits for. The federation sees it as lost if it is still joined. */
  close(): void {
    this.federate.close();
  }

  #takePartInSaves(): void {
    const { federate, waiting } = this;
    let saving: { label: string; progress: Progress | undefined } | undefined;
    federate.onSave(({ label }) => {
      const { played, sentEarly, announced, achieved } = this;
      const progress = { played, sentEarly, announced, achieved, holdings: this.holdings.state };
      saving = {
        label,
        progress: this.expectedRestores.some((one) => one.label === label) ? structuredClone(progress) : undefined,
      };
      return null;
    });
    federate.on('initiateFederateSave', () => {
      this.isSaving = true;
    });
    federate.on('federationRestored', () => this.#restores++);
    federate.on('federationSaved', () => {
      this.isSaving = false;
      if (saving?.progress) this.#saved.set(saving.label, saving.progress);
      if (saving) this.saves.set(saving.label, (this.saves.get(saving.label) ?? 0) + 1);
      waiting.changed();
    });
    federate.on('federationNotSaved', ({ message }) => {
      this.isSaving = false;
      this.saveFailure = message;
      waiting.changed();
    });
    // It answers only when the playing has stopped, or calls meant for the past would reach the restored federation.
    federate.on('initiateFederateRestore', ({ label }) => {
      if (label !== this.expectedRestores[this.#restores]?.label)
        return federate.federateRestoreNotComplete().catch(() => {});
      this.isRestoring = true;
      return waiting.interrupt(this.#restores + 1);
    });
  }

  /** From a save of the recorded federate it has that one's time management, which it keeps until the advance is over. */
  async #resume(isOwn: boolean): Promise<void> {
    const { federate } = this;
    await this.waiting.for(federate.resumeAdvance());
    if (!isOwn) {
      await federate.disableTimeConstrained().catch(ignoreCodes('TimeConstrainedIsNotEnabled'));
      if (federate.lookahead !== undefined) await federate.modifyLookahead(0);
      else if (this.role.regulates) await federate.enableTimeRegulation(0);
    }
    this.#bound = federate.lookahead === undefined ? undefined : { time: federate.time, open: false };
    while (this.#bound && this.#owed && precedes(this.#bound, this.#owed)) await this.#advance(this.#owed);
    this.isResuming = false;
    this.waiting.changed();
  }

  async #achieveNow(label: string, failed = false): Promise<void> {
    // Its resignation, or the end of the point, may cross the call.
    await this.federate
      .synchronizationPointAchieved(label, !failed)
      .catch(ignoreCodes('FederateNotExecutionMember', 'NotConnected', 'SynchronizationPointLabelNotAnnounced'));
  }
}
