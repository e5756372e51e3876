import type { Design } from '../../design.js';
import { decimal, joinLines } from '../../format.js';
import { courtyardOf } from '../../geometry/cell.js';
import type { Land } from '../../geometry/layout.js';
import {
  CORNERS,
  centred,
  centreOf,
  enclosing,
  inAllCorners,
  mirrorPolygon,
  type Point,
  type Rectangle,
  rectangle,
} from '../../geometry/shapes.js';
import { TEXT_STROKE_MM } from '../../geometry/stroke-font.js';
import { boardThicknessMm } from '../../spec/stack-up.js';
import { filledPolygon, frame, indent, label, points, quoted, rectanglePad, VERSION, xy } from './syntax.js';

/** The ring joins all four ports at DC, so on a finished board they are one net. */
const NET = { signal: ' (net 1 "RF")', ground: ' (net 2 "GND")' } as const;

// biome-ignore format: a table
const LAYERS = [
  '(0 "F.Cu" signal)', '(31 "B.Cu" signal)', '(34 "B.Paste" user)', '(35 "F.Paste" user)', '(36 "B.SilkS" user)',
  '(37 "F.SilkS" user)', '(38 "B.Mask" user)', '(39 "F.Mask" user)', '(40 "Dwgs.User" user)', '(44 "Edge.Cuts" user)',
  '(45 "Margin" user)', '(46 "B.CrtYd" user)', '(47 "F.CrtYd" user)', '(48 "B.Fab" user)', '(49 "F.Fab" user)',
];

/** The whole board, with the same origin as the Gerber files. The RF copper is pads, which no refill can reshape. */
export function writeBoard(design: Design): string {
  const { spec, layout } = design;
  const { substrate, fab } = spec;
  // KiCad connects nothing to a stored fill that runs the other way round.
  const plane = layout.bottomCopper[0].toReversed();
  return joinLines([
    `(kicad_pcb ${VERSION}`,
    ...indent([
      `(general (thickness ${decimal(boardThicknessMm(substrate))}))`,
      '(paper "A4")',
      `(title_block (title ${quoted(spec.name)}))`,
      `(layers ${LAYERS.join(' ')})`,
      '(setup',
      '  (stackup',
      ...indent(indent(stackUp(design))),
      '  )',
      '  (pad_to_mask_clearance 0)',
      '  (pcbplotparams (viasonmask false)))',
      '(net 0 "")',
      ...Object.values(NET).map((net) => net.trim()),
      ...coupler(design),
      ...capacitors(design),
      ...connectors(design),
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
      `(zone (net 2) (net_name "GND") (layer "B.Cu") (hatch edge 0.5) (connect_pads yes (clearance 0))`,
      `  (min_thickness ${decimal(fab.minTraceMm)}) (filled_areas_thickness no) (fill yes (thermal_gap 0.3) (thermal_bridge_width 0.5))`,
      `  (polygon ${points(plane)})`,
      `  (filled_polygon (layer "B.Cu") ${points(plane)}))`,
    ]),
    ')',
  ]);
}

function stackUp({ spec: { substrate } }: Design): string[] {
  const copper = (name: string) => `(layer "${name}" (type "copper") (thickness ${decimal(substrate.copperMm)}))`;
  return [
    '(layer "F.SilkS" (type "Top Silk Screen"))',
    '(layer "F.Paste" (type "Top Solder Paste"))',
    '(layer "F.Mask" (type "Top Solder Mask") (thickness 0))',
    copper('F.Cu'),
    `(layer "dielectric 1" (type "core") (thickness ${decimal(substrate.heightMm)}) (material ${quoted(substrate.material)})`,
    `  (epsilon_r ${decimal(substrate.permittivity)}) (loss_tangent ${decimal(substrate.lossTangent)}))`,
    copper('B.Cu'),
    '(layer "B.Mask" (type "Bottom Solder Mask") (thickness 0))',
    '(dielectric_constraints yes)',
  ];
}

