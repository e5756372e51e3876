/** A Monte Carlo trial on the slopes. It is the inner loop of every estimate, so it keeps to flat arrays. */

import type { Spec } from '../../spec/spec.js';
import type { Criteria } from '../../spec/yield-demand.js';
import type { Complex } from '../../support/math/complex.js';
import { complex, magnitude, multiply, polar } from '../../support/math/complex.js';
import { leastBy, linearSpace, toRadians } from '../../support/math/scalar.js';
import { matchesOf, S_NAMES } from '../../synthesis/response.js';
import { powerRatio } from '../../synthesis/synthesise.js';
import { reflectionOn } from '../termination/termination.js';
import { terminated } from '../termination/three-port.js';
import type { Slopes } from './slopes.js';
import type { Deviation } from './variation.js';
import { seenFrom } from './variation.js';

/** The ± of each of the quadrant's capacitors. */
export interface PartTolerance {
  readonly pf: number;
  readonly nh: number;
}

/** Where a board is tested. One section is worst at its band's edges; two ripple. */
export const testFrequencies = ({ sections }: Spec, { startHz, stopHz }: Criteria): number[] =>
  linearSpace(startHz, stopHz, startHz === stopHz ? 1 : sections === 2 ? 9 : 3);

/** Whether a board is good. `addedPf` is a change of value for each of the quadrant's capacitors. */
export type BoardTest = (board: Deviation, addedPf?: readonly number[]) => boolean;

export function boardTest(
  { couplingDb }: Spec,
  { returnLossDb, isolationDb, imbalanceDb, phaseDeg, lossDb = Infinity }: Criteria,
  stations: readonly Slopes[],
  parts: readonly PartTolerance[],
): BoardTest {
  const [match, isolation, imbalance, kept] = [-returnLossDb, -isolationDb, imbalanceDb, -lossDb].map(
    (db) => 10 ** (db / 10),
  );
  const [split, skew] = [powerRatio(couplingDb), Math.tan(toRadians(phaseDeg))];
  const mountOf = stations[0].parts.map(({ mount }) => mount);
  const images = parts.map((_, n) => mountOf.filter((mount) => mount === n).length);
  const alone = stations.map((station) =>
    station.parts.map(({ perPf }) => Float64Array.from(S_NAMES.flatMap((name) => [perPf[name].re, perPf[name].im]))),
  );
  const [meanPf, turns, gains, re, im, s] = [parts.length, 4, 4, 4, 4, 8].map((size) => new Float64Array(size));
  const power = (at: number) => s[at] * s[at] + s[at + 1] * s[at + 1];
  // The band's edges fail first.
  const order = stations.map((_, n) => (n % 2 === 0 ? n / 2 : stations.length - (n + 1) / 2));

  /** Leaves the response in `s`, without the turn that the modes share, and returns that. */
  function respond({ modes, board: effects, mounts }: Slopes, { board, esl }: Deviation, addedPf?: readonly number[]) {
    for (let n = 0; n < 4; n++) {
      let shift = 0;
      let gain = 0;
      for (let k = 0; k < effects.length; k++) {
        shift += board[k] * (effects[k].shifts[n] + board[k] * (effects[k].bends?.[n] ?? 0));
        gain += board[k] * (effects[k].gains?.[n] ?? 0);
      }
      for (let m = 0; m < mounts.length; m++)
        shift +=
          (meanPf[m] + (addedPf?.[m] ?? 0)) * mounts[m].perPf.shifts[n] + esl * parts[m].nh * mounts[m].perNh.shifts[n];
      const { rate, curve } = modes[n];
      turns[n] = shift * (rate.im + (curve.im * shift) / 2);
      gains[n] = gain + shift * (rate.re + (curve.re * shift) / 2);
    }
    const shared = (turns[0] + turns[1] + turns[2] + turns[3]) / 4;
    for (let n = 0; n < 4; n++) {
      // A rational form of the exponential, which keeps its magnitude exactly and its angle to the fifth order.
      const half = (turns[n] - shared) / 2;
      const tangent = half * (1 + (half * half) / 3);
      const size = (1 + gains[n]) / (4 * (1 + tangent * tangent));
      const cos = size * (1 - tangent * tangent);
      const sin = size * 2 * tangent;
      const { value } = modes[n];
      re[n] = value.re * cos - value.im * sin;
      im[n] = value.re * sin + value.im * cos;
    }
    for (let part = 0; part < 2; part++) {
      const x = part === 0 ? re : im;
      s[part] = x[0] + x[1] + x[2] + x[3];
      s[part + 2] = x[0] - x[1] + x[2] - x[3];
      s[part + 4] = x[0] - x[1] - x[2] + x[3];
      s[part + 6] = x[0] + x[1] - x[2] - x[3];
    }
    return shared;
  }

  /** The differences between the parts break the symmetry, and are small enough for the first order. */
  function addParts(to: Float64Array, at: number, capacitors: readonly number[]): Float64Array {
    for (let p = 0; p < mountOf.length; p++) {
      const [slope, pf] = [alone[at][p], capacitors[p] * parts[mountOf[p]].pf - meanPf[mountOf[p]]];
      for (let i = 0; i < 8; i++) to[i] += pf * slope[i];
    }
    return to;
  }

  /** Leaves the three-port in `s`, with the worst port's match in the place of S11. */
  function addLoad(at: number, reflection: Complex, capacitors: readonly number[]) {
    const [first, ...seen] = [0, 1, 2].map((port) => {
      const column = addParts(s.slice(), at, seenFrom(port, capacitors));
      const [s11, s21, s31, s41] = [0, 2, 4, 6].map((i) => complex(column[i], column[i + 1]));
      return { s11, s21, s31, s41 };
    });
    const loaded = terminated(first, reflection, seen);
    const worst = leastBy(matchesOf(loaded), (each) => -magnitude(each));
    s.set([worst, loaded.s21, loaded.s31, loaded.s41].flatMap(({ re, im }) => [re, im]));
  }

  return (deviation, addedPf) => {
    const { capacitors } = deviation;
    meanPf.fill(0);
    for (let p = 0; p < mountOf.length; p++)
      meanPf[mountOf[p]] += (capacitors[p] * parts[mountOf[p]].pf) / images[mountOf[p]];
    for (const at of order) {
      const [{ load }, shared] = [stations[at], respond(stations[at], deviation, addedPf)];
      if (load) addLoad(at, multiply(reflectionOn(load, deviation), polar(1, shared)), capacitors);
      else addParts(s, at, capacitors);
      const ratio = power(2) / power(4) / split;
      const inPhase = s[2] * s[4] + s[3] * s[5];
      const inQuadrature = s[3] * s[4] - s[2] * s[5];
      if (!(power(0) <= match && power(6) <= isolation && power(2) + power(4) >= kept)) return false;
      if (ratio > imbalance || ratio < 1 / imbalance || Math.abs(inPhase) > skew * inQuadrature) return false;
    }
    return true;
  };
}

export function percentPassing(boards: readonly Deviation[], passes: (board: Deviation) => boolean): number {
  let count = 0;
  for (const board of boards) if (passes(board)) count++;
  return (100 * count) / boards.length;
}
