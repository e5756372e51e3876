import type { Figures } from '../analysis/figures.js';
import { figuresOf } from '../analysis/figures.js';
import { circuitModelOf } from '../analysis/models.js';
import { drawCell } from '../couplers/draw.js';
import type { Design, SearchResult } from '../design.js';
import type { Problem } from '../errors.js';
import { DesignError, SpecError } from '../errors.js';
import { decimal, fixed, formatLength } from '../format.js';
import type { Rectangle } from '../geometry/shapes.js';
import { heightOf, widthOf } from '../geometry/shapes.js';
import { leastBy } from '../math/scalar.js';
import { narrowestWidth } from '../pipeline/feasibility.js';
import { outlineShare } from '../pipeline/verdict.js';
import type { Spec } from '../spec/spec.js';
import { isConventional } from '../spec/spec.js';
import type { Candidate } from './candidate.js';
import type { Attempt } from './least-area.js';

export type Limit = SearchResult['limitedBy'][number];

export interface SearchLimits {
  /** Of the −20 dB band. Default 2. */
  readonly minBandwidthPercent?: number;
  readonly maxLossDb?: number;
  /** The box that the coupler must fit, either way round. */
  readonly maxOutlineMm?: readonly [number, number];
}

export const DEFAULT_BANDWIDTH_PERCENT = 2;

export function checkSearch(
  spec: Spec,
  { minBandwidthPercent = 0, maxLossDb = 1, maxOutlineMm = [1, 1] }: SearchLimits,
): void {
  const pinned = Object.keys(spec.fixed).some((key) => !key.startsWith('feed'));
  const faults: [boolean, string, string][] = [
    [
      isConventional(spec) && spec.fold === false,
      'loading.type',
      'the conventional hybrid has only one size unless it is folded; use chip or stub, or remove arms.fold',
    ],
    [pinned, 'fixed', 'the search moves the arms and their loads; remove every pin but the feeds'],
    [!(minBandwidthPercent >= 0 && minBandwidthPercent < 100), 'min-bandwidth', 'is out of range; use 0 to 99 %'],
    [!(maxLossDb > 0), 'max-loss', 'must be above 0 dB'],
    [!maxOutlineMm.every((side) => side > 0), 'max-outline', 'both sides must be above 0 mm'],
  ];
  const problems = faults.filter(([found]) => found).map(([, field, message]) => ({ field, message }));
  if (problems.length > 0) throw new SpecError(problems);
}

/** How much of each limit these figures use up: over 1 breaks it. */
function usage(
  { bandwidthPercent, insertionLossDb }: Pick<Figures, 'bandwidthPercent' | 'insertionLossDb'>,
  extent: Rectangle,
  { minBandwidthPercent = DEFAULT_BANDWIDTH_PERCENT, maxLossDb = Infinity, maxOutlineMm }: SearchLimits,
): [Limit, number][] {
  return [
    ['bandwidth', minBandwidthPercent / Math.max(bandwidthPercent, 1e-3)],
    ['loss', insertionLossDb / maxLossDb],
    ['outline', maxOutlineMm ? outlineShare(extent, maxOutlineMm) : 0],
  ];
}

const usedBy = ({ prediction, layout }: Design, limits: SearchLimits, share: number): Limit[] =>
  usage(prediction.figures, layout.cell.extent, limits).flatMap(([limit, used]) => (used > share ? [limit] : []));

/** The limits that a design breaks. */
export const broken = (design: Design, limits: SearchLimits): Limit[] => usedBy(design, limits, 1);

/** What a design is pressed against. */
export function binding(design: Design, limits: SearchLimits): Limit[] {
  const { spec, values } = design;
  const thinnest = Math.min(values.seriesWidthMm, values.shuntWidthMm);
  const found = [
    ...usedBy(design, limits, 0.95),
    ...(thinnest < 1.1 * narrowestWidth(spec) ? (['minTrace'] as const) : []),
  ];
  return found.length > 0 ? found : ['geometry'];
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

/** The figures of what came nearest: a design that was built if there is one, or else a draft. */
export function explainFailure(
  candidates: readonly Candidate[],
  attempts: readonly Attempt[],
  limits: SearchLimits,
  problems: readonly Problem[],
): DesignError {
  const refused = attempts.findLast((attempt) => attempt.problems)?.problems ?? [];
  if (candidates.length === 0) {
    const message =
      "no arms can be drawn and tuned on this board within the fab's limits; use another board height, a lower permittivity or a finer fab.minTrace";
    return new DesignError([{ field: 'substrate', message }, ...problems.slice(0, 1)]);
  }
  const { spec, draft } = leastBy(candidates, (candidate) => candidate.draft.worst);
  const built = attempts.flatMap(({ design }) =>
    design ? [{ figures: design.prediction.figures, cell: design.layout.cell }] : [],
  );
  const drafted = { figures: figuresOf(spec, circuitModelOf(spec, draft.values)), cell: drawCell(spec, draft.values) };
  const usageOf = ({ figures, cell }: typeof drafted) => usage(figures, cell.extent, limits);
  const nearest = leastBy(built.length > 0 ? built : [drafted], (each) =>
    Math.max(...usageOf(each).map(([, used]) => used)),
  );
  const flags: Partial<Record<Limit, string>> = {
    bandwidth: 'min-bandwidth',
    loss: 'max-loss',
    outline: 'max-outline',
  };
  const names = usageOf(nearest).flatMap(([limit, used]) => (used > 1 ? [flags[limit]] : []));
  if (names.length === 0 && refused.length > 0) return new DesignError(refused);
  const { figures, cell } = nearest;
  const message =
    `no design was found that meets every limit; the best are near a ${fixed(figures.bandwidthPercent, 1)} % band, ` +
    `${fixed(figures.insertionLossDb, 2)} dB of loss and ${decimal(widthOf(cell.extent), 1)} × ${decimal(heightOf(cell.extent), 1)} mm; relax a limit`;
  return new DesignError([{ field: names.join(', ') || 'tuning', message }]);
}
