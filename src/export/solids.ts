import modeling from '@jscad/modeling';
import type { Geom2, Geom3 } from '@jscad/modeling/src/geometries/types.js';
import type { Design } from '../design.js';
import { topCopperOf } from '../geometry/layers.js';
import { loopsOf, type Region, regionOf, without } from '../geometry/polygons.js';
import { disc } from '../geometry/shapes.js';

export type SolidName = 'copper' | 'vias' | 'substrate' | 'ground';

/** A body, as the outline it is extruded from and as a solid. In mm, with z = 0 on top of the ground plane. */
export interface Body {
  readonly outline: Geom2;
  readonly solid: Geom3;
}

/** The board as JSCAD geometry. The substrate is bored for the vias, so no two bodies overlap. */
export function toJscad({ spec, layout }: Design): Readonly<Record<SolidName, Body>> {
  const h = spec.substrate.heightMm;
  // A solid needs some thickness, even where the spec has ideal sheet copper.
  const t = Math.max(spec.substrate.copperMm, 0.001);
  const barrels = regionOf(layout.vias.map((via) => disc(via, via.drillMm)));
  return {
    copper: extrude(regionOf(topCopperOf(layout)), h, t),
    vias: extrude(barrels, 0, h),
    substrate: extrude(without(regionOf([layout.outline]), barrels), 0, h),
    ground: extrude(regionOf(layout.bottomCopper), -t, t),
  };
}

/** JSCAD gets finished loops, since its own 2D booleans are not exact. */
function extrude(region: Region, z: number, height: number): Body {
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
