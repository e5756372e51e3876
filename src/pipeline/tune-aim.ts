import { armsOf } from '../couplers/arms/index.js';
import { drawCell, needsAt } from '../couplers/draw.js';
import { pinsOf, read, type Values } from '../couplers/values.js';
import { clamp, leastBy } from '../math/scalar.js';
import type { FrequencyRange, Spec } from '../spec/spec.js';
import { type Demands, judge, type Optimum } from '../tuning/demands.js';
import type { Knob } from '../tuning/descend.js';
import { minimise } from '../tuning/minimax.js';
import type { Aim } from './aim.js';
import { aimKnobs } from './aim-knobs.js';
import type { Alignment } from './align.js';
import { alignedResponses } from './align.js';
import { makeRoom } from './evaluate.js';
import { type Goal, goalFor } from './goals.js';
import { onGrid } from './tune.js';

/** Tunes one spec for one aim on the closed form, which may have been aligned with a better model. */
export function aimTuner(spec: Spec, textbook: Values, aim: Aim) {
  const knobs = aimKnobs(spec, textbook, aim);

  const demandOn =
    (goal: Goal, thrift: number, alignmentAt?: (values: Values) => Alignment, drag?: (values: Values) => number[]) =>
    (values: Values): Demands => {
      const cell = drawCell(spec, values);
      const responses = alignedResponses(spec, values, cell, goal.frequenciesHz, alignmentAt?.(values));
      const demands = goal.demand(responses, values, cell, thrift);
      return drag ? { ...demands, squares: [...demands.squares, ...drag(values)] } : demands;
    };

  const within = (values: Values, list: readonly Knob[]): Values => ({
    ...values,
    ...Object.fromEntries(
      list.map(({ key, low, high }) => [key, clamp(Number(values[key as keyof Values]), low, high)]),
    ),
  });
  const descend = (from: Values, list: readonly Knob[], demand: (values: Values) => Demands) =>
    minimise(within(from, list), list, demand, 4e-4);

  /** With any capacitance allowed. */
  const freely = (from: Values, demand: (values: Values) => Demands) =>
    descend(from, [...knobs.copper(from, 0), ...knobs.loads], demand);

  /** With the parts as they are: liberties are taken with the copper only while the demands are not met. */
  function aroundParts(from: Values, demand: (values: Values) => Demands, enough = 1): Optimum<Values> {
    const open = knobs.loads.filter((knob) => !knobs.stocks.some(({ key }) => key === knob.key));
    const liberties =
      knobs.stocks.length === 0 ? ([0, 1] as const) : aim.freeArms.length === 2 ? ([1] as const) : ([0, 1, 2] as const);
    let best: Optimum<Values> | undefined;
    for (const liberty of liberties) {
      if (best && (best.worst <= enough || (liberty > 1 && enough > 1))) break;
      // A bound never pulls back a dimension that has already been moved past it.
      const list = [...knobs.copper(from, liberty), ...open];
      best = minimise(
        best?.values ?? from,
        list.map((knob) => widenedTo(knob, from)),
        demand,
      );
    }
    return best ?? judge(from, demand(from));
  }

  /** The best of the values on either side of each capacitance that the copper wants. */
  function snapped(free: Optimum<Values>, demand: (values: Values) => Demands): Optimum<Values> {
    const options = knobs.stocks.reduce<Values[]>(
      (all, { key, stock }) => {
        const wanted = read(free.values, key);
        const near = [stock.findLast((value) => value <= wanted), stock.find((value) => value > wanted)].filter(
          (value) => value !== undefined,
        );
        const nearest = leastBy(near, (value) => Math.abs(Math.log(value / wanted)));
        // A step this fine leaves nothing to gain from the farther value.
        const worthTrying = Math.abs(Math.log(nearest / wanted)) < 0.006 || free.worst > HOPELESS ? [nearest] : near;
        return all.flatMap((values) => worthTrying.map((value) => ({ ...values, [key]: value })));
      },
      [free.values],
    );
    const enough = aim.kind === 'widest' ? 1.1 * free.worst : Math.max(1, 1.02 * free.worst);
    return leastBy(
      options.map((values) => aroundParts(values, demand, enough)),
      ({ merit }) => merit,
    );
  }

  /** Folded arms: tunes, counts the legs again for the lengths that came out, and goes on while that gains anything. */
  function arranged(from: Values, demand: (values: Values) => Demands): Optimum<Values> {
    const tried = new Set<string>();
    const layoutOf = ({ seriesLegs, shuntLegs }: Values) => `${seriesLegs} ${shuntLegs}`;
    const attempt = (values: Values) => {
      tried.add(layoutOf(values));
      const loose = (values.shuntLegs ?? 1) > 1 ? { ringHeightMm: 2 * drawCell(spec, values).corner.y + 0.05 } : {};
      return freely({ ...loose, ...values }, demand);
    };
    let best = attempt(from);
    for (let round = 0, before = Infinity; round < 3 && best.merit < before - 2e-3; round++) {
      before = best.merit;
      const { values } = best;
      // Legs that are far apart may be so only because they are few, so closer and longer ones are counted too.
      const closest = knobs.copper(values, 0).find(({ key }) => key === 'legGapMm')?.low;
      const closer = closest && {
        ...values,
        legGapMm: closest,
        seriesLengthMm: 1.2 * values.seriesLengthMm,
        shuntLengthMm: 1.2 * values.shuntLengthMm,
      };
      const count = (start: Values) =>
        armsOf(spec).arrangements({ ...start, ...pinsOf(spec, start) }, needsAt(spec, start));
      const options = [...count(values).slice(0, 2), ...(closer ? count(closer).slice(0, 1) : [])];
      const fresh = options.filter(
        (option, n) =>
          !tried.has(layoutOf(option)) && options.findIndex((other) => layoutOf(other) === layoutOf(option)) === n,
      );
      best = leastBy([best, ...fresh.map(attempt)], ({ merit }) => merit);
    }
    return best;
  }

  /** Ready to draw: on the grid, with the pins back in place and room for everything. */
  const finished = (values: Values): Values => {
    const pinned = { ...values, ...pinsOf(spec, values) };
    return onGrid(spec, makeRoom(spec, pinned) ?? pinned);
  };

  return { knobs, demandOn, freely, aroundParts, snapped, arranged, finished };
}

