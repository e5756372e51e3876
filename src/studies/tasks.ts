import { BUILD } from '../search/build-task.js';
import { DRAFT } from '../search/candidate.js';
import type { Task } from '../work/work.js';
import { COUNT_FAILURES } from './monte-carlo.js';
import { SOLVE_VARIANT } from './solve-variant.js';
import { SOLVE_BOARD } from './variation.js';

/** Every task that a thread may be given. */
export const TASKS: readonly Task<never, unknown>[] = [BUILD, DRAFT, SOLVE_BOARD, SOLVE_VARIANT, COUNT_FAILURES];
