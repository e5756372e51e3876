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
