import type { Design } from '../../design/design.js';
import { pasteOf } from '../../geometry/board/layers.js';
import { chipsOf, type Land, whole } from '../../geometry/board/layout.js';
import { TEXT_STROKE_MM } from '../../geometry/board/stroke-font.js';
import { common, holeFree, loopsOf, regionOf, without } from '../../geometry/polygons.js';
import {
  CORNERS,
  centred,
  centreOf,
  enclosing,
  grow,
  inAllCorners,
  mirror,
  mirrorPolygon,
  type Point,
  type Polygon,
  withSeamsCovered,
} from '../../geometry/shapes.js';
import { drawTermination, LOAD_CORNER, loadSiteOf } from '../../geometry/termination-copper.js';
import { LAUNCH_SETBACK_MM } from '../../geometry/test-board/launch.js';
import { FINISH_NAMES } from '../../spec/board.js';
import { boardThicknessMm, pliesOf } from '../../spec/stack-up.js';
import { decimal, joinLines } from '../../support/format.js';
import { type PlacedPart, placedChip, placedConnector } from '../fab/parts-list.js';
import { bodyOf, chipName, courtyardAround, fieldsOf, inFootprint } from './parts.js';
import { LAUNCH_AREA, needsRules } from './project.js';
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

/** The ring joins all four ports at DC, so on a finished board they are one net. */
const NET = { signal: ' (net 1 "RF")', ground: ' (net 2 "GND")' } as const;

// biome-ignore format: a table
const OTHER_LAYERS = [
  '(34 "B.Paste" user)', '(35 "F.Paste" user)', '(36 "B.SilkS" user)', '(37 "F.SilkS" user)', '(38 "B.Mask" user)',
  '(39 "F.Mask" user)', '(40 "Dwgs.User" user)', '(44 "Edge.Cuts" user)', '(45 "Margin" user)', '(46 "B.CrtYd" user)',
  '(47 "F.CrtYd" user)', '(48 "B.Fab" user)', '(49 "F.Fab" user)',
];

const NOT_A_PART = 'board_only exclude_from_pos_files exclude_from_bom';

/** The whole board, with the same origin as the Gerber files. The RF copper is pads, which no refill can reshape. */
export function writeBoard(design: Design): string {
  const { spec, layout } = design;
  const { substrate, fab } = spec;
  const coppers = copperLayers(substrate.layers);
  const numbered = coppers.map((name, index) => `(${name === 'B.Cu' ? 31 : index} "${name}" signal)`);
  return joinLines([
    `(kicad_pcb ${VERSION}`,
    ...indent([
      `(general (thickness ${decimal(boardThicknessMm(substrate))}))`,
      '(paper "A4")',
      `(title_block (title ${quoted(spec.name)}))`,
      `(layers ${[...numbered, ...OTHER_LAYERS].join(' ')})`,
      '(setup',
      '  (stackup',
      ...indent(indent(stackUp(design))),
      '  )',
      '  (pad_to_mask_clearance 0)',
      '  (pcbplotparams (viasonmask false)))',
      '(net 0 "")',
      ...Object.values(NET).map((net) => net.trim()),
      ...coupler(design),
      ...chips(design),
      ...connectors(design),
      ...holes(design),
      frame('gr', layout.outline, 'Edge.Cuts'),
      ...layout.window.map((polygon) => filledPolygon('gr', polygon, 'F.Mask')),
      ...layout.legend.flatMap((path) =>
        path
          .slice(1)
          .map(
            (to, index) =>
              `(gr_line (start ${xy(path[index])}) (end ${xy(to)}) (layer "F.SilkS") (width ${TEXT_STROKE_MM}))`,
          ),
      ),
      ...layout.vias.map(
        ({ x, y, drillMm }) =>
          `(via (at ${xy([x, y])}) (size ${decimal(fab.viaPadMm)}) (drill ${decimal(drillMm)}) (layers "F.Cu" "B.Cu") (net 2))`,
      ),
      ...planes(design),
    ]),
    ')',
  ]);
}

