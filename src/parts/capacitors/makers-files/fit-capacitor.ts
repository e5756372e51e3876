import { mean, median } from 'd3-array';
import { dot, leastSquares } from '../../../support/math/linear.js';
import { clamp } from '../../../support/math/scalar.js';
import { roughness, type Sample } from './impedance.js';

/** A smaller swing of reactance is no more than a calibration's ripple, and would hardly move a coupler. */
const LEAST_SWING_OHM = 1;

/** A parallel resonance shows twice: the resistance peaks, and across the peak the reactance falls against its trend. */
function parallelResonances(samples: readonly Sample[]): number[] {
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

/** A series R-L-C that holds at and near one frequency. */
export interface CapacitorFit {
  readonly valuePf: number;
  readonly eslNh: number;
  readonly eslUncertaintyNh: number;
  readonly esrOhm: number;
  readonly parallelResonancesHz: readonly number[];
}

export const FEWEST_SAMPLES = 5;
const HIGHEST_FIT_HZ = 8e9;
/** More than this is a cable, an antenna or a whole test board. */
const MOST_INDUCTANCE_NH = 5;
/** An analyser's errors drift slowly with frequency, so a sweep holds only about this many independent ones. */
const INDEPENDENT_ERRORS = 4;

/** Radians per nanosecond, which times nanohenries is ohms. */
const omegaOf = (frequencyHz: number) => 2e-9 * Math.PI * frequencyHz;

/**
 * Fits the band below the first parallel resonance, then follows the data at `frequencyHz` wherever they leave that fit by
 * more than their own scatter. Undefined if the data are not a capacitor's.
 */
export function fitCapacitor(samples: readonly Sample[], frequencyHz: number): CapacitorFit | undefined {
  if (samples.length < FEWEST_SAMPLES) return undefined;
  const parallelResonancesHz = parallelResonances(samples);
  const [parallelHz = Number.POSITIVE_INFINITY] = parallelResonancesHz;
  const seriesHz = samples.find(({ ohm }) => ohm.im >= 0)?.frequencyHz ?? Number.POSITIVE_INFINITY;
  const topHz = Math.min(0.7 * parallelHz, Math.max(2 * frequencyHz, Math.min(2 * seriesHz, HIGHEST_FIT_HZ)));
  const band = samples.filter((sample, index) => sample.frequencyHz <= topHz || index < FEWEST_SAMPLES);

  // The skirt of a resonance would bias the capacitance. It gets a term of its own if the data are clean enough to show it.
  const terms = [(hz: number) => -1 / omegaOf(hz), omegaOf];
  const skirt = (hz: number) => (omegaOf(hz) * (hz / topHz) ** 2) / (1 - Math.min(0.8, (hz / parallelHz) ** 2));
  const [plain, bent] = [terms, [...terms, skirt]].map((chosen) => fitReactance(band, chosen));
  const fit = bent.scatterOhm < plain.scatterOhm / 2 ? bent : plain;
  const valuePf = 1e3 / fit.factors[0];
  const loss = fitResistance(band);
  const isChip = fit.factors[1] < MOST_INDUCTANCE_NH;
  const largestOhm = Math.max(...band.map(({ frequencyHz, gain }) => fit.factors[0] / omegaOf(frequencyHz) / gain));
  const explained = largestOhm > Math.max(0.1, 10 * fit.scatterOhm, 2 * loss.at(band[0].frequencyHz));
  if (!(explained && isChip && valuePf > 0.04 && loss.at(topHz) > -2 && loss.at(band[0].frequencyHz) < 20))
    return undefined;

  const nearestHz = clamp(frequencyHz, samples[0].frequencyHz, samples[samples.length - 1].frequencyHz);
  const modelledHz = Math.min(nearestHz, band[band.length - 1].frequencyHz);
  const inductanceNh = (fit.at(modelledHz) + fit.factors[0] / omegaOf(modelledHz)) / omegaOf(modelledHz);
  const reactanceAt = (hz: number) => omegaOf(hz) * inductanceNh - fit.factors[0] / omegaOf(hz);
  const reactance = departure(samples, nearestHz, (s) => s.ohm.im - reactanceAt(s.frequencyHz), fit.scatterOhm);
  const resistance = departure(samples, nearestHz, (s) => s.ohm.re - loss.at(s.frequencyHz), loss.scatterOhm);
  return {
    valuePf,
    eslNh: inductanceNh + reactance.ohm / omegaOf(nearestHz),
    eslUncertaintyNh: Math.hypot(fit.uncertaintyNh, reactance.uncertaintyOhm / omegaOf(nearestHz)),
    // A resistance lost in the noise is given as the least that the data could show.
    esrOhm: Math.max(resistance.noiseOhm / Math.sqrt(INDEPENDENT_ERRORS), loss.at(nearestHz) + resistance.ohm),
    parallelResonancesHz,
  };
}

/** Weighted least squares. The first two terms are the capacitance's and the inductance's. */
function fitReactance(band: readonly Sample[], terms: readonly ((frequencyHz: number) => number)[]) {
  const columns = terms.map((term) => band.map(({ frequencyHz, gain }) => term(frequencyHz) / gain));
  const factors = leastSquares(columns, 0)(band.map(({ ohm, gain }) => ohm.im / gain));
  const at = (hz: number) => terms.reduce((total, term, index) => total + factors[index] * term(hz), 0);
  const errors = band.map(({ frequencyHz, ohm, gain }) => (ohm.im - at(frequencyHz)) / gain);
  const scatterOhm = Math.sqrt(dot(errors, errors) / (band.length - terms.length));
  const [c, l] = columns;
  const leverage = (dot(l, l) - dot(c, l) ** 2 / dot(c, c)) / band.length;
  return { factors, at, scatterOhm, uncertaintyNh: (2 * scatterOhm) / Math.sqrt(INDEPENDENT_ERRORS * leverage) };
}

/** Skin effect's square root of frequency, through the weighted median, so that the noisiest samples have no say. */
function fitResistance(band: readonly Sample[]) {
  const ranked = band
    .map(({ frequencyHz, ohm, gain }) => ({ factor: ohm.re / Math.sqrt(frequencyHz), weight: frequencyHz / gain ** 2 }))
    .sort((a, b) => a.factor - b.factor);
  let left = ranked.reduce((total, { weight }) => total + weight, 0) / 2;
  const { factor } =
    ranked.find(({ weight }) => {
      left -= weight;
      return left <= 0;
    }) ?? ranked[0];
  const at = (hz: number) => factor * Math.sqrt(hz);
  const square = mean(band, ({ frequencyHz, ohm, gain }) => ((ohm.re - at(frequencyHz)) / gain) ** 2) ?? 0;
  return { at, scatterOhm: Math.sqrt(square) };
}

/** The part of a fit's error at one frequency that is too large to be noise. */
function departure(
  samples: readonly Sample[],
  frequencyHz: number,
  errorOf: (s: Sample) => number,
  scatterOhm: number,
) {
  const errors = samples.map(errorOf);
  const index = Math.max(
    1,
    samples.findIndex((sample) => sample.frequencyHz >= frequencyHz),
  );
  const [below, above] = [samples[index - 1], samples[index]];
  const share = (frequencyHz - below.frequencyHz) / (above.frequencyHz - below.frequencyHz);
  const errorOhm = errors[index - 1] + share * (errors[index] - errors[index - 1]);
  // Scatter far above the roughness is the model's failing, and no noise.
  const noiseOhm = Math.min(scatterOhm, 20 * roughness(samples, errors));
  const hereOhm = noiseOhm * Math.max(below.gain, above.gain);
  const trust = Math.abs(errorOhm) > 4 * hereOhm ? 1 - ((4 * hereOhm) / errorOhm) ** 2 : 0;
  return { ohm: trust * errorOhm, uncertaintyOhm: 2 * trust * hereOhm, noiseOhm };
}
