/** Changes to a spec that raise its yield. Each is picked on the closed form, and then built. */

import type { Design } from '../../design/design.js';
import { otherHeights } from '../../design/search/boards.js';
import { ESTIMATE } from '../../design/search/candidate.js';
import { applyChange, type Change } from '../../design/search/changes.js';
import { asStructures, withDefaults, withLongerArms } from '../../design/search/defaults.js';
import { BUILD_DEFAULT, findDesign } from '../../design/search/find.js';
import { changeTo } from '../../design/search/remedies.js';
import { loadOf } from '../../geometry/coupler/loading/index.js';
import { areaOf } from '../../geometry/shapes.js';
import type { Spec } from '../../spec/spec.js';
import { toLines } from '../../spec/write/keys.js';
import { leastBy } from '../../support/math/scalar.js';
import { each, type Work } from '../../support/work/work.js';

/** A change that was built. Its yield is the build's estimate, in the grade that the build orders. */
export interface YieldChange {
  readonly description: string;
  /** Each takes the place of the spec's key of that name. */
  readonly specLines: readonly string[];
  readonly yieldPercent: number;
  readonly areaMm2: number;
}

/** A change must gain more than the estimate's own error, in points. */
const WORTHWHILE = 3;

interface Trial {
  readonly description: string;
  readonly spec: Spec;
  readonly lines: readonly string[];
}

/** The best change of each kind that does better than `yieldPercent`, the best first. */
export function* findBetterYields(design: Design, yieldPercent: number, soughtPercent: number): Work<YieldChange[]> {
  const spec = { ...(design.request?.spec ?? design.spec), tolerance: design.spec.tolerance };
  const wanted = Math.min(yieldPercent + WORTHWHILE, soughtPercent);
  const unpinned: Change = Object.keys(spec.fixed).every((key) => key.startsWith('feed')) ? {} : { fixed: {} };
  const built = yield* spec.band ? searchAgain(spec, unpinned) : buildOthers(spec, design, unpinned, wanted);
  return built
    .flatMap(([{ description, lines }, other]) =>
      other
        ? [
            {
              description,
              specLines: lines,
              yieldPercent: other.estimates.spread.yieldPercent,
              areaMm2: areaOf(other.layout.cell.extent),
            },
          ]
        : [],
    )
    .filter((change) => change.yieldPercent >= wanted)
    .sort((a, b) => b.yieldPercent - a.yieldPercent);
}

const describeBoard = (spec: Spec, heightMm: number) =>
  `a ${heightMm < spec.substrate.heightMm ? 'thinner' : 'thicker'} board`;

function trialOf(spec: Spec, description: string, edit: Change): Trial[] {
  const edited = applyChange(spec, edit);
  const lines = toLines(edited?.change ?? {});
  return edited && lines.length > 0 ? [{ spec: edited.spec, lines, description }] : [];
}

/** With a band, every change means a whole search, so only the two likeliest are tried. */
function* searchAgain(spec: Spec, unpinned: Change): Work<[Trial, Design?][]> {
  const trials = [
    ...otherHeights(spec)
      .slice(0, 1)
      .flatMap(({ value, heightMm }) =>
        trialOf(spec, describeBoard(spec, heightMm), { ...unpinned, substrate: value }),
      ),
    ...(spec.loading.type === 'chip' ? trialOf(spec, 'stubs', { ...unpinned, loading: { type: 'stub' } }) : []),
  ];
  const results: [Trial, Design?][] = [];
  for (const trial of trials) {
    results.push([trial, (yield* findDesign({ spec: trial.spec }, { brief: true })).design]);
  }
  return results;
}

function* buildOthers(spec: Spec, design: Design, unpinned: Change, wanted: number): Work<[Trial, Design?][]> {
  // Where defaults were changed, a change starts from what was chosen.
  const base = { ...unpinned, ...(design.choices && changeTo(spec, design.spec)) };
  const current = applyChange(spec, base)?.spec ?? spec;
  const opened = (edit: Change) => applyChange(current, edit)?.spec ?? current;
  const towards = (description: string, variant: Spec) =>
    trialOf(spec, description, { ...base, ...changeTo(current, withDefaults(variant)) });
  const { arms, unstated } = opened({ arms: { fold: current.fold } });
  const longer = (from: Spec) => withLongerArms({ ...from, arms, unstated }).filter((_, n) => n % 2 === 0);

  const { loading } = current;
  const chip = loading.type === 'chip' ? loading : undefined;
  // A part from the user's own files or list cannot be written back, and a stock or a series holds its package.
  const movable = chip && (chip.part?.by ?? 'series') === 'series';
  const anyPackage = movable && !chip.part && chip.values === 'standard' && (chip.eslNh ?? chip.esrOhm) === undefined;
  const relatives = movable ? loadOf(anyPackage ? opened({ loading: {} }) : current).relatives() : [];
  const own = loadOf(design.spec).words.name;
  const stubs: Spec = { ...current, loading: { type: 'stub' } };
  const kinds = [
    ...otherHeights(spec)
      .slice(0, 2)
      .map(({ value, heightMm }) => trialOf(spec, describeBoard(spec, heightMm), { ...base, substrate: value })),
    relatives.flatMap((other) => {
      const { name } = loadOf({ ...current, loading: other }).words;
      return name === own ? [] : towards(name, { ...current, loading: other });
    }),
    loading.type === 'none'
      ? []
      : longer(current)
          .slice(1)
          .flatMap((variant) => towards('longer arms', variant)),
    chip ? [stubs, ...longer(stubs).slice(1)].flatMap((variant) => towards('stubs', variant)) : [],
  ];
  const trials = kinds.flatMap((kind) => {
    const rated = kind.map((trial) => ({ trial, percent: estimateYield(trial.spec) }));
    // The first that is comfortably enough changes least.
    const enough = Math.min(100, spec.tolerance.yieldPercent + WORTHWHILE);
    const best = rated.length > 0 ? leastBy(rated, ({ percent }) => -Math.min(percent, enough)) : undefined;
    return best && best.percent >= wanted - WORTHWHILE && best.percent > 0 ? [best.trial] : [];
  });
  const built = yield* each(
    BUILD_DEFAULT,
    trials.map((trial) => trial.spec),
    'trying a change: design',
  );
  return trials.map((trial, n) => [trial, built[n].design]);
}

function estimateYield(spec: Spec): number {
  const answers = asStructures(withDefaults(spec)).map((structure) => ESTIMATE.run({ structure, assessed: true }));
  return answers.flatMap((answer) => (answer.tuning && answer.option?.yieldPercent) ?? [])[0] ?? -1;
}
