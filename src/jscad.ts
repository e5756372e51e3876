/** The board as solids, for JSCAD and for mechanical CAD; docs/library.md describes it. */
import type { Design } from './design/design.js';
import { solidsOf } from './output/cad/solids.js';
import type { Files } from './output/fab/fab-files.js';
import { quote } from './spec/read/nearest.js';
import { SpecError } from './support/errors.js';

export { type Body, type SolidName, toJscad } from './output/cad/solids.js';

export type SolidFormat = 'stl' | 'obj' | '3mf';

/** The bodies as files, by name: an STL or OBJ file for each, or one 3MF file of them all. No serialiser is loaded before this call. */
export async function exportSolids(design: Design, format: SolidFormat): Promise<Files> {
  if (format === 'stl') return (await import('./output/cad/stl.js')).stlFiles(design);
  if (format !== 'obj' && format !== '3mf')
    throw new SpecError([
      { field: 'format', message: `${quote(String(format))} is not a format for solids; use stl, obj or 3mf` },
    ]);
  const { objSerializer, m3fSerializer } = (await import('@jscad/io')).default;
  const solids = solidsOf(design).map(([name, solid]) => ({ ...solid, name }));
  return format === 'obj'
    ? Object.fromEntries(solids.map((solid) => [`${solid.name}.obj`, objSerializer.serialize({}, [solid]).join('')]))
    : { 'board.3mf': new Uint8Array(m3fSerializer.serialize({ metadata: false }, solids)[0]) };
}
