/** The three ports that are left when port 4 has its load. */

import type { Complex } from '../../support/math/complex.js';
import { add, divide, multiply, ONE, subtract } from '../../support/math/complex.js';
import type { Judged, Model, Response } from '../../synthesis/response.js';

export type Reflection = (frequencyHz: number) => Complex;

/** Unequal parts give each port a column of its own: `seen` has those from ports 2 and 3, each as if it were port 1. */
export function terminated(
  response: Response,
  load: Complex,
  seen: readonly Response[] = [response, response],
): Required<Judged> {
  const { s11, s21, s31, s41 } = response;
  const [second, third] = seen;
  const echo = divide(load, subtract(ONE, multiply(s11, load)));
  const withEcho = (direct: Complex, to: Complex, from: Complex) => add(direct, multiply(multiply(to, echo), from));
  // Port 4 is reached from port 2 by the coupled path, and from port 3 by the through one.
  return {
    s11: withEcho(s11, s41, s41),
    s21: withEcho(s21, second.s31, s41),
    s31: withEcho(s31, third.s21, s41),
    s41: withEcho(second.s41, third.s21, second.s31),
    s22: withEcho(second.s11, second.s31, second.s31),
    s33: withEcho(third.s11, third.s21, third.s21),
  };
}

/** The model as it is judged: with its load, if it has one. */
export const withLoad = (model: Model, load?: Reflection): Model =>
  load ? (hz) => terminated(model(hz), load(hz)) : model;

/** As rows. */
export const toThreePortMatrix = ({ s11, s21, s31, s41, s22, s33 }: Required<Judged>): Complex[][] => [
  [s11, s21, s31],
  [s21, s22, s41],
  [s31, s41, s33],
];
