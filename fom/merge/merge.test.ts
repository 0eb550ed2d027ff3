import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { deserializeModel, loadModel, standardModel } from '../index.js';
import {
  array,
  attribute,
  dataTypes,
  dimension,
  dimensions,
  enumerated,
  failure,
  handles,
  interactionClass,
  interactions,
  module,
  objectClass,
  objects,
  outline,
  record,
  simple,
  tag,
  variant,
} from '../testing/modules.js';

const FLOAT = { dataType: 'HLAfloat64BE' };
const vehicle = (...content: string[]) => objects(objectClass('Vehicle', ...content));
const base = module(
  'base.xml',
  vehicle(attribute('Speed', { ...FLOAT, order: 'TimeStamp', transportation: 'HLAreliable' })),
  dimension('Lane', 4),
);
const cars = module(
  'cars.xml',
  vehicle(objectClass('Car', attribute('Doors'), dimensions('Lane'), tag('directedInteraction', { name: 'Honk' }))),
);
const horns = module(
  'horns.xml',
  interactions(
    interactionClass(
      'Honk',
      tag('parameter', { name: 'Pitch', ...FLOAT }),
      dimensions('Lane'),
      interactionClass('Long'),
    ),
  ),
  dimension('Area', 9),
);

test('handles depend on neither the order nor the names of the modules', () => {
  const renamed = [horns, cars, base].map(({ content }, index) => ({ name: `${index}`, content }));
  expect(outline(loadModel(renamed))).toEqual(outline(loadModel([base, cars, horns])));
});

test('a later module keeps every handle, and leaves the earlier model alone', () => {
  const first = loadModel([base]);
  const before = outline(first);
  const second = deserializeModel(first.serialize()).extend([
    module('a.xml', objects(attribute('Id'), objectClass('Animal'))),
    cars,
    horns,
  ]);
  expect(handles(second)).toMatchObject(handles(first));
  expect(handles(first)).toMatchObject(handles(standardModel()));
  expect(outline(first)).toEqual(before);
  expect(second.moduleNames).toEqual(['base.xml', 'a.xml', 'cars.xml', 'horns.xml']);
  expect(second.objectClass('Vehicle.Car')?.attribute('Id')).toBeDefined();
});

test('modules that add nothing give the very same model', () => {
  const model = loadModel([base, cars, horns]);
  expect(model.extend([])).toBe(model);
  expect(model.extend([{ ...cars, name: 'copy.xml' }, module('scaffold.xml', vehicle())])).toBe(model);
});

