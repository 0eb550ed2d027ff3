import { join } from 'tutti-rti';
import { LocalFrame, motionOf, rprSubset, startGateway, startStandInDevice } from 'tutti-rti/dis';
import { loadModel, readModule } from 'tutti-rti/fom';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ALGORITHMS } from '../../federates/dis/dead-reckoning.js';
import { missesBroadcasts } from '../../federates/dis/network.js';
import { readDatagram } from '../../federates/dis/pdus.js';
import { spatialOf } from '../../federates/dis/rpr.js';
import { dice } from '../../rti/core/testing/dice.js';
import { against, messagesOf, recorded, scratchFiles } from '../recording/support.js';
import { TEST_FOM } from '../support/federation.js';
import { sharedPath } from '../support/needs.js';
import { dis, disPeer, ENTITY, entityPdu, id, pdu, realRpr, scene } from './support.js';

const PLACE = new dis.CoordinateConversion().getXYZfromLatLonAltDegrees({ lat: 36.6, lon: -121.9, alt: 12 });
const WORLD = { X: PLACE.x, Y: PLACE.y, Z: PLACE.z };
const TYPE = { entityKind: 1, domain: 2, country: 225, category: 3, subcategory: 4, spec: 5, extra: 6 };
const RPR_TYPE = { EntityKind: 1, Domain: 2, CountryCode: 225, Category: 3, Subcategory: 4, Specific: 5, Extra: 6 };
const MARKING = [...Buffer.from('EAGLE'), 0xe9, 0, 0, 0, 0, 0];
const DEACTIVATED = 1 << 23;

// One aircraft, one shot and one detonation, each as DIS and as RPR have it.
const AIRCRAFT = {
  entityID: id(9),
  forceId: 5,
  entityType: TYPE,
  alternativeEntityType: { ...TYPE, country: 222 },
  entityLocation: PLACE,
  entityOrientation: { psi: 0.5, theta: -0.25, phi: 1.5 },
  entityLinearVelocity: { x: 1, y: 2, z: 3 },
  entityAppearance: (2 << 3) | (1 << 21),
  deadReckoningParameters: {
    deadReckoningAlgorithm: 4,
    entityLinearAcceleration: { x: 4, y: 5, z: 6 },
    entityAngularVelocity: { x: 7, y: 8, z: 9 },
  },
  marking: { characterSet: 1, characters: [...Int8Array.from(MARKING)] },
};
const RPR_AIRCRAFT = {
  EntityIdentifier: { FederateIdentifier: { SiteID: 7, ApplicationID: 8 }, EntityNumber: 9 },
  ForceIdentifier: 'Opposing_2',
  EntityType: RPR_TYPE,
  AlternateEntityType: { ...RPR_TYPE, CountryCode: 222 },
  DamageState: 'ModerateDamage',
  Marking: { MarkingEncodingType: 'ASCII', MarkingData: Uint8Array.from(MARKING) },
  Spatial: {
    DeadReckoningAlgorithm: 'DRM_RVW',
    SpatialRVW: {
      WorldLocation: WORLD,
      IsFrozen: true,
      Orientation: { Psi: 0.5, Theta: -0.25, Phi: 1.5 },
      VelocityVector: { XVelocity: 1, YVelocity: 2, ZVelocity: 3 },
      AccelerationVector: { XAcceleration: 4, YAcceleration: 5, ZAcceleration: 6 },
      AngularVelocity: { XAngularVelocity: 7, YAngularVelocity: 8, ZAngularVelocity: 9 },
    },
  },
};
const SHOT = {
  firingEntityID: id(9),
  targetEntityID: id(10),
  eventID: { site: 7, application: 8, eventNumber: 77 },
  locationInWorldCoordinates: PLACE,
  burstDescriptor: { munition: { ...TYPE, entityKind: 2 }, warhead: 20, fuse: 10, quantity: 2, rate: 600 },
  velocity: { x: 10, y: 20, z: 30 },
};
const FIRE = { ...SHOT, fireMissionIndex: -2, rangeToTarget: 1500 };
const DETONATION = { ...SHOT, locationInEntityCoordinates: { x: 1, y: -1, z: 0.5 }, detonationResult: 1 };
function rprShots(firer: string) {
  const velocity = { XVelocity: 10, YVelocity: 20, ZVelocity: 30 };
  const shot = {
    EventIdentifier: { EventCount: 77, IssuingObjectIdentifier: firer },
    FiringObjectIdentifier: firer,
    TargetObjectIdentifier: 'dis-gateway/7.8.10',
    MunitionObjectIdentifier: '',
    MunitionType: { ...RPR_TYPE, EntityKind: 2 },
    WarheadType: 'FuelAirExplosive',
    FuseType: 'IntelligentInfluence',
    QuantityFired: 2,
    RateOfFire: 600,
  };
  const fire = { FireControlSolutionRange: 1500, FireMissionIndex: 2 ** 32 - 2 };
  const hit = { RelativeDetonationLocation: { BodyXDistance: 1, BodyYDistance: -1, BodyZDistance: 0.5 } };
  return [
    { ...shot, ...fire, FiringLocation: WORLD, InitialVelocityVector: velocity },
    { ...shot, ...hit, DetonationLocation: WORLD, FinalVelocityVector: velocity, DetonationResultCode: 'EntityImpact' },
  ];
}

