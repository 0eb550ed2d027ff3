import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv4 } from 'node:net';
import { networkInterfaces } from 'node:os';

/** `host` is an IPv4 address: 127.0.0.1 unless given. */
export interface Endpoint {
  readonly host?: string | undefined;
  readonly port: number;
}

const LOOPBACK = '127.0.0.1';
/** Room for a burst of heartbeats, as far as the system grants it. */
const RECEIVE_BUFFER_BYTES = 4 * 2 ** 20;

function resolved({ host = LOOPBACK, port }: Endpoint, leastPort: number): { host: string; port: number } {
  const address = host === 'localhost' ? LOOPBACK : host;
  if (isIPv4(address) && Number.isInteger(port) && port >= leastPort && port <= 65_535) return { host: address, port };
  throw new RangeError(`${host}:${port} is not an IPv4 address with a port from ${leastPort} to 65535.`);
}

const isLocal = (host: string): boolean => host.startsWith('127.');
const isGroup = (host: string): boolean => /^2(2[4-9]|3\d)\./.test(host);

/** On Linux, a socket that is bound to an interface's own address gets only what is sent to that address. */
export function missesBroadcasts(host: string, interfaces = networkInterfaces()): boolean {
  return Object.values(interfaces).some((all) => all?.some(({ address, internal }) => address === host && !internal));
}

/** One UDP socket, and where its datagrams go. */
export class Network {
  onDatagram: (datagram: Buffer) => void = () => {};
  onFailure: () => void = () => {};
  readonly address: { host: string; port: number };
  readonly #sending = new Set<Promise<void>>();

  /** Rejects with a RangeError for an address that cannot be used. */
  static async open(listen: Endpoint, send: readonly Endpoint[]): Promise<Network> {
    const { host, port } = resolved(listen, 0);
    const destinations = send.map((endpoint) => resolved(endpoint, 1));
    const remote = destinations.find((destination) => !isLocal(destination.host));
    if (remote && isLocal(host)) {
      throw new RangeError(
        `${remote.host} cannot be reached from ${host}. Listen on 0.0.0.0, which also hears broadcasts.`,
      );
    }
    // On a network, the programs of one host share the exercise's port.
    const socket = createSocket({ type: 'udp4', reuseAddr: !isLocal(host) });
    try {
      await once(socket.bind(port, isGroup(host) ? undefined : host), 'listening');
      if (isGroup(host)) socket.addMembership(host);
      if (remote) socket.setBroadcast(true);
    } catch (error) {
      socket.close();
      throw new RangeError(`Cannot listen for DIS on ${host}:${port} (${(error as Error).message}).`, { cause: error });
    }
    try {
      socket.setRecvBufferSize(RECEIVE_BUFFER_BYTES);
    } catch {
      // Some systems refuse a size above their limit, where others cut it down.
    }
    return new Network(socket, host, destinations);
  }

  private constructor(
    private readonly socket: Socket,
    host: string,
    private readonly destinations: readonly { host: string; port: number }[],
  ) {
    this.address = { host, port: socket.address().port };
    socket.on('message', (datagram) => this.onDatagram(datagram));
    socket.on('error', () => this.onFailure());
  }

  send(datagram: Buffer): void {
    for (const { host, port } of this.destinations) {
      const sending = new Promise<void>((resolve) =>
        this.socket.send(datagram, port, host, (error) => {
          this.#sending.delete(sending);
          if (error) this.onFailure();
          resolve();
        }),
      );
      this.#sending.add(sending);
    }
  }

  /** After what is on its way has left. */
  async close(): Promise<void> {
    this.onDatagram = () => {};
    await Promise.all(this.#sending);
    await once(this.socket.close(), 'close');
  }
}
