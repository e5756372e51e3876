/** Changes to a spec that raise its yield. Each is picked on the closed form, and then built. */
import { loadOf } from '../couplers/loads/index.js';
import type { Design } from '../design.js';
import { DesignError } from '../errors.js';
import { areaOf } from '../geometry/shapes.js';
import { leastBy } from '../math/scalar.js';
import { withDefaults, withLongerArms } from '../search/alternatives.js';
import { otherHeights } from '../search/boards.js';
import { BUILD } from '../search/build-task.js';
import { tryDesign } from '../search/choose.js';
import { applyEdit, type Edit, type Edited, editTo, mapOf } from '../search/edits.js';
import { sketchYield } from '../search/screen.js';
import type { Spec } from '../spec/spec.js';
import { each, type Work } from '../work/work.js';

/** A change that was built. Its yield is the build's first-order estimate, in the grade that the build orders. */
export interface YieldChange {
  readonly description: string;
  /** Each takes the place of the spec's key of that name. */
  readonly specLines: readonly string[];
  readonly yieldPercent: number;
  readonly areaMm2: number;
}

/** A change must gain more than the estimate's own error, in points. */
const WORTHWHILE = 3;

type Trial = Edited & { readonly description: string };

/** The best change of each kind that does better than `yieldPercent`, the best first. */
export function* findBetterYields(design: Design, yieldPercent: number): Work<YieldChange[]> {
  const spec = { ...(design.asked ?? design.spec), tolerance: design.spec.tolerance };
  const wanted = Math.min(yieldPercent + WORTHWHILE, spec.tolerance.yieldPercent);
  const unpinned: Edit = Object.keys(spec.fixed).every((key) => key.startsWith('feed')) ? {} : { fixed: '{}' };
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

function trialOf(spec: Spec, description: string, edit: Edit): Trial[] {
  const edited = applyEdit(spec, edit);
  return edited && edited.lines.length > 0 ? [{ ...edited, description }] : [];
}

/** With a band, every change means a whole search, so only the two likeliest are tried. */
function* searchAgain(spec: Spec, unpinned: Edit): Work<[Trial, Design?][]> {
  const trials = [
    ...otherHeights(spec)
      .slice(0, 1)
      .flatMap(({ value, heightMm }) =>
        trialOf(spec, describeBoard(spec, heightMm), { ...unpinned, substrate: value }),
      ),
    ...(spec.loading.type === 'chip' ? trialOf(spec, 'stubs', { ...unpinned, loading: '{ type: stub }' }) : []),
  ];
  const results: [Trial, Design?][] = [];
  for (const trial of trials) {
    const result = yield* tryDesign(trial.spec);
    results.push([trial, result instanceof DesignError ? undefined : result]);
  }
  return results;
}

function* buildOthers(spec: Spec, design: Design, unpinned: Edit, wanted: number): Work<[Trial, Design?][]> {
  // Where defaults gave way, a change starts from what they gave way to.
  const base = { ...unpinned, ...(design.choices && editTo(spec, design.spec)) };
  const current = applyEdit(spec, base)?.spec ?? spec;
  const opened = (edit: Edit) => applyEdit(current, edit)?.spec ?? current;
  const towards = (description: string, variant: Spec) =>
    trialOf(spec, description, { ...base, ...editTo(current, withDefaults(variant)) });
  const { arms, unstated } = opened({ arms: mapOf(current.fold === undefined ? {} : { fold: current.fold }) });
  const longer = (from: Spec) => withLongerArms({ ...from, arms, unstated }).filter((_, n) => n % 2 === 0);

  const { loading } = current;
  const chip = loading.type === 'chip' ? loading : undefined;
  // A part from the user's own files or list cannot be written back, and a stock or a series holds its package.
  const movable = chip && (chip.part?.by ?? 'series') === 'series';
  const anyPackage = movable && !chip.part && chip.values === 'standard' && (chip.eslNh ?? chip.esrOhm) === undefined;
  const relatives = movable ? loadOf(anyPackage ? opened({ loading: '{}' }) : current).relatives() : [];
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
    const rated = kind.map((trial) => ({ trial, percent: sketchYield(withDefaults(trial.spec)) ?? -1 }));
    // The first that is comfortably enough changes least.
    const enough = Math.min(100, spec.tolerance.yieldPercent + WORTHWHILE);
    const best = rated.length > 0 ? leastBy(rated, ({ percent }) => -Math.min(percent, enough)) : undefined;
    return best && best.percent >= wanted - WORTHWHILE && best.percent > 0 ? [best.trial] : [];
  });
  const built = yield* each(
    BUILD,
    trials.map((trial) => ({ spec: withDefaults(trial.spec) })),
    'trying a change: design',
  );
  return trials.map((trial, n) => [trial, built[n].design]);
}
