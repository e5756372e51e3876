/**
 * How a coupler's response follows each thing that varies. A change that keeps both mirror planes acts on each of the
 * four modes much as a change of frequency does, so it is kept as that: it then holds far beyond the first order.
 */

import { type Cell, mountsOf } from '../../geometry/cell.js';
import { sitesOf } from '../../geometry/coupler/junctions.js';
import { loadOf } from '../../geometry/coupler/loading/index.js';
import type { Values } from '../../geometry/coupler/values.js';
import { drawRun } from '../../geometry/test-board/run.js';
import { withPartsHeld } from '../../parts/capacitors/part.js';
import type { Spec } from '../../spec/spec.js';
import {
  add,
  argument,
  type Complex,
  complex,
  divide,
  magnitude,
  multiply,
  polar,
  scale,
  subtract,
  sum,
} from '../../support/math/complex.js';
import { remember } from '../../support/math/remember.js';
import { type Model, mapResponse, type Response, toMatrix, toModes } from '../../synthesis/response.js';
import { COARSE } from '../field/problem.js';
import { closedForm } from '../models/closed-form.js';
import { networkOf, withCapacitors } from '../models/models.js';
import { wholePassageOf } from '../models/runs.js';
import type { Prediction } from '../predict.js';
import type { LoadSlopes } from '../termination/termination.js';
import { loadSlopesAt } from '../termination/termination.js';
import { finestFeatureMm } from './features.js';
import { BOARD_VARIABLES, type BoardDeviation, deviate, NOMINAL_BOARD } from './variation.js';

/** An analysed coupler, before it is laid out on a board. */
export interface Analysed {
  readonly spec: Spec;
  readonly values: Values;
  readonly cell: Cell;
  readonly prediction: Prediction;
}

/** One mode's reflection, and the first two derivatives of its logarithm with the share by which the frequency rises. */
export interface Mode {
  readonly value: Complex;
  readonly rate: Complex;
  readonly curve: Complex;
}

/** For each mode: the rise in frequency that turns it as far, and the nepers by which it grows besides. */
export interface Effect {
  readonly shifts: readonly number[];
  readonly gains?: readonly number[];
  /** The part of each shift that goes as the square of the cause. */
  readonly bends?: readonly number[];
}

type Gaining = Effect & Required<Pick<Effect, 'gains'>>;

/** The response at one frequency, and how it changes. */
export interface Slopes {
  readonly modes: readonly Mode[];
  /** Of each of the board's variables, at its upper limit. */
  readonly board: readonly Effect[];
  /** Of one more pF, and one more nH, in every image of each of the quadrant's capacitors. */
  readonly mounts: readonly { readonly perPf: Effect; readonly perNh: Effect }[];
  /** For each part: which of the quadrant's it mirrors, and the change in S for one more pF in it alone. */
  readonly parts: readonly { readonly mount: number; readonly perPf: Response }[];
  readonly load?: LoadSlopes;
}

const STEP = 0.01;

const logRatio = (a: Complex, b: Complex): Complex => {
  const ratio = divide(a, b);
  return complex(Math.log(magnitude(ratio)), argument(ratio));
};

function modesAround(model: Model, hz: number): Mode[] {
  const [below, here, above] = [1 - STEP, 1, 1 + STEP].map((share) => toModes(model(share * hz)));
  return here.map((value, n) => {
    const [down, up] = [logRatio(below[n], value), logRatio(above[n], value)];
    return { value, rate: scale(subtract(up, down), 0.5 / STEP), curve: scale(add(up, down), 1 / STEP ** 2) };
  });
}

/** What takes one response to another, over `reach` times the limit. */
function effectOf(modes: readonly Mode[], from: Response, to: Response, reach = 1): Gaining {
  const before = toModes(from);
  const changes = toModes(to).map((mode, n) => logRatio(mode, before[n]));
  const shifts = modes.map(({ rate, curve }, n) => {
    const turn = changes[n].im;
    return turn / (rate.im + Math.min((curve.im * turn) / rate.im / 2, -rate.im / 2));
  });
  const gains = modes.map(({ rate, curve }, n) => changes[n].re - shifts[n] * (rate.re + (curve.re * shifts[n]) / 2));
  return { shifts: shifts.map((shift) => shift / reach), gains: gains.map((gain) => gain / reach) };
}

/** Each variable alone at its upper limit; but the etch no further than leaves the finest trace and gap whole. */
function stepsOf(spec: Spec, values: Values, cell: Cell): BoardDeviation[] {
  const etch = Math.min(1, (0.3 * finestFeatureMm(values, cell).mm) / Math.max(1e-9, spec.tolerance.etchMm));
  return BOARD_VARIABLES.map(({ key }, n) => NOMINAL_BOARD.with(n, key === 'etch' ? etch : 1));
}

