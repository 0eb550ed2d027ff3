import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from './parse.js';

const parse = (text: string) => parseJson(text, 1, (cause) => new Error(cause));

test('comments and trailing commas change no value', () => {
  const tricky = fc.constant(JSON.parse('{"__proto__": ["a,]", "http://b", "/* c */", "\\\\"]}'));
  const agrees = fc.property(fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), tricky), (value) => {
    const clean = JSON.stringify(value, undefined, 1);
    const written = clean.replace(/\n *[\]}]/g, ',$&').replaceAll('\n', ' /* ], */ // "why",\r\n');
    expect(JSON.stringify(parse(`// First\n${written} // Last`), undefined, 1)).toBe(clean);
  });
  fc.assert(agrees, { seed: 1516, numRuns: 300 });
});

test.for([
  ['{\r\n"a": 1\r\n"secret": 2}', 'a comma is missing before what is on line 3'],
  ['{"a": [1,\n2}', 'a comma is missing before what is on line 2'],
  ['{"a": 1,,}', 'a name in double quotes is missing on line 1'],
  ['{"a": {\n"b": 1}', 'a } is missing on line 2'],
  ['{"data": "C:\\secret"}', 'a backslash must be doubled on line 1'],
  ['{"a": "secret\n}', 'a closing quote is missing on line 1'],
  ["{'secret': 1}", 'text needs straight double quotes on line 1'],
  ['{“secret”: 1}', 'text needs straight double quotes on line 1'],
  ['{\n\u00a0"a": 1}', 'there is a no-break space or another invisible character on line 2'],
  ['[\n-Infinity]', 'Infinity on line 2 is not a JSON value. Give a finite number, true, false or null'],
  ['{"a": secret}', 'Unexpected text on line 1'],
  ['{}\n{}', 'more follows the end on line 2'],
  ['// Nothing', 'a value is missing on line 1'],
  ['['.repeat(100_000), 'it is nested over 500 levels deep'],
])('a mistake is named with its line, and no text is quoted: case %$', ([text, cause]) => {
  expect(() => parse(text)).toThrow(new Error(`it is not JSON: ${cause}`));
});

test.for([
  '{"until": 1,\n"until": 2}',
  '[{"a": {"until": "secret", "b": [{"until": 3}],\n"\\u0075ntil": "other", }}]',
  '{"until": {"a": 1}, // Old\r\n"until": {"a": 2}}',
])('a name with two values is refused: case %$', (text) => {
  expect(() => parse(text)).toThrow(new Error('"until" is given a second, different value on line 2; keep one'));
});

test('a name may come again in another object, or with the same value', () => {
  const text = '{"a": [1, {"a": 2}], "b": {"a": ":"}, "a": [1,{"a":2} /* Again */],}';
  expect(parse(text)).toEqual({ a: [1, { a: 2 }], b: { a: ':' } });
});
