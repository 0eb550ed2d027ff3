import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, type TestContext, test } from 'vitest';
import { loadModel, readModule } from '../fom/index.js';
import {
  array,
  attribute,
  dataTypes,
  enumerated,
  interactionClass,
  interactions,
  module,
  objectClass,
  objects,
  record,
  simple,
  tag,
  variant,
} from '../fom/testing/modules.js';
import { root, tutti, tuttiJson } from './support/cli.js';
import { compileAndRun } from './support/compile.js';
import { sharedPath } from './support/needs.js';

// Inside the package, so that `tutti-rti` resolves as it does for users.
const folder = join(root, 'dist', '.fom-cli');
beforeAll(() => mkdirSync(folder, { recursive: true }));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function save(name: string, ...sections: string[]): string {
  writeFileSync(join(folder, name), module(name, ...sections).content);
  return join(folder, name);
}

function corpus(context: TestContext, ...folders: string[]): string[] {
  return folders
    .map((name) => sharedPath(context, `foms/${name}`))
    .flatMap((path) => readdirSync(path).map((file) => join(path, file)));
}

describe('tutti fom check', () => {
  const car = (dataType: string) => objects(objectClass('Car', attribute('Speed', { dataType })));

  test('counts what the modules declare', async (context) => {
    expect(await tuttiJson('fom', 'check', ...corpus(context, 'disco'))).toEqual({
      objectClasses: 63,
      attributes: 311,
      interactionClasses: 78,
      parameters: 277,
      warnings: [],
    });
  });

  test('warns of an undefined data type, which --strict refuses', async () => {
    const file = save('typo.xml', car('Metres'));
    const warning = `${file}:2: attribute Speed of object class Car uses Metres, which no module defines`;
    expect(await tutti('fom', 'check', file)).toEqual({
      code: 0,
      stdout: '1 object class with 1 attribute, 0 interaction classes with 0 parameters\n',
      stderr: expect.stringContaining(warning),
    });
    expect(await tutti('fom', 'check', '--strict', file)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(warning),
    });
  });

  test('warns of a wrong copy of a standard type, which has no say', async () => {
    const narrow = tag('basicData', { name: 'HLAinteger32BE', size: 8, endian: 'Little' });
    const file = save('editor.xml', dataTypes(narrow, enumerated('HLAboolean', 'HLAoctet', { HLAtrue: 1 })));
    expect((await tuttiJson('fom', 'check', file)).warnings).toEqual([
      `${file}:2: data type HLAinteger32BE has 8 bits here, but 32 bits in the standard`,
      `${file}:2: data type HLAboolean has enumerators in HLAoctet here, but enumerators in HLAinteger32BE in the standard`,
    ]);
    expect(await tutti('fom', 'check', '--strict', file)).toMatchObject({ code: 2 });
    expect([
      ...loadModel([readModule(file)])
        .codec('HLAboolean')
        .encode(true),
    ]).toEqual([0, 0, 0, 1]);
  });

  test('exits 2 with one line for a conflict or a missing file', async () => {
    const conflict = await tutti(
      'fom',
      'check',
      save('a.xml', car('HLAoctet')),
      save('b.xml', car('HLAcount')),
      '--json',
    );
    expect(conflict).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/^tutti: .*b.xml:2: .* Car .*a.xml:2\n$/),
    });
    const missing = await tutti('fom', 'check', 'absent.xml');
    expect(missing).toEqual({ code: 2, stdout: '', stderr: 'tutti: Cannot open absent.xml: there is no such file\n' });
  });
});

