/**
 * A sheet of even cells has no corners, no side walls and no crowding at its edges. Each is local to an edge, so one
 * cross-section finds them for all copper: a strip is solved in solid metal, and the sheet's edges are made to match it.
 */

import { onLattice } from '../../support/math/lattice.js';
import { influence, middleOf, type Panel, solveCharges } from '../../support/math/panels.js';
import { remember } from '../../support/math/remember.js';
import { clamp } from '../../support/math/scalar.js';
import { imagesOf, type Slab } from '../images.js';
import { ALONE, type Row, sheetCharges } from './sheet-line.js';

/** Half of a trapezoid's foot and top, and its thickness. */
export type Trapezoid = Readonly<Record<'foot' | 'top' | 'thickness', number>>;

type Point = readonly [number, number];

/** Four times as many move an edge by under 0.005 of its cell. */
const PANELS = { face: 6, side: 4 };

/** The potential of a unit charge on a solid strip that lies on a bare slab, times 2π·ε0. */
function solidPotential({ foot, top, thickness }: Trapezoid, slab: Slab, row: Row): number {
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
function receded({ foot, top, thickness }: Trapezoid, depth: number): Trapezoid {
  const slope = (foot - top) / thickness;
  const sideways = depth * Math.hypot(1, slope);
  return {
    foot: foot - sideways - depth * slope,
    top: top - sideways + depth * slope,
    thickness: thickness - 2 * depth,
  };
}

/** The cell along an edge. */
export interface EdgeCell {
  readonly cellMm: number;
  /** Whether it reaches the middle of its trace. */
  readonly halved: boolean;
  /** To the copper that it faces. */
  readonly spaceMm: number;
}

export interface EdgeModel {
  /** How far the edge is moved out, for the currents and for the charges. */
  readonly currentShiftMm: (edge: EdgeCell) => number;
  readonly chargeShiftMm: (edge: EdgeCell) => number;
  /** The cell's resistance, over what it would have with an even current on both faces. */
  readonly crowding: (edge: EdgeCell) => number;
}

/** The usual mesh's narrowest trace is this many edge cells wide. */
export const CELLS_ACROSS = 6.25;

/** The strip that stands for an edge: its width, and the bounds of its cells from the middle out to an edge that has moved. */
export function stripOf(cell: number, halved: boolean) {
  const width = cell * (halved ? 2 : CELLS_ACROSS);
  return { width, linesWith: (shift: number) => [0, ...(halved ? [] : [width / 2 - cell]), width / 2 + shift * cell] };
}

/** The shift, in cells, at which `miss` is zero. */
export function shiftWhere(miss: (shift: number) => number): number {
  let [before, missBefore, now] = [0, miss(0), 0.15];
  for (let step = 0; step < 12 && Math.abs(now - before) > 1e-5; step++) {
    const missNow = miss(now);
    const next = clamp(now - (missNow * (now - before)) / (missNow - missBefore), -0.8, 4);
    [before, missBefore, now] = [now, missNow, next];
  }
  return now;
}

/** Legs that carry opposite currents, their own width apart. The shares taper, as an endless row's sums do in the mean. */
const legsOf = (width: number): Row =>
  [0.25, -0.75, 1, -0.75, 0.25].map((share, n) => ({ atMm: 2 * width * (n - 2), share }));

/** A solid strip, and the sheet that holds the same charge: how far its edges move, in cells, and each cell's share. */
function matchStrip(cellMm: number, halved: boolean, slab: Slab, topNarrowerMm: number, amongLegs: boolean) {
  const { width, linesWith } = stripOf(cellMm, halved);
  const row = amongLegs ? legsOf(width) : ALONE;
  const top = Math.max(width / 10, (width - topNarrowerMm) / 2);
  const solid = { foot: width / 2, top, thickness: Math.max(slab.copperMm ?? 0, 1e-4 * cellMm) };
  const [potential, images] = [solidPotential(solid, slab, row), imagesOf(slab)];
  const sharesWith = (shift: number) => sheetCharges(linesWith(shift), images, row).map((charge) => charge * potential);
  const shift = shiftWhere((trial) => sharesWith(trial).reduce((miss, share) => miss + share, -1));
  return { solid, row, potential, shift, lines: linesWith(shift), shares: sharesWith(shift) };
}

/** Wheeler's rule gives the solid strip's squares per length. The edge cells are given what the middle does not have. */
function crowdingOf({ solid, row, potential, lines, shares }: ReturnType<typeof matchStrip>, slab: Slab): number {
  const depth = 1e-3 * Math.min(solid.thickness, solid.top);
  const whole = (solidPotential(receded(solid, depth), slab, row) - potential) / (2 * Math.PI * depth);
  const [edge, middle = 0] = shares.map((share, n) => share ** 2 / (4 * (lines[n + 1] - lines[n]))).reverse();
  // A cell far narrower than a sloping side can be left nothing. It has at least that side to carry its current.
  const cellMm = lines[lines.length - 1] - lines[lines.length - 2];
  return Math.max((whole - middle) / edge, cellMm / (cellMm + solid.thickness));
}

/** By the size of the cell, for a graded and a halved trace: its shift in cells, or the logarithm of its crowding. */
const tablesOf = remember((what: 'shift' | 'crowding', slab: Slab, topNarrowerMm: number, amongLegs: boolean) =>
  [false, true].map((halved) =>
    onLattice((cellMm) => {
      const strip = matchStrip(cellMm, halved, slab, topNarrowerMm, amongLegs);
      return [what === 'shift' ? strip.shift : Math.log(crowdingOf(strip, slab))];
    }),
  ),
);

/** A cell under this share of the copper's thickness is a sliver of a larger one. */
const SLIVER = 1 / 6;

/** A sheet's loss is without bound, so it is given that of this thickness. */
const THINNEST_LOSSY_MM = 1e-3;

/** The kernels hold what the ground plane does to the loss, so the strip that gives the crowding is this far above it. */
const FAR_MM = 1e3;

/** For bare copper: any cover is left out. */
export function edgeModelOf({ heightMm, permittivity, copperMm = 0 }: Slab, topNarrowerMm = 0): EdgeModel {
  const sizeOf = ({ cellMm }: EdgeCell) => Math.max(cellMm, SLIVER * copperMm);
  const reader = (what: 'shift' | 'crowding', slab: Slab, amongLegs: boolean) => {
    const tables = tablesOf(what, slab, topNarrowerMm, amongLegs);
    return (edge: EdgeCell) => tables[Number(edge.halved)](sizeOf(edge))[0];
  };
  // Whatever a trace faces carries an opposite current, be it the next leg or a ground, but may have either charge.
  const inAir = (what: 'shift' | 'crowding', slab: Omit<Slab, 'permittivity'>) => {
    const [alone, amongLegs] = [false, true].map((legs) => reader(what, { ...slab, permittivity: 1 }, legs));
    return (edge: EdgeCell) => {
      const [far, nearness] = [alone(edge), 2 / (1 + edge.spaceMm / stripOf(edge.cellMm, edge.halved).width)];
      return nearness === 0 ? far : far + nearness * (amongLegs(edge) - far);
    };
  };
  const charge = reader('shift', { heightMm, permittivity, copperMm }, false);
  const current = inAir('shift', { heightMm, copperMm });
  const crowding = inAir('crowding', { heightMm: FAR_MM, copperMm: Math.max(copperMm, THINNEST_LOSSY_MM) });
  return {
    chargeShiftMm: (edge) => sizeOf(edge) * charge(edge),
    currentShiftMm: (edge) => sizeOf(edge) * current(edge),
    crowding: (edge) => Math.exp(crowding(edge)),
  };
}
