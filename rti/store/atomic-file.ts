// Writing a file whole or not at all, and clearing up after a process that died doing so.
import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** With the writer's process id, which release 0.1 left out. */
const TEMPORARY = /\.save\.(?:(\d+)\.)?[\da-f-]{36}\.tmp$/;

export function systemCode(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}

/** After a crash at any point, the path holds either all that it did or all of `bytes`. */
export function writeAtomically(path: string, bytes: Uint8Array): void {
  const folder = dirname(path);
  const firstMade = mkdirSync(folder, { recursive: true });
  const temporary = `${path}.${process.pid}.${randomUUID()}.tmp`;
  try {
    writeFileSync(temporary, bytes, { flag: 'wx' });
    sync(temporary, 'r+');
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
  // Windows cannot open a folder.
  if (process.platform === 'win32') return;
  const top = firstMade === undefined ? folder : dirname(firstMade);
  for (let changed = folder; changed !== top; changed = dirname(changed)) sync(changed, 'r');
  sync(top, 'r');
}

function sync(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** In a container the RTI has the same id at every start. */
function isAnotherProcess(id: number): boolean {
  try {
    return id > 0 && id !== process.pid && process.kill(id, 0);
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}

/** Clearing up is no reason not to start: the folder may be missing or read-only, and a save will say so. */
function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Removes the temporary files in the folders of `root`, but for those that another RTI may be writing. */
export function removeAbandoned(root: string): void {
  for (const folder of ifPossible(() => readdirSync(root)) ?? []) {
    for (const name of ifPossible(() => readdirSync(join(root, folder))) ?? []) {
      const match = TEMPORARY.exec(name);
      if (match && !isAnotherProcess(Number(match[1]))) ifPossible(() => rmSync(join(root, folder, name)));
    }
  }
}
