import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { DEFAULT_FOM_LIMITS, type FomLimits, loadModel, readModule } from '../index.js';
import { attribute, dimension, failure, module, objectClass, objects, outline } from '../testing/modules.js';

const XML_2010 = `<?xml version="1.0" encoding="UTF-8"?>
<objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
  <objects>
    <objectClass>
      <name>HLAobjectRoot</name>
      <objectClass>
        <name>Café</name>
        <attribute>
          <name>Guests</name>
          <dimensions><dimension>X</dimension><dimension>Y</dimension></dimensions>
          <transportation>HLAbestEffort</transportation>
          <order>TimeStamp</order>
        </attribute>
      </objectClass>
    </objectClass>
  </objects>
  <interactions>
    <interactionClass>
      <name>HLAinteractionRoot</name>
      <interactionClass>
        <name>Order</name>
        <transportation>HLAreliable</transportation>
        <order>Receive</order>
        <parameter><name>Dish</name></parameter>
      </interactionClass>
    </interactionClass>
  </interactions>
  <dimensions><dimension><name>X</name></dimension><dimension><name>Y</name></dimension></dimensions>
</objectModel>
`;

const XML_2000 = `<!DOCTYPE objectModel SYSTEM "absent.dtd">
<objectModel>
  <objects>
    <objectClass name="Café">
      <attribute name="Guests" dataType="NA" dimensions="X Y " transportation="HLAbestEffort" order="Timestamp"/>
    </objectClass>
  </objects>
  <interactions>
    <interactionClass name="Order" dimensions="NA" transportation="NA" order="Receive"><parameter name="Dish"/></interactionClass>
  </interactions>
  <dimensions><dimension name="X"/><dimension name="Y"/><dimension name="NA"/></dimensions>
</objectModel>`;

const FED = `;; (a comment
(FED (Federation Test) (FEDversion v1.3)
  (spaces (Space "Floor plan" (dimension X) (DIMENSION Y)))
  (objects
    (class objectRoot (attribute privilegeToDelete reliable receive)
      (class RTIprivate)
      (class Manager (class Federate (attribute FederateHost reliable receive)))
      (class Café (attribute "Guests" BEST_EFFORT timestamp "Floor plan")))) ;; more)
  (interactions
    (class InteractionRoot best_effort receive
      (class Order reliable receive (Sec_Level "Public") (parameter Dish)))))
`;

const load = (content: string | Uint8Array, limits?: Partial<FomLimits>) => loadModel([{ name: 'm', content }], limits);
const clean = load(XML_2010);

test('reads classes, members and dimensions', () => {
  const [x, y] = ['X', 'Y'].map((name) => clean.dimension(name)?.handle);
  expect(clean.objectClass('Café')?.attribute('Guests')).toMatchObject({
    order: 'timestamp',
    transportation: 2,
    dimensions: [x, y],
  });
  expect(clean.interactionClass('Order')).toMatchObject({
    order: 'receive',
    transportation: 1,
    parameters: [{ name: 'Dish' }],
  });
  expect(clean.dimension('X')?.upperBound).toBe(2 ** 31 - 1);
});

