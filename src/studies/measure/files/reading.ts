/** The measurement as a response at any frequency of its sweep. */
import { deviation, least } from 'd3-array';
import { figuresOf } from '../../../simulation/figures.js';
import type { FrequencyRange } from '../../../spec/spec.js';
import { bilinear, type Complex, divide, multiply, ONE, scale, ZERO } from '../../../support/math/complex.js';
import { clamp } from '../../../support/math/scalar.js';
import { fromModes, type Model, type Response, S_NAMES, toModes } from '../../../synthesis/response.js';
import { type BoardModel, stationAt } from '../fit/board-model.js';
import type { Problem, Solution } from '../fit/fit.js';
import { passage } from './adapters.js';
import { curvesOf, FOLDS } from './trace-curves.js';
import { type Path, type Trace, tracesIn } from './traces.js';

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
  const traces = S_NAMES.map((path) => pick(path, isolated && bench.ends[isolated.from].file));
  const column = S_NAMES.map((path, k) => {
    const trace = traces[k];
    const adapters = (hz: number) => (trace ? passage(solution.adapters, trace, hz / f0) : ONE);
    const fitted = (hz: number) => multiply(board(hz)[path], adapters(hz));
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
      const [s11, s21, s31, s41] = column.map((entry) =>
        bare ? divide(value(entry, hz), entry.adapters(hz)) : value(entry, hz),
      );
      if (sameOhm) return { s11, s21, s31, s41 };
      return fromModes(
        toModes({ s11, s21, s31, s41 }).map((mode) =>
          bilinear(scale(bilinear(mode), spec.impedanceOhm / bench.impedanceOhm)),
        ),
      );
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
