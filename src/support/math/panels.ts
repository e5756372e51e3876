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
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const length = Math.sqrt(dx * dx + dy * dy);
  const u = ((x - from[0]) * dx + (y - from[1]) * dy) / length;
  const v = ((y - from[1]) * dx - (x - from[0]) * dy) / length;
  const past = u - length;
  const near = Math.log(u * u + v * v) / 2;
  const far = Math.log(past * past + v * v) / 2;
  const angle = Math.abs(v) < 1e-12 ? 0 : Math.atan2(length * v, v * v + u * past);
  return [1 - (u * near - past * far + v * angle) / length, ((near - far) * dy + angle * dx) / (length * length)];
}

/** The charges that satisfy these equations. Each row ends with its right-hand side. */
export function solveCharges(rows: readonly (readonly number[])[]): number[] {
  const system = complexSystem(rows.length, 1);
  for (const [n, row] of rows.entries()) system.re.set(row, n * system.width);
  solveInPlace(system);
  return rows.map((_, n) => system.re[(n + 1) * system.width - 1]);
}
