/**
 * Demands that hold the limits over the spread of real boards. Each figure is held a number of standard deviations inside
 * its limit. The deviations are worked out at one design, and follow the widths, gaps and lengths from there as powers.
 */

import { mountsOf } from '../../geometry/cell.js';
import { drawCell } from '../../geometry/coupler/draw.js';
import { type Key, read, type Values } from '../../geometry/coupler/values.js';
import type { LoadSite } from '../../geometry/termination-copper.js';
import { drawRun } from '../../geometry/test-board/run.js';
import { insertionLossDb } from '../../simulation/figures.js';
import { type Adjustments, closedForm } from '../../simulation/models/closed-form.js';
import { lessRunDelay } from '../../simulation/predict.js';
import { terminationAt } from '../../simulation/termination/termination.js';
import { terminated } from '../../simulation/termination/three-port.js';
import { withFabsEtch } from '../../simulation/yield/features.js';
import {
  type Corrections,
  closedFormEffects,
  type Effect,
  modeChanges,
  type Slopes,
  slopesOf,
} from '../../simulation/yield/slopes.js';
import { partTolerances } from '../../simulation/yield/spread.js';
import type { Spec } from '../../spec/spec.js';
import type { Criteria } from '../../spec/yield-demand.js';
import type { Complex } from '../../support/math/complex.js';
import { add, complex, divide, magnitude, scale, ZERO } from '../../support/math/complex.js';
import { bisect, clamp } from '../../support/math/scalar.js';
import {
  fromModes,
  fromQuadrature,
  mapResponse,
  matchesOf,
  type Response,
  S_NAMES,
  splitDb,
} from '../../synthesis/response.js';
import { targetSplitDb } from '../../synthesis/synthesise.js';
import type { Aim } from './aim.js';

/** About so many limits bind at once, such as the match at each edge and the phase, and each takes its share of the failures. */
const BINDING_LIMITS = 3;
/** No variable is drawn from beyond three deviations, so little is gained past this. */
export const MOST_SIGMAS = 3.3;

/** The margin that gives about this yield. The normal distribution's tail is taken as a logistic curve of a cubic. */
export function sigmasFor(yieldPercent: number): number {
  const tail = (z: number) => 1 / (1 + Math.exp(1.5976 * z * (1 + 0.04417 * z * z)));
  return bisect((z) => 100 * (1 - tail(z)) ** BINDING_LIMITS < yieldPercent, 0, MOST_SIGMAS, 12);
}

/** The margin that a design is tuned to keep. */
export const marginOf = (aim: Aim): number =>
  aim.yield ? Math.min(MOST_SIGMAS, aim.sigmas ?? sigmasFor(aim.yield.percent)) : 0;

/** The split, the phase error and the loss come first among the figures. Each leak then has two: its real and imaginary parts. */
const SCALARS = 3;

/** The leaks are each port's match and the isolation. They are taken against the phase of S21, which takes the feeds' delay out. */
function figuresIn(fourPort: Response, load?: Complex): number[] {
  const s = load ? terminated(fourPort, load) : fourPort;
  const turn = scale(s.s21, 1 / magnitude(s.s21));
  const figures = [splitDb(s), fromQuadrature(s), insertionLossDb(s)];
  for (const leak of [...matchesOf(s), s.s41]) {
    const { re, im } = divide(leak, turn);
    figures.push(re, im);
  }
  return figures;
}

/** With each leak's figures along and across the direction in which it spreads most. */
const turned = (figures: readonly number[], axes: readonly (readonly number[])[]): number[] => [
  ...figures.slice(0, SCALARS),
  ...axes.flatMap(([cos, sin], n) => {
    const [re, im] = [figures[SCALARS + 2 * n], figures[SCALARS + 2 * n + 1]];
    return [cos * re + sin * im, cos * im - sin * re];
  }),
];

/** Of the figures at one frequency: the variance from each of the board's variables, then from all the parts. */
function variancesAt({ modes, board, mounts, parts, load }: Slopes, tolerances: ReturnType<typeof partTolerances>) {
  const nominal = fromModes(modes.map(({ value }) => value));
  const here = figuresIn(nominal, load?.reflection);
  const changeOf = (slope: Response, sigma: number, ofLoad = ZERO) => {
    const [s11, s21, s31, s41] = S_NAMES.map((name) => add(nominal[name], scale(slope[name], 0.01 * sigma)));
    const reflection = load && add(load.reflection, scale(ofLoad, 0.01 * sigma));
    return figuresIn({ s11, s21, s31, s41 }, reflection).map((figure, n) => 100 * (figure - here[n]));
  };
  const ofEffect = (effect: Effect, ofLoad?: Complex) => changeOf(fromModes(modeChanges(modes, effect)), 1 / 3, ofLoad);
  const esl = modes.map((_, n) =>
    mounts.reduce((total, { perNh }, m) => total + tolerances[m].nh * perNh.shifts[n], 0),
  );
  const ofResistors = load?.changes.slice(board.length) ?? [];
  const groups = [
    ...board.map((effect, n) => [ofEffect(effect, load?.changes[n])]),
    [
      ofEffect({ shifts: esl }),
      ...parts.map(({ mount, perPf }) => changeOf(perPf, tolerances[mount].pf / Math.sqrt(3))),
      ...ofResistors.map((change, n) =>
        changeOf(
          mapResponse(nominal, () => ZERO),
          [1 / Math.sqrt(3), 1 / 3][n],
          change,
        ),
      ),
    ],
  ];
  const axes = Array.from({ length: (here.length - SCALARS) / 2 }, (_, leak) => {
    const at = SCALARS + 2 * leak;
    const squares = groups
      .flat()
      .map((change) => complex(change[at] ** 2 - change[at + 1] ** 2, 2 * change[at] * change[at + 1]));
    const { re, im } = squares.reduce(add);
    return [Math.cos(Math.atan2(im, re) / 2), Math.sin(Math.atan2(im, re) / 2)];
  });
  const variances = groups.map((changes) =>
    changes
      .map((change) => turned(change, axes))
      .reduce(
        (total, change) => total.map((sum, n) => sum + change[n] ** 2),
        here.map(() => 0),
      ),
  );
  return { axes, variances };
}

