import type { Design } from '../../design.js';
import { decimal, formatFrequency, formatLength, joinLines } from '../../format.js';
import { pastedLandsOf } from '../../geometry/layers.js';
import { drawLayout } from '../../geometry/layout.js';
import { loopsOf, regionOf } from '../../geometry/polygons.js';
import { boundsOf, centred, centreOf, grow, type Point, type Polygon, toPolygon } from '../../geometry/shapes.js';
import { filledPolygon, frame, indent, label, points, quoted, rectanglePad, VERSION, xy } from './syntax.js';

/**
 * The bare cell as a net tie, for a user's own board: pads 1 to 4 are the ports and pad 5 is ground. The capacitors'
 * lands belong to it, since a second footprint on top of net-tie copper would fail KiCad's clearance check.
 */
export function writeFootprint({ spec, dimensions, layout: board }: Design): string {
  const layout = board.launch ? drawLayout({ ...spec, connectors: 'none' }, dimensions) : board;
  const { substrate, fab } = spec;
  const courtyard = boundsOf(layout.window);
  const parts = layout.capacitors.length > 0 ? `; fit four ${decimal(dimensions.capacitancePf, 4)} pF capacitors` : '';
  const description =
    `${formatFrequency(spec.frequencyHz)} quadrature hybrid for permittivity ${decimal(substrate.permittivity)}, ` +
    `${formatLength(substrate.heightMm)} over ground${parts}`;
  const keepOut = grow(boundsOf(layout.signal), 0, 3 * substrate.heightMm);
  return joinLines([
    `(footprint ${quoted(spec.name)} ${VERSION} (layer "F.Cu")`,
    ...indent([
      `(descr ${quoted(description)})`,
      // KiCad 6 knows a net tie by these first words.
      '(tags "net tie branch-line hybrid")',
      '(attr smd exclude_from_pos_files)',
      label('reference', 'REF**', [0, courtyard.y1 + 1], 1),
      label('value', spec.name, [0, courtyard.y0 - 1], 1),
      ...layout.capacitors.map(({ valuePf, gap }) => label('user', `${decimal(valuePf, 4)}pF`, centreOf(gap), 0.25)),
      frame('fp', courtyard, 'F.CrtYd'),
      filledPolygon('fp', keyhole(loopsOf(regionOf(layout.signal))), 'F.Cu'),
      ...layout.window.map((polygon) => filledPolygon('fp', polygon, 'F.Mask')),
      ...layout.ports.map(({ number, xMm, yMm, widthMm }) =>
        rectanglePad(String(number), centred(xMm, yMm, widthMm, widthMm), 'F.Cu'),
      ),
      ...layout.grounds.map((island) => rectanglePad('5', island, 'F.Cu')),
      ...layout.vias.map(
        ({ x, y, drillMm }) =>
          `(pad "5" thru_hole circle (at ${xy([x, y])}) (size ${decimal(fab.viaPadMm)} ${decimal(fab.viaPadMm)}) (drill ${decimal(drillMm)}) (layers *.Cu) (zone_connect 2))`,
      ),
      ...pastedLandsOf(layout).flatMap(({ copper, opening }) => [
        rectanglePad('', copper, 'F.Paste'),
        rectanglePad('', opening, 'F.Mask'),
      ]),
      '(zone (net 0) (net_name "") (layer "F.Cu") (hatch edge 0.5) (connect_pads (clearance 0)) (min_thickness 0.2)',
      '  (keepout (tracks allowed) (vias allowed) (pads allowed) (copperpour not_allowed) (footprints allowed))',
      `  (polygon ${points(toPolygon(keepOut))}))`,
    ]),
    ')',
  ]);
}

/** The ring as one path: its outline and its hole, joined by a cut along x = 0 through the upper series arm. */
function keyhole(loops: readonly Polygon[]): Point[] {
  return loops.flatMap((loop) => {
    const next = (index: number) => loop[(index + 1) % loop.length];
    const crossing = loop.findIndex(([x, y], index) => y > 0 && x * next(index)[0] < 0);
    const cut: Point = [0, loop[crossing][1]];
    return [cut, ...loop.slice(crossing + 1), ...loop.slice(0, crossing + 1), cut];
  });
}
