import { quantile } from 'd3-array';
import { phaseDifferenceDeg, type Response, splitDb } from '../analysis/response.js';
import type { Design } from '../design.js';
import { decibels } from '../math/complex.js';
import { seededRandom, withinThreeSigma } from '../math/random.js';
import type { ToleranceSpec } from '../spec/spec.js';
import { targetSplitDb } from '../synthesis/synthesise.js';
import { type BoardModel, type Deviation, NOMINAL, respond } from './variation.js';

const METRICS = ['s11Db', 's41Db', 'imbalanceDb', 'phaseErrorDeg'] as const;
export type Metric = (typeof METRICS)[number];
type PerMetric<T> = Readonly<Record<Metric, T>>;

const perMetric = <T>(make: (metric: Metric, index: number) => T) =>
  Object.fromEntries(METRICS.map((metric, index) => [metric, make(metric, index)])) as PerMetric<T>;

/** The fast model at one frequency. */
export interface Station {
  readonly frequencyHz: number;
  readonly model: BoardModel;
}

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
  decibels(response.s11),
  decibels(response.s41),
  splitDb(response) - split,
  phaseDifferenceDeg(response) - 90,
];

export function drawBoards({ trials, seed }: ToleranceSpec): Deviation[] {
  const random = seededRandom(seed);
  const normal = () => withinThreeSigma(random);
  return Array.from({ length: trials }, () => ({
    board: [normal(), normal(), normal()],
    esl: normal(),
    capacitors: NOMINAL.capacitors.map(() => 2 * random() - 1),
  }));
}

/** The yield for each capacitor tolerance. All are tried on the same boards, so their differences are not noise. */
export function measureYields(
  design: Design,
  band: readonly Station[],
  boards: readonly Deviation[],
  tolerancesPf: readonly number[],
  onTrial?: (done: number) => void,
): Yield[] {
  const { returnLossDb, isolationDb, imbalanceDb, phaseDeg } = design.spec.tolerance;
  const split = targetSplitDb(design.spec);
  const tallies = tolerancesPf.map(() => ({ good: 0, failures: METRICS.map(() => 0) }));
  boards.forEach((board, index) => {
    if (index % 500 === 0) onTrial?.(index);
    const responses = band.map(({ model, frequencyHz }) => respond(design, model, board, frequencyHz));
    tallies.forEach((tally, grade) => {
      const failed = METRICS.map(() => false);
      for (const response of responses) {
        const [s11, s41, imbalance, phase] = metricsOf(response(tolerancesPf[grade]), split);
        failed[0] ||= s11 > -returnLossDb;
        failed[1] ||= s41 > -isolationDb;
        failed[2] ||= Math.abs(imbalance) > imbalanceDb;
        failed[3] ||= Math.abs(phase) > phaseDeg;
      }
      if (!failed.includes(true)) tally.good++;
      else tally.failures = tally.failures.map((count, n) => count + Number(failed[n]));
    });
  });
  const percent = (count: number) => (100 * count) / boards.length;
  return tallies.map(({ good, failures }) => ({
    yieldPercent: percent(good),
    failuresPercent: perMetric((_, n) => percent(failures[n])),
  }));
}

/** The 5th and 95th percentiles, and the nominal value, of each metric at each frequency. */
export function measureSpread(
  design: Design,
  stations: readonly Station[],
  boards: readonly Deviation[],
  plusMinusPf: number,
): SpreadPoint[] {
  const split = targetSplitDb(design.spec);
  return stations.map(({ model, frequencyHz }) => {
    const [nominal, ...samples] = [NOMINAL, ...boards].map((board) =>
      metricsOf(respond(design, model, board, frequencyHz)(plusMinusPf), split),
    );
    const percentile = (n: number, share: number) => quantile(samples, share, (sample) => sample[n]) ?? nominal[n];
    return {
      frequencyHz,
      ...perMetric((_, n) => ({ low: percentile(n, 0.05), nominal: nominal[n], high: percentile(n, 0.95) })),
    };
  });
}
