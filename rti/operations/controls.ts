// What an operator can do to a running federation.
import { RtiError } from '../../proto/error.js';
import { conclude } from '../core/save/conclude.js';
import { checkNoOperation } from '../core/save/progress.js';
import { notSaved, requestSave, withdrawRequest } from '../core/save/save.js';
import type { Federation } from '../core/state.js';
import type { Host } from '../session/host.js';

function setPause(host: Host, federation: Federation, pause: Federation['pause']): void {
  host.act(() => {
    federation.pause = pause;
    conclude(federation, 0);
  });
}

/** Holds back every grant and timestamp-ordered delivery. No result changes, as none depends on when they come. */
export function pause(host: Host, federation: Federation): void {
  setPause(host, federation, { rounds: 0 });
}

/** Pauses the federation but for one more round: the grants that are due, or else the first that become due. */
export function step(host: Host, federation: Federation): void {
  setPause(host, federation, { rounds: (federation.pause?.rounds ?? 0) + 1 });
}

export function resume(host: Host, federation: Federation): void {
  setPause(host, federation, undefined);
}

/** Asks for a save, which begins once every constrained federate is advancing. */
export function save(host: Host, federation: Federation, label: string): void {
  host.act(() => {
    checkNoOperation(federation);
    if (federation.federates.size === 0)
      throw new RtiError('SaveNotInitiated', `"${federation.name}" has no federate to save.`);
    requestSave(federation, { label, time: undefined, ready: new Set() });
    conclude(federation, 0);
  });
}

/** Ends the save or restore that is under way, or the save that waits to begin. The federation goes on as it was. */
export function abort(host: Host, federation: Federation): void {
  host.act(() => {
    const { operation, request } = federation.saving;
    const message = `An operator aborted the ${operation?.kind ?? 'save'}.`;
    if (operation?.kind === 'restore')
      operation.failure = { kind: 'federationNotRestored', reason: 'aborted', message };
    else if (operation) operation.failure = notSaved('aborted', message);
    else if (request) withdrawRequest(federation, request, notSaved('aborted', message));
    else throw new RtiError('SaveNotInProgress', `"${federation.name}" is neither saving nor restoring.`);
    conclude(federation, 0);
  });
}

/** Ends a federate's session. It is resigned by its directive, and the others see it as lost. */
export function evict(host: Host, federation: Federation, name: string): void {
  const federate = federation.federatesByName.get(name);
  const peer = federate && host.peerOf(federate.connection);
  if (!peer)
    throw new RtiError('NameNotFound', `"${federation.name}" has no federate "${name}". "tutti status" lists them.`);
  peer.end('an operator evicted it');
}
