import { expect, test } from 'vitest';
import { foldedCopper } from '../../../scripts/folded-copper.mjs';
import { contains, rectangle } from '../../../src/geometry/shapes.js';
import { buildMesh } from '../../../src/simulation/field/mesh/mesh.js';
import { closeModes } from '../../../src/simulation/field/network.js';
import { solveField } from '../../../src/simulation/field/solve.js';
import { mediumOf } from '../../../src/substrate/medium.js';
import * as C from '../../../src/support/math/complex.js';
import { seededRandom } from '../../../src/support/math/random.js';

const stack = { permittivity: 4.4, heightMm: 0.8, copperMm: 0, lossTangent: 0, roughnessMm: 0, resistivityOhmM: 0 };
const medium = mediumOf(stack, 0.2);
const sizes = { edgeMm: 0.05, largestMm: 2, grading: 1.3, growthMm: 0, edges: medium.edges, leadMm: 5, portMm: 0.5 };

test.each([1, 2, 3, 4, 5, 6, 7, 8])('random copper %s is covered once, by cells that share whole sides', (seed) => {
  const random = seededRandom(seed);
  const onGrid = () => Math.floor(12 * random()) / 2;
  const copper = Array.from({ length: 7 }, () => [onGrid(), onGrid()]).map(([x, y]) =>
    rectangle(x, y, x + 0.5 + onGrid() / 3, y + 0.5 + onGrid() / 3),
  );
  copper.push(rectangle(0, 2, 10, 3));
  const { cells } = buildMesh({ copper, vias: [], gaps: [], port: { x: 10, y: 2.5, widthMm: 1 } }, sizes);
  for (const cell of cells) {
    for (const [axis, across] of ['xy', 'yx']) {
      expect(cell[axis].high).toBeGreaterThan(cell[axis].low);
      const next = cell.after[axis];
      if (next) expect([next[axis].low, next[across]]).toEqual([cell[axis].high, cell[across]]);
    }
  }
  // Edges lie on twelfths of a millimetre and move by far less, so the middles between those are clearly in or out.
  for (let n = 0; n < 300; n++) {
    const [x, y] = [0, 1].map(() => (Math.floor(100 * random()) + 0.4999) / 12);
    const covering = cells.filter((cell) =>
      contains(rectangle(cell.x.low, cell.y.low, cell.x.high, cell.y.high), x, y),
    );
    expect(covering.length).toBe(Number(copper.some((r) => contains(r, x, y))));
  }
});

test("a leg is not cut by distant copper's edges", () => {
  const line = { copper: [rectangle(0, 9, 10, 10)], vias: [], gaps: [], port: { x: 10, y: 9.5, widthMm: 1 } };
  const dots = [1, 2, 3, 4].map((x) => rectangle(x, 1, x + 0.3, 1.3));
  const inLine = (artwork) => buildMesh(artwork, sizes).cells.filter(({ y }) => y.low > 5).length;
  expect(inLine({ ...line, copper: [...line.copper, ...dots] })).toBe(inLine(line));
});

function folded(legMm, refinement) {
  const artwork = foldedCopper({
    traceMm: 0.2,
    spaceMm: 0.4,
    legs: [2, 1],
    legMm: [3, legMm],
    feedMm: 1.5,
    heightMm: 0.8,
  });
  const network = solveField({ artwork, medium, impedanceOhm: 50, frequencyHz: 9e8, lossless: true, refinement });
  return { cells: network.cellCount, modes: closeModes(network, network.at(9e8), [C.complex(0, -30)]) };
}
const distance = (a, b) => Math.max(...a.modes.map((value, n) => C.magnitude(C.subtract(value, b.modes[n]))));

test('a serpentine converges, and a coarse mesh of it has under half the cells', () => {
  const [coarse, normal, fine] = [0.5, 1, 2].map((refinement) => folded(3, refinement));
  expect(distance(normal, fine)).toBeLessThan(0.015);
  expect(distance(coarse, fine)).toBeLessThan(0.05);
  expect(coarse.cells).toBeLessThan(normal.cells / 2);
});

test('the response takes no step where the mesh gains cells', () => {
  let [short, long] = [2, 5];
  const { cells } = folded(short, 0.5);
  expect(folded(long, 0.5).cells).toBeGreaterThan(cells);
  while (long - short > 1e-5) {
    const middle = (short + long) / 2;
    if (folded(middle, 0.5).cells === cells) short = middle;
    else long = middle;
  }
  expect(distance(folded(short, 0.5), folded(long, 0.5))).toBeLessThan(1e-4);
});

test.each([
  [0.5, 0.16, 0],
  [1.5, 0.3, 0.035],
])(
  'the corners of a meander with %s mm legs, %s mm apart, cost the usual and the coarse mesh no inductance',
  (leg, gap, copperMm) => {
    const [w, p, y] = [0.16, 0.16 + gap, 4];
    const [near, far] = [(p - w) / 2, (3 * p - w) / 2];
    const copper = [
      ...[near, far].map((x) => rectangle(x, y, x + w, y + leg + w)),
      ...[
        [0, y, near + w],
        [near, y + leg, far + w],
        [far, y, 2.5],
      ].map(([x0, y0, x1]) => rectangle(x0, y0, x1, y0 + w)),
    ];
    const problem = {
      artwork: { copper, vias: [], gaps: [], port: { x: 2.5, y: y + w / 2, widthMm: w } },
      medium: mediumOf({ ...stack, heightMm: 0.5, copperMm }, w),
      ...{ impedanceOhm: 50, frequencyHz: 1e8, lossless: true },
    };
    const [coarse, usual, fine] = [0.5, 1, 3].map(
      (refinement) => C.bilinear(solveField({ ...problem, refinement }).at(1e8)[1][0][0]).im,
    );
    // Without the allowance for corners, these are 0.2 to 0.4 % and 0.8 to 1.1 %.
    expect(Math.abs(usual / fine - 1)).toBeLessThan(0.001);
    expect(Math.abs(coarse / fine - 1)).toBeLessThan(0.004);
  },
);
