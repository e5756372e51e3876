import { loadOf } from '../couplers/loads/index.js';
import type { Design } from '../design.js';
import { DesignError } from '../errors.js';
import { decimal, fixed } from '../format.js';
import { leastBy } from '../math/scalar.js';
import { type Aim, SPARE, widened } from '../pipeline/aim.js';
import { checkBoard } from '../pipeline/feasibility.js';
import { refuseIfAny } from '../pipeline/plan.js';
import { judgeLimits } from '../pipeline/verdict.js';
import type { Loading } from '../spec/spec.js';
import { type FrequencyRange, limitsOf, type Spec } from '../spec/spec.js';
import { microstrip } from '../substrate/microstrip.js';
import { each, type Work } from '../work/work.js';
import { BUILD } from './build-task.js';
import type { Candidate } from './candidate.js';
import {
  type Attempt,
  areaOfDesign,
  buildBest,
  type Drafts,
  draftAll,
  kindOf,
  type Proven,
  ranked,
  thoseThat,
} from './least-area.js';
import { describeStructure, toOption } from './option.js';
import { loadingsOf, openArms, ownKinds, statedPlacement, structuresOf } from './structures.js';

/** One section holds the default limits over at most about this share of its frequency, and looser ones over more. */
const oneSectionReach = ({ limits }: Aim) =>
  0.125 * 10 ** ((20 - Math.min(limits.returnLossDb, limits.isolationDb)) / 20);

/** No printed coupler comes under this share of the quarter-wave square. */
const SMALL_SHARE = 0.08;

const quarterWaveArea = ({ substrate, frequencyHz }: Spec) =>
  (microstrip(substrate.heightMm, substrate, frequencyHz).wavelengthMm / 4) ** 2;

const meets = (design: Design) => judgeLimits(design).length === 0;

/** The smallest coupler that meets the spec's limits over its band, with some to spare at each edge where that can be had. */
export function* designForBand(spec: Spec, band: FrequencyRange, freeArms = openArms(spec)): Work<Design> {
  refuseIfAny(checkBoard(spec));
  const placement = statedPlacement(spec);
  const [own, others] = [ownKinds(spec), loadOf(spec).substitutes()].map((kinds) => loadingsOf(spec, kinds, placement));
  const [seen, tried]: [Drafts[], Attempt[]] = [[], []];

  for (const share of [SPARE, 0]) {
    const aim: Aim = { kind: 'band', band: widened(band, share), limits: limitsOf(spec), freeArms };
    const width = (aim.band.stopHz - aim.band.startHz) / spec.frequencyHz;
    const holds = (design: Design) => meets(design) && spareOf(design, band) >= 0.9 * share;
    const reach = width / oneSectionReach(aim);
    // One section grows fast as it nears its limit, and well short of that limit two are the smaller.
    const plausible = ([1, 2] as const).filter((sections) => (sections === 1 ? reach < 1 : reach > 0.6));
    const possible = ([1, 2] as const).filter((sections) => structuresOf(spec, own, sections).length > 0);
    const rounds = [
      possible.filter((n) => plausible.includes(n)),
      possible.filter((n) => !plausible.includes(n) && (n === 2 || possible.length === 1)),
    ];
    const candidates: Candidate[] = [];
    for (const counts of rounds.filter(({ length }) => length > 0)) {
      const structures = (loadings: readonly Loading[]) =>
        counts.flatMap((sections) => structuresOf(spec, loadings, sections));
      const first = yield* draftAll(structures(own), aim);
      // Stubs and bare arms are worth a look only where chips save little, as they do at high frequencies.
      const [leader] = ranked(first.candidates);
      const outclassed =
        leader?.draft.worst <= 1 && leader.areaMm2 < SMALL_SHARE * (leader.spec.sections ?? 1) * quarterWaveArea(spec);
      const second = yield* draftAll(outclassed ? [] : structures(others), aim);
      const drafts = [...first.candidates, ...second.candidates];
      seen.push(first, second);
      candidates.push(...drafts);
      const { best, attempts } = yield* buildBest(ranked(drafts), holds, share > 0 ? 3 : 2);
      tried.push(...attempts);
      if (best) return explained(spec, band, best, candidates, tried);
    }
    const enough = thoseThat(meets, tried);
    if (enough.length === 0) continue;
    const best = leastBy(enough, ({ design }) => areaOfDesign(design));
    return explained(spec, band, best, candidates, tried);
  }
  throw yield* refusal(seen, tried);
}

