import { PACKAGES, type PackageName } from '../../../spec/presets/packages.js';
import type { Fixture } from '../../../spec/spec.js';
import { microstripModel } from '../../../substrate/lines/microstrip.js';
import { decimal, formatLength } from '../../../support/format.js';
import { LIGHT_SPEED_MM_S } from '../../../support/math/scalar.js';

/** Makers seldom state it. Half-ounce copper lies within 2 % in inductance of both a thin film and one ounce. */
const COPPER_MM = 0.0175;
const MIL_MM = 0.0254;

/** A fixture's bare line, between its reference planes, at one frequency. */
export interface BareLine {
  readonly impedanceOhm: number;
  readonly radians: number;
  readonly inductanceNh: number;
  readonly capacitancePf: number;
}

export function bareLine(fixture: Fixture): (frequencyHz: number) => BareLine {
  const { permittivity, heightMm, widthMm, lengthMm, copperMm = COPPER_MM } = fixture;
  const lossless = { lossTangent: 0, roughnessMm: 0, resistivityOhmM: 0 };
  const model = microstripModel(widthMm, { permittivity, heightMm, copperMm, ...lossless });
  return (frequencyHz) => {
    const { impedanceOhm, effectivePermittivity } = model(frequencyHz);
    const delayS = (lengthMm * Math.sqrt(effectivePermittivity)) / LIGHT_SPEED_MM_S;
    return {
      impedanceOhm,
      radians: 2 * Math.PI * frequencyHz * delayS,
      inductanceNh: 1e9 * delayS * impedanceOhm,
      capacitancePf: (1e12 * delayS) / impedanceOhm,
    };
  };
}

/** Whether data with this capacitance to ground at each end lack the line's own, and so are one lumped impedance. */
export const isLumped = (shuntPf: number, line: BareLine): boolean => shuntPf < line.capacitancePf / 8;

/** ATC's fixtures on Rogers 4350, in mil. Those for 0201, 1206 and 1111 are not ATC's: each is a 50 Ω line about as wide as the part. */
const ATC_MIL: Readonly<Record<PackageName, { gap: number; width: number; height: number }>> = {
  '0201': { gap: 12, width: 11, height: 5 },
  '0402': { gap: 24, width: 22, height: 10 },
  '0603': { gap: 36, width: 29, height: 13.3 },
  '0805': { gap: 46, width: 52, height: 23.3 },
  '1206': { gap: 71, width: 66, height: 30 },
  '1111': { gap: 67, width: 110, height: 50 },
};

export interface LikelyFixture {
  /** Undefined: nothing is removed. */
  readonly fixture: Fixture | undefined;
  /** Completes "the files were taken to hold …". */
  readonly words: string;
}

/**
 * The fixtures that data with this capacitance to ground may hold, the likeliest first. Lumped data say nothing of their
 * line; Murata's 0402 totals agree with a model of the body when the line across the gap is removed, and its 0201's when
 * the body's length is.
 */
export function fixturesFor(shuntPf: number, pkg: PackageName): LikelyFixture[] {
  const { gap, width, height } = ATC_MIL[pkg];
  const ofLength = (lengthMm: number, where: string) => ({
    fixture: { permittivity: 3.66, heightMm: height * MIL_MM, widthMm: width * MIL_MM, lengthMm },
    words: `${formatLength(lengthMm)} of 50 Ω line, ${where}`,
  });
  const body = ofLength(PACKAGES[pkg].bodyLengthMm, "from end to end of the part, as in ATC's fixtures");
  const across = ofLength(gap * MIL_MM, 'across the gap between the lands');
  const none = { fixture: undefined, words: "no line, the maker having removed all of the fixture's" };
  const line = bareLine(body.fixture)(1e9);
  if (isLumped(shuntPf, line)) return pkg === '0201' ? [body, across, none] : [across, body, none];
  const lengths = (2 * shuntPf) / line.capacitancePf;
  const implied = ofLength(
    Number((lengths * body.fixture.lengthMm).toFixed(2)),
    `which has their ${decimal(shuntPf, 3)} pF to ground at each end`,
  );
  return lengths > 2 / 3 && lengths < 3 / 2 ? [body, implied, across] : [implied, body];
}
