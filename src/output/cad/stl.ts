// The package's own entry first snaps each solid to a grid of its own, which would open gaps between bodies that touch.
import serialiser from '@jscad/stl-serializer/CSGToStlb.js';
import type { Design } from '../../design/design.js';
import type { Files } from '../fab/fab-files.js';
import { solidsOf } from './solids.js';

/** One binary STL file for each body that the board has. Import this only when it is needed: JSCAD is slow to load. */
export const stlFiles = (design: Design): Files =>
  Object.fromEntries(
    solidsOf(design).map(([name, solid]) => [`${name}.stl`, joined(serialiser.serializeBinary([solid], {}))]),
  );

function joined(chunks: readonly ArrayBuffer[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((total, { byteLength }) => total + byteLength, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(new Uint8Array(chunk), at);
    at += chunk.byteLength;
  }
  return bytes;
}
