import { missedTargets } from '../../design/verdict/explain.js';
import { figuresOf } from '../../simulation/figures.js';
import { isForBand } from '../../spec/spec.js';
import { ONE, ZERO } from '../../support/math/complex.js';
import { runHere, type Work } from '../../support/work/work.js';
import type { Path } from '../../synthesis/response.js';
import { type Model, pathIn, sweepModel } from '../../synthesis/response.js';
import { targetSplitDb } from '../../synthesis/synthesise.js';
import { readBuild } from './build/built.js';
import { calibrationFault } from './files/calibration.js';
import { checkPaths, commonSpan, withoutRepeats } from './files/checks.js';
import { describeRole } from './files/file-names.js';
import { solveWithLabels } from './files/labels.js';
import { withoutOutliers } from './files/outliers.js';
import { readTraces } from './files/reading.js';
import { isOfBoard, readSweeps, traceName } from './files/sweeps.js';
import { benchOf } from './files/traces.js';
import { AS_DESIGNED, anchoredAt, type BoardModel, solveBoard, stationAt } from './fit/board-model.js';
import { readCoupon } from './fit/coupon.js';
import { describeFit, qualityOf } from './fit/describe-fit.js';
import { equivalentBoard } from './fit/equivalent.js';
import {
  adviceOf,
  fileWarnings,
  fitWarnings,
  outlierWarnings,
  sweepWarnings,
  symmetryWarnings,
} from './fit/findings.js';
import { covarianceOf, type Problem, refine, type Solution, stationsOf } from './fit/fit.js';
import { priorsOf } from './fit/priors.js';
import type { Build, MeasuredFile, Measurement, MeasureOptions, Outlier } from './measurement.js';
import { secondBoard, writeNextSpec } from './next-board/next-spec.js';
import { bestRework } from './next-board/rework.js';
import { judgeMeasured, limitsForBoard, unmeasuredIn } from './verdict.js';

/** Compares a network analyser's files with a build, fits what differs, and says what to change. Throws a SpecError that names a bad file. */
export const measure = (build: Build, files: readonly MeasuredFile[], options: MeasureOptions = {}): Measurement =>
  runHere(studyMeasurement(build, files, options), options.onProgress);

