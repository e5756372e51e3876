/** The rim of a ground pour: grounded top copper at one gap from the coupler and its feeds, stitched to the plane. */

import { type Fab, leastViaPitchMm } from '../spec/board.js';
import type { Spec } from '../spec/spec.js';
import { LIGHT_SPEED_MM_S, round } from '../support/math/scalar.js';
import { type Cell, mountsOf, type PourRules, type Run } from './cell.js';
import { bridgesBetween, contains, grow, type Point, type Rectangle, rectangle, type Via } from './shapes.js';
import { viaStandOffMm } from './test-board/launch-match.js';

/** A level part of the upper outline of some rectangles. */
interface Step {
  readonly x0: number;
  readonly x1: number;
  readonly y: number;
}

/** Nearer than this, two lengths differ only by rounding. */
const SAME_MM = 1e-7;

/** From x = 0 to `endX`, all of which the shapes must span. */
function skylineOf(shapes: readonly Rectangle[], endX: number): Step[] {
  const inside = shapes.flatMap(({ x0, x1 }) => [x0, x1]).filter((x) => x > 0 && x < endX);
  const lines = [0, ...inside.sort((a, b) => a - b), endX].filter((x, n, all) => n === 0 || x - all[n - 1] > SAME_MM);
  return joined(
    lines.slice(1).map((x1, n) => {
      const middle = (lines[n] + x1) / 2;
      const over = shapes.filter((shape) => shape.x0 < middle && shape.x1 > middle);
      return { x0: lines[n], x1, y: Math.max(...over.map(({ y1 }) => y1)) };
    }),
  );
}

function joined(steps: readonly Step[]): Step[] {
  const kept: Step[] = [];
  for (const step of steps) {
    const last = kept.at(-1);
    if (last && Math.abs(last.y - step.y) < SAME_MM) kept[kept.length - 1] = { ...last, x1: step.x1 };
    else kept.push(step);
  }
  return kept;
}

/** With every dip that is narrower than `widthMm` filled. Either end counts as a wall. */
function withoutPockets(steps: readonly Step[], widthMm: number): readonly Step[] {
  const brimOf = (n: number) => Math.min(steps[n - 1]?.y ?? Infinity, steps[n + 1]?.y ?? Infinity);
  const pocket = steps.findIndex(({ x0, x1, y }, n) => x1 - x0 < widthMm && y < brimOf(n));
  if (pocket < 0 || steps.length === 1) return steps;
  return withoutPockets(joined(steps.with(pocket, { ...steps[pocket], y: brimOf(pocket) })), widthMm);
}

/** The first quadrant's. */
export interface Pour {
  readonly copper: readonly Rectangle[];
  readonly vias: readonly Via[];
  /** What the rim surrounds: the coupler, and a channel along each feed. No other top copper may lie there. */
  readonly opening: readonly Rectangle[];
}

export function pourRulesOf({ pourGapMm: gapMm, fab, substrate, frequencyHz }: Spec): PourRules | undefined {
  if (gapMm === undefined) return undefined;
  const wavelengthMm = LIGHT_SPEED_MM_S / frequencyHz / Math.sqrt(substrate.permittivity);
  const leastPitchMm = leastViaPitchMm(fab);
  return {
    gapMm,
    rimMm: Math.max(leastPitchMm, fab.minTraceMm, round(substrate.heightMm, 3)),
    // The usual twentieth of a wavelength, and closer where that would be over 3 mm.
    pitchMm: Math.max(leastPitchMm, Math.min(wavelengthMm / 20, Math.max(3, wavelengthMm / 100))),
    leastPitchMm,
    overhangMm: round(1.5 * substrate.heightMm, 3),
    fab,
  };
}

/**
 * One rim runs along the outside of the series arm, round the loads and out along the feed; the other lies between the
 * two feeds. With a run they end where its launch begins. Without, they pass the port, so that it lies on a plain line.
 */
