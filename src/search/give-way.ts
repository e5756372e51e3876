import type { Design } from '../design.js';
import { DesignError, type Problem } from '../errors.js';
import { leastBy } from '../math/scalar.js';
import { type Aim, ANY_LOSS_DB } from '../pipeline/aim.js';
import { judgeLimits } from '../pipeline/verdict.js';
import { limitsOf, type Spec } from '../spec/spec.js';
import { each, type Work } from '../work/work.js';
import { BUILD } from './build-task.js';
import { describeChoice } from './describe.js';
import { buildBest, draftAll, ranked } from './least-area.js';
import { describeStructure } from './option.js';
import { firstThatBuilds, isSpoiltByBoard } from './screen.js';
import { DEFAULT_BANDWIDTH_PERCENT } from './search-limits.js';
import { loadingsOf, openArms, ownKinds, statedPlacement, structuresOf } from './structures.js';
import { variantsOf } from './variants.js';

export const isAboutSize = ({ field }: Problem): boolean => field === 'limits.outline' || field === 'fab.maxSize';

/** Another design, for a spec whose default one was refused with these problems. What the spec states is kept. */
export function* giveWay(spec: Spec, problems: readonly Problem[]): Work<Design> {
  const tooLarge = problems.some(isAboutSize);
  const folded = tooLarge && spec.sections === 2 && spec.fold === undefined ? variantsOf({ ...spec, fold: true }) : [];
  const variants = [...folded, ...variantsOf(spec).slice(1)].map((variant) => ({ spec: variant }));
  const allowance = isSpoiltByBoard(spec)
    ? { sketches: 8, probes: 2, builds: 1 }
    : { sketches: 40, probes: 10, builds: 4 };
  const found = yield* firstThatBuilds(variants, allowance, 'trying another design');
  const design = found?.design ?? (tooLarge && spec.sections !== 2 ? yield* shrink(spec, problems) : undefined);
  if (!design) throw new DesignError(problems);
  const cause = problems[0].message.replace(/^the nearest design found/, 'it').replace(/(: S11|; ).*/, '');
  const note =
    `The default design was refused (${problems[0].field}: ${cause}), so this is ` +
    `${describeStructure(design.spec, design.values)}. ${describeChoice(design.spec)}`;
  return { ...design, choices: [note] };
}

/** The least area, folded or not, for a coupler that has to fit. */
function* shrink(spec: Spec, problems: readonly Problem[]): Work<Design> {
  const aim: Aim = {
    kind: 'centre',
    bandwidthPercent: DEFAULT_BANDWIDTH_PERCENT,
    limits: { ...limitsOf(spec), ...(!spec.limits && { lossDb: ANY_LOSS_DB }) },
    freeArms: openArms(spec),
  };
  const placement = statedPlacement(spec);
  const { candidates } = yield* draftAll(structuresOf(spec, loadingsOf(spec, ownKinds(spec), placement), 1), aim);
  const { best, attempts } = yield* buildBest(ranked(candidates), (design) => judgeLimits(design).length === 0, 2);
  if (best) return best.design;
  if (candidates.length === 0) throw new DesignError(problems);
  const nearest = leastBy(candidates, ({ draft }) => draft.worst);
  const [{ design }] = attempts.some((tried) => tried.candidate === nearest)
    ? attempts.filter((tried) => tried.candidate === nearest)
    : yield* each(
        BUILD,
        [{ spec: nearest.spec, brief: { aim, draft: nearest.draft, lenient: true } }],
        'building the nearest',
      );
  if (!design) throw new DesignError(problems);
  const missed = judgeLimits(design, describeStructure(design.spec, design.values));
  if (missed.length > 0) throw new DesignError(missed);
  return design;
}
