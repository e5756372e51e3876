/** The copper of the load on port 4. It is drawn in the first quadrant, beyond a reference plane, and then mirrored. */

import { RESISTOR_SIZES } from '../parts/resistors/catalogue.js';
import { resistorOf } from '../parts/resistors/choice.js';
import { leastViaPitchMm } from '../spec/board.js';
import type { Spec } from '../spec/spec.js';
import { linearSpace, round } from '../support/math/scalar.js';
import type { Resistor } from './board/lands.js';
import type { Cell, PourRules, Run } from './cell.js';
import { drawPour, pourRulesOf } from './pour.js';
import { CORNERS, enclosing, grow, mirror, type Rectangle, rectangle, type Via } from './shapes.js';

/** Printed parts that cancel the resistor's reactance: an open stub, and a narrow neck between that and the lands. */
export interface Match {
  readonly stubMm: number;
  readonly neckMm: number;
}

/** Where a line meets the load. */
export interface LoadSite {
  readonly port: Cell['port'];
  /** With a pour: its rules, and where its rim ends. */
  readonly pour?: PourRules & { readonly endX: number };
}

export interface TerminationCopper {
  readonly signal: readonly Rectangle[];
  readonly grounds: readonly Rectangle[];
  readonly vias: readonly Via[];
  /** Those of `vias` that ground the resistors and carry their heat. The rest stitch a pour. */
  readonly ownVias: readonly Via[];
  /** For each resistor. */
  readonly lands: readonly { readonly signal: Rectangle; readonly gap: Rectangle; readonly ground: Rectangle }[];
  /** Among `signal`. With no match, the stub is only a piece of the line, and the neck lies within the lands. */
  readonly stub: Rectangle;
  readonly neck: Rectangle;
  /** The box of all of it. */
  readonly extent: Rectangle;
  /** With a pour: what that surrounds. */
  readonly opening: readonly Rectangle[];
}

/** At the coupler's port, or at the end of a test board's run. */
export function loadSiteOf(cell: Cell, run?: Run): LoadSite {
  const rim = drawPour(cell, run);
  return { port: (run ?? cell).port, pour: rim && cell.pour && { ...cell.pour, endX: enclosing(rim.copper).x1 } };
}

export const LOAD_CORNER = CORNERS[3];

/** Mask between a land and a via: enough that it survives the usual error in the mask's position. */
const DAM_MM = 0.25;

/** Between neighbouring resistors' lands, where the mask allows: room for their courtyards and for an iron. */
const BETWEEN_MM = 0.3;

/** The resistors lie side by side: each one's distance from the row's middle, and the width of all their lands. */
function rowOf(spec: Spec) {
  const [{ size, count }, { fab }] = [resistorOf(spec), spec];
  const { padWidthMm } = RESISTOR_SIZES[size];
  const spanMm = (count - 1) * (padWidthMm + Math.max(BETWEEN_MM, 2 * fab.maskExpansionMm + fab.maskWebMm));
  return { offsetsMm: linearSpace(-spanMm / 2, spanMm / 2, count), widthMm: spanMm + padWidthMm };
}

/** The neck that a test board always has room for. A neck makes up for lands that are large for the height. */
function usualNeckMm(spec: Spec): number {
  const [h, { padWidthMm }] = [spec.substrate.heightMm, RESISTOR_SIZES[resistorOf(spec).size]];
  return round(padWidthMm * Math.min(2, padWidthMm / (6 * h)), 2);
}

export const matchOf = ({ termination: { stubMm = 0, neckMm = 0 } = {} }: Spec): Match => ({ stubMm, neckMm });

