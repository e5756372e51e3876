import { dot, leastSquares } from './linear.js';

/** Levenberg-Marquardt on parameters of order one, until the root-mean-square residual is under `enough`. */
export function fitParameters(
  residualsOf: (x: readonly number[]) => number[],
  start: readonly number[],
  enough: number,
): number[] {
  let x = [...start];
  let residuals = residualsOf(x);
  let damping = 0.3;
  for (let step = 0; step < 60 && dot(residuals, residuals) > enough ** 2 * residuals.length; step++) {
    const [here, before] = [x, residuals];
    const slopes = here.map((value, k) =>
      residualsOf(here.with(k, value + 1e-5)).map((moved, i) => (before[i] - moved) / 1e-5),
    );
    for (; x === here && damping < 1e3; damping *= x === here ? 4 : 1 / 3) {
      const trial = leastSquares(slopes, damping)(before).map((change, k) => here[k] + change);
      const after = residualsOf(trial);
      if (dot(after, after) < dot(before, before)) [x, residuals] = [trial, after];
    }
    if (dot(residuals, residuals) > 0.97 * dot(before, before)) break;
  }
  return x;
}
