import type { AddressInfo } from 'node:net';
import swagger from '@fastify/swagger';
import { type FastifyError, type FastifyInstance, fastify } from 'fastify';
import { RtiError } from '../../proto/error.js';
import type { Transport } from '../../proto/transport.js';
import { cannotListen, hostAndPort, type Listener } from '../listener.js';
import type { Host } from '../session/host.js';
import { tlsServerOptions } from '../session/settings.js';
import { serveConsole } from './console/routes.js';
import type { HttpExtension } from './extension.js';
import { guard } from './guard.js';
import { healthRoutes, operatorRoutes } from './routes.js';

export interface HttpOptions {
  readonly host: string;
  readonly port: number;
  readonly allowedHosts: readonly string[];
  readonly extensions: readonly HttpExtension[];
  readonly transport: Transport;
}

function statusOf(error: FastifyError): number {
  if (!(error instanceof RtiError)) return error.statusCode ?? 500;
  return error.code === 'FederationExecutionDoesNotExist' || error.code === 'NameNotFound' ? 404 : 409;
}

async function describeApi(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Tutti', version: '1' },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
  });
  app.get('/openapi.json', { config: { isPublic: true }, schema: { summary: 'This description', security: [] } }, () =>
    app.swagger(),
  );
}

export async function listenForHttp(host: Host, options: HttpOptions): Promise<Listener> {
  const { host: address, port, allowedHosts, extensions, transport } = options;
  const { settings } = host;
  const app: FastifyInstance = fastify({
    // Probes have no certificate, so the guard asks for it, and not the handshake.
    https: settings.tls ? { ...tlsServerOptions(settings.tls), rejectUnauthorized: false } : null,
    forceCloseConnections: true,
    requestTimeout: 30_000,
    // A character of a federation's name takes up to nine in a path.
    routerOptions: { maxParamLength: 9 * settings.limits.nameLength },
  });
  // Schemas describe the answers, but compiling them would slow every start.
  app.setSerializerCompiler(() => JSON.stringify);
  app.setErrorHandler((error: FastifyError, _request, reply) => {
    const status = statusOf(error);
    if (status >= 500) settings.log.error({ err: error }, 'an HTTP request met a fault in the RTI');
    reply.code(status).send({
      message: status >= 500 ? 'The request met a fault in the RTI. Its log has the details.' : error.message,
    });
  });
  guard(app, settings, [address, ...allowedHosts]);
  await describeApi(app);
  healthRoutes(app, host);
  operatorRoutes(app, host);
  serveConsole(app, host);
  for (const extend of extensions) await app.register(async (scope) => extend(scope, { transport, log: settings.log }));
  try {
    await app.listen({ host: address, port });
  } catch (error) {
    throw cannotListen('HTTP', { host: address, port }, error);
  }
  return { address: hostAndPort(address, (app.server.address() as AddressInfo).port), close: () => app.close() };
}
