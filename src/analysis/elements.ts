import { add, type Complex, complex, divide, invert, multiply, ONE, scale, tanh } from '../math/complex.js';
import type { Part } from '../spec/packages.js';
import type { Microstrip } from '../substrate/microstrip.js';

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

/** What a mirror plane looks like to a line that ends on it: open for a magnetic wall, a short for an electric one. */
export const wallAdmittance = (wall: number): Complex => complex(0, wall > 0 ? 0 : -1e12);

export function partImpedance({ valuePf, eslNh, esrOhm }: Part, frequencyHz: number): Complex {
  const omega = 2 * Math.PI * frequencyHz;
  return complex(esrOhm, omega * eslNh * 1e-9 - 1e12 / (omega * valuePf));
}

export const parallel = (a: Complex, b: Complex): Complex => invert(add(invert(a), invert(b)));
