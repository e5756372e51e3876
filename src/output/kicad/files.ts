import type { Design } from '../../design/design.js';
import { chipsOf } from '../../geometry/board/layout.js';
import type { Files } from '../fab/fab-files.js';
import { writeBoard } from './board.js';
import { chipFootprintName, writeChipFootprint, writeFootprint } from './footprint.js';
import { needsRules, writeProject, writeRules } from './project.js';
import { writeSheet } from './sheet.js';
import { writeSymbols } from './symbols.js';
import { quoted } from './syntax.js';

const libraryTable = (kind: 'fp' | 'sym', name: string, extension: string) =>
  `(${kind}_lib_table\n  (lib (name ${quoted(name)})(type "KiCad")(uri ${quoted(`\${KIPRJMOD}/${name}.${extension}`)})(options "")(descr ""))\n)\n`;

/** A project that holds the finished board, and the libraries and the sheet that take the coupler to another. */
export function kicadFiles(design: Design): Files {
  const { name } = design.spec;
  return {
    [`${name}.kicad_pcb`]: writeBoard(design),
    [`${name}.kicad_pro`]: writeProject(design),
    ...(needsRules(design) && { [`${name}.kicad_dru`]: writeRules() }),
    [`${name}.pretty/${name}.kicad_mod`]: writeFootprint(design),
    ...Object.fromEntries(
      chipsOf(design.layout).map((chip) => [
        `${name}.pretty/${chipFootprintName(name, chip)}.kicad_mod`,
        writeChipFootprint(name, chip),
      ]),
    ),
    [`${name}.kicad_sym`]: writeSymbols(design),
    // Under the project's own name, KiCad would take it for the finished board's schematic.
    [`${name}-sheet.kicad_sch`]: writeSheet(design),
    'fp-lib-table': libraryTable('fp', name, 'pretty'),
    'sym-lib-table': libraryTable('sym', name, 'kicad_sym'),
  };
}
