/**
 * Carries a closed-form draft over to the field solver by space mapping. A solution shows how far the closed form is out,
 * in each mode at each frequency; the closed form, so corrected, is tuned again to give the next copper to solve. The
 * coarse mesh does the travelling, and the fine one is asked only where that has settled.
 */
import { circuitModelOf } from '../analysis/models.js';
import { type Model, toModes } from '../analysis/response.js';
import { drawCell } from '../couplers/draw.js';
import { loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import { argument, divide, magnitude } from '../math/complex.js';
import { leastBy } from '../math/scalar.js';
import type { Spec } from '../spec/spec.js';
import { judge } from '../tuning/demands.js';
import type { Knob } from '../tuning/descend.js';
import { unitOf } from '../tuning/minimax.js';
import { excessAt, type Mapping, movedTo, offsetsBetween, withSlopes } from '../tuning/space-mapping.js';
import type { Aim } from './aim.js';
import { type FieldOptions, fieldModels } from './field-models.js';
import { type Goal, goalFor } from './goals.js';
import { aimTuner, bandAround, type Draft, LAVISH, nextHalfWidth } from './tune-aim.js';

const COARSE = 0.5;
const MAX_FINE = 4;
/** Coarse steps before the first fine solution, and between later ones. */
const MAX_STEPS = { first: 10, later: 3 };
/** Past this, a design is too far from its demands for the fine mesh to change the verdict. */
const LOST = 1.25;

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

  /** The last fine solution, and by how much it exceeded the coarse one of the same copper. */
  let anchor: Values | undefined;
  let offset: number[] | undefined;
  const excessOf = (point: Values) =>
    between(goal, circuitModelOf(spec, point), coarse(point)).map((value, i) => value + (offset?.[i] ?? 0));
  const allKnobs = (point: Values) => [...tuner.knobs.copper(point, 2), ...tuner.knobs.loads];
  const isPart = ({ key }: Knob) => key.endsWith('Pf');
  const measured = (mapping: Mapping<Values>, knobs: readonly Knob[]) =>
    withSlopes(
      mapping,
      knobs.map((knob) => [knob.key, stepFor(knob) * unitOf(knob, mapping.base)]),
      excessOf,
    );
  /** The closed form's own slope serves for the lengths, to begin with. It knows too little of how the rest act. */
  const fresh = (point: Values, all: boolean) => {
    const moving = [...tuner.knobs.copper(point, aim.freeArms.length > 0 ? 1 : 0), ...tuner.knobs.loads];
    const doubtful = moving.filter(({ key }) => all || !/^(series|shunt)Length|Extension/.test(key));
    return measured({ base: point, excess: excessOf(point), slopes: new Map() }, doubtful);
  };
  const aimAt = (half: number) => {
    band = bandAround(f0, half);
    goal = goalFor(spec, aim, band);
    offset = anchor && between(goal, coarse(anchor), fine(anchor));
  };
  let mapping = fresh(values, spec.sections === 2);

  /** Steps on the coarse mesh until it has nothing more to gain, and gives how the demands then stand. */
  function travel(steps: number, settling: boolean): number {
    for (let step = 0, remeasured = 0, changes = 0; ; step++) {
      const [here, known] = [values, mapping];
      const knobs = allKnobs(here);
      // Steps that only save area are held back more each time, so that the corrections can settle.
      const weight = settling ? 1 : 0.12 * 1.3 ** step;
      const drag = (point: Values) => offsetsBetween(here, point, knobs).map((share) => share * weight);
      const demand = tuner.demandOn(goal, thrift, (point) => excessAt(known, point), drag);
      const now = judge(here, demand(here));
      if (step === steps) return now.worst;
      const kept = tuner.aroundParts(here, demand, band ? 1.05 : 1);
      const choosing = tuner.knobs.stocks.length > 0 && (kept.worst > 1 || (!settling && step < 5));
      const next = choosing
        ? leastBy([kept, tuner.snapped(tuner.freely(here, demand), demand)], ({ merit }) => merit)
        : kept;
      if (band && step < steps - 2 && (next.worst > 0.98 || (next.worst < 0.88 && !settling))) {
        aimAt(nextHalfWidth(band.stopHz / f0 - 1, next.worst));
        mapping = fresh(here, true);
        continue;
      }
      // Near the edge of what can be had, a little margin costs much area, and thrift would tip the design over it.
      const wanted =
        next.worst > 0.98 && step > 0
          ? Math.max(LAVISH, thrift / 3)
          : next.worst < 0.93 && !settling
            ? Math.min(1, 3 * thrift)
            : thrift;
      if (!band && wanted !== thrift && changes++ < 3) {
        [thrift, step] = [wanted, step - 1];
        continue;
      }
      const enough = band ? 0.02 : now.worst < 0.98 ? 0.0012 : Math.min(0.01, Math.abs(now.worst - 0.97) / 4);
      if (now.merit - next.merit < enough || (step > 2 && next.worst > LOST && now.worst < 1.2 * next.worst))
        return now.worst;
      values = tuner.finished(next.values);
      const moved = movedTo(
        mapping,
        values,
        excessOf(values),
        knobs.filter((knob) => !isPart(knob)),
      );
      // A capacitor is a port of the solved copper, so its own slope costs no solution.
      const astray = moved.surprise > 0.08 && step > 0 && step < steps - 2 && remeasured++ < 1;
      mapping = astray ? fresh(values, true) : measured(moved.mapping, knobs.filter(isPart));
    }
  }

  const results: Draft[] = [];
  for (let round = 0; round < MAX_FINE; round++) {
    const expected = travel(round === 0 ? MAX_STEPS.first : MAX_STEPS.later, round > 0);
    if (values === anchor) break;
    if (round === 0 && expected > LOST) return { values, worst: expected, thrift, band };
    const { worst } = judge(
      values,
      goal.demand(goal.frequenciesHz.map(fine(values)), values, drawCell(spec, values), thrift),
    );
    results.push({ values, worst, thrift, band });
    if (worst <= 0.99) break;
    anchor = values;
    offset = between(goal, coarse(values), fine(values));
    mapping = { ...mapping, base: values, excess: excessOf(values) };
  }
  return leastBy(results, ({ worst }) => worst);
}

/** Long enough to step over the mesh's unevenness, which is greatest where a width passes a pad's. */
const stepFor = ({ key }: Knob): number => (/Width|Gap/.test(key) ? 0.08 : 0.03);

/** The logarithm of the factor from one model to another, in each mode at each of the goal's frequencies. */
const between = ({ frequenciesHz }: Goal, cheap: Model, dear: Model): number[] =>
  frequenciesHz.flatMap((hz) => {
    const from = toModes(cheap(hz));
    return toModes(dear(hz)).flatMap((mode, n) => {
      const factor = divide(mode, from[n]);
      return [Math.log(magnitude(factor)), argument(factor)];
    });
  });
