// JSON as people write it by hand, and plain words for what is still wrong with it.
import { createScanner, type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';

const MOST_DEPTH = 500;
/** What other languages write into JSON. */
const FOREIGN_WORD = /^(NaN|Infinity|True|False|None|undefined)\b/;

const CAUSES: Record<string, string> = {
  CommaExpected: 'a comma is missing before what is',
  ColonExpected: 'a colon is missing',
  PropertyNameExpected: 'a name in double quotes is missing',
  ValueExpected: 'a value is missing',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  EndOfFileExpected: 'more follows the end',
  UnexpectedEndOfComment: 'a comment is never closed',
  UnexpectedEndOfString: 'a closing quote is missing',
  UnexpectedEndOfNumber: 'a number is incomplete',
  InvalidEscapeCharacter: 'a backslash must be doubled',
  InvalidUnicode: 'a backslash must be doubled',
  InvalidCharacter: 'a tab or another control character must be escaped',
};

/** The text may hold a secret, so this shows at most a mark or a keyword of it. */
function describeFault(code: string, rest: string, line: number): string {
  const place = `on line ${line + 1}`;
  if (CAUSES[code]) return `${CAUSES[code]} ${place}`;
  const [foreign] = FOREIGN_WORD.exec(rest.replace(/^-/, '')) ?? [];
  if (foreign) return `${foreign} ${place} is not a JSON value. Give a finite number, true, false or null`;
  if (/^['‘’“”„]/.test(rest)) return `text needs straight double quotes ${place}`;
  if (/^[\s\p{Cf}]/u.test(rest)) return `there is a no-break space or another invisible character ${place}`;
  return `Unexpected ${/^[\p{P}\p{S}]/u.test(rest) ? `token '${[...rest][0]}'` : 'text'} ${place}`;
}

function checkSyntax(text: string, refusal: (cause: string) => Error): void {
  let depth = 0;
  // The library recurses.
  const enter = (): void => {
    if (++depth > MOST_DEPTH) throw refusal(`it is nested over ${MOST_DEPTH} levels deep`);
  };
  const leave = (): void => void depth--;
  const visitor: JSONVisitor = {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onError(code, offset, _length, line): never {
      throw refusal(describeFault(printParseErrorCode(code), text.slice(offset, offset + 16), line));
    },
  };
  visit(text, visitor, { allowTrailingComma: true });
}

/** The text without its comments and trailing commas, for `JSON.parse`. Throws the refusal for any other fault. */
export function strictJson(text: string, refusal: (cause: string) => Error): string {
  checkSyntax(text, refusal);
  const scanner = createScanner(text, true);
  const tokens: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    if ((token === '}' || token === ']') && tokens.at(-1) === ',') tokens.pop();
    tokens.push(token);
  }
  return tokens.join('');
}

/** An object that is being read: the text of each value so far, and the member that has yet to end. */
interface Members {
  values?: Map<string, string>;
  current?: { name: string; from: number; line: number } | undefined;
}

/** `JSON.parse` would keep the last of two values without a word. The text must be free of other faults. */
export function checkNamesUnique(text: string, refusal: (cause: string) => Error): void {
  const open: Members[] = [];
  const scanner = createScanner(text, true);
  let [name, line] = ['', 0];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const at = scanner.getTokenOffset();
    const [mark, members] = [text[at], open.at(-1)];
    if (mark === '{' || mark === '[') open.push({});
    else if (mark === '"') [name, line] = [scanner.getTokenValue(), scanner.getTokenStartLine() + 1];
    else if (mark === ':' && members) members.current = { name, from: at + 1, line };
    else if ((mark === ',' || mark === '}') && members?.current) {
      const { name, from, line } = members.current;
      members.values ??= new Map();
      const [earlier, value] = [members.values.get(name), text.slice(from, at)];
      if (earlier && strictJson(earlier, refusal) !== strictJson(value, refusal))
        throw refusal(
          `${JSON.stringify(name.slice(0, 40))} is given a second, different value on line ${line}; keep one`,
        );
      members.values.set(name, value);
      members.current = undefined;
    }
    if (mark === '}' || mark === ']') open.pop();
  }
}