function moving(x: number, speed = 0) {
  const zero = { x: 0, y: 0, z: 0 };
  const motion = { algorithm: 'FPW', isFrozen: false, orientation: { psi: 0, theta: 0, phi: 0 } };
  const rates = { velocity: { ...zero, x: speed }, acceleration: zero, angularVelocity: zero };
  return spatialOf({ ...motion, ...rates, location: { ...zero, x } });
}

describe('with the real RPR FOM', () => {
  test('PDUs made by open-dis arrive as RPR objects and interactions', async (context) => {
    const { send, heard } = await scene({}, realRpr(context));
    await send(pdu('EntityStatePdu', AIRCRAFT));
    const update = await heard();
    expect(update.object).toMatchObject({ name: 'dis-gateway/7.8.9', className: `${ENTITY}.Platform.Aircraft` });
    expect(update.values).toEqual(RPR_AIRCRAFT);
    await send(pdu('FirePdu', FIRE));
    await send(pdu('DetonationPdu', DETONATION));
    expect([(await heard()).values, (await heard()).values]).toEqual(rprShots('dis-gateway/7.8.9'));
    await send(pdu('EntityStatePdu', { ...AIRCRAFT, entityAppearance: DEACTIVATED }));
    expect(await heard()).toMatchObject({ kind: 'removeObjectInstance', object: update.object });
  });

  test('RPR objects and interactions arrive as PDUs that open-dis reads', async (context) => {
    const fom = realRpr(context);
    const { federate, peer } = await scene({ fom, heartbeatSeconds: 1000 }, fom);
    const eagle = await federate.createObject(`${ENTITY}.Platform.Aircraft`, { name: 'eagle' });
    federate.updateAttributeValues(eagle, { ...RPR_AIRCRAFT, AfterburnerOn: true });
    expect(await peer.next()).toMatchObject({ ...AIRCRAFT, exerciseID: 1, pduLength: 144, bytes: 144 });
    const [fire, detonation] = rprShots('eagle');
    federate.sendInteraction('WeaponFire', fire);
    federate.sendInteraction('MunitionDetonation', detonation);
    await federate.deleteObjectInstance(eagle);
    expect(await peer.next()).toMatchObject({ ...FIRE, pduType: 2, pduLength: 96, bytes: 96 });
    expect(await peer.next()).toMatchObject({ ...DETONATION, pduType: 3, pduLength: 104, bytes: 104 });
    expect(await peer.next()).toMatchObject({
      entityID: id(9),
      entityAppearance: AIRCRAFT.entityAppearance | DEACTIVATED,
    });
  });

  test('our module adds nothing to it, and encodes to the same bytes', (context) => {
    const modules = realRpr(context).map((file) => readModule(file));
    const [real, ours] = [loadModel(modules), loadModel([readModule(rprSubset)])];
    expect(real.extend([readModule(rprSubset)])).toBe(real);
    expect(ours.extend(modules).objectClasses).toHaveLength(real.objectClasses.length);
    const motion = motionOf(RPR_AIRCRAFT.Spatial);
    const [fire, detonation] = rprShots('eagle').map((shot) => ({ ...shot, WarheadType: 20, FuseType: 10 }));
    const samples = [
      [ours.objectClass(ENTITY).attributes.slice(1), { ...RPR_AIRCRAFT, ForceIdentifier: 5 }],
      [ours.interactionClass('WeaponFire').parameters, fire],
      [ours.interactionClass('MunitionDetonation').parameters, { ...detonation, DetonationResultCode: 1 }],
    ].flatMap(([members, values]) => members.map(({ name, dataType }) => [dataType, values[name]]));
    samples.push(...ALGORITHMS.map((algorithm) => ['SpatialVariantStruct', spatialOf({ ...motion, algorithm })]));
    expect(samples).toHaveLength(7 + 13 + 13 + 9);
    for (const [type, value] of samples)
      expect(ours.codec(type).encode(value), type).toEqual(real.codec(type).encode(value));
  });

  test.for(['RPR_FOM_v2.0_1.3.fed', 'RPR_FOM_v2.0_1516-2000.xml'])('it runs on %s', async (file, context) => {
    const fom = [sharedPath(context, `foms/hlagenerator/${file}`)];
    const { send, heard } = await scene({ fom }, fom);
    await send(pdu('EntityStatePdu', AIRCRAFT));
    expect(Buffer.from((await heard()).encoded.get('Spatial')).readDoubleBE(8)).toBe(PLACE.x);
  });
});

