import { rlcOf } from '../../../../parts/capacitors/part.js';
import type { Spec } from '../../../../spec/spec.js';
import { goldfarbPucel } from '../../../../substrate/lines/discontinuities.js';
import { type Microstrip, microstrip, microstripModel } from '../../../../substrate/lines/microstrip.js';
import { type Complex, complex, invert, sum } from '../../../../support/math/complex.js';
import { LIGHT_SPEED_MM_S } from '../../../../support/math/scalar.js';
import type { Mount } from '../../../cell.js';
import { centreOf, heightOf, widthOf } from '../../../shapes.js';
import { parallel, partImpedance, resonanceRatio, sectionOf, throughLine } from '../../elements.js';
import { type Loaded, standOffOf } from '../load.js';

export function mountOf({ mount }: Loaded): Mount {
  if (!mount) throw new Error('this junction has no capacitor');
  return mount;
}

/** The pads are small enough to be lumped at their value at the design frequency. */
export function chipAdmittance(spec: Spec, loaded: Loaded): (frequencyHz: number) => Complex {
  const { substrate, frequencyHz } = spec;
  const mount = mountOf(loaded);
  const part = rlcOf(spec, mount.valuePf);
  const pad = microstripModel(widthOf(mount.gap), substrate);
  const padMm = standOffOf(mount.gap, loaded, loaded.tapX === undefined ? 'outside' : 'inside');
  const { strip, vias } = mountingInductanceNh(spec, mount);
  const islandFarads =
    perMillimetre(microstrip(heightOf(mount.island), substrate, frequencyHz)).farads * widthOf(mount.island);
  return (hz) => {
    const omega = 2 * Math.PI * hz;
    const toGround = sum([
      partImpedance(part, hz),
      complex(0, omega * strip * 1e-9),
      parallel(complex(0, omega * vias * 1e-9), complex(0, -1 / (omega * islandFarads))),
    ]);
    return throughLine(sectionOf(pad(hz), padMm), invert(toGround));
  };
}

/** The capacitor's inductance on the board: its own, its pads' and its vias'. */
export function mountedInductanceNh(spec: Spec, mount: Mount): number {
  const { strip, vias } = mountingInductanceNh(spec, mount);
  return strip + vias + rlcOf(spec, mount.valuePf).eslNh;
}

/** The design frequency as a share of the capacitor's resonance: on the board, or of the part alone. */
export function resonanceShare(spec: Spec, mount: Mount, mounted: boolean): number {
  const inductanceNh = mounted ? mountedInductanceNh(spec, mount) : rlcOf(spec, mount.valuePf).eslNh;
  // A part's excess can be a little under zero.
  return Math.sqrt(resonanceRatio(spec.frequencyHz, Math.max(0, inductanceNh), mount.valuePf));
}

/** What mounting adds: the flat strip from the signal land to the vias, and the vias. */
function mountingInductanceNh({ substrate, frequencyHz }: Spec, { signal, ground, island, vias }: Mount) {
  const [left, right] = vias;
  const h = substrate.heightMm;
  const henries = (widthMm: number) => perMillimetre(microstrip(widthMm, substrate, frequencyHz)).henries;
  const across = Math.abs(left.y - centreOf(signal)[1]) - heightOf(signal) / 2;
  const sideways = (right.x - left.x - left.drillMm - widthOf(ground) / 2) / 2;
  return {
    strip: 1e9 * (henries(widthOf(ground)) * across + (henries(heightOf(island)) * sideways) / 2),
    vias: (goldfarbPucel(left.drillMm / 2, h) + goldfarbPucel(right.x - left.x, h)) / 2,
  };
}

function perMillimetre({ impedanceOhm, effectivePermittivity }: Microstrip) {
  const delay = Math.sqrt(effectivePermittivity) / LIGHT_SPEED_MM_S;
  return { henries: delay * impedanceOhm, farads: delay / impedanceOhm };
}
