import type { Board } from './resolve/board.js';

/** Where a fab states none. Plating varies far more than foil does. */
const TYPICAL = { etchMm: 0.025, copperPercent: 20 } as const;

/** How far a board may be from nominal, each as ± its value, where the spec does not say: the maker's or the fab's, else typical. */
export function boardTolerances({ substrate, fab }: Board) {
  // A loss tangent this high marks a general-purpose laminate, which is made to looser limits than an RF one.
  const generalPurpose = substrate.lossTangent >= 0.008;
  return {
    permittivityPercent: substrate.permittivityTolerancePercent ?? (generalPurpose ? 5 : 1.5),
    heightPercent: substrate.heightTolerancePercent ?? (generalPurpose ? 10 : 5),
    etchMm: Math.min(TYPICAL.etchMm, substrate.copperMm),
    copperPercent: fab.copperTolerancePercent ?? TYPICAL.copperPercent,
  };
}
