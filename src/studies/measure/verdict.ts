import { limitChecks, missed } from '../../design/verdict/checks.js';
import { type Figures, LIMIT_KINDS, worstOver } from '../../simulation/figures.js';
import { type FrequencyRange, limitsOf } from '../../spec/spec.js';
import type { Model } from '../../synthesis/response.js';
import type { Built } from './build/built.js';
import { type Bench, tracesIn } from './files/traces.js';
import type { Unmeasured, Verdict } from './measurement.js';

interface Evidence extends Readonly<Record<'predicted' | 'measured' | 'withoutAdapters', Model>> {
  /** Frequencies to judge besides the even steps over the band, which could miss a narrow resonance. */
  readonly sharpHz: readonly number[];
  readonly unmeasured: readonly Unmeasured[];
  readonly trusted: boolean;
}

/** Each limit that was measured, over as much of the band as was swept. */
export function judgeMeasured({ spec, band }: Built, span: FrequencyRange, evidence: Evidence): Verdict {
  const { sharpHz, unmeasured, trusted } = evidence;
  const swept = { startHz: Math.max(band.startHz, span.startHz), stopHz: Math.min(band.stopHz, span.stopHz) };
  const limits = limitsOf(spec);
  const sharp = sharpHz.filter((hz) => hz >= swept.startHz && hz <= swept.stopHz);
  const [predicted, measured, bare] = [evidence.predicted, evidence.measured, evidence.withoutAdapters].map((model) => [
    worstOver(spec, model, swept),
    ...sharp.map(model).map((response) => worstOver(spec, () => response, swept)),
  ]);
  const broken = measured.flatMap((worst) => missed(limitChecks(worst, limits)));
  const results = LIMIT_KINDS.filter(({ key }) => !unmeasured.some((each) => each === key)).map((kind) => {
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
