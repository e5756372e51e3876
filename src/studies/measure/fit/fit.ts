/** The board and the adapters that best explain the traces. */

import { mean, sum } from 'd3-array';
import type { Rlc } from '../../../parts/capacitors/offer.js';
import { magnitude, multiply } from '../../../support/math/complex.js';
import { covarianceAt, minimise } from '../../../support/math/fit.js';
import { dot } from '../../../support/math/linear.js';
import { pathIn, type Response, S_NAMES } from '../../../synthesis/response.js';
import { type Adapters, findDelays, passage } from '../files/adapters.js';
import { type Bench, pathOf, tracesIn } from '../files/traces.js';
import { AS_DESIGNED, type BoardModel, type Offsets, type Station, stationAt } from './board-model.js';
import type { Coupon } from './coupon.js';
import { deviationAt, type Prior, widthAt } from './priors.js';

export interface Problem {
  readonly bench: Bench;
  readonly f0: number;
  readonly stations: readonly Station[];
  readonly parts: readonly Rlc[];
  readonly priors: readonly Prior[];
  readonly coupon?: Coupon;
}

export interface Solution {
  readonly offsets: Offsets;
  readonly adapters: Adapters;
  /** The root-mean-square distance between the measured S-parameters and the model's. */
  readonly misfit: number;
}

/** The field solver is not known to be nearer than this to a true board, however well it fits. */
export const LEAST_MISFIT = 0.005;

/** What is left of a fit is the model's error and not noise, and stays the same over about this share of frequency. */
const CORRELATION_SPAN = 0.2;

/** How the adapters differ from one another, and what they all lose. Their common delay may be anything. */
const ADAPTER_PRIORS = {
  radians: { scale: 0.05, freedom: 1 },
  nepers: { scale: 0.004, freedom: 2 },
  commonNepers: { scale: 0.02, freedom: 1 },
} as const;

export const stationsOf = (model: BoardModel, { stationsHz, impedanceOhm }: Bench): Station[] =>
  stationsHz.map((hz) => stationAt(model, hz, impedanceOhm));

const responsesOf = ({ stations, parts }: Problem, offsets: Offsets) => stations.map((at) => at(offsets, parts));

const offsetsOf = (priors: readonly Prior[], x: readonly number[]): Offsets => ({
  ...AS_DESIGNED,
  ...Object.fromEntries(priors.map(({ key, scale }, k) => [key, scale * x[k]])),
});

/** Each path counts alike, however many files have it. The squares of all the weights add up to one. */
function weightsOf(bench: Bench): number[] {
  const paths = bench.traces.map((trace) => pathOf(bench, trace));
  return paths.map(
    (path) =>
      1 / Math.sqrt(new Set(paths).size * bench.stationsHz.length * paths.filter((other) => other === path).length),
  );
}

function differences({ bench, f0 }: Problem, responses: readonly Response[], adapters: Adapters): number[] {
  const [weights, list]: number[][] = [weightsOf(bench), []];
  bench.traces.forEach((trace, t) => {
    const path = pathOf(bench, trace);
    trace.atStations.forEach(({ re, im }, n) => {
      const model = multiply(pathIn(responses[n], path), passage(adapters, trace, bench.stationsHz[n] / f0));
      if (trace.hasPhase) list.push(weights[t] * (model.re - re), weights[t] * (model.im - im));
      else list.push(weights[t] * (magnitude(model) - re));
    });
  });
  return list;
}

/** Magnitudes alone, which no delay changes: a start for the full fit, and a quick test of which file is which. */
export function fitMagnitudes(problem: Problem): Pick<Solution, 'offsets' | 'misfit'> & { readonly nepers: number } {
  const { bench, priors } = problem;
  const weights = weightsOf(bench);
  const errors = (x: readonly number[]) => {
    const [responses, gain] = [responsesOf(problem, offsetsOf(priors, x)), Math.exp(-2 * x[priors.length])];
    return bench.traces.flatMap((trace, t) => {
      const path = pathOf(bench, trace);
      return trace.atStations.map(
        (value, n) => weights[t] * (gain * magnitude(pathIn(responses[n], path)) - magnitude(value)),
      );
    });
  };
  const x = minimise(
    (trial) => [...errors(trial).map((error) => error / 0.005), ...trial.map((z) => z / 2)],
    [...priors.map(() => 0), 0],
  );
  const left = errors(x);
  return { offsets: offsetsOf(priors, x), nepers: x[priors.length], misfit: Math.sqrt(dot(left, left)) };
}

