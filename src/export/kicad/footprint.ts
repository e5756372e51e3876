import type { Design } from '../../design.js';
import { decimal, formatFrequency, formatLength, joinLines } from '../../format.js';
import { pastedLandsOf } from '../../geometry/layers.js';
import { type Capacitor, groundsOf } from '../../geometry/layout.js';
import { PORT_LABELS } from '../../geometry/legend.js';
import { maskSetbackMm, withDams } from '../../geometry/mask.js';
import { keyhole, regionOf } from '../../geometry/polygons.js';
import {
  CORNERS,
  centred,
  centreOf,
  enclosing,
  grow,
  inAllCorners,
  mirror,
  type Rectangle,
  rectangle,
  toPolygon,
  viasInAllCorners,
} from '../../geometry/shapes.js';
import { placedCapacitor } from '../parts-list.js';
import { bodyOf, capacitorsLine, inFootprint } from './parts.js';
import {
  copperLayers,
  filledPolygon,
  frame,
  indent,
  label,
  patch,
  points,
  properties,
  quoted,
  rectanglePad,
  VERSION,
  xy,
} from './syntax.js';

export const GROUND_PIN = '5';

/** How much mask lies between the window and the nearest copper of the user's. */
const OVERLAP_MM = 0.2;

/** What the coupler is, and the board that it needs. */
export const describe = ({ spec: { frequencyHz, substrate } }: Design): string =>
  `${formatFrequency(frequencyHz)} quadrature hybrid for permittivity ${decimal(substrate.permittivity, 3)}, ` +
  `${formatLength(substrate.heightMm)} over ground, ${substrate.mask === 'covered' ? 'under mask' : 'mask open'}`;

/** The first quadrant's port pad, the mask's window, and the areas that the user's tracks and pours keep out of. */
function areasOf({ spec, layout: { cell } }: Design) {
  const { port, extent } = cell;
  const setback = maskSetbackMm(spec);
  // The pad is as long as it is wide, to hold a track's round end. It moves out if that would reach the coupler.
  const x = Math.max(port.x, extent.x1 + setback + OVERLAP_MM + port.widthMm / 2);
  const pad = centred(x, port.y, port.widthMm, port.widthMm);
  // The window stops short of the pads: to KiCad 9, one opening over several nets is a solder bridge.
  const half = { x: pad.x0 - OVERLAP_MM, y: enclosing(cell.copper).y1 };
  const window = centred(0, 0, 2 * half.x, 2 * (half.y + setback));
  const field = Math.max(3 * spec.substrate.heightMm, setback + OVERLAP_MM);
  return {
    pad,
    window,
    noTracks: centred(0, 0, 2 * (pad.x0 - OVERLAP_MM / 4), 2 * (half.y + field)),
    noPour: centred(0, 0, 2 * Math.max(pad.x1 + OVERLAP_MM, extent.x1 + field), 2 * (half.y + field)),
  };
}

/**
 * The bare cell as a net tie, for a user's own board: pads 1 to 4 are the ports and pad 5 is ground. The capacitors'
 * lands belong to it, since another footprint's pad on net-tie copper would fail KiCad's clearance check.
 */
