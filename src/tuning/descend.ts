import { leastSquares } from '../math/linear.js';
import { clamp } from '../math/scalar.js';

/** Named values. Every knob's key is among them. */
export type Point = Readonly<Partial<Record<string, number>>>;

/** A value that may move. */
export interface Knob<Key extends string = string> {
  readonly key: Key;
  readonly low: number;
  readonly high: number;
  /** Its natural size: steps and finite differences are shares of this. */
  readonly span: number;
  /** Where there are more knobs than conditions, the more willing ones move further. */
  readonly willingness: number;
  /** Whether a cheaper model's slope is a fair first guess for it. */
  readonly guided?: boolean;
}

export interface Trial<P extends Point = Point> {
  readonly values: P;
  readonly residual: readonly number[];
  readonly error: number;
}

/** Analyses the nearest values that it can. Its error is infinite if there are none. */
export type Evaluate<P extends Point> = (values: P) => Trial<P>;

/** The residual's rate of change with each value. */
export type Slopes = Map<string, number[]>;

/** Residuals are scaled so that this is well inside any model's accuracy, and `NEAR` is within the linear range. */
export const CONVERGED = 0.012;
const NEAR = 0.3;
const MAX_STEPS = 24;
const DIFFERENCE = 0.02;

export function slopeAt<P extends Point>(at: Trial<P>, { key, span, high }: Knob, evaluate: Evaluate<P>): number[] {
  const value = Number(at.values[key]);
  const step = (value + DIFFERENCE * span > high ? -1 : 1) * DIFFERENCE * span;
  const moved = evaluate({ ...at.values, [key]: value + step });
  return at.residual.map((residual, i) => (Number.isFinite(moved.error) ? (moved.residual[i] - residual) / step : 0));
}

/** The least change of the knobs, within their bounds, that the slopes say would cancel the residual. */
export function planStep(at: Trial, knobs: readonly Knob[], slopes: Slopes, damping = 1e-3) {
  const changes = knobs.map(() => 0);
  const slope = knobs.map(({ key }) => slopes.get(key) ?? at.residual.map(() => 0));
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
      const value = Number(at.values[knobs[k].key]);
      changes[k] = clamp(value + wanted[n] * unit(k), knobs[k].low, knobs[k].high) - value;
      return Math.abs(wanted[n] - changes[k] / unit(k));
    });
    const worst = Math.max(...overshoot);
    if (!(worst > 1e-9)) break;
    free = free.filter((_, n) => overshoot[n] < worst);
  }
  return { changes, error: Math.hypot(...remaining()) };
}

export interface Stopping {
  /** The error at which a descent stops. */
  readonly enough?: number;
  /** It gives up once fresh slopes say that the error cannot be brought under this. */
  readonly wanted?: number;
  /** Whether it ends where it would have to measure the slopes. */
  readonly briefly?: boolean;
}

/**
 * Broyden's method with a step limit. It starts from whatever slopes it is given, learns from each step, and measures
 * them afresh only when a step disappoints, since each measurement may be dear.
 */
export function descend<P extends Point>(
  start: Trial<P>,
  knobs: readonly Knob[],
  slopes: Slopes,
  evaluate: Evaluate<P>,
  { enough = CONVERGED, wanted = Infinity, briefly }: Stopping = {},
): Trial<P> {
  let best = start;
  let limit = 0.2;
  let forgave = false;
  let measuredAt: Trial | undefined;
  const measure = () => {
    for (const knob of knobs) slopes.set(knob.key, slopeAt(best, knob, evaluate));
    measuredAt = best;
  };
  for (let step = 0, setbacks = 0; step < MAX_STEPS && best.error > enough && setbacks < 3; step++) {
    if (measuredAt === best && best.error > wanted && planStep(best, knobs, slopes).error > wanted) break;
    const { changes, error: expected } = planStep(best, knobs, slopes, limit < 0.1 ? 0.05 * best.error : 1e-3);
    const largest = Math.max(0, ...changes.map((change, k) => Math.abs(change) / knobs[k].span));
    if (largest < 1e-5 || expected > 0.98 * best.error) {
      if (measuredAt === best || briefly) break;
      measure();
      continue;
    }
    const share = Math.min(1, limit / largest);
    const from = best;
    const moves = knobs.map(({ key }, k) => [key, Number(from.values[key]) + share * changes[k]]);
    const trial = evaluate({ ...from.values, ...Object.fromEntries(moves) });
    const wasFresh = measuredAt === from;
    if (trial.error < from.error) best = trial;
    const pleasing = from.error - trial.error > 0.3 * share * (from.error - expected);
    // Near the solution, one poor step usually means one poor slope, and the step itself has just measured it.
    const forgiven: boolean = !pleasing && !forgave && trial.error < NEAR;
    forgave ||= forgiven;
    if (pleasing || forgiven) learn(from, trial, knobs, slopes);
    else if (best.error < 2 * CONVERGED || briefly) break;
    else if (!wasFresh) measure();
    else {
      limit = Math.min(limit, largest) / 2.5;
      setbacks++;
    }
  }
  return best;
}

function learn(from: Trial, to: Trial, knobs: readonly Knob[], slopes: Slopes): void {
  const moves = knobs.map(({ key }) => Number(to.values[key]) - Number(from.values[key]));
  const slope = knobs.map(({ key }) => slopes.get(key) ?? to.residual.map(() => 0));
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
