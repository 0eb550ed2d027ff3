// The client's part in saves and restores: it runs the hooks, and holds or refuses calls meanwhile.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf, RtiError } from '../../proto/error.js';
import {
  type Callback,
  type CallbackOf,
  type CallOf,
  type ConservativeAdvance,
  ONE_WAY_CALLS,
} from '../../proto/frames.js';
import type { Call } from '../../proto/generated/calls.js';
import type { LogicalTime } from '../../proto/generated/common.js';
import type { PendingAdvance } from '../../proto/generated/notices.js';
import { inProgress, isBarredDuring, type OperationKind } from '../../proto/save.js';
import { completesTime } from './horizon/lease.js';
import type { Answer } from './link.js';
import type { Membership } from './membership.js';
import { mayBeFromHook, readState, writeState } from './saved-state.js';
import type { Session } from './session.js';

export interface SavePoint<Time = number> {
  readonly label: string;
  /** The logical time of a timed save. */
  readonly time: Time | undefined;
}

export interface RestorePoint {
  readonly label: string;
  /** The saved federate that this one becomes. It differs from its own name if they were matched by type. */
  readonly name: string;
}

type Instruction = CallbackOf<'initiateFederateSave' | 'initiateFederateRestore'>;

interface Attempt {
  readonly kind: OperationKind;
  readonly instruction: Instruction;
  /** The calls made since the hook ran. */
  readonly held: { call: Call; answer: Answer | undefined }[];
  /** The advance that was pending when the restore hook replaced the federate's state. */
  replaced?: { request: Membership['request'] } | undefined;
  hasAnswered: boolean;
  deadline?: NodeJS.Timeout;
}

/** How many round trips a hook waits for the federate to have no call unanswered. */
const MAX_ROUNDS_TO_REST = 50;
/** How long a listener for all callbacks has to show that it answers, and does not just log. */
const ANSWER_MS = 2000;

export class Checkpoints {
  saveHook: ((save: SavePoint<LogicalTime>) => unknown) | undefined;
  restoreHook: ((state: unknown, restore: RestorePoint) => unknown) | undefined;
  /** A kernel's hooks, for a program that neither sets its own nor answers by itself. */
  fallback: { save(): Uint8Array; restore(saved: Uint8Array): void } | undefined;
  wasTakenBack: (() => boolean) | undefined;
  #attempt: Attempt | undefined;
  /** The program did not wait for the latest restore, and may not know of it. */
  #isRestoreUnawaited = false;
  /** The federate has answered this kind by itself before. */
  readonly #answered = new Set<OperationKind>();

  constructor(private readonly session: Session) {}

