import type { Quadrant } from '../../geometry/cell.js';
import { heightOf, widthOf } from '../../geometry/shapes.js';
import { type Complex, complex, multiply, scale, sum } from '../../math/complex.js';
import { accumulate, complexMatrix, solveComplex } from '../../math/linear.js';
import { FREE_SPACE_OHM, LIGHT_SPEED_MM_S, lagrangeWeights } from '../../math/scalar.js';
import type { Stack } from '../../spec/spec.js';
import { equivalentSheet, surfaceResistance } from '../../substrate/microstrip.js';
import { buildBranches } from './branches.js';
import { gaussianRates } from './gaussians.js';
import { kernelsAt } from './kernels.js';
import { buildMesh, type Mesh, type MeshSizes } from './mesh.js';
import { type ModeNetwork, type Network, toModeNetwork } from './network.js';
import { type ReducedMode, reduceModes } from './reduce.js';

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
  const modes = reduceModes(branches, rates, kernels, wavenumber(f0), order);
  return {
    impedanceOhm: problem.impedanceOhm,
    cellCount: mesh.cellCount,
    at: (frequencyHz) => {
      const blend = lagrangeWeights(nodesHz, frequencyHz);
      return modes.map((mode) => evaluateMode(mode, blend, frequencyHz, problem));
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

/** The greatest distance between two points of the whole coupler. */
const reachOf = ({ xs, ys }: Mesh): number => 2 * Math.hypot(xs[xs.length - 1], ys[ys.length - 1]);

/**
 * Where the kernels are computed; between them the reduced matrices are interpolated. They are Chebyshev points with
 * the nearest moved to f0, which comes first, so that a sweep agrees there with the tuner.
 */
function frequencyNodes([start, stop]: readonly [number, number], f0: number): number[] {
  const count = 1 + 2 * Math.ceil(0.7 + (stop - start) / f0);
  const nodes = Array.from(
    { length: count },
    (_, n) => (start + stop + (stop - start) * Math.cos(((n + 0.5) * Math.PI) / count)) / 2,
  );
  return [f0, ...nodes.sort((a, b) => Math.abs(a - f0) - Math.abs(b - f0)).slice(1)];
}

/** Solves (electric − k0²·magnetic + j·k0·R/η0)·x = source, whose currents are j·k0·x/η0, and reads the ports. */
function evaluateMode(
  mode: ReducedMode,
  blend: readonly number[],
  frequencyHz: number,
  problem: FieldProblem,
): ModeNetwork {
  const k0 = wavenumber(frequencyHz);
  const order = mode.portCurrent.length;
  const system = complexMatrix(order + 1, order);
  mode.nodes.forEach((parts, node) => {
    parts.forEach(({ electric, magnetic }, part) => {
      const target = part === 0 ? system.re : system.im;
      accumulate(target, electric, blend[node]);
      accumulate(target, magnetic, -k0 * k0 * blend[node]);
    });
  });
  if (mode.resistance) {
    accumulate(system.im, mode.resistance, (k0 * surfaceResistance(problem.stack, frequencyHz)) / FREE_SPACE_OHM);
  }

  const probe = order * order;
  const toCurrent = complex(0, (k0 * problem.impedanceOhm) / FREE_SPACE_OHM);
  const current = (x: readonly Complex[], through: readonly number[]) =>
    multiply(toCurrent, sum(x.map((value, n) => scale(value, through[n]))));
  const solutions = solveComplex(
    system,
    mode.sources.map((source) => source.map((value) => complex(value))),
  );
  return toModeNetwork(
    solutions.map((x, excited) => [
      {
        voltage: sum(x.map((value, n) => multiply(value, complex(system.re[probe + n], system.im[probe + n])))),
        current: scale(current(x, mode.portCurrent), -1),
      },
      ...mode.sources.slice(1).map((gap) => ({ voltage: complex(excited), current: current(x, gap) })),
    ]),
  );
}
