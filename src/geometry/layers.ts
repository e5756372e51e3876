import { type Land, type Layout, landsOf } from './layout.js';
import { disc, enclosing, heightOf, type Polygon, type Rectangle, rectangle, toPolygon } from './shapes.js';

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

/** Each connector's launch, out to the edge: the only places where copper may come within the fab's clearance of it. */
export function launchAreasOf({ launch, connectors }: Layout): Rectangle[] {
  if (!launch) return [];
  const [lengthMm, half] = [launch.edge.x - launch.startX, heightOf(enclosing(launch.grounds)) / 2];
  return connectors.map(({ at: [x, y] }) => rectangle(x - Math.sign(x) * lengthMm, y - half, x, y + half));
}
