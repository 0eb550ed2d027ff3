import { once } from 'node:events';
import type { Writable } from 'node:stream';
import type { Rti, RtiOptions } from '../../rti/index.js';
import { LogDestination } from '../log-destination.js';
import { serveSettings } from '../serve-settings.js';
import { describeAddresses, startServer } from '../server.js';
import { environmentOf, fillIn, type Places, placesOf } from './addresses.js';
import { clientSettings } from './client-settings.js';
import type { Member, RunPlan } from './file.js';
import type { Print, ProgramOutcome } from './program.js';
import { Programs } from './programs.js';

const RTI_DEFAULTS = { grpcPort: 0, hlaPort: 0, httpPort: 0, data: '.tutti', logLevel: 'warn' } as const;

export interface RunOutcome {
  rti: Rti['addresses'];
  federates: ProgramOutcome[];
  /** The first, which the others probably follow from. */
  failure: Error | undefined;
}

function addressed(member: Member, places: Places, settings: RtiOptions): Member {
  const [program, ...args] = member.command;
  const own = Object.fromEntries(Object.entries(member.env).map(([name, value]) => [name, fillIn(value, places)]));
  const forClients = clientSettings({ ...places, hasTls: settings.tls !== undefined }, process.env, own);
  return {
    ...member,
    command: [fillIn(program, places), ...args.map((arg) => fillIn(arg, places))],
    env: { ...environmentOf(places, settings), TUTTI_NAME: member.name, ...own, ...forClients },
  };
}

/** Resolves at the first failure, or when all have ended but those in the background, if there are others. */
function endOf(endings: { member: Member; ended: Promise<Error | undefined> }[]): Promise<Error | undefined> {
  const awaited = endings.filter(({ member }) => !member.background);
  return new Promise((resolve) => {
    for (const { ended } of endings) void ended.then((failure) => failure && resolve(failure));
    void Promise.all((awaited.length > 0 ? awaited : endings).map(({ ended }) => ended)).then(() => resolve(undefined));
  });
}

/** Runs a federation to its end, or until the signal. The programs' standard output goes to `output`. */
export async function supervise(plan: RunPlan, output: Writable, signal: AbortSignal): Promise<RunOutcome> {
  const width = Math.max('rti'.length, ...plan.federates.map(({ name }) => name.length));
  const errors = new LogDestination(process.stderr);
  const printer =
    (name: string): Print =>
    (stream, lines) => {
      const text = lines.map((line) => `${name.padEnd(width)} | ${line}\n`).join('');
      (stream === 'stdout' ? output : errors).write(text);
    };
  const log = (text: string): void => printer('rti')('stderr', text.trimEnd().split('\n'));
  const aborted = once(signal, 'abort').then(() => undefined);

  const { TUTTI_TOKEN: token, TUTTI_READ_TOKEN: readToken } = process.env;
  const settings = serveSettings(RTI_DEFAULTS, { token, readToken }, plan.rti);
  const rti = await startServer(settings, {
    write: log,
    get dropped(): number {
      return errors.dropped;
    },
  });
  try {
    log(describeAddresses(rti.addresses));
    const places = placesOf(rti.addresses, settings);
    const programs = new Programs(plan.stopSeconds * 1000);
    const endings = (signal.aborted ? [] : plan.federates).map((member) => ({
      member,
      ended: programs.start(addressed(member, places, settings), printer(member.name)),
    }));
    const failure = await Promise.race([endOf(endings), aborted]);
    // The RTI stays until the last, so that a federate can resign as it stops.
    return { rti: rti.addresses, federates: await programs.stop(), failure };
  } finally {
    await rti.close();
  }
}
