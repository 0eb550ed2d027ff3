// The geometry of regions: IEEE 1516.1 clause 9.1.
import type { Handle, ObjectModel } from '../../../fom/model.js';
import type { Range } from '../../../proto/generated/common.js';
import { rangesOverlap } from '../../../proto/ranges.js';

export type Ranges = readonly Range[];

export const NO_RANGES: Ranges = [];

/** A region as it is used: where it leaves out a dimension that has a default range, it has that. */
export function realize(ranges: Ranges, defaults: Ranges): Ranges {
  if (defaults.length === 0) return ranges;
  const missing = defaults.filter((range) => !ranges.some(({ dimension }) => dimension === range.dimension));
  return [...ranges, ...missing].sort((a, b) => a.dimension - b.dimension);
}

export function overlapWith(defaults: Ranges, a: Ranges, b: Ranges): boolean {
  return rangesOverlap(realize(a, defaults), realize(b, defaults));
}

const defaultsByModel = new WeakMap<ObjectModel, Ranges>();

/** The FOM's "values when unspecified". */
export function allDefaults(model: ObjectModel): Ranges {
  let defaults = defaultsByModel.get(model);
  if (!defaults) {
    defaults = model.dimensions.flatMap(({ handle, whenUnspecified }) =>
      whenUnspecified ? [{ dimension: handle, ...whenUnspecified }] : [],
    );
    defaultsByModel.set(model, defaults);
  }
  return defaults;
}

/** Those that hold for an attribute of an object class or, if `member` is 0, for an interaction class. */
export function defaultsFor(model: ObjectModel, classHandle: Handle, member: Handle): Ranges {
  const defaults = allDefaults(model);
  if (defaults.length === 0) return defaults;
  const context = member ? model.objectClass(classHandle)?.attribute(member) : model.interactionClass(classHandle);
  return defaults.filter(({ dimension }) => context?.dimensions.includes(dimension));
}
