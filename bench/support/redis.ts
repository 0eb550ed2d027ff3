import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';

export interface RedisServer {
  url: string;
  stop(): Promise<void>;
}

/** Redis takes port 0 to mean no TCP at all, so it cannot pick a port itself. */
async function freePort(): Promise<number> {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Starts the `redis-server` of the PATH on a free loopback port. It keeps nothing on disk. */
export async function startRedis(flags: readonly string[] = []): Promise<RedisServer> {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', ...flags];
  const server = spawn('redis-server', args, { cwd: tmpdir(), stdio: ['ignore', 'pipe', 'inherit'] });
  await once(server, 'spawn');
  const closed = once(server, 'close');
  for await (const line of createInterface({ input: server.stdout })) {
    if (!line.includes('Ready to accept connections')) continue;
    const stop = async (): Promise<void> => {
      server.kill('SIGKILL');
      server.stdout.destroy();
      await closed;
    };
    return { url: `redis://127.0.0.1:${port}`, stop };
  }
  throw new Error(`redis-server did not start on port ${port}`);
}
