import type { Design } from '../../design/design.js';
import { writePinnedSpec } from '../../design/pinned-spec.js';
import { centreErrorPercent } from '../../design/verdict/checks.js';
import { isFolded } from '../../geometry/coupler/values.js';
import { areaOf, heightOf, type Rectangle, widthOf } from '../../geometry/shapes.js';
import { ELECTRICAL_HEIGHT, expectedCentreError, openEmsError } from '../../simulation/accuracy.js';
import { footprintOf } from '../../simulation/clearance.js';
import { type Figures, figuresOf } from '../../simulation/figures.js';
import { profileOf } from '../../spec/board.js';
import { limitsOf, perArm } from '../../spec/spec.js';
import { boardThicknessMm } from '../../spec/stack-up.js';
import { yieldCriteriaOf } from '../../spec/yield-demand.js';
import { electricalHeight } from '../../substrate/lines/microstrip.js';
import { analyseIdeal } from '../../synthesis/ideal.js';
import { targetSplitDb } from '../../synthesis/synthesise.js';
import { listAssumptions } from './notes/assumptions.js';
import { onBoardLoadOf } from './notes/parts.js';
import { surroundingsOf } from './notes/surroundings.js';
import { testBoardOf } from './notes/test-board.js';
import { listWarnings } from './notes/warnings.js';
import { type Predicted, type Report, tidy } from './report.js';

