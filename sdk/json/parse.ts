// The one parser of users' JSON: models, experiments, settings and federations. It also runs in a browser.
import { z } from 'zod';
import { decodeText } from '../../fom/text.js';
import { checkNamesUnique, strictJson } from './syntax.js';

export const MIB = 2 ** 20;
const MOST_FAULTS_SHOWN = 5;

/** Makes the caller's own kind of error from a cause, such as `it is empty`. */
export type Refusal = (cause: string) => Error;

/** Parses JSON text, or a file's bytes in UTF-8, UTF-16 or Windows-1252. It may have comments and trailing commas. */
export function parseJson(content: string | Uint8Array, mostMib: number, refusal: Refusal): unknown {
  if (content.length > mostMib * MIB) throw refusal(`it can have at most ${mostMib} MiB`);
  const text = typeof content === 'string' ? content.replace(/^\uFEFF/, '') : decodeText(content);
  if (text.trim() === '') throw refusal('it is empty');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    value = JSON.parse(strictJson(text, (cause) => refusal(`it is not JSON: ${cause}`)));
  }
  checkNamesUnique(text, refusal);
  return value;
}

/** Puts the commonest mistakes in plain words. */
export function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  // Not taken for absent: a null may be a NaN, and a token without its role or federation may do everything.
  if (issue.input === null) return 'is null; give a value, or leave it out';
  if (issue.code === 'invalid_type' && issue.input === '') return 'is empty';
  if (issue.code === 'invalid_type' && typeof issue.input === 'string') {
    return `must be of type ${issue.expected}, but is the text ${JSON.stringify(issue.input.slice(0, 40))}`;
  }
  if (issue.code === 'invalid_type' && issue.expected === 'int') return 'must be a whole number';
  if (issue.code === 'too_small' && issue.origin === 'array') return 'needs at least one';
  if (issue.code === 'too_small' && issue.origin === 'number') {
    return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
  }
  if (issue.code === 'too_big' && issue.origin === 'number') return `must be at most ${issue.maximum}`;
  return undefined;
}

/** For a keyword in lower case, however it was typed. */
export function foldKeyword(value: unknown): unknown {
  return typeof value === 'string' ? value.normalize('NFKC').trim().toLowerCase() : value;
}

export function keyword<const Word extends string>(...words: Word[]): z.ZodType<Word> {
  return z.preprocess(foldKeyword, z.literal(words));
}

/** Gives the checked value, or throws with the place and cause of its first mistakes. */
export function checkJson<T>(schema: z.ZodType<T>, value: unknown, refusal: Refusal): T {
  // Settings may hold secrets, so text is never quoted.
  const error = (issue: z.core.$ZodRawIssue): string | undefined =>
    issue.code === 'invalid_type' && typeof issue.input === 'string' && issue.input !== ''
      ? `must be of type ${issue.expected}, but is text`
      : explain(issue);
  const result = schema.safeParse(value, { error });
  if (result.success) return result.data;
  const faults = result.error.issues
    .slice(0, MOST_FAULTS_SHOWN)
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message));
  throw refusal(faults.join('; '));
}

/** Comes before any other check, since the fields of another version would all look like mistakes. */
export function checkVersion(content: unknown, version: number, refusal: Refusal): void {
  const stated: unknown = Reflect.get(Object(content), 'version');
  if (stated === undefined) throw refusal(`it needs "version": ${version}`);
  if (stated === String(version)) throw refusal(`it needs "version": ${version}, without quotes around the number`);
  if (stated !== version) throw refusal(`it has version ${JSON.stringify(stated)}, and this release reads ${version}`);
}
