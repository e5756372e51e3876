/** One S-parameter against frequency, and its value between and through noisy points. */
import { bisectLeft } from 'd3-array';
import {
  argument,
  type Complex,
  complex,
  multiply,
  polar,
  power,
  scale,
  subtract,
  sum,
} from '../../support/math/complex.js';
import { leastSquares } from '../../support/math/linear.js';
import { clamp, leastBy } from '../../support/math/scalar.js';

export interface Samples {
  readonly frequenciesHz: readonly number[];
  readonly values: readonly Complex[];
}

export const delayed = (value: Complex, frequencyHz: number, seconds: number): Complex =>
  multiply(value, polar(1, -2 * Math.PI * frequencyHz * seconds));

/** The mean group delay, in seconds. Where the value is small, as at a null, it counts for little. */
export function groupDelay({ frequenciesHz, values }: Samples): number {
  let [turned, swept] = [0, 0];
  for (let n = 1; n < values.length; n++) {
    const step = multiply(values[n], complex(values[n - 1].re, -values[n - 1].im));
    const weight = Math.sqrt(power(step));
    turned -= weight * argument(step);
    swept += weight * 2 * Math.PI * (frequenciesHz[n] - frequenciesHz[n - 1]);
  }
  return swept > 0 ? turned / swept : 0;
}

/** At most `most` points, each the mean of its neighbours. */
export function thin(samples: Samples, most: number): Samples {
  const size = Math.ceil(samples.values.length / most);
  if (size < 2) return samples;
  const seconds = groupDelay(samples);
  const blocks = Array.from({ length: Math.ceil(samples.values.length / size) }, (_, block) => {
    const hzs = samples.frequenciesHz.slice(block * size, (block + 1) * size);
    const hz = hzs.reduce((total, each) => total + each) / hzs.length;
    const aligned = hzs.map((each, n) => delayed(samples.values[block * size + n], hz - each, seconds));
    return { hz, value: scale(sum(aligned), 1 / hzs.length) };
  });
  return { frequenciesHz: blocks.map(({ hz }) => hz), values: blocks.map(({ value }) => value) };
}

const TERMS = 4;

/** A cubic through the points within `reachHz`, or the nearest five, once a delay of `seconds` is taken out. */
export function smoother({ frequenciesHz, values }: Samples, reachHz: number, seconds: number) {
  const flat = values.map((value, n) => delayed(value, frequenciesHz[n], -seconds));
  return (hz: number, without = -1): Complex => {
    const at = bisectLeft(frequenciesHz, hz);
    const from = clamp(at - 3, 0, Math.max(0, values.length - 6));
    const nearest = frequenciesHz.slice(from, from + 6).map((each) => Math.abs(each - hz));
    const reach = Math.max(reachHz, 1.05 * Math.max(...nearest));
    const columns: number[][] = Array.from({ length: Math.min(TERMS, values.length - 1) }, () => []);
    const [re, im]: number[][] = [[], []];
    for (let n = bisectLeft(frequenciesHz, hz - reach); frequenciesHz[n] < hz + reach; n++) {
      if (n === without) continue;
      const x = (frequenciesHz[n] - hz) / reach;
      let term = 1 - x * x;
      re.push(term * flat[n].re);
      im.push(term * flat[n].im);
      for (let k = 0; k < columns.length; k++, term *= x) columns[k].push(term);
    }
    const solve = leastSquares(columns, 1e-7);
    return delayed(complex(solve(re)[0], solve(im)[0]), hz, seconds);
  };
}

/** The reach at which each point is best foretold by the others: wide for noise, and narrow for true ripple. */
export function bestReachHz(samples: Samples, seconds: number, reachesHz: readonly number[]): number {
  const stride = Math.ceil(samples.values.length / 100);
  const tried = samples.values.flatMap((_, n) => (n % stride === 0 && n > 0 ? [n] : []));
  return leastBy(reachesHz, (reachHz) => {
    const at = smoother(samples, reachHz, seconds);
    return tried.reduce((total, n) => total + power(subtract(at(samples.frequenciesHz[n], n), samples.values[n])), 0);
  });
}
