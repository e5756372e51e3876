import type { Design, Option, SearchResult } from '../../design/design.js';
import { writePinnedSpec } from '../../design/pinned-spec.js';
import type { Move } from '../../design/pipeline/moves.js';
import { type Check, centreErrorPercent } from '../../design/verdict/checks.js';
import type { BandResult } from '../../design/verdict/judge.js';
import type { Port } from '../../geometry/board/layout.js';
import { isFolded } from '../../geometry/coupler/values.js';
import { areaOf, heightOf, type Rectangle, widthOf } from '../../geometry/shapes.js';
import type { Part } from '../../parts/capacitors/part.js';
import { ELECTRICAL_HEIGHT, expectedCentreError, type ModelName, openEmsError } from '../../simulation/accuracy.js';
import { footprintOf } from '../../simulation/clearance.js';
import { type Figures, figuresOf } from '../../simulation/figures.js';
import type { PowerRating } from '../../simulation/power/rating.js';
import type { Spread } from '../../simulation/yield/spread.js';
import { type Fab, profileOf, type Substrate } from '../../spec/board.js';
import type { PackageName } from '../../spec/presets/packages.js';
import {
  type Limits,
  type Loading,
  limitsOf,
  type PerArm,
  type Placement,
  perArm,
  type Spec,
} from '../../spec/spec.js';
import { boardThicknessMm } from '../../spec/stack-up.js';
import { type Criteria, yieldCriteriaOf } from '../../spec/yield-demand.js';
import { electricalHeight } from '../../substrate/lines/microstrip.js';
import { round } from '../../support/math/scalar.js';
import { analyseIdeal } from '../../synthesis/ideal.js';
import { type IdealArm, type IdealCircuit, targetSplitDb } from '../../synthesis/synthesise.js';
import { listAssumptions } from './notes/assumptions.js';
import { type OnBoardLoad, onBoardLoadOf } from './notes/parts.js';
import { surroundingsOf } from './notes/surroundings.js';
import { type TestBoard, testBoardOf } from './notes/test-board.js';
import { listWarnings } from './notes/warnings.js';

interface Size {
  readonly widthMm: number;
  readonly lengthMm: number;
}

type Predicted = Figures & {
  readonly model: ModelName;
  readonly targetSplitDb: number;
  /** The verdict on the design. That on a test board is reached at its connectors. */
  readonly meetsTarget: boolean;
  readonly expectedCentreErrorPercent: number;
};

