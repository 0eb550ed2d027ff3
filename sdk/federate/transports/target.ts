import { readFileSync } from 'node:fs';
import { decodeText } from '../../../fom/text.js';
import { messageOf, RtiError } from '../../../proto/error.js';

/** PEM text. */
export interface ClientTls {
  /** The authority that signed the RTI's certificate, if the system does not trust it already. */
  ca?: string | Buffer | undefined;
  /** The federate's own certificate and key, if the RTI asks for one. */
  cert?: string | Buffer | undefined;
  key?: string | Buffer | undefined;
}

export interface Credentials {
  /** `TUTTI_TOKEN` unless given. */
  token?: string | undefined;
  /** For `grpcs://` and `tls://`. Unless given, the files that `TUTTI_CA`, `TUTTI_CLIENT_CERT` and `TUTTI_CLIENT_KEY` name. */
  tls?: ClientTls | undefined;
}

/** Where an RTI is, and how to prove oneself to it. */
export interface Target {
  readonly address: string;
  readonly lane: 'grpc' | 'socket';
  readonly endpoint: { readonly host: string; readonly port: number } | { readonly path: string };
  readonly token: string;
  readonly tls: ClientTls | undefined;
}

/** A certificate or key, however an editor has saved it. Throws the cause. */
export function readPem(path: string): Buffer {
  const text = decodeText(readFileSync(path));
  // OpenSSL takes any other file for an empty list of authorities, and then trusts nobody.
  if (!text.includes('-----BEGIN ')) throw new Error('it is not in PEM, which has a "-----BEGIN" line');
  return Buffer.from(text.replace(/\r\n?/g, '\n'));
}

function fileNamedBy(variable: string): Buffer | undefined {
  const path = process.env[variable];
  try {
    return path ? readPem(path) : undefined;
  } catch (error) {
    throw new RtiError('InvalidCredentials', `Cannot read the file that ${variable} names: ${messageOf(error)}.`);
  }
}

export function tlsFromEnvironment(): ClientTls {
  return { ca: fileNamedBy('TUTTI_CA'), cert: fileNamedBy('TUTTI_CLIENT_CERT'), key: fileNamedBy('TUTTI_CLIENT_KEY') };
}

export function tokenFrom({ token = process.env.TUTTI_TOKEN ?? '' }: Credentials): string {
  if (/^[!-~]{0,1024}$/.test(token.trim())) return token.trim();
  throw new RtiError('InvalidCredentials', 'A token is at most 1,024 printable ASCII characters, with no blank.');
}

const ADDRESS = /^(?:(grpc|grpcs|tcp|tls):\/\/)?(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d+)$/i;

export function parseTarget(address: string, credentials: Credentials): Target {
  const token = tokenFrom(credentials);
  const path = /^unix:(?:\/\/)?(.+)$/.exec(address)?.[1];
  if (path) return { address, lane: 'socket', endpoint: { path }, token, tls: undefined };
  const [, scheme = credentials.tls ? 'grpcs' : 'grpc', ipv6, host = ipv6, port] = ADDRESS.exec(address) ?? [];
  if (!host || !(Number(port) >= 1 && Number(port) <= 65_535)) {
    throw new RtiError(
      'ConnectionFailed',
      `"${address}" is no address of an RTI. Give host:port, after grpcs://, tcp:// or tls:// if need be, or unix:path.`,
    );
  }
  const lane = /^grpc/i.test(scheme) ? 'grpc' : 'socket';
  const tls = /s$/i.test(scheme) ? (credentials.tls ?? tlsFromEnvironment()) : undefined;
  return { address, lane, endpoint: { host, port: Number(port) }, token, tls };
}

/** A certificate that one side rejects will be rejected again, so it is not reported as a passing failure. */
export function connectionError({ address, endpoint }: Target, detail: string): RtiError {
  const place = 'path' in endpoint ? endpoint.path : endpoint.host;
  if (/certificate|ssl|tls alert/i.test(detail.replaceAll(place, ''))) {
    return new RtiError('InvalidCredentials', `The TLS handshake with ${address} failed: ${detail}`);
  }
  return new RtiError('ConnectionFailed', `the connection to ${address} failed (${detail})`);
}
