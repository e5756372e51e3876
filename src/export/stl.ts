import io from '@jscad/io';
import type { Geom3 } from '@jscad/modeling/src/geometries/types.js';
import type { Design } from '../design.js';
import { leastBy } from '../math/scalar.js';
import type { Files } from './fab-files.js';
import { toJscad } from './solids.js';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

/** One binary STL file for each body that the board has. */
export const stlFiles = (design: Design): Files =>
  Object.fromEntries(
    Object.entries(toJscad(design))
      .filter(([, { solid }]) => solid.polygons.length > 0)
      .map(([name, { solid }]) => [`${name}.stl`, writeStl(solid)]),
  );

function writeStl(solid: Geom3): Uint8Array {
  const chunks = io.stlSerializer.serialize({ binary: true }, solid).map((chunk) => new Uint8Array(chunk));
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  chunks.reduce((at, chunk) => {
    bytes.set(chunk, at);
    return at + chunk.length;
  }, 0);

  // The serialiser snaps each solid to a grid of its own, which would open gaps between bodies that have to touch.
  const view = new DataView(bytes.buffer);
  for (const axis of [0, 1, 2]) {
    const exact = [...new Set(solid.polygons.flatMap(({ vertices }) => vertices.map((vertex) => vertex[axis])))];
    const restored = new Map<number, number>();
    for (let triangle = HEADER_BYTES; triangle < bytes.length; triangle += TRIANGLE_BYTES) {
      for (let at = triangle + 12 + 4 * axis; at < triangle + 48; at += 12) {
        const snapped = view.getFloat32(at, true);
        const value = restored.get(snapped) ?? leastBy(exact, (candidate) => Math.abs(candidate - snapped));
        restored.set(snapped, value);
        view.setFloat32(at, value, true);
      }
    }
  }
  return bytes;
}
