import { heightOf, widthOf } from '../geometry/shapes.js';
import { FREE_SPACE_OHM, LIGHT_SPEED_MM_S } from '../math/scalar.js';
import { buildBranches } from './branches.js';
import { expand, wavenumber } from './expansion.js';
import { gaussianRates } from './gaussians.js';
import { buildMesh, type Mesh, type MeshSizes } from './mesh.js';
import type { Network } from './network.js';
import { portReader } from './ports.js';
import type { FieldProblem } from './problem.js';
import { reduceModes } from './reduce.js';
import { interpolated } from './sweep.js';

/** A method-of-moments solution of one quadrant's copper on an infinite grounded slab; docs/method.md describes it. */
export function solveField(problem: FieldProblem): Network {
  const { artwork, medium, impedanceOhm, frequencyHz: f0, bandHz } = problem;
  const sizes = meshSizes(problem);
  const mesh = buildMesh(artwork, sizes);
  const branches = buildBranches(mesh, artwork.gaps, medium.slabAt(f0).heightMm, medium.copperMm);
  const reachMm = reachOf(mesh);
  const rates = gaussianRates(sizes.edgeMm, reachMm);
  const { kernels, blendAt } = expand(problem, rates, reachMm);
  const depth = depthFor((bandHz?.[1] ?? f0) / f0);
  const modes = reduceModes(branches, artwork.gaps, rates, kernels, wavenumber(f0), depth).map(portReader);
  const at = (frequencyHz: number) => {
    const blend = blendAt(frequencyHz);
    return modes.map((read) => read(blend, (wavenumber(frequencyHz) * impedanceOhm) / FREE_SPACE_OHM));
  };
  const { gaps } = artwork;
  return { impedanceOhm, gaps, cellCount: mesh.cellCount, at: bandHz ? interpolated(at, gaps.length + 1, bandHz) : at };
}

/** How many terms of the currents' series in frequency are kept, for a band that reaches `top` times f0. */
const depthFor = (top: number): number => (top <= 1.25 ? 2 : top <= 1.5 ? 3 : 6);

function meshSizes({ artwork, medium, frequencyHz, refinement = 1, etchMm = 0 }: FieldProblem): MeshSizes {
  const [h, growthMm] = [medium.slabAt(frequencyHz).heightMm, medium.edgeGrowthMm];
  const narrowest = Math.min(...artwork.copper.flatMap((r) => [widthOf(r), heightOf(r)])) + 2 * growthMm;
  const largest = LIGHT_SPEED_MM_S / frequencyHz / Math.sqrt(medium.laminatePermittivity) / 56;
  return {
    // Edge cells set the count on thin traces, so a coarse mesh gives them up first.
    edgeMm: Math.max(0.01, Math.min(0.16 * narrowest, 0.3 * h) / Math.min(refinement, refinement ** 2)),
    largestMm: largest / refinement,
    grading: 1.3 / refinement,
    growthMm: growthMm + etchMm / 2,
    leadMm: 12 * h,
    portMm: Math.min(h, largest) / refinement,
  };
}

/** The greatest distance between two points of the copper, rounded up so that a tuning's steps share their kernels. */
function reachOf({ cells }: Mesh): number {
  const [x, y] = (['x', 'y'] as const).map((axis) => Math.max(...cells.map((cell) => cell[axis].high)));
  return 1.25 ** Math.ceil(Math.log(2 * Math.hypot(x, y)) / Math.log(1.25));
}