function footprint(
  name: string,
  ref: string,
  value: string,
  at: Point,
  attributes: string,
  body: readonly string[],
): string[] {
  return [
    `(footprint ${quoted(name)} (layer "F.Cu") (at ${xy(at)})`,
    ...indent([`(attr ${attributes})`, label('reference', ref, [0, 0.4]), label('value', value, [0, -0.4]), ...body]),
    ')',
  ];
}

const relativeTo = ([x, y]: Point, r: Rectangle): Rectangle => rectangle(r.x0 - x, r.y0 - y, r.x1 - x, r.y1 - y);

const landPads = ({ net, copper, opening }: Land, origin: Point, side: 'F' | 'B'): string[] => [
  rectanglePad(net === 'signal' ? '1' : '2', relativeTo(origin, copper), `${side}.Cu`, NET[net]),
  rectanglePad('', relativeTo(origin, opening), `${side}.Mask`),
];

/** Joins half an arm to its mirror image, so that no two pads merely abut. */
const whole = ({ x0, y0, x1, y1 }: Rectangle): Rectangle => rectangle(x0 === 0 ? -x1 : x0, y0 === 0 ? -y1 : y0, x1, y1);

function coupler({ spec, layout: { cell, grounds, launch } }: Design): string[] {
  const traces = launch
    ? CORNERS.map((corner) => {
        const [x, y] = [corner[0] * cell.port.x, corner[1] * cell.port.y];
        const outline = mirrorPolygon(launch.trace, corner).map(([px, py]): Point => [px - x, py - y]);
        const anchor = decimal(Math.min(cell.port.widthMm, spec.substrate.heightMm) / 2);
        return (
          `(pad "1" smd custom (at ${xy([x, y])}) (size ${anchor} ${anchor}) (layers "F.Cu")${NET.signal} ` +
          `(options (clearance outline) (anchor rect)) (primitives (gr_poly ${points(outline)} (width 0) (fill yes))))`
        );
      })
    : [];
  return footprint('Coupler', 'HY1', spec.name, [0, 0], 'smd board_only exclude_from_pos_files exclude_from_bom', [
    ...new Set(inAllCorners(cell.signal.map(whole)).map((r) => rectanglePad('1', r, 'F.Cu', NET.signal))),
    ...traces,
    ...grounds.map((r) => rectanglePad('2', r, 'F.Cu', NET.ground)),
    // Each port's ground reference, within the plane. Without vias, the plane's net would have no pad at all.
    ...inAllCorners([centred(cell.port.x, cell.port.y, 0.3, 0.3)]).map((r) => rectanglePad('2', r, 'B.Cu', NET.ground)),
  ]);
}

function capacitors({ spec: { loading }, layout }: Design): string[] {
  return layout.capacitors.flatMap(({ ref, valuePf, gap, signal, ground }) => {
    const at = centreOf(gap);
    return footprint(
      `C_${loading.type === 'chip' ? loading.package : ''}`,
      ref,
      `${decimal(valuePf, 4)}pF`,
      at,
      'smd',
      [
        frame('fp', relativeTo(at, courtyardOf({ signal: signal.copper, ground: ground.copper })), 'F.CrtYd'),
        ...[signal, ground].flatMap((land) => [
          ...landPads(land, at, 'F'),
          rectanglePad('', relativeTo(at, land.copper), 'F.Paste'),
        ]),
      ],
    );
  });
}

function connectors({ layout }: Design): string[] {
  return layout.connectors.flatMap(({ ref, part, lands }) => {
    const at = centreOf(lands[0].copper);
    return footprint('SMA_EdgeLaunch', ref, part, at, 'smd', [
      frame('fp', relativeTo(at, enclosing(lands.map(({ copper }) => copper))), 'F.CrtYd'),
      ...lands.flatMap((land) => [
        ...landPads(land, at, 'F'),
        ...(land.net === 'ground' ? landPads(land, at, 'B') : []),
      ]),
    ]);
  });
}
