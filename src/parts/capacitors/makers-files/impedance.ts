import { median } from 'd3-array';
import {
  add,
  type Complex,
  complex,
  divide,
  multiply,
  ONE,
  power,
  scale,
  subtract,
} from '../../../support/math/complex.js';
import { renormalise, type Touchstone } from '../../../support/touchstone/read.js';
import type { BareLine } from './fixture.js';

const OHM = 50;
/** A denser sweep is thinned to this step, which keeps the fit quick and still resolves a resonance. */
const FINEST_STEP = 1.003;
/** Above this, a chip's capacitance to ground is no longer a lumped one. */
const LUMPED_HZ = 6e9;

/** A part's impedance at one frequency. */
export interface Sample {
  readonly frequencyHz: number;
  readonly ohm: Complex;
  /** How much an error in the S-parameters is magnified here, against its effect on a small impedance. */
  readonly gain: number;
}

/** A two-port's chain matrix at one frequency, by way of the three terms that a symmetric fixture needs. */
export interface Chain {
  readonly frequencyHz: number;
  readonly aPlusD: Complex;
  readonly b: Complex;
  readonly c: Complex;
}

function thinned(data: Touchstone): Touchstone {
  const kept: number[] = [];
  const [first, last] = [data.frequenciesHz.find((hz) => hz > 0) ?? 1, data.frequenciesHz.at(-1) ?? 1];
  const step = Math.min(FINEST_STEP, (last / first) ** (1 / 200));
  let next = Number.MIN_VALUE;
  data.frequenciesHz.forEach((hz, index) => {
    if (hz < next) return;
    kept.push(index);
    next = hz * step;
  });
  const [frequenciesHz, s] = [kept.map((index) => data.frequenciesHz[index]), kept.map((index) => data.s[index])];
  return { ...data, frequenciesHz, s };
}

export function chainsOf(data: Touchstone): Chain[] {
  const few = thinned(data);
  // An analyser with one source leaves the second column zero. The part is the same from either end.
  const oneWay = few.s.every(([[, s12], [, s22]]) => power(s12) + power(s22) < 1e-18);
  const whole = oneWay
    ? {
        ...few,
        s: few.s.map(([[s11], [s21]]) => [
          [s11, s21],
          [s21, s11],
        ]),
      }
    : few;
  return renormalise(whole, OHM).s.flatMap(([[s11, s12], [s21, s22]], point) => {
    const twice = add(s12, s21);
    if (power(twice) < 1e-18) return [];
    const square = scale(multiply(twice, twice), 1 / 4);
    const term = (left: Complex, right: Complex) => divide(subtract(multiply(left, right), square), twice);
    return {
      frequencyHz: few.frequenciesHz[point],
      aPlusD: scale(divide(add(subtract(ONE, multiply(s11, s22)), square), twice), 2),
      b: scale(term(add(ONE, s11), add(ONE, s22)), OHM),
      c: scale(term(subtract(ONE, s11), subtract(ONE, s22)), 1 / OHM),
    };
  });
}

/** The capacitance to ground at each end of a part in series. */
export function shuntCapacitancePf(chains: readonly Chain[]): number {
  const low = chains.filter(({ frequencyHz }, index) => frequencyHz <= LUMPED_HZ || index < 5);
  // The lowest frequencies of a wide sweep show too little of it.
  const each = low.slice(low.length >> 1).map(({ frequencyHz, aPlusD, c }) => {
    const siemens = divide(c, add(scale(aPlusD, 1 / 2), ONE)).im;
    return (1e12 * siemens) / (2 * Math.PI * frequencyHz);
  });
  return Math.max(0, median(each) ?? 0);
}

const sampleOf = (frequencyHz: number, ohm: Complex, loadOhm: number): Sample => ({
  frequencyHz,
  ohm,
  gain: power(add(ONE, scale(ohm, 1 / loadOhm))),
});

const finite = (samples: Sample[]) => samples.filter(({ gain }) => gain > 1e-6 && gain < 1e16);

/** A part in series, with half of the line, if any, taken from each side of it. */
export const inSeries = (chains: readonly Chain[], lineAt?: (frequencyHz: number) => BareLine): Sample[] =>
  finite(
    chains.map(({ frequencyHz, aPlusD, b, c }) => {
      const { impedanceOhm, radians } = lineAt?.(frequencyHz) ?? { impedanceOhm: 0, radians: 0 };
      const [cosine, sine] = [Math.cos(radians / 2), impedanceOhm * Math.sin(radians / 2)];
      const along = subtract(scale(b, cosine ** 2), scale(c, sine ** 2));
      return sampleOf(frequencyHz, subtract(along, multiply(aPlusD, complex(0, sine * cosine))), 2 * OHM);
    }),
  );

/** A part from the line to ground. None unless the planes meet at it, for then it holds neither line nor via. */
export function inShunt(chains: readonly Chain[]): Sample[] {
  const betweenNh = median(chains, ({ frequencyHz, b }) => (1e9 * Math.abs(b.im)) / (2 * Math.PI * frequencyHz));
  if (!(betweenNh !== undefined && betweenNh < 0.05)) return [];
  return finite(chains.map(({ frequencyHz, c }) => sampleOf(frequencyHz, divide(ONE, c), OHM / 2)));
}

export function asOnePort(data: Touchstone): Sample[] {
  const { frequenciesHz, s, referenceOhm } = thinned(data);
  const ohmOf = (s11: Complex) => scale(divide(add(ONE, s11), subtract(ONE, s11)), referenceOhm[0]);
  return finite(s.map(([[s11]], point) => sampleOf(frequenciesHz[point], ohmOf(s11), OHM)));
}

/** The noise in a smooth series, from how far each value lies off the line through its neighbours. */
export function roughness(samples: readonly Sample[], values: readonly number[]): number {
  const offsets = samples.slice(1, -1).map(({ frequencyHz, gain }, index) => {
    const [before, after] = [samples[index].frequencyHz, samples[index + 2].frequencyHz];
    const between = values[index] + ((values[index + 2] - values[index]) * (frequencyHz - before)) / (after - before);
    return Math.abs(values[index + 1] - between) / gain;
  });
  // For white noise the median offset is 0.83 of a standard deviation.
  return (median(offsets) ?? 0) / 0.83;
}
