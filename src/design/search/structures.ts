/** The kinds of coupler that a spec leaves to choose from. */

import { loadOf } from '../../geometry/coupler/loading/index.js';
import { hasCoilFinish, withCoilFinish } from '../../spec/coils.js';
import { isOpen } from '../../spec/defaults.js';
import {
  ARM_NAMES,
  type ArmName,
  isConventional,
  type Loading,
  type Placement,
  perArm,
  type Spec,
} from '../../spec/spec.js';
import { toFlow } from '../../spec/write/keys.js';
import { widthFor } from '../../substrate/lines/microstrip.js';
import { upToGrid } from '../../substrate/textbook.js';
import { toRadians } from '../../support/math/scalar.js';
import { quarterWaveImpedances } from '../../synthesis/synthesise.js';
import type { Aim } from '../pipeline/aim.js';
import { narrowestWidth } from '../pipeline/feasibility.js';
import type { Structure } from './candidate.js';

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
export function structuresOf(spec: Spec, loadings: readonly Loading[], sections: 1 | 2, aim: Aim): Structure[] {
  if (!allowsSections(spec, sections)) return [];
  const folds = spec.fold === undefined && !isRingPinned(spec) ? [false, true] : [spec.fold ?? false];
  const all = loadings
    .flatMap((loading) => folds.map((fold) => withCoilFinish({ ...spec, loading, sections, fold })))
    .filter((each) => spec.fold || hasCoilFinish(each));
  // Inside two folded sections a load lies among the legs of both arms, which the closed form cannot foresee.
  const foreseeable = all.filter((each) => !(sections === 2 && each.fold && loadOf(each).placement === 'inside'));
  return (foreseeable.length > 0 ? foreseeable : all).map((each) => structureFor(each, aim));
}

export const allowsSections = (spec: Spec, sections: 1 | 2): boolean =>
  sections === (spec.sections ?? (isRingPinned(spec) ? 1 : sections));

/** With starting widths for the arms that the aim leaves free. */
export const structureFor = (spec: Spec, aim: Aim): Structure => ({
  spec: withStartingArms(spec, aim.freeArms, aim.leastMm),
  aim: isConventional(spec) ? { ...aim, freeArms: ARM_NAMES } : aim,
});

/**
 * The loadings of these kinds that the spec allows: first the smallest package that suits each placement, then the
 * next, as a larger package is seldom smaller on the board. Where there is a power to take, all come first.
 */
export function loadingsOf(spec: Spec, kinds: readonly Loading[], placement?: Placement): [Loading[], Loading[]] {
  const loadFor = (loading: Loading) => loadOf({ ...spec, loading });
  const relatives = kinds.flatMap((loading) => loadFor(loading).relatives());
  const all = [...new Map(relatives.map((each) => [toFlow(loadFor(each).words.specKeys()), each])).values()].filter(
    (loading) => !placement || !('placement' in loading) || loading.placement === placement,
  );
  if (spec.powerW) return [all, []];
  const nearPf = (SHORT_ARMS_SUSCEPTANCE * 1e12) / (2 * Math.PI * spec.frequencyHz * spec.impedanceOhm);
  const suited = all.filter((loading) => loadFor(loading).suits?.([nearPf]) ?? true);
  const placeOf = (loading: Loading) => `${loading.type} ${loadFor(loading).placement}`;
  const inRank = (rank: number) =>
    suited.filter(
      (loading, n) => suited.slice(0, n).filter((other) => placeOf(other) === placeOf(loading)).length === rank,
    );
  return [inRank(0), inRank(1)];
}

/** ωC·Z0 at the corners of a small coupler, on the low side. */
const SHORT_ARMS_SUSCEPTANCE = 1.9;

/** The spec's own kind of load, in every form that could take its power. */
export const ownKinds = (spec: Spec): Loading[] => (spec.powerW ? loadOf(spec).forMorePower() : [spec.loading]);

export const statedPlacement = (spec: Spec): Placement | undefined =>
  isOpen(spec, 'loading.placement') ? undefined : loadOf(spec).placement;
