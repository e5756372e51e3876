import { influence, middleOf, type Panel, solveCharges } from '../../support/math/panels.js';
import type { Slab } from '../images.js';
import type { Row } from './sheet-line.js';

/** Half of a trapezoid's foot and top, and its thickness. */
export type Trapezoid = Readonly<Record<'foot' | 'top' | 'thickness', number>>;

type Point = readonly [number, number];

/** Four times as many move an edge by under 0.005 of its cell. */
const PANELS = { face: 6, side: 4 };

/** The potential of a unit charge on a solid strip that lies on a bare slab, times 2π·ε0. */
export function solidPotential({ foot, top, thickness }: Trapezoid, slab: Slab, row: Row): number {
  const panels: Panel[] = [];
  const points: Point[] = [];
  // Panels shrink towards the corners, and are tested at their middles in that same measure.
  const face = (count: number, at: (share: number) => Point) => {
    const graded = (n: number) => at(Math.sin((Math.PI * n) / (2 * count)));
    for (let n = 0; n < count; n++) {
      panels.push({ from: graded(n), to: graded(n + 1) });
      points.push(graded(n + 0.5));
    }
  };
  face(PANELS.face, (share) => [foot * share, 0]);
  face(PANELS.face, (share) => [top * share, thickness]);
  face(PANELS.side, (share) => [foot + (top - foot) * share ** 2, thickness * share ** 2]);
  // A charge has an image in the slab's face, and then one for each time that its field crosses the slab and returns.
  const mirrored = (slab.permittivity - 1) / (slab.permittivity + 1);
  const [step, inGround] = [2 * slab.heightMm, mirrored ** 2 - 1];
  const echoes: number[] = [];
  for (let charge = -mirrored * inGround; Math.abs(charge) > 1e-4; charge *= -mirrored) echoes.push(charge);
  // The last stands for all that follow, so that the charge and its images add up to nothing.
  echoes.push(echoes.reduce((rest, charge) => rest - charge, mirrored - 1 - inGround));
  const potentialOf = (panel: Panel, x: number, y: number) => {
    let potential = influence(panel, [x, y])[0] + inGround * influence(panel, [x, -y - step])[0];
    if (mirrored === 0) return potential;
    const [u, v] = middleOf(panel);
    const spread = (x - u) ** 2 + (panel.to[0] - panel.from[0]) ** 2 / 12;
    for (let n = 0; n < echoes.length; n++) {
      const depth = y + v + (n + 2) * step;
      potential -= (echoes[n] * Math.log(spread + depth * depth)) / 2;
    }
    return potential - mirrored * influence(panel, [x, -y])[0];
  };
  const rows = points.map(([x, y]) => [
    ...panels.map((panel) =>
      row.reduce(
        (total, { atMm, share }) =>
          total + (share * (potentialOf(panel, atMm + x, y) + potentialOf(panel, atMm - x, y))) / 2,
        0,
      ),
    ),
    1,
  ]);
  return 1 / solveCharges(rows).reduce((total, charge) => total + charge);
}

/** With every face moved in by `depth`. */
export function receded({ foot, top, thickness }: Trapezoid, depth: number): Trapezoid {
  const slope = (foot - top) / thickness;
  const sideways = depth * Math.hypot(1, slope);
  return {
    foot: foot - sideways - depth * slope,
    top: top - sideways + depth * slope,
    thickness: thickness - 2 * depth,
  };
}
