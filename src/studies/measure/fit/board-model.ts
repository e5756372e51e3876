/** The board's response for any laminate and parts near those that the field solver was given. */

import { drawCell } from '../../../geometry/coupler/draw.js';
import { partImpedance, sectionOf, throughLine } from '../../../geometry/coupler/elements.js';
import { loadSiteOf } from '../../../geometry/termination-copper.js';
import { drawRun } from '../../../geometry/test-board/run.js';
import type { Rlc } from '../../../parts/capacitors/offer.js';
import { closeModes, type Ports } from '../../../simulation/field/network.js';
import { SEARCH_SPAN, wholeSpanHz } from '../../../simulation/figures.js';
import type { LoadReflection } from '../../../simulation/termination/reflection.js';
import { loadReflection } from '../../../simulation/termination/reflection.js';
import { withoutLaunch } from '../../../simulation/termination/termination.js';
import { terminated } from '../../../simulation/termination/three-port.js';
import type { Stack } from '../../../spec/board.js';
import { microstrip } from '../../../substrate/lines/microstrip.js';
import { add, bilinear, type Complex, complex, multiply, scale, subtract } from '../../../support/math/complex.js';
import { clamp } from '../../../support/math/scalar.js';
import { each, type Work } from '../../../support/work/work.js';
import { fromModes, type Response } from '../../../synthesis/response.js';
import { type Modes, modesAt, type Solved } from '../../tolerance/fast-model.js';
import { SOLVE_VARIANT, type Variant } from '../../tolerance/solve-variant.js';
import type { Built } from '../build/built.js';

/** How a board differs from its design. */
export interface Offsets {
  /** Logarithms of ratios. */
  readonly permittivity: number;
  readonly height: number;
  readonly etchMm: number;
  readonly lossTangent: number;
  readonly capacitancePf: number;
  readonly middleCapacitancePf: number;
  readonly eslNh: number;
  readonly launchPf: number;
  /** Of the resistors on port 4: a share of their value, and an inductance. */
  readonly loadShare: number;
  readonly loadNh: number;
}

export const AS_DESIGNED: Offsets = {
  ...{ permittivity: 0, height: 0, etchMm: 0, lossTangent: 0 },
  ...{ capacitancePf: 0, middleCapacitancePf: 0, eslNh: 0, launchPf: 0, loadShare: 0, loadNh: 0 },
};

export const VALUE_KEYS = ['capacitancePf', 'middleCapacitancePf'] as const;

export const stackWith = (stack: Stack, { permittivity, height, lossTangent }: Offsets): Stack => ({
  ...stack,
  permittivity: clamp(stack.permittivity * Math.exp(permittivity), 1, 40),
  heightMm: stack.heightMm * Math.exp(clamp(height, -1, 1)),
  lossTangent: clamp(stack.lossTangent + lossTangent, 0, 0.2),
});

const partsWith = (parts: readonly Rlc[], offsets: Offsets): Rlc[] =>
  parts.map(({ valuePf, eslNh, esrOhm }, site) => ({
    valuePf: Math.max(0.01, valuePf + offsets[VALUE_KEYS[site]]),
    eslNh: eslNh + offsets.eslNh,
    esrOhm,
  }));

type Copper = Pick<Built, 'spec' | 'values' | 'runMm' | 'isLoaded'>;

/** A full solution of one board, and coarse ones around the design that carry it to its neighbours. */
export interface BoardModel extends Copper {
  readonly anchor: Offsets;
  readonly fine: Solved & Ports;
  readonly stencil: readonly Solved[];
  /** Of a load on port 4, on the board that was solved in full. */
  readonly load?: LoadReflection;
}

function loadOn({ spec, values, isLoaded }: Copper, anchor: Offsets): LoadReflection | undefined {
  if (!isLoaded) return undefined;
  const cell = drawCell(spec, values);
  const [site, stack] = [loadSiteOf(cell, drawRun(spec, cell)), stackWith(spec.substrate, anchor)];
  const own = loadReflection(spec, site, { stack, etchMm: anchor.etchMm, bandHz: wholeSpanHz(spec) });
  const factor = withoutLaunch(spec, site, stack);
  return (hz, offsets) => multiply(own(hz, offsets), factor(hz));
}

/** The stencil's steps. Those of the laminate are taken both ways, and the others upwards. */
const stepsOf = ({ spec, values }: Copper) => ({
  permittivity: Math.min(0.08, Math.log(spec.substrate.permittivity) || 0.08),
  height: 0.12,
  etchMm: Math.min(0.025, 0.1 * Math.min(values.seriesWidthMm, values.shuntWidthMm, values.legGapMm ?? Infinity)),
  lossTangent: 0.01,
});

