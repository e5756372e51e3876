import { Interrupted } from '../../node/failures.js';
import { DesignError, describeProblem, type Problem, problemsOf, SpecError } from '../../support/errors.js';
import { toJson } from '../../support/format.js';
import { complain, printJson } from './terminal.js';

export const printFailure = (exitCode: number, errors: readonly Problem[]): void =>
  printJson(toJson({ exitCode, errors }));

/** Says what went wrong, without a stack trace unless BRANCHLINE_DEBUG is set, and returns the exit code. */
export function reportFailure(error: unknown, json: boolean): number {
  const problems = problemsOf(error);
  for (const problem of problems) complain('error', describeProblem(problem));
  if (process.env.BRANCHLINE_DEBUG) console.error(error);
  const exitCode =
    error instanceof SpecError ? 2 : error instanceof DesignError ? 3 : error instanceof Interrupted ? 130 : 1;
  if (json) printFailure(exitCode, problems);
  return exitCode;
}
