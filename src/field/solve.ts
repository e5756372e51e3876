import { heightOf, widthOf } from '../geometry/shapes.js';
import { complex } from '../math/complex.js';
import { FREE_SPACE_OHM, LIGHT_SPEED_MM_S, lagrangeWeights } from '../math/scalar.js';
import { buildBranches } from './branches.js';
import { gaussianRates } from './gaussians.js';
import { kernelsAt } from './kernels.js';
import { buildMesh, type Mesh, type MeshSizes } from './mesh.js';
import type { Network } from './network.js';
import { portReader } from './ports.js';
import type { FieldProblem } from './problem.js';
import { reduceModes } from './reduce.js';
import { surfaceWeights } from './static-kernels.js';

const wavenumber = (frequencyHz: number) => (2 * Math.PI * frequencyHz) / LIGHT_SPEED_MM_S;

/** A method-of-moments solution of one quadrant's copper on an infinite grounded slab; docs/method.md describes it. */
export function solveField(problem: FieldProblem): Network {
  const { artwork, medium, frequencyHz: f0, bandHz, lossless } = problem;
  const { surfaceImpedanceAt, groundImpedanceAt = surfaceImpedanceAt } = medium;
  const slab = medium.slabAt(f0);
  const sizes = meshSizes(problem);
  const mesh = buildMesh(artwork, sizes);
  const branches = buildBranches(mesh, slab.heightMm, medium.copperMm);
  const nodesHz = bandHz ? frequencyNodes(bandHz, f0) : [f0];
  const order = (bandHz && bandHz[1] > 1.5 * f0 ? 6 : 3) * Math.max(4, artwork.gaps.length + 3);

  const rates = gaussianRates(sizes.edgeMm, reachOf(mesh));
  const nodes = nodesHz.map((hz) =>
    kernelsAt(wavenumber(hz), rates, medium.slabAt(hz), reachOf(mesh), lossless ? undefined : medium.lossTangentAt(hz)),
  );
  const perfect = lossless && surfaceImpedanceAt(f0).im === 0 && groundImpedanceAt(f0).im === 0;
  const wide = rates.filter((t) => t * slab.heightMm < 4);
  const kernels = { nodes, surfaces: perfect ? undefined : surfaceWeights(wide, slab) };
  const modes = reduceModes(branches, artwork.gaps, rates, kernels, wavenumber(f0), order).map(portReader);
  return {
    impedanceOhm: problem.impedanceOhm,
    gaps: artwork.gaps,
    cellCount: mesh.cellCount,
    at: (frequencyHz) => {
      const [blend, k0] = [lagrangeWeights(nodesHz, frequencyHz), wavenumber(frequencyHz)];
      const scaled = (ohm: number) => (k0 * ohm) / FREE_SPACE_OHM;
      const [strip, ground] = [surfaceImpedanceAt(frequencyHz), groundImpedanceAt(frequencyHz)].map(({ re, im }) =>
        complex(lossless ? 0 : scaled(re), scaled(im)),
      );
      return modes.map((read) => read(blend, k0, strip, ground, scaled(problem.impedanceOhm)));
    },
  };
}

function meshSizes({ artwork, medium, frequencyHz, refinement = 1, etchMm = 0 }: FieldProblem): MeshSizes {
  const [h, growthMm] = [medium.slabAt(frequencyHz).heightMm, medium.edgeGrowthMm];
  const narrowest = Math.min(...artwork.copper.flatMap((r) => [widthOf(r), heightOf(r)])) + 2 * growthMm;
  const largest = LIGHT_SPEED_MM_S / frequencyHz / Math.sqrt(medium.laminatePermittivity) / 56;
  return {
    edgeMm: Math.max(0.01, Math.min(0.16 * narrowest, 0.3 * h) / refinement),
    largestMm: largest / refinement,
    grading: 1.6 / refinement,
    growthMm: growthMm + etchMm / 2,
    leadMm: 12 * h,
    portMm: Math.min(h, largest) / refinement,
  };
}

/** The greatest distance between two points of the copper, rounded up so that a tuning's steps share their kernels. */
const reachOf = ({ xs, ys }: Mesh): number =>
  1.25 ** Math.ceil(Math.log(2 * Math.hypot(xs[xs.length - 1], ys[ys.length - 1])) / Math.log(1.25));

/**
 * Where the kernels are computed; between them the reduced matrices are interpolated. They are Chebyshev points with
 * the nearest moved to f0, which comes first, so that a sweep agrees there with the tuner.
 */
function frequencyNodes([start, stop]: readonly [number, number], f0: number): number[] {
  const count = 1 + 2 * Math.ceil((1.2 * (stop - start)) / f0);
  const nodes = Array.from(
    { length: count },
    (_, n) => (start + stop + (stop - start) * Math.cos(((n + 0.5) * Math.PI) / count)) / 2,
  );
  return [f0, ...nodes.sort((a, b) => Math.abs(a - f0) - Math.abs(b - f0)).slice(1)];
}
