import { drawCell } from '../couplers/draw.js';
import { loadOf } from '../couplers/loads/index.js';
import { attempt, DesignError, type Problem } from '../errors.js';
import { mountsOf } from '../geometry/cell.js';
import { areaOf } from '../geometry/shapes.js';
import type { Aim } from '../pipeline/aim.js';
import { plansFor } from '../pipeline/plan.js';
import { type Draft, draftForAim } from '../pipeline/tune-aim.js';
import { ARM_NAMES, isConventional, type Spec } from '../spec/spec.js';
import type { Task } from '../work/work.js';
import { withStartingArms } from './structures.js';

/** One structure, tuned for an aim on the closed-form model. */
export interface Candidate {
  readonly spec: Spec;
  readonly aim: Aim;
  readonly draft: Draft;
  readonly areaMm2: number;
}

export type Drafted = Candidate | { readonly problems: readonly Problem[] };

export const isCandidate = (drafted: Drafted): drafted is Candidate => 'draft' in drafted;

export const DRAFT: Task<{ spec: Spec; aim: Aim }, Drafted> = {
  name: 'draft',
  run(given) {
    const aim = isConventional(given.spec) ? { ...given.aim, freeArms: ARM_NAMES } : given.aim;
    const result = attempt(() => {
      const [{ spec, textbook, start }] = plansFor(withStartingArms(given.spec, aim.freeArms, aim.leastMm), aim);
      const draft = draftForAim(spec, textbook, start, aim);
      const cell = drawCell(spec, draft.values);
      const suits = loadOf(given.spec).suits?.(mountsOf(cell).map(({ valuePf }) => valuePf)) ?? true;
      return suits && Number.isFinite(draft.worst)
        ? { spec, aim, draft, areaMm2: areaOf(cell.extent) }
        : { problems: [] };
    });
    return result instanceof DesignError ? { problems: result.problems } : result;
  },
};
