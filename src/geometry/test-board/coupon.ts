/**
 * Two plain lines with the test board's launches. Their difference gives the laminate, and the shorter the launches. Each
 * is a U that opens on the left edge, one inside the other. So they fit the board's width, and their bends cancel.
 */

import type { Spec } from '../../spec/spec.js';
import { microstrip, widthFor } from '../../substrate/lines/microstrip.js';
import { leastBy, round } from '../../support/math/scalar.js';
import { upToTenth } from '../board/border.js';
import { type Layout, placeConnector } from '../board/layout.js';
import { LEGEND_ROW_MM } from '../board/legend.js';
import { maskSetbackMm, withDams } from '../board/mask.js';
import { strokeText, textWidth } from '../board/stroke-font.js';
import { holeFree, loopsOf, offset, regionOf, without } from '../polygons.js';
import {
  enclosing,
  grow,
  mirror,
  mirrorPolygon,
  mirrorVia,
  type Point,
  type Rectangle,
  rectangle,
  widthOf,
} from '../shapes.js';
import { drawLaunch, launchLengthMm, planeUnder } from './launch.js';
import { BENDS_SAVE_WIDTHS, notchMm, PITCH_MM } from './run.js';

/** Lengths are from edge to edge, less what the bends save. */
export interface Coupon {
  readonly widthMm: number;
  readonly shortMm: number;
  readonly longMm: number;
}

/** A longer difference tells little more, and costs board. */
const MOST_DIFFERENCE_MM = 100;

const LEFT: Point = [-1, 1];

/** The lines' width, the pitch of their connectors, and how far from the edge each line turns. */
function planOf(given: Spec, { cell, outline }: Layout) {
  const spec = { ...given, termination: undefined };
  const { substrate, frequencyHz, fab } = spec;
  // The lines are microstrip even beside a pour, whose narrow gaps would make them depend on the etch.
  const widthMm = cell.pour ? round(widthFor(spec.impedanceOhm, substrate, frequencyHz), 3) : cell.port.widthMm;
  const fieldMm = Math.max(3 * substrate.heightMm, 1);
  const pitchMm = Math.max(PITCH_MM, upToTenth(widthMm + 2 * fieldMm));
  const innerMm = upToTenth(launchLengthMm(spec, widthMm) + fieldMm + widthMm / 2);
  const differenceAt = (outerMm: number) => 2 * (outerMm - innerMm + pitchMm);
  const least = differenceAt(innerMm + widthMm + Math.max(2 * fieldMm, 4));
  const room = differenceAt(widthOf(outline) - widthMm / 2 - Math.max(fieldMm, fab.edgeClearanceMm));
  const most = Math.min(room, Math.max(least, MOST_DIFFERENCE_MM));
  // A pair of lines tells most where they differ by an odd number of quarter waves. Failing that, the nearer end serves.
  const quarterMm = microstrip(widthMm, substrate, frequencyHz).wavelengthMm / 4;
  const oddMm = (2 * Math.max(0, Math.ceil((least / quarterMm - 1) / 2)) + 1) * quarterMm;
  const fromOdd = (mm: number) => Math.abs(((mm / quarterMm) % 2) - 1);
  const differenceMm = oddMm <= most ? oddMm : leastBy([most, Math.min(least, most)], fromOdd);
  return { spec, widthMm, fieldMm, pitchMm, innerMm, outerMm: round(innerMm + differenceMm / 2 - pitchMm, 1) };
}

export function couponOf(spec: Spec, board: Layout): Coupon {
  const { widthMm, pitchMm, innerMm, outerMm } = planOf(spec, board);
  const lengthOf = (depthMm: number, spanMm: number) =>
    round(2 * depthMm + spanMm - round(BENDS_SAVE_WIDTHS * widthMm, 1), 1);
  return { widthMm, shortMm: lengthOf(innerMm, pitchMm), longMm: lengthOf(outerMm, 3 * pitchMm) };
}

/** The test board with both lines below it, as one rectangle. They have planes of their own, so they may be sawn off. */
export function withCoupon(given: Spec, board: Layout): Layout {
  const { spec, widthMm, fieldMm, pitchMm, innerMm, outerMm } = planOf(given, board);
  const { x0: left, x1: right, y0: top } = board.outline;
  const [half, setback, { fab, substrate }] = [widthMm / 2, maskSetbackMm(spec), spec];
  const launchAt = (y: number) => drawLaunch(spec, { x: right, y }, widthMm);
  const marginMm = upToTenth(Math.max(enclosing(launchAt(0).grounds).y1, half + fieldMm));
  const ys = [0, 1, 2, 3].map((row) => top - marginMm - row * pitchMm);
  const strip = rectangle(left, round(ys[3] - marginMm - upToTenth(fab.edgeClearanceMm), 1), right, top);
  const launches = ys.map(launchAt);
  const startX = -launches[0].startX;

  const notch = notchMm(widthMm, pitchMm, fab);
  const lineOf = (high: number, low: number, depthMm: number): Rectangle[] => [
    ...[high, low].map((y) => rectangle(startX, y - half, left + depthMm + half - notch, y + half)),
    rectangle(left + depthMm - half, low - half + notch, left + depthMm + half, high + half - notch),
  ];
  const lines = [...lineOf(ys[0], ys[3], outerMm), ...lineOf(ys[1], ys[2], innerMm)];
  const grounds = launches.flatMap((launch) => launch.grounds.map((copper) => mirror(copper, LEFT)));
  const connectors = launches.map((launch, n) => placeConnector(spec, launch, LEFT, board.connectors.length + n + 1));
  const opening = without(
    offset(regionOf(substrate.mask === 'covered' ? [] : lines), setback),
    regionOf([{ ...strip, x1: startX }]),
  );
  const plane = launches.reduce(
    (region, launch) => planeUnder(region, launch, [LEFT]),
    regionOf([grow(strip, -fab.edgeClearanceMm)]),
  );
  const label = (text: string, x: number, y: number) => strokeText(text, x + textWidth(text) / 2, y);
  const traces = launches.map(({ trace }) => mirrorPolygon(trace, LEFT));
  return {
    ...board,
    signal: [...board.signal, ...loopsOf(regionOf([...lines, ...traces]))],
    grounds: [...board.grounds, ...grounds],
    bottomCopper: [...board.bottomCopper, ...holeFree(plane)],
    vias: [...board.vias, ...launches.flatMap(({ vias }) => vias.map((via) => mirrorVia(via, LEFT)))],
    outline: enclosing([board.outline, strip]),
    window: [
      ...board.window,
      ...withDams(opening, spec, { lands: connectors.flatMap(({ lands }) => lands), chips: [], grounds }),
    ],
    legend: [
      ...board.legend,
      ...label('LINE', startX + 0.4, ys[0] - half - setback - LEGEND_ROW_MM / 2),
      ...label('THRU', left + 0.6, (ys[1] + ys[2]) / 2),
    ],
    connectors: [...board.connectors, ...connectors],
  };
}
