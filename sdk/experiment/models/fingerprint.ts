import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { elementaryHash } from './arithmetic.js';

const HASH_DIGITS = 32;

/** The folder of our compiled code. */
export const codeRoot = fileURLToPath(new URL('../../..', import.meta.url));

/** What a model may run of ours. Parts of it are loaded only when they are used, so all of it is in every hash. */
const KERNEL_FOLDERS = ['fom', 'proto', 'rti', 'sdk'].map((folder) => join(codeRoot, folder) + sep);

export function isKernelFile(path: string): boolean {
  return KERNEL_FOLDERS.some((folder) => path.startsWith(folder));
}

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, HASH_DIGITS);
}

/** The same for a checkout with either kind of line end. */
export function hashOfSource(text: string): string {
  return hashOf(text.replaceAll('\r\n', '\n'));
}

/** The same whatever the order of each object's keys. */
export function hashOfData(data: unknown): string {
  const sorted = (_: string, value: unknown): unknown =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return hashOf(JSON.stringify(data, sorted));
}

let kernel: string | undefined;

/** Stands for Tutti's version. It hashes the code itself, since a checkout changes while its version number stays. */
export function kernelHash(): string {
  if (kernel) return kernel;
  const files = KERNEL_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => folder + file),
  )
    .filter((file) => /(?<!\.d|\.test)\.[jt]s$/.test(file))
    .map((file) => [relative(codeRoot, file).replaceAll(sep, '/'), hashOfSource(readFileSync(file, 'utf8'))]);
  // The special functions and the engine's elementary ones decide variates, so they count too.
  const cephes = readFileSync(createRequire(import.meta.url).resolve('cephes'));
  kernel = hashOfData([Object.fromEntries(files), hashOf(cephes), elementaryHash()]);
  return kernel;
}
