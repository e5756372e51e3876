/** Changes to a refused request. Each is the same search on a looser request, and is offered only if that gives a design. */

import { describeStructure, loadOf } from '../../geometry/coupler/loading/index.js';
import { areaOf } from '../../geometry/shapes.js';
import { readPair } from '../../spec/read/pairs.js';
import { isConventional, type Spec } from '../../spec/spec.js';
import { toFlow, toLines } from '../../spec/write/keys.js';
import { type Cause, causeOf, type Problem } from '../../support/errors.js';
import { fixed, formatLength } from '../../support/format.js';
import type { Work } from '../../support/work/work.js';
import type { Design, Request } from '../design.js';
import { isTunable } from '../pipeline/plan.js';
import { FLAGS } from '../verdict/explain.js';
import { finerFabs, hasOwnRules, otherHeights, otherLaminates } from './boards.js';
import type { Structure } from './candidate.js';
import {
  applyChange,
  armsKeys,
  type Change,
  changeToBounds,
  limitsKeys,
  quoteLines,
  structureKeys,
} from './changes.js';
import { asStructures, idealCapacitancePf, withDefaults } from './defaults.js';
import { type Found, findDesign } from './find.js';
import type { Budget } from './search.js';

interface Remedy {
  readonly change: Change;
  /** For `smallest`: its flags' new values. */
  readonly flags?: Readonly<Record<string, string>>;
  readonly design: Design;
}

/** How many designs the field solver may build in all, and for any one change. */
const BUILDS = { all: 8, each: 4 } as const;

/** The changes that were found to build; or the word that none was. */
export function* findRemedies(request: Request, problems: readonly Problem[]): Work<Problem[]> {
  const { spec, smallest } = request;
  const causes = new Set(
    problems.flatMap((problem) => [causeOf(problem), ...(problem.field.startsWith('fixed') ? (['pin'] as const) : [])]),
  );
  // A search for the least area is slow, as are a failed tuning on the field solver and a load on each other board. One remedy is then enough.
  const searching = Boolean(spec.band ?? smallest);
  const [{ field }] = problems;
  const wanted = searching || field === 'termination' || (spec.tuning === 'field' && field === 'tuning') ? 1 : 2;
  const budget = { builds: BUILDS.all };
  const { usual, lastResorts } = waysFor(spec, causes, problems, searching);
  const remedies: Remedy[] = [];
  const add = (remedy?: Remedy) => remedy && remedies.push(remedy);

  // For a band, the changes that keep the limits come first.
  if (!spec.band) add(yield* atBounds(request, problems));
  for (const way of usual) if (remedies.length < wanted) add(yield* firstOf(request, way, budget));
  if (spec.band && remedies.length === 0) add(yield* atBounds(request, problems));
  for (const way of lastResorts) if (remedies.length === 0) add(yield* firstOf(request, way, { builds: BUILDS.each }));
  if (remedies.length === 0 && spec.powerW) add(yield* atLessPower(request, lastResorts.at(-1) ?? []));
  // Less power is seldom what the user wants.
  remedies.sort((a, b) => Number('power' in a.change) - Number('power' in b.change));
  const none =
    'no remedy was found: other arms, loadings and boards were tried, as far as they bear on this, and none of them builds';
  return remedies.length > 0 ? remedies.map(toProblem) : [{ field: '', message: none }];
}

