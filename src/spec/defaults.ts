import type { Board } from './resolve/board.js';
import type { ArmChoice, OpenKey, Spec } from './spec.js';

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

/** What applies where a spec is silent, for the keys that the product may then choose otherwise. */
export const DEFAULTS = {
  'arms.series': { by: 'angle', angleDeg: 30 } as ArmChoice,
  'arms.shunt': { by: 'angle', angleDeg: 45 } as ArmChoice,
  'loading.type': 'chip',
  'loading.package': '0402',
  'loading.placement': 'outside',
  mask: 'open',
  pour: 'none',
  // These two depend on the board.
  finish: 'usual',
  'tolerance.etch': 'usual',
  'tolerance.esl': 0.05,
  'tolerance.yield': 95,
} as const satisfies Record<OpenKey, unknown>;

const valuesOf = ({ arms, loading, tolerance, substrate, fab, pourGapMm }: Spec): Record<OpenKey, unknown> => ({
  'arms.series': arms.series,
  'arms.shunt': arms.shunt,
  'loading.type': loading.type,
  'loading.package': 'package' in loading && loading.package,
  'loading.placement': 'placement' in loading && loading.placement,
  mask: substrate.mask,
  pour: pourGapMm ?? 'none',
  finish: substrate.finish === fab.finishes?.[0] && 'usual',
  'tolerance.etch': tolerance.etchMm === boardTolerances({ substrate, fab }).etchMm && 'usual',
  'tolerance.esl': tolerance.eslNh,
  'tolerance.yield': tolerance.yieldPercent,
});

/** Whether a key is the product's to choose: the spec's text left it out, and no program has set it since. */
export const isOpen = (spec: Spec, key: OpenKey): boolean =>
  (spec.unstated?.includes(key) ?? false) && JSON.stringify(valuesOf(spec)[key]) === JSON.stringify(DEFAULTS[key]);
