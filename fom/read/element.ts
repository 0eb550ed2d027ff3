import { invalid, type Place, quote } from '../errors.js';
import { MAX_NAME_LENGTH } from '../limits.js';

/** A node of a module's syntax tree. Tags are in lower case and have no namespace prefix. */
export interface Element {
  readonly tag: string;
  readonly at: Place;
  /** XML attributes are children too, so that the 2000 edition reads like the later ones. */
  readonly children: Element[];
  text: string;
}

export function childrenOf(parent: Element, ...path: string[]): Element[] {
  let level = [parent];
  for (const tag of path) level = level.flatMap((element) => element.children.filter((child) => child.tag === tag));
  return level;
}

/** Trims what editors and web pages leave around a word, the zero-width space included. */
export function tidy(text: string): string {
  return text.replaceAll('\u200b', '').trim();
}

function isBlank({ text, children }: Element): boolean {
  return tidy(text) === '' && children.every(isBlank);
}

/** Like `childrenOf`, without the blank rows that editors leave. */
export function rowsOf(parent: Element, ...path: string[]): Element[] {
  return childrenOf(parent, ...path).filter((row) => !isBlank(row));
}

export function textOf(parent: Element, tag: string): string | undefined {
  return tidy(parent.children.find((child) => child.tag === tag)?.text ?? '') || undefined;
}

export function isNotApplicable(text: string): boolean {
  return /^(N\/?A)?$/i.test(text);
}

/** Like `textOf`, for an entry in which `NA` means none. */
export function entryOf(parent: Element, tag: string): string | undefined {
  const text = textOf(parent, tag) ?? '';
  return isNotApplicable(text) ? undefined : text;
}

/** `what` describes the element in the error. */
export function nameOf(element: Element, what: string): string {
  const name = textOf(element, 'name');
  if (name === undefined) throw invalid(element.at, `${what} has no name`);
  if (name.length > MAX_NAME_LENGTH) {
    throw invalid(element.at, `the name ${quote(name)} is past the limit of ${MAX_NAME_LENGTH} characters`);
  }
  return name;
}
