import type { Problem } from '../errors.js';
import { formatLength } from '../format.js';
import type { Fab, Substrate } from './board.js';
import { type BoardFields, fabSchema, substrateSchema } from './board-schema.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from './presets.js';

interface Board {
  readonly substrate: Substrate;
  readonly fab: Fab;
}

export const resolveBoard = (fields: BoardFields): Board => ({
  substrate: resolveSubstrate(fields.substrate),
  fab: resolveFab(fields.fab ?? {}),
});

/** Faults that take more than one of the board's keys to see. */
export function checkBoardKeys({ substrate, fab }: Board): Problem[] {
  const problems: Problem[] = [];
  const require = (holds: boolean, field: string, message: string) => holds || problems.push({ field, message });
  require(substrate.permittivity > 0, 'substrate.permittivity', 'is required without a preset; write it like 3.66');
  require(substrate.heightMm > 0, 'substrate.height', 'is required without a preset; write it like 0.508 mm');
  const ring = `${formatLength(fab.viaPadMm)} leaves no ring around a ${formatLength(fab.viaDrillMm)} drill; make it larger`;
  require(fab.viaPadMm > fab.viaDrillMm, 'fab.viaPad', ring);
  return problems;
}

/** How far a board may be from nominal, each as ± its value, where the spec does not say. */
export function boardTolerances({ lossTangent, copperMm }: Substrate) {
  // A loss tangent this high marks a general-purpose laminate, which is made to looser limits than an RF one.
  const generalPurpose = lossTangent >= 0.008;
  return {
    permittivityPercent: generalPurpose ? 5 : 1.5,
    heightPercent: generalPurpose ? 10 : 5,
    etchMm: Math.min(0.025, copperMm),
  };
}

const SUBSTRATE_DEFAULTS = { copper: 0.035, lossTangent: 0, roughness: 0 };

export function resolveSubstrate({ preset, ...given }: BoardFields['substrate']): Substrate {
  const base = preset ? substrateSchema.parse(SUBSTRATE_PRESETS.get(preset)) : {};
  const stated = { ...base, ...given };
  const all = { ...SUBSTRATE_DEFAULTS, ...stated };
  const overridden = Object.keys(given).join(', ');
  return {
    material: all.material ?? 'Custom laminate',
    permittivity: all.permittivity ?? 0,
    heightMm: all.height ?? 0,
    copperMm: all.copper,
    lossTangent: all.lossTangent,
    roughnessMm: all.roughness,
    resistivityOhmM: all.resistivity ?? 1.72e-8,
    layers: all.layers ?? 2,
    source: given.source ?? (base.source ? base.source + (overridden && `. From the spec: ${overridden}`) : 'The spec'),
    estimated: given.estimated ?? [
      ...(base.estimated ?? []).filter((key) => !(key in given)),
      ...Object.keys(SUBSTRATE_DEFAULTS).filter((key) => !(key in stated)),
    ],
  };
}

export function resolveFab({ preset = 'generic', ...given }: NonNullable<BoardFields['fab']>): Fab {
  const base = fabSchema.parse(FAB_PRESETS.get(preset)) as Required<typeof given>;
  const all = { ...base, ...given };
  return {
    name: given.name ?? base.name + (Object.keys(given).length > 0 ? ', with changes from the spec' : ''),
    minTraceMm: all.minTrace,
    minSpaceMm: all.minSpace,
    viaDrillMm: all.viaDrill,
    viaPadMm: all.viaPad,
    holeToHoleMm: all.holeToHole,
    edgeClearanceMm: all.edgeClearance,
    maskExpansionMm: all.maskExpansion,
    maskWebMm: all.maskWeb,
  };
}
