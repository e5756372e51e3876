/** A fit can match the wrong board closely, by giving it a laminate that does not exist. */
import { decimal, fixed, signed } from '../../../support/format.js';
import type { Built } from '../build/built.js';
import type { Fit, Fitted } from '../measurement.js';

/**
 * A value is implausible beyond three times its tolerance, and never within these. Design permittivities of one laminate
 * differ by up to 8 % with the method, and a prepreg presses up to a fifth thinner. A mill can take 0.15 mm off a
 * trace, and 0.5 nH is about all the inductance that a chip has.
 */
const [TOLERANCES, LEAST] = [3, { permittivity: 0.1, height: 0.25, etchMm: 0.15, eslNh: 0.5 }];

/** The fitted values that the build's materials cannot have, even one deviation nearer to nominal. Each is a clause. */
export function implausibleValues(
  { spec: { substrate, tolerance } }: Built,
  fit: Omit<Fit, 'quality' | 'implausible'>,
): string[] {
  const isBeyond = ({ value, nominal, plusMinus }: Fitted, least: number, stated: number, unit = 1) =>
    Math.abs(value - nominal) - plusMinus / 2 > unit * Math.max(least, TOLERANCES * stated);
  const { permittivity, heightMm, etchMm, eslNh } = fit;
  return [
    isBeyond(permittivity, LEAST.permittivity, tolerance.permittivityPercent / 100, permittivity.nominal) &&
      `a permittivity of ${fixed(permittivity.value, 2)}, where ${substrate.material} has ${decimal(permittivity.nominal, 2)}`,
    isBeyond(heightMm, LEAST.height, tolerance.heightPercent / 100, heightMm.nominal) &&
      `a dielectric height of ${fixed(heightMm.value, 3)} mm, where the build has ${decimal(heightMm.nominal, 3)} mm`,
    isBeyond(etchMm, LEAST.etchMm, tolerance.etchMm) &&
      `an error of ${signed(etchMm.value, 2)} mm in every trace's width`,
    eslNh &&
      isBeyond(eslNh, LEAST.eslNh, tolerance.eslNh) &&
      `an ESL of ${fixed(eslNh.value, 2)} nH, where the capacitors have ${decimal(eslNh.nominal, 2)} nH`,
  ].filter((clause) => typeof clause === 'string');
}
