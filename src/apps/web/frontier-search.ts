/** Keeps the designs for the plot of area against bandwidth: estimates every point, and then solves them. */
import type { Frontier } from '../../design/search/frontier.js';
import type { Finished, News } from './engine/services.js';
import type { FinalSheet } from './engine/sheet.js';
import { type Outcome, startJob } from './jobs.js';

export interface Search extends Pick<FinalSheet, 'setting' | 'chip'> {
  readonly stage: 'waiting' | 'estimating' | 'solving' | 'done';
  readonly frontier: Frontier;
  /** Whether every point is there, if only as an estimate. */
  readonly estimated?: boolean;
  readonly step?: string;
  readonly failure?: string;
}

const NOTHING: Search = { setting: '', stage: 'waiting', frontier: { points: [], conventional: [] } };

export const countUnsolved = ({ points }: Frontier): number => points.filter(({ unsolved }) => unsolved).length;

/**
 * Returns a function that takes the finished design, if there is one, and whether its plot can be seen. One search
 * serves all designs in the same setting.
 */
export function createFrontierSearch(onChange: (search: Search) => void) {
  let search = NOTHING;
  let abandon: (() => void) | undefined;
  const change = (changes: Partial<Search>) => {
    search = { ...search, ...changes };
    onChange(search);
  };

  function advance(finished: Finished): void {
    const { estimated, frontier } = search;
    const onEnd = (end: Outcome<Frontier>) => {
      abandon = undefined;
      if ('problems' in end) return change({ stage: 'done', failure: end.problems[0].message });
      const solved = countUnsolved(end.result) === 0;
      change({ frontier: end.result, estimated: true, stage: solved ? 'done' : 'waiting' });
      if (!solved) advance(finished);
    };
    const onNews = ({ frontier = search.frontier, step = search.step }: News) => change({ frontier, step });
    change({ stage: estimated ? 'solving' : 'estimating', step: undefined });
    abandon = estimated
      ? startJob('solveFrontier', frontier, onEnd, onNews)
      : startJob('frontier', finished.design, onEnd, onNews);
  }

  return (finished: Finished | undefined, inSight: boolean): void => {
    const { setting, chip = search.chip } = finished?.sheet ?? search;
    const outdated = setting !== search.setting || chip !== search.chip;
    // An unfinished search gives its cores to the design that is wanted now. What it has solved is kept.
    if (outdated || (abandon && !finished)) {
      abandon?.();
      abandon = undefined;
      search = outdated ? { ...NOTHING, setting, chip: finished?.sheet.chip } : search;
      change({ stage: 'waiting' });
    }
    if (finished && inSight && search.stage === 'waiting') advance(finished);
  };
}
