import modeling from '@jscad/modeling';
import type { Geom2, Geom3 } from '@jscad/modeling/src/geometries/types.js';
import type { Design } from '../design.js';
import { loopsOf } from '../geometry/polygons.js';
import { bodiesOf, type Prism, type SolidName } from './bodies.js';

export type { SolidName };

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

/** JSCAD gets finished loops, since its own 2D booleans are not exact. */
function extrude({ region, zMm: z, heightMm: height }: Prism): Body {
  const { geometries, extrusions } = modeling;
  const sides = loopsOf(region).flatMap((loop) =>
    loop.map((point, index): [[number, number], [number, number]] => [
      [...point],
      [...loop[(index + 1) % loop.length]],
    ]),
  );
  const outline = geometries.geom2.create(sides);
  if (sides.length === 0) return { outline, solid: geometries.geom3.create() };
  const { polygons } = extrusions.extrudeLinear({ height }, outline);
  const lifted = polygons.map(({ vertices }) => geometries.poly3.create(vertices.map((v) => [v[0], v[1], v[2] + z])));
  return { outline, solid: geometries.geom3.create(lifted) };
}
