/** An aim, put as demands on the response at a few frequencies and on the copper. */

import { closedForm } from '../analysis/circuit.js';
import { insertionLossDb } from '../analysis/figures.js';
import { phaseDifferenceDeg, type Response, splitDb } from '../analysis/response.js';
import { legCost, slendernessCost } from '../couplers/arms/folded/index.js';
import { loadedJunctions, loadOf } from '../couplers/loads/index.js';
import type { Values } from '../couplers/values.js';
import { isFolded, read } from '../couplers/values.js';
import { powerLimitW } from '../estimates/power.js';
import type { Cell } from '../geometry/cell.js';
import { areaOf, heightOf, widthOf } from '../geometry/shapes.js';
import { power } from '../math/complex.js';
import { linearSpace } from '../math/scalar.js';
import type { FrequencyRange, Limits, Spec } from '../spec/spec.js';
import { targetSplitDb } from '../synthesis/synthesise.js';
import type { Demands } from '../tuning/demands.js';
import { type Aim, ANY_LOSS_DB } from './aim.js';
import { residualOf } from './residual.js';

export interface Goal {
  readonly frequenciesHz: readonly number[];
  /** Whether loss has no say in it. */
  readonly lossless: boolean;
  /** `thrift` scales how much the area counts. */
  readonly demand: (responses: readonly Response[], values: Values, cell: Cell, thrift: number) => Demands;
}

/** The cost of each factor of e in area, against the logarithm of the worst demand. */
const AREA_WEIGHT = 0.05;
/** A limit that needs no margin is made this many times steeper, so that a design comes within about 1 % of it. */
const STEEPNESS = 8;
/** The three conditions are held to this: about −40 dB, and 0.1 dB in the split. */
const ON_TARGET = 0.025;
/** How hard a single section's null is drawn to the middle of its band. It gives up a few percent of area for that. */
const CENTRING = 0.6;
const ROOM_SCALE_MM = 0.1;
/** The closed form's rating has been this much above the field solver's. */
const POWER_MARGIN = 1.12;

const steep = (ratio: number) => 1 + STEEPNESS * (ratio - 1);

export function goalFor(spec: Spec, aim: Aim, band?: FrequencyRange): Goal {
  const { limits } = aim;
  const copper = (responses: readonly Response[], values: Values, cell: Cell) => [
    ...responses.map((response) => steep(insertionLossDb(response) / limits.lossDb)),
    ...copperCeilings(spec, limits, values, cell),
  ];
  const area = (cell: Cell, values: Values, thrift: number) =>
    thrift *
    AREA_WEIGHT *
    (Math.log(areaOf(cell.extent)) +
      legCost(values) +
      (cell.folds && !limits.outlineMm ? slendernessCost(cell.extent) : 0));
  if (aim.kind === 'centre') {
    const [f0, half] = [spec.frequencyHz, aim.bandwidthPercent / 200];
    return {
      frequenciesHz: half > 0 ? [f0, f0 * (1 - half), f0 * (1 + half)] : [f0],
      lossless: half === 0 && limits.lossDb >= ANY_LOSS_DB,
      demand([middle, ...edges], values, cell, thrift) {
        const residual = residualOf(middle, spec.couplingDb);
        // Either leak may be the one that ends the band, at either edge.
        const [below = [], above = []] = edges.map((edge) => [reach(middle, edge, 's11'), reach(middle, edge, 's41')]);
        const bandwidth = below.flatMap((low) => above.map((high) => steep(2 / (low + high))));
        return {
          sizes: [residual.map((part) => part / ON_TARGET)],
          ceilings: [...bandwidth, ...copper([middle], values, cell)],
          squares: residual.map((part) => 2 * part),
          cost: area(cell, values, thrift),
          floor: 1,
        };
      },
    };
  }
  const { startHz, stopHz } = band ?? (aim.kind === 'band' ? aim.band : { startHz: 0, stopHz: 0 });
  const single = spec.sections !== 2;
  const frequenciesHz = linearSpace(0, Math.PI, single ? 5 : 11).map(
    (angle) => (startHz + stopHz - (stopHz - startHz) * Math.cos(angle)) / 2,
  );
  const [match, isolation] = [limits.returnLossDb, limits.isolationDb].map((db) => 10 ** (db / 20));
  const split = targetSplitDb(spec);
  const widest = aim.kind === 'widest';
  return {
    frequenciesHz,
    lossless: false,
    demand: (responses, values, cell, thrift) => ({
      sizes: responses.flatMap((s) => [
        [s.s11.re * match, s.s11.im * match],
        [s.s41.re * isolation, s.s41.im * isolation],
        [(splitDb(s) - split) / limits.imbalanceDb],
        [fromQuadrature(s) / limits.phaseDeg],
      ]),
      ceilings: copper(responses, values, cell),
      squares: single ? residualOf(responses[2], spec.couplingDb).map((part) => CENTRING * thrift * part) : [],
      cost: area(cell, values, thrift),
      floor: widest ? 0 : 1,
    }),
  };
}

/** The phase difference less 90°, with its wrap as far off as it can be. */
const fromQuadrature = (response: Response) => ((phaseDifferenceDeg(response) + 450) % 360) - 180;

/** How far a leak takes to reach −20 dB, as a share of the way from the middle to the edge, if it goes in a straight line. */
function reach(middle: Response, edge: Response, name: 's11' | 's41'): number {
  const [from, to] = [middle[name], edge[name]];
  const [dx, dy] = [to.re - from.re, to.im - from.im];
  const [a, b] = [dx * dx + dy * dy + 1e-12, from.re * dx + from.im * dy];
  // Far from the target there is no band at all, and the other demands must lead the way.
  const inside = Math.max(0.01 - power(from), 0.005);
  return (Math.sqrt(b * b + a * inside) - b) / a;
}

function copperCeilings(spec: Spec, { outlineMm }: Limits, values: Values, cell: Cell): number[] {
  const sides = [widthOf(cell.extent), heightOf(cell.extent)].sort((a, b) => a - b);
  const rating = () =>
    powerLimitW({ spec, values, cell, prediction: { name: 'circuit', ...closedForm(spec, values, cell) } });
  return [
    ...cell.spare.map(({ mm }) => 1 - mm / ROOM_SCALE_MM),
    ...(outlineMm?.toSorted((a, b) => a - b).map((most, n) => steep(sides[n] / most)) ?? []),
    // Wide legs with a hairline between them would hang on the etch, and would be no lines at all.
    ...(values.legGapMm && isFolded(values) && !('legGapMm' in spec.fixed)
      ? [values.seriesWidthMm, values.shuntWidthMm].map((mm) => steep(mm / (3 * read(values, 'legGapMm'))))
      : []),
    ...loadedJunctions(spec, values, cell).map((loaded) => steep(loadOf(spec).strain?.(loaded) ?? 0)),
    ...(spec.powerW ? [1 + 4 * Math.log((POWER_MARGIN * spec.powerW) / rating())] : []),
  ];
}
