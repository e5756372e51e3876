/** A spec's default design, and those that may take its place by changing only what the spec leaves open. */

import { loadOf } from '../../geometry/coupler/loading/index.js';
import { withCoilFinish } from '../../spec/coils.js';
import { isOpen } from '../../spec/defaults.js';
import { ARM_NAMES, type ArmName, isConventional, type Loading, perArm, type Spec } from '../../spec/spec.js';
import { toFlow } from '../../spec/write/keys.js';
import { microstrip } from '../../substrate/lines/microstrip.js';
import { attempt, DesignError } from '../../support/errors.js';
import { toDegrees } from '../../support/math/scalar.js';
import { quarterWaveImpedances, synthesise } from '../../synthesis/synthesise.js';
import { aimOf } from '../pipeline/aim.js';
import { narrowestWidth } from '../pipeline/feasibility.js';
import { isTunable } from '../pipeline/plan.js';
import type { Structure } from './candidate.js';
import { structureKeys } from './changes.js';
import { openArms, statedPlacement, withStartingArms } from './structures.js';

/** Series and shunt angles, from the default arms towards the quarter wave: ever wider traces and smaller capacitors. */
// biome-ignore format: a table
const LONGER_ARMS = [[30, 45], [35, 50], [40, 55], [50, 62], [60, 70], [70, 78]] as const;

/** Tuning narrows an arm to suit a part, so it starts this much over the narrowest trace. */
const ETCH_ROOM = 1.15;

/** The spec with each length of the arms that it leaves open, the default first. */
export const withLongerArms = (spec: Spec): Spec[] => withArms(spec, LONGER_ARMS);

/** The spec with each of these series and shunt angles in the arms that it leaves open, or the least that can be etched. */
function withArms(spec: Spec, anglesDeg: readonly (readonly [number, number])[]): Spec[] {
  const open = ARM_NAMES.filter((arm) => isOpen(spec, `arms.${arm}`) && !(`${arm}WidthMm` in spec.fixed));
  if (open.length === 0 || isConventional(spec)) return [spec];
  const highestOhm = microstrip(ETCH_ROOM * narrowestWidth(spec), spec.substrate, spec.frequencyHz).impedanceOhm;
  const least = (arm: ArmName) =>
    Math.min(85, Math.ceil(toDegrees(Math.asin(Math.min(1, quarterWaveImpedances(spec)[arm] / highestOhm)))));
  return anglesDeg.map(([series, shunt]) => ({
    ...spec,
    arms: perArm((arm) =>
      open.includes(arm) ? { by: 'angle', angleDeg: Math.max(least(arm), { series, shunt }[arm]) } : spec.arms[arm],
    ),
  }));
}

/** The largest capacitance of a spec's ideal circuit, if it has one. */
export function idealCapacitancePf(spec: Spec): number | undefined {
  const ideal = attempt(() => synthesise(spec));
  return ideal instanceof DesignError ? undefined : (ideal.middle ?? ideal).capacitancePf;
}

/** The spec with its load fitted to the capacitance that its arms call for: a package that is made in that value. */
function withSuitedLoad(spec: Spec): Spec {
  const capacitancePf = idealCapacitancePf(spec);
  const loading = capacitancePf === undefined ? undefined : loadOf(spec).suited?.(capacitancePf);
  return loading ? { ...spec, loading } : spec;
}

/** The design that a spec gets when nothing stands in its way. Folded arms and two sections have default arms of their own. */
export function withDefaults(given: Spec): Spec {
  const spec = given.fold && isTunable(given) ? withCoilFinish(given) : given;
  return withSuitedLoad(spec.fold || spec.sections === 2 ? withStartingArms(spec, openArms(spec)) : spec);
}

/**
 * With its own aim, and then with no yield if that has one. Stubs that have no placement go inside the ring if they fit
 * there, and otherwise outside.
 */
export const asStructures = (given: Spec): Structure[] =>
  (loadOf(given).undecided ?? [given.loading]).flatMap((loading, n, { length }) => {
    const spec = { ...given, loading };
    const { yield: demand, ...nominal } = aimOf(spec);
    const aims = demand && isTunable(spec) ? [{ ...nominal, yield: demand }, nominal] : [nominal];
    return aims.map((aim) => ({ spec, aim, onlyIfRoomy: n < length - 1 }));
  });

/** Series and shunt angles: the default, longer ones with wider traces and less loss, and last a shorter pair. */
// biome-ignore format: a table
const EVERY_ARM = [[30, 45], [40, 55], [50, 62], [60, 70], [70, 78], [22, 33]] as const;
// biome-ignore format: a table
const FEW_ARMS = [[30, 45], [45, 55], [60, 70]] as const;

/** So many other packages and placements are tried, which leaves the search time to reach stubs and bare arms. */
const MOST_RELATIVES = 8;

/** In the order in which defaults are changed: arms, package, placement, then stubs, then no loading. The default comes first. */
export function variantsOf(spec: Spec): Spec[] {
  const [load, plain, stated] = [loadOf(spec), withDefaults(spec), statedPlacement(spec)];
  const armed = (loading: Loading, angles: Parameters<typeof withArms>[1]) =>
    [{ ...spec, loading }, ...withArms({ ...spec, loading }, angles)].map(withDefaults);
  const relatives = [...(spec.powerW ? load.forMorePower() : []), ...(load.undecided ? [] : load.relatives())].filter(
    (loading) => !stated || loadOf({ ...spec, loading }).placement === stated,
  );
  // A pin belongs to one kind of load.
  const substitutes = Object.keys(spec.fixed).every((key) => key.startsWith('feed')) ? load.substitutes() : [];
  const own = armed(spec.loading, EVERY_ARM);
  const [related, others] = [relatives.slice(0, MOST_RELATIVES), substitutes].map((list) =>
    list.flatMap((loading) => armed(loading, FEW_ARMS)),
  );
  const lowYield = load.hasLowYield?.(idealCapacitancePf(plain) ?? Infinity);
  const all = [plain, ...(lowYield ? [...others, ...own, ...related] : [...own, ...related, ...others])];
  const keys = all.map((variant) => toFlow(structureKeys(variant)));
  return all.filter((_, n) => keys.indexOf(keys[n]) === n);
}
