import { bilinear, complex } from '../math/complex.js';
import { toRadians } from '../math/scalar.js';
import type { IdealArm, IdealCircuit } from '../synthesis/synthesise.js';
import { fromModes, MODES, type Response } from './response.js';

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
  const capacitor = 2 * Math.PI * frequencyHz * circuit.capacitancePf * 1e-12;
  return fromModes(
    MODES.map(({ x, y }) => {
      const susceptance = capacitor + halfArm(circuit.series, x) + halfArm(circuit.shunt, y); // eq. 7
      return bilinear(complex(0, susceptance * circuit.impedanceOhm));
    }),
  );
}
