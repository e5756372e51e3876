import type { Design } from '../../design.js';
import { toJson } from '../../format.js';
import { LAUNCH_SETBACK_MM } from '../../geometry/launch.js';
import { round } from '../../math/scalar.js';

/** The fab's limits as KiCad's design rules. */
export function writeProject({ spec: { name, fab }, layout, dimensions }: Design): string {
  return toJson({
    board: {
      design_settings: {
        rules: {
          min_clearance: fab.minSpaceMm,
          min_track_width: fab.minTraceMm,
          min_through_hole_diameter: fab.viaDrillMm,
          min_via_diameter: fab.viaPadMm,
          min_via_annular_width: round((fab.viaPadMm - fab.viaDrillMm) / 2, 6),
          min_hole_to_hole: fab.holeToHoleMm,
          min_hole_clearance: fab.minSpaceMm,
          // KiCad has one figure for the whole edge, and edge-launch lands have to reach it.
          min_copper_edge_clearance: Math.min(fab.edgeClearanceMm, layout.launch ? LAUNCH_SETBACK_MM : Infinity),
        },
      },
    },
    meta: { filename: `${name}.kicad_pro`, version: 1 },
    net_settings: {
      classes: [
        {
          name: 'Default',
          clearance: fab.minSpaceMm,
          track_width: dimensions.feedWidthMm,
          via_diameter: fab.viaPadMm,
          via_drill: fab.viaDrillMm,
        },
      ],
      meta: { version: 2 },
    },
  });
}
