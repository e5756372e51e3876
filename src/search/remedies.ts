/** Changes to a refused spec. Each is built before it is offered. */
import { LIMIT_KINDS } from '../analysis/figures.js';
import { loadOf } from '../couplers/loads/index.js';
import type { Design } from '../design.js';
import { DesignError, type Problem } from '../errors.js';
import { fixed } from '../format.js';
import { areaOf } from '../geometry/shapes.js';
import { limitsOf, type Spec } from '../spec/spec.js';
import type { Work } from '../work/work.js';
import { idealCapacitancePf, withDefaults } from './alternatives.js';
import { finerFabs, hasOwnRules, otherHeights, otherLaminates } from './boards.js';
import { applyEdit, armsOf, type Edit, type Edited, editTo, editToBounds, mapOf } from './edits.js';
import { isAboutSize } from './give-way.js';
import { describeStructure } from './option.js';
import { firstThatBuilds, isSpoiltByBoard } from './screen.js';
import { variantsOf } from './variants.js';

/** Designs a spec as the public `design` does, short of looking for remedies. */
export type Choose = (spec: Spec) => Work<Design | DesignError>;

type Remedy = Edited & { readonly design: Design };

/** The problems, then the changes that were found to build; or the word that none was. */
export function* withRemedies(spec: Spec, problems: readonly Problem[], choose: Choose): Work<Problem[]> {
  const remedies = yield* (spec.band ? forBand : forFrequency)(spec, problems, choose);
  const none =
    'no remedy was found: other arms, loadings and boards were tried, as far as they bear on this, and none of them builds';
  return [...problems, ...(remedies.length > 0 ? remedies.map(toProblem) : [{ field: '', message: none }])];
}

export const quoteLines = (lines: readonly string[]): string => lines.map((line) => `\`${line}\``).join(' and ');

function toProblem({ lines, design }: Remedy, index: number): Problem {
  const { spec, values, layout, estimates } = design;
  const figures = `${fixed(areaOf(layout.cell.extent), 0)} mm², ${fixed(estimates.spread.yieldPercent, 0)} % yield`;
  return {
    field: '',
    message:
      `${index > 0 ? 'or put' : 'remedy: put'} ${quoteLines(lines)} in the spec, in place of any such key. ` +
      `That was tried, and builds (${describeStructure(spec, values)}; ${figures})`,
    specLines: lines,
  };
}

const isStatedLimit = ({ limits = {} }: Spec, field: string): boolean =>
  field === 'limits.outline' || LIMIT_KINDS.some(({ key, limit }) => field === `limits.${key}` && limit in limits);

/** Sets each field at fault to its bound, and again if that is refused with another. */
function* atBounds(spec: Spec, first: readonly Problem[], choose: Choose, rounds: number): Work<Remedy | undefined> {
  let [current, problems, edit]: [Spec, readonly Problem[], Edit] = [spec, first, {}];
  for (let round = 0; round < rounds; round++) {
    // The nearest design gives up some of every limit for the one that cannot be met, which is likely one that was stated.
    const stated = problems.filter(({ field }) => isStatedLimit(spec, field));
    const step = editToBounds(current, stated.length > 0 && round < rounds - 1 ? stated : problems);
    edit = { ...edit, ...step };
    const edited = step && applyEdit(spec, edit);
    if (!edited) break;
    const result = yield* choose(edited.spec);
    if (!(result instanceof DesignError)) return { ...edited, design: result };
    [current, problems] = [edited.spec, result.problems];
  }
  return undefined;
}

/** Nickel is a poor conductor, and copper under mask is not plated. */
const withoutNickel = ({ substrate }: Spec): Edit[] =>
  substrate.finish === 'enig' && substrate.mask !== 'covered' ? [{ mask: 'covered' }] : [];

const withFold = (spec: Spec, fold: boolean): Edit => ({ arms: mapOf({ ...armsOf(spec), fold }) });

/** A search is slow, so this stops at the first change that does. Those that keep the limits come first. */
function* forBand(spec: Spec, problems: readonly Problem[], choose: Choose): Work<Remedy[]> {
  const about = (pattern: RegExp) => problems.some(({ field }) => pattern.test(field));
  const lossDb = Number.parseFloat(problems.find(({ field }) => field === 'limits.loss')?.bound ?? 'Infinity');
  const nearLoss = lossDb < 1.5 * limitsOf(spec).lossDb;
  const unbuildable = !about(/^(limits|power)/);
  const boards = [...otherHeights(spec), ...(unbuildable ? otherLaminates(spec) : [])]
    .filter(({ heightMm }) => unbuildable || (nearLoss && heightMm > spec.substrate.heightMm))
    .slice(0, unbuildable ? 4 : 1);
  const edits: Edit[] = [
    ...(spec.sections === 1 && about(/^limits\.(returnLoss|isolation|imbalance|phase)/) ? [{ sections: '2' }] : []),
    ...(spec.fold === false && problems.some(isAboutSize) ? [withFold(spec, true)] : []),
    ...(nearLoss ? withoutNickel(spec) : []),
    ...(about(/^fixed/) ? [{ fixed: '{}' }] : []),
    ...(about(/^arms/) && mapOf(armsOf(spec)) !== '{}' ? [{ arms: '{}' }] : []),
    ...(about(/^(loading|fab)/) ? [{ loading: '{}' }] : []),
    ...boards.map(({ value }) => ({ substrate: value })),
  ];
  for (const edited of edits.flatMap((edit) => applyEdit(spec, edit) ?? [])) {
    const design = yield* choose(edited.spec);
    if (!(design instanceof DesignError)) return [{ ...edited, design }];
  }
  const relaxed = yield* atBounds(spec, problems, choose, 3);
  return relaxed ? [relaxed] : [];
}

