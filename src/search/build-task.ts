import { type Brief, type Design, realise } from '../design.js';
import { attempt, DesignError, type Problem } from '../errors.js';
import type { Spec } from '../spec/spec.js';
import type { Task } from '../work/work.js';

export type Built =
  | { readonly design: Design; readonly problems?: never }
  | { readonly design?: never; readonly problems: readonly Problem[] };

export const BUILD: Task<{ readonly spec: Spec; readonly brief?: Brief }, Built> = {
  name: 'build',
  run({ spec, brief }, onProgress) {
    const result = attempt(() => realise(spec, { onProgress, brief }));
    return result instanceof DesignError ? { problems: result.problems } : { design: result };
  },
};
