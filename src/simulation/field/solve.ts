import { finestWidthMm } from '../../geometry/artwork.js';
import { heightOf, widthOf } from '../../geometry/shapes.js';
import { CELLS_ACROSS } from '../../substrate/copper/edges.js';
import { attempt, DesignError } from '../../support/errors.js';
import { FREE_SPACE_OHM, LIGHT_SPEED_MM_S } from '../../support/math/scalar.js';
import { interpolated, nodesNeeded, seriesError, TOLERANCE } from './band.js';
import { expand, wavenumber } from './kernels/expansion.js';
import { gaussianRates } from './kernels/gaussians.js';
import { portReader, type ReducedMode } from './matrix/ports.js';
import { type Bridge, reduceModes } from './matrix/reduce.js';
import { buildBranches } from './mesh/branches.js';
import { buildMesh, type Mesh, type MeshSizes } from './mesh/mesh.js';
import { type Network, shareOf } from './network.js';
import type { FieldProblem } from './problem.js';

/** A method-of-moments solution of one quadrant's copper on an infinite grounded slab; docs/method.md describes it. */
export function solveField(problem: FieldProblem): Network {
  const { artwork, medium, impedanceOhm, frequencyHz: f0, bandHz, tolerance = TOLERANCE } = problem;
  const { sizes, mesh } = meshFor(problem);
  const { heightMm, lidMm = Infinity } = medium.slabAt(f0);
  // A lid nearer than the lead is long would guide the source's own field to the port, so the source then has none.
  const sourceShare = 1 / (1 + (sizes.leadMm / lidMm) ** 2);
  const branches = buildBranches(mesh, artwork.gaps, heightMm, medium.edges.crowding, sourceShare);
  const reachMm = reachOf(mesh);
  const rates = gaussianRates(sizes.edgeMm, reachMm);
  const [startHz, stopHz] = bandHz ?? [f0, f0];
  const ports = (hz: number) => (wavenumber(hz) * impedanceOhm) / FREE_SPACE_OHM;
  const isEnough = (mode: ReducedMode) =>
    seriesError(mode, bandHz ? [stopHz, (startHz + 3 * stopHz) / 4] : [f0], ports) < tolerance;

  const solveWith = (nodeCount: number): Network['at'] => {
    const { kernels, blendAt } = expand(problem, rates, reachMm, nodeCount);
    const modes = reduceModes(branches, bridgesOf(problem), rates, kernels, wavenumber(f0), isEnough).map((mode) =>
      portReader(mode),
    );
    const at = (hz: number, fewer?: number) => {
      const blend = blendAt(hz, fewer);
      return modes.map((read) => read(blend, ports(hz)));
    };
    const needed = bandHz ? nodesNeeded(at, bandHz, nodeCount, reachMm, tolerance) : nodeCount;
    return needed > nodeCount ? solveWith(needed) : (hz) => at(hz);
  };
  const at = solveWith(1 + 2 * Math.ceil((1.2 * (stopHz - startHz)) / f0));
  if (
    !at(f0)
      .flat(2)
      .every(({ re, im }) => Number.isFinite(re + im))
  )
    throw unsolved();
  const { gaps } = artwork;
  return { impedanceOhm, gaps, cellCount: mesh.cellCount, at: bandHz ? interpolated(at, gaps.length + 1, bandHz) : at };
}

const bridgesOf = ({ artwork, medium }: FieldProblem): Bridge[] =>
  artwork.gaps.map((gap) => {
    const [x, y] = [gap.x0 > 0 ? widthOf(gap) : 2 * gap.x1, gap.y0 > 0 ? heightOf(gap) : 2 * gap.y1];
    const [lengthMm, widthMm] = gap.along === 'x' ? [x, y] : [y, x];
    return { ...gap, inductanceMm: shareOf(gap) * lengthMm * (medium.bridgeInductance?.(widthMm) ?? 0) };
  });

const unsolved = () =>
  new DesignError([
    {
      field: 'tuning',
      message: 'the field solver finds no solution for this copper; widen its narrowest traces, or use tuning: circuit',
    },
  ]);

/** Copper that is a little too much for the usual mesh gets a coarser one. docs/accuracy.md has what that costs. */
const FALLBACK_REFINEMENTS = [1, 0.85];

function meshFor(problem: FieldProblem): { sizes: MeshSizes; mesh: Mesh } {
  const { refinement = 1 } = problem;
  const sizes = meshSizes(problem);
  const mesh = attempt(() => buildMesh(problem.artwork, sizes));
  if (!(mesh instanceof DesignError)) return { sizes, mesh };
  const coarser = FALLBACK_REFINEMENTS.find((share) => share < refinement);
  if (!coarser) throw mesh;
  return meshFor({ ...problem, refinement: coarser });
}

function meshSizes({ artwork, medium, frequencyHz, refinement = 1, etchMm = 0 }: FieldProblem): MeshSizes {
  const [h, growthMm] = [medium.slabAt(frequencyHz).heightMm, medium.edgeGrowthMm];
  // An etched trace must keep its count of cells, or a coarse mesh would take a step where it lost one.
  const narrowest = finestWidthMm(artwork) + Math.min(0, 2 * growthMm + etchMm);
  const largest = LIGHT_SPEED_MM_S / frequencyHz / Math.sqrt(medium.laminatePermittivity) / 56;
  return {
    // Edge cells set the count on thin traces, so a coarse mesh gives them up first.
    edgeMm: Math.max(0.01, Math.min(narrowest / CELLS_ACROSS, 0.3 * h) / Math.min(refinement, refinement ** 2)),
    largestMm: largest / refinement,
    grading: 1.3 / refinement,
    growthMm: growthMm + etchMm / 2,
    edges: medium.edges,
    leadMm: Math.max(12 * h, ...artwork.copper.map(({ x1 }) => x1 + 6 * h - artwork.port.x)),
    portMm: Math.min(h, largest) / refinement,
  };
}

/** The greatest distance between two points of the copper, rounded up so that a tuning's steps share their kernels. */
function reachOf({ cells }: Mesh): number {
  const [x, y] = (['x', 'y'] as const).map((axis) => Math.max(...cells.map((cell) => cell[axis].high)));
  return 1.25 ** Math.ceil(Math.log(2 * Math.hypot(x, y)) / Math.log(1.25));
}
