import { bilinear, complex } from '../support/math/complex.js';
import { toRadians } from '../support/math/scalar.js';
import { fromModes, MODES, type Response } from './response.js';
import type { IdealArm, IdealCircuit } from './synthesise.js';

export interface IdealOptions {
  /** Use the paper's eq. 8, which takes tan x as x. It is rough: the default arms show −27 dB for a perfect null. */
  readonly smallAngle?: boolean;
}

/** The paper's four-mode analysis, eqs. 7 to 9. */
export function analyseIdeal(circuit: IdealCircuit, frequencyHz: number, options: IdealOptions = {}): Response {
  const tan = options.smallAngle ? (x: number) => x : Math.tan;
  const halfArm = ({ impedanceOhm, angleDeg }: IdealArm, wall: number) => {
    const t = tan((toRadians(angleDeg) * frequencyHz) / circuit.frequencyHz / 2);
    return (wall > 0 ? t : -1 / t) / impedanceOhm;
  };
  const capacitor = (pf: number) => 2 * Math.PI * frequencyHz * pf * 1e-12;
  const { series, shunt, middle } = circuit;
  /** With two sections a whole series arm ends on x = 0, in a short or in half of the middle arm and its capacitor. */
  const seriesArm = (x: number, y: number) => {
    if (!middle) return halfArm(series, x);
    const whole = halfArm({ ...series, angleDeg: 2 * series.angleDeg }, x);
    const end = (capacitor(middle.capacitancePf) + halfArm(middle, y)) / 2;
    return x < 0 ? whole : (end + whole) / (1 - end * whole * series.impedanceOhm ** 2);
  };
  return fromModes(
    MODES.map(({ x, y }) => {
      const susceptance = capacitor(circuit.capacitancePf) + seriesArm(x, y) + halfArm(shunt, y); // eq. 7
      return bilinear(complex(0, susceptance * circuit.impedanceOhm));
    }),
  );
}
