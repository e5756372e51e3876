/** A family of designs, beside Tables 1 and 2 of Nedelchev and Iliev, ICEST 2009. The paper names no frequency; its capacitors fit 1 GHz. */
import type { Design, DesignOptions } from '../design/design.js';
import { asConventional, conventionalHybrid, warnOfReference } from '../design/pipeline/conventional.js';
import { withDefaults } from '../design/search/defaults.js';
import { BUILD_DEFAULT } from '../design/search/find.js';
import { areaOf } from '../geometry/shapes.js';
import { figuresOf } from '../simulation/figures.js';
import { sweepFrequencies } from '../simulation/predict.js';
import { type ArmChoice, isConventional, type Spec } from '../spec/spec.js';
import { textbookLines } from '../substrate/textbook.js';
import { attempt, DesignError, SpecError } from '../support/errors.js';
import { decimal } from '../support/format.js';
import { each, runHere, type Work } from '../support/work/work.js';
import { analyseIdeal } from '../synthesis/ideal.js';
import { type SweepPoint, sweepModel } from '../synthesis/response.js';
import { powerRatio, synthesise } from '../synthesis/synthesise.js';

/** What the paper prints for a design, or null for a design that it does not have. */
export interface PaperColumns {
  readonly paperTable: 1 | 2 | null;
  readonly paperShuntImpedanceOhm: number | null;
  readonly paperSeriesImpedanceOhm: number | null;
  readonly paperShuntAngleDeg: number | null;
  readonly paperSeriesAngleDeg: number | null;
  readonly paperCapacitancePf: number | null;
}

/** The table, then Z1, Z2, θ1, θ2 and C. Table 1 starts from the impedances, and table 2 from the angles. */
// biome-ignore format: a table
const PRINTED = [
  [1, 55, 55, 65.38, 40, 4.77],
  [1, 70.7, 70.7, 45, 30, 6.15],
  [1, 90, 90, 33.75, 23.13, 6.78],
  [2, 193.18, 136.6, 15, 15, 7.42],
  [2, 118.31, 83.66, 25, 25, 6.96],
  [2, 87.17, 61.64, 35, 35, 6.29],
  [2, 70.71, 50, 45, 45, 5.43],
  [2, 57.73, 40.82, 60, 60, 3.84],
  [2, 51.76, 36.6, 75, 75, 2],
] as const;

/** @internal For a coupler with this choice in both arms. */
function paperColumns(spec: Spec, choice?: ArmChoice): PaperColumns {
  const isPapers =
    spec.frequencyHz === 1e9 && spec.impedanceOhm === 50 && spec.sections !== 2 && powerRatio(spec.couplingDb) === 1;
  const row = PRINTED.find(
    ([table, ohm, , degrees]) =>
      isPapers &&
      (table === 1
        ? choice?.by === 'impedance' && Math.abs(choice.impedanceOhm - ohm) < 0.02
        : choice?.by === 'angle' && choice.angleDeg === degrees),
  );
  return {
    paperTable: row?.[0] ?? null,
    paperShuntImpedanceOhm: row?.[1] ?? null,
    paperSeriesImpedanceOhm: row?.[2] ?? null,
    paperShuntAngleDeg: row?.[3] ?? null,
    paperSeriesAngleDeg: row?.[4] ?? null,
    paperCapacitancePf: row?.[5] ?? null,
  };
}

const MAX_FAMILY = 16;

/** Both arms take each value in turn; with two sections, the series arms alone. */
export type Family = { readonly impedancesOhm: readonly number[] } | { readonly anglesDeg: readonly number[] };

/** A value is null where the design did not get far enough to have one. The paper's columns are there if it has any of the family. */
export interface ComparisonRow extends Partial<PaperColumns> {
  readonly label: string;
  readonly shuntImpedanceOhm: number | null;
  readonly seriesImpedanceOhm: number | null;
  readonly shuntAngleDeg: number | null;
  readonly seriesAngleDeg: number | null;
  readonly idealCapacitancePf: number | null;
  readonly idealBandwidthPercent: number | null;
  readonly idealPhaseBandwidthPercent: number | null;
  readonly shuntWidthMm: number | null;
  readonly seriesWidthMm: number | null;
  readonly capacitancePf: number | null;
  readonly areaMm2: number | null;
  readonly areaRatio: number | null;
  readonly bandwidthPercent: number | null;
  readonly phaseBandwidthPercent: number | null;
  readonly insertionLossDb: number | null;
  readonly makeable: boolean;
  /** Why it cannot be made. */
  readonly reason: string | null;
  /** As drawn, along the centre line. With two sections, the series length is that of one. */
  readonly shuntLengthMm?: number | null;
  readonly seriesLengthMm?: number | null;
}

export interface Comparison {
  readonly spec: Spec;
  /** The conventional hybrid, with two sections also the conventional one of those, then the family in the order given. */
  readonly rows: readonly ComparisonRow[];
  readonly warnings?: readonly string[];
  /** @internal The curves behind each row. */
  readonly members: readonly { readonly ideal?: readonly SweepPoint[]; readonly design?: Design }[];
}

/** The paper's study for any spec. The spec's own arms and pinned dimensions are set aside. */
export const compare = (spec: Spec, family: Family, { onProgress }: DesignOptions = {}): Comparison =>
  runHere(studyFamily(spec, family), onProgress);

