import { clamp } from '../math/scalar.js';
import { type Demands, flatten, judge, type Optimum } from './demands.js';
import type { Knob, Point } from './descend.js';
import { bestStep, predictAfter } from './linear-step.js';

const DIFFERENCE = 4e-3;
const MAX_STEPS = 24;

/** A positive value moves by shares of itself; one that may reach zero, by shares of its span. */
export const unitOf = ({ key, low, span }: Knob, at: Point): number => (low > 0 ? Number(at[key]) : span);

/**
 * Minimises the merit in a trust region: each step is the best on a linear model of every demand's components.
 * It stops when a step promises less than `enough`, or far from the demands, less than a hundredth.
 */
export function minimise<P extends Point>(
  start: P,
  knobs: readonly Knob[],
  demand: (values: P) => Demands,
  enough = 2e-4,
): Optimum<P> {
  let shape = demand(start);
  let best = judge(start, shape);
  let radius = 0.2;
  for (let step = 0; step < MAX_STEPS && knobs.length > 0 && Number.isFinite(best.merit); step++) {
    const [from, here] = [best, flatten(shape)];
    const units = knobs.map((knob) => unitOf(knob, from.values));
    const moved = (changes: readonly number[]): P => {
      const values: Record<string, number | undefined> = { ...from.values };
      for (let k = 0; k < knobs.length; k++)
        values[knobs[k].key] = Number(values[knobs[k].key]) + changes[k] * units[k];
      return values as P;
    };
    const slopes = knobs.map((_, k) =>
      flatten(demand(moved(knobs.map((__, n) => (n === k ? DIFFERENCE : 0))))).map(
        (value, i) => (value - here[i]) / DIFFERENCE || 0,
      ),
    );
    const model = { shape, here, slopes };
    while (best === from) {
      const [low, high] = (['low', 'high'] as const).map((bound) =>
        knobs.map((knob, k) => clamp((knob[bound] - Number(from.values[knob.key])) / units[k], -radius, radius)),
      );
      const planned = bestStep(model, low, high);
      const promised = from.merit - planned.merit;
      if (!(promised > (from.worst > 1.5 ? 0.01 : enough)) || radius < 1e-4) return best;
      const tryOut = (changes: readonly number[]) => {
        const demands = demand(moved(changes));
        return { demands, trial: judge(moved(changes), demands) };
      };
      let { demands, trial } = tryOut(planned.changes);
      if (from.merit - trial.merit < 0.6 * promised && Number.isFinite(trial.merit)) {
        // The step followed a curved valley in a straight line. Plan it again, knowing by how much it missed.
        const [expected, actual] = [predictAfter(model, planned.changes), flatten(demands)];
        const second = tryOut(
          bestStep({ ...model, here: here.map((value, i) => value + actual[i] - expected[i]) }, low, high).changes,
        );
        if (second.trial.merit < trial.merit) ({ demands, trial } = second);
      }
      const gain = (from.merit - trial.merit) / promised;
      const reach = Math.max(...planned.changes.map(Math.abs));
      if (gain > 0) [best, shape] = [trial, demands];
      radius = gain > 0.6 ? Math.min(0.4, Math.max(radius, 2 * reach)) : gain > 0.2 ? radius : reach / 2.5;
    }
  }
  return best;
}
