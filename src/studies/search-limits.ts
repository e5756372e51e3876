import type { SearchResult } from '../design.js';
import { DesignError } from '../errors.js';
import { decimal, fixed, formatLength } from '../format.js';
import { leastBy } from '../math/scalar.js';
import type { Spec } from '../spec/spec.js';
import { area, type Measures } from './candidates.js';

export type Limit = SearchResult['limitedBy'][number];

export interface SearchLimits {
  /** Of the −20 dB band. Default 2. */
  readonly minBandwidthPercent?: number;
  readonly maxLossDb?: number;
  /** The box that the coupler must fit, either way round. */
  readonly maxOutlineMm?: readonly [number, number];
}

const DEFAULT_BANDWIDTH_PERCENT = 2;

/** The limits that these measures break. */
export function broken(
  m: Measures,
  { minBandwidthPercent = DEFAULT_BANDWIDTH_PERCENT, maxLossDb, maxOutlineMm }: SearchLimits,
): Limit[] {
  const fits = (box: readonly number[]) =>
    Math.min(m.widthMm, m.heightMm) <= Math.min(...box) && Math.max(m.widthMm, m.heightMm) <= Math.max(...box);
  return [
    ...(m.bandwidthPercent < minBandwidthPercent ? (['bandwidth'] as const) : []),
    ...(maxLossDb !== undefined && m.insertionLossDb > maxLossDb ? (['loss'] as const) : []),
    ...(maxOutlineMm && !fits(maxOutlineMm) ? (['outline'] as const) : []),
  ];
}

export function explainLimits({ fab }: Spec, limits: SearchLimits, limitedBy: readonly Limit[]): string {
  const names: Record<Limit, string> = {
    bandwidth: `the least bandwidth, ${decimal(limits.minBandwidthPercent ?? DEFAULT_BANDWIDTH_PERCENT)} %`,
    loss: `the greatest loss, ${decimal(limits.maxLossDb ?? 0)} dB`,
    outline: 'the outline',
    minTrace: `the fab's narrowest trace, ${formatLength(fab.minTraceMm)}`,
    geometry: 'the room that the junctions and loads need',
  };
  return `It is kept from being smaller by ${limitedBy.map((limit) => names[limit]).join(', and by ')}.`;
}

export function explainFailure(seen: readonly Measures[], limits: SearchLimits, refusal?: DesignError): DesignError {
  if (seen.length === 0) {
    const message =
      "no arms can be drawn and tuned on this board within the fab's limits; use another board height, a lower permittivity or a finer fab.minTrace";
    return new DesignError([{ field: 'substrate', message }, ...(refusal?.problems ?? [])]);
  }
  const least = leastBy(seen, area);
  const nearest = leastBy(seen, (measures) => broken(measures, limits).length);
  const names = broken(nearest, limits);
  const flags = { bandwidth: 'min-bandwidth', loss: 'max-loss', outline: 'max-outline' } as Partial<
    Record<Limit, string>
  >;
  const message =
    `no design was found that meets every limit; separately, the best are a ${fixed(Math.max(...seen.map((m) => m.bandwidthPercent)), 1)} % band, ` +
    `${fixed(Math.min(...seen.map((m) => m.insertionLossDb)), 2)} dB of loss and ${decimal(least.widthMm, 1)} × ${decimal(least.heightMm, 1)} mm; relax a limit`;
  return new DesignError([
    { field: names.map((name) => flags[name]).join(', '), message },
    ...(refusal?.problems ?? []),
  ]);
}
