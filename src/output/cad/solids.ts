import modeling from '@jscad/modeling';
import type { Geom2, Geom3 } from '@jscad/modeling/src/geometries/types.js';
import type { Design } from '../../design/design.js';
import { topCopperOf } from '../../geometry/board/layers.js';
import { loopsOf, type Region, regionOf, trianglesOf, without } from '../../geometry/polygons.js';
import { disc, type Point } from '../../geometry/shapes.js';

export type SolidName = 'copper' | 'vias' | 'substrate' | 'ground';

/** @internal */
export interface Prism {
  readonly region: Region;
  readonly zMm: number;
  readonly heightMm: number;
}

/** @internal The board down to its first ground plane, at z = 0. The substrate is bored for the vias, so no two bodies overlap. */
function bodiesOf({ spec, layout }: Design): Readonly<Record<SolidName, Prism>> {
  const h = spec.substrate.heightMm;
  // A solid needs some thickness, even where the spec has ideal sheet copper.
  const t = Math.max(spec.substrate.copperMm, 0.001);
  const barrels = regionOf(layout.vias.map((via) => disc(via, via.drillMm)));
  return {
    copper: { region: regionOf(topCopperOf(layout)), zMm: h, heightMm: t },
    vias: { region: barrels, zMm: 0, heightMm: h },
    substrate: { region: without(regionOf([layout.outline]), barrels), zMm: 0, heightMm: h },
    ground: { region: regionOf(layout.bottomCopper), zMm: -t, heightMm: t },
  };
}

/** A body, as the outline it is extruded from and as a solid. In mm, with z = 0 on top of the ground plane. */
export interface Body {
  readonly outline: Geom2;
  readonly solid: Geom3;
}

/** The board as JSCAD geometry. The substrate is bored for the vias, so no two bodies overlap. */
export function toJscad(design: Design): Readonly<Record<SolidName, Body>> {
  const { copper, vias, substrate, ground } = bodiesOf(design);
  return { copper: extrude(copper), vias: extrude(vias), substrate: extrude(substrate), ground: extrude(ground) };
}

/** @internal The bodies that the board has, by name. */
export const solidsOf = (design: Design): [name: string, solid: Geom3][] =>
  Object.entries(toJscad(design)).flatMap(([name, { solid }]) => (solid.polygons.length > 0 ? [[name, solid]] : []));

/** JSCAD gets finished loops and faces: its own 2D booleans are not exact, and its extrusion leaves cracks between holes in a row. */
function extrude({ region, zMm: low, heightMm }: Prism): Body {
  const { geom2, geom3, poly3 } = modeling.geometries;
  const high = low + heightMm;
  const sides = loopsOf(region).flatMap((loop) =>
    loop.map((point, index): [[number, number], [number, number]] => [
      [...point],
      [...loop[(index + 1) % loop.length]],
    ]),
  );
  const at = (z: number, ...corners: Point[]) => corners.map(([x, y]): [number, number, number] => [x, y, z]);
  // Each face runs anticlockwise, seen from outside.
  const faces = [
    ...(sides.length > 0 ? trianglesOf(region) : []).flatMap(([a, b, c]) => [at(high, a, b, c), at(low, c, b, a)]),
    ...sides.map(([a, b]) => [...at(low, a, b), ...at(high, b, a)]),
  ];
  return { outline: geom2.create(sides), solid: geom3.create(faces.map((face) => poly3.create(face))) };
}
