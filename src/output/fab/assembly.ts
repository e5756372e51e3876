import type { Design } from '../../design/design.js';
import { writeCsv } from '../csv.js';
import { groupParts, partsOf } from './parts-list.js';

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
