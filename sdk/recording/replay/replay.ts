import { basename } from 'node:path';
import type { LogicalTime } from '../../../proto/generated/common.js';
import { openConnection } from '../../federate/connect.js';
import { notConnected } from '../../federate/link.js';
import type { AnySchema } from '../../federate/types.js';
import { JournalClient, type RtiOptions } from '../journal-client.js';
import type { RecordingSummary } from '../summary.js';
import { Audience, type Divergence } from './audience.js';
import { Performance } from './performance.js';
import { Restores } from './restores.js';
import { cannotReplay, readScript, type Script } from './script.js';
import type { Stage } from './stage.js';
import { StandIn } from './stand-in.js';
import { Waiting } from './waiting.js';

export interface ReplayOptions extends RtiOptions {
  file: string;
  /** The recorded one unless given. It is created if it does not exist. */
  federation?: string | undefined;
  /** The federates to play. Unless given, all but those of `waitFor`. */
  federates?: readonly string[] | undefined;
  /** The recorded federates that will run for real. Unless given, all that `federates` leaves out. */
  waitFor?: readonly string[] | undefined;
  /** How long to wait for a real federate that has stopped doing what it did in the recording: 10 s unless given. */
  patienceMs?: number | undefined;
  /** Makes the stand-ins resign, and the replay reject with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Called once the stand-ins have joined and hold time. */
  onReady?: ((cast: { played: readonly string[]; waitFor: readonly string[] }) => void) | undefined;
  /** Told, in words, what the replay has been waiting for for a second. */
  onWait?: ((what: string) => void) | undefined;
}

export interface ReplayResult extends Pick<RecordingSummary, 'ending' | 'late'> {
  readonly played: readonly string[];
  readonly messages: number;
  /** Messages whose object had gone, or whose attributes a real federate would not give up. */
  readonly skipped: number;
  /** The real federates for which patience ran out. */
  readonly diverged: readonly string[];
  /** For each federate, real or played, the first thing that did not go as recorded. Empty if the replay is faithful. */
  readonly divergences: readonly Divergence[];
}

const LEAVING_TIMEOUT_MS = 2000;

function castOf({ federates: recorded }: Script, options: ReplayOptions): { played: string[]; waitFor: string[] } {
  const { file, federates, waitFor } = options;
  const names = recorded.map(({ name }) => name);
  const stranger = [...(federates ?? []), ...(waitFor ?? [])].find((name) => !names.includes(name));
  if (stranger !== undefined) throw cannotReplay(file, `it has no federate "${stranger}", only ${names.join(', ')}`);
  const both = federates?.find((name) => waitFor?.includes(name));
  if (both !== undefined) throw cannotReplay(file, `${both} cannot both be played and run for real`);
  const played = names.filter((name) => (federates ? federates.includes(name) : !waitFor?.includes(name)));
  if (played.length === 0) throw cannotReplay(file, 'no federate is left to play');
  return { played, waitFor: names.filter((name) => (waitFor ? waitFor.includes(name) : !played.includes(name))) };
}

async function perform(stage: Stage): Promise<void> {
  const { acts } = stage.script;
  const restores = new Restores(stage);
  for (const [index, act] of acts.entries()) {
    const next = acts[index + 1];
    await new Performance(stage, act, restores).run(next?.restore).catch((error: unknown) => {
      // Once the restore has begun, calls are refused too.
      if (!stage.waiting.isInterrupted) throw error;
    });
    if (next) await restores.complete(index + 1, next);
  }
}

/**
 * Plays recorded federates back as stand-ins under their own names, as fast as the real federates take it. Resolves when
 * the stand-ins have sent everything and left, which may be before the real federates have finished.
 */
export async function replay(options: ReplayOptions): Promise<ReplayResult> {
  const { file, signal, patienceMs = 10_000 } = options;
  if (!(patienceMs > 0)) throw new RangeError(`A replay's patienceMs must be above 0, not ${patienceMs}.`);
  const script = await readScript(file);
  const { played, waitFor } = castOf(script, options);
  const { federation = script.federation } = options;
  const { timeImplementation, ending, late } = script;
  const waiting = new Waiting(patienceMs, options.onWait);
  const audience = new Audience(new Set(waitFor), waiting);
  const cast = new Map<string, StandIn>();
  const journal = new JournalClient();
  journal.onEntry = (entry) => audience.observe(entry);
  journal.onEnd = (reason) => waiting.fail(notConnected(reason));

  let deadline: NodeJS.Timeout | undefined;
  const abort = (): void => {
    waiting.fail(signal?.reason);
    // A stand-in may be waiting for the RTI, as in a paused federation.
    deadline = setTimeout(() => {
      for (const standIn of cast.values()) standIn.close();
    }, LEAVING_TIMEOUT_MS);
  };
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abort);
  try {
    await journal.open(options);
    await journal.follow(federation);
    const fom = { name: `the FOM of ${basename(file)}`, content: script.model.toXml() };
    for (const { name, type } of script.federates.filter((recorded) => played.includes(recorded.name))) {
      waiting.check();
      const federate = await openConnection<AnySchema, LogicalTime>(options.rti, { ...options, horizon: false });
      const standIn = new StandIn(name, script, federate, waiting);
      cast.set(name, standIn);
      await standIn.join({ federation, name, type, fom, timeImplementation });
    }
    options.onReady?.({ played, waitFor });
    const stage: Stage = {
      file,
      federation,
      script,
      cast,
      audience,
      waiting,
      renamed: new Map(),
      messages: 0,
      skipped: 0,
    };
    await perform(stage);
    for (const standIn of cast.values()) await standIn.leave(federation);
    waiting.check();
    const { messages, skipped } = stage;
    const diverged = [...audience.divergences.keys()].filter((name) => audience.names.has(name));
    return { played, messages, skipped, diverged, divergences: [...audience.divergences.values()], ending, late };
  } catch (error) {
    for (const standIn of cast.values()) await standIn.leave(federation, true).catch(() => {});
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', abort);
    clearTimeout(deadline);
    journal.close();
  }
}
