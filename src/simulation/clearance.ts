/** How near other metal may come to a coupler, by the field solver, and so what it takes from a board. */

import { type Artwork, artworkOf } from '../geometry/artwork.js';
import { MASK_OVERLAP_MM, maskSetbackMm } from '../geometry/board/mask.js';
import { type Cell, mountsOf } from '../geometry/cell.js';
import { drawPour, pourRulesOf } from '../geometry/pour.js';
import { centred, enclosing, grow, mirror, type Rectangle } from '../geometry/shapes.js';
import type { TerminationCopper } from '../geometry/termination-copper.js';
import { drawTermination, LOAD_CORNER, loadSiteOf } from '../geometry/termination-copper.js';
import { RESISTOR_SIZES } from '../parts/resistors/catalogue.js';
import { resistorOf } from '../parts/resistors/choice.js';
import { PACKAGES } from '../spec/presets/packages.js';
import type { Spec } from '../spec/spec.js';
import { mediumOf } from '../substrate/medium.js';
import { attempt, DesignError } from '../support/errors.js';
import { remember } from '../support/math/remember.js';
import { clamp } from '../support/math/scalar.js';
import { distanceBetween, inStepWith, type Response } from '../synthesis/response.js';
import { COARSE } from './field/problem.js';
import { solveField } from './field/solve.js';
import { closeNetwork, partsOn } from './models/models.js';

/** Metal matters once it changes an S-parameter by this much, which is −40 dB. */
export const NOTICEABLE_CHANGE = 0.01;

/** In substrate heights: the most that the solver usually finds. The search for the real distance starts here. */
const USUAL_HEIGHTS = { folded: 1.5, straight: 3, lid: 6 };

const usualClearanceMm = ({ substrate }: Spec, { folds }: Cell): number =>
  USUAL_HEIGHTS[folds ? 'folded' : 'straight'] * substrate.heightMm;

/** How near grounded top copper may come to the box of the coupler, and to its feeds. With a pour, its gap. */
export const copperClearanceMm = (spec: Spec, cell: Cell): number => spec.pourGapMm ?? solvedClearanceMm(spec, cell);

const solvedClearanceMm = remember((spec: Spec, cell: Cell): number => {
  const [bare, ring] = [artworkOf(cell), { ...cell.extent, x0: 0, y0: 0 }];
  return distanceThatMatters(spec, cell, usualClearanceMm(spec, cell), spec.fab.minSpaceMm, (pourGapMm) => {
    const rim = drawPour({ ...cell, ring, loads: [], pour: pourRulesOf({ ...spec, pourGapMm }) });
    const [copper, vias] = [
      [...bare.copper, ...(rim?.copper ?? [])],
      [...bare.vias, ...(rim?.vias ?? [])],
    ];
    return responseOf(spec, cell, { ...bare, copper, vias });
  });
}, 16);

/** How near to the laminate a grounded cover may come, for a design that was tuned without one. */
export const lidClearanceMm = remember((spec: Spec, cell: Cell): number => {
  const partsMm = [
    ...mountsOf(cell).map((mount) => PACKAGES[mount.package].bodyHeightMm),
    ...(spec.termination ? [RESISTOR_SIZES[resistorOf(spec).size].heightMm] : []),
  ];
  const [usualMm, leastMm] = [
    USUAL_HEIGHTS.lid * spec.substrate.heightMm,
    Math.max(0.5, ...partsMm.map((mm) => 2 * mm)),
  ];
  return distanceThatMatters(spec, cell, usualMm, leastMm, (lidHeightMm) =>
    responseOf({ ...spec, lidHeightMm }, cell, artworkOf(cell)),
  );
}, 16);

/** The box that no other top copper may enter: the KiCad keep-out, or the pour's opening. Both reach the reference planes. */
export function keepOutOf(spec: Spec, cell: Cell, clearanceMm = copperClearanceMm(spec, cell)): Rectangle {
  const [{ extent, port }, pour] = [cell, drawPour(cell)];
  if (pour) return centred(0, 0, 2 * port.x, 2 * enclosing([extent, ...pour.opening]).y1);
  const mm = Math.max(clearanceMm, spec.substrate.mask === 'covered' ? 0 : maskSetbackMm(spec) + MASK_OVERLAP_MM);
  return centred(0, 0, 2 * Math.max(port.x, extent.x1 + mm), 2 * (enclosing(cell.copper).y1 + mm));
}

/** What the load on port 4 keeps clear, in the first quadrant. It stops short of the track from port 1. */
export function roomAround({ substrate }: Spec, cell: Cell, { extent }: TerminationCopper): Rectangle {
  const room = grow(extent, cell.pour ? 0 : Math.max(substrate.heightMm, MASK_OVERLAP_MM));
  return { ...room, x0: cell.extent.x1, y0: Math.max(0, room.y0) };
}

/** What the coupler takes from a board: the box round its keep-out, and round that of any load. */
export function footprintOf(spec: Spec, cell: Cell, clearanceMm?: number): Rectangle {
  const load = spec.termination && roomAround(spec, cell, drawTermination(spec, loadSiteOf(cell)));
  return enclosing([keepOutOf(spec, cell, clearanceMm), ...(load ? [mirror(load, LOAD_CORNER)] : [])]);
}

/** That box without a field solution. It is exact with a pour. */
export const estimateFootprint = (spec: Spec, cell: Cell): Rectangle =>
  footprintOf(spec, cell, usualClearanceMm(spec, cell));

const responseOf = (spec: Spec, cell: Cell, artwork: Artwork): Response => {
  const { substrate, lidHeightMm, impedanceOhm, frequencyHz } = spec;
  const medium = mediumOf(substrate, cell.port.widthMm, lidHeightMm);
  const network = solveField({ artwork, medium, impedanceOhm, frequencyHz, refinement: COARSE, lossless: true });
  return closeNetwork(network, partsOn(spec, cell))(frequencyHz);
};

const responseAlone = remember((spec: Spec, cell: Cell) => responseOf(spec, cell, artworkOf(cell)), 2);

/** The change falls as a power of the distance. This is the first guess at it, and its bounds. */
const FALL = { usual: 1.8, least: 1, most: 3.5 };

/** A step of under this share of the distance is taken on trust. */
const TRUSTED_STEP = 0.25;

/** Where metal changes the response noticeably, rounded up to 0.1 mm. Where the solver is not to be used, `usualMm`. */
function distanceThatMatters(
  spec: Spec,
  cell: Cell,
  usualMm: number,
  leastMm: number,
  withMetalAt: (mm: number) => Response,
): number {
  const solve = () => {
    const alone = responseAlone(spec, cell);
    let [mm, before]: [number, { mm: number; change: number }?] = [Math.max(usualMm, leastMm)];
    for (let step = 0; step < 4; step++) {
      const change = Math.max(1e-6, distanceBetween(alone, inStepWith(alone, withMetalAt(mm))));
      const fall = before
        ? clamp(Math.log(before.change / change) / Math.log(mm / before.mm), FALL.least, FALL.most)
        : FALL.usual;
      before = { mm, change };
      mm = Math.max(leastMm, mm * clamp((change / NOTICEABLE_CHANGE) ** (1 / fall), 0.25, 3));
      if (Math.abs(Math.log(mm / before.mm)) < TRUSTED_STEP) break;
    }
    return mm;
  };
  const found = spec.tuning === 'circuit' ? undefined : attempt(solve);
  const mm = found === undefined || found instanceof DesignError ? Math.max(usualMm, leastMm) : found;
  return Math.ceil(10 * mm - 1e-6) / 10;
}
