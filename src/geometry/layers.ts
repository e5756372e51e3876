import { type Land, type Layout, landsOf } from './layout.js';
import { disc, type Polygon, toPolygon } from './shapes.js';

export const topCopperOf = ({ signal, grounds }: Layout): Polygon[] => [...signal, ...grounds.map(toPolygon)];

/** Every opening in the top mask. */
export const topMaskOf = (layout: Layout): Polygon[] => [
  ...layout.window,
  ...landsOf(layout).map(({ opening }) => toPolygon(opening)),
  ...layout.holes.map((hole) => disc(hole, hole.openingMm)),
];

/** The connectors' ground legs are soldered on both faces. */
export const bottomLandsOf = ({ connectors }: Layout): Land[] =>
  connectors.flatMap(({ lands }) => lands.filter(({ net }) => net === 'ground'));

/** Connectors are soldered by hand, so only the capacitors get paste. */
export const pastedLandsOf = ({ capacitors }: Layout): Land[] => landsOf({ capacitors, connectors: [] });
