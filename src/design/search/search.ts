/**
 * The one search. In each stage some structures are estimated on the closed form, and the most promising are built until
 * one will do and no other promises to be markedly better. What is asked for decides only the stages.
 */

import type { Problem } from '../../support/errors.js';
import { leastBy } from '../../support/math/scalar.js';
import type { Work } from '../../support/work/work.js';
import type { Design } from '../design.js';
import { usageOf } from '../verdict/checks.js';
import type { SearchLimits, Verdict } from '../verdict/judge.js';
import { buildEach, type Candidate, estimateEach, isTuned, kindOf, type Structure, type Undrawn } from './candidate.js';

export type Accepted = Candidate & { readonly design: Design };

export interface Stage {
  readonly structures?: readonly Structure[];
  /** Whether each estimate is judged too, which takes several times as long as to tune a plain coupler. */
  readonly assessed?: boolean;
  /** The cost that an estimate promises; infinite if it is not worth building. */
  readonly promise?: (estimate: Candidate) => number;
  /** That of a design; infinite if it will not do in this stage. */
  readonly cost?: (built: Accepted) => number;
  /** How many times candidates are built, and whether two of different kinds may be built at once. */
  readonly rounds?: number;
  readonly inPairs?: boolean;
  /** Another candidate to weigh, made from one that was just built. */
  readonly sequel?: (built: Candidate) => Candidate | undefined;
}

/** All that has been tried so far. Stages are made one at a time, and may look at it. */
export interface Findings {
  readonly estimates: Candidate[];
  readonly built: Candidate[];
  readonly undrawn: Undrawn[];
}

/** It returns the structures among which a refusal looks for the nearest miss. */
export type Stages = (found: Findings) => Generator<Stage, readonly Structure[], void>;

export interface Failure {
  readonly problems: readonly Problem[];
  readonly verdict?: Verdict;
}

/** How many more designs may be built. It counts work and not time, so that every machine gives the same answer. */
export interface Budget {
  builds: number;
}

export interface Options {
  readonly flags?: SearchLimits;
  /** A search that runs out fails, so any design that it gives is the one that a whole search gives. */
  readonly budget?: Budget;
  /** Whether a failure needs no figures. */
  readonly brief?: boolean;
}

/** A rival is built only if it promises to save more than this share. */
const WORTHWHILE = 0.1;

export const isAccepted = (candidate: Candidate): candidate is Accepted => candidate.design !== undefined;

export function* search(
  stagesOf: Stages,
  { flags, budget = { builds: Infinity }, brief }: Options = {},
): Work<{ readonly found: Findings } & ({ readonly winner: Accepted } | Failure)> {
  const found: Findings = { estimates: [], built: [], undrawn: [] };
  const tried = new Set<Structure>();
  const keep = (into: Candidate[], results: readonly (Candidate | Undrawn)[]) => {
    for (const result of results) isTuned(result) ? into.push(result) : found.undrawn.push(result);
  };
  function* build(batch: readonly Candidate[]): Work<Candidate[]> {
    const results = yield* buildEach(batch, tried.size > 0 ? 'another design' : '', flags);
    for (const { structure } of batch) {
      tried.add(structure);
      budget.builds -= structure.spec.tuning === 'field' ? 1 : 0.1;
    }
    keep(found.built, results);
    return results.filter(isTuned);
  }

  const stages = stagesOf(found);
  let step = stages.next();
  for (; !step.done; step = stages.next()) {
    const {
      structures = [],
      assessed,
      promise = () => Infinity,
      cost = () => Infinity,
      rounds = 0,
      inPairs,
      sequel,
    } = step.value;
    keep(found.estimates, yield* estimateEach(structures, 'searching: layout', { assessed, flags }));

    const leader = () => leastBy<Accepted | undefined>([undefined, ...found.built.filter(isAccepted)], costOf);
    const costOf = (built?: Accepted) => (built ? cost(built) : Infinity);
    for (let round = 0; round < rounds; round++) {
      const toBeat = (1 - WORTHWHILE) * costOf(leader());
      const [first, ...others] = found.estimates
        .filter((estimate) => !tried.has(estimate.structure) && promise(estimate) < toBeat)
        .sort((a, b) => promise(a) - promise(b));
      if (!first) break;
      if (budget.builds <= 0) return { found, problems: [] };
      // Never more than two, so that the result does not depend on the number of cores.
      const rival = inPairs && others.find((other) => kindOf(other) !== kindOf(first));
      const built = yield* build([first, ...(rival && promise(rival) < 1.25 * promise(first) ? [rival] : [])]);
      found.estimates.push(...built.flatMap((each) => sequel?.(each) ?? []));
    }
    const winner = leader();
    if (winner) return { found, winner };
  }

  const among = <Item extends Candidate | Undrawn>(list: readonly Item[]) =>
    list.filter(({ structure }) => step.value.includes(structure));
  const unbuilt = among(found.estimates).filter(({ structure }) => !tried.has(structure));
  if (among(found.built).length === 0 && unbuilt.length > 0 && !brief) yield* build([leastBy(unbuilt, shortfallOf)]);
  const nearest = leastBy<Candidate | undefined>(among(found.built), (built) => (built ? shortfallOf(built) : 0));
  if (nearest && isAccepted(nearest)) return { found, winner: nearest };
  const problems = nearest?.problems ?? among(found.undrawn).findLast((each) => each.problems.length > 0)?.problems;
  const none: Problem = { field: 'substrate', message: 'no coupler can be drawn and tuned on this board' };
  return { found, problems: problems ?? [none], verdict: nearest?.verdict };
}

/** The largest share of any demand that it uses, and more if it could not be made. */
const shortfallOf = ({ verdict, tuning }: Candidate): number =>
  verdict
    ? Math.max(verdict.offTarget ? tuning.worst + 1 : 0, ...verdict.limits.map(usageOf)) + verdict.faults.length
    : tuning.worst;
