// A flow model's parameters are its fields, by path: `tellers.service.mean`, `door->tellers.delay`.
import type { FlowSpec } from '../../flow/index.js';
import { ExperimentError } from '../error.js';
import { listNames } from '../names.js';
import type { Assignment } from '../run.js';

/** Fields that say which part it is, or that no run reads. */
const FIXED_FIELDS = new Set(['type', 'name', 'from', 'to', 'model', 'description', 'position']);

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** The nodes, transports and links by the start of their paths. That has the model's name only if it needs it. */
function partsOf(specs: readonly FlowSpec[]): Map<string, object> {
  const all = specs.flatMap(({ name: owner, nodes, transports, links = [] }) => [
    ...nodes.map((part) => ({ owner, name: part.name, part })),
    ...transports.map((part) => ({ owner, name: `${part.from}->${part.to}`, part })),
    ...links.map((part) => ({ owner, name: `${part.from}->${part.model}`, part })),
  ]);
  const lastOwner = new Map(all.map(({ name, owner }) => [name, owner]));
  const shared = new Set(all.filter(({ name, owner }) => lastOwner.get(name) !== owner).map(({ name }) => name));
  const seen = new Map<string, number>();
  return new Map(
    all.map(({ owner, name, part }) => {
      const path = shared.has(name) ? `${owner}.${name}` : name;
      const count = (seen.get(path) ?? 0) + 1;
      seen.set(path, count);
      return [count > 1 ? `${path}#${count}` : path, part];
    }),
  );
}

function leavesOf(path: string, value: unknown): Assignment[] {
  if (isObject(value)) return Object.entries(value).flatMap(([key, inner]) => leavesOf(`${path}.${key}`, inner));
  const isValue = typeof value === 'number' || typeof value === 'string' || typeof value === 'boolean';
  return isValue ? [[path, value]] : [];
}

function hasUnits(part: object): boolean {
  return 'service' in part || 'controls' in part;
}

export function flowDefaults(specs: readonly FlowSpec[]): Assignment[] {
  return [...partsOf(specs)].flatMap(([path, part]) =>
    Object.entries(hasUnits(part) ? { units: 1, ...part } : part)
      .filter(([field]) => !FIXED_FIELDS.has(field))
      .flatMap(([field, value]) => leavesOf(`${path}.${field}`, value)),
  );
}

interface Place {
  path: string;
  part: object;
  fields: string[];
}

function locate(parts: Map<string, object>, specs: readonly FlowSpec[], typed: string): Place {
  // As the names of a checked model are.
  const given = typed.normalize();
  const unprefixed = specs
    .filter(({ name }) => given.startsWith(`${name}.`))
    .map(({ name }) => given.slice(name.length + 1));
  for (const name of [given, ...unprefixed]) {
    // A node's name may have dots too, so the longest that fits wins.
    for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1)) {
      const part = parts.get(name.slice(0, end));
      if (!part) continue;
      const rest = end === name.length && hasUnits(part) ? 'units' : name.slice(end + 1);
      const fields = rest.split('.');
      const isSettable = /^[a-z][\w.]*$/i.test(rest) && !fields.includes('__proto__');
      if (isSettable && !FIXED_FIELDS.has(fields[0] ?? ''))
        return { path: `${name.slice(0, end)}.${rest}`, part, fields };
    }
  }
  const known = flowDefaults(specs).map(([name]) => name);
  throw new ExperimentError(`there is no parameter ${JSON.stringify(given)}; there are: ${listNames(known)}`);
}

/** Gives a function from a parameter as it was typed to its one name. */
export function flowParameterNamer(specs: readonly FlowSpec[]): (given: string) => string {
  const parts = partsOf(specs);
  return (given) => locate(parts, specs, given).path;
}

/** A copy of the models with these fields changed. It is not yet checked. */
export function withOverrides(specs: readonly FlowSpec[], overrides: readonly Assignment[]): FlowSpec[] {
  // Not `structuredClone`: two nodes that share one distribution object must each get their own.
  const copies: FlowSpec[] = JSON.parse(JSON.stringify(specs));
  const parts = partsOf(copies);
  for (const [name, value] of overrides) {
    const { part, fields } = locate(parts, copies, name);
    const last = fields.pop() ?? '';
    let target = part;
    for (const field of fields) {
      const inner: unknown = Object.hasOwn(target, field) ? Reflect.get(target, field) : undefined;
      if (inner === undefined) throw new ExperimentError(`cannot set ${name}: it has no ${field}`);
      if (!isObject(inner)) throw new ExperimentError(`cannot set ${name}: its ${field} is not a distribution`);
      target = inner;
    }
    const fits = !Array.isArray(target) || (/^\d+$/.test(last) && Number(last) < target.length);
    if (!fits) throw new ExperimentError(`cannot set ${name}: the list has no item ${last}`);
    Reflect.set(target, last, value);
  }
  return copies;
}
