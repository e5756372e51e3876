import { quantile } from 'd3-array';
import { insertionLossDb } from '../../simulation/figures.js';
import { type Deviation, nominalWith } from '../../simulation/yield/variation.js';
import type { Spec } from '../../spec/spec.js';
import { decibels } from '../../support/math/complex.js';
import { each, type Task, type Work } from '../../support/work/work.js';
import { matchDb, phaseDifferenceDeg, type Response, splitDb } from '../../synthesis/response.js';
import { targetSplitDb } from '../../synthesis/synthesise.js';
import { type Fitting, modesOn, type Respond, responder, type Station } from './fast-model.js';

const METRICS = ['s11Db', 's41Db', 'imbalanceDb', 'phaseErrorDeg', 'lossDb'] as const;
export type Metric = (typeof METRICS)[number];
type PerMetric<T> = Readonly<Record<Metric, T>>;

const perMetric = <T>(make: (metric: Metric, index: number) => T) =>
  Object.fromEntries(METRICS.map((metric, index) => [metric, make(metric, index)])) as PerMetric<T>;

export interface Yield {
  readonly yieldPercent: number;
  /** The share of boards that break each limit; one board may break several. */
  readonly failuresPercent: PerMetric<number>;
}

export type SpreadPoint = { readonly frequencyHz: number } & PerMetric<{
  readonly low: number;
  readonly nominal: number;
  readonly high: number;
}>;

const metricsOf = (response: Response, split: number): number[] => [
  matchDb(response),
  decibels(response.s41),
  splitDb(response) - split,
  phaseDifferenceDeg(response) - 90,
  insertionLossDb(response),
];

interface Trials {
  readonly spec: Spec;
  readonly fitting: Fitting;
  readonly band: readonly Station[];
  readonly boards: readonly Deviation[];
  /** For each grade, the ± pF of each of the quadrant's capacitors. */
  readonly grades: readonly (readonly number[])[];
}

/** For each grade: how many boards break each limit, and then how many break any. */
export const COUNT_FAILURES: Task<Trials, number[][]> = {
  name: 'count failures',
  run({ spec, fitting, band, boards, grades }) {
    const { returnLossDb, isolationDb, imbalanceDb, phaseDeg, lossDb = Infinity } = spec.tolerance;
    const [split, respond] = [targetSplitDb(spec), responder(fitting)];
    const tallies = grades.map(() => Array(METRICS.length + 1).fill(0));
    for (const board of boards) {
      const responses = band.map((station) => respond(modesOn(station, board.board), board, station));
      tallies.forEach((tally, grade) => {
        const failed = METRICS.map(() => false);
        for (const response of responses) {
          const [s11, s41, imbalance, phase, loss] = metricsOf(response(grades[grade]), split);
          failed[0] ||= s11 > -returnLossDb;
          failed[1] ||= s41 > -isolationDb;
          failed[2] ||= Math.abs(imbalance) > imbalanceDb;
          failed[3] ||= Math.abs(phase) > phaseDeg;
          failed[4] ||= loss > lossDb;
        }
        for (let n = 0; n < failed.length; n++) tally[n] += Number(failed[n]);
        tally[failed.length] += Number(failed.includes(true));
      });
    }
    return tallies;
  },
};

const BATCH = 1250;

/** The yield for each grade. All are tried on the same boards, so their differences are not noise. */
export function* measureYields({ boards, ...rest }: Trials): Work<Yield[]> {
  const batches = Array.from({ length: Math.ceil(boards.length / BATCH) }, (_, n) => ({
    ...rest,
    boards: boards.slice(n * BATCH, (n + 1) * BATCH),
  }));
  const counts = yield* each(COUNT_FAILURES, batches, 'Monte Carlo: batch');
  return rest.grades.map((_, grade) => {
    const count = (n: number) => counts.reduce((total, tallies) => total + tallies[grade][n], 0);
    return {
      yieldPercent: (100 * (boards.length - count(METRICS.length))) / boards.length,
      failuresPercent: perMetric((_, n) => (100 * count(n)) / boards.length),
    };
  });
}

/** The 5th and 95th percentiles, and the nominal value, of each metric at each frequency. */
export function measureSpread(
  spec: Spec,
  respond: Respond,
  stations: readonly Station[],
  boards: readonly Deviation[],
  plusMinusPf: readonly number[],
): SpreadPoint[] {
  const split = targetSplitDb(spec);
  return stations.map((station) => {
    const { frequencyHz } = station;
    const [nominal, ...samples] = [nominalWith(boards[0].capacitors.length), ...boards].map((board) =>
      metricsOf(respond(modesOn(station, board.board), board, station)(plusMinusPf), split),
    );
    const percentile = (n: number, share: number) => quantile(samples, share, (sample) => sample[n]) ?? nominal[n];
    return {
      frequencyHz,
      ...perMetric((_, n) => ({ low: percentile(n, 0.05), nominal: nominal[n], high: percentile(n, 0.95) })),
    };
  });
}
