import { holeFree, regionOf } from '../polygons.js';
import { centred, centreOf, disc, heightOf, type Polygon, type Rectangle, toPolygon, widthOf } from '../shapes.js';
import type { Chip } from './lands.js';
import { chipsOf, type Land, type Layout, landsOf } from './layout.js';

/** No two of these overlap. */
export const topCopperOf = ({ signal, grounds }: Layout): Polygon[] => [...signal, ...holeFree(regionOf(grounds))];

/** Every opening in the top mask. */
export const topMaskOf = (layout: Layout): Polygon[] => [
  ...layout.window,
  ...landsOf(layout).map(({ opening }) => toPolygon(opening)),
  ...layout.holes.map((hole) => disc(hole, hole.openingMm)),
];

/** The connectors' ground legs are soldered on both faces. */
export const bottomLandsOf = ({ connectors }: Layout): Land[] =>
  connectors.flatMap(({ lands }) => lands.filter(({ net }) => net === 'ground'));

/**
 * The paste's share of a land, along the part and across it. Too much paste floats a small part, and lifts one end. The
 * 0201's is that of KiCad's library; the 0402's is the usual tenth off each side's length.
 */
const PASTE_SHARES: Readonly<Record<string, readonly [number, number]>> = { '0201': [0.69, 0.9], '0402': [0.9, 0.9] };

/** The stencil's two openings for a chip, which are equal. */
export function pasteOf({ signal, ground, package: size }: Chip): Rectangle[] {
  const [along, across] = PASTE_SHARES[size.name] ?? [1, 1];
  const liesAlongX = Math.abs(signal.copper.x0 - ground.copper.x0) > Math.abs(signal.copper.y0 - ground.copper.y0);
  const [x, y] = liesAlongX ? [along, across] : [across, along];
  return [signal, ground].map(({ copper }) => centred(...centreOf(copper), x * widthOf(copper), y * heightOf(copper)));
}

/** Connectors are soldered by hand, so only the chips get paste. */
export const topPasteOf = (layout: Layout): Rectangle[] => chipsOf(layout).flatMap(pasteOf);