/** How far past the nearer edge of the band the limits hold, as a share of that edge. */
function spareOf({ prediction }: Design, { startHz, stopHz }: FrequencyRange): number {
  const held = prediction.figures.bands.limits;
  return held ? Math.min(1 - held.startHz / startHz, held.stopHz / stopHz - 1) : -1;
}

function explained(
  spec: Spec,
  band: FrequencyRange,
  { design, candidate: chosen }: Proven,
  all: readonly Candidate[],
  tried: readonly Attempt[],
): Design {
  const good = thoseThat(meets, tried);
  const goodKinds = good.map(({ candidate }) => kindOf(candidate));
  // What failed in the field solver is no alternative, and nor is a kind that only ever failed.
  const failed = tried
    .map(({ candidate }) => candidate)
    .filter((candidate) => !good.some((other) => other.candidate === candidate));
  const others = ranked(all).filter(
    (candidate) =>
      candidate !== chosen &&
      candidate.draft.worst <= 1 &&
      !failed.includes(candidate) &&
      (goodKinds.includes(kindOf(candidate)) || !failed.map(kindOf).includes(kindOf(candidate))),
  );
  // One of each other kind says more than the same coupler in the next package.
  const kinds = others.filter((candidate, n) => others.findIndex((other) => kindOf(other) === kindOf(candidate)) === n);
  const alternatives = [...new Set([...kinds, ...others])]
    .slice(0, 3)
    .map((candidate) => toOption(candidate, good))
    .sort((a, b) => a.areaMm2 - b.areaMm2);
  const spare = spareOf(design, band);
  const margin =
    spare >= 0.9 * SPARE
      ? `with ${fixed(100 * spare, 1)} % of frequency to spare at the nearer edge`
      : `with only ${fixed(100 * Math.max(0, spare), 1)} % of frequency to spare, as none was found with ${decimal(100 * SPARE)} %`;
  const needs = [
    design.spec.sections === 2 &&
      spec.sections === undefined &&
      !others.some((other) => other.spec.sections === 1) &&
      'One section was not found to hold them over this band.',
  ];
  const choice =
    `Chose ${describeStructure(design.spec, design.values)}: the smallest found that meets the limits` +
    `${spec.powerW ? ' and the power' : ''}, ${margin}.`;
  return {
    ...design,
    choices: [[choice, ...needs.filter(Boolean)].join(' ')],
    alternatives,
  };
}

/** The figures of the design that comes nearest. */
function* refusal(seen: readonly Drafts[], tried: readonly Attempt[]): Work<DesignError> {
  const candidates = seen.flatMap((drafts) => drafts.candidates);
  if (candidates.length === 0) {
    const [first] = seen.flatMap(({ problems }) => problems);
    return new DesignError([first ?? { field: 'band', message: 'no coupler can be drawn for it on this board' }]);
  }
  const built = tried.filter(({ design }) => design && judgeLimits(design).length > 0);
  const { spec, aim, draft } = leastBy(candidates, (candidate) => candidate.draft.worst);
  const [nearest] =
    built.length > 0
      ? [leastBy(built, ({ design }) => design?.tuning?.worst ?? Infinity)]
      : yield* each(BUILD, [{ spec, brief: { aim, draft, lenient: true } }], 'building the nearest');
  if (!nearest.design) return new DesignError(nearest.problems ?? []);
  return new DesignError(judgeLimits(nearest.design, describeStructure(nearest.design.spec, nearest.design.values)));
}