/** One remedy is taken from each list, and those that change least come first. */
function waysFor(spec: Spec, causes: ReadonlySet<Cause>, problems: readonly Problem[], searching: boolean) {
  const when = (holds: unknown, ...changes: Change[]) => (holds ? changes : []);
  const about = (...some: Cause[]) => some.some((cause) => causes.has(cause));
  const withFold = (fold: boolean) => ({ arms: { ...armsKeys(spec), fold } });
  const [arms, loading] = [{ arms: { fold: spec.fold } }, { loading: {} }];
  const frees = (change: Change) => applyChange(spec, change)?.spec.unstated?.length !== spec.unstated?.length;
  const ownParts =
    'values' in spec.loading && (spec.loading.values !== 'standard' || spec.loading.part || about('loading'));
  const freeings = [
    ...(about('loading') ? [loading, arms] : [arms, loading]).filter(
      (each) => frees(each) || (each === loading && ownParts),
    ),
    ...when(frees(arms) && frees(loading), { ...arms, ...loading }),
  ];
  // Chips that are this small have a low yield with any arms, so the other loads are tried first.
  if (loadOf(spec).hasLowYield?.(idealCapacitancePf(spec) ?? Infinity)) freeings.reverse();

  // Another board or part mends neither the bandwidth, nor a loss that is far over its limit.
  const lossBound = problems.find(({ cause, bound }) => cause === 'loss' && bound)?.bound;
  const nearLoss = about('loss') && Number.parseFloat(lossBound ?? '0') < 1.5 * (spec.limits?.lossDb ?? 1);
  const undrawn = !about('bandwidth', 'loss', 'size', 'power', 'yield');
  const thicker = otherHeights(spec).filter(({ heightMm }) => heightMm > spec.substrate.heightMm);
  const boards = (
    !searching || undrawn
      ? [...otherHeights(spec), ...otherLaminates(spec)]
      : about('power')
        ? [...thicker.slice(0, 1), ...otherLaminates(spec).slice(0, 3)]
        : thicker.slice(0, nearLoss ? 1 : 0)
  ).map(({ value }) => ({ substrate: value }));
  const fabs = finerFabs(spec).map((fab) => ({ fab }));
  const [{ finish, mask }, { pourGapMm }] = [spec.substrate, spec];
  // A spec may have several faults, of which a refusal shows only the first.
  const afresh: Change = {
    ...(Object.keys(spec.fixed).length > 0 && { fixed: {} }),
    ...(hasOwnRules(spec) && fabs[0]),
    ...Object.assign({}, ...freeings),
  };
  return {
    usual: [
      when(about('pin'), { fixed: {} }),
      when(
        problems.some(({ field }) => field === 'termination'),
        ...when(Object.keys(spec.termination ?? {}).length > 0, { termination: 'on-board' }),
        { termination: 'none' },
      ),
      // A close pour narrows the lines, and leaves the least gap to arc across.
      when(
        about('power') && pourGapMm && pourGapMm < spec.substrate.heightMm,
        ...[2, 4].map((times) => ({ pour: formatLength(times * (pourGapMm ?? 0)) })),
      ),
      when(spec.band && spec.sections === 1 && about('bandwidth', 'yield'), { sections: 2 }),
      // Nickel is a poor conductor, and copper under mask is not plated.
      when((searching ? nearLoss : about('loss', 'power')) && finish === 'enig' && mask !== 'covered', {
        mask: 'covered',
      }),
      when(!searching || undrawn || about('power'), ...freeings),
      when(spec.fold === false && about('size'), withFold(true)),
      when(about('fab rule') || problems.some(({ field }) => field === 'fab.maxSize'), ...fabs),
      boards,
      when(about('narrow trace'), ...fabs),
    ],
    lastResorts: [
      when(!searching, ...when(spec.fold, withFold(false)), ...when(spec.sections === 2, { sections: 1 })),
      when(
        Object.keys(afresh).length > 0 && (!searching || undrawn),
        ...[{}, ...boards].map((board) => ({ ...afresh, ...board })),
      ),
    ],
  };
}

function* firstOf(request: Request, changes: readonly Change[], budget: Budget): Work<Remedy | undefined> {
  function* find(spec: Spec, byYield: boolean): Work<Found> {
    const own = { builds: Math.min(BUILDS.each, budget.builds) };
    budget.builds -= own.builds;
    const found = yield* findDesign({ ...request, spec }, { budget: own, brief: true, byYield });
    budget.builds += own.builds;
    return found;
  }
  // Where a design can be spelled out, the remedy names one with a fair yield.
  const spelled =
    !(request.spec.band ?? request.smallest ?? request.spec.limits?.outlineMm ?? request.spec.limits?.footprintMm) &&
    isTunable(request.spec);
  for (const given of changes) {
    const changed = budget.builds > 0 && applyChange(request.spec, given);
    if (!changed) continue;
    const found = yield* find(changed.spec, spelled);
    if (!found.design) continue;
    const change = spelled ? spellOut(request.spec, changed.change, found.structure.spec) : changed.change;
    if (change) return { change, design: found.design };
    const { design } = yield* find(changed.spec, false);
    if (design) return { change: changed.change, design };
  }
  return undefined;
}

