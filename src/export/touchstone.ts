import { type SweepPoint, toMatrix } from '../analysis/response.js';
import { decimal, fixed, joinLines } from '../format.js';
import { PORT_ROLES } from '../geometry/layout.js';
import type { Complex } from '../math/complex.js';

/** Touchstone 1.x. The ports' roles are spelled out, since tools disagree on which is isolated. */
export function writeTouchstone(
  points: readonly SweepPoint[],
  impedanceOhm: number,
  comments: readonly string[],
): string {
  const pair = ({ re, im }: Complex) => `${fixed(re, 6).padStart(9)} ${fixed(im, 6).padStart(9)}`;
  return joinLines([
    ...comments.map((comment) => `! ${comment}`),
    ...PORT_ROLES.map((role, index) => `! Port[${index + 1}] = ${role}`),
    `# GHz S RI R ${decimal(impedanceOhm)}`,
    ...points.flatMap((point) => {
      const frequency = fixed(point.frequencyHz / 1e9, 9);
      const rows = toMatrix({ s11: pair(point.s11), s21: pair(point.s21), s31: pair(point.s31), s41: pair(point.s41) });
      return rows.map((row, index) => `${index === 0 ? frequency : ' '.repeat(frequency.length)} ${row.join(' ')}`);
    }),
  ]);
}

/** Each pair of ports, with the S-parameter that joins them. */
// biome-ignore format: a table
const PAIRS = [[1, 2, 's21'], [1, 3, 's31'], [1, 4, 's41'], [2, 3, 's41'], [2, 4, 's31'], [3, 4, 's21']] as const;

/** What a two-port analyser sees between each pair of ports with the other two loaded, by file name. Frequencies are whole hertz. */
export function twoPortFiles(
  points: readonly SweepPoint[],
  impedanceOhm: number,
  comments: readonly string[],
): Record<string, string> {
  const pair = ({ re, im }: Complex) => `${fixed(re, 6)} ${fixed(im, 6)}`;
  const starts = points.map(({ frequencyHz, s11 }) => [fixed(frequencyHz, 0), pair(s11)]);
  const rowsOf = (name: (typeof PAIRS)[number][2]) =>
    starts
      .map(([hz, match], n) => {
        const through = pair(points[n][name]);
        return `${hz} ${match} ${through} ${through} ${match}`;
      })
      .join('\n');
  const rows = { s21: rowsOf('s21'), s31: rowsOf('s31'), s41: rowsOf('s41') };
  return Object.fromEntries(
    PAIRS.map(([from, to, name]) => [
      `P${from}P${to}.s2p`,
      joinLines([
        ...comments.map((comment) => `! ${comment}`),
        `! From port ${from} (${PORT_ROLES[from - 1]}) to port ${to} (${PORT_ROLES[to - 1]}), with the other two loaded`,
        `# HZ S RI R ${decimal(impedanceOhm)}`,
        rows[name],
      ]),
    ]),
  );
}
