/** Drafts every structure on the closed-form model, then builds the most promising in full until one holds. */

import { isFolded } from '../couplers/values.js';
import type { Design } from '../design.js';
import type { Problem } from '../errors.js';
import { areaOf } from '../geometry/shapes.js';
import { leastBy } from '../math/scalar.js';
import type { Aim } from '../pipeline/aim.js';
import type { Spec } from '../spec/spec.js';
import { each, type Work } from '../work/work.js';
import { BUILD } from './build-task.js';
import { type Candidate, DRAFT, isCandidate } from './candidate.js';

export interface Drafts {
  readonly candidates: readonly Candidate[];
  /** Why the others could not be drawn. */
  readonly problems: readonly Problem[];
}

export function* draftAll(structures: readonly Spec[], aim: Aim): Work<Drafts> {
  const drafted = yield* each(
    DRAFT,
    structures.map((spec) => ({ spec, aim })),
    'searching: layout',
  );
  const mayBeStraight = structures.some(({ fold }) => !fold);
  return {
    candidates: drafted
      .filter(isCandidate)
      .filter((candidate) => !(mayBeStraight && candidate.spec.fold) || isFolded(candidate.draft.values)),
    problems: drafted.flatMap((result) => (isCandidate(result) ? [] : result.problems)),
  };
}

/** The closed form may be this far out in the worst demand, either way. */
const DOUBT = 1.3;

/** Those that promise to meet the aim, the smallest first; then those that nearly do, the nearest first. */
export const ranked = (candidates: readonly Candidate[]): Candidate[] => [
  ...candidates.filter(({ draft }) => draft.worst <= 1).sort((a, b) => a.areaMm2 - b.areaMm2),
  ...candidates
    .filter(({ draft }) => draft.worst > 1 && draft.worst < DOUBT)
    .sort((a, b) => a.draft.worst - b.draft.worst),
];

export interface Attempt {
  readonly candidate: Candidate;
  readonly design?: Design;
  readonly problems?: readonly Problem[];
}

export const areaOfDesign = ({ layout }: Design): number => areaOf(layout.cell.extent);

/** A candidate, and the design that the field solver made of it. */
export interface Proven {
  readonly candidate: Candidate;
  readonly design: Design;
}

export const thoseThat = (holds: (design: Design) => boolean, attempts: readonly Attempt[]): Proven[] =>
  attempts.flatMap(({ candidate, design }) => (design && holds(design) ? [{ candidate, design }] : []));

/** A rival is built only if its draft promises to save more than this share. */
const WORTHWHILE = 0.1;

/** Builds candidates in their order, until one `holds` and no other promises to be markedly smaller. */
export function* buildBest(
  order: readonly Candidate[],
  holds: (design: Design) => boolean,
  rounds: number,
): Work<{ readonly best?: Proven; readonly attempts: readonly Attempt[] }> {
  const attempts: Attempt[] = [];
  const winner = () => {
    const good = thoseThat(holds, attempts);
    return good.length > 0 ? leastBy(good, ({ design }) => areaOfDesign(design)) : undefined;
  };
  for (let round = 0; round < rounds; round++) {
    const best = winner();
    // What a kind of coupler has shown in the field solver, its other packages and placements will show too.
    const promise = (candidate: Candidate) => {
      const alike = attempts.filter((tried) => kindOf(tried.candidate) === kindOf(candidate));
      const growth = alike.map(({ design, candidate: tried }) =>
        design && holds(design) ? areaOfDesign(design) / tried.areaMm2 : FAILED_GROWTH,
      );
      return (
        candidate.areaMm2 *
        growth.reduce((product, factor) => product * factor, 1) *
        riskOf(candidate) *
        (isFolded(candidate.draft.values) ? FOLDING_MUST_SAVE : 1)
      );
    };
    const left = order
      .filter((candidate) => !attempts.some((tried) => tried.candidate === candidate || rulesOut(tried, candidate)))
      .filter((candidate) => !best || promise(candidate) < (1 - WORTHWHILE) * areaOfDesign(best.design))
      .sort((a, b) => promise(a) - promise(b));
    if (left.length === 0) break;
    const rival = left.find((candidate) => kindOf(candidate) !== kindOf(left[0]));
    // Never more than two, so that the result does not depend on the number of cores.
    const batch = [left[0], ...(rival && (round > 0 || promise(rival) < 1.25 * promise(left[0])) ? [rival] : [])];
    const built = yield* each(
      BUILD,
      batch.map(({ spec, aim, draft }) => ({ spec, brief: { aim, draft, lenient: true } })),
      'building candidate',
    );
    attempts.push(...built.map((result, n) => ({ candidate: batch[n], ...result })));
  }
  return { best: winner(), attempts };
}

/** Another package does not make up for a miss this wide. */
const rulesOut = ({ candidate, design }: Attempt, other: Candidate): boolean =>
  kindOf(candidate) === kindOf(other) && (design?.tuning?.worst ?? 0) > DOUBT;

/** A draft with no margin has been pushed to the edge of what the closed form allows, and the field solver seldom allows as much. */
const riskOf = ({ draft: { worst } }: Candidate): number =>
  worst > 1 ? 1e3 ** worst : 1 + 10 * Math.max(0, worst - 0.93);

/** Straight arms are surer, so folded ones must promise this much less area. */
const FOLDING_MUST_SAVE = 1.15;

/** How much further down the order a kind goes each time that one of it fails. */
const FAILED_GROWTH = 1.6;

export const kindOf = (candidate: Candidate): string =>
  [candidate.spec.sections, isFolded(candidate.draft.values), candidate.spec.loading.type].join();