/** A change with its arms and loading stated, so that `chosen` is the default design. Nothing if keys cannot say that. */
function spellOut(spec: Spec, { arms: _arms, loading: _loading, ...rest }: Change, chosen: Spec): Change | undefined {
  const kept = applyChange(spec, rest)?.spec;
  const changed = kept && applyChange(spec, { ...rest, ...changeTo(kept, chosen) });
  const isChosen = (structure: Structure) => toFlow(structureKeys(structure.spec)) === toFlow(structureKeys(chosen));
  return changed && asStructures(withDefaults(changed.spec)).slice(0, 1).some(isChosen) ? changed.change : undefined;
}

/** The change that turns a spec's default design into a variant of it. */
export function changeTo(spec: Spec, variant: Spec): Change {
  const [plain, arms, loading] = [withDefaults(spec), armsKeys(variant), loadOf(variant).words.specKeys()];
  const sameArms = isConventional(variant)
    ? variant.fold === spec.fold
    : toFlow(armsKeys(variant, true)) === toFlow(armsKeys(plain, true));
  return { ...(!sameArms && { arms }), ...(toFlow(loading) !== toFlow(loadOf(plain).words.specKeys()) && { loading }) };
}

/** Sets each field at fault to its bound, and again if that is refused with another. */
function* atBounds(first: Request, refused: readonly Problem[], rounds = 3): Work<Remedy | undefined> {
  let [request, problems] = [first, refused];
  let [change, flags]: [Change, Record<string, string>] = [{}, {}];
  const flagOf = ({ field }: Problem) => Object.values(FLAGS).find(({ flag }) => flag === field);
  const isStated = (problem: Problem) =>
    flagOf(problem) || problem.field.replace('limits.', '') in limitsKeys(first.spec);
  for (let round = 1; round <= rounds; round++) {
    // The nearest design gives up some of every limit for the one that cannot be met, which is likely one that was stated.
    const bounded = problems.filter(({ bound }) => bound !== undefined);
    const relaxed = bounded.some(isStated) && round < rounds ? bounded.filter(isStated) : bounded;
    let { smallest } = request;
    for (const { bound = '', ...problem } of relaxed) {
      const own = flagOf(problem);
      if (!own) continue;
      const sides = readPair(bound, 'size');
      smallest = {
        ...smallest,
        [own.option]: own === FLAGS.outline && 'pair' in sides ? sides.pair : Number.parseFloat(bound),
      };
      flags = { ...flags, [own.flag]: bound.replace(/ |%/g, '') };
    }
    change = {
      ...change,
      ...changeToBounds(
        request.spec,
        relaxed.filter((problem) => !flagOf(problem)),
      ),
    };
    const spec = relaxed.length > 0 && applyChange(first.spec, change)?.spec;
    if (!spec) break;
    request = { spec, smallest };
    const found = yield* findDesign(request, { budget: { builds: BUILDS.all } });
    if (found.design) return { change, flags, design: found.design };
    problems = found.problems;
  }
  return undefined;
}

/** For a spec that cannot be drawn, and whose power is too much for any board on which it can. */
function* atLessPower(request: Request, changes: readonly Change[]): Work<Remedy | undefined> {
  const unrated = { ...request, spec: { ...request.spec, powerW: undefined } };
  const drawn = yield* firstOf(unrated, changes, { builds: BUILDS.each });
  const rated = drawn ? [{ ...drawn.change, power: `${drawn.design.estimates.power.maxW} W` }] : [];
  return yield* firstOf(request, rated, { builds: BUILDS.each });
}

function toProblem({ change, flags = {}, design }: Remedy, index: number): Problem {
  const { spec, values, layout, estimates } = design;
  const [lines, typed] = [toLines(change), Object.entries(flags).map(([flag, value]) => `--${flag} ${value}`)];
  const steps = [
    ...(lines.length > 0 ? [`put ${quoteLines(lines)} in the spec, in place of any such key`] : []),
    ...(typed.length > 0 ? [`give ${quoteLines(typed)}`] : []),
  ];
  const figures = `${fixed(areaOf(layout.cell.extent), 0)} mm², ${fixed(estimates.yieldPercent, 0)} % yield`;
  return {
    field: '',
    message: `${index > 0 ? 'or' : 'remedy:'} ${steps.join(', and ')}. That was tried, and builds (${describeStructure(spec, values)}; ${figures})`,
    specLines: lines,
  };
}
