/**
 * Neighbouring legs carry nearly equal and opposite currents at nearly one potential, so they cancel each other's
 * inductance and shield each other's capacitance. Each leg is taken as a wire with an image under it, whose radius and
 * depth give the isolated line's own constants.
 */

import { etchedMm, type Stack } from '../../../../spec/board.js';
import { hammerstadJensen } from '../../../../substrate/lines/hammerstad-jensen.js';
import { FREE_SPACE_OHM, MU0_NH_MM } from '../../../../support/math/scalar.js';
import type { Fold } from '../../../cell.js';
import { type Coupling, UNCOUPLED } from '../arms.js';

interface Wire {
  readonly radiusMm: number;
  readonly imageMm: number;
  readonly widthMm: number;
}

/** ∫∫ of 1/R, less the image's, between two parallel wires of one length, side by side. */
function overlap({ radiusMm, imageMm, widthMm }: Wire, lengthMm: number, apartMm: number): number {
  const neumann = (d: number) => 2 * (lengthMm * Math.asinh(lengthMm / d) - Math.hypot(lengthMm, d) + d);
  // Two strips are nearer on average than their centres are, the more so as their current keeps to their edges.
  const near = Math.sqrt(Math.max(radiusMm ** 2, apartMm ** 2 - widthMm ** 2 / 4));
  return neumann(near) - neumann(Math.hypot(near, imageMm));
}

/** The wires that have a line's inductance, and its capacitance, per unit length. */
function wiresOf(drawnMm: number, stack: Stack): { magnetic: Wire; electric: Wire } {
  const widthMm = etchedMm(drawnMm, stack);
  const { impedanceOhm, effectivePermittivity } = hammerstadJensen(widthMm, stack);
  const magnetic = (2 * Math.PI * impedanceOhm * Math.sqrt(effectivePermittivity)) / FREE_SPACE_OHM;
  const electric = (magnetic * (1 + stack.permittivity)) / 2 / effectivePermittivity;
  const radiusMm = (2 * stack.heightMm) / Math.sqrt(Math.expm1(2 * magnetic));
  return {
    magnetic: { widthMm, radiusMm, imageMm: 2 * stack.heightMm },
    electric: { widthMm, radiusMm, imageMm: radiusMm * Math.sqrt(Math.expm1(2 * electric)) },
  };
}

/**
 * For a folded arm `lengthMm` long. It has `rows` groups of `legs` legs, each `depthMm` long,
 * and `bends` square corners.
 */
export function legCoupling(
  widthMm: number,
  stack: Stack,
  {
    lengthMm,
    rows,
    legs,
    depthMm,
    pitchMm,
    bends,
  }: Record<'lengthMm' | 'rows' | 'legs' | 'depthMm' | 'pitchMm' | 'bends', number>,
): Coupling {
  if (legs < 2 || !(depthMm > 0)) return UNCOUPLED;
  const { magnetic, electric } = wiresOf(widthMm, stack);
  const ratio = (wire: Wire, sign: number, extra: number) => {
    let neighbours = 0;
    for (let step = 1; step < legs; step++)
      neighbours += 2 * (legs - step) * sign ** step * overlap(wire, depthMm, step * pitchMm);
    return 1 + (rows * neighbours + extra) / (2 * Math.log(Math.hypot(1, wire.imageMm / wire.radiusMm)) * lengthMm);
  };
  // A turn parts two stretches that were in line, and so loses the inductance that they shared.
  const [self, both] = [(mm: number) => overlap(magnetic, mm, 0), depthMm + pitchMm];
  const perMm = 2 * Math.log(Math.hypot(1, magnetic.imageMm / magnetic.radiusMm));
  const parted = self(depthMm) + self(pitchMm) - perMm * both;
  const cut = Math.min(0, (bends / 2) * parted);
  return { inductance: Math.max(0.1, ratio(magnetic, -1, cut)), capacitance: 1 / ratio(electric, 1, 0) };
}

/** Between the series arm's legs and the shunt arm's, in nH. Each arm's first leg runs down from the corner's level. */
export function foldsMutualNh(widthMm: number, stack: Stack, series: Fold, shunt: Fold, cornerY: number): number {
  const { magnetic } = wiresOf(widthMm, stack);
  let total = 0;
  for (let a = 0; a < Math.min(series.legs, 3); a++) {
    for (let b = Math.max(0, shunt.legs - 3); b < shunt.legs; b++) {
      const shared = (b === 0 ? cornerY : shunt.y1) - Math.max(series.y0, shunt.y0);
      const apart = shunt.firstX - b * shunt.pitchMm - (series.firstX - a * series.pitchMm);
      if (shared > 0) total += (-1) ** (a + b) * overlap(magnetic, shared, apart);
    }
  }
  return (MU0_NH_MM / (4 * Math.PI)) * total;
}
