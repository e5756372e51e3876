/** The two tasks of every search: to estimate a structure on the closed form, and to build it on the spec's own model. */

import { mountsOf } from '../../geometry/cell.js';
import { drawCell } from '../../geometry/coupler/draw.js';
import { describeStructure, loadedJunctions, loadOf } from '../../geometry/coupler/loading/index.js';
import { isFolded } from '../../geometry/coupler/values.js';
import { areaOf } from '../../geometry/shapes.js';
import type { ModelName } from '../../simulation/accuracy.js';
import { predict } from '../../simulation/predict.js';
import { ARM_NAMES, type Spec } from '../../spec/spec.js';
import { toLines } from '../../spec/write/keys.js';
import { attempt, DesignError, type Problem } from '../../support/errors.js';
import { decimal } from '../../support/format.js';
import { each, type Task, type Work } from '../../support/work/work.js';
import { build, type Design, type Option } from '../design.js';
import type { Aim } from '../pipeline/aim.js';
import { overBand } from '../pipeline/aim.js';
import { type Assessment, assess } from '../pipeline/assess.js';
import { marginOf } from '../pipeline/margins.js';
import { type Plan, planFor } from '../pipeline/plan.js';
import { type Tuning, tuneOnClosedForm } from '../pipeline/tune-closed-form.js';
import type { SearchLimits, Verdict } from '../verdict/judge.js';
import { structureKeys } from './changes.js';

/** One kind of coupler that a request allows, and what it is to be tuned for. */
export interface Structure {
  readonly spec: Spec;
  readonly aim: Aim;
  /** Whether it is wanted only if the ring holds its load with the arms as wide as asked, and at most half as long again. */
  readonly onlyIfRoomy?: boolean;
  /** Whether its estimate keeps all the margin that it can, so that the field solver starts from looser folds. */
  readonly cautious?: boolean;
}

/** A structure, tuned on one model. */
export interface Candidate {
  readonly structure: Structure;
  readonly model: ModelName;
  readonly tuning: Tuning;
  readonly areaMm2: number;
  /** Once it has been assessed; and its figures, unless it is refused before its yield is known. */
  readonly verdict?: Verdict;
  readonly problems?: readonly Problem[];
  readonly option?: Option;
  readonly board?: Assessment['board'];
  /** Once it has been built, unless it is refused. */
  readonly design?: Design;
}

/** A structure that cannot be drawn or solved. */
export interface Undrawn {
  readonly structure: Structure;
  readonly tuning?: never;
  readonly problems: readonly Problem[];
}

/** A task's answer leaves out the structure, so that its caller's own copy names it on any thread. */
type Answer = Omit<Candidate, 'structure'> | Omit<Undrawn, 'structure'>;

interface Order {
  readonly structure: Structure;
  readonly flags?: SearchLimits;
}

function answering(work: () => Answer): Answer {
  const result = attempt(work);
  return result instanceof DesignError ? { problems: result.problems } : result;
}

export const ESTIMATE: Task<Order & { readonly assessed?: boolean }, Answer> = {
  name: 'estimate',
  run: ({ structure: { spec, aim, onlyIfRoomy, cautious }, assessed, flags }) =>
    answering(() => {
      const plan = planFor(spec, aim);
      const tuning = cautious ? cautiousTuning(plan) : tuneOnClosedForm(plan);
      const cell = drawCell(spec, tuning.values);
      const suits = aim.kind === 'target' || loadOf(spec).suits?.(mountsOf(cell).map(({ valuePf }) => valuePf));
      if (suits === false || !Number.isFinite(tuning.worst) || (onlyIfRoomy && !isRoomy(plan, tuning)))
        return { problems: [] };
      const estimate = { model: 'circuit', tuning, areaMm2: areaOf(cell.extent) } as const;
      return assessed ? { ...estimate, ...assessEstimate(plan, tuning, flags) } : estimate;
    }),
};

function cautiousTuning(plan: Plan): Tuning {
  const {
    sigmas = 0,
    nominalMm2: _,
    ...tuning
  } = tuneOnClosedForm({ ...plan, aim: { ...plan.aim, sigmas: Infinity } });
  return { ...tuning, sigmas: Math.min(sigmas, marginOf(plan.aim)) };
}

export const BUILD: Task<Order & { readonly tuning: Tuning }, Answer> = {
  name: 'build',
  run: ({ structure: { spec, aim }, tuning: from, flags }, onProgress) =>
    answering(() => {
      const { tuning, design, ...assessment } = build(planFor(spec, aim), from, { onProgress, flags });
      const model = spec.tuning === 'circuit' ? 'circuit' : 'field';
      return {
        model,
        tuning,
        areaMm2: areaOf(assessment.cell.extent),
        design,
        board: assessment.board,
        ...summarise(assessment, tuning),
      };
    }),
};

export const isTuned = (result: Candidate | Undrawn): result is Candidate => result.tuning !== undefined;

export function* estimateEach(
  structures: readonly Structure[],
  label: string,
  how?: { readonly assessed?: boolean; readonly flags?: SearchLimits },
): Work<(Candidate | Undrawn)[]> {
  const orders = structures.map((structure) => ({ structure, ...how }));
  return (yield* each(ESTIMATE, orders, label)).map((answer, n) => ({ ...answer, structure: structures[n] }));
}

export function* buildEach(
  starts: readonly Pick<Candidate, 'structure' | 'tuning'>[],
  label: string,
  flags?: SearchLimits,
): Work<(Candidate | Undrawn)[]> {
  const orders = starts.map(({ structure, tuning }) => ({ structure, tuning, flags }));
  return (yield* each(BUILD, orders, label)).map((answer, n) => ({ ...answer, structure: starts[n].structure }));
}

export function assessEstimate(plan: Plan, tuning: Tuning, flags?: SearchLimits) {
  const spec: Spec = { ...plan.spec, tuning: 'circuit' };
  return summarise(
    assess(
      { ...plan, spec, aim: overBand(plan.aim, tuning.band) },
      tuning,
      predict(spec, tuning.values, plan.load?.site),
      flags,
    ),
    tuning,
  );
}

function summarise({ verdict, problems, board, cell, figures }: Assessment, { values }: Tuning) {
  if (!board) return { verdict, problems };
  const { spec, estimates } = board;
  const parts = loadedJunctions(spec, values, cell).flatMap(({ mount, site }) =>
    mount ? [`${site.images.length} × ${decimal(mount.valuePf, 2)} pF`] : [],
  );
  const option: Option = {
    description: describeStructure(spec, values),
    areaMm2: areaOf(cell.extent),
    bandwidthPercent: (spec.band ? figures.bands.limits?.percent : figures.bandwidthPercent) ?? 0,
    parts: parts.join(', ') || 'none',
    specLines: toLines(structureKeys(spec, { widths: false })),
    lossDb: (spec.band && verdict.band?.worst.lossDb) ?? figures.insertionLossDb,
    yieldPercent: estimates.yieldPercent,
    meets: verdict.passed,
  };
  return { verdict, problems, option };
}

const isRoomy = ({ start }: Plan, { values, worst }: Tuning): boolean =>
  worst <= 1 &&
  ARM_NAMES.every(
    (arm) =>
      values[`${arm}WidthMm`] === start[`${arm}WidthMm`] && values[`${arm}LengthMm`] <= 1.5 * start[`${arm}LengthMm`],
  );

/** Candidates of one kind differ only in package and placement, so the field solver finds much the same in each. */
export const kindOf = ({ structure: { spec }, tuning }: Candidate): string =>
  [spec.sections, isFolded(tuning.values), spec.loading.type].join();