describe('tutti fom types', () => {
  test('for RPR, NETN and the Space FOM compiles, and mistakes do not', async (context) => {
    const project = join(folder, 'corpus');
    const models = {
      rpr: corpus(context, 'disco'),
      netn3: corpus(context, 'disco', 'netn-3'),
      netn4: corpus(context, 'disco', 'netn-4'),
      space: corpus(context, 'trickhla').filter((file) => file.includes('SISO_')),
    };
    for (const [name, files] of Object.entries(models))
      await tuttiJson('fom', 'types', ...files, '--strict', '--out', join(project, `${name}.ts`));
    const output = await compileAndRun(
      project,
      `
      import type { FomSchema, TypedFom } from 'tutti-rti/fom';
      import { fom as netn } from './netn4.js';
      import { fom, type SpatialVariantStruct } from './rpr.js';
      import { fom as space } from './space.js';

      function update<S extends FomSchema, C extends keyof S['objects']>(_: TypedFom<S>, _name: C, _values: Partial<S['objects'][C]>) {}
      function send<S extends FomSchema, C extends keyof S['interactions']>(_: TypedFom<S>, _name: C, _values: Partial<S['interactions'][C]>) {}

      const SpatialStatic = { WorldLocation: { X: 1, Y: 2, Z: 3 }, IsFrozen: false, Orientation: { Psi: 0, Theta: 0, Phi: 0 } };
      const Spatial: SpatialVariantStruct = { DeadReckoningAlgorithm: 'Static', SpatialStatic };
      update(fom, 'BaseEntity.PhysicalEntity', { Spatial, DamageState: 'Destroyed', IsConcealed: true });
      update(netn, 'BaseEntity', { UniqueId: new Uint8Array(16) });
      update(space, 'PhysicalEntity', { name: 'lander', center_of_mass: [0, 0, 1] });
      send(fom, 'WeaponFire', { FiringObjectIdentifier: 'tank' });

      export function mistakes() {
        // @ts-expect-error: a misspelt class
        update(fom, 'BaseEntity.PhysicalEntty', {});
        // @ts-expect-error: a misspelt attribute
        update(fom, 'BaseEntity', { Spacial: Spatial });
        // @ts-expect-error: an attribute of a subclass
        update(fom, 'BaseEntity', { IsConcealed: true });
        // @ts-expect-error: a number for a boolean
        update(fom, 'BaseEntity.PhysicalEntity', { IsConcealed: 1 });
        // @ts-expect-error: a misspelt enumerator
        update(fom, 'BaseEntity.PhysicalEntity', { DamageState: 'Destroid' });
        // @ts-expect-error: a number for an enumerator
        update(fom, 'BaseEntity.PhysicalEntity', { DamageState: 3 });
        // @ts-expect-error: the alternative of another discriminant
        update(fom, 'BaseEntity', { Spatial: { DeadReckoningAlgorithm: 'DRM_FPW', SpatialStatic } });
        // @ts-expect-error: too short a vector
        update(space, 'PhysicalEntity', { center_of_mass: [0, 0] });
        // @ts-expect-error: a misspelt parameter
        send(fom, 'WeaponFire', { FiringObject: 'tank' });
        // @ts-expect-error: a class without parameters
        send(fom, 'HLAinteractionRoot', { any: 1 });
        // @ts-expect-error: a misspelt data type
        fom.codec('SpatialVariant');
        // @ts-expect-error: a number for a bigint
        fom.codec('UnsignedInteger64').encode(1);
      }

      const codec = fom.codec('SpatialVariantStruct');
      const back = codec.decode(codec.encode(Spatial));
      if (back.DeadReckoningAlgorithm === 'Static') console.log(back.SpatialStatic.WorldLocation.Z, fom.modules.length);
    `,
    );
    expect(output).toBe('3 14\n');
  });

  test('gives a client that joins with it names and values that the compiler checks', async () => {
    const project = join(folder, 'client');
    await tuttiJson('fom', 'types', join(root, 'test/fixtures/test-fom.xml'), '--out', join(project, 'fom.ts'));
    const output = await compileAndRun(
      project,
      `
      import { join } from 'tutti-rti';
      import { startRti } from 'tutti-rti/server';
      import { fom } from './fom.js';

      const rti = await startRti();
      const options = { rti: rti.transport, federation: 'typed', fom };
      const a = await join({ ...options, lookahead: 1, publish: ['Message'] });
      const b = await join({ ...options, constrained: true });
      await b.onUpdate('Vehicle', ({ values, time }) => console.log(values.speed?.toFixed(1), time?.toFixed(1)));
      const car = await a.createObject('Vehicle.Car');
      a.updateAttributeValues(car, { speed: 3, doors: 4 }, { time: 2 });

      export async function mistakes() {
        // @ts-expect-error: a misspelt class to publish
        await join({ ...options, publish: ['Mesage'] });
        // @ts-expect-error: a misspelt object class
        await a.createObject('Vehicle.Cat');
        // @ts-expect-error: a misspelt attribute
        a.updateAttributeValues(car, { sped: 3 });
        // @ts-expect-error: text for a number
        a.updateAttributeValues(car, { speed: 'fast' });
        // @ts-expect-error: an attribute of another class
        a.updateAttributeValues(car, { text: 'stop' });
        // @ts-expect-error: an attribute of a subclass
        await a.subscribeObjectClassAttributes('Vehicle', ['doors']);
        // @ts-expect-error: an attribute of another class
        await a.attributeOwnershipAcquisition(car, ['text']);
        // @ts-expect-error: a misspelt attribute beside regions
        await a.associateRegionsForUpdates(car, [{ attributes: ['sped'], regions: [] }]);
        // @ts-expect-error: a misspelt interaction class
        a.sendInteraction('Mesage');
        // @ts-expect-error: a parameter of a subclass
        a.sendInteraction('Message', { level: 1 });
        // @ts-expect-error: a number for text
        a.sendInteraction('Message', { text: 1 });
        // @ts-expect-error: a received value of another class
        await b.onInteraction('Note', ({ values }) => values.level);
        // @ts-expect-error: a sender may have left the value out
        await b.onUpdate('Vehicle', ({ values }) => values.speed.toFixed());
        // @ts-expect-error: a misspelt callback
        b.on('discoverObject', () => {});
        // @ts-expect-error: a class that the FOM does not have
        b.on('discoverObjectInstance', ({ objectClass }) => objectClass === 'Boat');
        // @ts-expect-error: integer time in a float federation
        await a.timeAdvanceRequest(1n);
      }

      await Promise.all([a.timeAdvanceRequest(3), b.timeAdvanceRequest(3)]);
      await rti.close();
    `,
    );
    expect(output).toBe('3.0 2.0\n');
  });

  test('keeps names as text, whatever they hold', async () => {
    const odd = '"; throw 1; /* `\\\u2028\'é';
    const names = [odd, 'string', 'Uint8Array', 'Record', 'Schema', 'fom', 'a-b', 'a.b', 'A_b', '3D', '__proto__'];
    const file = save(
      'odd.xml',
      objects(objectClass(odd, ...names.map((name) => attribute(name, { dataType: name })))),
      interactions(interactionClass('__proto__')),
      dataTypes(
        ...names.map((name) => record(name, [name, 'Word'])),
        enumerated('Word', 'HLAoctet', { [odd]: 1 }),
        variant('List', 'HLAboolean', 'HLAvariantRecord', ['HLAtrue', odd, 'List']),
        array('Nest', 'Nest', 'HLAvariableArray'),
        simple('Loop', 'Loop'),
      ),
    );
    const project = join(folder, 'odd');
    const { source } = await tuttiJson('fom', 'types', file);
    expect(source).not.toContain(folder);
    mkdirSync(project);
    writeFileSync(join(project, 'odd.ts'), source);
    const text = JSON.stringify(odd).replace('\u2028', '\\u2028');
    const output = await compileAndRun(
      project,
      `
      import { fom, type Schema } from './odd.js';
      const values: Partial<Schema['objects'][${text}]> = { 'a.b': { 'a.b': ${text} }, string: { string: ${text} } };
      console.log(fom.codec('a.b').encode(values['a.b']!).join(), fom.codec('Nest').encode([[]]).length);
      console.log(fom.codec('List').encode({ kind: true, ${text}: { kind: false } }).length, fom.model.objectClass(${text})?.attributes.length);
    `,
    );
    expect(output).toBe('1 8\n8 12\n');
  });

  test('never writes over a module', async () => {
    const file = save('kept.xml');
    expect(await tutti('fom', 'types', '--out', file, file)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('ends in .ts'),
    });
    expect(readFileSync(file, 'utf8')).toBe(module('kept.xml').content);
  });
});
