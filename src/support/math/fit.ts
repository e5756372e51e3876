import { dot, leastSquares } from './linear.js';

type Residuals = (x: readonly number[]) => readonly number[];

/** How fast each residual falls with each parameter. */
const slopesAt = (residualsOf: Residuals, x: readonly number[], here: readonly number[]) =>
  x.map((value, k) => residualsOf(x.with(k, value + 1e-5)).map((moved, i) => (here[i] - moved) / 1e-5));

/**
 * Levenberg-Marquardt on parameters of order one. It stops when the root-mean-square residual is under `enough`, or
 * when a step leaves more than the share `stalled` of the sum of squares.
 */
export function fitParameters(
  residualsOf: Residuals,
  start: readonly number[],
  enough: number,
  stalled = 0.97,
): number[] {
  let x = [...start];
  let residuals = residualsOf(x);
  let damping = 0.3;
  for (let step = 0; step < 60 && dot(residuals, residuals) > enough ** 2 * residuals.length; step++) {
    const [here, before] = [x, residuals];
    const slopes = slopesAt(residualsOf, here, before);
    for (; x === here && damping < 1e3; damping *= x === here ? 4 : 1 / 3) {
      const trial = leastSquares(slopes, damping)(before).map((change, k) => here[k] + change);
      const after = residualsOf(trial);
      if (dot(after, after) < dot(before, before)) [x, residuals] = [trial, after];
    }
    if (dot(residuals, residuals) > stalled * dot(before, before)) break;
  }
  return x;
}

/** The same fit, run to its minimum. */
export const minimise = (residualsOf: Residuals, start: readonly number[]): number[] =>
  fitParameters(residualsOf, start, 0, 0.9999);

/** Of the parameters at a minimum, where each residual is in units of its own deviation. */
export function covarianceAt(residualsOf: Residuals, x: readonly number[]): number[][] {
  const slopes = slopesAt(residualsOf, x, residualsOf(x));
  // The small term keeps finite the variance of a parameter that nothing depends on.
  const curvature = slopes.map((row, j) => slopes.map((column, k) => dot(row, column) + (j === k ? 1e-6 : 0)));
  const solve = leastSquares(curvature, 0);
  return x.map((_, k) => solve(x.map((_, n) => (n === k ? 1 : 0))));
}
