/** Lines beside grounded top copper, or under a grounded lid. */

import { etchedMm, profileOf, type Stack } from '../../spec/board.js';
import type { Spec } from '../../spec/spec.js';
import { onLattice } from '../../support/math/lattice.js';
import { remember } from '../../support/math/remember.js';
import { sheetCharges } from '../copper/sheet-line.js';
import { imagesOf, type Slab } from '../images.js';
import { maskedSlab } from '../solder-mask.js';
import { type Microstrip, microstripModel, scaledLine, widthFor } from './microstrip.js';

export type Surroundings = Pick<Spec, 'pourGapMm' | 'lidHeightMm'>;

/** The ground beside a line is solved this many substrate heights wide. Any more carries next to no charge. */
const GROUND_HEIGHTS = 4;

/** An even cell lacks the crowding at its edge, as if this share of it were missing. */
const EDGE_SHARE = 0.12;

/** Each cell is this many times the one before it, from an edge inwards. */
const GRADING = 3.5;

/** The bounds of `count` cells, as distances from an edge. */
function cellsFromEdge(spanMm: number, count: number): number[] {
  const lines = Array.from({ length: count }, (_, n) => spanMm / GRADING ** (count - 1 - n));
  return [-EDGE_SHARE * lines[0], ...lines];
}

/** A strip's charge at one volt, with grounded copper on both sides if there is a gap. */
function chargeOf(widthMm: number, slab: Slab, gapMm?: number): number {
  const strip = cellsFromEdge(widthMm / 2, 4).map((mm) => widthMm / 2 - mm);
  const ground =
    gapMm === undefined ? [] : cellsFromEdge(GROUND_HEIGHTS * slab.heightMm, 6).map((mm) => widthMm / 2 + gapMm + mm);
  return sheetCharges(strip.reverse(), imagesOf(slab), undefined, ground).reduce((total, charge) => total + charge);
}

/** By width: the logarithms of the capacitance with the surroundings over that without, in air and on the board. */
const gainsOf = remember((slab: Slab, lidMm?: number, gapMm?: number) => {
  const inAir = { heightMm: slab.heightMm, permittivity: 1, copperMm: slab.copperMm };
  return onLattice((widthMm) =>
    [inAir, slab].map((open) => Math.log(chargeOf(widthMm, { ...open, lidMm }, gapMm) / chargeOf(widthMm, open))),
  );
}, 64);

/** `microstripModel` under any lid, with any pour along `sides` of the line. */
export function surroundedLine(
  drawnMm: number,
  stack: Stack,
  { pourGapMm, lidHeightMm }: Surroundings,
  sides: 0 | 1 | 2,
): (frequencyHz: number) => Microstrip {
  const open = microstripModel(drawnMm, stack);
  // The etch that widens a trace widens the pour too.
  const spaceMm = sides > 0 && pourGapMm ? etchedMm(pourGapMm, { etchMm: -(stack.etchMm ?? 0) }) : undefined;
  if (!spaceMm && !lidHeightMm) return open;
  const [{ slab }, widthMm] = [maskedSlab(stack), etchedMm(drawnMm, stack)];
  const gainsWith = (gapMm?: number) => (gapMm || lidHeightMm ? gainsOf(slab, lidHeightMm, gapMm)(widthMm) : [0, 0]);
  const both = gainsWith(spaceMm && spaceMm + profileOf(stack).topNarrowerMm / 2);
  const [inAir, onBoard] = sides === 1 ? gainsWith().map((gain, n) => (gain + both[n]) / 2) : both;
  const shares = { inductance: Math.exp(-inAir), capacitance: Math.exp(onBoard) };
  return (hz) => scaledLine(open(hz), shares);
}

/** A feed or a run. With a pour it is a grounded coplanar line. */
export const feedLine = (spec: Spec, widthMm: number, stack: Stack = spec.substrate) =>
  surroundedLine(widthMm, stack, spec, 2);

/** The feed that has the ports' impedance. */
export function matchedFeed(spec: Spec): Microstrip {
  const at = (widthMm: number) => feedLine(spec, widthMm)(spec.frequencyHz);
  return at(widthFor(spec.impedanceOhm, spec.substrate, spec.frequencyHz, at));
}
