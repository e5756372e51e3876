import type { FieldOptions } from './field-models.js';
import type { Plan } from './plan.js';
import { refineForAim } from './refine-aim.js';
import { type Tuning, tune } from './tune.js';
import { type Draft, draftForAim } from './tune-aim.js';

export interface Tuned extends Pick<Tuning, 'values' | 'wantedPf'> {
  /** The three conditions' residual, where they were all that was tuned for. */
  readonly residual?: readonly number[];
  /** Where there was an aim: how it ended. */
  readonly draft?: Draft;
}

/** Tunes a plan on the model that its spec names. `from` goes on from an earlier result. */
export function tunePlan({ spec, textbook, start, aim }: Plan, options: FieldOptions, from?: Tuned): Tuned {
  if (!aim) return tune(spec, textbook, from?.values ?? start, options);
  const closed = from?.draft ?? draftForAim(spec, textbook, start, aim);
  const draft = spec.tuning === 'field' ? refineForAim(spec, textbook, closed, aim, options) : closed;
  return { values: draft.values, draft };
}
