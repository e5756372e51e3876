import { dot, leastSquares } from '../math/linear.js';
import { clamp } from '../math/scalar.js';
import type { Knob, Point } from './descend.js';

/** What is asked of a point. Every number in it must vary smoothly with the knobs. */
export interface Demands {
  /** Vectors that should be no longer than 1. */
  readonly sizes: readonly (readonly number[])[];
  /** Values that should be no more than 1. */
  readonly ceilings: readonly number[];
  /** What is made least once those hold: `cost`, plus the sum of the squares of `squares`. */
  readonly cost: number;
  readonly squares: readonly number[];
  /** A demand that is met by this much is pressed no further: 1 to meet them all cheaply, 0 to meet them best. */
  readonly floor: number;
}

export interface Optimum<P extends Point> {
  readonly values: P;
  /** The largest size or ceiling. */
  readonly worst: number;
  /** The logarithm of a smooth maximum of the demands, plus the cost. */
  readonly merit: number;
}

/** The smooth maximum is the norm of this order. Near 1 it leaves the binding demands a margin of about a tenth. */
const ORDER = 40;
const DIFFERENCE = 4e-3;
const MAX_STEPS = 30;

const flatten = ({ sizes, ceilings, squares, cost }: Demands): number[] => [
  ...sizes.flat(),
  ...ceilings,
  ...squares,
  cost,
];

/** The merit of demands that are laid out like `shape`, and each demand's share in the smooth maximum. */
function rate(shape: Demands, flat: readonly number[]) {
  const levels: number[] = [];
  let at = 0;
  for (const { length } of shape.sizes) {
    let squared = 0;
    for (const end = at + length; at < end; at++) squared += flat[at] * flat[at];
    levels.push(Math.sqrt(squared));
  }
  for (const end = at + shape.ceilings.length; at < end; at++) levels.push(Math.max(0, flat[at]));
  const worst = Math.max(...levels);
  const top = Math.max(worst, shape.floor, 1e-9);
  const weights = levels.map((level) => (level > 0.5 * top ? (level / top) ** ORDER : 0));
  const total = weights.reduce((sum, weight) => sum + weight, (shape.floor / top) ** ORDER);
  let merit = Math.log(top) + Math.log(total) / ORDER + flat[flat.length - 1];
  for (; at < flat.length - 1; at++) merit += flat[at] * flat[at];
  return { merit, worst, levels, shares: weights.map((weight) => weight / total) };
}

export function judge<P extends Point>(values: P, demands: Demands): Optimum<P> {
  const { merit, worst } = rate(demands, flatten(demands));
  return Number.isFinite(merit) ? { values, merit, worst } : { values, merit: Infinity, worst: Infinity };
}

/** A positive value moves by shares of itself; one that may reach zero, by shares of its span. */
export const unitOf = ({ key, low, span }: Knob, at: Point): number => (low > 0 ? Number(at[key]) : span);

/** Minimises the merit in a trust region: each step is the best on a linear model of every demand's components. */
export function minimise<P extends Point>(
  start: P,
  knobs: readonly Knob[],
  demand: (values: P) => Demands,
  enough = 1e-4,
): Optimum<P> {
  let demands = demand(start);
  let best = judge(start, demands);
  let radius = 0.2;
  for (let step = 0; step < MAX_STEPS && knobs.length > 0 && Number.isFinite(best.merit); step++) {
    const [from, shape, here] = [best, demands, flatten(demands)];
    const units = knobs.map((knob) => unitOf(knob, from.values));
    const moved = (changes: readonly number[]): P => ({
      ...from.values,
      ...Object.fromEntries(knobs.map(({ key }, k) => [key, Number(from.values[key]) + changes[k] * units[k]])),
    });
    const slopes = knobs.map((_, k) =>
      flatten(demand(moved(knobs.map((__, n) => (n === k ? DIFFERENCE : 0))))).map(
        (value, i) => (value - here[i]) / DIFFERENCE || 0,
      ),
    );
    const after = (changes: readonly number[]) =>
      here.map((value, i) => changes.reduce((sum, change, k) => sum + change * slopes[k][i], value));
    while (best === from) {
      const bounds = knobs.map(({ key, low, high }, k) =>
        [low, high].map((bound) => clamp((bound - Number(from.values[key])) / units[k], -radius, radius)),
      );
      const planned = solveLinear(shape, here, slopes, bounds);
      const promised = from.merit - planned.merit;
      if (!(promised > enough) || radius < 1e-4) return best;
      let values = moved(planned.changes);
      let found = demand(values);
      let trial = judge(values, found);
      if (from.merit - trial.merit < 0.5 * promised && Number.isFinite(trial.merit)) {
        // The step followed a curved valley in a straight line. Plan it again, knowing by how much it missed.
        const [expected, actual] = [after(planned.changes), flatten(found)];
        const mended = moved(
          solveLinear(
            shape,
            here.map((value, i) => value + actual[i] - expected[i]),
            slopes,
            bounds,
          ).changes,
        );
        const second = demand(mended);
        if (judge(mended, second).merit < trial.merit) [values, found, trial] = [mended, second, judge(mended, second)];
      }
      const gain = (from.merit - trial.merit) / promised;
      const reach = Math.max(...planned.changes.map(Math.abs));
      if (gain > 0) [best, demands] = [trial, found];
      radius = gain > 0.6 ? Math.min(0.4, Math.max(radius, 2 * reach)) : gain > 0.2 ? radius : reach / 2.5;
    }
  }
  return best;
}

