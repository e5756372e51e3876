/** What yield costs in area: the designs that a search built, each of which has a higher yield than all that are smaller. */

import type { Spec } from '../../spec/spec.js';
import { toLines } from '../../spec/write/keys.js';
import type { Option, TradePoint } from '../design.js';
import type { Candidate } from './candidate.js';
import { limitsKeys, structureKeys } from './changes.js';
import type { Accepted, Findings } from './search.js';

/** Two designs this near in area are one point. */
const NEAR = 0.03;

export function tradeOf(winner: Accepted, { built }: Findings): TradePoint[] {
  const points = built.flatMap((candidate) => {
    const point = pointOf(candidate);
    return point ? [{ ...point, chosen: candidate === winner }] : [];
  });
  const isBeaten = ({ option, chosen }: TradePoint) =>
    !chosen &&
    points.some(
      (other) =>
        other.option !== option &&
        other.option.areaMm2 < option.areaMm2 * (other.chosen ? 1 + NEAR : 1) &&
        other.option.yieldPercent >= option.yieldPercent,
    );
  return points.filter((point) => !isBeaten(point)).sort((a, b) => a.option.areaMm2 - b.option.areaMm2);
}

/** Whether it passes, or misses only the stated yield. */
export const isPoint = ({ board, verdict }: Candidate): boolean => board !== undefined && verdict?.faults.length === 0;

/** One that misses the stated yield no longer states it. */
function pointOf({ option, verdict, board, tuning: { values } }: Candidate): Omit<TradePoint, 'chosen'> | undefined {
  if (!option || !board || !verdict || verdict.faults.length > 0) return undefined;
  const { yieldPercent: _, ...limits } = board.spec.limits ?? {};
  const loosened = !verdict.passed && board.spec.limits?.yieldPercent !== undefined;
  const spec: Spec = loosened ? { ...board.spec, limits } : board.spec;
  const keys = { ...structureKeys(spec, { pins: values }), ...(loosened && { limits: limitsKeys(spec) }) };
  const pinned: Option = { ...option, specLines: toLines(keys) };
  return { option: pinned, spec, values, layout: board.layout };
}
