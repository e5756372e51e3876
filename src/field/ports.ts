import { type Complex, complex, ZERO } from '../math/complex.js';
import { complexSystem, solveInPlace } from '../math/complex-system.js';
import { accumulate } from '../math/linear.js';
import type { ModeMatrix } from './network.js';
import type { ReducedMode } from './reduce.js';
import { scatteringOf } from './scattering.js';

/**
 * Returns a function that solves one reduced mode at one frequency and reads its ports. The system is
 * (electric − k0²·magnetic + j·impedance·surface)·x = source, and its currents are j·k0·x/η0. `blend` weighs the
 * frequency nodes; `strip`, `ground` and `ports` are the two surface impedances and the ports', times k0/η0.
 */
export function portReader(mode: ReducedMode) {
  const { nodes, surfaces, live, sources, portCurrent } = mode;
  const scattering = scatteringOf(sources.length);
  let next = 0;
  const rows = [true, ...live].map((isLive) => (isLive ? next++ : -1));
  const order = portCurrent.length;
  const system = complexSystem(order, sources.length);
  const [re, im] = [0, 1].map(() => new Float64Array((order + 1) * order));
  const [probeRe, probeIm] = [re, im].map((part) => part.subarray(order * order));

  /** Σ weights·x over one solution. */
  const total = (weights: ArrayLike<number>, excited: number): Complex => {
    let sumRe = 0;
    let sumIm = 0;
    for (let n = 0, at = order + excited; n < order; n++, at += system.width) {
      sumRe += weights[n] * system.re[at];
      sumIm += weights[n] * system.im[at];
    }
    return complex(sumRe, sumIm);
  };

  return (blend: readonly number[], k0: number, strip: Complex, ground: Complex, ports: number): ModeMatrix => {
    re.fill(0);
    im.fill(0);
    for (let node = 0; node < nodes.length; node++) {
      for (let part = 0; part < nodes[node].length; part++) {
        accumulate(part === 0 ? re : im, nodes[node][part].electric, blend[node]);
        accumulate(part === 0 ? re : im, nodes[node][part].magnetic, -k0 * k0 * blend[node]);
      }
    }
    if (surfaces) {
      accumulate(im, surfaces.strip, strip.re);
      accumulate(re, surfaces.strip, -strip.im);
      accumulate(im, surfaces.ground, ground.re);
      accumulate(re, surfaces.ground, -ground.im);
    }
    for (let row = 0, at = 0; row < order; row++) {
      for (let column = 0; column < system.width; column++, at++) {
        system.re[at] = column < order ? re[row * order + column] : sources[column - order][row];
        system.im[at] = column < order ? im[row * order + column] : 0;
      }
    }
    solveInPlace(system);

    const s = scattering(
      sources.map((_, excited) => {
        const current = (through: readonly number[], sign: number) => {
          const x = total(through, excited);
          return complex(-sign * ports * x.im, sign * ports * x.re);
        };
        const real = total(probeRe, excited);
        const imaginary = total(probeIm, excited);
        const feed = {
          voltage: complex(real.re - imaginary.im, real.im + imaginary.re),
          current: current(portCurrent, -1),
        };
        return sources.map((through, port) =>
          port === 0 ? feed : { voltage: complex(port === excited ? 1 : 0), current: current(through, 1) },
        );
      }),
    );
    return rows.map((to) => rows.map((from) => s[to]?.[from] ?? ZERO));
  };
}
