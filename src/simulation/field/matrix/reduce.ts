import { MODES } from '../../../synthesis/response.js';
import type { KernelWeights } from '../kernels/dynamic-kernels.js';
import type { Branches } from '../mesh/branches.js';
import { topologies } from '../mesh/topology.js';
import { type GapSite, isLive } from '../network.js';
import { sparseMap } from '../simd/links.js';
import { type Address, doubles, loops, scoped } from '../simd/machine.js';
import { addProducts, entryOf, newPanel, orthonormalisePanel, pack, tilesFor, vectorsOf } from '../simd/panels.js';
import { couple, prepareSources } from './couplings.js';
import { apply, type Operator, project } from './operator.js';
import type { ReducedMode } from './ports.js';
import { type Statics, solveStatics } from './statics.js';

/**
 * A small basis that holds the solutions of (electric − k0²·magnetic)·I = source: the first terms of their series in
 * k0². Those are the direct currents that the sources drive, and then currents that carry charge, each driven by the
 * flux of one before it. Returns a function that lengthens the basis until it has `order` of those, or all that there are.
 */
function krylovBasis(
  { circulate, charge }: Statics,
  magnetic: Operator,
  sources: readonly Address[],
  tiles: number,
): (order: number) => readonly Address[] {
  const flux = (currents: Address) => apply(magnetic, currents, newPanel(tiles));
  const less = (panel: Address, taken: Address) => {
    for (const vector of vectorsOf(panel)) loops().addVector(vector, vector - panel + taken, tiles, -1);
    return panel;
  };
  const basis: Address[] = [];
  const waiting: Address[] = [];

  const direct: Address[] = [];
  for (const voltages of pack(sources, tiles)) {
    const currents = circulate(voltages);
    waiting.push(...vectorsOf(less(voltages, flux(currents))));
    basis.push(...orthonormalisePanel(currents, direct, tiles));
    direct.push(currents);
  }
  waiting.length = sources.length;

  const charged: Address[] = [];
  /** Panels whose flux is not needed yet, with their new vectors. */
  const unused: { currents: Address; fresh: Address[] }[] = [];
  let found = 0;
  return (order) => {
    while (found < order) {
      for (const { currents, fresh } of unused.splice(0, waiting.length < 4 ? unused.length : 0)) {
        const voltages = flux(currents);
        waiting.push(...fresh.map((vector) => vector - currents + voltages));
      }
      if (waiting.length === 0) break;
      const inTree = charge(pack(waiting.splice(0, 4), tiles)[0]);
      const currents = less(inTree, circulate(flux(inTree)));
      const fresh = orthonormalisePanel(currents, charged, tiles);
      charged.push(currents);
      unused.push({ currents, fresh });
      basis.push(...fresh);
      found += fresh.length;
    }
    return [...basis];
  };
}

export interface Kernels {
  /** The real kernels at f0, which the basis is made for. */
  readonly first: KernelWeights;
  /** Further kernels to project. They may have fewer weights, or none. */
  readonly others: readonly KernelWeights[];
  /** Kernels between horizontal currents alone. */
  readonly surfaces: readonly Float64Array[];
}

/** A gap, with the inductance over µ0 that its branch has beyond the kernels'. */
export interface Bridge extends GapSite {
  readonly inductanceMm: number;
}

/** A basis this long holds copper of some twenty wavelengths, more than any mesh that is not refused. */
const MOST_VECTORS = 160;

/**
 * Finds each mode's basis and projects every kernel on it. The basis is lengthened until `isEnough` passes its
 * projection of the first kernel.
 */
export const reduceModes = (
  branches: Branches,
  gaps: readonly Bridge[],
  rates: readonly number[],
  kernels: Kernels,
  k0: number,
  isEnough: (mode: ReducedMode) => boolean,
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

    return MODES.map((mode) =>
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
        const basisOf = krylovBasis(statics, magnetic, drives, tiles);
        const bridges = gaps.filter((_, n) => live[n]);
        const reduceOn = (basis: readonly Address[]) => {
          const panels = pack([...basis, portVoltage], tiles);
          const stride = 4 * panels.length;
          const along = (vector: Address) => basis.map((current) => loops().dotVectors(current, vector, tiles));
          const [driven, inductances] = [sources.map(along), project(magnetic, panels)];
          bridges.forEach(({ inductanceMm }, n) => {
            for (const [i, a] of driven[n + 1].entries())
              for (const [j, b] of driven[n + 1].entries()) inductances[i * stride + j] += inductanceMm * a * b;
          });
          const matrices = [project(electric, panels), inductances];
          return {
            panels,
            order: basis.length,
            matrices,
            stride,
            live,
            sources: driven,
            portCurrent: along(portCurrent),
          };
        };
        // Two terms of the series for each drive are enough for a coupler alone.
        let order = 2 * Math.max(4, drives.length);
        let reduced = reduceOn(basisOf(order));
        while (order < MOST_VECTORS && !isEnough(reduced)) {
          order += 4 * Math.ceil(order / 12);
          reduced = reduceOn(basisOf(order));
        }

        const { panels, stride, matrices, ...rest } = reduced;
        const own = new Float64Array(stride * stride);
        panels.forEach((panel, n) => {
          addProducts(own, stride, panels, squares.apply(newPanel(tiles), panel), 4 * n, tiles);
        });
        const projected = (operator: () => Operator) => scoped(() => project(operator(), panels));
        return {
          ...rest,
          stride,
          matrices: [
            ...matrices,
            ...kernels.others.flatMap((weights) => [
              projected(() => between(charge, weights.charge)),
              projected(() => magneticOf(weights)),
            ]),
            ...kernels.surfaces.map((weights) => projected(() => horizontal(weights))),
            own,
          ],
        };
      }),
    );
  });
