// What a client says of itself when it connects: its token, its heartbeat, and which API its federate uses.
import { RtiError } from '../../proto/error.js';
import type { Access, Grant } from '../session/access.js';

export interface ConnectArguments {
  readonly credentials?: { readonly type: string; readonly data: Uint8Array };
  readonly rtiConfiguration?: { readonly additionalSettings: string };
}

/** The Evolved API has no credentials, but passes on the settings that it does not know. */
const TOKEN_SETTING = 'tutti.token';
/** The clients keep their own `FED_INT_HEART` to themselves, so a federate that lengthens it must also tell us. */
export const HEARTBEAT_SETTING = 'tutti.heartbeat';
/** A healthy client may be silent for this long, and cannot be asked for a sign of life. */
export const USUAL_HEARTBEAT_SECONDS = 60;
const MOST_HEARTBEAT_SECONDS = 3600;

function setting({ rtiConfiguration }: ConnectArguments, name: string): string | undefined {
  const lines = rtiConfiguration?.additionalSettings.split('\n').map((line) => line.trim());
  return lines?.find((line) => line.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** A count of UTF-16 units, and then those units, big-endian. */
function password({ credentials }: ConnectArguments): string | undefined {
  if (credentials?.type !== 'HLAplainTextPassword') return undefined;
  const bytes = Buffer.from(credentials.data);
  const isWhole = bytes.length >= 4 && bytes.length === 4 + 2 * bytes.readUInt32BE();
  return isWhole ? bytes.subarray(4).swap16().toString('utf16le') : undefined;
}

export function isEvolved(connect: ConnectArguments): boolean {
  return setting(connect, 'API.version') === 'IEEE 1516-2010';
}

export function heartbeatSeconds(connect: ConnectArguments): number {
  const seconds = Number(setting(connect, HEARTBEAT_SETTING) ?? USUAL_HEARTBEAT_SECONDS);
  if (seconds > 0 && seconds <= MOST_HEARTBEAT_SECONDS) return seconds;
  throw new RtiError(
    'ConnectionFailed',
    `${HEARTBEAT_SETTING} must be a number of seconds above 0, and at most ${MOST_HEARTBEAT_SECONDS}.`,
  );
}

export function authenticate(access: Access, connect: ConnectArguments): Grant {
  const token = password(connect) || setting(connect, TOKEN_SETTING);
  if (token || access.isOpen) return access.authenticate(token);
  throw new RtiError(
    'InvalidCredentials',
    `This RTI needs a token. Give it as an HLAplainTextPassword, or as the setting ${TOKEN_SETTING}=TOKEN.`,
  );
}
