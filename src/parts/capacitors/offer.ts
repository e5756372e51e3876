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

/** With its letter, if it has one. */
export function standardGrade(tolerance: CapacitorTolerance, valuePf: number, partNumber: string): Grade {
  const letter = GRADE_LETTERS.find(
    (each) => SIZES[each].value === tolerance.value && SIZES[each].unit === tolerance.unit,
  );
  return letter ? letterGrade(letter, valuePf, partNumber) : gradeWith(tolerance, valuePf, partNumber);
}

/** The grades that makers usually offer, tightest first, for a part whose own are not known. */
export const usualGrades = (valuePf: number, partNumber = ''): Grade[] =>
  GRADE_LETTERS.filter((letter) => (SIZES[letter].unit === 'pF') === valuePf < 10)
    .map((letter) => letterGrade(letter, valuePf, partNumber))
    .filter(({ plusMinusPf }, index) => index === 0 || plusMinusPf < valuePf);

/** The loosest grade within a share of the value, or else the tightest. */
export const gradeWithin = (grades: readonly Grade[], valuePf: number, share: number): Grade =>
  grades.findLast(({ plusMinusPf }) => plusMinusPf <= share * valuePf * (1 + 1e-9)) ?? grades[0];

/** A capacitor as a series R-L-C, which holds at and near the design frequency. */
export interface Rlc {
  readonly valuePf: number;
  /** In excess of a flat strip across its gap. */
  readonly eslNh: number;
  readonly esrOhm: number;
}

/** What is known of one value from one source. */
export interface Offer {
  readonly maker: string;
  /** Its name in `branchline list`, if it has one. */
  readonly series?: string;
  /** Such as "GJM15 high-Q C0G capacitor". */
  readonly kind: string;
  readonly volts: number;
  readonly eslUncertaintyNh: number;
  /** Where the ESL and the ESR come from, to follow the figure in a sentence. */
  readonly eslOrigin: string;
  readonly esrOrigin: string;
  /** Tightest first. */
  readonly grades: readonly Grade[];
  /** Where the fixture of a maker's data had to be guessed: the guess, and the ESL that each other would give. */
  readonly fixture?: { readonly assumed: string; readonly others: readonly { words: string; eslNh: number }[] };
  readonly assumptions: readonly string[];
  /** Why it has no part number, if that is because it is not sold. */
  readonly unsold?: string;
  readonly warnings: readonly string[];
}

/** Where the parts will work. */
export interface Use {
  readonly frequencyHz: number;
  /** Of the dielectric under them. */
  readonly heightMm: number;
}

/** The capacitors that a spec may use. */
export interface Catalogue {
  /** Rising. */
  readonly valuesPf: readonly number[];
  /** For any value, sold or not, and smooth between those that are: tuning calls it often. */
  readonly rlc: (valuePf: number) => Rlc;
  readonly offer: (valuePf: number) => Offer;
}
