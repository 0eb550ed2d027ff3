// The HTTP client of the commands that look at or steer a running RTI.
import { once } from 'node:events';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { json } from 'node:stream/consumers';
import { Option } from 'commander';
import { messageOf } from '../proto/error.js';
import { tlsFromEnvironment, tokenFrom } from '../sdk/federate/transports/target.js';
import { UsageError } from './options.js';

export interface HttpOption {
  http: string;
}

export function httpOption(): Option {
  return new Option(
    '--http <host:port>',
    "the RTI's HTTP address, after https:// if it uses TLS; TUTTI_TOKEN gives the token",
  )
    .env('TUTTI_HTTP')
    .default('127.0.0.1:15180');
}

const TIMEOUT_MS = 30_000;

/** A GET, or with a body a POST. */
export async function callApi<Answer>(
  { http }: HttpOption,
  path: string,
  body?: object,
  patience: 'short' | 'unlimited' = 'short',
): Promise<Answer> {
  const base = http.includes('://') ? http : `http://${http}`;
  if (!URL.canParse(base)) throw new UsageError(`--http must be HOST:PORT or a URL, not "${http}".`);
  const token = tokenFrom({});
  const isSecure = new URL(base).protocol === 'https:';
  const options = {
    method: body ? 'POST' : 'GET',
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body && { 'content-type': 'application/json' }),
    },
    ...(patience === 'short' && { signal: AbortSignal.timeout(TIMEOUT_MS) }),
    ...(isSecure && tlsFromEnvironment()),
  };
  let response: IncomingMessage;
  let answer: unknown;
  try {
    const request = (isSecure ? httpsRequest : httpRequest)(new URL(path, base), options);
    [response] = await once(request.end(body && JSON.stringify(body)), 'response');
    answer = await json(response);
  } catch (error) {
    throw new UsageError(
      `No RTI answered HTTP at ${http} (${messageOf(error)}). Start one with "tutti serve", or give --http HOST:PORT.`,
    );
  }
  if (response.statusCode === 200) return answer as Answer;
  throw new UsageError((answer as { message?: string }).message ?? `The RTI answered ${response.statusCode}.`);
}