test('the class follows the kind and the domain, and a change of class makes a new object', async () => {
  const { send, heard } = await scene();
  const classes = [
    ['.Platform.GroundVehicle', 1, 1],
    ['.Platform.SurfaceVessel', 1, 3],
    ['.Platform.SubmersibleVessel', 1, 4],
    ['.Platform.Spacecraft', 1, 5],
    ['.Platform', 1, 99],
    ['.Munition', 2, 1],
    ['.Lifeform.Human', 3, 1, 1],
    ['.Lifeform.NonHuman', 3, 1, 200],
    ['.CulturalFeature', 5, 1],
    ['.Supplies', 6, 0],
    ['.Radio', 7, 1],
    ['.Expendables', 8, 2],
    ['.Sensor', 9, 1],
    ['', 200, 1],
  ];
  for (const [at, [subclass, entityKind, domain, category = 0]] of classes.entries()) {
    await send(entityPdu(1, { entityType: { entityKind, domain, category } }));
    if (at > 0) expect((await heard()).kind).toBe('removeObjectInstance');
    expect((await heard()).object.className).toBe(ENTITY + subclass);
  }
});

test('a silent entity is deleted, and can come back', async () => {
  const { send, heard, gateway } = await scene({ timeoutSeconds: 0.2 });
  for (const times of [1, 2]) {
    const start = performance.now();
    await send(entityPdu(1));
    let last = await heard();
    // On a loaded machine the timeout can come before the registration is through.
    if (last.kind === 'reflectAttributeValues') last = await heard();
    expect(last).toMatchObject({ kind: 'removeObjectInstance', object: { name: 'dis-gateway/7.8.1' } });
    expect(performance.now() - start).toBeGreaterThanOrEqual(200);
    expect(gateway.counts.timedOut).toBe(times);
  }
});

test('what is of no use is counted, and what follows it gets through', async () => {
  const { send, heard, gateway } = await scene({ maxEntities: 2 });
  const sized = (number: number, fields = {}) => entityPdu(number, { pduLength: 144, ...fields });
  await send(sized(1, { timestamp: 1000 }));
  await heard();
  for (const datagram of [
    Buffer.alloc(0),
    Buffer.from('GET / HTTP/1.1\r\n\r\n'),
    sized(2).subarray(0, 143),
    entityPdu(2).subarray(0, 100),
    sized(2, { numberOfArticulationParameters: 200 }),
    sized(2, { entityLocation: { x: Number.NaN } }),
    pdu('CollisionPdu'),
    sized(2, { exerciseID: 2 }),
    sized(1, { timestamp: 998 }),
  ])
    await send(datagram);
  const part = { numberOfArticulationParameters: 1, articulationParameters: [new dis.ArticulationParameter()] };
  await send(Buffer.concat([sized(2, { ...part, pduLength: 160, protocolVersion: 7 }), sized(3)]));
  expect((await heard()).object.name).toBe('dis-gateway/7.8.2');
  expect(gateway.counts).toMatchObject({ datagrams: 11, received: 2, malformed: 6, unsupported: 1, otherExercise: 1 });
  expect(gateway.counts).toMatchObject({ stale: 1, overLimit: 1, dropped: 0 });
  expect(gateway.entities.map((entity) => entity.id)).toEqual(['7.8.1', '7.8.2']);
});

