import { zipSync } from 'fflate';
import type { Design } from '../../design/design.js';
import { drillFiles, writeExcellon } from './excellon.js';
import { writeFabNote } from './fab-note.js';
import { gerberLayers, writeGerber } from './gerber.js';
import { writeJob } from './job.js';

export type Files = Record<string, string | Uint8Array>;

const toBytes = (content: string | Uint8Array): Uint8Array =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** A zip whose bytes depend on its files alone. Zip times are local, so the fixed date is built in local time. */
export const writeZip = (files: Files): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, toBytes(content)])), {
    mtime: new Date(2000, 0, 1, 12),
  });

/** What a board house needs: Gerber layers, drills, the job file and a note. */
export function fabFiles(design: Design): Files {
  const { spec, layout } = design;
  const [layers, drills] = [gerberLayers(layout, spec), drillFiles(layout, spec.substrate.layers)];
  const artwork = Object.fromEntries([
    ...layers.map((layer) => [`${spec.name}.${layer.extension}`, writeGerber(layer)]),
    ...drills.map((drill) => [spec.name + drill.suffix, writeExcellon(drill)]),
  ]);
  return {
    ...artwork,
    [`${spec.name}.gbrjob`]: writeJob(design, layers, drills, Object.values(artwork).join('')),
    // Not .txt, which uploaders take for a drill file.
    'fab-note.md': writeFabNote(design, layers, drills),
  };
}
