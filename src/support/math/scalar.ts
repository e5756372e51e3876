export const LIGHT_SPEED_MM_S = 299_792_458_000;
export const FREE_SPACE_OHM = 376.730313668;
export const MU0_NH_MM = 0.4 * Math.PI;

export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** Rounds to `places` decimals, and never returns −0. */
export const round = (value: number, places: number): number =>
  (Math.sign(value) * Math.round(Math.abs(value) * 10 ** places)) / 10 ** places + 0;

export const linearSpace = (start: number, stop: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => start + ((stop - start) * index) / Math.max(1, count - 1));

/** The boundary between `inside`, where `holds` is true, and `outside`, where it is not. */
export function bisect(holds: (value: number) => boolean, inside: number, outside: number, steps = 50): number {
  let [good, bad] = [inside, outside];
  for (let step = 0; step < steps; step++) {
    const middle = (good + bad) / 2;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** The item of least cost; the first of equals. */
export function leastBy<T>(items: readonly T[], cost: (item: T) => number): T {
  const costs = items.map(cost);
  return items[costs.reduce((best, value, index) => (value < costs[best] ? index : best), 0)];
}

/** The weights that interpolate, at `x`, a polynomial known at `nodes`. */
export const lagrangeWeights = (nodes: readonly number[], x: number): number[] =>
  nodes.map((node, i) =>
    nodes.reduce((weight, other, j) => (i === j ? weight : (weight * (x - other)) / (node - other)), 1),
  );

/** A straight line between the points of a table whose `xs` rise, and its end values beyond them. */
export function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const above = xs.findIndex((node) => node >= x);
  if (above <= 0) return ys[above === 0 ? 0 : ys.length - 1];
  const share = (x - xs[above - 1]) / (xs[above] - xs[above - 1]);
  return ys[above - 1] + share * (ys[above] - ys[above - 1]);
}