export function* studyMeasurement(
  build: Build,
  files: readonly MeasuredFile[],
  { tryNext = true, trustFit = false }: MeasureOptions = {},
): Work<Measurement> {
  const asBuilt = readBuild(build);
  const f0 = asBuilt.spec.frequencyHz;
  const warnings: string[] = [];

  const given = readSweeps(files);
  const span = commonSpan(given, f0, warnings);
  const outliers: Outlier[] = [];
  const kept = withoutRepeats(given, span, warnings);
  const distinct = kept.map((sweep) => withoutOutliers(sweep, span, outliers));
  const sweeps = distinct.filter(isOfBoard);
  const named = benchOf(sweeps, span, asBuilt.spec);
  const built = { ...asBuilt, isLoaded: named.isLoaded };
  const { spec, parts } = built;
  checkPaths(named);
  const coupon = readCoupon(built, distinct, warnings);

  const designed = yield* solveBoard(built, AS_DESIGNED, 'solving the board');
  const posed = { bench: named, f0, stations: stationsOf(designed, named), parts, priors: priorsOf(built), coupon };
  const labelled = solveWithLabels(posed, sweeps);
  const { bench } = labelled.problem;
  const asymmetries = symmetryWarnings(bench, sweeps);
  const { model, problem, solution } = yield* settle(designed, labelled.problem, labelled.solution);
  // Whatever its signs, a sweep that the model matches closely was calibrated.
  const fault =
    qualityOf(solution.misfit) === 'good' ? undefined : calibrationFault(sweeps, bench, f0, asymmetries.length === 0);
  const closeness = fault ? 'poor' : qualityOf(solution.misfit);
  const explained = closeness !== 'poor';
  if (fault) warnings.unshift(fault);
  if (labelled.warning) warnings.push(labelled.warning);

  const covariance = covarianceOf(problem, solution);
  const fit = describeFit(built, model, problem, solution, covariance, closeness, trustFit);
  const advisable = fit.quality !== 'poor';
  const reading = readTraces(problem, model, solution, span, explained);
  const predicted: Model = (hz) => stationAt(designed, hz)(AS_DESIGNED, built.predictedParts);
  const withoutAdapters = explained ? reading.withoutAdapters : reading.measured;
  const swept = (response: Model, sections = spec.sections) =>
    figuresOf({ ...spec, sections }, response, [span.startHz, span.stopHz]);
  const unmeasured = unmeasuredIn(bench);
  const measured = swept(reading.measured);
  const limits = limitsForBoard(built, predicted);
  const verdict = judgeMeasured(built, span, {
    ...reading,
    predicted,
    withoutAdapters,
    unmeasured,
    limits,
    trusted: !fault,
  });
  warnings.push(
    ...fileWarnings(built, sweeps, bench, unmeasured),
    ...outlierWarnings(outliers),
    ...sweepWarnings(built, span, measured, verdict),
    ...asymmetries,
    ...fitWarnings(built, fit, verdict),
    ...built.warnings,
  );

  const reworked =
    advisable && parts.length > 0
      ? bestRework(
          built,
          model,
          solution.offsets,
          withoutAdapters,
          { ...limits, startHz: verdict.startHz, stopHz: verdict.stopHz },
          span,
        )
      : undefined;
  const equivalent = advisable ? equivalentBoard(built, model, solution, withoutAdapters, span) : undefined;
  const next =
    equivalent && tryNext
      ? yield* secondBoard(
          built,
          { fitted: solution.offsets, equivalent, priors: problem.priors, covariance },
          warnings,
        )
      : { spec: writeNextSpec(built, equivalent, true) };

  const nullOf = (name: Path) =>
    swept((hz) => ({ s11: pathIn(reading.measured(hz), name), s21: ONE, s31: ONE, s41: ZERO }), 1).centreHz;
  const curve = (response: Model) => sweepModel(response, reading.frequenciesHz);
  const outcome = { frequencyHz: f0, verdict, fit, ...(reworked && { rework: reworked.rework }), next };
  return {
    formatVersion: 1,
    name: spec.title ?? spec.name,
    couplingDb: spec.couplingDb,
    files: given.map((sweep) => {
      const { name, data, entries, startHz, stopHz } = sweep;
      const cleaned = distinct[kept.indexOf(sweep)];
      const ports = bench.ends.filter(({ file }) => sweeps[file] === cleaned).map(({ port }) => port);
      const role = ports.length > 0 ? ports : sweep.role;
      const used = ports.length > 0 || (coupon !== undefined && cleaned !== undefined);
      const traces = entries.map(({ to, from }) => traceName({ role }, to, from));
      return { name, as: describeRole(role), points: data.s.length, startHz, stopHz, used, traces };
    }),
    outliers,
    measured: {
      model: 'measured',
      ...measured,
      targetSplitDb: targetSplitDb(spec),
      meetsTarget: isForBand(spec)
        ? verdict.met
        : !fault && unmeasured.length === 0 && missedTargets(measured, f0).length === 0,
      expectedCentreErrorPercent: reading.centreErrorPercent,
      matchNullHz: nullOf('s11'),
      isolationNullHz: nullOf('s41'),
    },
    withoutAdapters: swept(withoutAdapters),
    predicted: figuresOf(spec, predicted),
    ...outcome,
    advice: adviceOf(outcome),
    warnings,
    curves: {
      measured: curve(reading.unsmoothed),
      predicted: curve(predicted),
      fitted: curve(reading.fitted),
      ...(reworked?.rework.change && { reworked: curve(reworked.model) }),
    },
  };
}

/** Solves the fitted board in full and fits again, until the coarse solutions have next to nothing left to bridge. */
function* settle(first: BoardModel, posed: Problem, start: Solution) {
  let [model, problem, solution] = [first, posed, refine(posed, start, [1, 1])];
  for (let round = 0; round < 2 && qualityOf(solution.misfit) !== 'poor'; round++) {
    const [{ anchor }, { offsets }] = [model, solution];
    if (Math.abs(offsets.permittivity - anchor.permittivity) < 0.01 && Math.abs(offsets.height - anchor.height) < 0.03)
      break;
    model = yield* anchoredAt(model, offsets);
    problem = { ...problem, stations: stationsOf(model, problem.bench) };
    solution = refine(problem, solution, [1, 1]);
  }
  return { model, problem, solution };
}