test('no cut or mangled datagram throws, or stops the gateway', async () => {
  const { below } = dice(8);
  const whole = [pdu('EntityStatePdu', AIRCRAFT), pdu('FirePdu', FIRE), pdu('DetonationPdu', DETONATION)];
  for (const datagram of whole) {
    for (let length = 0; length < datagram.length; length++)
      expect([...readDatagram(datagram.subarray(0, length), 1)]).toEqual(['malformed']);
  }
  const { send, heard, gateway } = await scene();
  for (let round = 0; round < 20; round++) {
    for (let count = 0; count < 25; count++) {
      const mangled = Buffer.from(whole[below(3)]);
      for (let hits = below(30); hits >= 0; hits--) mangled[below(mangled.length)] = below(256);
      await send(mangled);
    }
    await send(entityPdu(1, { entityID: { site: 1000, application: 1000, entity: round + 1 } }));
    while ((await heard()).object?.name !== `dis-gateway/1000.1000.${round + 1}`);
  }
  expect(gateway.counts).toMatchObject({ datagrams: 520, dropped: 0 });
  expect(gateway.counts.malformed).toBeGreaterThan(20);
});

test('a value with zeros after it is read as it is, and a bad one hides no other', async () => {
  const { federate, peer, gateway } = await scene({ heartbeatSeconds: 1000 });
  const { model } = federate;
  const values = new Map([
    ['EntityType', model.codec('EntityTypeStruct').encode(RPR_TYPE)],
    ['Spatial', model.codec('SpatialVariantStruct').encode(moving(5))],
    ['ForceIdentifier', Uint8Array.of(2, 0, 0, 0)],
    ['Marking', Uint8Array.of(1, ...MARKING, 0, 0, 0, 0)],
    ['DamageState', Uint8Array.of(1)],
  ]);
  federate.updateAttributeValues(await federate.createObject(ENTITY), values);
  expect(await peer.next()).toMatchObject({ entityLocation: { x: 5 }, forceId: 2, pduLength: 144 });
  expect(gateway.counts.undecodable).toBe(1);
});

test("an interface's own address is known to miss broadcasts", () => {
  const interfaces = {
    lo: [{ address: '127.0.0.1', internal: true }],
    eth0: [{ address: '192.0.2.7', internal: false }],
  };
  const hosts = ['192.0.2.7', '192.0.2.255', '0.0.0.0', '127.0.0.1'];
  expect(hosts.filter((host) => missesBroadcasts(host, interfaces))).toEqual(['192.0.2.7']);
});

test('an update within the thresholds is not sent, and a heartbeat is dead-reckoned', async () => {
  const quiet = await scene({ heartbeatSeconds: 1000 });
  const cart = await quiet.federate.createObject(ENTITY);
  quiet.federate.updateAttributeValues(cart, { Spatial: moving(0) });
  quiet.federate.updateAttributeValues(cart, new Map([['Spatial', Uint8Array.of(2, 0, 0)]]));
  quiet.federate.updateAttributeValues(cart, { EntityType: RPR_TYPE });
  for (const x of [0.5, 0.9, 1.2, 2, 2.3]) quiet.federate.updateAttributeValues(cart, { Spatial: moving(x) });
  for (const x of [0, 1.2, 2.3])
    expect(await quiet.peer.next()).toMatchObject({
      entityLocation: { x },
      entityID: { site: 1, application: 15160, entity: 1 },
    });
  expect(quiet.gateway.counts).toMatchObject({ sent: 3, undecodable: 1 });

  const { federate, peer } = await scene({ heartbeatSeconds: 0.1 });
  const start = performance.now();
  federate.updateAttributeValues(await federate.createObject(ENTITY), { EntityType: RPR_TYPE, Spatial: moving(0, 10) });
  const [, , third] = [await peer.next(), await peer.next(), await peer.next()];
  expect(third.entityLocation.x).toBeGreaterThan(1.9);
  expect(third.entityLocation.x).toBeLessThan((10 * (performance.now() - start)) / 1000);
});

