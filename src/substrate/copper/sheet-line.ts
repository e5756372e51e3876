/** The cross-section of a line as the field solver has it: a few cells of even charge on a sheet. */
import { solveCharges } from '../../support/math/panels.js';
import type { Image } from '../images.js';

/** Copies of a line that stand beside it, itself among them and in mirrored pairs, each with a share of its charge. */
export type Row = readonly { readonly atMm: number; readonly share: number }[];
export const ALONE: Row = [{ atMm: 0, share: 1 }];

/** ln √(x² + z²), integrated twice along x. */
const twice = (x: number, z: number): number =>
  x === 0 && z === 0
    ? 0
    : ((x * x - z * z) * Math.log(x * x + z * z)) / 4 + (z > 0 ? x * z * Math.atan(x / z) : 0) - 0.75 * x * x;

/**
 * The charge on each cell, with its mirror image's, at a potential of 1/(2π·ε0). `lines` bound the cells from the
 * line's middle outwards, and `ground` those of grounded copper beside it.
 */
export function sheetCharges(
  lines: readonly number[],
  images: readonly Image[],
  row = ALONE,
  ground: readonly number[] = [],
): number[] {
  const felt = images.filter(({ charge }) => Math.abs(charge) > 1e-6);
  const own = felt.reduce((total, { charge }) => total + charge, 0);
  const kernel = (x: number) =>
    felt.reduce((total, { depthMm, charge }) => total + charge * twice(x, depthMm), -own * twice(x, 0));
  const all = [...lines, ...ground];
  const lower = all.map((a, i) =>
    all
      .slice(0, i + 1)
      .map((b) =>
        row.reduce((total, { atMm, share }) => total + share * (kernel(atMm + a + b) - kernel(atMm + a - b)), 0),
      ),
  );
  const ends = (i: number, j: number) => lower[Math.max(i, j)][Math.min(i, j)];
  const cells = all.slice(1).flatMap((line, n) => (n === lines.length - 1 ? [] : [[n, line - all[n]]]));
  return solveCharges(
    cells.map(([i, a]) => [
      ...cells.map(([j, b]) => (ends(i + 1, j + 1) - ends(i, j + 1) - ends(i + 1, j) + ends(i, j)) / (2 * a * b)),
      Number(i < lines.length),
    ]),
  ).slice(0, lines.length - 1);
}