/**
 * A zone has one clearance from the edge all round, so the planes under the launches are zones of their own. They alone,
 * and the launches' pads, touch the areas that the project's rules excuse.
 */
function planes(design: Design): string[] {
  const { spec, layout } = design;
  const { fab, substrate } = spec;
  const coppers = copperLayers(substrate.layers);
  const zones = (pieces: readonly Polygon[], priority = 0) =>
    coppers.slice(1).flatMap((layer) => pieces.flatMap((piece) => plane(piece, layer, fab.minTraceMm, priority)));
  if (!needsRules(design)) return zones(layout.bottomCopper);
  const [all, launches] = [regionOf(layout.bottomCopper), regionOf(layout.connectors.map(({ area }) => area))];
  const inland = (mm: number) => regionOf([grow(layout.outline, -mm)]);
  const strips = loopsOf(without(launches, inland((fab.edgeClearanceMm + LAUNCH_SETBACK_MM) / 2)));
  return [
    ...zones(holeFree(common(all, inland(fab.edgeClearanceMm)))),
    ...zones(holeFree(common(all, launches)), 1),
    ...strips.flatMap((strip) => [
      `(zone (net 0) (net_name "") (layers ${coppers.map(quoted).join(' ')}) (name "${LAUNCH_AREA}") (hatch edge 0.5) (connect_pads (clearance 0)) (min_thickness 0.2)`,
      '  (keepout (tracks allowed) (vias allowed) (pads allowed) (copperpour allowed) (footprints allowed))',
      `  (polygon ${points(strip)}))`,
    ]),
  ];
}

function plane(piece: Polygon, layer: string, minTraceMm: number, priority: number): string[] {
  // KiCad connects nothing to a stored fill that runs the other way round.
  const outline = points(piece.toReversed());
  return [
    `(zone (net 2) (net_name "GND") (layer "${layer}") (hatch edge 0.5)${priority ? ` (priority ${priority})` : ''} (connect_pads yes (clearance 0))`,
    `  (min_thickness ${decimal(minTraceMm)}) (filled_areas_thickness no) (fill yes (thermal_gap 0.3) (thermal_bridge_width 0.5))`,
    `  (polygon ${outline})`,
    `  (filled_polygon (layer "${layer}") ${outline}))`,
  ];
}

function stackUp({ spec: { substrate } }: Design): string[] {
  const coppers = copperLayers(substrate.layers);
  return [
    '(layer "F.SilkS" (type "Top Silk Screen"))',
    '(layer "F.Paste" (type "Top Solder Paste"))',
    '(layer "F.Mask" (type "Top Solder Mask") (thickness 0))',
    ...pliesOf(substrate).flatMap((ply, index) =>
      ply.kind === 'copper'
        ? `(layer "${coppers[index / 2]}" (type "copper") (thickness ${decimal(ply.thicknessMm)}))`
        : [
            `(layer "dielectric ${(index + 1) / 2}" (type "${ply.kind}") (thickness ${decimal(ply.thicknessMm)}) (material ${quoted(ply.material)})`,
            `  (epsilon_r ${decimal(ply.permittivity)}) (loss_tangent ${decimal(ply.lossTangent)}))`,
          ],
    ),
    '(layer "B.Mask" (type "Bottom Solder Mask") (thickness 0))',
    `(copper_finish ${quoted(FINISH_NAMES[substrate.finish ?? 'silver'])})`,
    '(dielectric_constraints yes)',
  ];
}

function footprint(
  name: string,
  { ref, value, at, rotationDeg }: Pick<PlacedPart, 'ref' | 'value' | 'at' | 'rotationDeg'>,
  attributes: string,
  body: readonly string[],
): string[] {
  return [
    `(footprint ${quoted(name)} (layer "F.Cu") (at ${xy(at)} ${rotationDeg})`,
    ...indent([`(attr ${attributes})`, label('reference', ref, [0, 0.4]), label('value', value, [0, -0.4]), ...body]),
    ')',
  ];
}

