/** The microstrip line on which a maker measured a part. */
export interface Fixture {
  readonly permittivity: number;
  readonly heightMm: number;
  readonly widthMm: number;
  /** Between its reference planes. */
  readonly lengthMm: number;
  /** Absent: half-ounce copper. It matters only on a fixture of more than about 4 mm. */
  readonly copperMm?: number;
}
