import { circuitModelOf } from '../analysis/models.js';
import { type Model, toModes } from '../analysis/response.js';
import { drawCell } from '../couplers/draw.js';
import { read, type Values } from '../couplers/values.js';
import { argument, divide, magnitude } from '../math/complex.js';
import { leastBy } from '../math/scalar.js';
import type { Spec } from '../spec/spec.js';
import { judge, type Optimum } from '../tuning/minimax.js';
import { excessModel, offsetsBetween, type Sample } from '../tuning/space-mapping.js';
import type { Aim } from './aim.js';
import type { FieldOptions } from './field-models.js';
import { fieldModels } from './field-models.js';
import { type Goal, goalFor } from './goals.js';
import { aimTuner, bandAround, type Draft, LAVISH, nextHalfWidth } from './tune-aim.js';

const MAX_SOLUTIONS = 9;
/** The capacitors are chosen again on this many solutions, and then left alone. */
const CHOOSING = 2;

/**
 * Carries a closed-form draft over to the field solver by space mapping. Each solution shows how far the closed form is
 * out, in each mode at each frequency; the closed form, so corrected, is tuned again to give the next copper to solve.
 */
export function refineForAim(spec: Spec, textbook: Values, draft: Draft, aim: Aim, options: FieldOptions): Draft {
  const tuner = aimTuner(spec, textbook, aim);
  const f0 = spec.frequencyHz;
  let { values, thrift, band } = draft;
  let goal = goalFor(spec, aim, band);
  const single = goal.frequenciesHz.length === 1;
  const span = aim.kind === 'widest' ? [0.7 * f0, 1.3 * f0] : goal.frequenciesHz;
  const fieldModelOf = fieldModels(spec, options, {
    lossless: goal.lossless,
    bandHz: single ? undefined : [Math.min(...span), Math.max(...span)],
  });
  const visited: Values[] = [];
  const truthAt = (point: Values) =>
    judge(point, goal.demand(goal.frequenciesHz.map(fieldModelOf(point)), point, drawCell(spec, point), thrift));
  const sampleAt = (point: Values): Sample<Values> => ({
    values: point,
    excess: excessOf(goal, circuitModelOf(spec, point), fieldModelOf(point)),
  });
  const results: (Optimum<Values> & Pick<Draft, 'band'>)[] = [];

  for (let round = 0; round < MAX_SOLUTIONS; round++) {
    const here = values;
    let truth = truthAt(here);
    results.push({ ...truth, band });
    const knobs = [...tuner.knobs.copper(here, 2), ...tuner.knobs.loads];
    // A capacitor is a port of the solved copper, so its own slope costs no solution.
    const nudged = knobs
      .filter(({ key }) => key.endsWith('Pf'))
      .map(({ key }) => ({ ...here, [key]: 1.03 * read(here, key) }));
    const plan = () => {
      const excess = excessModel(sampleAt(here), [...visited, ...nudged].map(sampleAt), knobs);
      // Steps that only save area are held back more each round, so that the corrections can settle.
      const drag = (point: Values) => offsetsBetween(here, point, knobs).map((offset) => offset * 0.25 * 1.5 ** round);
      const demand = tuner.demandOn(goal, thrift, excess, drag);
      const choosing = round < CHOOSING || (truth.worst > 1 && round === CHOOSING + 2);
      return choosing
        ? tuner.snapped(tuner.freely(here, demand), demand)
        : tuner.aroundParts(here, demand, band ? 1.05 : 1);
    };
    let next = plan();
    if (band && round < MAX_SOLUTIONS - 3 && (next.worst > 0.99 || next.worst < 0.88)) {
      band = bandAround(f0, nextHalfWidth(band.stopHz / f0 - 1, next.worst));
      goal = goalFor(spec, aim, band);
      [truth, next] = [{ ...truthAt(here), merit: Infinity }, plan()];
    } else if (!band && next.worst > 0.99 && thrift > LAVISH) {
      thrift = LAVISH;
      [truth, next] = [truthAt(here), plan()];
    }
    const gain = truth.merit - next.merit;
    if (gain < (band ? 0.03 : truth.worst <= 1 ? 0.002 * 1.5 ** round : Math.min(0.01, (truth.worst - 1) / 4))) break;
    if (round >= CHOOSING && next.worst > 1.25 && truth.worst < 1.3 * next.worst) break;
    visited.push(here);
    values = tuner.finished(next.values);
  }
  const met = results.filter(({ worst }) => worst <= 1);
  const best =
    met.length === 0
      ? leastBy(results, ({ worst }) => worst)
      : leastBy(met, (result) =>
          result.band ? result.band.startHz / f0 + 0.01 * result.worst : truthAt(result.values).merit,
        );
  return { values: best.values, worst: best.worst, thrift, band: best.band };
}

const excessOf = ({ frequenciesHz }: Goal, cheap: Model, dear: Model): number[] =>
  frequenciesHz.flatMap((hz) => {
    const closed = toModes(cheap(hz));
    return toModes(dear(hz)).flatMap((mode, n) => {
      const factor = divide(mode, closed[n]);
      return [Math.log(magnitude(factor)), argument(factor)];
    });
  });
