import type { FomSchema } from '../../fom/index.js';
import { hasCode, ignoreCodes, RtiError } from '../../proto/error.js';
import type { LogicalTime } from '../../proto/generated/common.js';
import { INTEGER_TIME, type TimeImplementation } from '../../proto/time.js';
import type { Transport } from '../../proto/transport.js';
import { checkOptions, modulesOf } from './arguments.js';
import { Federate } from './federate.js';
import type { HorizonOptions } from './horizon/horizon.js';
import type { LinkOptions } from './link.js';
import type { JoinExecutionOptions } from './services/federation.js';
import { Session } from './session.js';
import { networkTransport } from './transports/network.js';
import type { Credentials } from './transports/target.js';
import type { AnySchema, InteractionClassName } from './types.js';

const DEFAULT_ADDRESS = '127.0.0.1:15160';

export type ConnectOptions = Credentials & LinkOptions & HorizonOptions;

const CONNECT_OPTIONS = ['token', 'tls', 'connectTimeoutMs', 'maxQueuedBytes', 'horizon'] as const;
const JOIN_OPTIONS = [
  'rti',
  'federation',
  'name',
  'type',
  'fom',
  'timeImplementation',
  'lookahead',
  'constrained',
  'publish',
  ...CONNECT_OPTIONS,
] as const;

export function transportFor(rti: string | Transport | undefined, credentials: Credentials): Transport {
  return typeof rti === 'object'
    ? rti
    : networkTransport(rti ?? (process.env.TUTTI_RTI || DEFAULT_ADDRESS), credentials);
}

/**
 * Connects to an RTI through a transport or at an address, which is `TUTTI_RTI` or 127.0.0.1:15160 unless given.
 * `host:port` and `grpcs://host:port` use gRPC; `tcp://host:port`, `tls://host:port` and `unix:path` the socket lane.
 */
export async function connect<Schema extends FomSchema = AnySchema, Time extends LogicalTime = number>(
  rti?: string | Transport,
  options: ConnectOptions = {},
): Promise<Federate<Schema, Time>> {
  return openConnection(rti, checkOptions(options, CONNECT_OPTIONS));
}

/** As `connect`, for options that are part of others. */
export async function openConnection<Schema extends FomSchema, Time extends LogicalTime>(
  rti: string | Transport | undefined,
  options: ConnectOptions,
): Promise<Federate<Schema, Time>> {
  const session = new Session();
  session.horizon.isEnabled = options.horizon ?? true;
  await session.link.open(transportFor(rti, options), options);
  return new Federate(session);
}

export interface JoinOptions<Schema extends FomSchema> extends JoinExecutionOptions<Schema>, ConnectOptions {
  /** As for `connect`. */
  rti?: string | Transport | undefined;
  /** Created from `fom` if it does not exist. */
  federation: string;
  /** HLAfloat64Time unless given. */
  timeImplementation?: TimeImplementation | undefined;
  /** With a lookahead the federate regulates time. */
  lookahead?: LogicalTime | undefined;
  /** Whether it is constrained. Unless given, it is if it has a lookahead. */
  constrained?: boolean | undefined;
  /** The interaction classes that it will send. */
  publish?: readonly NoInfer<InteractionClassName<Schema>>[] | undefined;
}

export async function createAndJoin<Schema extends FomSchema>(
  federate: Federate<Schema, LogicalTime>,
  options: JoinOptions<Schema>,
): Promise<void> {
  const { federation, name, type, timeImplementation } = options;
  const fom = modulesOf(options.fom);
  // Others may create the federation, or leave and destroy it, between any two of these calls.
  for (;;) {
    try {
      await federate.joinFederationExecution(federation, { name, type, fom });
      return;
    } catch (error) {
      if (!hasCode(error, 'FederationExecutionDoesNotExist') || options.fom === undefined) throw error;
    }
    await federate
      .createFederationExecution(federation, fom, { timeImplementation })
      .catch(ignoreCodes('FederationExecutionAlreadyExists'));
  }
}

/** Connects, creates the federation if need be, joins it, and enables time management. `leave` undoes it all. */
export function join<Schema extends FomSchema = AnySchema>(
  options: JoinOptions<Schema> & { timeImplementation: 'HLAinteger64Time' },
): Promise<Federate<Schema, bigint>>;
export function join<Schema extends FomSchema = AnySchema>(options: JoinOptions<Schema>): Promise<Federate<Schema>>;
export async function join<Schema extends FomSchema>(
  options: JoinOptions<Schema>,
): Promise<Federate<Schema, LogicalTime>> {
  const { lookahead, constrained = lookahead !== undefined, publish = [] } = checkOptions(options, JOIN_OPTIONS);
  const federate = await openConnection<Schema, LogicalTime>(options.rti, options);
  try {
    await createAndJoin(federate, options);
    if ((typeof federate.time === 'bigint') !== (options.timeImplementation === INTEGER_TIME.name)) {
      const used: TimeImplementation = typeof federate.time === 'bigint' ? 'HLAinteger64Time' : 'HLAfloat64Time';
      throw new RtiError(
        'CouldNotCreateLogicalTimeFactory',
        `"${options.federation}" uses ${used}. Give that as timeImplementation.`,
      );
    }
    await Promise.all(publish.map((name) => federate.publishInteractionClass(name)));
    // Constrained first, so that a federate that joins late is handed the messages on its way to the others' time.
    if (constrained) await federate.enableTimeConstrained();
    if (lookahead !== undefined) await federate.enableTimeRegulation(lookahead);
    return federate;
  } catch (error) {
    // The first error is the one to report, and leaving closes the connection whatever happens.
    await federate.leave().catch(() => {});
    throw error;
  }
}
