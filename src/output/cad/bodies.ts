import type { Design } from '../../design/design.js';
import { topCopperOf } from '../../geometry/board/layers.js';
import { type Region, regionOf, without } from '../../geometry/polygons.js';
import { disc } from '../../geometry/shapes.js';

export type SolidName = 'copper' | 'vias' | 'substrate' | 'ground';

/** @internal */
export interface Prism {
  readonly region: Region;
  readonly zMm: number;
  readonly heightMm: number;
}

/** @internal The board down to its first ground plane, at z = 0. The substrate is bored for the vias, so no two bodies overlap. */
export function bodiesOf({ spec, layout }: Design): Readonly<Record<SolidName, Prism>> {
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
