import { isConventional, type Spec } from '../../spec/spec.js';
import { causeOf, DesignError, SpecError } from '../../support/errors.js';
import { runHere, type Work } from '../../support/work/work.js';
import type { Design, DesignOptions, Request } from '../design.js';
import type { SearchLimits } from '../verdict/judge.js';
import { findDesign } from './find.js';
import { findRemedies } from './remedies.js';

/** Chooses what the spec leaves open, then tunes, checks and analyses the coupler. Throws a DesignError that says what to change. */
export const design = (spec: Spec, { onProgress }: DesignOptions = {}): Design =>
  runHere(chooseDesign(spec), onProgress);

/** The least area that meets the limits. It moves the arms and folds them, and tries each package and placement. */
export const smallest = (spec: Spec, limits: SearchLimits = {}, { onProgress }: DesignOptions = {}): Design =>
  runHere(chooseDesign(spec, limits), onProgress);

/** With `smallest`, as that command does. */
export function* chooseDesign(spec: Spec, smallest?: SearchLimits): Work<Design> {
  if (smallest) checkFlags(spec, smallest);
  const request: Request = { spec, smallest };
  const found = yield* findDesign(request);
  if (found.design) return found.design;
  const causes = found.problems.map((problem) => ({ ...problem, cause: causeOf(problem) }));
  throw new DesignError([...causes, ...(yield* findRemedies(request, causes))]);
}

function checkFlags(
  spec: Spec,
  { minBandwidthPercent = 0, maxLossDb = 1, maxOutlineMm = [1, 1], minYieldPercent = 0 }: SearchLimits,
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
    [!(minYieldPercent >= 0 && minYieldPercent <= 100), 'min-yield', 'is out of range; use 0 to 100 %'],
    [!(maxLossDb > 0), 'max-loss', 'must be above 0 dB'],
    [!maxOutlineMm.every((side) => side > 0), 'max-outline', 'both sides must be above 0 mm'],
  ];
  const problems = faults.filter(([found]) => found).map(([, field, message]) => ({ field, message }));
  if (problems.length > 0) throw new SpecError(problems);
}
