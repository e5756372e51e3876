import type { Finish } from './finishes.js';

/** What the line models need to know of a board. */
export interface Stack {
  readonly permittivity: number;
  readonly heightMm: number;
  readonly copperMm: number;
  readonly lossTangent: number;
  readonly roughnessMm: number;
  readonly resistivityOhmM: number;
  /** What is plated on the bare copper. Absent: nothing that changes the lines. */
  readonly finish?: Finish;
  /** Whether solder mask lies over the RF copper. Absent: it does not. */
  readonly mask?: 'open' | 'covered';
}

export interface Substrate extends Stack {
  readonly material: string;
  /** Copper layers of the board that this dielectric belongs to. Above 2, the ground is an inner layer. */
  readonly layers: number;
  readonly source: string;
  /** Keys whose values are estimates or defaults, not data. */
  readonly estimated: readonly string[];
}

export interface Fab {
  readonly name: string;
  readonly minTraceMm: number;
  readonly minSpaceMm: number;
  readonly viaDrillMm: number;
  readonly viaPadMm: number;
  readonly holeToHoleMm: number;
  readonly edgeClearanceMm: number;
  readonly maskExpansionMm: number;
  readonly maskWebMm: number;
}
