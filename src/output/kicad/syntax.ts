import { centreOf, heightOf, type Point, type Rectangle, widthOf } from '../../geometry/shapes.js';
import { decimal } from '../../support/format.js';

/** The KiCad 6 format, which later versions convert on loading. */
export const VERSION = '(version 20211014) (generator branchline)';

export const quoted = (text: string): string => `"${text.replace(/[\\"]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;

/** KiCad's y runs down. */
export const xy = ([x, y]: Point): string => `${decimal(x)} ${decimal(-y)}`;

export const points = (path: readonly Point[]): string => `(pts ${path.map((point) => `(xy ${xy(point)})`).join(' ')})`;

export const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** `kind` is "fp" inside a footprint and "gr" on the board. */
export const filledPolygon = (kind: 'fp' | 'gr', path: readonly Point[], layer: string): string =>
  `(${kind}_poly ${points(path)} (layer "${layer}") (width 0) (fill solid))`;

const corners = (r: Rectangle) => `(start ${xy([r.x0, r.y1])}) (end ${xy([r.x1, r.y0])})`;

export const frame = (kind: 'fp' | 'gr', r: Rectangle, layer: string): string =>
  `(${kind}_rect ${corners(r)} (layer "${layer}") (width 0.05) (fill none))`;

/** A patch of mask or paste. KiCad 9 takes an unnumbered pad there for a short. */
export const patch = (r: Rectangle, layer: string): string =>
  `(fp_rect ${corners(r)} (layer "${layer}") (width 0) (fill solid))`;

/** A pad's turn is counted from the board's axes, so on a turned footprint it is the footprint's own. */
export const rectanglePad = (number: string, r: Rectangle, layers: string, extra = '', turnDeg = 0): string =>
  `(pad "${number}" smd rect (at ${xy(centreOf(r))}${turnDeg ? ` ${turnDeg}` : ''}) ` +
  `(size ${decimal(widthOf(r))} ${decimal(heightOf(r))}) (layers ${layers})${extra})`;

export const label = (
  kind: 'reference' | 'value' | 'user',
  text: string,
  at: Point,
  size = 0.5,
  layer = 'F.Fab',
): string =>
  `(fp_text ${kind} ${quoted(text)} (at ${xy(at)}) (layer "${layer}") (effects (font (size ${size} ${size}) (thickness ${decimal(0.15 * size)}))))`;

export type Fields = Readonly<Record<string, string>>;

/** A footprint's fields, less those that are empty. */
export const properties = (fields: Fields): string[] =>
  Object.entries(fields)
    .filter(([, text]) => text !== '')
    .map(([name, text]) => `(property ${quoted(name)} ${quoted(text)})`);

/** The copper layers' names, from the top down. */
export const copperLayers = (count: number): string[] => [
  'F.Cu',
  ...Array.from({ length: count - 2 }, (_, index) => `In${index + 1}.Cu`),
  'B.Cu',
];
