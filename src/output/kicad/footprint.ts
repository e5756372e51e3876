import type { Design } from '../../design/design.js';
import { pasteOf } from '../../geometry/board/layers.js';
import type { Capacitor, Resistor } from '../../geometry/board/layout.js';
import { PORT_LABELS } from '../../geometry/board/legend.js';
import { keyhole } from '../../geometry/polygons.js';
import { boundsOf, CORNERS, centred, centreOf, grow, type Polygon } from '../../geometry/shapes.js';
import { decimal, formatFrequency, formatLength, joinLines } from '../../support/format.js';
import { placedChip } from '../fab/parts-list.js';
import { type BareCoupler, bareCouplerOf } from './bare-coupler.js';
import { bodyOf, chipName, inFootprint, partsLine } from './parts.js';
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

/** What the coupler is, and the board that it needs. */
export const describe = ({ spec: { frequencyHz, substrate, pourGapMm, lidHeightMm } }: Design): string =>
  [
    `${formatFrequency(frequencyHz)} quadrature hybrid. It needs a laminate of permittivity ${decimal(substrate.permittivity, 3)}`,
    `a ground plane ${formatLength(substrate.heightMm)} below it`,
    ...(pourGapMm ? [`tracks with ground ${formatLength(pourGapMm)} from each side`] : []),
    ...(lidHeightMm ? [`a lid ${formatLength(lidHeightMm)} above the board`] : []),
    `and ${substrate.mask === 'covered' ? 'solder mask over its copper' : 'no solder mask over its copper'}`,
  ].join(', ');

/** Every inner layer that a KiCad board can have. */
const INNER_LAYERS = copperLayers(32).slice(1, -1);

/** A pour joins such a pad all round, with no thermal relief. */
const SOLID = ' (zone_connect 2)';

/**
 * The coupler as a net tie, for a user's own board: pads 1 to 4 are the ports and pad 5 is ground. The parts' lands belong
 * to it, since another footprint's pad on net-tie copper would fail KiCad's clearance check.
 */
export function writeFootprint(design: Design): string {
  const { spec } = design;
  const coupler = bareCouplerOf(design);
  const { chips } = coupler;
  const [viaPad, parts] = [decimal(spec.fab.viaPadMm), partsLine(chips)];
  return joinLines([
    `(footprint ${quoted(spec.name)} ${VERSION} (layer "F.Cu")`,
    ...indent([
      `(descr ${quoted(describe(design) + (parts && `. Fit ${parts}`))})`,
      // KiCad 6 knows a net tie by these first words.
      '(tags "net tie branch-line hybrid")',
      ...properties(partFields(chips)),
      '(attr smd exclude_from_pos_files)',
      ...marks(spec.name, coupler),
      ...chips.flatMap((chip) => {
        const { value, at } = placedChip(chip);
        return [label('user', value, at, 0.25), frame('fp', chip.gap, 'F.Fab')];
      }),
      ...coupler.noTracks.map((area) => `(fp_poly ${points(area)} (layer "F.CrtYd") (width 0.05) (fill none))`),
      filledPolygon('fp', keyhole(coupler.signal), 'F.Cu'),
      ...coupler.window.map((polygon) => filledPolygon('fp', polygon, 'F.Mask')),
      ...chips.flatMap((chip) => [
        ...pasteOf(chip).map((paste) => patch(paste, 'F.Paste')),
        ...[chip.signal, chip.ground].map(({ opening }) => patch(opening, 'F.Mask')),
      ]),
      ...coupler.pads.map((pad, index) => rectanglePad(String(index + 1), pad, '"F.Cu"')),
      ...coupler.grounds.map((copper) => rectanglePad(GROUND_PIN, copper, '"F.Cu"', SOLID)),
      // Each ground land is a pad of its own, for the part's footprint to snap to.
      ...chips.map(({ ground }) => rectanglePad(GROUND_PIN, ground.copper, '"F.Cu"', SOLID)),
      ...coupler.vias.map(
        ({ x, y, drillMm }) =>
          `(pad "${GROUND_PIN}" thru_hole circle (at ${xy([x, y])}) (size ${viaPad} ${viaPad}) (drill ${decimal(drillMm)}) (layers *.Cu)${SOLID})`,
      ),
      ...keepOut(coupler.noPour, ['F.Cu'], NO_POUR),
      // Which layer holds its ground depends on the board and on the side that it is put on, so all are kept free.
      ...keepOut(coupler.noTracks, ['F.Cu', ...INNER_LAYERS, 'B.Cu'], NO_TRACKS),
      // Its ground is on the far side, so a plane on an inner layer would lie too near.
      ...(spec.substrate.layers === 2 ? keepOut(coupler.overGround, INNER_LAYERS, NO_POUR) : []),
    ]),
    ')',
  ]);
}

