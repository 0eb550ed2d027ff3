import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Endpoint, Place } from '../../federates/dis/index.js';
import { DEFAULT_SETTINGS, LAST_NUMBER, type Settings } from '../../federates/dis/settings.js';
import {
  type JsonOption,
  jsonOption,
  nonNegativeNumber,
  positiveNumber,
  printResult,
  UsageError,
  wholeNumber,
} from '../options.js';
import { connectionOf, type RtiOption, untilStopped, withRtiOptions } from '../service.js';
import { printable, table } from '../table.js';

interface GatewayOptions extends JsonOption, RtiOption, Omit<Settings, 'heartbeatSeconds' | 'timeoutSeconds'> {
  federation: string;
  name: string;
  fom?: string[];
  listen: Endpoint;
  send?: Endpoint[];
  heartbeat: number;
  timeout: number;
  lookahead?: number;
  speed?: number;
  startWith?: string[];
}

interface StandInOptions extends JsonOption {
  to: Endpoint;
  around: Place;
  radius: number;
  speed: number;
  exercise: number;
}

const USUAL_ENDPOINT: Endpoint = { host: '127.0.0.1', port: 3000 };

function endpoint(text: string): Endpoint {
  const [, host, port] = /^(?:(.+):)?(\d+)$/.exec(text) ?? [];
  if (port === undefined) throw new InvalidArgumentError('Expected PORT or HOST:PORT, such as 127.0.0.1:3000.');
  return { host, port: Number(port) };
}

function place(text: string): Place {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  const [latitude, longitude, altitude] = numbers;
  if (latitude === undefined || longitude === undefined || numbers.length > 3 || numbers.some(Number.isNaN)) {
    throw new InvalidArgumentError('Expected LATITUDE,LONGITUDE in degrees, such as 48.2,16.37.');
  }
  return { latitude, longitude, altitude };
}

function asUsage(error: unknown): never {
  throw error instanceof RangeError ? new UsageError(printable(error.message)) : error;
}

async function gateway(options: GatewayOptions): Promise<void> {
  if (options.speed !== undefined && options.lookahead === undefined) throw new UsageError('--speed needs --lookahead');
  const { startGateway } = await import('../../federates/dis/index.js');
  const { missesBroadcasts } = await import('../../federates/dis/network.js');
  const timing = { heartbeatSeconds: options.heartbeat, timeoutSeconds: options.timeout };
  const running = await startGateway({ ...options, ...connectionOf(options), ...timing }).catch(asUsage);
  const finished = untilStopped(running.finished, running.stop);
  const { host, port } = running.gateway.address;
  console.error(
    `Listening for DIS exercise ${options.exercise} on ${host}:${port}, for ${printable(options.federation)}`,
  );
  if (missesBroadcasts(host))
    console.error(`warning: ${host} may hear no broadcasts; for those use --listen 0.0.0.0:${port}`);
  await finished;
  printResult(options, running.gateway.counts, (counts) =>
    table(Object.entries(counts).map(([name, count]) => [name, String(count)])),
  );
}

async function standIn(options: StandInOptions): Promise<void> {
  const { startStandInDevice } = await import('../../federates/dis/index.js');
  const device = await startStandInDevice(options).catch(asUsage);
  let stop = (): void => {};
  const stopped = new Promise<void>((resolve) => {
    stop = resolve;
  });
  const finished = untilStopped(stopped.then(device.stop), stop);
  console.error('A stand-in for a live device is driving in a circle; Ctrl-C ends it');
  await finished;
  printResult(options, { sent: device.sent }, ({ sent }) => `Sent ${sent} PDUs.`);
}

export function registerDis(program: Command): void {
  const dis = program.command('dis').description('connect a federation to DIS, the protocol of IEEE 1278.1');
  const { exercise, site, application, maxEntities, positionThreshold, orientationThreshold } = DEFAULT_SETTINGS;
  const exerciseOption = (): Option =>
    new Option('--exercise <n>', 'the DIS exercise').argParser(wholeNumber(0, 255)).default(exercise);
  const endpointOption = (flags: string, meaning: string): Option =>
    new Option(flags, meaning).argParser(endpoint).default(USUAL_ENDPOINT, '127.0.0.1:3000');
  const number = wholeNumber(1, LAST_NUMBER);

  const command = dis
    .command('gateway')
    .description('map Entity State, Fire and Detonation PDUs to and from the RPR FOM, until Ctrl-C')
    .requiredOption('--federation <name>', 'the federation to create or join')
    .option('--name <name>', "the gateway's name as a federate", 'dis-gateway')
    .option('--fom <files...>', "RPR's modules (default: a built-in subset of RPR 2.0)")
    .addOption(endpointOption('--listen <host:port>', 'where to take PDUs in; port 0 picks a free one'))
    .option('--send <host:port>', 'where to send PDUs (default: nowhere); repeatable', (text, all: Endpoint[] = []) => [
      ...all,
      endpoint(text),
    ])
    .addOption(exerciseOption())
    .option('--site <n>', "the gateway's own site in DIS", number, site)
    .option('--application <n>', 'and its application', number, application)
    .option(
      '--position-threshold <metres>',
      'send an entity when dead reckoning is this far off',
      positiveNumber,
      positionThreshold,
    )
    .option('--orientation-threshold <degrees>', 'or this far turned', positiveNumber, orientationThreshold)
    .option('--heartbeat <seconds>', 'or after this long', positiveNumber, DEFAULT_SETTINGS.heartbeatSeconds)
    .option(
      '--timeout <seconds>',
      'delete an entity that is silent for this long',
      positiveNumber,
      DEFAULT_SETTINGS.timeoutSeconds,
    )
    .option('--max-entities <n>', 'the most entities in each direction', number, maxEntities)
    .option('--lookahead <seconds>', 'manage time: stamp PDUs on entry, and keep to the wall clock', positiveNumber)
    .option('--speed <factor>', 'logical seconds for each of the wall clock (default: 1)', positiveNumber)
    .option('--start-with <names...>', 'federates to wait for, which must call startWith too');
  withRtiOptions(command).addOption(jsonOption()).action(gateway);

  dis
    .command('stand-in')
    .description("send the PDUs of a guard's cart that drives in a circle: a stand-in for a live device")
    .addOption(endpointOption('--to <host:port>', 'where to send them'))
    .addOption(
      new Option('--around <latitude,longitude>', 'the centre')
        .argParser(place)
        .default({ latitude: 0, longitude: 0 }, '0,0'),
    )
    .option('--radius <metres>', 'of the circle', positiveNumber, 20)
    .option('--speed <metres>', 'for each second', nonNegativeNumber, 3)
    .addOption(exerciseOption())
    .addOption(jsonOption())
    .action(standIn);
}
