import type { Design } from '../design.js';
import { loopsOf, trianglesOf } from '../geometry/polygons.js';
import type { Point } from '../geometry/shapes.js';
import { bodiesOf, type Prism } from './bodies.js';
import type { Files } from './fab-files.js';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

/** One binary STL file for each body that the board has. */
export const stlFiles = (design: Design): Files =>
  Object.fromEntries(
    Object.entries(bodiesOf(design))
      .filter(([, { region }]) => region.length > 0)
      .map(([name, body]) => [`${name}.stl`, writeStl(body)]),
  );

function writeStl({ region, zMm: low, heightMm }: Prism): Uint8Array {
  const high = low + heightMm;
  const level = (z: number, ...corners: Point[]) => corners.flatMap(([x, y]) => [x, y, z]);
  // Each facet is its outward normal, then three corners, anticlockwise from outside.
  const facets = [
    ...trianglesOf(region).flatMap(([a, b, c]) => [
      [0, 0, 1, ...level(high, a, b, c)],
      [0, 0, -1, ...level(low, c, b, a)],
    ]),
    ...loopsOf(region).flatMap((loop) =>
      loop.flatMap((a, index) => {
        const b = loop[(index + 1) % loop.length];
        const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
        const length = Math.sqrt(dx * dx + dy * dy);
        const normal = [dy / length, -dx / length + 0, 0];
        return [
          [...normal, ...level(low, a, b), ...level(high, b)],
          [...normal, ...level(low, a), ...level(high, b, a)],
        ];
      }),
    ),
  ];
  const view = new DataView(new ArrayBuffer(HEADER_BYTES + TRIANGLE_BYTES * facets.length));
  view.setUint32(HEADER_BYTES - 4, facets.length, true);
  facets.forEach((facet, index) => {
    for (let n = 0; n < facet.length; n++)
      view.setFloat32(HEADER_BYTES + TRIANGLE_BYTES * index + 4 * n, facet[n], true);
  });
  return new Uint8Array(view.buffer);
}
