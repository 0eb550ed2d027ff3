// HLA 1.3 federation execution data: nested lists, which we restate in the elements of the XML editions.
import { invalid, type Place, quote, unreadable } from '../errors.js';
import type { Allowance } from './allowance.js';
import type { Element } from './element.js';

interface List {
  keyword: string;
  readonly at: Place;
  readonly words: string[];
  readonly lists: List[];
}

const TOKEN = /\n|;[^\n]*|[()]|"[^"\n]*"?|[^\s()";]+/g;

function describe(list: List): string {
  return quote(`(${[list.keyword, ...list.words.slice(0, 1)].join(' ')}`);
}

/** As soon as the first word is known, since the rest of another format would be blamed for its parentheses. */
function checkFormat({ keyword, at }: List): void {
  if (keyword === 'dif' || keyword === 'objectmodel') {
    throw unreadable(
      at,
      'this is an HLA 1.3 OMT file, which describes a model for its readers; use the .fed file of that model',
    );
  }
  if (keyword !== 'fed') throw unreadable(at, 'an HLA 1.3 file must begin with (FED');
}

function parseLists(text: string, placeOf: (line: number) => Place, allowance: Allowance): List {
  const open: List[] = [];
  let top: List | undefined;
  let line = 1;
  for (const [token] of text.matchAll(TOKEN)) {
    const current = open.at(-1);
    if (token === '\n') line++;
    if (token === '\n' || token.startsWith(';')) continue;
    if (token !== ')') allowance.spend(placeOf(line), 1);
    if (!current && (top || token !== '(')) {
      throw unreadable(placeOf(line), `${quote(token)} is outside the (FED ...) list; check the parentheses above`);
    } else if (token === '(') {
      const list: List = { keyword: '', at: placeOf(line), words: [], lists: [] };
      allowance.checkDepth(list.at, open.push(list));
      current?.lists.push(list);
      top ??= list;
    } else if (token === ')') open.pop();
    else if (current?.keyword === '') {
      current.keyword = token.toLowerCase();
      if (current === top) checkFormat(current);
    } else if (!token.startsWith('"')) current?.words.push(token);
    else if (token.length > 1 && token.endsWith('"')) current?.words.push(token.slice(1, -1));
    else throw unreadable(placeOf(line), `the quotation mark of ${token.slice(0, 60)} is never closed`);
  }
  const unclosed = open.at(-1);
  if (unclosed) throw unreadable(unclosed.at, `${describe(unclosed)} is never closed; a parenthesis is missing`);
  top ??= { keyword: '', at: placeOf(1), words: [], lists: [] };
  checkFormat(top);
  return top;
}

/** The tag that each keyword gets, by the tag of the list around it. */
const GRAMMAR = new Map(
  Object.entries({
    objectmodel: { spaces: 'spaces', objects: 'objects', interactions: 'interactions' },
    spaces: { space: 'routingspace' },
    routingspace: { dimension: 'dimension' },
    objects: { class: 'objectclass' },
    objectclass: { class: 'objectclass', attribute: 'attribute' },
    interactions: { class: 'interactionclass' },
    interactionclass: { class: 'interactionclass', parameter: 'parameter' },
  }).map(([tag, inner]) => [tag, new Map<string, string>(Object.entries(inner))]),
);
const KEYWORDS = new Set([...GRAMMAR.values()].flatMap((inner) => [...inner.keys()]));
const WORD_TAGS = ['name', 'transportation', 'order', 'space'];

function toElement(list: List, tag: string): Element {
  const { at, words } = list;
  const children: Element[] = WORD_TAGS.map((wordTag, index) => ({
    tag: wordTag,
    at,
    children: [],
    text: words[index] ?? '',
  }));
  for (const inner of list.lists) {
    const innerTag = GRAMMAR.get(tag)?.get(inner.keyword);
    if (innerTag) children.push(toElement(inner, innerTag));
    // Vendors add forms of their own, which we pass over. One of ours out of place means a lost parenthesis.
    else if (KEYWORDS.has(inner.keyword))
      throw invalid(inner.at, `${describe(inner)} cannot be inside ${describe(list)}`);
  }
  return { tag, at, children, text: '' };
}

export function parseFed(text: string, placeOf: (line: number) => Place, allowance: Allowance): Element {
  return toElement(parseLists(text, placeOf, allowance), 'objectmodel');
}
