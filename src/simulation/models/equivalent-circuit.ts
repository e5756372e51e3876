import { partImpedance, perWall, type Section, throughLine, WALLS } from '../../geometry/coupler/elements.js';
import { add, bilinear, type Complex, complex, invert, scale } from '../../support/math/complex.js';
import { fitParameters } from '../../support/math/fit.js';
import { linearSpace } from '../../support/math/scalar.js';
import {
  distanceBetween,
  fromModes,
  MODES,
  type Response,
  S_NAMES,
  type SweepPoint,
} from '../../synthesis/response.js';

/** A hybrid in elements that every SPICE has. Each line is lossless; each arm has a resistor at both ends. */
export interface EquivalentCircuit {
  readonly seriesOhm: number;
  readonly seriesDelayS: number;
  readonly seriesLossOhm: number;
  readonly shuntOhm: number;
  readonly shuntDelayS: number;
  readonly shuntLossOhm: number;
  readonly feedOhm: number;
  readonly feedDelayS: number;
  readonly cornerPf: number;
  /** A series R-L-C to ground, this far along the series arm from each corner. `seriesDelayS` is between the loads. */
  readonly tapDelayS: number;
  readonly loadPf: number;
  readonly loadNh: number;
  readonly loadOhm: number;
  /** An inductor at each end of the shunt arm. A load on the corner lies in line with that arm, and couples to it. */
  readonly shuntNh: number;
  readonly linkage: number;
  /** With two sections: the arm between them, and a series R-L-C at each of its ends. Without, these are zero. */
  readonly middleOhm: number;
  readonly middleDelayS: number;
  readonly middleLossOhm: number;
  readonly middlePf: number;
  readonly middleNh: number;
}

type Wall = keyof typeof WALLS;

/** Between the shunt arm's inductor and the load's. Its size stays under 1 for any linkage, so the pair is passive. */
export const couplingFactor = ({ linkage }: EquivalentCircuit): number => -linkage / (1 + linkage);

function analyse(c: EquivalentCircuit, z0: number, frequencyHz: number): Response {
  const omega = 2 * Math.PI * frequencyHz;
  const line = (impedanceOhm: number, delayS: number): Section => ({
    impedanceOhm,
    propagation: complex(0, omega * delayS),
  });
  const halfArm = (ohm: number, delayS: number, lossOhm: number, wall: Complex) =>
    invert(add(invert(throughLine(line(ohm, delayS / 2), wall)), complex(lossOhm)));
  // The coupled inductors, as a T with their mutual inductance in its stem.
  const mutualNh = couplingFactor(c) * Math.sqrt(c.shuntNh * c.loadNh);
  const behind = (nh: number, admittance: Complex) => invert(add(invert(admittance), complex(0, omega * nh * 1e-9)));
  const load = invert(partImpedance({ valuePf: c.loadPf, eslNh: c.loadNh - mutualNh, esrOhm: c.loadOhm }, frequencyHz));
  const tapped = c.tapDelayS > 0;
  const middle = perWall((wall) => {
    const onMiddle = invert(partImpedance({ valuePf: c.middlePf, eslNh: c.middleNh, esrOhm: c.loadOhm }, frequencyHz));
    return scale(add(halfArm(c.middleOhm, c.middleDelayS, c.middleLossOhm, wall), onMiddle), 0.5);
  });
  const series = (x: Wall, y: Wall) => {
    const arm = halfArm(c.seriesOhm, c.seriesDelayS, c.seriesLossOhm, x > 0 && c.middleOhm > 0 ? middle(y) : WALLS[x]);
    return tapped ? throughLine(line(c.seriesOhm, c.tapDelayS), add(arm, load)) : arm;
  };
  const shunt = perWall((wall) => {
    const arm = behind(c.shuntNh - mutualNh, halfArm(c.shuntOhm, c.shuntDelayS, c.shuntLossOhm, wall));
    return add(tapped ? arm : behind(mutualNh, add(arm, load)), complex(0, omega * c.cornerPf * 1e-12));
  });
  const feed = line(c.feedOhm, c.feedDelayS);
  return fromModes(MODES.map(({ x, y }) => bilinear(scale(throughLine(feed, add(series(x, y), shunt(y))), z0))));
}

/** Fits the circuit to a response. Values are fitted by their logarithms, so they stay positive and it stays passive. */
export function fitEquivalentCircuit(guess: EquivalentCircuit, target: readonly SweepPoint[], z0: number) {
  const keys = (Object.keys(guess) as (keyof EquivalentCircuit)[]).filter((key) => guess[key] > 0);
  const circuitOf = (x: readonly number[]): EquivalentCircuit => {
    const circuit = { ...guess };
    for (let k = 0; k < keys.length; k++) circuit[keys[k]] *= Math.exp(x[k]);
    return circuit;
  };
  const sample = linearSpace(0, target.length - 1, guess.middleOhm > 0 ? 5 : 3).map((n) => target[Math.round(n)]);
  const residuals = (x: readonly number[]) => {
    const circuit = circuitOf(x);
    const parts: number[] = [];
    for (const point of sample) {
      const response = analyse(circuit, z0, point.frequencyHz);
      for (const name of S_NAMES) parts.push(response[name].re - point[name].re, response[name].im - point[name].im);
    }
    return parts;
  };
  const circuit = circuitOf(
    fitParameters(
      residuals,
      keys.map(() => 0),
      0.003,
    ),
  );
  return {
    circuit,
    worstError: Math.max(...target.map((point) => distanceBetween(point, analyse(circuit, z0, point.frequencyHz)))),
  };
}
