import type { Design } from '../../design/design.js';
import type { Point } from '../../geometry/shapes.js';
import { decimal, joinLines } from '../../support/format.js';
import { uuidOf } from '../identifier.js';
import { chipSymbols, couplerSymbol, FONT, fieldLines, GRID_MM, type Pin, symbolLines } from './symbols.js';
import { indent, quoted } from './syntax.js';

/** On a sheet, y runs down. */
const pair = ([x, y]: Point) => `${decimal(x)} ${decimal(y)}`;
const from = (origin: Point, [x, y]: Point): Point => [origin[0] + x, origin[1] - y];

/** A hierarchical sheet of the coupler and each of its parts, which so reach the user's parts list and board. */
export function writeSheet(design: Design): string {
  const { name } = design.spec;
  const uuid = (what: string) => uuidOf(`${name} ${what}`);
  const [coupler, parts] = [couplerSymbol(design), chipSymbols(design)];
  const centre: Point = [40 * GRID_MM, 24 * GRID_MM];
  const placed = [
    // Here the parts have lines of their own, and the printed coupler is nothing to buy.
    { symbol: coupler, ref: 'HY1', value: name, inBom: 'no', at: centre },
    ...parts
      .flatMap(({ symbol, refs }) => refs.map((ref) => ({ symbol, ref, value: symbol.fields.Value, inBom: 'yes' })))
      .map((part, index) => ({ ...part, at: from(centre, [(4 + 5 * index) * GRID_MM, -6.5 * GRID_MM]) })),
  ];
  const label = (text: string, at: Point, turnDeg: number) =>
    `(hierarchical_label "${text}" (shape passive) (at ${pair(at)} ${turnDeg}) (effects ${FONT} (justify ${turnDeg ? 'right' : 'left'})) (uuid ${uuid(text)}))`;
  const isPort = ({ towardsDeg }: Pin) => towardsDeg !== 90;

  // The ground runs down from the coupler, then along under the parts.
  const grounds = placed.flatMap(({ symbol, at }) =>
    symbol.pins.filter((pin) => !isPort(pin)).map((pin) => from(at, pin.at)),
  );
  const rail = grounds.map(([x]): Point => [x, centre[1] + 9 * GRID_MM]);
  const wires = [
    ...grounds.map((pin, index) => [pin, rail[index]]),
    ...rail.slice(1).map((to, index) => [rail[index], to]),
  ];
  return joinLines([
    `(kicad_sch (version 20211123) (generator branchline) (uuid ${uuid('sheet')}) (paper "A4")`,
    ...indent([
      `(title_block (title ${quoted(name)}))`,
      '(lib_symbols',
      ...indent([coupler, ...parts.map(({ symbol }) => symbol)].flatMap((symbol) => symbolLines(symbol, `${name}:`))),
      ')',
      ...wires.map(
        ([a, b], index) =>
          `(wire (pts (xy ${pair(a)}) (xy ${pair(b)})) (stroke (width 0) (type default) (color 0 0 0 0)) (uuid ${uuid(`wire ${index}`)}))`,
      ),
      ...rail
        .slice(1, -1)
        .map(
          (at, index) => `(junction (at ${pair(at)}) (diameter 0) (color 0 0 0 0) (uuid ${uuid(`junction ${index}`)}))`,
        ),
      ...coupler.pins.filter(isPort).map((pin) => label(pin.name, from(centre, pin.at), 180 - pin.towardsDeg)),
      ...rail.slice(0, 1).map((at) => label('GND', at, 180)),
      ...placed.flatMap(({ symbol, ref, value, inBom, at }) => [
        `(symbol (lib_id ${quoted(`${name}:${symbol.name}`)}) (at ${pair(at)} 0) (unit 1) (in_bom ${inBom}) (on_board yes) (uuid ${uuid(ref)})`,
        ...indent(fieldLines({ ...symbol.fields, Reference: ref, Value: value }, from(at, symbol.titleAt), 1)),
        ')',
      ]),
      '(sheet_instances (path "/" (page "1")))',
      '(symbol_instances',
      ...indent(
        placed.map(
          ({ symbol, ref, value }) =>
            `(path "/${uuid(ref)}" (reference "${ref}") (unit 1) (value ${quoted(value)}) (footprint ${quoted(symbol.fields.Footprint)}))`,
        ),
      ),
      ')',
    ]),
    ')',
  ]);
}
