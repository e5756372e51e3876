import type { Design } from '../../design/design.js';
import { LAUNCH_SETBACK_MM } from '../../geometry/test-board/launch.js';
import { decimal, joinLines, toJson } from '../../support/format.js';
import { round } from '../../support/math/scalar.js';

/** The fab's limits as KiCad's design rules. */
export function writeProject({ spec: { name, fab }, dimensions }: Design): string {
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
          min_copper_edge_clearance: fab.edgeClearanceMm,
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

/** The name of the strips between the edge and the fab's clearance from it, under the connectors. */
export const LAUNCH_AREA = 'launch';

/** The one exception to those limits: edge-launch lands have to reach the edge. */
export const writeRules = (): string =>
  joinLines([
    '(version 1)',
    '(rule "Launches reach the edge"',
    `  (constraint edge_clearance (min ${decimal(LAUNCH_SETBACK_MM)}mm))`,
    `  (condition "A.insideArea('${LAUNCH_AREA}')"))`,
  ]);

export const needsRules = ({ spec, layout }: Design): boolean =>
  layout.launch !== undefined && spec.fab.edgeClearanceMm > LAUNCH_SETBACK_MM;
