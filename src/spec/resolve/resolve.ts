import type { Problem } from '../../support/errors.js';
import { decimal, formatFrequency } from '../../support/format.js';
import { profileOf } from '../board.js';
import { boardTolerances, DEFAULTS } from '../defaults.js';
import { LIMITS } from '../input-limits.js';
import type { SpecFields } from '../schema/schema.js';
import {
  type Dimensions,
  fixedKey,
  type Limits,
  type Loading,
  type OpenKey,
  type Spec,
  type ToleranceSpec,
} from '../spec.js';
import { valueIn } from '../write/edit.js';
import { type Criteria, usualCriteria } from '../yield-demand.js';
import { type Board, checkBoardKeys, checkLaunch, resolveBoard, resolveConnectors } from './board.js';
import { type ReadFile, resolveLoading } from './loading.js';

/** Fills in presets and defaults, and reads the files that the spec names. What is wrong with those goes into `problems`. */
export function resolveSpec(
  fields: SpecFields,
  defaultName: string,
  readFile: ReadFile | undefined,
  problems: Problem[],
): Spec {
  const band = fields.band && { startHz: fields.band.start, stopHz: fields.band.stop };
  const f0 = fields.frequency ?? (band ? (band.startHz + band.stopHz) / 2 : 0);
  const loading = resolveLoading(fields.loading ?? {}, readFile, problems);
  const ignored = ignoredKeys(fields, loading.type);
  const pinned = Object.entries(fields.fixed ?? {}).filter(([key]) => !ignored.includes(`fixed.${key}`));
  const fixed: Partial<Dimensions> = Object.fromEntries(
    pinned.map(([key, value]) => [key + (/apacitance$/.test(key) ? 'Pf' : key.endsWith('Legs') ? '' : 'Mm'), value]),
  );
  const { substrate, fab } = resolveBoard({ ...fields, frequency: f0 });
  const limits = fields.limits && resolveLimits(fields.limits);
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
    ...resolveConnectors(fields),
    sweep: {
      startHz: fields.sweep?.start ?? (f0 * 7) / 10,
      stopHz: fields.sweep?.stop ?? (f0 * 13) / 10,
      points: fields.sweep?.points ?? 401,
    },
    tolerance: resolveTolerance(fields.tolerance ?? {}, usualCriteria({ frequencyHz: f0, band, limits }), {
      substrate,
      fab,
    }),
    ignored,
    ...(band && { band }),
    ...(limits && { limits }),
    ...(fields.sections && { sections: fields.sections === 2 ? 2 : 1 }),
    ...(fields.arms?.fold !== undefined && { fold: fields.arms.fold }),
    ...(fields.power !== undefined && { powerW: fields.power }),
    ...(fields.assembly && { assembly: fields.assembly }),
    ...(fields.mismatch !== undefined && { mismatch: fields.mismatch }),
    ...(typeof fields.pour === 'number' && { pourGapMm: fields.pour }),
    ...(typeof fields.lid === 'number' && { lidHeightMm: fields.lid }),
    ...resolveTermination(fields),
    unstated: (Object.keys(DEFAULTS) as OpenKey[]).filter((key) => valueIn(fields, key.split('.')) === undefined),
  };
}

/** Faults that take more than one key to see. */
export function crossCheck(spec: Spec): Problem[] {
  const { frequencyHz: f0, band, sweep, tolerance } = spec;
  const problems = [...checkBoardKeys(spec), ...checkPins(spec), ...checkLaunch(spec)];
  const check = (holds: boolean, field: string, message: string) => holds || problems.push({ field, message });
  const order = (band: { startHz: number; stopHz: number }) =>
    `starts at ${formatFrequency(band.startHz)} and stops at ${formatFrequency(band.stopHz)}; put stop above start`;

  check(
    spec.sections !== 2 || (spec.fixed.seriesLegs ?? 0) % 2 === 0,
    'fixed.seriesLegs',
    'must be even with two sections, so that the last leg comes back to the middle arm',
  );
  check(
    (tolerance.copperPercent ?? 0) <= 50,
    'tolerance.copper',
    "is over half of the copper's thickness; make it smaller",
  );
  check(
    (spec.pourGapMm ?? Infinity) >= spec.fab.minSpaceMm,
    'pour',
    `is under the fab's least space between copper; write \`pour: ${decimal(spec.fab.minSpaceMm)} mm\` or more`,
  );
  check(
    (spec.lidHeightMm ?? Infinity) > 3 * spec.substrate.copperMm,
    'lid',
    `is measured from the laminate, and would nearly touch the copper at this height; make it over ${decimal(3 * spec.substrate.copperMm)} mm`,
  );
  check(sweep.stopHz > sweep.startHz, 'sweep', order(sweep));
  check(
    sweep.stopHz <= sweep.startHz || sweep.stopHz - sweep.startHz >= sweep.points,
    'sweep.points',
    'puts frequencies less than 1 Hz apart; use fewer points or a wider sweep',
  );
  check(
    sweep.stopHz <= LIMITS.sweepReach * f0,
    'sweep.stop',
    `is over ${LIMITS.sweepReach} times the design frequency; stop at ${formatFrequency(LIMITS.sweepReach * f0)} or below`,
  );
  if (band) {
    const holds = band.startHz <= f0 && f0 <= band.stopHz;
    check(
      holds,
      'band',
      `does not include the frequency, ${formatFrequency(f0)}; remove the frequency, or correct one of them`,
    );
    check(
      !holds || (band.startHz >= 0.7 * f0 && band.stopHz <= 1.3 * f0),
      'band',
      `is wider than two sections can serve; keep it within ${formatFrequency(0.7 * f0)} to ${formatFrequency(1.3 * f0)}, or use a Lange or a bought multi-section hybrid`,
    );
    if (band.startHz === tolerance.startHz && band.stopHz === tolerance.stopHz) return problems;
  }
  check(tolerance.stopHz >= tolerance.startHz, 'tolerance.band', order(tolerance));
  check(
    tolerance.startHz >= 0.7 * f0 && tolerance.stopHz <= 1.3 * f0,
    'tolerance.band',
    `is far from the design frequency; keep it within ${formatFrequency(0.7 * f0)} to ${formatFrequency(1.3 * f0)}`,
  );
  return problems;
}

