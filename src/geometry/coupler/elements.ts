import type { Rlc } from '../../parts/capacitors/offer.js';
import type { Microstrip } from '../../substrate/lines/microstrip.js';
import {
  add,
  type Complex,
  complex,
  divide,
  invert,
  multiply,
  ONE,
  polar,
  scale,
  subtract,
  tanh,
} from '../../support/math/complex.js';

/** A transmission line at one frequency: its impedance, and its propagation constant times its length. */
export interface Section {
  readonly impedanceOhm: number;
  readonly propagation: Complex;
}

export const sectionOf = (line: Microstrip, lengthMm: number): Section => ({
  impedanceOhm: line.impedanceOhm,
  propagation: scale(
    complex(line.conductorLossNpPerMm + line.dielectricLossNpPerMm, (2 * Math.PI) / line.wavelengthMm),
    lengthMm,
  ),
});

/** The admittance of a line that ends in admittance `load`. */
export function throughLine({ impedanceOhm: z, propagation }: Section, load: Complex): Complex {
  const t = tanh(propagation);
  return divide(add(load, scale(t, 1 / z)), add(ONE, scale(multiply(load, t), z)));
}

/** The voltage at the far end of that line, over the voltage at its near end. */
export function voltageRatio({ impedanceOhm: z, propagation: { re, im } }: Section, load: Complex): Complex {
  const [growing, fading, mismatch] = [polar(Math.exp(re), im), polar(Math.exp(-re), -im), scale(load, z)];
  return divide(complex(2), add(multiply(growing, add(ONE, mismatch)), multiply(fading, subtract(ONE, mismatch))));
}

/** What a mirror plane looks like to a line: an open circuit for a magnetic wall (+1), a short for an electric one (−1). */
export const WALLS: Readonly<Record<number, Complex>> = { 1: complex(0), '-1': complex(0, -1e12) };

/** A half arm's admittance behind each kind of wall, worked out once for all four modes. */
export function perWall(behind: (wall: Complex) => Complex): (wall: number) => Complex {
  const [magnetic, electric] = [behind(WALLS[1]), behind(WALLS[-1])];
  return (wall) => (wall > 0 ? magnetic : electric);
}

export function partImpedance({ valuePf, eslNh, esrOhm }: Rlc, frequencyHz: number): Complex {
  const omega = 2 * Math.PI * frequencyHz;
  return complex(esrOhm, omega * eslNh * 1e-9 - 1e12 / (omega * valuePf));
}

export const parallel = (a: Complex, b: Complex): Complex => invert(add(invert(a), invert(b)));

/** (f / f_resonance)² of a series L-C. */
export const resonanceRatio = (frequencyHz: number, inductanceNh: number, capacitancePf: number): number =>
  (2 * Math.PI * frequencyHz) ** 2 * inductanceNh * capacitancePf * 1e-21;
