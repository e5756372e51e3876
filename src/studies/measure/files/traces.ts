/** The measured S-parameters of the board, each with the path that it takes, on one set of frequencies. */

import { mean } from 'd3-array';
import type { FrequencyRange, Spec } from '../../../spec/spec.js';
import { type Complex, complex, magnitude, power } from '../../../support/math/complex.js';
import { linearSpace } from '../../../support/math/scalar.js';
import { renormalise } from '../../../support/touchstone/read.js';
import type { Path } from '../../../synthesis/response.js';
import { S_NAMES } from '../../../synthesis/response.js';
import { groupDelay, type Samples, smoother, thin } from '../smooth.js';
import { refuseFile } from './file-names.js';
import { type BoardSweep, entryOf, type Sweep } from './sweeps.js';

/** Counted from 1. By the board's symmetry, every S-parameter is one of the first column. */
export const pathBetween = (a: number, b: number): Path => S_NAMES[(a - 1) ^ (b - 1)];

export const PATH_WORDS: Readonly<Record<Path, string>> = {
  s11: 'reflection',
  s21: 'through',
  s31: 'coupled',
  s41: 'isolated',
  s22: 'reflection',
  s33: 'reflection',
};

export interface Trace extends Samples {
  /** Its ends, as indices of `Bench.ends`. */
  readonly to: number;
  readonly from: number;
  /** Without a phase, the values are magnitudes. */
  readonly hasPhase: boolean;
  readonly seconds: number;
  /** Smoothed, at each station. */
  readonly atStations: readonly Complex[];
}

/** One port of one file. Each has an adapter of its own, since adapters move with the analyser's cables. */
export interface End {
  readonly file: number;
  readonly port: number;
}

export interface Bench {
  /** Of the analyser's ports and of the loads on the idle ones. */
  readonly impedanceOhm: number;
  /** Whether port 4 has its load on the board, which gives ports 2 and 3 matches of their own. */
  readonly isLoaded: boolean;
  readonly stationsHz: readonly number[];
  readonly ends: readonly End[];
  readonly traces: readonly Trace[];
}

export const pathOf = ({ ends, isLoaded }: Pick<Bench, 'ends' | 'isLoaded'>, { to, from }: Trace): Path =>
  isLoaded && to === from
    ? (['s11', 's22', 's33'] as const)[ends[to].port - 1]
    : pathBetween(ends[to].port, ends[from].port);

export const tracesIn = (bench: Bench, path: Path): Trace[] =>
  bench.traces.filter((trace) => pathOf(bench, trace) === path);

const STATIONS = 25;
const MOST_POINTS = 801;

/** The fit reaches this far from the design frequency. Further out it would learn more of the launches than of the coupler. */
const FIT_REACH = 0.3;

export function benchOf(sweeps: readonly BoardSweep[], span: FrequencyRange, spec: Spec): Bench {
  const { frequencyHz: f0, impedanceOhm: designOhm } = spec;
  const [low, high] = [Math.max(span.startHz, (1 - FIT_REACH) * f0), Math.min(span.stopHz, (1 + FIT_REACH) * f0)];
  const stationsHz = linearSpace(low, high, STATIONS);
  const impedanceOhm = benchImpedance(sweeps, span, designOhm);
  const ends = sweeps.flatMap(({ role }, file) => role.map((port) => ({ file, port })));
  const traces = sweeps.flatMap((given, file) => {
    const [sweep, first] = [inReference(given, impedanceOhm), ends.findIndex((end) => end.file === file)];
    return given.entries.flatMap(({ to, from, hasPhase }) => {
      const entry = entryOf(sweep, to, from, span);
      return entry ? [{ to: first + to, from: first + from, ...resample(entry, stationsHz, hasPhase) }] : [];
    });
  });
  const isLoaded = spec.termination !== undefined && ends.every(({ port }) => port !== 4);
  return { impedanceOhm, isLoaded, stationsHz, ends, traces };
}

export function resample(entry: Samples, stationsHz: readonly number[], hasPhase = true): Omit<Trace, 'to' | 'from'> {
  const samples = thin(entry, MOST_POINTS);
  const seconds = groupDelay(samples);
  // A magnitude has a corner at a null, and its square has none.
  const values = hasPhase ? samples.values : samples.values.map((value) => complex(power(value)));
  const at = smoother({ ...samples, values }, 1.5 * (stationsHz[1] - stationsHz[0]), seconds);
  const atStations = stationsHz.map((hz) => (hasPhase ? at(hz) : complex(Math.sqrt(Math.max(0, at(hz).re)))));
  return { ...samples, hasPhase, seconds, atStations };
}

/** Another reference impedance takes the whole matrix with its phases. The symmetry of two ports or four gives that from one column. */
function isConvertible({ data: { ports }, entries }: Sweep): boolean {
  const columns = new Set(entries.map(({ from }) => from)).size;
  return entries.length === ports * (ports === 3 ? 3 : columns) && entries.every(({ hasPhase }) => hasPhase);
}

/** A file that was driven one way is taken to be the same from its other ends. */
export function inReference<S extends Sweep>(sweep: S, ohm: number): S {
  const { data, entries } = sweep;
  if (data.referenceOhm.every((reference) => reference === ohm)) return sweep;
  if (!isConvertible(sweep))
    refuseFile(
      sweep.name,
      `it is in ${data.referenceOhm[0]} Ω, and lacks the traces or phases to convert it to ${ohm} Ω; save all its S-parameters, or save every file in one impedance`,
    );
  const [driven, port] = [new Set(entries.map(({ from }) => from)), entries[0].from];
  const s = data.s.map((matrix) =>
    matrix.map((row, to) => row.map((value, from) => (driven.has(from) ? value : matrix[to ^ from ^ port][port]))),
  );
  return { ...sweep, data: renormalise({ ...data, s }, ohm) };
}

/**
 * A file's reference need not be what ended the idle ports. Only in the impedance that did is a port's reflection the
 * same in every file, so that one is taken; and where the files cannot tell, an analyser's usual 50 Ω.
 */
function benchImpedance(sweeps: readonly BoardSweep[], span: FrequencyRange, designOhm: number): number {
  const fixed = sweeps.find((sweep) => !isConvertible(sweep));
  if (fixed) return fixed.data.referenceOhm[0];
  const stated = sweeps.flatMap(({ data }) => data.referenceOhm);
  const candidates = [...new Set([designOhm, ...stated])].sort((a, b) => Math.abs(a - 50) - Math.abs(b - 50));
  if (candidates.length === 1) return designOhm;
  const hzs = linearSpace(span.startHz, span.stopHz, STATIONS);
  const disagreement = (ohm: number) => {
    const curves = sweeps.flatMap((sweep) => {
      const [{ from }] = sweep.entries;
      const entry = entryOf(inReference(sweep, ohm), from, from, span);
      return entry ? [resample(entry, hzs).atStations.map(magnitude)] : [];
    });
    return Math.sqrt(mean(curves.flatMap((curve) => curve.map((value, n) => (value - curves[0][n]) ** 2))) ?? 0);
  };
  const scores = candidates.map(disagreement);
  return candidates[scores.findIndex((score) => score <= Math.min(...scores) + 0.005)];
}

export const meanPower = (values: readonly Complex[]): number => mean(values, power) ?? 0;
