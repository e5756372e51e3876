/** The measurement as a response at any frequency of its sweep. */
import { deviation } from 'd3-array';
import { figuresOf } from '../analysis/figures.js';
import { fromModes, type Model, type Response, S_NAMES, toModes } from '../analysis/response.js';
import { add, bilinear, type Complex, divide, multiply, scale, subtract, ZERO } from '../math/complex.js';
import { clamp } from '../math/scalar.js';
import type { FrequencyRange } from '../spec/spec.js';
import { passage } from './adapters.js';
import { type BoardModel, stationAt } from './board-model.js';
import type { Problem, Solution } from './fit.js';
import { bestReachHz, smoother } from './smooth.js';
import { type Path, pathOf } from './traces.js';

export interface Reading {
  /** Smoothed as far as the noise calls for. */
  readonly measured: Model;
  readonly withoutAdapters: Model;
  /** For plots: with the noise, and the fit with its adapters. */
  readonly unsmoothed: Model;
  readonly fitted: Model;
  readonly frequenciesHz: readonly number[];
  /** Two deviations of the centre that is read. */
  readonly centreErrorPercent: number;
}

/** Shares of the design frequency. */
const REACHES = [0.01, 0.02, 0.04, 0.08, 0.16];
const FOLDS = [0, 1, 2, 3, 4];

/** Only what the fit leaves over is smoothed, so a sharp null keeps its depth. Where the fit is poor, it is not used. */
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

  // From port 1 if that was driven. The reflection is read beside the isolated port, where the analyser's own match counts least.
  const pick = (path: Path, file?: number) =>
    bench.traces
      .filter((trace) => pathOf(bench, trace) === path)
      .map((trace) => ({ trace, rank: 2 * bench.ends[trace.from].port + Number(bench.ends[trace.from].file !== file) }))
      .sort((a, b) => a.rank - b.rank)[0].trace;
  const column = S_NAMES.map((path) => {
    const trace = pick(path, bench.ends[pick('s41').from].file);
    const adapters = (hz: number) => passage(solution.adapters, trace, hz / f0);
    const fitted = (hz: number) => multiply(board(hz)[path], adapters(hz));
    const guide = explained ? fitted : () => ZERO;
    const kept = trace.frequenciesHz.flatMap((hz, n) =>
      !explained || (hz >= span.startHz && hz <= span.stopHz) ? [n] : [],
    );
    const points = kept.length < 5 ? trace.frequenciesHz.map((_, n) => n) : kept;
    const leftOver = (list: readonly number[]) => ({
      frequenciesHz: list.map((n) => trace.frequenciesHz[n]),
      values: list.map((n) => subtract(trace.values[n], guide(trace.frequenciesHz[n]))),
    });
    const reachHz = bestReachHz(
      leftOver(points),
      trace.seconds,
      REACHES.map((share) => share * f0),
    );
    const through = (list: readonly number[], reach: number) => {
      const at = smoother(leftOver(list), reach, trace.seconds);
      return (hz: number) => add(guide(hz), at(hz));
    };
    const between = through(points, 0);
    const own = new Map(trace.frequenciesHz.map((hz, n) => [hz, trace.values[n]]));
    return {
      ...{ trace, adapters, fitted },
      smooth: through(points, reachHz),
      raw: (hz: number) => own.get(hz) ?? between(hz),
      folds: FOLDS.map((fold) =>
        through(
          points.filter((n) => n % FOLDS.length !== fold),
          reachHz,
        ),
      ),
    };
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
    frequenciesHz: column[0].trace.frequenciesHz.filter((hz) => hz >= span.startHz && hz <= span.stopHz),
    centreErrorPercent: (200 * jackknife) / f0,
  };
}