export function writeFootprint(design: Design): string {
  const { spec, layout } = design;
  const { cell, capacitors } = layout;
  const { pad, window, noTracks, noPour } = areasOf(design);
  const [grounds, lands] = [groundsOf(cell), pastedLandsOf(layout)];
  const lead = rectangle(cell.extent.x1, pad.y0, centreOf(pad)[0], pad.y1);
  const copper = regionOf(inAllCorners([...cell.signal, ...(lead.x1 > cell.port.x ? [lead] : [])]));
  const openings =
    spec.substrate.mask === 'covered' ? [] : withDams(regionOf([window]), spec, { lands, capacitors, grounds });
  const viaPad = decimal(spec.fab.viaPadMm);
  const parts = capacitorsLine(capacitors);
  const [top, plane] = copperLayers(spec.substrate.layers);
  return joinLines([
    `(footprint ${quoted(spec.name)} ${VERSION} (layer "F.Cu")`,
    ...indent([
      `(descr ${quoted(describe(design) + (parts && `; fit ${parts}`))})`,
      // KiCad 6 knows a net tie by these first words.
      '(tags "net tie branch-line hybrid")',
      ...properties({ Capacitors: parts }),
      '(attr smd exclude_from_pos_files)',
      ...marks(spec.name, pad, window),
      ...capacitors.flatMap((capacitor) => {
        const { value, at } = placedCapacitor(capacitor);
        return [label('user', value, at, 0.25), frame('fp', capacitor.gap, 'F.Fab')];
      }),
      frame('fp', noTracks, 'F.CrtYd'),
      filledPolygon('fp', keyhole(copper), 'F.Cu'),
      ...openings.map((polygon) => filledPolygon('fp', polygon, 'F.Mask')),
      ...lands.flatMap((land) => [patch(land.copper, 'F.Paste'), patch(land.opening, 'F.Mask')]),
      ...CORNERS.map((corner, index) => rectanglePad(String(index + 1), mirror(pad, corner), '"F.Cu"')),
      // Each ground land is a pad of its own, for the capacitor's footprint to snap to.
      ...[...grounds, ...capacitors.map(({ ground }) => ground.copper)].map((r) =>
        rectanglePad(GROUND_PIN, r, '"F.Cu"'),
      ),
      ...viasInAllCorners(cell.vias).map(
        ({ x, y, drillMm }) =>
          `(pad "${GROUND_PIN}" thru_hole circle (at ${xy([x, y])}) (size ${viaPad} ${viaPad}) (drill ${decimal(drillMm)}) (layers *.Cu) (zone_connect 2))`,
      ),
      ...keepOut(noPour, [top], '(tracks allowed) (vias allowed) (pads allowed) (copperpour not_allowed)'),
      // A track on the layer beneath would cut the coupler's ground.
      ...keepOut(noTracks, [top, plane], '(tracks not_allowed) (vias not_allowed) (pads allowed) (copperpour allowed)'),
    ]),
    ')',
  ]);
}

const keepOut = (area: Rectangle, layers: readonly string[], rules: string): string[] => [
  `(zone (net 0) (net_name "") (layers ${layers.map(quoted).join(' ')}) (hatch edge 0.5) (connect_pads (clearance 0)) (min_thickness 0.2)`,
  `  (keepout ${rules} (footprints allowed))`,
  `  (polygon ${points(toPolygon(area))}))`,
];

/** The reference, a label for each port and a dot by port 1, all on mask. */
function marks(name: string, pad: Rectangle, window: Rectangle): string[] {
  const dot = grow(centred(-pad.x0 - 0.3, pad.y1 + 0.4, 0, 0), 0.2);
  const [x, y] = [Math.max(centreOf(pad)[0], 3), Math.max(window.y1, dot.y1) + 1];
  return [
    label('reference', 'REF**', [0, y + 1.8], 1, 'F.SilkS'),
    label('value', name, [0, -y - 1.8], 1),
    ...CORNERS.map(([sx, sy], index) => label('user', PORT_LABELS[index], [sx * x, sy * y], 1, 'F.SilkS')),
    `(fp_circle (center ${xy(centreOf(dot))}) (end ${xy([dot.x1, centreOf(dot)[1]])}) (layer "F.SilkS") (width 0) (fill solid))`,
  ];
}

export const capacitorFootprintName = (name: string, capacitor: Capacitor): string =>
  `${name}_C_${capacitor.package.name}`;

/**
 * A capacitor on the coupler's lands, for the user's placement file. It is turned as the library's capacitors are, but
 * has only its ground pad. No pour joins that pad, so DRC reports it unconnected until it is put on ground copper.
 */
export function writeCapacitorFootprint(name: string, capacitor: Capacitor): string {
  const part = placedCapacitor(capacitor);
  return joinLines([
    `(footprint ${quoted(capacitorFootprintName(name, capacitor))} ${VERSION} (layer "F.Cu")`,
    ...indent([
      `(descr ${quoted(`${part.footprint} capacitor on the lands of ${name}: snap pad 2 to a ground land, with the body over the gap`)})`,
      '(attr smd)',
      label('reference', 'REF**', [0, 0.8]),
      label('value', 'C', [0, -0.8]),
      bodyOf(capacitor),
      frame('fp', inFootprint(part, capacitor.signal.copper), 'F.Fab'),
      rectanglePad('2', inFootprint(part, capacitor.ground.copper), '"F.Cu"', ' (zone_connect 0)'),
    ]),
    ')',
  ]);
}
