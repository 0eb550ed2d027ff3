import { nameInReadyLabel } from '../../../proto/start.js';
import type { EntryOf } from '../entries.js';
import type { Stage } from './stage.js';
import type { StandIn } from './stand-in.js';
import type { Tempo } from './tempo.js';

/** Plays an entry about a synchronization point. `standIn` is its sender, if that is played. */
export async function playPoint(
  { cast, audience, waiting }: Stage,
  tempo: Tempo,
  standIn: StandIn | undefined,
  entry: EntryOf<'announced' | 'achieved' | 'synchronized'>,
): Promise<void> {
  const { label } = entry;
  // A restore has `startWith` begin again, in an order that differs from run to run. Being ready is all that counts.
  if (tempo.act.restore && nameInReadyLabel(label) !== undefined) {
    if (entry.kind === 'achieved' && !tempo.isCatchingUp) await audience.waitForStart(entry.sender);
    if (entry.kind !== 'announced' || !standIn) return;
    await tempo.cue(standIn);
    await standIn.announce(entry);
  } else if (entry.kind === 'achieved') {
    if (!standIn || !(standIn.willAchieve(label) || tempo.act.restore)) return;
    await tempo.cue(standIn);
    await standIn.achieve(entry);
  } else if (entry.kind === 'announced') {
    const member = [...cast.values()].find((candidate) => candidate.willAchieve(label));
    const isLeftOut = !cast.has(entry.sender) && !audience.names.has(entry.sender);
    const registrar = isLeftOut && !tempo.isCatchingUp ? member : standIn;
    if (!registrar && (!member || tempo.isCatchingUp)) return;
    await tempo.cue(registrar);
    if (registrar) await registrar.announce(entry);
    else await waiting.until(() => member?.announced.has(label) ?? true, `${entry.sender} to register ${label}`);
  } else if (!tempo.isCatchingUp) {
    await tempo.advance();
    const isComplete = (): boolean => ![...cast.values()].some(({ achieved }) => achieved.has(label));
    await waiting.until(isComplete, `the others to achieve ${label}`);
  }
}
