import type { Fab } from '../../spec/board.js';
import type { Spec } from '../../spec/spec.js';
import { CORNERS, centred, inAllCorners, type Rectangle, rectangle, type Via, viasInAllCorners } from '../shapes.js';

/** An unplated hole. */
export interface Hole {
  readonly x: number;
  readonly y: number;
  readonly drillMm: number;
  /** The diameter of its opening in both masks. */
  readonly openingMm: number;
}

/** Clearance for an M2 screw, and the square that its head or washer may cover. */
const MOUNTING = { drillMm: 2.2, seatMm: 5 };

/** The board's edge, and the bands along its top and bottom that hold everything but the circuit. */
export interface Border {
  readonly outline: Rectangle;
  readonly holes: readonly Hole[];
  /** The corners round the holes, which have no copper on any layer. */
  readonly seats: readonly Rectangle[];
  /** Vias that tie the planes together, and their lands on top. */
  readonly vias: readonly Via[];
  readonly lands: readonly Rectangle[];
}

const seatMm = (fab: Fab) => Math.max(MOUNTING.seatMm, MOUNTING.drillMm + 2 * fab.edgeClearanceMm);

/** How much of each end of a band the hole and the via take. */
export const bandEndMm = ({ fab }: Spec, stitched: boolean): number => seatMm(fab) + (stitched ? 2 * fab.viaPadMm : 0);

export const upToTenth = (mm: number): number => Math.ceil(mm * 10 - 1e-6) / 10;

/** Bands that start at ±`band.y`, end at ±`band.x`, and have at least `band.heightMm` for the legend. */
export function drawBorder(
  { fab }: Spec,
  band: { readonly x: number; readonly y: number; readonly heightMm: number },
  stitched: boolean,
): Border {
  const [seat, pad] = [seatMm(fab), fab.viaPadMm];
  const { x } = band;
  const y = upToTenth(band.y + Math.max(seat, band.heightMm, 2 * pad + fab.edgeClearanceMm));
  const { drillMm } = MOUNTING;
  const vias = stitched ? [{ x: x - seat - pad, y: y - fab.edgeClearanceMm - pad, drillMm: fab.viaDrillMm }] : [];
  return {
    outline: rectangle(-x, -y, x, y),
    holes: CORNERS.map(([sx, sy]) => ({
      x: sx * (x - seat / 2),
      y: sy * (y - seat / 2),
      drillMm,
      openingMm: drillMm + 2 * fab.maskExpansionMm,
    })),
    seats: inAllCorners([rectangle(x - seat, y - seat, x, y)]),
    vias: viasInAllCorners(vias),
    lands: inAllCorners(vias.map((via) => centred(via.x, via.y, pad, pad))),
  };
}
