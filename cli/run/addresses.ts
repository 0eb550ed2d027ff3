// How a federate learns where its RTI is: from its environment, or from `${rti.grpc}` and the like in its arguments.
import type { Rti, RtiOptions } from '../../rti/index.js';

export const PLACEHOLDERS = ['host', 'grpc', 'grpcPort', 'hla', 'hlaPort', 'http', 'httpPort'] as const;

/** No shell has such a variable, so a script's own `${NAME}` is never touched. */
const PLACEHOLDER = /\$\{rti\.(\w*)\}/g;

export type Places = Record<(typeof PLACEHOLDERS)[number], string>;

function isPlaceholder(name: string | undefined): name is keyof Places {
  return PLACEHOLDERS.some((known) => known === name);
}

export function unknownPlaceholder(text: string): string | undefined {
  return [...text.matchAll(PLACEHOLDER)].find(([, name]) => !isPlaceholder(name))?.[0];
}

export function fillIn(text: string, places: Places): string {
  return text.replace(PLACEHOLDER, (whole, name: string) => (isPlaceholder(name) ? places[name] : whole));
}

export function placesOf({ grpc = '', hla = '', http = '' }: Rti['addresses'], { tls }: RtiOptions): Places {
  const portOf = (address: string): string => address.slice(address.lastIndexOf(':') + 1);
  const bound = grpc.slice(0, grpc.lastIndexOf(':'));
  const reachable = ['0.0.0.0', '[::]'].includes(bound) ? '127.0.0.1' : bound;
  // A certificate is made out to a name.
  const host = tls && reachable === '127.0.0.1' ? 'localhost' : reachable;
  const [grpcPort, hlaPort, httpPort] = [portOf(grpc), portOf(hla), portOf(http)];
  const at = (port: string): string => `${host}:${port}`;
  return { host, grpc: at(grpcPort), grpcPort, hla: at(hlaPort), hlaPort, http: at(httpPort), httpPort };
}

export function environmentOf(places: Places, { tls, tokens = [] }: RtiOptions): Record<string, string> {
  const token = tokens.findLast(({ role, federation }) => role !== 'read' && federation === undefined)?.token;
  return {
    TUTTI_RTI: (tls ? 'grpcs://' : '') + places.grpc,
    TUTTI_HLA: places.hla,
    TUTTI_HTTP: (tls ? 'https://' : '') + places.http,
    ...(token && { TUTTI_TOKEN: token }),
  };
}