/** The effect of each of the board's variables at any frequency, on the closed form. */
export function closedFormEffects(spec: Spec, values: Values, cell: Cell): (hz: number) => Gaining[] {
  const [held, steps] = [withPartsHeld(spec, mountsOf(cell)), stepsOf(spec, values, cell)];
  const [plain, ...changed] = [NOMINAL_BOARD, ...steps].map((board): Model => {
    const { stack, etchMm, frequencyShare } = deviate(spec, board);
    const { model } = closedForm({ ...held, substrate: { ...spec.substrate, ...stack } }, values, cell, etchMm);
    return (hz) => model(hz * (1 + frequencyShare));
  });
  return (hz) => {
    const [modes, nominal] = [modesAround(plain, hz), plain(hz)];
    return changed.map((model, n) => effectOf(modes, nominal, model(hz), steps[n][n]));
  };
}

/** By how much the field solver's shifts exceed the closed form's, for each of the board's variables and each mode. */
export type Corrections = readonly Pick<Effect, 'shifts' | 'bends'>[];

/** The closed form's shifts can be out by half. This takes one or two coarse field solutions for each variable. */
export function solveCorrections({ spec, values, cell, prediction }: Analysed): Corrections {
  const f0 = spec.frequencyHz;
  const run = drawRun(spec, cell);
  const at = remember((board: BoardDeviation) => {
    const { stack, etchMm } = deviate(spec, board);
    const refinement = COARSE * loadOf(spec).refinement;
    const response = withCapacitors(
      spec,
      values,
      networkOf(spec, values, { stack, etchMm, lossless: true, refinement }),
    )(f0);
    if (!run) return response;
    // A test board's runs couple to the ring, and that varies too. Their delay does not count, as in the prediction.
    const substrate = { ...spec.substrate, ...stack, etchMm: (stack.etchMm ?? 0) + etchMm };
    const back = polar(1, -2 * argument(wholePassageOf({ ...spec, substrate }, run)(f0)));
    return mapResponse(response, (value) => multiply(value, back));
  });
  const [modes, closed] = [modesAround(prediction.model, f0), closedFormEffects(spec, values, cell)(f0)];
  return stepsOf(spec, values, cell).map((board, n) => {
    const { solved, plusMinus } = BOARD_VARIABLES[n];
    if (!solved || plusMinus(spec) === 0) return { shifts: [0, 0, 0, 0] };
    const slopeTo = (side: number) =>
      effectOf(modes, at(NOMINAL_BOARD), at(board.with(n, side * board[n])), side * board[n]).shifts;
    const up = slopeTo(1);
    const down = solved === 'both' ? slopeTo(-1) : up;
    return {
      shifts: up.map((shift, mode) => (shift + down[mode]) / 2 - closed[n].shifts[mode]),
      bends: up.map((shift, mode) => (shift - down[mode]) / (2 * board[n])),
    };
  });
}

/** A part's slopes are exact, by reciprocity: ΔS = ΔZ·I·I′/2, from its currents with either port driven. */
export function slopesOf(
  { spec, values, cell, prediction }: Analysed,
  corrections?: Corrections,
): (frequencyHz: number) => Slopes {
  const [effectsAt, sites] = [closedFormEffects(spec, values, cell), sitesOf(spec)];
  return (hz) => {
    const modes = modesAround(prediction.model, hz);
    const omega = 2 * Math.PI * hz;
    const currents = prediction.currentsA(hz).map(toMatrix);
    const mounts = mountsOf(cell).map(({ valuePf }, mount) => {
      const perOhm = sites[mount].images.map((corner) => {
        const driven = currents[mount].map((row) => row[corner]);
        const [s11, s21, s31, s41] = driven.map((current) => multiply(multiply(current, driven[0]), complex(0, 0.5)));
        return { s11, s21, s31, s41 };
      });
      const ofModes = perOhm.map(toModes);
      const shifts = modes.map(
        ({ value, rate }, n) => divide(sum(ofModes.map((image) => image[n])), value).im / rate.im,
      );
      const [ohmPerPf, ohmPerNh] = [1e12 / (omega * valuePf ** 2), omega * 1e-9];
      return {
        perPf: { shifts: shifts.map((shift) => shift * ohmPerPf) },
        perNh: { shifts: shifts.map((shift) => shift * ohmPerNh) },
        parts: perOhm.map((slope) => ({ mount, perPf: mapResponse(slope, (s) => scale(s, ohmPerPf)) })),
      };
    });
    const board = effectsAt(hz).map(({ shifts, gains }, n) => ({
      shifts: shifts.map((shift, mode) => shift + (corrections?.[n].shifts[mode] ?? 0)),
      gains,
      bends: corrections?.[n].bends,
    }));
    const load = prediction.termination && loadSlopesAt(prediction.termination, hz);
    return { modes, board, mounts, parts: mounts.flatMap(({ parts }) => parts), load };
  };
}

/** An effect to first order, as a change in each mode's reflection. The turn that all four share changes no figure, and is left out. */
export function modeChanges(modes: readonly Mode[], { shifts, gains }: Effect): Complex[] {
  const shared = modes.reduce((total, { rate }, n) => total + rate.im * shifts[n], 0) / modes.length;
  return modes.map(({ value, rate }, n) =>
    multiply(value, complex(rate.re * shifts[n] + (gains?.[n] ?? 0), rate.im * shifts[n] - shared)),
  );
}
