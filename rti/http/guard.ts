import type { TLSSocket } from 'node:tls';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { messageOf } from '../../proto/error.js';
import { isLoopback } from '../../proto/loopback.js';
import { bearerToken, type Grant } from '../session/access.js';
import type { HostSettings } from '../session/settings.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on every route that is not public. */
    grant: Grant;
  }
  interface FastifyContextConfig {
    /** The route tells nothing about any federation, and needs no token. */
    isPublic?: boolean;
  }
}

/**
 * A web page can give its own name the RTI's address, and so reach it as its own origin. Its requests then carry that
 * name. An address cannot be taken over that way, and a page has no token.
 */
function isKnownHost({ hostname }: FastifyRequest, allowedHosts: readonly string[]): boolean {
  const isAddress = /^([\d.]+|\[[\da-f:.]+\])$/i.test(hostname);
  return isAddress || isLoopback(hostname) || allowedHosts.includes(hostname.toLowerCase());
}

function isFromOtherOrigin({ headers }: FastifyRequest): boolean {
  const { origin, host } = headers;
  return origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`;
}

const PROBES = new Set<string | undefined>(['/health', '/ready']);

/** Node calls any resumed TLS 1.3 session authorized, even one that began without a certificate. */
function hasTrustedCertificate({ socket }: FastifyRequest): boolean {
  const secure = socket as TLSSocket;
  return secure.authorized && secure.getPeerCertificate()?.raw !== undefined;
}

/** Checks the certificate, host name, origin and token of every request. Only a full token may change anything. */
export function guard(app: FastifyInstance, { access, log, tls }: HostSettings, allowedHosts: readonly string[]): void {
  const allowed = allowedHosts.map((name) => name.toLowerCase());
  app.decorateRequest('grant');
  app.addHook('onRequest', async (request, reply) => {
    reply.header('x-content-type-options', 'nosniff');
    if (tls?.clientCa !== undefined && !PROBES.has(request.routeOptions.url) && !hasTrustedCertificate(request)) {
      return reply.code(403).header('connection', 'close').send({
        message:
          'This RTI needs a client certificate that its authority has signed. Set TUTTI_CLIENT_CERT and TUTTI_CLIENT_KEY.',
      });
    }
    if (isFromOtherOrigin(request))
      return reply.code(403).send({ message: 'A page of another origin may not use this RTI.' });
    if (request.routeOptions.config.isPublic) return;
    if (access.isOpen && !isKnownHost(request, allowed)) {
      return reply.code(403).send({
        message: 'The RTI does not go by that host name. Use its address, or add the name with --allow-host.',
      });
    }
    try {
      request.grant = access.authenticate(bearerToken(request.headers.authorization));
    } catch (error) {
      log.warn({ frontEnd: 'HTTP', peer: request.ip }, 'refused a token');
      return reply
        .code(401)
        .header('www-authenticate', 'Bearer')
        .send({ message: messageOf(error) });
    }
    if (request.grant.role !== 'full' && request.method !== 'GET' && request.method !== 'HEAD') {
      return reply.code(403).send({ message: 'This token is read-only.' });
    }
  });
}
