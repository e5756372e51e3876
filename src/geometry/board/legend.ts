import type { Spec } from '../../spec/spec.js';
import { decimal, formatFrequency } from '../../support/format.js';
import { CORNERS, centreOf, enclosing, heightOf, type Point, type Rectangle, widthOf } from '../shapes.js';
import type { Launch } from '../test-board/launch.js';
import type { Capacitor } from './lands.js';
import { strokeText, TEXT_HEIGHT_MM, TEXT_STROKE_MM, textWidth } from './stroke-font.js';

export const LEGEND_ROW_MM = 1.6 * TEXT_HEIGHT_MM;

export const PORT_LABELS = ['1 IN', '2 THRU', '3 CPL', '4 ISO'];

/** What the board says of itself: its frequency, then each value of capacitor, with its references if values differ. */
export function captionOf({ frequencyHz }: Spec, capacitors: readonly Capacitor[]): string[] {
  const values = [...new Set(capacitors.map(({ valuePf }) => valuePf))];
  const refsOf = (value: number) => capacitors.filter(({ valuePf }) => valuePf === value).map(({ ref }) => ref);
  return [
    formatFrequency(frequencyHz),
    ...values.map((value) => `${values.length > 1 ? refsOf(value).join(' ') : 'C'} ${decimal(value, 4)}pF`),
  ];
}

/** Rows that fit, broken after a space or a dash where there is one. */
export function wrap(line: string, widthMm: number): string[] {
  let length = line.length;
  while (length > 1 && textWidth(line.slice(0, length)) > widthMm) length--;
  if (length === line.length) return [line];
  const head = line[length] === ' ' ? line.slice(0, length) : line.slice(0, length).replace(/(?<=[ _-])[^ _-]+$/, '');
  return [head.trim(), ...wrap(line.slice(head.length).trim(), widthMm)];
}

/** Each capacitor's reference in the row beside the coupler, as near its part as its neighbours allow. */
export function drawReferences(capacitors: readonly Capacitor[], clear: Rectangle): Point[][] {
  const pitch = Math.max(...capacitors.map(({ ref }) => textWidth(`${ref} `)));
  const labels = capacitors
    .map(({ ref, gap }) => ({ ref, at: centreOf(gap) }))
    .sort((a, b) => Math.abs(a.at[0]) - Math.abs(b.at[0]));
  return [1, -1].flatMap((side) => {
    const free = { left: pitch / 2, right: pitch / 2 };
    const row = side * (clear.y1 + LEGEND_ROW_MM / 2);
    return labels
      .filter(({ at: [, y] }) => (y >= 0 ? 1 : -1) === side)
      .flatMap(({ ref, at: [x] }, index) => {
        if (index === 0 && Math.abs(x) < 1e-6) {
          free.left = free.right = pitch;
          return strokeText(ref, 0, row);
        }
        const way = x < 0 ? 'left' : 'right';
        const distance = Math.max(Math.abs(x), free[way]);
        free[way] = distance + pitch;
        return strokeText(ref, x < 0 ? -distance : distance, row);
      });
  });
}

/** A number at each feed's end, or beside each connector, with its role where there is room. */
export function drawPortLabels(portY: number, clear: Rectangle, launch?: Launch): Point[][][] {
  return CORNERS.map(([sx, sy], index) => {
    if (!launch) return strokeText(`${index + 1}`, sx * (clear.x1 + LEGEND_ROW_MM / 2), sy * portY);
    const [end, { y1 }] = [launch.edge.x - 0.6, enclosing(launch.grounds)];
    const fits = clear.y1 <= y1 || PORT_LABELS.every((text) => end - textWidth(text) > clear.x1 + TEXT_STROKE_MM);
    const label = fits ? PORT_LABELS[index] : `${index + 1}`;
    return strokeText(label, sx * (end - textWidth(label) / 2), sy * (y1 + LEGEND_ROW_MM / 2));
  });
}

export const loadLabelOf = ({ termination: { count = 1 } = {} }: Spec): string => (count > 1 ? `R1-${count}` : 'R1');

/** Beside the load on port 4, whose box is given in the first quadrant, at the board's edge. */
export const drawLoadLabel = (label: string, load: Rectangle, edgeX: number): Point[][] =>
  strokeText(
    label,
    0.6 + textWidth(label) / 2 - Math.min(edgeX, load.x1 + textWidth(label) + 1),
    -load.y1 - LEGEND_ROW_MM / 2,
  );

/** The caption's rows in the middle of the upper band, and as much of the name as fits in the lower one. */
export function drawTitles(name: string, caption: readonly string[], band: Rectangle): Point[][] {
  const middle = centreOf(band)[1];
  const block = (rows: readonly string[], y: number) =>
    rows.flatMap((row, index) => strokeText(row, 0, y + ((rows.length - 1) / 2 - index) * LEGEND_ROW_MM));
  const title = wrap(name.toUpperCase(), widthOf(band)).slice(0, Math.floor(heightOf(band) / LEGEND_ROW_MM));
  return [...block(caption, middle), ...block(title, -middle)];
}