test('classes inherit members, dimensions and directed interactions', () => {
  const model = loadModel([base, cars, horns, module('taxis.xml', vehicle(objectClass('Car', objectClass('Taxi'))))]);
  const taxi = model.objectClass('Vehicle.Car.Taxi');
  const lane = model.dimension('Lane')?.handle;
  expect(taxi?.attributes.map(({ name }) => name)).toEqual(['HLAprivilegeToDeleteObject', 'Speed', 'Doors']);
  expect(taxi).toMatchObject({ dimensions: [lane], directedInteractions: [model.interactionClass('Honk')?.handle] });
  const speed = model.objectClass('Vehicle')?.attribute('Speed');
  expect(speed?.dimensions).toEqual([]);
  expect(taxi?.attribute(speed?.handle ?? 0)).toEqual({ ...speed, dimensions: [lane] });
  expect(taxi?.parent?.children).toContain(taxi);
  expect(model.interactionClass('Honk.Long')).toMatchObject({ dimensions: [lane], parameters: [{ name: 'Pitch' }] });
  expect([model.objectClass('Car'), model.objectClass('constructor'), model.objectClass(0)]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('a module may repeat and extend the HLAmanager tree', () => {
  const federate = objectClass(
    'HLAfederate',
    attribute('HLAfederateHandle', { dataType: 'HLAhandle' }),
    attribute('Load', FLOAT),
  );
  const model = loadModel([
    module(
      'm.xml',
      objects(attribute('HLAprivilegeToDeleteObject', { order: 'Receive' }), objectClass('HLAmanager', federate)),
    ),
  ]);
  const privilegeOn = (name: string) => model.objectClass(name)?.attribute('HLAprivilegeToDeleteObject')?.handle;
  expect([privilegeOn('HLAmanager'), privilegeOn('HLAobjectRoot')]).toEqual([
    model.privilegeToDelete,
    model.privilegeToDelete,
  ]);
  expect(model.objectClass('HLAmanager.HLAfederate')?.attribute('Load')).toMatchObject(FLOAT);
  expect(handles(model)).toMatchObject(handles(standardModel()));
});

describe('a member that a class and its subclass both declare', () => {
  const inChild = (name: string) =>
    module(`${name}.xml`, vehicle(objectClass(name, attribute('Mass', { order: 'TimeStamp' }))));
  const inParent = module('parent.xml', vehicle(attribute('Mass', FLOAT)));

  test('is one member, whichever comes first', () => {
    for (const model of [
      loadModel([inParent]).extend([inChild('Car')]),
      loadModel([inChild('Car')]).extend([inParent]),
    ]) {
      const mass = model.objectClass('Vehicle')?.attribute('Mass');
      expect(mass?.order).toBe('receive');
      expect(model.objectClass('Vehicle.Car')?.attributes.slice(1)).toEqual([{ ...mass, order: 'timestamp' }]);
    }
  });

  test('cannot join two handles that are in use', () => {
    const children = [inChild('Car'), inChild('Bus')];
    expect(failure(() => loadModel(children).extend([inParent]))).toMatch(
      /^InconsistentFOM: parent.xml:2: .*Vehicle.Bus and object class Vehicle.Car/,
    );
    expect(failure(() => loadModel([...children, inParent]))).toBe('no failure');
  });
});

test('what one module leaves open, another fills in', () => {
  const fed = {
    name: 'old.fed',
    content:
      '(FED (spaces (space S (dimension Lane))) (objects (class ObjectRoot (class Vehicle (attribute Speed reliable timestamp S)))))',
  };
  for (const model of [loadModel([fed]).extend([base]), loadModel([base]).extend([fed])]) {
    const lane = model.dimension('Lane');
    expect(lane?.upperBound).toBe(4);
    expect(model.objectClass('Vehicle')?.attribute('Speed')).toMatchObject({ ...FLOAT, dimensions: [lane?.handle] });
  }
});

test('enumerations and extendable variants grow', () => {
  const part = (name: string, value: number) =>
    module(
      name,
      dataTypes(
        enumerated('Kind', 'HLAoctet', { [name]: value }),
        variant('Open', 'Kind', 'HLAextendableVariantRecord', [name, 'value', 'HLAoctet']),
      ),
    );
  const codec = loadModel([part('A', 1)])
    .extend([part('B', 2)])
    .codec('Open');
  expect([1, 2].map((kind) => codec.decode(Uint8Array.of(kind, 0, 0, 0, 0, 0, 0, 1, 7)))).toEqual([
    { kind: 'A', value: 7 },
    { kind: 'B', value: 7 },
  ]);
});

test('a switch is on if any first module says so, and then stays as it is', () => {
  const setting = (value: boolean) =>
    module(`${value}.xml`, `<switches><autoProvide isEnabled="${value}"/></switches>`);
  expect(loadModel([setting(false), setting(true)]).switches.autoProvide).toBe(true);
  expect(loadModel([setting(false)]).extend([setting(true)]).switches.autoProvide).toBe(false);
  expect(loadModel([base]).extend([setting(true)]).switches.autoProvide).toBe(true);
});

describe('a conflict', () => {
  const rate = (hertz: number) => tag('updateRates', {}, tag('updateRate', { name: 'Low', rate: hertz }));
  const open = (dataType: string) =>
    dataTypes(variant('V', 'HLAswitch', 'HLAextendableVariantRecord', ['Enabled', 'a', dataType]));
  const closed = (name: string) => dataTypes(variant('V', 'HLAswitch', 'HLAvariantRecord', [name, 'a', 'HLAoctet']));
  const honk = (order: string) => interactions(tag('interactionClass', { name: 'Honk', order }));

  test.for([
    [
      vehicle(attribute('Speed', FLOAT)),
      vehicle(attribute('Speed', { dataType: 'HLAoctet' })),
      'attribute Speed of object class Vehicle has the dataType HLAoctet here, but HLAfloat64BE',
    ],
    [
      vehicle(attribute('Speed', FLOAT)),
      vehicle(objectClass('Car', attribute('Speed', { dataType: 'HLAoctet' }))),
      'attribute Speed of object class Vehicle.Car has the dataType HLAoctet here, but HLAfloat64BE in object class Vehicle',
    ],
    [
      vehicle(attribute('Speed', { transportation: 'HLAreliable' })),
      vehicle(attribute('Speed', { transportation: 'HLAbestEffort' })),
      'attribute Speed of object class Vehicle has the transportation HLAbestEffort here, but HLAreliable',
    ],
    [honk('Receive'), honk('TimeStamp'), 'interaction class Honk has the order timestamp here, but receive'],
    [dimension('Lane', 4), dimension('Lane', 5), 'dimension Lane has the upperBound 5 here, but 4'],
    [rate(1), rate(2), 'update rate Low has the rate 2 here, but 1'],
    [
      dataTypes(simple('T', 'HLAoctet')),
      dataTypes(array('T', 'HLAoctet', 'HLAvariableArray')),
      'data type T has elements of HLAoctet here, but the representation HLAoctet',
    ],
    [
      dataTypes(record('T', ['a', 'HLAoctet'])),
      dataTypes(record('T', ['a', 'HLAoctet'], ['b', 'HLAoctet'])),
      'data type T has the field b: HLAoctet here, but nothing more',
    ],
    [
      dataTypes(record('T', ['a', 'HLAoctet'])),
      dataTypes(tag('enumeratedData', { name: 'T' })),
      'data type T has enumerators here, but fields',
    ],
    [
      closed('Enabled'),
      dataTypes(tag('variantRecordData', { name: 'V' }, tag('alternative', { enumerator: 'Disabled' }))),
      'data type V has the alternative nothing for Disabled here, but the alternative a: HLAoctet for Enabled',
    ],
    [
      dataTypes(enumerated('T', 'HLAoctet', { A: 1 })),
      dataTypes(enumerated('T', 'HLAoctet', { A: 2 })),
      'enumerator A of data type T is 2 here, but 1',
    ],
    [open('HLAoctet'), open('HLAcount'), 'data type V has a: HLAcount for Enabled here, but a: HLAoctet'],
    [
      closed('Enabled'),
      closed('Disabled'),
      'data type V has the alternative a: HLAoctet for Disabled here, but the alternative a: HLAoctet for Enabled',
    ],
  ])('names both places, and changes nothing: case %$', ([first, second, message]) => {
    const model = loadModel([module('one.xml', first)]);
    const pristine = deserializeModel(model.serialize());
    const rival = module('two.xml', objects(objectClass('Extra')), second);
    expect(failure(() => model.extend([rival]))).toBe(`InconsistentFOM: two.xml:3: ${message} at one.xml:2`);
    expect(failure(() => loadModel([rival, module('one.xml', first)]))).toMatch(/^InconsistentFOM/);
    const later = module('three.xml', dimension('Area', 9));
    expect(model.extend([later]).serialize()).toBe(pristine.extend([later]).serialize());
    expect(model.objectClass('Extra')).toBeUndefined();
  });
});

describe('a restatement that leaves out what another module says', () => {
  const whole = [
    tag('basicData', { name: 'Short', size: 16, interpretation: 'Unsigned', endian: 'Little' }),
    simple('Count', 'Short'),
    enumerated('Kind', 'HLAoctet', { A: 1 }),
    array('Pair', 'Count', 'HLAfixedArray', 2),
    record('Box', ['pair', 'Pair']),
    variant('Open', 'Kind', 'HLAextendableVariantRecord', ['A', 'a', 'HLAoctet']),
    variant('Closed', 'Kind', 'HLAvariantRecord', ['A', 'a', 'HLAoctet']),
  ];
  const rate = (entries: object) => tag('updateRates', {}, tag('updateRate', { name: 'Low', ...entries }));
  const full = module('m.xml', dataTypes(...whole), rate({ rate: 2 }));
  const partial = dataTypes(
    tag('basicData', { name: 'Short' }),
    tag('simpleData', { name: 'Count' }),
    tag(
      'enumeratedData',
      { name: 'Kind' },
      tag('enumerator', { name: 'A' }),
      tag('enumerator', { name: 'B', value: 2 }),
      '<enumerator><name/></enumerator>',
    ),
    tag('arrayData', { name: 'Pair' }),
    tag('fixedRecordData', { name: 'Box' }),
    tag('fixedRecordData', { name: 'Box' }, tag('field', { name: 'pair' }), '<field/>'),
    tag('variantRecordData', { name: 'Open' }, tag('alternative', { enumerator: 'B', name: 'b', dataType: 'Box' })),
    tag('variantRecordData', { name: 'Closed' }),
  );

  test.for([
    ['is named first', () => loadModel([module('a.xml', partial, rate({})), full])],
    ['is named last', () => loadModel([module('z.xml', partial, rate({})), full])],
    ['joins later', () => loadModel([full]).extend([module('a.xml', partial, rate({}))])],
    ['joins first', () => deserializeModel(loadModel([module('a.xml', partial)]).serialize()).extend([full])],
  ] as const)('merges if it %s', ([, load]) => {
    const model = load();
    const bytes = model.codec('Open').encode({ kind: 'B', b: { pair: [1, 0xff02] } });
    expect([...bytes]).toEqual([2, 0, 0, 0, 0, 0, 0, 4, 1, 0, 2, 0xff]);
    expect([...model.codec('Closed').encode({ kind: 'A', a: 7 })]).toEqual([1, 7]);
    expect(model.updateRate('Low')).toBe(2);
  });

  test('cannot change a default by which values may have been encoded', () => {
    const short = tag('basicData', { name: 'Short', size: 16, interpretation: 'Unsigned' });
    const silent = module('a.xml', dataTypes(short));
    expect([...loadModel([silent, full]).codec('Short').encode(1)]).toEqual([1, 0]);
    expect(failure(() => loadModel([silent]).extend([full]))).toMatch(/has little-endian order here, but big-endian/);
  });

  test('needs that other module for an update rate', () => {
    expect(failure(() => loadModel([module('a.xml', rate({}))]))).toMatch(/^InvalidFOM: a.xml:2: .*Low has no rate/);
  });
});

test('an undefined name is blamed on the module that uses it', () => {
  const model = loadModel([base]);
  expect(failure(() => model.extend([cars]))).toMatch(
    /^InvalidFOM: cars.xml:2: .*directed interaction HLAinteractionRoot.Honk/,
  );
  const lost = module('lost.xml', vehicle(attribute('Speed', {}, dimensions('Height'))));
  expect(failure(() => model.extend([lost]))).toMatch(/^InvalidFOM: lost.xml:2: .*dimension Height/);
});

test('XML keeps names as text, and has the standard entries too', () => {
  const model = loadModel([module('m.xml', objects(objectClass('<R&D>')))]);
  expect(loadModel([{ name: 'fdd.xml', content: model.toXml() }]).objectClass('<R&D>')).toBeDefined();
  expect(model.toXml()).toContain('<name>HLAcurrentFDD</name><dataType>HLAunicodeString</dataType>');
});

describe('the serialized form', () => {
  test('of version 1 still opens, with its handles', () => {
    const model = deserializeModel(readFileSync(new URL('../fixtures/model-v1.json', import.meta.url), 'utf8'));
    expect(model.objectClass(5)).toMatchObject({ name: 'HLAobjectRoot.Vehicle', dimensions: [6] });
    expect(model.objectClass(5)?.attribute(61)).toMatchObject({ name: 'Route', order: 'timestamp' });
    expect(model.codec('Route').decode(Uint8Array.of(0, 0, 0, 1, 1, 0, 0, 7))).toEqual([
      { kind: 'Stop', stop: { minutes: 7 } },
    ]);
    expect(handles(model.extend([horns, base]))).toMatchObject(handles(model));
  });

  test('gives the same model back', () => {
    const model = loadModel([base, cars, horns]);
    expect(outline(deserializeModel(model.serialize()))).toEqual(outline(model));
  });

  test.for([
    ['cut short', (json: string) => json.slice(0, -9), /JSON/],
    ['of a later version', (json: string) => json.replace('"version":1', '"version":2'), /has version 2/],
    ['without a table', (json: string) => json.replace('"dataTypes"', '"other"'), /table is missing/],
    ['of something else', () => '[]', /other JSON/],
  ] as const)('%s is refused', ([, damage, message]) => {
    const error = failure(() => deserializeModel(damage(standardModel().serialize())));
    expect(error).toMatch(/^ErrorReadingFOM/);
    expect(error).toMatch(message);
  });
});
