import fs from 'node:fs';
import nodeModule, { createRequire, register, syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { hashOf, hashOfSource } from './fingerprint.js';
import * as hooks from './import-hooks.js';

const { readFileSync, statSync } = fs;
const required = createRequire(import.meta.url).cache;
const READERS = ['readFileSync', 'readFile', 'createReadStream'];
const OPENERS = ['openSync', 'open'];

function pathOf(file: unknown): string | undefined {
  if (file instanceof URL) return fileURLToPath(file);
  return typeof file === 'string' ? resolve(file) : undefined;
}

function opensToRead(flags: unknown): boolean {
  return typeof flags === 'number' ? flags === fs.constants.O_RDONLY : typeof flags !== 'string' || flags.includes('r');
}

/** Node 26 warns of `register`. Node 20 lacks its successor, which was still changing in the versions between. */
function watchImports(port: MessagePort): void {
  if (Number.parseInt(process.versions.node, 10) < 26) {
    register('./import-hooks.js', import.meta.url, { data: port, transferList: [port] });
    return;
  }
  hooks.initialize(port);
  Reflect.get(nodeModule, 'registerHooks')({ resolve: hooks.resolve, load: hooks.loadAtOnce });
}

/** Notes every file that this thread imports, requires or reads. It patches `fs`, so the thread must be ours alone. */
export class FileWatch {
  private readonly imports = new MessageChannel();
  private readonly reads = new Set<string>();
  private readonly knownRequired = new Set(Object.keys(required));

  constructor() {
    watchImports(this.imports.port2);
    for (const owner of [fs, fs.promises]) {
      for (const name of [...READERS, ...OPENERS]) this.patch(owner, name);
    }
    syncBuiltinESMExports();
  }

  /** The files used since the last call. A module has the hash of its text. */
  take(): Map<string, string | undefined> {
    const files = new Map<string, string | undefined>();
    // Node 20 reads what a CommonJS module re-exports out of our sight.
    for (const path in required) {
      if (this.knownRequired.has(path) || !required[path]?.loaded) continue;
      this.knownRequired.add(path);
      this.reads.add(path);
    }
    for (const path of this.reads) {
      // Only the newer hooks see a `require`, and the hash must be the same with either.
      if (isFile(path)) files.set(path, path in required ? hashOfSource(readFileSync(path, 'utf8')) : undefined);
    }
    this.reads.clear();
    for (let next = this.nextImport(); next; next = this.nextImport()) files.set(...next);
    return files;
  }

  private nextImport(): [path: string, hash: string] | undefined {
    return receiveMessageOnPort(this.imports.port1)?.message;
  }

  private patch(owner: object, name: string): void {
    const original: unknown = Reflect.get(owner, name);
    if (typeof original !== 'function') return;
    const apply = (_: unknown, self: unknown, given: unknown[]): unknown => {
      const path = pathOf(given[0]);
      if (path && (READERS.includes(name) || opensToRead(given[1]))) this.reads.add(path);
      return Reflect.apply(original, self, given);
    };
    Reflect.set(owner, name, new Proxy(original, { apply }));
  }
}

/** Files of the system that have no size, such as those in /proc, are no part of a model. */
function isFile(path: string): boolean {
  try {
    return statSync(path).isFile() && !/^\/(proc|sys)\//.test(path);
  } catch {
    return false;
  }
}

export function hashOfFile(path: string): string {
  return hashOf(readFileSync(path));
}
