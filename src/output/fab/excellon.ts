import type { Layout } from '../../geometry/board/layout.js';
import type { Via } from '../../geometry/shapes.js';
import { fixed, joinLines } from '../../support/format.js';

export interface DrillFile {
  /** What follows the design's name. */
  readonly suffix: string;
  readonly name: string;
  /** The X2 .FileFunction, and its tools' .AperFunction. */
  readonly role: string;
  readonly toolRole: string;
  readonly holes: readonly Via[];
}

/** Plated and unplated holes in a file each. A kind that the board lacks has no file, and the first is plain `.drl`. */
export function drillFiles({ vias, holes }: Layout, layers: number): DrillFile[] {
  // biome-ignore format: a table
  return [
    { name: 'Plated holes', role: `Plated,1,${layers},PTH`, toolRole: 'Plated,PTH,ViaDrill', holes: vias },
    { name: 'Unplated holes', role: `NonPlated,1,${layers},NPTH`, toolRole: 'NonPlated,NPTH,MechanicalDrill', holes },
  ]
    .filter((file) => file.holes.length > 0)
    .map((file, index) => ({ ...file, suffix: index === 0 ? '.drl' : '-NPTH.drl' }));
}

/** With the Gerber files' origin. Every number has its decimal point, so no reader has to guess a format. */
export function writeExcellon({ role, toolRole, holes }: DrillFile): string {
  const sizes = [...new Set(holes.map(({ drillMm }) => drillMm))];
  return joinLines([
    'M48',
    `; #@! TF.FileFunction,${role}`,
    'FMAT,2',
    'METRIC',
    ...sizes.flatMap((size, tool) => [`; #@! TA.AperFunction,${toolRole}`, `T${tool + 1}C${fixed(size, 3)}`]),
    '%',
    'G90',
    'G05',
    ...sizes.flatMap((size, tool) => [
      `T${tool + 1}`,
      ...holes.filter(({ drillMm }) => drillMm === size).map(({ x, y }) => `X${fixed(x, 4)}Y${fixed(y, 4)}`),
    ]),
    'M30',
  ]);
}
