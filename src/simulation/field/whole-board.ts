import { type Complex, complex } from '../../support/math/complex.js';
import { complexSystem, solveInPlace } from '../../support/math/complex-system.js';
import { MODES } from '../../synthesis/response.js';
import { isLive, type Mode, type ModeMatrix, type Ports, planesOf, shareOf } from './network.js';

/** One part of the whole board. Corners 0 to 3 are those of ports 1 to 4; a part on a plane has the lowest that it touches. */
export interface PartSite {
  /** Which of the quadrant's gaps it is an image of. */
  readonly gap: number;
  readonly corner: number;
}

export interface BoardResponse {
  readonly s11: Complex;
  readonly s21: Complex;
  readonly s31: Complex;
  readonly s41: Complex;
  /** Each part's RMS current with 1 W into port 1. It counts as its gap's does, mirrored to the part's corner. */
  readonly currentsA: () => Complex[];
}

export interface WholeBoard {
  /** Gap by gap: four parts for a gap, two for one on a mirror plane, and one for a gap on both. */
  readonly parts: readonly PartSite[];
  /** Joins the four modes at one frequency. The result closes every part with its own impedance, as often as wanted. */
  readonly join: (modes: readonly ModeMatrix[]) => (partsOhm: readonly Complex[]) => BoardResponse;
}

const FEEDS = 4;

/** A corner's wave in a mode, over that of port 1's corner. */
const signAt = (corner: number, { x, y }: Mode): number => [1, x, x * y, y][corner];

/** Unequal parts break the symmetry, so they need all the board's ports at once. Make this once, and join often. */
export function wholeBoard({ impedanceOhm, gaps }: Ports): WholeBoard {
  const corners = gaps.map((gap) => {
    const planes = planesOf(gap);
    return [0, 1, 2, 3].filter((corner) => planes.every((plane) => (plane === 'x' ? corner % 3 === 0 : corner < 2)));
  });
  const parts = corners.flatMap((images, gap) => images.map((corner) => ({ gap, corner })));
  const referencesOhm = parts.map(({ gap }) => impedanceOhm / shareOf(gaps[gap]));
  // The board's ports are the feeds and then the parts. Each is an orthonormal mix of the modes of one quadrant port.
  const ports = [
    ...[0, 1, 2, 3].map((corner) => ({ index: 0, mix: MODES.map((mode) => signAt(corner, mode) / 2) })),
    ...parts.map(({ gap, corner }) => ({
      index: gap + 1,
      mix: MODES.map((mode) => (isLive(gaps[gap], mode) ? signAt(corner, mode) / Math.sqrt(corners[gap].length) : 0)),
    })),
  ];
  const count = parts.length;
  const width = count + 1;
  const system = complexSystem(count, 1);
  const [loadRe, loadIm] = [new Float64Array(count), new Float64Array(count)];

  const join = (modes: readonly ModeMatrix[]) => {
    // The board's S-matrix, in the columns of the parts and then of port 1.
    const [re, im]: number[][] = [[], []];
    for (const to of ports) {
      for (let column = 0; column < width; column++) {
        const from = ports[column < count ? FEEDS + column : 0];
        let sumRe = 0;
        let sumIm = 0;
        for (let mode = 0; mode < modes.length; mode++) {
          const weight = to.mix[mode] * from.mix[mode];
          if (weight === 0) continue;
          sumRe += weight * modes[mode][to.index][from.index].re;
          sumIm += weight * modes[mode][to.index][from.index].im;
        }
        re.push(sumRe);
        im.push(sumIm);
      }
    }

    /** Leaves in the system's last column the waves that reach the parts: (1 − S·loads)·waves = S's column for port 1. */
    const solve = (partsOhm: readonly Complex[]) => {
      for (let n = 0; n < count; n++) {
        const { re: r, im: x } = partsOhm[n];
        const z = referencesOhm[n];
        const size = (r + z) * (r + z) + x * x;
        loadRe[n] = (r * r - z * z + x * x) / size;
        loadIm[n] = (2 * z * x) / size;
      }
      for (let row = 0, at = 0, from = FEEDS * width; row < count; row++, at++, from++) {
        for (let column = 0; column < count; column++, at++, from++) {
          system.re[at] = (row === column ? 1 : 0) - re[from] * loadRe[column] + im[from] * loadIm[column];
          system.im[at] = -re[from] * loadIm[column] - im[from] * loadRe[column];
        }
        system.re[at] = re[from];
        system.im[at] = im[from];
      }
      solveInPlace(system);
    };
    const leaving = (feed: number): Complex => {
      let sumRe = re[feed * width + count];
      let sumIm = im[feed * width + count];
      for (let n = 0, at = count; n < count; n++, at += width) {
        const echoRe = system.re[at] * loadRe[n] - system.im[at] * loadIm[n];
        const echoIm = system.re[at] * loadIm[n] + system.im[at] * loadRe[n];
        sumRe += re[feed * width + n] * echoRe - im[feed * width + n] * echoIm;
        sumIm += re[feed * width + n] * echoIm + im[feed * width + n] * echoRe;
      }
      return complex(sumRe, sumIm);
    };
    const currents = (partsOhm: readonly Complex[]) => {
      solve(partsOhm);
      return referencesOhm.map((z, n) => {
        const [waveRe, waveIm] = [system.re[n * width + count], system.im[n * width + count]];
        const [netRe, netIm] = [(loadRe[n] - 1) / Math.sqrt(z), loadIm[n] / Math.sqrt(z)];
        return complex(waveRe * netRe - waveIm * netIm, waveRe * netIm + waveIm * netRe);
      });
    };
    return (partsOhm: readonly Complex[]): BoardResponse => {
      solve(partsOhm);
      return {
        s11: leaving(0),
        s21: leaving(1),
        s31: leaving(2),
        s41: leaving(3),
        currentsA: () => currents(partsOhm),
      };
    };
  };
  return { parts, join };
}