/** Past this, no choice of parts will meet the demands, so only the nearest is tried. */
const HOPELESS = 1.5;

const widenedTo = (knob: Knob, values: Values): Knob => {
  const value = Number(values[knob.key as keyof Values]);
  return { ...knob, low: Math.min(knob.low, value), high: Math.max(knob.high, value) };
};

/** Where the closed form has got to. */
export interface Draft {
  readonly values: Values;
  readonly worst: number;
  readonly thrift: number;
  /** For the widest band: the one that it is tuned over. */
  readonly band?: FrequencyRange;
}

/** The thrift at which area only breaks ties. */
export const LAVISH = 0.1;

export const bandAround = (f0: number, half: number): FrequencyRange => ({
  startHz: f0 * (1 - half),
  stopHz: f0 * (1 + half),
});

/** The half width at which a band's worst demand would be just under 1. It grows about as the square of the width. */
export const nextHalfWidth = (half: number, worst: number): number =>
  clamp(half * clamp((0.94 / worst) ** 0.5, 0.6, 1.4), 0.01, 0.3);

export function draftForAim(spec: Spec, textbook: Values, start: Values, aim: Aim): Draft {
  const { demandOn, freely, snapped, arranged, finished } = aimTuner(spec, textbook, aim);
  let [thrift, band] = [aim.kind === 'widest' ? LAVISH : 1, bandAround(spec.frequencyHz, 0.08)];
  const demand = () => demandOn(goalFor(spec, aim, aim.kind === 'widest' ? band : undefined), thrift);
  let best = arranged(start, demand());
  if (aim.kind === 'widest') {
    for (let round = 0, half = 0.08; round < 6 && Math.abs(best.worst - 0.94) > 0.03; round++) {
      half = nextHalfWidth(half, best.worst);
      band = bandAround(spec.frequencyHz, half);
      best = freely(best.values, demand());
    }
  } else if (best.worst > 1 && best.worst < HOPELESS) {
    // Near the edge of what can be had, a little margin costs much area, and thrift would tip the design over it.
    thrift = LAVISH;
    best = freely(best.values, demand());
  }
  const values = finished(snapped(best, demand()).values);
  return { values, worst: judge(values, demand()(values)).worst, thrift, ...(aim.kind === 'widest' && { band }) };
}
