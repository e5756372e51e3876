/** What the files leave out, and the limits and figures that go with it. */
import type { Figures } from '../../simulation/figures.js';
import { type Bench, tracesIn } from './files/traces.js';
import type { Unmeasured } from './measurement.js';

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
