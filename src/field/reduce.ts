import type { Branches } from './branches.js';
import { couple, prepareSources } from './couplings.js';
import type { KernelWeights } from './dynamic-kernels.js';
import { krylovBasis } from './krylov.js';
import { type GapSite, isLive, MIRROR_MODES } from './network.js';
import { apply, type Operator, project } from './operator.js';
import { sparseMap } from './simd/links.js';
import { doubles, loops, scoped } from './simd/machine.js';
import { addProducts, entryOf, newPanel, pack, tilesFor } from './simd/panels.js';
import { solveStatics } from './statics.js';
import { topologies } from './topology.js';

export interface Kernels {
  /** The real kernels at f0, which the basis is made for. */
  readonly first: KernelWeights;
  /** Further kernels to project. They may have fewer weights, or none. */
  readonly others: readonly KernelWeights[];
  /** Kernels between horizontal currents alone. */
  readonly surfaces: readonly Float64Array[];
}

/** One mode, projected on its basis. */
export interface ReducedMode {
  readonly order: number;
  /**
   * Matrices of `stride` columns: the electric and the magnetic operator of each kernel in turn, then each surface,
   * then the branches' own squares. Row `order` belongs to the port's voltage probe.
   */
  readonly matrices: readonly Float64Array[];
  readonly stride: number;
  /** Whether each gap is live in this mode. */
  readonly live: readonly boolean[];
  /** The source at the lead's end, then the source in each live gap. */
  readonly sources: readonly (readonly number[])[];
  readonly portCurrent: readonly number[];
}

/** Finds each mode's basis, with `depth` vectors for each of its sources and probes, and projects every kernel on it. */
export const reduceModes = (
  branches: Branches,
  gaps: readonly GapSite[],
  rates: readonly number[],
  kernels: Kernels,
  k0: number,
  depth: number,
): ReducedMode[] =>
  scoped(() => {
    const { charge, alongX, alongY, vertical } = prepareSources(branches, rates);
    const tiles = tilesFor(branches.count);
    const probe = branches.count - 1;
    const indicator = (members: readonly number[]) => {
      const vector = newPanel(tiles);
      for (const branch of members) doubles()[entryOf(vector, branch)] = 1;
      return vector;
    };
    const [portCurrent, portVoltage] = [branches.port, [probe]].map(indicator);
    const squares = sparseMap(branches.squares.map((amount, branch) => ({ to: branch, from: branch, amount })));

    const cells = branches.families.charge;
    const optional = new Set([probe, ...branches.crossing.x, ...branches.crossing.y, ...branches.gaps]);
    const topologyWith = topologies(cells, optional, branches.count);

    return MIRROR_MODES.map((mode) =>
      scoped(() => {
        const between = (rows: typeof charge, weights: Float64Array, columns = rows): Operator =>
          weights.some((weight) => weight !== 0) ? [couple(rows, columns, mode, weights)] : [];
        const horizontal = (weights: Float64Array) => [...between(alongX, weights), ...between(alongY, weights)];
        const magneticOf = (weights: KernelWeights) => [
          ...horizontal(weights.current),
          ...between(vertical, weights.vertical),
          ...between(vertical, weights.mixed, charge),
        ];
        const [electric, magnetic] = [between(charge, kernels.first.charge), magneticOf(kernels.first)];

        const live = gaps.map((gap) => isLive(gap, mode));
        const idle = new Set([
          probe,
          ...(mode.x > 0 ? branches.crossing.x : []),
          ...(mode.y > 0 ? branches.crossing.y : []),
          ...branches.gaps.filter((_, n) => !live[n]),
        ]);
        const sources = [branches.source, ...branches.gaps.filter((_, n) => live[n])].map((branch) =>
          indicator([branch]),
        );
        // The port is read away from the source, so the basis must also hold the currents that its two probes would drive.
        const probeField = apply(magnetic, portVoltage, newPanel(tiles));
        loops().scaleVector(probeField, tiles, -k0 * k0);
        apply(electric, portVoltage, probeField);

        const inductive = magnetic.filter(({ rows, columns }) => rows === columns);
        const statics = solveStatics(topologyWith(idle), electric[0], cells.rectangles.length, inductive, tiles);
        const drives = [portCurrent, probeField, ...sources];
        const basis = krylovBasis(statics, magnetic, drives, depth * Math.max(4, drives.length), tiles);

        const panels = pack([...basis, portVoltage], tiles);
        const stride = 4 * panels.length;
        const own = new Float64Array(stride * stride);
        panels.forEach((panel, n) => {
          addProducts(own, stride, panels, squares.apply(newPanel(tiles), panel), 4 * n, tiles);
        });
        const projected = (operator: () => Operator) => scoped(() => project(operator(), panels));
        const along = (vector: number) => basis.map((current) => loops().dotVectors(current, vector, tiles));
        return {
          order: basis.length,
          matrices: [
            project(electric, panels),
            project(magnetic, panels),
            ...kernels.others.flatMap((weights) => [
              projected(() => between(charge, weights.charge)),
              projected(() => magneticOf(weights)),
            ]),
            ...kernels.surfaces.map((weights) => projected(() => horizontal(weights))),
            own,
          ],
          stride,
          live,
          sources: sources.map(along),
          portCurrent: along(portCurrent),
        };
      }),
    );
  });
