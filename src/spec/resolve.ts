import type { Problem } from '../errors.js';
import { formatFrequency, formatLength } from '../format.js';
import { LIMITS } from './limits.js';
import { FAB_PRESETS, SUBSTRATE_PRESETS } from './presets.js';
import { fabSchema, type SpecFields, substrateSchema } from './schema.js';
import type { Dimensions, Fab, Loading, Spec, Substrate, ToleranceSpec } from './spec.js';

/** Fills in presets and defaults. */
export function resolveSpec(fields: SpecFields, defaultName: string): Spec {
  const f0 = fields.frequency;
  const loading = resolveLoading(fields.loading ?? {});
  const ignored = ignoredKeys(fields, loading.type);
  const pinned = Object.entries(fields.fixed ?? {}).filter(([key]) => !ignored.includes(`fixed.${key}`));
  const fixed: Partial<Dimensions> = Object.fromEntries(
    pinned.map(([key, value]) => [key + (key === 'capacitance' ? 'Pf' : 'Mm'), value]),
  );
  const substrate = resolveSubstrate(fields.substrate);
  return {
    name: fields.name ?? defaultName,
    frequencyHz: f0,
    impedanceOhm: fields.impedance ?? 50,
    couplingDb: fields.coupling ?? 3,
    arms: {
      series: fields.arms?.series ?? { by: 'angle', angleDeg: 30 },
      shunt: fields.arms?.shunt ?? { by: 'angle', angleDeg: 45 },
    },
    substrate,
    loading,
    tuning: fields.tuning ?? 'field',
    fixed,
    fab: resolveFab(fields.fab ?? {}),
    connectors: fields.connectors ?? 'none',
    sweep: {
      startHz: fields.sweep?.start ?? (f0 * 7) / 10,
      stopHz: fields.sweep?.stop ?? (f0 * 13) / 10,
      points: fields.sweep?.points ?? 401,
    },
    tolerance: resolveTolerance(fields.tolerance ?? {}, f0, substrate),
    ignored,
  };
}

/** Faults that take more than one key to see. */
export function crossCheck(spec: Spec): Problem[] {
  const { frequencyHz: f0, sweep, tolerance, substrate, fab } = spec;
  const problems: Problem[] = [];
  const require = (holds: boolean, field: string, message: string) => holds || problems.push({ field, message });
  const order = (band: { startHz: number; stopHz: number }) =>
    `starts at ${formatFrequency(band.startHz)} and stops at ${formatFrequency(band.stopHz)}; put stop above start`;

  require(substrate.permittivity > 0, 'substrate.permittivity', 'is required without a preset; write it like 3.66');
  require(substrate.heightMm > 0, 'substrate.height', 'is required without a preset; write it like 0.508 mm');
  require(fab.viaPadMm >
    fab.viaDrillMm, 'fab.viaPad', `${formatLength(fab.viaPadMm)} leaves no ring around a ${formatLength(fab.viaDrillMm)} drill; make it larger`);
  require(sweep.stopHz > sweep.startHz, 'sweep', order(sweep));
  require(sweep.stopHz <= sweep.startHz ||
    sweep.stopHz - sweep.startHz >=
      sweep.points, 'sweep.points', 'puts frequencies less than 1 Hz apart; use fewer points or a wider sweep');
  require(sweep.stopHz <=
    LIMITS.sweepReach *
      f0, 'sweep.stop', `is over ${LIMITS.sweepReach} times the design frequency; stop at ${formatFrequency(LIMITS.sweepReach * f0)} or below`);
  require(tolerance.stopHz >= tolerance.startHz, 'tolerance.band', order(tolerance));
  require(tolerance.startHz >= 0.7 * f0 &&
    tolerance.stopHz <=
      1.3 *
        f0, 'tolerance.band', `is far from the design frequency; keep it within ${formatFrequency(0.7 * f0)} to ${formatFrequency(1.3 * f0)}`);
  return problems;
}

const SUBSTRATE_DEFAULTS = { copper: 0.035, lossTangent: 0, roughness: 0 };

export function resolveSubstrate({ preset, ...given }: SpecFields['substrate']): Substrate {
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

export function resolveFab({ preset = 'generic', ...given }: NonNullable<SpecFields['fab']>): Fab {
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

function resolveLoading({ type = 'chip', ...given }: NonNullable<SpecFields['loading']>): Loading {
  if (type === 'none') return { type };
  if (type === 'stub') return { type, placement: given.placement };
  return {
    type,
    package: given.package ?? '0402',
    placement: given.placement ?? 'outside',
    values: given.values ?? 'standard',
    eslNh: given.esl,
    esrOhm: given.esr,
  };
}

function ignoredKeys(fields: SpecFields, type: Loading['type']): string[] {
  const chip = [
    'loading.package',
    'loading.values',
    'loading.esl',
    'loading.esr',
    'fixed.capacitance',
    'fixed.padExtension',
  ];
  const meaningless = {
    chip: ['fixed.stubLength'],
    stub: chip,
    none: [...chip, 'fixed.stubLength', 'loading.placement', 'arms.series', 'arms.shunt'],
  }[type];
  const given = (['loading', 'fixed', 'arms'] as const).flatMap((parent) =>
    Object.keys(fields[parent] ?? {}).map((key) => `${parent}.${key}`),
  );
  return meaningless.filter((key) => given.includes(key));
}

function resolveTolerance(
  given: NonNullable<SpecFields['tolerance']>,
  f0: number,
  substrate: Substrate,
): ToleranceSpec {
  // A loss tangent this high marks a general-purpose laminate, which is made to looser limits than an RF one.
  const generalPurpose = substrate.lossTangent >= 0.008;
  return {
    capacitor: given.capacitor,
    eslNh: given.esl ?? 0.05,
    permittivityPercent: given.permittivity ?? (generalPurpose ? 5 : 1.5),
    heightPercent: given.height ?? (generalPurpose ? 10 : 5),
    etchMm: given.etch ?? Math.min(0.025, substrate.copperMm),
    startHz: given.band?.start ?? 0.99 * f0,
    stopHz: given.band?.stop ?? 1.01 * f0,
    returnLossDb: given.returnLoss ?? 15,
    isolationDb: given.isolation ?? 15,
    imbalanceDb: given.imbalance ?? 1,
    phaseDeg: given.phase ?? 5,
    yieldPercent: given.yield ?? 95,
    trials: given.trials ?? 10_000,
    seed: given.seed ?? 1,
  };
}
