/** Where the lines go across one rectangle of copper. */

export interface Grading {
  /** The thin cell along each edge. */
  readonly edgeMm: number;
  readonly largestMm: number;
  /** How fast cells grow with their distance from an edge. */
  readonly grading: number;
}

/** An edge as a rectangle sees it: `inward` is the side that its copper is on, and it ends `asideMm` to one side. */
export interface NearEdge {
  readonly at: number;
  readonly inward: 1 | -1;
  readonly asideMm: number;
}

/** A line is left out where it would leave less than this share of an edge cell. */
const LEAST_SHARE = 0.45;

/** The lines after `start` up to `stop`: a thin cell inside each edge, and cells that grow away from the edges. */
export function gradeLines(start: number, stop: number, edges: readonly NearEdge[], sizes: Grading): number[] {
  const { edgeMm, largestMm, grading } = sizes;
  const room = LEAST_SHARE * edgeMm;
  const wanted = edges
    .filter(({ asideMm }) => asideMm === 0)
    .map(({ at, inward }) => at + inward * edgeMm)
    .filter((line) => line > start + room && line < stop - room)
    .sort((a, b) => a - b);
  const required = [start];
  for (const line of wanted) {
    const last = required.length - 1;
    if (line - required[last] > room) required.push(line);
    else required[last] = (required[last] + line) / 2;
  }
  required.push(stop);

  const sizeAt = (x: number) => {
    let size = largestMm;
    for (const { at, inward, asideMm } of edges) {
      const first = (x - at) * inward > 0 ? edgeMm : 3 * edgeMm;
      size = Math.min(size, first + grading * Math.sqrt((x - at) * (x - at) + asideMm * asideMm));
    }
    return size;
  };
  return required.slice(1).flatMap((next, index) => subdivide(required[index], next, sizeAt));
}

/** A new cell comes to its full size while its stretch of copper grows by this share of a cell. */
const GROWING_SHARE = 0.25;

/**
 * The lines after `start` up to `stop`, spaced evenly in the measure dx / size(x). Where one more cell is needed it
 * grows from nothing, in the middle, so that results take no step as a dimension changes.
 */
export function subdivide(start: number, stop: number, sizeAt: (x: number) => number): number[] {
  const [positions, share] = [[start], 0.05];
  while (positions[positions.length - 1] < stop) {
    const x = positions[positions.length - 1];
    positions.push(x + share * sizeAt(x));
  }
  const last = positions.length - 2;
  const steps = last + (stop - positions[last]) / (positions[last + 1] - positions[last]);
  const wanted = steps * share - 0.25;
  const young = Math.min(1, (wanted % 1) / GROWING_SHARE);
  const weights = Array.from({ length: Math.max(1, Math.floor(wanted)) }, () => 1);
  if (wanted > 1 && young > 0.01) weights.splice(weights.length >> 1, 0, young);
  const whole = weights.reduce((total, weight) => total + weight, 0);
  let passed = 0;
  return weights.map((weight, index) => {
    if (index === weights.length - 1) return stop;
    passed += weight;
    const step = (steps * passed) / whole;
    const at = Math.floor(step);
    return positions[at] + (step - at) * (positions[at + 1] - positions[at]);
  });
}