export const partFields = (chips: readonly (Capacitor | Resistor)[]) => ({
  Capacitors: partsLine(chips.filter((chip) => !('ohm' in chip))),
  Load: partsLine(chips.filter((chip) => 'ohm' in chip)),
});

const NO_POUR = '(tracks allowed) (vias allowed) (pads allowed) (copperpour not_allowed)';
const NO_TRACKS = '(tracks not_allowed) (vias not_allowed) (pads allowed) (copperpour allowed)';

const keepOut = (areas: readonly Polygon[], layers: readonly string[], rules: string): string[] =>
  areas.flatMap((area) => [
    `(zone (net 0) (net_name "") (layers ${layers.map(quoted).join(' ')}) (hatch edge 0.5) (connect_pads (clearance 0)) (min_thickness 0.2)`,
    `  (keepout ${rules} (footprints allowed))`,
    `  (polygon ${points(area)}))`,
  ]);

/** The reference, a label for each port and a dot by port 1, all on mask. */
function marks(name: string, { pads, window, chips }: BareCoupler): string[] {
  const [, pad] = pads;
  const dot = grow(centred(-pad.x0 - 0.3, pad.y1 + 0.4, 0, 0), 0.2);
  const reach = [...chips.map(({ ground }) => ground.opening), ...window.map((opening) => boundsOf([opening]))];
  const [x, y] = [Math.max(centreOf(pad)[0], 3), Math.max(dot.y1, ...reach.map(({ y0 }) => -y0)) + 1];
  return [
    label('reference', 'REF**', [0, y + 1.8], 1, 'F.SilkS'),
    label('value', name, [0, -y - 1.8], 1),
    ...pads.map((_, n) => label('user', PORT_LABELS[n], [CORNERS[n][0] * x, CORNERS[n][1] * y], 1, 'F.SilkS')),
    `(fp_circle (center ${xy(centreOf(dot))}) (end ${xy([dot.x1, centreOf(dot)[1]])}) (layer "F.SilkS") (width 0) (fill solid))`,
  ];
}

export const chipFootprintName = (name: string, chip: Capacitor | Resistor): string => `${name}_${chipName(chip)}`;

/**
 * A part on the coupler's lands, for the user's placement file. It is turned as the library's parts are, but has only its
 * ground pad. No pour joins that pad, so DRC reports it unconnected until it is put on ground copper.
 */
export function writeChipFootprint(name: string, chip: Capacitor | Resistor): string {
  const part = placedChip(chip);
  const kind = 'ohm' in chip ? 'resistor' : 'capacitor';
  return joinLines([
    `(footprint ${quoted(chipFootprintName(name, chip))} ${VERSION} (layer "F.Cu")`,
    ...indent([
      `(descr ${quoted(`${part.footprint} ${kind} for ${name}. Put pad 2 on its ground land in that footprint, with the body over the gap`)})`,
      '(attr smd)',
      label('reference', 'REF**', [0, 0.8]),
      label('value', chip.ref[0], [0, -0.8]),
      bodyOf(chip),
      frame('fp', inFootprint(part, chip.signal.copper), 'F.Fab'),
      rectanglePad('2', inFootprint(part, chip.ground.copper), '"F.Cu"', ' (zone_connect 0)'),
    ]),
    ')',
  ]);
}
