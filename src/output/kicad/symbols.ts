import type { Design } from '../../design/design.js';
import { chipsOf } from '../../geometry/board/layout.js';
import { PORT_LABELS } from '../../geometry/board/legend.js';
import { CORNERS, type Point } from '../../geometry/shapes.js';
import { decimal, joinLines } from '../../support/format.js';
import { groupParts, placedChip } from '../fab/parts-list.js';
import { chipFootprintName, describe, GROUND_PIN, partFields } from './footprint.js';
import { fieldsOf, partsLine } from './parts.js';
import { type Fields, indent, quoted, VERSION } from './syntax.js';

/** In a symbol, y runs up. */
export interface Pin {
  readonly number: string;
  readonly name: string;
  readonly at: Point;
  /** From its free end towards the body. */
  readonly towardsDeg: number;
}

export interface SchematicSymbol {
  readonly name: string;
  /** Reference, Value and Footprint first. */
  readonly fields: Fields;
  /** Where the reference stands; the value is a line under it. */
  readonly titleAt: Point;
  readonly pins: readonly Pin[];
  readonly drawing: readonly string[];
}

/** KiCad's pin grid, 100 mil. */
export const GRID_MM = 2.54;
export const FONT = '(font (size 1.27 1.27))';

const onGrid = (x: number, y: number): Point => [x * GRID_MM, y * GRID_MM];
const pair = ([x, y]: Point) => `${decimal(x)} ${decimal(y)}`;
const stroke = (widthMm: number) => `(stroke (width ${widthMm}) (type default) (color 0 0 0 0))`;
const line = (widthMm: number, ...path: Point[]) =>
  `(polyline (pts ${path.map((point) => `(xy ${pair(onGrid(...point))})`).join(' ')}) ${stroke(widthMm)} (fill (type none)))`;

/** Its value names the parts, so that they are on the parts list even where the symbol is used without its sheet. */
export function couplerSymbol(design: Design): SchematicSymbol {
  const { name } = design.spec;
  const { cell, termination } = design.layout;
  const chips = chipsOf(design.layout);
  const parts = partsLine(chips);
  const ports = CORNERS.slice(0, termination ? 3 : 4).map(([sx, sy], index): Pin => {
    const [number, role] = PORT_LABELS[index].split(' ');
    return { number, name: role, at: onGrid(5 * sx, sy), towardsDeg: sx < 0 ? 0 : 180 };
  });
  const ground: Pin = { number: GROUND_PIN, name: 'GND', at: onGrid(0, -4), towardsDeg: 90 };
  return {
    name,
    fields: {
      Reference: 'HY',
      Value: parts ? `${name} (fit ${parts})` : name,
      Footprint: `${name}:${name}`,
      Datasheet: '',
      Description: describe(design),
      ...partFields(chips),
    },
    titleAt: onGrid(0, 3.5),
    pins: chips.length > 0 || cell.pour ? [...ports, ground] : ports,
    drawing: [
      `(rectangle (start ${pair(onGrid(-4, 2))}) (end ${pair(onGrid(4, -3))}) ${stroke(0.254)} (fill (type background)))`,
      ...[-1, 1].flatMap((side) => [line(0, [-1.5, side], [1.5, side]), line(0, [side, -1], [side, 1])]),
    ],
  };
}

/** A symbol for each different part, with the references that it stands for. The signal end is within the coupler. */
export function chipSymbols({ spec: { name }, layout }: Design): { symbol: SchematicSymbol; refs: string[] }[] {
  const chips = chipsOf(layout);
  const groups = groupParts(chips.map(placedChip));
  const values = groups.length - (layout.termination ? 1 : 0);
  return groups.map((group, index) => {
    const [part] = group;
    const chip = chips[chips.findIndex(({ ref }) => ref === part.ref)];
    const [letter, isResistor] = [part.ref[0], 'ohm' in chip];
    const fields = { Reference: letter, Value: part.value, Footprint: `${name}:${chipFootprintName(name, chip)}` };
    const body = isResistor
      ? [line(0.254, [-0.3, -0.5], [0.3, -0.5], [0.3, 0.5], [-0.3, 0.5], [-0.3, -0.5])]
      : [...[-0.25, 0.25].map((y) => line(0.4, [-0.7, y], [0.7, y])), line(0, [0, -0.5], [0, -0.25])];
    return {
      refs: group.map(({ ref }) => ref),
      symbol: {
        name: `${name}_${letter}${values > 1 && !isResistor ? index + 1 : ''}`,
        fields: { ...fields, Datasheet: '', ...fieldsOf(part) },
        titleAt: onGrid(1.8, 0.4),
        pins: [{ number: '2', name: '~', at: onGrid(0, -1.5), towardsDeg: 90 }],
        drawing: [
          ...body,
          line(0, [0, isResistor ? 0.5 : 0.25], [0, 1.2], [-0.25, 0.9], [0, 1.2], [0.25, 0.9]),
          `(text "${isResistor ? 'port 4' : 'ring'}" (at ${pair(onGrid(0, 1.7))} 0) (effects ${FONT}))`,
        ],
      },
    };
  });
}

/** Only the reference and the value show. `down` is the way that a line further down lies along y. */
export const fieldLines = (fields: Fields, [x, y]: Point, down: 1 | -1): string[] =>
  Object.entries(fields)
    .filter(([, text], index) => index < 4 || text !== '')
    .map(
      ([key, text], index) =>
        `(property ${quoted(key)} ${quoted(text)} (id ${index}) (at ${pair([x, y + down * Math.min(index, 2) * 2])} 0) (effects ${FONT}${index > 1 ? ' hide' : ''}))`,
    );

/** A library has a symbol under its plain name, and a schematic keeps a copy with the library's name before it. */
export const symbolLines = ({ name, fields, titleAt, pins, drawing }: SchematicSymbol, prefix = ''): string[] => [
  `(symbol ${quoted(prefix + name)}${pins.length === 1 ? ' (pin_numbers hide)' : ''} (in_bom yes) (on_board yes)`,
  ...indent([
    ...fieldLines(fields, titleAt, -1),
    `(symbol ${quoted(`${name}_1_1`)}`,
    ...indent([
      ...drawing,
      ...pins.map(
        (pin) =>
          `(pin passive line (at ${pair(pin.at)} ${pin.towardsDeg}) (length ${GRID_MM}) ` +
          `(name "${pin.name}" (effects ${FONT})) (number "${pin.number}" (effects ${FONT})))`,
      ),
    ]),
    ')',
  ]),
  ')',
];

export function writeSymbols(design: Design): string {
  const symbols = [couplerSymbol(design), ...chipSymbols(design).map(({ symbol }) => symbol)];
  return joinLines([`(kicad_symbol_lib ${VERSION}`, ...indent(symbols.flatMap((symbol) => symbolLines(symbol))), ')']);
}
