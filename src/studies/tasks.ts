import { BUILD, ESTIMATE } from '../design/search/candidate.js';
import { BUILD_DEFAULT } from '../design/search/find.js';
import type { Task } from '../support/work/work.js';
import { COUNT_FAILURES } from './tolerance/monte-carlo.js';
import { SOLVE_VARIANT } from './tolerance/solve-variant.js';

/** Every task that a thread may be given. */
export const TASKS: readonly Task<never, unknown>[] = [BUILD, BUILD_DEFAULT, ESTIMATE, SOLVE_VARIANT, COUNT_FAILURES];