export function toReport(design: Design): Report {
  const { spec, dimensions: d, layout, plan, prediction, verdict, conventional, verification, search } = design;
  const { frequencyHz, loading } = spec;
  const { cell } = layout;
  const [{ yieldPercent, reworkedPercent, power }, trade = []] = [design.estimates, design.trade];
  const stubOf = (load: number) => {
    const { stub } = cell.loads[load];
    return stub && { stub: { widthMm: widthOf(stub.patch), lengthMm: heightOf(stub.patch) } };
  };
  const { folds } = cell;
  const two = design.conventionalTwo;
  const [footprint, conventionalFootprint] = [cell, conventional.cell].map((each) => footprintOf(spec, each));
  const size = (r: Rectangle) => [widthOf(r), heightOf(r)];
  const { thicknessMm, topNarrowerMm } = profileOf(spec.substrate);
  const split = targetSplitDb(spec);
  const ideal = figuresOf(spec, (hz) => analyseIdeal(plan.ideal, hz));
  const predicted = (figures: Figures): Predicted => ({
    model: prediction.model,
    ...figures,
    targetSplitDb: split,
    meetsTarget: verdict.meetsTarget,
    expectedCentreErrorPercent: expectedCentreError(spec, prediction.model),
  });
  return tidy({
    formatVersion: 1,
    name: spec.name,
    ...(spec.title && { title: spec.title }),
    frequencyHz,
    sections: spec.sections ?? 1,
    limits: limitsOf(spec),
    ...(spec.powerW && { powerW: spec.powerW }),
    ...(verdict.band && {
      band: {
        ...verdict.band,
        yieldPercent,
        ...(reworkedPercent !== undefined && { yieldAfterReworkPercent: reworkedPercent }),
      },
    }),
    yield: {
      percent: yieldPercent,
      ...(reworkedPercent !== undefined && { afterReworkPercent: reworkedPercent }),
      within: yieldCriteriaOf(spec),
    },
    frontier: trade.map(({ option: { areaMm2, yieldPercent, lossDb, description, specLines }, chosen, ...point }) => ({
      ...{ areaMm2, yieldPercent, lossDb, description, chosen, specLines },
      narrowestTraceMm: Math.min(point.values.seriesWidthMm, point.values.shuntWidthMm),
      spec: writePinnedSpec(point),
    })),
    verdict: { passed: verdict.passed, limits: verdict.limits, target: verdict.target },
    impedanceOhm: spec.impedanceOhm,
    couplingDb: spec.couplingDb,
    tuning: spec.tuning,
    loading: {
      type: loading.type,
      ...('placement' in loading && { placement: loading.placement }),
      ...('package' in loading && { package: loading.package }),
    },
    substrate: { ...spec.substrate, finishedCopperMm: thicknessMm, topNarrowerMm },
    fab: spec.fab,
    ideal: {
      ...perArm((arm) => plan.ideal[arm]),
      capacitancePf: plan.ideal.capacitancePf,
      bandwidthPercent: ideal.bandwidthPercent,
      ...(plan.ideal.middle && { middle: plan.ideal.middle }),
    },
    microstrip: {
      ...perArm((arm) => {
        const { widthMm, lengthMm, effectivePermittivity } = plan.lines[arm];
        return { widthMm, lengthMm, effectivePermittivity };
      }),
      feed: { widthMm: plan.lines.feed.widthMm },
    },
    drawn: {
      ...perArm((arm) => ({ widthMm: d[`${arm}WidthMm`], lengthMm: d[`${arm}LengthMm`] })),
      feed: { widthMm: d.feedWidthMm, lengthMm: cell.port.x - cell.corner.x },
      padExtensionMm: d.padExtensionMm,
      ...stubOf(0),
      folded: isFolded(d),
      ...(folds && {
        fold: {
          seriesLegs: folds.series.legs,
          shuntLegs: folds.shunt.legs,
          gapMm: d.legGapMm ?? 0,
          ringHeightMm: 2 * cell.corner.y,
        },
      }),
      ...(d.middleWidthMm && {
        middle: {
          widthMm: d.middleWidthMm,
          lengthMm: 2 * cell.corner.y,
          padExtensionMm: d.middlePadExtensionMm ?? 0,
          ...stubOf(1),
        },
      }),
    },
    moves: design.moves,
    ports: layout.ports,
    capacitors: layout.capacitors.map(({ ref, valuePf, eslNh, esrOhm, partNumber, maker, grade, volts, gap }) => ({
      ...{ ref, valuePf, eslNh, esrOhm, partNumber, maker, grade, volts },
      gap: { xMm: [gap.x0, gap.x1], yMm: [gap.y0, gap.y1], axis: 'y' },
    })),
    predicted: predicted(prediction.cellFigures ?? prediction.figures),
    spread: design.estimates.spread,
    power: { ...power, limits: power.limits.map(({ cause, maxW }) => ({ cause, maxW })) },
    termination: { watts: power.port4.watts, ...onBoardLoadOf(design) },
    board: {
      thicknessMm: boardThicknessMm(spec.substrate),
      ...(layout.launch && { predicted: predicted(prediction.figures) }),
      ...testBoardOf(design),
    },
    electricalHeight: {
      wavelengths: electricalHeight(spec.substrate, frequencyHz),
      trustedUpTo: ELECTRICAL_HEIGHT.trusted,
    },
    conventional: conventional.figures,
    ...(two && {
      conventionalTwoSection: { ...two.figures, areaMm2: areaOf(two.cell.extent), sizeMm: size(two.cell.extent) },
    }),
    area: {
      couplerMm2: areaOf(cell.extent),
      conventionalMm2: areaOf(conventional.cell.extent),
      ratio: areaOf(cell.extent) / areaOf(conventional.cell.extent),
      couplerSizeMm: size(cell.extent),
      conventionalSizeMm: size(conventional.cell.extent),
      footprintMm2: areaOf(footprint),
      footprintSizeMm: size(footprint),
      conventionalFootprintMm2: areaOf(conventionalFootprint),
      conventionalFootprintSizeMm: size(conventionalFootprint),
      boardSizeMm: size(layout.outline),
    },
    ...surroundingsOf(design),
    ...(verification && {
      verification: {
        ...verification.figures,
        centreDifferencePercent: centreErrorPercent(verification.figures, prediction.figures.centreHz),
        meetsTarget: verification.missed.length === 0,
        missed: verification.missed,
        missedThroughLoss: verification.missedThroughLoss,
        refinements: verification.refinements,
        metalShiftPercent: verification.metalShiftPercent,
        expectedCentreErrorPercent: openEmsError(spec).centrePercent,
        ...(verification.band && { band: verification.band }),
      },
    }),
    ...(search && { search }),
    alternatives: trade.flatMap(({ option, chosen }) => (chosen ? [] : option)),
    choices: design.choices ?? [],
    assumptions: listAssumptions(design),
    warnings: listWarnings(design),
    spec: writePinnedSpec(design),
  });
}
