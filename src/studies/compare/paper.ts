/** Tables 1 and 2 of Nedelchev and Iliev, ICEST 2009, as printed. The paper names no frequency; its capacitors fit 1 GHz. */
import type { ArmChoice, Spec } from '../../spec/spec.js';
import { powerRatio } from '../../synthesis/synthesise.js';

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
export function paperColumns(spec: Spec, choice?: ArmChoice): PaperColumns {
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