export function* studyFamily(spec: Spec, family: Family): Work<Comparison> {
  const references = spec.sections === 2 ? ([1, 2] as const) : ([1] as const);
  const choices = choicesOf(spec, family);
  const variants = [
    ...references.map((sections) => ({
      label: sections === 1 ? 'Conventional' : 'Two-section',
      spec: asConventional(spec, sections),
    })),
    ...choices.map(({ label, choice }) => ({
      label,
      spec: {
        ...spec,
        // The outer arms of two sections are about as thin as can be etched already.
        arms: { series: choice, shunt: spec.sections === 2 ? spec.arms.shunt : choice },
        unstated: spec.unstated?.filter(
          (key) => key !== 'arms.series' && (key !== 'arms.shunt' || spec.sections === 2),
        ),
        fixed: {},
        band: undefined,
        powerW: undefined,
        limits: asConventional(spec, spec.sections).limits,
      },
    })),
  ];
  const outcomes = yield* each(
    BUILD_DEFAULT,
    variants.map(({ spec: variant }) => variant),
    'building design',
  );
  // Every command measures against these same hybrids.
  const hybrids = references.map((sections) => conventionalHybrid(spec, sections));
  const referencesMm2 = hybrids.map(({ cell }) => areaOf(cell.extent));
  const printed = variants.map((_, index) => paperColumns(spec, choices[index - references.length]?.choice));
  const results = variants.map(({ label, spec: variant }, index) => {
    const { design: made, problems } = outcomes[index];
    const { columns, ideal, lines } = describeIdeal(made?.spec ?? withDefaults(variant));
    const figures = made?.prediction.figures;
    const areaMm2 = made ? (referencesMm2[index] ?? areaOf(made.layout.cell.extent)) : null;
    const row: ComparisonRow = {
      label,
      ...columns,
      shuntWidthMm: made?.dimensions.shuntWidthMm ?? lines?.shunt.widthMm ?? null,
      seriesWidthMm: made?.dimensions.seriesWidthMm ?? lines?.series.widthMm ?? null,
      capacitancePf: made?.layout.capacitors[0]?.valuePf ?? null,
      areaMm2,
      areaRatio: areaMm2 && areaMm2 / referencesMm2[0],
      bandwidthPercent: figures?.bandwidthPercent ?? null,
      phaseBandwidthPercent: figures ? (figures.bands.phase5Deg?.percent ?? 0) : null,
      insertionLossDb: figures?.insertionLossDb ?? null,
      makeable: made !== undefined,
      reason: problems?.map(({ message }) => message).join('. Also, ') ?? null,
      shuntLengthMm: made?.dimensions.shuntLengthMm ?? null,
      seriesLengthMm: made?.dimensions.seriesLengthMm ?? null,
      ...(printed.some(({ paperTable }) => paperTable) && printed[index]),
    };
    return { row, member: { ideal, design: made } };
  });
  const [rows, members] = [results.map(({ row }) => row), results.map(({ member }) => member)];
  return { spec, rows, members, warnings: hybrids.flatMap((hybrid, n) => warnOfReference(hybrid, references[n])) };
}

function choicesOf(spec: Spec, family: Family): { label: string; choice: ArmChoice }[] {
  const byImpedance = 'impedancesOhm' in family;
  const [field, values, most] = byImpedance
    ? ['impedances', family.impedancesOhm, 1000]
    : ['angles', family.anglesDeg, 90];
  if (isConventional(spec)) {
    const message = 'the conventional hybrid has no family to compare with it; use `loading: chip` or `loading: stub`';
    throw new SpecError([{ field: 'loading.type', message }]);
  }
  if (values.length === 0 || values.length > MAX_FAMILY || !values.every((value) => value >= 1 && value <= most)) {
    throw new SpecError([{ field, message: `give 1 to ${MAX_FAMILY} values, each from 1 to ${most}` }]);
  }
  return values.map((value) =>
    byImpedance
      ? { label: `${decimal(value, 2)} Ω`, choice: { by: 'impedance', impedanceOhm: value } }
      : { label: `${decimal(value, 2)}°`, choice: { by: 'angle', angleDeg: value } },
  );
}

function describeIdeal(spec: Spec) {
  const outcome = attempt(() => synthesise(spec));
  const circuit = outcome instanceof DesignError ? undefined : outcome;
  const model = circuit && ((hz: number) => analyseIdeal(circuit, hz));
  const figures = model && figuresOf(spec, model);
  return {
    columns: {
      shuntImpedanceOhm: circuit?.shunt.impedanceOhm ?? null,
      seriesImpedanceOhm: circuit?.series.impedanceOhm ?? null,
      shuntAngleDeg: circuit?.shunt.angleDeg ?? null,
      seriesAngleDeg: circuit?.series.angleDeg ?? null,
      idealCapacitancePf: circuit?.capacitancePf ?? null,
      idealBandwidthPercent: figures?.bandwidthPercent ?? null,
      idealPhaseBandwidthPercent: figures?.bands.phase5Deg?.percent ?? null,
    },
    ideal: model && sweepModel(model, sweepFrequencies(spec.sweep)),
    lines: circuit && textbookLines(spec, circuit),
  };
}
