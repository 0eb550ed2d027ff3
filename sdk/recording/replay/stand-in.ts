import { hasCode, RtiError } from '../../../proto/error.js';
import type { Bound } from '../../../proto/generated/common.js';
import { precedes } from '../../../proto/time.js';
import { createAndJoin, type JoinOptions } from '../../federate/connect.js';
import { notConnected } from '../../federate/link.js';
import type { AnySchema } from '../../federate/types.js';
import type { EntryOf } from '../entries.js';
import type { Role } from './script.js';
import { type AnyFederate, Sender } from './sender.js';
import type { Waiting } from './waiting.js';

/**
 * A member that plays a recorded federate. It regulates with no lookahead, so its bound can be any that the recording
 * has, and it is not constrained, so it never decides where a real federate's time starts.
 */
export class StandIn {
  readonly sender: Sender;
  /** The synchronization points that wait for it, and those that it has achieved and that wait for others. */
  readonly announced = new Set<string>();
  readonly achieved = new Set<string>();
  /** It has sent something that the RTI may not have seen yet. */
  isAhead = false;
  #bound: Bound | undefined;

  constructor(
    readonly name: string,
    readonly role: Role,
    private readonly federate: AnyFederate,
    private readonly waiting: Waiting,
  ) {
    this.sender = new Sender(federate, waiting);
    federate.onSave(() => null);
    federate.on('error', (error) => waiting.fail(error));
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
    if (this.role.regulates) this.#bound = { time: await federate.enableTimeRegulation(0), open: false };
  }

  async advance(bound: Bound): Promise<void> {
    if (!this.#bound || !precedes(this.#bound, bound)) return;
    this.#bound = bound;
    const { federate } = this;
    await (bound.open ? federate.timeAdvanceRequest(bound.time) : federate.timeAdvanceRequestAvailable(bound.time));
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
    await federate.registerFederationSynchronizationPoint(label, { tag, federates: handles.flat() });
  }

  async achieve({ label, failed }: EntryOf<'achieved'>): Promise<void> {
    const { achievements } = this.role;
    const left = (achievements.get(label) ?? 0) - 1;
    await this.waiting.until(() => this.announced.has(label), `the synchronization point ${label}`);
    if (left > 0) achievements.set(label, left);
    else achievements.delete(label);
    this.announced.delete(label);
    this.achieved.add(label);
    await this.federate.synchronizationPointAchieved(label, !failed);
  }

  /** With `deletes` false its objects stay, as they did in the recording. */
  async leave(federation: string, deletes = this.role.resignation?.deletes ?? true): Promise<void> {
    const { federate } = this;
    try {
      if (!federate.isJoined) return;
      await federate.resignFederationExecution(deletes ? undefined : 'unconditionallyDivestAttributes');
      await federate.destroyFederationExecution(federation).catch((error: unknown) => {
        if (!hasCode(error, 'FederatesCurrentlyJoined', 'FederationExecutionDoesNotExist')) throw error;
      });
    } finally {
      federate.close();
    }
  }

  /** Ends whatever it waits for. The federation sees it as lost if it is still joined. */
  close(): void {
    this.federate.close();
  }

  async #achieveNow(label: string): Promise<void> {
    await this.federate.synchronizationPointAchieved(label).catch((error: unknown) => {
      // Its resignation has crossed the announcement.
      if (!hasCode(error, 'FederateNotExecutionMember', 'NotConnected')) throw error;
    });
  }
}
