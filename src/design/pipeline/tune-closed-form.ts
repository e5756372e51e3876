import { armsOf } from '../../geometry/coupler/arms/index.js';
import { drawCell, needsAt } from '../../geometry/coupler/draw.js';
import { pinsOf, read, type Values } from '../../geometry/coupler/values.js';
import { areaOf } from '../../geometry/shapes.js';
import type { Corrections } from '../../simulation/yield/slopes.js';
import type { FrequencyRange } from '../../spec/spec.js';
import { criteriaOf } from '../../spec/yield-demand.js';
import { clamp, leastBy } from '../../support/math/scalar.js';
import { type Knob, type Optimum, rated } from '../../support/optimiser/demands.js';
import { type Demand, minimise } from '../../support/optimiser/minimax.js';
import { bandAround, overBand } from './aim.js';
import { type Alignment, alignedResponses } from './align.js';
import { type Goal, goalFor, goalWithYield } from './goals.js';
import { FREEDOM, type Freedom, knobsOf } from './knobs.js';
import { marginOf } from './margins.js';
import type { Plan } from './plan.js';
import { readyToDraw } from './start.js';

/** Where tuning has got to. */
export interface Tuning {
  readonly values: Values;
  /** The largest demand: over 1 misses the aim. */
  readonly worst: number;
  readonly areaWeight: number;
  /** For a yield: the margin that it keeps, in standard deviations; and its area if the nominal board were all that counted. */
  readonly sigmas?: number;
  readonly nominalMm2?: number;
  /** Those of its slopes, once it has been built. */
  readonly corrections?: Corrections;
  /** For the widest band: the one that it is tuned over. */
  readonly band?: FrequencyRange;
  /** The capacitance that the copper wanted before it was retuned around a value that can be had, if any suited it. */
  readonly wantedPf?: number;
}

/** The weight at which area only breaks ties. */
export const LEAST_AREA_WEIGHT = 0.1;
/** Past this worst demand, no choice of parts will meet the aim, so only the nearest is tried. */
const HOPELESS = 1.5;
/** Gains in merit too small to go on for: about 4 % of area while legs are being counted, and 1 % after. */
const NEGLIGIBLE = { counting: 2e-3, tuning: 5e-4 } as const;

type Best = Optimum<Values>;

