import Drawing from 'dxf-writer';
import Handle from 'dxf-writer/src/Handle.js';
import { topCopperOf, topMaskOf } from '../../geometry/board/layers.js';
import type { Layout } from '../../geometry/board/layout.js';
import { type Point, type Polygon, toPolygon } from '../../geometry/shapes.js';
import { decimal, fixed, joinLines } from '../../support/format.js';

/** dxf-writer prints numbers as they come, NaN and 1e-7 included. */
const plain = (mm: number) => Number(decimal(mm));

/** Every layer, as closed polygons without holes, in millimetres. */
export function writeDxf(layout: Layout): string {
  // Handles come from a global counter, which would make a second drawing's bytes differ.
  Handle.seed = 0;
  const drawing = new Drawing();
  drawing.setUnits('Millimeters');
  const layer = (name: string, colour: number, polygons: readonly Polygon[] = []) => {
    drawing.addLayer(name, colour, 'CONTINUOUS').setActiveLayer(name);
    for (const polygon of polygons)
      drawing.drawPolyline(
        polygon.map(([x, y]) => [plain(x), plain(y)]),
        true,
      );
  };
  const { ACI } = Drawing;
  layer('OUTLINE', ACI.YELLOW, [toPolygon(layout.outline)]);
  layer('BOTTOM_COPPER', ACI.BLUE, layout.bottomCopper);
  layer('TOP_MASK', ACI.GREEN, topMaskOf(layout));
  layer('TOP_COPPER', ACI.RED, topCopperOf(layout));
  layer('VIAS', ACI.CYAN);
  for (const { x, y, drillMm } of layout.vias) drawing.drawCircle(plain(x), plain(y), plain(drillMm / 2));
  layer('HOLES', ACI.WHITE);
  for (const { x, y, drillMm } of layout.holes) drawing.drawCircle(plain(x), plain(y), plain(drillMm / 2));
  layer('PORTS', ACI.MAGENTA);
  for (const { number, xMm, yMm, widthMm } of layout.ports) {
    drawing.drawLine(plain(xMm), plain(yMm - widthMm / 2), plain(xMm), plain(yMm + widthMm / 2));
    drawing.drawText(
      plain(xMm + Math.sign(xMm) * 0.3),
      plain(yMm),
      0.6,
      0,
      `P${number}`,
      xMm > 0 ? 'left' : 'right',
      'middle',
    );
  }
  return `${drawing.toDxfString()}\n`;
}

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
