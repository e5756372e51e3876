import type { Finish } from '../../spec/finishes.js';
import {
  add,
  type Complex,
  complex,
  divide,
  multiply,
  ONE,
  scale,
  squareRoot,
  tanh,
} from '../../support/math/complex.js';
import { MU0_NH_MM } from '../../support/math/scalar.js';

interface Metal {
  readonly name: string;
  readonly thicknessMm: number;
  readonly resistivityOhmM: number;
  readonly permeability?: (frequencyHz: number) => Complex;
}

/**
 * Electroless nickel: the Landau-Lifshitz model that Shlepnev and McMorrow fitted to ENIG microstrip, "Nickel
 * characterization for interconnect analysis", 2011. It falls from 6 to 2 through a resonance at 2.6 GHz.
 */
function shlepnevMcMorrow(frequencyHz: number): Complex {
  const [low, high, damping, f] = [6, 2, 0.18, frequencyHz / 2.6e9];
  return add(complex(high), scale(divide(complex(1, damping * f), complex(1 - f * f, 2 * damping * f)), low - high));
}

/** From the copper outwards, at typical thicknesses. HASL's varies from about 1 to 25 µm across one board. */
export const PLATINGS: Readonly<Record<Finish, readonly Metal[]>> = {
  enig: [
    { name: 'nickel', thicknessMm: 0.0045, resistivityOhmM: 1e-7, permeability: shlepnevMcMorrow },
    { name: 'gold', thicknessMm: 0.000075, resistivityOhmM: 2.44e-8 },
  ],
  hasl: [{ name: 'solder', thicknessMm: 0.01, resistivityOhmM: 1.3e-7 }],
  silver: [{ name: 'silver', thicknessMm: 0.0002, resistivityOhmM: 1.59e-8 }],
  tin: [{ name: 'tin', thicknessMm: 0.001, resistivityOhmM: 1.15e-7 }],
  osp: [],
  none: [],
};

/** The surface impedance over a finish, from the one under it. Each metal is a section of transmission line. */
export const plated = (underOhm: Complex, finish: Finish, frequencyHz: number): Complex =>
  PLATINGS[finish].reduce((load, { thicknessMm, resistivityOhmM, permeability }) => {
    const omegaMu = complex(0, 2 * Math.PI * frequencyHz * MU0_NH_MM * 1e-6);
    const own = squareRoot(scale(multiply(omegaMu, permeability?.(frequencyHz) ?? ONE), resistivityOhmM));
    const t = tanh(scale(own, (thicknessMm * 1e-3) / resistivityOhmM));
    return multiply(own, divide(add(load, multiply(own, t)), add(own, multiply(load, t))));
  }, underOhm);
