import { topCopperOf } from '../../geometry/board/layers.js';
import type { Layout } from '../../geometry/board/layout.js';
import type { Point } from '../../geometry/shapes.js';
import { fixed, joinLines } from '../../support/format.js';

type Group = readonly [code: number, value: string | number];

/** Top copper and via barrels in the oldest dialect, which EM tools read: closed, zero-width POLYLINE entities. */
export function writeDxfR12(layout: Layout): string {
  // biome-ignore format: one entity to a line
  const position = ([x, y]: Point): Group[] => [[10, fixed(x, 6)], [20, fixed(y, 6)], [30, '0.0']];
  // biome-ignore format: one entity to a line
  const groups: Group[] = [
    [0, 'SECTION'], [2, 'HEADER'], [9, '$ACADVER'], [1, 'AC1009'], [9, '$INSUNITS'], [70, 4], [0, 'ENDSEC'],
    [0, 'SECTION'], [2, 'TABLES'], [0, 'TABLE'], [2, 'LAYER'], [70, 2],
    [0, 'LAYER'], [2, 'TOP_COPPER'], [70, 0], [62, 1], [6, 'CONTINUOUS'],
    [0, 'LAYER'], [2, 'VIAS'], [70, 0], [62, 4], [6, 'CONTINUOUS'],
    [0, 'ENDTAB'], [0, 'ENDSEC'],
    [0, 'SECTION'], [2, 'ENTITIES'],
    ...topCopperOf(layout).flatMap((polygon): Group[] => [
      [0, 'POLYLINE'], [8, 'TOP_COPPER'], [66, 1], ...position([0, 0]), [70, 1],
      ...polygon.flatMap((point): Group[] => [[0, 'VERTEX'], [8, 'TOP_COPPER'], ...position(point)]),
      [0, 'SEQEND'], [8, 'TOP_COPPER'],
    ]),
    ...layout.vias.flatMap(({ x, y, drillMm }): Group[] => [[0, 'CIRCLE'], [8, 'VIAS'], ...position([x, y]), [40, fixed(drillMm / 2, 6)]]),
    [0, 'ENDSEC'], [0, 'EOF'],
  ];
  return joinLines(groups.flatMap(([code, value]) => [String(code).padStart(3), String(value)]));
}
