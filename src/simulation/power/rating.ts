import { loadedJunctions } from '../../geometry/coupler/loading/index.js';
import { offerOf, rlcOf } from '../../parts/capacitors/part.js';
import type { Spec } from '../../spec/spec.js';
import { add, scale } from '../../support/math/complex.js';
import { linearSpace, round } from '../../support/math/scalar.js';
import { toMatrix } from '../../synthesis/response.js';
import { closedForm, type Span } from '../models/closed-form.js';
import { ratedFrequencies, resistorLimits, terminationShares } from '../termination/dissipation.js';
import type { Analysed } from '../yield/slopes.js';
import { narrowestGapsMm } from './gaps.js';
import { chipResistance, RISE_K, stripConductance } from './heat.js';
import { describePowerLimit, leastOfEach, type PowerLimit } from './limit.js';
import { type Driven, type WorstCase, worstCase } from './mismatch.js';

/** What the coupler can take continuously into port 1, at the worst phases of the outputs' reflections. */
export interface PowerRating {
  /** The VSWR on each output: the spec's `mismatch`. */
  readonly vswr: number;
  readonly maxW: number;
  readonly limitedBy: string;
  /** Each limit on its own, the least first. */
  readonly limits: readonly { readonly cause: string; readonly maxW: number }[];
  /** What the load on port 4 must take, at the worst phases of the outputs' reflections. */
  readonly port4: {
    /** Into port 1: the spec's `power`, or else `maxW`. */
    readonly inputW: number;
    /** On a board whose isolation is only just within its limit. */
    readonly watts: number;
    /** On the nominal board. */
    readonly simulatedWatts: number;
  };
}

/** A third of what dry air holds between flat plates, to allow for the copper's edges. */
const AIR_PEAK_V_PER_MM = 1000;

/** The rating, with each limit's kind. */
export interface PowerEstimate extends PowerRating {
  readonly limits: readonly (PowerLimit & { readonly cause: string })[];
}

/** Every limit at the ends and the middle of the band. */
function allLimits(analysed: Analysed): PowerLimit[] {
  const { spec, values, cell, prediction } = analysed;
  const { spans } = closedForm(spec, values, cell);
  const gapsMm = narrowestGapsMm(spec, values, cell);
  return ratedFrequencies(spec).flatMap((hz) => {
    const response = prediction.model(hz);
    const worst = worstCase(response, spec.mismatch);
    return [
      ...partLimits(analysed, hz, worst),
      ...spans(hz, response).flatMap((span) =>
        traceLimits(spec, span, gapsMm[span.name === 'feed' ? 'feeds' : 'coupler'], worst),
      ),
    ];
  });
}

/** The share of their rating that the arms and parts use. No dimension changes the feed's rating, so they need take no more than that. */
export function powerUsage(analysed: Analysed, wantedW: number): number {
  const all = allLimits(analysed);
  const isFeed = (limit: PowerLimit) =>
    (limit.kind === 'trace heat' && limit.line === 'feed') || (limit.kind === 'arcing' && limit.place === 'feeds');
  const least = (ofFeed: boolean) => Math.min(...all.flatMap((limit) => (isFeed(limit) === ofFeed ? limit.maxW : [])));
  return Math.min(wantedW, least(true)) / least(false);
}

export function estimatePower(analysed: Analysed): PowerEstimate {
  const { rated, simulated } = terminationShares(analysed.spec, analysed.prediction.model);
  const limits = leastOfEach([...allLimits(analysed), ...resistorLimits(analysed.spec, rated)]).map((limit) => ({
    ...limit,
    cause: describePowerLimit(limit),
    maxW: twoFigures(limit.maxW, Math.floor),
  }));
  const [{ maxW, cause: limitedBy }] = limits;
  const inputW = analysed.spec.powerW ?? maxW;
  const [watts, simulatedWatts] = [rated, simulated].map((share) =>
    Math.min(inputW, twoFigures(Math.max(1e-6, share) * inputW, Math.ceil)),
  );
  return { vswr: analysed.spec.mismatch ?? 1, maxW, limitedBy, limits, port4: { inputW, watts, simulatedWatts } };
}

function twoFigures(value: number, whole: (units: number) => number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((whole(round(value / unit, 9)) * unit).toPrecision(2));
}

function partLimits({ spec, values, cell, prediction }: Analysed, hz: number, worst: WorstCase): PowerLimit[] {
  const currents = prediction.currentsA(hz);
  return loadedJunctions(spec, values, cell).flatMap(({ mount, onwardWidthMm }, n): PowerLimit[] => {
    if (!mount) return [];
    const squared = Math.max(...toMatrix(currents[n]).map((amps) => worst(amps)));
    const { volts } = offerOf(spec, mount.valuePf);
    const reactanceOhm = 1e12 / (2 * Math.PI * hz * mount.valuePf);
    const heat = squared * rlcOf(spec, mount.valuePf).esrOhm;
    return [
      { kind: 'capacitor voltage', volts, maxW: volts ** 2 / (2 * squared * reactanceOhm ** 2) },
      {
        kind: 'capacitor heat',
        maxW: RISE_K / (heat * chipResistance(mount.package, mount, onwardWidthMm, spec.substrate)),
      },
    ];
  });
}

/** The spacing of the points along a line at which its heat and voltage are taken, in radians. A peak is missed by under 1 %. */
const STEP = 0.19;

/** A line is held to its hottest point, with no heat carried along it, and its folded neighbours are taken to be as hot. */
function traceLimits({ substrate }: Spec, span: Span, gapMm: number, worst: WorstCase): PowerLimit[] {
  const { name, line, lengthMm, ends, bundle } = span;
  const angle = (2 * Math.PI * lengthMm) / line.wavelengthMm;
  // The ends of a half wave say nothing of its middle. No coupler that works has such an arm.
  const sine = Math.max(0.01, Math.abs(Math.sin(angle)));
  const mix = (first: number, second: number): Driven =>
    ends[0].map((volts, port) => add(scale(volts, first / sine), scale(ends[1][port], second / sine)));
  // The dielectric's heat arises through its depth, so it warms the strip half as much.
  const [copper, dielectric] = [2 * line.conductorLossNpPerMm, line.dielectricLossNpPerMm].map((loss) =>
    Math.sqrt(loss / line.impedanceOhm),
  );
  const points = linearSpace(0, angle, 2 + Math.floor(angle / STEP));
  const voltage = (at: number, weight = 1) => mix(weight * Math.sin(angle - at), weight * Math.sin(at));
  const current = (at: number) => mix(copper * Math.cos(angle - at), -copper * Math.cos(at));
  const voltsSquared = Math.max(...points.map((at) => worst(voltage(at))));
  const heatPerMm = Math.max(...points.map((at) => worst(current(at), voltage(at, dielectric))));
  const conductance = stripConductance(bundle?.widthMm ?? line.widthMm, substrate) / (bundle?.count ?? 1);
  return [
    { kind: 'trace heat', line: name, widthMm: line.widthMm, maxW: (RISE_K * conductance) / heatPerMm },
    {
      kind: 'arcing',
      place: name === 'feed' ? 'feeds' : 'coupler',
      gapMm,
      maxW: (AIR_PEAK_V_PER_MM * gapMm) ** 2 / (2 * voltsSquared),
    },
  ];
}
