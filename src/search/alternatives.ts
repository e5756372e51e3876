import { loadOf } from '../couplers/loads/index.js';
import { attempt, DesignError } from '../errors.js';
import { isOpen } from '../spec/open.js';
import { ARM_NAMES, isConventional, perArm, type Spec } from '../spec/spec.js';
import { synthesise } from '../synthesis/synthesise.js';
import { openArms, withStartingArms } from './structures.js';

/** Series and shunt angles, from the default arms towards the quarter wave: ever wider traces and smaller capacitors. */
// biome-ignore format: a table
const LONGER_ARMS = [[30, 45], [35, 50], [40, 55], [50, 62], [60, 70], [70, 78]] as const;

/** The spec with each length of the arms that it leaves open, the default first. */
export function withLongerArms(spec: Spec): Spec[] {
  const open = ARM_NAMES.filter((arm) => isOpen(spec, `arms.${arm}`) && !(`${arm}WidthMm` in spec.fixed));
  if (open.length === 0 || isConventional(spec)) return [spec];
  return LONGER_ARMS.map(([series, shunt]) => ({
    ...spec,
    arms: perArm((arm) => (open.includes(arm) ? { by: 'angle', angleDeg: { series, shunt }[arm] } : spec.arms[arm])),
  }));
}

/** The spec with its load fitted to the capacitance that its arms call for: a package that is made in that value. */
function withSuitedLoad(spec: Spec): Spec {
  const ideal = attempt(() => synthesise(spec));
  const loading =
    ideal instanceof DesignError ? undefined : loadOf(spec).suited?.((ideal.middle ?? ideal).capacitancePf);
  return loading ? { ...spec, loading } : spec;
}

/** The design that a spec gets when nothing stands in its way. Folded arms and two sections have default arms of their own. */
export const withDefaults = (spec: Spec): Spec =>
  withSuitedLoad(spec.fold || spec.sections === 2 ? withStartingArms(spec, openArms(spec)) : spec);