const variantOf = ({ spec, values }: Copper, offsets: Offsets, coarse: boolean): Variant => ({
  ...{ spec, values, coarse },
  stack: stackWith(spec.substrate, offsets),
  etchMm: offsets.etchMm,
  spanHz: [SEARCH_SPAN[0] * spec.frequencyHz, SEARCH_SPAN[1] * spec.frequencyHz],
});

/** The nearest board to `offsets` that can be solved. */
function solvable(copper: Copper, offsets: Offsets): Offsets {
  const [{ substrate }, reachMm] = [copper.spec, 4 * stepsOf(copper).etchMm];
  const stack = stackWith(substrate, offsets);
  return {
    ...AS_DESIGNED,
    permittivity: Math.log(stack.permittivity / substrate.permittivity),
    height: Math.log(stack.heightMm / substrate.heightMm),
    etchMm: clamp(offsets.etchMm, -reachMm, reachMm),
    lossTangent: stack.lossTangent - substrate.lossTangent,
  };
}

export function* solveBoard(copper: Copper, near: Offsets, label: string): Work<BoardModel> {
  const { spec, values, runMm, isLoaded } = copper;
  const [{ permittivity, height, etchMm, lossTangent }, anchor] = [stepsOf(copper), solvable(copper, near)];
  const moves = [
    {},
    { permittivity: -permittivity },
    { permittivity },
    { height: -height },
    { height },
    { etchMm },
    { lossTangent },
  ];
  const variants = moves.map((move) => variantOf(copper, { ...AS_DESIGNED, ...move }, true));
  const [fine, ...stencil] = yield* each(SOLVE_VARIANT, [variantOf(copper, anchor, false), ...variants], label);
  return { spec, values, runMm, isLoaded, anchor, fine, stencil, load: loadOn(copper, anchor) };
}

export function* anchoredAt(model: BoardModel, near: Offsets): Work<BoardModel> {
  const anchor = solvable(model, near);
  const [fine] = yield* each(SOLVE_VARIANT, [variantOf(model, anchor, false)], 'solving the fitted board');
  return { ...model, anchor, fine, load: loadOn(model, anchor) };
}

function stencilWeights(copper: Copper, offsets: Offsets): number[] {
  const steps = stepsOf(copper);
  const parabola = (x: number) => [(x * (x - 1)) / 2, (x * (x + 1)) / 2];
  const sides = [
    ...parabola(offsets.permittivity / steps.permittivity),
    ...parabola(offsets.height / steps.height),
    offsets.etchMm / steps.etchMm,
    offsets.lossTangent / steps.lossTangent,
  ];
  return [-sides.reduce((total, weight) => total + weight), ...sides];
}

/** The response at one frequency, in ports of `impedanceOhm`, for any offsets and parts. */
export type Station = (offsets: Offsets, parts: readonly Rlc[]) => Response;

export function stationAt(model: BoardModel, frequencyHz: number, impedanceOhm = model.spec.impedanceOhm): Station {
  const { spec, values, runMm, fine, stencil, anchor, load } = model;
  const [[base], around] = [modesAt([fine], frequencyHz), modesAt(stencil, frequencyHz)];
  const atAnchor = stencilWeights(model, anchor);
  return (offsets, parts) => {
    const weights = stencilWeights(model, offsets).map((weight, n) => weight - atAnchor[n]);
    const partsOhm = partsWith(parts, offsets).map((part) => partImpedance(part, frequencyHz));
    const widthMm = values.feedWidthMm + clamp(offsets.etchMm, -values.feedWidthMm / 2, values.feedWidthMm);
    const run = runMm > 0 && sectionOf(microstrip(widthMm, stackWith(spec.substrate, offsets), frequencyHz), runMm);
    const launch = complex(0, 2e-12 * Math.PI * frequencyHz * offsets.launchPf);
    const outside = (reflection: Complex) => {
      const siemens = scale(bilinear(reflection), 1 / fine.impedanceOhm);
      return bilinear(scale(add(run ? throughLine(run, siemens) : siemens, launch), impedanceOhm));
    };
    const response = fromModes(closeModes(fine, moved(base, around, weights), partsOhm).map(outside));
    if (!load) return response;
    // Port 4 has no launch, so its load is given the opposite of what the modes were.
    const own = load(frequencyHz, { share: clamp(offsets.loadShare, -0.9, 9), nh: offsets.loadNh });
    return terminated(
      response,
      bilinear(scale(subtract(scale(bilinear(own), 1 / fine.impedanceOhm), launch), impedanceOhm)),
    );
  };
}

const moved = (base: Modes, around: readonly Modes[], weights: readonly number[]): Modes =>
  base.map((matrix, mode) =>
    matrix.map((entries, row) =>
      entries.map(({ re, im }, column) => {
        for (let n = 0; n < weights.length; n++) {
          re += weights[n] * around[n][mode][row][column].re;
          im += weights[n] * around[n][mode][row][column].im;
        }
        return complex(re, im);
      }),
    ),
  );
