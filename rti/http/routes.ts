import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RtiError } from '../../proto/error.js';
import type { Federation } from '../core/state.js';
import { federationStatus } from '../core/status.js';
import { abort, evict, pause, resume, save, step } from '../operations/controls.js';
import { diagnose } from '../operations/diagnosis.js';
import { restore } from '../operations/restore.js';
import { maySee } from '../session/access.js';
import type { Host } from '../session/host.js';
import { BLOCKED, FAILURE, FEDERATION, listOf, record, SAVE, TEXT } from './schemas.js';

export function visibleFederations({ core }: Host, { grant }: FastifyRequest): Federation[] {
  return [...core.federations.values()].filter(({ name }) => maySee(grant, name));
}

/** A federation that the token may not see is reported as absent. */
export function federationOf(
  { core }: Host,
  { grant, params }: FastifyRequest<{ Params: { name: string } }>,
): Federation {
  const federation = maySee(grant, params.name) ? core.federations.get(params.name) : undefined;
  if (federation) return federation;
  throw new RtiError(
    'FederationExecutionDoesNotExist',
    `There is no federation "${params.name}". "tutti status" lists them.`,
  );
}

export function healthRoutes(app: FastifyInstance, host: Host): void {
  const config = { isPublic: true };
  const answer = record({ status: TEXT });
  app.get(
    '/health',
    { config, schema: { summary: 'The process is alive', security: [], response: { 200: answer } } },
    () => ({
      status: 'ok',
    }),
  );
  app.get(
    '/ready',
    { config, schema: { summary: 'Federates can connect', security: [], response: { 200: answer, 503: answer } } },
    (_request, reply) => (host.isStopped ? reply.code(503).send({ status: 'stopping' }) : { status: 'ready' }),
  );
  app.get(
    '/metrics',
    { schema: { summary: 'Figures for Prometheus', produces: ['text/plain'] } },
    async (request, reply) => {
      const { metricsText } = await import('./metrics.js');
      reply.type('text/plain; version=0.0.4; charset=utf-8');
      return metricsText(host, visibleFederations(host, request), request.grant.federation === undefined);
    },
  );
}

export function operatorRoutes(app: FastifyInstance, host: Host): void {
  app.get(
    '/api/federations',
    {
      schema: {
        summary: 'Federations, federates and their times',
        response: { 200: record({ federations: listOf(FEDERATION) }) },
      },
    },
    (request) => ({ federations: visibleFederations(host, request).map(federationStatus) }),
  );
  app.get(
    '/api/why',
    { schema: { summary: 'Who is blocked, and by whom', response: { 200: record({ blocked: listOf(BLOCKED) }) } } },
    (request) => ({ blocked: visibleFederations(host, request).flatMap((federation) => diagnose(host, federation)) }),
  );

  app.get<{ Querystring: { federation?: string } }>(
    '/api/saves',
    {
      schema: {
        summary: 'The saves, the latest first',
        querystring: { type: 'object', properties: { federation: TEXT } },
        response: { 200: record({ saves: listOf(SAVE) }) },
      },
    },
    async ({ grant, query: { federation = grant.federation } }) => ({
      saves: federation === undefined || maySee(grant, federation) ? await host.settings.saves.list(federation) : [],
    }),
  );

  const text = { ...TEXT, minLength: 1, maxLength: host.settings.limits.nameLength };
  app.post<{ Params: { name: string }; Body: { label: string; waitSeconds: number } }>(
    '/api/federations/:name/restore',
    {
      schema: {
        summary: 'Restore a save once its federates have joined; the answer comes when they have restored',
        params: record({ name: TEXT }),
        body: {
          ...record({ label: text, waitSeconds: { type: 'number', minimum: 0, default: 30 } }),
          required: ['label'],
        },
        response: { 200: record({ name: TEXT, restored: TEXT }), 404: FAILURE, 409: FAILURE },
      },
    },
    async (request) => {
      const { params, body, grant, socket } = request;
      if (!maySee(grant, params.name)) federationOf(host, request);
      host.settings.log.info({ federation: params.name, action: 'restore', argument: body.label }, 'an operator acted');
      await restore(host, params.name, body.label, 1000 * body.waitSeconds, () => socket.destroyed);
      return { name: params.name, restored: body.label };
    },
  );

  /** Adds an action on a federation, with at most one text as its argument. It answers with the federation's status. */
  function action(
    name: string,
    summary: string,
    act: (host: Host, federation: Federation, argument: string) => void,
    argument?: string,
  ): void {
    const body = argument && { body: record({ [argument]: text }) };
    const response = { 200: FEDERATION, 404: FAILURE, 409: FAILURE };
    app.post<{ Params: { name: string }; Body: Record<string, string> }>(
      `/api/federations/:name/${name}`,
      { schema: { summary, params: record({ name: TEXT }), ...body, response } },
      (request) => {
        const federation = federationOf(host, request);
        const given = argument && request.body[argument];
        act(host, federation, given ?? '');
        host.settings.log.info({ federation: federation.name, action: name, argument: given }, 'an operator acted');
        return federationStatus(federation);
      },
    );
  }
  action('pause', 'Hold back all grants', pause);
  action('step', 'Pause, but for one round of grants', step);
  action('resume', 'End a pause', resume);
  action('save', 'Request a save; the status tells its outcome', save, 'label');
  action('abort', 'Abort a save or restore', abort);
  action('evict', 'Disconnect a federate and resign it', evict, 'federate');
}
