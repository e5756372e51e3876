import { brokenLimits, LIMIT_KINDS, worstOver } from '../analysis/figures.js';
import type { Model } from '../analysis/response.js';
import { type FrequencyRange, limitsOf } from '../spec/spec.js';
import type { Built } from './built.js';
import type { Verdict } from './measurement.js';

type Models = Readonly<Record<'predicted' | 'measured' | 'withoutAdapters', Model>>;

/** Each limit over as much of the band as was swept. */
export function judge({ spec, band }: Built, span: FrequencyRange, models: Models, trusted: boolean): Verdict {
  const swept = { startHz: Math.max(band.startHz, span.startHz), stopHz: Math.min(band.stopHz, span.stopHz) };
  const limits = limitsOf(spec);
  const [predicted, measured, bare] = [models.predicted, models.measured, models.withoutAdapters].map((model) =>
    worstOver(spec, model, swept),
  );
  const broken = brokenLimits(measured, limits);
  const wholeBand = swept.startHz - band.startHz + band.stopHz - swept.stopHz < 1e-6 * spec.frequencyHz;
  return {
    ...swept,
    met: trusted && wholeBand && broken.length === 0,
    wholeBand,
    trusted,
    limits: LIMIT_KINDS.map((kind) => ({
      ...{ key: kind.key, name: kind.name, unit: kind.unit, limit: limits[kind.limit] },
      ...{ predicted: predicted[kind.figure], measured: measured[kind.figure], withoutAdapters: bare[kind.figure] },
      met: !broken.includes(kind),
    })),
  };
}
