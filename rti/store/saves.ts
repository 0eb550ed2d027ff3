import { createHash } from 'node:crypto';
import { createReadStream, readFileSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { messageOf } from '../../proto/error.js';
import type { SaveStore, Snapshot } from '../core/save/snapshot.js';
import { removeAbandoned, systemCode, writeAtomically } from './atomic-file.js';
import { decodeSave, encodeSave, readSummary, type SaveSummary } from './save-file.js';

/** What the saves of an RTI without a data folder may take up together. */
const MAX_MEMORY_BYTES = 512 * 1024 * 1024;

export interface ListedSave {
  /** Within the data folder. Null for a save in memory. */
  file: string | null;
  /** In ISO 8601. This and the size are null only if the system cannot tell. */
  writtenAt: string | null;
  bytes: number | null;
  /** Null if there is a problem. */
  summary: SaveSummary | null;
  /** Why it cannot be restored. */
  problem: string | null;
}

export interface Saves extends SaveStore {
  /** The saves of one federation or of all, the latest first. Each is read through, so that damage shows. */
  list(federation?: string): Promise<ListedSave[]>;
}

/** Saves under a data folder, or else in memory. */
export function saveStore(data: string | undefined): Saves {
  return data === undefined ? new MemorySaves() : new FolderSaves(resolve(data, 'saves'));
}

/** The letters and digits are a hint for people. The hash alone tells names apart, whatever they hold. */
function fileNameFor(name: string): string {
  const hint = name
    .slice(0, 40)
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '_');
  return `${hint}-${createHash('sha256').update(name, 'utf16le').digest('hex').slice(0, 32)}`;
}

function latestFirst(saves: ListedSave[]): ListedSave[] {
  return saves.sort((a, b) => Date.parse(b.writtenAt ?? '0') - Date.parse(a.writtenAt ?? '0'));
}

export class MemorySaves implements Saves {
  readonly #saves = new Map<string, { federation: string; save: Buffer; writtenAt: string }>();
  #bytes = 0;

  constructor(private readonly maxBytes = MAX_MEMORY_BYTES) {}

  write(federation: string, label: string, snapshot: Snapshot): void {
    const key = JSON.stringify([federation, label]);
    const save = encodeSave(federation, snapshot);
    const earlier = this.#saves.get(key);
    const bytes = this.#bytes + save.length + (earlier ? -earlier.save.length : key.length);
    if (bytes > this.maxBytes) {
      throw new Error(`saves in memory are limited to ${this.maxBytes} bytes. Give the RTI a data folder.`);
    }
    this.#saves.set(key, { federation, save, writtenAt: new Date().toISOString() });
    this.#bytes = bytes;
  }

  read(federation: string, label: string): Snapshot | undefined {
    const save = this.#saves.get(JSON.stringify([federation, label]))?.save;
    return save && decodeSave(Buffer.from(save));
  }

  async list(only?: string): Promise<ListedSave[]> {
    const listed: ListedSave[] = [];
    for (const { federation, save, writtenAt } of [...this.#saves.values()]) {
      if (only !== undefined && only !== federation) continue;
      listed.push({ file: null, writtenAt, bytes: save.length, summary: await readSummary([save]), problem: null });
    }
    return latestFirst(listed);
  }
}

class FolderSaves implements Saves {
  constructor(private readonly folder: string) {
    removeAbandoned(folder);
  }

  write(federation: string, label: string, snapshot: Snapshot): void {
    const bytes = encodeSave(federation, snapshot);
    try {
      writeAtomically(join(this.folder, pathOf(federation, label)), bytes);
    } catch (error) {
      throw new Error(`${causeOf(error)}, in the RTI's data folder`, { cause: error });
    }
  }

  read(federation: string, label: string): Snapshot | undefined {
    const path = pathOf(federation, label);
    let bytes: Buffer;
    try {
      bytes = readFileSync(join(this.folder, path));
    } catch (error) {
      if (systemCode(error) === 'ENOENT') return undefined;
      throw new Error(`the file ${join('saves', path)} cannot be read: ${causeOf(error)}`, { cause: error });
    }
    try {
      return decodeSave(bytes);
    } catch (error) {
      throw new Error(`the file ${join('saves', path)} ${messageOf(error)}`, { cause: error });
    }
  }

  async list(federation?: string): Promise<ListedSave[]> {
    const listed: ListedSave[] = [];
    const namesIn = (folder: string): Promise<string[]> =>
      readdir(join(this.folder, folder)).catch((error: unknown) => {
        // Nothing has been saved yet, or it is a stray file beside the federations' folders.
        if (systemCode(error) !== 'ENOENT' && systemCode(error) !== 'ENOTDIR') {
          listed.push({ ...unread(folder), problem: `The folder cannot be read: ${causeOf(error)}` });
        }
        return [];
      });
    for (const folder of federation === undefined ? await namesIn('') : [fileNameFor(federation)]) {
      for (const name of await namesIn(folder)) {
        if (name.endsWith('.save')) listed.push(await this.#describe(join(folder, name), federation));
      }
    }
    return latestFirst(listed);
  }

  async #describe(path: string, federation: string | undefined): Promise<ListedSave> {
    const listed = unread(path);
    try {
      const { mtime, size } = await stat(join(this.folder, path));
      listed.writtenAt = mtime.toISOString();
      listed.bytes = size;
      const summary = await readSummary(createReadStream(join(this.folder, path)));
      summary.federation ??= federation ?? nameBehind(dirname(path));
      return { ...listed, summary };
    } catch (error) {
      const problem = systemCode(error) ? `cannot be read: ${causeOf(error)}` : messageOf(error);
      return { ...listed, problem: `The file ${problem}` };
    }
  }
}

function unread(path: string): ListedSave {
  return { file: join('saves', path), writtenAt: null, bytes: null, summary: null, problem: null };
}

/** The name from which `fileNameFor` made this one, if its hint is enough to tell. */
function nameBehind(fileName: string): string | null {
  const hint = fileName.slice(0, fileName.lastIndexOf('-'));
  return ['_', '-', ' '].map((gap) => hint.replaceAll('_', gap)).find((name) => fileNameFor(name) === fileName) ?? null;
}

/** Federates hear the cause, so it leaves out the RTI's own paths, which Node puts after a comma. */
function causeOf(error: unknown): string {
  return messageOf(error).replace(/, \w+ '.*/s, '');
}

function pathOf(federation: string, label: string): string {
  return join(fileNameFor(federation), `${fileNameFor(label)}.save`);
}
