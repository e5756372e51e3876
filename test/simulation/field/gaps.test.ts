import { expect, test } from 'vitest';
import { rectangle } from '../../../src/geometry/shapes.js';
import { closeModes, isLive } from '../../../src/simulation/field/network.js';
import { solveField } from '../../../src/simulation/field/solve.js';
import { wholeBoard } from '../../../src/simulation/field/whole-board.js';
import { mediumOf } from '../../../src/substrate/medium.js';
import * as C from '../../../src/support/math/complex.js';
import { MODES } from '../../../src/synthesis/response.js';

const HZ = 1.5e9;
const stack = { permittivity: 3.55, heightMm: 0.5, copperMm: 0, lossTangent: 0, roughnessMm: 0, resistivityOhmM: 0 };
const medium = mediumOf(stack, 1);
const gap = (along, ...sides) => ({ ...rectangle(...sides), along });
const via = (x, y) => ({ x, y, drillMm: 0.3 });
const distance = (a, b) => Math.max(...a.map((value, n) => C.magnitude(C.subtract(value, b[n]))));

/** A 1 mm line along y = 5, from `startX` to the port, with more copper around it. */
function solve({ startX = 0, copper = [], vias = [], gaps = [] }, options = {}) {
  const artwork = {
    copper: [rectangle(startX, 4.5, 10, 5.5), ...copper],
    vias,
    gaps,
    port: { x: 10, y: 5, widthMm: 1 },
  };
  return solveField({ artwork, medium, impedanceOhm: 50, frequencyHz: HZ, lossless: true, ...options });
}
const reflections = (network, partsOhm) => closeModes(network, network.at(HZ), partsOhm);
const Z = C.complex(0, -40);

const onPlane = { copper: [rectangle(0, 6, 1.2, 6.6)], vias: [via(0.8, 6.3)], gaps: [gap('y', 0, 5.5, 0.3, 6)] };

test('a part on a mirror plane is two parts of twice its impedance, side by side', () => {
  const pair = solve({ ...onPlane, gaps: [gap('y', 0.01, 5.5, 0.3, 6)] });
  const whole = reflections(solve(onPlane), [Z]);
  expect(distance(whole, reflections(pair, [C.scale(Z, 2)]))).toBeLessThan(0.005);
  expect(distance(whole, reflections(pair, [Z]))).toBeGreaterThan(0.3);
});

test('a via on a mirror plane is the two halves of its post', () => {
  const centred = solve({ ...onPlane, vias: [via(0, 6.3)] });
  const halves = solve({ ...onPlane, vias: [via(0.003, 6.3)] });
  expect(distance(reflections(centred, [Z]), reflections(halves, [Z]))).toBeLessThan(0.005);
});

test('a part in series across a mirror plane adds half its impedance to each side', () => {
  const network = solve({ startX: 0.1, gaps: [gap('x', 0, 4.5, 0.1, 5.5)] });
  const [, shorted] = reflections(solve({}), []);
  expect(distance([reflections(network, [C.complex(1e-6)])[1]], [shorted])).toBeLessThan(0.01);
  // The line is close to 50 Ω, so 100 Ω in all is a matched load for each half.
  expect(C.magnitude(reflections(network, [C.complex(100)])[1])).toBeLessThan(0.08);
});

const several = {
  copper: [...onPlane.copper, rectangle(4, 0, 4.6, 4.5), rectangle(5.1, 2, 5.7, 2.6), rectangle(6, 6, 8, 6.6)],
  vias: [...onPlane.vias, via(5.4, 2.3), via(7.7, 6.3)],
  gaps: [...onPlane.gaps, gap('x', 4.6, 2, 5.1, 2.6), gap('y', 6, 5.5, 6.6, 6)],
};
const network = solve(several);

test('several gaps conserve power in every mode', () => {
  network.at(HZ).forEach((matrix, mode) => {
    const live = matrix.filter((_, port) => port === 0 || isLive(several.gaps[port - 1], MODES[mode]));
    expect(live.length).toBe(mode % 2 === 0 ? 4 : 3);
    for (const row of live) expect(row.reduce((total, s) => total + C.power(s), 0)).toBeCloseTo(1, 5);
  });
});

test('an open gap is no gap', () => {
  const without = solve({ ...several, gaps: several.gaps.slice(0, 2) });
  expect(distance(reflections(network, [Z, Z, C.complex(1e9)]), reflections(without, [Z, Z]))).toBeLessThan(1e-3);
});