test('nothing comes back to where it came from, with a network that reflects and a second gateway', async () => {
  const { federate, peer, gateway, send, heard, common } = await scene({ heartbeatSeconds: 1000 });
  peer.socket.on('message', send);
  const [fire, detonation] = rprShots('eagle').map((shot) => ({ ...shot, WarheadType: 0, FuseType: 0 }));
  const eagle = await federate.createObject(ENTITY, { name: 'eagle' });
  federate.updateAttributeValues(eagle, { ...RPR_AIRCRAFT, ForceIdentifier: 1 });
  federate.sendInteraction('WeaponFire', fire);
  federate.sendInteraction('MunitionDetonation', { ...detonation, DetonationResultCode: 0 });
  // The clock stands still, so that the echoes count as prompt however loaded the machine is.
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  await federate.deleteObjectInstance(eagle);
  for (const pduType of [1, 2, 3, 1]) expect(await peer.next()).toMatchObject({ pduType });

  const others = await disPeer();
  const second = await startGateway({ ...common, name: 'second', listen: { port: 0 }, send: [{ port: others.port }] });
  onTestFinished(second.stop);
  await send(entityPdu(1));
  expect((await heard()).object.name).toBe('dis-gateway/7.8.1');
  // The second gateway asks for the values of what it discovers.
  expect((await heard()).values.EntityIdentifier.EntityNumber).toBe(1);
  await send(pdu('FirePdu', { ...FIRE, firingEntityID: id(1) }));
  expect((await heard()).values.FiringObjectIdentifier).toBe('dis-gateway/7.8.1');
  expect(gateway.counts).toMatchObject({ echoes: 4, received: 2, sent: 4 });
  // The first that either network hears now is the federation's own next shot.
  federate.sendInteraction('WeaponFire', { QuantityFired: 123 });
  for (const network of [peer, others])
    expect(await network.next()).toMatchObject({ burstDescriptor: { quantity: 123 } });
});

test('it refuses what it cannot work with, by name, and leaves nothing behind', async () => {
  const { common, gateway, rti } = await scene();
  const start = (options) => startGateway({ ...common, federation: 'other', listen: { port: 0 }, ...options });
  await expect(start({ fom: [TEST_FOM] })).rejects.toThrow('not RPR 2.0: it has no class BaseEntity.PhysicalEntity');
  await expect(start({ listen: gateway.address })).rejects.toThrow(/Cannot listen for DIS on 127.0.0.1.*EADDRINUSE/);
  await expect(start({ exercise: 256 })).rejects.toThrow('exercise must be a whole number from 0 to 255, not 256');
  await expect(start({ send: [{ port: 0 }] })).rejects.toThrow('a port from 1 to 65535');
  expect(gateway.address.host).toBe('127.0.0.1');
  expect(rti.status().map(({ name }) => name)).toEqual(['range']);
});

test('it ends when the RTI does', async () => {
  const { rti, running } = await scene();
  await rti.close();
  await expect(running.finished).rejects.toMatchObject({ code: 'NotConnected' });
});

const fresh = scratchFiles();

test('the stand-in device circles through a time-managed gateway, and a recording of that replays', async () => {
  const around = { latitude: 48.2, longitude: 16.37 };
  const names = ['dis-gateway', 'guard'];
  /** Follows the cart until it has gone. */
  async function guard(rti, onUpdate = (_count: number) => {}) {
    const federate = await join({ rti, federation: 'range', name: 'guard', fom: rprSubset, lookahead: 0.5 });
    const seen = [];
    let goneAt: number | undefined;
    await federate.onUpdate(ENTITY, ({ time, receivedOrder, values }) =>
      onUpdate(seen.push({ time, receivedOrder, values })),
    );
    federate.on('removeObjectInstance', ({ time }) => {
      goneAt = time;
    });
    await federate.startWith(names);
    while (goneAt === undefined) await federate.nextMessageRequest(federate.time + 1);
    await federate.leave();
    return { seen, goneAt };
  }

  const file = fresh();
  const live = await recorded(
    file,
    async (rti) => {
      const running = await startGateway({
        rti,
        federation: 'range',
        listen: { port: 0 },
        lookahead: 0.01,
        startWith: names,
      });
      const device = running.started.then(() => startStandInDevice({ to: running.gateway.address, around, speed: 30 }));
      const result = await guard(rti, async (count) => count === 5 && (await device).stop());
      await running.stop();
      return result;
    },
    'range',
  );
  expect(Buffer.from(live.seen[0].values.Marking.MarkingData).toString()).toBe('STAND-IN\0\0\0');
  for (const { values, receivedOrder, time } of live.seen) {
    const { x, y, z } = new LocalFrame(around).toLocal(motionOf(values.Spatial).location);
    expect([Math.hypot(x, y), z, receivedOrder]).toEqual([expect.closeTo(20, 6), expect.closeTo(0, 6), 'timestamp']);
    expect(time).toBeLessThanOrEqual(live.goneAt);
  }
  expect(await messagesOf(file)).toHaveLength(live.seen.length + 1);
  expect((await against({ file, federates: ['dis-gateway'] }, guard)).result).toEqual(live);
});
