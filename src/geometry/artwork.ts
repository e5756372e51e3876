import { type Cell, mountsOf, type Run } from './cell.js';
import { drawPour, type Pour } from './pour.js';
import { heightOf, type Rectangle, type Via, widthOf } from './shapes.js';

/**
 * The bare rectangle between two pads, which a part will bridge. A gap that is centred on a mirror plane is given by
 * its half in the first quadrant, with x0 = 0 or y0 = 0.
 */
export interface Gap extends Rectangle {
  /** The way that the part's current runs. */
  readonly along: 'x' | 'y';
}

/** The first quadrant of top copper that is its own mirror image in x = 0 and in y = 0. */
export interface Artwork {
  readonly copper: readonly Rectangle[];
  /** A via may stand on a mirror plane. */
  readonly vias: readonly Via[];
  readonly gaps: readonly Gap[];
  /** The end of a feed that runs towards +x, past all other copper but a pour. */
  readonly port: { readonly x: number; readonly y: number; readonly widthMm: number };
  /** The narrowest trace, where some rectangles are only fillers. Absent: the narrowest rectangle's. */
  readonly traceMm?: number;
  /** Between the traces and a pour, and between folded legs. */
  readonly pourGapMm?: number;
  readonly legGapMm?: number;
}

export interface BoardArtwork extends Artwork {
  /** `copper` by net: what is joined to the ports, and what is grounded. */
  readonly signal: readonly Rectangle[];
  readonly grounds: readonly Rectangle[];
  /** Its copper and vias are among those above. */
  readonly pour?: Pour;
}

/** Cuts a shape that is centred on x = 0 at that plane. */
export const inQuadrant = (r: Rectangle): Rectangle => (r.x0 < 0 ? { ...r, x0: 0 } : r);

/** A board's RF copper, up to its launches. The field solvers take it as it is, and `drawLayout` mirrors it. */
export function artworkOf(cell: Cell, run?: Run): BoardArtwork {
  const [own, pour] = [[...cell.copper, ...(run?.copper ?? [])], drawPour(cell, run)];
  return {
    copper: [...own, ...(pour?.copper ?? [])],
    signal: [...cell.signal, ...(run?.copper ?? [])],
    grounds: [...cell.copper.filter((shape) => !cell.signal.includes(shape)), ...(pour?.copper ?? [])],
    vias: [...cell.vias, ...(pour?.vias ?? [])],
    gaps: mountsOf(cell).map(({ gap }) => ({ ...inQuadrant(gap), along: 'y' })),
    port: (run ?? cell).port,
    traceMm: narrowestOf(own),
    ...(cell.pour && { pour, pourGapMm: cell.pour.gapMm }),
  };
}

/**
 * The width of trace that a mesh must resolve. The field across a pour's gap needs edge cells as fine as those of a trace
 * twice as wide. The current crowds round a slot between wide legs as it does along a trace of that width.
 */
export const finestWidthMm = ({ copper, traceMm, pourGapMm = Infinity, legGapMm = Infinity }: Artwork): number =>
  Math.min(traceMm ?? narrowestOf(copper), 2 * pourGapMm, legGapMm);

/** A rectangle on a mirror plane is half of a trace. */
const narrowestOf = (copper: readonly Rectangle[]): number =>
  Math.min(...copper.flatMap((r) => [r.x0 > 0 ? widthOf(r) : 2 * r.x1, r.y0 > 0 ? heightOf(r) : 2 * r.y1]));
