/** The kinds of coupler that a spec leaves to choose from. */
import { loadOf } from '../couplers/loads/index.js';
import { toRadians } from '../math/scalar.js';
import { narrowestWidth } from '../pipeline/feasibility.js';
import { isOpen } from '../spec/open.js';
import { ARM_NAMES, type ArmName, isConventional, type Loading, perArm, type Spec } from '../spec/spec.js';
import { widthFor } from '../substrate/microstrip.js';
import { upToGrid } from '../substrate/textbook.js';
import { quarterWaveImpedances } from '../synthesis/synthesise.js';

/** The arms whose width the spec says nothing about. */
export const openArms = (spec: Spec): ArmName[] =>
  ARM_NAMES.filter((arm) => !(`${arm}WidthMm` in spec.fixed) && (isConventional(spec) || isOpen(spec, `arms.${arm}`)));

/** A trace that any fab holds well, and that still folds small. */
const comfortableWidth = (spec: Spec): number =>
  upToGrid(Math.max(1.5 * narrowestWidth(spec), Math.min(0.4, spec.substrate.heightMm / 4)));

/** Gives these arms the width that suits the structure: thin where they are folded or must be of high impedance. */
export function withStartingArms(spec: Spec, arms: readonly ArmName[], leastMm = 0): Spec {
  if (isConventional(spec)) return spec;
  const zq = quarterWaveImpedances(spec);
  const widthAt = (arm: ArmName, angleDeg: number) =>
    Math.max(
      narrowestWidth(spec),
      leastMm,
      upToGrid(widthFor(zq[arm] / Math.sin(toRadians(angleDeg)), spec.substrate, spec.frequencyHz)),
    );
  const width = (arm: ArmName) => {
    const plain = widthAt(arm, loadOf(spec).usualAnglesDeg[arm]);
    return spec.fold ? Math.min(plain, Math.max(leastMm, comfortableWidth(spec))) : plain;
  };
  return {
    ...spec,
    arms: perArm((arm) => (arms.includes(arm) ? { by: 'width', widthMm: width(arm) } : spec.arms[arm])),
  };
}

/** A pinned length belongs to one way of laying out the ring. */
const isRingPinned = ({ fixed }: Spec) => 'seriesLengthMm' in fixed || 'shuntLengthMm' in fixed;

/** The spec with each of these loadings, straight and folded as far as it allows, with this many sections. */
export function structuresOf(spec: Spec, loadings: readonly Loading[], sections: 1 | 2): Spec[] {
  if (sections !== (spec.sections ?? (isRingPinned(spec) ? 1 : sections))) return [];
  const folds = spec.fold === undefined && !isRingPinned(spec) ? [false, true] : [spec.fold ?? false];
  return loadings.flatMap((loading) => folds.map((fold) => ({ ...spec, loading, sections, fold })));
}

/** Every loading that the spec allows, each in the places that it allows. */
export function loadingsOf(spec: Spec): Loading[] {
  const load = loadOf(spec);
  const kinds = [...(spec.powerW ? load.sturdier() : [spec.loading]), ...load.substitutes()];
  const stated = isOpen(spec, 'loading.placement') ? undefined : load.placement;
  const all = kinds
    .flatMap((loading) => loadOf({ ...spec, loading }).relatives())
    .filter((loading) => !stated || !('placement' in loading) || loading.placement === stated);
  const keyOf = (loading: Loading) =>
    loadOf({ ...spec, loading })
      .words.specKeys()
      .join();
  return [...new Map(all.map((loading) => [keyOf(loading), loading])).values()];
}
