import type { Spec } from '../../spec/spec.js';
import { clamp } from '../../support/math/scalar.js';
import { holeFree, type Region, regionOf, without } from '../polygons.js';
import { enclosing, grow, type Polygon, type Rectangle } from '../shapes.js';
import type { Chip, Land } from './lands.js';

/** How far an open mask is held back from the RF copper, so that it does not load the fringing fields. */
export const maskSetbackMm = ({ fab, substrate }: Spec): number =>
  Math.max(fab.maskExpansionMm, clamp(substrate.heightMm, 0.3, 1.5));

/** How much mask lies between an open window and the nearest copper of the user's. */
export const MASK_OVERLAP_MM = 0.2;

/** An opening in the top mask, less a dam round each land and each chip, and less the mask over grounded copper. */
export function withDams(
  opened: Region,
  { fab }: Spec,
  kept: {
    readonly lands: readonly Land[];
    readonly chips: readonly Chip[];
    readonly grounds: readonly Rectangle[];
  },
): Polygon[] {
  const dams = [
    ...kept.lands.map(({ opening }) => grow(opening, fab.maskWebMm)),
    ...kept.chips.map(({ signal, ground }) => grow(enclosing([signal.opening, ground.opening]), fab.maskWebMm)),
    ...kept.grounds.map((copper) => grow(copper, fab.maskExpansionMm)),
  ];
  return holeFree(without(opened, regionOf(dams)));
}
