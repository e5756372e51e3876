import { distanceBetween } from '../analysis/response.js';
import type { Design, DesignOptions } from '../design.js';
import { decimal, fixed } from '../format.js';
import { linearSpace } from '../math/scalar.js';
import { gradesFor } from '../spec/packages.js';
import type { ToleranceSpec } from '../spec/spec.js';
import { drawBoards, measureSpread, measureYields, type SpreadPoint, type Yield } from './monte-carlo.js';
import { rankSensitivities, type Sensitivity } from './sensitivity.js';
import {
  type BoardDeviation,
  type BoardModel,
  fastBoardModel,
  NOMINAL,
  respond,
  STENCIL,
  solveBoard,
} from './variation.js';

export interface ToleranceStudy {
  readonly limits: ToleranceSpec;
  /** The capacitor tolerance that `yieldPercent`, `sensitivities` and `spread` are for: the spec's, or else the one to order. */
  readonly grade: string | null;
  readonly yieldPercent: number;
  /** The loosest grade on sale that reaches the wanted yield, or the tightest if none does. Null without capacitors. */
  readonly gradeToOrder: string | null;
  readonly advice: string;
  readonly yields: readonly (Yield & { readonly grade: string | null })[];
  readonly sensitivities: readonly Sensitivity[];
  /** The largest difference in any S-parameter between the fast model and full field solutions. */
  readonly cornerCheck: { readonly corners: number; readonly worstError: number };
  readonly spread: readonly SpreadPoint[];
}

/** The fast model omits products of two deviations. These four corners have every pattern of those products' signs. */
// biome-ignore format: a table
const CORNERS: readonly BoardDeviation[] = [[1, 1, 1], [-1, 1, -1], [1, -1, -1], [-1, -1, 1]];

const BAND_POINTS = 5;
const SPREAD = { points: 33, boards: 500 } as const;

/** Sensitivities and Monte Carlo yield of finished artwork, on the field solver's eight-port. */
export function tolerance(design: Design, { onProgress }: DesignOptions = {}): ToleranceStudy {
  const { frequencyHz: f0, tolerance: limits } = design.spec;
  const spanHz = [Math.min(limits.startHz, 0.92 * f0), Math.max(limits.stopHz, 1.08 * f0)] as const;
  const boards = [...STENCIL, ...CORNERS];
  const solved = boards.map((board, index) => {
    onProgress?.(`varying the board: field solution ${index + 1} of ${boards.length}`);
    return solveBoard(design, board, spanHz);
  });
  const models = new Map<number, BoardModel>();
  const modelAt = (hz: number) => {
    const model = models.get(hz) ?? fastBoardModel(solved.slice(0, STENCIL.length), hz);
    models.set(hz, model);
    return model;
  };
  const stations = (frequenciesHz: readonly number[]) =>
    frequenciesHz.map((frequencyHz) => ({ frequencyHz, model: modelAt(frequencyHz) }));
  const bandHz = linearSpace(limits.startHz, limits.stopHz, BAND_POINTS);

  const { onSale, given } = gradesOf(design);
  const grades = [...onSale, ...(given && !onSale.includes(given) ? [given] : [])];
  const trials = drawBoards(limits);
  const yields = measureYields(
    design,
    stations(bandHz),
    trials,
    grades.map(({ plusMinusPf }) => plusMinusPf),
    (done) => onProgress?.(`Monte Carlo: ${done} of ${limits.trials} boards`),
  ).map((result, index) => ({ grade: grades[index].label, ...result }));
  const toOrder = Math.max(
    0,
    onSale.findLastIndex((_, index) => yields[index].yieldPercent >= limits.yieldPercent),
  );
  const shown = given ? grades.indexOf(given) : toOrder;
  const { plusMinusPf } = grades[shown];
  const sensitivities = rankSensitivities(design, modelAt, bandHz, spanHz, plusMinusPf);

  const errors = CORNERS.flatMap((board, index) =>
    bandHz.map((hz) => {
      const deviation = { ...NOMINAL, board, capacitors: [1, -1, 1, 1] };
      const [fast, full] = [modelAt(hz), () => solved[STENCIL.length + index].at(hz)].map((model) =>
        respond(design, model, deviation, hz)(plusMinusPf),
      );
      return distanceBetween(fast, full);
    }),
  );
  return {
    limits,
    grade: grades[shown].label,
    yieldPercent: yields[shown].yieldPercent,
    gradeToOrder: grades[toOrder].label,
    advice: advise(yields[toOrder], limits, sensitivities[0]),
    yields,
    sensitivities,
    cornerCheck: { corners: CORNERS.length, worstError: Math.max(...errors) },
    spread: measureSpread(
      design,
      stations(linearSpace(...spanHz, SPREAD.points)),
      trials.slice(0, SPREAD.boards),
      plusMinusPf,
    ),
  };
}

interface Grade {
  readonly label: string | null;
  readonly plusMinusPf: number;
}

function gradesOf({ spec, layout }: Design): { onSale: Grade[]; given?: Grade } {
  const [part] = layout.capacitors;
  if (!part) return { onSale: [{ label: null, plusMinusPf: 0 }] };
  const onSale = gradesFor(part.valuePf);
  const wanted = spec.tolerance.capacitor;
  if (!wanted) return { onSale };
  const plusMinusPf = wanted.unit === '%' ? (wanted.value * part.valuePf) / 100 : wanted.value;
  const sold = onSale.find((grade) => Math.abs(grade.plusMinusPf - plusMinusPf) < 1e-9);
  return { onSale, given: sold ?? { label: `±${decimal(wanted.value)} ${wanted.unit}`, plusMinusPf } };
}

function advise(
  { grade, yieldPercent }: ToleranceStudy['yields'][number],
  limits: ToleranceSpec,
  worst: Sensitivity,
): string {
  const result = `${fixed(yieldPercent, 1)} % of boards pass`;
  if (yieldPercent >= limits.yieldPercent) return grade ? `Order ${grade} capacitors: ${result}.` : `${result}.`;
  return (
    `${grade ? `Even with the tightest grade, ${grade}, only` : 'Only'} ${result}, short of ${decimal(limits.yieldPercent)} %. ` +
    `The largest effect is ${worst.parameter} (${worst.change}). Tighten that, relax the limits, or widen the band with longer arms.`
  );
}