export function drawPour(cell: Cell, run?: Run): Pour | undefined {
  const { pour: rules, port, ring } = cell;
  if (!rules) return undefined;
  const { gapMm, rimMm, leastPitchMm, fab } = rules;
  const stitchedX = run?.port.x ?? Math.max(port.x, cell.extent.x1 + gapMm + rimMm);
  const endX = run ? stitchedX : Math.max(stitchedX, port.x + rules.overhangMm);
  const feed = rectangle(
    2 * cell.corner.x - ring.x1,
    port.y - port.widthMm / 2,
    run?.step?.x0 ?? endX,
    port.y + port.widthMm / 2,
  );
  const lines = run?.step ? [feed, run.step, { ...run.step, y0: run.step.y1 - port.widthMm, x1: endX }] : [feed];
  const cleared = (shapes: readonly Rectangle[]) => shapes.map((shape) => grow(shape, gapMm));

  // No copper may come under a capacitor, between its lands.
  const underParts = mountsOf(cell).map(({ gap }) => grow(gap, gapMm, 0));
  const signal = cleared([ring, ...lines, ...cell.loads.flatMap((load) => load.signal)]);
  const outer = withoutPockets(skylineOf([...signal, ...underParts], endX), rimMm);
  // The inner rim is the outer one upside down. It starts where there is room for its vias and their mirror images.
  const floors = skylineOf(cleared([ring, ...lines]).map(upsideDown), endX);
  const first = floors.findIndex(({ x0, y }) => -y >= leastPitchMm && x0 <= stitchedX - rimMm + 1e-6);
  const inner = first < 0 ? [] : [{ x0: 0, x1: floors[first].x0, y: 0 }, ...floors.slice(first)];

  const islands = mountsOf(cell).flatMap(({ island }) => (island.y0 > cell.corner.y ? [island] : []));
  const straps = islands.map((island) => {
    const over = outer.filter(({ x0, x1 }) => x0 < island.x1 && x1 > island.x0);
    return { ...island, y1: Math.max(island.y1, ...over.map(({ y }) => y + rimMm)) };
  });
  const pieces = [...rimAlong(outer, rimMm), ...rimAlong(inner, rimMm).map(upsideDown), ...straps];
  const copper = pieces.map((piece) => ({ ...piece, x1: Math.min(piece.x1, endX) }));

  const inset = fab.viaPadMm / 2;
  // The last vias lie within the reference plane, so that the response does not hang on what is beyond it. A launch's
  // lands may start right there.
  const lastX = stitchedX - Math.max(inset, run ? viaStandOffMm(fab) : 0);
  const innerPath = pathAlong(inner, inset, lastX)
    .slice(1)
    .map(([x, y]): Point => [x, Math.max(0, -y)]);
  const sites = [pathAlong(outer, inset, lastX), innerPath].flatMap((path) => sitesAlong(path, rules.pitchMm));
  return {
    copper: withoutSlits(copper, fab),
    vias: spacedOut(sites, islands, rules),
    opening: outer.flatMap(({ x0, x1, y }) =>
      (inner.length > 0 ? inner : [{ x0, x1, y: 0 }])
        .filter((floor) => floor.x0 < x1 && floor.x1 > x0)
        .map((floor) => rectangle(Math.max(x0, floor.x0), Math.abs(floor.y), Math.min(x1, floor.x1), y)),
    ),
  };
}

const upsideDown = ({ x0, y0, x1, y1 }: Rectangle): Rectangle => ({ x0, y0: -y1, x1, y1: -y0 });

/** A strip on top of each step, and one beside each rise or fall. */
const rimAlong = (steps: readonly Step[], rimMm: number): Rectangle[] =>
  steps.flatMap(({ x0, x1, y }, n) => {
    const [top, next] = [rectangle(x0, y, x1, y + rimMm), steps[n + 1]];
    if (!next) return [top];
    return [top, rectangle(x1, Math.min(y, next.y), x1 + (next.y < y ? rimMm : -rimMm), Math.max(y, next.y) + rimMm)];
  });

/** What lies in the first quadrant, and copper in each space that is too narrow to etch, those at the mirror planes too. */
export function withoutSlits(pieces: readonly Rectangle[], { minSpaceMm: spaceMm, minTraceMm }: Fab): Rectangle[] {
  const toPlane = (mm: number) => (mm < spaceMm / 2 ? 0 : mm);
  const kept = pieces
    .map(({ x0, y0, x1, y1 }) => ({ x0: toPlane(x0), y0: toPlane(y0), x1, y1 }))
    .filter(({ x0, y0, x1, y1 }) => x1 > x0 && y1 > Math.max(y0, minTraceMm / 2));
  return [...kept, ...bridgesBetween(kept, (from, to) => to > from && to - from < spaceMm)];
}

/** The corners of a line that keeps `insetMm` above and beside the steps. */
function pathAlong(steps: readonly Step[], insetMm: number, lastX: number): Point[] {
  const grown = steps.map(({ x0, x1, y }) => grow(rectangle(x0, y, x1, y), insetMm));
  return skylineOf(grown, steps.length > 0 ? lastX : 0).flatMap(({ x0, x1, y }): Point[] => [
    [x0, y],
    [x1, y],
  ]);
}

/** The corners of a path from its far end, then even steps between them. It starts on a mirror plane, between two steps. */
function sitesAlong(path: readonly Point[], pitchMm: number): Point[] {
  const between = path.slice(1).flatMap(([x, y], n) => {
    const [dx, dy] = [path[n][0] - x, path[n][1] - y];
    const needed = Math.hypot(dx, dy) / pitchMm;
    const steps = n === 0 ? Math.ceil(needed - 0.5) + 0.5 : Math.ceil(needed);
    return Array.from({ length: Math.max(0, Math.ceil(steps) - 1) }, (_, k): Point => {
      const share = (k + 1) / steps;
      return [x + share * dx, y + share * dy];
    });
  });
  return [...path.slice(1).reverse(), ...between];
}

/** A via on each site that is clear of the earlier ones, of its own mirror images, and of the capacitors' own vias. */
function spacedOut(sites: readonly Point[], islands: readonly Rectangle[], rules: PourRules): Via[] {
  const { pitchMm, leastPitchMm, fab } = rules;
  const apartMm = Math.max(pitchMm / 3, leastPitchMm) - 1e-3;
  const vias: Via[] = [];
  for (const [x, y] of sites.map((site) => site.map((mm) => round(mm, 6)))) {
    const isCrowded =
      2 * Math.min(x, y) < leastPitchMm - 1e-3 ||
      vias.some((via) => Math.hypot(via.x - x, via.y - y) < apartMm) ||
      islands.some((island) => contains(grow(island, leastPitchMm - fab.viaPadMm / 2), x, y));
    if (!isCrowded) vias.push({ x, y, drillMm: fab.viaDrillMm });
  }
  return vias;
}
