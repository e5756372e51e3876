import type { EdgeCell } from '../../../substrate/copper/edges.js';

/** An edge's length, and for each of its ends that of the edge which meets it in an inside corner, or else zero. */
export interface Corners {
  readonly lengthMm: number;
  readonly sidesMm: readonly number[];
}

/**
 * Even currents cannot crowd into an inside corner, so they take a longer way, as if each side had lost some copper: this
 * share of the edge cell times the cells next to it. It is a property of the basis, found by refining the mesh of a
 * serpentine, as test/simulation/field/mesh.test.ts does.
 */
const LOST_SHARE = 0.29;

/** The grading makes the cell next to an edge cell about this many times its size. */
const NEXT_CELL = 4.5;

/** A corner counts by half where a side is this many cells long, so that a small step counts for little. */
const HALF_CORNER_CELLS = 4;

/** How much further an edge's currents are moved out, to give back what its corners lose. */
export function cornerShiftMm({ cellMm, halved }: EdgeCell, { lengthMm, sidesMm }: Corners, largestMm: number): number {
  const [reachMm, alongMm] = [HALF_CORNER_CELLS * cellMm, Math.min(NEXT_CELL * cellMm, largestMm)];
  const corners = sidesMm.reduce((total, sideMm) => total + sideMm / (sideMm + reachMm), 0);
  const nextMm = halved ? Math.sqrt(alongMm * cellMm) : alongMm;
  return (LOST_SHARE * corners * cellMm * nextMm) / (lengthMm + reachMm);
}
