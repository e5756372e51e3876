/** Ports 2 and 3 each reflect at one VSWR, with independent phases. The source and the load on port 4 are matched. */

import { reflectionOf } from '../../parts/resistors/choice.js';
import {
  add,
  type Complex,
  complex,
  divide,
  multiply,
  ONE,
  polar,
  power,
  scale,
  subtract,
} from '../../support/math/complex.js';
import type { Response } from '../../synthesis/response.js';

/** A voltage, current or wave: its value with a unit wave into port 1, into port 2 and into port 3. */
export type Driven = readonly Complex[];

/** The greatest sum of these quantities' squared magnitudes, over both phases, with a unit wave into port 1. */
export type WorstCase = (...quantities: readonly Driven[]) => number;

/** Steps of 7.5° can miss a peak by 1 − cos 3.75°, which is 0.2 % of the part that turns with the phase. */
const PHASES = 48;

/**
 * With port 3's reflection held, the wave that returns into port 2 is a bilinear function of port 2's reflection. So it
 * goes round a circle, as every quantity does, and the worst point of a circle is known. Only port 3's phase is swept.
 */
export function worstCase({ s11, s21, s31, s41 }: Response, vswr?: number): WorstCase {
  const size = reflectionOf(vswr);
  if (size === 0) return (...quantities) => quantities.reduce((total, [direct]) => total + power(direct), 0);

  const circles = Array.from({ length: PHASES }, (_, step) => {
    const reflection = polar(size, (2 * Math.PI * step) / PHASES);
    const returned = divide(reflection, subtract(ONE, multiply(reflection, s11)));
    // a3 = fromInput + fromTwo·a2, and b2 = source + match·a2.
    const [fromInput, fromTwo] = [multiply(returned, s31), multiply(returned, s41)];
    const [source, match] = [add(s21, multiply(s41, fromInput)), add(s11, multiply(s41, fromTwo))];
    const growth = size / (1 - size * size * power(match));
    const a2 = scale(multiply(source, complex(match.re, -match.im)), size * growth);
    const radius = scale(source, growth);
    return { a2, a3: add(fromInput, multiply(fromTwo, a2)), r2: radius, r3: multiply(fromTwo, radius) };
  });

  // The tuner calls this thousands of times, so the complex products are written out.
  return (...quantities) => {
    let worst = 0;
    for (const { a2, a3, r2, r3 } of circles) {
      let mean = 0;
      let swingRe = 0;
      let swingIm = 0;
      for (const quantity of quantities) {
        const q2 = quantity[1];
        const q3 = quantity[2];
        const centreRe = quantity[0].re + q2.re * a2.re - q2.im * a2.im + q3.re * a3.re - q3.im * a3.im;
        const centreIm = quantity[0].im + q2.re * a2.im + q2.im * a2.re + q3.re * a3.im + q3.im * a3.re;
        const radiusRe = q2.re * r2.re - q2.im * r2.im + q3.re * r3.re - q3.im * r3.im;
        const radiusIm = q2.re * r2.im + q2.im * r2.re + q3.re * r3.im + q3.im * r3.re;
        mean += centreRe * centreRe + centreIm * centreIm + radiusRe * radiusRe + radiusIm * radiusIm;
        swingRe += centreRe * radiusRe + centreIm * radiusIm;
        swingIm += centreRe * radiusIm - centreIm * radiusRe;
      }
      worst = Math.max(worst, mean + 2 * Math.sqrt(swingRe * swingRe + swingIm * swingIm));
    }
    return worst;
  };
}
