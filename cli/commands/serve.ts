import { type Command, InvalidArgumentError, Option } from 'commander';
import { LOG_LEVELS, LogDestination } from '../log-destination.js';
import { type JsonOption, jsonOption, nonNegativeNumber, printResult, wholeNumber } from '../options.js';
import type { ServeFlags } from '../serve-settings.js';
import { DEFAULT_LIMITS, LEAST_MEMORY_MB, MOST_SECONDS } from '../studio/protocol.js';

/** How long the log's reader has for the last lines, once the RTI has stopped. */
const LAST_LINES_MS = 2000;

const port = wholeNumber(0, 65_535);

function addLimits(text: string, limits: Record<string, number> = {}): Record<string, number> {
  const given = text.split(',').map((pair) => {
    const [, name, value] = /^\s*(\w+)\s*=\s*(\d+)\s*$/.exec(pair) ?? [];
    if (!name) throw new InvalidArgumentError('Expected NAME=NUMBER, such as objects=5000000.');
    return [name, Number(value)];
  });
  return { ...limits, ...Object.fromEntries(given) };
}

function addNames(text: string, names: string[] = []): string[] {
  return [...names, ...text.split(',').map((name) => name.trim())];
}

function logLevel(text: string): string {
  const level = text.trim().toLowerCase();
  if (!LOG_LEVELS.includes(level)) throw new InvalidArgumentError(`Allowed choices are ${LOG_LEVELS.join(', ')}.`);
  return level;
}

/** Each flag can also be set by its name in the environment: `--grpc-port` by `TUTTI_GRPC_PORT`. */
function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`TUTTI_${option.name().replaceAll('-', '_').toUpperCase()}`);
}

const SETTINGS = [
  setting('--config <file>', 'a JSON file with these settings and a list of tokens'),
  setting('--host <address>', 'the address to listen on; any but loopback needs a token or --insecure').default(
    '127.0.0.1',
  ),
  setting('--grpc-port <port>', 'for gRPC and the socket lane; 0 picks a free port').argParser(port).default(15160),
  setting('--hla-port <port>', 'for the HLA 4 Federate Protocol of Java and C++ federates')
    .argParser(port)
    .default(15164),
  setting('--hla-websocket-port <port>', 'also serve that protocol over WebSocket').argParser(port),
  setting('--http-port <port>', 'for health and status').argParser(port).default(15180),
  setting('--socket <path>', 'also listen on this Unix socket'),
  setting('--data <dir>', 'the folder in which saves are kept').default('.tutti'),
  setting('--token <token>', 'clients must give this token; prefer the environment, which others cannot list'),
  setting('--read-token <token>', 'a token that may only watch'),
  // Not from the environment, where even "false" would turn it on.
  new Option('--insecure', 'let anyone who can reach the address in'),
  setting('--tls-cert <file>', 'use TLS on every port, with this certificate'),
  setting('--tls-key <file>', "the certificate's key"),
  setting('--tls-client-ca <file>', 'clients must show a certificate that this authority signed'),
  setting('--allow-host <name>', 'a host name by which HTTP clients may call an RTI without tokens').argParser(
    addNames,
  ),
  setting('--limit <name=number>', 'change a limit, such as objects or messageBytes').argParser(addLimits),
  setting('--grace <seconds>', 'how long a federate that was cut off may take to resume')
    .argParser(nonNegativeNumber)
    .default(10),
  setting('--unresponsive-timeout <seconds>', 'drop a federate that does not respond for this long').argParser(
    nonNegativeNumber,
  ),
  setting('--stall-after <seconds>', 'log why a federate is blocked after this long; 0 never does')
    .argParser(nonNegativeNumber)
    .default(30),
  setting('--studio-seconds <seconds>', "the time that one of the studio's experiments may take")
    .argParser(wholeNumber(1, MOST_SECONDS))
    .default(DEFAULT_LIMITS.seconds),
  setting('--studio-memory <MiB>', 'the memory that one may take')
    .argParser(wholeNumber(LEAST_MEMORY_MB))
    .default(DEFAULT_LIMITS.memoryMb),
  setting('--studio-experiments <number>', 'how many may run at once')
    .argParser(wholeNumber(0))
    .default(DEFAULT_LIMITS.experiments),
  setting('--log-level <level>', 'what to log on standard error')
    .choices(LOG_LEVELS)
    .argParser(logLevel)
    .default('info'),
];

async function serve(options: ServeFlags & JsonOption, command: Command): Promise<void> {
  const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
  const [{ serveSettings }, { describeAddresses, startServer }] = await Promise.all([
    import('../serve-settings.js'),
    import('../server.js'),
  ]);
  const given = Object.entries(options).filter(([name]) => command.getOptionValueSource(name) !== 'default');
  const rti = await startServer(serveSettings(options, Object.fromEntries(given)), new LogDestination(process.stderr));
  printResult(options, rti.addresses, describeAddresses);
  await stopped;
  await rti.close();
  if (process.stderr.writableLength > 0) setTimeout(() => process.exit(), LAST_LINES_MS).unref();
}

export function registerServe(program: Command): void {
  const command = program.command('serve').description('run the RTI');
  for (const option of [...SETTINGS, jsonOption()]) command.addOption(option);
  command.action(serve);
}