const FOLLOWED: readonly Key[] = [
  'seriesWidthMm',
  'shuntWidthMm',
  'middleWidthMm',
  'legGapMm',
  'seriesLengthMm',
  'shuntLengthMm',
];
const PROBE = 1.05;

/** For each of the board's variables, and last the parts: the factor on its variance at other dimensions than `at`. */
function growthFrom(spec: Spec, at: Values): (values: Values) => number[] {
  const keys = FOLLOWED.filter((key) => at[key] !== undefined);
  const sizesAt = (values: Values) =>
    closedFormEffects(
      withFabsEtch(spec, values),
      values,
      drawCell(spec, values),
    )(spec.frequencyHz).map(({ shifts }) => Math.hypot(1e-5, ...shifts));
  const base = sizesAt(at);
  const powers = keys.map((key) =>
    sizesAt({ ...at, [key]: PROBE * read(at, key) }).map((size, n) =>
      clamp(Math.log(size / base[n]) / Math.log(PROBE), -1.5, 1.5),
    ),
  );
  return (values) => {
    const logs = keys.map((key) => Math.log(read(values, key) / read(at, key)));
    return [...base.map((_, n) => Math.exp(2 * logs.reduce((total, log, k) => total + log * powers[k][n], 0))), 1];
  };
}

export interface MarginDemands {
  readonly sizes: number[][];
  readonly ceilings: number[];
  /** Each as a share of its limit. */
  readonly losses: number[];
}

/** What a model is known to need: the closed form's adjustments, and the corrections of its slopes. */
export interface Known {
  readonly adjustments?: Adjustments;
  readonly corrections?: Corrections;
}

/** The demands on the four-port's responses at these frequencies, for designs near `at`. With connectors, those are at the edges. */
export function marginsAbout(
  { spec, load: placed }: { readonly spec: Spec; readonly load?: { readonly site: LoadSite } },
  criteria: Criteria,
  frequenciesHz: readonly number[],
  at: Values,
  { adjustments, corrections }: Known,
): (responses: readonly Response[], values: Values, sigmas: number) => MarginDemands {
  const load = placed && terminationAt(spec, placed.site);
  const cell = drawCell(spec, at);
  const run = drawRun(spec, cell);
  const termination = load && run ? lessRunDelay(spec, run, load) : load;
  const prediction = { name: 'circuit', ...closedForm(spec, at, cell, 0, adjustments), termination } as const;
  const reflections = frequenciesHz.map((hz) => load?.reflection(hz));
  const tolerances = partTolerances(
    spec,
    mountsOf(cell).map(({ valuePf }) => valuePf),
  );
  const slopesAt = slopesOf({ spec: withFabsEtch(spec, at), values: at, cell, prediction }, corrections);
  const stations = frequenciesHz.map((hz) => variancesAt(slopesAt(hz), tolerances));
  const growthAt = growthFrom(spec, at);
  const [match, isolation] = [criteria.returnLossDb, criteria.isolationDb].map((db) => 10 ** (db / 20));
  const split = targetSplitDb(spec);

  return (responses, values, sigmas) => {
    const growth = growthAt(values);
    const demands: MarginDemands = { sizes: [], ceilings: [], losses: [] };
    for (const [station, { axes, variances }] of stations.entries()) {
      const figures = turned(figuresIn(responses[station], reflections[station]), axes);
      const margins = figures.map((_, n) => {
        let variance = 0;
        for (let k = 0; k < growth.length; k++) variance += growth[k] * variances[k][n];
        return sigmas * Math.sqrt(variance);
      });
      for (let n = SCALARS; n < figures.length; n += 2) {
        const limit = n + 2 < figures.length ? match : isolation;
        const [along, across, major, minor] = [figures[n], figures[n + 1], margins[n], margins[n + 1]];
        // Boards stray mostly one way. The lesser spread adds in full only to a leak that already lies its way.
        const share = (across * minor) / Math.hypot(along * major, across * minor, major * minor, 1e-9);
        const aside = Math.sqrt(0.5 * minor ** 2 + 2 * across * minor * share);
        for (const side of [-1, 1]) demands.sizes.push([limit * (along + side * major), limit * across, limit * aside]);
      }
      for (const side of [-1, 1])
        demands.ceilings.push(
          (side * (figures[0] - split) + margins[0]) / criteria.imbalanceDb,
          (side * figures[1] + margins[1]) / criteria.phaseDeg,
        );
      if (criteria.lossDb) demands.losses.push((figures[2] + margins[2]) / criteria.lossDb);
    }
    return demands;
  };
}