export function firstSolution(problem: Problem, { offsets, nepers, misfit } = fitMagnitudes(problem)): Solution {
  const radians = findDelays(problem.bench, responsesOf(problem, offsets), problem.f0);
  return { offsets, misfit, adapters: { radians, nepers: radians.map(() => nepers) } };
}

/** The unknowns as one list, and the residuals of a normal problem that matches the true one at `near`. */
function linearised(problem: Problem, near: Solution, deviationOf: typeof deviationAt) {
  const { bench, priors, coupon, f0 } = problem;
  const [count, ends] = [priors.length, bench.ends.length];
  const adaptersOf = (x: readonly number[]) => ({
    radians: x.slice(count, count + ends),
    nepers: x.slice(count + ends),
  });
  const spreads = ({ radians, nepers }: Adapters) => {
    const [turn, loss] = [mean(radians) ?? 0, mean(nepers) ?? 0];
    return [
      ...radians.map((each) => ({ prior: ADAPTER_PRIORS.radians, offset: each - turn })),
      ...nepers.map((each) => ({ prior: ADAPTER_PRIORS.nepers, offset: each - loss })),
      { prior: ADAPTER_PRIORS.commonNepers, offset: loss },
    ];
  };
  const beliefs = (offsets: Offsets, adapters: Adapters) => [
    ...priors.map((prior) => ({ prior, offset: offsets[prior.key] })),
    ...spreads(adapters),
  ];
  const deviations = beliefs(near.offsets, near.adapters).map(({ prior, offset }) => deviationOf(prior, offset));
  const span = (bench.stationsHz[bench.stationsHz.length - 1] - bench.stationsHz[0]) / f0;
  const paths = new Set([...S_NAMES, ...bench.traces.map((trace) => pathOf(bench, trace))]);
  const parts = [...paths].map((path) =>
    Math.max(0, ...tracesIn(bench, path).map(({ hasPhase }) => (hasPhase ? 2 : 1))),
  );
  const independent = sum(parts) * Math.max(1, span / CORRELATION_SPAN);
  const weight = Math.sqrt(independent) / Math.max(LEAST_MISFIT, near.misfit);

  // Most steps move an adapter alone, and leave the board as it was.
  let last: { key: string; responses: Response[]; coupon: number[] } | undefined;
  const boardAt = (x: readonly number[]) => {
    const [key, offsets] = [x.slice(0, count).join(), offsetsOf(priors, x)];
    if (last?.key !== key)
      last = { key, responses: responsesOf(problem, offsets), coupon: coupon?.residuals(offsets) ?? [] };
    return last;
  };
  return {
    start: [
      ...priors.map(({ key, scale }) => near.offsets[key] / scale),
      ...near.adapters.radians,
      ...near.adapters.nepers,
    ],
    residualsOf: (x: readonly number[]) =>
      differences(problem, boardAt(x).responses, adaptersOf(x))
        .map((difference) => weight * difference)
        .concat(
          boardAt(x).coupon,
          beliefs(offsetsOf(priors, x), adaptersOf(x)).map(({ offset }, k) => offset / deviations[k]),
        ),
    solutionOf(x: readonly number[]): Solution {
      const left = differences(problem, boardAt(x).responses, adaptersOf(x));
      return { offsets: offsetsOf(priors, x), adapters: adaptersOf(x), misfit: Math.sqrt(dot(left, left)) };
    },
  };
}

/** Reweighted least squares. The first round's priors are slack, so that no tolerance keeps a large error from being found. */
export function refine(problem: Problem, from: Solution, slacks: readonly number[] = [3, 1, 1, 1]): Solution {
  return slacks.reduce((near, slack) => {
    const { start, residualsOf, solutionOf } = linearised(
      problem,
      near,
      (prior, offset) => slack * deviationAt(prior, offset),
    );
    return solutionOf(minimise(residualsOf, start));
  }, from);
}

/** Of the offsets in the order of the priors, then of the adapters' radians, then of their nepers. */
export function covarianceOf(problem: Problem, solution: Solution): number[][] {
  const { start, residualsOf } = linearised(problem, solution, widthAt);
  const unit = (k: number) => problem.priors[k]?.scale ?? 1;
  return covarianceAt(residualsOf, start).map((row, j) => row.map((value, k) => value * unit(j) * unit(k)));
}
