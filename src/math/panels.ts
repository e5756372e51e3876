/** Charges on the outline of a cross-section. */
import { complexSystem, solveInPlace } from './complex-system.js';

type Point = readonly [number, number];

/** A flat strip of even charge. */
export interface Panel {
  readonly from: Point;
  readonly to: Point;
}

/** Panels that shrink towards both ends, where the charge crowds. */
export function panelsOf([ax, ay]: Point, [bx, by]: Point, count: number): Panel[] {
  if (Math.hypot(bx - ax, by - ay) < 1e-6) return [];
  const at = (n: number): Point => {
    const share = (1 - Math.cos((Math.PI * n) / count)) / 2;
    return [ax + share * (bx - ax), ay + share * (by - ay)];
  };
  return Array.from({ length: count }, (_, n) => ({ from: at(n), to: at(n + 1) }));
}

export const middleOf = ({ from, to }: Panel): Point => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];

/** The potential, and the field along y, of a unit charge spread over a panel, both times 2π·ε0. */
export function influence({ from, to }: Panel, [x, y]: Point): readonly [potential: number, field: number] {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [tx, ty] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const [u, v] = [(x - from[0]) * tx + (y - from[1]) * ty, (y - from[1]) * tx - (x - from[0]) * ty];
  const [near, far] = [Math.log(Math.hypot(u, v)), Math.log(Math.hypot(u - length, v))];
  const angle = Math.abs(v) < 1e-12 ? 0 : Math.atan(u / v) - Math.atan((u - length) / v);
  return [1 - (u * near - (u - length) * far + v * angle) / length, ((near - far) * ty + angle * tx) / length];
}

/** The charges that satisfy these equations. Each row ends with its right-hand side. */
export function solveCharges(rows: readonly (readonly number[])[]): number[] {
  const system = complexSystem(rows.length, 1);
  for (const [n, row] of rows.entries()) system.re.set(row, n * system.width);
  solveInPlace(system);
  return rows.map((_, n) => system.re[(n + 1) * system.width - 1]);
}
