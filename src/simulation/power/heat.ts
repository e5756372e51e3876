/** Heat flows through the laminate and the vias to the ground plane. None is lost to the air, which errs on the safe side. */
import type { Mount } from '../../geometry/cell.js';
import type { Substrate } from '../../spec/board.js';
import { PACKAGES, type PackageName } from '../../spec/presets/packages.js';
import { airImpedance, sheetPermittivity } from '../../substrate/lines/hammerstad-jensen.js';
import { FREE_SPACE_OHM } from '../../support/math/scalar.js';

/** In W/(m·K). The chip's, for ceramic with a few electrodes, is an estimate; the laminate's is FR-4's. */
const CONDUCTIVITY = { copper: 390, chip: 5, laminate: 0.3 } as const;

/** Above the ground plane. Capacitors and laminates are rated to about 125 °C, so the plane must stay under 65 °C. */
export const RISE_K = 60;

/** The least plating that IPC class 2 allows in a hole. */
const BARREL_MM = 0.02;

export const laminateConductivity = (substrate: Substrate): number =>
  substrate.thermalConductivityWPerMK ?? CONDUCTIVITY.laminate;

/** From a strip to the plane, in W/K for each mm. It is the strip's capacitance in a dielectric that holds all its flux. */
export function stripConductance(widthMm: number, substrate: Substrate): number {
  const [u, dense] = [widthMm / substrate.heightMm, 1e4];
  return (
    (1e-3 * laminateConductivity(substrate) * FREE_SPACE_OHM * sheetPermittivity(u, dense)) / dense / airImpedance(u)
  );
}

/** From these vias' lands to the plane, in W/K. */
export const viaConductance = (vias: Mount['vias'], { heightMm }: Substrate): number =>
  (1e-3 * CONDUCTIVITY.copper * vias.reduce((total, { drillMm }) => total + Math.PI * drillMm * BARREL_MM, 0)) /
  heightMm;

/** From the middle of a chip to the plane, in K/W: along its body, then down its vias and along the line that it loads. */
export function chipResistance(size: PackageName, { vias }: Mount, lineWidthMm: number, substrate: Substrate): number {
  const { bodyLengthMm, bodyWidthMm, bodyHeightMm } = PACKAGES[size];
  const sectionMm2 = bodyWidthMm * bodyHeightMm;
  const copper = 1e-3 * CONDUCTIVITY.copper;
  const fin = Math.sqrt(stripConductance(lineWidthMm, substrate) * copper * lineWidthMm * substrate.copperMm);
  return bodyLengthMm / (8e-3 * CONDUCTIVITY.chip * sectionMm2) + 1 / (viaConductance(vias, substrate) + fin);
}
