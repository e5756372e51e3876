import io from '@jscad/io';
import type { Design } from '../design.js';
import type { Files } from './fab-files.js';
import { toJscad } from './solids.js';

/** One binary STL file for each body that the board has. */
export const stlFiles = (design: Design): Files =>
  Object.fromEntries(
    Object.entries(toJscad(design))
      .filter(([, { solid }]) => solid.polygons.length > 0)
      .map(([name, { solid }]) => {
        const chunks = io.stlSerializer.serialize({ binary: true }, solid).map((chunk) => new Uint8Array(chunk));
        const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
        chunks.reduce((at, chunk) => {
          bytes.set(chunk, at);
          return at + chunk.length;
        }, 0);
        return [`${name}.stl`, bytes];
      }),
  );
