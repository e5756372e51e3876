import type { Fab } from '../../spec/board.js';
import type { Problem } from '../../support/errors.js';
import { formatLength, formatSize } from '../../support/format.js';
import { courtyardOf } from '../cell.js';
import { narrowestGapAtCorners } from '../gaps.js';
import {
  areaMm2,
  common,
  countPieces,
  loopsOf,
  offset,
  openingsOf,
  type Region,
  regionOf,
  without,
} from '../polygons.js';
import {
  boundsOf,
  centreOf,
  disc,
  enclosing,
  grow,
  heightOf,
  overlap,
  type Point,
  type Rectangle,
  type Via,
  widthOf,
} from '../shapes.js';
import { topMaskOf } from './layers.js';
import { chipsOf, type Layout, landsOf } from './layout.js';

/** A feature may be this much under its limit, which covers rounding to nanometres. */
const SLACK_MM = 1e-4;

/**
 * Checks the finished artwork against the fab's limits. It measures the polygons, not the dimensions behind them. Each
 * problem gives its cause; src/design/search/remedies.ts finds what would work.
 */
export function checkRules(layout: Layout, fab: Fab): Problem[] {
  const problems = checkSize(layout.outline, fab);
  const report = (field: string, at: Point | undefined, fault: string) => {
    if (at) problems.push({ field, message: `${fault} near (${formatLength(at[0])}, ${formatLength(at[1])})` });
  };
  const [signal, grounds, copper] = [layout.signal, layout.grounds, [...layout.signal, ...layout.grounds]].map(
    regionOf,
  );

  report('loading', locate(common(offset(signal, SLACK_MM), grounds)), 'signal copper is shorted to ground');
  report('arms', countPieces(signal) === 1 ? undefined : [0, 0], 'the ring is broken');
  // Each section encloses one opening. Any other is a loop, where an arm touches itself or its load.
  const openings = openingsOf(signal).sort((a, b) => areaMm2([b]) - areaMm2([a]));
  const sections = layout.cell.loads.length;
  report('arms', openings.length > sections ? middleOf(openings[sections]) : undefined, 'the arms are shorted');
  report('arms', openings.length < sections ? [0, 0] : undefined, 'a section has no opening');

  const trace = fab.minTraceMm / 2 - SLACK_MM;
  const thin = without(copper, offset(offset(copper, -trace), trace + SLACK_MM));
  report('fab.minTrace', locate(thin), `copper is narrower than ${formatLength(fab.minTraceMm)}`);

  const space = fab.minSpaceMm / 2 - SLACK_MM;
  const narrow = without(offset(offset(copper, space), -space - SLACK_MM), copper);
  // That finds slots. It passes over a corner that comes near a sloping edge, or near another corner.
  const pinched = narrowestGapAtCorners(copper, fab.minSpaceMm - 2 * SLACK_MM);
  report('fab.minSpace', locate(narrow) ?? pinched?.at, `a gap is narrower than ${formatLength(fab.minSpaceMm)}`);

  const { vias } = layout;
  const at = (via?: Via): Point | undefined => via && [via.x, via.y];
  const discs = (diameter: (via: Via) => number) =>
    regionOf(vias.map((via) => disc(via, diameter(via) - 2 * SLACK_MM)));
  report(
    'fab.viaDrill',
    at(vias.find(({ drillMm }) => drillMm < fab.viaDrillMm)),
    `a hole is under ${formatLength(fab.viaDrillMm)} across`,
  );

  const rings = discs(({ drillMm }) => drillMm + fab.viaPadMm - fab.viaDrillMm);
  const offPad = locate(without(rings, grounds)) ?? locate(without(rings, regionOf(layout.bottomCopper)));
  report('fab.viaPad', offPad, "a via's annular ring runs off its copper");

  const crowded = vias.find((a, i) =>
    vias
      .slice(0, i)
      .some((b) => Math.hypot(a.x - b.x, a.y - b.y) - (a.drillMm + b.drillMm) / 2 < fab.holeToHoleMm - SLACK_MM),
  );
  report('fab.holeToHole', at(crowded), `two holes are closer than ${formatLength(fab.holeToHoleMm)}`);

  const wicking = common(
    discs(({ drillMm }) => drillMm + 2 * fab.maskWebMm),
    regionOf(landsOf(layout).map(({ opening }) => opening)),
  );
  const untented = common(
    discs(({ drillMm }) => drillMm),
    regionOf(topMaskOf(layout)),
  );
  report(
    'fab.maskWeb',
    locate(wicking) ?? locate(untented),
    `a via is within ${formatLength(fab.maskWebMm)} of a land's opening in the mask, or is not covered, so solder would wick into it`,
  );
  const bridged = chipsOf(layout).find(({ signal, ground }) =>
    overlap(grow(signal.opening, fab.maskWebMm - SLACK_MM), ground.opening),
  );
  report('fab.maskWeb', bridged && centreOf(bridged.gap), "no web of mask fits between a part's two lands");

  // Edge-launch lands have to reach the edge.
  const launches = layout.connectors.map(({ area }) => grow(area, SLACK_MM));
  const inland = offset(regionOf([layout.outline]), SLACK_MM - fab.edgeClearanceMm);
  const allowed = regionOf([...loopsOf(inland), ...launches]);
  const nearEdge = without(regionOf([...layout.signal, ...layout.grounds, ...layout.bottomCopper]), allowed);
  report('fab.edgeClearance', locate(nearEdge), `copper is within ${formatLength(fab.edgeClearanceMm)} of the edge`);

  const courtyards = [
    ...chipsOf(layout).map(({ signal, ground }) => courtyardOf({ signal: signal.copper, ground: ground.copper })),
    ...layout.connectors.map(({ lands }) => enclosing(lands.map((land) => land.copper))),
  ].map((courtyard) => grow(courtyard, -SLACK_MM));
  const colliding = courtyards.find((a, i) => courtyards.slice(0, i).some((b) => overlap(a, b)));
  report('loading.package', colliding && centreOf(colliding), 'two parts would collide');
  return problems;
}

/** Whether a board fits a panel, either way round. */
export const fitsPanel = (outline: Rectangle, [a, b]: readonly [number, number]): boolean =>
  (widthOf(outline) <= a + SLACK_MM && heightOf(outline) <= b + SLACK_MM) ||
  (widthOf(outline) <= b + SLACK_MM && heightOf(outline) <= a + SLACK_MM);

function checkSize(outline: Rectangle, { maxSizeMm }: Fab): Problem[] {
  if (!maxSizeMm || fitsPanel(outline, maxSizeMm)) return [];
  const message = `the board is ${formatSize([widthOf(outline), heightOf(outline)])}, and the fab makes at most ${formatSize(maxSizeMm)}`;
  return [{ field: 'fab.maxSize', message }];
}

/** The middle of the first piece of a region, if it has one. */
function locate(region: Region): Point | undefined {
  const piece = region.find((path) => areaMm2([path]) > 1e-6);
  return piece && middleOf(piece);
}

const middleOf = (loop: Region[number]): Point => centreOf(boundsOf(loopsOf([loop])));
