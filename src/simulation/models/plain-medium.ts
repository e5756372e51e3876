import type { Values } from '../../geometry/coupler/values.js';
import type { Spec } from '../../spec/spec.js';
import { edgeModelOf } from '../../substrate/copper/edges.js';
import { equivalentSheet, surfaceResistance } from '../../substrate/lines/microstrip.js';
import { complex, ZERO } from '../../support/math/complex.js';
import type { Medium } from '../field/problem.js';
import { meanArmWidth } from './models.js';

/** Lewin's stopping distance: a sheet's edge current stops rising at the copper's thickness over this. */
const STOPPING_RATIO = 290;

/**
 * The board as em/openems.py has it: one permittivity, a perfect ground, and a smooth sheet of one metal whose
 * conductivity gives the real copper's loss. Its reactance equals its resistance, so it has too much delay where
 * roughness causes that loss, and lacks what plating and the ground's skin add.
 */
export function plainMediumOf({ substrate, frequencyHz: f0, lidHeightMm }: Spec, values: Values): Medium {
  const { edgeGrowthMm, permittivity, lossTangent } = equivalentSheet(meanArmWidth(values), substrate);
  const ohm = substrate.copperMm > 0 ? surfaceResistance(substrate, f0) : 0;
  const slab = { heightMm: substrate.heightMm, permittivity, lidMm: lidHeightMm };
  return {
    slabAt: () => slab,
    lossTangentAt: (hz) => (lossTangent * f0) / hz,
    laminatePermittivity: substrate.permittivity,
    edgeGrowthMm,
    edges: {
      ...edgeModelOf(slab),
      // An even current on an edge cell loses what the true one would if it stopped at e⁻⁴ of the cell's width.
      crowding: ({ cellMm }) =>
        Math.max(1, Math.log((cellMm * STOPPING_RATIO) / Math.max(substrate.copperMm, 1e-3)) / 4),
    },
    surfaceImpedanceAt: (hz) => complex(ohm * Math.sqrt(hz / f0), ohm * Math.sqrt(hz / f0)),
    groundImpedanceAt: () => ZERO,
  };
}
