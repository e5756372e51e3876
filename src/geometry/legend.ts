import type { Cell } from './cell.js';
import type { Launch } from './launch.js';
import { CORNERS, centreOf, enclosing, type Point, type Rectangle } from './shapes.js';
import { strokeText, TEXT_HEIGHT_MM, textWidth } from './stroke-font.js';

export const LEGEND_ROW_MM = 1.5 * TEXT_HEIGHT_MM;

const PORT_LABELS = ['1 IN', '2 THRU', '3 CPL', '4 ISO'];

/** Port labels, part references and the design's name, all on mask and clear of the window over the RF copper. */
export function drawLegend(
  name: string,
  cell: Cell,
  window: Rectangle,
  outline: Rectangle,
  launch?: Launch,
): Point[][] {
  const row = (index: number) => window.y1 + (index + 0.55) * LEGEND_ROW_MM;
  const labels = CORNERS.flatMap(([sx, sy], index) => {
    const ref = `C${index + 1}`;
    const part = cell.gap
      ? strokeText(ref, sx * Math.max(centreOf(cell.gap)[0], 0.7 * textWidth(ref)), sy * row(0))
      : [];
    if (!launch)
      return [...part, ...strokeText(`${index + 1}`, sx * (window.x1 + LEGEND_ROW_MM / 2), sy * cell.port.y)];
    const label = PORT_LABELS[index];
    const [x, y] = [outline.x1 - 0.6 - textWidth(label) / 2, enclosing(launch.grounds).y1 + 0.6 * LEGEND_ROW_MM];
    return [...part, ...strokeText(label, sx * x, sy * y)];
  });
  const room = 2 * (launch ? window.x1 : outline.x1 - 0.5);
  let title = name;
  while (textWidth(title) > room) title = title.slice(0, -1);
  return [...labels, ...strokeText(title, 0, -row(1))];
}
