/** What a search for the least area says of its winner, and of the other designs that it came across. */
import { describeStructure } from '../../geometry/coupler/loading/index.js';
import { isFolded } from '../../geometry/coupler/values.js';
import { coilKeys } from '../../spec/coils.js';
import type { FrequencyRange, Spec } from '../../spec/spec.js';
import { ANY_LOSS_DB } from '../../spec/spec.js';
import { toLines } from '../../spec/write/keys.js';
import type { YieldDemand } from '../../spec/yield-demand.js';
import { upToGrid } from '../../substrate/textbook.js';
import { decimal, fixed, formatLength } from '../../support/format.js';
import type { Work } from '../../support/work/work.js';
import type { Option, SearchResult } from '../design.js';
import { type Aim, SPARE } from '../pipeline/aim.js';
import { narrowestWidth } from '../pipeline/feasibility.js';
import { planFor } from '../pipeline/plan.js';
import { BOXES, type Check, check, KINDS, usageOf } from '../verdict/checks.js';
import type { SearchLimits } from '../verdict/judge.js';
import { demandedYieldOf, growthOf, spareOf } from './by-area.js';
import { assessEstimate, type Candidate, estimateEach, kindOf } from './candidate.js';
import { quoteLines, structureKeys } from './changes.js';
import { type Accepted, type Findings, isAccepted } from './search.js';
import { structureFor } from './structures.js';

const optionOf = ({ structure: { spec, aim }, tuning, option }: Candidate): Option | undefined =>
  option ?? assessEstimate(planFor(spec, aim), tuning).option;

/**
 * An estimate's figures, if it passes. The closed form is too hopeful of tightly folded arms, so where a coupler of the
 * same kind has been built, the area and the loss are scaled by what they grew by in that one.
 */
function correctedOption(estimate: Candidate, found: Findings): Option | undefined {
  const alike = found.built.filter((built) => kindOf(built) === kindOf(estimate));
  const own = alike.find(({ structure }) => structure === estimate.structure);
  if (own) return own.option;
  const [option, like] = [optionOf(estimate), alike.find(isAccepted)];
  // A kind that has only ever failed in the field solver is no alternative.
  if (!option || !like) return alike.length > 0 ? undefined : option;
  const before = optionOf(found.estimates.find(({ structure }) => structure === like.structure) ?? like)?.lossDb ?? 0;
  const lossDb = before > 0.01 && like.option ? (option.lossDb * like.option.lossDb) / before : option.lossDb;
  const meets = check('loss', lossDb, estimate.structure.aim.limits.lossDb).met;
  return { ...option, areaMm2: option.areaMm2 * growthOf(like, found), lossDb, meets };
}

export function explainBand(
  spec: Spec,
  band: FrequencyRange,
  demand: YieldDemand,
  winner: Accepted,
  found: Findings,
): string {
  const { design } = winner;
  const [spare, demands] = [spareOf(winner, band), `the limits${spec.powerW ? ' and the power' : ''}`];
  const margin =
    spare >= 0.9 * SPARE
      ? `with ${fixed(100 * spare, 1)} % of frequency to spare at the nearer edge`
      : `with only ${fixed(100 * Math.max(0, spare), 1)} % of frequency to spare, as none was found with ${decimal(100 * SPARE)} %`;
  const why =
    demand.percent === 0
      ? `the smallest found whose nominal board meets ${demands}, ${margin}`
      : demandedYieldOf(winner) >= demand.percent
        ? `the smallest found that meets ${demands} with a yield of ${decimal(demand.percent)} % or more`
        : `the best yield found among the designs that meet ${demands}`;
  const oneHolds = found.estimates.some(({ structure, tuning }) => structure.spec.sections === 1 && tuning.worst <= 1);
  const needsTwo = design.spec.sections === 2 && !spec.sections && !oneHolds;
  return `Chose ${describeStructure(design.spec, design.values)}: ${why}.${needsTwo ? ' One section was not found to hold them over this band.' : ''}`;
}

/** Why the board's mask or finish is not the usual one, if it is not. */
export const explainCoils = ({ substrate: usual }: Spec, { spec }: Accepted['design']): string[] =>
  usual.mask === spec.substrate.mask && usual.finish === spec.substrate.finish
    ? []
    : [
        `The fab does not make bare folded legs with ${usual.finish} finish, so it is as if the spec said ${quoteLines(toLines(coilKeys(spec)))}.`,
      ];

type Bound = SearchResult['limitedBy'][number];

