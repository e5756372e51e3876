/** An aim, put as demands on the response at a few frequencies and on the copper. */

import type { Cell } from '../../geometry/cell.js';
import { armsOf } from '../../geometry/coupler/arms/index.js';
import { loadedJunctions, loadOf } from '../../geometry/coupler/loading/index.js';
import type { Values } from '../../geometry/coupler/values.js';
import { areaOf } from '../../geometry/shapes.js';
import { estimateFootprint } from '../../simulation/clearance.js';
import { insertionLossDb } from '../../simulation/figures.js';
import { closedForm } from '../../simulation/models/closed-form.js';
import { powerUsage } from '../../simulation/power/rating.js';
import { residualOf, SETTLED } from '../../simulation/residual.js';
import { terminationAt } from '../../simulation/termination/termination.js';
import { terminated } from '../../simulation/termination/three-port.js';
import { ANY_LOSS_DB, ARM_NAMES, type FrequencyRange, type Limits, type Spec } from '../../spec/spec.js';
import { type Criteria, isSameCriteria } from '../../spec/yield-demand.js';
import type { Complex } from '../../support/math/complex.js';
import { power } from '../../support/math/complex.js';
import { remember } from '../../support/math/remember.js';
import { linearSpace } from '../../support/math/scalar.js';
import type { Demands } from '../../support/optimiser/demands.js';
import { fromQuadrature, matchesOf, pathIn, pathsOf, type Response, splitDb } from '../../synthesis/response.js';
import { targetSplitDb } from '../../synthesis/synthesise.js';
import { sharesOf, TARGET } from '../verdict/checks.js';
import { ROUNDING_ROOM_MM } from './feasibility.js';
import { type Known, marginsAbout } from './margins.js';
import type { Plan } from './plan.js';

export interface Goal {
  readonly frequenciesHz: readonly number[];
  /** Whether loss has no say in it. */
  readonly lossless: boolean;
  /** A worst demand under `good` leaves nothing to tune for. One over `lost` is past what a finer mesh could change. */
  readonly good: number;
  readonly lost: number;
  /** `areaWeight` scales how much the area counts. */
  readonly demand: (responses: readonly Response[], values: Values, cell: Cell, areaWeight: number) => Demands;
}

/** The cost of each factor of e in area, against the logarithm of the worst demand. */
const AREA_COST = 0.05;
/** A limit that needs no margin is made this many times steeper, so that a design comes within about 1 % of it. */
const STEEPNESS = 8;
/** Where area counts, the three conditions are held to this: about −40 dB, and 0.1 dB in the split. */
const ON_TARGET = 0.025;
/** How hard a single section's null is drawn to the middle of its band. It gives up a few percent of area for that. */
const CENTRING = 0.6;
/** Loss turns the phase, which is drawn back inside its target where a few percent of area will do that. */
const PHASE_PULL = 0.3;
const ROOM_SCALE_MM = 0.1;
/** The closed form's rating has been this much above the field solver's. */
const POWER_MARGIN = 1.12;

const steep = (ratio: number) => 1 + STEEPNESS * (ratio - 1);

/** A demand that is far out of reach must not pull the design off its target, or a refusal would blame the tuning. */
const eased = (demand: number) => (demand > 1 ? 1 + Math.log(1 + Math.log(demand)) : demand);

/** What one more standard deviation of margin is worth. It buys up to three times the area, and stops just inside the limits. */
const SIGMA_WORTH = 0.06;

/** One section is worst at its band's edges. Two ripple, most sharply near the edges, and right up to the limits in the widest band. */
export const frequenciesOver = ({ sections, band }: Spec, { startHz, stopHz }: FrequencyRange): number[] =>
  linearSpace(0, Math.PI, sections !== 2 ? 3 : band ? 9 : 13).map(
    (angle) => (startHz + stopHz - (stopHz - startHz) * Math.cos(angle)) / 2,
  );

