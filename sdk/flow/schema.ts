import { z } from 'zod';
import { explain, foldKeyword, keyword } from '../json/parse.js';
import { createDistribution } from '../random/index.js';
import { DISTRIBUTION_TYPES, distributionSchema } from '../random/schema.js';
import type { FlowProblem, FlowSpec, TimeSpec } from './spec.js';

const MOST_NODES = 10_000;
const MOST_EDGES = 100_000;
/** Counting the negative draws as 0 distorts a distribution little up to here. */
const MOST_NEGATIVE_SHARE = 0.01;

const duration = z.number().min(0);
const probability = z.number().min(0).max(1);
// An accent may be saved as part of its letter or apart from it. Names seed the random streams, so one form serves.
const name = z
  .string()
  .normalize()
  .max(200)
  .refine((text) => text.trim() !== '' && !/\p{Cc}/u.test(text), 'must be a name on one line');

const timeDistribution = distributionSchema.pipe(
  z.transform((spec, context) => {
    if (createDistribution(spec).cdf(-Number.EPSILON) > MOST_NEGATIVE_SHARE) {
      context.addIssue({ code: 'custom', message: 'over 1% of its draws are negative; try logNormal or gamma' });
    }
    return spec;
  }),
);

// A union would hide what is wrong inside a distribution behind "invalid input".
const time = z.custom<TimeSpec>().transform((value, context): TimeSpec => {
  const result = (typeof value === 'object' ? timeDistribution : duration).safeParse(withFoldedType(value), {
    error: explain,
  });
  for (const { message, path } of result.error?.issues ?? []) context.addIssue({ code: 'custom', message, path });
  return result.data ?? z.NEVER;
});

const routing = keyword('probability', 'shortest-queue').optional();
const common = {
  name,
  description: z.string().optional(),
  position: z.strictObject({ x: z.number(), y: z.number() }).optional(),
};
const serving = {
  ...common,
  service: time,
  units: z.int().min(0).optional(),
  preempt: z.boolean().optional(),
  overflow: name.optional(),
  routing,
};

const node = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('source'),
    ...common,
    interarrival: time.optional(),
    start: duration.optional(),
    limit: z.int().min(0).optional(),
    priority: z.number().optional(),
    routing,
  }),
  z.strictObject({ type: z.literal('server'), ...serving }),
  z.strictObject({
    type: z.literal('facility'),
    ...serving,
    discipline: keyword('fifo', 'lifo', 'priority').optional(),
    queueCapacity: z.int().min(0).optional(),
    patience: time.optional(),
  }),
  z.strictObject({
    type: z.literal('signal'),
    ...common,
    controls: z.array(name).min(1),
    green: time,
    red: time,
    units: z.int().min(1).optional(),
    initially: keyword('green', 'red').optional(),
  }),
  z.strictObject({ type: z.literal('sink'), ...common }),
]);

/** The `type` of a node or a distribution, however it was typed. */
function withFoldedType(value: unknown): unknown {
  const type = foldKeyword(field(value, 'type'));
  if (typeof type !== 'string') return value;
  return { ...(value as object), type: DISTRIBUTION_TYPES.find((known) => foldKeyword(known) === type) ?? type };
}

const flow: z.ZodType<FlowSpec> = z.strictObject({
  version: z.literal(1),
  name,
  description: z.string().optional(),
  timeUnit: name.optional(),
  until: z.number().positive().optional(),
  warmUp: duration.optional(),
  nodes: z.array(z.preprocess(withFoldedType, node)).min(1),
  transports: z.array(
    z.strictObject({ from: name, to: name, probability: probability.optional(), delay: time.optional() }),
  ),
  links: z
    .array(
      z.strictObject({
        from: name,
        model: name,
        to: name,
        probability: probability.optional(),
        delay: z.number().positive(),
      }),
    )
    .optional(),
});

function field(value: unknown, key: PropertyKey | undefined): unknown {
  return typeof value === 'object' && value !== null && key !== undefined ? Reflect.get(value, key) : undefined;
}

/** A problem of the node, transport or link at `index`, with a message that names it. */
export function problemAt(spec: unknown, list: PropertyKey, index: number, message: string): FlowProblem {
  const item = field(field(spec, list), index);
  const [nodeName, from, to] = ['name', 'from', 'to'].map((key) => field(item, key));
  if (list === 'nodes') {
    if (typeof nodeName !== 'string') return { message: `node ${index + 1}: ${message}` };
    return { node: nodeName, message: `node ${JSON.stringify(nodeName.slice(0, 200))}: ${message}` };
  }
  const kind = list === 'links' ? 'link' : 'transport';
  const hasEnds = typeof from === 'string' && typeof to === 'string';
  const place = hasEnds ? `from ${JSON.stringify(from)} to ${JSON.stringify(to)}` : index + 1;
  return { [kind]: index, message: `${kind} ${place}: ${message}` };
}

/** What makes it pointless, or too slow, to look any closer. */
function obstacleIn(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return 'a flow model must be a JSON object';
  const version = field(value, 'version');
  if (version === undefined) return 'a flow model needs "version": 1';
  if (version === '1') return 'a flow model needs "version": 1, without quotes around the number';
  if (version !== 1) return `this release reads flow models of version 1, not ${JSON.stringify(version)}`;
  for (const [list, most] of Object.entries({ nodes: MOST_NODES, transports: MOST_EDGES, links: MOST_EDGES })) {
    const items = field(value, list);
    if (Array.isArray(items) && items.length > most) return `a flow model can have at most ${most} ${list}`;
  }
  return undefined;
}

/** Checks each field by itself. */
export function checkShape(value: unknown): { spec?: FlowSpec; problems: FlowProblem[] } {
  const obstacle = obstacleIn(value);
  if (obstacle) return { problems: [{ message: obstacle }] };
  const result = flow.safeParse(value, { error: explain });
  if (result.success) return { spec: result.data, problems: [] };
  const problems = result.error.issues.map(({ path, message }) => {
    const [list, index, ...rest] = path;
    const at = (keys: PropertyKey[]): string => (keys.length > 0 ? `${keys.join('.')}: ${message}` : message);
    const isInItem = list !== undefined && typeof index === 'number';
    return isInItem ? problemAt(value, list, index, at(rest)) : { message: at(path) };
  });
  return { problems };
}
