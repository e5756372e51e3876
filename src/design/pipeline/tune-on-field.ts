/**
 * Carries a closed-form tuning over to the field solver by space mapping. The closed form is aligned with a solution and
 * tuned again, which gives the next copper to solve. Most steps use a coarse mesh; the last use the fine one.
 */

import { drawCell } from '../../geometry/coupler/draw.js';
import type { Values } from '../../geometry/coupler/values.js';
import { COARSE } from '../../simulation/field/problem.js';
import { toAdjustments } from '../../simulation/models/closed-form.js';
import { type Prediction, predict } from '../../simulation/predict.js';
import { type Complex, divide, multiply } from '../../support/math/complex.js';
import { remember } from '../../support/math/remember.js';
import { leastBy } from '../../support/math/scalar.js';
import { rated } from '../../support/optimiser/demands.js';
import { correctionsAt, type Mapping, movedTo, offsetsBetween } from '../../support/optimiser/space-mapping.js';
import { fromModes, type Model, type Response, toModes } from '../../synthesis/response.js';
import { bandAround, overBand } from './aim.js';
import { align } from './align.js';
import { fieldModels } from './field-models.js';
import { goalFor, goalWithYield } from './goals.js';
import { FREEDOM } from './knobs.js';
import type { Plan } from './plan.js';
import { readyToDraw } from './start.js';
import { isShort, LEAST_AREA_WEIGHT, nextHalfWidth, type Tuning, tunerOf, wantedBy } from './tune-closed-form.js';

const MAX_FINE = 4;
/** Coarse steps before the first fine solution, and between later ones. */
const MAX_STEPS = { first: 12, later: 4 };
/** A step of more than this share of any dimension outruns what the last solution can tell. */
const STRIDE = 0.25;
/** The widest band is cut to this share at a time, until it leaves the margin that a yield calls for. */
const NARROWING = 0.92;
/** A design that meets its aim is solved again only for a gain of about 4 % in area. */
const WORTH_A_SOLUTION = 0.002;

export interface FieldOptions {
  /** Called before each field solution. */
  readonly onSolve?: () => void;
  /** Factors on the four modes' reflections that carry the model's result over to another simulator's. */
  readonly correction?: (frequencyHz: number) => readonly Complex[];
}

