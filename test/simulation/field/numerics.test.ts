// The compiled loops, each against a plain statement of what it should give.
import { expect, test } from 'vitest';
import { rectangle } from '../../../src/geometry/shapes.js';
import { couple, prepareSources } from '../../../src/simulation/field/matrix/couplings.js';
import { apply, project } from '../../../src/simulation/field/matrix/operator.js';
import { topologies } from '../../../src/simulation/field/mesh/topology.js';
import { doubles, loops, scoped, storeDoubles } from '../../../src/simulation/field/simd/machine.js';
import {
  entryOf,
  factorSymmetric,
  lowerEntry,
  newPanel,
  tilesFor,
  triangleTiles,
} from '../../../src/simulation/field/simd/panels.js';
import { complexSystem, solveInPlace } from '../../../src/support/math/complex-system.js';
import { seededRandom } from '../../../src/support/math/random.js';
import { MODES } from '../../../src/synthesis/response.js';

const range = (count) => Array.from({ length: count }, (_, n) => n);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const worst = (a, b) => Math.max(...a.map((value, n) => Math.abs(value - b[n])));
const read = (vector, count) => range(count).map((n) => doubles()[entryOf(vector, n)]);

function panelWith(values, lane = 0) {
  const panel = newPanel(tilesFor(values.length));
  for (const [n, value] of values.entries()) doubles()[entryOf(panel + 8 * lane, n)] = value;
  return panel;
}

test.each([1, 4, 7, 18, 75])('the factorisation inverts a matrix of size %s', (size) =>
  scoped(() => {
    const x = range(size).map(seededRandom(size));
    const entry = (i, j) => (i === j ? size : Math.sin(i * j + 1));
    const lower = newPanel(triangleTiles(tilesFor(size)));
    for (const i of range(size)) {
      for (const j of range(Math.min(size, (i | 3) + 1))) doubles()[lowerEntry(lower, i, j)] = entry(i, j);
    }
    const lane = size % 4;
    const sides = panelWith(
      range(size).map((i) => total(x.map((value, j) => entry(i, j) * value))),
      lane,
    );
    expect(worst(read(factorSymmetric(lower, tilesFor(size))(sides) + 8 * lane, size), x)).toBeLessThan(1e-12);
  }),
);

test.each([1, 6, 13])('elimination of %s complex unknowns leaves what a plain solve gives', (order) =>
  scoped(() => {
    const [random, plain] = [seededRandom(order), complexSystem(order, 1)];
    const width = 2 * Math.ceil((order + 1) / 2);
    const parts = [plain.re, plain.im].map((part, imaginary) => {
      part.set(range(part.length).map((at) => (at === 0 && order > 1 && !imaginary ? 0 : random() - 0.5)));
      const rows = range(order).map((row) => range(width).map((n) => (n <= order ? part[row * (order + 1) + n] : 0)));
      return [...rows.flat(), ...range(width).map((n) => Number(n === 0 && !imaginary))];
    });
    const system = storeDoubles(parts.flat());
    loops().eliminate(system, order, order + 1, width);
    solveInPlace(plain);
    const corner = [0, parts[0].length].map((part) => -doubles()[system / 8 + part + order * width + order]);
    expect(worst(corner, [plain.re[order], plain.im[order]])).toBeLessThan(1e-11);
  }),
);

test('the fill and its products agree with quadrature over the rectangles and their mirror images', () =>
  scoped(() => {
    const random = seededRandom(3);
    const [rates, weights] = [[0.05, 0.4, 2.5], Float64Array.of(0.3, -1, 2)];
    const family = (count) => ({
      rectangles: range(count).map(() => {
        const [x, y] = [4 * random(), 4 * random()];
        return rectangle(x, y, x + 0.01 + random(), y + 0.01 + random());
      }),
      links: range(count).map((n) => ({ to: n, from: n, amount: 1 })),
    });
    const families = { charge: family(10), alongX: family(9), alongY: family(1), vertical: family(3) };
    const sources = prepareSources({ families }, rates);
    const simpson = ([low, high], f) =>
      total(range(41).map((n) => (n % 40 === 0 ? 1 : 2 + 2 * (n % 2)) * f(low + ((high - low) * n) / 40))) / 120;
    const mean = (a, b, t, image) =>
      simpson(a, (u) => simpson(b, (v) => Math.exp(-((t * (u - v)) ** 2)) + image * Math.exp(-((t * (u + v)) ** 2))));

    for (const [first, second, mode, flip] of [
      ['charge', 'charge', MODES[1], 1],
      ['alongX', 'alongX', MODES[2], -1],
      ['vertical', 'charge', MODES[0], 1],
    ]) {
      const entry = (i, j) => {
        const [a, b] = [families[first].rectangles[i], families[second].rectangles[j]];
        if (!a || !b) return 0;
        const term = (t) =>
          mean([a.x0, a.x1], [b.x0, b.x1], t, mode.x * flip) * mean([a.y0, a.y1], [b.y0, b.y1], t, mode.y);
        return total(rates.map((t, m) => weights[m] * term(t)));
      };
      const x = range(10).map(random);
      const product = range(10).map((i) =>
        total(x.map((value, j) => value * (entry(i, j) + (first === second ? 0 : entry(j, i))))),
      );
      const operator = [couple(sources[first], sources[second], mode, weights)];
      expect(worst(read(apply(operator, panelWith(x), newPanel(3)), 10), product)).toBeLessThan(1e-6);
      expect(project(operator, [panelWith(x)])[0]).toBeCloseTo(total(product.map((value, i) => value * x[i])), 5);
    }
  }));

test.each(range(12))('on random network %s, loops bring no charge and the tree brings what is asked', (seed) => {
  const [random, cells, count] = [seededRandom(seed), 30, 32 + 2 * seed];
  const pick = () => Math.floor(cells * random());
  // Some branches go to ground, and some spread over two cells as a gap does.
  const links = range(count).flatMap((from) =>
    [[1], [1, -1], [1, -1], [1, -1], [1, -1], [0.3, 0.7, -1]][from % 6].map((amount) => ({ to: pick(), from, amount })),
  );
  const { merges, feeds, chords, routes, floating } = topologies(
    { rectangles: range(cells), links },
    new Set([2, 5, 6]),
    count,
  )(new Set([2]));
  const follow = (list, from, to) => {
    for (const link of list) to[link.to] += link.amount * from[link.from];
    return to;
  };
  const zeros = (length) => new Array(length).fill(0);
  const routed = (currents) => follow(routes, currents, currents);
  expect(chords.length).toBe(count - 1 - cells + floating.length);

  const loop = routed(follow(chords, chords.map(random), zeros(count)));
  expect(loop[2]).toBe(0);
  expect(worst(follow(links, loop, zeros(cells)), zeros(cells))).toBeLessThan(1e-12);

  const wanted = follow(links, range(count).map(random).with(2, 0), zeros(cells));
  const merged = [...wanted];
  const tree = routed(follow(feeds, follow(merges, merged, merged), zeros(count)));
  expect(worst(follow(links, tree, zeros(cells)), wanted)).toBeLessThan(1e-12);
});