/** The best changes within their bounds on the linear model, by projected Newton steps. */
function solveLinear(
  shape: Demands,
  here: readonly number[],
  slopes: readonly (readonly number[])[],
  bounds: readonly (readonly number[])[],
) {
  const rows = here.map((_, i) => slopes.map((slope) => slope[i]));
  const modelAt = (changes: readonly number[]) => {
    const flat = here.map((value, i) => value + dot(rows[i], changes));
    return { changes, flat, ...rate(shape, flat) };
  };
  let best = modelAt(bounds.map(([low, high]) => clamp(0, low, high)));
  for (let step = 0; step < 20; step++) {
    const from = best;
    const { gradient, hessian } = curvature(shape, from, rows);
    const free = gradient.flatMap((slope, k) => (from.changes[k] === bounds[k][slope > 0 ? 0 : 1] ? [] : [k]));
    // Damping that would on its own carry each value to the edge of its bounds.
    const damping = free.map((k) => Math.abs(gradient[k]) / (bounds[k][1] - bounds[k][0] + 1e-9) + 1e-9);
    for (let boost = 0.25; boost < 1e5 && best === from && free.length > 0; boost *= 6) {
      const columns = free.map((k, n) =>
        free.map((other, m) => hessian[k][other] + (n === m ? boost * damping[n] : 0)),
      );
      const moves = leastSquares(columns, 1e-12)(free.map((k) => -gradient[k]));
      const trial = modelAt(
        from.changes.map((value, k) => clamp(value + (moves[free.indexOf(k)] ?? 0), bounds[k][0], bounds[k][1])),
      );
      if (trial.merit < from.merit) best = trial;
    }
    if (!(from.merit - best.merit > 2e-6)) break;
  }
  return best;
}

/** The merit's gradient, and a positive semidefinite form of its Hessian. */
function curvature(
  shape: Demands,
  { flat, levels, shares }: ReturnType<typeof rate> & { flat: number[] },
  rows: readonly (readonly number[])[],
) {
  const gradient = rows[0].map(() => 0);
  const hessian = gradient.map(() => gradient.map(() => 0));
  const addOuter = (vector: readonly number[], weight: number) => {
    for (let a = 0; a < vector.length; a++)
      for (let b = 0; b < vector.length; b++) hessian[a][b] += weight * vector[a] * vector[b];
  };
  const addTo = (vector: readonly number[], weight: number) => {
    for (let a = 0; a < vector.length; a++) gradient[a] += weight * vector[a];
  };
  let at = 0;
  levels.forEach((level, n) => {
    const [first, end] = [at, at + (shape.sizes[n]?.length ?? 1)];
    at = end;
    if (shares[n] < 1e-9) return;
    const relative = gradient.map(() => 0);
    for (let i = first; i < end; i++) {
      for (let k = 0; k < relative.length; k++) relative[k] += (flat[i] * rows[i][k]) / (level * level);
      addOuter(rows[i], shares[n] / (level * level));
    }
    addTo(relative, shares[n]);
    addOuter(relative, (ORDER - 2) * shares[n]);
  });
  addOuter([...gradient], 1 - ORDER);
  for (; at < flat.length - 1; at++) {
    addTo(rows[at], 2 * flat[at]);
    addOuter(rows[at], 2);
  }
  addTo(rows[at], 1);
  return { gradient, hessian };
}
