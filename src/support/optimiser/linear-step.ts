/** The best step on a linear model of the demands. It is the inner loop of every search, so it keeps to flat arrays. */
import { clamp } from '../math/scalar.js';
import { type Demands, ORDER, type Rating, rate } from './demands.js';

export interface LinearModel {
  readonly shape: Demands;
  /** The demands where the step starts, and their slope with each knob. */
  readonly here: Float64Array;
  readonly slopes: readonly Float64Array[];
}

export function predictAfter({ here, slopes }: LinearModel, changes: ArrayLike<number>): Float64Array {
  const flat = here.slice();
  for (let k = 0; k < slopes.length; k++) {
    const [slope, change] = [slopes[k], changes[k]];
    if (change !== 0) for (let i = 0; i < flat.length; i++) flat[i] += change * slope[i];
  }
  return flat;
}

/** The changes between `low` and `high` that give the least merit, by damped and projected Newton steps. */
export function bestStep(model: LinearModel, low: readonly number[], high: readonly number[]) {
  const size = low.length;
  const at = (changes: number[]) => {
    const flat = predictAfter(model, changes);
    return { changes, flat, rating: rate(model.shape, flat) };
  };
  let best = at(low.map((least, k) => clamp(0, least, high[k])));
  let boost = 0.25;
  for (let step = 0; step < 16; step++) {
    const from = best;
    const { gradient, hessian } = curvature(model, from.flat, from.rating);
    const held = (k: number) => from.changes[k] === (gradient[k] > 0 ? low[k] : high[k]);
    for (boost = Math.max(0.1, boost / 6); boost < 1e4 && best === from; boost *= best === from ? 6 : 1) {
      const system = hessian.slice();
      // Damping that would on its own carry each value across its bounds. A value that presses on one stays there.
      for (let k = 0; k < size; k++)
        system[k * size + k] += held(k) ? 1e15 : (boost * Math.abs(gradient[k])) / (high[k] - low[k] + 1e-9) + 1e-7;
      const moves = solvePositive(system, gradient);
      const trial = at(from.changes.map((value, k) => (held(k) ? value : clamp(value - moves[k], low[k], high[k]))));
      if (trial.rating.merit < from.rating.merit) best = trial;
    }
    if (!(from.rating.merit - best.rating.merit > 1e-5)) break;
  }
  return { changes: best.changes, merit: best.rating.merit };
}

/** The merit's gradient, and a positive semidefinite form of its Hessian. */
function curvature({ shape, slopes }: LinearModel, flat: Float64Array, { levels, shares }: Rating) {
  const size = slopes.length;
  const [gradient, hessian] = [new Float64Array(size), new Float64Array(size * size)];
  const [row, relative] = [new Float64Array(size), new Float64Array(size)];
  const addOuter = (vector: Float64Array, weight: number) => {
    for (let a = 0; a < size; a++) for (let b = 0; b <= a; b++) hessian[a * size + b] += weight * vector[a] * vector[b];
  };
  const loadRow = (i: number) => {
    for (let k = 0; k < size; k++) row[k] = slopes[k][i];
  };
  let at = 0;
  for (let n = 0; n < levels.length; n++) {
    const first = at;
    at += n < shape.sizes.length ? shape.sizes[n].length : 1;
    if (shares[n] < 1e-7) continue;
    const squared = levels[n] * levels[n];
    relative.fill(0);
    for (let i = first; i < at; i++) {
      loadRow(i);
      for (let k = 0; k < size; k++) relative[k] += (flat[i] * row[k]) / squared;
      addOuter(row, shares[n] / squared);
    }
    for (let k = 0; k < size; k++) gradient[k] += shares[n] * relative[k];
    addOuter(relative, (ORDER - 2) * shares[n]);
  }
  addOuter(gradient, 1 - ORDER);
  for (; at < flat.length; at++) {
    loadRow(at);
    const isCost = at === flat.length - 1;
    for (let k = 0; k < size; k++) gradient[k] += (isCost ? 1 : 2 * flat[at]) * row[k];
    if (!isCost) addOuter(row, 2);
  }
  return { gradient, hessian };
}

/** Solves a positive definite system from its lower triangle, which it overwrites with Cholesky's factor. */
function solvePositive(matrix: Float64Array, side: Float64Array): Float64Array {
  const size = side.length;
  const x = side.slice();
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++) {
      let rest = matrix[a * size + b];
      for (let c = 0; c < b; c++) rest -= matrix[a * size + c] * matrix[b * size + c];
      matrix[a * size + b] = b < a ? rest / matrix[b * size + b] : Math.sqrt(Math.max(rest, 1e-9));
    }
    for (let c = 0; c < a; c++) x[a] -= matrix[a * size + c] * x[c];
    x[a] /= matrix[a * size + a];
  }
  for (let a = size - 1; a >= 0; a--) {
    for (let c = a + 1; c < size; c++) x[a] -= matrix[c * size + a] * x[c];
    x[a] /= matrix[a * size + a];
  }
  return x;
}
