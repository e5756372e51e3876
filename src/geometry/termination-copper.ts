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

/** Printed parts that cancel the resistor's reactance: an open stub where that is inductive, or a narrow neck. */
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
  /** Those of `vias` that ground the resistor and carry its heat. The rest stitch a pour. */
  readonly ownVias: readonly Via[];
  readonly lands: { readonly signal: Rectangle; readonly gap: Rectangle; readonly ground: Rectangle };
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

/** Past these, a stub or a neck costs more room than it is worth. A neck makes up for lands that are large for the height. */
export function longestMatchOf(spec: Spec): Match {
  const [h, { padWidthMm }] = [spec.substrate.heightMm, RESISTOR_SIZES[resistorOf(spec).size]];
  return { stubMm: round(Math.max(3, 4 * h), 2), neckMm: round(padWidthMm * Math.min(2, padWidthMm / (6 * h)), 2) };
}

export const matchOf = ({ termination: { stubMm = 0, neckMm = 0 } = {} }: Spec): Match => ({ stubMm, neckMm });

/** The feed runs on, past a stub on its outer side and through any neck, to the resistor. That lies along it. */
export function drawTermination(spec: Spec, { port, pour }: LoadSite, match = matchOf(spec)): TerminationCopper {
  const { fab, substrate } = spec;
  const { gapMm, padLengthMm, padWidthMm, viaRows } = RESISTOR_SIZES[resistorOf(spec).size];
  const standOff = fab.maskExpansionMm + Math.max(DAM_MM, fab.maskWebMm) + fab.viaDrillMm / 2;
  const [viaY, inset] = [padWidthMm / 2 + standOff, fab.viaPadMm / 2];
  const pitch = leastViaPitchMm(fab);
  // A part that is wider than the ports' spacing moves outwards, to leave room for the line from port 1.
  const y = Math.max(port.y, viaY + inset + fab.minSpaceMm);
  const along = (x0: number, lengthMm: number, widthMm: number) =>
    rectangle(x0, y - widthMm / 2, x0 + lengthMm, y + widthMm / 2);

  const backX = pour ? Math.max(port.x, pour.endX - pour.rimMm) : port.x;
  const stubX = backX + (pour ? pour.rimMm + pour.gapMm : 0);
  const neckX = stubX + Math.max(0.5, fab.minTraceMm, round(substrate.heightMm, 2));
  const [low, high] = [port.y - port.widthMm / 2, port.y + port.widthMm / 2];
  const joinMm = Math.min(port.widthMm, padWidthMm);
  const neck = along(stubX, neckX + match.neckMm + padLengthMm - stubX, Math.max(fab.minTraceMm, joinMm / 3));
  const stub = rectangle(stubX, low, neckX, Math.max(high, y + joinMm / 2) + match.stubMm);
  const land = along(neckX + match.neckMm, padLengthMm, padWidthMm);
  const lands = {
    signal: land,
    gap: along(land.x1, gapMm, padWidthMm),
    ground: along(land.x1 + gapMm, padLengthMm, padWidthMm),
  };
  const signal = [rectangle(port.x, low, neckX, high), stub, neck, land];

  const via = (x: number, at: number): Via => ({ x: round(x, 6), y: round(at, 6), drillMm: fab.viaDrillMm });
  const sideX = lands.ground.x0 + inset;
  const firstX = Math.max(lands.ground.x1 + standOff, sideX + pitch);
  const across = linearSpace(y - viaY, y + viaY, 1 + Math.floor((2 * viaY) / pitch));
  const ownVias = [
    ...[y - viaY, y + viaY].map((at) => via(sideX, at)),
    ...Array.from({ length: viaRows }, (_, row) => across.map((at) => via(firstX + row * pitch, at))).flat(),
  ];
  const island = along(lands.ground.x0, firstX + (viaRows - 1) * pitch + inset - lands.ground.x0, 2 * (viaY + inset));
  if (!pour) {
    const extent = enclosing([...signal, island]);
    return { signal, grounds: [island], vias: ownVias, ownVias, lands, extent, opening: [] };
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
    ...{ signal, grounds, vias: [...ownVias, ...stitches], ownVias, lands },
    extent: enclosing([...signal, ...grounds]),
    opening: [rectangle(port.x, low - pour.gapMm, stubX, high + pour.gapMm), { ...box, x1: island.x0 }],
  };
}

/** The most that the load can reach beyond the end of a run, whatever its match. */
export function terminationLengthMm(spec: Spec, widthMm: number): number {
  const pour = pourRulesOf(spec);
  const neckMm = Math.max(matchOf(spec).neckMm, longestMatchOf(spec).neckMm);
  const site = { port: { x: 0, y: 0, widthMm }, pour: pour && { ...pour, endX: 0 } };
  return drawTermination(spec, site, { stubMm: 0, neckMm }).extent.x1;
}

/** What an open mask leaves bare of it, as it does of the coupler. */
export const bareAreasOf = ({ signal }: TerminationCopper): Rectangle[] =>
  signal.map((shape) => mirror(grow(shape, 0.15), LOAD_CORNER));

/** R1 on those lands, at port 4. */
export function placeResistor(spec: Spec, { lands }: TerminationCopper): Resistor {
  const part = resistorOf(spec);
  const { lengthMm, widthMm } = RESISTOR_SIZES[part.size];
  const [signal, ground] = (['signal', 'ground'] as const).map((net) => {
    const copper = mirror(lands[net], LOAD_CORNER);
    return { ref: 'R1', net, copper, opening: grow(copper, spec.fab.maskExpansionMm) };
  });
  const gap = mirror(lands.gap, LOAD_CORNER);
  return { ref: 'R1', ...part, gap, signal, ground, package: { name: part.size, lengthMm, widthMm }, ...matchOf(spec) };
}
