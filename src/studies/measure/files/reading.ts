/** The measurement as a response at any frequency of its sweep. */

import { bisectLeft, deviation, least, median } from 'd3-array';
import { figuresOf } from '../../../simulation/figures.js';
import { toThreePortMatrix } from '../../../simulation/termination/three-port.js';
import type { FrequencyRange } from '../../../spec/spec.js';
import {
  add,
  argument,
  bilinear,
  type Complex,
  complex,
  divide,
  magnitude,
  multiply,
  ONE,
  polar,
  power,
  scale,
  subtract,
  ZERO,
} from '../../../support/math/complex.js';
import { clamp } from '../../../support/math/scalar.js';
import { changeReference } from '../../../support/touchstone/read.js';
import type { Judged, Path } from '../../../synthesis/response.js';
import {
  fromModes,
  type Model,
  onPathsOf,
  pathIn,
  pathsOf,
  type Response,
  toModes,
} from '../../../synthesis/response.js';
import { type BoardModel, stationAt } from '../fit/board-model.js';
import type { Problem, Solution } from '../fit/fit.js';
import { bestReachHz, smoother } from '../smooth.js';
import { passage } from './adapters.js';
import { type Trace, tracesIn } from './traces.js';

/** One measured trace as a function of frequency. */
type Curve = (hz: number) => Complex;

/** Shares of the design frequency. */
const REACHES = [0.01, 0.02, 0.04, 0.08, 0.16];
/** Each fold leaves out every fifth point. How they differ shows what the noise leaves open. */
const FOLDS = [0, 1, 2, 3, 4];
/** A point is kept as it is if smoothing would move it by this much in S, and by this many times the median. */
const [SHARP, SHARP_MEDIANS] = [0.01, 6];

/** Only what the fit leaves over is smoothed, so a sharp null keeps its depth. Magnitudes take the fit's phase. */
function curvesOf(trace: Trace, fitted: Curve | undefined, span: FrequencyRange, f0: number) {
  const { frequenciesHz, values, seconds, hasPhase } = trace;
  const guide = fitted ?? (() => ZERO);
  // Magnitudes are smoothed as powers, which have no corner at a null.
  const less = (value: Complex, base: Complex) =>
    hasPhase ? subtract(value, base) : complex(power(value) - power(base));
  const plus = (base: Complex, rest: Complex) =>
    hasPhase ? add(base, rest) : polar(Math.sqrt(Math.max(0, power(base) + rest.re)), argument(base));

  const all = frequenciesHz.map((_, n) => n);
  const inSpan = all.filter((n) => !fitted || (frequenciesHz[n] >= span.startHz && frequenciesHz[n] <= span.stopHz));
  const points = inSpan.length < 5 ? all : inSpan;
  const leftOver = (list: readonly number[]) => ({
    frequenciesHz: list.map((n) => frequenciesHz[n]),
    values: list.map((n) => less(values[n], guide(frequenciesHz[n]))),
  });
  const reachHz = bestReachHz(
    leftOver(points),
    seconds,
    REACHES.map((share) => share * f0),
  );
  const through = (list: readonly number[], reach: number): Curve => {
    const at = smoother(leftOver(list), reach, seconds);
    return (hz) => plus(guide(hz), at(hz));
  };
  const [smooth, between] = [reachHz, 0].map((reach) => through(points, reach));
  const own = new Map(points.map((n) => [frequenciesHz[n], n]));
  const raw: Curve = (hz) => {
    const n = own.get(hz);
    return n === undefined ? between(hz) : hasPhase ? values[n] : polar(values[n].re, argument(guide(hz)));
  };

  // Smoothing would flatten a narrow resonance, and pass a board that fails.
  const hzs = [...own.keys()];
  const lost = hzs.map((hz) => subtract(raw(hz), smooth(hz)));
  const leastSharp = Math.max(SHARP, SHARP_MEDIANS * (median(lost, magnitude) ?? 0));
  const kept = lost.map((value) => (magnitude(value) > leastSharp ? value : ZERO));
  const keptAt: Curve = (hz) => {
    const n = clamp(bisectLeft(hzs, hz), 1, hzs.length - 1);
    const share = clamp((hz - hzs[n - 1]) / (hzs[n] - hzs[n - 1]), 0, 1);
    return add(scale(kept[n - 1], 1 - share), scale(kept[n], share));
  };
  return {
    raw,
    smooth: (hz: number) => add(smooth(hz), keptAt(hz)),
    folds: FOLDS.map((fold) =>
      through(
        points.filter((n) => n % FOLDS.length !== fold),
        reachHz,
      ),
    ),
    sharpHz: hzs.filter((_, n) => kept[n] !== ZERO),
  };
}