/** The steps of tuning one plan on the closed form, which may have been aligned with a better model. */
export function tunerOf(plan: Plan) {
  const { spec, aim } = plan;
  const knobs = knobsOf(plan);
  const unstocked = knobs.loads.filter((knob) => !knobs.stocks.some(({ key }) => key === knob.key));

  const demandOn =
    (
      goal: Goal,
      areaWeight: number,
      alignmentAt?: (values: Values) => Alignment,
      drag?: (values: Values) => number[],
    ): Demand<Values> =>
    (values) => {
      const cell = drawCell(spec, values);
      const responses = alignedResponses(spec, values, cell, goal.frequenciesHz, alignmentAt?.(values));
      const demands = goal.demand(responses, values, cell, areaWeight);
      return drag ? { ...demands, squares: [...demands.squares, ...drag(values)] } : demands;
    };

  /** With each freedom in turn, until the worst demand is under `enough`. */
  function withLeastFreedom(
    from: Values,
    freedoms: readonly Freedom[],
    loads: readonly Knob[],
    demand: Demand<Values>,
    { enough = 1, negligible = NEGLIGIBLE.tuning as number } = {},
  ): Best {
    let best: Best | undefined;
    for (const freedom of freedoms) {
      if (best && best.worst <= enough) break;
      const values: Values = best?.values ?? from;
      // A bound never pulls back a dimension that has already been moved past it.
      const list = [...knobs.copper(from, freedom), ...loads, ...knobs.margin(from)].map((knob) =>
        widenedTo(knob, values),
      );
      best = minimise(values, list, demand, negligible);
    }
    return best ?? rated(from, demand(from));
  }

  /** With any capacitance allowed. */
  function freely(from: Values, demand: Demand<Values>, negligible?: number): Best {
    const own = [...knobs.copper(from, FREEDOM.none), ...knobs.loads];
    // The three conditions take three knobs.
    const freedoms =
      aim.kind !== 'target'
        ? [FREEDOM.none]
        : own.length < 3
          ? [FREEDOM.lastResort]
          : [FREEDOM.none, FREEDOM.allWidths];
    return withLeastFreedom(within(from, own), freedoms, knobs.loads, demand, { negligible });
  }

  /** The freedoms that tuning around a part may use. */
  function freedomsFor(enough: number): Freedom[] {
    if (aim.kind === 'target') return [FREEDOM.widths, FREEDOM.trimmed, FREEDOM.lastResort];
    if (knobs.stocks.length === 0) return [FREEDOM.none, FREEDOM.trimmed];
    if (aim.freeArms.length === 2) return [FREEDOM.trimmed];
    return [FREEDOM.none, FREEDOM.trimmed, ...(enough <= 1 ? [FREEDOM.lastResort] : [])];
  }

  /** With the parts as they are. */
  const aroundParts = (from: Values, demand: Demand<Values>, enough = 1): Best =>
    aim.kind === 'target' && knobs.stocks.length === 0
      ? freely(from, demand)
      : withLeastFreedom(from, freedomsFor(enough), unstocked, demand, { enough });

  /** The best of the values on either side of each capacitance that the copper wants; or with `nearestOnly`, the nearest. */
  function snapped(free: Best, demand: Demand<Values>, nearestOnly = false): Best {
    if (knobs.stocks.length === 0 && aim.kind === 'target') return free;
    const options = knobs.stocks.reduce<Values[]>(
      (all, { key, stock }) => {
        const wanted = read(free.values, key);
        // A smaller part makes a larger coupler, so it counts as further off.
        const distance = (value: number) => Math.abs(Math.log(value / wanted)) * (value < wanted ? 1.5 : 1);
        const near = [stock.findLast((value) => value <= wanted), stock.find((value) => value > wanted)]
          .filter((value) => value !== undefined)
          .sort((a, b) => distance(a) - distance(b));
        // A step this fine leaves nothing to gain from the farther value.
        const worthTrying = nearestOnly || distance(near[0]) < 0.006 || free.worst > HOPELESS ? near.slice(0, 1) : near;
        return all.flatMap((values) => worthTrying.map((value) => ({ ...values, [key]: value })));
      },
      [free.values],
    );
    const enough = aim.kind === 'widest' ? 1.1 * free.worst : Math.max(1, 1.02 * free.worst);
    // Where area does not count, the nearest value that needs no more than a change of width is taken.
    for (const values of aim.kind === 'target' ? options : []) {
      const plain = withLeastFreedom(values, [FREEDOM.widths], unstocked, demand);
      if (plain.worst <= 0.5) return plain;
    }
    return leastBy(
      options.map((values) => aroundParts(values, demand, aim.kind === 'target' ? 1 : enough)),
      ({ merit }) => merit,
    );
  }

  /** Tunes, counts any legs again for the lengths that came out, and goes on while that gains anything. */
  function arranged(from: Values, demand: Demand<Values>, rounds: number): Best {
    const tried = new Set<string>();
    const legsOf = ({ seriesLegs, shuntLegs }: Values) => `${seriesLegs} ${shuntLegs}`;
    const attempt = (values: Values): Best[] => {
      if (tried.has(legsOf(values))) return [];
      tried.add(legsOf(values));
      const loose = (values.shuntLegs ?? 1) > 1 ? { ringHeightMm: 2 * drawCell(spec, values).corner.y + 0.05 } : {};
      return [freely({ ...loose, ...values }, demand, values.legGapMm ? NEGLIGIBLE.counting : undefined)];
    };
    const count = (start: Values) =>
      armsOf(spec).arrangements({ ...start, ...pinsOf(spec, start) }, needsAt(spec, start));
    let [best] = attempt(from);
    for (let round = 0, before = Infinity; round < rounds && best.merit < before - NEGLIGIBLE.counting; round++) {
      before = best.merit;
      const { values } = best;
      // Legs that are far apart may be so only because they are few, so closer and longer ones are counted too.
      const closest = knobs.copper(values, FREEDOM.none).find(({ key }) => key === 'legGapMm')?.low;
      const closer = closest && {
        ...values,
        legGapMm: closest,
        seriesLengthMm: 1.2 * values.seriesLengthMm,
        shuntLengthMm: 1.2 * values.shuntLengthMm,
      };
      const options = [...count(values).slice(0, 2), ...(closer ? count(closer).slice(0, 1) : [])];
      best = leastBy([best, ...options.flatMap(attempt)], ({ merit }) => merit);
    }
    return best.values.legGapMm && !aim.yield ? freely(best.values, demand) : best;
  }

  return { knobs, demandOn, freely, aroundParts, snapped, arranged };
}

const within = (values: Values, knobs: readonly Knob[]): Values => ({
  ...values,
  ...Object.fromEntries(
    knobs.map(({ key, low, high }) => [key, clamp(Number(values[key as keyof Values]), low, high)]),
  ),
});

