import { describe, expect, test } from 'vitest';
import { deserializeModel, loadModel } from '../index.js';
import {
  array,
  attribute,
  dataTypes,
  enumerated,
  failure,
  module,
  objectClass,
  objects,
  record,
  simple,
  tag,
  variant,
} from '../testing/modules.js';

const basic = (name: string, size: number, interpretation: string, endian = 'Big') =>
  tag('basicData', { name, size, interpretation, endian });
const ALTERNATIVES: [string, string, string][] = [
  ['A', 'a', 'HLAoctet'],
  ['[B .. C], E', 'b', 'HLAfloat64BE'],
];

const types = dataTypes(
  basic('RPRunsignedInteger32BE', 32, 'Integer in the range [0, 2^32-1]'),
  basic('Short', 16, 'Integer in the range [-2^15, 2^15 - 1]', 'Little'),
  basic('Real', 32, 'Single-precision floating point'),
  basic('Odd', 24, 'Unsigned integer'),
  simple('Metres', 'HLAfloat32BE'),
  tag('referenceDataType', { name: 'Link', representation: 'HLAASCIIstring' }),
  enumerated('Kind', 'HLAoctet', { A: 1, B: 9, C: 3, D: 4, E: '0x10' }),
  enumerated('Wide', 'HLAinteger64BE', { Far: '9007199254740993' }),
  enumerated('Mask', 'HLAinteger16BE', { All: 65535, Low: '1, 2' }),
  enumerated('RPRboolean', 'HLAoctet', { False: 0, True: 1 }),
  record('Mixed', ['a', 'HLAoctet'], ['b', 'HLAfloat64BE']),
  record('Tail', ['a', 'HLAinteger32BE'], ['b', 'HLAoctet']),
  record('Three', ['a', 'HLAoctet'], ['b', 'HLAboolean'], ['c', 'HLAfloat64BE']),
  record('Nested', ['a', 'HLAoctet'], ['b', 'Mixed'], ['c', 'HLAASCIIstring'], ['d', 'HLAinteger16BE']),
  record('Nothing'),
  record('Proto', ['__proto__', 'Tail'], ['constructor', 'HLAoctet']),
  array('Pair', 'HLAinteger32BE', 'HLAfixedArray', 2),
  array('Grid', 'HLAinteger16BE', 'HLAfixedArray', '2, 2'),
  array('TwoTails', 'Tail', 'HLAfixedArray', 2),
  array('Doubles', 'HLAfloat64BE', 'HLAvariableArray'),
  array('Words', 'HLAASCIIstring', 'HLAvariableArray', '[1..2]'),
  array('Callsign', 'HLAASCIIchar', 'HLAfixedArray', 4),
  array('Tokens', 'HLAtoken', 'HLAvariableArray'),
  variant('Choice', 'Kind', 'HLAvariantRecord', ...ALTERNATIVES),
  variant('Fallback', 'Kind', 'HLAvariantRecord', ['A', 'NA', 'NA'], ['HLAother', 'rest', 'HLAinteger16BE']),
  variant('Maybe', 'HLAboolean', 'HLAvariantRecord', ['HLAtrue', 'value', 'HLAoctet']),
  variant('Open', 'Kind', 'HLAextendableVariantRecord', ...ALTERNATIVES),
  variant('OpenWide', 'Wide', 'HLAextendableVariantRecord', ['Far', 'a', 'HLAoctet']),
  record('AroundOpen', ['before', 'HLAoctet'], ['open', 'Open'], ['after', 'HLAoctet']),
  variant('Extended', 'Kind', 'RPRextendedVariantRecord', ['A', 'a', 'HLAinteger16BE']),
  array('Tails', 'Tail', 'RPRlengthlessArray'),
  array('Rest', 'HLAoctet', 'RPRlengthlessArray'),
  array('Id', 'HLAASCIIchar', 'RPRnullTerminatedArray'),
  array('WideId', 'HLAunicodeChar', 'RPRnullTerminatedArray'),
  array('Ids', 'Id', 'HLAvariableArray'),
  array('To32', 'HLAoctet', 'RPRpaddingTo32Array'),
  array('To64', 'HLAoctet', 'RPRpaddingTo64Array'),
  array('Octets3', 'HLAoctet', 'HLAfixedArray', 3),
  record('Padded32', ['data', 'HLAopaqueData'], ['PaddingTo32', 'To32']),
  record('Padded64', ['a', 'HLAinteger16BE'], ['fill', 'To64'], ['b', 'HLAoctet']),
  record('Filled', ['a', 'HLAoctet'], ['Padding', 'Octets3']),
  array('Appearances', 'HLAinteger16BE', 'RPRlengthlessArray'),
  record('SilentEntityStruct', ['NumberOfAppearanceRecords', 'HLAoctet'], ['EntityAppearance', 'Appearances']),
  array('Silent', 'SilentEntityStruct', 'RPRlengthlessArray'),
  record('Tree', ['value', 'HLAoctet'], ['children', 'Forest']),
  array('Forest', 'Tree', 'HLAvariableArray'),
  record('Endless', ['again', 'Endless']),
  array('Sparse', 'HLAoctet', 'Pairs of index and value'),
  record('HasSparse', ['a', 'Sparse']),
  record('Ambiguous', ['a', 'Rest'], ['b', 'HLAoctet']),
  record('Dangling', ['a', 'Missing']),
  simple('Loop', 'Loop'),
  record('Zero0'),
  ...Array.from({ length: 60 }, (_, level) => record(`Zero${level + 1}`, ['a', `Zero${level}`], ['b', `Zero${level}`])),
);
// As a client has it.
const model = deserializeModel(
  loadModel([
    module('types.xml', types, objects(objectClass('A', attribute('x', { dataType: 'Absent' })))),
  ]).serialize(),
);

