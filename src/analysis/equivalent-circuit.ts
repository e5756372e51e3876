import { add, bilinear, complex, invert, scale, subtract, sum } from '../math/complex.js';
import { fitParameters } from '../math/fit.js';
import { partImpedance, type Section, throughLine, wallAdmittance } from './elements.js';
import { distanceBetween, fromModes, MODES, type Response, type SweepPoint, toMatrix } from './response.js';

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
  /** A series R-L-C from each corner to ground. */
  readonly loadPf: number;
  readonly loadNh: number;
  readonly loadOhm: number;
}

function analyse(c: EquivalentCircuit, z0: number, frequencyHz: number): Response {
  const omega = 2 * Math.PI * frequencyHz;
  const line = (impedanceOhm: number, delayS: number): Section => ({
    impedanceOhm,
    propagation: complex(0, omega * delayS),
  });
  const halfArm = (arm: 'series' | 'shunt') =>
    [1, -1].map((wall) => {
      const admittance = throughLine(line(c[`${arm}Ohm`], c[`${arm}DelayS`] / 2), wallAdmittance(wall));
      return invert(add(invert(admittance), complex(c[`${arm}LossOhm`])));
    });
  const [series, shunt] = [halfArm('series'), halfArm('shunt')];
  const load = invert(partImpedance({ valuePf: c.loadPf, eslNh: c.loadNh, esrOhm: c.loadOhm }, frequencyHz));
  return fromModes(
    MODES.map(({ x, y }) => {
      const corner = sum([series[x > 0 ? 0 : 1], shunt[y > 0 ? 0 : 1], load, complex(0, omega * c.cornerPf * 1e-12)]);
      return bilinear(scale(throughLine(line(c.feedOhm, c.feedDelayS), corner), z0));
    }),
  );
}

/** Fits the circuit to a response. Values are fitted by their logarithms, so they stay positive and it stays passive. */
export function fitEquivalentCircuit(guess: EquivalentCircuit, target: readonly SweepPoint[], z0: number) {
  const keys = Object.keys(guess) as (keyof EquivalentCircuit)[];
  const circuitOf = (x: readonly number[]): EquivalentCircuit => ({
    ...guess,
    ...Object.fromEntries(keys.map((key, k) => [key, guess[key] * Math.exp(x[k])])),
  });
  const sample = target.filter((_, index) => index % 3 === 0);
  const differences = (circuit: EquivalentCircuit) =>
    sample.flatMap((point) => {
      const [wanted] = toMatrix(point);
      return toMatrix(analyse(circuit, z0, point.frequencyHz))[0].map((value, n) => subtract(value, wanted[n]));
    });
  const residuals = (x: readonly number[]) => differences(circuitOf(x)).flatMap(({ re, im }) => [re, im]);
  const circuit = circuitOf(
    fitParameters(
      residuals,
      keys.map(() => 0),
      0.002,
    ),
  );
  return {
    circuit,
    worstError: Math.max(...target.map((point) => distanceBetween(point, analyse(circuit, z0, point.frequencyHz)))),
  };
}
