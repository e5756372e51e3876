import { accumulate, dot } from '../math/linear.js';
import type { Branches } from './branches.js';
import { prepareCoupling } from './couplings.js';
import type { KernelWeights } from './dynamic-kernels.js';
import { krylovBasis } from './krylov.js';
import { type GapSite, isLive, MIRROR_MODES } from './network.js';
import { apply, project } from './operator.js';

interface Surfaces {
  readonly strip: Float64Array;
  readonly ground: Float64Array;
}

interface Kernels {
  /** At each frequency node: the real parts, then the imaginary parts if there is loss. */
  readonly nodes: readonly (readonly KernelWeights[])[];
  /** Left out for perfect conductors. */
  readonly surfaces?: Surfaces;
}

/** One mode, projected on its Krylov basis. Each matrix has an extra row, for the port's voltage. */
export interface ReducedMode {
  /** The two operators, laid out as the kernels' nodes are. */
  readonly nodes: readonly (readonly { readonly electric: Float64Array; readonly magnetic: Float64Array }[])[];
  /** In squares of surface impedance. */
  readonly surfaces?: Surfaces;
  /** Whether each gap is live in this mode. */
  readonly live: readonly boolean[];
  /** The source at the lead's end, then the source in each live gap. */
  readonly sources: readonly (readonly number[])[];
  readonly portCurrent: readonly number[];
}

/** Factors each mode once, at the first node, whose wavenumber is `k0`, and projects every kernel on the result. */
export function reduceModes(
  branches: Branches,
  gaps: readonly GapSite[],
  rates: readonly number[],
  kernels: Kernels,
  k0: number,
  order: number,
): ReducedMode[] {
  const [charge, alongX, alongY, vertical] = (['charge', 'alongX', 'alongY', 'vertical'] as const).map((name) =>
    prepareCoupling(branches, name, name, rates),
  );
  const mixed = prepareCoupling(branches, 'charge', 'vertical', rates);
  const size = branches.count;
  const indicator = (members: readonly number[]) => {
    const vector = new Float64Array(size);
    for (const branch of members) vector[branch] = 1;
    return vector;
  };
  const [portCurrent, portVoltage] = [branches.port, [size - 1]].map(indicator);
  const scratch = new Float64Array(size * size);

  return MIRROR_MODES.map((mode) => {
    const live = gaps.map((gap) => isLive(gap, mode));
    const sources = [branches.source, ...branches.gaps.filter((_, n) => live[n])].map((branch) => indicator([branch]));
    const operators = (weights: KernelWeights) => ({
      electric: [charge(mode, weights.charge)],
      magnetic: [
        alongX(mode, weights.current),
        alongY(mode, weights.current),
        vertical(mode, weights.vertical),
        mixed(mode, weights.mixed),
      ],
    });
    const first = operators(kernels.nodes[0][0]);
    const idle = [
      ...(mode.x > 0 ? branches.crossing.x : []),
      ...(mode.y > 0 ? branches.crossing.y : []),
      ...branches.gaps.filter((_, n) => !live[n]),
    ];
    // The port is read away from the source, so the basis must also hold the currents that its two probes would drive.
    const [probeField] = apply(first.electric, [portVoltage]);
    accumulate(probeField, apply(first.magnetic, [portVoltage])[0], -k0 * k0);
    const { basis, products: known } = krylovBasis(
      { size, ...first, k0, idle, sources: [...sources, portCurrent, probeField] },
      order,
      scratch,
    );

    // The first operators are projected before any others overwrite them.
    const nodes = kernels.nodes.map((parts) =>
      parts.map((weights) => {
        const isFirst = weights === kernels.nodes[0][0];
        const { electric, magnetic } = isFirst ? first : operators(weights);
        const products = isFirst ? [...known, ...apply(magnetic, basis.slice(known.length))] : apply(magnetic, basis);
        return { electric: project(apply(electric, basis), basis), magnetic: project(products, basis) };
      }),
    );
    const resistive = (weights: Float64Array, own: number) =>
      apply([alongX(mode, weights), alongY(mode, weights)], basis).map((product, n) =>
        product.map((value, branch) => value + own * branches.squares[branch] * basis[n][branch]),
      );
    const along = (vector: Float64Array) => basis.map((current) => dot(current, vector));
    return {
      nodes,
      surfaces: kernels.surfaces && {
        strip: project(resistive(kernels.surfaces.strip, 1), basis),
        ground: project(resistive(kernels.surfaces.ground, 0), basis),
      },
      live,
      sources: sources.map(along),
      portCurrent: along(portCurrent),
    };
  });
}
