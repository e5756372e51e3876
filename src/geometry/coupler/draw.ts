import type { Spec } from '../../spec/spec.js';
import { round } from '../../support/math/scalar.js';
import { inQuadrant } from '../artwork.js';
import type { Cell, PourRules } from '../cell.js';
import { pourRulesOf } from '../pour.js';
import { enclosing, rectangle } from '../shapes.js';
import type { Needs, NeedsAt } from './arms/arms.js';
import { armsOf } from './arms/index.js';
import { clearanceOf, halfHeightOf, junctionsOf } from './junctions.js';
import { loadOf } from './loading/index.js';
import type { Values } from './values.js';

/** How far the feeds run past the coupler, so that the ports see a plain line. A close pour confines the field sooner. */
const feedReachMm = ({ substrate: { heightMm: h } }: Spec, pour?: PourRules): number =>
  pour ? Math.max(pour.gapMm + pour.rimMm, Math.min(3 * h, h + 2 * pour.gapMm)) : 3 * h;

/** One quadrant of any coupler: its arms, a load on each junction, and the feed. */
export function drawCell(spec: Spec, d: Values): Cell {
  const { corner, copper: arms, spare, folds } = armsOf(spec).draw(d, needsAt(spec, d));
  const { x, y } = corner;
  const ring = d.middleWidthMm ? [...arms, rectangle(0, 0, d.middleWidthMm / 2, y + d.seriesWidthMm / 2)] : arms;
  const loads = junctionsOf(spec, d, corner).map((junction) => loadOf(spec).draw(junction, d));
  const mounts = loads.flatMap(({ mount }) => mount ?? []);
  const [loading, islands] = [loads.flatMap((load) => load.signal), mounts.map(({ island }) => island)].map((list) =>
    list.map(inQuadrant),
  );
  const reach = enclosing([...ring, ...loading, ...islands]);

  const pour = pourRulesOf(spec);
  const clear = Math.ceil((reach.x1 + feedReachMm(spec, pour)) * 1000) / 1000;
  // The mesh can feel the last bit, so a pinned length must give the very number that it was taken from.
  const port = { x: d.feedLengthMm ? round(x + d.feedLengthMm, 8) : clear, y, widthMm: d.feedWidthMm };
  const feed = rectangle(x - d.shuntWidthMm / 2, y - d.feedWidthMm / 2, port.x, y + d.feedWidthMm / 2);
  const signal = [...ring, feed, ...loading];
  return {
    copper: [...signal, ...islands],
    signal,
    vias: mounts.flatMap(({ vias }) => vias).filter((via) => via.x > 0),
    port,
    corner,
    ring: rectangle(0, 0, x + d.shuntWidthMm / 2, y + d.seriesWidthMm / 2),
    loads,
    extent: rectangle(-reach.x1, -reach.y1, reach.x1, reach.y1),
    spare,
    ...(folds && { folds }),
    ...(pour && { pour }),
  };
}

/** What the loads and the feed would ask of a ring with its corner at any point. */
export const needsAt =
  (spec: Spec, d: Values): NeedsAt =>
  (corner) =>
    needsOf(spec, d, corner);

function needsOf(spec: Spec, d: Values, corner: Cell['corner']): Needs {
  const junctions = junctionsOf(spec, d, corner);
  const [[junction], [load, middle]] = [junctions, junctions.map((each) => loadOf(spec).draw(each, d))];
  const half = clearanceOf(spec) / 2;
  const feedRoom = corner.x - d.shuntWidthMm / 2 - half;
  const inside = loadOf(spec).placement === 'inside';
  // With two sections the corner meets the middle arm and its load, not its own mirror image.
  const armReach = junction.neighbour ? junction.neighbour.armX + half : 0;
  const loadReach = middle && Number.isFinite(middle.room.x) ? -middle.room.x : 0;
  const within = inside ? enclosing([...load.signal, ...(load.mount ? [load.mount.island] : [])]) : undefined;
  return {
    x: [load.room.x - (inside ? armReach : loadReach), feedRoom - Math.max(armReach, loadReach)]
      .map((room) => corner.x - room)
      .reduce((a, b) => Math.max(a, b)),
    y: Math.max(corner.y - load.room.y, halfHeightOf(junction) + half),
    inside: within && { x: corner.x - within.x0, y: corner.y - within.y0 },
  };
}