function inImpedance(response: Judged, fromOhm: number, ohm: number): Judged {
  const { s22, s33 } = response;
  if (!s22 || !s33) return fromModes(toModes(response).map((mode) => bilinear(scale(bilinear(mode), ohm / fromOhm))));
  const from = Array(3).fill(complex(fromOhm));
  const [first, second, third] = changeReference(toThreePortMatrix({ ...response, s22, s33 }), from, ohm, 'power');
  return { s11: first[0], s21: second[0], s31: third[0], s41: third[1], s22: second[1], s33: third[2] };
}

export interface Reading {
  /** Smoothed as far as the noise calls for. */
  readonly measured: Model;
  readonly withoutAdapters: Model;
  /** For plots: with the noise, and the fit with its adapters. */
  readonly unsmoothed: Model;
  readonly fitted: Model;
  readonly frequenciesHz: readonly number[];
  /** The points of features too narrow to be smoothed, such as a resonance. */
  readonly sharpHz: readonly number[];
  /** Two deviations of the centre that is read. */
  readonly centreErrorPercent: number;
}

/** The fit guides the smoothing, and stands in for a trace that was not measured. A poor one does neither. */
export function readTraces(
  problem: Problem,
  model: BoardModel,
  solution: Solution,
  span: FrequencyRange,
  explained: boolean,
): Reading {
  const { bench, parts, f0 } = problem;
  const { spec } = model;
  const known = new Map<number, Response>();
  const board: Model = (hz) => {
    const inSpan = clamp(hz, span.startHz, span.stopHz);
    const response = known.get(inSpan) ?? stationAt(model, inSpan, bench.impedanceOhm)(solution.offsets, parts);
    known.set(inSpan, response);
    return response;
  };

  // With a phase if any has one, and from port 1 if that was driven. The reflection is read beside the isolated port,
  // where the analyser's own match counts least.
  const pick = (path: Path, file?: number): Trace | undefined =>
    least(tracesIn(bench, path), ({ hasPhase, from }) => {
      const end = bench.ends[from];
      return (hasPhase ? 0 : 10) + 2 * end.port + Number(end.file !== file);
    });
  const isolated = pick('s41');
  const paths = pathsOf(board(f0));
  const traces = paths.map((path) => pick(path, isolated && bench.ends[isolated.from].file));
  const column = paths.map((path, k) => {
    const trace = traces[k];
    const adapters = (hz: number) => (trace ? passage(solution.adapters, trace, hz / f0) : ONE);
    const fitted = (hz: number) => multiply(pathIn(board(hz), path), adapters(hz));
    if (trace) return { adapters, fitted, ...curvesOf(trace, explained ? fitted : undefined, span, f0) };
    // A poor fit must not stand in for a missing trace where the other one can give the centre.
    const standIn = explained || !(traces[0] || isolated) ? fitted : () => ZERO;
    return { adapters, fitted, smooth: standIn, raw: standIn, folds: FOLDS.map(() => standIn), sharpHz: [] };
  });

  type Entry = (typeof column)[number];
  const sameOhm = bench.impedanceOhm === spec.impedanceOhm;
  /** In another impedance than the bench's, the adapters have to come off first. */
  const modelOf =
    (value: (entry: Entry, hz: number) => Complex, bare = !sameOhm): Model =>
    (hz) => {
      const response = onPathsOf(board(f0), (path) => {
        const entry = column[paths.indexOf(path)];
        return bare ? divide(value(entry, hz), entry.adapters(hz)) : value(entry, hz);
      });
      return sameOhm ? response : inImpedance(response, bench.impedanceOhm, spec.impedanceOhm);
    };
  const centres = FOLDS.map(
    (fold) =>
      figuresOf(
        spec,
        modelOf(({ folds }, hz) => folds[fold](hz)),
        [span.startHz, span.stopHz],
      ).centreHz,
  );
  const jackknife = ((FOLDS.length - 1) / Math.sqrt(FOLDS.length)) * (deviation(centres) ?? 0);
  return {
    measured: modelOf(({ smooth }, hz) => smooth(hz)),
    withoutAdapters: modelOf(({ smooth }, hz) => smooth(hz), true),
    unsmoothed: modelOf(({ raw }, hz) => raw(hz)),
    fitted: modelOf(({ fitted }, hz) => fitted(hz)),
    frequenciesHz: traces.find(Boolean)?.frequenciesHz.filter((hz) => hz >= span.startHz && hz <= span.stopHz) ?? [],
    sharpHz: [...new Set(column.flatMap(({ sharpHz }) => sharpHz))],
    centreErrorPercent: (200 * jackknife) / f0,
  };
}
