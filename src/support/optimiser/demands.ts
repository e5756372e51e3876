/** Named values. Every knob's key is among them. */
export type Point = Readonly<Partial<Record<string, number>>>;

/** A value that may move. */
export interface Knob<Key extends string = string> {
  readonly key: Key;
  readonly low: number;
  readonly high: number;
  /** Its natural size, for one that may reach zero. */
  readonly span?: number;
}

/** A positive value moves by shares of itself; one that may reach zero, by shares of its span. */
export const unitOf = ({ key, low, span = 1 }: Knob, at: Point): number => (low > 0 ? Number(at[key]) : span);

/** What is asked of a point. Every number in it must vary smoothly with the knobs. */
export interface Demands {
  /** Vectors that should be no longer than 1. */
  readonly sizes: readonly (readonly number[])[];
  /** Values that should be no more than 1. */
  readonly ceilings: readonly number[];
  /** What is made least once those hold: `cost`, plus the sum of the squares of `squares`. */
  readonly cost: number;
  readonly squares: readonly number[];
  /** A demand that is met by this much is pressed no further: 1 to meet them all cheaply, 0 to meet them best. */
  readonly floor: number;
}

export interface Optimum<P extends Point> {
  readonly values: P;
  /** The largest size or ceiling. */
  readonly worst: number;
  /** The logarithm of a smooth maximum of the demands, plus the cost. */
  readonly merit: number;
}

/** The smooth maximum is the norm of this order. Near 1 it leaves the binding demands a margin of about a tenth. */
export const ORDER = 40;

/** Every number of the demands in one row: the sizes, the ceilings, the squares and the cost. */
export function flatten({ sizes, ceilings, squares, cost }: Demands): Float64Array {
  const flat = new Float64Array(
    sizes.reduce((count, { length }) => count + length, ceilings.length + squares.length + 1),
  );
  let at = 0;
  for (const list of [...sizes, ceilings, squares]) for (const value of list) flat[at++] = value;
  flat[at] = cost;
  return flat;
}

export interface Rating {
  readonly merit: number;
  readonly worst: number;
  /** Of each size and then each ceiling: how large it is, and its share in the smooth maximum. */
  readonly levels: Float64Array;
  readonly shares: Float64Array;
}

/** Rates a row that is laid out as `shape`'s. */
export function rate({ sizes, ceilings, floor }: Demands, flat: Float64Array): Rating {
  const count = sizes.length + ceilings.length;
  const [levels, shares] = [new Float64Array(count), new Float64Array(count)];
  let [at, worst] = [0, 0];
  for (let n = 0; n < count; n++) {
    let squared = 0;
    if (n < sizes.length) for (const end = at + sizes[n].length; at < end; at++) squared += flat[at] * flat[at];
    else squared = Math.max(0, flat[at++]) ** 2;
    levels[n] = Math.sqrt(squared);
    worst = Math.max(worst, levels[n]);
  }
  const top = Math.max(worst, floor, 1e-9);
  let total = (floor / top) ** ORDER;
  for (let n = 0; n < count; n++) {
    shares[n] = levels[n] > 0.6 * top ? (levels[n] / top) ** ORDER : 0;
    total += shares[n];
  }
  for (let n = 0; n < count; n++) shares[n] /= total;
  let merit = Math.log(top) + Math.log(total) / ORDER + flat[flat.length - 1];
  for (; at < flat.length - 1; at++) merit += flat[at] * flat[at];
  return { merit, worst, levels, shares };
}

export function rated<P extends Point>(values: P, demands: Demands): Optimum<P> {
  const { merit, worst } = rate(demands, flatten(demands));
  return Number.isFinite(merit) ? { values, merit, worst } : { values, merit: Infinity, worst: Infinity };
}
