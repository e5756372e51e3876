import {
  add,
  argument,
  type Complex,
  decibels,
  divide,
  magnitude,
  multiply,
  polar,
  scale,
  subtract,
  sum,
} from '../support/math/complex.js';
import { clamp, toDegrees } from '../support/math/scalar.js';

/** The first column of the S-matrix at one frequency. The two mirror planes give the other three columns. */
export interface Response {
  readonly s11: Complex;
  readonly s21: Complex;
  readonly s31: Complex;
  readonly s41: Complex;
}

export const S_NAMES = ['s11', 's21', 's31', 's41'] as const;

export const mapResponse = ({ s11, s21, s31, s41 }: Response, change: (s: Complex) => Complex): Response => ({
  s11: change(s11),
  s21: change(s21),
  s31: change(s31),
  s41: change(s41),
});

/**
 * A response as it is judged. With a load on port 4 it is a three-port: the outputs have matches of their own, and
 * `s41` is the isolation between them, S32.
 */
export interface Judged extends Response {
  readonly s22?: Complex;
  readonly s33?: Complex;
}

export type Path = keyof Judged;

/** @internal Without a load, every port has the same match. */
export const pathIn = (response: Judged, path: Path): Complex => response[path] ?? response.s11;

/** @internal */
export const pathsOf = ({ s22 }: Judged): readonly Path[] => (s22 ? [...S_NAMES, 's22', 's33'] : S_NAMES);

/** @internal A response with the same paths as another. */
export const onPathsOf = (like: Judged, value: (path: Path) => Complex): Judged =>
  Object.fromEntries(pathsOf(like).map((path) => [path, value(path)])) as unknown as Judged;

/** @internal The reflection at each port that differs. */
export const matchesOf = ({ s11, s22, s33 }: Judged): Complex[] => (s22 && s33 ? [s11, s22, s33] : [s11]);

export type Model = (frequencyHz: number) => Response;

export interface SweepPoint extends Response {
  readonly frequencyHz: number;
}

/** The paper's modes a to d: +1 where the plane x = 0 or y = 0 is a magnetic wall, −1 where it is an electric one. */
export const MODES = [
  { x: 1, y: 1 },
  { x: -1, y: 1 },
  { x: 1, y: -1 },
  { x: -1, y: -1 },
] as const;

/** Eq. 9: the four modes' reflections to S-parameters. */
export function fromModes([a, b, c, d]: readonly Complex[]): Response {
  return {
    s11: scale(add(add(a, b), add(c, d)), 0.25),
    s21: scale(add(subtract(a, b), subtract(c, d)), 0.25),
    s31: scale(subtract(subtract(a, b), subtract(c, d)), 0.25),
    s41: scale(subtract(add(a, b), add(c, d)), 0.25),
  };
}

export const toModes = ({ s11, s21, s31, s41 }: Response): Complex[] =>
  MODES.map(({ x, y }) => add(add(s11, scale(s21, x)), add(scale(s31, x * y), scale(s41, y))));

/** A reflection that an approximate model has left just above 1, brought back to 1. */
export const passive = (reflection: Complex): Complex => scale(reflection, 1 / Math.max(1, magnitude(reflection)));

/** S21 over S31, in dB. */
export const splitDb = ({ s21, s31 }: Response): number => decibels(s21) - decibels(s31);

/** ∠S21 − ∠S31, in degrees from −180 to 180. */
export const phaseDifferenceDeg = ({ s21, s31 }: Response): number =>
  magnitude(s31) > 0 ? toDegrees(argument(divide(s21, s31))) : 0;

/** The phase difference less 90°, with its wrap as far off as it can be. */
export const fromQuadrature = (response: Response): number => ((phaseDifferenceDeg(response) + 450) % 360) - 180;

/** At the worst port, in dB. */
export const matchDb = (response: Response): number => Math.max(...matchesOf(response).map(decibels));

/** The worse of that and the isolation. */
export const leakageDb = (response: Response): number => Math.max(matchDb(response), decibels(response.s41));

export const sweepModel = (model: Model, frequenciesHz: readonly number[]): SweepPoint[] =>
  frequenciesHz.map((frequencyHz) => ({ frequencyHz, ...model(frequencyHz) }));

/** The full matrix, as rows. */
export const toMatrix = <T>({ s11, s21, s31, s41 }: Readonly<Record<keyof Response, T>>): T[][] => [
  [s11, s21, s31, s41],
  [s21, s11, s41, s31],
  [s31, s41, s11, s21],
  [s41, s31, s21, s11],
];

/** The largest difference between any S-parameter of two responses. */
export const distanceBetween = (a: Response, b: Response): number =>
  Math.max(...pathsOf(a).map((path) => magnitude(subtract(pathIn(a, path), pathIn(b, path)))));

/** For each mode, the turn that takes one response's reflection to another's. */
export function turnsBetween(from: Response, to: Response): Complex[] {
  const before = toModes(from);
  return toModes(to).map((mode, n) => polar(1, argument(divide(mode, before[n]))));
}

/** A response, less the turn from a reference that all its modes share, which moves no figure. */
export function inStepWith(reference: Response, response: Response): Response {
  const back = polar(1, -argument(sum(turnsBetween(reference, response))));
  return mapResponse(response, (value) => multiply(value, back));
}

/** Straight lines between the points of an even sweep, and its end values beyond them. */
export const interpolateSweep =
  (sweep: readonly SweepPoint[]): Model =>
  (hz) => {
    const [last, startHz] = [sweep.length - 1, sweep[0].frequencyHz];
    const place = clamp((last * (hz - startHz)) / (sweep[last].frequencyHz - startHz), 0, last);
    const low = Math.min(Math.floor(place), last - 1);
    return onPathsOf(sweep[0], (path) =>
      add(scale(pathIn(sweep[low], path), 1 + low - place), scale(pathIn(sweep[low + 1], path), place - low)),
    );
  };
