import { median } from 'd3-array';
import { roughness, type Sample } from './impedance.js';

/** A smaller swing of reactance is no more than a calibration's ripple, and would hardly move a coupler. */
const LEAST_SWING_OHM = 1;

/** A parallel resonance shows twice: the resistance peaks, and across the peak the reactance falls against its trend. */
export function parallelResonances(samples: readonly Sample[]): number[] {
  const r = samples.map(({ ohm }) => ohm.re);
  const noiseOhm = roughness(samples, r);
  const slope = (from: number, to: number) =>
    (samples[to].ohm.im - samples[from].ohm.im) / (samples[to].frequencyHz - samples[from].frequencyHz);
  const reach = (peak: number, step: number, holds: (index: number) => boolean) => {
    let index = peak + step;
    while (index > 0 && index < r.length - 1 && holds(index)) index += step;
    return index;
  };
  const found: number[] = [];
  for (let peak = 1; peak < r.length - 1; peak++) {
    if (!(r[peak] > r[peak - 1] && r[peak] >= r[peak + 1])) continue;
    const { frequencyHz } = samples[peak];
    const near = (index: number) => Math.abs(Math.log(samples[index].frequencyHz / frequencyHz)) < 0.4;
    const [first, last] = [-1, 1].map((step) => reach(peak, step, (index) => near(index) && r[index] <= r[peak]));
    const floor = Math.max(Math.min(...r.slice(first, peak)), Math.min(...r.slice(peak + 1, last + 1)));
    const height = r[peak] - floor;
    const [left, right] = [-1, 1].map((step) => reach(peak, step, (index) => r[index] > floor + height / 2));
    const gain = Math.min(samples[left].gain, samples[right].gain);
    if (height < 6 * noiseOhm * gain) continue;
    const trend = median(samples.slice(first, last), (_, index) => slope(first + index, first + index + 1)) ?? 0;
    const swing = (trend - slope(left, right)) * (samples[right].frequencyHz - samples[left].frequencyHz);
    if (swing > Math.max(height / 3, gain * Math.max(LEAST_SWING_OHM, 10 * noiseOhm))) found.push(frequencyHz);
  }
  return found;
}