test('a shorted gap is copper, but for under 0.05 nH from keeping its current even', () => {
  const { copper, gaps } = several;
  const filled = reflections(solve({ ...several, copper: [...copper, gaps[1]], gaps: [gaps[0], gaps[2]] }), [Z, Z]);
  const [shorted, lower] = [0, -0.05e-9].map((henry) =>
    reflections(network, [Z, C.complex(1e-6, 2 * Math.PI * HZ * henry), Z]),
  );
  for (const mode of [0, 1, 2, 3]) {
    const share = C.divide(C.subtract(filled[mode], shorted[mode]), C.subtract(lower[mode], shorted[mode]));
    expect(C.magnitude(C.subtract(share, C.complex(0.5)))).toBeLessThan(0.5);
  }
});

test('the whole board agrees with its modes, and its parts take the power that the ports do not', () => {
  const board = wholeBoard(network);
  expect(board.parts.map(({ corner }) => corner)).toEqual([0, 3, 0, 1, 2, 3, 0, 1, 2, 3]);
  const close = board.join(network.at(HZ));
  const alike = [Z, C.complex(5, -90), C.complex(20, 30)];
  const { s11, s21, s31, s41 } = close(board.parts.map((part) => alike[part.gap]));
  const modes = MODES.map(({ x, y }) => C.sum([s11, C.scale(s21, x), C.scale(s31, x * y), C.scale(s41, y)]));
  expect(distance(modes, reflections(network, alike))).toBeLessThan(1e-12);

  const unlike = board.parts.map((_, n) => C.complex(3 + 2 * n, -30 - 9 * n));
  const { currentsA, ...response } = close(unlike);
  const heat = currentsA().reduce((total, current, n) => total + C.power(current) * unlike[n].re, 0);
  expect(heat).toBeGreaterThan(0.1);
  expect(Object.values(response).reduce((total, s) => total + C.power(s), heat)).toBeCloseTo(1, 5);
});

test("a surface reactance turns a line as far as the same resistance damps it (Wheeler's rule), lossless or not", () => {
  const shorted = (strip, ground, lossless) => {
    const surfaces = { surfaceImpedanceAt: () => strip, groundImpedanceAt: () => ground };
    return reflections(solve({}, { medium: { ...medium, ...surfaces }, lossless }), [])[1];
  };
  const [r, x, z] = [C.complex(0.02), C.complex(0, 0.02), C.complex(0.02, 0.02)];
  const damping = (strip, ground) =>
    Math.log(C.magnitude(shorted(strip, ground, false)) / C.magnitude(shorted(C.ZERO, C.ZERO, false)));
  const turn = (strip, ground, lossless) =>
    C.argument(C.divide(shorted(strip, ground, lossless), shorted(C.ZERO, C.ZERO, lossless)));
  expect(turn(x, x, false) / damping(r, r)).toBeCloseTo(1, 1);
  expect(turn(z, z, true) / damping(r, r)).toBeCloseTo(1, 1);
  expect(C.magnitude(shorted(z, z, true))).toBeCloseTo(1, 9);
  expect((damping(r, C.ZERO) + damping(C.ZERO, r)) / damping(r, r)).toBeCloseTo(1, 2);
  expect(damping(C.ZERO, r) / damping(r, r)).toBeGreaterThan(0.1);
});

test('a sweep follows a permittivity that changes with frequency', () => {
  const slabAt = (hz) => ({ heightMm: 0.5, permittivity: 3.55 - 0.2 * Math.log(hz / HZ) });
  const at = (slab, options) => solve({}, { medium: { ...medium, slabAt: slab }, ...options }).at(2e9)[0][0];
  const swept = at(slabAt, { bandHz: [1e9, 2e9] });
  expect(
    distance(
      swept,
      at(() => slabAt(2e9), { bandHz: [1e9, 2e9] }),
    ),
  ).toBeLessThan(5e-4);
  expect(
    distance(
      swept,
      at(() => slabAt(HZ), { bandHz: [1e9, 2e9] }),
    ),
  ).toBeGreaterThan(5e-3);
});

test('copper that is joined to nothing acts as it does behind an open gap', () => {
  const copper = [rectangle(2, 5.6, 8, 7)];
  const floating = reflections(solve({ copper }), []);
  const tied = solve({ copper, gaps: [gap('y', 2, 5.5, 2.2, 5.6)] });
  expect(distance(floating, reflections(tied, [C.complex(1e9)]))).toBeLessThan(0.001);
  expect(distance(floating, reflections(solve({}), []))).toBeGreaterThan(0.005);
});

test('a solution does not depend on what was solved before it, or since', () => {
  const before = network.at(HZ);
  solve(onPlane, { lossless: false, bandHz: [1e9, 2e9], refinement: 1.5 }).at(1e9);
  expect(network.at(HZ)).toEqual(before);
  expect(solve(several).at(HZ)).toEqual(before);
});
