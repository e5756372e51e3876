import { DesignError, describeProblem, type Problem, problemsOf, SpecError } from '../errors.js';
import { toJson } from '../format.js';
import { complain, printJson } from './terminal.js';

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

export const describeError = (error: unknown): string =>
  SYSTEM_ERRORS[codeOf(error) ?? ''] ?? problemsOf(error)[0].message;

/** A bad argument or flag. */
export const badCall = (field: string, message: string): SpecError => new SpecError([{ field, message }]);

/** Ctrl-C or a kill, after the work has been cleaned up. */
export class Interrupted extends Error {}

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
