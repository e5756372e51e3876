import type { Cell } from '../geometry/cell.js';
import { enclosing, rectangle } from '../geometry/shapes.js';
import type { Spec } from '../spec/spec.js';
import { armsOf } from './arms/index.js';
import { clearanceOf, halfHeightOf, junctionsOf } from './junctions.js';
import { loadOf } from './loads/index.js';
import type { Values } from './values.js';

/** Feeds run this many substrate heights past the coupler, so that the ports see a plain line. */
const FEED_HEIGHTS = 3;

/** One quadrant of any coupler: its arms, a load on each junction, and the feed. */
export function drawCell(spec: Spec, d: Values): Cell {
  const { corner, copper: ring, spareMm } = armsOf(spec).draw(d);
  const { x, y } = corner;
  const junctions = junctionsOf(spec, d, corner);
  const loads = junctions.map((junction) => loadOf(spec).draw(junction, d));
  const mounts = loads.flatMap(({ mount }) => mount ?? []);
  const [loading, islands] = [loads.flatMap((load) => load.signal), mounts.map(({ island }) => island)];
  const reach = enclosing([...ring, ...loading, ...islands]);

  const clear = Math.ceil((reach.x1 + FEED_HEIGHTS * spec.substrate.heightMm) * 1000) / 1000;
  const port = { x: d.feedLengthMm ? x + d.feedLengthMm : clear, y, widthMm: d.feedWidthMm };
  const feed = rectangle(x - d.shuntWidthMm / 2, y - d.feedWidthMm / 2, port.x, y + d.feedWidthMm / 2);
  const signal = [...ring, feed, ...loading];
  const half = clearanceOf(spec) / 2;
  const [{ room }] = loads;
  return {
    copper: [...signal, ...islands],
    signal,
    vias: mounts.flatMap(({ vias }) => vias),
    port,
    corner,
    loads,
    extent: rectangle(-reach.x1, -reach.y1, reach.x1, reach.y1),
    spareMm: spareMm({
      x: Math.min(room.x, feed.x0 - half),
      y: Math.min(room.y, y - halfHeightOf(junctions[0]) - half),
    }),
    gap: mounts[0]?.gap,
    lands: mounts[0],
  };
}
