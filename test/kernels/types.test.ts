import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { root, tuttiJson } from '../support/cli.js';
import { compileAndRun } from '../support/compile.js';
import { fom } from './support.js';

test("generated types check both kernels' models, and ordinary code in callbacks compiles", async () => {
  // Inside the package, so that `tutti-rti` resolves as it does for users.
  const project = join(root, 'dist', '.kernel-types');
  mkdirSync(project, { recursive: true });
  onTestFinished(() => rmSync(project, { recursive: true, force: true }));
  writeFileSync(join(project, fom.name), fom.content);
  await tuttiJson('fom', 'types', join(project, fom.name), '--out', join(project, 'harbour.ts'));
  const output = await compileAndRun(
    project,
    `
    import type { Federate } from 'tutti-rti';
    import { type Context, logicalProcess, type Model, type Outside, type ProcessType, SequentialRun } from 'tutti-rti/parallel';
    import { hostGuest, Port, Simulator } from 'tutti-rti/sim';
    import type { Schema } from './harbour.js';

    const sim = new Simulator();
    const port = new Port<Schema>(sim.model('quay'), { lookahead: 1, sends: ['Horn'], publishes: ['Truck'] });
    const truck = port.createObject('Truck', { km: 1 }, { name: 't' });
    port.updateAttributes(truck, { load: 2 });
    port.onUpdate('Crane', ({ values }) => console.log(values.km?.toFixed(1)));
    port.on('Horn', ({ km }) => port.send('Horn', { km }));
    port.onHandOver('Crane', ({ object }) => port.updateAttributes(object, { mood: 1 }));

    const yard: ProcessType<object, number, void, Schema> = {
      handle: (_, km, context) => void context.createObject('Crane', { km }),
    };
    const outside: Outside<Schema> = {
      lookahead: 1,
      publishes: ['Crane'],
      subscribes: ['Truck'],
      routeObject: (event) => (event.objectClass === 'Truck' && event.values.load ? { to: 'yard', message: event.values.load } : undefined),
      route: (heard) => (heard.interaction === 'Horn' ? { to: 'yard', message: heard.values.km?.toFixed() } : undefined),
    };
    const model: Model = { processes: [logicalProcess('yard', yard, {})], types: { yard }, outside };
    hostGuest(sim.model('yard'), outside, (onEnvelope) => new SequentialRun(model, { onEnvelope }));
    sim.run();

    export function untyped(port: Port, context: Context): Outside {
      port.on<{ any: number }>('Any', ({ any }) => port.send('Other', { any }));
      port.on('Any', (values: { any: number }) => values.any);
      port.share('Any', 'a', () => ({ any: 1 }));
      context.updateAttributes('a', { any: 1 });
      return { lookahead: 1, route: (envelope: import('tutti-rti').Envelope) => ({ to: envelope.interaction, message: envelope }) };
    }

    export function inCallbacks(federate: Federate<Schema>) {
      federate.on('discoverObjectInstance', ({ object }) => federate.attributeOwnershipAcquisitionIfAvailable(object, ['load']));
      federate.on('requestAttributeOwnershipRelease', ({ object, attributes }) => federate.attributeOwnershipDivestitureIfWanted(object, attributes));
      federate.on('provideAttributeValueUpdate', ({ object, attributes }) => attributes.includes(object.name) && federate.updateAttributeValues(object, { load: 1 }));
      // @ts-expect-error: no class has it
      federate.on('discoverObjectInstance', ({ object }) => federate.attributeOwnershipAcquisition(object, ['lode']));
      // @ts-expect-error: the same, for one attribute
      federate.on('discoverObjectInstance', ({ object }) => federate.isAttributeOwnedByFederate(object, 'lode'));
    }

    export function mistakes(context: Context<Schema>): Outside<Schema>[] {
      // @ts-expect-error: a misspelt class
      new Port<Schema>(sim, { lookahead: 1, publishes: ['Truk'] });
      // @ts-expect-error: an attribute of another class
      port.createObject('Crane', { load: 1 });
      // @ts-expect-error: a value of another type
      port.updateAttributes(truck, { km: 'far' });
      // @ts-expect-error: an attribute of another class
      port.onUpdate('Crane', ({ values }) => values.load);
      // @ts-expect-error: the object is a crane
      port.onHandOver('Crane', ({ object }) => port.updateAttributes(object, { load: 1 }));
      // @ts-expect-error: a misspelt class
      port.on('Horm', () => {});
      // @ts-expect-error: a misspelt parameter
      port.send('Horn', { kn: 1 });
      // @ts-expect-error: a misspelt attribute
      port.share('Sign', 's', () => ({ kn: 1 }));
      // @ts-expect-error: a misspelt class
      context.createObject('Truk', { km: 1 });
      // @ts-expect-error: the object is a crane
      context.updateAttributes(context.createObject('Crane', { km: 1 }), { load: 1 });
      // @ts-expect-error: a value of another type
      context.sendInteraction('Horn', 1, { km: '1' });
      return [
        // @ts-expect-error: an interaction is no object
        { lookahead: 1, takes: ['Horn'] },
        // @ts-expect-error: only a truck has a load
        { lookahead: 1, routeObject: ({ values }) => ({ to: '', message: values.load }) },
        // @ts-expect-error: a misspelt class
        { lookahead: 1, regions: { Truk: [] } },
      ];
    }`,
  );
  expect(output).toBe('2.0\n');
});
