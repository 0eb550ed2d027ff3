import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './cli.js';

export const packageVersion = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version;

/** The text of a file, by its path from the root, with LF even if an editor saved it with CRLF. */
export function readPage(path: string): string {
  return readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');
}

/** The manual's pages, as paths from the root. */
export const docPages = readdirSync(join(root, 'docs'))
  .filter((file) => file.endsWith('.md'))
  .map((file) => `docs/${file}`);
