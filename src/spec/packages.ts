import type { ChipLoading } from './spec.js';

export const PACKAGE_NAMES = ['0201', '0402', '0603', '0805'] as const;
export type PackageName = (typeof PACKAGE_NAMES)[number];

interface ChipPackage {
  readonly bodyLengthMm: number;
  readonly bodyWidthMm: number;
  readonly gapMm: number;
  readonly padLengthMm: number;
  readonly padWidthMm: number;
  readonly eslNh: number;
  readonly esrOhm: number;
}

/** IPC-7351 lands. The 0402's ESL lies within fits to Murata GJM15 data; the other parasitics are estimates. */
// biome-ignore format: a table
export const PACKAGES: Readonly<Record<PackageName, ChipPackage>> = {
  '0201': { bodyLengthMm: 0.6, bodyWidthMm: 0.3, gapMm: 0.18, padLengthMm: 0.46, padWidthMm: 0.4, eslNh: 0.25, esrOhm: 0.2 },
  '0402': { bodyLengthMm: 1, bodyWidthMm: 0.5, gapMm: 0.4, padLengthMm: 0.56, padWidthMm: 0.62, eslNh: 0.35, esrOhm: 0.2 },
  '0603': { bodyLengthMm: 1.6, bodyWidthMm: 0.8, gapMm: 0.65, padLengthMm: 0.9, padWidthMm: 0.95, eslNh: 0.45, esrOhm: 0.15 },
  '0805': { bodyLengthMm: 2, bodyWidthMm: 1.25, gapMm: 0.9, padLengthMm: 1, padWidthMm: 1.45, eslNh: 0.6, esrOhm: 0.12 },
};

/** IPC-7351's least courtyard excess. */
export const COURTYARD_MM = 0.1;

/** A capacitor as a series R-L-C. */
export interface Part {
  readonly valuePf: number;
  readonly eslNh: number;
  readonly esrOhm: number;
}

export const partOf = (loading: ChipLoading, valuePf: number): Part => ({
  valuePf,
  eslNh: loading.eslNh ?? PACKAGES[loading.package].eslNh,
  esrOhm: loading.esrOhm ?? PACKAGES[loading.package].esrOhm,
});

// biome-ignore format: a table
const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];

/** What RF capacitor ranges hold: 0.1 pF steps from 0.2 to 2.5 pF (Murata GJM), then E24. */
export const STANDARD_VALUES_PF: readonly number[] = [
  ...Array.from({ length: 24 }, (_, step) => (step + 2) / 10),
  ...E24.map((value) => value / 10).filter((value) => value > 2.5),
  ...E24,
  ...E24.map((value) => value * 10),
];

/** The tolerance grades sold for a value, tightest first, with their EIA letters. */
export function gradesFor(valuePf: number): { readonly label: string; readonly plusMinusPf: number }[] {
  return valuePf < 10
    ? Object.entries({ W: 0.05, B: 0.1, C: 0.25, D: 0.5 })
        .filter(([, pf]) => pf === 0.05 || pf < valuePf)
        .map(([letter, pf]) => ({ label: `±${pf} pF (${letter})`, plusMinusPf: pf }))
    : Object.entries({ F: 1, G: 2, J: 5, K: 10 }).map(([letter, percent]) => ({
        label: `±${percent} % (${letter})`,
        plusMinusPf: (valuePf * percent) / 100,
      }));
}
