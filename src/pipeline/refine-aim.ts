/**
 * Carries a closed-form draft over to the field solver by space mapping. The closed form is aligned with a solution and
 * tuned again, which gives the next copper to solve. The coarse mesh does the travelling, and the fine one is asked only
 * where that has settled.
 */
import { fromModes, type Response, toModes } from '../analysis/response.js';
import { drawCell } from '../couplers/draw.js';
import { loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import { divide, multiply } from '../math/complex.js';
import { leastBy } from '../math/scalar.js';
import type { Spec } from '../spec/spec.js';
import { judge } from '../tuning/demands.js';
import { correctionsAt, type Mapping, movedTo, offsetsBetween } from '../tuning/space-mapping.js';
import type { Aim } from './aim.js';
import { align } from './align.js';
import { type FieldOptions, fieldModels } from './field-models.js';
import { goalFor } from './goals.js';
import { aimTuner, bandAround, type Draft, LAVISH, nextHalfWidth } from './tune-aim.js';

const COARSE = 0.5;
const MAX_FINE = 4;
/** Coarse steps before the first fine solution, and between later ones. */
const MAX_STEPS = { first: 12, later: 4 };
/** Past this, a design is too far from its demands for the fine mesh to change the verdict. */
const LOST = 1.25;
/** A step of more than this share of any dimension outruns what the last solution can tell. */
const STRIDE = 0.25;

export function refineForAim(spec: Spec, textbook: Values, draft: Draft, aim: Aim, options: FieldOptions): Draft {
  const tuner = aimTuner(spec, textbook, aim);
  const f0 = spec.frequencyHz;
  let { values, thrift, band } = draft;
  let goal = goalFor(spec, aim, band);
  const span = band ? [0.7 * f0, 1.3 * f0] : goal.frequenciesHz;
  const how = {
    lossless: goal.lossless,
    bandHz: span.length > 1 ? ([Math.min(...span), Math.max(...span)] as const) : undefined,
  };
  const fine = fieldModels(spec, options, how);
  const coarse = fieldModels(spec, options, { ...how, refinement: COARSE * loadOf(spec).refinement });
  /** Between the goal's frequencies, two sections ripple a little higher. */
  const safe = spec.sections === 2 ? 0.965 : 0.99;

  /** The coarse mesh's response, times what the fine one differed by where it was last asked. */
  let anchor: Values | undefined;
  const respond = (point: Values): Response[] =>
    goal.frequenciesHz.map((hz) => {
      if (!anchor) return coarse(point)(hz);
      const [rough, exact] = [coarse(anchor)(hz), fine(anchor)(hz)].map(toModes);
      return fromModes(toModes(coarse(point)(hz)).map((mode, n) => multiply(mode, divide(exact[n], rough[n]))));
    });
  const rated = (point: Values, responses = respond(point)) =>
    judge(point, goal.demand(responses, point, drawCell(spec, point), thrift));
  let mapping: Mapping<Values> | undefined;

  /** The next copper to solve, on the closed form as it is aligned at `here`. `patience` falls as steps should get shorter. */
  function plan(here: Values, patience: number, choosing: boolean) {
    const knobs = [...tuner.knobs.copper(here, 2), ...tuner.knobs.loads];
    const { adjustments, factors } = align(
      spec,
      here,
      goal.frequenciesHz,
      respond(here),
      mapping && correctionsAt(mapping, here),
    );
    const known = mapping
      ? movedTo(mapping, here, adjustments, knobs)
      : { base: here, corrections: adjustments, slopes: new Map() };
    mapping = known;
    const drag = (point: Values) =>
      offsetsBetween(here, point, knobs).map((share) => (share * (1 + (share / STRIDE) ** 2)) / patience);
    const demand = tuner.demandOn(
      goal,
      thrift,
      (point) => ({ adjustments: correctionsAt(known, point), factors }),
      drag,
    );
    const kept = tuner.aroundParts(here, demand, band ? 1.05 : 1);
    if (tuner.knobs.stocks.length === 0 || !(choosing || kept.worst > safe)) return kept;
    return leastBy([kept, tuner.snapped(tuner.freely(here, demand), demand)], ({ merit }) => merit);
  }

  /** Steps until there is nothing more to gain, and leaves `values` at the best point that it came by. */
  function travel(steps: number, settling: boolean): number {
    let visited = [values];
    for (let step = 0, changes = 0, lost = 0; step < steps; step++) {
      const now = rated(values);
      const next = plan(values, settling ? 1.5 : 10 / 1.25 ** step, !settling && step < 6);
      const near = now.worst < 2 && changes < 4 && step < steps - 2;
      if (band && near && (next.worst > safe || (next.worst < 0.88 && !settling))) {
        band = bandAround(f0, nextHalfWidth(band.stopHz / f0 - 1, next.worst));
        [goal, changes] = [goalFor(spec, aim, band), changes + 1];
        continue;
      }
      // Near the edge of what can be had, a little margin costs much area, and thrift would tip the design over it.
      if (!band && near && next.worst > safe - 0.01 && thrift > LAVISH) {
        [thrift, changes] = [Math.max(LAVISH, thrift / 3), changes + 1];
        continue;
      }
      const enough = band ? 0.02 : now.worst < safe - 0.01 ? 0.0015 : Math.min(0.01, (now.worst - safe + 0.02) / 4);
      lost = next.worst > LOST && next.worst > 0.8 * now.worst ? lost + 1 : 0;
      if (now.merit - next.merit < enough || lost > 1) break;
      values = tuner.finished(next.values);
      visited = [...visited, values];
    }
    const best = leastBy(
      visited.map((point) => rated(point)),
      ({ merit }) => merit,
    );
    values = best.values;
    return best.worst;
  }

  const results: Draft[] = [];
  for (let round = 0; round < MAX_FINE; round++) {
    const expected = travel(round === 0 ? MAX_STEPS.first : MAX_STEPS.later, round > 0);
    if (values === anchor) break;
    if (round === 0 && expected > LOST) return { values, worst: expected, thrift, band };
    const { worst } = rated(values, goal.frequenciesHz.map(fine(values)));
    results.push({ values, worst, thrift, band });
    if (worst <= safe) break;
    anchor = values;
  }
  return leastBy(results, ({ worst }) => worst);
}