/** A limit binds where the design uses this much of it. The tuner leaves a tenth on the band's limits, and more on power. */
const bindsFrom = ({ key }: Check) =>
  key === 'power' ? 0.75 : ['loss', 'outline', 'footprint', 'bandwidth'].includes(key) ? 0.95 : 0.85;

export function* explainSmallest(winner: Accepted, found: Findings, flags: SearchLimits): Work<SearchResult> {
  const { spec, values, verdict } = winner.design;
  const reasons = new Map<Bound, string>();
  for (const limit of verdict.limits.filter((each) => each.key !== 'yield' && usageOf(each) > bindsFrom(each))) {
    const { name, unit, least } = KINDS[limit.key];
    const bound = (['loss', 'power', ...BOXES] as const).find((key) => key === limit.key) ?? 'bandwidth';
    const stated = `the ${least ? 'least' : 'greatest'} ${name}, ${decimal(limit.limit, 2)} ${unit}`;
    if (!reasons.has(bound)) reasons.set(bound, KINDS[limit.key].cause === 'size' ? `the ${name}` : stated);
  }
  const demand = winner.structure.aim.yield;
  if (demand && found.built.some((other) => other.option && other.areaMm2 < 0.97 * winner.areaMm2))
    reasons.set('yield', `the yield, ${decimal(demand.percent)} %`);
  if (Math.min(values.seriesWidthMm, values.shuntWidthMm) < 1.1 * narrowestWidth(spec))
    reasons.set('minTrace', `the fab's narrowest trace, ${formatLength(narrowestWidth(spec))}`);
  if (reasons.size === 0) reasons.set('geometry', 'the room that the junctions and loads need');
  return {
    limitedBy: [...reasons.keys()],
    explanation: `It is kept from being smaller by ${[...reasons.values()].join(', and by ')}.`,
    specLines: toLines(structureKeys(spec, { pins: values })),
    candidates: found.estimates.length,
    steps: spec.band ? [] : yield* stepsAround(winner, found, flags),
  };
}

/** The way down to the winner and past it, with no limit on loss: straight arms, then ever finer traces and gaps. */
function* stepsAround(winner: Accepted, found: Findings, { maxLossDb }: SearchLimits): Work<Option[]> {
  const { spec: own, aim } = winner.structure;
  const spec = { ...own, limits: undefined };
  const least = narrowestWidth(spec);
  const free: Aim = {
    ...aim,
    yield: undefined,
    limits: { ...aim.limits, lossDb: ANY_LOSS_DB, outlineMm: undefined, footprintMm: undefined },
  };
  const finer = { ...spec.fab, minTraceMm: 0.7 * spec.fab.minTraceMm, minSpaceMm: 0.7 * spec.fab.minSpaceMm };
  const steps = [
    ...[3, 2, 1.4, 1].map((factor) => structureFor(spec, { ...free, leastMm: upToGrid(factor * least) })),
    structureFor({ ...spec, fab: finer }, { ...free, leastMm: upToGrid(finer.minTraceMm) }),
  ];
  const answers = yield* estimateEach(steps, 'weighing: step');
  const [straight] = found.estimates
    .filter(({ tuning }) => spec.fold && tuning.worst <= 1 && !isFolded(tuning.values))
    .sort((a, b) => a.areaMm2 - b.areaMm2);
  const described = (estimate: Candidate, description: string, atFinerFab = false): Option[] => {
    const option = correctedOption(estimate, found);
    if (!option) return [];
    const meets = option.meets && check('loss', option.lossDb, maxLossDb ?? aim.limits.lossDb).met;
    // At the spec's own fab and within its limits, the winner is the least that was proven.
    return meets && !atFinerFab && option.areaMm2 < winner.areaMm2 && option.yieldPercent >= (aim.yield?.percent ?? 0)
      ? []
      : [{ ...option, description, meets }];
  };
  const options = answers.flatMap((answer, n) => {
    const size = `${spec.fold ? 'folded, traces and gaps' : 'traces'} from ${formatLength(steps[n].aim.leastMm ?? 0)}`;
    const last = n === steps.length - 1;
    if (!answer.tuning || answer.tuning.worst > 1) return [];
    return described(answer, last ? `${size}, at a finer fab` : size, last);
  });
  return [...(straight ? described(straight, 'straight arms') : []), ...options].filter((option, n, list) =>
    list.slice(0, n).every((earlier) => option.areaMm2 < 0.97 * earlier.areaMm2),
  );
}