/** The spec with an edit and its default design, then with each design that would be left to choose once `freed` too. */
function* choicesAfter(spec: Spec, edit: Edit, freed: Edit = {}): Generator<Edited> {
  const [edited, opened] = [edit, { ...edit, ...freed }].map((keys) => applyEdit(spec, keys));
  if (!edited || !opened) return;
  for (const variant of variantsOf(opened.spec)) {
    const choice = applyEdit(spec, { ...edit, ...editTo(edited.spec, variant) });
    if (choice && choice.lines.length > 0) yield { ...choice, spec: withDefaults(choice.spec) };
  }
}

function* inTurn<Item>(lists: readonly Iterable<Item>[]): Generator<Item> {
  for (const list of lists) yield* list;
}

function* forFrequency(spec: Spec, problems: readonly Problem[], choose: Choose): Work<Remedy[]> {
  const about = (pattern: RegExp) => problems.some(({ field, message }) => pattern.test(`${field}: ${message}`));
  // A tuning that failed on the field solver has taken half of the time that a refusal should.
  const wanted = spec.tuning === 'field' && about(/^tuning/) ? 1 : 2;
  const allowance = { sketches: 60, probes: 10, builds: 3 };
  const bounded = yield* atBounds(spec, problems, choose, 2);
  const found = bounded ? [bounded] : [];
  if (bounded && spec.tuning === 'field') allowance.builds--;

  const open = { arms: mapOf(spec.fold === undefined ? {} : { fold: spec.fold }), loading: '{}' };
  const frees = (edit: Edit) => applyEdit(spec, edit)?.spec.unstated?.length !== spec.unstated?.length;
  const [arms, loading] = [{ arms: open.arms }, { loading: open.loading }];
  const ownParts = 'values' in spec.loading && (spec.loading.values !== 'standard' || about(/^loading/));
  const freeings = [
    ...(about(/^loading/) ? [loading, arms] : [arms, loading]).filter(
      (edit) => frees(edit) || (edit === loading && ownParts),
    ),
    ...(frees(arms) && frees(loading) ? [open] : []),
  ];
  // Chips that are this small will not yield with any arms, so the other loads are tried first.
  if (loadOf(spec).isFrail?.(idealCapacitancePf(spec) ?? Infinity)) freeings.reverse();
  const boards = [...otherHeights(spec), ...otherLaminates(spec)].map(({ value }) => ({ substrate: value }));
  const after = (edits: readonly Edit[], freed?: Edit) => edits.map((edit) => choicesAfter(spec, edit, freed));
  // One remedy is taken from each way, and the ways that change least come first.
  const ways = [
    after(about(/^fixed/) ? [{ fixed: '{}' }] : []),
    after(about(/^(tuning: tuned|limits.loss|power)/) ? withoutNickel(spec) : []),
    (isSpoiltByBoard(spec) ? [] : freeings).map((freed) => choicesAfter(spec, {}, freed)),
    after(spec.fold === false && problems.some(isAboutSize) ? [withFold(spec, true)] : []),
    after(about(/^fab/) ? finerFabs(spec).map((fab) => ({ fab })) : []),
    after(boards),
    after(about(/narrowest trace/) ? finerFabs(spec).map((fab) => ({ fab })) : []),
  ];
  // A spec may have several faults, of which a refusal shows only the first.
  const afresh: Edit = {
    ...(Object.keys(spec.fixed).length > 0 && { fixed: '{}' }),
    ...(hasOwnRules(spec) && { fab: finerFabs(spec)[0] }),
  };
  const anew = freeings.length > 0 || Object.keys(afresh).length > 0 ? [{}, ...boards] : [];
  const lastResorts = [
    after([...(spec.fold ? [withFold(spec, false)] : []), ...(spec.sections === 2 ? [{ sections: '1' }] : [])]),
    after(
      anew.map((board) => ({ ...afresh, ...board })),
      open,
    ),
  ];
  for (const way of [...ways, ...lastResorts]) {
    const last = lastResorts.includes(way);
    if (found.length >= (last ? 1 : wanted)) break;
    // No one way may use up what the later ones need.
    const share = {
      sketches: last ? 24 : Math.min(allowance.sketches, 24),
      probes: last ? 4 : Math.min(allowance.probes, 5),
      builds: last ? 1 : allowance.builds,
    };
    const before = { ...share };
    // Once there is a remedy, another is worth the wait only if it will yield.
    const remedy = yield* firstThatBuilds(inTurn(way), share, 'trying a remedy', found.length > 0);
    if (remedy) found.push(remedy);
    for (const key of ['sketches', 'probes', 'builds'] as const)
      allowance[key] -= before[key] - Math.max(0, share[key]);
  }
  return found;
}
