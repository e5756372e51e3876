import { type PerArm, perArm, type Spec } from '../spec/spec.js';
import { round } from '../support/math/scalar.js';
import { type Microstrip, microstrip, widthFor } from './lines/microstrip.js';
import { matchedFeed } from './lines/surroundings.js';

export interface TextbookArm extends Microstrip {
  readonly lengthMm: number;
}

/** The ideal circuit's lines as microstrip, with no allowance for junctions, pads or vias. */
export interface TextbookLines extends PerArm<TextbookArm> {
  readonly feed: Microstrip;
}

/** Drawn values are rounded to a micrometre. */
export const toGrid = (mm: number): number => round(mm, 3);
export const upToGrid = (mm: number): number => Math.ceil(mm * 1000 - 1e-6) / 1000;

export function textbookLines(
  spec: Spec,
  ideal: PerArm<{ readonly impedanceOhm: number; readonly angleDeg: number }>,
): TextbookLines {
  const { substrate, frequencyHz } = spec;
  const lineFor = (impedanceOhm: number) =>
    microstrip(widthFor(impedanceOhm, substrate, frequencyHz), substrate, frequencyHz);
  return {
    ...perArm((arm) => {
      const line = lineFor(ideal[arm].impedanceOhm);
      return { ...line, lengthMm: (line.wavelengthMm * ideal[arm].angleDeg) / 360 };
    }),
    feed: matchedFeed(spec),
  };
}
