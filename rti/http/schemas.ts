// The JSON schemas of the HTTP API. They check requests, and make its OpenAPI description.

export function record(properties: Record<string, object>): object {
  return { type: 'object', properties, required: Object.keys(properties), additionalProperties: true };
}

export function listOf(items: object): object {
  return { type: 'array', items };
}

function orNull(schema: object): object {
  return { anyOf: [{ type: 'null' }, schema] };
}

export const TEXT = { type: 'string' };
const FLAG = { type: 'boolean' };
const COUNT = { type: 'integer' };
const TIME = { anyOf: [{ type: 'number' }, TEXT], description: 'A 64-bit integer time is a decimal string' };
const BOUND = orNull(record({ time: TIME, open: FLAG }));

const FEDERATE = record({
  handle: COUNT,
  name: TEXT,
  type: TEXT,
  time: TIME,
  regulating: FLAG,
  constrained: FLAG,
  optimistic: FLAG,
  lookahead: orNull(TIME),
  request: orNull(record({ service: TEXT, time: TIME })),
  bound: BOUND,
  galt: BOUND,
  queuedMessages: COUNT,
});

export const FEDERATION = record({
  name: TEXT,
  timeImplementation: TEXT,
  paused: FLAG,
  saving: orNull(TEXT),
  lastSave: orNull(record({ label: TEXT, failure: orNull(TEXT) })),
  objects: COUNT,
  synchronizationPoints: listOf(record({ label: TEXT, waitingFor: listOf(TEXT) })),
  federates: listOf(FEDERATE),
});

export const SAVE = record({
  file: orNull(TEXT),
  writtenAt: orNull(TEXT),
  bytes: orNull(COUNT),
  summary: orNull(
    record({
      federation: orNull(TEXT),
      label: TEXT,
      time: orNull(TIME),
      timeImplementation: TEXT,
      federates: listOf(record({ name: TEXT, type: TEXT, time: TIME })),
    }),
  ),
  problem: orNull(TEXT),
});

export const BLOCKED = record({
  federation: TEXT,
  federate: TEXT,
  cause: { type: 'string', enum: ['time', 'pause', 'start', 'synchronization', 'save', 'restore', 'reader'] },
  waitingFor: listOf(TEXT),
  rootCause: orNull(TEXT),
  deadlock: FLAG,
  explanation: TEXT,
});

export const FAILURE = record({ message: TEXT });
