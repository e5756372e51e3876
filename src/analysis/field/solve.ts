import type { Quadrant } from '../../geometry/cell.js';
import { heightOf, widthOf } from '../../geometry/shapes.js';
import { FREE_SPACE_OHM, LIGHT_SPEED_MM_S, lagrangeWeights } from '../../math/scalar.js';
import type { Stack } from '../../spec/board.js';
import { equivalentSheet, surfaceResistance } from '../../substrate/microstrip.js';
import { buildBranches } from './branches.js';
import { gaussianRates } from './gaussians.js';
import { kernelsAt } from './kernels.js';
import { buildMesh, type Mesh, type MeshSizes } from './mesh.js';
import type { Network } from './network.js';
import { portReader } from './ports.js';
import { reduceModes } from './reduce.js';

export interface FieldProblem {
  readonly quadrant: Quadrant;
  readonly stack: Stack;
  readonly impedanceOhm: number;
  /** The mesh is made for this frequency. */
  readonly frequencyHz: number;
  /** The width whose copper thickness the equivalent sheet matches. */
  readonly armWidthMm: number;
  /** Where the result must hold. Without it, the result holds at `frequencyHz` alone. */
  readonly bandHz?: readonly [number, number];
  /** Divides every cell size. */
  readonly refinement?: number;
  /** Added to every trace's width. */
  readonly etchMm?: number;
  /** Leaves out all loss, radiation too. */
  readonly lossless?: boolean;
}

const wavenumber = (frequencyHz: number) => (2 * Math.PI * frequencyHz) / LIGHT_SPEED_MM_S;

/** A method-of-moments solution of one quadrant's copper on an infinite grounded slab; docs/method.md describes it. */
export function solveField(problem: FieldProblem): Network {
  const { stack, frequencyHz: f0, bandHz } = problem;
  const sheet = equivalentSheet(problem.armWidthMm, stack);
  const sizes = meshSizes(problem, sheet.edgeGrowthMm);
  const mesh = buildMesh(problem.quadrant, sizes);
  const branches = buildBranches(mesh, stack.heightMm, stack.copperMm);
  const nodesHz = bandHz ? frequencyNodes(bandHz, f0) : [f0];
  const order = bandHz && bandHz[1] > 1.5 * f0 ? 24 : 12;

  const rates = gaussianRates(sizes.edgeMm, reachOf(mesh));
  const slab = { heightMm: stack.heightMm, permittivity: sheet.permittivity };
  const kernels = kernelsAt(
    nodesHz.map(wavenumber),
    rates,
    slab,
    reachOf(mesh),
    problem.lossless ? undefined : sheet.lossTangent,
  );
  const modes = reduceModes(branches, rates, kernels, wavenumber(f0), order).map(portReader);
  return {
    impedanceOhm: problem.impedanceOhm,
    cellCount: mesh.cellCount,
    at: (frequencyHz) => {
      const [blend, k0] = [lagrangeWeights(nodesHz, frequencyHz), wavenumber(frequencyHz)];
      const [surface, ports] = [surfaceResistance(stack, frequencyHz), problem.impedanceOhm].map(
        (ohm) => (k0 * ohm) / FREE_SPACE_OHM,
      );
      return modes.map((read) => read(blend, k0, surface, ports));
    },
  };
}

function meshSizes(
  { quadrant, stack, frequencyHz, refinement = 1, etchMm = 0 }: FieldProblem,
  growthMm: number,
): MeshSizes {
  const h = stack.heightMm;
  const narrowest = Math.min(...quadrant.copper.flatMap((r) => [widthOf(r), heightOf(r)])) + 2 * growthMm;
  const largest = LIGHT_SPEED_MM_S / frequencyHz / Math.sqrt(stack.permittivity) / 56;
  return {
    edgeMm: Math.max(0.01, Math.min(0.16 * narrowest, 0.3 * h) / refinement),
    largestMm: largest / refinement,
    grading: 1.6 / refinement,
    growthMm: growthMm + etchMm / 2,
    leadMm: 12 * h,
    portMm: Math.min(h, largest) / refinement,
  };
}

/** The greatest distance between two points of the coupler, rounded up so that a tuning's steps share their kernels. */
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
