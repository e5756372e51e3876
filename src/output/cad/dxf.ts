import Drawing from 'dxf-writer';
import Handle from 'dxf-writer/src/Handle.js';
import { topCopperOf, topMaskOf } from '../../geometry/board/layers.js';
import type { Layout } from '../../geometry/board/layout.js';
import { type Polygon, toPolygon } from '../../geometry/shapes.js';
import { decimal } from '../../support/format.js';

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
