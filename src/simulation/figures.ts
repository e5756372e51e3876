import { type FrequencyRange, heldLimitsOf, type Limits, type Spec } from '../spec/spec.js';
import { add, decibels, power, scale } from '../support/math/complex.js';
import { bisect, leastBy, linearSpace } from '../support/math/scalar.js';
import type { Judged } from '../synthesis/response.js';
import {
  leakageDb,
  type Model,
  matchDb,
  matchesOf,
  phaseDifferenceDeg,
  type Response,
  splitDb,
} from '../synthesis/response.js';
import { targetSplitDb } from '../synthesis/synthesise.js';

/** The span, as multiples of the design frequency, in which the centre and the band edges are looked for. */
export const SEARCH_SPAN = [0.6, 1.4] as const;
const SEARCH_POINTS = 81;

/** @internal The span in which a design's figures and its sweep lie. */
export const wholeSpanHz = ({ frequencyHz: f0, sweep }: Spec): readonly [number, number] => [
  Math.min(sweep.startHz, SEARCH_SPAN[0] * f0),
  Math.max(sweep.stopHz, SEARCH_SPAN[1] * f0),
];

export interface Band {
  readonly startHz: number;
  readonly stopHz: number;
  /** Of the design frequency. */
  readonly percent: number;
}

/** What the coupler does at one frequency. */
export interface SpotFigures {
  readonly s11Db: number;
  readonly s21Db: number;
  readonly s31Db: number;
  /** With a load on port 4: the isolation between the outputs, S32. */
  readonly s41Db: number;
  /** With a load on port 4: the worse of S22 and S33. */
  readonly outputMatchDb?: number;
  /** S21 over S31, less the split that was asked for. */
  readonly imbalanceDb: number;
  /** ∠S21 − ∠S31. */
  readonly phaseDeg: number;
  /** Power that reaches neither output. */
  readonly insertionLossDb: number;
}

export interface Figures extends SpotFigures {
  /** Where |S11|² + |S41|² is least. Two sections have several such dips, so theirs is the middle of the −15 dB band. */
  readonly centreHz: number;
  /** |S11| and |S41| both under −20 dB. */
  readonly bandwidthPercent: number;
  /** Each is the unbroken band around the centre, or null if the centre itself fails. */
  readonly bands: {
    readonly match20Db: Band | null;
    readonly match15Db: Band | null;
    readonly imbalanceHalfDb: Band | null;
    readonly phase5Deg: Band | null;
    /** Where all of the spec's `limits` hold. */
    readonly limits: Band | null;
  };
}

export const insertionLossDb = ({ s21, s31 }: Response): number =>
  -10 * Math.log10(Math.max(1e-20, power(s21) + power(s31)));

export const spotFigures = (response: Response, targetSplitDb: number): SpotFigures => ({
  s11Db: decibels(response.s11),
  s21Db: decibels(response.s21),
  s31Db: decibels(response.s31),
  s41Db: decibels(response.s41),
  ...(matchesOf(response).length > 1 && { outputMatchDb: Math.max(...matchesOf(response).slice(1).map(decibels)) }),
  imbalanceDb: splitDb(response) - targetSplitDb,
  phaseDeg: phaseDifferenceDeg(response),
  insertionLossDb: insertionLossDb(response),
});

/** @internal With a load on port 4, the isolation that is left is that between the outputs. */
export const isolationName = (isLoaded: boolean): string => (isLoaded ? 'S32' : 'S41');

/** At the worst port. */
export const worstMatchDb = ({ s11Db, outputMatchDb = s11Db }: SpotFigures): number => Math.max(s11Db, outputMatchDb);

/** The figures of a model of this spec's coupler. */
export const figuresOf = (spec: Spec, model: Model, spanHz?: readonly number[]): Figures =>
  measure(model, spec.frequencyHz, targetSplitDb(spec), spanHz, spec);

