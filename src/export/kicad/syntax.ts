import { decimal } from '../../format.js';
import { centreOf, heightOf, type Point, type Rectangle, widthOf } from '../../geometry/shapes.js';

/** The KiCad 6 format, which later versions convert on loading. */
export const VERSION = '(version 20211014) (generator branchline)';

export const quoted = (text: string): string => `"${text.replace(/[\\"]/g, '\\$&')}"`;

/** KiCad's y runs down. */
export const xy = ([x, y]: Point): string => `${decimal(x)} ${decimal(-y)}`;

export const points = (path: readonly Point[]): string => `(pts ${path.map((point) => `(xy ${xy(point)})`).join(' ')})`;

export const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** `kind` is "fp" inside a footprint and "gr" on the board. */
export const filledPolygon = (kind: 'fp' | 'gr', path: readonly Point[], layer: string): string =>
  `(${kind}_poly ${points(path)} (layer "${layer}") (width 0) (fill solid))`;

export const frame = (kind: 'fp' | 'gr', r: Rectangle, layer: string): string =>
  `(${kind}_rect (start ${xy([r.x0, r.y1])}) (end ${xy([r.x1, r.y0])}) (layer "${layer}") (width 0.05) (fill none))`;

export const rectanglePad = (number: string, r: Rectangle, layer: string, extra = ''): string =>
  `(pad "${number}" smd rect (at ${xy(centreOf(r))}) (size ${decimal(widthOf(r))} ${decimal(heightOf(r))}) (layers "${layer}")${extra})`;

export const label = (kind: 'reference' | 'value' | 'user', text: string, at: Point, size = 0.5): string =>
  `(fp_text ${kind} ${quoted(text)} (at ${xy(at)}) (layer "F.Fab") (effects (font (size ${size} ${size}) (thickness ${decimal(size / 8)}))))`;
