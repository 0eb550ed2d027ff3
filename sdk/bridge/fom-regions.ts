// How a model's regions fit the FOM, of which a single event list knows nothing.
import type { Handle, ObjectModel } from '../../fom/index.js';
import { RtiError } from '../../proto/error.js';
import type { Region } from '../federate/envelope.js';
import { dimensionsOf } from './region.js';

/** Whether a region can be used where these dimensions are available. Throws if it can be used nowhere. */
function fits(model: ObjectModel, region: Region, available: readonly Handle[]): boolean {
  const used = Object.entries(region).map(([name, [, upper]]) => {
    const dimension = model.dimension(name);
    if (!dimension) throw new RtiError('InvalidDimensionHandle', `The federation's FOM has no dimension "${name}".`);
    if (upper <= dimension.upperBound) return dimension.handle;
    throw new RtiError(
      'InvalidRangeBound',
      `The FOM ends ${name} at ${dimension.upperBound}, and a region at ${upper}.`,
    );
  });
  if (!used.every((handle) => available.includes(handle))) return false;
  // The RTI would fill in the default range, and so filter otherwise than one event list does.
  const missing = available
    .map((handle) => model.dimension(handle))
    .find((it) => it?.whenUnspecified && !used.includes(it.handle));
  if (!missing) return true;
  throw new RtiError(
    'InvalidRegionContext',
    `Give the region a range of ${missing.name}, for which the FOM has a default.`,
  );
}

function misfit(region: Region, what: string): RtiError {
  return new RtiError(
    'InvalidRegionContext',
    `The FOM does not give ${what} the region's dimensions, ${dimensionsOf(region)}.`,
  );
}

export function checkInteractionRegion(model: ObjectModel, interaction: string, region: Region): void {
  if (!fits(model, region, model.interactionClass(interaction)?.dimensions ?? [])) throw misfit(region, interaction);
}

/** The attributes that hold values. */
export function valueAttributes(model: ObjectModel, objectClass: string): Handle[] {
  const handles = model.objectClass(objectClass)?.attributes.map(({ handle }) => handle) ?? [];
  return handles.filter((handle) => handle !== model.privilegeToDelete);
}

/** The attributes that the RTI can filter by the region. The rest reach every subscriber, whose bridge filters them. */
export function attributesWithin(model: ObjectModel, objectClass: string, region: Region): Handle[] {
  const declared = model.objectClass(objectClass);
  const attributes = valueAttributes(model, objectClass).filter((handle) =>
    fits(model, region, declared?.attribute(handle)?.dimensions ?? []),
  );
  if (attributes.length === 0) throw misfit(region, `any attribute of ${objectClass}`);
  return attributes;
}
