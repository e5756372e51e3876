import type { Grade } from './grades.js';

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
