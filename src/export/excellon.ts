import { fixed, joinLines } from '../format.js';
import type { Via } from '../geometry/shapes.js';

export const DRILL_ROLE = 'Plated,1,2,PTH';

/** Plated holes, with the Gerber files' origin. Every number has its decimal point, so no reader has to guess a format. */
export function writeExcellon(vias: readonly Via[]): string {
  const sizes = [...new Set(vias.map(({ drillMm }) => drillMm))];
  return joinLines([
    'M48',
    `; #@! TF.FileFunction,${DRILL_ROLE}`,
    'FMAT,2',
    'METRIC',
    ...sizes.flatMap((size, tool) => ['; #@! TA.AperFunction,Plated,PTH,ViaDrill', `T${tool + 1}C${fixed(size, 3)}`]),
    '%',
    'G90',
    'G05',
    ...sizes.flatMap((size, tool) => [
      `T${tool + 1}`,
      ...vias.filter(({ drillMm }) => drillMm === size).map(({ x, y }) => `X${fixed(x, 4)}Y${fixed(y, 4)}`),
    ]),
    'M30',
  ]);
}