/** The tuning, and the fine mesh's prediction for its copper. */
export function tuneOnField(plan: Plan, from: Tuning, { onSolve, correction }: FieldOptions): [Tuning, Prediction] {
  const { spec, aim } = plan;
  const [tuner, f0, onTarget] = [tunerOf(plan), spec.frequencyHz, aim.kind === 'target'];
  let { areaWeight, band, wantedPf } = from;
  let values: Values = aim.yield ? { ...from.values, sigmas: from.sigmas ?? 0 } : from.values;
  const goalAt = (here: Values, adjustments?: readonly number[]) => {
    const aimed = overBand(aim, band);
    const known = { adjustments: adjustments && toAdjustments(adjustments), corrections: from.corrections };
    return aimed.yield
      ? goalWithYield({ ...plan, aim: aimed }, aimed.yield.criteria, here, known)
      : goalFor(plan, band);
  };
  let goal = goalAt(values);
  const span = band ? [0.7 * f0, 1.3 * f0] : goal.frequenciesHz;
  const bandHz = span.length > 1 ? ([Math.min(...span), Math.max(...span)] as const) : undefined;
  const corrected = (model: Model): Model =>
    correction ? (hz) => fromModes(toModes(model(hz)).map((mode, n) => multiply(mode, correction(hz)[n]))) : model;
  const coarseModels = fieldModels(spec, { lossless: goal.lossless, bandHz }, COARSE, onSolve);
  const coarse = (point: Values) => corrected(coarseModels(point));
  const predicted = remember((point: Values) => {
    onSolve?.();
    return predict(spec, point);
  });
  const fine = ({ sigmas: _, ...point }: Values) => corrected(predicted(point).atEdges ?? predicted(point).model);

  /** The coarse mesh's response, times what the fine one differed by where it was last asked. */
  let anchor: Values | undefined;
  const respond = (point: Values): Response[] =>
    goal.frequenciesHz.map((hz) => {
      if (!anchor) return coarse(point)(hz);
      const [rough, exact] = [coarse(anchor)(hz), fine(anchor)(hz)].map(toModes);
      return fromModes(toModes(coarse(point)(hz)).map((mode, n) => multiply(mode, divide(exact[n], rough[n]))));
    });
  const rate = (point: Values, responses = respond(point)) =>
    rated(point, goal.demand(responses, point, drawCell(spec, point), areaWeight));
  let mapping: Mapping<Values> | undefined;

  /** The next copper to solve, on the closed form as it is aligned at `here`. `boldness` falls as steps should get shorter. */
  function nextFrom(here: Values, boldness: number, choosing: boolean) {
    const knobs = [...tuner.knobs.copper(here, FREEDOM.lastResort), ...tuner.knobs.loads];
    const earlier = mapping && correctionsAt(mapping, here);
    const { adjustments, factors } = align(spec, here, goal.frequenciesHz, respond(here), earlier);
    goal = goalAt(here, adjustments);
    const known = mapping
      ? movedTo(mapping, here, adjustments, knobs)
      : { base: here, corrections: adjustments, slopes: new Map() };
    mapping = known;
    const drag = (point: Values) =>
      offsetsBetween(here, point, knobs).map((share) => (share * (1 + (share / STRIDE) ** 2)) / boldness);
    const alignmentAt = (point: Values) => ({ adjustments: correctionsAt(known, point), factors });
    const demand = tuner.demandOn(goal, areaWeight, alignmentAt, drag);
    const keep = () => tuner.aroundParts(here, demand, band ? 1.05 : 1);
    if (tuner.knobs.stocks.length === 0) return keep();
    const kept = choosing ? undefined : keep();
    if (kept && kept.worst <= Math.max(goal.good, onTarget ? 1 : 0)) return kept;
    // The value that the copper wants is that for the widths that were asked for.
    const { seriesWidthMm, shuntWidthMm, padExtensionMm } = plan.start;
    const free = tuner.freely(onTarget ? { ...here, seriesWidthMm, shuntWidthMm, padExtensionMm } : here, demand);
    const best = tuner.snapped(free, demand);
    wantedPf = wantedBy(plan, free, best);
    return kept && kept.merit <= best.merit ? kept : best;
  }

  /** Steps until there is nothing more to gain, and leaves `values` at the best point that it came by. */
  function descend(steps: number, settling: boolean): number {
    let visited = [values];
    for (let step = 0, changes = 0, lost = 0; step < steps; step++) {
      const next = nextFrom(values, settling ? 1.5 : 10 / 1.25 ** step, !settling && step < 6);
      const now = rate(values);
      const near = !onTarget && now.worst < 2 && changes < 4 && step < steps - 2;
      if (band && near && aim.yield && isShort(plan, next, goal.good)) {
        band = bandAround(f0, NARROWING * (band.stopHz / f0 - 1));
        [goal, changes] = [goalAt(values), changes + 1];
        continue;
      }
      if (band && near && !aim.yield && (next.worst > goal.good || (next.worst < 0.88 && !settling))) {
        band = bandAround(f0, nextHalfWidth(band.stopHz / f0 - 1, next.worst));
        [goal, changes] = [goalAt(values), changes + 1];
        continue;
      }
      if (!band && near && isShort(plan, next, goal.good - 0.01) && areaWeight > LEAST_AREA_WEIGHT) {
        [areaWeight, changes] = [Math.max(LEAST_AREA_WEIGHT, areaWeight / 3), changes + 1];
        continue;
      }
      const shortfall = now.worst - goal.good;
      const enough =
        band || onTarget ? 0.02 : shortfall < -0.01 ? WORTH_A_SOLUTION : Math.min(0.01, (shortfall + 0.02) / 4);
      lost = next.worst > goal.lost && next.worst > 0.8 * now.worst ? lost + 1 : 0;
      if (now.merit - next.merit < enough || lost > 1) break;
      values = readyToDraw(spec, next.values);
      visited = [...visited, values];
    }
    const best = leastBy(
      visited.map((point) => rate(point)),
      ({ merit }) => merit,
    );
    values = best.values;
    return best.worst;
  }

  const results: Tuning[] = [];
  for (let round = 0; round < MAX_FINE; round++) {
    const expected = descend(round === 0 ? MAX_STEPS.first : MAX_STEPS.later, round > 0);
    if (values === anchor) break;
    const { worst } = rate(values, goal.frequenciesHz.map(fine(values)));
    const { sigmas, ...drawn } = values;
    results.push({ values: drawn, worst, areaWeight, band, sigmas, wantedPf });
    if (worst <= goal.good || expected > goal.lost) break;
    anchor = values;
  }
  const best = leastBy(results, ({ worst }) => worst);
  return [best, predicted(best.values)];
}
