import type { Design } from '../design.js';
import { decimal } from '../format.js';
import { centreOf, enclosing } from '../geometry/shapes.js';
import { boardThicknessMm } from '../spec/stack-up.js';
import { writeCsv } from './csv.js';

/** Each part, with the turn from a footprint whose pin 1 is on the left (IPC-7351). Pin 1 is the signal. */
function partsOf({ spec: { loading, substrate }, layout }: Design) {
  const capacitors = layout.capacitors.map(({ ref, valuePf, description, signal, ground }) => ({
    ref,
    value: `${decimal(valuePf, 4)}pF`,
    footprint: loading.type === 'chip' ? loading.package : '',
    description,
    at: centreOf(enclosing([signal.copper, ground.copper])),
    rotation: ground.copper.y0 > signal.copper.y0 ? 90 : 270,
  }));
  const connectors = layout.connectors.map(({ ref, part, lands, at }) => ({
    ref,
    value: part,
    footprint: 'SMA edge launch',
    description: `Soldered by hand; its slot must take a ${decimal(boardThicknessMm(substrate), 2)} mm board, or be shimmed`,
    at: centreOf(lands[0].copper),
    rotation: at[0] > 0 ? 0 : 180,
  }));
  return [capacitors, connectors].filter((group) => group.length > 0);
}

export const writeBom = (design: Design): string =>
  writeCsv([
    ['Designator', 'Quantity', 'Value', 'Footprint', 'Description'],
    ...partsOf(design).map((group) => {
      const [{ value, footprint, description }] = group;
      return [group.map(({ ref }) => ref).join(','), group.length, value, footprint, description];
    }),
  ]);

export const writePlacement = (design: Design): string =>
  writeCsv([
    ['Designator', 'Value', 'Footprint', 'Mid X', 'Mid Y', 'Rotation', 'Layer'],
    ...partsOf(design)
      .flat()
      .map(({ ref, value, footprint, at, rotation }) => [ref, value, footprint, ...at, rotation, 'Top']),
  ]);
