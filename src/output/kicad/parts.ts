import type { Chip } from '../../geometry/board/lands.js';
import type { Capacitor, Resistor } from '../../geometry/board/layout.js';
import { courtyardOf } from '../../geometry/cell.js';
import { centred, type Point, type Rectangle, rectangle } from '../../geometry/shapes.js';
import { groupParts, orderLine, type PlacedPart, placedChip } from '../fab/parts-list.js';
import { type Fields, frame } from './syntax.js';

export const fieldsOf = ({ maker, partNumber, description }: PlacedPart): Fields => ({
  Manufacturer: maker,
  MPN: partNumber,
  Description: description,
});

/** Such as "4 x 1.8pF 0402, Murata GJM1555C1H1R8WB01D"; empty without parts. */
export const partsLine = (chips: readonly (Capacitor | Resistor)[]): string =>
  groupParts(chips.map(placedChip)).map(orderLine).join('; ');

/** Such as C_0402 or R_1206. */
export const chipName = ({ ref, package: size }: Chip): string => `${ref[0]}_${size.name}`;

/** A rectangle of the board, as the part's footprint has it before it is placed and turned. */
export function inFootprint({ at, rotationDeg }: PlacedPart, r: Rectangle): Rectangle {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => Math.round(wave((rotationDeg * Math.PI) / 180)));
  const back = (x: number, y: number): Point => [cos * x + sin * y, cos * y - sin * x];
  return rectangle(...back(r.x0 - at[0], r.y0 - at[1]), ...back(r.x1 - at[0], r.y1 - at[1]));
}

export const bodyOf = ({ package: size }: Chip): string =>
  frame('fp', centred(0, 0, size.lengthMm, size.widthMm), 'F.Fab');

export const courtyardAround = ({ signal, ground }: Chip): Rectangle =>
  courtyardOf({ signal: signal.copper, ground: ground.copper });
