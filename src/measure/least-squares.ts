import { dot, leastSquares } from '../math/linear.js';

type Residuals = (x: readonly number[]) => readonly number[];

function slopesAt(residualsOf: Residuals, x: readonly number[], here: readonly number[]) {
  const slopes = x.map((value, k) => residualsOf(x.with(k, value + 1e-5)).map((moved, n) => (moved - here[n]) / 1e-5));
  return { slopes, curvature: slopes.map((row) => slopes.map((column) => dot(row, column))) };
}

/** Levenberg-Marquardt, run to the end, on residuals that are each in units of their own deviation. */
export function minimise(residualsOf: Residuals, start: readonly number[]): readonly number[] {
  let [x, here, damping] = [start, residualsOf(start), 1e-3];
  for (let step = 0, gain = Infinity; step < 30 && gain > 1e-3 + 1e-4 * dot(here, here); step++) {
    const { slopes, curvature } = slopesAt(residualsOf, x, here);
    const gradient = slopes.map((row) => dot(row, here));
    for (gain = 0; gain === 0 && damping < 1e4; damping *= gain > 0 ? 0.1 : 10) {
      const damped = curvature.map((row, k) => row.with(k, row[k] * (1 + damping) + 1e-9));
      const trial = leastSquares(damped, 0)(gradient).map((change, k) => x[k] - change);
      const after = residualsOf(trial);
      if (dot(after, after) < dot(here, here)) [gain, x, here] = [dot(here, here) - dot(after, after), trial, after];
    }
  }
  return x;
}

export function covarianceAt(residualsOf: Residuals, x: readonly number[]): number[][] {
  const { curvature } = slopesAt(residualsOf, x, residualsOf(x));
  const solve = leastSquares(
    curvature.map((row, k) => row.with(k, row[k] + 1e-6)),
    0,
  );
  return x.map((_, k) => solve(x.map((_, n) => (n === k ? 1 : 0))));
}
