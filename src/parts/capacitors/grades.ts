import { GRADE_LETTERS, type GradeLetter } from '../../spec/presets/series.js';
import type { CapacitorTolerance } from '../../spec/spec.js';
import { decimal } from '../../support/format.js';

/** A tolerance that one value can be ordered in. */
export interface Grade {
  readonly letter?: GradeLetter;
  readonly label: string;
  readonly plusMinusPf: number;
  /** Empty where none is known. */
  readonly partNumber: string;
}

// biome-ignore format: a table
const SIZES: Readonly<Record<GradeLetter, CapacitorTolerance>> = {
  W: { value: 0.05, unit: 'pF' }, B: { value: 0.1, unit: 'pF' }, C: { value: 0.25, unit: 'pF' }, D: { value: 0.5, unit: 'pF' },
  F: { value: 1, unit: '%' }, G: { value: 2, unit: '%' }, J: { value: 5, unit: '%' }, K: { value: 10, unit: '%' },
};

export const gradeWith = ({ value, unit }: CapacitorTolerance, valuePf: number, partNumber = ''): Grade => ({
  label: `±${decimal(value)} ${unit}`,
  plusMinusPf: unit === '%' ? (value * valuePf) / 100 : value,
  partNumber,
});

export function letterGrade(letter: GradeLetter, valuePf: number, partNumber = ''): Grade {
  const grade = gradeWith(SIZES[letter], valuePf, partNumber);
  return { ...grade, letter, label: `${grade.label} (${letter})` };
}

/** The grades that makers usually offer, tightest first, for a part whose own are not known. */
export const usualGrades = (valuePf: number, partNumber = ''): Grade[] =>
  GRADE_LETTERS.filter((letter) => (SIZES[letter].unit === 'pF') === valuePf < 10)
    .map((letter) => letterGrade(letter, valuePf, partNumber))
    .filter(({ plusMinusPf }, index) => index === 0 || plusMinusPf < valuePf);

/** The loosest grade within a share of the value, or else the tightest. */
export const gradeWithin = (grades: readonly Grade[], valuePf: number, share: number): Grade =>
  grades.findLast(({ plusMinusPf }) => plusMinusPf <= share * valuePf * (1 + 1e-9)) ?? grades[0];