/** Figures of merit. They come from the model itself, so they do not depend on the spec's sweep. */
export function measure(
  model: Model,
  f0: number,
  targetSplitDb: number,
  spanHz: readonly number[] = SEARCH_SPAN.map((share) => share * f0),
  spec: Pick<Spec, 'band' | 'limits' | 'sections'> = {},
): Figures {
  const grid = linearSpace(spanHz[0], spanHz[1], SEARCH_POINTS).map((hz) => ({ hz, s: model(hz) }));
  const step = grid[1].hz - grid[0].hz;
  // A load's echo moves the dip of the isolation. It adds to one output's match what it takes from the other's.
  const stray = ({ s11, s41, s22, s33 }: Judged) => power(s11) + power(s22 && s33 ? scale(add(s22, s33), 0.5) : s41);
  const near = leastBy(grid, ({ s }) => stray(s)).hz;
  const falling = (hz: number) => stray(model(hz + 1e-3 * step)) < stray(model(hz - 1e-3 * step));
  const nullHz = bisect(falling, Math.max(spanHz[0], near - step), Math.min(spanHz[1], near + step), 14);

  const band = (
    passes: (response: Response) => boolean,
    preferred = spec.sections === 2 ? f0 : nullHz,
  ): Band | null => {
    const centreHz = [preferred, nullHz].find((hz) => passes(model(hz)));
    if (centreHz === undefined) return null;
    const edge = (outward: typeof grid) => {
      const failure = outward.findIndex(({ s }) => !passes(s));
      if (failure < 0) return outward.at(-1)?.hz ?? centreHz;
      return bisect((hz) => passes(model(hz)), outward[failure - 1]?.hz ?? centreHz, outward[failure].hz, 12);
    };
    const startHz = edge(grid.filter(({ hz }) => hz < centreHz).reverse());
    const stopHz = edge(grid.filter(({ hz }) => hz > centreHz));
    return { startHz, stopHz, percent: (100 * (stopHz - startHz)) / f0 };
  };
  const bands = {
    match20Db: band((s) => leakageDb(s) < -20),
    match15Db: band((s) => leakageDb(s) < -15),
    imbalanceHalfDb: band((s) => Math.abs(splitDb(s) - targetSplitDb) < 0.5),
    phase5Deg: band((s) => Math.abs(phaseDifferenceDeg(s) - 90) < 5),
    limits: band((s) => brokenLimits(worstOf([s], targetSplitDb), heldLimitsOf(spec)).length === 0, f0),
  };
  const wide = spec.sections === 2 && bands.match15Db;
  const centreHz = wide ? (wide.startHz + wide.stopHz) / 2 : nullHz;
  return { centreHz, ...spotFigures(model(f0), targetSplitDb), bandwidthPercent: bands.match20Db?.percent ?? 0, bands };
}

/** The worst of each figure over a band. All are positive on a working coupler. */
export interface Worst {
  readonly returnLossDb: number;
  readonly isolationDb: number;
  readonly imbalanceDb: number;
  readonly phaseErrorDeg: number;
  readonly lossDb: number;
}

function worstOf(responses: readonly Response[], splitTargetDb: number): Worst {
  const most = (figure: (response: Response) => number) => Math.max(...responses.map(figure));
  return {
    returnLossDb: -most(matchDb),
    isolationDb: -most(({ s41 }) => decibels(s41)),
    imbalanceDb: most((s) => Math.abs(splitDb(s) - splitTargetDb)),
    phaseErrorDeg: most((s) => Math.abs(phaseDifferenceDeg(s) - 90)),
    lossDb: most(insertionLossDb),
  };
}

export const worstOver = (spec: Spec, model: Model, { startHz, stopHz }: FrequencyRange): Worst =>
  worstOf(linearSpace(startHz, stopHz, 41).map(model), targetSplitDb(spec));

/** Each electrical limit: its key in a spec, its figure, and whether more of that is better. */
// biome-ignore format: a table
export const LIMIT_KINDS = [
  { key: 'returnLoss', name: 'return loss', limit: 'returnLossDb', figure: 'returnLossDb', unit: 'dB', places: 1, least: true },
  { key: 'isolation', name: 'isolation', limit: 'isolationDb', figure: 'isolationDb', unit: 'dB', places: 1, least: true },
  { key: 'imbalance', name: 'imbalance', limit: 'imbalanceDb', figure: 'imbalanceDb', unit: 'dB', places: 2, least: false },
  { key: 'phase', name: 'phase error', limit: 'phaseDeg', figure: 'phaseErrorDeg', unit: 'deg', places: 1, least: false },
  { key: 'loss', name: 'loss', limit: 'lossDb', figure: 'lossDb', unit: 'dB', places: 2, least: false },
] as const;

export const brokenLimits = (worst: Worst, limits: Limits) =>
  LIMIT_KINDS.filter(({ limit, figure, least }) =>
    least ? worst[figure] < limits[limit] : worst[figure] > limits[limit],
  );
