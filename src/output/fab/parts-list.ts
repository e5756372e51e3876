import type { Design } from '../../design/design.js';
import { type Capacitor, type Connector, chipsOf, type Land, type Resistor } from '../../geometry/board/layout.js';
import { centreOf, enclosing, type Point } from '../../geometry/shapes.js';
import { describePartNumber } from '../../parts/capacitors/part.js';
import { connectorOf, fitOf } from '../../spec/presets/connectors.js';
import type { Spec } from '../../spec/spec.js';
import { boardThicknessMm } from '../../spec/stack-up.js';
import { decimal, formatLength } from '../../support/format.js';
import { writeCsv } from '../csv.js';

/** A part as an assembler sees it. The parts list, the placement, the fab note and KiCad all take it from here. */
export interface PlacedPart {
  readonly ref: string;
  readonly value: string;
  readonly footprint: string;
  /** What it is, in a few words. */
  readonly kind: string;
  readonly description: string;
  /** What assemblers search their stock for. */
  readonly comment: string;
  readonly maker: string;
  readonly partNumber: string;
  readonly at: Point;
  /** Anticlockwise, from a footprint whose pin 1 is on the left (IPC-7351). Pin 1 is the signal. */
  readonly rotationDeg: number;
  readonly lands: readonly Land[];
}

export function placedChip(chip: Capacitor | Resistor): PlacedPart {
  const { ref, description, maker, partNumber, signal, ground } = chip;
  const [from, to] = [centreOf(signal.copper), centreOf(ground.copper)];
  const quarters = Math.round(Math.atan2(to[1] - from[1], to[0] - from[0]) / (Math.PI / 2));
  const value = 'ohm' in chip ? `${decimal(chip.ohm, 2)}R` : `${decimal(chip.valuePf, 4)}pF`;
  return {
    ref,
    value,
    footprint: chip.package.name,
    kind: `${value} ${chip.package.name}`,
    description: 'ohm' in chip ? `Load on port 4, ${decimal(chip.ratingW, 3)} W, ${description}` : description,
    comment: `${value} ${partNumber}`.trim(),
    maker,
    partNumber,
    at: centreOf(enclosing([signal.copper, ground.copper])),
    rotationDeg: 90 * ((quarters + 4) % 4),
    lands: [signal, ground],
  };
}

function fitting(spec: Spec): string {
  const [connector, thicknessMm] = [connectorOf(spec), boardThicknessMm(spec.substrate)];
  return {
    fits: '',
    shim: `; ${decimal(connector.boardMm - thicknessMm, 2)} mm of copper shim under each lower leg`,
    'too thick': `; its slot is too narrow for this ${decimal(thicknessMm, 2)} mm board`,
  }[fitOf(connector, spec.substrate)];
}

export const placedConnector = (
  { ref, part, maker, partNumber, lands, at }: Connector,
  { spec }: Design,
): PlacedPart => ({
  ref,
  value: part,
  footprint: 'SMA edge launch',
  kind: 'SMA edge launch',
  description: `Soldered by hand, with the flange joined to the ground on both faces${fitting(spec)}`,
  comment: partNumber,
  maker,
  partNumber,
  at: centreOf(lands[0].copper),
  rotationDeg: at[0] > 0 ? 0 : 180,
  lands,
});

export const partsOf = (design: Design): PlacedPart[] => [
  ...chipsOf(design.layout).map(placedChip),
  ...design.layout.connectors.map((connector) => placedConnector(connector, design)),
];

/** The parts that one line of an order buys. */
export function groupParts(parts: readonly PlacedPart[]): PlacedPart[][] {
  const keys = parts.map((part) =>
    JSON.stringify([part.value, part.footprint, part.description, part.maker, part.partNumber]),
  );
  return [...new Set(keys)].map((key) => parts.filter((_, index) => keys[index] === key));
}

/** Such as "4 x 1.8pF 0402, Murata GJM1555C1H1R8WB01D". */
export function orderLine(group: readonly PlacedPart[]): string {
  const [{ kind, maker, partNumber }] = group;
  return [`${group.length} x ${kind}`, describePartNumber({ maker, partNumber })].filter(Boolean).join(', ');
}

export const writeBom = (design: Design): string =>
  writeCsv([
    ['Designator', 'Quantity', 'Value', 'Footprint', 'Description', 'Comment', 'Manufacturer', 'MPN'],
    ...groupParts(partsOf(design)).map((group) => {
      const [{ value, footprint, description, comment, maker, partNumber }] = group;
      return [
        group.map(({ ref }) => ref).join(','),
        group.length,
        value,
        footprint,
        description,
        comment,
        maker,
        partNumber,
      ];
    }),
  ]);

export const writePlacement = (design: Design): string =>
  writeCsv([
    ['Designator', 'Value', 'Footprint', 'Mid X', 'Mid Y', 'Rotation', 'Layer'],
    ...partsOf(design).map(({ ref, value, footprint, at, rotationDeg }) => [
      ref,
      value,
      footprint,
      ...at,
      rotationDeg,
      'Top',
    ]),
  ]);

/** What an assembler should know of these lands, each under a heading. The fab note and the report both say it. */
export function solderingNotes({ layout }: Design): (readonly [heading: string, text: string])[] {
  const chips = chipsOf(layout);
  if (chips.length === 0) return [];
  const damMm = Math.min(
    ...chips.flatMap(({ ground: { opening } }) =>
      layout.vias.map(({ x, y, drillMm }) => {
        const [dx, dy] = [Math.max(opening.x0 - x, 0, x - opening.x1), Math.max(opening.y0 - y, 0, y - opening.y1)];
        return Math.hypot(dx, dy) - drillMm / 2;
      }),
    ),
  );
  const small = [...new Set(chips.map(({ package: size }) => size.name))].filter((name) => name <= '0402');
  const tombstoning = `The two lands of each ${small.join(' and ')} part do not heat alike: one is part of a line, and the other has vias to the ground. Such a part can stand up in reflow (tombstoning). Both lands have the same, reduced paste; use a slow ramp, and inspect every part.`;
  return [
    ...(small.length > 0 ? [['Tombstoning', tombstoning] as const] : []),
    [
      'Wicking',
      `The nearest via is ${formatLength(damMm)} from a land's opening in the mask. The vias are tented, but solder can wick into one if the mask is out of place or the tent breaks. Inspect the ground joints, or order plugged vias.`,
    ],
  ];
}