  /** Sees each callback as it arrives, and may give something to do just before the listeners have it. */
  hear(callback: Callback, isAwaited: boolean): (() => void) | undefined {
    switch (callback.kind) {
      case 'initiateFederateSave':
      case 'initiateFederateRestore': {
        const kind = callback.kind === 'initiateFederateSave' ? 'save' : 'restore';
        const attempt: Attempt = { kind, instruction: callback, held: [], hasAnswered: false };
        this.#attempt = attempt;
        return () => this.#start(attempt);
      }
      case 'federationRestored':
        this.#isRestoreUnawaited = !isAwaited;
        this.#carryAdvanceOver();
        if (this.#attempt) this.session.noteRestore(this.#attempt.instruction.label);
        break;
      case 'federationNotRestored':
        if (this.#attempt?.replaced && !isAwaited) this.session.raise(halfRestored(callback.message));
        break;
      case 'federationSaved':
        if (this.#attempt) this.session.noteSave(this.#attempt.instruction.label);
        break;
      case 'federationNotSaved':
        // A restore also ends the wait for a requested save.
        if (this.#attempt?.kind === 'restore') return undefined;
        break;
      default:
        return undefined;
    }
    this.reopen();
    return undefined;
  }

  /** Ends the attempt, and sends the calls that it held. */
  reopen(): void {
    const attempt = this.#attempt;
    if (!attempt) return;
    const { link } = this.session;
    clearTimeout(attempt.deadline);
    if (attempt.hasAnswered) this.#answered.add(attempt.kind);
    this.#attempt = undefined;
    link.gate = undefined;
    for (const { call, answer } of attempt.held) {
      try {
        link.send(call, answer);
      } catch (error) {
        this.session.raise(error);
      }
    }
  }

  noteStateKept(): void {
    if (this.#attempt) this.#attempt.replaced = undefined;
  }

  /** A program that thinks its run is over would report a wrong result, and leave the others to run without it. */
  checkMayLeave(): void {
    if (!this.#isRestoreUnawaited || !this.wasTakenBack?.()) return;
    throw new RtiError(
      'FederateInternalError',
      'A restore has taken the model back after the end of its run. Run it again before leaving.',
    );
  }

  async resumeAdvance(): Promise<void> {
    const { member } = this.session;
    const { inherited } = member;
    if (!inherited) return;
    const call = callFor(inherited);
    const grant = call.kind === 'flushQueueRequest' ? 'flushQueueGrant' : 'timeAdvanceGrant';
    if (member.request) await this.session.next([grant]);
    else {
      member.request = requestFor(inherited);
      await this.session.sendFor(call, grant, () => {
        member.request = undefined;
      });
    }
  }

  #start(attempt: Attempt): void {
    if (this.#attempt !== attempt) return;
    const { session } = this;
    const { kind, instruction } = attempt;
    const hasHook = (kind === 'save' ? this.saveHook : this.restoreHook) !== undefined;
    const isMeant = session.isListening(instruction.kind);
    // An answer is refused only if the attempt or the connection has ended, which the federate hears of anyway.
    const answerForIt = (): void => void this.#answer(attempt).catch(() => {});
    if (hasHook || (!isMeant && (this.fallback || !session.isListening('callback')))) {
      answerForIt();
      return;
    }
    session.link.gate = (call, answer) => refuse(attempt, call, answer);
    const hasSavedItself = instruction.kind === 'initiateFederateRestore' && !mayBeFromHook(instruction.state);
    if (!isMeant && !hasSavedItself && !this.#answered.has(kind)) attempt.deadline = setTimeout(answerForIt, ANSWER_MS);
  }

  /** Waits until the federate has acted on all that it has heard, so that the hook finds it between two steps. */
  async #rest(): Promise<void> {
    await nextTurn();
    for (let round = 0; round < MAX_ROUNDS_TO_REST && this.session.unansweredCalls > 0; round++) {
      await this.#call({ kind: 'getOrderName', order: 'receive' });
      await nextTurn();
    }
  }

  async #answer(attempt: Attempt): Promise<void> {
    await this.#rest();
    if (this.#attempt !== attempt || attempt.hasAnswered) return;
    const { kind, instruction, held } = attempt;
    this.session.link.gate = (call, answer) =>
      isBarredDuring(kind, call.kind) && held.push({ call: structuredClone(call), answer }) > 0;
    const number = { attempt: instruction.attempt };
    if (kind === 'save') this.#call({ kind: 'federateSaveBegun', ...number }).catch(() => {});
    try {
      await this.#call(await this.#runHook(attempt));
    } catch (error) {
      const failure = kind === 'save' ? 'federateSaveNotComplete' : 'federateRestoreNotComplete';
      await this.#call({ kind: failure, cause: messageOf(error), ...number });
    }
  }

  async #runHook(attempt: Attempt): Promise<Call> {
    const { instruction } = attempt;
    const { label } = instruction;
    if (instruction.kind === 'initiateFederateSave') {
      const save = this.saveHook ?? this.fallback?.save;
      if (!save) throw new Error(this.#lacksHook(attempt));
      const given = save({ label, time: instruction.time });
      const state = writeState(given instanceof Promise ? await given : given);
      return { kind: 'federateSaveComplete', state, attempt: instruction.attempt };
    }
    const restore = this.restoreHook ?? (this.fallback?.restore as Checkpoints['restoreHook']);
    if (!restore) throw new Error(this.#lacksHook(attempt));
    const state = readState(instruction.state);
    const { request } = this.session.member;
    attempt.replaced = { request };
    await restore(state, { label, name: instruction.name });
    return { kind: 'federateRestoreComplete', repeatsAdvance: !request, attempt: instruction.attempt };
  }

  #lacksHook({ kind, instruction, deadline }: Attempt): string {
    if (!deadline) return `it has no hook. ${advice(kind)}`;
    const cause = `it has no hook, and its listener for all callbacks did not answer within ${ANSWER_MS / 1000} s`;
    return `${cause}. ${advice(kind)} To answer by itself and take longer, it must listen for ${instruction.kind}.`;
  }

  /** Unlike the session's calls, this is never failed by an error that is meant for the federate. */
  #call(call: Call): Promise<unknown> {
    return new Promise((onReply, onRefusal) => this.session.link.send(call, { onReply, onRefusal }));
  }

  /** An advance that was pending before the restore now stands for the saved one, if that ends in the same way. */
  #carryAdvanceOver(): void {
    const { member } = this.session;
    const replaced = this.#attempt?.replaced;
    if (replaced && !replaced.request) return;
    const before = member.request;
    member.request = member.inherited && requestFor(member.inherited);
    if (!before || before.isFlush === member.request?.isFlush) return;
    const { time } = before;
    this.session.abandon(
      before.isFlush ? { kind: 'flushQueueGrant', time, optimisticTime: time } : { kind: 'timeAdvanceGrant', time },
      new RtiError('RestoreInProgress', `A restore ended the advance to ${time}. Go on from ${member.time}.`),
    );
  }
}

/** For a federate that answers by itself. What it sends before its answer still counts as sent before the save. */
function refuse(attempt: Attempt, { kind }: Call, answer: Answer | undefined): boolean {
  attempt.hasAnswered ||= /^federate(Save|Restore)/.test(kind);
  if (!isBarredDuring(attempt.kind, kind) || (!attempt.hasAnswered && ONE_WAY_CALLS.has(kind))) return false;
  const error = inProgress(attempt.kind, attempt.instruction.label);
  if (!answer) throw error;
  queueMicrotask(() => answer.onRefusal(error));
  return true;
}

function advice(kind: OperationKind): string {
  return kind === 'save'
    ? 'Call onSave(() => state), with null if it has no state.'
    : 'Call onRestore((state) => ...), even if it has no state.';
}

function halfRestored(cause: string): RtiError {
  return new RtiError(
    'FederateInternalError',
    `The restore failed after this federate had taken up its saved state, which now differs from the RTI's. ${cause}`,
  );
}

type AdvanceCall = CallOf<ConservativeAdvance | 'flushQueueRequest'>;

function callFor({ service, time }: PendingAdvance): AdvanceCall {
  switch (service) {
    case 'timeAdvanceRequest':
    case 'timeAdvanceRequestAvailable':
    case 'nextMessageRequest':
    case 'nextMessageRequestAvailable':
      return { kind: service, time };
    default:
      return { kind: 'flushQueueRequest', time, wait: service === 'waitingFlush' };
  }
}

function requestFor(advance: PendingAdvance): Membership['request'] {
  const { kind, time } = callFor(advance);
  return { time, completesTime: completesTime(kind), isFlush: kind === 'flushQueueRequest' };
}
