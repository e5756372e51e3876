/** What the footprint holds, and what it keeps clear: the coupler without its test board. */

import type { Design } from '../../design/design.js';
import { artworkOf } from '../../geometry/artwork.js';
import { type Capacitor, chipsOf, groundsOf, joinedTo, type Resistor } from '../../geometry/board/layout.js';
import { MASK_OVERLAP_MM, maskSetbackMm, withDams } from '../../geometry/board/mask.js';
import { common, outlinesOf, type Region, regionOf } from '../../geometry/polygons.js';
import {
  CORNERS,
  centred,
  enclosing,
  grow,
  inAllCorners,
  mirror,
  mirrorVia,
  type Polygon,
  type Rectangle,
  rectangle,
  type Via,
  viasInAllCorners,
  withSeamsCovered,
} from '../../geometry/shapes.js';
import {
  bareAreasOf,
  drawTermination,
  LOAD_CORNER,
  loadSiteOf,
  placeResistors,
} from '../../geometry/termination-copper.js';
import { keepOutOf, roomAround } from '../../simulation/clearance.js';

export interface BareCoupler {
  /** One for each port that is left. */
  readonly pads: readonly Rectangle[];
  readonly signal: Region;
  readonly grounds: readonly Rectangle[];
  readonly vias: readonly Via[];
  readonly chips: readonly (Capacitor | Resistor)[];
  /** The openings in the mask, besides those of the lands. */
  readonly window: readonly Polygon[];
  /** Where the user's top pour may not go, and where no track or via may go on any layer. */
  readonly noPour: readonly Polygon[];
  readonly noTracks: readonly Polygon[];
  /** Where the fields reach down to the ground plane. */
  readonly overGround: readonly Polygon[];
}

export function bareCouplerOf({ spec, layout: { cell, capacitors } }: Design): BareCoupler {
  const { port, extent } = cell;
  const [setback, artwork] = [maskSetbackMm(spec), artworkOf(cell)];
  const load = spec.termination && drawTermination(spec, loadSiteOf(cell));
  const atLoad = (shapes: readonly Rectangle[] = []) => shapes.map((shape) => mirror(shape, LOAD_CORNER));
  const chips = chipsOf({ capacitors, resistors: load ? placeResistors(spec, load) : [] });

  // The pad is as long as it is wide, to hold a track's round end. It moves out if that would reach the coupler.
  const padX = Math.max(
    port.x,
    extent.x1 + Math.min(setback, spec.pourGapMm ?? setback) + MASK_OVERLAP_MM + port.widthMm / 2,
  );
  const pad = centred(padX, port.y, port.widthMm, port.widthMm);
  const ports = load ? CORNERS.slice(0, 3) : CORNERS;
  const leads = padX > port.x ? ports.map((corner) => mirror({ ...pad, x0: extent.x1, x1: padX }, corner)) : [];
  const grounds = [...groundsOf(cell), ...atLoad(load && joinedTo(artwork, load.grounds, spec))];

  const box = artwork.pour ? enclosing(inAllCorners(artwork.copper)) : keepOutOf(spec, cell);
  const loadArea = atLoad(load && [roomAround(spec, cell, load)]);
  const cleared = artwork.pour ? [...inAllCorners(artwork.pour.opening), ...atLoad(load?.opening)] : [box, ...loadArea];
  const held = artwork.pour ? [...cleared, ...grounds] : [box];
  const betweenPads = regionOf([{ ...box, x0: MASK_OVERLAP_MM / 4 - pad.x0, x1: pad.x0 - MASK_OVERLAP_MM / 4 }]);

  // The window stops short of the pads: to KiCad 9, one opening over several nets is a solder bridge.
  const [halfX, halfY] = [pad.x0 - MASK_OVERLAP_MM, enclosing(cell.copper).y1 + setback];
  const within = artwork.pour ? regionOf(cleared) : regionOf([grow(box, -MASK_OVERLAP_MM)]);
  const overLoad = regionOf(load ? bareAreasOf(load) : []);
  const opened =
    spec.substrate.mask === 'covered'
      ? []
      : [...common(regionOf([rectangle(-halfX, -halfY, halfX, halfY)]), within), ...overLoad];
  const lands = chips.flatMap(({ signal, ground }) => [signal, ground]);
  return {
    pads: ports.map((corner) => mirror(pad, corner)),
    signal: regionOf([...inAllCorners(cell.signal), ...leads, ...atLoad(load?.signal)]),
    grounds: withSeamsCovered(grounds),
    vias: [...viasInAllCorners(artwork.vias), ...(load?.vias ?? []).map((via) => mirrorVia(via, LOAD_CORNER))],
    chips,
    window: withDams(opened, spec, { lands, chips, grounds }),
    noPour: outlinesOf(regionOf(cleared)),
    noTracks: outlinesOf([...common(regionOf(held), betweenPads), ...regionOf(loadArea)]),
    overGround: outlinesOf(regionOf([...held, ...loadArea])),
  };
}