/** A goal that holds the criteria over the spread of real boards too, for designs near `at`. */
export function goalWithYield(plan: Plan, criteria: Criteria, at: Values, known: Known): Goal {
  const { spec, aim } = plan;
  // As a rule the criteria are the limits themselves, and the nominal board then needs no demands of its own.
  const covered = aim.kind === 'band' && isSameCriteria(criteria, { ...aim.limits, ...aim.band });
  const nominal = goalFor(plan, undefined, covered);
  const [skipped, frequenciesHz] = [covered ? 0 : nominal.frequenciesHz.length, frequenciesOver(spec, criteria)];
  const marginsOf = marginsAbout(plan, criteria, frequenciesHz, at, known);
  return {
    ...{
      frequenciesHz: [...nominal.frequenciesHz.slice(0, skipped), ...frequenciesHz],
      lossless: false,
      good: 1.02,
      lost: nominal.lost,
    },
    demand(responses, values, cell, areaWeight) {
      const { sigmas = 0 } = values;
      const own = nominal.demand(responses.slice(0, skipped), values, cell, areaWeight);
      const { sizes, ceilings, losses } = marginsOf(responses.slice(skipped), values, sigmas);
      return {
        ...own,
        sizes: [...own.sizes, ...sizes],
        ceilings: [...own.ceilings, ...ceilings, ...losses.map((share) => 1 + (STEEPNESS / 2) * (share - 1))],
        cost: own.cost - SIGMA_WORTH * sigmas,
      };
    },
  };
}

/** For the nominal board. For the widest band, `band` is the one to try. */
export function goalFor(plan: Plan, band?: FrequencyRange, copperOnly = false): Goal {
  const { spec, aim } = plan;
  if (aim.kind === 'target') return targetGoal(plan);
  const [{ limits }, arms, split] = [aim, armsOf(spec), targetSplitDb(spec)];
  const [match, isolation] = [limits.returnLossDb, limits.isolationDb].map((db) => 10 ** (db / 20));
  const reflectionAt = plan.load && remember(terminationAt(spec, plan.load.site).reflection);
  const judged = (s: Response, hz: number) => (reflectionAt ? terminated(s, reflectionAt(hz)) : s);
  const limitSizes = (s: Response) => [
    ...matchesOf(s).map(({ re, im }) => [re * match, im * match]),
    [s.s41.re * isolation, s.s41.im * isolation],
    [(splitDb(s) - split) / limits.imbalanceDb],
    [fromQuadrature(s) / limits.phaseDeg],
  ];
  const ceilings = (responses: readonly Response[], values: Values, cell: Cell) => [
    ...responses.map((response) => steep(insertionLossDb(response) / limits.lossDb)),
    ...copperCeilings(spec, limits, values, cell),
  ];
  const area = (cell: Cell, values: Values, areaWeight: number) =>
    areaWeight * AREA_COST * (Math.log(areaOf(cell.extent)) + arms.areaPenalty(values, cell.extent, limits));

  if (aim.kind === 'centre') {
    const [f0, half] = [spec.frequencyHz, aim.bandwidthPercent / 200];
    const frequenciesHz = half > 0 ? [f0, f0 * (1 - half), f0 * (1 + half)] : [f0];
    return {
      frequenciesHz,
      ...{ lossless: half === 0 && limits.lossDb >= ANY_LOSS_DB, good: 0.99, lost: 1.25 },
      demand(responses, values, cell, areaWeight) {
        const residual = residualOf(responses[0], spec.couplingDb);
        const [middle, ...edges] = responses.map((response, n) => judged(response, frequenciesHz[n]));
        const phaseUsage = Math.abs(fromQuadrature(middle)) / TARGET.phaseDeg;
        // Any leak may be the one that ends the band, at either edge.
        const [below = [], above = []] = edges.map((edge) =>
          pathsOf(edge).flatMap((path) =>
            path === 's21' || path === 's31' ? [] : reach(pathIn(middle, path), pathIn(edge, path)),
          ),
        );
        const bandwidth = below.flatMap((low) => above.map((high) => eased(steep(2 / (low + high)))));
        return {
          sizes: [residual.map((part) => part / ON_TARGET), ...(spec.limits ? limitSizes(middle) : [])],
          ceilings: [...bandwidth, ...ceilings([middle], values, cell)],
          squares: [...residual.map((part) => 2 * part), PHASE_PULL * Math.max(0, phaseUsage - 0.8)],
          cost: area(cell, values, areaWeight),
          floor: 1,
        };
      },
    };
  }
  const single = spec.sections !== 2;
  const frequenciesHz = frequenciesOver(spec, band ?? (aim.kind === 'band' ? aim.band : { startHz: 0, stopHz: 0 }));
  return {
    frequenciesHz,
    // Between these frequencies two sections ripple a little higher.
    ...{ lossless: false, good: single ? 0.99 : 0.965, lost: 1.25 },
    demand(responses, values, cell, areaWeight) {
      const loaded = responses.map((response, n) => judged(response, frequenciesHz[n]));
      return {
        sizes: loaded.flatMap(limitSizes),
        ceilings: ceilings(loaded, values, cell),
        squares:
          single && !copperOnly
            ? residualOf(responses[1], spec.couplingDb).map((part) => CENTRING * areaWeight * part)
            : [],
        cost: area(cell, values, areaWeight),
        floor: aim.kind === 'widest' ? 0 : 1,
      };
    },
  };
}

