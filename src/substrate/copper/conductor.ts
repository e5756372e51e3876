import { type Finish, profileOf, type Stack } from '../../spec/board.js';
import {
  add,
  type Complex,
  complex,
  divide,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
  tanh,
  ZERO,
} from '../../support/math/complex.js';
import { FREE_SPACE_OHM, MU0_NH_MM } from '../../support/math/scalar.js';
import { airImpedance, thicknessWidening } from '../lines/hammerstad-jensen.js';

interface Metal {
  readonly name: string;
  readonly thicknessMm: number;
  readonly resistivityOhmM: number;
  readonly permeability?: (frequencyHz: number) => Complex;
}

/**
 * Electroless nickel: the Landau-Lifshitz model that Shlepnev and McMorrow fitted to ENIG microstrip, "Nickel
 * characterization for interconnect analysis", 2011. It falls from 6 to 2 through a resonance at 2.6 GHz.
 */
function shlepnevMcMorrow(frequencyHz: number): Complex {
  const [low, high, damping, f] = [6, 2, 0.18, frequencyHz / 2.6e9];
  return add(complex(high), scale(divide(complex(1, damping * f), complex(1 - f * f, 2 * damping * f)), low - high));
}

/** From the copper outwards, at typical thicknesses. HASL's varies from about 1 to 25 µm across one board. */
export const PLATINGS: Readonly<Record<Finish, readonly Metal[]>> = {
  enig: [
    { name: 'nickel', thicknessMm: 0.0045, resistivityOhmM: 1e-7, permeability: shlepnevMcMorrow },
    { name: 'gold', thicknessMm: 0.000075, resistivityOhmM: 2.44e-8 },
  ],
  hasl: [{ name: 'solder', thicknessMm: 0.01, resistivityOhmM: 1.3e-7 }],
  silver: [{ name: 'silver', thicknessMm: 0.0002, resistivityOhmM: 1.59e-8 }],
  tin: [{ name: 'tin', thicknessMm: 0.001, resistivityOhmM: 1.15e-7 }],
  osp: [],
  none: [],
};

/** The surface impedance over a finish, from the one under it. Each metal is a section of transmission line. */
export const plated = (underOhm: Complex, finish: Finish, frequencyHz: number): Complex =>
  PLATINGS[finish].reduce((load, { thicknessMm, resistivityOhmM, permeability }) => {
    const omegaMu = complex(0, 2 * Math.PI * frequencyHz * MU0_NH_MM * 1e-6);
    const own = squareRoot(scale(multiply(omegaMu, permeability?.(frequencyHz) ?? ONE), resistivityOhmM));
    const t = tanh(scale(own, (thicknessMm * 1e-3) / resistivityOhmM));
    return multiply(own, divide(add(load, multiply(own, t)), add(own, multiply(load, t))));
  }, underOhm);

export const skinDepthMm = (stack: Stack, frequencyHz: number): number =>
  1e3 * Math.sqrt(stack.resistivityOhmM / (Math.PI * frequencyHz * MU0_NH_MM * 1e-6));

/** The metal of a trace and of its ground plane: squares per mm of line, and ohms per square at each frequency. */
export interface Conductors {
  readonly stripSquaresPerMm: number;
  readonly groundSquaresPerMm: number;
  readonly at: (frequencyHz: number) => { readonly strip: Complex; readonly ground: Complex };
}

/**
 * Roughness adds resistance by Hammerstad's factor, but no reactance: a design Dk holds that delay already. The finish
 * is on the trace's top and sides alone, and not under mask.
 */
export function conductorsOf(widthMm: number, stack: Stack): Conductors {
  const { exposed, underside, ground } = wheelerSquares(widthMm, stack);
  const squares = exposed + underside;
  // The depth at which a skin of this many squares has the trace's DC resistance: Lee and Itoh's loss equivalence.
  const stripMm = squares * widthMm * profileOf(stack).thicknessMm;
  const groundMm = stack.plies?.[2]?.thicknessMm ?? stack.copperMm;
  const share = exposed / squares;
  return {
    stripSquaresPerMm: squares,
    groundSquaresPerMm: ground,
    at: (frequencyHz) => {
      if (stack.resistivityOhmM === 0) return { strip: ZERO, ground: ZERO };
      const { depthMm, smoothOhm, roughOhm, finish } = skinOf(stack, frequencyHz);
      const [top, plane] = [foil(smoothOhm, stripMm / depthMm), foil(smoothOhm, groundMm / depthMm)];
      return {
        strip: complex(top.re + roughOhm + share * finish.re, top.im + share * finish.im),
        ground: complex(plane.re + roughOhm, plane.im),
      };
    },
  };
}

/** Wheeler's incremental-inductance rule: a face's share follows from the inductance gained as that face recedes. */
function wheelerSquares(widthMm: number, stack: Stack) {
  // The rule diverges for a sheet of no thickness.
  const [t, h] = [Math.max(profileOf(stack).thicknessMm, 1e-3), stack.heightMm];
  const inAir = (w: number, thick: number) =>
    airImpedance((w + thicknessWidening(w, { copperMm: thick, heightMm: h })) / h) / FREE_SPACE_OHM;
  const [step, whole] = [1e-4, inAir(widthMm, t)];
  const side = (inAir(widthMm * (1 - step), t) - whole) / (step * widthMm);
  const top = (inAir(widthMm, t * (1 - step)) - whole) / (step * t);
  // Scaling the whole cross-section changes nothing, which gives the third slope.
  const ground = (side * widthMm + top * t) / h;
  return { exposed: top + 2 * side, underside: top + ground, ground };
}

/** Rs·(1 + j)·coth((1 + j)·depths): a foil with its current fed from one face. No thickness stands for a thick one. */
function foil(smoothOhm: number, depths: number): Complex {
  if (depths > 12 || depths < 1e-6) return complex(smoothOhm, smoothOhm);
  const factor = smoothOhm / (2 * (Math.sinh(depths) ** 2 + Math.sin(depths) ** 2));
  const [sinh, sin] = [Math.sinh(2 * depths), Math.sin(2 * depths)];
  return complex(factor * (sinh + sin), factor * (sinh - sin));
}

interface Skin {
  readonly stack: Stack;
  readonly frequencyHz: number;
  readonly depthMm: number;
  readonly smoothOhm: number;
  /** What roughness and the finish each add. */
  readonly roughOhm: number;
  readonly finish: Complex;
}

/** A circuit asks about each of its lines in turn at one frequency. */
let latest: Skin | undefined;

function skinOf(stack: Stack, frequencyHz: number): Skin {
  if (latest?.stack === stack && latest.frequencyHz === frequencyHz) return latest;
  const depthMm = skinDepthMm(stack, frequencyHz);
  const smoothOhm = (stack.resistivityOhmM * 1e3) / depthMm;
  const roughOhm = smoothOhm * (2 / Math.PI) * Math.atan(1.4 * (stack.roughnessMm / depthMm) ** 2);
  const bare = foil(smoothOhm, profileOf(stack).thicknessMm / depthMm);
  const finish =
    stack.finish && stack.mask !== 'covered' ? subtract(plated(bare, stack.finish, frequencyHz), bare) : ZERO;
  latest = { stack, frequencyHz, depthMm, smoothOhm, roughOhm, finish };
  return latest;
}