/** The feed runs on, past a stub on its outer side and through any neck, to the resistors. They lie along it. */
export function drawTermination(spec: Spec, { port, pour }: LoadSite, match = matchOf(spec)): TerminationCopper {
  const { fab, substrate } = spec;
  const { gapMm, padLengthMm, padWidthMm, viaRows } = RESISTOR_SIZES[resistorOf(spec).size];
  const row = rowOf(spec);
  const standOff = fab.maskExpansionMm + Math.max(DAM_MM, fab.maskWebMm) + fab.viaDrillMm / 2;
  const [viaY, inset] = [row.widthMm / 2 + standOff, fab.viaPadMm / 2];
  const pitch = leastViaPitchMm(fab);
  // A part that is wider than the ports' spacing moves outwards, to leave room for the line from port 1.
  const y = Math.max(port.y, viaY + inset + fab.minSpaceMm);
  const along = (x0: number, lengthMm: number, widthMm: number) =>
    rectangle(x0, y - widthMm / 2, x0 + lengthMm, y + widthMm / 2);

  const backX = pour ? Math.max(port.x, pour.endX - pour.rimMm) : port.x;
  const stubX = backX + (pour ? pour.rimMm + pour.gapMm : 0);
  const neckX = stubX + Math.max(0.5, fab.minTraceMm, round(substrate.heightMm, 2));
  const [low, high] = [port.y - port.widthMm / 2, port.y + port.widthMm / 2];
  const joinMm = Math.min(port.widthMm, row.widthMm);
  const neck = along(stubX, neckX + match.neckMm + padLengthMm - stubX, Math.max(fab.minTraceMm, joinMm / 3));
  const stub = rectangle(stubX, low, neckX, Math.max(high, y + joinMm / 2) + match.stubMm);
  const land = along(neckX + match.neckMm, padLengthMm, row.widthMm);
  const groundLand = along(land.x1 + gapMm, padLengthMm, row.widthMm);
  const lands = row.offsetsMm.map((offsetMm) => {
    const [y0, y1] = [y + offsetMm - padWidthMm / 2, y + offsetMm + padWidthMm / 2];
    const gap = rectangle(land.x1, y0, groundLand.x0, y1);
    return { signal: { ...land, y0, y1 }, gap, ground: { ...groundLand, y0, y1 } };
  });
  const signal = [rectangle(port.x, low, neckX, high), stub, neck, land];

  const via = (x: number, at: number): Via => ({ x: round(x, 6), y: round(at, 6), drillMm: fab.viaDrillMm });
  const sideX = groundLand.x0 + inset;
  const firstX = Math.max(groundLand.x1 + standOff, sideX + pitch);
  const across = linearSpace(y - viaY, y + viaY, 1 + Math.floor((2 * viaY) / pitch));
  const ownVias = [
    ...[y - viaY, y + viaY].map((at) => via(sideX, at)),
    ...Array.from({ length: viaRows }, (_, n) => across.map((at) => via(firstX + n * pitch, at))).flat(),
  ];
  const island = along(groundLand.x0, firstX + (viaRows - 1) * pitch + inset - groundLand.x0, 2 * (viaY + inset));
  if (!pour) {
    const extent = enclosing([...signal, island]);
    return { signal, grounds: [island], vias: ownVias, ownVias, lands, stub, neck, extent, opening: [] };
  }

  // The rim steps out round the stub and the resistor, and closes through the ground land. Its inner side needs room.
  const box = grow(enclosing([stub, land]), pour.gapMm);
  const sides = [
    { line: high + pour.gapMm, near: box.y1, far: Math.max(island.y1, box.y1 + pour.rimMm), viaY: box.y1 + inset },
    {
      line: low - pour.gapMm,
      near: box.y0,
      far: Math.max(fab.minSpaceMm, Math.min(island.y0, box.y0 - pour.rimMm)),
      viaY: box.y0 - inset,
    },
  ].filter(({ near }) => near >= pitch + fab.minSpaceMm);
  const grounds = [
    island,
    ...sides.flatMap(({ line, near, far }) => [
      rectangle(backX, line, box.x0, far),
      rectangle(backX, near, island.x1, far),
      rectangle(island.x0, y, island.x1, far),
    ]),
  ];
  const [fromX, toX] = [box.x0 + pitch - inset, island.x1 - inset];
  const stitches = sides
    .flatMap((side) =>
      linearSpace(fromX, toX, 1 + Math.ceil((toX - fromX) / Math.max(pour.pitchMm, 2 * pitch))).map((x) =>
        via(x, side.viaY),
      ),
    )
    .filter((stitch) => ownVias.every((own) => Math.hypot(own.x - stitch.x, own.y - stitch.y) >= pitch));
  return {
    ...{ signal, grounds, vias: [...ownVias, ...stitches], ownVias, lands, stub, neck },
    extent: enclosing([...signal, ...grounds]),
    opening: [rectangle(port.x, low - pour.gapMm, stubX, high + pour.gapMm), { ...box, x1: island.x0 }],
  };
}

/** The room that the load is given beyond the end of a run. */
export function terminationLengthMm(spec: Spec, widthMm: number): number {
  const pour = pourRulesOf(spec);
  const neckMm = Math.max(matchOf(spec).neckMm, usualNeckMm(spec));
  const site = { port: { x: 0, y: 0, widthMm }, pour: pour && { ...pour, endX: 0 } };
  return drawTermination(spec, site, { stubMm: 0, neckMm }).extent.x1;
}

/** What an open mask leaves bare of it, as it does of the coupler. */
export const bareAreasOf = ({ signal }: TerminationCopper): Rectangle[] =>
  signal.map((shape) => mirror(grow(shape, 0.15), LOAD_CORNER));

/** The resistors on those lands, at port 4. */
export function placeResistors(spec: Spec, { lands }: TerminationCopper): Resistor[] {
  const { count: _, ...part } = resistorOf(spec);
  const { lengthMm, widthMm } = RESISTOR_SIZES[part.size];
  return lands.map((own, index) => {
    const ref = `R${index + 1}`;
    const [signal, ground] = (['signal', 'ground'] as const).map((net) => {
      const copper = mirror(own[net], LOAD_CORNER);
      return { ref, net, copper, opening: grow(copper, spec.fab.maskExpansionMm) };
    });
    const gap = mirror(own.gap, LOAD_CORNER);
    return { ref, ...part, gap, signal, ground, package: { name: part.size, lengthMm, widthMm }, ...matchOf(spec) };
  });
}
