/** Two plain lines with the test board's launches. Their difference gives the laminate, and the shorter the launches. */
import { decimal } from '../format.js';
import type { Spec } from '../spec/spec.js';
import { microstrip } from '../substrate/microstrip.js';
import { upToTenth } from './border.js';
import { drawLaunch, launchLengthMm, planeUnder } from './launch.js';
import { type Layout, placeConnector } from './layout.js';
import { LEGEND_ROW_MM } from './legend.js';
import { maskSetbackMm, withDams } from './mask.js';
import { holeFree, loopsOf, regionOf } from './polygons.js';
import { centred, enclosing, grow, heightOf, mirror, mirrorPolygon, type Point } from './shapes.js';
import { strokeText } from './stroke-font.js';

/** Lengths are from edge to edge. */
export interface Coupon {
  readonly widthMm: number;
  readonly shortMm: number;
  readonly longMm: number;
}

/** Enough that 0.1 mm between one soldered connector and another is a small share, and no more than a cheap board holds. */
const DIFFERENCE_MM = { least: 30, most: 100 };

/** The lines differ by an odd number of quarter waves, where a pair of lines tells most. */
export function couponOf(spec: Spec, widthMm: number): Coupon {
  const quarterMm = microstrip(widthMm, spec.substrate, spec.frequencyHz).wavelengthMm / 4;
  const quarters = 2 * Math.max(0, Math.ceil((DIFFERENCE_MM.least / quarterMm - 1) / 2)) + 1;
  const shortMm = Math.ceil(2 * launchLengthMm(spec, widthMm) + Math.max(8, 6 * spec.substrate.heightMm));
  return { widthMm, shortMm, longMm: shortMm + Math.min(DIFFERENCE_MM.most, Math.round(5 * quarters * quarterMm) / 5) };
}

const ENDS: readonly Point[] = [
  [-1, 1],
  [1, 1],
];

/** The test board with both lines below it, in one piece. Each has its own planes, so they may be sawn apart. */
export function withCoupon(spec: Spec, board: Layout): Layout {
  const { shortMm, longMm } = couponOf(spec, board.cell.port.widthMm);
  return withLine(spec, withLine(spec, board, 'LINE', longMm), 'THRU', shortMm);
}

function withLine(spec: Spec, board: Layout, label: string, lengthMm: number): Layout {
  const { fab, substrate } = spec;
  const { widthMm } = board.cell.port;
  const launchAt = (y: number) => drawLaunch(spec, { x: lengthMm / 2, y }, widthMm);
  const field = widthMm / 2 + Math.max(3 * substrate.heightMm, maskSetbackMm(spec));
  const busy = Math.max(heightOf(enclosing(launchAt(0).grounds)) / 2, field);
  const half = upToTenth(busy + Math.max(LEGEND_ROW_MM, fab.edgeClearanceMm));
  const y = board.outline.y0 - half;
  const [launch, strip] = [launchAt(y), centred(0, y, lengthMm, 2 * half)];

  const line = centred(0, y, 2 * launch.startX, widthMm);
  const grounds = ENDS.flatMap((end) => launch.grounds.map((copper) => mirror(copper, end)));
  const connectors = ENDS.map((end, n) => placeConnector(spec, launch, end, board.connectors.length + n + 1));
  const opening = regionOf(substrate.mask === 'covered' ? [] : [grow(line, 0, maskSetbackMm(spec))]);
  const lands = connectors.flatMap((connector) => connector.lands);
  const [profile] = loopsOf(regionOf([board.profile ?? board.outline, strip]));
  return {
    ...board,
    signal: [...board.signal, ...holeFree(regionOf([line, ...ENDS.map((end) => mirrorPolygon(launch.trace, end))]))],
    grounds: [...board.grounds, ...grounds],
    bottomCopper: [
      ...board.bottomCopper,
      ...holeFree(planeUnder(regionOf([grow(strip, -fab.edgeClearanceMm)]), launch, ENDS)),
    ],
    vias: [...board.vias, ...ENDS.flatMap(([side]) => launch.vias.map((via) => ({ ...via, x: side * via.x })))],
    outline: enclosing([board.outline, strip]),
    profile,
    window: [...board.window, ...withDams(opening, spec, { lands, capacitors: [], grounds })],
    legend: [...board.legend, ...strokeText(`${label} ${decimal(lengthMm, 1)} MM`, 0, y + busy + LEGEND_ROW_MM / 2)],
    connectors: [...board.connectors, ...connectors],
  };
}