describe.for([
  ['2010', XML_2010],
  ['2000', XML_2000],
  ['1.3', FED],
])('the same model in the %s edition', ([, text]) => {
  test.for<[string, string | Uint8Array]>([
    ['as text', text],
    ['as text with a byte-order mark', `\ufeff${text}`],
    ['in UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['in UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in UTF-16BE without one', Buffer.from(text, 'utf16le').swap16()],
    ['in Latin-1', Buffer.from(text, 'latin1')],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['between blank lines, with a DOS ending', `\n \n${text}\n\x1a\0`],
  ])('%s', ([, content]) => expect(outline(load(content))).toEqual(outline(clean)));
});

test.for([
  ['namespace prefixes', XML_2010.replace(/<(\/?)(\w)/g, '<$1hla:$2').replace('xmlns=', 'xmlns:hla=')],
  ['stray blanks', XML_2010.replace(/>(\p{L}+)</gu, '>\n\t $1\u00a0\u200b<')],
  ['CDATA and comments', XML_2010.replace('Guests', '<![CDATA[Gue]]><!-- & -->&#115;ts')],
  ['comments above the declaration', `<!-- Copyright -->\n<!-- Licence -->\n${XML_2010}`],
  ['capitals in the use of a routing space', FED.replace('timestamp "Floor plan"', 'timestamp "FLOOR PLAN"')],
  ['other spellings', XML_2010.replace('HLAbestEffort', 'best_effort').replace('TimeStamp', 'TIMESTAMP')],
])('%s change nothing', ([, text]) => expect(outline(load(text))).toEqual(outline(clean)));

test('the names of HLA 1.3 find the standard classes', () => {
  expect(clean.objectClass('ObjectRoot.Café')?.name).toBe('HLAobjectRoot.Café');
  expect(clean.objectClass('ObjectRoot.Manager.Federate')?.name).toBe('HLAobjectRoot.HLAmanager.HLAfederate');
  expect(clean.objectClass('Café')?.attribute('privilegeToDelete')?.handle).toBe(clean.privilegeToDelete);
  expect(clean.interactionClass('InteractionRoot')?.name).toBe('HLAinteractionRoot');
});

test("a Manager of a later edition is the user's own", () => {
  const model = loadModel([module('m', objects(objectClass('Manager', attribute('Salary'))))]);
  expect(model.objectClass('Manager')?.attribute('Salary')).toBeDefined();
});

test('reads switches, update rates and transportations in both styles', () => {
  const later = load(`<objectModel>
    <switches><autoProvide isEnabled="true"/><serviceReporting isEnabled="false"/><allowRelaxedDDM/>
      <automaticResignAction resignAction="DeleteObjects"/></switches>
    <updateRates><updateRate><name>Low</name><rate>2.5</rate></updateRate></updateRates>
    <transportations><transportation><name>Radio</name></transportation></transportations></objectModel>`);
  expect(later.switches).toMatchObject({
    autoProvide: true,
    serviceReporting: false,
    allowRelaxedDDM: false,
    automaticResignAction: 'deleteObjects',
  });
  expect([later.updateRate('Low'), later.updateRate('High'), later.transportation('Radio')?.handle]).toEqual([
    2.5,
    undefined,
    3,
  ]);
  const early = load('<objectModel><switches attributeScopeAdvisory="Enabled" autoProvide="Disabled"/></objectModel>');
  expect(early.switches).toMatchObject({ attributeScopeAdvisory: true, autoProvide: false });
});

test.for<[string, string | Uint8Array, RegExp]>([
  ['an empty file', ' \n', /^ErrorReadingFOM: m: the file is empty/],
  ['another format', '{"a": 1}', /^ErrorReadingFOM: m:1: this is neither XML nor/],
  ['other XML', '\n\n<html/>', /^InvalidFOM: m:3: the root element is "html"/],
  [
    'a lost end tag',
    XML_2010.replace('</attribute>', ''),
    /^ErrorReadingFOM: m:14: bad XML in Café: expected <\/attribute>.* m:8$/,
  ],
  [
    'a cut file',
    XML_2010.slice(0, XML_2010.indexOf('<parameter>')),
    /^ErrorReadingFOM: m:23: bad XML in Order: unclosed/,
  ],
  [
    'a bare ampersand',
    XML_2010.replace('Guests', 'R & D'),
    /^ErrorReadingFOM: m:9: bad XML in Café: write an ampersand/,
  ],
  [
    'an entity',
    XML_2000.replace('"absent.dtd"', '"absent.dtd" [<!ENTITY e "Guests">]').replace('name="Guests"', 'name="&e;"'),
    /^ErrorReadingFOM: m:5: bad XML in Café: entities are never expanded/,
  ],
  [
    'an external entity',
    '<!DOCTYPE objectModel [<!ENTITY e SYSTEM "absent.txt">]><objectModel>&e;</objectModel>',
    /never expanded/,
  ],
  [
    'no name',
    XML_2010.replace('<name>Guests</name>', ''),
    /^InvalidFOM: m:8: one attribute of object class Café has no name/,
  ],
  ['a dot in a class name', XML_2010.replace('Café', 'A.B'), /^InvalidFOM: m:6: .*A\.B has a dot/],
  [
    'a wrong order',
    XML_2010.replace('TimeStamp', 'Soon'),
    /^InvalidFOM: m:8: attribute Guests of object class Café has the order "Soon"/,
  ],
  [
    'a wrong order on a broken line',
    XML_2000.replace('<attribute ', '<attribute\n').replace('Timestamp', 'Soon'),
    /^InvalidFOM: m:5: /,
  ],
  [
    'an undefined dimension',
    XML_2010.replace('<dimension>Y', '<dimension>Z'),
    /^InvalidFOM: m:8: .*Café uses the dimension Z/,
  ],
  [
    'an undefined transportation',
    XML_2010.replace('HLAreliable', 'Post'),
    /^InvalidFOM: m:20: interaction class Order uses the transportation Post/,
  ],
  ['a wrong bound', module('m', dimension('X', 0)).content, /^InvalidFOM: m:2: dimension X has the upper bound "0"/],
  ['a line break in a name', XML_2010.replace('Café', 'A.\nB'), /^InvalidFOM: m:6: .*A\.\\x0aB has a dot/],
  [
    'a wrong switch',
    '<objectModel><switches autoProvide="Perhaps"/></objectModel>',
    /^InvalidFOM: m:1: switch autoProvide/,
  ],
  [
    'an undefined space',
    FED.replace('Space "Floor plan"', 'Space Other'),
    /^InvalidFOM: m:8: .*Café uses the routing space Floor plan/,
  ],
  ['too few parentheses', FED.replace('Dish))', 'Dish)'), /^ErrorReadingFOM: m:2: "\(fed" is never closed/],
  [
    'an OMT file',
    ';; Harbour\n(DIF HLA-OMT v1.3 (TYPE Single))\n(ObjectModel (Name "Harbour"))',
    /^ErrorReadingFOM: m:2: this is an HLA 1.3 OMT file.* use the \.fed file/,
  ],
  ['a schema', '<xs:schema/>', /^InvalidFOM: m:1: the root element is "schema"/],
  ['a file of settings', '(RTI (Port 1))\n(Log off)', /^ErrorReadingFOM: m:1: .* must begin with \(FED$/],
  ['a saved web page', '\n<!DOCTYPE html>\n<html><br></html>', /^InvalidFOM: m:2: .* this is a web page/],
  ['too many', `${FED})`, /^ErrorReadingFOM: m:12: "\)" is outside/],
  [
    'a misplaced one',
    FED.replace('Delete reliable receive)', 'Delete reliable receive').replace('Dish)', 'Dish))'),
    /^InvalidFOM: m:6: "\(class RTIprivate" cannot be inside "\(attribute/,
  ],
  ['an open quotation', FED.replace('"Public"', '"Public'), /^ErrorReadingFOM: m:11: the quotation mark/],
])('names the place of %s', ([, content, message]) => expect(failure(() => load(content))).toMatch(message));

describe('limits', () => {
  const many = (count: number, make: (name: string) => string) =>
    Array.from({ length: count }, (_, index) => make(`N${index}`)).join('');

  test.for<[keyof FomLimits, number]>([
    ['maxModuleBytes', 500],
    ['maxTotalBytes', 500],
    ['maxTotalBytes', 5000],
    ['maxModules', 0],
    ['maxElements', 10],
    ['maxDepth', 3],
    ['maxEntries', 10],
  ])('%s of %i', ([name, limit]) => {
    for (const text of [XML_2010, FED.replace('a comment', '-'.repeat(500))]) {
      expect(failure(() => load(text, { [name]: limit }))).toMatch(
        new RegExp(`^ErrorReadingFOM: m.*limit of ${limit}\\b`),
      );
    }
  });

  test('the defaults stop deep nesting, long names and inheritance that multiplies', () => {
    expect(failure(() => load('<a>'.repeat(100_000)))).toMatch(/limit of 100 levels/);
    expect(failure(() => load('(FED '.repeat(100_000)))).toMatch(/limit of 100 levels/);
    const long = 'n'.repeat(600);
    expect(failure(() => loadModel([module('m', objects(objectClass(long, objectClass(long))))]))).toMatch(
      /limit of 1024 characters/,
    );
    const square = objects(many(1100, attribute), many(1100, objectClass));
    expect(failure(() => loadModel([module('m', square)]))).toMatch(/limit of 1000000 entries/);
  });
});

describe('readModule', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tutti-fom-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  test('takes a path or a URL', () => {
    const path = join(folder, 'a b.xml');
    const text = XML_2010 + ' '.repeat(600_000);
    writeFileSync(path, text);
    for (const { name, content } of [readModule(path), readModule(pathToFileURL(path))]) {
      expect(name).toBe(path);
      expect(content.toString() === text).toBe(true);
    }
  });

  test('says why it cannot open a file', () => {
    expect(failure(() => readModule(join(folder, 'absent.xml')))).toMatch(
      /^CouldNotOpenFOM: .*absent.xml: there is no such file/,
    );
    expect(failure(() => readModule(folder))).toMatch(/^CouldNotOpenFOM: .*it is a folder/);
  });

  test('refuses a large file by its size', () => {
    const path = join(folder, 'large.xml');
    writeFileSync(path, '');
    truncateSync(path, DEFAULT_FOM_LIMITS.maxModuleBytes + 1);
    expect(failure(() => readModule(path))).toMatch(/^ErrorReadingFOM: .*its 16777217 bytes are past the limit/);
  });
});
