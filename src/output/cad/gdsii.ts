import { topCopperOf } from '../../geometry/board/layers.js';
import type { Layout } from '../../geometry/board/layout.js';
import { toNanometres } from '../../geometry/polygons.js';
import { disc, type Point, type Polygon, toPolygon } from '../../geometry/shapes.js';

export const GDS_LAYERS = { topCopper: 1, vias: 2, bottomCopper: 3, outline: 4, ports: 10 } as const;

/** Record types, with their data type in the low byte. */
// biome-ignore format: a table
const RECORD = {
  header: 0x0002, beginLibrary: 0x0102, libraryName: 0x0206, units: 0x0305, endLibrary: 0x0400, beginStructure: 0x0502,
  structureName: 0x0606, endStructure: 0x0700, boundary: 0x0800, text: 0x0c00, layer: 0x0d02, dataType: 0x0e02,
  xy: 0x1003, endElement: 0x1100, textType: 0x1602, string: 0x1906,
} as const;

/** A name that SPICE and GDSII both take. */
export const identifierOf = (name: string): string => name.replace(/\W/g, '_').replace(/^\d/, 'hybrid_$&').slice(0, 32);

/** One cell, with a database unit of 1 nm and a user unit of 1 µm. */
export function writeGdsii(layout: Layout, name: string): Uint8Array {
  const bigEndian = (size: number) => (value: number) =>
    Array.from({ length: size }, (_, n) => (value >> (8 * (size - 1 - n))) & 0xff);
  const shorts = (...values: number[]) => values.flatMap(bigEndian(2));
  const record = (type: number, data: number[] = []) => [...shorts(4 + data.length, type), ...data];
  const ascii = (text: string) => [...new TextEncoder().encode(text.length % 2 ? `${text}\0` : text)];
  const xy = (points: readonly Point[]) => record(RECORD.xy, points.flat().map(toNanometres).flatMap(bigEndian(4)));
  const element = (type: number, layer: number, body: number[][]) =>
    [record(type), record(RECORD.layer, shorts(layer)), ...body, record(RECORD.endElement)].flat();
  const boundaries = (layer: number, polygons: readonly Polygon[]) =>
    polygons.flatMap((polygon) =>
      element(RECORD.boundary, layer, [record(RECORD.dataType, shorts(0)), xy([...polygon, polygon[0]])]),
    );
  // A fixed date, for repeatable bytes.
  const dates = shorts(2000, 1, 1, 0, 0, 0, 2000, 1, 1, 0, 0, 0);

  return Uint8Array.from([
    ...record(RECORD.header, shorts(600)),
    ...record(RECORD.beginLibrary, dates),
    ...record(RECORD.libraryName, ascii('branchline')),
    ...record(RECORD.units, [1e-3, 1e-9].flatMap(excess64)),
    ...record(RECORD.beginStructure, dates),
    ...record(RECORD.structureName, ascii(identifierOf(name))),
    ...boundaries(GDS_LAYERS.topCopper, topCopperOf(layout)),
    ...boundaries(
      GDS_LAYERS.vias,
      layout.vias.map((via) => disc(via, via.drillMm)),
    ),
    ...boundaries(GDS_LAYERS.bottomCopper, layout.bottomCopper),
    ...boundaries(GDS_LAYERS.outline, [toPolygon(layout.outline)]),
    ...layout.ports.flatMap(({ number, xMm, yMm }) =>
      element(RECORD.text, GDS_LAYERS.ports, [
        record(RECORD.textType, shorts(0)),
        xy([[xMm, yMm]]),
        record(RECORD.string, ascii(`P${number}`)),
      ]),
    ),
    ...record(RECORD.endStructure),
    ...record(RECORD.endLibrary),
  ]);
}

/** GDSII's eight-byte real: a power of 16 in excess 64, then a 56-bit fraction. */
function excess64(value: number): number[] {
  const exponent = Math.floor(Math.log2(value) / 4) + 1;
  const fraction = BigInt(Math.round((value / 16 ** exponent) * 2 ** 56));
  return [exponent + 64, ...Array.from({ length: 7 }, (_, n) => Number((fraction >> BigInt(48 - 8 * n)) & 0xffn))];
}
