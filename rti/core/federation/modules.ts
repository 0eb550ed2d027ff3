import type { ObjectModel } from '../../../fom/model.js';
import type { FomModule } from '../../../proto/generated/common.js';
import { fomLimits, type Limits } from '../limits.js';

/** The model with a call's modules, and a warning for its reply if they contradict the standard. */
export function addModules(
  known: ObjectModel,
  modules: readonly FomModule[],
  limits: Limits,
): { model: ObjectModel; warning?: string } {
  const overruled: string[] = [];
  const model = known.extend(modules, fomLimits(limits), (warning) => overruled.push(warning));
  if (overruled.length === 0) return { model };
  const more = overruled.length > 1 ? '; "tutti fom check" lists more' : '';
  return { model, warning: `the standard's own data types stand, although ${overruled[0]}${more}` };
}
