import type { SolderMask, Stack } from '../spec/board.js';

export type CrossSection = Pick<Stack, 'permittivity' | 'heightMm' | 'copperMm'> & {
  readonly coat: Omit<SolderMask, 'lossTangent'>;
};

export interface CoatLoading {
  /** What the coat adds to the line's capacitance, as a share of the bare line's. */
  readonly gain: number;
  /** The share of the coated line's electric energy that is in the coat. */
  readonly filling: number;
}

/**
 * Solves Laplace's equation over half of a trace's cross-section, with and without its coat. Both solutions use one
 * graded grid, so the grid's own error falls out of their ratio. The grid has the same cells for every geometry,
 * which keeps the result a smooth function of the dimensions.
 */
export function coatLoading(widthMm: number, section: CrossSection): CoatLoading {
  const { heightMm: h, copperMm: t, coat } = section;
  const edge = widthMm / 2;
  const [beside, above] = [h + coat.onLaminateMm, h + t + coat.onCopperMm];
  const finest = Math.min(coat.onCopperMm, coat.onLaminateMm, edge, h) / 6;
  const far = 20 * (widthMm + h + t + coat.onLaminateMm + coat.onCopperMm);
  const levels = [h, beside, h + t, above].sort((a, b) => a - b);
  const xs = distinct([
    ...graded(edge, -edge, finest, 8),
    ...graded(edge, coat.onCopperMm, finest, 3),
    ...graded(edge + coat.onCopperMm, far, 2 * finest, 13),
  ]);
  const ys = distinct([
    ...graded(h, -h, finest, 8),
    ...levels.slice(1).flatMap((top, n) => graded(levels[n], top - levels[n], Infinity, 3)),
    ...graded(levels[3], far, 2 * finest, 12),
  ]);
  const inCoat = (x: number, y: number) => y > h && (y < beside || (x < edge + coat.onCopperMm && y < above));
  const onTrace = (x: number, y: number) => x < edge + TOUCH_MM && y > h - TOUCH_MM && y < h + t + TOUCH_MM;
  const [bare, coated] = [1, coat.permittivity].map((inside) => {
    const permittivityAt = (x: number, y: number) => (y < h ? section.permittivity : inCoat(x, y) ? inside : 1);
    const links = linksOf(xs, ys, permittivityAt);
    const held = ys.flatMap((y, row) => xs.map((x) => (row === 0 ? 0 : onTrace(x, y) ? 1 : undefined)));
    const volts = solveNetwork(links, held, xs.length);
    let [total, ofCoat] = [0, 0];
    for (const { from, to, weight, x, y } of links) {
      const energy = weight * (volts[from] - volts[to]) ** 2;
      total += energy;
      if (inCoat(x, y)) ofCoat += energy;
    }
    return { total, ofCoat };
  });
  return { gain: coated.total / bare.total - 1, filling: coated.ofCoat / coated.total };
}

const TOUCH_MM = 1e-8;

const distinct = (lines: number[]): number[] =>
  lines.sort((a, b) => a - b).filter((line, n) => n === 0 || line - lines[n - 1] > TOUCH_MM);

/** Lines across `span` from `start`, whose cells grow evenly from about `firstMm`. */
function graded(start: number, span: number, firstMm: number, cells: number): number[] {
  const rate = Math.log1p(Math.abs(span) / (2 * firstMm));
  const share = (s: number) => (rate > 1e-6 ? Math.expm1(rate * s) / Math.expm1(rate) : s);
  return Array.from({ length: cells + 1 }, (_, n) => start + span * share(n / cells));
}

/** A capacitance between two nodes, from the cell centred on (x, y). `from` is the lower index. */
interface Link {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
  readonly x: number;
  readonly y: number;
}

/** Each cell gives half of its capacitance in each direction to each of its two sides that run that way. */
function linksOf(
  xs: readonly number[],
  ys: readonly number[],
  permittivityAt: (x: number, y: number) => number,
): Link[] {
  const links: Link[] = [];
  for (let row = 0; row + 1 < ys.length; row++) {
    for (let column = 0; column + 1 < xs.length; column++) {
      const x = (xs[column] + xs[column + 1]) / 2;
      const y = (ys[row] + ys[row + 1]) / 2;
      const aspect = (ys[row + 1] - ys[row]) / (xs[column + 1] - xs[column]);
      const half = permittivityAt(x, y) / 2;
      const low = row * xs.length + column;
      const high = low + xs.length;
      links.push(
        { from: low, to: low + 1, weight: half * aspect, x, y },
        { from: high, to: high + 1, weight: half * aspect, x, y },
        { from: low, to: high, weight: half / aspect, x, y },
        { from: low + 1, to: high + 1, weight: half / aspect, x, y },
      );
    }
  }
  return links;
}

/** The voltage of every node, given those that are held: banded elimination, as no link spans more than `reach`. */
function solveNetwork(links: readonly Link[], held: readonly (number | undefined)[], reach: number): Float64Array {
  const [count, stride] = [held.length, reach + 1];
  const upper = new Float64Array((count + reach) * stride);
  const volts = new Float64Array(count + reach);
  const drive = (node: number, other: number, weight: number) => {
    if (held[node] !== undefined) return;
    upper[node * stride] += weight;
    volts[node] += weight * (held[other] ?? 0);
  };
  for (const { from, to, weight } of links) {
    drive(from, to, weight);
    drive(to, from, weight);
    if (held[from] === undefined && held[to] === undefined) upper[from * stride + to - from] -= weight;
  }
  for (let node = 0; node < count; node++) {
    const row = node * stride;
    upper[row] ||= 1;
    volts[node] = held[node] ?? volts[node];
    for (let step = 1; step <= reach; step++) {
      const factor = upper[row + step] / upper[row];
      if (factor === 0) continue;
      const shift = row + step * stride - step;
      for (let n = step; n <= reach; n++) upper[shift + n] -= factor * upper[row + n];
      volts[node + step] -= factor * volts[node];
    }
  }
  for (let node = count - 1; node >= 0; node--) {
    for (let step = 1; step <= reach; step++) volts[node] -= upper[node * stride + step] * volts[node + step];
    volts[node] /= upper[node * stride];
  }
  return volts;
}