const bytes = (hex: string) => new Uint8Array(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
const encode = (type: string | undefined, value: unknown) => model.codec(type).encode(value);
const decode = (type: string, hex: string) => model.codec(type).decode(bytes(hex));
const ONE = '3FF0000000000000';

// The bytes are worked out from the encoding rules of IEEE 1516.2 and the RPR FOM, not taken from the codecs.
test.for<[string, unknown, string]>([
  ['Mixed', { a: 1, b: 1 }, `01 00000000000000 ${ONE}`],
  ['Pair', [1, 2], '00000001 00000002'],
  ['HLAunicodeString', 'Hi', '00000002 0048 0069'],

  ['HLAoctet', 255, 'FF'],
  ['HLAoctetPairLE', 0xfe01, '01FE'],
  ['HLAinteger16BE', -2, 'FFFE'],
  ['HLAinteger32LE', -(2 ** 31), '00000080'],
  ['HLAinteger64BE', 2n ** 53n + 1n, '0020000000000001'],
  ['HLAinteger64LE', -2n, 'FEFFFFFFFFFFFFFF'],
  ['HLAunsignedInteger64BE', 2n ** 64n - 1n, 'FFFFFFFFFFFFFFFF'],
  ['HLAfloat32LE', 1.5, '0000C03F'],
  ['HLAfloat64BE', -0, '8000000000000000'],
  ['HLAfloat64LE', 1, '000000000000F03F'],
  ['RPRunsignedInteger32BE', 2 ** 32 - 1, 'FFFFFFFF'],
  ['Short', -2, 'FEFF'],
  ['Real', -2, 'C0000000'],
  ['Metres', 0.5, '3F000000'],
  ['Link', 'a', '00000001 61'],
  ['HLAASCIIchar', 'A', '41'],
  ['HLAunicodeChar', '€', '20AC'],
  ['HLAboolean', true, '00000001'],
  ['RPRboolean', false, '00'],
  ['Kind', 'E', '10'],
  ['Kind', 77, '4D'],
  ['Wide', 'Far', '0020000000000001'],
  ['Mask', 'All', 'FFFF'],
  ['Mask', 'Low', '0001'],

  ['HLAASCIIstring', '', '00000000'],
  ['HLAASCIIstring', 'a'.repeat(2000), `000007D0 ${'61'.repeat(2000)}`],
  ['HLAunicodeString', '\ufeff😀\ud800', '00000004 FEFF D83D DE00 D800'],
  ['HLAunicodeString', '€'.repeat(40), `00000028 ${'20AC'.repeat(40)}`],
  ['HLAopaqueData', bytes('0A0B'), '00000002 0A0B'],
  ['HLAtoken', bytes(''), ''],
  ['Callsign', 'AB', '4142 0000'],
  ['Grid', [1, 2, 3, 4], '0001 0002 0003 0004'],
  [
    'TwoTails',
    [
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ],
    '00000001 02 000000 00000003 04',
  ],
  ['Doubles', [1], `00000001 00000000 ${ONE}`],
  ['Doubles', [], '00000000'],
  ['Words', ['a', 'bc'], '00000002 00000001 61 000000 00000002 6263'],

  ['Nothing', {}, ''],
  ['Three', { a: 1, b: true, c: 1 }, `01 000000 00000001 ${ONE}`],
  [
    'Nested',
    { a: 1, b: { a: 2, b: 1 }, c: 'x', d: 3 },
    `01 00000000000000 02 00000000000000 ${ONE} 00000001 78 00 0003`,
  ],
  ['Tree', { value: 1, children: [{ value: 2, children: [] }] }, '01 000000 00000001 02 000000 00000000'],

  ['Choice', { kind: 'A', a: 7 }, '01 00000000000000 07'],
  ['Choice', { kind: 'C', b: 1 }, `03 00000000000000 ${ONE}`],
  ['Choice', { kind: 'E', b: 1 }, `10 00000000000000 ${ONE}`],
  ['Choice', { kind: 'D' }, '04'],
  ['Fallback', { kind: 'A' }, '01'],
  ['Fallback', { kind: 'D', rest: 5 }, '04 00 0005'],
  ['Fallback', { kind: 99, rest: 5 }, '63 00 0005'],
  ['Maybe', { kind: true, value: 5 }, '00000001 05'],
  ['Maybe', { kind: false }, '00000000'],
  ['Open', { kind: 'A', a: 7 }, '01 000000 00000001 07'],
  ['Open', { kind: 'D' }, '04 000000 00000000'],
  ['OpenWide', { kind: 'Far', a: 7 }, '0020000000000001 00000001 00000000 07'],
  ['AroundOpen', { before: 1, open: { kind: 'B', b: 1 }, after: 2 }, `01 00000000000000 09 000000 00000008 ${ONE} 02`],

  ['Extended', { kind: 'A', a: 7 }, '01 000000 00000002 0007'],
  [
    'Tails',
    [
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ],
    '00000001 02 000000 00000003 04',
  ],
  ['Tails', [], ''],
  ['Rest', bytes('010203'), '010203'],
  ['Id', 'Hi', '4869 00'],
  ['WideId', '\u0100a', '0100 0061 0000'],
  ['Ids', ['a', ''], '00000002 6100 00'],
  ['Padded32', { data: bytes('07') }, '00000001 07 000000'],
  ['Padded32', { data: bytes('01020304') }, '00000004 01020304'],
  ['Padded64', { a: 1, b: 2 }, '0001 000000000000 02'],
  ['Filled', { a: 1 }, '01 000000'],
  [
    'Silent',
    [
      { NumberOfAppearanceRecords: 1, EntityAppearance: [7] },
      { NumberOfAppearanceRecords: 0, EntityAppearance: [] },
    ],
    '01 00 0007 00 00',
  ],
])('%s, case %$', ([type, value, hex]) => {
  expect(encode(type, value)).toStrictEqual(bytes(hex));
  expect(decode(type, hex)).toStrictEqual(value);
});

describe('encoding', () => {
  test.for<[string, unknown, string]>([
    ['HLAoctet', 256, 'HLAoctet: expected a whole number from 0 to 255, got 256'],
    ['HLAinteger32BE', 1.5, 'got 1.5'],
    ['HLAinteger64BE', 2 ** 53, 'expected a bigint'],
    ['HLAunsignedInteger64BE', -1n, 'got -1n'],
    ['HLAfloat32BE', 1e39, 'range of a 32-bit float'],
    ['HLAfloat64BE', '1', 'expected a number, got "1"'],
    ['HLAboolean', 1, 'expected one of false, true, got 1'],
    ['HLAASCIIstring', 'é', 'only ASCII'],
    ['HLAunicodeChar', 'ab', 'one UTF-16 code unit'],
    ['HLAopaqueData', [1], 'expected a Uint8Array, got an array'],
    ['Kind', 'toString', 'expected one of A, B, C, D, E'],
    ['Pair', [1], 'expected a length of 2, got 1'],
    ['Words', [], 'expected a length of 1 to 2, got 0'],
    ['Callsign', 'ABCDE', 'expected a length of 4, got 5'],
    ['Id', 'a\0b', 'cannot hold a zero'],
    ['Mixed', null, 'expected an object, got null'],
    ['TwoTails', [{ a: 1, b: 2 }, { a: 3 }], 'TwoTails[1].b: expected a whole number from 0 to 255, got undefined'],
    ['Choice', { kind: 'B', a: 1 }, 'Choice.b: expected a number'],
    [
      'Silent',
      [{ NumberOfAppearanceRecords: 2, EntityAppearance: [7] }],
      'NumberOfAppearanceRecords is 2, so expected a length of 2, got 1',
    ],
  ])('refuses a wrong %s, and the next value is clean', ([type, value, message]) => {
    const error = failure(() => encode(type, value));
    expect(error).toMatch(/^CouldNotEncode: Cannot encode /);
    expect(error).toContain(message);
    expect(encode('Mixed', { a: 0, b: 0 })).toEqual(new Uint8Array(16));
  });

  test('takes safe numbers for bigints, typed arrays for arrays, and numbers for enumerators', () => {
    expect(encode('HLAinteger64BE', 5)).toEqual(bytes('0000000000000005'));
    expect(encode('Pair', Int32Array.of(1, 2))).toEqual(bytes('00000001 00000002'));
    expect(encode('Choice', { kind: 1, a: 7 })).toEqual(bytes('01 00000000000000 07'));
  });

  test('refuses a value that contains itself', () => {
    const tree = { value: 1, children: [] as unknown[] };
    tree.children.push(tree);
    expect(failure(() => encode('Tree', tree))).toMatch(/^CouldNotEncode.*nested past the limit/);
  });

  test('survives a getter that encodes', () => {
    const value = {
      a: 1,
      get b() {
        return encode('HLAinteger32BE', -1).length;
      },
    };
    expect(encode('Tail', value)).toEqual(bytes('00000001 04'));
  });
});

describe('decoding', () => {
  test.for([
    ['HLAinteger32BE', '0000', 'ends too soon'],
    ['HLAinteger32BE', '0000000000000001', '4 bytes are left over'],
    ['HLAoctet', '07 000000 0001', '5 bytes are left over'],
    ['HLAfloat32BE', '3FF0000000000000', 'like a 64-bit float'],
    ['HLAunicodeString', '7FFFFFFF 0048', 'ends too soon'],
    ['HLAopaqueData', 'FFFFFFFF', 'ends too soon'],
    ['Doubles', '7FFFFFFF', '2147483647 elements cannot fit in 0 bytes'],
    ['Tokens', '7FFFFFFF', 'cannot fit'],
    ['TwoTails', '00000001 02 000000 0000', 'TwoTails[1].a: the data ends too soon'],
    ['Id', '4869', 'terminating zero is missing'],
    ['Open', '09 000000 00000004 3FF0000000000000', 'Open.b: the data ends too soon'],
    ['Open', '04 000000 7FFFFFFF', 'ends too soon'],
    ['Endless', '', 'nested past the limit'],
    ['Tree', '01 000000 00000001'.repeat(5000), 'nested past the limit'],
    ['Zero60', '', 'too many values'],
  ])('refuses a bad %s', ([type, hex, message]) => {
    const error = failure(() => decode(type, hex));
    expect(error).toMatch(/^CouldNotDecode: Cannot decode /);
    expect(error).toContain(message);
  });

  test.for<[string, string, unknown]>([
    ['Tail', '00000001 02 FFFFFF', { a: 1, b: 2 }],
    ['Tails', '00000001 02 000000', [{ a: 1, b: 2 }]],
    ['Tail', '00000001 02 FFFFFF 0000000000', { a: 1, b: 2 }],
    ['HLAoctet', '07 000000', 7],
    ['HLAfloat32BE', '0000000000000000', 0],
    ['HLAASCIIstring', '00000002 4869 00 0000000000', 'Hi'],
    ['Id', '4869 00 0000', 'Hi'],
    ['Open', '09 000000 00000010 3FF0000000000000 0000000000000000', { kind: 'B', b: 1 }],
    ['Doubles', '00000000 00000000', []],
    ['Padded32', '00000001 07', { data: bytes('07') }],
    ['HLAboolean', 'FFFFFFFF', true],
    ['Mask', '0002', 'Low'],
    ['HLAASCIIstring', '00000001 E9', 'é'],
    ['AroundOpen', '01 00000000000000 63 000000 00000003 AABBCC 02', { before: 1, open: { kind: 99 }, after: 2 }],
  ])('accepts what other senders make of %s', ([type, hex, value]) => {
    expect(decode(type, hex)).toStrictEqual(value);
  });

  test('keeps to a view, and shares no memory with it', () => {
    const whole = Buffer.from(bytes('FF 00000001 07 08'));
    const value = model.codec('HLAopaqueData').decode(whole.subarray(1, 6));
    expect(failure(() => model.codec('HLAopaqueData').decode(whole.subarray(1, 5)))).toMatch(/ends too soon/);
    whole.fill(0);
    expect(value).toStrictEqual(bytes('07'));
  });

  test('treats __proto__ as any other field', () => {
    const value = decode('Proto', '00000001 02 03');
    expect(JSON.stringify(value)).toBe('{"__proto__":{"a":1,"b":2},"constructor":3}');
    expect(encode('Proto', value)).toEqual(bytes('00000001 02 03'));
  });
});

describe('without a codec', () => {
  test.for([
    [undefined, 'gives it no data type'],
    ['Absent', 'no module defines this data type'],
    ['HasSparse', 'data type Sparse has an encoding of its own'],
    ['Ambiguous', 'more data after Rest'],
    ['Dangling', 'uses Missing, which no module defines'],
    ['Loop', 'in terms of itself'],
    ['Odd', 'is not described as an integer'],
  ] as const)('%s is plain bytes, and says why', ([type, reason]) => {
    expect(encode(type, bytes('0102'))).toEqual(bytes('0102'));
    expect(model.codec(type).decode(bytes('0102'))).toEqual(bytes('0102'));
    expect(failure(() => encode(type, 1))).toContain(reason);
  });

  test('a name that the model never mentions is a mistake', () => {
    expect(failure(() => model.codec('HLAflaot64BE'))).toMatch(/^NameNotFound/);
  });
});

test('aliases that repeat a large type lose their codec, and the standard types never do', () => {
  const large = enumerated('A', 'HLAoctet', { Many: `${'1,'.repeat(20_000)}x` });
  const aliases = Array.from({ length: 200 }, (_, index) => simple(`B${index}`, 'A'));
  const crowded = loadModel([module('crowded.xml', dataTypes(large, ...aliases))]);
  expect(failure(() => crowded.codec('B99').encode(1))).toContain('past the limit');
  expect(crowded.codec('HLAboolean').encode(true)).toEqual(bytes('00000001'));
});

test('a chain of types deeper than the stack compiles', () => {
  const chain = Array.from({ length: 12_000 }, (_, level) => array(`L${level}`, `L${level + 1}`, 'HLAvariableArray'));
  const deep = loadModel([module('deep.xml', dataTypes(chain.join(''), simple('L12000', 'HLAfloat64BE')))]);
  // The float at the bottom gives every level a boundary of 8.
  expect(deep.codec('L0').encode([[]])).toEqual(bytes('00000001 00000000 00000000'));
});
