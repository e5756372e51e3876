import type { Artwork } from '../../geometry/artwork.js';
import type { EdgeModel } from '../../substrate/copper/edges.js';
import type { Slab } from '../../substrate/images.js';
import type { Complex } from '../../support/math/complex.js';

/** The materials, and the copper's cross-section. */
export interface Medium {
  /** Its height must be the same at every frequency. */
  readonly slabAt: (frequencyHz: number) => Slab;
  readonly lossTangentAt: (frequencyHz: number) => number;
  /** The laminate's own permittivity, which only sizes the cells. */
  readonly laminatePermittivity: number;
  /** Added to every drawn edge. */
  readonly edgeGrowthMm: number;
  readonly edges: EdgeModel;
  /**
   * A part lies on top of its lands, and counts as a flat strip there. This is the inductance per length, over µ0, that
   * such a strip of this width has beyond a trace's. Absent: none.
   */
  readonly bridgeInductance?: (widthMm: number) => number;
  /** Of the top copper, in ohms per square. */
  readonly surfaceImpedanceAt: (frequencyHz: number) => Complex;
  /** Of the ground plane, where it differs. */
  readonly groundImpedanceAt?: (frequencyHz: number) => Complex;
}

/** A share of the usual refinement that is several times cheaper, and as a rule within 0.01 in S. */
export const COARSE = 0.5;

export interface FieldOptions {
  /** Where the result must hold. Without it, the result holds at `frequencyHz` alone. */
  readonly bandHz?: readonly [number, number];
  /** Divides every cell size. At 0.5 a thin trace is two cells wide, and at 0.4 one. */
  readonly refinement?: number;
  /** The error in any S-parameter at which each series is cut. */
  readonly tolerance?: number;
  /** Added to every trace's width, beyond the medium's own etch. */
  readonly etchMm?: number;
  /** Leaves out all loss, radiation too. The copper's surface reactance stays. */
  readonly lossless?: boolean;
}

export interface FieldProblem extends FieldOptions {
  readonly artwork: Artwork;
  readonly medium: Medium;
  readonly impedanceOhm: number;
  /** The mesh is made for this frequency. */
  readonly frequencyHz: number;
}
