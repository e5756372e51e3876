import type { Spec } from '../../spec/spec.js';
import { artworkOf } from '../artwork.js';
import type { Cell, Run } from '../cell.js';
import { enclosing, grow, inAllCorners, type Point, type Rectangle, rectangle } from '../shapes.js';
import type { Launch } from '../test-board/launch.js';
import { type Border, bandEndMm, drawBorder, upToTenth } from './border.js';
import type { Capacitor } from './lands.js';
import {
  captionOf,
  drawLoadLabel,
  drawPortLabels,
  drawReferences,
  drawTitles,
  LEGEND_ROW_MM,
  loadLabelOf,
  wrap,
} from './legend.js';
import { maskSetbackMm } from './mask.js';
import { textWidth } from './stroke-font.js';

interface Circuit {
  readonly cell: Cell;
  readonly run?: Run;
  readonly launch?: Launch;
  readonly capacitors: readonly Capacitor[];
  /** The box of the load on port 4, in the first quadrant. */
  readonly load?: Rectangle;
}

/** The coupler and its feeds, with the margin that an open mask leaves round them. */
export const clearOf = (spec: Spec, cell: Cell): Rectangle =>
  grow(enclosing(inAllCorners(cell.copper)), maskSetbackMm(spec));

/** The border and the legend. The ground plane is whole for three substrate heights past the RF copper. */
export function surround(
  spec: Spec,
  { cell, run, launch, capacitors, load }: Circuit,
  stitched: boolean,
): { border: Border; legend: Point[][] } {
  const { fab, substrate } = spec;
  const clear = clearOf(spec, cell);
  const [caption, references] = [captionOf(spec, capacitors), drawReferences(capacitors, clear)];
  const rim = enclosing([...artworkOf(cell, run).copper, ...(load ? [load] : [])]);
  const ends = bandEndMm(spec, stitched);
  const x =
    launch?.edge.x ??
    upToTenth(
      Math.max(
        rim.x1 + fab.edgeClearanceMm,
        clear.x1 + Math.max(3 * substrate.heightMm, LEGEND_ROW_MM) + fab.edgeClearanceMm,
        load ? clear.x1 + textWidth(loadLabelOf(spec)) + 1 : 0,
        ...caption.map((line) => textWidth(line) / 2 + ends + 1e-3),
      ),
    );
  const y = Math.max(
    rim.y1,
    enclosing(cell.copper).y1 + 3 * substrate.heightMm,
    clear.y1 + (references.length > 0 ? LEGEND_ROW_MM : 0),
    launch ? enclosing(launch.grounds).y1 + LEGEND_ROW_MM : 0,
    launch ? launch.edge.y + cell.port.widthMm / 2 + Math.max(3 * substrate.heightMm, maskSetbackMm(spec)) : 0,
    load ? load.y1 + Math.max(LEGEND_ROW_MM, 3 * substrate.heightMm) : 0,
  );
  const rows = caption.flatMap((line) => wrap(line, 2 * (x - ends)));
  const border = drawBorder(spec, { x, y, heightMm: rows.length * LEGEND_ROW_MM + 0.4 }, stitched);
  const band = rectangle(ends - x, y, x - ends, border.outline.y1);
  const ports = drawPortLabels(cell.port.y, clear, launch);
  // On a test board the label reaches back beside the run, which is bare.
  const bareY = run ? run.port.y + run.port.widthMm / 2 + maskSetbackMm(spec) : 0;
  const labels = load
    ? ports.with(3, drawLoadLabel(loadLabelOf(spec), { ...load, y1: Math.max(load.y1, bareY) }, x))
    : ports;
  return { border, legend: [...references, ...labels.flat(), ...drawTitles(spec.name, rows, band)] };
}
