import type { FomSchema } from '../../../fom/index.js';
import { RtiError } from '../../../proto/error.js';
import type { CallbackOf } from '../../../proto/frames.js';
import type { LogicalTime } from '../../../proto/generated/common.js';
import type { FederateRestoreStatus, FederateSaveStatus } from '../../../proto/generated/notices.js';
import { bytesOf } from '../arguments.js';
import type { Checkpoints, RestorePoint, SavePoint } from '../checkpoints.js';
import { FederationServices } from './federation.js';

const SAVE_OUTCOMES = ['federationSaved', 'federationNotSaved'] as const;
const RESTORE_OUTCOMES = ['federationRestored', 'federationNotRestored'] as const;

function failure(what: string, outcome: { message: string; reason?: string }): RtiError {
  const code = outcome.reason?.startsWith('federate') ? 'FederateInternalError' : 'RTIinternalError';
  return new RtiError(code, `The federation was not ${what}. ${outcome.message}`);
}

function checkSaved(outcome: CallbackOf<(typeof SAVE_OUTCOMES)[number]>): void {
  if (outcome.kind !== 'federationSaved') throw failure('saved', outcome);
}

function checkRestored(
  outcome: CallbackOf<(typeof RESTORE_OUTCOMES)[number] | 'requestFederationRestoreFailed'>,
): void {
  if (outcome.kind !== 'federationRestored') throw failure('restored', outcome);
}

/** Save and restore: the rest of IEEE 1516.1 clause 4, and hooks that go through it for the federate. See docs/save.md. */
export class SaveServices<Schema extends FomSchema, Time extends LogicalTime> extends FederationServices<Schema, Time> {
  /**
   * Gives the federate's state to each save: any value that `structuredClone` can copy, or a promise of one. The hook
   * runs between turns of the event loop, and calls made from then on wait until the save is over.
   */
  onSave(hook: (save: SavePoint<Time>) => unknown): void {
    this.session.checkpoints.saveHook = (save) => hook(save as SavePoint<Time>);
  }

  /**
   * Takes back what `onSave` gave. If the federate was saved while advancing, it is advancing again: a pending advance
   * resolves with the grant of the saved one. With none pending, repeat the saved request or call `resumeAdvance`.
   */
  onRestore<State>(hook: (state: State, restore: RestorePoint) => unknown): void {
    this.session.checkpoints.restoreHook = (state, restore) => hook(state as State, restore);
  }

  /** @internal */
  saveByDefault(hooks: Checkpoints['fallback']): void {
    this.session.checkpoints.fallback = hooks;
  }

  /** @internal The restore hook is about to throw, and has changed nothing. */
  noteStateKept(): void {
    this.session.checkpoints.noteStateKept();
  }

  /** @internal `wasTakenBack` tells whether a restore has undone the end of a kernel's run. */
  guardLeaving(wasTakenBack: () => boolean): void {
    this.session.checkpoints.wasTakenBack = wasTakenBack;
  }

  /** @internal The most that a save hook can give. */
  get maxStateBytes(): number {
    return this.session.link.checkOpen().maxFrameBytes;
  }

  /** Requests a save, now or at a logical time, and waits for it as `saved` does. */
  async save(label: string, at?: Time | number): Promise<void> {
    const time = at === undefined ? undefined : this.session.member.toTime(at);
    const call = { kind: 'requestFederationSave', label, time, ready: time === undefined } as const;
    checkSaved(await this.session.callFor(call, SAVE_OUTCOMES));
  }

  /** Resolves when the next save has been written, whoever asked for it, and rejects with the cause if it fails. */
  async saved(): Promise<void> {
    checkSaved(await this.session.next(SAVE_OUTCOMES));
  }

  /** Requests a restore, and waits for it as `restored` does. All the federates of the save must have joined. */
  async restore(label: string): Promise<void> {
    const outcomes = [...RESTORE_OUTCOMES, 'requestFederationRestoreFailed'] as const;
    checkRestored(await this.session.callFor({ kind: 'requestFederationRestore', label }, outcomes));
  }

  /** Resolves when the next restore is complete, whoever asked for it, and rejects with the cause if it fails. */
  async restored(): Promise<void> {
    checkRestored(await this.session.next(RESTORE_OUTCOMES));
  }

  /** After a restore, finishes the advance that was pending in the save, if any. Resolves with the federate's time. */
  async resumeAdvance(): Promise<Time> {
    await this.session.checkpoints.resumeAdvance();
    return this.session.member.time as Time;
  }

  async requestFederationSave(label: string, at?: Time | number): Promise<void> {
    const time = at === undefined ? undefined : this.session.member.toTime(at);
    await this.session.call({ kind: 'requestFederationSave', label, time });
  }

  federateSaveBegun(): Promise<void> {
    return this.session.call({ kind: 'federateSaveBegun' });
  }

  /** The RTI keeps `state` in the save, and hands it back with `initiateFederateRestore`. */
  federateSaveComplete(state?: Uint8Array | string): Promise<void> {
    return this.session.call({ kind: 'federateSaveComplete', state: bytesOf(state) });
  }

  federateSaveNotComplete(): Promise<void> {
    return this.session.call({ kind: 'federateSaveNotComplete' });
  }

  abortFederationSave(): Promise<void> {
    return this.session.call({ kind: 'abortFederationSave' });
  }

  async queryFederationSaveStatus(): Promise<readonly FederateSaveStatus[]> {
    return (await this.session.callFor({ kind: 'queryFederationSaveStatus' }, ['federationSaveStatusResponse']))
      .statuses;
  }

  requestFederationRestore(label: string): Promise<void> {
    return this.session.call({ kind: 'requestFederationRestore', label });
  }

  federateRestoreComplete(): Promise<void> {
    return this.session.call({ kind: 'federateRestoreComplete' });
  }

  federateRestoreNotComplete(): Promise<void> {
    return this.session.call({ kind: 'federateRestoreNotComplete' });
  }

  abortFederationRestore(): Promise<void> {
    return this.session.call({ kind: 'abortFederationRestore' });
  }

  async queryFederationRestoreStatus(): Promise<readonly FederateRestoreStatus[]> {
    return (await this.session.callFor({ kind: 'queryFederationRestoreStatus' }, ['federationRestoreStatusResponse']))
      .statuses;
  }
}
