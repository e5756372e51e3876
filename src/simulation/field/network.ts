import type { Gap } from '../../geometry/artwork.js';
import { add, bilinear, type Complex, complex, divide, multiply, ONE, subtract } from '../../support/math/complex.js';
import { MODES } from '../../synthesis/response.js';

export type Mode = (typeof MODES)[number];

/**
 * One mode of one quadrant, as the rows of a symmetric S-matrix: the feed, then each gap. Every port has the network's
 * impedance, and a gap's current counts towards +x or +y. A gap on a mirror plane is the quadrant's share of the part
 * (see `shareOf`). Where it is dead (see `isLive`), its row and column are never read.
 */
export type ModeMatrix = readonly (readonly Complex[])[];

/** As much of a gap as says how it lies to the mirror planes. */
export type GapSite = Pick<Gap, 'x0' | 'y0' | 'along'>;

export interface Ports {
  readonly impedanceOhm: number;
  readonly gaps: readonly GapSite[];
}

/** The copper without its parts. */
export interface Network extends Ports {
  readonly cellCount: number;
  /** A matrix for each of `MODES`. */
  readonly at: (frequencyHz: number) => readonly ModeMatrix[];
}

/** The mirror planes that a gap is centred on: 'x' is the plane x = 0. */
export const planesOf = ({ x0, y0 }: GapSite): ('x' | 'y')[] => [
  ...(x0 <= 0 ? (['x'] as const) : []),
  ...(y0 <= 0 ? (['y'] as const) : []),
];

/**
 * The impedance of the quadrant's share of a part, over the whole part's. A plane along the current leaves half of the
 * part's width, so twice its impedance; a plane across the current leaves half of its length, so half.
 */
export const shareOf = (gap: GapSite): number =>
  planesOf(gap).reduce((share, plane) => share * (plane === gap.along ? 0.5 : 2), 1);

/** No current runs along an electric wall, or through a magnetic one. */
export const isLive = (gap: GapSite, mode: Mode): boolean =>
  planesOf(gap).every((plane) => mode[plane] === (plane === gap.along ? -1 : 1));

/**
 * The feed's reflection in each mode, with the same part across a gap and all its mirror images. `partsOhm` has the
 * impedance of a whole part for each of the quadrant's gaps, also for one on a mirror plane.
 */
export function closeModes(
  { impedanceOhm, gaps }: Ports,
  modes: readonly ModeMatrix[],
  partsOhm: readonly Complex[],
): Complex[] {
  const loads = gaps.map((gap, n) => bilinear(divide(complex(impedanceOhm / shareOf(gap)), partsOhm[n])));
  return modes.map((matrix, mode) => {
    let open = matrix;
    for (let port = gaps.length; port > 0; port--) {
      if (isLive(gaps[port - 1], MODES[mode])) open = closePort(open, port, loads[port - 1]);
    }
    return open[0][0];
  });
}

/** The matrix of the ports before `port`, once that ends in the reflection `load`. */
function closePort(matrix: ModeMatrix, port: number, load: Complex): ModeMatrix {
  const loop = subtract(ONE, multiply(matrix[port][port], load));
  const echo = (row: readonly Complex[], column: number) =>
    divide(multiply(multiply(row[port], matrix[port][column]), load), loop);
  return matrix.slice(0, port).map((row) => row.slice(0, port).map((direct, column) => add(direct, echo(row, column))));
}
