import { existsSync } from 'node:fs';
import { win32 } from 'node:path';
import { Catalogue } from '../federate/catalogue.js';
import { type Entry, isMessage } from './entries.js';
import { JournalClient, type RtiOptions } from './journal-client.js';
import { Sequencer } from './sequencer.js';
import { fileExists, RecordingWriter } from './writer.js';

export interface RecordOptions extends RtiOptions {
  /** It need not exist yet. */
  federation: string;
  file: string;
  /** Unless this is set, a file that exists is refused. */
  overwrite?: boolean | undefined;
  /** Called when the federation is there. `late` says that federates had joined before. */
  onBegin?: ((beginning: { late: boolean }) => void) | undefined;
}

export interface RecordResult {
  readonly file: string;
  /** Updates, interactions and deletions. */
  readonly messages: number;
  readonly bytes: number;
  readonly ending: 'destroyed' | 'stopped' | 'disconnected';
  /** Why the connection ended, if that ended the recording. */
  readonly reason?: string;
}

export interface Recorder {
  /** Resolves when the file is complete and closed. Rejects if it could not be written. */
  readonly finished: Promise<RecordResult>;
  /** Writes all that is committed by now, and ends the recording if it has not ended. */
  stop(): Promise<RecordResult>;
}

const STOP_TIMEOUT_MS = 5000;

/** A module that came from a file is named by its path, which says nothing elsewhere and is nobody else's business. */
function withoutFolders(model: string): string {
  const paths = Catalogue.of(model).model.moduleNames.toSorted((a, b) => b.length - a.length);
  // The name also begins the place at which each definition was read.
  const opening = (text: string): string => JSON.stringify(text).slice(0, -1);
  return paths.reduce((json, path) => json.replaceAll(opening(path), () => opening(win32.basename(path))), model);
}

class Recording implements Recorder {
  readonly finished: Promise<RecordResult>;
  readonly #writer: RecordingWriter;
  readonly #sequencer = new Sequencer((entry) => this.#write(entry));
  #settle: (result: () => RecordResult) => void = () => {};
  #messages = 0;
  #isOver = false;

  constructor(
    private readonly client: JournalClient,
    private readonly options: RecordOptions,
  ) {
    this.#writer = new RecordingWriter(options.file, options.overwrite ?? false, () => this.end('stopped'));
    this.finished = new Promise<() => RecordResult>((resolve) => {
      this.#settle = resolve;
    }).then((close) => close());
    // A program that looks only when it stops the recorder hears of a failure then.
    this.finished.catch(() => {});
    client.onEnd = (reason) => this.end('disconnected', reason);
    client.onEntry = (entry) => {
      if (entry.kind === 'ended') return this.end('destroyed');
      this.#sequencer.add(entry);
      if (entry.kind === 'began') queueMicrotask(() => options.onBegin?.({ late: entry.late }));
    };
  }

  stop(): Promise<RecordResult> {
    if (this.#isOver) return this.finished;
    const timer = setTimeout(() => this.end('disconnected', 'the RTI did not answer'), STOP_TIMEOUT_MS);
    // An RTI that is still sending has not failed to answer.
    const { onEntry } = this.client;
    this.client.onEntry = (entry) => {
      timer.refresh();
      onEntry(entry);
    };
    const stopped = (): void => this.end('stopped');
    this.client.unfollow().then(stopped, stopped);
    return this.finished.finally(() => clearTimeout(timer));
  }

  end(ending: RecordResult['ending'], reason?: string): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.client.close();
    this.#sequencer.add({ kind: 'ended', reason: ending });
    this.#settle(() => {
      this.#writer.close();
      const { file } = this.options;
      return { file, messages: this.#messages, bytes: this.#writer.bytes, ending, ...(reason && { reason }) };
    });
  }

  #write(entry: Entry): void {
    if (isMessage(entry)) this.#messages++;
    this.#writer.add('model' in entry ? { ...entry, model: withoutFolders(entry.model) } : entry);
  }
}

/**
 * Records a federation's committed traffic until it is destroyed. Resolves once nothing can be missed any more, so
 * start the federates after that. The recorder is no member of the federation, and a read-only token will do.
 */
export async function record(options: RecordOptions): Promise<Recorder> {
  const { file, federation, overwrite } = options;
  if (!overwrite && existsSync(file)) throw fileExists(file);
  const client = new JournalClient();
  await client.open(options);
  // The file is opened last, so that a refusal leaves it as it is. Entries can come in the frame of the answer.
  const early: Entry[] = [];
  client.onEntry = (entry) => early.push(entry);
  try {
    await client.follow(federation);
    const recording = new Recording(client, options);
    for (const entry of early) client.onEntry(entry);
    return recording;
  } catch (error) {
    client.close();
    throw error;
  }
}
