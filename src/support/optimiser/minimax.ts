import { clamp } from '../math/scalar.js';
import {
  type Demands,
  flatten,
  type Knob,
  type Optimum,
  ORDER,
  type Point,
  type Rating,
  rate,
  rated,
  unitOf,
} from './demands.js';

/** A linear model of the demands. Steps on it are the inner loop of every search, so they keep to flat arrays. */
interface LinearModel {
  readonly shape: Demands;
  /** The demands where the step starts, and their slope with each knob. */
  readonly here: Float64Array;
  readonly slopes: readonly Float64Array[];
}

function predictAfter({ here, slopes }: LinearModel, changes: ArrayLike<number>): Float64Array {
  const flat = here.slice();
  for (let k = 0; k < slopes.length; k++) {
    const [slope, change] = [slopes[k], changes[k]];
    if (change !== 0) for (let i = 0; i < flat.length; i++) flat[i] += change * slope[i];
  }
  return flat;
}

/** The changes between `low` and `high` that give the least merit, by damped and projected Newton steps. */
function bestStep(model: LinearModel, low: readonly number[], high: readonly number[]) {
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

const DIFFERENCE = 4e-3;
const MAX_STEPS = 24;
/** Slopes are measured afresh once the knobs have moved by this share; until then each step corrects them. */
const STALE_AFTER = 0.12;

export type Demand<P extends Point> = (values: P) => Demands;

/**
 * Minimises the merit in a trust region: each step is the best on a linear model of every demand's components.
 * It stops when a step promises less than `enough`, or far from the demands, less than a hundredth.
 */
export function minimise<P extends Point>(
  start: P,
  knobs: readonly Knob[],
  demand: Demand<P>,
  enough = 2e-4,
): Optimum<P> {
  let shape = demand(start);
  let best = rated(start, shape);
  let [radius, travelled] = [0.2, Infinity];
  let [slopes, units]: [Float64Array[], number[]] = [[], []];
  for (let steps = 0; steps < MAX_STEPS && knobs.length > 0 && Number.isFinite(best.merit); ) {
    const [from, here] = [best, flatten(shape)];
    const moved = (changes: readonly number[]): P => {
      const values: Record<string, number | undefined> = { ...from.values };
      for (let k = 0; k < knobs.length; k++)
        values[knobs[k].key] = Number(values[knobs[k].key]) + changes[k] * units[k];
      return values as P;
    };
    if (travelled > STALE_AFTER) {
      [units, travelled] = [knobs.map((knob) => unitOf(knob, from.values)), 0];
      slopes = knobs.map((_, k) =>
        flatten(demand(moved(knobs.map((__, n) => (n === k ? DIFFERENCE : 0))))).map(
          (value, i) => (value - here[i]) / DIFFERENCE || 0,
        ),
      );
    }
    const model = { shape, here, slopes };
    const [low, high] = (['low', 'high'] as const).map((bound) =>
      knobs.map((knob, k) => clamp((knob[bound] - Number(from.values[knob.key])) / units[k], -radius, radius)),
    );
    const planned = bestStep(model, low, high);
    const promised = from.merit - planned.merit;
    if (!(promised > (from.worst > 1.5 ? 0.01 : enough)) || radius < 1e-4) return best;
    const tryOut = (changes: readonly number[]) => {
      const demands = demand(moved(changes));
      const expected = predictAfter(model, changes);
      const surprise = flatten(demands).map((value, i) => value - expected[i]);
      return { changes, demands, surprise, trial: rated(moved(changes), demands) };
    };
    let step = tryOut(planned.changes);
    if (from.merit - step.trial.merit < 0.6 * promised && Number.isFinite(step.trial.merit)) {
      // The step followed a curved valley in a straight line. Plan it again, knowing by how much it missed.
      const { surprise } = step;
      const second = tryOut(
        bestStep({ ...model, here: here.map((value, i) => value + surprise[i]) }, low, high).changes,
      );
      if (second.trial.merit < step.trial.merit) step = second;
    }
    const gain = (from.merit - step.trial.merit) / promised;
    const [reach, fresh] = [Math.max(...planned.changes.map(Math.abs)), travelled === 0];
    if (gain > 0) {
      [best, shape, steps, travelled] = [step.trial, step.demands, steps + 1, travelled + reach];
      learn(slopes, step.changes, step.surprise);
    }
    if (gain > 0.6) radius = Math.min(0.4, Math.max(radius, 2 * reach));
    else if (!fresh) travelled = Infinity;
    else if (!(gain > 0.2)) radius = reach / 2.5;
  }
  return best;
}

/** Broyden's update. */
function learn(slopes: readonly Float64Array[], changes: readonly number[], surprise: Float64Array): void {
  const squared = changes.reduce((total, change) => total + change * change, 1e-12);
  for (const [k, slope] of slopes.entries())
    for (let i = 0; i < slope.length; i++) slope[i] += (surprise[i] * changes[k]) / squared;
}