function resolveTermination({ termination }: SpecFields): Pick<Spec, 'termination'> {
  if (termination === undefined || termination === 'none') return {};
  if (termination === 'on-board') return { termination: {} };
  const { part, resistance, count, power, package: size, stub, neck } = termination;
  return {
    termination: {
      ...(part && { partNumber: part }),
      ...(resistance && { resistanceOhm: resistance }),
      ...(count && { count }),
      ...(power && { powerW: power }),
      ...(size && { package: size }),
      ...((stub ?? neck) !== undefined && { stubMm: stub ?? 0, neckMm: neck ?? 0 }),
    },
  };
}

function resolveLimits({
  returnLoss,
  isolation,
  imbalance,
  phase,
  loss,
  outline,
  footprint,
  yield: yieldPercent,
}: NonNullable<SpecFields['limits']>) {
  const all = {
    returnLossDb: returnLoss,
    isolationDb: isolation,
    imbalanceDb: imbalance,
    phaseDeg: phase,
    lossDb: loss,
    outlineMm: outline,
    footprintMm: footprint,
    yieldPercent,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as Partial<Limits>;
}

/** Pins on what the coupler does not have would be dropped without a word. */
function checkPins({ fixed, sections, fold }: Spec): Problem[] {
  return (Object.keys(fixed) as (keyof Dimensions)[]).flatMap((key) => {
    const needs = key.startsWith('middle')
      ? sections !== 2 && 'sections: 2'
      : /Legs|legGap|ringHeight/.test(key) && !fold && 'arms: { fold: true }';
    return needs
      ? [{ field: fixedKey(key), message: `means nothing without \`${needs}\`; add that, or remove this key` }]
      : [];
  });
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
    'fixed.middleCapacitance',
    'fixed.middlePadExtension',
  ];
  const stub = ['fixed.stubLength', 'fixed.middleStubLength'];
  const meaningless = {
    chip: stub,
    stub: chip,
    none: [...chip, ...stub, 'loading.placement', 'arms.series', 'arms.shunt'],
  }[type];
  const given = (['loading', 'fixed', 'arms'] as const).flatMap((parent) =>
    Object.keys(fields[parent] ?? {}).map((key) => `${parent}.${key}`),
  );
  return meaningless.filter((key) => given.includes(key));
}

export function resolveTolerance(
  given: NonNullable<SpecFields['tolerance']>,
  usual: Criteria,
  board: Board,
): ToleranceSpec {
  const made = boardTolerances(board);
  const { copper = { percent: made.copperPercent }, model, loss: lossDb = usual.lossDb } = given;
  const { thicknessMm } = profileOf(board.substrate);
  return {
    capacitor: given.capacitor,
    eslNh: given.esl ?? DEFAULTS['tolerance.esl'],
    permittivityPercent: given.permittivity ?? made.permittivityPercent,
    heightPercent: given.height ?? made.heightPercent,
    etchMm: given.etch ?? made.etchMm,
    copperPercent: 'percent' in copper ? copper.percent : (100 * copper.mm) / Math.max(1e-9, thicknessMm),
    ...(model !== undefined && { modelPercent: model }),
    startHz: given.band?.start ?? usual.startHz,
    stopHz: given.band?.stop ?? usual.stopHz,
    returnLossDb: given.returnLoss ?? usual.returnLossDb,
    isolationDb: given.isolation ?? usual.isolationDb,
    imbalanceDb: given.imbalance ?? usual.imbalanceDb,
    phaseDeg: given.phase ?? usual.phaseDeg,
    ...(lossDb !== undefined && { lossDb }),
    yieldPercent: given.yield ?? DEFAULTS['tolerance.yield'],
    trials: given.trials ?? 10_000,
    seed: given.seed ?? 1,
  };
}