/** The three conditions alone. Where there are more knobs than that, widths and printed trims move least. */
function targetGoal({ spec, textbook }: Plan): Goal {
  const armMm = textbook.shuntLengthMm;
  return {
    ...{ frequenciesHz: [spec.frequencyHz], lossless: true, good: 0.3, lost: 6 },
    demand([response], values, cell) {
      const residual = residualOf(response, spec.couplingDb);
      return {
        sizes: [residual.map((part) => part / SETTLED)],
        ceilings: cell.spare.map(({ key, mm }) => (key in spec.fixed ? 0 : 1 - mm / (3 * ROUNDING_ROOM_MM))),
        squares: [
          ...residual.map((part) => 10 * part),
          ...ARM_NAMES.map((arm) => 0.5 * Math.log(values[`${arm}WidthMm`] / textbook[`${arm}WidthMm`])),
          (values.padExtensionMm ?? 0) / armMm,
        ],
        cost: 0,
        floor: 0.2,
      };
    },
  };
}

/** How far a leak takes to reach −20 dB, as a share of the way from the middle to the edge, if it goes in a straight line. */
function reach(from: Complex, to: Complex): number {
  const [dx, dy] = [to.re - from.re, to.im - from.im];
  const [a, b] = [dx * dx + dy * dy + 1e-12, from.re * dx + from.im * dy];
  // Far from the target there is no band at all, and the other demands must lead the way.
  const inside = Math.max(0.01 - power(from), 0.005);
  return (Math.sqrt(b * b + a * inside) - b) / a;
}

function copperCeilings(spec: Spec, { outlineMm, footprintMm }: Limits, values: Values, cell: Cell): number[] {
  const { resonanceUsage } = loadOf(spec);
  const usage = (watts: number) =>
    powerUsage({ spec, values, cell, prediction: { name: 'circuit', ...closedForm(spec, values, cell) } }, watts);
  return [
    ...cell.spare.map(({ mm }) => 1 - mm / ROOM_SCALE_MM),
    ...(outlineMm ? sharesOf(cell.extent, outlineMm) : []).map(steep),
    ...(footprintMm ? sharesOf(estimateFootprint(spec, cell), footprintMm) : []).map(steep),
    ...armsOf(spec).ceilings(values).map(steep),
    ...(resonanceUsage ? loadedJunctions(spec, values, cell).map((loaded) => steep(resonanceUsage(loaded))) : []),
    ...(spec.powerW ? [1 + 4 * Math.log(POWER_MARGIN * usage(spec.powerW))] : []),
  ];
}