const widenedTo = (knob: Knob, values: Values): Knob => {
  const value = Number(values[knob.key as keyof Values]);
  return { ...knob, low: Math.min(knob.low, value), high: Math.max(knob.high, value) };
};

/** The half width at which a band's worst demand would be just under 1. It grows about as the square of the width. */
export const nextHalfWidth = (half: number, worst: number): number =>
  clamp(half * clamp((0.94 / worst) ** 0.5, 0.6, 1.4), 0.01, 0.3);

/** The capacitance that the copper wants, where it is snapped to another and nothing else keeps it from its target. */
export const wantedBy = ({ aim }: Plan, free: Best, snapped: Best): number | undefined =>
  aim.kind === 'target' && free.worst <= 1 && snapped !== free ? free.values.capacitancePf : undefined;

/** A band is narrowed to this share of the nominal board's at most, to leave a margin for real ones. */
const NARROWEST_SHARE = 0.5;

export function tuneOnClosedForm(plan: Plan, start = plan.start, weight = 1): Tuning {
  const { spec, aim } = plan;
  if (!plan.tunable) return { values: start, worst: 0, areaWeight: 1 };
  const { demandOn, freely, snapped, arranged } = tunerOf(plan);
  const widest = aim.kind === 'widest';
  let [areaWeight, band] = widest ? [LEAST_AREA_WEIGHT, bandAround(spec.frequencyHz, 0.08)] : [weight];
  let goal = goalFor(plan, band);
  const demand = () => demandOn(goal, areaWeight);
  let free = arranged(start, demand(), aim.yield && !widest ? 1 : 3);
  /** Widens or narrows the band until the demands are just met, and returns its half width. */
  function fitBand(from: number, least: number, goalOver: (band: FrequencyRange) => Goal): number {
    let half = from;
    for (
      let round = 0;
      round < 6 && Math.abs(free.worst - 0.94) > 0.03 && !(half === least && free.worst > 1);
      round++
    ) {
      half = Math.max(least, nextHalfWidth(half, free.worst));
      band = bandAround(spec.frequencyHz, half);
      goal = goalOver(band);
      free = freely(free.values, demand());
    }
    return half;
  }
  const nominalHalf = widest ? fitBand(0.08, 0, (tried) => goalFor(plan, tried)) : 0;
  if (band && aim.yield) {
    const planOver = (tried?: FrequencyRange) => ({ ...plan, aim: overBand(aim, tried) });
    const withYield = (tried: FrequencyRange) =>
      goalWithYield(planOver(tried), criteriaOf({ ...aim.limits, ...tried }), free.values, {});
    goal = withYield(band);
    free = freely({ ...free.values, sigmas: marginOf(aim) }, demand());
    fitBand(nominalHalf, NARROWEST_SHARE * nominalHalf, withYield);
    const { sigmas: _, ...values } = free.values;
    return { ...tuneOnClosedForm(planOver(band), values, LEAST_AREA_WEIGHT), band };
  }
  const nominalMm2 = aim.yield && free.worst <= 1 ? areaOf(drawCell(spec, free.values).extent) : undefined;
  if (aim.yield && free.worst < HOPELESS) {
    // The spread is worked out again where each step ends.
    for (const step of [(from: Values) => arranged(from, demand(), 2), (from: Values) => freely(from, demand())]) {
      goal = goalWithYield(plan, aim.yield.criteria, free.values, {});
      free = step({ sigmas: 0.5, ...free.values });
    }
  }
  if (!widest && aim.kind !== 'target' && isShort(plan, free) && free.worst < HOPELESS) {
    // Near the edge of what can be had, a little margin costs much area, and the area's weight would tip the design over it.
    areaWeight = aim.yield && free.worst <= 1 ? Math.min(areaWeight, 1 / 3) : LEAST_AREA_WEIGHT;
    free = freely(free.values, demand());
  }
  // The field solver will want other values, so the choice between two is left to it, unless the nearer misses.
  const nearest = spec.tuning === 'field' ? snapped(free, demand(), true) : undefined;
  const best =
    nearest && (nearest.worst <= 1 || free.worst > 1 || aim.kind === 'target') ? nearest : snapped(free, demand());
  const drawn = readyToDraw(spec, best.values);
  const [{ sigmas, ...values }, { worst }] = [drawn, rated(drawn, demand()(drawn))];
  return { values, worst, areaWeight, band, sigmas, nominalMm2, wantedPf: wantedBy(plan, free, best) };
}

/** Whether it misses a demand, or keeps less margin than its yield calls for. */
export const isShort = ({ aim }: Plan, { values, worst }: Best, good = 1): boolean =>
  worst > good || (values.sigmas ?? 0) < 0.95 * marginOf(aim);
