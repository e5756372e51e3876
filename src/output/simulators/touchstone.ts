import { PORT_ROLES } from '../../geometry/board/layout.js';
import type { Reflection } from '../../simulation/termination/three-port.js';
import { terminated, toThreePortMatrix } from '../../simulation/termination/three-port.js';
import { decimal, fixed, joinLines } from '../../support/format.js';
import type { Complex } from '../../support/math/complex.js';
import { type SweepPoint, toMatrix } from '../../synthesis/response.js';

/** Each point's S-matrix as text: of four ports, or of three where port 4 has a load. */
function matricesOf(points: readonly SweepPoint[], width: number, load?: Reflection): string[][][] {
  const pair = ({ re, im }: Complex) => `${fixed(re, 6).padStart(width)} ${fixed(im, 6).padStart(width)}`;
  return points.map((point) =>
    load
      ? toThreePortMatrix(terminated(point, load(point.frequencyHz))).map((row) => row.map(pair))
      : toMatrix({ s11: pair(point.s11), s21: pair(point.s21), s31: pair(point.s31), s41: pair(point.s41) }),
  );
}

/** Touchstone 1.x. The ports' roles are spelled out, since tools disagree on which is isolated. */
export function writeTouchstone(
  points: readonly SweepPoint[],
  impedanceOhm: number,
  comments: readonly string[],
  load?: Reflection,
): string {
  return joinLines([
    ...comments.map((comment) => `! ${comment}`),
    ...PORT_ROLES.slice(0, load ? 3 : 4).map((role, index) => `! Port[${index + 1}] = ${role}`),
    `# GHz S RI R ${decimal(impedanceOhm)}`,
    ...matricesOf(points, 9, load).flatMap((rows, n) => {
      const frequency = fixed(points[n].frequencyHz / 1e9, 9);
      return rows.map((row, index) => `${index === 0 ? frequency : ' '.repeat(frequency.length)} ${row.join(' ')}`);
    }),
  ]);
}

// biome-ignore format: a table
const PAIRS = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]] as const;

/** What a two-port analyser sees between each pair of ports with the others loaded, by file name. Frequencies are whole hertz. */
export function twoPortFiles(
  points: readonly SweepPoint[],
  impedanceOhm: number,
  comments: readonly string[],
  load?: Reflection,
): Record<string, string> {
  const [matrices, frequencies] = [matricesOf(points, 0, load), points.map(({ frequencyHz }) => fixed(frequencyHz, 0))];
  return Object.fromEntries(
    PAIRS.filter(([, b]) => !load || b < 3).map(([a, b]) => [
      `P${a + 1}P${b + 1}.s2p`,
      joinLines([
        ...comments.map((comment) => `! ${comment}`),
        `! From port ${a + 1} (${PORT_ROLES[a]}) to port ${b + 1} (${PORT_ROLES[b]}), with the other two loaded`,
        `# HZ S RI R ${decimal(impedanceOhm)}`,
        ...matrices.map((s, n) => `${frequencies[n]} ${s[a][a]} ${s[b][a]} ${s[a][b]} ${s[b][b]}`),
      ]),
    ]),
  );
}
