import { clamp } from '../math/scalar.js';
import { type Demands, flatten, type Optimum, rated } from './demands.js';
import { type Knob, type Point, unitOf } from './knob.js';
import { bestStep, predictAfter } from './linear-step.js';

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
