import { limitChecks, missed } from '../../design/verdict/checks.js';
import { brokenLimits, type Figures, LIMIT_KINDS, worstOver } from '../../simulation/figures.js';
import type { Limits } from '../../spec/spec.js';
import { ANY_LOSS_DB, type FrequencyRange, judgesLoss, limitsOf } from '../../spec/spec.js';
import type { Model } from '../../synthesis/response.js';
import type { Built } from './build/built.js';
import { type Bench, tracesIn } from './files/traces.js';
import type { Unmeasured, Verdict } from './measurement.js';

interface Evidence extends Readonly<Record<'predicted' | 'measured' | 'withoutAdapters', Model>> {
  /** Frequencies to judge besides the even steps over the band, which could miss a narrow resonance. */
  readonly sharpHz: readonly number[];
  readonly unmeasured: readonly Unmeasured[];
  readonly trusted: boolean;
  readonly limits: Limits;
}

/**
 * The limits that the build was judged by. One for a frequency alone had a target instead, so a board gets the default
 * limits, with none on its loss. Where loss kept the design itself from one of those, it gets that of the yield.
 */
export function limitsForBoard({ spec, band }: Built, predicted: Model): Limits {
  if (judgesLoss(spec)) return limitsOf(spec);
  const usual = { ...limitsOf(spec), lossDb: spec.tolerance.lossDb ?? ANY_LOSS_DB };
  const broken = brokenLimits(worstOver(spec, predicted, band), usual);
  return { ...usual, ...Object.fromEntries(broken.map(({ limit }) => [limit, spec.tolerance[limit]])) };
}

/** Each limit that was measured, over as much of the band as was swept. */
export function judgeMeasured({ spec, band }: Built, span: FrequencyRange, evidence: Evidence): Verdict {
  const { limits, sharpHz, unmeasured, trusted } = evidence;
  const swept = { startHz: Math.max(band.startHz, span.startHz), stopHz: Math.min(band.stopHz, span.stopHz) };
  const sharp = sharpHz.filter((hz) => hz >= swept.startHz && hz <= swept.stopHz);
  const [predicted, measured, bare] = [evidence.predicted, evidence.measured, evidence.withoutAdapters].map((model) => [
    worstOver(spec, model, swept),
    ...sharp.map(model).map((response) => worstOver(spec, () => response, swept)),
  ]);
  const broken = measured.flatMap((worst) => missed(limitChecks(worst, limits)));
  const isJudged = ({ key, limit }: (typeof LIMIT_KINDS)[number]) =>
    limits[limit] !== ANY_LOSS_DB && !unmeasured.some((each) => each === key);
  const results = LIMIT_KINDS.filter(isJudged).map((kind) => {
    const worstOf = (list: typeof measured) =>
      (kind.least ? Math.min : Math.max)(...list.map((each) => each[kind.figure]));
    return {
      ...{ key: kind.key, name: kind.name, unit: kind.unit, limit: limits[kind.limit] },
      ...{ predicted: worstOf(predicted), measured: worstOf(measured), withoutAdapters: worstOf(bare) },
      met: !broken.some(({ key }) => key === kind.key),
    };
  });
  const wholeBand = swept.startHz - band.startHz + band.stopHz - swept.stopHz < 1e-6 * spec.frequencyHz;
  return {
    ...swept,
    met: trusted && wholeBand && unmeasured.length === 0 && results.every(({ met }) => met),
    wholeBand,
    trusted,
    unmeasured,
    limits: results,
  };
}

export function unmeasuredIn(bench: Bench): Unmeasured[] {
  const hasPhase = (['s21', 's31'] as const).every((path) => tracesIn(bench, path).some((trace) => trace.hasPhase));
  const missing = {
    returnLoss: tracesIn(bench, 's11').length === 0,
    isolation: tracesIn(bench, 's41').length === 0,
    phase: !hasPhase,
  };
  return (Object.keys(missing) as Unmeasured[]).filter((key) => missing[key]);
}

const LEAKAGE = ['bandwidthPercent', 'match20Db', 'match15Db', 'limits'];

const FIGURES: Readonly<Record<Unmeasured, readonly string[]>> = {
  returnLoss: ['s11Db', 'matchNullHz', ...LEAKAGE],
  isolation: ['s41Db', 'isolationNullHz', ...LEAKAGE],
  phase: ['phaseDeg', 'phase5Deg', 'limits'],
};

/** Figures for a file, with null for each that was not measured. */
export function withNulls({ bands, ...figures }: Figures, unmeasured: readonly Unmeasured[]): object {
  const unknown = unmeasured.flatMap((key) => FIGURES[key]);
  const blank = (values: object) =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key, unknown.includes(key) ? null : value]));
  return { ...blank(figures), bands: blank(bands) };
}
