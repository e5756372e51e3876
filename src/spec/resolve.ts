import type { Problem } from '../errors.js';
import { formatFrequency } from '../format.js';
import type { Substrate } from './board.js';
import { valueIn } from './edit.js';
import { LIMITS } from './limits.js';
import type { OpenKey } from './open.js';
import { DEFAULTS } from './open.js';
import { boardTolerances, checkBoardKeys, resolveBoard } from './resolve-board.js';
import type { ReadFile } from './resolve-loading.js';
import { resolveLoading } from './resolve-loading.js';
import type { SpecFields } from './schema.js';
import type { Dimensions, Loading, Spec, ToleranceSpec } from './spec.js';

/** Fills in presets and defaults, and reads the files that the spec names. What is wrong with those goes into `problems`. */
export function resolveSpec(
  fields: SpecFields,
  defaultName: string,
  readFile: ReadFile | undefined,
  problems: Problem[],
): Spec {
  const f0 = fields.frequency;
  const loading = resolveLoading(fields.loading ?? {}, readFile, problems);
  const ignored = ignoredKeys(fields, loading.type);
  const pinned = Object.entries(fields.fixed ?? {}).filter(([key]) => !ignored.includes(`fixed.${key}`));
  const fixed: Partial<Dimensions> = Object.fromEntries(
    pinned.map(([key, value]) => [key + (key === 'capacitance' ? 'Pf' : 'Mm'), value]),
  );
  const { substrate, fab } = resolveBoard(fields);
  return {
    name: fields.name ?? defaultName,
    frequencyHz: f0,
    impedanceOhm: fields.impedance ?? 50,
    couplingDb: fields.coupling ?? 3,
    arms: {
      series: fields.arms?.series ?? DEFAULTS['arms.series'],
      shunt: fields.arms?.shunt ?? DEFAULTS['arms.shunt'],
    },
    substrate,
    loading,
    tuning: fields.tuning ?? 'field',
    fixed,
    fab,
    connectors: fields.connectors ?? 'none',
    sweep: {
      startHz: fields.sweep?.start ?? (f0 * 7) / 10,
      stopHz: fields.sweep?.stop ?? (f0 * 13) / 10,
      points: fields.sweep?.points ?? 401,
    },
    tolerance: resolveTolerance(fields.tolerance ?? {}, f0, substrate),
    ignored,
    ...(fields.power !== undefined && { powerW: fields.power }),
    unstated: (Object.keys(DEFAULTS) as OpenKey[]).filter((key) => valueIn(fields, key.split('.')) === undefined),
  };
}

/** Faults that take more than one key to see. */
export function crossCheck(spec: Spec): Problem[] {
  const { frequencyHz: f0, sweep, tolerance } = spec;
  const problems = checkBoardKeys(spec);
  const require = (holds: boolean, field: string, message: string) => holds || problems.push({ field, message });
  const order = (band: { startHz: number; stopHz: number }) =>
    `starts at ${formatFrequency(band.startHz)} and stops at ${formatFrequency(band.stopHz)}; put stop above start`;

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

function ignoredKeys(fields: SpecFields, type: Loading['type']): string[] {
  const chip = [
    'loading.package',
    'loading.part',
    'loading.grade',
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
  const board = boardTolerances(substrate);
  return {
    capacitor: given.capacitor,
    eslNh: given.esl ?? DEFAULTS['tolerance.esl'],
    permittivityPercent: given.permittivity ?? board.permittivityPercent,
    heightPercent: given.height ?? board.heightPercent,
    etchMm: given.etch ?? board.etchMm,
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
