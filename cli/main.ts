import { Command, CommanderError } from 'commander';
import { ParametersDiffer } from '../federates/members.js';
import { type ErrorCode, RtiError } from '../proto/error.js';
import { TUTTI_VERSION } from '../proto/version.js';
import { commands } from './commands/index.js';
import { UsageError } from './options.js';

const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

/** What goes wrong in a run that was asked for rightly. A supervisor may well start it again. */
const FAILURES = new Set<ErrorCode>(['RTIinternalError', 'FederateInternalError', 'NotConnected']);

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message by now.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
  const isUsersMistake =
    error instanceof UsageError ||
    error instanceof ParametersDiffer ||
    (error instanceof RtiError && !FAILURES.has(error.code));
  console.error(`tutti: ${error instanceof Error ? error.message : String(error)}`);
  if (process.env.TUTTI_DEBUG) console.error(error);
  return isUsersMistake ? EXIT_USAGE : EXIT_FAILURE;
}

// A reader that stops early, such as `head`, is no failure of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  console.error(`tutti: cannot write the output: ${error.message}`);
  process.exit(EXIT_FAILURE);
});
// Progress and remarks that cannot be written must not cost a run its result.
process.stderr.on('error', () => {});

const program = new Command('tutti')
  .description('An HLA run-time infrastructure, with simulation kernels and sample federates')
  .version(TUTTI_VERSION)
  .exitOverride();
for (const register of commands) register(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
