import type { Design } from '../../design/design.js';
import { type Capacitor, type Connector, chipsOf, type Land, type Resistor } from '../../geometry/board/layout.js';
import { centreOf, enclosing, type Point } from '../../geometry/shapes.js';
import { describePartNumber } from '../../parts/capacitors/part.js';
import { connectorOf, fitOf } from '../../spec/presets/connectors.js';
import type { Spec } from '../../spec/spec.js';
import { boardThicknessMm } from '../../spec/stack-up.js';
import { decimal } from '../../support/format.js';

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
