import { leastSquares } from '../math/linear.js';
import { clamp } from '../math/scalar.js';
import type { Dimensions } from '../spec/spec.js';

export type Key = keyof Dimensions;

/** A dimension that may move. */
export interface Knob {
  readonly key: Key;
  readonly low: number;
  readonly high: number;
  /** Its natural size: steps and finite differences are shares of this. */
  readonly span: number;
  /** Where there are more knobs than conditions, the more willing ones move further. */
  readonly willingness: number;
}

export interface Trial {
  readonly dimensions: Dimensions;
  readonly residual: readonly number[];
  readonly error: number;
}

/** Analyses the nearest dimensions that can be drawn. Its error is infinite if there are none. */
export type Evaluate = (dimensions: Dimensions) => Trial;

/** The residual's rate of change with each dimension. */
export type Slopes = Map<Key, number[]>;

/** About −47 dB of leakage: well inside any model's accuracy. */
const CONVERGED = 0.012;
const NEAR = 0.3;
const MAX_STEPS = 24;
const DIFFERENCE = 0.02;

export function slopeAt(at: Trial, { key, span, high }: Knob, evaluate: Evaluate): number[] {
  const value = at.dimensions[key];
  const step = (value + DIFFERENCE * span > high ? -1 : 1) * DIFFERENCE * span;
  const moved = evaluate({ ...at.dimensions, [key]: value + step });
  return at.residual.map((residual, i) => (Number.isFinite(moved.error) ? (moved.residual[i] - residual) / step : 0));
}

/** The least change of the knobs, within their bounds, that the slopes say would cancel the residual. */
export function planStep(at: Trial, knobs: readonly Knob[], slopes: Slopes, damping = 1e-3) {
  const changes = knobs.map(() => 0);
  const slope = knobs.map(({ key }) => slopes.get(key) ?? [0, 0, 0]);
  const remaining = () =>
    at.residual.map((value, i) => changes.reduce((total, change, k) => total + change * slope[k][i], value));
  let free = knobs.map((_, k) => k);
  while (free.length > 0) {
    for (const k of free) changes[k] = 0;
    const unit = (k: number) => knobs[k].span * knobs[k].willingness;
    const wanted = leastSquares(
      free.map((k) => slope[k].map((value) => -value * unit(k))),
      damping,
    )(remaining());
    const overshoot = free.map((k, n) => {
      const value = at.dimensions[knobs[k].key];
      changes[k] = clamp(value + wanted[n] * unit(k), knobs[k].low, knobs[k].high) - value;
      return Math.abs(wanted[n] - changes[k] / unit(k));
    });
    const worst = Math.max(...overshoot);
    if (!(worst > 1e-9)) break;
    free = free.filter((_, n) => overshoot[n] < worst);
  }
  return { changes, error: Math.hypot(...remaining()) };
}

/**
 * Broyden's method with a step limit. It starts from whatever slopes it is given, learns from each step, and measures
 * them afresh only when a step disappoints, since each measurement may be a field solution.
 */
export function descend(
  start: Trial,
  knobs: readonly Knob[],
  slopes: Slopes,
  evaluate: Evaluate,
  enough = CONVERGED,
): Trial {
  let best = start;
  let limit = 0.2;
  let forgave = false;
  let measuredAt: Trial | undefined;
  const measure = () => {
    for (const knob of knobs) slopes.set(knob.key, slopeAt(best, knob, evaluate));
    measuredAt = best;
  };
  for (let step = 0, setbacks = 0; step < MAX_STEPS && best.error > enough && setbacks < 3; step++) {
    const { changes, error: expected } = planStep(best, knobs, slopes, limit < 0.1 ? 0.05 * best.error : 1e-3);
    const largest = Math.max(0, ...changes.map((change, k) => Math.abs(change) / knobs[k].span));
    if (largest < 1e-5 || expected > 0.98 * best.error) {
      if (measuredAt === best) break;
      measure();
      continue;
    }
    const share = Math.min(1, limit / largest);
    const from = best;
    const moves = knobs.map(({ key }, k) => [key, from.dimensions[key] + share * changes[k]]);
    const trial = evaluate({ ...from.dimensions, ...Object.fromEntries(moves) });
    const wasFresh = measuredAt === from;
    if (trial.error < from.error) best = trial;
    const pleasing = from.error - trial.error > 0.3 * share * (from.error - expected);
    // Near the solution, one poor step usually means one poor slope, and the step itself has just measured it.
    const forgiven: boolean = !pleasing && !forgave && trial.error < NEAR;
    forgave ||= forgiven;
    if (pleasing || forgiven) learn(from, trial, knobs, slopes);
    else if (best.error < 2 * CONVERGED) break;
    else if (!wasFresh) measure();
    else {
      limit = Math.min(limit, largest) / 2.5;
      setbacks++;
    }
  }
  return best;
}

function learn(from: Trial, to: Trial, knobs: readonly Knob[], slopes: Slopes): void {
  const moves = knobs.map(({ key }) => to.dimensions[key] - from.dimensions[key]);
  const slope = knobs.map(({ key }) => slopes.get(key) ?? [0, 0, 0]);
  const length = moves.reduce((total, move, k) => total + (move / knobs[k].span) ** 2, 0);
  const surprise = to.residual.map((value, i) =>
    moves.reduce((rest, move, k) => rest - move * slope[k][i], value - from.residual[i]),
  );
  knobs.forEach(({ key, span }, k) => {
    slopes.set(
      key,
      slope[k].map((value, i) => value + (surprise[i] * moves[k]) / (span * span * length)),
    );
  });
}