/** The opening's margin differs along x and y, which a pad's own margin cannot, so it is drawn as well. */
const landOf = (part: PlacedPart, { net, copper, opening }: Land, side: 'F' | 'B'): string[] => [
  rectanglePad(
    net === 'signal' ? '1' : '2',
    inFootprint(part, copper),
    `"${side}.Cu" "${side}.Mask"`,
    NET[net],
    part.rotationDeg,
  ),
  patch(inFootprint(part, opening), `${side}.Mask`),
];

function coupler({ spec, layout: { cell, grounds, launch, run, ports, connectors } }: Design): string[] {
  const traces = launch
    ? CORNERS.slice(0, connectors.length).map((corner) => {
        const [x, y] = centreOf(mirror(launch.pin, corner));
        const outline = mirrorPolygon(launch.trace, corner).map(([px, py]): Point => [px - x, py - y]);
        const anchor = decimal(launch.sizes.landWidthMm / 2);
        return (
          `(pad "1" smd custom (at ${xy([x, y])}) (size ${anchor} ${anchor}) (layers "F.Cu")${NET.signal} ` +
          `(options (clearance outline) (anchor rect)) (primitives (gr_poly ${points(outline)} (width 0) (fill yes))))`
        );
      })
    : [];
  const load = spec.termination ? drawTermination(spec, loadSiteOf(cell, run)).signal : [];
  const lines = [
    ...inAllCorners([...cell.signal.map(whole), ...(run?.copper ?? [])]),
    ...load.map((r) => mirror(r, LOAD_CORNER)),
  ];
  return footprint('Coupler', { ref: 'HY1', value: spec.name, at: [0, 0], rotationDeg: 0 }, `smd ${NOT_A_PART}`, [
    ...withSeamsCovered(lines).map((r) => rectanglePad('1', r, '"F.Cu"', NET.signal)),
    ...traces,
    ...withSeamsCovered(grounds).map((r) => rectanglePad('2', r, '"F.Cu"', NET.ground)),
    // Each port's ground reference, within the plane. Without vias, the plane's net would have no pad at all.
    ...ports.map(({ xMm, yMm }) => rectanglePad('2', centred(xMm, yMm, 0.3, 0.3), '"B.Cu"', NET.ground)),
  ]);
}

const chips = ({ layout }: Design): string[] =>
  chipsOf(layout).flatMap((chip) => {
    const part = placedChip(chip);
    return footprint(chipName(chip), part, 'smd', [
      ...properties(fieldsOf(part)),
      bodyOf(chip),
      frame('fp', inFootprint(part, courtyardAround(chip)), 'F.CrtYd'),
      ...part.lands.flatMap((land) => landOf(part, land, 'F')),
      ...pasteOf(chip).map((paste) => patch(inFootprint(part, paste), 'F.Paste')),
    ]);
  });

const connectors = (design: Design): string[] =>
  design.layout.connectors.flatMap((connector) => {
    const part = placedConnector(connector, design);
    return footprint('SMA_EdgeLaunch', part, 'smd', [
      ...properties(fieldsOf(part)),
      frame('fp', inFootprint(part, enclosing(part.lands.map(({ copper }) => copper))), 'F.CrtYd'),
      ...part.lands.flatMap((land) => [
        ...landOf(part, land, 'F'),
        ...(land.net === 'ground' ? landOf(part, land, 'B') : []),
      ]),
    ]);
  });

const holes = ({ layout }: Design): string[] =>
  layout.holes.flatMap(({ x, y, drillMm, openingMm }, index) => {
    const [drill, margin] = [decimal(drillMm), decimal((openingMm - drillMm) / 2)];
    return footprint(
      'MountingHole',
      { ref: `H${index + 1}`, value: `${drill}mm`, at: [x, y], rotationDeg: 0 },
      NOT_A_PART,
      [
        `(pad "" np_thru_hole circle (at 0 0) (size ${drill} ${drill}) (drill ${drill}) (layers *.Cu *.Mask) (solder_mask_margin ${margin}))`,
      ],
    );
  });