/** The contents of report.json; docs/outputs.md describes each key. */
export interface Report {
  readonly formatVersion: 1;
  readonly name: string;
  /** The name as it was typed, where that differs. */
  readonly title?: string;
  readonly frequencyHz: number;
  readonly sections: 1 | 2;
  readonly limits: Limits;
  readonly powerW?: number;
  /** The worst case over the spec's band. Two sections with no band have the widest in which their limits hold. */
  readonly band?: BandResult & { readonly yieldPercent: number; readonly yieldAfterReworkPercent?: number };
  /** The share of real boards that hold `within`: the limits over the band, or with no band those under `tolerance`. */
  readonly yield: {
    readonly percent: number;
    /** If those that fail get another value of capacitor. */
    readonly afterReworkPercent?: number;
    readonly within: Criteria;
  };
  /** Area against yield, by area. Each `spec` builds that design. */
  readonly frontier: readonly (Pick<Option, 'areaMm2' | 'yieldPercent' | 'lossDb' | 'description' | 'specLines'> & {
    readonly narrowestTraceMm: number;
    readonly chosen: boolean;
    readonly spec: string;
  })[];
  /** Whether the design is fit to fabricate, with each limit and each part of the target that it was held against. */
  readonly verdict: { readonly passed: boolean; readonly limits: readonly Check[]; readonly target: readonly Check[] };
  readonly impedanceOhm: number;
  readonly couplingDb: number;
  readonly tuning: Spec['tuning'];
  readonly loading: { readonly type: Loading['type']; readonly placement?: Placement; readonly package?: PackageName };
  readonly substrate: Substrate;
  readonly fab: Fab;
  readonly ideal: PerArm<IdealArm> & {
    readonly capacitancePf: number;
    readonly bandwidthPercent: number;
    readonly middle?: IdealCircuit['middle'];
  };
  readonly microstrip: PerArm<Size & { readonly effectivePermittivity: number }> & {
    readonly feed: { readonly widthMm: number };
  };
  readonly drawn: PerArm<Size> & {
    readonly feed: Size;
    readonly padExtensionMm: number;
    readonly stub?: Size;
    readonly folded: boolean;
    /** The legs in one quadrant, the gap between them, and the distance between the feeds' centres. */
    readonly fold?: {
      readonly seriesLegs: number;
      readonly shuntLegs: number;
      readonly gapMm: number;
      readonly ringHeightMm: number;
    };
    readonly middle?: Size & { readonly padExtensionMm: number; readonly stub?: Size };
  };
  readonly moves: readonly Move[];
  readonly ports: readonly Port[];
  readonly capacitors: readonly (Omit<Part, 'description'> & {
    readonly ref: string;
    readonly gap: { readonly xMm: readonly number[]; readonly yMm: readonly number[]; readonly axis: 'x' | 'y' };
  })[];
  /** At `ports`. */
  readonly predicted: Predicted;
  /** How real boards will differ from the prediction. */
  readonly spread: Spread;
  readonly power: PowerRating;
  /** What the load on port 4 must take. */
  readonly termination: { readonly watts: number } & Partial<OnBoardLoad>;
  /** All but the thickness come with connectors. `predicted` is then at the board's edges. */
  readonly board: { readonly thicknessMm: number; readonly predicted?: Predicted } & Partial<TestBoard>;
  readonly electricalHeight: { readonly wavelengths: number; readonly trustedUpTo: number };
  readonly conventional: Figures;
  readonly conventionalTwoSection?: Figures & { readonly areaMm2: number; readonly sizeMm: readonly number[] };
  readonly area: {
    readonly couplerMm2: number;
    readonly conventionalMm2: number;
    readonly ratio: number;
    readonly couplerSizeMm: readonly number[];
    readonly conventionalSizeMm: readonly number[];
    /** The copper with its feeds and its clearance: the box of the KiCad keep-out, or of the pour's opening. */
    readonly footprintMm2: number;
    readonly footprintSizeMm: readonly number[];
    readonly conventionalFootprintMm2: number;
    readonly conventionalFootprintSizeMm: readonly number[];
    readonly boardSizeMm: readonly number[];
  };
  /** What the coupler was tuned with. */
  readonly surroundings: { readonly pourGapMm?: number; readonly lidHeightMm?: number };
  /** How near other top copper may come, and a cover if it was tuned without one. */
  readonly clearance: { readonly copperMm: number; readonly lidMm?: number };
  /** From `branchline verify`: openEMS's figures for the same artwork; with connectors, at the board's edges. */
  readonly verification?: Figures & {
    readonly centreDifferencePercent: number;
    readonly meetsTarget: boolean;
    readonly missed: readonly string[];
    readonly missedThroughLoss: readonly string[];
    readonly refinements: number;
    readonly metalShiftPercent: number;
    /** openEMS's own, on this kind of design. */
    readonly expectedCentreErrorPercent: number;
    readonly band?: BandResult;
  };
  /** From `smallest`. */
  readonly search?: SearchResult;
  /** What was chosen in place of a default, and why. */
  readonly choices: readonly string[];
  readonly alternatives: readonly Option[];
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
  /** The text of spec.yaml, so that the report alone is enough for `measure`. */
  readonly spec: string;
}

export function toReport(design: Design): Report {
  const { spec, dimensions: d, layout, plan, prediction, verdict, conventional, verification, search } = design;
  const { frequencyHz, loading } = spec;
  const { cell } = layout;
  const [{ yieldPercent, reworkedPercent }, trade = []] = [design.estimates, design.trade];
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
    power: design.estimates.power,
    termination: { watts: design.estimates.power.port4.watts, ...onBoardLoadOf(design) },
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

/** Rounds every number to what its unit warrants, so that a last-bit difference between machines stays out of files. */
export function tidy<T>(value: T, key = ''): T {
  if (Array.isArray(value)) return value.map((item) => tidy(item, key)) as T;
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, tidy(item, name)])) as T;
  }
  if (typeof value !== 'number' || key === 'resistivityOhmM') return value;
  return round(value, key.endsWith('Hz') ? 0 : /(Db|Deg|[pP]ercent|Mm2)$/.test(key) ? 3 : 6) as T;
}
